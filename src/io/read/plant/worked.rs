//! How much of a past booking's time a machine worked.

use crate::model::{Calendar, CalendarInput};

/// The hours of one machine.
#[derive(Default)]
pub(super) struct Hours {
    /// In seconds.
    calendar: Option<Calendar>,
    seconds_in_unit: f64,
    /// Its repairs, rising and apart.
    pub repairs: Vec<(f64, f64)>,
}

impl Hours {
    pub fn new(input: &CalendarInput, seconds_in_unit: f64) -> Self {
        let hours = Self { seconds_in_unit, ..Self::default() };
        let stretches = |all: &[(f64, f64)]| {
            all.iter().map(|it| (hours.ticks(it.0), hours.ticks(it.1))).collect()
        };
        let shifts = input.shifts.as_ref().map(|it| (hours.ticks(it.period), stretches(&it.open)));
        Self { calendar: Calendar::new(shifts, stretches(&input.downtime)), ..hours }
    }

    fn ticks(&self, time: f64) -> i64 {
        (time * self.seconds_in_unit).round().clamp(-1e15, 1e15) as i64
    }

    /// Without closed time. An end a little outside the shifts, or a booking that is wholly so, is
    /// overtime and counts.
    pub fn open(&self, start: f64, end: f64) -> f64 {
        let (from, to) = (self.ticks(start), self.ticks(end));
        let open = Calendar::open_time(self.calendar.as_ref(), from, to);
        let Some(calendar) = self.calendar.as_ref().filter(|_| open > 0) else {
            return end - start;
        };
        let [(since, early), (late, until)] = [from, to].map(|time| {
            (
                time - calendar.time_reaching(calendar.clock(time)),
                calendar.stretch_from(time).0 - time,
            )
        });
        let overtime = if early < since { early } else { 0 } + if late < until { late } else { 0 };
        (open + overtime) as f64 / self.seconds_in_unit
    }

    /// Without repairs either.
    pub fn worked(&self, start: f64, end: f64) -> f64 {
        let later = &self.repairs[self.repairs.partition_point(|it| it.1 <= start)..];
        let repairs = later.iter().take_while(|it| it.0 < end);
        self.open(start, end)
            - repairs.map(|it| self.open(it.0.max(start), it.1.min(end))).sum::<f64>()
    }

    /// Whether work that ends at `end` goes on at `start`, with at most closed time between.
    pub fn goes_on(&self, end: f64, start: f64) -> bool {
        const MOST_SECONDS: i64 = 60;
        Calendar::open_time(self.calendar.as_ref(), self.ticks(end), self.ticks(start))
            <= MOST_SECONDS
    }
}
