//! Finding schedules: the solver that hosts drive, and the algorithms behind it.

mod anneal;
mod engine;
mod paper;
mod parallel;
mod parameters;
mod recombine;
mod replan;
mod solver;
mod start;

pub use parameters::Parameter;
pub use solver::{Progress, Solver};
