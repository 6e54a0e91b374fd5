//! Watches a search that has both a work limit and a time limit.
//!
//! It is planned for the moves, so that it can be repeated. If the time will clearly not suffice
//! for them, the plan is given up, or annealing would end while it is still hot.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicU64};
use std::time::Instant;

use super::budget::share_of_time;

/// The share of the time after which the speed is known well enough.
const WARM_UP: f64 = 0.1;
/// The search might still become this many times faster.
const DOUBT: f64 = 2.0;

const ON_TIME: u8 = 0;
const BEHIND: u8 = 1;
const REPLANNED: u8 = 2;

pub(crate) struct Pace {
    limits: Option<(u64, Instant, Instant)>,
    /// Also of the work items that are still out.
    moves: AtomicU64,
    state: AtomicU8,
}

impl Pace {
    pub fn new(work_limit: Option<u64>, started: Instant, deadline: Option<Instant>) -> Self {
        let limits = work_limit.zip(deadline).map(|(moves, deadline)| (moves, started, deadline));
        Self { limits, moves: AtomicU64::new(0), state: AtomicU8::new(ON_TIME) }
    }

    #[inline]
    pub fn count(&self, moves: u64) {
        if self.limits.is_some() {
            self.moves.fetch_add(moves, Relaxed);
        }
    }

    /// Whether the work under way must end: because it is behind, or has since reached the work limit.
    pub fn must_stop(&self) -> bool {
        let Some((limit, started, deadline)) = self.limits else { return false };
        let share = self.moves.load(Relaxed) as f64 / limit as f64;
        match self.state.load(Relaxed) {
            ON_TIME if is_hopeless(share, share_of_time(started, deadline)) => {
                self.state.store(BEHIND, Relaxed);
                true
            }
            ON_TIME => false,
            BEHIND => true,
            _ => share >= 1.0,
        }
    }

    /// If the search fell behind, the share of its moves that it made. It then goes by the clock.
    pub fn replan(&self) -> Option<f64> {
        self.state.compare_exchange(BEHIND, REPLANNED, Relaxed, Relaxed).ok()?;
        Some(self.moves.load(Relaxed) as f64 / self.limits?.0 as f64)
    }
}

/// From the shares of the moves and of the time that are spent.
fn is_hopeless(moves: f64, time: f64) -> bool {
    time >= WARM_UP && moves + DOUBT * (moves / time) * (1.0 - time) < 1.0
}

#[test]
fn only_a_search_that_cannot_catch_up_is_hopeless() {
    assert!(is_hopeless(0.01, 0.1) && is_hopeless(0.7, 0.9));
    assert!(!is_hopeless(0.0, 0.05) && !is_hopeless(0.1, 0.1) && !is_hopeless(0.4, 0.5));
}
