//! How many pieces a cell says.

use crate::Result;
use crate::io::read::table::words::{is_in, words};
use crate::io::read::table::{Cell, Entry, leading_number};

/// Words that make a quantity larger than its number. `m` is missing, since it is also metres.
const MULTIPLES: &str = "k mio mln million millions thousand thousands tsd hundred hundreds dozen \
    dozens doz dz gross";

/// The `40` of `40 pcs`, but not of `40k pcs` or `40 x 6 pcs`.
fn before_unit(text: &str) -> Option<&str> {
    let number = leading_number(text);
    let unit = text[number.len()..].trim_end_matches('.');
    let is_plain = unit.ends_with(char::is_alphabetic)
        && !unit.contains(|letter: char| letter.is_ascii_digit())
        && !unit.starts_with('M')
        && !words(unit).iter().any(|word| is_in(MULTIPLES, word));
    (is_plain && !number.is_empty()).then_some(number)
}

pub(super) fn quantity(entry: Entry<'_>) -> Result<Option<f64>> {
    let cell = match entry.cell() {
        Cell::Text(text) => Cell::Text(before_unit(text).unwrap_or(text).into()),
        cell => cell.borrowed(),
    };
    match entry.record.table.notation.number(&cell).map_err(|error| entry.misfit(error))? {
        Some(number) if number < 0.0 => {
            Err(entry.fault(format!("a quantity must not be negative, but is {number}")))
        }
        number => Ok(number),
    }
}
