//! A plan's mean objective over a sample of drawn scenarios.

use std::sync::Arc;

use super::drawn::Drawn;
use super::sampler::{Sampler, Variation};
use crate::evaluate::objective::makespan;
use crate::evaluate::open_time::OpenTime;
use crate::evaluate::plan::Plan;
use crate::evaluate::remaining::Remaining;
use crate::evaluate::scenarios::{Quantity, Scenarios, Timeline};
use crate::evaluate::score::{Mean, Score};
use crate::model::{ByJob, Resolution, Shop};
use crate::time::{
    DRAWS, DrawnLanes, Instructions, Lanes, NARROW_TICKS, Narrow, Tick, Ticks, Wide,
};
use crate::{Instance, Objective, Result};

/// Tardiness comes mostly from bad runs, so a search learns more from a batch whose common factors
/// are this many standard deviations higher. That holds from a correlation of 1/4 on.
const ADVERSITY: f64 = 1.2;
/// With long tails or breakdowns, few scenarios are this many times as long as the high one.
const ROOM_FOR_TAILS: Tick = 4;

/// The remaining work as the `simulated` criterion sees it.
pub(crate) struct SampledShop {
    /// On ticks that are fine enough for values between the given ones.
    pub fine: Remaining,
    sampler: Sampler,
    adverse_sampler: Sampler,
    pub instructions: Instructions,
    /// Keeps to wide lanes even where narrow ones would do.
    pub is_scalar: bool,
    may_exceed_high: bool,
    /// Fine ticks in one tick of the shop that plans are scored in.
    pub refinement: f64,
}

/// A fixed set of scenarios.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub seed: u64,
    pub batches: usize,
}

impl SampledShop {
    pub fn new(
        instance: &Instance,
        shop: &Shop,
        instructions: Instructions,
        is_scalar: bool,
    ) -> Result<Self> {
        let fine = Remaining::new(Arc::new(Shop::compile(instance, Resolution::Drawn)?));
        let variation @ Variation { correlation, .. } = Variation::of(instance);
        let has_due_dates = [Objective::Tardiness, Objective::LateJobs]
            .into_iter()
            .any(|term| shop.objective.has(term));
        let adversity =
            if has_due_dates { ADVERSITY * (4.0 * correlation).sqrt().min(1.0) } else { 0.0 };
        Ok(Self {
            refinement: fine.shop.scale.per_unit() / shop.scale.per_unit(),
            fine,
            sampler: Sampler::for_search(variation, 0.0, instructions),
            adverse_sampler: Sampler::for_search(variation, adversity, instructions),
            instructions,
            is_scalar,
            may_exceed_high: instance.may_exceed_high(),
        })
    }

    /// A batch for a search, whose lanes count by their weights.
    pub fn batch<L: DrawnLanes>(&self, seed: u64, batch: usize) -> Drawn<'_, L> {
        Drawn::new(&self.fine, self.adverse_sampler.batch(seed, batch))
    }

    /// Whether narrow lanes hold a plan with this score that becomes so many times as long.
    pub fn fits_narrow_lanes(&self, score: &Score, growth: Tick) -> bool {
        let span = (score.makespan.high() as f64 * self.refinement) as Tick - self.fine.shop.now;
        let growth = growth * if self.may_exceed_high { ROOM_FOR_TAILS } else { 1 };
        span < NARROW_TICKS / growth
    }

    /// `score` is the plan's in the three scenarios.
    pub fn mean(&self, plan: &Plan, score: &Score, sample: Sample) -> Mean {
        let narrow = (!self.is_scalar && self.fits_narrow_lanes(score, 1))
            .then(|| self.mean_in::<Narrow>(plan, sample));
        narrow.flatten().or_else(|| self.mean_in::<Wide>(plan, sample)).unwrap_or_default()
    }

    /// `None` if the lanes are too narrow, which wide ones never are.
    fn mean_in<L: DrawnLanes + OpenTime>(&self, plan: &Plan, sample: Sample) -> Option<Mean> {
        let shop = &*self.fine.shop;
        let (slots, now): (Vec<_>, _) = (plan.slots(shop).collect(), Ticks::crisp(shop.now));
        let counts_setups = shop.objective.has(Objective::SetupTime);
        let (mut line, mut done, mut sum) = (Timeline::new(shop), ByJob::new(), Mean::default());
        for batch in 0..sample.batches {
            let drawn = Drawn::<L>::new(&self.fine, self.sampler.batch(sample.seed, batch));
            drawn.rewind(&mut line);
            // A job may have been done long ago, which narrow lanes cannot hold.
            let floors = shop
                .jobs
                .iter_enumerated()
                .map(|(id, job)| drawn.wide_time(Quantity::Floor(id), job.floor));
            done.clear();
            done.extend(floors.map(|floor| widened(floor) + now));
            let mut setup_time = widened(drawn.frozen_setup_time);
            let fits = L::run(
                self.instructions,
                #[inline(always)]
                || {
                    for &slot in &slots {
                        let operation = &shop.operations[slot.operation];
                        drawn.advance(slot, &mut line);
                        let end = line.end[slot.operation];
                        if self.may_exceed_high && !end.earlier(L::crisp(L::MOST - 1)).is_same(end)
                        {
                            return false;
                        }
                        if counts_setups && let Some(setup) = drawn.setup(slot) {
                            setup_time = setup_time + widened(setup);
                        }
                        if operation.ends_job {
                            let done: &mut Ticks<DRAWS> = &mut done[operation.job];
                            *done = done.later(widened(drawn.departure(slot.operation, end)) + now);
                        }
                    }
                    true
                },
            );
            if !fits {
                return None;
            }
            sum.objective +=
                shop.costs(&done, setup_time).map(|cost| cost as f64).iter().sum::<f64>();
            sum.makespan += makespan(&done).0.map(|time| time as f64).iter().sum::<f64>();
        }
        let runs = (sample.batches * DRAWS) as f64;
        Some(Mean {
            objective: sum.objective / (runs * shop.objective.per_unit),
            makespan: sum.makespan / runs,
        })
    }
}

#[inline(always)]
fn widened(time: impl Lanes) -> Ticks<DRAWS> {
    Ticks::from_fn(|lane| time.lane(lane))
}
