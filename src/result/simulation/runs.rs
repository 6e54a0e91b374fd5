use crate::time::{DRAWS, Ticks};

/// One time in each run of a batch.
pub(super) type Runs = Ticks<DRAWS>;
