//! Draws every duration, for the `simulated` criterion and for simulations alike.
//!
//! Random shares from 0 to 1 are worked out once, correlated within a lane and spread evenly across
//! the lanes. Drawing a duration in sixteen scenarios then takes one look-up.

use super::normal::Mixer;
use crate::Distribution;
use crate::evaluate::scenarios::Quantity;
use crate::model::Id;
use crate::random::Random;
use crate::time::{DRAWS, DrawnLanes, FloatLanes, Floats, Lanes, Ticks, Triple, Vector};

/// Each lane has its common factor in its own sixteenth of the distribution, at one of this many
/// points.
const LEVELS: usize = 32;
/// A duration's own draw is one of this many evenly spread values in each lane.
const ROWS: usize = DRAWS * DRAWS;

pub(crate) struct Sampler {
    levels: Vec<Level>,
    /// Two durations may meet the same row. A nudge this large keeps them from tying by chance.
    nudge: f32,
    distribution: Distribution,
}

struct Level {
    rows: [Floats; ROWS],
    weights: Floats,
}

/// Sixteen scenarios.
#[derive(Clone, Copy)]
pub(crate) struct Batch<'a> {
    sampler: &'a Sampler,
    level: &'a Level,
    key: u64,
}

impl Sampler {
    /// After this many batches the values of one sampler repeat too often for far percentiles.
    pub const BATCHES: usize = 8 * LEVELS;

    /// The middle lane has a common factor near the middle. With a `shift`, all lie that many
    /// standard deviations higher, and the lanes' weights make up for it.
    pub fn for_search(correlation: f64, shift: f64) -> Self {
        Self::new(Distribution::Triangular, correlation, (shift, 0), &mut Random::new(0))
    }

    /// Any first few lanes of a batch are a fair sample too.
    pub fn for_runs(distribution: Distribution, correlation: f64, random: &mut Random) -> Self {
        let nudge = (1.0 - correlation) as f32 / ROWS as f32;
        Self { nudge, ..Self::new(distribution, correlation, (0.0, random.below(DRAWS)), random) }
    }

    /// Lane 0 has its common factor in the sixteenth `first`, and each next lane seven further on.
    fn new(
        distribution: Distribution,
        correlation: f64,
        (shift, first): (f64, usize),
        random: &mut Random,
    ) -> Self {
        let mixer = Mixer::new(correlation);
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
                    Floats::each(|lane| mixer.share(common.0[lane], own[row].0[lane]) as f32)
                }),
                weights: density.times(1.0 / density.mean()),
            }
        });
        Self { levels: levels.collect(), nudge: 0.0, distribution }
    }

    /// Batches with consecutive numbers spread their common factors evenly, from the middle on.
    pub fn batch(&self, seed: u64, number: usize) -> Batch<'_> {
        Batch {
            level: &self.levels[(LEVELS / 2 + 13 * number) % LEVELS],
            sampler: self,
            key: scramble(scramble(seed).wrapping_add(number as u64)),
        }
    }
}

impl Batch<'_> {
    /// To the nearest tick; `None` for a time, which is not drawn. Draws go by operation, so two
    /// plans meet the same ones. `FOR_RUNS` says which kind of sampler this is from, which keeps
    /// the kernels of a search free of branches.
    #[inline(always)]
    pub fn duration<L: DrawnLanes, const FOR_RUNS: bool>(
        &self,
        quantity: Quantity,
        range: Triple,
    ) -> Option<L> {
        let index = match quantity {
            Quantity::Work(operation) => 4 * operation.index(),
            Quantity::Changeover(operation) => 4 * operation.index() + 1,
            Quantity::Wait(operation) => 4 * operation.index() + 2,
            Quantity::FixedSetup(operation) => 4 * operation.index() + 3,
            // Far beyond the others, of which there are four for each operation.
            Quantity::SetupUnderWay(operation) => (1 << 30) + operation.index(),
            Quantity::Earliest(_)
            | Quantity::FreeFrom(_)
            | Quantity::ResourceFreeFrom(_)
            | Quantity::Floor(_)
            | Quantity::LastBatch(_)
            | Quantity::Fact => return None,
        };
        let Ticks([low, likely, high]) = range.earlier(Triple::crisp(L::MOST));
        if low == high {
            return Some(L::crisp(low));
        }
        let (bits, Sampler { nudge, distribution, .. }) =
            (scramble(self.key.wrapping_add(index as u64)), self.sampler);
        let mut shares = self.level.rows[(bits >> 32) as usize % ROWS];
        if FOR_RUNS {
            let way = f32::from((bits >> 48) as i16) / f32::from(i16::MAX);
            shares = shares + (shares - shares * shares).times(nudge * way);
        }
        let distribution = if FOR_RUNS { *distribution } else { Distribution::Triangular };
        let offsets =
            distribution.quantiles(&shares, (likely - low) as f32, (high - likely) as f32);
        Some((L::crisp(low) + L::from_floats(offsets + Floats::splat(0.5))).earlier(L::crisp(high)))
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

/// Near inputs give unrelated outputs.
#[inline(always)]
fn scramble(bits: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let round = |bits: u64| bits.wrapping_mul(ODD) ^ (bits.wrapping_mul(ODD) >> 29);
    round(round(bits)).wrapping_mul(ODD)
}
