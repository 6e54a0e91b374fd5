//! Simulated annealing on exact times, for calendars and tardiness. There a delay does not simply
//! add to a tail, so the tabu search's estimates would mislead.

mod proposal;
mod thermostat;

use proposal::Proposer;
use thermostat::Thermostat;

use super::incremental::Incremental;
use crate::Objective;
use crate::model::Shop;
use crate::random::Random;
use crate::schedule::{Candidate, Plan, Timing};
use crate::search::control::Goal;

/// Progress is read after about this many tasks may have been timed.
const TASKS_BETWEEN_CHECKS: usize = 50_000;
const MOVES_BETWEEN_TIDYING: u64 = 1024;

/// One cooling run.
pub(super) struct Cooling<'a> {
    pub most_moves: u64,
    /// The share of worse moves to accept at first.
    pub heat: f64,
    pub goal: Goal,
    /// Told the moves so far and the best schedule. Answers with the share of the run's time that
    /// has passed, from 1 on if it must end.
    pub check_in: &'a mut dyn FnMut(u64, &Candidate) -> f64,
}

/// Returns the best plan met and the number of moves.
pub(super) fn anneal(
    shop: &Shop,
    plan: Plan,
    cooling: Cooling<'_>,
    random: &mut Random,
) -> (Plan, u64) {
    let mut state = Incremental::new(shop, plan);
    let mut best = Candidate { plan: state.plan.clone(), score: state.score };
    let mut proposer = Proposer::default();
    let mut thermostat = Thermostat::new(cooling.heat);
    let between_checks = (TASKS_BETWEEN_CHECKS / shop.len().max(1)).clamp(1, 256) as u64;
    let is_tardiness_settled = |best: &Candidate| best.score.weighted() <= cooling.goal.weighted();
    let mut focus = if is_tardiness_settled(&best) { Objective::Makespan } else { shop.objective };
    let mut current = energy(&state, focus);
    let mut moves = 0;
    while moves < cooling.most_moves {
        if moves % between_checks == 0 {
            let elapsed = (cooling.check_in)(moves, &best);
            if elapsed >= 1.0 {
                break;
            }
            thermostat.set_progress(elapsed.max(moves as f64 / cooling.most_moves as f64));
        }
        if moves % MOVES_BETWEEN_TIDYING == 0 {
            state.tidy();
        }
        moves += 1;
        if !proposer.propose(&state, focus, random).is_some_and(|slot| state.try_move(slot)) {
            continue;
        }
        let is_best = state.score < best.score;
        let proposed = energy(&state, focus);
        if !is_best && !thermostat.accepts(proposed - current, random) {
            state.undo();
            continue;
        }
        proposer.forget_path();
        current = proposed;
        if is_best {
            best.plan.order.copy_from_slice(&state.plan.order);
            best.plan.modes.copy_from_slice(&state.plan.modes);
            best.score = state.score;
            if cooling.goal.reached_by(&best.score).is_some() {
                break;
            }
            if focus != Objective::Makespan && is_tardiness_settled(&best) {
                focus = Objective::Makespan;
                current = energy(&state, focus);
            }
        }
    }
    debug_assert_eq!(Timing::of(shop, &state.plan).end, state.end);
    (best.plan, moves)
}

/// The objective, tilted towards jobs that end early: that gives its plateaus a slope.
fn energy(state: &Incremental<'_>, focus: Objective) -> f64 {
    let shop = state.shop;
    let now = 4 * shop.now;
    let total: f64 = state.done.iter().map(|done| (done.weighted() - now) as f64).sum();
    let makespan = (state.score.makespan.weighted() - now) as f64;
    let tardiness = match shop.objective {
        Objective::Tardiness => state.score.weighted() as f64 / shop.weight_scale.per_unit(),
        Objective::Makespan => 0.0,
    };
    match focus {
        Objective::Tardiness => tardiness + crate::tune(20, 0.02) * total + 0.02 * makespan,
        Objective::Makespan => {
            10.0 * tardiness + makespan + crate::tune(21, 1.0) * total / shop.jobs.len() as f64
        }
    }
}
