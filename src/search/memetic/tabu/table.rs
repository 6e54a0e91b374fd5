use std::ops::{Index, IndexMut};

/// A value for each node of a network, or each place in its order, read without a bounds check.
/// With the checks, a walk takes over a third longer.
///
/// It never leaves the tabu search. There every index is a link or a place that the network made
/// when it was built and has only permuted since, or a count of distinct tasks or of one path's
/// moves, in a table with room for all. Debug builds, which run all tests, check it.
#[derive(Clone, Default)]
pub(super) struct Table<T>(pub Vec<T>);

#[allow(unsafe_code)]
impl<T> Index<u32> for Table<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: u32) -> &T {
        debug_assert!((index as usize) < self.0.len());
        // SAFETY: the index is in range, by the invariant on the type.
        unsafe { self.0.get_unchecked(index as usize) }
    }
}

#[allow(unsafe_code)]
impl<T> IndexMut<u32> for Table<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: u32) -> &mut T {
        debug_assert!((index as usize) < self.0.len());
        // SAFETY: the index is in range, by the invariant on the type.
        unsafe { self.0.get_unchecked_mut(index as usize) }
    }
}
