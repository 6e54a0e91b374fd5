//! Runs that share nothing, one for each thread.

use std::sync::Arc;
use std::time::Instant;

use super::budget::{Budget, share_of_time};
use super::control::{BETWEEN_INTERIM_RESULTS, Control};
use super::threads::{Allowance, Strategy, WorkItem, run_on_threads};
use crate::Result;
use crate::evaluate::{Candidate, Plan};
use crate::random::Random;
use crate::sort::Sort;

/// Gives its plan, unless it was interrupted before it had one, and the number of moves.
type Run<'a> = &'a (dyn Fn(&Allowance<'_>, Random) -> (Option<Plan>, u64) + Sync);

struct Runs<'a> {
    control: &'a Control,
    run: Run<'a>,
    budget: Budget,
    left: usize,
    random: Random,
    found: Vec<Arc<Candidate>>,
}

/// Gives their plans, the best first.
pub(crate) fn independent_runs(
    control: &Control,
    budget: Budget,
    random: Random,
    run: Run<'_>,
) -> Result<Vec<Arc<Candidate>>> {
    let left = budget.width(control.settings.threads);
    let mut runs = Runs { control, run, budget, left, random, found: Vec::new() };
    run_on_threads(control, budget, &mut runs)?;
    runs.found.arrange_by_key(|it| it.score.expected());
    Ok(runs.found)
}

/// The plan of the run that scores best.
pub(crate) fn best_of_runs(
    control: &Control,
    budget: Budget,
    random: Random,
    run: Run<'_>,
) -> Result<Option<Arc<Candidate>>> {
    Ok(independent_runs(control, budget, random, run)?.into_iter().min_by_key(|it| it.score))
}

impl<'a> Strategy<'a> for Runs<'a> {
    fn width(&self) -> usize {
        2
    }

    fn issue(&mut self) -> Option<WorkItem<'a>> {
        self.left = self.left.checked_sub(1)?;
        let Self { control, run, budget, .. } = *self;
        let random = self.random.fork();
        let work = move |allowance: &Allowance<'_>| {
            let (plan, moves) = run(allowance, random);
            (plan.map(|plan| control.candidate(plan)), moves)
        };
        let most_moves =
            if let Budget::Moves(moves) = budget { moves.div_ceil(2) } else { u64::MAX };
        Some(WorkItem { most_moves, work: Box::new(work) })
    }

    fn accept(&mut self, candidate: Option<Arc<Candidate>>, _: f64) {
        self.found.extend(candidate);
    }
}

/// How far one run has come.
pub(crate) struct RunProgress<'a> {
    allowance: &'a Allowance<'a>,
    budget: Budget,
    began: Instant,
    counted: u64,
    /// When it may next show a plan, and its moves at the last one.
    shown: (Instant, u64),
}

impl<'a> RunProgress<'a> {
    pub fn new(allowance: &'a Allowance<'a>, budget: Budget) -> Self {
        let began = Instant::now();
        Self { allowance, budget, began, counted: 0, shown: (began + BETWEEN_INTERIM_RESULTS, 0) }
    }

    /// Now and then shows its best plan to a host that polls.
    pub fn show(&mut self, control: &Control, best: impl FnOnce() -> Plan) {
        let began = Instant::now();
        if began >= self.shown.0 {
            control.show_interim(control.candidate(best()), self.counted - self.shown.1);
            // Scoring a large plan on draws is slow, and must stay a small part of the time.
            let pause = BETWEEN_INTERIM_RESULTS.max(50 * began.elapsed());
            self.shown = (Instant::now() + pause, self.counted);
        }
    }

    /// The share of the budget that is spent after so many moves in all. `None` once it must end.
    pub fn after(&mut self, moves: u64) -> Option<f64> {
        self.allowance.pace.count(moves - std::mem::replace(&mut self.counted, moves));
        let share = moves as f64 / self.allowance.moves as f64;
        let share = self.budget.end().map_or(share, |end| share_of_time(self.began, end));
        Some(share).filter(|&share| share < 1.0 && !(self.allowance.is_interrupted)())
    }
}
