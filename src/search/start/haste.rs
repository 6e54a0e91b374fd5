//! How many operations a steady plan may compare for each place, if it is to be done in time.

use std::time::{Duration, Instant};

use crate::search::parameters::tuning::STEADY_LOOKS;

pub(super) struct Haste {
    /// `None` if it may take its time.
    end: Option<Instant>,
    checked: Instant,
    looks: f64,
}

impl Haste {
    pub fn new(end: Option<Instant>) -> Self {
        Self { end, checked: Instant::now(), looks: STEADY_LOOKS[1] }
    }

    pub fn looks(&self) -> usize {
        self.looks as usize
    }

    /// After each step of the work, with the number of like steps that are left.
    pub fn check(&mut self, steps_left: usize) {
        let Some(end) = self.end else { return };
        let now = Instant::now();
        let needed = (now - self.checked).mul_f64(steps_left as f64);
        self.looks = adjusted(self.looks, needed, end.saturating_duration_since(now));
        self.checked = now;
    }
}

/// It goes only a part of the way, since one step says little about the next.
fn adjusted(looks: f64, needed: Duration, left: Duration) -> f64 {
    let spare = left.as_secs_f64() / needed.as_secs_f64().max(1e-9);
    (looks * spare.clamp(0.8, 1.25)).clamp(STEADY_LOOKS[0], STEADY_LOOKS[1])
}

#[test]
fn the_looks_settle_at_what_the_time_allows() {
    // Each look adds half a second to the rest of the work.
    let settled = |first: f64, seconds_left: u64| {
        let left = Duration::from_secs(seconds_left);
        (0..20).fold(first, |looks, _| adjusted(looks, Duration::from_secs_f64(looks / 2.0), left))
    };
    for first in STEADY_LOOKS {
        assert!((settled(first, 10) - 20.0).abs() < 1e-6);
        assert_eq!([settled(first, 0), settled(first, 1_000)], STEADY_LOOKS);
    }
}
