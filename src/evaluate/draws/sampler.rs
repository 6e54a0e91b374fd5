//! Draws every duration, for the `simulated` criterion and for simulations alike.
//!
//! Random shares from 0 to 1 are worked out once, correlated within a lane and spread evenly across
//! the lanes. Drawing a duration in sixteen scenarios then takes one look-up. For long tails,
//! and where each job has luck of its own, the table holds normal scores instead.

use super::distribution::{above_low, at_scores};
use super::normal::Mixer;
use super::repairs::repairs;
use crate::evaluate::scenarios::{Quantity, Slot};
use crate::model::{Failures, Id, JobId, OperationId, Shop};
use crate::random::Random;
use crate::time::{
    DRAWS, DrawnLanes, FloatLanes, Floats, Instructions, Lanes, Tick, Ticks, Triple, Vector,
};
use crate::{Distribution, Instance};

/// Each lane has its common factor in its own sixteenth of the distribution, at one of this many
/// points.
const LEVELS: usize = 32;
/// A duration's own draw is one of this many evenly spread values in each lane.
const ROWS: usize = DRAWS * DRAWS;

/// How durations vary.
#[derive(Clone, Copy)]
pub(crate) struct Variation {
    pub distribution: Distribution,
    pub correlation: f64,
    pub job_correlation: f64,
}

impl Variation {
    pub fn of(instance: &Instance) -> Self {
        Self {
            distribution: instance.distribution(),
            correlation: instance.correlation(),
            job_correlation: instance.job_correlation(),
        }
    }
}

pub(crate) struct Sampler {
    levels: Vec<Level>,
    /// Whether the levels hold normal scores, and not shares.
    has_scores: bool,
    /// Standard normal values, for jobs and for repairs.
    own: Vec<Floats>,
    job_weight: f32,
    /// The standard deviation of all but the common factor.
    rest: f32,
    /// Two durations may meet the same row. A nudge this large keeps them from tying by chance.
    nudge: f32,
    distribution: Distribution,
    instructions: Instructions,
}

struct Level {
    rows: [Floats; ROWS],
    weights: Floats,
    /// What the common factor adds to each score.
    common: Floats,
}

/// Sixteen scenarios.
#[derive(Clone, Copy)]
pub(crate) struct Batch<'a> {
    sampler: &'a Sampler,
    level: &'a Level,
    key: u64,
    /// Siblings share it.
    key_of_jobs: u64,
}

impl Sampler {
    /// After this many batches the values of one sampler repeat too often for far percentiles.
    pub const BATCHES: usize = 8 * LEVELS;

    /// The middle lane has a common factor near the middle. With a `shift`, all lie that many
    /// standard deviations higher, and the lanes' weights make up for it.
    pub fn for_search(variation: Variation, shift: f64, instructions: Instructions) -> Self {
        let has_scores = variation.distribution != Distribution::Triangular;
        Self { instructions, ..Self::new(variation, has_scores, (shift, 0), &mut Random::new(0)) }
    }

    /// Any first few lanes of a batch are a fair sample too.
    pub fn for_runs(variation: Variation, random: &mut Random) -> Self {
        let nudge = (1.0 - variation.correlation - variation.job_correlation) as f32 / ROWS as f32;
        let has_scores = variation.distribution == Distribution::Lognormal;
        Self { nudge, ..Self::new(variation, has_scores, (0.0, random.below(DRAWS)), random) }
    }

    /// Lane 0 has its common factor in the sixteenth `first`, and each next lane seven further on.
    fn new(
        Variation { distribution, correlation, job_correlation }: Variation,
        has_scores: bool,
        (shift, first): (f64, usize),
        random: &mut Random,
    ) -> Self {
        let has_scores = has_scores || job_correlation > 0.0;
        let mixer = Mixer::new(correlation, job_correlation);
        let mix = if has_scores { Mixer::score } else { Mixer::share };
        // A normal value from one of so many equally likely stretches.
        let within = |index: usize, count: usize, random: &mut Random| {
            mixer.normal((index as f64 + random.unit()) / count as f64)
        };
        // Each lane meets every stretch once, and each row has one from every sixteenth.
        let mut own = Vec::new();
        for block in 0..DRAWS {
            let [strata, shifts] = [0, 1].map(|_| random.permutation(DRAWS));
            for row in 0..DRAWS {
                let stretch = |lane: usize| {
                    strata[(row + shifts[lane]) % DRAWS] * DRAWS + (block + lane) % DRAWS
                };
                own.push(Vector::each(|lane| within(stretch(lane), ROWS, random)));
            }
        }
        let levels = (0..LEVELS).map(|level| {
            let common = Vector::each(|lane| {
                within((first + 7 * lane) % DRAWS * LEVELS + level, DRAWS * LEVELS, random) + shift
            });
            let density = Floats::each(|lane| libm::exp(-shift * common.0[lane]) as f32);
            Level {
                rows: std::array::from_fn(|row| {
                    Floats::each(|lane| mix(mixer, common.0[lane], own[row].0[lane]) as f32)
                }),
                common: Floats::each(|lane| mixer.score(common.0[lane], 0.0) as f32),
                weights: density.times(1.0 / density.mean()),
            }
        });
        Self {
            levels: levels.collect(),
            has_scores,
            own: own.iter().map(|row| Floats::each(|lane| row.0[lane] as f32)).collect(),
            job_weight: job_correlation.sqrt() as f32,
            rest: (1.0 - correlation).sqrt() as f32,
            nudge: 0.0,
            distribution,
            instructions: Instructions::best(),
        }
    }

    /// Batches with consecutive numbers spread their common factors evenly, from the middle on.
    pub fn batch(&self, seed: u64, number: usize) -> Batch<'_> {
        let key = scramble(scramble(seed).wrapping_add(number as u64));
        let level = &self.levels[(LEVELS / 2 + 13 * number) % LEVELS];
        Batch { level, sampler: self, key, key_of_jobs: key }
    }
}

/// Four draws go to each operation. These kinds lie far beyond them.
const SETUPS_UNDER_WAY: u64 = 1 << 30;
const JOBS: u64 = 2 << 30;
const FAILURES: u64 = 3 << 30;
const REPLANS: u64 = 4 << 30;

impl Batch<'_> {
    /// To the nearest tick; `None` for a time, which is not drawn. Draws go by operation, so two
    /// plans meet the same ones. `FOR_RUNS` says which kind of sampler this is from, which keeps
    /// the kernels of a search free of branches.
    #[inline(always)]
    pub fn duration<L: DrawnLanes, const FOR_RUNS: bool>(
        &self,
        shop: &Shop,
        quantity: Quantity,
        range: Triple,
    ) -> Option<L> {
        let (operation, each, first) = match quantity {
            Quantity::Work(operation) => (operation, 4, 0),
            Quantity::Changeover(operation) => (operation, 4, 1),
            Quantity::Wait(operation) => (operation, 4, 2),
            Quantity::FixedSetup(operation) => (operation, 4, 3),
            Quantity::SetupUnderWay(operation) => (operation, 1, SETUPS_UNDER_WAY),
            Quantity::Earliest(_)
            | Quantity::FreeFrom(_)
            | Quantity::ResourceFreeFrom(_)
            | Quantity::Floor(_)
            | Quantity::LastBatch(_)
            | Quantity::Fact => return None,
        };
        let range @ Ticks([low, likely, high]) = range.earlier(Triple::crisp(L::MOST));
        if low == high {
            return Some(L::crisp(low));
        }
        let bits = scramble(self.key.wrapping_add(first + each * operation.index() as u64));
        let (offsets, least, most) = if self.sampler.has_scores {
            let (least, most) = self.ends(range);
            (self.by_score(bits, shop.operations[operation].job, range), least, most.min(L::MOST))
        } else {
            let mut shares = self.level.rows[row(bits)];
            if FOR_RUNS {
                shares = shares + (shares - shares * shares).times(self.nudge(bits));
            }
            let is_pert = FOR_RUNS && self.sampler.distribution == Distribution::Pert;
            (above_low(is_pert, &shares, (likely - low) as f32, (high - likely) as f32), low, high)
        };
        let duration = L::crisp(least) + L::from_floats(offsets + Floats::splat(0.5));
        Some(duration.earlier(L::crisp(most)))
    }

    /// Between which a duration is drawn.
    #[inline(always)]
    fn ends(&self, range: Triple) -> (Tick, Tick) {
        match self.sampler.distribution {
            Distribution::Lognormal => (0, Tick::MAX),
            Distribution::Triangular | Distribution::Pert => (range.low(), range.high()),
        }
    }

    /// How far a duration lies above the least that it can be. This has vector instructions of its
    /// own, since a copy in each place of each kernel would slow the build.
    #[inline(never)]
    fn by_score(&self, bits: u64, job: JobId, range: Triple) -> Floats {
        let Sampler { own, job_weight, distribution, instructions, .. } = self.sampler;
        let luck = &own[row(scramble(self.key_of_jobs.wrapping_add(JOBS + job.index() as u64)))];
        instructions.run(
            #[inline(always)]
            || {
                let scores = self.level.rows[row(bits)] + luck.times(*job_weight);
                let above = range - Triple::crisp(self.ends(range).0);
                at_scores(*distribution, scores + Floats::splat(self.nudge(bits)), above)
            },
        )
    }

    #[inline(always)]
    fn nudge(&self, bits: u64) -> f32 {
        self.sampler.nudge * (f32::from((bits >> 48) as i16) / f32::from(i16::MAX))
    }

    /// The slot's `work`, with the repairs of its machine.
    #[inline(always)]
    pub fn with_repairs<L: DrawnLanes>(&self, shop: &Shop, slot: Slot<'_>, work: L) -> L {
        let Some(failures) = &shop.machines[shop.mode(slot.mode).machine].failures else {
            return work;
        };
        let lost = self.repairs(slot.operation, failures, &work.floats());
        (work + L::from_floats(lost + Floats::splat(0.5))).earlier(L::crisp(L::MOST))
    }

    #[inline(never)]
    fn repairs(&self, operation: OperationId, failures: &Failures, work: &Floats) -> Floats {
        let Sampler { own, distribution, instructions, .. } = self.sampler;
        let key = scramble(self.key.wrapping_add(FAILURES + operation.index() as u64));
        instructions.run(
            #[inline(always)]
            || {
                repairs(
                    work.times(failures.per_tick),
                    |round| scramble(key.wrapping_add(round)),
                    #[inline(always)]
                    |bits| at_scores(*distribution, own[row(bits)], failures.repair),
                )
            },
        )
    }

    /// A duration's mean in each lane, where only the common factor is known.
    #[inline(never)]
    pub fn usual(&self, range: Triple) -> Floats {
        self.mean_around(self.level.common, self.sampler.rest, range)
    }

    /// The mean time of repairs for each tick of work.
    pub fn usual_repairs(&self, failures: &Failures) -> f32 {
        failures.per_tick * self.mean_around(Floats::default(), 1.0, failures.repair).0[0]
    }

    /// A standard normal value for how a job fares when the shop plans again.
    pub fn luck_in_replans(&self, job: JobId) -> Floats {
        self.sampler.own[row(scramble(self.key.wrapping_add(REPLANS + job.index() as u64)))]
    }

    /// By Gauss's rule with three points.
    fn mean_around(&self, scores: Floats, deviation: f32, range: Triple) -> Floats {
        let Sampler { distribution, instructions, .. } = self.sampler;
        instructions.run(
            #[inline(always)]
            || {
                let mut mean = Floats::default();
                for (step, weight) in [(-3f32.sqrt(), 1.0), (0.0, 4.0), (3f32.sqrt(), 1.0)] {
                    let scores = scores + Floats::splat(step * deviation);
                    mean = mean + at_scores(*distribution, scores, range).times(weight / 6.0);
                }
                mean
            },
        )
    }

    /// What each lane counts in a mean. They average 1.
    pub fn weights(&self) -> Floats {
        self.level.weights
    }

    /// The same scenarios, with draws that are independent of this batch's.
    pub fn sibling(self) -> Self {
        Self { key: scramble(!self.key), ..self }
    }
}

#[inline(always)]
fn row(bits: u64) -> usize {
    (bits >> 32) as usize % ROWS
}

/// Near inputs give unrelated outputs.
#[inline(always)]
fn scramble(bits: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let round = |bits: u64| bits.wrapping_mul(ODD) ^ (bits.wrapping_mul(ODD) >> 29);
    round(round(bits)).wrapping_mul(ODD)
}
