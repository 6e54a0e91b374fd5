use super::first_fit::FirstFit;
use super::stretch::{Stretch, merged};
use crate::time::Tick;

/// Open stretches that repeat without end, in both directions.
#[derive(Clone, Debug)]
pub(super) struct Shifts {
    pub period: Tick,
    /// Periods are counted from the begin of a stretch, so that none wraps round.
    origin: Tick,
    /// Relative to the origin. The first begins at 0, and the last ends before the period does.
    open: Vec<Stretch>,
    open_before: Vec<Tick>,
    open_per_period: Tick,
    lengths: FirstFit,
}

impl Shifts {
    /// `None` if the stretches cover the whole period.
    pub fn new(period: Tick, open: Vec<Stretch>) -> Option<Self> {
        let folded = open.into_iter().flat_map(|(begin, end)| {
            // Rounding to ticks must not close a machine for good.
            let end = end.max(begin + 1);
            [(begin, end.min(period)), (0, (end - period).min(period))]
        });
        let mut open = merged(folded.collect());
        let (first, last) = (*open.first()?, open.len() - 1);
        if first == (0, period) {
            return None;
        }
        if first.0 == 0 && open[last].1 == period {
            open[last].1 += first.1;
            open.remove(0);
        }
        let origin = open[0].0;
        let open: Vec<_> = open.iter().map(|(begin, end)| (begin - origin, end - origin)).collect();
        let lengths: Vec<_> = open.iter().map(|(begin, end)| end - begin).collect();
        let (mut open_before, mut open_per_period) = (Vec::new(), 0);
        for length in &lengths {
            open_before.push(open_per_period);
            open_per_period += length;
        }
        Some(Self {
            period,
            origin,
            open,
            open_before,
            open_per_period,
            lengths: FirstFit::new(&lengths),
        })
    }

    /// A seventh of the period, if it is a week: most stretches begin again so much later.
    pub fn day_of_week(&self) -> Option<Tick> {
        let day = Some(self.period / 7).filter(|_| self.period % 7 == 0)?;
        let begins =
            |time: Tick| self.open.binary_search_by_key(&(time % self.period), |it| it.0).is_ok();
        let recurring = self.open.iter().filter(|it| begins(it.0 + day)).count();
        (2 * recurring > self.open.len()).then_some(day)
    }

    /// What [`Self::new`] makes these shifts of.
    pub fn definition(&self) -> (Tick, Vec<Stretch>) {
        let open = (0..self.open.len()).map(|index| self.stretch(0, index));
        (
            self.period,
            open.map(|(begin, end)| (begin % self.period, begin % self.period + end - begin))
                .collect(),
        )
    }

    pub fn count(&self) -> usize {
        self.open.len()
    }

    #[inline]
    pub fn longest(&self) -> Tick {
        self.lengths.longest()
    }

    #[inline]
    pub fn clock(&self, time: Tick) -> Tick {
        let (cycle, offset, index) = self.locate(time);
        let (begin, end) = self.open[index];
        cycle * self.open_per_period + self.open_before[index] + offset.min(end) - begin
    }

    #[inline]
    pub fn time_reaching(&self, clock: Tick) -> Tick {
        let cycle = (clock - 1).div_euclid(self.open_per_period);
        let rest = clock - cycle * self.open_per_period;
        let index = self.open_before.partition_point(|&before| before < rest) - 1;
        self.stretch(cycle, index).0 + rest - self.open_before[index]
    }

    #[inline]
    pub fn stretch_from(&self, time: Tick) -> Stretch {
        let (cycle, offset, index) = self.locate(time);
        if offset < self.open[index].1 {
            (time, self.stretch(cycle, index).1)
        } else if index + 1 < self.open.len() {
            self.stretch(cycle, index + 1)
        } else {
            self.stretch(cycle + 1, 0)
        }
    }

    /// The first start from `time` on of unbroken `work`, which the longest stretch must hold.
    pub fn first_fit(&self, time: Tick, work: Tick) -> Tick {
        let (cycle, offset, index) = self.locate(time);
        if offset + work <= self.open[index].1 {
            return time;
        }
        let in_this_period = self.lengths.first(index + 1, work).map(|index| (cycle, index));
        let (cycle, index) = in_this_period
            .or_else(|| Some((cycle + 1, self.lengths.first(0, work)?)))
            .expect("modes that fit no shift are dropped");
        self.stretch(cycle, index).0
    }

    /// The longest unbroken open time inside [from, to).
    pub fn longest_within(&self, from: Tick, to: Tick) -> Tick {
        let (mut fits, mut too_long) = (0, self.longest() + 1);
        while too_long - fits > 1 {
            let work = fits.midpoint(too_long);
            if self.first_fit(from, work) + work <= to {
                fits = work;
            } else {
                too_long = work;
            }
        }
        fits
    }

    /// The period that holds `time`, the offset in it, and the last stretch that has begun.
    #[inline]
    fn locate(&self, time: Tick) -> (Tick, Tick, usize) {
        let cycle = (time - self.origin).div_euclid(self.period);
        let offset = time - self.origin - cycle * self.period;
        (cycle, offset, self.open.partition_point(|stretch| stretch.0 <= offset) - 1)
    }

    #[inline]
    fn stretch(&self, cycle: Tick, index: usize) -> Stretch {
        let base = self.origin + cycle * self.period;
        (base + self.open[index].0, base + self.open[index].1)
    }
}
