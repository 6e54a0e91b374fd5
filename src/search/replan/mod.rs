//! Planning again: from an earlier schedule, and staying close to it.

mod freeze;
mod resume;
mod ties;

pub(super) use freeze::freeze_until;
pub(super) use resume::{redispatch, resume};
pub(super) use ties::{break_ties, has_setups};
