//! One sheet of a workbook, or one file of delimited text.

use std::borrow::Cow;

use super::delimited::{DELIMITERS, split};
use super::grid::{Row, Source};
use super::header::{HEADER_ROWS, Kind, Titles, likeness};
use crate::io::read::ReadOptions;
use crate::text::{listed, quoted};
use crate::{Error, Result};

pub(in crate::io::read) struct Sheet<'a> {
    /// A file's name is without its ending.
    pub name: String,
    /// For messages. It is empty for a file that is read alone, which the caller names.
    pub label: String,
    pub source: Source,
    pub is_hidden: bool,
    pub hidden_rows: Vec<usize>,
    /// Text is split as it is read, so that a column without a role takes no room.
    text: Cow<'a, str>,
    rows: Vec<Row<'a>>,
}

impl<'a> Sheet<'a> {
    pub fn of_rows(rows: Vec<Row<'a>>, source: Source) -> Self {
        let (name, label, text) = Default::default();
        Self { name, label, source, is_hidden: false, hidden_rows: Vec::new(), text, rows }
    }

    /// The delimiter is the one under which the top of the text looks most like a header, or else
    /// most like rows of one width.
    pub fn of_text(text: Cow<'a, str>, options: &ReadOptions) -> Self {
        let rating = |&delimiter: &char| {
            let top: Vec<_> =
                split(&text, delimiter).take(HEADER_ROWS).map_while(Result::ok).collect();
            let width = top.last().map(|row| row.cells.len()).filter(|&width| width > 1);
            let even = top.iter().filter(|row| Some(row.cells.len()) == width).count();
            (
                Titles::of_top(&top)
                    .iter()
                    .map(|row| likeness(row, options))
                    .max()
                    .unwrap_or_default(),
                even,
            )
        };
        let delimiter =
            DELIMITERS.map(|it| it.0).into_iter().rev().max_by_key(rating).unwrap_or(',');
        Self { text, ..Self::of_rows(Vec::new(), Source::Text { delimiter }) }
    }

    pub fn named(self, name: &str, label: String) -> Self {
        Self { name: name.into(), label, ..self }
    }

    /// Whether a person who writes `name` means this sheet.
    pub fn is_named(&self, name: &str) -> bool {
        [&self.name, &self.label].iter().any(|own| own.trim().to_lowercase() == name.to_lowercase())
    }

    /// The rows that are not empty.
    pub fn rows(&self) -> Box<dyn Iterator<Item = Result<Row<'_>>> + '_> {
        match self.source {
            Source::Text { delimiter } => Box::new(split(&self.text, delimiter)),
            _ => Box::new(self.rows.iter().map(|row| Ok(row.borrowed()))),
        }
    }

    /// The rows of a workbook's sheet.
    pub fn cells(&self) -> &[Row<'a>] {
        &self.rows
    }

    /// The rows that may be the header, and as many again to judge its columns by.
    pub fn top(&self) -> Vec<Row<'_>> {
        self.rows().take(2 * HEADER_ROWS).map_while(Result::ok).collect()
    }

    /// A place in the sheet, with the sheet's label in front.
    pub fn place(&self, inside: &str) -> String {
        let parts = [self.label.as_str(), inside];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }

    pub fn locate(&self, error: Error) -> Error {
        if self.label.is_empty() { error } else { error.at(&self.label) }
    }
}

impl ReadOptions {
    /// What the options say that a sheet holds, if they speak of it.
    pub(in crate::io::read) fn table(&self, sheet: &Sheet<'_>) -> Option<Option<Kind>> {
        let is_picked = self.sheet.as_ref().is_some_and(|name| sheet.is_named(name));
        let named = self.tables.iter().find(|table| sheet.is_named(&table.0));
        named.map(|table| table.1).or(is_picked.then_some(Some(Kind::Routings)))
    }

    /// Fails if an option names a sheet that is not among these.
    pub(in crate::io::read) fn check_names(&self, sheets: &[Sheet<'_>]) -> Result<()> {
        let mut names = self.sheet.iter().chain(self.tables.iter().map(|table| &table.0));
        match names.find(|name| !sheets.iter().any(|sheet| sheet.is_named(name))) {
            Some(name) => {
                let known = listed(sheets.iter().map(|sheet| quoted(&sheet.name)), 20);
                Err(Error::format(format!("there is no sheet {}: there are {known}", quoted(name))))
            }
            None => Ok(()),
        }
    }
}
