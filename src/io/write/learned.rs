//! Learned routings as a table, and what to tell of them.

use std::fmt;
use std::path::Path;

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::measure::percent;
use crate::io::file;
use crate::io::saved::guarded;
use crate::learn::{LearnedStep, rounded};
use crate::sort::Sort;
use crate::text::{counted, printable};
use crate::{Error, ErrorKind, ExportFormat, Fuzzy, LearnedRoutings, Result};

const MOST_NAMED: usize = 10;
/// A standard is off if the likely time is this many times as long or as short.
const OFF: f64 = 1.1;

impl LearnedRoutings {
    /// The table as CSV. A run's times are for one piece, at the quantity beside them.
    pub fn to_csv(&self) -> Result<String> {
        let rows = self.steps.iter().map(|step| {
            let numbers = numbers(step).map(|it| it.map(|it| it.to_string()).unwrap_or_default());
            step.names.iter().map(|name| guarded(name).into_owned()).chain(numbers).collect()
        });
        let mut writer = csv::Writer::from_writer(Vec::new());
        [self.header()]
            .into_iter()
            .chain(rows)
            .try_for_each(|row| writer.write_record(row))
            .map_err(failure)?;
        let text = String::from_utf8(writer.into_inner().map_err(failure)?).map_err(failure)?;
        Ok(super::table::marked(text))
    }

    /// Writes the table whole or not at all, as CSV or as a workbook by the file's ending.
    pub fn to_file(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        match ExportFormat::for_path(path) {
            Ok(ExportFormat::Csv) => file::write(path, self.to_csv()?),
            Ok(ExportFormat::Xlsx) => file::write(path, self.workbook().map_err(failure)?),
            _ => Err(Error::invalid("the name must end in .csv or .xlsx").at(path.display())),
        }
    }

    fn header(&self) -> Vec<String> {
        let unit = self.unit;
        let parts = ["low", "likely", "high"];
        let mut header = Vec::from(["product", "operation", "machine"].map(String::from));
        header.extend(parts.map(|part| format!("{part} ({unit}/pc)")));
        header.extend(parts.map(|part| format!("setup {part} ({unit})")));
        header.push(format!("given before ({unit}/pc)"));
        header.extend(["learned for pieces", "runs seen"].map(String::from));
        header
    }

    fn workbook(&self) -> std::result::Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet().set_name("Routings")?.set_freeze_panes(1, 0)?;
        sheet.write_row_with_format(0, 0, self.header(), &Format::new().set_bold())?;
        for (row, step) in (1..).zip(&self.steps) {
            sheet.write_row(row, 0, &step.names)?.write_row(
                row,
                step.names.len() as u16,
                numbers(step),
            )?;
        }
        sheet.autofit();
        workbook.save_to_buffer()
    }

    /// Each with its likely time over its standard, the furthest off first.
    fn standards_that_are_off(&self) -> Vec<(&LearnedStep, f64)> {
        let seen = self.steps.iter().filter(|step| step.runs > 0);
        let ratios = seen.filter_map(|step| Some((step, step.run.likely / step.standard?)));
        let factor = |ratio: f64| ratio.max(1.0 / ratio);
        let mut off: Vec<_> = ratios.filter(|it| factor(it.1) >= OFF).collect();
        off.arrange_by(|one, other| factor(other.1).total_cmp(&factor(one.1)));
        off
    }
}

fn numbers(step: &LearnedStep) -> [Option<f64>; 9] {
    let for_a_piece = |time: f64| rounded(time / step.quantity.unwrap_or(1.0));
    let [low, likely, high] = step.run.parts().map(|time| Some(for_a_piece(time)));
    let [least, usual, most] = step.setup.map_or([None; 3], |it| Fuzzy::parts(it).map(Some));
    let standard = step.standard.map(for_a_piece);
    [low, likely, high, least, usual, most, standard, step.quantity, Some(step.runs.into())]
}

fn failure(cause: impl fmt::Display) -> Error {
    Error::new(ErrorKind::Internal, format!("cannot write the routings: {cause}"))
}

impl fmt::Display for LearnedRoutings {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.unit;
        let backtest = self.backtest.as_ref().map_or("there are too few orders for one".into(), |it| {
            format!(
                "of the last {}, foretold by the earlier ones, {} were below low and {} above high; 10% each is right (loss {:.3})",
                counted(it.tested, "run"), percent(it.below_low), percent(it.above_high), it.loss
            )
        });
        let mut lines =
            vec![("Learned", counted(self.steps.len(), "step")), ("Back-test", backtest)];
        lines.extend(
            self.correlations.common.map(|it| ("Correlation", format!("{it} within a week"))),
        );
        lines.extend(
            self.correlations
                .within_job
                .map(|it| ("Correlation", format!("{it} more within an order"))),
        );
        lines.extend(self.standards_that_are_off().into_iter().take(MOST_NAMED).map(
            |(step, ratio)| {
                let (names, runs) = (step.names.join(", "), counted(step.runs as usize, "run"));
                ("Standard off", format!("{names} takes {ratio:.2} times its standard ({runs})"))
            },
        ));
        let mut breakdowns: Vec<_> = self.breakdowns.iter().collect();
        breakdowns.arrange_by(|one, other| one.1.between.total_cmp(&other.1.between));
        lines.extend(breakdowns.into_iter().take(MOST_NAMED).map(|(name, it)| {
            let (between, repair) = (it.between, it.repair);
            ("Breakdowns", format!("{name} fails every {between} {unit} of run time, for {repair}"))
        }));
        lines.iter().try_for_each(|(label, text)| {
            writeln!(formatter, "{:<13} {}", format!("{label}:"), printable(text))
        })
    }
}
