//! What every search runs on: its limits, its threads and its archive of schedules.

mod archive;
mod control;
mod judge;
mod pace;
mod pipeline;
mod turns;

pub(crate) use archive::{Archive, Entry};
pub(crate) use control::{Control, Goal};
pub(crate) use judge::Judge;
pub(crate) use pipeline::{Allowance, Budget, Strategy, WorkItem, run_pipeline, share_of_time};
pub(crate) use turns::Turns;
