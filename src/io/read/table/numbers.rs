//! Numbers as people write them. One file has one decimal mark.

use super::grid::{Cell, Source};
use crate::io::read::ReadSummary;
use crate::text::quoted;
use crate::{Error, Result};

/// Besides the point or comma that is not the decimal mark, these may set off thousands.
const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

#[derive(Clone, Copy)]
pub(in crate::io::read) struct Notation {
    /// `None` if no number in the file tells.
    decimal: Option<char>,
    /// Whether a comma inside a number may count as setting off thousands.
    is_certain: bool,
}

impl Notation {
    pub const POINT: Self = Self { decimal: Some('.'), is_certain: true };

    /// Unless the mark is `given`, the first number that can be read in only one way decides.
    pub fn of<'a>(
        cells: impl Iterator<Item = &'a Cell<'a>>,
        source: Source,
        given: Option<char>,
        summary: &mut ReadSummary,
    ) -> Self {
        let mut texts = cells.filter_map(|cell| {
            if let Cell::Text(text) = cell { Some(leading_number(text)) } else { None }
        });
        let telling = |text: &str| match (parse(text, '.'), parse(text, ',')) {
            (Some(_), None) => Some('.'),
            (None, Some(_)) => Some(','),
            _ => None,
        };
        let decimal = given.or_else(|| texts.find_map(telling));
        if decimal == Some(',') {
            summary.detail("decimal commas");
        }
        // Commas separate cells only where the decimal mark is a point.
        let implied =
            matches!(source, Source::Text { delimiter: ',' } | Source::Json).then_some('.');
        Self { decimal: decimal.or(implied), is_certain: decimal.is_some() }
    }

    /// Takes the mark of another table where none of this one's numbers tells.
    pub fn or(self, other: Self) -> Self {
        if self.decimal.is_none() && other.is_certain { other } else { self }
    }

    /// `None` for an empty cell.
    pub fn number(self, cell: &Cell<'_>) -> Result<Option<f64>> {
        let text = match cell {
            Cell::Empty => return Ok(None),
            Cell::Number(number) => return Ok(Some(*number)),
            Cell::Text(text) => text,
            other => {
                let what = other.oddity().unwrap_or_default();
                return Err(Error::format(format!("a number is needed, but the cell is {what}")));
            }
        };
        let fault = match (self.decimal, parse(text, '.'), parse(text, ',')) {
            (_, None, None) => "is not a number",
            (_, Some(one), Some(other)) if one == other => return Ok(Some(one)),
            (Some('.'), Some(number), _) if self.is_certain || !text.contains(',') => {
                return Ok(Some(number));
            }
            (Some(','), _, Some(number)) => return Ok(Some(number)),
            (Some('.'), None, _) => "has a decimal comma, but the decimal mark here is a point",
            (Some(','), _, None) => "has a decimal point, but the decimal mark here is a comma",
            _ => {
                "is ambiguous: its mark may be decimal or set off thousands; give the option `decimal=point` or comma"
            }
        };
        Err(Error::format(format!("{} {fault}", quoted(text))))
    }
}

/// Whether the text is a number under either decimal mark.
pub(in crate::io::read) fn is_number(text: &str) -> bool {
    parse(text, '.').or_else(|| parse(text, ',')).is_some()
}

fn parse(text: &str, decimal: char) -> Option<f64> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if is_digits(text) {
        return text.parse().ok();
    }
    // Nearly every other number is like 2.5, and is read here without its groups being looked for.
    if let Some((whole, fraction)) = text.split_once('.')
        && is_digits(whole)
        && is_digits(fraction)
        && (decimal == '.' || fraction.len() != 3)
    {
        return text.parse().ok().filter(|_| decimal == '.');
    }
    let (sign, text) = match text.strip_prefix(['-', '−']) {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let other_mark = if decimal == '.' { ',' } else { '.' };
    let groups: Vec<_> =
        whole.split(|letter| letter == other_mark || GROUPING.contains(&letter)).collect();
    let is_grouped = groups.len() == 1
        || ((1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3));
    let whole = groups.concat();
    let is_sound = is_grouped && is_digits(&whole) && is_digits(fraction);
    is_sound.then(|| format!("{sign}{whole}.{fraction}e{exponent}").parse().ok()).flatten()
}

/// What stands before the first letter, as the `0,5` of `0,5 h`.
pub(in crate::io::read) fn leading_number(text: &str) -> &str {
    text[..text.find(char::is_alphabetic).unwrap_or(text.len())].trim_end()
}
