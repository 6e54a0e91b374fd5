use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};

use super::tick::Tick;

/// An expected value, (low + 2 likely + high) / 4, counted in quarters so that it stays whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Quarters<T = Tick>(pub T);

impl<T: Copy + Add<Output = T>> Quarters<T> {
    #[inline(always)]
    pub fn expected([low, likely, high]: [T; 3]) -> Self {
        Self(low + likely + likely + high)
    }

    #[inline(always)]
    pub fn crisp(value: T) -> Self {
        Self::expected([value; 3])
    }
}

impl Quarters {
    pub const MIN: Self = Self(Tick::MIN);

    pub fn ticks_rounded_up(self) -> Tick {
        (self.0 + 3) >> 2
    }

    pub fn widened(self) -> Quarters<i128> {
        Quarters(self.0.into())
    }
}

impl<T: Add<Output = T>> Add for Quarters<T> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl<T: AddAssign> AddAssign for Quarters<T> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl<T: Sub<Output = T>> Sub for Quarters<T> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl<T: Sum> Sum for Quarters<T> {
    fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
        Self(values.map(|value| value.0).sum())
    }
}
