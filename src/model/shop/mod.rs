//! A validated problem, in ticks and dense indices.

mod blend;
mod calendars;
mod compile;
mod crews;
mod feeds;
mod frozen;
mod modes;
mod precision;
mod progress;
mod relaxed;
mod rule;
mod setups;
mod staffer;
mod staffing;

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use blend::Blend;
pub(crate) use blend::Cost;
use calendars::Calendars;
pub(crate) use feeds::{Feed, Feeder};
pub(crate) use frozen::Settled;
pub(crate) use precision::Resolution;
pub(crate) use progress::{Begun, SetupUnderWay};
pub(crate) use rule::Rule;
pub(crate) use setups::SetupTable;
use staffing::Staffing;
pub(crate) use staffing::{Crew, Requirement};
use typed_index_collections::TiVec;

use super::calendar::Calendar;
use super::ids::{
    AssignmentId, ByAssignment, ByJob, ByMachine, ByOperation, ByResource, FamilyId, Id, JobId,
    MachineId, ModeId, OperationId, ResourceId, SetupId, StaffingId,
};
use super::rows::Rows;
use super::topology::Links;
use crate::sort::Sort;
use crate::time::{Lanes, Scale, Share, Tick, Triple};

#[derive(Clone, Debug)]
pub(crate) struct Shop {
    pub scale: Scale,
    pub objective: Blend,
    pub now: Tick,
    pub operations: ByOperation<Operation>,
    /// The usable modes of each operation. One that has begun has one, with the work that remains.
    pub modes: Rows<OperationId, Mode>,
    /// For each operation, as many as any of its modes has needs. No rows if no mode has one.
    assignments: Rows<OperationId, ()>,
    /// Job order and precedences together. Nothing holds up an operation that has begun.
    pub predecessors: Links,
    pub successors: Links,
    /// What sends batches ahead to each operation. No rows if nothing does.
    pub feeds: Rows<OperationId, Feed>,
    /// The operations in an order that respects `predecessors`.
    pub order: Vec<OperationId>,
    pub machines: ByMachine<Machine>,
    pub resources: ByResource<Resource>,
    pub jobs: ByJob<Job>,
    /// The operations that have begun, by start.
    pub begun: Vec<Begun>,
    /// Running operations with a running predecessor, which comes first, that sends nothing ahead.
    pub unlinked: Vec<[OperationId; 2]>,
    pub setups_under_way: Vec<SetupUnderWay>,
    /// The operations that come next, in this order.
    pub frozen: Vec<Settled>,
    /// The time for setups that this shop's operations do not include.
    pub setup_floor: Triple,
    fixed_setups: Arc<TiVec<SetupId, Triple>>,
    staffings: Arc<TiVec<StaffingId, Staffing>>,
    calendars: Arc<Calendars>,
}

#[derive(Clone, Debug)]
pub(crate) struct Operation {
    pub job: JobId,
    pub family: Option<FamilyId>,
    pub can_pause: bool,
    /// No later operation of the job waits for this one, so the job's completion may depend on it.
    pub ends_job: bool,
    /// Whether it has feeds.
    pub is_fed: bool,
    /// Only if it feeds some operation.
    pub send_ahead: Option<Share>,
    pub earliest: Triple,
    pub wait: Triple,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mode {
    pub machine: MachineId,
    pub duration: Triple,
    /// Its place among the modes that the host listed.
    pub number: u16,
    setup: Option<SetupId>,
    staffing: Option<StaffingId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    /// `None` when it is always open.
    pub calendar: Option<Arc<Calendar>>,
    pub setups: Arc<SetupTable>,
    pub setup_waits_for_part: bool,
    /// The family, and the begun operation if there is one, that its first operation follows.
    pub initial_family: Option<FamilyId>,
    pub last_begun: Option<OperationId>,
    /// The interrupted operation that needs no setup if it comes first.
    pub set_up_for: Option<OperationId>,
    pub free_from: Triple,
    /// Whether some mode runs on it.
    pub is_used: bool,
    pub failures: Option<Failures>,
}

/// A machine's [`crate::Breakdowns`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Failures {
    pub per_tick: f32,
    pub repair: Triple,
}

#[derive(Clone, Debug)]
pub(crate) struct Resource {
    /// `None` when it is always open.
    pub calendar: Option<Arc<Calendar>>,
    /// The first resource with the same calendar and the same pools.
    pub twin: ResourceId,
    pub free_from: Triple,
    /// Whether some mode may be given it.
    pub is_used: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Job {
    /// Not before now.
    pub release: Tick,
    pub due: Option<Tick>,
    pub weight: i64,
    /// The job is not done earlier, whatever the operations of this shop do.
    pub floor: Triple,
}

impl Shop {
    #[inline]
    pub fn len(&self) -> usize {
        self.operations.len()
    }

    /// Whether all three scenarios are the same.
    pub fn is_certain(&self) -> bool {
        let durations = self.modes.items().iter().map(|mode| mode.duration);
        let of_operations =
            self.operations.iter().flat_map(|operation| [operation.wait, operation.earliest]);
        let free = self
            .machines
            .iter()
            .map(|it| it.free_from)
            .chain(self.resources.iter().map(|it| it.free_from));
        let floors = self.jobs.iter().map(|job| job.floor).chain([self.setup_floor]);
        durations
            .chain(of_operations)
            .chain(free)
            .chain(floors)
            .chain(self.feeds.items().iter().filter_map(|feed| match feed.from {
                Feeder::Operation(_) => None,
                Feeder::Outside(time) => Some(time),
            }))
            .chain(self.setups_under_way.iter().map(|setup| setup.remaining))
            .chain(self.fixed_setups.iter().copied())
            .all(Triple::is_crisp)
            && self.used_machines().all(|machine| machine.setups.durations().all(Triple::is_crisp))
    }

    pub fn has_breakdowns(&self) -> bool {
        self.used_machines().any(|machine| machine.failures.is_some())
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = OperationId> + Clone + use<> {
        OperationId::first(self.len())
    }

    /// Each job's operations, in an order that respects `predecessors`.
    pub fn routes(&self) -> Rows<JobId, OperationId> {
        Rows::group(self.jobs.len(), self.order.iter().map(|&id| (self.operations[id].job, id)))
    }

    /// The operations by `key`, except that each stays behind its predecessors.
    pub fn order_by(&self, key: impl Fn(OperationId) -> Tick) -> Vec<OperationId> {
        let mut keys = self.by_operation(0);
        for &id in &self.order {
            keys[id] = self.predecessors[id].iter().map(|&it| keys[it]).fold(key(id), Tick::max);
        }
        let mut order = self.order.clone();
        order.arrange_by_time(|&id| keys[id]);
        order
    }

    pub fn by_operation<T: Clone>(&self, value: T) -> ByOperation<T> {
        vec![value; self.len()].into()
    }

    pub fn by_machine<T: Clone>(&self, value: T) -> ByMachine<T> {
        vec![value; self.machines.len()].into()
    }

    pub fn by_resource<T: Clone>(&self, value: T) -> ByResource<T> {
        vec![value; self.resources.len()].into()
    }

    pub fn by_assignment<T: Clone>(&self, value: T) -> ByAssignment<T> {
        vec![value; self.assignments.items().len()].into()
    }

    /// Whether any mode has a need.
    #[inline(always)]
    pub fn has_needs(&self) -> bool {
        !self.assignments.items().is_empty()
    }

    /// The indices of the assignments that the operation has in this mode, in the order of its needs.
    #[inline(always)]
    pub fn assignment_range(&self, operation: OperationId, mode: ModeId) -> Range<usize> {
        match self.needs(mode).len() {
            0 => 0..0,
            count => {
                let first = self.assignments.range(operation).start;
                first..first + count
            }
        }
    }

    #[inline(always)]
    pub fn assignment_ids(
        &self,
        operation: OperationId,
        mode: ModeId,
    ) -> impl Iterator<Item = AssignmentId> + Clone + use<> {
        self.assignment_range(operation, mode).map(AssignmentId::from)
    }

    /// Must follow any change of `modes`.
    pub fn index_modes(&mut self) {
        let mut assignments = Rows::default();
        for operation in self.ids().filter(|_| !self.staffings.is_empty()) {
            let most = self.mode_ids(operation).map(|mode| self.needs(mode).len()).max();
            assignments.push(std::iter::repeat_n((), most.unwrap_or(0)));
        }
        self.assignments = assignments;
        self.machines.iter_mut().for_each(|it| it.is_used = false);
        self.resources.iter_mut().for_each(|it| it.is_used = false);
        let mut pools = HashSet::new();
        for mode in self.modes.items() {
            self.machines[mode.machine].is_used = true;
            let needs = mode.staffing.iter().flat_map(|&it| &self.staffings[it].needs);
            for need in needs.filter(|need| pools.insert(need.pool.number)) {
                need.pool.members.iter().for_each(|&it| self.resources[it].is_used = true);
            }
        }
    }

    /// The rules of the other machines make no difference to any plan.
    pub fn used_machines(&self) -> impl Iterator<Item = &Machine> + Clone {
        self.machines.iter().filter(|machine| machine.is_used)
    }

    #[inline(always)]
    pub fn fixed_setup(&self, mode: ModeId) -> Option<Triple> {
        self.mode(mode).setup.map(|setup| self.fixed_setups[setup])
    }

    #[inline(always)]
    pub fn mode(&self, mode: ModeId) -> &Mode {
        &self.modes.items()[mode.index()]
    }

    #[inline]
    pub fn mode_ids(&self, operation: OperationId) -> impl Iterator<Item = ModeId> + Clone + use<> {
        self.modes.range(operation).map(ModeId::from)
    }

    #[inline]
    pub fn mode_on(&self, operation: OperationId, machine: MachineId) -> Option<ModeId> {
        self.mode_ids(operation).find(|&mode| self.mode(mode).machine == machine)
    }

    #[inline]
    pub fn first_mode(&self, operation: OperationId) -> ModeId {
        self.modes.range(operation).start.into()
    }

    pub fn first_modes(&self) -> ByOperation<ModeId> {
        self.ids().map(|operation| self.first_mode(operation)).collect()
    }

    /// The least that the operation takes in each scenario, on any machine.
    pub fn shortest(&self, operation: OperationId) -> Triple {
        let durations = self.modes[operation].iter().map(|mode| mode.duration);
        durations.reduce(Triple::earlier).unwrap_or_default()
    }

    /// Of the operations' shortest expected durations, in ticks, and at least 1.
    pub fn mean_duration(&self) -> f64 {
        let durations = self.ids().map(|id| self.shortest(id).expected().0 as f64 / 4.0);
        (durations.sum::<f64>() / self.len() as f64).max(1.0)
    }

    /// The changeover that `operation` needs on `machine`, behind `previous` or at the front.
    #[inline(always)]
    pub fn changeover(
        &self,
        machine: MachineId,
        previous: Option<OperationId>,
        operation: OperationId,
    ) -> Triple {
        if self.machines[machine].setups.is_empty() || self.is_set_up(machine, previous, operation)
        {
            return Triple::ZERO;
        }
        let machine = &self.machines[machine];
        let from =
            previous.map_or(machine.initial_family, |previous| self.operations[previous].family);
        machine.setups.between(from, self.operations[operation].family)
    }

    /// Whether the operation goes on where it stopped, behind `previous` or at the front.
    #[inline(always)]
    pub fn is_set_up(
        &self,
        machine: MachineId,
        previous: Option<OperationId>,
        operation: OperationId,
    ) -> bool {
        previous.is_none() && self.machines[machine].set_up_for == Some(operation)
    }

    /// The fixed setup that the operation needs in this mode, wherever it stands.
    pub fn least_setup(&self, operation: OperationId, mode: ModeId) -> Triple {
        let may_be_spared = self.is_set_up(self.mode(mode).machine, None, operation);
        self.fixed_setup(mode).filter(|_| !may_be_spared).unwrap_or_default()
    }

    /// For each machine, the begun operation that its next one follows.
    pub fn last_begun(&self) -> ByMachine<Option<OperationId>> {
        self.machines.iter().map(|machine| machine.last_begun).collect()
    }
}
