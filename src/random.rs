//! Seeded random streams that are the same on every platform and in every version.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

/// Only the generator's raw output is promised to be stable, so ranges are derived here.
#[derive(Clone)]
pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// An independent stream, for work that may run on another thread.
    pub fn fork(&mut self) -> Self {
        Self::new(self.bits())
    }

    #[inline(always)]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A whole number in `0..count`.
    #[inline(always)]
    pub fn below(&mut self, count: usize) -> usize {
        ((u128::from(self.bits()) * count as u128) >> 64) as usize
    }

    /// A number in [0, 1).
    #[inline(always)]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// From -1 to 1, and mostly near 0.
    pub fn noise(&mut self) -> f64 {
        self.unit() - self.unit()
    }

    #[inline(always)]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// By how much a move may be for the worse at this temperature.
    #[inline(always)]
    pub fn tolerance(&mut self, temperature: f32) -> f32 {
        -temperature * libm::logf(1.0 - self.unit() as f32 * 0.999_999)
    }

    /// Low, likely or high, with the weights 1:2:1 that they have in the expected value.
    #[inline(always)]
    pub fn scenario(&mut self) -> usize {
        [0, 1, 1, 2][self.below(4)]
    }

    /// Two different numbers in `0..count`, which must be at least 2.
    pub fn pair(&mut self, count: usize) -> (usize, usize) {
        let first = self.below(count);
        (first, (first + 1 + self.below(count - 1)) % count)
    }

    /// The numbers `0..count` in a random order.
    pub fn permutation(&mut self, count: usize) -> Vec<usize> {
        let mut numbers: Vec<_> = (0..count).collect();
        (1..count).for_each(|last| numbers.swap(last, self.below(last + 1)));
        numbers
    }

    /// An index drawn in proportion to its weight.
    pub fn weighted(&mut self, weights: impl Iterator<Item = f64> + Clone) -> usize {
        let mut rest = self.unit() * weights.clone().sum::<f64>();
        let mut chosen = 0;
        for (index, weight) in weights.enumerate().filter(|&(_, weight)| weight > 0.0) {
            chosen = index;
            rest -= weight;
            if rest < 0.0 {
                break;
            }
        }
        chosen
    }
}
