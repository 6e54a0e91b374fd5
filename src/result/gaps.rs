//! The host's numbers for a result's operations, where removed jobs have left gaps among them.
//!
//! A solution is worked out without the gaps. Only what a host reads by number gets them back.

use crate::Instance;

pub(crate) struct Gaps {
    /// As the host has it.
    pub instance: Instance,
    /// Its number for each of the solution's operations.
    pub numbers: Vec<usize>,
}

impl Gaps {
    /// `None` if the host's instance has none. `dense` is the one that was solved, in which more
    /// work may be frozen.
    pub fn of(given: &Instance, dense: &Instance) -> Option<Self> {
        let mut instance = given.has_gaps().then(|| given.clone())?;
        let numbers: Vec<_> = given.numbers().collect();
        instance.frozen.clone_from(&dense.frozen);
        instance.frozen.iter_mut().for_each(|it| it.operation = numbers[it.operation]);
        Some(Self { instance, numbers })
    }
}
