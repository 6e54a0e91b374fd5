//! The columns of a saved schedule, and what one row says.

use super::{Entry, Held};
use crate::io::problem::Whole;
use crate::io::read::table::{Cell, Row, Source};
use crate::io::saved::{clock_in, resource_headers, unguarded, unquoted};
use crate::model::limits;
use crate::{Clock, Error, Result};

pub(super) struct Column {
    index: usize,
    header: String,
    source: Source,
}

pub(super) struct Columns {
    pub job: Column,
    pub operation: Column,
    machine: Column,
    pub position: Column,
    mode: Option<Column>,
    /// For each need, the resource's name and its position.
    resources: Vec<(Column, Option<Column>)>,
    /// Only in the work lists of resources: whose list it is, and for which of the needs.
    pub holder: Option<(Column, Column)>,
    start: Option<Column>,
    clock: Option<Column>,
}

impl Columns {
    /// `None` unless the row is a header, in which no column that counts is there twice.
    pub fn under(row: &Row<'_>, source: Source) -> Option<Self> {
        let mut has_twins = false;
        let mut find = |header: &str| {
            let mut matches = (0..row.cells.len())
                .filter(|&index| letters(&row.cells[index].shown()).eq(letters(header)));
            let index = matches.next()?;
            has_twins |= matches.next().is_some();
            Some(Column { index, header: header.into(), source })
        };
        let is_sheet = source == Source::Sheet;
        let columns = Self {
            job: find("job").or_else(|| find("order"))?,
            operation: find("operation")?,
            machine: find("machine")?,
            position: find("position")?,
            mode: find("mode"),
            resources: (0..limits::NEEDS)
                .map(resource_headers)
                .filter_map(|[name, position]| Some((find(&name)?, find(&position))))
                .collect(),
            holder: is_sheet.then(|| find("resource").zip(find("need"))).flatten(),
            start: find("start_likely").or_else(|| is_sheet.then(|| find("start"))?),
            clock: find("clock"),
        };
        (!has_twins).then_some(columns)
    }

    pub fn has_resources(&self) -> bool {
        !self.resources.is_empty()
    }

    /// The row's start, with what it is counted on.
    pub fn start(&self, row: &Row<'_>) -> Option<(f64, Option<Clock>)> {
        let start = match row.cell(self.start.as_ref()?.index) {
            Cell::Date(stamp) => return Some((Clock::UNIX.time_at(stamp.at), Some(Clock::UNIX))),
            cell => {
                cell.shown().replace(',', ".").parse().ok().filter(|it: &f64| it.is_finite())?
            }
        };
        Some((start, self.clock.as_ref().and_then(|it| clock_in(&it.text(row)?))))
    }

    /// Without resources no mode is in doubt, and a column of that name may be the planner's own.
    pub fn entry(&self, row: &Row<'_>, position: Whole, has_resources: bool) -> Result<Entry> {
        let mut resources = Vec::new();
        for (name, position) in &self.resources {
            if let Some(name) = name.text(row) {
                let position =
                    position.as_ref().map_or(Ok(None), |it| it.whole(row, "a position"))?;
                resources.push(Held { name, position });
            }
        }
        let mode = self.mode.as_ref().filter(|_| has_resources);
        Ok(Entry {
            job: self.job.name(row)?,
            operation: self.operation.name(row)?,
            machine: self.machine.name(row)?,
            position,
            mode: mode.map_or(Ok(None), |it| it.whole(row, "a mode"))?,
            resources,
            start: self.start(row).map(|(start, _)| [start; 3]),
        })
    }

    pub fn machine(&self, row: &Row<'_>) -> Result<String> {
        self.machine.name(row)
    }
}

/// `Resource 1` is `resource_1`.
fn letters(header: &str) -> impl Iterator<Item = char> {
    header.chars().filter(|sign| !" _-".contains(*sign)).map(|letter| letter.to_ascii_lowercase())
}

impl Column {
    fn text(&self, row: &Row<'_>) -> Option<String> {
        match row.cell(self.index) {
            Cell::Empty => None,
            Cell::Text(text) if self.source == Source::Sheet => Some(unquoted(text).into()),
            Cell::Text(text) => Some(unguarded(text).into()),
            other => Some(other.shown().into()),
        }
    }

    pub fn name(&self, row: &Row<'_>) -> Result<String> {
        match row.cell(self.index).oddity() {
            Some(oddity) => Err(self.fault(row, &format!("the cell is {oddity}"))),
            None => self.filled(row, self.text(row)),
        }
    }

    /// A table library writes `2.0` in a column of whole numbers that has gaps.
    pub fn whole(&self, row: &Row<'_>, what: &str) -> Result<Option<Whole>> {
        let parse = |text: String| text.strip_suffix(".0").unwrap_or(&text).parse().map(Whole);
        let whole = self.text(row).map(parse).transpose();
        whole.map_err(|_| self.fault(row, &format!("{what} is a whole number from 0")))
    }

    /// In a sheet, a planner may put work between two positions.
    pub fn position(&self, row: &Row<'_>) -> Result<f64> {
        if let Cell::Number(position) = row.cell(self.index) {
            return Ok(*position + 0.0);
        }
        let position = self.name(row)?.replace(',', ".").parse().ok();
        position
            .filter(|it: &f64| it.is_finite())
            .ok_or_else(|| self.fault(row, "a position is a number"))
    }

    pub fn filled<T>(&self, row: &Row<'_>, value: Option<T>) -> Result<T> {
        value.ok_or_else(|| self.fault(row, "the cell is empty"))
    }

    pub fn fault(&self, row: &Row<'_>, cause: &str) -> Error {
        let place = self.source.place(row.line, self.index);
        Error::format(format!("{place} ({}): {cause}", self.header))
    }
}
