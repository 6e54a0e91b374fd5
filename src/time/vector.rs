//! Sixteen drawn scenarios as one value.
//!
//! The operations are plain loops over the lanes, which the compiler turns into whatever vectors
//! [`super::Instructions`] allows. Each rounds as a scalar would, so all processors agree.

use std::ops::{Add, Mul, Sub};

use super::floats::{FloatLanes, PricedLanes};
use super::instructions::Instructions;
use super::lanes::Lanes;
use super::tick::Tick;

pub(crate) const DRAWS: usize = 16;

/// It fills one cache line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub(crate) struct Vector<T>(pub [T; DRAWS]);

/// Times on 32 bits: the vector path.
pub(crate) type Narrow = Vector<i32>;
/// Times on 64 bits: the scalar path, for any time.
pub(crate) type Wide = Vector<Tick>;
pub(crate) type Floats = Vector<f32>;

/// Narrow lanes have room to add up a few times or durations of this size.
pub(crate) const NARROW_TICKS: Tick = 1 << 28;

impl<T: Copy + Default> Default for Vector<T> {
    #[inline(always)]
    fn default() -> Self {
        Self::splat(T::default())
    }
}

impl<T: Copy + Default> Vector<T> {
    #[inline(always)]
    pub fn splat(value: T) -> Self {
        Self([value; DRAWS])
    }

    #[inline(always)]
    pub fn each(mut value: impl FnMut(usize) -> T) -> Self {
        let mut values = [T::default(); DRAWS];
        for (lane, place) in values.iter_mut().enumerate() {
            *place = value(lane);
        }
        Self(values)
    }
}

macro_rules! lane_by_lane {
    ($trait:ident, $method:ident) => {
        impl<T: Copy + Default + $trait<Output = T>> $trait for Vector<T> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self::each(
                    #[inline(always)]
                    |lane| self.0[lane].$method(other.0[lane]),
                )
            }
        }
    };
}

lane_by_lane!(Add, add);
lane_by_lane!(Sub, sub);
lane_by_lane!(Mul, mul);

impl FloatLanes for Floats {
    const COUNT: usize = DRAWS;

    #[inline(always)]
    fn from_fn(value: impl FnMut(usize) -> f32) -> Self {
        Self::each(value)
    }

    #[inline(always)]
    fn at(&self, lane: usize) -> f32 {
        self.0[lane]
    }
}

/// Narrow and wide lanes give the same values wherever both hold them. They count from now.
pub(crate) trait DrawnLanes: PricedLanes<Floats = Floats> {
    /// Rounds down, but not below zero.
    fn from_floats(values: Floats) -> Self;
}

impl Lanes for Narrow {
    const COUNT: usize = DRAWS;

    #[inline(always)]
    fn from_fn(mut time: impl FnMut(usize) -> Tick) -> Self {
        Self::each(|lane| time(lane) as i32)
    }

    #[inline(always)]
    fn lane(&self, lane: usize) -> Tick {
        self.0[lane].into()
    }

    #[inline(always)]
    fn later(self, other: Self) -> Self {
        Self::each(|lane| self.0[lane].max(other.0[lane]))
    }

    #[inline(always)]
    fn earlier(self, other: Self) -> Self {
        Self::each(|lane| self.0[lane].min(other.0[lane]))
    }
}

impl PricedLanes for Narrow {
    type Floats = Floats;
    const MOST: Tick = NARROW_TICKS;

    #[inline(always)]
    fn floats(self) -> Floats {
        Floats::each(|lane| self.0[lane] as f32)
    }

    #[inline(always)]
    fn is_same(self, other: Self) -> bool {
        (0..DRAWS).fold(0, |bits, lane| bits | (self.0[lane] ^ other.0[lane])) == 0
    }

    #[inline(always)]
    fn run<T>(instructions: Instructions, work: impl FnOnce() -> T) -> T {
        instructions.run(work)
    }
}

impl DrawnLanes for Narrow {
    #[inline(always)]
    fn from_floats(values: Floats) -> Self {
        // A saturating cast would not become a vector instruction.
        let values = values.at_least(0.0).at_most(Self::MOST as f32);
        #[allow(unsafe_code)]
        // SAFETY: each value is now within range. A NaN fails the first comparison and becomes 0.
        Self::each(|lane| unsafe { values.0[lane].to_int_unchecked() })
    }
}

impl Lanes for Wide {
    const COUNT: usize = DRAWS;

    #[inline(always)]
    fn from_fn(time: impl FnMut(usize) -> Tick) -> Self {
        Self::each(time)
    }

    #[inline(always)]
    fn lane(&self, lane: usize) -> Tick {
        self.0[lane]
    }
}

impl PricedLanes for Wide {
    type Floats = Floats;

    #[inline(always)]
    fn floats(self) -> Floats {
        Floats::each(|lane| self.0[lane] as f32)
    }
}

impl DrawnLanes for Wide {
    #[inline(always)]
    fn from_floats(values: Floats) -> Self {
        let values = values.at_least(0.0).at_most(Self::MOST as f32);
        #[allow(unsafe_code)]
        // SAFETY: as for narrow lanes.
        Self::each(|lane| unsafe { values.0[lane].to_int_unchecked() })
    }
}
