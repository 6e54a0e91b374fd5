//! Chromosomes, and the paper's measure of them: the length of the highest ranked path.

use crate::StopReason;
use crate::evaluate::Plan;
use crate::model::{ByJob, ByMachine, ByOperation, MachineId, OperationId, Shop};
use crate::search::parallel::Control;
use crate::sort::Sort;
use crate::time::{Quarters, Triple};

#[derive(Clone, Debug)]
pub(super) struct Individual {
    /// The operations in one sequence that respects each job's order.
    pub genes: Vec<OperationId>,
    pub length: Triple,
}

impl Individual {
    pub fn plan(&self, shop: &Shop) -> Plan {
        Plan::new(shop, self.genes.clone())
    }
}

/// Measures chromosomes, counts that as work, and keeps the last one's graph for the local
/// searches.
pub(super) struct Decoder<'a> {
    control: &'a Control,
    pub shop: &'a Shop,
    /// For each operation: the highest ranked path up to its end, and the step before it there.
    pub end: ByOperation<Triple>,
    pub parent: ByOperation<Option<OperationId>>,
    /// For each operation, the one before it on its machine.
    pub previous: ByOperation<Option<OperationId>>,
    /// The operation that ends the critical path.
    pub last: Option<OperationId>,
    /// For each machine, its busy stretches in order.
    bookings: ByMachine<Vec<(Quarters, Quarters)>>,
}

impl<'a> Decoder<'a> {
    pub fn new(control: &'a Control) -> Self {
        let shop = &*control.shop;
        Self {
            control,
            shop,
            end: shop.by_operation(Triple::ZERO),
            parent: shop.by_operation(None),
            previous: shop.by_operation(None),
            last: None,
            bookings: shop.by_machine(Vec::new()),
        }
    }

    pub fn stop_reason(&self) -> Option<StopReason> {
        let is_spent =
            self.control.settings.work_limit.is_some_and(|limit| self.control.work() >= limit);
        is_spent.then_some(StopReason::WorkLimit).or(self.control.interruption())
    }

    pub fn machine(&self, operation: OperationId) -> MachineId {
        self.shop.modes[operation][0].machine
    }

    pub fn duration(&self, operation: OperationId) -> Triple {
        self.shop.modes[operation][0].duration
    }

    /// Active decoding: each operation in turn takes the first gap on its machine that holds it,
    /// at expected durations. The chromosome is rewritten in order of time.
    pub fn decode(&mut self, genes: &[OperationId]) -> Individual {
        self.bookings.iter_mut().for_each(Vec::clear);
        let mut ends = self.shop.by_operation(Quarters(0));
        let mut timed = Vec::with_capacity(genes.len());
        for &operation in genes {
            let (machine, work) = (self.machine(operation), self.duration(operation).expected());
            let mut start = self.shop.predecessors[operation]
                .first()
                .map_or(Quarters(0), |&predecessor| ends[predecessor]);
            let bookings = &mut self.bookings[machine];
            let mut place = bookings.partition_point(|booking| booking.1 <= start);
            while let Some(&(_, end)) =
                bookings.get(place).filter(|booking| start + work > booking.0)
            {
                (start, place) = (end, place + 1);
            }
            bookings.insert(place, (start, start + work));
            ends[operation] = start + work;
            timed.push((start + start + work, operation));
        }
        // The sort is stable, so operations of zero duration stay in their job's order.
        timed.arrange_by_time(|&(middle, _)| middle.0);
        let genes: Vec<_> = timed.into_iter().map(|(_, operation)| operation).collect();
        if self.stop_reason().is_none() {
            self.control.add_work(1);
        }
        Individual { length: self.trace(&genes), genes }
    }

    /// The highest ranked path. All three criteria add up along a path, so one pass finds it.
    pub fn trace(&mut self, genes: &[OperationId]) -> Triple {
        let mut last_on = self.shop.by_machine(None);
        let mut longest = Triple::ZERO;
        self.last = None;
        for &operation in genes {
            let previous = last_on[self.machine(operation)].replace(operation);
            let in_job = self.shop.predecessors[operation].first().copied();
            let end_of =
                |parent: Option<OperationId>| parent.map_or(Triple::ZERO, |it| self.end[it]);
            let parent =
                if end_of(previous).rank() > end_of(in_job).rank() { previous } else { in_job };
            let end = end_of(parent) + self.duration(operation);
            (self.end[operation], self.parent[operation], self.previous[operation]) =
                (end, parent, previous);
            if end.rank() > longest.rank() {
                (longest, self.last) = (end, Some(operation));
            }
        }
        longest
    }

    /// The chromosome with two neighbours on a machine exchanged, unless that closes a cycle.
    pub fn exchanged(
        &self,
        genes: &[OperationId],
        first: OperationId,
        second: OperationId,
    ) -> Option<Vec<OperationId>> {
        let from = genes.iter().position(|&operation| operation == first)?;
        let to = from + genes[from..].iter().position(|&operation| operation == second)?;
        // What depends on `first` must follow it behind `second`.
        let mut jobs: ByJob<_> = vec![false; self.shop.jobs.len()].into();
        let mut machines = self.shop.by_machine(false);
        let job = |operation: OperationId| self.shop.operations[operation].job;
        jobs[job(first)] = true;
        let (mut result, mut carried) = (genes[..from].to_vec(), vec![first]);
        for &operation in &genes[from + 1..=to] {
            if jobs[job(operation)] || machines[self.machine(operation)] {
                (jobs[job(operation)], machines[self.machine(operation)]) = (true, true);
                carried.push(operation);
            } else {
                result.push(operation);
            }
        }
        (result.last() == Some(&second)).then(|| [&result, &carried, &genes[to + 1..]].concat())
    }

    /// Repeats the first of the listed exchanges that helps, until none does.
    pub fn descend(
        &mut self,
        mut individual: Individual,
        exchanges: impl Fn(&Self, &Individual) -> Vec<(OperationId, OperationId)>,
    ) -> Individual {
        'improved: loop {
            self.trace(&individual.genes);
            for (first, second) in exchanges(self, &individual) {
                if self.stop_reason().is_some() {
                    break;
                }
                let Some(genes) = self.exchanged(&individual.genes, first, second) else {
                    continue;
                };
                let neighbour = self.decode(&genes);
                if neighbour.length.rank() < individual.length.rank() {
                    individual = neighbour;
                    continue 'improved;
                }
            }
            return individual;
        }
    }
}
