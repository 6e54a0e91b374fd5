//! Tails for tardiness and flow time: a lane for each job, on expected durations.
//!
//! With them a move's estimate covers all jobs at once.
//! They are floats, so "no path" is minus infinity. Rounding can only blur an estimate.

use super::lanes::FuzzyLanes;
use super::tail::Tail;
use super::window::Window;
use crate::evaluate::{Plan, Scenarios, Slopes, Timing};
use crate::model::{Id, JobId, Shop};
use crate::random::Random;
use crate::time::{DRAWS, FloatLanes, Floats, Quarters, Tick, Triple};

/// The share of a length that rounding may take from a path.
const ROUNDING: f32 = 1e-4;

/// For `N` vectors of jobs, in quarter ticks.
#[derive(Clone, Copy)]
pub(super) struct ByJobs<const N: usize>([Floats; N]);

pub(super) struct JobWeights<const N: usize> {
    count: usize,
    due: ByJobs<N>,
    tardiness: ByJobs<N>,
    flow: ByJobs<N>,
    /// None if durations are certain.
    stretches: Option<[f32; 3]>,
}

impl<const N: usize> JobWeights<N> {
    /// The expected `value` of a scenario's stretch.
    #[inline(always)]
    fn expected(&self, value: impl Fn(f32) -> Floats) -> Floats {
        match self.stretches {
            None => value(1.0),
            Some([low, likely, high]) => {
                Quarters::expected([value(low), value(likely), value(high)]).0.times(0.25)
            }
        }
    }
}

/// How much longer than expected the jobs take in each scenario. Without it, a job that is just on
/// time would seem to cost nothing.
fn stretches(shop: &Shop, plan: &Plan) -> Option<[f32; 3]> {
    if shop.is_certain() {
        return None;
    }
    let done = shop.completions(&Timing::of(shop, plan).line.end);
    let totals = [0, 1, 2].map(|scenario| {
        done.iter().map(|done| (done.0[scenario] - shop.now).max(0) as f32).sum::<f32>()
    });
    let expected = Quarters::expected(totals).0 / 4.0;
    (expected > 0.0).then(|| totals.map(|total| total / expected))
}

impl<const N: usize> Default for ByJobs<N> {
    fn default() -> Self {
        Self([Floats::default(); N])
    }
}

impl<const N: usize> ByJobs<N> {
    pub const JOBS: usize = N * DRAWS;

    #[inline(always)]
    fn each(value: impl Fn(usize, usize) -> f32) -> Self {
        let mut vectors = [Floats::default(); N];
        for (index, vector) in vectors.iter_mut().enumerate() {
            *vector = Floats::each(
                #[inline(always)]
                |lane| value(index, lane),
            );
        }
        Self(vectors)
    }

    fn of_jobs(value: impl Fn(JobId) -> f32) -> Self {
        Self::each(|index, lane| value((index * DRAWS + lane).into()))
    }

    #[inline(always)]
    fn with(self, other: Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        Self::each(
            #[inline(always)]
            |index, lane| combine(self.0[index].0[lane], other.0[index].0[lane]),
        )
    }

    #[inline(always)]
    fn of(&self, job: usize) -> f32 {
        self.0[job / DRAWS].0[job % DRAWS]
    }
}

impl<const N: usize> Tail<Tick> for ByJobs<N> {
    const IS_BY_JOB: bool = true;
    type Weights = JobWeights<N>;

    fn weights(window: &Window<'_>) -> JobWeights<N> {
        let shop = window.shop;
        let slopes = Slopes::new(shop, 1.0).jobs;
        let due = |job: JobId| {
            shop.jobs.get(job).and_then(|job| job.due).map_or(0, |due| (due - shop.now).max(0))
        };
        JobWeights {
            count: shop.jobs.len(),
            due: Self::of_jobs(|job| Quarters::crisp(due(job)).0 as f32),
            tardiness: Self::of_jobs(|job: JobId| {
                slopes.get(job).map_or(0.0, |it| it.tardiness as f32)
            }),
            flow: Self::of_jobs(|job: JobId| slopes.get(job).map_or(0.0, |it| it.flow as f32)),
            stretches: stretches(shop, &window.plan),
        }
    }

    fn leaving(time: Triple, job: Option<JobId>) -> Self {
        Self::of_jobs(|lane| {
            if Some(lane) == job { Tick::from_triple(time) as f32 } else { f32::NEG_INFINITY }
        })
    }

    #[inline(always)]
    fn after(self, time: Tick) -> Self {
        let time = time as f32;
        self.with(self, |tail, _| tail + time)
    }

    #[inline(always)]
    fn longer(self, other: Self) -> Self {
        self.with(other, |own, other| if own > other { own } else { other })
    }

    #[inline(always)]
    fn is_within(self, other: Self) -> bool {
        let mut is_longer = false;
        for (own, other) in self.0.iter().zip(&other.0) {
            is_longer |= (0..DRAWS).fold(false, |any, lane| any | (own.0[lane] > other.0[lane]));
        }
        !is_longer
    }

    #[inline(always)]
    fn where_longer(self, other: Self) -> Self {
        self.with(other, |own, other| if own * (1.0 - ROUNDING) > other { own } else { 0.0 })
    }

    #[inline(always)]
    fn completes(&self, time: Tick, lengths: &Self, job: usize) -> bool {
        self.of(job) + time as f32 >= lengths.of(job) * (1.0 - ROUNDING)
    }

    #[inline(always)]
    fn cost(self, weights: &JobWeights<N>) -> Quarters {
        let mut sum = Floats::default();
        for (index, length) in self.0.into_iter().enumerate() {
            let length = length.at_least(0.0);
            let late = weights.expected(
                #[inline(always)]
                |stretch| (length.times(stretch) - weights.due.0[index]).at_least(0.0),
            );
            sum = sum + late * weights.tardiness.0[index] + length * weights.flow.0[index];
        }
        // The limit leaves room for a move's charge.
        Quarters(((sum.mean() * DRAWS as f32) as Tick).min(1 << 60))
    }

    #[inline(always)]
    fn rank(self, weights: &JobWeights<N>) -> (Quarters, Tick, Tick) {
        (self.cost(weights), 0, 0)
    }

    /// Each job by what a tick of its delay costs.
    #[inline(always)]
    fn choose_lane(&self, weights: &JobWeights<N>, random: &mut Random) -> usize {
        let mut slopes = weights.flow;
        for (index, slope) in slopes.0.iter_mut().enumerate() {
            let growth = weights.expected(|stretch| {
                let late = self.0[index].times(stretch) - weights.due.0[index];
                late.map(|late| if late > 0.0 { stretch } else { 0.0 })
            });
            *slope = *slope + growth * weights.tardiness.0[index];
        }
        let total = slopes.0.into_iter().fold(Floats::default(), |sum, slopes| sum + slopes).mean();
        let mut rest = random.unit() as f32 * total * DRAWS as f32;
        let is_chosen = |&job: &usize| {
            rest -= slopes.of(job);
            rest < 0.0
        };
        (0..weights.count).find(is_chosen).unwrap_or(0)
    }

    fn agrees_with(self, window: &Window<'_>) -> bool {
        let shop = window.shop;
        let done = shop.completions(&Timing::of(shop, &window.plan).line.end);
        let agrees = |(job, done): (JobId, &Triple)| {
            let length = Quarters::crisp((done.likely() - shop.now).max(0)).0 as f32;
            (self.of(job.index()) - length).abs() <= length * ROUNDING
        };
        !shop.is_certain() || done.iter_enumerated().all(agrees)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Resolution;
    use crate::{Fuzzy, Instance, Objective};

    #[test]
    fn a_job_that_is_late_only_at_high_durations_has_a_cost() {
        let mut instance = Instance::new();
        instance.set_objective(Objective::Tardiness);
        // Expected, they take 5 and 10. Only the second is ever late: by 10, in the high scenario.
        for (job, [low, likely, high], due) in
            [(0, [2.0, 4.0, 10.0], 50.0), (1, [4.0, 8.0, 20.0], 10.0)]
        {
            instance.add_operation(job, job, Fuzzy { low, likely, high }).unwrap();
            instance.set_due(job, Some(due)).unwrap();
        }
        let shop = Shop::compile(&instance, Resolution::Exact).unwrap();
        let weights =
            ByJobs::<1>::weights(&Window::whole(&shop, Plan::new(&shop, shop.order.clone())));
        let lengths = ByJobs::<1>::of_jobs(|job| *[20.0, 40.0].get(job.index()).unwrap_or(&0.0));

        assert_eq!(weights.stretches, Some([0.4, 0.8, 2.0]));
        assert_eq!(lengths.cost(&weights).0, 10);
        assert_eq!(lengths.choose_lane(&weights, &mut Random::new(1)), 1);
    }
}
