//! What a population asks of the search that improves its members.

use std::sync::Arc;
use std::time::Instant;

use crate::evaluate::{Candidate, Plan, Score};
use crate::random::Random;
use crate::search::parallel::{Allowance, Control, Goal};

pub(crate) trait LocalSearch: Sync {
    /// Roughly what one thread does. It only sizes the search; the clock paces it.
    fn moves_per_second(&self) -> f64;

    /// How to divide this many moves. `threads` is given if they stand for a time, and only then
    /// may the answer depend on it.
    fn sizing(&self, moves: f64, threads: Option<usize>) -> Sizing;

    /// Returns the best plan met and the number of moves.
    fn improve(&self, plan: Plan, request: &Request<'_>, random: &mut Random) -> (Plan, u64);

    /// The plan with the score by which it survives in a population.
    fn as_member(&self, candidate: Arc<Candidate>) -> Arc<Candidate> {
        candidate
    }

    /// Whether it sees no way to improve on this score.
    fn is_content(&self, _: &Score, _: Goal) -> bool {
        false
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
    /// Its details: it is an order of whole jobs, or a child of good parents.
    Warm,
    /// Some details: it is an earlier schedule.
    Mild,
    /// Little: another search has finished it.
    Cool,
}

/// How a budget is divided among runs of a local search.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizing {
    pub population: usize,
    /// How many of the first members start from the best schedule known, not from a random one.
    pub seeded: usize,
    /// Runs that are out at once under a budget of moves.
    pub width: usize,
    /// A run of the tabu search ends after this many moves without a new best. For annealing it is
    /// the usual length of a run, and 0 if that takes the whole budget.
    pub patience: u64,
    pub most_moves: u64,
}
