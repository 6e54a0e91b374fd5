use std::collections::BTreeSet;

use super::placement::Placement;
use super::solution::{Dates, Earlier};
use crate::Clock;
use crate::evaluate::WarmStart;

/// The orders of machines and resources by name, so that they can outlive the instance that they
/// were made for.
///
/// [`crate::Solver::evaluate`] times them, and [`crate::Solver::set_warm_start`] starts from them.
#[derive(Clone, Debug, Default)]
pub struct Orders {
    pub(super) placements: Vec<Placement>,
    /// That of the placements' starts.
    pub(crate) clock: Option<Clock>,
    /// The resources whose orders give way where they contradict the others.
    pub(crate) yielding: BTreeSet<String>,
    pub(crate) dates: Dates,
}

impl PartialEq for Orders {
    fn eq(&self, other: &Self) -> bool {
        (&self.placements, &self.yielding) == (&other.placements, &other.yielding)
    }
}

impl Eq for Orders {}

impl Orders {
    /// No orders yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts an operation at the end of a machine's order. A warm start also takes the order of
    /// these calls as a hint of what was urgent.
    pub fn push(&mut self, job: &str, operation: &str, machine: &str) {
        self.push_with_resources(job, operation, machine, &[], None);
    }

    /// As [`Self::push`], and puts it at the end of each resource's order too. They are in the
    /// order of the mode's needs. The mode's number is needed where they leave a doubt.
    pub fn push_with_resources(
        &mut self,
        job: &str,
        operation: &str,
        machine: &str,
        resources: &[&str],
        mode: Option<usize>,
    ) {
        self.push_placement(Placement {
            job: job.into(),
            operation: operation.into(),
            machine: machine.into(),
            mode,
            resources: resources.iter().map(|&name| (name.into(), None)).collect(),
            start: None,
        });
    }

    /// Each (job, operation, machine), in the order in which they were pushed.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (&str, &str, &str)> {
        self.placements.iter().map(|it| (&*it.job, &*it.operation, &*it.machine))
    }

    /// The resources and the mode of each of the [`Self::entries`].
    pub fn resources_and_modes(&self) -> impl ExactSizeIterator<Item = (Vec<&str>, Option<usize>)> {
        self.placements
            .iter()
            .map(|it| (it.resources.iter().map(|(name, _)| &**name).collect(), it.mode))
    }

    /// For a solution to compare itself with. `places` is what they mean in its whole shop.
    pub(crate) fn as_earlier(&self, places: WarmStart) -> Earlier {
        Earlier {
            placements: self.placements.clone(),
            clock: self.clock,
            dates: self.dates.clone(),
            places,
        }
    }

    pub(crate) fn push_placement(&mut self, placement: Placement) {
        self.placements.push(placement);
    }
}
