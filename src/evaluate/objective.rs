//! The terms of the objective, in any lanes.

use crate::Objective;
use crate::model::{ByJob, Cost, Job, Shop};
use crate::time::{Lanes, Quarters, Ticks};

/// When the last job is done.
#[inline(always)]
pub(crate) fn makespan<L: Lanes>(done: &ByJob<L>) -> L {
    let mut latest = done.first().map_or(L::crisp(0), |&first| first);
    for &done in done {
        latest = latest.later(done);
    }
    latest
}

impl Job {
    /// Without its weight.
    #[inline(always)]
    pub fn tardiness<L: Lanes>(&self, done: L) -> L {
        self.due.map_or(L::crisp(0), |due| (done - L::crisp(due)).later(L::crisp(0)))
    }
}

impl Shop {
    /// The objective in each lane, from the time at which each job is done.
    #[inline]
    pub fn costs<const N: usize>(&self, done: &ByJob<Ticks<N>>, setup_time: Ticks<N>) -> [Cost; N] {
        let mut costs = [0; N];
        for &(term, factor) in &self.objective.terms {
            let values = self.term(term, done, setup_time);
            costs.iter_mut().zip(values).for_each(|(cost, value)| *cost += factor * value);
        }
        costs
    }

    /// One term in each lane, without its factor.
    #[inline(always)]
    pub fn term<const N: usize>(
        &self,
        term: Objective,
        done: &ByJob<Ticks<N>>,
        setup_time: Ticks<N>,
    ) -> [Cost; N] {
        match term {
            Objective::Makespan => makespan(done).0.map(Cost::from),
            Objective::Tardiness => self.weighted_sum(done, Job::tardiness),
            Objective::LateJobs => {
                self.weighted_sum(done, |job, done| job.tardiness(done).earlier(Ticks::crisp(1)))
            }
            Objective::FlowTime => self.weighted_sum(done, |job, done| {
                (done - Ticks::crisp(job.release)).later(Ticks::ZERO)
            }),
            Objective::SetupTime => setup_time.0.map(Cost::from),
        }
    }

    #[inline(always)]
    fn weighted_sum<const N: usize>(
        &self,
        done: &ByJob<Ticks<N>>,
        of_job: impl Fn(&Job, Ticks<N>) -> Ticks<N>,
    ) -> [Cost; N] {
        let mut sums = [0; N];
        for (job, &done) in self.jobs.iter().zip(done) {
            let values = of_job(job, done);
            if values.0.iter().any(|&value| value > 0) {
                for (sum, value) in sums.iter_mut().zip(values.0) {
                    *sum += Cost::from(job.weight) * Cost::from(value);
                }
            }
        }
        sums
    }

    /// In the host's unit. One division keeps a short decimal short.
    pub fn cost_value(&self, cost: Cost) -> f64 {
        cost as f64 / self.objective.per_unit
    }

    pub fn expected_value(&self, cost: Quarters<Cost>) -> f64 {
        self.cost_value(cost.0) / 4.0
    }
}
