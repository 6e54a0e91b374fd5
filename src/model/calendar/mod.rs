//! When a machine or a resource is open. Every query is logarithmic in the number of stretches.
//!
//! The key is the *open clock*: the open time that has passed since a fixed origin. Work that can
//! pause is a plain addition on that clock.

mod first_fit;
mod gaps;
mod joint;
mod shifts;
mod stretch;
#[cfg(test)]
mod tests;
mod timetable;

use first_fit::FirstFit;
use gaps::Gaps;
use shifts::Shifts;
pub(crate) use stretch::Stretch;
use stretch::merged;
use timetable::Timetable;

use crate::time::Tick;

/// Later than any time, and safe to subtract one from.
const FOREVER: Tick = 1 << 61;

#[derive(Clone, Debug)]
pub(crate) struct Calendar {
    shifts: Option<Shifts>,
    /// Sorted, with room between any two.
    downtime: Vec<Stretch>,
    /// The open clock during each downtime.
    stopped_at: Vec<Tick>,
    /// The shift time lost before each downtime, and after the last.
    lost: Vec<Tick>,
    /// The longest open stretch between each downtime and the next.
    longest_after: FirstFit,
    timetable: Timetable,
    /// Empty unless the shop is compiled for a search on draws.
    pub gaps: Gaps,
}

/// How much of a calendar is written out for quick answers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    pub from: Tick,
    pub until: Tick,
    pub stretches: usize,
    pub gaps: usize,
}

impl Calendar {
    /// `None` if it never closes.
    pub fn new(shifts: Option<(Tick, Vec<Stretch>)>, downtime: Vec<Stretch>) -> Option<Self> {
        let shifts = shifts.and_then(|(period, open)| Shifts::new(period, open));
        let downtime = merged(downtime);
        if shifts.is_none() && downtime.is_empty() {
            return None;
        }
        let clock = |time| shifts.as_ref().map_or(time, |shifts| shifts.clock(time));
        let (mut stopped_at, mut lost, mut longest) = (Vec::new(), vec![0], Vec::new());
        for (index, &(from, to)) in downtime.iter().enumerate() {
            stopped_at.push(clock(from) - lost[index]);
            lost.push(lost[index] + clock(to) - clock(from));
            longest.push(match (downtime.get(index + 1), &shifts) {
                (None, _) => FOREVER,
                (Some(next), None) => next.0 - to,
                (Some(next), Some(shifts)) => shifts.longest_within(to, next.0),
            });
        }
        let (longest_after, timetable) = (FirstFit::new(&longest), Timetable::default());
        Some(Self {
            shifts,
            downtime,
            stopped_at,
            lost,
            longest_after,
            timetable,
            gaps: Gaps::default(),
        })
    }

    pub fn written_out(self, Reach { from, until, stretches, gaps }: Reach) -> Self {
        let stretch_from = |time| self.stretch_from(time);
        let gaps = if gaps > 0 { Gaps::new(&stretch_from, from, gaps) } else { Gaps::default() };
        Self { timetable: Timetable::new(&stretch_from, from, until, stretches), gaps, ..self }
    }

    pub fn downtime(&self) -> &[Stretch] {
        &self.downtime
    }

    /// The length of a day, if the shifts show it.
    pub fn day(&self) -> Option<Tick> {
        self.shifts.as_ref()?.day_of_week()
    }

    /// Whether stretches this long come round for ever.
    #[inline]
    pub fn can_hold(&self, work: Tick) -> bool {
        self.shifts.as_ref().is_none_or(|shifts| work <= shifts.longest())
    }

    /// The open time that a stretch of this `length` has, if it lies well.
    pub fn open_within(&self, length: Tick) -> Tick {
        self.shifts.as_ref().map_or(length, |shifts| {
            let share =
                (shifts.clock(shifts.period) - shifts.clock(0)) as f64 / shifts.period as f64;
            length.min(shifts.longest()).max((share * length as f64) as Tick)
        })
    }

    /// Start and end of positive `work`. If it cannot pause, [`Self::can_hold`] must be true of it.
    #[inline(always)]
    pub fn run(&self, ready: Tick, work: Tick, can_pause: bool) -> (Tick, Tick) {
        self.timetable
            .run(ready, work, can_pause)
            .unwrap_or_else(|| self.run_anywhere(ready, work, can_pause))
    }

    fn run_anywhere(&self, ready: Tick, work: Tick, can_pause: bool) -> (Tick, Tick) {
        let (start, closes) = self.stretch_from(ready);
        if start + work <= closes {
            (start, start + work)
        } else if can_pause {
            (start, self.time_reaching(self.clock(start) + work))
        } else {
            let start = self.first_fit(start, work);
            (start, start + work)
        }
    }

    /// The open time between these two, also for what has no calendar.
    pub fn open_time(calendar: Option<&Self>, from: Tick, to: Tick) -> Tick {
        calendar.map_or(to - from, |calendar| calendar.clock(to) - calendar.clock(from))
    }

    /// The open clock at `time`.
    pub fn clock(&self, time: Tick) -> Tick {
        let passed = self.downtime.partition_point(|stretch| stretch.1 <= time);
        match self.downtime.get(passed) {
            Some(&(from, _)) if from <= time => self.stopped_at[passed],
            _ => self.shifts.as_ref().map_or(time, |shifts| shifts.clock(time)) - self.lost[passed],
        }
    }

    /// The first time at which the open clock shows `clock`.
    pub fn time_reaching(&self, clock: Tick) -> Tick {
        let clock = clock + self.lost[self.stopped_at.partition_point(|&stopped| stopped < clock)];
        self.shifts.as_ref().map_or(clock, |shifts| shifts.time_reaching(clock))
    }

    /// What is left at `time` of the current open stretch, or else the next one.
    pub fn stretch_from(&self, time: Tick) -> Stretch {
        let in_shifts =
            |time| self.shifts.as_ref().map_or((time, FOREVER), |shifts| shifts.stretch_from(time));
        let next_downtime = |time| {
            let passed = self.downtime.partition_point(|stretch| stretch.1 <= time);
            self.downtime.get(passed).map_or(FOREVER, |stretch| stretch.0)
        };
        let (begin, end) = in_shifts(time);
        let closes = next_downtime(begin);
        if begin < closes {
            return (begin, end.min(closes));
        }
        let begin = self.time_reaching(self.clock(begin) + 1) - 1;
        (begin, in_shifts(begin).1.min(next_downtime(begin)))
    }

    /// The first start of unbroken `work`, from an open `time` on.
    fn first_fit(&self, time: Tick, work: Tick) -> Tick {
        let in_shifts =
            |time| self.shifts.as_ref().map_or(time, |shifts| shifts.first_fit(time, work));
        let passed = self.downtime.partition_point(|stretch| stretch.1 <= time);
        let start = in_shifts(time);
        if self.downtime.get(passed).is_none_or(|stretch| start + work <= stretch.0) {
            return start;
        }
        let roomy = self.longest_after.first(passed, work).expect("the last gap has no end");
        in_shifts(self.downtime[roomy].1)
    }
}
