//! Floats beside each kind of lanes, for what a search makes of times: energies and prices.

use std::ops::{Add, Mul, Sub};

use super::instructions::Instructions;
use super::lanes::{Lanes, Ticks};
use super::tick::Tick;
use super::triple::Triple;

/// A float for each scenario. No lane is ever NaN.
pub(crate) trait FloatLanes:
    Copy + Default + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    /// A power of two.
    const COUNT: usize;

    fn from_fn(value: impl FnMut(usize) -> f32) -> Self;
    fn at(&self, lane: usize) -> f32;

    #[inline(always)]
    fn all(value: f32) -> Self {
        Self::from_fn(|_| value)
    }

    #[inline(always)]
    fn map(self, change: impl Fn(f32) -> f32) -> Self {
        Self::from_fn(
            #[inline(always)]
            |lane| change(self.at(lane)),
        )
    }

    /// Unlike `f32::max`, this and [`Self::at_most`] are one instruction.
    #[inline(always)]
    fn at_least(self, least: f32) -> Self {
        self.map(|value| if value > least { value } else { least })
    }

    #[inline(always)]
    fn at_most(self, most: f32) -> Self {
        self.map(|value| if value < most { value } else { most })
    }

    #[inline(always)]
    fn times(self, factor: f32) -> Self {
        self * Self::all(factor)
    }

    /// The sum goes by halves, in one fixed order that vectors of any width can follow.
    #[inline(always)]
    fn mean(self) -> f32 {
        let mut sums = [0.0; 16];
        for (lane, sum) in sums.iter_mut().enumerate().take(Self::COUNT) {
            *sum = self.at(lane);
        }
        for half in [8, 4, 2, 1] {
            if half < Self::COUNT {
                for lane in 0..half {
                    sums[lane] += sums[lane + half];
                }
            }
        }
        sums[0] / Self::COUNT as f32
    }
}

/// Lanes that annealing can work in.
pub(crate) trait PricedLanes: Lanes + Default + Send {
    type Floats: FloatLanes;
    /// No time or duration that the lanes are given is further from 0.
    const MOST: Tick = 1 << 60;

    fn floats(self) -> Self::Floats;

    #[inline(always)]
    fn is_same(self, other: Self) -> bool {
        self == other
    }

    /// Runs `work` with these instructions, if the lanes gain from them.
    #[inline(always)]
    fn run<T>(_: Instructions, work: impl FnOnce() -> T) -> T {
        work()
    }
}

impl FloatLanes for f32 {
    const COUNT: usize = 1;

    #[inline(always)]
    fn from_fn(mut value: impl FnMut(usize) -> f32) -> Self {
        value(0)
    }

    #[inline(always)]
    fn at(&self, _: usize) -> f32 {
        *self
    }
}

impl PricedLanes for Ticks<1> {
    type Floats = f32;

    #[inline(always)]
    fn floats(self) -> f32 {
        self.0[0] as f32
    }
}

impl FloatLanes for wide::f32x4 {
    const COUNT: usize = 4;

    #[inline(always)]
    fn from_fn(mut value: impl FnMut(usize) -> f32) -> Self {
        Self::new([value(0), value(1), value(2), value(3)])
    }

    #[inline(always)]
    fn at(&self, lane: usize) -> f32 {
        self.to_array()[lane]
    }
}

/// The likely scenario stands twice, so the mean is the expected value.
impl PricedLanes for Triple {
    type Floats = wide::f32x4;

    #[inline(always)]
    fn floats(self) -> wide::f32x4 {
        let [low, likely, high] = [self.low() as f32, self.likely() as f32, self.high() as f32];
        wide::f32x4::new([low, likely, likely, high])
    }
}
