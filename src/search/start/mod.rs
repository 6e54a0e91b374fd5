//! The plans that annealing can start from: by rules, by whole jobs, steadied, exact, and by tabu search.

mod crews;
mod dispatch;
mod dispatcher;
mod exact;
mod haste;
mod kept;
mod portfolio;
mod priorities;
mod priority;
mod queues;
mod scarcity;
mod sequence;
mod short_time;
mod steady;
mod tabu;
mod whole_jobs;

pub(crate) use crews::{lost_time, quickest_crew, quickest_mode};
pub(crate) use dispatch::{Preference, dispatch};
pub(crate) use dispatcher::Dispatcher;
pub(crate) use exact::prove;
pub(crate) use kept::Kept;
pub(crate) use portfolio::by_every_rule;
pub(crate) use priorities::{by_priorities, share_of_tied_work};
pub(crate) use queues::{by_queues, has_like_machines};
pub(crate) use sequence::{by_one_sequence, has_alike_routes};
pub(crate) use tabu::{Sweeps, Tabu};
pub(crate) use whole_jobs::{by_whole_jobs, whole_job_starts};
