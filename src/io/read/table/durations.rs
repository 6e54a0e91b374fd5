//! Lengths of time as people write them: `30`, `0.5 h`, `1h 30min`, `2:30` or `4 s/pc`.

use super::dates::hours_and_minutes;
use super::grid::Cell;
use super::numbers::{Notation, is_number, leading_number};
use super::words::{Per, take_per, words};
use crate::Result;

/// A unit of time as a table gives it, which may be one that no clock counts in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::io::read) struct Measure {
    pub seconds: f64,
    /// In the plural.
    pub name: &'static str,
}

const MEASURES: [(f64, &[&str]); 6] = [
    (0.001, &["milliseconds", "millisecond", "ms"]),
    (1.0, &["seconds", "second", "secs", "sec", "s"]),
    (60.0, &["minutes", "minute", "mins", "min", "m"]),
    (3_600.0, &["hours", "hour", "hrs", "hr", "h"]),
    (86_400.0, &["days", "day", "d"]),
    (604_800.0, &["weeks", "week", "wk"]),
];

impl Measure {
    pub const SECOND: Self = Self::at(1);
    pub const MINUTE: Self = Self::at(2);
    pub const DAY: Self = Self::at(4);

    const fn at(index: usize) -> Self {
        Self { seconds: MEASURES[index].0, name: MEASURES[index].1[0] }
    }

    /// `word` is in lower case.
    pub fn spelt(word: &str) -> Option<Self> {
        MEASURES.iter().position(|measure| measure.1.contains(&word)).map(Self::at)
    }

    /// Reads `HOURS` or `min/pc`.
    pub fn of_text(text: &str) -> Option<(Self, Option<Per>)> {
        let mut words = words(text);
        let per = take_per(&mut words);
        match &words[..] {
            [unit] => Some((Self::spelt(unit)?, per)),
            [unit, plural] if plural == "s" => Some((Self::spelt(unit)?, per)),
            _ => None,
        }
    }
}

impl From<crate::Unit> for Measure {
    fn from(unit: crate::Unit) -> Self {
        Self::spelt(unit.name()).unwrap_or(Self::MINUTE)
    }
}

/// A length of time with what its cell says about it.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::io::read) struct Amount {
    pub value: f64,
    pub unit: Option<Measure>,
    pub per: Option<Per>,
    /// It was written as `2:30`, which is in no one unit; the value is then in seconds.
    pub is_span: bool,
}

impl Amount {
    /// `None` for an empty cell.
    pub fn of(cell: &Cell<'_>, notation: Notation) -> Result<Option<Self>> {
        let of_span = |value| Self { value, unit: Some(Measure::SECOND), per: None, is_span: true };
        let written = match cell {
            Cell::Span(seconds) => Some(of_span(*seconds)),
            Cell::Text(text) if !is_number(text) => match span(text) {
                Some(seconds) => Some(of_span(seconds)),
                None => Self::with_units(text, notation)?,
            },
            _ => None,
        };
        match written {
            Some(amount) => Ok(Some(amount)),
            None => Ok(notation.number(cell)?.map(|value| Self { value, ..Self::default() })),
        }
    }

    /// Several parts add up in the last one's unit.
    fn with_units(mut text: &str, notation: Notation) -> Result<Option<Self>> {
        let mut sum: Option<Self> = None;
        while !text.is_empty() {
            let number = leading_number(text);
            let rest = &text[number.len()..];
            let is_per = rest.contains('/') || rest.contains("per");
            let next = rest.find(|letter: char| letter.is_ascii_digit()).filter(|_| !is_per);
            let (unit, rest) = rest.split_at(next.unwrap_or(rest.len()));
            let Some((unit, per)) = Measure::of_text(unit).filter(|_| is_number(number)) else {
                return Ok(None);
            };
            let earlier = match sum.and_then(|sum| Some((sum.value, sum.unit?))) {
                Some((value, larger)) if larger.seconds > unit.seconds => {
                    value * larger.seconds / unit.seconds
                }
                Some(_) => return Ok(None),
                None => 0.0,
            };
            let value = earlier + notation.number(&Cell::Text(number.into()))?.unwrap_or(0.0);
            (sum, text) = (Some(Self { value, unit: Some(unit), per, is_span: false }), rest);
        }
        Ok(sum)
    }
}

/// Whether the cell shows two numbers, as `02:30`, which could also be minutes and seconds.
pub(in crate::io::read) fn is_hours_and_minutes(cell: &Cell<'_>) -> bool {
    match cell {
        Cell::Span(seconds) => *seconds > 0.0 && seconds % 60.0 == 0.0,
        Cell::Text(text) => text.matches(':').count() == 1 && hours_and_minutes(text) > Some(0.0),
        _ => false,
    }
}

/// The seconds of `2:30`, `2:30 h` or `PT2H30M`.
pub(super) fn span(text: &str) -> Option<f64> {
    let iso = || text.parse().ok().map(|span: jiff::SignedDuration| span.as_secs_f64());
    if text.starts_with("PT") {
        iso()
    } else {
        hours_and_minutes(text.trim_end_matches([' ', 'h']))
    }
}
