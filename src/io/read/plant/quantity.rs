//! How many pieces a cell says.

use crate::Result;
use crate::io::read::table::words::{is_in, is_nothing, words};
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

/// A part of a lot.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Batch {
    Pieces(f64),
    Share(f64),
}

/// `25%` is a share, and so is 0.25, which is how a spreadsheet keeps that. 0 is no batch.
pub(super) fn batch(entry: Entry<'_>) -> Result<Option<Batch>> {
    let (text, notation) = (entry.cell().shown(), entry.record.table.notation);
    let is_percent =
        entry.says("percent pct") || entry.title().is_some_and(|it| it.text.contains('%'));
    let number = match text.strip_suffix('%') {
        _ if is_nothing(&text) => None,
        Some(percent) => {
            notation.number(&Cell::Text(percent.trim().into())).map_err(|it| entry.misfit(it))?
        }
        None => quantity(entry)?,
    };
    Ok(number.filter(|&number| number > 0.0).map(|number| match number {
        _ if text.ends_with('%') || (is_percent && number > 1.0) => Batch::Share(number / 100.0),
        _ if number < 1.0 || is_percent => Batch::Share(number),
        _ => Batch::Pieces(number),
    }))
}
