//! The three scenarios as one value of the tabu search.

use std::ops::{Add, Sub};

use wide::i32x4;

use crate::time::{Lanes, Quarters, Tick, Triple};

/// Times in a graph are never negative, so the default, zero, is neutral in a maximum.
pub(super) trait FuzzyLanes: Lanes + Default {
    fn expected(self) -> Quarters;
    fn is_nowhere_above(self, other: Self) -> bool;
    /// Itself in the scenarios where it is above `other`, and zero in the rest.
    fn where_above(self, other: Self) -> Self;

    #[inline(always)]
    fn from_triple(triple: Triple) -> Self {
        Self::from_fn(|scenario| triple.lane(scenario))
    }

    #[inline(always)]
    fn triple(self) -> Triple {
        Triple::from_fn(|scenario| self.lane(scenario))
    }
}

/// No path of a graph on 32-bit lanes may be longer: an estimate can add up three paths, and
/// its expected value is in quarters.
pub(super) const NARROW_LIMIT: Tick = 1 << 27;

/// Four 32-bit lanes. The likely value fills the spare one, so the expected value is a plain sum.
/// With `AVX2`, it may be used only on a processor that has those instructions.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct FuzzyVector<const AVX2: bool>(i32x4);

impl<const AVX2: bool> Add for FuzzyVector<AVX2> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl<const AVX2: bool> Sub for FuzzyVector<AVX2> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl<const AVX2: bool> Lanes for FuzzyVector<AVX2> {
    const COUNT: usize = 3;

    #[inline(always)]
    fn from_fn(lane: impl FnMut(usize) -> Tick) -> Self {
        let [low, likely, high] = Triple::from_fn(lane).0;
        Self(i32x4::new([low as i32, likely as i32, high as i32, likely as i32]))
    }

    #[inline(always)]
    fn lane(&self, scenario: usize) -> Tick {
        self.0.as_array()[scenario & 3].into()
    }

    /// `wide` chooses its instructions at build time, and on baseline x86-64 a maximum takes four.
    #[inline(always)]
    fn later(self, other: Self) -> Self {
        #[cfg(target_arch = "x86_64")]
        if AVX2 {
            #[allow(unsafe_code)]
            // SAFETY: only `walk_with_avx2` uses this type, and AVX2 includes the instruction.
            return Self(
                unsafe { std::arch::x86_64::_mm_max_epi32(self.0.into(), other.0.into()) }.into(),
            );
        }
        Self(self.0.max(other.0))
    }
}

impl<const AVX2: bool> FuzzyLanes for FuzzyVector<AVX2> {
    #[inline(always)]
    fn expected(self) -> Quarters {
        Quarters(self.0.reduce_add().into())
    }

    #[inline(always)]
    fn is_nowhere_above(self, other: Self) -> bool {
        self.0.simd_gt(other.0).none()
    }

    #[inline(always)]
    fn where_above(self, other: Self) -> Self {
        Self(self.0 & self.0.simd_gt(other.0))
    }
}

/// The scalar path, on 64 bits: for times that need more than 32.
impl FuzzyLanes for Triple {
    #[inline(always)]
    fn expected(self) -> Quarters {
        Triple::expected(self)
    }

    #[inline(always)]
    fn is_nowhere_above(self, other: Self) -> bool {
        self.later(other) == other
    }

    #[inline(always)]
    fn where_above(self, other: Self) -> Self {
        Self::from_fn(|lane| if self.0[lane] > other.0[lane] { self.0[lane] } else { 0 })
    }
}

/// One scenario with the expected durations, in quarter ticks.
impl FuzzyLanes for Tick {
    #[inline(always)]
    fn expected(self) -> Quarters {
        Quarters(self)
    }

    #[inline(always)]
    fn is_nowhere_above(self, other: Self) -> bool {
        self <= other
    }

    #[inline(always)]
    fn where_above(self, other: Self) -> Self {
        if self > other { self } else { 0 }
    }

    #[inline(always)]
    fn from_triple(triple: Triple) -> Self {
        triple.expected().0
    }

    #[inline(always)]
    fn triple(self) -> Triple {
        Triple::crisp(Quarters(self).ticks_rounded_up())
    }
}
