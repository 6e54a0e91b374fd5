//! A population of schedules, whose children are each improved by local search.

mod crossover;
mod evolution;
mod population;
mod signature;

pub(crate) use crossover::has_job_order;
pub(crate) use evolution::Evolution;
