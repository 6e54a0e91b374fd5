use std::collections::BTreeSet;

use crate::evaluate::{Plan, Scenarios, Slot, Timeline, Timing};
use crate::model::{ByMachine, ByOperation, JobId, MachineId, OperationId, Rule, Shop};
use crate::time::{Lanes, Tick, Triple};

/// A stretch of a plan's order that the tabu search may change, with all that lies before and
/// after it reduced to times. The whole plan is the window with nothing outside.
pub(super) struct Window<'a> {
    pub shop: &'a Shop,
    pub plan: Plan,
    pub inside: std::ops::Range<usize>,
    /// The times of the operations before the window, once there are any.
    before: Option<Timeline<Triple>>,
    /// For each operation after the window, the longest path from its start on.
    tail: ByOperation<Triple>,
    /// For each operation after the window, the next on its machine.
    next: ByOperation<Option<OperationId>>,
    /// For each machine, its last operation before the window and its first after it.
    pub last_before: ByMachine<Option<OperationId>>,
    pub first_after: ByMachine<Option<OperationId>>,
    /// For each operation inside, its place there.
    pub local: ByOperation<Option<u32>>,
}

impl<'a> Window<'a> {
    pub fn whole(shop: &'a Shop, plan: Plan) -> Self {
        Self {
            shop,
            inside: 0..shop.len(),
            local: plan.places().into_iter().map(Some).collect(),
            plan,
            before: None,
            tail: ByOperation::new(),
            next: ByOperation::new(),
            last_before: shop.by_machine(None),
            first_after: shop.by_machine(None),
        }
    }

    /// An empty window before the first operation, ready to [`Self::advance`].
    pub fn at_start(shop: &'a Shop, plan: Plan) -> Self {
        let mut window = Self {
            inside: 0..0,
            local: shop.by_operation(None),
            tail: shop.by_operation(Triple::ZERO),
            next: shop.by_operation(None),
            ..Self::whole(shop, plan)
        };
        for &operation in window.plan.order.iter().rev() {
            let mode = shop.mode(window.plan.modes[operation]);
            let next = window.first_after[mode.machine].replace(operation);
            let queue = next.map(|next| {
                shop.changeover(mode.machine, Some(operation), next) + window.tail[next]
            });
            let rest = window.delivery(operation).later(queue.unwrap_or_default());
            (window.tail[operation], window.next[operation]) = (mode.duration + rest, next);
        }
        window
    }

    /// Moves both edges forward. The new begin must not be past the old end.
    pub fn advance(&mut self, inside: std::ops::Range<usize>) {
        let shop = self.shop;
        for &operation in &self.plan.order[self.inside.start..inside.start] {
            let previous = self.last_before[self.plan.machine(shop, operation)].replace(operation);
            let slot = Slot::bare(operation, self.plan.modes[operation], previous);
            shop.play(slot, self.before.get_or_insert_with(|| shop.timeline()));
            self.local[operation] = None;
        }
        for &operation in &self.plan.order[self.inside.end..inside.end] {
            self.first_after[self.plan.machine(shop, operation)] = self.next[operation];
        }
        for (place, &operation) in (0..).zip(&self.plan.order[inside.clone()]) {
            self.local[operation] = Some(place);
        }
        self.inside = inside;
    }

    /// Of an operation before the window.
    fn end(&self, operation: OperationId) -> Triple {
        self.before.as_ref().expect("the window has advanced past it").end[operation]
    }

    pub fn operations(&self) -> &[OperationId] {
        &self.plan.order[self.inside.clone()]
    }

    pub fn is_whole(&self) -> bool {
        self.inside.len() == self.shop.len()
    }

    /// Counted from now: the operation's earliest start, as far as nothing inside decides it.
    pub fn release(&self, operation: OperationId) -> Triple {
        let shop = self.shop;
        let departures =
            self.outside(&shop.predecessors[operation]).map(|it| shop.departure(it, self.end(it)));
        departures.fold(shop.operations[operation].earliest, Triple::later)
            - Triple::crisp(shop.now)
    }

    /// The time that must follow the operation's end, as far as nothing inside decides it.
    pub fn delivery(&self, operation: OperationId) -> Triple {
        let tails = self.outside(&self.shop.successors[operation]).map(|it| self.tail[it]);
        self.shop.departure(operation, tails.fold(Triple::ZERO, Triple::later))
    }

    /// Counted from now: when the machine is free for the work inside.
    pub fn machine_release(&self, machine: MachineId) -> Triple {
        let free = self.last_before[machine]
            .map_or(self.shop.machines[machine].free_from, |last| self.end(last));
        free - Triple::crisp(self.shop.now)
    }

    pub fn machine_delivery(&self, machine: MachineId) -> Triple {
        self.first_after[machine].map_or(Triple::ZERO, |first| self.tail[first])
    }

    /// The machines that the operations inside can use, in rising order.
    pub fn machines(&self) -> Vec<MachineId> {
        let modes = self.operations().iter().flat_map(|&operation| &self.shop.modes[operation]);
        modes.map(|mode| mode.machine).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Counted from now: what finished and running work makes of each job's end.
    pub fn floors(&self) -> impl Iterator<Item = (JobId, Triple)> {
        let (jobs, now) = (
            self.shop.jobs.iter_enumerated().filter(|_| self.is_whole()),
            Triple::crisp(self.shop.now),
        );
        jobs.map(move |(id, job)| (id, job.floor.later(now) - now))
    }

    /// No path through the window is longer, whatever the orders inside.
    pub fn horizon(&self) -> Tick {
        let shop = self.shop;
        let (mut release, mut delivery, mut setup) = (
            self.floors().map(|it| it.1).fold(Triple::ZERO, Triple::later),
            Triple::ZERO,
            Triple::ZERO,
        );
        for machine in self.machines() {
            let reopens =
                shop.machines[machine].calendar.as_ref().and_then(|it| it.downtime().last());
            release = release.later(self.machine_release(machine));
            release = release.later(Triple::crisp(reopens.map_or(0, |it| it.1 - shop.now)));
            delivery = delivery.later(self.machine_delivery(machine));
            setup = setup.later(shop.machines[machine].setups.longest());
        }
        let mut work = setup.high();
        for &operation in self.operations() {
            release = release.later(self.release(operation));
            delivery = delivery.later(self.delivery(operation));
            let longest =
                shop.modes[operation].iter().map(|mode| mode.duration.high()).max().unwrap_or(0);
            work = work
                .saturating_add(setup.high() + longest + shop.operations[operation].wait.high());
        }
        work.saturating_add(release.high() + delivery.high())
    }

    /// What a graph of the window must give as its makespan, worked out anew from the whole plan:
    /// the longest path, from now, through an operation inside or across one of their machines.
    /// `None` where the tails outside leave out downtime.
    pub fn longest_path(&self) -> Option<Triple> {
        let (shop, now) = (self.shop, Triple::crisp(self.shop.now));
        let timing = Timing::of(shop, &self.plan);
        if self.is_whole() {
            return Some(timing.score(shop).makespan.later(now) - now);
        }
        if shop.uses(Rule::Calendar) {
            return None;
        }
        let tail = Self::at_start(shop, self.plan.clone()).tail;
        let (up_to_end, rest) = self.plan.order.split_at(self.inside.end);
        let across = self.machines().into_iter().map(|machine| {
            let is_on_it = |&operation: &OperationId| self.plan.machine(shop, operation) == machine;
            let (last, next) =
                (up_to_end.iter().copied().rfind(is_on_it), rest.iter().copied().find(is_on_it));
            let free = last.map_or(shop.machines[machine].free_from, |last| timing.line.end[last]);
            free + next
                .map_or(Triple::ZERO, |next| shop.changeover(machine, last, next) + tail[next])
        });
        let through =
            self.operations().iter().map(|&operation| timing.start[operation] + tail[operation]);
        Some(through.chain(across).fold(now, Triple::later) - now)
    }

    /// The places of those of `operations` that are inside.
    pub fn inside_of<'b>(
        &'b self,
        operations: &'b [OperationId],
    ) -> impl Iterator<Item = u32> + 'b {
        operations.iter().filter_map(|&operation| self.local[operation])
    }

    fn outside<'b>(
        &'b self,
        operations: &'b [OperationId],
    ) -> impl Iterator<Item = OperationId> + 'b {
        operations.iter().copied().filter(|&operation| self.local[operation].is_none())
    }
}
