//! Simulated annealing on exact times, for every rule and every objective.
//!
//! It sweeps over the plan from the end to the start, a window at a time. The scenarios are the
//! shop's three, or sixteen that are drawn anew for each sweep.

mod chains;
mod cooling;
mod crew_moves;
mod editor;
mod energy;
mod links;
mod modes;
mod moves;
mod on_draws;
mod on_scenarios;
mod order;
mod placing;
mod prices;
mod runs;
mod shifting;
mod source;
mod staffing;
mod survey;
mod sweep;
mod times;
mod trial;

pub(crate) use cooling::affordable_heat;
pub(crate) use editor::Editor;
pub(crate) use on_draws::{Melt, Stage};
pub(crate) use on_scenarios::Annealing;
