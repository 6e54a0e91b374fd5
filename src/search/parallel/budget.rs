//! What a search may spend: moves, or the time until some instant.

use std::time::Instant;

#[derive(Clone, Copy)]
pub(crate) enum Budget {
    Moves(u64),
    Until(Instant),
}

impl Budget {
    /// The moves that it can be expected to buy at this speed.
    pub fn moves(self, moves_per_second: f64) -> f64 {
        match self {
            Self::Moves(moves) => moves as f64,
            Self::Until(end) => {
                end.saturating_duration_since(Instant::now()).as_secs_f64() * moves_per_second
            }
        }
    }

    /// The first `share` of it.
    pub fn first(self, share: f64) -> Self {
        let now = Instant::now();
        match self {
            _ if share >= 1.0 => self,
            Self::Moves(moves) => Self::Moves((moves as f64 * share) as u64),
            Self::Until(end) => {
                Self::Until(now + end.saturating_duration_since(now).mul_f64(share))
            }
        }
    }

    /// What is left after this many moves.
    pub fn less(self, spent: u64) -> Self {
        match self {
            Self::Moves(moves) => Self::Moves(moves.saturating_sub(spent)),
            Self::Until(_) => self,
        }
    }

    /// Into how many runs to divide it. Under a budget of moves the threads must not matter.
    pub fn width(self, threads: usize) -> usize {
        if self.end().is_some() { threads } else { 2 }
    }

    pub fn end(self) -> Option<Instant> {
        match self {
            Self::Moves(_) => None,
            Self::Until(end) => Some(end),
        }
    }
}

/// How much of the time from `began` to `end` has passed, from 1 on if all.
pub(crate) fn share_of_time(began: Instant, end: Instant) -> f64 {
    began.elapsed().as_secs_f64().max(1e-9)
        / end.saturating_duration_since(began).as_secs_f64().max(1e-9)
}
