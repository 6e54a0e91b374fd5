//! A plan's times in the scenarios at hand.

use super::links::{Link, Sequences};
use super::source::{Floats, Source};
use crate::evaluate::{
    Conditions, Demand, Phase, Plan, Quantity, Ready, Step, share_done, time_step,
};
use crate::model::{
    AssignmentId, ByAssignment, ByJob, ByOperation, Feed, Feeder, JobId, MachineId, Operation,
    OperationId, Rows, Rule, Shop,
};
use crate::time::{Lanes, PricedLanes, Tick};

pub(crate) struct Times<'a, S: Source> {
    pub sequences: Sequences<'a>,
    pub source: S,
    pub nodes: ByOperation<Node<'a>>,
    pub end: ByOperation<S::Time>,
    /// Read only where the node sends ahead.
    pub first_batch: ByOperation<S::Time>,
    /// When each assignment leaves its resource free.
    pub release: ByAssignment<S::Time>,
    pub work: ByOperation<S::Time>,
    /// Read only where the node has one.
    pub setup: ByOperation<S::Time>,
    wait: ByOperation<S::Time>,
    earliest: ByOperation<S::Time>,
    pub done: ByJob<S::Time>,
    /// Of all operations. Kept only in fixed scenarios, whose lanes are wide enough.
    pub setup_time: S::Time,
    /// The operations that each job's completion depends on.
    last_operations: Rows<JobId, OperationId>,
}

/// Says which of an operation's vectors matter, so that the others need not be read.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    conditions: Conditions<'a>,
    pub has_setup: bool,
    pub has_crew: bool,
    /// See [`Sequences::walks_to`].
    pub walks: u8,
    has_wait: bool,
    has_earliest: bool,
    pub is_fed: bool,
    pub sends_ahead: bool,
    /// Whether it or a successor is fed. Only then do methods with `FLOWS` need that to be true, which
    /// keeps calls out of the kernels: see [`crate::evaluate::Scenarios::advance`].
    pub is_in_flow: bool,
    pub ends: Option<JobId>,
}

impl<'a, S: Source> Times<'a, S> {
    /// The times are not worked out until [`Self::retime_all`].
    pub fn new(shop: &'a Shop, plan: &Plan, source: S) -> Self {
        let nodes = shop.operations.iter().zip(shop.predecessors.iter()).map(
            |(operation, predecessors)| {
                let implies = |&it: &OperationId| {
                    shop.operations[it].earliest.low() >= operation.earliest.high()
                };
                Node {
                    conditions: Conditions::default(),
                    has_setup: false,
                    has_crew: false,
                    walks: 0,
                    has_wait: operation.wait.high() > 0,
                    has_earliest: !predecessors.iter().any(implies),
                    is_in_flow: false,
                    is_fed: operation.is_fed,
                    sends_ahead: operation.send_ahead.is_some(),
                    ends: operation.ends_job.then_some(operation.job),
                }
            },
        );
        let last_operations = shop.ids().filter(|&id| shop.operations[id].ends_job);
        let zero = S::Time::default();
        let mut nodes: ByOperation<_> = nodes.collect();
        for id in shop.ids() {
            let feeds = shop.successors[id].iter().any(|&it| shop.operations[it].is_fed);
            nodes[id].is_in_flow = feeds || nodes[id].is_fed || nodes[id].sends_ahead;
        }
        let mut times = Self {
            sequences: Sequences::new(shop, plan),
            source,
            nodes,
            end: shop.by_operation(zero),
            first_batch: if shop.uses(Rule::SendAhead) {
                shop.by_operation(zero)
            } else {
                ByOperation::new()
            },
            release: shop.by_assignment(zero),
            work: shop.by_operation(zero),
            setup: shop.by_operation(zero),
            wait: shop.by_operation(zero),
            earliest: shop.by_operation(zero),
            done: vec![zero; shop.jobs.len()].into(),
            setup_time: zero,
            last_operations: Rows::group(
                shop.jobs.len(),
                last_operations.map(|id| (shop.operations[id].job, id)),
            ),
        };
        shop.ids().for_each(|id| times.read_conditions(id));
        times
    }

    /// Times the whole plan, given in a topological order, in the present scenarios.
    #[inline(always)]
    pub fn retime_all(&mut self, order: &[OperationId]) {
        let shop = self.sequences.shop;
        self.setup_time = S::Time::default();
        for &operation in order {
            self.read_demand(operation);
            let Operation { earliest, wait, .. } = shop.operations[operation];
            if self.nodes[operation].has_wait {
                self.wait[operation] = self.source.value(Quantity::Wait(operation), wait);
            }
            if self.nodes[operation].has_earliest {
                self.earliest[operation] =
                    self.source.value(Quantity::Earliest(operation), earliest);
            }
            if self.nodes[operation].is_in_flow {
                self.enter_in_flow(operation);
            } else {
                self.enter::<false>(operation);
            }
            if S::IS_FIXED {
                self.setup_time = self.setup_time + self.setup_of(operation);
            }
        }
        for job in self.done.keys() {
            self.done[job] = self.completion(job);
        }
    }

    /// Whether the ends are those that the shared rules give when asked afresh.
    pub fn agrees_with_reference(&self) -> bool {
        let (mut plan, mut line) = (Plan::default(), self.source.timeline());
        self.sequences.write_to(&mut plan);
        plan.slots(self.sequences.shop).all(|slot| {
            let is_admitted = self.sequences.shop.admits(slot.mode, slot.crew);
            is_admitted
                && held(self.source.play(slot, &mut line).run.end) == self.end[slot.operation]
        })
    }

    /// Must follow each change of the operation's mode or crew.
    pub fn read_conditions(&mut self, operation: OperationId) {
        let (slot, node) = (self.sequences.slot(operation), &mut self.nodes[operation]);
        node.conditions = self.sequences.shop.conditions_of(slot);
        node.has_crew = !slot.crew.is_empty();
    }

    #[inline(always)]
    pub fn read_demand(&mut self, operation: OperationId) {
        let (slot, node) = (self.sequences.slot(operation), &mut self.nodes[operation]);
        let setup = self.source.setup(slot);
        node.has_setup = setup.is_some();
        node.walks = if node.has_crew { self.sequences.walks_to(operation) } else { 0 };
        self.work[operation] = self.source.work(slot);
        if let Some(setup) = setup {
            self.setup[operation] = setup;
        }
    }

    #[inline(always)]
    pub fn setup_of(&self, operation: OperationId) -> S::Time {
        if self.nodes[operation].has_setup { self.setup[operation] } else { S::Time::default() }
    }

    #[inline(always)]
    fn enter<const FLOWS: bool>(&mut self, operation: OperationId) {
        let step = self.step::<FLOWS>(operation);
        self.end[operation] = held(step.run.end);
        if FLOWS && self.nodes[operation].sends_ahead {
            self.first_batch[operation] =
                self.first_batch_of(operation, step.ready(Phase::Run), step.run.end);
        }
        for id in self.sequences.assignments(operation) {
            self.release[id] = self.release_after(&step, id);
        }
    }

    #[cold]
    #[inline(never)]
    fn enter_in_flow(&mut self, operation: OperationId) {
        self.enter::<true>(operation);
    }

    #[inline(always)]
    pub fn step<const FLOWS: bool>(&self, operation: OperationId) -> Step<S::Time> {
        let Node { conditions, has_setup, has_crew, is_fed, .. } = self.nodes[operation];
        let mut ready = Ready::new(self.machine_free(operation), self.arrival::<FLOWS>(operation));
        if has_crew {
            for id in self.sequences.assignments(operation) {
                ready.add(self.sequences.holds[id].during, self.resource_free(id));
            }
        }
        let setup = if has_setup { Some(self.setup[operation]) } else { None };
        let mut step = time_step(&Demand { conditions, setup, work: self.work[operation] }, ready);
        if FLOWS && is_fed {
            step.run.end = step.run.end.later(self.last_batch_done(operation));
        }
        step
    }

    /// Of a run that may begin at `ready` and is over at `end`.
    #[inline(never)]
    pub fn first_batch_of(&self, operation: OperationId, ready: S::Time, end: S::Time) -> S::Time {
        let share =
            self.sequences.shop.early_share(operation, self.sequences.links[operation].mode);
        let (conditions, work) = (self.nodes[operation].conditions, self.work[operation]);
        held(share.map_or(end, |share| share_done(conditions, ready, work, share)))
    }

    /// The earliest end that the operation's feeds allow.
    #[inline(never)]
    pub fn last_batch_done(&self, operation: OperationId) -> S::Time {
        let (conditions, work) = (self.nodes[operation].conditions, self.work[operation]);
        let done = self.sequences.shop.feeds_of(operation).map(|(number, feed)| {
            share_done(conditions, self.last_batch(number, feed), work, feed.share)
        });
        done.fold(S::Time::crisp(self.source.origin()), Lanes::later)
    }

    fn last_batch(&self, number: usize, feed: Feed) -> S::Time {
        match feed.from {
            Feeder::Operation(from) => self.departure(from),
            Feeder::Outside(time) => self.source.value(Quantity::LastBatch(number), time),
        }
    }

    #[inline(always)]
    pub fn machine_free(&self, operation: OperationId) -> S::Time {
        let Link { machine, previous, .. } = self.sequences.links[operation];
        self.machine_free_after(machine, previous)
    }

    #[inline(always)]
    pub fn machine_free_after(&self, machine: MachineId, previous: Option<OperationId>) -> S::Time {
        match previous {
            Some(previous) => self.end[previous],
            None => self.source.machine_free_from(machine),
        }
    }

    /// When the assignment's resource is free for it.
    #[inline(always)]
    pub fn resource_free(&self, id: AssignmentId) -> S::Time {
        self.resource_free_after(id, self.sequences.holds[id].previous)
    }

    #[inline(always)]
    pub fn resource_free_after(&self, id: AssignmentId, previous: Option<AssignmentId>) -> S::Time {
        match previous {
            Some(previous) => self.release[previous],
            None => self.source.resource_free_from(self.sequences.resources[id]),
        }
    }

    #[inline(always)]
    pub fn release_after(&self, step: &Step<S::Time>, id: AssignmentId) -> S::Time {
        held(step.release(self.sequences.holds[id].during, self.resource_free(id)))
    }

    #[inline(always)]
    pub fn arrival<const FLOWS: bool>(&self, operation: OperationId) -> S::Time {
        let mut arrival = if self.nodes[operation].has_earliest {
            self.earliest[operation]
        } else {
            S::Time::crisp(self.source.origin())
        };
        if FLOWS && self.nodes[operation].is_fed {
            return arrival.later(self.first_pieces(operation));
        }
        for &predecessor in &self.sequences.shop.predecessors[operation] {
            arrival = arrival.later(self.departure(predecessor));
        }
        arrival
    }

    /// When an operation that is fed has what it needs to start from all its predecessors.
    fn first_pieces(&self, operation: OperationId) -> S::Time {
        let predecessors = self.sequences.shop.predecessors[operation].iter();
        let times = predecessors.map(|&it| self.after_wait(it, *self.awaited(it, operation)));
        times.fold(S::Time::crisp(self.source.origin()), Lanes::later)
    }

    /// When the pieces are done that `from` must hand to `to` before that can start.
    #[inline(always)]
    fn awaited(&self, from: OperationId, to: OperationId) -> &S::Time {
        let flows = self.nodes[to].is_fed && self.nodes[from].sends_ahead;
        if flows { &self.first_batch[from] } else { &self.end[from] }
    }

    /// In the typical lane. Work that is fed counts as arriving only when it could run without a
    /// wait, so that its end is its start plus its work.
    #[inline]
    pub fn typical_arrival(&self, operation: OperationId) -> Tick {
        let mut arrival = if self.nodes[operation].has_earliest {
            self.earliest[operation].lane(S::TYPICAL)
        } else {
            self.source.origin()
        };
        for &it in &self.sequences.shop.predecessors[operation] {
            let wait = if self.nodes[it].has_wait { self.wait[it].lane(S::TYPICAL) } else { 0 };
            arrival = arrival.max(self.awaited(it, operation).lane(S::TYPICAL) + wait);
        }
        if self.nodes[operation].is_fed {
            let work = self.work[operation].lane(S::TYPICAL);
            for (number, feed) in self.sequences.shop.feeds_of(operation) {
                let last = self.last_batch(number, feed).lane(S::TYPICAL);
                arrival = arrival.max(last + feed.share.of(work) - work);
            }
        }
        arrival
    }

    #[inline(always)]
    pub fn completion(&self, job: JobId) -> S::Time {
        let mut done = self.source.value(Quantity::Floor(job), self.sequences.shop.jobs[job].floor);
        for &last in &self.last_operations[job] {
            done = done.later(self.departure(last));
        }
        done
    }

    #[inline(always)]
    pub fn departure(&self, operation: OperationId) -> S::Time {
        self.after_wait(operation, self.end[operation])
    }

    #[inline(always)]
    fn after_wait(&self, operation: OperationId, done: S::Time) -> S::Time {
        if self.nodes[operation].has_wait { done + self.wait[operation] } else { done }
    }

    #[inline(always)]
    pub fn since_now(&self, time: S::Time) -> Floats<S> {
        (time - S::Time::crisp(self.source.origin())).floats()
    }
}

/// Only a hopeless move reaches the limit of the lanes, and it must not overflow them.
#[inline(always)]
pub(crate) fn held<L: PricedLanes>(end: L) -> L {
    end.earlier(L::crisp(2 * L::MOST))
}
