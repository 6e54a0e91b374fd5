//! One operation's place in a schedule, by name.

use crate::{Clock, Instance};

#[derive(Clone, Debug, Default)]
pub(crate) struct Placement {
    pub job: String,
    pub operation: String,
    pub machine: String,
    pub mode: Option<usize>,
    /// Each with its position in that resource's order, unless the order of the placements gives it.
    pub resources: Vec<(String, Option<u32>)>,
    /// When it likely began.
    pub start: Option<f64>,
}

/// A start is only a hint, and does not make orders differ.
impl PartialEq for Placement {
    fn eq(&self, other: &Self) -> bool {
        (&self.job, &self.operation, &self.machine, self.mode, &self.resources)
            == (&other.job, &other.operation, &other.machine, other.mode, &other.resources)
    }
}

impl Eq for Placement {}

impl Placement {
    /// For an operation's number and a machine's index in `instance`.
    pub fn of(instance: &Instance, operation: usize, machine: usize) -> Self {
        let (job, operation) = instance.names(operation);
        let machine = instance.machines.names()[machine].clone();
        Self { job: job.into(), operation: operation.into(), machine, ..Self::default() }
    }
}

/// A time on an earlier schedule's clock in the times of `instance`, which may count from a later week.
pub(super) fn time_in(instance: &Instance, clock: Option<Clock>, time: f64) -> Option<f64> {
    match clock.filter(|&own| Some(own) != instance.clock) {
        Some(own) => Some(instance.clock?.time_at(own.date_at(time).ok()?)),
        None => Some(time),
    }
}
