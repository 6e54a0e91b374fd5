//! A shop under drawn durations, sixteen scenarios at a time.

mod distribution;
mod drawn;
mod normal;
mod pert;
mod sampler;
mod samples;
mod tabulated;

pub(crate) use drawn::Drawn;
pub(crate) use sampler::{Batch, Sampler};
pub(crate) use samples::{Sample, SampledShop};
