//! The rule that orders the jobs for booking, with factors that a search can tune.

use super::queue::{Customer, turns};
use super::timetable::Charges;
use crate::evaluate::{JobSlopes, Slopes};
use crate::model::{ByJob, Id, Job, ModeId};
use crate::random::Random;
use crate::search::start::dispatcher::Dispatcher;
use crate::time::{Lanes, Triple};

/// Even a job that passes no bottleneck takes this share of a mean job's time from the others.
const LEAST_LOAD: f64 = 0.1;

/// On the dispatcher's clock, from now.
pub(super) struct JobFacts {
    pub due: f64,
    pub slopes: JobSlopes,
    work: f64,
    /// Its share of the time that the bottlenecks need.
    load: f64,
    release: f64,
}

impl JobFacts {
    /// With a job's mean work. `rates` and `span` say how scarce each mode's time is, and how long
    /// the bottlenecks need for all jobs.
    pub fn of_all(
        dispatcher: &Dispatcher<'_>,
        rates: &[[f64; 2]],
        span: f64,
    ) -> (ByJob<Self>, f64) {
        let shop = dispatcher.shop;
        let since_now =
            |time| (dispatcher.clock(time) - dispatcher.clock(Triple::crisp(shop.now))) as f64;
        let latest = shop.jobs.iter().filter_map(|job| job.due).max().unwrap_or(shop.now);
        let of = |job: &Job| Self {
            due: since_now(Triple::crisp(job.due.unwrap_or(latest))).max(0.0),
            work: 0.0,
            load: 0.0,
            slopes: JobSlopes::default(),
            release: f64::MAX,
        };
        let mut facts: ByJob<_> = shop.jobs.iter().map(of).collect();
        let load = |mode: ModeId| {
            rates[mode.index()][1] * dispatcher.clock(shop.mode(mode).duration) as f64
        };
        for (id, operation) in shop.operations.iter_enumerated() {
            let job = &mut facts[operation.job];
            job.work += dispatcher.clock(shop.shortest(id)) as f64;
            job.load += shop.mode_ids(id).map(load).fold(f64::MAX, f64::min);
            job.release = job.release.min(since_now(operation.earliest));
        }
        let count = facts.len() as f64;
        let mean_work = (facts.iter().map(|job| job.work).sum::<f64>() / count).max(1.0);
        let mean_load = (facts.iter().map(|job| job.load).sum::<f64>() / count).max(1e-9);
        let slopes = Slopes::new(shop, mean_work / dispatcher.clock(Triple::crisp(1)) as f64);
        for (job, &slopes) in facts.iter_mut().zip(&slopes.jobs) {
            job.slopes = slopes;
            // A job with nothing left to do has no release.
            (job.load, job.release) = if job.release == f64::MAX {
                (0.0, 0.0)
            } else {
                (
                    span / count * (job.load / mean_load + LEAST_LOAD) / (1.0 + LEAST_LOAD),
                    job.release,
                )
            };
        }
        (facts, mean_work)
    }
}

/// Its factors are scaled so that a change of about 1 matters.
#[derive(Clone, Copy)]
pub(super) struct Rule([f64; 9]);

impl Rule {
    /// By the jobs' turns in one queue, which suits a shop with too much work; and by due date.
    pub const FIRST: [Self; 2] = [
        Self([2.0, 2.0, 0.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0]),
        Self([2.0, 2.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0]),
    ];

    pub fn varied(self, random: &mut Random) -> Self {
        Self(self.0.map(|factor| factor + 2.0 * random.noise() * random.unit()))
    }

    pub fn charges(self) -> Charges {
        Charges { setup: self.0[0].abs(), work: self.0[1].abs() }
    }

    pub fn keys(self, facts: &ByJob<JobFacts>, mean_work: f64) -> ByJob<f64> {
        let [_, _, by_work, by_weight, by_release, by_turn, look_ahead, pace, lead] = self.0;
        let customer = |job: &JobFacts| {
            let JobSlopes { tardiness, flow, late } = job.slopes;
            Customer {
                release: job.release,
                latest_start: if flow > tardiness + late {
                    0.0
                } else {
                    job.due - (2.0 + lead) * job.work
                },
                length: libm::exp(0.2 * pace) * job.load,
                weight: job.slopes.total(),
            }
        };
        let turns = turns(
            &facts.iter().map(customer).collect(),
            2.0 * libm::exp(0.7 * look_ahead) * mean_work,
        );
        let by_turn = (by_turn / 2.0).clamp(0.0, 1.0);
        let key = |(&JobFacts { due, work, slopes, release, .. }, turn): (&JobFacts, f64)| {
            by_turn * turn
                + (1.0 - by_turn) * due
                + by_work * work
                + 0.3 * by_release * release.min(due)
                + by_weight / slopes.total().max(0.05) * mean_work
        };
        facts.iter().zip(turns).map(key).collect()
    }
}
