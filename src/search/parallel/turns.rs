//! One round of work items, whose results are joined before the next round opens.

use std::sync::{Arc, Mutex};

use crate::shield::lock;

/// Each turn gets a `T` to work on, and gives back a `P`.
pub(crate) struct Turns<T, P> {
    waiting: Vec<T>,
    out: usize,
    returned: Arc<Mutex<Vec<Option<P>>>>,
}

/// Where one turn leaves its result.
pub(crate) struct ResultSlot<P> {
    turn: usize,
    returned: Arc<Mutex<Vec<Option<P>>>>,
}

impl<T, P> Turns<T, P> {
    pub fn new(waiting: Vec<T>) -> Self {
        let returned = Arc::new(Mutex::new(waiting.iter().map(|_| None).collect()));
        Self { waiting, out: 0, returned }
    }

    pub fn are_over(&self) -> bool {
        self.waiting.is_empty() && self.out == 0
    }

    pub fn issue(&mut self) -> Option<(T, ResultSlot<P>)> {
        let task = self.waiting.pop()?;
        self.out += 1;
        Some((task, ResultSlot { turn: self.waiting.len(), returned: self.returned.clone() }))
    }

    pub fn accept(&mut self) {
        self.out -= 1;
    }

    /// The results so far. They are in the order of the turns, whichever thread was first.
    pub fn take_results(&mut self) -> Vec<P> {
        lock(&self.returned).iter_mut().filter_map(Option::take).collect()
    }
}

impl<P> ResultSlot<P> {
    pub fn put(self, result: P) {
        lock(&self.returned)[self.turn] = Some(result);
    }
}
