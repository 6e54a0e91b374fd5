//! The local searches, which each improve one plan.

mod annealing;
mod sizing;
mod tabu;

use std::time::Instant;

pub(crate) use annealing::{Annealing, Editor, Melt, Stage, affordable_heat};
pub(crate) use sizing::Sizing;
pub(crate) use tabu::{Limits, Tabu, Window};

use super::runtime::{Allowance, Control, Goal};
use crate::Objective;
use crate::evaluate::{Plan, Score};
use crate::model::{Rule, Shop};
use crate::random::Random;

pub(crate) trait LocalSearch: Sync {
    /// The rules that it follows and the objectives that it minimises. It is never given another.
    fn rules(&self) -> &'static [Rule];
    fn objectives(&self) -> &'static [Objective];

    /// Roughly what one thread does. It only sizes the search; the clock paces it.
    fn moves_per_second(&self, operations: usize) -> f64;

    /// How to divide this many moves. `threads` is given if they stand for a time, and only then
    /// may the answer depend on it.
    fn sizing(&self, shop: &Shop, moves: f64, threads: Option<usize>) -> Sizing;

    /// Returns the best plan met and the number of moves.
    fn improve(&self, plan: Plan, request: &Request<'_>, random: &mut Random) -> (Plan, u64);

    /// Whether it sees no way to improve on this score.
    fn is_content(&self, _: &Score, _: Goal) -> bool {
        false
    }

    fn supports(&self, shop: &Shop) -> bool {
        shop.objective.keeps_to(self.objectives()) && shop.keeps_to(self.rules())
    }
}

/// One run of a local search.
pub(crate) struct Request<'a> {
    pub control: &'a Control,
    pub goal: Goal,
    pub allowance: &'a Allowance<'a>,
    /// When it must be over, under a budget of time.
    pub until: Option<Instant>,
    pub patience: u64,
    pub heat: Heat,
}

/// How much of its start annealing may undo.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Heat {
    /// Nearly all: it comes from a rule.
    Hot,
    /// Its details: it is an earlier schedule, an order of whole jobs, or a child of good parents.
    Warm,
    /// Little: another search has finished it.
    Cool,
}
