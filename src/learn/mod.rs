//! Three points for a step, learned from what such steps really took.

mod backtest;
mod correlation;
mod estimator;
mod failures;
mod history;
mod keys;
mod pooling;
mod routings;
mod standards;
mod statistics;

pub use history::{Activity, History};
pub(crate) use history::{Observation, rounded};
pub use keys::Work;
pub use routings::LearnedRoutings;
pub(crate) use routings::LearnedStep;
