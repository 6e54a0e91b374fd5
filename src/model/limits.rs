//! Size limits, checked before anything is allocated for the excess.

use crate::{Error, Result};

pub(crate) const OPERATIONS: usize = 2_000_000;
pub(crate) const MODES: usize = 8_000_000;
pub(crate) const MODES_OF_ONE_OPERATION: usize = 10_000;
pub(crate) const JOBS: usize = OPERATIONS;
pub(crate) const MACHINES: usize = 100_000;
pub(crate) const FAMILIES: usize = 100_000;
pub(crate) const RESOURCES: usize = 10_000;
pub(crate) const POOLS: usize = 10_000;
/// Of all pools together.
pub(crate) const MEMBERS: usize = 1_000_000;
/// Of one mode.
pub(crate) const NEEDS: usize = 16;
/// The ways in which different calendars can meet in an operation, and their stretches in all.
pub(crate) const JOINT_CALENDARS: usize = 200_000;
pub(crate) const JOINT_STRETCHES: usize = 10_000_000;
/// Also for the entries of all `after` lists.
pub(crate) const PRECEDENCES: usize = 4_000_000;
pub(crate) const SETUPS: usize = 4_000_000;
/// For the shifts of one machine or resource, and for its downtime.
pub(crate) const STRETCHES: usize = 100_000;
/// The rows of a history, and its observations.
pub(crate) const BOOKINGS: usize = 4_000_000;
pub(crate) const NAME_BYTES: usize = 1_000;
/// Doubles hold every whole number up to here.
pub(crate) const MAGNITUDE: f64 = 9e15;

pub(crate) fn check(count: usize, limit: usize, what: &str) -> Result<()> {
    if count > limit {
        return Err(Error::too_large(format!("{count} {what} exceed the limit of {limit}")));
    }
    Ok(())
}
