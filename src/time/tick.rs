/// Time in whole units of a [`super::Scale`], so that sums are exact.
pub(crate) type Tick = i64;

/// Before every time of any shop, and still safe to add to and to take the expected value of.
pub(crate) const BEFORE_ALL: Tick = -(1 << 59);
