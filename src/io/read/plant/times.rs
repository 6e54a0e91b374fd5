//! From cells to the instance's times, once the plant's unit and clock are settled.

use jiff::civil::DateTime;

use crate::io::read::table::dates::{self, DateOrder, Stamp};
use crate::io::read::table::durations::{Amount, Measure};
use crate::io::read::table::words::{Per, is_nothing, parts};
use crate::io::read::table::{Cell, Content, Entry, Part, Record, Role, is_number, week};
use crate::model::limits;
use crate::text::quoted;
use crate::time::Decimal;
use crate::{Clock, Error, Fuzzy, Result};

#[derive(Clone, Copy)]
pub(super) struct Times {
    /// The instance's unit.
    pub held: Measure,
    /// The unit of a number that states none; `None` if it could be any of several.
    pub bare: Option<Measure>,
    pub order: Option<DateOrder>,
    pub clock: Option<Clock>,
    pub now: f64,
}

/// What a date without a time of day stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Edge {
    Beginning,
    End,
}

/// Whether a cell that may be left empty says as much in another way.
pub(super) fn is_blank(entry: Entry<'_>) -> bool {
    entry.is_empty() || matches!(entry.cell(), Cell::Text(text) if is_nothing(text))
}

/// Without the noise of binary arithmetic, so that 3 × 0.1 is 0.3.
pub(super) fn tidy(value: f64) -> f64 {
    if value.abs() < limits::MAGNITUDE { Decimal::of(value).value() } else { value }
}

/// A cell's length of time, with the unit that the cell, a column of units or a header gives it.
pub(super) fn amount(entry: Entry<'_>) -> Result<Option<Amount>> {
    let (record, role) = (entry.record, entry.field.role);
    let Some(mut amount) =
        Amount::of(entry.cell(), record.table.notation).map_err(|it| unreadable(entry, it))?
    else {
        return Ok(None);
    };
    let said = |entry: Entry<'_>| {
        entry
            .title()
            .and_then(|title| Some((title.unit, title.per)).filter(|it| *it != (None, None)))
    };
    let of_three =
        || Part::THREE.into_iter().find_map(|part| record.get(role.with(part)).title()?.unit);
    let (in_header, per) = said(entry).unwrap_or_default();
    let in_header = in_header.or_else(|| (entry.field.part != Part::Whole).then(of_three)?);
    let of_own_column = unit_in(record.get(role.with(Part::Unit)))?;
    let is_run = matches!(role, Role::Duration | Role::PieceTime);
    let of_row =
        if in_header.is_none() || is_run { unit_in(record.get(Role::Unit))? } else { None };
    let in_column = of_own_column.or(of_row);
    if let Some((one, other)) =
        in_header.zip(in_column.map(|it| it.0)).filter(|(one, other)| one != other)
    {
        let way_out = record
            .get(if of_own_column.is_some() { role.with(Part::Unit) } else { Role::Unit.into() })
            .way_out();
        return Err(entry.fault(format!(
            "the header says {}, but the row's unit is {}; {way_out}",
            one.name, other.name
        )));
    }
    if amount.is_span
        && entry.says("ss")
        && !entry.says("h hh")
        && entry.cell().shown().matches(':').count() == 1
        && matches!(entry.cell(), Cell::Text(_))
    {
        amount.value /= 60.0;
    }
    amount.unit = amount.unit.or(in_column.map(|it| it.0)).or(in_header);
    amount.per = amount.per.or(in_column.and_then(|it| it.1)).or(per);
    Ok(Some(amount))
}

fn unit_in(entry: Entry<'_>) -> Result<Option<(Measure, Option<Per>)>> {
    let Some(text) = entry.optional_name()? else { return Ok(None) };
    let unknown = || {
        entry.misfit(Error::format(format!(
            "{} is not a unit of time, such as min or h",
            quoted(&text)
        )))
    };
    Measure::of_text(&text).map(Some).ok_or_else(unknown)
}

fn unreadable(entry: Entry<'_>, error: Error) -> Error {
    let text = entry.cell().shown();
    let numbers = parts(text.trim_matches(['(', ')']), &["|", ";", ",", "/", " ", ">", "-"]);
    if numbers.len() > 1
        && numbers.into_iter().all(is_number)
        && !is_number(&text)
        && entry.field.holds(Content::Length)
    {
        return entry.fault(format!(
            "{} holds several numbers: give each step and each alternative a row of its own, and low, likely and high a column each",
            quoted(&text)
        ));
    }
    entry.misfit(error)
}

/// The number in a cell that holds nothing else, and so might stand for a date.
pub(super) fn bare_number(entry: Entry<'_>) -> Option<f64> {
    match entry.cell() {
        Cell::Number(number) => Some(*number),
        Cell::Text(text) => text.replace(',', ".").parse().ok(),
        _ => None,
    }
}

/// The date that a cell holds by its own form or by its header. In a dated plant, a number that
/// looks like a date is one too.
pub(super) fn date_in(
    entry: Entry<'_>,
    order: Option<DateOrder>,
    origin: Option<DateTime>,
) -> Option<Result<Stamp>> {
    if let Cell::Date(stamp) = entry.cell() {
        return Some(Ok(*stamp));
    }
    if let Cell::Text(text) = entry.cell()
        && let Some(date) = dates::parse(text)
    {
        return Some(date.stamp(order).map_err(|it| entry.fault(format!("{} {it}", quoted(text)))));
    }
    let number = bare_number(entry)?;
    let says_date = entry.says("date");
    let compact = Stamp::of_compact(number).filter(|_| says_date || origin.is_some());
    let is_likely = |stamp: &Stamp| {
        origin.is_some_and(|origin| says_date || (stamp.at.year() - origin.year()).abs() <= 1)
    };
    compact.or(Stamp::of_serial(number).filter(is_likely)).map(Ok)
}

impl Times {
    pub fn of_seconds(&self, seconds: f64) -> f64 {
        tidy(seconds / self.held.seconds)
    }

    pub fn day(&self) -> f64 {
        self.of_seconds(Measure::DAY.seconds)
    }

    /// For messages.
    pub fn shown(&self, time: f64) -> String {
        self.clock.and_then(|clock| clock.date(time).ok()).unwrap_or_else(|| time.to_string())
    }

    /// In a dated plant, the time since midnight of a cell that has a time of day and no date.
    pub fn time_of_day(&self, entry: Entry<'_>) -> Result<Option<f64>> {
        let is_hour = matches!(entry.cell(), Cell::Span(_)) || entry.cell().shown().contains(':');
        let has_date = self.date(entry)?.or(self.date(entry.record.get(Role::Date))?).is_some();
        let hour =
            week::hour(entry.cell()).filter(|_| is_hour && !has_date && self.clock.is_some());
        Ok(hour.map(|seconds| self.of_seconds(seconds)))
    }

    /// The last time up to `latest` that has this time of day.
    pub fn last_at(&self, time_of_day: f64, latest: f64) -> f64 {
        let days = tidy((self.on_the_wall(latest) - time_of_day) / self.day()).floor();
        self.really(tidy(time_of_day + days * self.day()))
    }

    /// The same time of day on the next day.
    pub fn next_day(&self, time: f64) -> f64 {
        self.really(tidy(self.on_the_wall(time) + self.day()))
    }

    /// The time at which the wall clock has counted so much since the origin.
    pub fn really(&self, wall: f64) -> f64 {
        self.zoned().map_or(wall, |clock| tidy(clock.really(wall)))
    }

    pub fn on_the_wall(&self, time: f64) -> f64 {
        self.zoned().map_or(time, |clock| tidy(clock.on_the_wall(time)))
    }

    pub fn zoned(&self) -> Option<Clock> {
        self.clock.filter(|clock| clock.time_zone().is_some())
    }

    /// On the wall clock, since the origin.
    pub fn seconds_at(&self, stamp: Stamp) -> f64 {
        let converted =
            self.zoned().and_then(|it| it.date_at(it.time_with(stamp.at, stamp.offset)).ok());
        let date = converted.filter(|_| stamp.offset.is_some()).unwrap_or(stamp.at);
        self.clock.map_or(0.0, |clock| date.duration_since(clock.origin).as_secs_f64())
    }

    /// The time of a date, with so many seconds on the wall clock added.
    pub fn time_at(&self, stamp: Stamp, added: f64) -> f64 {
        match self.zoned().filter(|_| stamp.offset.is_some() && added == 0.0) {
            Some(clock) => tidy(clock.time_with(stamp.at, stamp.offset)),
            None => self.really(self.of_seconds(self.seconds_at(stamp) + added)),
        }
    }

    fn convert(&self, entry: Entry<'_>, amount: Amount) -> Result<f64> {
        let unclear = || {
            entry.fault("the number has no unit, and the other times have several: put one into the header, or give the option `unit`")
        };
        let value = match amount
            .unit
            .or(self.bare)
            .or((amount.value == 0.0).then_some(self.held))
            .ok_or_else(unclear)?
        {
            unit if unit == self.held => amount.value,
            unit => tidy(amount.value * unit.seconds / self.held.seconds),
        };
        if !(..=limits::MAGNITUDE).contains(&value.abs()) {
            return Err(
                entry.fault(format!("a time must be finite, and at most {:e}", limits::MAGNITUDE))
            );
        }
        Ok(value)
    }

    /// One cell's length of time, and what the cell says that it is for.
    pub fn length(&self, entry: Entry<'_>) -> Result<Option<(f64, Option<Per>)>> {
        let Some(amount) = (if is_blank(entry) { None } else { amount(entry)? }) else {
            return Ok(None);
        };
        if amount.value < 0.0 {
            return Err(entry
                .fault(format!("a time must not be negative, but is {}", entry.cell().shown())));
        }
        Ok(Some((self.convert(entry, amount)?, amount.per)))
    }

    /// From one column or three. A likely value alone is certain.
    pub fn duration(&self, record: Record<'_>, role: Role) -> Result<Option<(Fuzzy, Option<Per>)>> {
        let entries = Part::THREE.map(|part| record.get(role.with(part)));
        if entries[0].title().is_none() {
            return Ok(self
                .length(record.get(role))?
                .map(|(value, per)| (Fuzzy::crisp(value), per)));
        }
        let [low, likely, high] = entries.map(|entry| self.length(entry));
        let (parts, per) = match [low?, likely?, high?] {
            [None, None, None] => return Ok(None),
            [None, Some((value, per)), None] => ([value; 3], per),
            [Some(low), Some(likely), Some(high)] => {
                ([low.0, likely.0, high.0], likely.1.or(low.1).or(high.1))
            }
            parts => {
                let empty = entries[parts.iter().position(Option::is_none).unwrap_or(0)];
                return Err(
                    empty.fault(format!("{}, but low, likely and high go together", empty.lack()))
                );
            }
        };
        match (1..3).find(|&part| parts[part] < parts[part - 1]) {
            Some(part) => Err(entries[part].fault(format!(
                "{} is out of order: it needs low <= likely <= high",
                Fuzzy::from_parts(parts)
            ))),
            None => Ok(Some((Fuzzy::from_parts(parts), per))),
        }
    }

    pub fn date(&self, entry: Entry<'_>) -> Result<Option<Stamp>> {
        date_in(entry, self.order, self.clock.map(|clock| clock.origin)).transpose()
    }

    /// A point in time: a date, perhaps with its time of day in another column, or a number.
    pub fn moment(&self, record: Record<'_>, role: Role, edge: Edge) -> Result<Option<f64>> {
        let own = record.get(role);
        if is_blank(own) {
            return Ok(None);
        }
        let (day, hour) = match self.date(own)? {
            Some(stamp) => (Some(stamp), record.get(role.with(Part::Time))),
            None => (self.date(record.get(Role::Date))?, own),
        };
        let Some(day) = day else { return self.undated(own).map(Some) };
        let added = match hour.cell() {
            Cell::Empty if edge == Edge::End && !day.has_time => Measure::DAY.seconds,
            Cell::Empty => 0.0,
            cell => week::hour(cell).ok_or_else(|| {
                hour.fault(format!("{} is not a time of day, such as 07:30", quoted(&cell.shown())))
            })?,
        };
        Ok(Some(self.time_at(day, added)))
    }

    fn undated(&self, entry: Entry<'_>) -> Result<f64> {
        let neither = || {
            let text = quoted(&entry.cell().shown());
            entry.misfit(Error::format(format!(
                "{text} is neither a number nor a date such as 2027-03-01 08:00"
            )))
        };
        let is_text = matches!(entry.cell(), Cell::Text(text) if !is_number(text));
        let amount = amount(entry)
            .map_err(|error| if is_text { neither() } else { error })?
            .unwrap_or_default();
        match self.clock {
            Some(_) if amount.is_span => {
                Err(entry.fault("a time of day needs its date, as in 2027-03-01 08:00"))
            }
            Some(_) => Ok(tidy(self.now + self.convert(entry, amount)?)),
            None => self.convert(entry, amount),
        }
    }
}
