//! Offsets from UTC in a plant that has no time zone to convert them to.

use super::faults::Faults;
use super::times::date_in;
use crate::io::read::ReadSummary;
use crate::io::read::table::Entry;
use crate::io::read::table::dates::{DateOrder, Stamp};
use crate::text::quoted;

const WAY_OUT: &str = "name the plant's zone with the option `time_zone=Europe/Berlin`";

/// One offset throughout can be dropped. `now` is the plan's start.
pub(super) fn check<'a>(
    moments: impl Iterator<Item = Entry<'a>>,
    (now, order): (Stamp, Option<DateOrder>),
    has_shifts: bool,
    (summary, faults): (&mut ReadSummary, &mut Faults),
) {
    let mut first = now.offset.map(|offset| (offset, "now".to_owned()));
    let mut bare = now.offset.is_none().then(|| "now".to_owned());
    for entry in moments {
        let Some(Ok(stamp)) = date_in(entry, order, Some(now.at)) else { continue };
        match (stamp.offset, &first) {
            (None, _) if stamp.has_time => drop(bare.get_or_insert_with(|| entry.place())),
            (Some(own), None) => first = Some((own, entry.place())),
            (Some(own), Some((other, place))) if own != *other => {
                let text = quoted(&entry.cell().shown());
                let cause = format!("{text} has another offset from UTC than {place}: {WAY_OUT}");
                return faults.add(entry.fault(cause));
            }
            _ => {}
        }
    }
    match (first, bare) {
        (Some((_, place)), Some(bare)) => summary.warn(format!(
            "{place} has an offset from UTC, but {bare} has none, so the offset is dropped; {WAY_OUT}"
        )),
        (Some((0, _)), None) if has_shifts => summary.warn(format!(
            "the dates are in UTC, so the shifts are taken to be too; {WAY_OUT}"
        )),
        _ => {}
    }
}
