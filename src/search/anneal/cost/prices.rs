//! What one tick's delay would cost at each point of a plan.
//!
//! They come from one backward pass, and stay good estimates while the plan changes a little.

use super::energy::Energy;
use crate::evaluate::{Phase, makespan};
use crate::model::{AssignmentId, ByAssignment, ByOperation, OperationId, Shop};
use crate::search::anneal::state::{Floats, Source, Times};
use crate::search::parameters::tuning::{AIM_AT_OWN_PRICE, LEAST_SETUP_SHARE};
use crate::time::{FloatLanes, PricedLanes};

pub(crate) struct Prices<S: Source> {
    pub energy: Energy<Floats<S>>,
    /// If an operation's machine, its part, or the resource of an assignment comes a tick later.
    pub machine: ByOperation<Floats<S>>,
    pub part: ByOperation<Floats<S>>,
    pub resource: ByAssignment<Floats<S>>,
    pub of_ends: ByOperation<EndPrice>,
}

/// The mean price of an operation's end, and the share that is not due to the next on its machine.
#[derive(Clone, Copy, Default)]
pub(crate) struct EndPrice {
    pub all: f32,
    pub own: f32,
}

impl<S: Source> Prices<S> {
    pub fn new(shop: &Shop) -> Self {
        let zero = Floats::<S>::default();
        Self {
            energy: Energy::new(shop),
            machine: shop.by_operation(zero),
            part: shop.by_operation(zero),
            resource: shop.by_assignment(zero),
            of_ends: shop.by_operation(EndPrice::default()),
        }
    }

    /// `order` is a topological one, or its last part.
    #[inline(always)]
    pub fn update(&mut self, times: &Times<'_, S>, order: &[OperationId]) {
        let done = times.done.iter().map(
            #[inline(always)]
            |&done| times.since_now(done),
        );
        self.energy.focus(times.since_now(makespan(&times.done)), done);
        for &operation in order.iter().rev() {
            if times.nodes[operation].is_in_flow {
                self.price_in_flow(times, operation);
            } else {
                self.price::<false>(times, operation);
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn price_in_flow(&mut self, times: &Times<'_, S>, operation: OperationId) {
        self.price::<true>(times, operation);
    }

    #[inline(always)]
    fn price<const FLOWS: bool>(&mut self, times: &Times<'_, S>, operation: OperationId) {
        let own = self.of_departure::<FLOWS>(times, operation);
        let all =
            times.sequences.links[operation].next.map_or(own, |next| own + self.machine[next]);
        self.of_ends[operation] =
            EndPrice { all: times.source.average(all), own: times.source.average(own) };
        // Where its last batch decides its end, only its part can delay it.
        let (is_fed, mut of_last_batch) =
            (FLOWS && times.nodes[operation].is_fed, FloatLanes::all(0.0));
        if is_fed {
            of_last_batch =
                all * where_decisive(times.end[operation], times.last_batch_done(operation));
        }
        self.share_out::<FLOWS>(times, operation, all - of_last_batch);
        if is_fed {
            self.part[operation] = self.part[operation] + of_last_batch;
        }
    }

    /// The share of the jobs that are late or nearly so, by their weights.
    pub fn late_share(&self, times: &Times<'_, S>) -> f64 {
        let urgency =
            |(job, &done)| times.source.average(self.energy.urgency(job, times.since_now(done)));
        f64::from(times.done.iter_enumerated().map(urgency).sum::<f32>()) / times.done.len() as f64
    }

    /// What a typical move costs for each mean duration. It delays an operation, and by its
    /// changeovers also all that follows on the machine.
    pub fn of_typical_move(&self) -> f64 {
        let share = (self.energy.setup_share + LEAST_SETUP_SHARE) as f32;
        let sum: f64 = self.of_ends.iter().map(|it| f64::from(it.own + share * it.all)).sum();
        sum / self.of_ends.len() as f64
            + f64::from(self.energy.setup_weight) * self.energy.setup_share
    }

    /// What there is to gain where the operation waits for its machine, and for its resources.
    #[inline]
    pub fn of_waiting(&self, times: &Times<'_, S>, operation: OperationId) -> [f32; 2] {
        let resources = times
            .sequences
            .assignments(operation)
            .map(|id| times.source.average(self.resource[id]));
        let EndPrice { all, own } = self.of_ends[operation];
        let appeal = 1.0 + AIM_AT_OWN_PRICE * own / all.max(f32::MIN_POSITIVE);
        [times.source.average(self.machine[operation]), resources.sum::<f32>()]
            .map(|it| it * appeal)
    }

    /// Hands the price of the operation's end on to whatever was ready last, or nearly so.
    #[inline(always)]
    fn share_out<const FLOWS: bool>(
        &mut self,
        times: &Times<'_, S>,
        operation: OperationId,
        price: Floats<S>,
    ) {
        let (step, arrival, sequences) =
            (times.step::<FLOWS>(operation), times.arrival::<FLOWS>(operation), &times.sequences);
        let steepness = 1.0 / self.energy.softness;
        if !times.nodes[operation].has_crew && step.part_phase == Phase::Run {
            let lead = (step.setup.end - arrival).floats().times(steepness) + FloatLanes::all(0.5);
            self.machine[operation] = lead.at_least(0.0).at_most(1.0) * price;
            self.part[operation] = price - self.machine[operation];
            return;
        }
        let mut price = price;
        for id in sequences.assignments(operation) {
            match step.phases_held(sequences.holds[id].during) {
                Some((_, Phase::Run)) => price = price + self.of_release(times, id),
                Some((_, Phase::Setup)) => {}
                None => self.resource[id] = self.of_release(times, id),
            }
        }
        for (phase, before) in
            [(Phase::Run, step.setup.end), (Phase::Setup, times.machine_free(operation))]
        {
            let nearness = |time: S::Time| {
                (step.ready(phase) - time)
                    .floats()
                    .map(|slack| 1.0 - 2.0 * steepness * slack)
                    .at_least(0.0)
            };
            let held = |id: AssignmentId| step.phases_held(sequences.holds[id].during);
            let awaited = sequences
                .assignments(operation)
                .filter(|&id| held(id).is_some_and(|it| it.0 == phase));
            let part =
                if step.part_phase == phase { nearness(arrival) } else { FloatLanes::all(0.0) };
            let mut total = nearness(before) + part;
            for id in awaited.clone() {
                self.resource[id] = nearness(times.resource_free(id));
                total = total + self.resource[id];
            }
            let each = price * total.map(|total| 1.0 / total);
            awaited.for_each(|id| self.resource[id] = self.resource[id] * each);
            if step.part_phase == phase {
                self.part[operation] = part * each;
            }
            price = nearness(before) * each;
            for id in sequences.assignments(operation) {
                if phase == Phase::Run && held(id).is_some_and(|it| it.1 == Phase::Setup) {
                    price = price + self.of_release(times, id);
                }
            }
        }
        self.machine[operation] = price;
    }

    #[inline(always)]
    fn of_release(&self, times: &Times<'_, S>, id: AssignmentId) -> Floats<S> {
        times.sequences.holds[id].next.map_or(FloatLanes::all(0.0), |next| self.resource[next])
    }

    /// The prices of the operation's successors and of its job.
    #[inline(always)]
    fn of_departure<const FLOWS: bool>(
        &self,
        times: &Times<'_, S>,
        operation: OperationId,
    ) -> Floats<S> {
        let shop = times.sequences.shop;
        let where_last =
            |time, price: Floats<S>| price * where_decisive(time, times.departure(operation));
        let mut price: Floats<S> = FloatLanes::all(0.0);
        for &successor in &shop.successors[operation] {
            let (is_alone, part) = (shop.predecessors[successor].len() == 1, self.part[successor]);
            price = price
                + if is_alone { part } else { where_last(times.arrival::<FLOWS>(successor), part) };
        }
        if let Some(job) = times.nodes[operation].ends {
            let done = times.done[job];
            price = price + where_last(done, self.energy.price(job, times.since_now(done)));
        }
        price
    }
}

/// 1 in the lanes in which `cause` is what sets `time`, and 0 in the rest.
#[inline(always)]
fn where_decisive<L: PricedLanes>(time: L, cause: L) -> L::Floats {
    (time - cause).floats().map(|slack| if slack > 0.0 { 0.0 } else { 1.0 })
}
