//! From machine orders to times, and from times to scores.

mod bound;
mod candidate;
mod draws;
mod hinge;

mod objective;
mod open_time;
mod plan;
mod remaining;
mod scenarios;
mod score;
mod slopes;
mod step;
mod timing;
mod warm_start;

pub(crate) use bound::Bound;
pub(crate) use candidate::Candidate;
pub(crate) use draws::{Batch, Drawn, Sample, SampledShop, Sampler, Variation};
pub(crate) use hinge::Hinge;

pub(crate) use objective::makespan;
pub(crate) use open_time::{OpenTime, Span};
pub(crate) use plan::Plan;
pub(crate) use remaining::{Remaining, play_fixed};
pub(crate) use scenarios::{Quantity, Scenarios, Slot, Timeline};
pub(crate) use score::{Mean, MoveCost, Score};
pub(crate) use slopes::{JobSlopes, Slopes};
pub(crate) use step::{
    Conditions, Demand, Phase, Ready, Step, occupy, phases_held, share_done, time_step,
};
pub(crate) use timing::Timing;
pub(crate) use warm_start::{OldPlace, Surcharge, WarmStart};
