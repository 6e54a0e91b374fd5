//! What the writers of a schedule and its reader must agree on.

use std::borrow::Cow;

use crate::Clock;

pub(super) const RESULT_FORMAT: &str = "fuzzyshop-result";
pub(super) const RESULT_VERSION: u32 = 1;

/// A spreadsheet takes a cell that begins with one of these for a formula, or drops that sign.
const TRIGGERS: [char; 9] = ['=', '+', '-', '@', '\'', '＝', '＋', '－', '＠'];

fn needs_guard(name: &str) -> bool {
    name.starts_with(|first: char| TRIGGERS.contains(&first) || first.is_whitespace())
}

/// An apostrophe in front keeps a name text.
pub(super) fn guarded(name: &str) -> Cow<'_, str> {
    if needs_guard(name) { format!("'{name}").into() } else { name.into() }
}

pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell)
}

/// The headers for the resource of a need, counted from 0, and for its position.
pub(super) fn resource_headers(need: usize) -> [String; 2] {
    ["", "_position"].map(|ending| format!("resource_{}{ending}", need + 1))
}

/// A spreadsheet rewrites dates in its own way, but leaves this text alone.
pub(super) fn clock_cell(clock: Clock) -> String {
    format!("{}s since {}", clock.unit().name(), clock.origin_with_zone())
}

pub(super) fn clock_in(cell: &str) -> Option<Clock> {
    let (unit, origin) = cell.split_once(" since ")?;
    Clock::new(origin, unit.parse().ok()?).ok()
}

/// A reader of cells drops blanks at either end, so a name that has some stands in quotes.
pub(super) fn needs_quotes(name: &str) -> bool {
    let is_blank =
        |letter: char| letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{feff}');
    let inner = name.trim_matches('"');
    inner.starts_with(is_blank) || inner.ends_with(is_blank)
}

pub(super) fn unquoted(cell: &str) -> &str {
    let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|name| needs_quotes(name)).unwrap_or(cell)
}

/// On a workbook's sheet of orders.
pub(super) const ORDER_HEADER: &str = "Order";
pub(super) const PLANNED_END_HEADER: &str = "Planned end";

pub(super) fn promise_header(confidence: f64) -> String {
    format!("Promise ({confidence}%)")
}

pub(super) fn confidence_in(header: &str) -> Option<f64> {
    let percent = header.strip_prefix("Promise (")?.strip_suffix("%)")?.parse().ok();
    percent.filter(|it| (0.0..=100.0).contains(it))
}
