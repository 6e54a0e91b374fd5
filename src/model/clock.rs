//! Dates for an instance's times, on the plant's wall clock.

use std::str::FromStr;

use jiff::SignedDuration;
use jiff::civil::DateTime;
use jiff::fmt::temporal::Pieces;

use super::zone::Zone;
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
/// Dates are texts in ISO 8601 without an offset, such as `2027-03-01T08:00` or `2027-03-01`. A clock
/// with a time zone also takes dates with an offset, and counts real time when the clocks change.
///
/// ```
/// use fuzzyshop::{Clock, Unit};
///
/// let clock = Clock::new("2027-03-01", Unit::Hour)?;
/// assert_eq!(clock.time("2027-03-02 08:30")?, 32.5);
/// assert_eq!(clock.date(32.5)?, "2027-03-02T08:30");
///
/// // The night of 28 March is an hour shorter there.
/// let clock = Clock::new("2027-03-28[Europe/Berlin]", Unit::Hour)?;
/// assert_eq!(clock.date(8.0)?, "2027-03-28T09:00");
/// assert_eq!(clock.time("2027-03-28T07:00Z")?, 8.0);
/// # Ok::<(), fuzzyshop::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    pub(crate) origin: DateTime,
    pub(crate) unit: Unit,
    /// With its offset from UTC at the origin.
    zone: Option<(Zone, i32)>,
}

impl Clock {
    /// For dates that come without a clock.
    pub(crate) const UNIX: Self =
        Self { origin: DateTime::constant(1970, 1, 1, 0, 0, 0, 0), unit: Unit::Second, zone: None };

    /// The clock on which time 0 is the date `origin`. A time zone may follow that in brackets, as in
    /// `2027-03-01T00:00[Europe/Berlin]`.
    pub fn new(origin: &str, unit: Unit) -> Result<Self> {
        let named = origin.trim().strip_suffix(']').and_then(|it| it.split_once('['));
        let zone = named.map(|it| Zone::named(it.1)).transpose()?;
        let (date, offset) = parse(named.map_or(origin, |it| it.0), zone)?;
        let converted = zone.zip(offset).and_then(|(zone, offset)| zone.convert(date, offset));
        Ok(converted.map_or(Self::from_date(date, unit, zone), |(origin, offset)| Self {
            origin,
            unit,
            zone: zone.map(|zone| (zone, offset)),
        }))
    }

    pub(crate) fn from_date(origin: DateTime, unit: Unit, zone: Option<Zone>) -> Self {
        Self { origin, unit, zone: zone.map(|zone| (zone, zone.offset_of(origin))) }
    }

    /// The date of time 0.
    pub fn origin(&self) -> String {
        self.written(self.origin, self.zone.map_or(0, |it| it.1))
    }

    /// What times are counted in.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The name of the time zone, if the clock has one.
    pub fn time_zone(&self) -> Option<&str> {
        self.zone.as_ref().map(|it| it.0.name())
    }

    /// The time of a date. A date without a time of day is that day's beginning.
    pub fn time(&self, date: &str) -> Result<f64> {
        let (date, offset) = parse(date, self.zone.map(|it| it.0))?;
        Ok(self.time_with(date, offset))
    }

    /// The date of a time, to the nearest second. Seconds are left out where they are zero. It has an
    /// offset only in the hour that the wall clock shows for the second time.
    pub fn date(&self, time: f64) -> Result<String> {
        self.date_and_offset(time).map(|(date, offset)| self.written(date, offset))
    }

    /// The origin as a clock shows it that has the offset of `time`. Adding a time to that gives its
    /// date without any knowledge of zones, unless the clocks change between the two times.
    pub(crate) fn origin_seen_from(&self, time: f64) -> String {
        let offsets = self.zone.zip(self.date_and_offset(time).ok()).map(|it| (it.0.1, it.1.1));
        let shifted = offsets.filter(|(own, other)| own != other).and_then(|(own, other)| {
            let date = self.origin.checked_add(SignedDuration::from_secs((other - own).into()));
            Some(with_offset(date.ok()?, other))
        });
        shifted.unwrap_or_else(|| self.origin())
    }

    /// What [`Self::new`] takes to make this clock again.
    pub(crate) fn origin_with_zone(&self) -> String {
        self.time_zone().map_or(self.origin(), |zone| format!("{}[{zone}]", self.origin()))
    }

    pub(crate) fn time_at(&self, date: DateTime) -> f64 {
        self.time_with(date, None)
    }

    /// Without a zone, the `offset` counts for nothing.
    pub(crate) fn time_with(&self, date: DateTime, offset: Option<i32>) -> f64 {
        let ahead = self
            .zone
            .map_or(0, |(zone, first)| offset.unwrap_or_else(|| zone.offset_of(date)) - first);
        (date.duration_since(self.origin).as_secs_f64() - f64::from(ahead)) / self.unit.seconds()
    }

    pub(crate) fn date_at(&self, time: f64) -> Result<DateTime> {
        self.date_and_offset(time).map(|it| it.0)
    }

    /// A time as the wall clock counts it, on which every day has 24 hours.
    pub(crate) fn on_the_wall(&self, time: f64) -> f64 {
        let ahead = self.zone.and_then(|it| Some(self.date_and_offset(time).ok()?.1 - it.1));
        time + f64::from(ahead.unwrap_or(0)) / self.unit.seconds()
    }

    /// The inverse of [`Self::on_the_wall`].
    pub(crate) fn really(&self, wall: f64) -> f64 {
        let ahead = self.zone.and_then(|it| Some(it.0.offset_of(self.after(wall)?) - it.1));
        wall - f64::from(ahead.unwrap_or(0)) / self.unit.seconds()
    }

    fn after(&self, time: f64) -> Option<DateTime> {
        let elapsed = SignedDuration::try_from_secs_f64((time * self.unit.seconds()).round());
        self.origin.checked_add(elapsed.ok()?).ok()
    }

    fn date_and_offset(&self, time: f64) -> Result<(DateTime, i32)> {
        self.after(time)
            .and_then(|date| self.zone.map_or(Some((date, 0)), |it| it.0.convert(date, it.1)))
            .filter(|it| it.0.year() > 0)
            .ok_or_else(|| Error::invalid(format!("time {time} is not in the years 1 to 9999")))
    }

    fn written(&self, date: DateTime, offset: i32) -> String {
        match self.zone {
            Some((zone, _)) if zone.offset_of(date) != offset => with_offset(date, offset),
            _ => format(date),
        }
    }
}

/// Gives the date as it is written, and its offset.
fn parse(text: &str, zone: Option<Zone>) -> Result<(DateTime, Option<i32>)> {
    let pieces = Pieces::parse(text.trim()).ok().filter(|pieces| pieces.date().year() > 0);
    let fault = match pieces {
        None => "is not a date such as 2027-03-01T08:00",
        Some(it) if it.time_zone_annotation().is_some() && it.offset().is_none() => {
            "has a time zone: give its offset instead, or the date on the plant's wall clock"
        }
        Some(it) if it.offset().is_some() && zone.is_none() => {
            "has a time zone, but the clock has no time_zone: give it one, or the date on the plant's wall clock"
        }
        Some(it) => {
            let date = it.date().to_datetime(it.time().unwrap_or_default());
            return Ok((date, it.to_numeric_offset().map(|offset| offset.seconds())));
        }
    };
    Err(Error::invalid(format!("{} {fault}", quoted(text))))
}

fn with_offset(date: DateTime, offset: i32) -> String {
    let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs() / 60);
    format!("{}{sign}{:02}:{:02}", format(date), minutes / 60, minutes % 60)
}

fn format(date: DateTime) -> String {
    if (date.second(), date.subsec_nanosecond()) == (0, 0) {
        format!("{}T{:02}:{:02}", date.date(), date.hour(), date.minute())
    } else {
        date.to_string()
    }
}
