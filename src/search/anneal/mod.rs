//! Simulated annealing on exact times, for every rule and every objective.
//!
//! It sweeps over the plan from the end to the start, a window at a time. The scenarios are the
//! shop's three, or sixteen that are drawn anew for each sweep.

mod cooling;
mod cost;
mod editor;
mod moves;
mod on_draws;
mod on_scenarios;
mod state;
mod sweep;

pub(crate) use editor::Editor;
pub(crate) use on_draws::{DRAWN_MOVES_PER_SECOND, anneal_on_draws};
pub(crate) use on_scenarios::Annealing;
