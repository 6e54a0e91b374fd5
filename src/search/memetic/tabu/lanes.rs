//! The three scenarios as one value of the tabu search.

use std::ops::{Add, Sub};

use wide::i32x4;

use crate::fuzzy::{Tick, Triple};

/// Times in a network are never negative, so the default, zero, is neutral in a maximum.
pub(super) trait Lanes: Copy + Default + Add<Output = Self> + Sub<Output = Self> {
    fn from_triple(triple: Triple) -> Self;
    fn lane(&self, scenario: usize) -> Tick;
    fn later(self, other: Self) -> Self;
    /// low + 2 likely + high
    fn weighted(self) -> Tick;
    fn is_nowhere_above(self, other: Self) -> bool;
    /// Itself in the scenarios where it is above `other`, and zero in the rest.
    fn where_above(self, other: Self) -> Self;

    #[inline(always)]
    fn triple(self) -> Triple {
        Triple::from_fn(|scenario| self.lane(scenario))
    }
}

/// No path of a network on 32-bit lanes may be longer: an estimate can add up three paths, and
/// weighing it multiplies by four.
pub(super) const NARROW_LIMIT: Tick = 1 << 27;

/// The likely value fills the spare fourth lane, which makes the weighted sum a plain sum.
impl Lanes for i32x4 {
    #[inline(always)]
    fn from_triple(Triple([low, likely, high]): Triple) -> Self {
        Self::new([low as i32, likely as i32, high as i32, likely as i32])
    }

    #[inline(always)]
    fn lane(&self, scenario: usize) -> Tick {
        self.as_array()[scenario & 3].into()
    }

    #[inline(always)]
    fn later(self, other: Self) -> Self {
        self.max(other)
    }

    #[inline(always)]
    fn weighted(self) -> Tick {
        self.reduce_add().into()
    }

    #[inline(always)]
    fn is_nowhere_above(self, other: Self) -> bool {
        self.simd_gt(other).none()
    }

    #[inline(always)]
    fn where_above(self, other: Self) -> Self {
        self & self.simd_gt(other)
    }
}

/// The scalar path, on 64 bits: for times that need more than 32.
impl Lanes for Triple {
    #[inline(always)]
    fn from_triple(triple: Triple) -> Self {
        triple
    }

    #[inline(always)]
    fn lane(&self, scenario: usize) -> Tick {
        self[scenario]
    }

    #[inline(always)]
    fn later(self, other: Self) -> Self {
        self.max(other)
    }

    #[inline(always)]
    fn weighted(self) -> Tick {
        Triple::weighted(self)
    }

    #[inline(always)]
    fn is_nowhere_above(self, other: Self) -> bool {
        self.max(other) == other
    }

    #[inline(always)]
    fn where_above(self, other: Self) -> Self {
        Self::from_fn(|scenario| if self[scenario] > other[scenario] { self[scenario] } else { 0 })
    }
}
