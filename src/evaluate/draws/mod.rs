//! A shop under drawn durations, sixteen scenarios at a time.

mod distribution;
mod drawn;
mod elementary;
mod normal;
mod pert;
mod repairs;
mod sampler;
mod samples;
mod tabulated;

pub(crate) use drawn::Drawn;
pub(crate) use sampler::{Batch, Sampler, Variation};
pub(crate) use samples::{Sample, SampledShop};
