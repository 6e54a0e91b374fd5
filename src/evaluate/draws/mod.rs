//! A shop under drawn durations, sixteen scenarios at a time: the `simulated` criterion.

mod drawn;
mod normal;
mod sampler;
mod shares;
mod tabulated;

pub(crate) use drawn::Drawn;
pub(crate) use normal::Mixer;
pub(crate) use sampler::{Sample, Sampler};
pub(crate) use tabulated::Tabulated;
