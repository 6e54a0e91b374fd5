//! Runs that share nothing, one for each thread.

use std::sync::Arc;
use std::time::Instant;

use super::budget::{Budget, share_of_time};
use super::control::Control;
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
}

impl<'a> RunProgress<'a> {
    pub fn new(allowance: &'a Allowance<'a>, budget: Budget) -> Self {
        Self { allowance, budget, began: Instant::now(), counted: 0 }
    }

    /// The share of the budget that is spent after so many moves in all. `None` once it must end.
    pub fn after(&mut self, moves: u64) -> Option<f64> {
        self.allowance.pace.count(moves - std::mem::replace(&mut self.counted, moves));
        let share = moves as f64 / self.allowance.moves as f64;
        let share = self.budget.end().map_or(share, |end| share_of_time(self.began, end));
        Some(share).filter(|&share| share < 1.0 && !(self.allowance.is_interrupted)())
    }
}
