//! A value for each of the places that a job is tried in. Plain loops over them become vector code.

pub(super) const PLACES: usize = 16;

/// Aligned, since a load across two cache lines costs as much as all else in a step.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Times(pub [i32; PLACES]);

pub(super) type Costs = [f32; PLACES];

impl Times {
    #[inline(always)]
    pub fn all(time: i32) -> Self {
        Self([time; PLACES])
    }

    /// The standard library's `from_fn` is not always inlined, and then loses the vector instructions.
    #[inline(always)]
    pub fn each(mut time: impl FnMut(usize) -> i32) -> Self {
        let mut times = [0; PLACES];
        for (lane, place) in times.iter_mut().enumerate() {
            *place = time(lane);
        }
        Self(times)
    }

    /// All bits where the test holds, and none elsewhere.
    #[inline(always)]
    pub fn mask(test: impl Fn(usize) -> bool) -> Self {
        Self::each(
            #[inline(always)]
            |lane| -i32::from(test(lane)),
        )
    }

    #[inline(always)]
    pub fn later(self, other: Self) -> Self {
        Self::each(
            #[inline(always)]
            |lane| self.0[lane].max(other.0[lane]),
        )
    }

    #[inline(always)]
    pub fn plus(self, length: i32) -> Self {
        Self::each(
            #[inline(always)]
            |lane| self.0[lane] + length,
        )
    }

    /// Of a mask: `one` where it is set, and `other` elsewhere.
    #[inline(always)]
    pub fn choose(self, one: Self, other: Self) -> Self {
        Self::each(
            #[inline(always)]
            |lane| (one.0[lane] & self.0[lane]) | (other.0[lane] & !self.0[lane]),
        )
    }
}
