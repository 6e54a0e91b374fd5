//! A schedule with fixed times on the dispatcher's clock, into which whole jobs are booked.
//!
//! Each operation takes the earliest gap that holds it. No other operation moves, so booking a job
//! or cancelling it costs next to nothing. Resources are given out only to the finished plan.

use super::crews::staffed;
use super::dispatcher::Dispatcher;
use crate::evaluate::{Plan, Ready, Scenarios, Slot, Span, Timeline, occupy};
use crate::model::{ByMachine, ByOperation, JobId, MachineId, Mode, ModeId, OperationId, Rows};
use crate::sort::Sort;
use crate::time::Tick;

/// What a mode's end is weighed against: the machine time that it takes from all other work.
#[derive(Clone, Copy)]
pub(super) struct Charges {
    pub setup: f64,
    pub work: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Booking {
    pub operation: OperationId,
    pub mode: ModeId,
    pub start: Tick,
    first_batch: Tick,
    pub end: Tick,
}

#[derive(Clone)]
pub(super) struct Timetable<'a> {
    dispatcher: &'a Dispatcher<'a>,
    /// Each job's operations, in a topological order.
    pub routes: Rows<JobId, OperationId>,
    /// By start.
    pub bookings: ByMachine<Vec<Booking>>,
    pub booked: ByOperation<Option<Booking>>,
    line: Timeline<Tick>,
    /// The machine time that is booked, with its setups.
    pub load: Tick,
    /// Each booking made (true) or cancelled since the last commit, with its index on its machine.
    changes: Vec<(bool, usize, Booking)>,
    committed_load: Tick,
}

impl<'a> Timetable<'a> {
    pub fn new(dispatcher: &'a Dispatcher<'a>) -> Self {
        let shop = dispatcher.shop;
        Self {
            dispatcher,
            routes: shop.routes(),
            bookings: shop.by_machine(Vec::new()),
            booked: shop.by_operation(None),
            line: dispatcher.timeline(),
            load: 0,
            changes: Vec::new(),
            committed_load: 0,
        }
    }

    pub fn clear(&mut self) {
        self.bookings.iter_mut().for_each(Vec::clear);
        self.booked.fill(None);
        self.load = 0;
        self.commit();
    }

    /// Every operation must be booked.
    pub fn plan(&self) -> Plan {
        let booked = |id: OperationId| self.booked[id].expect("every operation is booked");
        let mut order = self.dispatcher.shop.order.clone();
        // The sort is stable, so zero work stays behind its predecessors.
        order.arrange_by_time(|&id| booked(id).start + booked(id).end);
        let shop = self.dispatcher.shop;
        if shop.has_needs() {
            return staffed(shop, order, |id| shop.mode(booked(id).mode).machine);
        }
        Plan { modes: shop.ids().map(|id| booked(id).mode).collect(), ..Plan::new(shop, order) }
    }

    pub fn completion(&self, job: JobId) -> Tick {
        let departures =
            self.routes[job].iter().map(|&id| self.dispatcher.departure(id, self.line.end[id]));
        departures.fold(self.dispatcher.clock(self.dispatcher.shop.jobs[job].floor), Tick::max)
    }

    /// Books what is not yet booked of the job, and of other jobs what it waits for.
    pub fn book(&mut self, job: JobId, charges: Charges, wanted: &mut Vec<OperationId>) {
        wanted.extend(self.routes[job].iter().rev());
        while let Some(&operation) = wanted.last() {
            let count = wanted.len();
            wanted.extend(
                self.dispatcher.shop.predecessors[operation]
                    .iter()
                    .filter(|&&it| self.booked[it].is_none()),
            );
            if wanted.len() == count {
                wanted.pop();
                if self.booked[operation].is_none() {
                    let (index, booking) = self.best_gap(operation, charges);
                    self.change(true, index, booking);
                }
            }
        }
    }

    /// The caller must also cancel all that waits for the job.
    pub fn cancel(&mut self, job: JobId) {
        for place in self.routes.range(job) {
            if let Some(booking) = self.booked[self.routes.items()[place]] {
                self.change(false, self.index_of(booking), booking);
            }
        }
    }

    pub fn index_of(&self, booking: Booking) -> usize {
        let bookings = &self.bookings[self.dispatcher.shop.mode(booking.mode).machine];
        let first = bookings.partition_point(|other| other.start < booking.start);
        first
            + bookings[first..]
                .iter()
                .take_while(|other| other.operation != booking.operation)
                .count()
    }

    pub fn commit(&mut self) {
        self.changes.clear();
        self.committed_load = self.load;
    }

    pub fn undo(&mut self) {
        while let Some((was_made, index, booking)) = self.changes.pop() {
            self.enter(!was_made, index, booking);
        }
        self.load = self.committed_load;
    }

    fn change(&mut self, is_made: bool, index: usize, booking: Booking) {
        let mode = self.dispatcher.shop.mode(booking.mode);
        let bookings = &self.bookings[mode.machine];
        let [previous, next] = [index.wrapping_sub(1), index + usize::from(!is_made)]
            .map(|index| bookings.get(index).map(|it| it.operation));
        let setup = |from, to: Option<_>| to.map_or(0, |to| self.setup(mode.machine, from, to));
        let own = Some(booking.operation);
        let load = self.dispatcher.clock(
            mode.duration + self.dispatcher.shop.fixed_setup(booking.mode).unwrap_or_default(),
        ) + setup(previous, own)
            + setup(own, next)
            - setup(previous, next);
        self.load += if is_made { load } else { -load };
        self.changes.push((is_made, index, booking));
        self.enter(is_made, index, booking);
    }

    fn enter(&mut self, is_made: bool, index: usize, booking: Booking) {
        let bookings = &mut self.bookings[self.dispatcher.shop.mode(booking.mode).machine];
        if is_made {
            bookings.insert(index, booking);
        } else {
            bookings.remove(index);
        }
        (self.booked[booking.operation], self.line.end[booking.operation]) =
            (is_made.then_some(booking), booking.end);
        if let Some(time) = self.line.first_batch.get_mut(booking.operation) {
            *time = booking.first_batch;
        }
    }

    #[inline]
    fn setup(
        &self,
        machine: MachineId,
        previous: Option<OperationId>,
        operation: OperationId,
    ) -> Tick {
        self.dispatcher.clock(self.dispatcher.shop.changeover(machine, previous, operation))
    }

    fn best_gap(&self, operation: OperationId, charges: Charges) -> (usize, Booking) {
        let (dispatcher, shop) = (self.dispatcher, self.dispatcher.shop);
        let arrival = dispatcher.worth_starting(operation, &self.line);
        let (mut best, mut least) = (None, f64::INFINITY);
        for mode in shop.mode_ids(operation) {
            let Mode { machine, duration, .. } = *shop.mode(mode);
            let (bookings, work) = (&self.bookings[machine], dispatcher.clock(duration));
            let cost = |end: Tick, setup: Tick| {
                (end - arrival) as f64 + charges.setup * setup as f64 + charges.work * work as f64
            };
            let first = bookings.partition_point(|booking| booking.start < arrival + work);
            let mut previous = first.checked_sub(1).map(|index| &bookings[index]);
            for index in first..=bookings.len() {
                let next = bookings.get(index);
                let previous = std::mem::replace(&mut previous, next);
                if next
                    .zip(previous)
                    .is_some_and(|(next, previous)| next.start - previous.end < work)
                {
                    continue;
                }
                let slot = Slot::bare(operation, mode, previous.map(|it| it.operation));
                let free = dispatcher.machine_free(slot, &self.line);
                if cost(free.max(arrival) + work, 0) >= least {
                    break;
                }
                let demand = dispatcher.demand(slot);
                let step = dispatcher.time(slot, &demand, Ready::new(free, arrival), &self.line);
                let (Span { start, end }, mut setup) = (step.run, demand.setup.unwrap_or(0));
                if let Some(next) = next {
                    let change = self.setup(machine, Some(operation), next.operation);
                    let own =
                        shop.fixed_setup(next.mode).map_or(0, |setup| dispatcher.clock(setup));
                    if end + change + own > next.start
                        || occupy(
                            shop.machines[machine].calendar.as_deref(),
                            end,
                            change + own,
                            true,
                        )
                        .end > next.start
                    {
                        continue;
                    }
                    setup += change - self.setup(machine, slot.previous, next.operation);
                }
                if cost(end, setup) < least {
                    let sends_ahead = shop.operations[operation].send_ahead.is_some();
                    let first_batch =
                        if sends_ahead { dispatcher.first_batch(slot, start, end) } else { end };
                    let booking = Booking { operation, mode, start, first_batch, end };
                    (best, least) = (Some((index, booking)), cost(end, setup));
                }
            }
        }
        best.expect("there is room behind a machine's last operation")
    }
}
