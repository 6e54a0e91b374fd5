//! Expected times in 32 bits, counted from now, for the searches that gain from short numbers.

use crate::model::Shop;
use crate::time::{Lanes, Tick, Triple};

/// Times are scaled to stay below this, which leaves room for sums.
pub(super) const LONGEST: f64 = (1 << 29) as f64;

#[derive(Clone, Copy)]
pub(super) struct ShortTime {
    now: Tick,
    ticks_in_unit: f64,
}

impl ShortTime {
    /// All work fits end to end, but without its changeovers.
    pub fn new(shop: &Shop) -> Self {
        let expected = |time: Triple| time.expected().0 as f64 / 4.0;
        let of_machines = shop.machines.iter().map(|it| it.free_from);
        let starts = shop.operations.iter().map(|it| it.earliest).chain(of_machines);
        let mut span = starts.map(|it| expected(it) - shop.now as f64).fold(1.0, f64::max);
        for id in shop.ids() {
            let longest = shop.modes[id].iter().map(|it| expected(it.duration)).fold(0.0, f64::max);
            span += longest + expected(shop.operations[id].wait);
        }
        let finest = if shop.is_certain() { 1.0 } else { 0.25 };
        Self { now: shop.now, ticks_in_unit: (span / LONGEST).max(finest) }
    }

    pub fn length(self, time: Triple) -> i32 {
        (time.expected().0 as f64 / 4.0 / self.ticks_in_unit).clamp(0.0, LONGEST) as i32
    }

    pub fn moment(self, time: Triple) -> i32 {
        self.length(time.later(Triple::crisp(self.now)) - Triple::crisp(self.now))
    }
}

/// What sorts work by its start, from its `end` in a plan that may have been played backwards. Work
/// that takes no time goes ahead of other work that starts with it.
pub(super) fn turn(end: i32, duration: i32, is_backwards: bool) -> Tick {
    let start = if is_backwards { -end } else { end - duration };
    2 * Tick::from(start) + Tick::from(duration > 0)
}
