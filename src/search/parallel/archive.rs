use std::sync::Arc;

use crate::evaluate::{Candidate, Mean, Score};
use crate::time::Quarters;

/// A large shop keeps fewer alternatives, so that all of them hold about this many operations.
const MOST_OPERATIONS: usize = 2_000_000;

#[derive(Clone)]
pub(crate) struct Entry {
    pub candidate: Arc<Candidate>,
    pub moved: Option<usize>,
    /// Under the `simulated` criterion, on draws that the search never sees.
    pub reported: Option<Mean>,
}

impl Entry {
    /// Of equal scores, the least wins.
    pub fn tie_breakers(&self) -> (Option<usize>, Quarters) {
        (self.moved, self.candidate.score.setup_time.expected())
    }
}

/// The best schedules so far, best first. Only one is kept for each score, which makes them
/// distinct and keeps trifling variations of the best from crowding out the rest.
#[derive(Clone)]
pub(crate) struct Archive {
    capacity: usize,
    entries: Vec<Entry>,
}

impl Archive {
    pub fn new(alternatives: usize, operations: usize) -> Self {
        Self {
            capacity: 1 + alternatives.min(MOST_OPERATIONS / operations.max(1)),
            entries: Vec::new(),
        }
    }

    pub fn insert(&mut self, entry: Entry) {
        let score = |entry: &Entry| -> Score { entry.candidate.score };
        match self.entries.binary_search_by_key(&score(&entry), score) {
            Ok(twin) if entry.tie_breakers() < self.entries[twin].tie_breakers() => {
                self.entries[twin] = entry
            }
            Ok(_) => {}
            Err(rank) => {
                self.entries.insert(rank, entry);
                self.entries.truncate(self.capacity);
            }
        }
    }

    pub fn keep_only(&mut self, entry: Entry) {
        self.entries = vec![entry];
    }

    pub fn score_at(&self, rank: usize) -> Option<Score> {
        self.entries.get(rank).map(|entry| entry.candidate.score)
    }

    pub fn worst_if_full(&self) -> Option<Score> {
        self.score_at(self.capacity - 1)
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }
}
