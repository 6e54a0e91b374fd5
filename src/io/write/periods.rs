//! Round steps of time: for the ticks of an axis, and for loads by day.

use crate::{Clock, Unit};

pub(super) const DAY: f64 = Unit::Day.seconds();
pub(super) const WEEK: f64 = 7.0 * DAY;

/// Periods of one length, which together cover a stretch of time.
pub(super) struct Periods {
    /// One more than there are periods.
    pub bounds: Vec<f64>,
    /// Of each period, if there is a clock.
    pub seconds: Option<f64>,
}

impl Periods {
    /// About `count` at most: 1, 2 or 5 times a power of ten.
    pub fn of_numbers(first: f64, last: f64, count: u32) -> Self {
        let step = round_step((last - first) / f64::from(count));
        Self { bounds: bounds(0.0, step, first, last), seconds: None }
    }

    /// About `count` at most, each at least `shortest` seconds long. Days begin at midnight, and
    /// weeks on Monday. `None` for times that no calendar has.
    pub fn on_clock(
        clock: Clock,
        [first, last]: [f64; 2],
        count: u32,
        shortest: f64,
    ) -> Option<Self> {
        let (date, _) = (clock.date_at(first).ok()?, clock.date_at(last).ok()?);
        let unit = clock.unit.seconds();
        let weekday = f64::from(date.weekday().to_monday_zero_offset());
        let monday = clock.on_the_wall(clock.time_at(date.start_of_day())) - weekday * DAY / unit;
        let rough = ((last - first) * unit / f64::from(count)).max(shortest);
        let of_sixty = [1.0, 2.0, 5.0, 10.0, 15.0, 30.0];
        let hours = [1.0, 2.0, 3.0, 6.0, 12.0, 24.0, 48.0].map(|hours| hours * 3_600.0);
        let mut steps = of_sixty.into_iter().chain(of_sixty.map(|it| it * 60.0)).chain(hours);
        let seconds =
            steps.find(|&step| step >= rough).unwrap_or(round_step(rough / WEEK).max(1.0) * WEEK);
        let [first, last] = [first, last].map(|time| clock.on_the_wall(time));
        let wall = bounds(monday, seconds / unit, first, last.max(first));
        let mut bounds: Vec<_> = wall.into_iter().map(|time| clock.really(time)).collect();
        // The wall clock's times in a skipped hour do not come.
        bounds.dedup_by(|later, earlier| later <= earlier);
        Some(Self { bounds, seconds: Some(seconds) })
    }

    pub fn stretches(&self) -> impl Iterator<Item = (f64, f64)> + Clone {
        self.bounds.windows(2).map(|pair| (pair[0], pair[1]))
    }
}

/// The least of 1, 2 and 5 times a power of ten that is no less than `rough`.
pub(super) fn round_step(rough: f64) -> f64 {
    let power = 10f64.powf(rough.log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= rough).unwrap_or(10.0) * power
}

fn bounds(anchor: f64, step: f64, first: f64, last: f64) -> Vec<f64> {
    let (from, to) = (((first - anchor) / step).floor(), ((last - anchor) / step).ceil());
    (0..=((to - from) as u32).max(1))
        .map(|index| anchor + (from + f64::from(index)) * step)
        .collect()
}
