//! The makespan of a shop in which only one machine, or one group of them, is scarce at a time.

use std::collections::BinaryHeap;

use crate::evaluate::{Conditions, Demand, Phase, Quantity, Scenarios, Slot, Timeline};
use crate::model::{ByOperation, Calendar, Id, ModeId, OperationId, Rows, Shop};
use crate::sort::Sort;
use crate::time::{BEFORE_ALL, Lanes, Tick, Triple};

/// Enters the earliest end in any mode, on an empty machine that needs no setup, and returns the
/// earliest start.
pub(super) fn play_earliest<S: Scenarios>(
    scenarios: &S,
    operation: OperationId,
    line: &mut Timeline<S::Time>,
) -> S::Time {
    let runs = scenarios.shop().mode_ids(operation).map(|mode| {
        let slot = Slot::bare(operation, mode, None);
        let demand = Demand { setup: None, ..scenarios.demand(slot) };
        let step = scenarios.time(slot, &demand, scenarios.ready(slot, line), line);
        let first_batch = scenarios.first_batch(slot, step.ready(Phase::Run), step.run.end);
        [step.run.start, first_batch, step.run.end]
    });
    let earliest = runs.reduce(|one, other| std::array::from_fn(|it| one[it].earlier(other[it])));
    let [start, first_batch, end] = earliest.expect("an operation has a mode");
    line.first_batch.get_mut(operation).into_iter().for_each(|time| *time = first_batch);
    line.end[operation] = end;
    start
}

/// The shop with certain durations: those of one scenario, or else the expected ones. These are
/// in quarter ticks, so calendars are then left out.
pub(super) struct Relaxation<'a> {
    pub shop: &'a Shop,
    pub scenario: Option<usize>,
    /// For each operation: its earliest start, its least work, and the least time that must follow
    /// it.
    pub pieces: ByOperation<Piece>,
}

impl Scenarios for Relaxation<'_> {
    type Time = Tick;

    #[inline(always)]
    fn conditions(&self, slot: Slot<'_>) -> Conditions<'_> {
        self.scenario.map_or_else(Conditions::default, |_| self.shop.conditions_of(slot))
    }

    fn shop(&self) -> &Shop {
        self.shop
    }

    fn value(&self, _: Quantity, range: Triple) -> Tick {
        self.scenario.map_or_else(|| range.expected().0, |scenario| range.lane(scenario))
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Piece {
    pub head: Tick,
    pub work: Tick,
    pub tail: Tick,
}

impl Piece {
    /// Both as one load that may be split and shared freely.
    pub fn pooled(self, other: Self) -> Self {
        Self {
            head: self.head.min(other.head),
            work: self.work + other.work,
            tail: self.tail.min(other.tail),
        }
    }

    /// When this many like holders, always open, are through with it and its tail.
    pub fn shared_by(self, count: usize) -> Tick {
        self.head + (self.work + count as Tick - 1) / count as Tick + self.tail
    }
}

impl<'a> Relaxation<'a> {
    pub fn new(shop: &'a Shop, scenario: Option<usize>) -> Self {
        let mut relaxation = Self { shop, scenario, pieces: ByOperation::new() };
        let (mut pieces, mut line) = (shop.by_operation(Piece::default()), Timeline::new(shop));
        for &operation in &shop.order {
            let head = play_earliest(&relaxation, operation, &mut line);
            let durations = shop.modes[operation].iter().map(|mode| mode.duration);
            let work =
                durations.map(|range| relaxation.value(Quantity::Work(operation), range)).min();
            pieces[operation] = Piece { head, work: work.unwrap_or(0), tail: 0 };
        }
        for &operation in shop.order.iter().rev() {
            let after = |&it: &OperationId| {
                shop.work_after(operation, it, pieces[it].work) + pieces[it].tail
            };
            let longest = shop.successors[operation].iter().map(after).max().unwrap_or(0);
            pieces[operation].tail = relaxation.departure(operation, longest);
        }
        relaxation.pieces = pieces;
        relaxation
    }

    pub fn makespan(&self) -> Tick {
        let shop = self.shop;
        let paths = self.pieces.iter().map(|piece| piece.head + piece.work + piece.tail);
        // Zero work ignores the calendar, so it must stay out of a bound that follows one.
        let tied = shop.ids().filter(|&id| shop.modes[id].len() == 1 && self.pieces[id].work > 0);
        let queues = Rows::group(
            shop.machines.len(),
            tied.map(|id| (shop.modes[id][0].machine, self.pieces[id])),
        );
        let machines = queues.iter().zip(&shop.machines).map(|(queue, machine)| {
            preemptive_makespan(queue, self.scenario.and(machine.calendar.as_deref()))
        });
        paths
            .chain(machines)
            .chain(self.shared_loads())
            .chain(self.resource_bounds())
            .max()
            .unwrap_or(BEFORE_ALL)
    }

    /// Machines that stand in for each other share their work evenly at best. A fixed setup may
    /// come before the part, so a load that counts those begins now.
    fn shared_loads(&self) -> impl Iterator<Item = Tick> {
        let (shop, groups) = (self.shop, machine_groups(self.shop));
        let mut sizes = vec![0; groups.len()];
        groups.iter().for_each(|&group| sizes[group] += 1);
        let mut loads: Vec<Option<[Piece; 2]>> = vec![None; groups.len()];
        for (id, &piece) in self.pieces.iter_enumerated() {
            let with_setup =
                |mode| self.fixed_setup(id, mode) + self.work(Slot::bare(id, mode, None));
            let work = shop.mode_ids(id).map(with_setup).min().unwrap_or(0);
            let own = [piece, Piece { head: self.now(), work, ..piece }];
            let load = &mut loads[groups[shop.modes[id][0].machine.index()]];
            *load = Some(load.map_or(own, |load| [0, 1].map(|kind| load[kind].pooled(own[kind]))));
        }
        loads.into_iter().zip(sizes).flat_map(|(loads, size)| {
            loads.into_iter().flatten().map(move |load| load.shared_by(size))
        })
    }

    pub fn now(&self) -> Tick {
        self.value(Quantity::Fact, Triple::crisp(self.shop.now))
    }

    pub fn fixed_setup(&self, operation: OperationId, mode: ModeId) -> Tick {
        self.value(Quantity::FixedSetup(operation), self.shop.least_setup(operation, mode))
    }
}

/// For each machine, the first of those that it is linked to through operations with several modes.
fn machine_groups(shop: &Shop) -> Vec<usize> {
    fn root(parents: &mut [usize], mut machine: usize) -> usize {
        while parents[machine] != machine {
            parents[machine] = parents[parents[machine]];
            machine = parents[machine];
        }
        machine
    }
    let mut parents: Vec<_> = (0..shop.machines.len()).collect();
    for pair in shop.modes.iter().flat_map(|modes| modes.windows(2)) {
        let [one, other] = [0, 1].map(|side| root(&mut parents, pair[side].machine.index()));
        parents[one.max(other)] = one.min(other);
    }
    (0..parents.len()).map(|machine| root(&mut parents, machine)).collect()
}

/// Jackson's rule on the holder's open clock: always work on the piece with the longest tail.
pub(super) fn preemptive_makespan(pieces: &[Piece], calendar: Option<&Calendar>) -> Tick {
    let mut pending = pieces.to_vec();
    for piece in &mut pending {
        piece.head = calendar.map_or(piece.head, |calendar| calendar.clock(piece.head));
    }
    pending.arrange_by_time(|piece| -piece.head);
    let mut available = BinaryHeap::new();
    let mut makespan = BEFORE_ALL;
    while let Some(piece) = pending.pop() {
        let mut clock = piece.head;
        available.push((piece.tail, piece.work));
        let next_arrival = pending.last().map_or(Tick::MAX, |next| next.head);
        while clock < next_arrival
            && let Some((tail, work)) = available.pop()
        {
            if clock + work > next_arrival {
                available.push((tail, clock + work - next_arrival));
                break;
            }
            clock += work;
            makespan = makespan
                .max(calendar.map_or(clock, |calendar| calendar.time_reaching(clock)) + tail);
        }
    }
    makespan
}
