use super::scenarios::Slot;
use crate::model::{ByAssignment, ByOperation, MachineId, ModeId, OperationId, ResourceId, Shop};
use crate::sort::Sort;

/// A schedule without its times.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Plan {
    /// Every operation, after all its predecessors. The order of a machine or a resource is the
    /// order of appearance.
    pub order: Vec<OperationId>,
    pub modes: ByOperation<ModeId>,
    /// An assignment that its operation's mode does not have means nothing.
    pub resources: ByAssignment<ResourceId>,
}

impl Plan {
    /// Each operation is in its first mode, with some crew.
    pub fn new(shop: &Shop, order: Vec<OperationId>) -> Self {
        let mut plan =
            Self { order, modes: shop.first_modes(), resources: shop.by_assignment(0.into()) };
        for operation in shop.ids().filter(|_| shop.has_needs()) {
            let mode = plan.modes[operation];
            plan.assign(shop, operation, mode, shop.any_crew(mode));
        }
        plan
    }

    #[inline(always)]
    pub fn machine(&self, shop: &Shop, operation: OperationId) -> MachineId {
        shop.mode(self.modes[operation]).machine
    }

    #[inline(always)]
    pub fn crew(&self, shop: &Shop, operation: OperationId) -> &[ResourceId] {
        &self.resources.raw[shop.assignment_range(operation, self.modes[operation])]
    }

    #[inline(always)]
    pub fn assign(
        &mut self,
        shop: &Shop,
        operation: OperationId,
        mode: ModeId,
        crew: &[ResourceId],
    ) {
        self.modes[operation] = mode;
        self.resources.raw[shop.assignment_range(operation, mode)].copy_from_slice(crew);
    }

    /// Gives the operation the mode and the crew that it has in another plan.
    pub fn assign_as_in(&mut self, shop: &Shop, operation: OperationId, other: &Self) {
        self.assign(shop, operation, other.modes[operation], other.crew(shop, operation));
    }

    /// Takes over a stretch of the order from a plan that has the same operations there.
    pub fn splice(&mut self, shop: &Shop, stretch: std::ops::Range<usize>, other: &Self) {
        for index in stretch {
            self.order[index] = other.order[index];
            self.assign_as_in(shop, other.order[index], other);
        }
    }

    /// The work that has not begun, in the plan's order.
    pub fn slots(&self, shop: &Shop) -> impl Iterator<Item = Slot<'_>> {
        let mut last = shop.last_begun();
        self.order[shop.begun.len()..].iter().map(move |&operation| Slot {
            operation,
            mode: self.modes[operation],
            previous: last[self.machine(shop, operation)].replace(operation),
            crew: self.crew(shop, operation),
        })
    }

    /// Each operation's place in its machine's order, from 0.
    pub fn positions(&self, shop: &Shop) -> ByOperation<u32> {
        let (mut counts, mut positions) = (shop.by_machine(0), shop.by_operation(0));
        for &operation in &self.order {
            let count = &mut counts[self.machine(shop, operation)];
            positions[operation] = *count;
            *count += 1;
        }
        positions
    }

    /// Each operation's place in `order`.
    pub fn places(&self) -> ByOperation<u32> {
        let mut places: ByOperation<_> = vec![0; self.order.len()].into();
        for (place, &operation) in (0..).zip(&self.order) {
            places[operation] = place;
        }
        places
    }

    /// Sorts a part of the order by a time that never falls along a machine or a job, and keeps
    /// the schedule. A setter may serve a late operation first, so that one's time is handed on.
    pub fn sort_by_time(
        &mut self,
        shop: &Shop,
        part: std::ops::Range<usize>,
        time: impl Fn(OperationId) -> i64,
    ) {
        if !shop.has_needs() {
            return self.order[part].arrange_by_time(|&operation| time(operation));
        }
        let mut keys = shop.by_operation(i64::MIN);
        let (mut machines, mut resources) = (shop.by_machine(i64::MIN), shop.by_resource(i64::MIN));
        for &operation in &self.order[part.clone()] {
            let (machine, crew) = (self.machine(shop, operation), self.crew(shop, operation));
            let linked = shop.predecessors[operation].iter().map(|&it| keys[it]);
            let key = linked
                .chain(crew.iter().map(|&it| resources[it]))
                .fold(machines[machine].max(time(operation)), i64::max);
            (keys[operation], machines[machine]) = (key, key);
            crew.iter().for_each(|&resource| resources[resource] = key);
        }
        self.order[part].arrange_by_time(|&operation| keys[operation]);
    }
}
