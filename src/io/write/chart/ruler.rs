//! The time axis above the rows: days, shifts, and hours or plain numbers.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::{Chart, PLOT_WIDTH};
use crate::Instance;
use crate::io::write::markup::put;
use crate::io::write::periods::{DAY, Periods};

/// The height of one tier of the ruler.
pub(super) const TIER: f64 = 16.0;
/// Of a letter of its small print.
const LETTER_WIDTH: f64 = 5.8;
/// More could not be told apart.
const MOST_SHIFTS: f64 = 1_000.0;

/// Shifts that repeat: their period, and their stretches as the host gave them.
pub(super) type Pattern<'a> = (f64, &'a [(f64, f64)]);

/// The shifts that the most machines work.
pub(super) fn usual_shifts(instance: &Instance) -> Option<Pattern<'_>> {
    let mut counts = HashMap::new();
    let all = instance.machines.items().iter().filter_map(|it| it.calendar.shifts.as_ref());
    for (index, shifts) in all.enumerate() {
        let times = shifts.open.iter().flat_map(|&(from, to)| [from, to]).chain([shifts.period]);
        let key: Vec<_> = times.map(f64::to_bits).collect();
        counts.entry(key).or_insert((0, Reverse(index), (shifts.period, &*shifts.open))).0 += 1;
    }
    counts.into_values().max_by_key(|&(count, first, _)| (count, first)).map(|it| it.2)
}

impl Chart<'_> {
    fn days(&self, zoom: u32) -> Option<Periods> {
        Periods::on_clock(
            self.clock?,
            [self.axis.first, self.axis.last],
            self.axis.count_with_folded(16 * zoom),
            DAY,
        )
    }

    /// Zoomed in, the day's name may be out of view, so the hours repeat it.
    fn ticks(&self, zoom: u32) -> Vec<(f64, String)> {
        let formats = [if zoom > 1 { "%a %H:%M" } else { "%H:%M" }, ""];
        let mut ticks = match self.clock {
            Some(clock) => self
                .axis
                .dated_ticks(clock, self.axis.count_with_folded(16 * zoom), formats)
                .unwrap_or_default(),
            None => self.axis.ticks(self.axis.count_with_folded(12 * zoom)),
        };
        // A fold brings the ticks on its two sides close together.
        let mut reached = f64::MIN;
        ticks.retain(|(time, label)| {
            let x = self.axis.at(*time).0 * PLOT_WIDTH * f64::from(zoom);
            let half = label.len() as f64 * LETTER_WIDTH * 0.6;
            let is_hidden = self.axis.is_folded(time.next_down(), *time)
                && self.axis.is_folded(*time, time.next_up());
            let is_kept = !label.is_empty()
                && !is_hidden
                && (x - half > reached || self.axis.folds.is_empty());
            reached = if is_kept { x + half } else { reached };
            is_kept
        });
        ticks
    }

    pub(super) fn draw_grid_lines(&self, svg: &mut String, zoom: u32) {
        let days = self.days(zoom).into_iter().flat_map(|days| days.bounds);
        let days = days.filter(|&time| self.axis.shows(time)).map(|time| ("midnight", time, 0.0));
        let ticks = self.ticks(zoom).into_iter().map(|it| ("grid", it.0, self.top_of_ticks + 18.0));
        for (class, time, top) in ticks.chain(days) {
            let (x, bottom) = (self.axis.at(time), self.bottom());
            put!(*svg, r#"<line class="{class}" x1="{x}" x2="{x}" y1="{top}" y2="{bottom}"/>"#);
        }
    }

    pub(super) fn draw_ruler(&self, svg: &mut String, zoom: u32) {
        let (first, last) = (self.axis.first, self.axis.last);
        let fits = |label: &str, from: f64, to: f64| {
            let room = self.axis.length(from, to).0 * PLOT_WIDTH * f64::from(zoom);
            label.chars().count() as f64 * LETTER_WIDTH < room
        };
        for (from, to) in self.days(zoom).iter().flat_map(Periods::stretches) {
            let date = self.clock.and_then(|clock| clock.date_at(from).ok());
            let label = date.map(|date| self.times.day(date)).unwrap_or_default();
            if fits(&label, from.max(first), to.min(last)) {
                let x = self.axis.at(from.max(first));
                put!(*svg, r#"<text class="day" x="{x}" dx="3" y="12">{label}</text>"#);
            }
        }
        let top = self.top_of_ticks - TIER + 1.0;
        for (begin, end) in self.shift_times() {
            let (from, to) = (begin.max(first), end.min(last));
            let (x, width) = (self.axis.at(from), self.axis.length(from, to));
            put!(
                *svg,
                r#"<rect class="shift" x="{x}" y="{top}" width="{width}" height="14"><title>shift {}</title></rect>"#,
                self.times.stretch(begin, end)
            );
            if let Some(label) =
                self.shift_labels([begin, end]).into_iter().find(|it| fits(it, from, to))
            {
                let (x, y) = (self.axis.at(from.midpoint(to)), top + 10.5);
                put!(
                    *svg,
                    r#"<text class="hours" x="{x}" y="{y}" text-anchor="middle">{label}</text>"#
                );
            }
        }
        for (time, label) in self.ticks(zoom) {
            let (x, y) = (self.axis.at(time), self.top_of_ticks + 13.0);
            let anchor = self.axis.anchor(time, &label);
            put!(
                *svg,
                r#"<text class="faint" x="{x}" y="{y}" text-anchor="{anchor}">{label}</text>"#
            );
        }
    }

    /// The longest first.
    fn shift_labels(&self, ends: [f64; 2]) -> Vec<String> {
        let dates = ends.map(|time| self.clock?.date_at(time).ok());
        let [Some(begin), Some(end)] = dates else { return Vec::new() };
        let [[begin, from], [end, to]] = [begin, end].map(|date| {
            let short = if date.minute() == 0 { "%-H" } else { "%-H:%M" };
            ["%H:%M", short].map(|format| date.strftime(format).to_string())
        });
        vec![format!("{begin}–{end}"), format!("{from}–{to}"), begin]
    }

    fn shift_times(&self) -> Vec<(f64, f64)> {
        let Some((period, open)) = self.shifts else { return Vec::new() };
        // The period before the first may have a night shift that reaches into it.
        let first = (self.axis.first / period).floor() - 1.0;
        let count = (self.axis.last / period).ceil() - first;
        if count * open.len() as f64 > MOST_SHIFTS {
            return Vec::new();
        }
        let origins = (0..count as u32).map(|index| (first + f64::from(index)) * period);
        let all = origins.flat_map(|at| open.iter().map(move |(from, to)| (at + from, at + to)));
        all.filter(|&(from, to)| from < self.axis.last && to > self.axis.first).collect()
    }
}
