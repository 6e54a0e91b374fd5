//! The days and hours in one row of shifts.

use super::Plant;
use super::switches::is_off;
use super::times::is_blank;
use crate::Result;
use crate::io::read::table::durations::Measure;
use crate::io::read::table::words::{is_in, truth};
use crate::io::read::table::{Cell, Entry, Kind, Record, Role, week};
use crate::model::limits;
use crate::text::quoted;

const DAY: f64 = Measure::DAY.seconds;
pub(super) const WEEK: f64 = 7.0 * DAY;
/// A shift over midnight that is longer than this is more likely "8:00 to 5:00" without its "pm".
const LONGEST_NIGHT: f64 = 16.0 * 3_600.0;

/// Open stretches, in seconds from the beginning of a Monday.
#[derive(Clone, Default)]
pub(super) struct Open {
    pub weekly: Vec<(f64, f64)>,
    /// From the origin.
    pub dated: Vec<(f64, f64)>,
    /// Days that are switched off, from the origin.
    pub closed: Vec<(f64, f64)>,
    /// Whether any row said when it is open, if only to say never.
    pub is_stated: bool,
}

impl Open {
    pub fn add(&mut self, other: &Self) -> Result<()> {
        self.weekly.extend(&other.weekly);
        self.dated.extend(&other.dated);
        self.closed.extend(&other.closed);
        self.is_stated |= other.is_stated;
        limits::check(
            self.weekly.len() + self.dated.len() + self.closed.len(),
            limits::STRETCHES,
            "shifts",
        )
    }
}

impl Plant<'_> {
    /// What one row says.
    pub(super) fn open(&mut self, record: Record<'_>, monday: usize) -> Result<Open> {
        if record.table.header.kind != Kind::Shifts || !is_off(record)? {
            return self.stated(record, monday);
        }
        // Among weekly shifts, a date that is switched off is an exception to them.
        let Open { dated, .. } = self.stated(record, monday)?;
        let day = self.times.date(record.first(&[Role::Date, Role::Days]))?;
        let day = day.map(|it| self.times.seconds_at(it)).map(|begin| (begin, begin + DAY));
        let closed = if dated.is_empty() { Vec::from_iter(day) } else { dated };
        Ok(Open { closed, is_stated: true, ..Open::default() })
    }

    fn stated(&mut self, record: Record<'_>, monday: usize) -> Result<Open> {
        let mut open = Open::default();
        let (from, to) = (record.get(Role::Start), record.get(Role::End));
        if let Some(begin) = self.times.date(from)?.filter(|it| it.has_time) {
            let begin = self.times.seconds_at(begin);
            let end = self
                .times
                .date(to)?
                .map(|it| self.times.seconds_at(it))
                .filter(|&end| end > begin && end - begin <= WEEK);
            open.dated.push((
                begin,
                end.ok_or_else(|| {
                    to.fault("a dated shift needs a date as its end, within a week after its start")
                })?,
            ));
            return Ok(Open { is_stated: true, ..open });
        }
        let hours = self.hours(record)?;
        let on = |day: f64, hours: &[(f64, f64)]| {
            hours.iter().map(|it| (day + it.0, day + it.1)).collect::<Vec<_>>()
        };
        if Role::WEEKDAYS.iter().any(|&day| record.table.has(day)) {
            for (day, role) in Role::WEEKDAYS.into_iter().enumerate() {
                let entry = record.get(role);
                open.is_stated |= !entry.is_empty();
                let own = match truth(&entry.cell().shown()) {
                    _ if is_closed(entry) => continue,
                    Some(true) if !hours.is_empty() => hours.clone(),
                    _ => self.ranges(entry)?,
                };
                open.weekly.extend(on(day as f64 * DAY, &own));
            }
            return Ok(Open {
                is_stated: open.is_stated || record.table.header.kind == Kind::Shifts,
                ..open
            });
        }
        let (days, date) = (record.get(Role::Days), record.get(Role::Date));
        let is_day_off = [from, record.get(Role::Hours)].iter().any(|it| !it.is_empty())
            || !days.is_empty() && record.table.header.kind == Kind::Shifts;
        let hours = match hours {
            hours if !hours.is_empty() => hours,
            _ if is_day_off => return Ok(Open { is_stated: true, ..open }),
            _ if days.is_empty() => return Ok(open),
            _ if !record.get(Role::Calendar).is_empty() => {
                return Err(days
                    .fault(format!("days need their hours in the same row; {}", days.way_out())));
            }
            _ => vec![(0.0, DAY)],
        };
        match self.times.date(if date.is_empty() { days } else { date })? {
            Some(date) => open.dated = on(self.times.seconds_at(date), &hours),
            None if days.title().is_none() && date.is_empty() => {
                let table = &record.table.sheet.label;
                self.summary.warn(format!("{table} has no days, so its shifts are on all seven; add a column days, as in Mon-Fri"));
                open.weekly = (0..7).flat_map(|day| on(f64::from(day) * DAY, &hours)).collect();
            }
            None => {
                let entry = record.first(&[Role::Days, Role::Date]);
                let text = entry.name()?;
                let unknown = || {
                    entry.fault(format!(
                        "{} is not a list of days, such as Mon-Fri or Sat, Sun",
                        quoted(&text)
                    ))
                };
                let days = week::days(&text, monday).ok_or_else(unknown)?;
                open.weekly =
                    days.into_iter().flat_map(|day| on(day as f64 * DAY, &hours)).collect();
            }
        }
        Ok(Open { is_stated: true, ..open })
    }

    /// The row's stretches within a day, less its break.
    fn hours(&mut self, record: Record<'_>) -> Result<Vec<(f64, f64)>> {
        let mut pair = |from: Role, to: Role| {
            let (from, to) = (record.get(from), record.get(to));
            if is_blank(from) && is_blank(to)
                || is_closed(from) && week::hour(from.cell()).is_none()
            {
                return Ok(None);
            }
            Ok(Some(self.over_midnight((hour(from)?, hour(to)?), to)))
        };
        let (whole, pause): (_, Result<_>) =
            (pair(Role::Start, Role::End)?, pair(Role::BreakStart, Role::BreakEnd));
        let ranges = record.get(Role::Hours);
        let stretches = match whole {
            Some(whole) => vec![whole],
            None if is_closed(ranges) => Vec::new(),
            None => self.ranges(ranges)?,
        };
        let Some((from, to)) = pause?.filter(|it| it.1 - it.0 < DAY) else { return Ok(stretches) };
        let around = stretches.into_iter().flat_map(|(begin, end)| {
            let night = if to <= begin { DAY } else { 0.0 };
            [(begin, end.min(from + night)), (begin.max(to + night), end)]
        });
        Ok(around.filter(|(begin, end)| begin < end).collect())
    }

    fn ranges(&mut self, entry: Entry<'_>) -> Result<Vec<(f64, f64)>> {
        let text = entry.cell().shown();
        let unknown = || {
            entry.fault(format!(
                "{} is not a list of hours, such as 07:00-12:00; 12:30-15:30",
                quoted(&text)
            ))
        };
        Ok(week::hours(&text)
            .ok_or_else(unknown)?
            .into_iter()
            .map(|it| self.over_midnight(it, entry))
            .collect())
    }

    fn over_midnight(&mut self, (from, to): (f64, f64), entry: Entry<'_>) -> (f64, f64) {
        if to <= from && to > 0.0 && to + DAY - from > LONGEST_NIGHT || to == from {
            let cause = "the shift is taken to end on the next day; write afternoons as 17:00, and a whole day as 00:00 to 24:00";
            self.summary.warn_at(&format!("{}:", entry.place()), cause);
        }
        (from, if to <= from { to + DAY } else { to })
    }
}

fn is_closed(entry: Entry<'_>) -> bool {
    let text = entry.cell().shown().to_lowercase();
    entry.cell().oddity().is_none()
        && (is_blank(entry) || truth(&text) == Some(false) || is_in("closed off free", &text))
}

/// A number under a header such as `start_minute` counts from midnight.
fn hour(entry: Entry<'_>) -> Result<f64> {
    let unit = entry.title().and_then(|title| title.unit).filter(|unit| unit.seconds < DAY);
    let counted = unit
        .zip(entry.optional_number().ok().flatten())
        .map(|(unit, number)| number * unit.seconds);
    let fault = || match entry.cell() {
        Cell::Empty => entry.missing(),
        Cell::Unusable(what) => {
            entry.fault(format!("a time of day is needed, but the cell is {what}"))
        }
        cell => {
            entry.fault(format!("{} is not a time of day, such as 07:30", quoted(&cell.shown())))
        }
    };
    counted
        .filter(|seconds| (0.0..=WEEK).contains(seconds))
        .or_else(|| week::hour(entry.cell()))
        .ok_or_else(fault)
}
