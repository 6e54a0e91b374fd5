//! A shop's uncertain quantities as lanes, and the links between one operation and the next.

use super::open_time::OpenTime;
use super::step::{Conditions, Demand, Phase, Ready, Step, occupy, share_done, time_step};
use crate::model::{
    Begun, ByAssignment, ByJob, ByMachine, ByOperation, ByResource, Feed, Feeder, JobId, MachineId,
    ModeId, OperationId, ResourceId, Rule, SetupUnderWay, Shop,
};
use crate::time::{Lanes, Triple};

/// Where an operation runs: its mode, the operation before it on that machine, and its resources.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slot<'a> {
    pub operation: OperationId,
    pub mode: ModeId,
    pub previous: Option<OperationId>,
    /// Needs that it leaves out are ignored, which only an estimate or a bound may do.
    pub crew: &'a [ResourceId],
}

/// Something that the shop knows only as low, likely and high.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Quantity {
    Work(OperationId),
    Changeover(OperationId),
    FixedSetup(OperationId),
    Wait(OperationId),
    SetupUnderWay(OperationId),
    /// These times are bounds from below. Only begun and frozen work makes them uncertain.
    Earliest(OperationId),
    FreeFrom(MachineId),
    ResourceFreeFrom(ResourceId),
    Floor(JobId),
    /// Of a feed from outside the shop, by its number.
    LastBatch(usize),
    /// Now, or the end of finished work.
    Fact,
}

/// The times of a plan, as far as it has been played.
#[derive(Clone, Debug)]
pub(crate) struct Timeline<L> {
    pub end: ByOperation<L>,
    /// When the first batch is done, of those that send ahead. Empty in a shop that has none.
    pub first_batch: ByOperation<L>,
    /// When each machine's setup under way ends. Empty in a shop that has none.
    pub set_up: ByMachine<L>,
    /// When each resource is free for the next operation.
    pub free: ByResource<L>,
    /// When the resource of each assignment was free for it.
    pub awaited: ByAssignment<L>,
}

impl<L: Lanes> Timeline<L> {
    /// It means nothing until [`Scenarios::rewind`].
    pub fn new(shop: &Shop) -> Self {
        let zero = L::crisp(0);
        Self {
            end: shop.by_operation(zero),
            first_batch: if shop.uses(Rule::SendAhead) {
                shop.by_operation(zero)
            } else {
                ByOperation::new()
            },
            set_up: if shop.setups_under_way.is_empty() {
                ByMachine::new()
            } else {
                shop.by_machine(zero)
            },
            free: shop.by_resource(zero),
            awaited: shop.by_assignment(zero),
        }
    }
}

impl Slot<'_> {
    /// Without resources.
    #[inline(always)]
    pub fn bare(operation: OperationId, mode: ModeId, previous: Option<OperationId>) -> Self {
        Self { operation, mode, previous, crew: &[] }
    }
}

impl Shop {
    pub fn slot_of_begun(&self, operation: OperationId) -> Slot<'_> {
        let mode = self.first_mode(operation);
        Slot { operation, mode, previous: None, crew: self.any_crew(mode) }
    }

    /// The setup under way that the operation's run follows.
    pub fn own_setup_under_way(&self, slot: Slot<'_>) -> Option<&SetupUnderWay> {
        let is_next = self.is_set_up(self.mode(slot.mode).machine, slot.previous, slot.operation);
        let mut setups = self.setups_under_way.iter();
        is_next.then(|| setups.find(|setup| setup.operation == slot.operation))?
    }

    #[inline(always)]
    pub fn conditions_of(&self, slot: Slot<'_>) -> Conditions<'_> {
        let [setup_calendar, run_calendar] = self.calendars(slot.mode, slot.crew);
        Conditions {
            setup_calendar,
            run_calendar,
            can_pause: self.operations[slot.operation].can_pause,
            high: self.mode(slot.mode).duration.high(),
            setup_waits_for_part: self.machines[self.mode(slot.mode).machine].setup_waits_for_part,
        }
    }
}

/// A shop with a value for each quantity in each lane. Only the first four methods differ between
/// the three scenarios, the expected durations and draws.
pub(crate) trait Scenarios {
    type Time: OpenTime;
    /// False only for [`WholeLots`].
    const MAY_FLOW: bool = true;

    fn shop(&self) -> &Shop;
    fn value(&self, quantity: Quantity, range: Triple) -> Self::Time;

    /// Only draws know of breakdowns.
    #[inline(always)]
    fn with_repairs(&self, _slot: Slot<'_>, work: Self::Time) -> Self::Time {
        work
    }

    /// Until when the operation waits for a machine or a resource that is `free` then. Only a
    /// simulation of replans lets it go sooner.
    #[inline(always)]
    fn held_up_until(&self, _operation: OperationId, free: Self::Time) -> Self::Time {
        free
    }

    #[inline(always)]
    fn conditions(&self, slot: Slot<'_>) -> Conditions<'_> {
        self.shop().conditions_of(slot)
    }

    /// A timeline that holds the work that has begun.
    fn timeline(&self) -> Timeline<Self::Time> {
        let mut line = Timeline::new(self.shop());
        self.rewind(&mut line);
        line
    }

    /// Makes a timeline ready for a plan's first operation.
    fn rewind(&self, line: &mut Timeline<Self::Time>) {
        let shop = self.shop();
        for resource in shop.resources.keys() {
            line.free[resource] = self.resource_free_from(resource);
        }
        let now = self.value(Quantity::Fact, Triple::crisp(shop.now));
        line.set_up.fill(now);
        for setup in &shop.setups_under_way {
            let end = self.end_of_setup(setup);
            line.set_up[setup.machine] = end;
            setup.crew.iter().for_each(|&it| line.free[it] = line.free[it].later(end));
        }
        let slot = |operation| shop.slot_of_begun(operation);
        // Running work goes on from now, and pauses with its machine and its resources.
        for &Begun { operation, end, .. } in &shop.begun {
            let (conditions, work) = (self.conditions(slot(operation)), self.work(slot(operation)));
            line.end[operation] = match end {
                Some(end) => self.value(Quantity::Fact, Triple::crisp(end)),
                None => occupy(conditions.run_calendar, now, work, true).end,
            };
        }
        for operation in shop.fed_while_running() {
            line.end[operation] = self.end_when_fed(slot(operation), line.end[operation], line);
        }
        for &Begun { operation, .. } in &shop.begun {
            let end = line.end[operation];
            if shop.operations[operation].send_ahead.is_some() {
                line.first_batch[operation] = self.first_batch(slot(operation), now, end);
            }
            slot(operation).crew.iter().for_each(|&it| line.free[it] = line.free[it].later(end));
        }
    }

    /// Times an operation behind all that the timeline holds, and enters it.
    #[inline(always)]
    fn play(&self, slot: Slot<'_>, line: &mut Timeline<Self::Time>) -> Step<Self::Time> {
        let shop = self.shop();
        let step = self.try_next(slot, line);
        self.enter(slot, &step, line);
        if !slot.crew.is_empty() {
            let needs = shop.needs(slot.mode);
            for (index, assignment) in
                shop.assignment_ids(slot.operation, slot.mode).enumerate().take(slot.crew.len())
            {
                let (need, resource) = (&needs[index], slot.crew[index]);
                line.awaited[assignment] = line.free[resource];
                line.free[resource] = step.release(need.during, line.free[resource]);
            }
        }
        step
    }

    /// As [`Self::play`], for vector kernels. A vector that crosses a call is split into small ones
    /// throughout its loop, so lots in flow take a way of their own.
    #[inline(always)]
    fn advance(&self, slot: Slot<'_>, line: &mut Timeline<Self::Time>) {
        let operation = &self.shop().operations[slot.operation];
        if operation.is_fed || operation.send_ahead.is_some() {
            self.play_in_flow(&{ slot }, line);
        } else {
            WholeLots(self).play(slot, line);
        }
    }

    #[cold]
    #[inline(never)]
    fn play_in_flow(&self, slot: &Slot<'_>, line: &mut Timeline<Self::Time>) {
        self.play(*slot, line);
    }

    /// As [`Self::play`], but enters nothing.
    #[inline(always)]
    fn try_next(&self, slot: Slot<'_>, line: &Timeline<Self::Time>) -> Step<Self::Time> {
        let mut ready = self.ready(slot, line);
        for (index, &resource) in slot.crew.iter().enumerate() {
            let free = self.held_up_until(slot.operation, line.free[resource]);
            ready.add(self.shop().needs(slot.mode)[index].during, free);
        }
        self.time(slot, &self.demand(slot), ready, line)
    }

    /// The operation's step, for a caller that knows when it is ready.
    #[inline(always)]
    fn time(
        &self,
        slot: Slot<'_>,
        demand: &Demand<'_, Self::Time>,
        ready: Ready<Self::Time>,
        line: &Timeline<Self::Time>,
    ) -> Step<Self::Time> {
        let mut step = time_step(demand, ready);
        if Self::MAY_FLOW && self.shop().operations[slot.operation].is_fed {
            step.run.end = self.end_when_fed(slot, step.run.end, line);
        }
        step
    }

    /// Enters what the operation's successors wait for, but nothing of its resources.
    #[inline(always)]
    fn enter(&self, slot: Slot<'_>, step: &Step<Self::Time>, line: &mut Timeline<Self::Time>) {
        line.end[slot.operation] = step.run.end;
        if Self::MAY_FLOW && self.shop().operations[slot.operation].send_ahead.is_some() {
            line.first_batch[slot.operation] =
                self.first_batch(slot, step.ready(Phase::Run), step.run.end);
        }
    }

    /// Of a run that may begin at `ready` and is over at `end`.
    #[cold]
    #[inline(never)]
    fn first_batch(&self, slot: Slot<'_>, ready: Self::Time, end: Self::Time) -> Self::Time {
        let share = self.shop().early_share(slot.operation, slot.mode);
        share.map_or(end, |share| share_done(self.conditions(slot), ready, self.work(slot), share))
    }

    /// The end of a run that would be over at `end` if all its pieces were there.
    #[cold]
    #[inline(never)]
    fn end_when_fed(
        &self,
        slot: Slot<'_>,
        end: Self::Time,
        line: &Timeline<Self::Time>,
    ) -> Self::Time {
        self.shop().feeds_of(slot.operation).fold(end, |end, (number, feed)| {
            end.later(self.after_last_batch(slot, self.last_batch(number, feed, &line.end), feed))
        })
    }

    /// The earliest end of an operation whose feed has its last batch out at `out`.
    fn after_last_batch(&self, slot: Slot<'_>, out: Self::Time, feed: Feed) -> Self::Time {
        let conditions = Conditions { can_pause: true, ..self.conditions(slot) };
        share_done(conditions, out, self.work(slot), feed.share)
    }

    /// When the last batch of a feed is out.
    #[inline(always)]
    fn last_batch(&self, number: usize, feed: Feed, end: &ByOperation<Self::Time>) -> Self::Time {
        match feed.from {
            Feeder::Operation(from) => self.departure(from, end[from]),
            Feeder::Outside(time) => self.value(Quantity::LastBatch(number), time),
        }
    }

    /// The step of an operation that has been played.
    #[inline(always)]
    fn step(&self, slot: Slot<'_>, line: &Timeline<Self::Time>) -> Step<Self::Time> {
        let mut step = self.step_unfed(slot, line);
        step.run.end = line.end[slot.operation];
        step
    }

    /// As [`Self::step`], but its run ends as if it never had to wait for a batch.
    #[inline(always)]
    fn step_unfed(&self, slot: Slot<'_>, line: &Timeline<Self::Time>) -> Step<Self::Time> {
        let (shop, mut ready) = (self.shop(), self.ready(slot, line));
        for (index, assignment) in shop.assignment_ids(slot.operation, slot.mode).enumerate() {
            let free = self.held_up_until(slot.operation, line.awaited[assignment]);
            ready.add(shop.needs(slot.mode)[index].during, free);
        }
        time_step(&self.demand(slot), ready)
    }

    /// The machine and the part, without the resources.
    #[inline(always)]
    fn ready(&self, slot: Slot<'_>, line: &Timeline<Self::Time>) -> Ready<Self::Time> {
        Ready::new(self.machine_free(slot, line), self.arrival(slot.operation, line))
    }

    #[inline(always)]
    fn demand(&self, slot: Slot<'_>) -> Demand<'_, Self::Time> {
        Demand { conditions: self.conditions(slot), setup: self.setup(slot), work: self.work(slot) }
    }

    #[inline(always)]
    fn work(&self, slot: Slot<'_>) -> Self::Time {
        let range = self.shop().mode(slot.mode).duration;
        self.with_repairs(slot, self.value(Quantity::Work(slot.operation), range))
    }

    /// The changeover and the fixed setup together.
    #[inline(always)]
    fn setup(&self, Slot { operation, mode, previous, .. }: Slot<'_>) -> Option<Self::Time> {
        let (shop, machine) = (self.shop(), self.shop().mode(mode).machine);
        let changeover = shop.changeover(machine, previous, operation);
        let mut setup = None;
        if changeover.high() > 0 {
            setup = Some(self.value(Quantity::Changeover(operation), changeover));
        }
        if let Some(fixed) = shop.fixed_setup(mode)
            && !shop.is_set_up(machine, previous, operation)
        {
            setup = Some(
                self.value(Quantity::FixedSetup(operation), fixed)
                    + setup.unwrap_or(Self::Time::crisp(0)),
            );
        }
        setup
    }

    #[inline(always)]
    fn machine_free(&self, slot: Slot<'_>, line: &Timeline<Self::Time>) -> Self::Time {
        let machine = self.shop().mode(slot.mode).machine;
        let free = self.machine_free_from(machine);
        let free = match slot.previous {
            Some(previous) => line.end[previous].later(free),
            None => line.set_up.get(machine).map_or(free, |end| end.later(free)),
        };
        self.held_up_until(slot.operation, free)
    }

    #[inline(always)]
    fn machine_free_from(&self, machine: MachineId) -> Self::Time {
        self.value(Quantity::FreeFrom(machine), self.shop().machines[machine].free_from)
    }

    #[inline(always)]
    fn resource_free_from(&self, resource: ResourceId) -> Self::Time {
        self.value(Quantity::ResourceFreeFrom(resource), self.shop().resources[resource].free_from)
    }

    /// When the operation's release, its predecessors and their waits let it start.
    #[inline(always)]
    fn arrival(&self, operation: OperationId, line: &Timeline<Self::Time>) -> Self::Time {
        let mut arrival =
            self.value(Quantity::Earliest(operation), self.shop().operations[operation].earliest);
        if Self::MAY_FLOW && self.shop().operations[operation].is_fed {
            return self.arrival_when_fed(operation, arrival, line);
        }
        for &predecessor in &self.shop().predecessors[operation] {
            arrival = arrival.later(self.departure(predecessor, line.end[predecessor]));
        }
        arrival
    }

    #[cold]
    #[inline(never)]
    fn arrival_when_fed(
        &self,
        operation: OperationId,
        earliest: Self::Time,
        line: &Timeline<Self::Time>,
    ) -> Self::Time {
        let predecessors = self.shop().predecessors[operation].iter();
        predecessors.fold(earliest, |time, &it| time.later(self.delivery(it, operation, line)))
    }

    /// When `from` lets its successor `to` start.
    #[inline(always)]
    fn delivery(
        &self,
        from: OperationId,
        to: OperationId,
        line: &Timeline<Self::Time>,
    ) -> Self::Time {
        let times =
            if self.shop().flow(from, to).is_some() { &line.first_batch } else { &line.end };
        self.departure(from, times[from])
    }

    /// When pieces that are done at `end` have had the operation's wait.
    #[inline(always)]
    fn departure(&self, operation: OperationId, end: Self::Time) -> Self::Time {
        end + self.value(Quantity::Wait(operation), self.shop().operations[operation].wait)
    }

    fn end_of_setup(&self, setup: &SetupUnderWay) -> Self::Time {
        let now = self.value(Quantity::Fact, Triple::crisp(self.shop().now));
        let work = self.value(Quantity::SetupUnderWay(setup.operation), setup.remaining);
        occupy(setup.calendar.as_deref(), now, work, true).end
    }

    /// When each job is done.
    #[inline(always)]
    fn completions(&self, end: &ByOperation<Self::Time>) -> ByJob<Self::Time> {
        let shop = self.shop();
        let floors =
            shop.jobs.iter_enumerated().map(|(id, job)| self.value(Quantity::Floor(id), job.floor));
        let mut done: ByJob<_> = floors.collect();
        for (id, operation) in shop.operations.iter_enumerated().filter(|(_, it)| it.ends_job) {
            done[operation.job] = done[operation.job].later(self.departure(id, end[id]));
        }
        done
    }
}

/// The same scenarios, for an operation that is not fed and sends nothing ahead.
struct WholeLots<'a, S: ?Sized>(&'a S);

impl<S: Scenarios + ?Sized> Scenarios for WholeLots<'_, S> {
    type Time = S::Time;
    const MAY_FLOW: bool = false;

    #[inline(always)]
    fn shop(&self) -> &Shop {
        self.0.shop()
    }

    #[inline(always)]
    fn value(&self, quantity: Quantity, range: Triple) -> S::Time {
        self.0.value(quantity, range)
    }

    #[inline(always)]
    fn with_repairs(&self, slot: Slot<'_>, work: S::Time) -> S::Time {
        self.0.with_repairs(slot, work)
    }

    #[inline(always)]
    fn held_up_until(&self, operation: OperationId, free: S::Time) -> S::Time {
        self.0.held_up_until(operation, free)
    }

    #[inline(always)]
    fn conditions(&self, slot: Slot<'_>) -> Conditions<'_> {
        self.0.conditions(slot)
    }
}

/// The low, the likely and the high scenario.
impl Scenarios for Shop {
    type Time = Triple;

    #[inline(always)]
    fn shop(&self) -> &Shop {
        self
    }

    #[inline(always)]
    fn value(&self, _: Quantity, range: Triple) -> Triple {
        range
    }
}
