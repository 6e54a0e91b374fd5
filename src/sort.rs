//! Stable sorts that are compiled once.
//!
//! The standard sorts are compiled anew for each call, and fifty of them take a good part of the
//! build. These sort the items' indices instead.

use std::cmp::Ordering;

pub(crate) trait Sort<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Works out each key once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// As [`Self::arrange_by_key`], and quick enough for a search.
    fn arrange_by_time(&mut self, time: impl FnMut(&T) -> i64);
}

impl<T> Sort<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let order = sorted_indices(self.len(), &|one, other| compare(&self[one], &self[other]));
        permute(self, order);
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<_> = self.iter().map(key).collect();
        permute(self, sorted_indices(keys.len(), &|one, other| keys[one].cmp(&keys[other])));
    }

    fn arrange_by_time(&mut self, time: impl FnMut(&T) -> i64) {
        let order = indices_by_time(self.iter().map(time).zip(0..).collect());
        permute(self, order);
    }
}

/// Takes the item at `from` to `to`. Either the one there takes its place, or those between close up.
pub(crate) fn reorder<T>(items: &mut [T], from: usize, to: usize, is_swap: bool) {
    match (is_swap, from < to) {
        (true, _) => items.swap(from, to),
        (false, true) => items[from..=to].rotate_left(1),
        (false, false) => items[to..=from].rotate_right(1),
    }
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<_> = (0..count).collect();
    indices.sort_by(|&one, &other| compare(one, other));
    indices
}

#[inline(never)]
fn indices_by_time(mut timed: Vec<(i64, usize)>) -> Vec<usize> {
    timed.sort_by_key(|it| it.0);
    timed.into_iter().map(|it| it.1).collect()
}

/// Brings the item at `order[place]` to each place, one cycle of places at a time.
fn permute<T>(items: &mut [T], mut order: Vec<usize>) {
    for first in 0..order.len() {
        let mut place = first;
        while let from = std::mem::replace(&mut order[place], place)
            && from != first
            && from != place
        {
            items.swap(place, from);
            place = from;
        }
    }
}

#[test]
fn each_gives_the_order_of_the_standard_stable_sort() {
    let mut random = crate::random::Random::new(1);
    for count in [0, 1, 2, 7, 300] {
        let items: Vec<_> = (0..count).map(|index| (random.below(20) as i64, index)).collect();
        let mut sorted = [0; 4].map(|_| items.clone());
        sorted[0].sort_by_key(|it| it.0);
        sorted[1].arrange_by(|one, other| one.0.cmp(&other.0));
        sorted[2].arrange_by_key(|it| it.0);
        sorted[3].arrange_by_time(|it| it.0);
        assert!(sorted.iter().all(|it| *it == sorted[0]));
    }
}
