//! Progress that comes in a file of its own, such as a plan's workbook that a planner has corrected.

use std::path::Path;

use crate::io::file;
use crate::io::read::table::{Kind, Sheet, workbook};
use crate::io::read::{ReadOptions, ReadSummary, encoding};
use crate::{Error, Result};

/// The sheet that the option `progress` names. The options then say what it holds.
pub(super) fn sheet(
    options: &mut ReadOptions,
    summary: &mut ReadSummary,
) -> Result<Option<Sheet<'static>>> {
    let Some(path) = options.progress.clone() else { return Ok(None) };
    let sheet = file::read(Path::new(&path), |bytes| {
        if !workbook::is_workbook(bytes) {
            return Ok(Sheet::of_text(encoding::decode(bytes, options, summary)?.into(), options));
        }
        let mut sheets = workbook::sheets(bytes)?;
        let is_alone = sheets.len() == 1;
        sheets.retain(|it| is_alone || Kind::hinted_by(&it.name) == Some(Kind::Progress));
        match sheets.len() {
            1 => Ok(sheets.remove(0)),
            _ => Err(Error::format("it needs exactly one sheet with a name such as Progress")),
        }
    })?;
    // No sheet or file of the plant can have a slash in its name.
    let name = format!("/{path}");
    options.tables.push((name.clone(), Some(Kind::Progress)));
    Ok(Some(sheet.named(&name, path)))
}
