//! A time zone by its name, such as `Europe/Berlin`. The system's rules count, and where it has none,
//! those that the library carries. Offsets are seconds ahead of UTC.

use arrayvec::ArrayString;
use jiff::SignedDuration;
use jiff::civil::DateTime;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone, TimeZoneDatabase};

use crate::text::quoted;
use crate::{Error, Result};

/// Only the name, so that a clock stays a plain value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Zone(ArrayString<40>);

fn rules(name: &str) -> Option<TimeZone> {
    TimeZone::get(name).or_else(|_| TimeZoneDatabase::bundled().get(name)).ok()
}

impl Zone {
    pub fn named(name: &str) -> Result<Self> {
        let known = rules(name).and_then(|it| ArrayString::from(it.iana_name()?).ok());
        known.map(Self).ok_or_else(|| {
            Error::invalid(format!("{} is not a time zone such as Europe/Berlin", quoted(name)))
        })
    }

    pub fn name(&self) -> &str {
        &self.0
    }

    pub fn rules(self) -> TimeZone {
        rules(&self.0).unwrap_or(TimeZone::UTC)
    }

    /// For a date on the wall clock. In an hour that is skipped or repeated, it is the earlier offset.
    pub fn offset_of(self, date: DateTime) -> i32 {
        match self.rules().to_ambiguous_timestamp(date).offset() {
            AmbiguousOffset::Unambiguous { offset } => offset,
            AmbiguousOffset::Gap { before, .. } | AmbiguousOffset::Fold { before, .. } => before,
        }
        .seconds()
    }

    /// What the wall clock shows, and its offset, when a clock with this `offset` shows `date`.
    pub fn convert(self, date: DateTime, offset: i32) -> Option<(DateTime, i32)> {
        let instant = Offset::from_seconds(offset).ok()?.to_timestamp(date).ok()?;
        let own = self.rules().to_offset(instant).seconds();
        Some((date.checked_add(SignedDuration::from_secs((own - offset).into())).ok()?, own))
    }
}
