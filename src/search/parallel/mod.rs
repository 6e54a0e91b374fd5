//! What every search runs on: its limits, its threads and its archive of schedules.

mod archive;
mod budget;
mod control;
mod local_search;
mod pace;
mod runs;
mod scorer;
mod slices;
mod threads;

pub(crate) use archive::{Archive, Entry};
pub(crate) use budget::{Budget, share_of_time};
pub(crate) use control::{BETWEEN_INTERIM_RESULTS, Control, Goal};
pub(crate) use local_search::{Heat, LocalSearch, Request, Sizing};
pub(crate) use runs::{RunProgress, best_of_runs, independent_runs};
pub(crate) use scorer::SampleScorer;
pub(crate) use slices::{Draft, Round, SliceSearch, Turn, share_plan};
pub(crate) use threads::{Allowance, Strategy, WorkItem, run_on_threads};
