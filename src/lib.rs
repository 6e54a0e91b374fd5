//! Job shop scheduling with three-point durations.
//!
//! Build an [`Instance`], hand it to a [`Solver`], and read the [`Solution`]. Every start and end
//! is a [`Fuzzy`] number: as long as real durations stay inside their ranges and no machine fails,
//! the real time lies between its low and its high value.
//!
//! ```
//! use fuzzyshop::{Fuzzy, Instance, Solver};
//!
//! let (saw, drill) = (1, 2);
//! let mut instance = Instance::new();
//! instance.add_operation(1, saw, Fuzzy::new(2.0, 3.0, 5.0))?;
//! instance.add_operation(1, drill, Fuzzy::new(1.0, 2.0, 3.0))?;
//! instance.add_operation(2, drill, Fuzzy::crisp(4.0))?;
//!
//! let solver = Solver::new();
//! solver.set_number("time_limit", 1.0)?;
//! let solution = solver.solve(&instance)?;
//! assert_eq!(solution.best().makespan(), Fuzzy::new(5.0, 6.0, 8.0));
//! # Ok::<(), fuzzyshop::Error>(())
//! ```

/// The Rust code in the manual runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Manual;

mod error;
mod evaluate;
mod ffi;
mod float_mode;
mod io;
mod learn;
mod model;
mod random;
mod result;
mod search;
mod shield;
mod sort;
mod text;
mod time;

pub use error::{Error, ErrorKind, Result};
pub use io::{Export, ExportFormat, ReadOptions, ReadSummary, write_template};
pub use learn::{Activity, History, LearnedRoutings, Work};
pub use model::{
    Breakdowns, Clock, Criterion, Distribution, During, Frozen, Instance, Interruption, Need,
    Objective, Report, Unit,
};
pub use result::{
    Assignment, Change, CriticalPath, CriticalPaths, JobOutcome, LeadTime, MachineLoad,
    MovedPromise, Orders, Queue, ResourceLoad, Risk, Schedule, Setup, Simulation, Solution,
    StopReason, TimedOperation,
};
pub use search::{Parameter, Progress, Solver};
pub use time::Fuzzy;
