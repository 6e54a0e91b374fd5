//! The rows under a header, reduced to the cells that have a role.

use std::borrow::Cow;
use std::fmt::Display;

use super::grid::{Cell, Source};
use super::header::{Content, Field, Header, Kind, Role, Title};
use super::numbers::Notation;
use super::other_rows::{check_row, is_repeated_header, is_totals};
use super::sheet::Sheet;
use super::unused::Unused;
use crate::io::read::{ReadOptions, ReadSummary};
use crate::model::limits;
use crate::text::{counted, listed, quoted};
use crate::{Error, Result};

pub(in crate::io::read) struct Table<'a> {
    pub sheet: &'a Sheet<'a>,
    pub header: Header,
    pub notation: Notation,
    /// The field and the column of each of a record's cells.
    slots: Vec<(Field, usize)>,
    /// For each column, whether it holds anything.
    is_filled: Vec<bool>,
    lines: Vec<usize>,
    cells: Vec<Cell<'a>>,
}

/// One row of a table.
#[derive(Clone, Copy)]
pub(in crate::io::read) struct Record<'a> {
    pub table: &'a Table<'a>,
    index: usize,
}

/// One cell of a record. It is empty if the table has no such column.
#[derive(Clone, Copy)]
pub(in crate::io::read) struct Entry<'a> {
    pub record: Record<'a>,
    pub field: Field,
    slot: Option<usize>,
}

impl<'a> Table<'a> {
    /// The header has been settled.
    pub fn collect(
        sheet: &'a Sheet<'a>,
        header: Header,
        options: &ReadOptions,
        summary: &mut ReadSummary,
    ) -> Result<Self> {
        let columns = 0..header.titles.len();
        let slots: Vec<_> =
            columns.clone().filter_map(|it| Some((header.field(it)?, it))).collect();
        let (mut lines, mut cells, mut is_filled) =
            (Vec::new(), Vec::new(), vec![false; columns.len()]);
        let mut totals = Vec::new();
        let mut unused =
            Unused::new(&header, columns.clone().filter(|&it| header.field(it).is_none()));
        for row in sheet.rows().skip(header.above + header.height) {
            let mut row = row?;
            if is_repeated_header(&header, &row) {
                continue;
            }
            check_row(&header, &row, summary)?;
            let is_blank = row.cells.iter().take(columns.len()).all(|cell| *cell == Cell::Empty);
            if is_blank && header.source == Source::Sheet {
                continue;
            }
            if is_totals(&header, &row) {
                totals.push(row.line);
                continue;
            }
            limits::check(lines.len() + 1, limits::MODES, "rows")?;
            lines.push(row.line);
            unused.watch(&row);
            columns.clone().for_each(|it| is_filled[it] |= *row.cell(it) != Cell::Empty);
            cells.extend(slots.iter().map(|&(_, column)| {
                row.cells.get_mut(column).map(std::mem::take).unwrap_or_default()
            }));
        }
        unused.warn(&sheet.label, summary);
        let is_numeric = slots.iter().map(|(field, _)| field.role.content() != Content::Text);
        let numeric =
            cells.iter().zip(is_numeric.cycle()).filter_map(|(cell, it)| it.then_some(cell));
        let notation = Notation::of(numeric, header.source, options.decimal, summary);
        let mut table = Self { sheet, header, notation, slots, is_filled, lines, cells };
        if is_sum(&table) {
            totals.extend(table.lines.pop());
        }
        table.header.describe(sheet, summary);
        table.tell_of_rows(&totals, summary);
        Ok(table)
    }

    fn tell_of_rows(&self, totals: &[usize], summary: &mut ReadSummary) {
        if let Some(&first) = totals.first() {
            let place = self.sheet.place(&self.header.source.line(first));
            summary.note(format!("{place}: {} of totals left out", counted(totals.len(), "row")));
        }
        let hidden =
            self.sheet.hidden_rows.iter().filter(|line| self.lines.binary_search(line).is_ok());
        let hidden = listed(hidden.map(usize::to_string), 10);
        if !hidden.is_empty() {
            let cause = format!(
                "hidden rows are read like any other, so delete those that should not count: {hidden}"
            );
            summary.warn(format!("{}: {cause}", self.sheet.label));
        }
    }

    pub fn has(&self, role: Role) -> bool {
        self.slots.iter().any(|(field, _)| field.role == role && field.holds(role.content()))
    }

    pub fn records(
        &self,
    ) -> impl DoubleEndedIterator<Item = Record<'_>> + ExactSizeIterator + Clone {
        (0..self.lines.len()).map(|index| Record { table: self, index })
    }

    /// The entries of each column that holds this content.
    pub fn columns(
        &self,
        content: Content,
    ) -> impl Iterator<Item = impl Iterator<Item = Entry<'_>> + Clone> {
        let slots = self.slots.iter().enumerate().filter(move |(_, slot)| slot.0.holds(content));
        slots.map(|(slot, &(field, _))| {
            self.records().map(move |record| Entry { record, field, slot: Some(slot) })
        })
    }
}

impl<'a> Record<'a> {
    pub fn get(self, field: impl Into<Field>) -> Entry<'a> {
        let field = field.into();
        Entry {
            record: self,
            field,
            slot: self.table.slots.iter().position(|slot| slot.0 == field),
        }
    }

    pub fn entries(self) -> impl Iterator<Item = Entry<'a>> {
        let slots = self.table.slots.iter().enumerate();
        slots.map(move |(slot, &(field, _))| Entry { record: self, field, slot: Some(slot) })
    }

    /// The first of these that is filled, or else the first that the table has.
    pub fn first(self, roles: &[Role]) -> Entry<'a> {
        let entries = roles.iter().map(|&role| self.get(role));
        entries
            .min_by_key(|entry| (entry.is_empty(), entry.slot.is_none()))
            .unwrap_or(self.get(Role::Key))
    }

    /// Without the table's name.
    pub fn line(self) -> String {
        self.table.header.source.line(self.table.lines[self.index])
    }

    pub fn place(self) -> String {
        self.table.sheet.place(&self.line())
    }
}

impl<'a> Entry<'a> {
    pub fn cell(self) -> &'a Cell<'a> {
        let Record { table, index } = self.record;
        self.slot.map_or(&Cell::Empty, |slot| &table.cells[index * table.slots.len() + slot])
    }

    pub fn is_empty(self) -> bool {
        *self.cell() == Cell::Empty
    }

    pub fn is_column_filled(self) -> bool {
        let table = self.record.table;
        self.slot.is_some_and(|slot| table.is_filled[table.slots[slot].1])
    }

    pub fn title(self) -> Option<&'a Title> {
        let table = self.record.table;
        self.slot.map(|slot| &table.header.titles[table.slots[slot].1])
    }

    /// Whether its header has any of these words.
    pub fn says(self, words: &str) -> bool {
        self.title().is_some_and(|title| title.says(words))
    }

    /// The table and the column, for what holds for all of that.
    pub fn column_place(self) -> String {
        let table = self.record.table;
        table
            .sheet
            .place(&self.slot.map_or(String::new(), |slot| table.header.label(table.slots[slot].1)))
    }

    pub fn place(self) -> String {
        let (table, row) = (self.record.table, self.record.place());
        match self.slot {
            Some(slot) => format!("{row}, {}", table.header.label(table.slots[slot].1)),
            None => row,
        }
    }

    pub fn locate(self, error: Error) -> Error {
        error.in_content(self.place())
    }

    pub fn fault(self, cause: impl Display) -> Error {
        self.locate(Error::format(cause))
    }

    /// The end of a message, for a column that may have been taken for what it is not.
    pub fn way_out(self) -> String {
        let option = self.record.table.header.option_name(self.field);
        format!("to leave the column out, give the option `column.{option}=none`")
    }

    pub fn optional_name(self) -> Result<Option<Cow<'a, str>>> {
        match (self.cell(), self.cell().oddity()) {
            (_, Some(what)) => Err(self.fault(format!("a name is needed, but the cell is {what}"))),
            (Cell::Empty, _) => Ok(None),
            (cell, _) => Ok(Some(cell.shown())),
        }
    }

    pub fn name(self) -> Result<Cow<'a, str>> {
        self.optional_name()?.ok_or_else(|| self.missing())
    }

    pub fn optional_number(self) -> Result<Option<f64>> {
        self.record.table.notation.number(self.cell()).map_err(|error| self.misfit(error))
    }

    /// Locates the error of a cell that does not hold what its role needs.
    pub fn misfit(self, error: Error) -> Error {
        let is_essential =
            matches!(self.field.role, Role::Duration | Role::PieceTime | Role::Start | Role::End);
        let has_advice =
            error.to_string().contains("the option") || *self.cell() == Cell::UNCALCULATED;
        if is_essential || has_advice {
            self.locate(error)
        } else {
            self.fault(format!("{error}; {}", self.way_out()))
        }
    }

    /// Says that the cell is empty, or holds something like `n/a`.
    pub fn lack(self) -> String {
        match self.cell() {
            Cell::Empty => "the cell is empty".into(),
            cell => format!("{} is not a number", quoted(&cell.shown())),
        }
    }

    pub fn missing(self) -> Error {
        let name =
            if self.field.holds(Content::Length) { "duration" } else { self.field.role.name() };
        self.fault(format!("{}, but every row needs its {name}", self.lack()))
    }
}

/// Whether the last row has no name, and only the sum of a column above it.
fn is_sum(table: &Table<'_>) -> bool {
    let Some(last) = table.records().next_back().filter(|_| table.records().len() > 2) else {
        return false;
    };
    let number = |entry: Entry<'_>| entry.optional_number().ok().flatten();
    let adds_up = |entry: Entry<'_>| {
        let all: f64 = table.records().filter_map(|record| number(record.get(entry.field))).sum();
        number(entry).is_some_and(|sum| (all - 2.0 * sum).abs() <= 1e-9 * sum.abs())
    };
    matches!(table.header.kind, Kind::Routings | Kind::Orders)
        && last.entries().all(|entry| entry.is_empty() || !entry.field.holds(Content::Text))
        && last.entries().any(adds_up)
}
