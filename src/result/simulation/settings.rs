//! How to simulate, and the loop over the runs.

use super::replay::{DrawnShop, Replay};
use crate::evaluate::{Sampler, Variation};
use crate::model::{Resolution, Shop, check_correlation, limits};
use crate::random::Random;
use crate::result::books::Books;
use crate::time::DRAWS;
use crate::{Distribution, Error, Instance, LeadTime, Result, Schedule, Solution};
use std::borrow::Cow;
use std::ops::Range;

const MOST_SAMPLES: usize = 50_000_000;

const MOST_RUNS: usize = 10_000_000;

/// The runs times the operations whose lead times are booked, which is slow.
const MOST_BOOKINGS: usize = 200_000;

/// How to simulate. Start from `Simulation::default()` and set the fields that differ. The
/// breakdowns and the correlation within a job are always the instance's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Simulation {
    /// How often the schedule is played: 10,000 by default.
    pub runs: usize,
    /// One seed gives one result: 1 by default.
    pub seed: u64,
    /// What durations are drawn from: triangular by default.
    pub distribution: Distribution,
    /// How far the durations of one run overrun together, up to 1: by default 0, not at all.
    pub correlation: f64,
}

impl Default for Simulation {
    fn default() -> Self {
        Self { runs: 10_000, seed: 1, distribution: Distribution::Triangular, correlation: 0.0 }
    }
}

impl Simulation {
    /// The default with the instance's distribution and correlation, and with fewer runs for a shop
    /// so large that 10,000 would take long.
    pub fn suited_to(instance: &Instance) -> Self {
        let runs = (20_000_000 / instance.numbers().count().max(1)).clamp(20, 10_000);
        let (distribution, correlation) = (instance.distribution(), instance.correlation());
        Self { runs, distribution, correlation, ..Self::default() }
    }

    /// Fails for a bad correlation, for no runs, or for too many to keep each job's completion in
    /// each.
    pub fn validate(&self, instance: &Instance) -> Result<()> {
        check_correlation(self.correlation)?;
        if self.runs == 0 {
            return Err(Error::invalid("runs must be at least 1"));
        }
        limits::check(self.runs, MOST_RUNS, "runs")?;
        limits::check(
            self.runs.saturating_mul(instance.jobs.len()),
            MOST_SAMPLES,
            "runs times jobs",
        )
    }

    /// The shop on ticks fine enough for values between the given ones.
    pub(super) fn prepare(&self, solution: &Solution) -> Result<Shop> {
        self.validate(&solution.instance)?;
        let mut instance = Cow::Borrowed(&*solution.instance);
        // Longer tails need room on the clock.
        if self.distribution == Distribution::Lognormal
            && instance.distribution != self.distribution
        {
            instance.to_mut().set_distribution(self.distribution);
        }
        Shop::compile(&instance, Resolution::Finest)
    }

    pub(crate) fn variation(&self, instance: &Instance) -> Variation {
        let Self { distribution, correlation, .. } = *self;
        let job_correlation = instance.job_correlation().min(1.0 - correlation);
        Variation { distribution, correlation, job_correlation }
    }

    /// Plays the first runs again.
    pub(super) fn lead_times(&self, schedule: Schedule<'_>) -> Result<Vec<LeadTime>> {
        let shop = self.prepare(schedule.solution)?;
        let runs = self.runs.min((MOST_BOOKINGS / shop.len().max(1)).clamp(DRAWS, 1_000));
        let mut books = Books::new(schedule, &shop);
        Self { runs, ..*self }.play(schedule, &shop, |runs, replay, drawn| {
            (0..runs.len()).for_each(|lane| books.add(drawn, &replay.line, lane));
        });
        Ok(books.means())
    }

    /// Tells `record` of each batch, and which runs it holds.
    pub(super) fn play(
        &self,
        schedule: Schedule<'_>,
        shop: &Shop,
        mut record: impl FnMut(Range<usize>, &Replay<'_>, &DrawnShop<'_>),
    ) {
        let mut replay =
            Replay::new(shop, &schedule.ranked().plan, schedule.solution.report.replan_every);
        let mut random = Random::new(self.seed);
        for begin in (0..self.runs).step_by(Sampler::BATCHES * DRAWS) {
            let sampler = Sampler::for_runs(self.variation(schedule.instance()), &mut random);
            let (seed, firsts) = (random.bits(), (begin..self.runs).step_by(DRAWS));
            for (number, first) in firsts.take(Sampler::BATCHES).enumerate() {
                let drawn = replay.play(sampler.batch(seed, number));
                record(first..self.runs.min(first + DRAWS), &replay, &drawn);
            }
        }
    }
}
