use super::stretch::Stretch;
use crate::time::Tick;

/// The next open stretches written out, with an index by time. A search asks about the same few
/// weeks millions of times, and here gets its answer without a division or a binary search.
#[derive(Clone, Debug, Default)]
pub(super) struct Timetable {
    stretches: Vec<Stretch>,
    from: Tick,
    /// For each slice of 2^`shift` ticks, the first stretch that has not ended when it begins.
    index: Vec<u16>,
    shift: u32,
}

const SLICES_PER_STRETCH: usize = 8;
/// Work that needs more stretches than this is left to the calendar's logarithmic search.
const MOST_STEPS: usize = 4;

impl Timetable {
    pub fn new(
        stretch_from: &dyn Fn(Tick) -> Stretch,
        from: Tick,
        until: Tick,
        most_stretches: usize,
    ) -> Self {
        let next = |&(_, end): &Stretch| (end < until).then(|| stretch_from(end));
        let stretches: Vec<_> =
            std::iter::successors(Some(stretch_from(from)), next).take(most_stretches).collect();
        let Some(&(_, end)) = stretches.last() else { return Self::default() };
        let span = (end.min(until) - from).max(1) as u64;
        let shift =
            (span / (SLICES_PER_STRETCH * stretches.len()) as u64 + 1).next_power_of_two().ilog2();
        let slices = (0..(span >> shift) as Tick).map(|slice| from + (slice << shift));
        let index = slices
            .map(|time| stretches.partition_point(|stretch| stretch.1 <= time) as u16)
            .collect();
        Self { stretches, from, index, shift }
    }

    /// As [`super::Calendar::run`], if the answer is near at hand.
    #[inline(always)]
    pub fn run(&self, ready: Tick, work: Tick, can_pause: bool) -> Option<(Tick, Tick)> {
        let mut place =
            usize::from(*self.index.get(((ready - self.from) as u64 >> self.shift) as usize)?);
        place += usize::from(self.stretches.get(place)?.1 <= ready);
        let &(opens, closes) = self.stretches.get(place)?;
        let start = ready.max(opens);
        if start + work <= closes {
            return Some((start, start + work));
        }
        let mut left = work - Some(closes - start).filter(|&done| done > 0)?;
        for &(opens, closes) in self.stretches[place + 1..].iter().take(MOST_STEPS) {
            let (begin, needed) = if can_pause { (start, left) } else { (opens, work) };
            if opens + needed <= closes {
                return Some((begin, opens + needed));
            }
            left -= closes - opens;
        }
        None
    }
}
