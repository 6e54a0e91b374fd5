//! One time in several scenarios at once, with a lane for each.

use std::ops::{Add, Sub};

use super::tick::Tick;

/// A bit for each lane.
pub(crate) type LaneSet = u32;

/// Arithmetic goes lane by lane.
pub(crate) trait Lanes: Copy + PartialEq + Add<Output = Self> + Sub<Output = Self> {
    const COUNT: usize;

    fn from_fn(lane: impl FnMut(usize) -> Tick) -> Self;

    fn lane(&self, lane: usize) -> Tick;

    /// The same time in every lane.
    #[inline(always)]
    fn crisp(time: Tick) -> Self {
        Self::from_fn(|_| time)
    }

    #[inline(always)]
    fn later(self, other: Self) -> Self {
        Self::from_fn(|lane| self.lane(lane).max(other.lane(lane)))
    }

    #[inline(always)]
    fn earlier(self, other: Self) -> Self {
        Self::from_fn(|lane| self.lane(lane).min(other.lane(lane)))
    }

    /// Rounded towards zero.
    #[inline(always)]
    fn mean(self) -> Tick {
        let mut sum = 0;
        for lane in 0..Self::COUNT {
            sum += self.lane(lane);
        }
        sum / Self::COUNT as Tick
    }

    #[inline(always)]
    fn where_at_least(self, other: Self) -> LaneSet {
        (0..Self::COUNT)
            .fold(0, |set, lane| set | LaneSet::from(self.lane(lane) >= other.lane(lane)) << lane)
    }
}

/// One scenario.
impl Lanes for Tick {
    const COUNT: usize = 1;

    #[inline(always)]
    fn from_fn(mut lane: impl FnMut(usize) -> Tick) -> Self {
        lane(0)
    }

    #[inline(always)]
    fn lane(&self, _: usize) -> Tick {
        *self
    }
}

/// `N` scenarios on 64 bits each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Ticks<const N: usize>(pub [Tick; N]);

impl<const N: usize> Ticks<N> {
    pub const ZERO: Self = Self([0; N]);
}

impl<const N: usize> Default for Ticks<N> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const N: usize> Lanes for Ticks<N> {
    const COUNT: usize = N;

    /// `array::from_fn` would leave a large closure as a call.
    #[inline(always)]
    fn from_fn(mut time: impl FnMut(usize) -> Tick) -> Self {
        let mut times = [0; N];
        for (lane, place) in times.iter_mut().enumerate() {
            *place = time(lane);
        }
        Self(times)
    }

    #[inline(always)]
    fn lane(&self, lane: usize) -> Tick {
        self.0[lane]
    }
}

impl<const N: usize> Add for Ticks<N> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::from_fn(|lane| self.0[lane] + other.0[lane])
    }
}

/// Lane by lane, which is not the subtraction of fuzzy arithmetic.
impl<const N: usize> Sub for Ticks<N> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::from_fn(|lane| self.0[lane] - other.0[lane])
    }
}
