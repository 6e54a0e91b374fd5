//! What a move would cost.
//!
//! Its effects spread from operation to operation, in the topological order. At any point, the
//! prices of the changes that have not spread yet estimate the rest. So a bad move is given up
//! after a few operations. One that is kept must be followed to its end: prices miss the slack
//! that a delay uses up, and a search that trusted them would spend it all.

use super::prices::Prices;
use crate::evaluate::Phase;
use crate::model::{AssignmentId, JobId, OperationId};
use crate::search::anneal::state::{Floats, Node, Source, SparseOrder, Times, held};
use crate::search::parameters::tuning::FIRST_ESTIMATE;
use crate::time::{FloatLanes, PricedLanes};

pub(crate) struct Trial<'a, S: Source> {
    /// One bit for each place whose operation must be timed again.
    stale: Vec<u64>,
    last_stale: usize,
    /// What the move replaced.
    demands: Vec<(OperationId, Node<'a>, S::Time, S::Time)>,
    pub changed: Vec<OperationId>,
    ends: Vec<S::Time>,
    first_batches: Vec<(OperationId, S::Time)>,
    released: Vec<AssignmentId>,
    releases: Vec<S::Time>,
    done: Vec<(JobId, S::Time)>,
    setup_time: S::Time,
    /// The rise in energy that is certain so far.
    rise: Floats<S>,
}

impl<'a, S: Source> Trial<'a, S> {
    pub fn new(operations: usize) -> Self {
        Self {
            stale: vec![0; SparseOrder::size(operations).div_ceil(64)],
            last_stale: 0,
            demands: Vec::new(),
            changed: Vec::new(),
            ends: Vec::new(),
            first_batches: Vec::new(),
            released: Vec::new(),
            releases: Vec::new(),
            done: Vec::new(),
            setup_time: Default::default(),
            rise: Default::default(),
        }
    }

    /// Times the changed orders, and returns the rise in energy. Once that seems to be above
    /// `tolerance` it may stop, and the move must be undone.
    #[inline(always)]
    pub fn run(&mut self, times: &mut Times<'a, S>, prices: &Prices<S>, tolerance: f32) -> f32 {
        let mut word = self.begin(times, prices) / 64;
        // An estimate must have seen all that the move itself changed.
        let (last_touched, mut estimate_at) = (self.last_stale, FIRST_ESTIMATE);
        while word <= self.last_stale / 64 {
            while self.stale[word] != 0 {
                let place = word * 64 + self.stale[word].trailing_zeros() as usize;
                self.stale[word] &= self.stale[word] - 1;
                let Some(operation) = times.sequences.order.at(place) else { continue };
                self.retime(times, prices, operation);
                if self.ends.len() >= estimate_at && place >= last_touched {
                    let rise = self.estimate(times, prices, place as u32 + 1);
                    if rise > tolerance {
                        self.stale[word..=self.last_stale / 64].fill(0);
                        return rise;
                    }
                    estimate_at = 2 * self.ends.len();
                }
            }
            word += 1;
        }
        times.source.average(self.rise)
    }

    #[inline(always)]
    pub fn undo(&mut self, times: &mut Times<'a, S>) {
        for index in 0..self.changed.len() {
            times.end[self.changed[index]] = self.ends[index];
        }
        for index in 0..self.released.len() {
            times.release[self.released[index]] = self.releases[index];
        }
        for (operation, time) in &self.first_batches {
            times.first_batch[*operation] = *time;
        }
        for (job, done) in self.done.iter().rev() {
            times.done[*job] = *done;
        }
        for (operation, node, work, setup) in &self.demands {
            (times.nodes[*operation], times.work[*operation], times.setup[*operation]) =
                (*node, *work, *setup);
        }
        if S::IS_FIXED {
            times.setup_time = self.setup_time;
        }
        times.sequences.undo();
    }

    /// Returns the first place at which the move changes something.
    #[inline(always)]
    fn begin(&mut self, times: &mut Times<'a, S>, prices: &Prices<S>) -> usize {
        self.demands.clear();
        self.changed.clear();
        self.ends.clear();
        self.first_batches.clear();
        self.released.clear();
        self.releases.clear();
        self.done.clear();
        (self.rise, self.last_stale) = (Default::default(), 0);
        if S::IS_FIXED {
            self.setup_time = times.setup_time;
        }
        let mut first = usize::MAX;
        for index in 0..times.sequences.touched.len() {
            let operation = times.sequences.touched[index];
            let (old_setup, old_work) = (times.setup_of(operation), times.work[operation]);
            self.demands.push((
                operation,
                times.nodes[operation],
                old_work,
                times.setup[operation],
            ));
            times.read_demand(operation);
            if S::IS_FIXED {
                times.setup_time = times.setup_time + times.setup_of(operation) - old_setup;
            }
            if prices.energy.setup_weight > 0.0 {
                let setup = (times.setup_of(operation) - old_setup).floats();
                let work = (times.work[operation] - old_work).floats();
                self.rise = self.rise
                    + setup.times(prices.energy.setup_weight)
                    + work.times(prices.energy.work_weight);
            }
            first = first.min(self.mark(times, operation));
        }
        first
    }

    /// Returns the operation's place.
    #[inline(always)]
    fn mark(&mut self, times: &Times<'a, S>, operation: OperationId) -> usize {
        let place = times.sequences.order.place[operation] as usize;
        self.stale[place / 64] |= 1 << (place % 64);
        self.last_stale = self.last_stale.max(place);
        place
    }

    #[inline(always)]
    fn retime(&mut self, times: &mut Times<'a, S>, prices: &Prices<S>, operation: OperationId) {
        if times.nodes[operation].is_in_flow {
            self.retime_in_flow(times, prices, operation);
        } else {
            self.retime_as::<false>(times, prices, operation);
        }
    }

    #[cold]
    #[inline(never)]
    fn retime_in_flow(
        &mut self,
        times: &mut Times<'a, S>,
        prices: &Prices<S>,
        operation: OperationId,
    ) {
        self.retime_as::<true>(times, prices, operation);
    }

    #[inline(always)]
    fn retime_as<const FLOWS: bool>(
        &mut self,
        times: &mut Times<'a, S>,
        prices: &Prices<S>,
        operation: OperationId,
    ) {
        let step = times.step::<FLOWS>(operation);
        if times.nodes[operation].has_crew {
            for id in times.sequences.assignments(operation) {
                let release = times.release_after(&step, id);
                if !release.is_same(times.release[id]) {
                    self.released.push(id);
                    self.releases.push(std::mem::replace(&mut times.release[id], release));
                    if let Some(next) = times.sequences.holds[id].next {
                        self.mark(times, times.sequences.holds[next].operation);
                    }
                }
            }
        }
        if FLOWS && times.nodes[operation].sends_ahead {
            let first = times.first_batch_of(operation, step.ready(Phase::Run), step.run.end);
            self.send_ahead(times, operation, first);
        }
        let end = held(step.run.end);
        if end.is_same(times.end[operation]) {
            return;
        }
        self.changed.push(operation);
        self.ends.push(std::mem::replace(&mut times.end[operation], end));
        if let Some(next) = times.sequences.links[operation].next {
            self.mark(times, next);
        }
        for &successor in &times.sequences.shop.successors[operation] {
            self.mark(times, successor);
        }
        if let Some(job) = times.nodes[operation].ends {
            let done = times.completion(job);
            let old = std::mem::replace(&mut times.done[job], done);
            self.rise =
                self.rise + prices.energy.rise(job, times.since_now(old), times.since_now(done));
            self.done.push((job, old));
        }
    }

    fn send_ahead(&mut self, times: &mut Times<'a, S>, operation: OperationId, first: S::Time) {
        let old = std::mem::replace(&mut times.first_batch[operation], first);
        if !first.is_same(old) {
            self.first_batches.push((operation, old));
            for &successor in &times.sequences.shop.successors[operation] {
                self.mark(times, successor);
            }
        }
    }

    /// The rise in energy, with the operations from the place `front` on reduced to their prices.
    #[inline(always)]
    fn estimate(&self, times: &Times<'a, S>, prices: &Prices<S>, front: u32) -> f32 {
        let (sequences, mut rise) = (&times.sequences, self.rise);
        let is_ahead = |operation: OperationId| sequences.order.place[operation] >= front;
        for index in 0..self.changed.len() {
            let (operation, old) = (self.changed[index], &self.ends[index]);
            if let Some(next) = sequences.links[operation].next
                && is_ahead(next)
            {
                rise = rise + prices.machine[next] * (times.end[operation] - *old).floats();
            }
            for &successor in &sequences.shop.successors[operation] {
                if is_ahead(successor) {
                    rise = rise + prices.part[successor] * (times.end[operation] - *old).floats();
                }
            }
        }
        for index in 0..self.released.len() {
            let (id, old) = (self.released[index], &self.releases[index]);
            if let Some(next) = sequences.holds[id].next
                && is_ahead(sequences.holds[next].operation)
            {
                rise = rise + prices.resource[next] * (times.release[id] - *old).floats();
            }
        }
        times.source.average(rise)
    }
}
