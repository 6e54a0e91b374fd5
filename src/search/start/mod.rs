//! Builds schedules from nothing.

mod crews;
mod dispatch;
mod dispatcher;
mod exact;
mod portfolio;
mod priority;
mod tabu;
mod timetable;
pub(crate) mod unstaffed;
mod whole_jobs;

pub(crate) use crews::{WantedInterval, lost_time, quickest_crew, quickest_mode};
pub(crate) use dispatch::{Preference, dispatch};
pub(crate) use dispatcher::Dispatcher;
pub(crate) use portfolio::{Portfolio, by_rule};
pub(crate) use priority::Priority;
pub(crate) use whole_jobs::{WholeJobs, by_whole_jobs};

pub(crate) use exact::prove;
pub(crate) use tabu::{Limits, Tabu, Window};
