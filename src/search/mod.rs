//! Finding schedules: the solver that hosts drive, and the algorithms behind it.

mod archive;
mod control;
mod memetic;
mod paper;
mod parameter_table;
mod parameters;
mod run;
mod settings;
mod solver;

pub use parameters::Parameter;
pub use solver::{Progress, Solver};
