use std::fmt;

use crate::Clock;
use crate::io::write::periods::{DAY, Periods, round_step};

/// Maps time to a share of the width.
pub(super) struct Axis {
    pub first: f64,
    pub last: f64,
    /// Stretches that take only a sliver of the width, however long they are. They rise.
    pub folds: Vec<(f64, f64)>,
    /// The unfolded time before each fold.
    before: Vec<f64>,
    /// The shares of the width that one unit of unfolded time takes, and that one fold takes.
    pace: f64,
    fold_width: f64,
}

/// A coordinate or a length in percent.
#[derive(Clone, Copy)]
pub(super) struct Share(pub f64);

impl fmt::Display for Share {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}%", (self.0 * 1e5).round() / 1e3)
    }
}

/// The room left and right of the times, for their labels.
const MARGIN: f64 = 0.012;

/// The share of the width that one fold takes at most, and that all take.
const FOLD_WIDTH: (f64, f64) = (0.008, 0.12);

impl Axis {
    pub fn new(first: f64, last: f64) -> Self {
        Self::folded(first, last, Vec::new())
    }

    /// Of the `closed` stretches, it folds those that this makes narrower.
    pub fn folded(first: f64, last: f64, mut closed: Vec<(f64, f64)>) -> Self {
        let last = if last > first { last } else { first + first.abs().max(1e6) * 1e-6 };
        let unfolded =
            |folds: &[(f64, f64)]| last - first - folds.iter().map(|it| it.1 - it.0).sum::<f64>();
        let least = unfolded(&closed) * FOLD_WIDTH.0;
        closed.retain(|&(from, to)| to - from > least && least > 0.0);
        let fold_width = FOLD_WIDTH.0.min(FOLD_WIDTH.1 / closed.len() as f64);
        let before = closed.iter().scan(0.0, |folded, &(from, to)| {
            *folded += to - from;
            Some(to - first - *folded)
        });
        let pace = (1.0 - 2.0 * MARGIN - fold_width * closed.len() as f64) / unfolded(&closed);
        Self { first, last, before: before.collect(), folds: closed, pace, fold_width }
    }

    /// A time off the axis is at its nearer end.
    pub fn at(&self, time: f64) -> Share {
        let time = time.clamp(self.first, self.last);
        let Some(index) = self.folds.partition_point(|it| it.0 < time).checked_sub(1) else {
            return Share(MARGIN + (time - self.first) * self.pace);
        };
        let (from, to) = self.folds[index];
        let folds = index as f64 + ((time - from) / (to - from)).min(1.0);
        Share(
            MARGIN
                + (self.before[index] + (time - to).max(0.0)) * self.pace
                + folds * self.fold_width,
        )
    }

    pub fn length(&self, from: f64, to: f64) -> Share {
        Share(self.at(to).0 - self.at(from).0)
    }

    /// Whether the stretch lies within one fold.
    pub fn is_folded(&self, from: f64, to: f64) -> bool {
        let fold = self.folds.get(self.folds.partition_point(|it| it.1 < to));
        fold.is_some_and(|it| it.0 <= from)
    }

    /// How many round times there must be in all for `count` to lie outside the folds.
    pub fn count_with_folded(&self, count: u32) -> u32 {
        (f64::from(count) * ((self.last - self.first) * self.pace).clamp(1.0, 20.0)) as u32
    }

    pub fn shows(&self, time: f64) -> bool {
        (self.first..=self.last).contains(&time)
    }

    /// About `count` round times, each with its label.
    pub fn ticks(&self, count: u32) -> Vec<(f64, String)> {
        let step = round_step((self.last - self.first) / f64::from(count));
        let places = (-step.log10().floor()).clamp(0.0, 15.0) as usize;
        let times =
            (0..=count).map(|index| ((self.first / step).ceil() + f64::from(index)) * step + 0.0);
        times
            .filter(|&time| self.shows(time))
            .map(|time| (time, format!("{time:.places$}")))
            .collect()
    }

    /// About `count` round times on a clock, each labelled in the first format, or in the second if
    /// they are days apart.
    pub fn dated_ticks(
        &self,
        clock: Clock,
        count: u32,
        formats: [&str; 2],
    ) -> Option<Vec<(f64, String)>> {
        let periods = Periods::on_clock(clock, [self.first, self.last], count, 0.0)?;
        let format = match periods.seconds? {
            ..60.0 => format!("{}:%S", formats[0]),
            DAY.. => formats[1].into(),
            _ => formats[0].into(),
        };
        let shown = periods.bounds.into_iter().filter(|&time| self.shows(time));
        shown
            .map(|time| Some((time, clock.date_at(time).ok()?.strftime(&format).to_string())))
            .collect()
    }

    /// Labels near an edge grow inwards.
    pub fn anchor(&self, time: f64, label: &str) -> &'static str {
        let half = label.len() as f64 * 0.0032;
        match self.at(time).0 {
            share if share < half => "start",
            share if share > 1.0 - half => "end",
            _ => "middle",
        }
    }
}
