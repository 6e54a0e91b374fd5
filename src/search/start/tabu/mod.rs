//! Tabu search on a graph whose longest paths give the objective.

mod build;
mod by_job;
mod critical;
mod downtime;
mod graph;
mod lanes;
mod memory;
mod moves;
mod neighbourhood;
mod relaxation;
mod reorder;
mod search;
mod segment;
mod sweeps;
mod table;
mod tail;
mod transfer;
mod walk;
mod window;

pub(super) use relaxation::Relaxation;
pub(crate) use search::Tabu;
pub(crate) use sweeps::Sweeps;
