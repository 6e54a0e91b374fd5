//! Builds a schedule the way a shop floor does: a free machine takes the most urgent operation in
//! its queue. It follows every rule, on one clock with the expected durations, in O(n log n).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::crews::quickest_crew;
use super::dispatcher::Dispatcher;
use crate::evaluate::{Plan, Ready, Scenarios, Slot, Step, Timeline, WarmStart, occupy};
use crate::model::{
    ByMachine, ByOperation, ByResource, Calendar, Crew, FamilyId, MachineId, ModeId, OperationId,
    ResourceId, Shop,
};
use crate::search::parameters::tuning::{
    NEAR, OLD_MACHINE_PREFERENCE, OPERATIONS_BETWEEN_CHECKS, PLACES_PER_DURATION,
};
use crate::time::Tick;

/// At one time, arrivals come first, so that a machine sees all its choices.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Arrival(OperationId),
    Choice(MachineId),
}

/// What draws an operation to a queue in which it does not end first.
#[derive(Clone, Copy)]
pub(crate) enum Preference<'a> {
    None,
    ToOldMachine(&'a WarmStart),
    /// Its family is there, which is worth this many of the longest changeovers.
    ToFamily(Tick),
}

struct Queue {
    /// Least key first.
    waiting: BinaryHeap<Reverse<(Tick, OperationId)>>,
    /// The work of those waiting.
    backlog: Tick,
    free: Tick,
    last: Option<OperationId>,
    has_choice_due: bool,
    /// Under [`Preference::ToFamily`]: how many of each family wait, and the machine's longest changeover.
    families: BTreeMap<Option<FamilyId>, usize>,
    changeover: Tick,
}

struct ShopFloor<'a> {
    dispatcher: &'a Dispatcher<'a>,
    shop: &'a Shop,
    events: BinaryHeap<Reverse<(Tick, Event)>>,
    queues: ByMachine<Queue>,
    /// For each operation, how many of its predecessors have not started.
    pending: ByOperation<usize>,
    line: Timeline<Tick>,
    /// For each resource, the work of the waiting operations that nobody else can do.
    backlogs: ByResource<Tick>,
    preference: Preference<'a>,
    plan: Plan,
}

/// `key` gives an operation's urgency, least first, from the operation, its duration and its
/// arrival. Returns `None` if it was interrupted.
pub(crate) fn dispatch(
    dispatcher: &Dispatcher<'_>,
    mut key: impl FnMut(OperationId, Tick, Tick) -> Tick,
    preference: Preference<'_>,
    is_interrupted: &dyn Fn() -> bool,
) -> Option<Plan> {
    let mut floor = ShopFloor::new(dispatcher, preference);
    let mut handled = 0;
    while let Some(Reverse((time, event))) = floor.events.pop() {
        match event {
            Event::Arrival(operation) => {
                floor.choose_mode(operation, time);
                floor.arrive(operation, time, &mut key);
            }
            Event::Choice(machine) => floor.choose(machine, time),
        }
        handled += 1;
        if handled % OPERATIONS_BETWEEN_CHECKS == 0 && is_interrupted() {
            return None;
        }
    }
    Some(floor.plan)
}

impl<'a> ShopFloor<'a> {
    fn new(dispatcher: &'a Dispatcher<'a>, preference: Preference<'a>) -> Self {
        let shop = dispatcher.shop;
        let queues = shop.machines.iter().map(|machine| Queue {
            waiting: BinaryHeap::new(),
            backlog: 0,
            free: dispatcher.clock(machine.free_from),
            last: None,
            has_choice_due: false,
            families: BTreeMap::new(),
            changeover: match preference {
                Preference::ToFamily(_) => dispatcher.clock(machine.setups.longest()),
                _ => 0,
            },
        });
        let line = dispatcher.timeline();
        let first = shop.ids().filter(|&id| shop.predecessors[id].is_empty());
        Self {
            dispatcher,
            shop,
            events: first
                .map(|id| Reverse((dispatcher.worth_starting(id, &line), Event::Arrival(id))))
                .collect(),
            queues: queues.collect(),
            pending: shop.predecessors.iter().map(<[_]>::len).collect(),
            line,
            backlogs: shop.by_resource(0),
            preference,
            plan: Plan::new(shop, Vec::with_capacity(shop.len())),
        }
    }

    /// The queue in which the operation would end first, unless one that it is loyal to is nearly as good.
    fn choose_mode(&mut self, operation: OperationId, time: Tick) {
        let (shop, dispatcher) = (self.shop, self.dispatcher);
        if shop.modes[operation].len() == 1 {
            return;
        }
        let end = |&mode: &ModeId| {
            let machine = shop.mode(mode).machine;
            let (queue, calendar) =
                (&self.queues[machine], shop.machines[machine].calendar.as_deref());
            let work = dispatcher.clock(
                shop.mode(mode).duration
                    + shop.setup(Slot::bare(operation, mode, queue.last)).unwrap_or_default(),
            );
            let staffed = self
                .own_resources(mode)
                .map(|it| self.line.free[it].max(time) + self.backlogs[it] + work);
            let family = shop.operations[operation].family;
            let preference = match self.preference {
                Preference::ToOldMachine(old) if old.turn_on(operation, machine).is_some() => {
                    OLD_MACHINE_PREFERENCE * dispatcher.mean_duration
                }
                Preference::ToFamily(changeovers)
                    if queue.families.get(&family).is_some_and(|&count| count > 0) =>
                {
                    changeovers.saturating_mul(queue.changeover).min(Tick::MAX / 4)
                }
                _ => 0,
            };
            staffed.fold(
                occupy(calendar, time.max(queue.free), queue.backlog + work, true).end,
                Tick::max,
            ) - preference
        };
        self.plan.modes[operation] =
            shop.mode_ids(operation).min_by_key(end).expect("an operation has a mode");
    }

    fn arrive(
        &mut self,
        operation: OperationId,
        time: Tick,
        key: &mut impl FnMut(OperationId, Tick, Tick) -> Tick,
    ) {
        let mode = self.shop.mode(self.plan.modes[operation]);
        let duration = self.dispatcher.clock(mode.duration);
        self.own_resources(self.plan.modes[operation]).for_each(|it| self.backlogs[it] += duration);
        let queue = &mut self.queues[mode.machine];
        queue.waiting.push(Reverse((key(operation, duration, time), operation)));
        queue.backlog += duration;
        if let Preference::ToFamily(_) = self.preference {
            *queue.families.entry(self.shop.operations[operation].family).or_default() += 1;
        }
        if !std::mem::replace(&mut queue.has_choice_due, true) {
            self.schedule_choice(mode.machine, time);
        }
    }

    /// The choice waits for the machine to open, so that what arrives until then takes part.
    fn schedule_choice(&mut self, machine: MachineId, time: Tick) {
        let calendar = self.shop.machines[machine].calendar.as_deref();
        let opens = occupy(calendar, time.max(self.queues[machine].free), 1, true).start;
        self.events.push(Reverse((opens, Event::Choice(machine))));
    }

    fn choose(&mut self, machine: MachineId, time: Tick) {
        let Some(operation) = self.take_next(machine, time) else {
            self.queues[machine].has_choice_due = false;
            return;
        };
        let (crew, duration, step) = self.if_taken(machine, operation, time);
        let (slot, end) = (self.slot(machine, operation), step.run.end);
        if !crew.is_empty() {
            self.own_resources(slot.mode).for_each(|it| self.backlogs[it] -= duration);
            self.dispatcher.play(Slot { crew: &crew, ..slot }, &mut self.line);
            self.plan.assign(self.shop, operation, slot.mode, &crew);
        }
        let queue = &mut self.queues[machine];
        (queue.free, queue.last, queue.backlog) = (end, Some(operation), queue.backlog - duration);
        queue
            .families
            .entry(self.shop.operations[operation].family)
            .and_modify(|count| *count -= 1);
        self.schedule_choice(machine, end);
        self.plan.order.push(operation);
        self.dispatcher.enter(Slot { crew: &crew, ..slot }, &step, &mut self.line);
        for &successor in &self.shop.successors[operation] {
            self.pending[successor] -= 1;
            if self.pending[successor] == 0 {
                let arrival = self.dispatcher.worth_starting(successor, &self.line);
                self.events.push(Reverse((arrival, Event::Arrival(successor))));
            }
        }
    }

    fn take_next(&mut self, id: MachineId, time: Tick) -> Option<OperationId> {
        let (machine, waiting) = (&self.shop.machines[id], &mut self.queues[id].waiting);
        if waiting.len() < 2
            || (machine.calendar.is_none() && machine.setups.is_empty() && !self.shop.has_needs())
        {
            return waiting.pop().map(|Reverse((_, operation))| operation);
        }
        let mut urgent: Vec<_> = std::iter::from_fn(|| waiting.pop()).take(NEAR).collect();
        let chosen = (0..urgent.len()).min_by_key(|&place| {
            let (_, duration, step) = self.if_taken(id, urgent[place].0.1, time);
            let lost =
                Calendar::open_time(machine.calendar.as_deref(), time, step.run.end) - duration;
            lost + place as Tick * self.dispatcher.mean_duration / PLACES_PER_DURATION
        })?;
        let Reverse((_, operation)) = urgent.swap_remove(chosen);
        self.queues[id].waiting.extend(urgent);
        Some(operation)
    }

    /// The resources of the mode's needs that leave no choice.
    fn own_resources(&self, mode: ModeId) -> impl Iterator<Item = ResourceId> + use<'a> {
        let pools = self
            .shop
            .needs(mode)
            .iter()
            .filter(|need| need.during.covers_run())
            .map(|need| &need.pool.members);
        pools.filter(|members| members.len() == 1).map(|members| members[0])
    }

    fn slot(&self, machine: MachineId, operation: OperationId) -> Slot<'static> {
        Slot::bare(operation, self.plan.modes[operation], self.queues[machine].last)
    }

    /// The crew, the duration and the step that the operation has if the machine takes it now.
    fn if_taken(
        &self,
        machine: MachineId,
        operation: OperationId,
        time: Tick,
    ) -> (Crew, Tick, Step<Tick>) {
        let (slot, dispatcher) = (self.slot(machine, operation), self.dispatcher);
        let crew = quickest_crew(dispatcher, slot, &self.line);
        let mut ready = Ready::new(self.queues[machine].free, time);
        self.shop
            .needs(slot.mode)
            .iter()
            .zip(&crew)
            .for_each(|(need, &it)| ready.add(need.during, self.line.free[it]));
        let slot = Slot { crew: &crew, ..slot };
        let demand = dispatcher.demand(slot);
        let step = dispatcher.time(slot, &demand, ready, &self.line);
        (crew, demand.work, step)
    }
}
