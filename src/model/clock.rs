//! Dates for an instance's times. They are the plant's wall clock, without daylight saving.

use std::str::FromStr;

use jiff::SignedDuration;
use jiff::civil::DateTime;
use jiff::fmt::temporal::Pieces;

use crate::text::quoted;
use crate::{Error, Result};

/// What one unit of an instance's time stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Unit {
    /// A second.
    Second,
    /// A minute.
    #[default]
    Minute,
    /// An hour.
    Hour,
    /// A day of 24 hours.
    Day,
}

impl Unit {
    pub(crate) const ALL: [Self; 4] = [Self::Second, Self::Minute, Self::Hour, Self::Day];

    /// `second`, `minute`, `hour` or `day`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Second => "second",
            Self::Minute => "minute",
            Self::Hour => "hour",
            Self::Day => "day",
        }
    }

    pub(crate) const fn seconds(self) -> f64 {
        match self {
            Self::Second => 1.0,
            Self::Minute => 60.0,
            Self::Hour => 3_600.0,
            Self::Day => 86_400.0,
        }
    }
}

impl FromStr for Unit {
    type Err = Error;

    /// Also takes the plural.
    fn from_str(name: &str) -> Result<Self> {
        let singular = name.strip_suffix('s').unwrap_or(name);
        Self::ALL.into_iter().find(|known| known.name() == singular).ok_or_else(|| {
            Error::invalid(format!(
                "unit must be second, minute, hour or day, not {}",
                quoted(name)
            ))
        })
    }
}

/// Labels times with dates: a time counts units from the origin. No schedule depends on it.
///
/// Dates are texts in ISO 8601 without an offset, such as `2027-03-01T08:00` or `2027-03-01`.
///
/// ```
/// use fuzzyshop::{Clock, Unit};
///
/// let clock = Clock::new("2027-03-01", Unit::Hour)?;
/// assert_eq!(clock.time("2027-03-02 08:30")?, 32.5);
/// assert_eq!(clock.date(32.5)?, "2027-03-02T08:30");
/// # Ok::<(), fuzzyshop::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    pub(crate) origin: DateTime,
    pub(crate) unit: Unit,
}

impl Clock {
    /// For dates that come without a clock.
    pub(crate) const UNIX: Self =
        Self { origin: DateTime::constant(1970, 1, 1, 0, 0, 0, 0), unit: Unit::Second };

    /// The clock on which time 0 is the date `origin`.
    pub fn new(origin: &str, unit: Unit) -> Result<Self> {
        Ok(Self { origin: parse(origin)?, unit })
    }

    /// The date of time 0.
    pub fn origin(&self) -> String {
        format(self.origin)
    }

    /// What times are counted in.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The time of a date. A date without a time of day is that day's beginning.
    pub fn time(&self, date: &str) -> Result<f64> {
        parse(date).map(|date| self.time_at(date))
    }

    /// The date of a time, to the nearest second. Seconds are left out where they are zero.
    pub fn date(&self, time: f64) -> Result<String> {
        self.date_at(time).map(format)
    }

    pub(crate) fn time_at(&self, date: DateTime) -> f64 {
        date.duration_since(self.origin).as_secs_f64() / self.unit.seconds()
    }

    pub(crate) fn date_at(&self, time: f64) -> Result<DateTime> {
        SignedDuration::try_from_secs_f64((time * self.unit.seconds()).round())
            .ok()
            .and_then(|elapsed| self.origin.checked_add(elapsed).ok())
            .filter(|date| date.year() > 0)
            .ok_or_else(|| Error::invalid(format!("time {time} is not in the years 1 to 9999")))
    }
}

fn parse(text: &str) -> Result<DateTime> {
    let pieces = Pieces::parse(text.trim()).ok().filter(|pieces| pieces.date().year() > 0);
    let fault = match pieces {
        None => "is not a date such as 2027-03-01T08:00",
        Some(pieces) if pieces.offset().is_some() || pieces.time_zone_annotation().is_some() => {
            "has a time zone, but dates are the plant's wall clock: leave it out"
        }
        Some(pieces) => return Ok(pieces.date().to_datetime(pieces.time().unwrap_or_default())),
    };
    Err(Error::invalid(format!("{} {fault}", quoted(text))))
}

fn format(date: DateTime) -> String {
    if (date.second(), date.subsec_nanosecond()) == (0, 0) {
        format!("{}T{:02}:{:02}", date.date(), date.hour(), date.minute())
    } else {
        date.to_string()
    }
}
