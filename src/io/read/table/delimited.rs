//! Splits CSV and TSV into rows.
//!
//! The csv crate is not used for reading: it takes a quote that is never closed as a cell that
//! holds the rest of the file, and so would lose rows without a word.

use super::grid::{Cell, Row, check_width};
use crate::{Error, Result};

pub(in crate::io::read) const DELIMITERS: [(char, &str); 4] =
    [(',', "comma"), (';', "semicolon"), ('\t', "tab"), ('|', "bar")];

struct Splitter<'a> {
    rest: &'a str,
    delimiter: char,
    line: usize,
}

/// Skips rows that are empty, and ends after the first fault.
pub(in crate::io::read) fn split(
    text: &str,
    delimiter: char,
) -> impl Iterator<Item = Result<Row<'_>>> {
    let mut splitter = Splitter { rest: text, delimiter, line: 1 };
    let rows = std::iter::from_fn(move || {
        (!splitter.rest.is_empty()).then(|| splitter.row().inspect_err(|_| splitter.rest = ""))
    });
    rows.filter(|row| {
        row.as_ref().map_or(true, |row| row.cells.iter().any(|cell| *cell != Cell::Empty))
    })
}

impl<'a> Splitter<'a> {
    fn row(&mut self) -> Result<Row<'a>> {
        let mut row = Row { line: self.line, cells: Vec::new() };
        loop {
            let place =
                |line, row: &Row<'_>| format!("line {line}, column {}", row.cells.len() + 1);
            let line = self.line;
            let cell = check_width(row.cells.len() + 1).and_then(|()| self.cell());
            row.cells.push(cell.map_err(|error| error.at(place(line, &row)))?);
            match self.rest.strip_prefix(self.delimiter) {
                Some(rest) => self.rest = rest,
                None => break,
            }
        }
        self.rest = self.rest.strip_prefix('\n').unwrap_or(self.rest);
        self.line += 1;
        Ok(row)
    }

    fn cell(&mut self) -> Result<Cell<'a>> {
        let ends = [self.delimiter, '\n'];
        let is_padding = |letter: char| letter.is_whitespace() && !ends.contains(&letter);
        let Some(inside) = self.rest.trim_start_matches(is_padding).strip_prefix('"') else {
            let (text, rest) = self.rest.split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
            self.rest = rest;
            return Ok(Cell::text(text.into()));
        };
        let mut length = 0;
        loop {
            length += inside[length..]
                .find('"')
                .ok_or_else(|| Error::format("a quote opens here and is never closed"))?;
            if !inside[length + 1..].starts_with('"') {
                break;
            }
            length += 2;
        }
        let (text, rest) = (&inside[..length], inside[length + 1..].trim_start_matches(is_padding));
        if !rest.is_empty() && !rest.starts_with(ends) {
            return Err(Error::format(
                "text follows the closing quote; a quote inside a quoted cell must be doubled",
            ));
        }
        // A ditto mark opens a cell that the next one closes, with whole rows in between.
        if text.starts_with(ends) && text.contains('\n') && text.contains(self.delimiter) {
            return Err(Error::format("a lone quote opens here and takes in the next rows"));
        }
        self.rest = rest;
        self.line += text.matches('\n').count();
        Ok(Cell::text(if text.contains('"') {
            text.replace("\"\"", "\"").into()
        } else {
            text.into()
        }))
    }
}
