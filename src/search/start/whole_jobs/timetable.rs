//! A schedule with fixed times on the dispatcher's clock, into which whole jobs are booked.
//!
//! Each operation takes the earliest gap in which its machine and a crew are free. No other operation
//! moves, so booking a job or cancelling it costs next to nothing.

use super::gap::{Gap, Holds};
use super::rota::Rota;
use crate::evaluate::{Plan, Ready, Scenarios, Slot, Span, Timeline, occupy};
use crate::model::{
    ByMachine, ByOperation, Calendar, Crew, Id, JobId, MachineId, Mode, ModeId, OperationId, Rows,
};
use crate::search::start::dispatcher::Dispatcher;
use crate::search::start::scarcity::Scarcity;
use crate::time::Tick;

/// What a mode's end is weighed against: the scarce time that it takes from all other work.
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
    rota: Rota<'a>,
    pub scarcity: &'a Scarcity,
    /// For each mode, what a tick of its setup and of its run takes from all other work.
    pub rates: &'a [[f64; 2]],
    line: Timeline<Tick>,
    /// The time that is booked, with its setups, by its scarcity.
    pub load: f64,
    /// Each booking made (true) or cancelled since the last commit, with its index on its machine.
    changes: Vec<(bool, usize, Booking)>,
    committed_load: f64,
    /// Nothing is booked before this.
    pub floor: Tick,
}

impl<'a> Timetable<'a> {
    pub fn new(
        dispatcher: &'a Dispatcher<'a>,
        scarcity: &'a Scarcity,
        rates: &'a [[f64; 2]],
    ) -> Self {
        let shop = dispatcher.shop;
        Self {
            dispatcher,
            routes: shop.routes(),
            bookings: shop.by_machine(Vec::new()),
            booked: shop.by_operation(None),
            line: dispatcher.timeline(),
            rota: Rota::new(shop),
            scarcity,
            rates,
            load: 0.0,
            changes: Vec::new(),
            committed_load: 0.0,
            floor: Tick::MIN,
        }
    }

    pub fn clear(&mut self) {
        self.bookings.iter_mut().for_each(Vec::clear);
        self.booked.fill(None);
        self.rota.clear();
        self.load = 0.0;
        self.commit();
    }

    /// Every operation must be booked.
    pub fn plan(&self) -> Plan {
        let booked = |id: OperationId| self.booked[id].expect("every operation is booked");
        let shop = self.dispatcher.shop;
        // Zero work goes ahead of other work that starts with it.
        let order = shop.order_by(|id| {
            booked(id).start.saturating_mul(2) + Tick::from(booked(id).end > booked(id).start)
        });
        let mut plan = Plan::new(shop, order);
        for Booking { operation, mode, .. } in shop.ids().map(booked) {
            let crew: Crew = shop
                .assignment_ids(operation, mode)
                .map(|id| self.rota.holds[id].resource)
                .collect();
            plan.assign(shop, operation, mode, &crew);
        }
        plan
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
                    let (index, booking, holds) = self.best_gap(operation, charges);
                    self.change(true, index, booking);
                    let ids = self.dispatcher.shop.assignment_ids(operation, booking.mode);
                    ids.zip(holds).for_each(|(id, hold)| self.rota.hold(id, hold));
                }
            }
        }
    }

    /// The caller must also cancel all that waits for the job.
    pub fn cancel(&mut self, job: JobId) {
        for place in self.routes.range(job) {
            if let Some(booking) = self.booked[self.routes.items()[place]] {
                self.change(false, self.index_of(booking), booking);
                self.dispatcher
                    .shop
                    .assignment_ids(booking.operation, booking.mode)
                    .for_each(|id| self.rota.cancel(id));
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
        self.rota.commit();
        self.committed_load = self.load;
    }

    pub fn undo(&mut self) {
        while let Some((was_made, index, booking)) = self.changes.pop() {
            self.enter(!was_made, index, booking);
        }
        self.rota.undo();
        self.load = self.committed_load;
    }

    fn change(&mut self, is_made: bool, index: usize, booking: Booking) {
        let mode = self.dispatcher.shop.mode(booking.mode);
        let bookings = &self.bookings[mode.machine];
        let [previous, next] = [index.wrapping_sub(1), index + usize::from(!is_made)]
            .map(|index| bookings.get(index).map(|it| it.operation));
        let setup = |from, to: Option<_>| to.map_or(0, |to| self.setup(mode.machine, from, to));
        let own = Some(booking.operation);
        let fixed = self.dispatcher.shop.fixed_setup(booking.mode).unwrap_or_default();
        let setups = self.dispatcher.clock(fixed) + setup(previous, own) + setup(own, next)
            - setup(previous, next);
        let [of_setup, of_run] = self.rates[booking.mode.index()];
        let load = of_setup * setups as f64 + of_run * self.dispatcher.clock(mode.duration) as f64;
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

    fn best_gap(&self, operation: OperationId, charges: Charges) -> (usize, Booking, Holds) {
        let (dispatcher, shop) = (self.dispatcher, self.dispatcher.shop);
        let arrival = dispatcher.worth_starting(operation, &self.line).max(self.floor);
        let (mut best, mut least) = (None, f64::INFINITY);
        for mode in shop.mode_ids(operation) {
            let Mode { machine, duration, .. } = *shop.mode(mode);
            let (bookings, work) = (&self.bookings[machine], dispatcher.clock(duration));
            let [of_setup, of_run] = self.rates[mode.index()];
            let cost = |end: Tick, setup: Tick| {
                (end - arrival) as f64
                    + charges.setup * of_setup * setup as f64
                    + charges.work * of_run * work as f64
            };
            let first = bookings.partition_point(|booking| booking.start < arrival + work);
            let mut previous = first.checked_sub(1).map(|index| &bookings[index]);
            // No crew is free for the run before then.
            let mut staffed = arrival;
            for index in first..=bookings.len() {
                let next = bookings.get(index);
                let previous = std::mem::replace(&mut previous, next);
                if next.is_some_and(|next| {
                    next.start - previous.map_or(staffed, |it| it.end.max(staffed)) < work
                }) {
                    continue;
                }
                let slot = Slot::bare(operation, mode, previous.map(|it| it.operation));
                let free = dispatcher.machine_free(slot, &self.line);
                if cost(free.max(staffed) + work, 0) >= least {
                    break;
                }
                let demand = dispatcher.demand(slot);
                let mut step =
                    dispatcher.time(slot, &demand, Ready::new(free, staffed), &self.line);
                let (mut setup, mut next_setup) = (demand.setup.unwrap_or(0), 0);
                if let Some(next) = next {
                    let change = self.setup(machine, Some(operation), next.operation);
                    next_setup =
                        change + shop.fixed_setup(next.mode).map_or(0, |it| dispatcher.clock(it));
                    setup += change - self.setup(machine, slot.previous, next.operation);
                }
                let calendar = shop.machines[machine].calendar.as_deref();
                let is_good = |end: Tick| {
                    let fits = |next: &Booking| {
                        end + next_setup <= next.start
                            && occupy(calendar, end, next_setup, true).end <= next.start
                    };
                    cost(end, setup) < least && next.is_none_or(fits)
                };
                if !is_good(step.run.end) {
                    continue;
                }
                let mut holds = Holds::new();
                if !shop.needs(mode).is_empty() {
                    let limit = (arrival as f64 + least - cost(arrival, setup)) as Tick;
                    let gap = Gap {
                        slot,
                        bare: step,
                        free,
                        work,
                        added_setup: setup.max(0),
                        latest_end: next.map_or(limit, |it| limit.min(it.start - next_setup)),
                        limit,
                    };
                    match gap.staff(
                        dispatcher,
                        (&self.rota, self.scarcity),
                        &self.line,
                        &mut staffed,
                        &mut holds,
                    ) {
                        Some(found) if is_good(found.run.end) => step = found,
                        _ => continue,
                    }
                }
                let Span { start, end } = step.run;
                let sends_ahead = shop.operations[operation].send_ahead.is_some();
                let first_batch =
                    if sends_ahead { dispatcher.first_batch(slot, start, end) } else { end };
                let booking = Booking { operation, mode, start, first_batch, end };
                // While it pauses for its crew, it keeps its machine from other work.
                let blocked = if holds.is_empty() || end - start == work {
                    0
                } else {
                    Calendar::open_time(calendar, start, end) - work
                };
                let cost = cost(end, setup) + blocked as f64;
                if cost < least {
                    (best, least) = (Some((index, booking, holds)), cost);
                }
            }
        }
        best.expect("there is room behind a machine's last operation")
    }
}
