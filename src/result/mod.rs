//! What a host gets back: ranked schedules, their critical paths, and simulations of them.

mod books;
mod duty;
mod gaps;
mod lead_time;
mod orders;
mod paths;
mod resolve;
mod resources;
mod schedule;
mod simulation;
mod solution;
mod start_by;
mod yielding;

pub(crate) use gaps::Gaps;
pub use lead_time::{LeadTime, Queue};
pub use orders::Orders;
pub(crate) use orders::Placement;
pub use paths::{CriticalPath, CriticalPaths};
pub use resources::{Assignment, ResourceLoad};
pub use schedule::{JobOutcome, MachineLoad, Schedule, Setup, TimedOperation};
pub use simulation::{Risk, Simulation};
pub(crate) use solution::{Ranked, SearchReport};
pub use solution::{Solution, StopReason};
