//! A calendar for sixteen lanes at once.

use super::stretch::Stretch;
use crate::time::{DRAWS, Lanes, NARROW_TICKS, Narrow, Tick};

/// The next closed stretches written out, in ticks from an origin.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gaps {
    pub origin: Tick,
    /// The last ones are padding, which begins after every time.
    gaps: Vec<Gap>,
    /// All gaps before this time are listed.
    known_until: i32,
    /// For each slice of 2^`shift` ticks, the first gap that has not ended when it begins.
    index: Vec<u16>,
    shift: u32,
}

#[derive(Clone, Copy, Debug)]
struct Gap {
    from: i32,
    to: i32,
    length: i32,
}

const SLICES_PER_GAP: usize = 8;
/// A loop that ends after an uneven number of turns is mispredicted, so each takes several gaps.
const GAPS_PER_TURN: usize = 3;
/// Lanes that are further apart are left to the calendar's logarithmic search.
const MOST_TURNS: usize = 12;

impl Gaps {
    pub fn new(stretch_from: &dyn Fn(Tick) -> Stretch, origin: Tick, most_gaps: usize) -> Self {
        let (mut gaps, mut known_until) = (Vec::new(), 0);
        while gaps.len() < most_gaps {
            let (opens, closes) = stretch_from(origin + known_until);
            if opens - origin >= NARROW_TICKS {
                break;
            }
            let (from, to) = (known_until as i32, (opens - origin) as i32);
            gaps.push(Gap { from, to, length: to - from });
            known_until = (closes - origin).min(NARROW_TICKS);
        }
        let span = gaps.last().map_or(0, |gap| gap.to as usize);
        let shift = (span / (SLICES_PER_GAP * gaps.len() + 1) + 1).next_power_of_two().ilog2();
        let first_gap =
            |slice| gaps.partition_point(|gap| gap.to as usize <= slice << shift) as u16;
        let index = (0..=(span >> shift) + 1).map(first_gap).collect();
        gaps.extend([Gap { from: i32::MAX, to: 0, length: 0 }; GAPS_PER_TURN + 1]);
        Self { origin, gaps, known_until: known_until as i32, index, shift }
    }

    /// The ends that [`super::Calendar::run`] gives for positive work, if the answer is near at hand, and
    /// else what `far` says.
    #[inline(always)]
    pub fn end(
        &self,
        ready: Narrow,
        work: Narrow,
        can_pause: bool,
        far: impl FnOnce() -> Narrow,
    ) -> Narrow {
        let earliest = ready.0.into_iter().fold(i32::MAX, i32::min);
        let slice = (earliest as usize >> self.shift).min(self.index.len() - 1);
        let (mut first, mut end) = (usize::from(self.index[slice]), ready + work);
        for _ in 0..MOST_TURNS {
            let gaps = &self.gaps[first..][..=GAPS_PER_TURN];
            if can_pause {
                for gap in &gaps[..GAPS_PER_TURN] {
                    let closed = (Narrow::splat(gap.to) - ready).later(Narrow::splat(0));
                    let closed = closed.earlier(Narrow::splat(gap.length));
                    end = end
                        + Narrow::each(
                            |lane| if end.0[lane] > gap.from { closed.0[lane] } else { 0 },
                        );
                }
            } else {
                for gap in &gaps[..GAPS_PER_TURN] {
                    let behind = Narrow::splat(gap.to) + work;
                    end = end.later(Narrow::each(|lane| {
                        if end.0[lane] > gap.from { behind.0[lane] } else { 0 }
                    }));
                }
            }
            let next = gaps[GAPS_PER_TURN].from;
            let limit = next.min(self.known_until);
            if (0..DRAWS).fold(0, |signs, lane| signs | (limit - end.0[lane])) >= 0 {
                return end;
            }
            if next == i32::MAX {
                break;
            }
            first += GAPS_PER_TURN;
        }
        far()
    }
}
