//! The orders of machines and resources as linked lists, changed by moves that can be taken back.

use std::ops::Range;

use super::order::SparseOrder;
use crate::During;
use crate::evaluate::{Plan, Slot};
use crate::model::{
    AssignmentId, ByAssignment, ByMachine, ByOperation, ByResource, MachineId, ModeId, OperationId,
    ResourceId, Shop,
};

#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub mode: ModeId,
    pub machine: MachineId,
    pub previous: Option<OperationId>,
    pub next: Option<OperationId>,
}

/// An assignment's place in its resource's order.
#[derive(Clone, Copy)]
pub(crate) struct Hold {
    pub operation: OperationId,
    pub during: During,
    /// False in the middle of a move, and where the operation's mode has no such need.
    pub is_linked: bool,
    pub previous: Option<AssignmentId>,
    pub next: Option<AssignmentId>,
}

/// What it takes to undo one part of a move.
#[derive(Clone, Copy)]
enum Change {
    Left(OperationId, ModeId, Option<OperationId>),
    Released(AssignmentId, ResourceId, Hold),
    Took(AssignmentId),
}

/// How much a move has changed for an operation.
#[derive(Clone, Copy, PartialEq)]
enum Touch {
    None,
    Neighbour,
    ModeOrCrew,
}

/// Something that follows `new` in its order, and followed `old`.
#[derive(Clone, Copy)]
pub(crate) struct Relink<T> {
    pub to: T,
    pub old: Option<T>,
    pub new: Option<T>,
}

/// A point in a move that it can be taken back to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    changes: usize,
    shifts: usize,
}

pub(crate) struct Sequences<'a> {
    pub shop: &'a Shop,
    pub links: ByOperation<Link>,
    pub first: ByMachine<Option<OperationId>>,
    pub resources: ByAssignment<ResourceId>,
    pub holds: ByAssignment<Hold>,
    pub first_hold: ByResource<Option<AssignmentId>>,
    pub order: SparseOrder,
    /// The places within which operations may move.
    pub movable: Range<u32>,
    /// From this place on, prices stand in for the times. It lies behind all that may move.
    pub horizon: u32,
    /// What has changed there since the last commit.
    pub far_links: Vec<Relink<OperationId>>,
    pub far_holds: Vec<Relink<AssignmentId>>,
    /// Since the last commit.
    changes: Vec<Change>,
    /// The operations that have something new before them since then, or a new mode or crew.
    pub touched: Vec<OperationId>,
    touches: ByOperation<Touch>,
}

impl<'a> Sequences<'a> {
    pub fn new(shop: &'a Shop, plan: &Plan) -> Self {
        let link =
            |&mode| Link { mode, machine: shop.mode(mode).machine, previous: None, next: None };
        let loose = Hold {
            operation: 0.into(),
            during: During::Both,
            is_linked: false,
            previous: None,
            next: None,
        };
        let mut sequences = Self {
            shop,
            links: plan.modes.iter().map(link).collect(),
            first: shop.by_machine(None),
            resources: plan.resources.clone(),
            holds: shop.by_assignment(loose),
            first_hold: shop.by_resource(None),
            order: SparseOrder::new(&plan.order),
            movable: 0..SparseOrder::size(shop.len()) as u32,
            horizon: u32::MAX,
            far_links: Vec::new(),
            far_holds: Vec::new(),
            changes: Vec::new(),
            touched: Vec::new(),
            touches: shop.by_operation(Touch::None),
        };
        let mut last = shop.by_resource(None);
        for Slot { operation, mode, previous, crew } in plan.slots(shop) {
            sequences.join(shop.mode(mode).machine, previous, Some(operation));
            for ((id, need), &resource) in
                shop.assignment_ids(operation, mode).zip(shop.needs(mode)).zip(crew)
            {
                let previous = last[resource].replace(id);
                sequences.link_hold(
                    id,
                    resource,
                    Hold { operation, during: need.during, previous, ..loose },
                );
            }
        }
        sequences
    }

    pub fn write_to(&self, plan: &mut Plan) {
        plan.order.clear();
        plan.order.extend(self.order.operations());
        plan.modes.clear();
        plan.modes.extend(self.links.iter().map(|link| link.mode));
        plan.resources.clone_from(&self.resources);
    }

    #[inline(always)]
    pub fn slot(&self, operation: OperationId) -> Slot<'_> {
        let Link { mode, previous, .. } = self.links[operation];
        Slot {
            operation,
            mode,
            previous,
            crew: &self.resources.raw[self.shop.assignment_range(operation, mode)],
        }
    }

    #[inline(always)]
    pub fn assignments(
        &self,
        operation: OperationId,
    ) -> impl Iterator<Item = AssignmentId> + Clone + use<> {
        let range = if self.holds.is_empty() {
            0..0
        } else {
            self.shop.assignment_range(operation, self.links[operation].mode)
        };
        range.map(AssignmentId::from)
    }

    /// How many resources of the operation's run come to it from another machine.
    #[inline]
    pub fn walks_to(&self, operation: OperationId) -> u8 {
        let machine = |id: AssignmentId| self.links[self.holds[id].operation].machine;
        let walks = self.assignments(operation).filter(|&id| {
            let Hold { during, previous, .. } = self.holds[id];
            during.covers_run() && previous.is_some_and(|it| machine(it) != machine(id))
        });
        walks.count() as u8
    }

    #[inline]
    pub fn is_movable(&self, operation: OperationId) -> bool {
        self.movable.contains(&self.order.place[operation])
    }

    #[inline(always)]
    pub fn is_beyond_horizon(&self, operation: OperationId) -> bool {
        self.order.place[operation] >= self.horizon
    }

    /// Puts an operation that holds no resource behind `previous`. False if that would change
    /// nothing, close a cycle or reach too far. Then it must be undone.
    pub fn try_move(
        &mut self,
        operation: OperationId,
        mode: ModeId,
        previous: Option<OperationId>,
    ) -> bool {
        let old = self.links[operation];
        if (mode, previous) == (old.mode, old.previous)
            || previous == Some(operation)
            || !self.is_movable(operation)
        {
            return false;
        }
        self.changes.push(Change::Left(operation, old.mode, old.previous));
        self.relink(operation, mode, previous);
        let next = self.links[operation].next;
        self.recast(operation);
        [old.next, next].into_iter().flatten().for_each(|changed| self.touch(changed));
        self.order_between(previous, operation, next)
    }

    /// As [`Self::try_move`], for neighbours on a machine that each take the given mode.
    /// `previous` is none of them.
    pub fn try_move_run(
        &mut self,
        run: &[(OperationId, ModeId)],
        previous: Option<OperationId>,
    ) -> bool {
        let (first, last) = (run[0].0, run[run.len() - 1].0);
        if !self.is_movable(first) || !self.is_movable(last) {
            return false;
        }
        let (old_next, mut behind) = (self.links[last].next, previous);
        for &(operation, mode) in run {
            let old = self.links[operation];
            self.changes.push(Change::Left(operation, old.mode, old.previous));
            self.relink(operation, mode, behind.replace(operation));
            if mode != old.mode {
                self.recast(operation);
            }
        }
        let next = self.links[last].next;
        [Some(first), Some(last), old_next, next]
            .into_iter()
            .flatten()
            .for_each(|it| self.touch(it));
        previous.is_none_or(|previous| self.push_behind(first, previous, previous))
            && next.is_none_or(|next| self.pull_ahead(last, next, next))
    }

    /// Takes the assignment out of its resource's order, until [`Self::try_hold`].
    pub fn release(&mut self, id: AssignmentId) {
        let hold = self.holds[id];
        self.changes.push(Change::Released(id, self.resources[id], hold));
        self.unlink_hold(id);
        self.touch(hold.operation);
        hold.next.into_iter().for_each(|next| self.touch(self.holds[next].operation));
    }

    /// Puts a released assignment into a resource's order. False as in [`Self::try_move`].
    pub fn try_hold(
        &mut self,
        id: AssignmentId,
        hold: (OperationId, During),
        resource: ResourceId,
        previous: Option<AssignmentId>,
    ) -> bool {
        let (operation, during) = hold;
        self.changes.push(Change::Took(id));
        self.link_hold(
            id,
            resource,
            Hold { operation, during, is_linked: true, previous, next: None },
        );
        let [previous, next] =
            [previous, self.holds[id].next].map(|it| it.map(|it| self.holds[it].operation));
        self.recast(operation);
        next.into_iter().for_each(|next| self.touch(next));
        self.is_movable(operation) && self.order_between(previous, operation, next)
    }

    /// The operations that were put elsewhere since the last commit.
    pub fn relocated(&self) -> impl Iterator<Item = OperationId> {
        self.changes.iter().filter_map(|change| match *change {
            Change::Left(operation, ..) => Some(operation),
            Change::Released(..) | Change::Took(_) => None,
        })
    }

    #[inline]
    pub fn change_count(&self) -> usize {
        self.changes.len()
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { changes: self.changes.len(), shifts: self.order.shift_count() }
    }

    pub fn commit(&mut self) {
        self.changes.clear();
        self.far_links.clear();
        self.far_holds.clear();
        self.order.commit();
        self.touched.drain(..).for_each(|operation| self.touches[operation] = Touch::None);
    }

    pub fn undo(&mut self) {
        self.undo_to(Mark::default());
        self.commit();
    }

    pub fn undo_to(&mut self, mark: Mark) {
        while self.changes.len() > mark.changes
            && let Some(change) = self.changes.pop()
        {
            match change {
                Change::Left(operation, mode, previous) => self.relink(operation, mode, previous),
                Change::Released(id, resource, hold) => self.link_hold(id, resource, hold),
                Change::Took(id) => self.unlink_hold(id),
            }
        }
        self.order.undo_to(mark.shifts);
    }

    #[inline(always)]
    fn touch(&mut self, operation: OperationId) {
        if self.touches[operation] == Touch::None {
            self.touches[operation] = Touch::Neighbour;
            self.touched.push(operation);
        }
    }

    #[inline(always)]
    fn recast(&mut self, operation: OperationId) {
        self.touch(operation);
        self.touches[operation] = Touch::ModeOrCrew;
    }

    /// Whether the move may have changed the operation's mode or crew.
    #[inline(always)]
    pub fn is_recast(&self, operation: OperationId) -> bool {
        self.touches[operation] == Touch::ModeOrCrew
    }

    fn relink(&mut self, operation: OperationId, mode: ModeId, previous: Option<OperationId>) {
        let (old, machine) = (self.links[operation], self.shop.mode(mode).machine);
        self.join(old.machine, old.previous, old.next);
        (self.links[operation].mode, self.links[operation].machine) = (mode, machine);
        let next = previous.map_or(self.first[machine], |previous| self.links[previous].next);
        self.join(machine, previous, Some(operation));
        self.join(machine, Some(operation), next);
    }

    #[inline(always)]
    fn join(&mut self, machine: MachineId, from: Option<OperationId>, to: Option<OperationId>) {
        *from.map_or(&mut self.first[machine], |from| &mut self.links[from].next) = to;
        if let Some(to) = to {
            let old = std::mem::replace(&mut self.links[to].previous, from);
            if self.is_beyond_horizon(to) {
                self.far_links.push(Relink { to, old, new: from });
            }
        }
    }

    /// Behind `hold.previous`.
    fn link_hold(&mut self, id: AssignmentId, resource: ResourceId, hold: Hold) {
        let next =
            hold.previous.map_or(self.first_hold[resource], |previous| self.holds[previous].next);
        (self.resources[id], self.holds[id]) = (resource, Hold { is_linked: true, ..hold });
        self.join_holds(resource, hold.previous, Some(id));
        self.join_holds(resource, Some(id), next);
    }

    fn unlink_hold(&mut self, id: AssignmentId) {
        let hold = self.holds[id];
        self.join_holds(self.resources[id], hold.previous, hold.next);
        self.holds[id] = Hold { is_linked: false, previous: None, next: None, ..hold };
    }

    #[inline(always)]
    fn join_holds(
        &mut self,
        resource: ResourceId,
        from: Option<AssignmentId>,
        to: Option<AssignmentId>,
    ) {
        *from.map_or(&mut self.first_hold[resource], |from| &mut self.holds[from].next) = to;
        if let Some(to) = to {
            let old = std::mem::replace(&mut self.holds[to].previous, from);
            if self.is_beyond_horizon(self.holds[to].operation) {
                self.far_holds.push(Relink { to, old, new: from });
            }
        }
    }
}
