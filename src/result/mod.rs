//! What a host gets back: ranked schedules, their critical paths, and simulations of them.

mod books;
mod changes;
mod duty;
mod gaps;
mod lead_time;
mod orders;
mod paths;
mod placement;
mod resolve;
mod resources;
mod schedule;
mod simulation;
mod solution;
mod start_by;
mod yielding;

pub use changes::{Change, MovedPromise};
pub(crate) use gaps::Gaps;
pub use lead_time::{LeadTime, Queue};
pub use orders::Orders;
pub use paths::{CriticalPath, CriticalPaths};
pub(crate) use placement::Placement;
pub use resources::{Assignment, ResourceLoad};
pub use schedule::{JobOutcome, MachineLoad, Schedule, Setup, TimedOperation};
pub use simulation::{Risk, Simulation};
pub(crate) use solution::{Dates, Earlier, Ranked, SearchReport, ToldDates};
pub use solution::{Solution, StopReason};
