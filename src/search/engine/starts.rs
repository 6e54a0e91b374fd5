//! Starts that take longer than dispatching, and are far better where they suit the shop.

use std::sync::Arc;

use super::Engine;
use crate::Result;
use crate::evaluate::Candidate;
use crate::search::parallel::rounds::DRAWN_MOVES_PER_SECOND;
use crate::search::parallel::{Budget, run_on_threads};
use crate::search::start::WholeJobs;

const WHOLE_JOBS_SHARE: f64 = 0.12;
/// A run on whole jobs gains little from more, and shows a host nothing until it ends.
const MOVES_PER_JOB: f64 = 2_000.0;
/// In moves for each operation. With fewer, a plan of whole jobs would stay brittle.
const MOVES_TO_MEND: f64 = 50.0;

impl Engine<'_> {
    /// The best first. None if jobs have no costs of their own, or the budget is too small.
    pub(super) fn by_whole_jobs(&mut self, budget: Budget) -> Result<Vec<Arc<Candidate>>> {
        let Self { control, dispatcher, .. } = *self;
        let runs_left = budget.width(control.settings.threads);
        let moves = budget.moves(runs_left as f64 * DRAWN_MOVES_PER_SECOND);
        if !control.shop.objective.is_weighted()
            || moves < MOVES_TO_MEND * control.shop.len() as f64
        {
            return Ok(Vec::new());
        }
        let enough = MOVES_PER_JOB * (runs_left * control.shop.jobs.len()) as f64;
        let (budget, random) =
            (budget.first(WHOLE_JOBS_SHARE.min(enough / moves)), self.random.fork());
        let mut search =
            WholeJobs { control, dispatcher, budget, runs_left, random, found: Vec::new() };
        run_on_threads(control, budget, &mut search)?;
        search.found.sort_by_key(|it| it.score.expected());
        Ok(search.found)
    }
}
