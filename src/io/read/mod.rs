//! Reading problems and saved schedules. The layout is recognised from the content.

mod builder;
mod caller;
mod encoding;
mod json;
mod json_rows;
mod layout;
mod options;
mod plant;
mod priority;
mod problem;
mod research;
mod saved;
mod summary;
mod table;
mod wide;

use std::path::Path;

use caller::Caller;
use layout::Layout;
pub use options::ReadOptions;
pub use summary::ReadSummary;

use table::{Sheet, Source};

use super::file;
use crate::{Error, Instance, LearnedRoutings, Result};

impl Instance {
    /// Reads a problem in any of the known layouts, or a folder of a plant's tables, and says what
    /// was read.
    pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<(Self, ReadSummary)> {
        let path = path.as_ref();
        if !path.is_dir() {
            return file::read(path, |bytes| Self::read_bytes(bytes, options));
        }
        let outcome = read_with(options, |options, summary| {
            read_sheets(&table::folder::sheets(path, options, summary)?, options, summary)
        });
        outcome.map_err(|error| error.at(path.display()))
    }

    /// As [`Self::read_file`], from a file's content.
    pub fn read_bytes(bytes: &[u8], options: &ReadOptions) -> Result<(Self, ReadSummary)> {
        file::check_size(bytes.len())?;
        read_with(options, |options, summary| {
            if table::workbook::is_workbook(bytes) {
                read_sheets(&table::workbook::sheets(bytes)?, options, summary)
            } else {
                read_text(&encoding::decode(bytes, options, summary)?, options, summary)
            }
        })
    }
}

impl LearnedRoutings {
    /// Learns every step of a plant from its table of history. That table alone will do too.
    pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<(Self, ReadSummary)> {
        let mut options = options.clone();
        (options.wants_routings, options.learns_all) = (true, Some(true));
        options.layout = Some(Layout::Plant);
        let (instance, mut summary) = Instance::read_file(path, &options)?;
        let routings =
            summary.routings.take().ok_or_else(|| Error::format("there is no history"))?;
        Ok((Self { warnings: instance.warnings(), ..*routings }, summary))
    }
}

/// Does what follows every reader. A plant's settings add to the options that `read` is given.
fn read_with(
    options: &ReadOptions,
    read: impl FnOnce(&mut ReadOptions, &mut ReadSummary) -> Result<Instance>,
) -> Result<(Instance, ReadSummary)> {
    let (mut options, mut summary) = (options.clone(), ReadSummary::default());
    let outcome = read(&mut options, &mut summary);
    let caller = Caller { has_flags: options.has_flags, has_settings: summary.takes_settings };
    let mut instance = outcome.map_err(|error| error.reworded(|text| caller.reworded(text)))?;
    options.check_used_by(&summary, instance.clock)?;
    instance.check_structure().map_err(|error| error.in_content(summary.layout()))?;
    let is_tabular = summary.layout.is_tabular();
    if let Some(now) =
        options.now.as_ref().filter(|_| !is_tabular || summary.layout == Layout::Wide)
    {
        instance.set_now(instance.parse_time(now).map_err(|error| error.at("option now"))?)?;
    }
    options.spread.map_or(Ok(()), |spread| instance.spread(spread, is_tabular))?;
    summary.complete(&instance, options.spread);
    summary.notes.iter_mut().for_each(|note| *note = caller.reworded(note));
    summary.warnings.drain(..).for_each(|text| instance.warn(caller.reworded(&text)));
    Ok((instance, summary))
}

fn read_sheets(
    sheets: &[Sheet<'_>],
    options: &mut ReadOptions,
    summary: &mut ReadSummary,
) -> Result<Instance> {
    if sheets.is_empty() {
        return Err(Error::format("the workbook is empty"));
    }
    options.check_names(sheets)?;
    summary.has_sheets = true;
    match options.layout {
        Some(Layout::Wide) => wide::read(sheets, options, summary),
        None if options.sheet.is_none()
            && wide::is_wide(sheets)
            && !plant::has_routings(sheets, options) =>
        {
            wide::read(sheets, options, summary)
        }
        None | Some(Layout::Table | Layout::Plant) => plant::read(sheets, options, summary),
        Some(_) => Err(Error::format(
            "the format of a workbook or a folder can only be plant, table or wide",
        )),
    }
}

fn read_text(text: &str, options: &mut ReadOptions, summary: &mut ReadSummary) -> Result<Instance> {
    if text.trim().is_empty() {
        return Err(Error::format("the file is empty"));
    }
    let layout = options.layout.unwrap_or_else(|| recognise(text, options));
    summary.layout = layout;
    match layout {
        Layout::Problem => problem::read(text, summary),
        Layout::JsonRows => json_rows::read(text, options, summary),
        Layout::Table | Layout::Plant => {
            let sheet = Sheet::of_text(text.into(), options);
            let is_used =
                |known: &&(char, &str)| sheet.source == Source::Text { delimiter: known.0 };
            summary.details.extend(
                table::DELIMITERS.iter().find(is_used).map(|it| format!("{}-separated", it.1)),
            );
            plant::read(&[sheet], options, summary)
        }
        Layout::Wide => Err(Error::format("the wide layout needs a workbook")),
        Layout::Taillard => research::taillard::read(text, options, summary),
        Layout::Literature => research::literature::read(text, summary),
        Layout::OrLibrary | Layout::Fjsplib | Layout::Workers => {
            research::read_job_lines(text, options, summary)
        }
    }
}

fn recognise(text: &str, options: &ReadOptions) -> Layout {
    if json::is_json(text) {
        return if json::has_rows(text) { Layout::JsonRows } else { Layout::Problem };
    }
    if plant::has_routings(&[Sheet::of_text(text.into(), options)], options) {
        return Layout::Table;
    }
    // Read as a table, JSON under a comment would get a message about its quotes.
    if text.lines().take(5).any(json::is_json) {
        return Layout::Problem;
    }
    // What is left goes to the table's reader, which can best say what is missing.
    research::recognise(text).unwrap_or(Layout::Table)
}
