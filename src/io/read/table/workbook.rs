//! The cells of an XLSX workbook, read within limits.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetType, Xlsx};

use super::grid::{Cell, Row, Source, check_width};
use crate::io::file::{MOST_BYTES, check_size};
use crate::model::limits;
use crate::shield::shielded;
use crate::text::quoted;
use crate::{Error, ErrorKind, Result};

/// Counting the empty ones to the left of each that is filled.
const MOST_CELLS: usize = 10_000_000;
const MOST_PARTS: usize = 1_000;

pub(super) struct Sheet {
    pub name: String,
    pub rows: Vec<Row<'static>>,
}

pub(in crate::io::read) fn is_workbook(bytes: &[u8]) -> Result<bool> {
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Error::format(
            "the file is an old XLS workbook, or one with a password: save it as plain XLSX or CSV",
        ));
    }
    Ok(bytes.starts_with(b"PK\x03\x04"))
}

/// The sheets that hold anything.
pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    // A panic in a dependency says that the file is broken, not that we are.
    shielded(|| check_parts(bytes).and_then(|()| read_sheets(bytes))).map_err(|error| {
        if error.kind() == ErrorKind::Internal {
            broken("a part of it is malformed")
        } else {
            error
        }
    })
}

fn broken(cause: impl std::fmt::Display) -> Error {
    Error::format(format!("the file is not a readable XLSX workbook: {cause}"))
}

/// Unpacks every part once, since the sizes and counts that a workbook declares may be false.
fn check_parts(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    limits::check(archive.len(), MOST_PARTS, "parts in a workbook")?;
    let (mut total, mut part) = (0, Vec::new());
    for index in 0..archive.len() {
        part.clear();
        let left = (MOST_BYTES - total) as u64;
        total += archive
            .by_index(index)
            .map_err(broken)?
            .take(left + 1)
            .read_to_end(&mut part)
            .map_err(broken)?;
        check_size(total).map_err(|error| error.at("the workbook, unpacked"))?;
        // calamine reserves room for as many texts as this attribute claims.
        const CLAIM: &[u8] = b"uniqueCount";
        for at in (0..part.len()).filter(|&at| part[at..].starts_with(CLAIM)) {
            let value =
                part[at + CLAIM.len()..].iter().skip_while(|byte| b" \t\r\n=\"'+".contains(byte));
            let digits = value.take_while(|byte| byte.is_ascii_digit());
            let claimed = digits.fold(0usize, |count, digit| {
                count.saturating_mul(10).saturating_add((digit - b'0').into())
            });
            limits::check(claimed, MOST_CELLS, "texts in a workbook")?;
        }
    }
    Ok(())
}

fn read_sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    let listed =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<_> = listed.map(|sheet| sheet.name.clone()).collect();
    limits::check(names.len(), MOST_PARTS, "sheets")?;
    let (mut sheets, mut cells, mut text_bytes) = (Vec::new(), 0, 0);
    for name in names {
        let mut reader = workbook.worksheet_cells_reader(&name).map_err(broken)?;
        let mut rows: Vec<Row<'static>> = Vec::new();
        while let Some(found) = reader.next_cell().map_err(broken)? {
            let (line, column) =
                (found.get_position().0 as usize + 1, found.get_position().1 as usize);
            let cell = convert(found.get_value());
            if let Cell::Text(text) = &cell {
                text_bytes += text.len();
                check_size(text_bytes).map_err(|error| error.at("the workbook's texts"))?;
            }
            limits::check(cells + 1, MOST_CELLS, "cells in a workbook")?;
            if cell == Cell::Empty {
                continue;
            }
            let place =
                || format!("sheet {}, {}", quoted(&name), Source::Sheet.place(line, column));
            check_width(column + 1).map_err(|error| error.at(place()))?;
            if rows.last().is_some_and(|row| (row.line, row.cells.len()) > (line, column)) {
                return Err(broken("its cells are out of order").at(place()));
            }
            let mut row =
                rows.pop_if(|row| row.line == line).unwrap_or(Row { line, cells: Vec::new() });
            cells += column + 1 - row.cells.len();
            row.cells.resize(column, Cell::Empty);
            row.cells.push(cell);
            rows.push(row);
        }
        if !rows.is_empty() {
            sheets.push(Sheet { name, rows });
        }
    }
    Ok(sheets)
}

fn convert(value: &DataRef<'_>) -> Cell<'static> {
    match value {
        DataRef::Empty => Cell::Empty,
        DataRef::Int(number) => Cell::Number(*number as f64),
        DataRef::Float(number) => Cell::Number(*number),
        DataRef::String(text) => Cell::text(text.clone().into()),
        DataRef::SharedString(text) => Cell::text((*text).to_owned().into()),
        DataRef::Bool(_) => Cell::Unusable("TRUE or FALSE"),
        DataRef::Error(_) => Cell::Unusable("a formula's error"),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => Cell::Unusable(
            "a date or a time of day; times are plain numbers in the durations' unit",
        ),
    }
}
