use std::marker::PhantomData;
use std::ops::{Index, Range};

use super::ids::Id;

/// A list for each id, all in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Rows<K, T> {
    starts: Vec<u32>,
    items: Vec<T>,
    key: PhantomData<K>,
}

impl<K, T> Default for Rows<K, T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new(), key: PhantomData }
    }
}

impl<K: Id, T> Rows<K, T> {
    pub fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where the row lies in [`Self::items`].
    #[inline(always)]
    pub fn range(&self, row: K) -> Range<usize> {
        self.starts[row.index()] as usize..self.starts[row.index() + 1] as usize
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    #[inline(always)]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        K::first(self.len()).map(|row| &self[row])
    }
}

impl<K: Id, T: Copy> Rows<K, T> {
    /// Sorts (row, item) pairs into `count` rows, keeping their order within a row.
    pub fn group(count: usize, pairs: impl Iterator<Item = (K, T)> + Clone) -> Self {
        let mut starts = vec![0u32; count + 1];
        pairs.clone().for_each(|(row, _)| starts[row.index() + 1] += 1);
        for row in 0..count {
            starts[row + 1] += starts[row];
        }
        let filler = pairs.clone().next();
        let mut items = filler.map_or(Vec::new(), |(_, item)| vec![item; starts[count] as usize]);
        let mut next = starts.clone();
        for (row, item) in pairs {
            items[next[row.index()] as usize] = item;
            next[row.index()] += 1;
        }
        Self { starts, items, key: PhantomData }
    }
}

impl<K: Id> Rows<K, K> {
    /// The same graph with every arc turned round.
    pub fn reversed(&self) -> Self {
        let arcs =
            K::first(self.len()).flat_map(|from| self[from].iter().map(move |&to| (to, from)));
        Self::group(self.len(), arcs)
    }
}

impl<K: Id, T> Index<K> for Rows<K, T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, row: K) -> &[T] {
        &self.items[self.range(row)]
    }
}
