//! Values that stand in several columns or in several rows.

use std::fmt::Display;

use super::times::tidy;
use crate::io::read::table::{Entry, Part, Record, Role};
use crate::{Fuzzy, Result};

/// The column of a length of time, or the likely one of three.
pub(super) fn middle(record: Record<'_>, role: Role) -> Entry<'_> {
    Some(record.get(role))
        .filter(|entry| entry.title().is_some())
        .unwrap_or(record.get(role.with(Part::Likely)))
}

/// A value may stand in any or all of the rows that it belongs to, but must be the same in each.
pub(super) fn agreed<'a, T: PartialEq>(
    records: impl IntoIterator<Item = Record<'a>>,
    role: Role,
    owner: impl Display,
    mut read: impl FnMut(Record<'a>) -> Result<Option<T>>,
) -> Result<Option<(Entry<'a>, T)>> {
    let mut first: Option<(Entry<'a>, T)> = None;
    for record in records.into_iter().filter(|record| record.table.has(role)) {
        let entry = middle(record, role);
        match (&first, read(record)?) {
            (Some((other, known)), Some(value)) if *known != value => {
                let (name, own, known) = (role.name(), entry.cell().shown(), other.cell().shown());
                let is_near = std::ptr::eq(record.table, other.record.table);
                let place = if is_near { other.record.line() } else { other.record.place() };
                return Err(entry
                    .fault(format!("the {owner}'s {name} is {own} here, but {known} in {place}")));
            }
            (None, Some(value)) => first = Some((entry, value)),
            _ => {}
        }
    }
    Ok(first)
}

pub(super) fn sum(one: Fuzzy, other: Fuzzy) -> Fuzzy {
    Fuzzy::from_parts([0, 1, 2].map(|part| tidy(one.parts()[part] + other.parts()[part])))
}

pub(super) fn scaled(time: Fuzzy, factor: f64, divisor: f64) -> Fuzzy {
    Fuzzy::from_parts(time.parts().map(|part| tidy(part * factor / divisor)))
}
