//! What a move would cost.
//!
//! Its effects spread from operation to operation, in the topological order. At any point, the
//! prices of the changes that have not spread yet estimate the rest. So a bad move is given up
//! after a few operations. One that is kept must be followed to its end: prices miss the slack
//! that a delay uses up, and a search that trusted them would spend it all. Only in a large
//! plan do they take over, at a far horizon.
//!
//! With resources, a move touches operations that lie far apart. So a glance comes first: it times
//! only those and what lies between them on their own machines and resources.

use super::prices::Prices;
use crate::evaluate::Phase;
use crate::model::{AssignmentId, ByMachine, ByResource, JobId, OperationId, Shop};
use crate::search::anneal::state::{Floats, Link, Node, Relink, Source, SparseOrder, Times, held};
use crate::search::parameters::tuning::{FIRST_ESTIMATE, GLANCE_FROM};
use crate::time::{FloatLanes, PricedLanes};

pub(crate) struct Trial<'a, S: Source> {
    /// One bit for each place whose operation must be timed again.
    stale: Vec<u64>,
    last_stale: usize,
    /// Changes are followed to the places before this one, and priced from there on.
    reach: u32,
    /// In a glance they are also followed along each machine and resource, up to its last touched
    /// operation. A reach counts from the stamp, so a new stamp clears them all.
    machine_reach: ByMachine<u64>,
    resource_reach: ByResource<u64>,
    stamp: u64,
    /// Whether some change was out of reach.
    has_skipped: bool,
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
    pub fn new(shop: &Shop) -> Self {
        Self {
            stale: vec![0; SparseOrder::size(shop.len()).div_ceil(64)],
            last_stale: 0,
            reach: 0,
            machine_reach: shop.by_machine(0),
            resource_reach: shop.by_resource(0),
            stamp: 0,
            has_skipped: false,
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
        self.read_demands(times, prices);
        let of_demands = self.rise;
        let shop = times.sequences.shop;
        let mut is_glance =
            tolerance < f32::INFINITY && shop.has_needs() && shop.len() > GLANCE_FROM;
        loop {
            self.reach = if is_glance { 0 } else { times.sequences.horizon };
            let rise = self.spread(times, prices, tolerance);
            if !is_glance || !self.has_skipped || rise > tolerance {
                return rise;
            }
            self.restore_times(times);
            (self.rise, is_glance) = (of_demands, false);
        }
    }

    /// Times the touched operations, and what they change within reach.
    #[inline(always)]
    fn spread(&mut self, times: &mut Times<'a, S>, prices: &Prices<S>, tolerance: f32) -> f32 {
        self.changed.clear();
        self.ends.clear();
        self.first_batches.clear();
        self.released.clear();
        self.releases.clear();
        self.done.clear();
        let (first, mut front) = (self.mark_touched(times) / 64, u32::MAX);
        // An estimate must have seen all that the move itself changed.
        let last_touched = self.last_stale;
        let mut estimate_at = if self.reach == 0 { usize::MAX } else { FIRST_ESTIMATE };
        let (mut word, mut rise) = (first, 0.0);
        'words: while word <= self.last_stale / 64 {
            let mut ahead = u64::MAX;
            while let bits @ 1.. = self.stale[word] & ahead {
                let place = word * 64 + bits.trailing_zeros() as usize;
                ahead = !(bits ^ (bits - 1));
                let Some(operation) = times.sequences.order.at(place) else { continue };
                self.retime(times, prices, operation);
                if self.ends.len() >= estimate_at && place >= last_touched {
                    rise = self.estimate(times, prices, place as u32 + 1);
                    if rise > tolerance {
                        front = place as u32;
                        break 'words;
                    }
                    estimate_at = 2 * self.ends.len();
                }
            }
            word += 1;
        }
        if front == u32::MAX {
            rise = if self.has_skipped {
                self.estimate(times, prices, front)
            } else {
                times.source.average(self.rise)
            };
        }
        self.stale[first..=self.last_stale / 64].fill(0);
        rise
    }

    #[inline(always)]
    pub fn undo(&mut self, times: &mut Times<'a, S>) {
        self.restore_times(times);
        for (operation, node, work, setup) in &self.demands {
            (times.nodes[*operation], times.work[*operation], times.setup[*operation]) =
                (*node, *work, *setup);
        }
        if S::IS_FIXED {
            times.setup_time = self.setup_time;
        }
        times.sequences.undo();
    }

    #[inline(always)]
    fn restore_times(&self, times: &mut Times<'a, S>) {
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
    }

    /// Reads what the touched operations ask for now, and prices the new links beyond the horizon.
    #[inline(always)]
    fn read_demands(&mut self, times: &mut Times<'a, S>, prices: &Prices<S>) {
        self.demands.clear();
        self.rise = Default::default();
        if S::IS_FIXED {
            self.setup_time = times.setup_time;
        }
        for index in 0..times.sequences.touched.len() {
            let operation = times.sequences.touched[index];
            let (old_setup, old_work) = (times.setup_of(operation), times.work[operation]);
            self.demands.push((
                operation,
                times.nodes[operation],
                old_work,
                times.setup[operation],
            ));
            if times.sequences.is_recast(operation) {
                times.read_conditions(operation);
            }
            times.read_demand(operation);
            let [old, new] = [self.demands[index].1, times.nodes[operation]].map(|it| it.walks);
            if new != old {
                let walks = f32::from(new) - f32::from(old);
                self.rise = self.rise + FloatLanes::all(walks * prices.energy.walk_cost);
            }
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
            if times.sequences.is_beyond_horizon(operation) {
                let longer = (times.setup_of(operation) - old_setup).floats();
                self.rise = self.rise + prices.machine[operation] * longer;
            }
        }
        for &Relink { to, old, new } in &times.sequences.far_links {
            let machine = times.sequences.links[to].machine;
            let delay =
                times.machine_free_after(machine, new) - times.machine_free_after(machine, old);
            self.rise = self.rise + prices.machine[to] * delay.floats();
        }
        for &Relink { to, old, new } in &times.sequences.far_holds {
            let delay = times.resource_free_after(to, new) - times.resource_free_after(to, old);
            self.rise = self.rise + prices.resource[to] * delay.floats();
        }
    }

    /// Returns the first place at which the move changes something.
    #[inline(always)]
    fn mark_touched(&mut self, times: &Times<'a, S>) -> usize {
        let (sequences, mut first) = (&times.sequences, usize::MAX);
        (self.last_stale, self.has_skipped, self.stamp) = (0, false, self.stamp + (1 << 32));
        for &operation in &sequences.touched {
            let place = sequences.order.place[operation];
            self.follow(place, sequences.horizon);
            first = first.min(place as usize);
            if self.reach == 0 && place < sequences.horizon {
                let reach = self.stamp + u64::from(place) + 1;
                let own = &mut self.machine_reach[sequences.links[operation].machine];
                *own = reach.max(*own);
                for id in sequences.assignments(operation) {
                    let own = &mut self.resource_reach[sequences.resources[id]];
                    *own = reach.max(*own);
                }
            }
        }
        first
    }

    /// The reach along a machine or a resource.
    #[inline(always)]
    fn reach_along(&self, stamped: u64) -> u32 {
        self.reach.max(stamped.saturating_sub(self.stamp) as u32)
    }

    /// The operation at this place must be timed again, if it is within reach.
    #[inline(always)]
    fn follow(&mut self, place: u32, reach: u32) {
        let (is_within, place) = (place < reach, place as usize);
        self.stale[place / 64] |= u64::from(is_within) << (place % 64);
        self.last_stale = self.last_stale.max(if is_within { place } else { 0 });
        self.has_skipped |= !is_within;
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
                        let reach =
                            self.reach_along(self.resource_reach[times.sequences.resources[id]]);
                        self.follow(
                            times.sequences.order.place[times.sequences.holds[next].operation],
                            reach,
                        );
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
        if let Link { next: Some(next), machine, .. } = times.sequences.links[operation] {
            self.follow(
                times.sequences.order.place[next],
                self.reach_along(self.machine_reach[machine]),
            );
        }
        for &successor in &times.sequences.shop.successors[operation] {
            self.follow(times.sequences.order.place[successor], self.reach);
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
                self.follow(times.sequences.order.place[successor], self.reach);
            }
        }
    }

    /// The rise in energy, with prices for the operations out of reach, and those from `front` on.
    #[inline(always)]
    fn estimate(&self, times: &Times<'a, S>, prices: &Prices<S>, front: u32) -> f32 {
        let (sequences, mut rise) = (&times.sequences, self.rise);
        let is_ahead = |operation: OperationId| {
            let place = sequences.order.place[operation];
            (place >= front) | (self.stale[place as usize / 64] >> (place % 64) & 1 == 0)
        };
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
