//! Tails for tardiness and flow time: a lane for each job, on expected durations.
//!
//! With them a move's estimate covers all jobs at once.
//! They are floats, so "no path" is minus infinity. Rounding can only blur an estimate.

use std::array::from_fn;

use super::lanes::FuzzyLanes;
use super::tail::Tail;
use super::window::Window;
use crate::evaluate::{Plan, Scenarios, Slopes, Timing};
use crate::model::{Id, JobId, Shop};
use crate::random::Random;
use crate::time::{FloatLanes, Quarters, Registers, Tick, Triple, Vector};

/// The share of a length that rounding may take from a path.
const ROUNDING: f32 = 1e-4;

/// Jobs in one vector.
pub(super) const VECTOR: usize = 16;
/// The jobs behind these have no lane, and count for nothing.
pub(super) const MOST_JOBS: usize = 4 * VECTOR;

/// For `N` vectors of jobs, in quarter ticks.
#[derive(Clone, Copy)]
pub(super) struct ByJobs<R, const N: usize>([R; N]);

pub(super) struct JobWeights<R, const N: usize> {
    count: usize,
    due: ByJobs<R, N>,
    tardiness: ByJobs<R, N>,
    flow: ByJobs<R, N>,
    /// None if durations are certain.
    stretches: Option<[f32; 3]>,
}

impl<R: Registers, const N: usize> JobWeights<R, N> {
    /// The expected `value` of a scenario's stretch.
    #[inline(always)]
    fn expected(&self, value: impl Fn(R) -> R) -> R {
        let Some([low, likely, high]) = self.stretches else { return value(R::splat(1.0)) };
        let likely = value(R::splat(likely));
        value(R::splat(low)).add(likely).add(likely).add(value(R::splat(high))).mul(R::splat(0.25))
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

impl<R: Registers, const N: usize> Default for ByJobs<R, N> {
    #[inline(always)]
    fn default() -> Self {
        Self([R::splat(0.0); N])
    }
}

impl<R: Registers, const N: usize> ByJobs<R, N> {
    #[inline(never)]
    fn of_jobs(value: &dyn Fn(JobId) -> f32) -> Self {
        let vector = |index: usize| R::new(from_fn(|lane| value((index * VECTOR + lane).into())));
        Self(from_fn(vector))
    }

    #[inline(always)]
    fn with(mut self, other: Self, combine: impl Fn(R, R) -> R) -> Self {
        for index in 0..N {
            self.0[index] = combine(self.0[index], other.0[index]);
        }
        self
    }

    #[inline(always)]
    fn of(&self, job: usize) -> f32 {
        self.0[job / VECTOR].values()[job % VECTOR]
    }
}

/// Of all lanes, in one fixed order.
#[inline(always)]
fn total(vector: impl Registers) -> f32 {
    Vector(vector.values()).mean() * VECTOR as f32
}

impl<R: Registers, const N: usize> Tail<Tick> for ByJobs<R, N> {
    const IS_BY_JOB: bool = true;
    type Weights = JobWeights<R, N>;

    fn weights(window: &Window<'_>) -> JobWeights<R, N> {
        let shop = window.shop;
        let slopes = Slopes::new(shop, 1.0).jobs;
        let due = |job: JobId| {
            shop.jobs.get(job).and_then(|job| job.due).map_or(0, |due| (due - shop.now).max(0))
        };
        JobWeights {
            count: shop.jobs.len().min(N * VECTOR),
            due: Self::of_jobs(&|job| Quarters::crisp(due(job)).0 as f32),
            tardiness: Self::of_jobs(&|job: JobId| {
                slopes.get(job).map_or(0.0, |it| it.tardiness as f32)
            }),
            flow: Self::of_jobs(&|job: JobId| slopes.get(job).map_or(0.0, |it| it.flow as f32)),
            stretches: stretches(shop, &window.plan),
        }
    }

    fn leaving(time: Triple, job: Option<JobId>) -> Self {
        Self::of_jobs(&|lane| {
            if Some(lane) == job { Tick::from_triple(time) as f32 } else { f32::NEG_INFINITY }
        })
    }

    #[inline(always)]
    fn after(self, time: Tick) -> Self {
        self.with(Self([R::splat(time as f32); N]), R::add)
    }

    #[inline(always)]
    fn longer(self, other: Self) -> Self {
        self.with(other, R::max)
    }

    #[inline(always)]
    fn is_within(self, other: Self) -> bool {
        let mut is_longer = false;
        for index in 0..N {
            is_longer |= self.0[index].is_anywhere_above(other.0[index]);
        }
        !is_longer
    }

    #[inline(always)]
    fn where_longer(self, other: Self) -> Self {
        self.with(
            other,
            #[inline(always)]
            |own, other| own.and(own.mul(R::splat(1.0 - ROUNDING)).above(other)),
        )
    }

    #[inline(always)]
    fn completes(&self, time: Tick, lengths: &Self, job: usize) -> bool {
        self.of(job) + time as f32 >= lengths.of(job) * (1.0 - ROUNDING)
    }

    #[inline(always)]
    fn cost(self, weights: &JobWeights<R, N>) -> Quarters {
        let zero = R::splat(0.0);
        let mut sum = zero;
        for index in 0..N {
            let length = self.0[index].max(zero);
            let late = weights.expected(
                #[inline(always)]
                |stretch| length.mul(stretch).sub(weights.due.0[index]).max(zero),
            );
            sum = sum.add(late.mul(weights.tardiness.0[index]));
            sum = sum.add(length.mul(weights.flow.0[index]));
        }
        // The limit leaves room for a move's charge.
        Quarters((total(sum) as Tick).min(1 << 60))
    }

    #[inline(always)]
    fn rank(self, weights: &JobWeights<R, N>) -> (Quarters, Tick, Tick) {
        (self.cost(weights), 0, 0)
    }

    /// Each job by what a tick of its delay costs.
    #[inline(always)]
    fn choose_lane(&self, weights: &JobWeights<R, N>, random: &mut Random) -> usize {
        let (mut slopes, mut sum) = (weights.flow, R::splat(0.0));
        for index in 0..N {
            let growth = weights.expected(
                #[inline(always)]
                |stretch| stretch.and(self.0[index].mul(stretch).above(weights.due.0[index])),
            );
            slopes.0[index] = slopes.0[index].add(growth.mul(weights.tardiness.0[index]));
            sum = sum.add(slopes.0[index]);
        }
        let mut rest = random.unit() as f32 * total(sum);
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
        !shop.is_certain() || done.iter_enumerated().take(N * VECTOR).all(agrees)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Resolution;
    use crate::time::{Instructions, VectorKernel};
    use crate::{Fuzzy, Instance, Objective};

    struct Check;

    impl VectorKernel for Check {
        type Output = ();

        fn run<R: Registers>(self) {
            check::<R>();
        }
    }

    #[test]
    fn a_job_that_is_late_only_at_high_durations_has_a_cost() {
        Instructions::BASELINE.run_kernel(Check);
        Instructions::best().run_kernel(Check);
    }

    fn check<R: Registers>() {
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
            ByJobs::<R, 1>::weights(&Window::whole(&shop, Plan::new(&shop, shop.order.clone())));
        let lengths =
            ByJobs::<R, 1>::of_jobs(&|job| *[20.0, 40.0].get(job.index()).unwrap_or(&0.0));

        assert_eq!(weights.stretches, Some([0.4, 0.8, 2.0]));
        assert_eq!(lengths.cost(&weights).0, 10);
        assert_eq!(lengths.choose_lane(&weights, &mut Random::new(1)), 1);
    }
}
