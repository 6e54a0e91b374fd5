//! The rows under a header that are not data: totals, the header again, and broken ones.

use super::grid::{Cell, Row, Source};
use super::header::{Content, Header, Kind, Role, is_same_title};
use super::numbers::is_number;
use super::words::{is_in, words};
use crate::io::read::ReadSummary;
use crate::{Error, Result};

const TOTALS: &str = "total totals subtotal sum summe gesamt";

/// Exports for print repeat the header on every page.
pub(super) fn is_repeated_header(header: &Header, row: &Row<'_>) -> bool {
    (0..header.titles.len()).filter(|&column| header.field(column).is_some()).all(|column| {
        let title = &header.titles[column].text;
        matches!(row.cell(column), Cell::Text(text) if text.len() == title.len() && is_same_title(text, title))
    })
}

/// A row that says "total" and could not be data, so that an order for "Total Oil" stays.
pub(super) fn is_totals(header: &Header, row: &Row<'_>) -> bool {
    let says_total = |cell: &Cell<'_>| matches!(cell, Cell::Text(text) if words(text).iter().any(|it| is_in(TOTALS, it)));
    let is_label = |cell: &Cell<'_>| {
        let is_plain = |word: &String| is_in(TOTALS, word) || is_in("grand sub all time", word);
        says_total(cell) && words(&cell.shown()).iter().all(is_plain)
    };
    let cell = |role: Role| header.column(role).map_or(&Cell::Empty, |column| row.cell(column));
    if header.kind == Kind::Routings {
        let is_unset = |role: Role| *cell(role) == Cell::Empty;
        let owner = [Role::Job, Role::Routing, Role::Product].map(cell);
        let is_merged =
            owner.contains(&cell(Role::Machine)) || owner.iter().all(|it| **it == Cell::Empty);
        return ((is_unset(Role::Machine) && is_unset(Role::Group)) || is_merged)
            && row.cells.iter().any(says_total);
    }
    let is_name = |column: &usize| header.field(*column).is_some_and(|it| it.holds(Content::Text));
    let mut names = (0..header.titles.len()).filter(is_name).map(|column| row.cell(column));
    names.all(|cell| *cell == Cell::Empty || is_label(cell) || is_number(&cell.shown()))
        && row.filled().next().is_some_and(is_label)
}

/// In text, a cell too many means that a delimiter has shifted the rest of the row.
pub(super) fn check_row(header: &Header, row: &Row<'_>, summary: &mut ReadSummary) -> Result<()> {
    let beyond =
        (header.titles.len()..row.cells.len()).find(|&column| row.cells[column] != Cell::Empty);
    let Source::Text { delimiter } = header.source else {
        if beyond.is_some() {
            summary.note("cells to the right of the header were ignored");
        }
        return Ok(());
    };
    if let Some(column) = beyond {
        let hint = if delimiter == ',' {
            "; a decimal comma, or a comma in a name, needs quotes"
        } else {
            ""
        };
        let cause =
            format!("the row has more cells than the header's {}{hint}", header.titles.len());
        return Err(Error::format(cause).at(header.source.place(row.line, column)));
    }
    // Two stray quotes, such as ditto marks, would swallow the rows between them.
    let holds_row = |cell: &Cell<'_>| {
        let Cell::Text(text) = cell else { return false };
        text.lines().skip(1).any(|line| line.matches(delimiter).count() + 1 >= header.titles.len())
    };
    match row.cells.iter().position(holds_row) {
        Some(column) => Err(Error::format("a quote opens here and takes in the next rows")
            .at(header.source.place(row.line, column))),
        None => Ok(()),
    }
}
