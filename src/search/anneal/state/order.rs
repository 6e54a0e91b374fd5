//! A topological order with empty places between the operations, so that a move shifts only the
//! few operations that depend on it.

use std::ops::Range;

use crate::model::{ByOperation, OperationId};

/// Places for each operation.
const ROOM: usize = 4;
/// Further places at either end, for what moves there.
const MARGIN: usize = 128;

pub(crate) struct SparseOrder {
    at: Vec<Option<OperationId>>,
    pub place: ByOperation<u32>,
    /// Each operation shifted since the last commit, with the place that it left.
    shifted: Vec<(OperationId, u32)>,
}

impl SparseOrder {
    pub fn new(order: &[OperationId]) -> Self {
        let (at, place) = (vec![None; Self::size(order.len())], vec![0; order.len()].into());
        let mut sparse = Self { at, place, shifted: Vec::new() };
        sparse.spread(order);
        sparse
    }

    /// The number of places for this many operations.
    pub fn size(operations: usize) -> usize {
        ROOM * operations + 2 * MARGIN
    }

    /// The places among which [`Self::spread`] puts the operations with these indices.
    pub fn places_of(&self, indices: Range<usize>) -> Range<u32> {
        let begin = if indices.start == 0 { 0 } else { MARGIN + ROOM * indices.start };
        let is_last = indices.end == self.place.len();
        let end = if is_last { self.at.len() } else { MARGIN + ROOM * indices.end };
        begin as u32..end as u32
    }

    /// Spaces the operations evenly.
    pub fn spread(&mut self, order: &[OperationId]) {
        self.at.fill(None);
        for (index, &operation) in order.iter().enumerate() {
            let place = MARGIN + ROOM * index + ROOM / 2;
            (self.at[place], self.place[operation]) = (Some(operation), place as u32);
        }
    }

    #[inline]
    pub fn operations(&self) -> impl Iterator<Item = OperationId> {
        self.at.iter().filter_map(|&operation| operation)
    }

    #[inline(always)]
    pub fn at(&self, place: usize) -> Option<OperationId> {
        self.at[place]
    }

    /// Takes the first of `places` that is empty. False if none is.
    #[inline(always)]
    pub fn shift(&mut self, operation: OperationId, mut places: impl Iterator<Item = u32>) -> bool {
        let Some(place) = places.find(|&place| self.at[place as usize].is_none()) else {
            return false;
        };
        self.shifted.push((operation, self.place[operation]));
        self.put(operation, place);
        true
    }

    #[inline]
    pub fn shift_count(&self) -> usize {
        self.shifted.len()
    }

    #[inline]
    pub fn commit(&mut self) {
        self.shifted.clear();
    }

    /// Takes back all shifts but the first `count`.
    pub fn undo_to(&mut self, count: usize) {
        while self.shifted.len() > count
            && let Some((operation, place)) = self.shifted.pop()
        {
            self.put(operation, place);
        }
    }

    #[inline(always)]
    fn put(&mut self, operation: OperationId, place: u32) {
        self.at[std::mem::replace(&mut self.place[operation], place) as usize] = None;
        self.at[place as usize] = Some(operation);
    }
}
