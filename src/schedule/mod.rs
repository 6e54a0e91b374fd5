//! From machine orders to times, and everything that is read from those times.

mod bound;
mod orders;
mod paths;
mod plan;
mod previous;
mod score;
mod simulation;
mod solution;
mod timing;
mod view;

pub(crate) use bound::Bound;
pub use orders::Orders;
pub use paths::{CriticalPath, CriticalPaths};
pub(crate) use plan::{Candidate, Plan};
pub(crate) use previous::Previous;
pub(crate) use score::Score;
pub use simulation::{Distribution, Risk, Simulation};
pub(crate) use solution::{Ranked, SearchReport};
pub use solution::{Solution, StopReason};
pub(crate) use timing::Timing;
pub use view::{JobOutcome, MachineLoad, Schedule, Setup, TimedOperation};
