//! The files of a folder, as the sheets of one workbook.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::sheet::Sheet;
use super::workbook::MOST_PARTS;
use crate::io::file;
use crate::io::read::{ReadOptions, ReadSummary, encoding};
use crate::model::limits;
use crate::sort::Sort;
use crate::{Error, Result};

const TABLE_ENDINGS: [&str; 4] = ["csv", "tsv", "tab", "txt"];
const WORKBOOK_ENDINGS: [&str; 4] = ["xlsx", "xlsm", "xls", "ods"];

pub(in crate::io::read) fn sheets(
    folder: &Path,
    options: &ReadOptions,
    summary: &mut ReadSummary,
) -> Result<Vec<Sheet<'static>>> {
    let (mut sheets, mut total) = (Vec::new(), 0);
    for path in files(folder)? {
        let part = |part: Option<&OsStr>| part.unwrap_or_default().to_string_lossy().into_owned();
        let (label, ending) = (part(path.file_name()), part(path.extension()).to_lowercase());
        if WORKBOOK_ENDINGS.contains(&ending.as_str()) {
            summary.warn(format!("{label} was not read: of a folder, only the CSV files are"));
        }
        if !TABLE_ENDINGS.contains(&ending.as_str()) {
            continue;
        }
        let mut own = ReadSummary::default();
        let text = file::bytes(&path, total).and_then(|bytes| {
            total += bytes.len();
            encoding::decode(&bytes, options, &mut own)
        });
        let text = text.map_err(|error| error.at(&label))?;
        own.notes.iter().for_each(|note| summary.note(format!("{label}: {note}")));
        sheets.push(Sheet::of_text(text.into(), options).named(&part(path.file_stem()), label));
    }
    if sheets.is_empty() {
        return Err(Error::format(
            "the folder has no CSV file; a workbook is given by its own name",
        ));
    }
    Ok(sheets)
}

/// In the order of their names, without hidden files and the locks of spreadsheets.
fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in folder.read_dir().map_err(file::unreadable)? {
        let entry = entry.map_err(file::unreadable)?;
        let is_hidden = entry.file_name().to_string_lossy().starts_with(['.', '~']);
        // A link to nowhere stays in, so that it is refused and not passed over.
        if !is_hidden && entry.path().metadata().ok().is_none_or(|found| found.is_file()) {
            limits::check(paths.len() + 1, MOST_PARTS, "files in a folder")?;
            paths.push(entry.path());
        }
    }
    paths.arrange_by(Ord::cmp);
    Ok(paths)
}
