//! Dates and times of day as people write them.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, date};

use super::header::Role;
use crate::Unit;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// A date as it is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::io::read) struct Stamp {
    pub at: DateTime,
    /// Without a time of day, it stands for the whole day.
    pub has_time: bool,
    /// From UTC, in seconds.
    pub offset: Option<i32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io::read) enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// A date whose day and month may not be told apart yet.
#[derive(Clone, Copy, Debug)]
pub(in crate::io::read) struct Written {
    year: i16,
    /// Day and month, as they were written.
    pair: (i8, i8),
    form: Form,
    seconds: Option<f64>,
    /// From UTC, in seconds.
    pub offset: Option<i32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    /// The year comes first, or the month has its name.
    Certain(DateOrder),
    /// Those who write dots put the day first.
    Dotted,
    Open,
}

impl Stamp {
    pub fn new(day: Date, seconds: Option<f64>) -> Option<Self> {
        let elapsed = SignedDuration::try_from_secs_f64(seconds.unwrap_or(0.0)).ok()?;
        Some(Self {
            at: DateTime::from(day).checked_add(elapsed).ok()?,
            has_time: seconds.is_some(),
            offset: None,
        })
    }

    /// A number such as 20270302, from the years in which a plan can lie.
    pub fn of_compact(number: f64) -> Option<Self> {
        let is_plausible = number.fract() == 0.0 && (1990e4..2100e4).contains(&number);
        let digits = is_plausible.then_some(number as i32)?;
        let day =
            Date::new((digits / 10_000) as i16, (digits / 100 % 100) as i8, (digits % 100) as i8);
        Self::new(day.ok()?, None)
    }

    /// A spreadsheet's count of days, from the years 2000 to 2099, whose format has been lost.
    pub fn of_serial(days: f64) -> Option<Self> {
        let seconds = (days * Unit::Day.seconds()).round();
        let stamp = Self::new(date(1899, 12, 30), Some(seconds))?;
        (2000..2100)
            .contains(&stamp.at.year())
            .then_some(Self { has_time: days.fract() != 0.0, ..stamp })
    }
}

impl Written {
    /// The order of day and month, if this date leaves it open by its form but not by its numbers.
    pub fn evidence(&self) -> Option<DateOrder> {
        match (self.form, self.pair) {
            (Form::Certain(_), _) => None,
            (_, (13..=31, 1..=12)) => Some(DateOrder::DayFirst),
            (_, (1..=12, 13..=31)) => Some(DateOrder::MonthFirst),
            _ => None,
        }
    }

    /// Fails with what follows the text in a message.
    pub fn stamp(&self, order: Option<DateOrder>) -> Result<Stamp, &'static str> {
        let order = match (self.form, order.or(self.evidence())) {
            (Form::Certain(order), _) | (_, Some(order)) => order,
            (Form::Open, None)
                if self.pair.0 != self.pair.1 && self.pair.0.max(self.pair.1) <= 12 =>
            {
                return Err(
                    "may have the day or the month first: give the option `date_order=day-first` or month-first",
                );
            }
            _ => DateOrder::DayFirst,
        };
        let ((day, month), clash) = match order {
            DateOrder::DayFirst => {
                (self.pair, "has the month first, but the dates here have the day first")
            }
            DateOrder::MonthFirst => (
                (self.pair.1, self.pair.0),
                "has the day first, but the dates here have the month first",
            ),
        };
        if self.evidence().is_some_and(|own| own != order) {
            return Err(clash);
        }
        let stamp =
            Date::new(self.year, month, day).ok().and_then(|day| Stamp::new(day, self.seconds));
        stamp.map(|it| Stamp { offset: self.offset, ..it }).ok_or("is a date that does not exist")
    }
}

/// Reads a date, with or without a time of day.
pub(in crate::io::read) fn parse(text: &str) -> Option<Written> {
    if !(6..=60).contains(&text.len()) {
        return None;
    }
    let text = text.to_lowercase();
    let Some(colon) = text.find(':') else { return day(&text) };
    let before = text[..colon].trim_end_matches(|letter: char| letter.is_ascii_digit());
    let (time, offset) = without_offset(&text[before.len()..])?;
    let before = before.strip_suffix('t').unwrap_or(before);
    Some(Written { seconds: Some(time_of_day(time)?), offset, ..day(before)? })
}

fn day(text: &str) -> Option<Written> {
    let parts = text.split(|letter: char| " ,./-".contains(letter) || letter.is_whitespace());
    let parts = parts.filter(|part| !part.is_empty() && weekday(part).is_none());
    let [first, second, third] = parts.take(4).collect::<Vec<_>>()[..] else { return None };
    let month = |part: &str| {
        let index = MONTHS.iter().position(|name| part.len() >= 3 && name.starts_with(part))?;
        Some(index as i8 + 1)
    };
    let small = |part: &str| {
        let digits =
            ["st", "nd", "rd", "th"].iter().find_map(|it| part.strip_suffix(it)).unwrap_or(part);
        whole(digits, 1..=2).map(|number| number as i8)
    };
    let long_year =
        |part: &str| whole(part, 4..=4).filter(|&year| year >= 1900).map(|year| year as i16);
    let year = |part: &str| long_year(part).or_else(|| Some(2000 + whole(part, 2..=2)? as i16));
    let (year, pair, form) = match (long_year(first), month(first), month(second)) {
        (Some(year), _, month) => {
            (year, (month.or(small(second))?, small(third)?), Form::Certain(DateOrder::MonthFirst))
        }
        (_, Some(month), _) => {
            (year(third)?, (month, small(second)?), Form::Certain(DateOrder::MonthFirst))
        }
        (_, _, Some(month)) => {
            (year(third)?, (small(first)?, month), Form::Certain(DateOrder::DayFirst))
        }
        _ if text.contains('/') => (year(third)?, (small(first)?, small(second)?), Form::Open),
        _ if text.contains('.') => (year(third)?, (small(first)?, small(second)?), Form::Dotted),
        // In 27-03-02, even the year could be at either end.
        _ => (long_year(third)?, (small(first)?, small(second)?), Form::Open),
    };
    Some(Written { year, pair, form, seconds: None, offset: None })
}

fn without_offset(time: &str) -> Option<(&str, Option<i32>)> {
    if let Some(time) = time.strip_suffix('z').or(time.strip_suffix("utc")) {
        return Some((time, Some(0)));
    }
    let Some(sign) = time.find(['+', '-']) else { return Some((time, None)) };
    let digits = time[sign + 1..].replace(':', "");
    let minutes = match (digits.len(), whole(&digits, 1..=4)? as i32) {
        (1 | 2, hours) => hours * 60,
        (_, both) => both / 100 * 60 + both % 100,
    };
    Some((&time[..sign], Some(if time[sign..].starts_with('-') { -60 } else { 60 } * minutes)))
}

/// The seconds since midnight of `7:30`, `19:30:15`, `7 pm` or `24:00`.
pub(in crate::io::read) fn time_of_day(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase().replace(".m.", "m");
    let halves = [("am", 0.0), ("pm", 12.0)];
    let Some((clock, added)) =
        halves.iter().find_map(|it| Some((text.strip_suffix(it.0)?.trim(), it.1)))
    else {
        return hours_and_minutes(&text).filter(|&seconds| seconds <= Unit::Day.seconds());
    };
    let hour = Unit::Hour.seconds();
    let seconds =
        hours_and_minutes(clock).or_else(|| Some(f64::from(whole(clock, 1..=2)?) * hour))?;
    (seconds < 13.0 * hour).then_some(seconds % (12.0 * hour) + added * hour)
}

/// The seconds of `2:30` or `36:00:15.5`.
pub(super) fn hours_and_minutes(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let (seconds, fraction) = seconds.split_once(['.', ',']).unwrap_or((seconds, "0"));
    let sixtieths = |text| whole(text, 2..=2).filter(|&number| number < 60).map(f64::from);
    let fraction = f64::from(whole(fraction, 1..=9)?) / f64::from(10u32.pow(fraction.len() as u32));
    let minutes = f64::from(whole(hours, 1..=6)?) * 60.0 + sixtieths(minutes)?;
    Some(minutes * 60.0 + sixtieths(seconds)? + fraction)
}

fn whole(text: &str, digits: std::ops::RangeInclusive<usize>) -> Option<u32> {
    let is_plain = digits.contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_plain)
}

const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// A day's name in lower case. Of an English one, the first two letters will do.
pub(super) fn weekday(word: &str) -> Option<usize> {
    // Each part of each date comes here, and nearly all are numbers.
    if word.starts_with(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    let is_english = |name: &&str| {
        word.len() >= 2 && (name.starts_with(word) || word.strip_suffix('s') == Some(name))
    };
    WEEKDAYS.iter().position(is_english).or_else(|| Role::weekday(word))
}
