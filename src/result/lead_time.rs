//! Where each job's time goes, from its release until it is done.

use crate::Instance;

/// A job's time from its release, or from now if that is later, until it is done. The five parts
/// add up to that time. Of operations that run side by side, the one that ends last counts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LeadTime {
    /// The job's id.
    pub job: u32,
    /// Its operations run.
    pub work: f64,
    /// The part is there, and the machine is being set up for it.
    pub setups: f64,
    /// It cools or travels, or waits for `not_before` or for another job's part.
    pub waits: f64,
    /// What it waits for or runs on is closed, or closes too soon for work that cannot pause.
    pub closed: f64,
    /// What it waits for is open, but other work comes first.
    pub queueing: f64,
    /// What it queues for longest, with that share of `queueing`.
    pub longest_queue: Option<(Queue, f64)>,
}

/// What a job queues for, by id. While both are taken, the time counts for the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Queue {
    /// A machine.
    Machine(u32),
    /// A worker or a tool.
    Resource(u32),
}

impl Queue {
    pub(crate) fn name(self, instance: &Instance) -> &str {
        let name = match self {
            Self::Machine(id) => instance.machine_name(id),
            Self::Resource(id) => instance.resource_name(id),
        };
        name.unwrap_or_default()
    }
}

impl LeadTime {
    /// Work, setups, waits, closed time and queueing.
    pub(crate) fn parts(&self) -> [f64; 5] {
        [self.work, self.setups, self.waits, self.closed, self.queueing]
    }
}
