//! Planning again: from an earlier schedule, and staying close to it.

mod breakdowns;
mod freeze;
mod held_up;
mod overtaking;
mod resume;
mod stability;
mod ties;

pub(super) use freeze::freeze_until;
pub(super) use overtaking::warn_of_overtaking;
pub(super) use resume::{Resumed, from_earlier_plan};
pub(super) use stability::{keep_unless_beaten, priced};
pub(super) use ties::{settle_ties, share_for_ties};
