//! Writing problems, schedules and reports.

mod chart;
mod crews;
mod json;
mod learned;
mod loads;
mod markup;
mod measure;
mod news;
mod outlook;
mod page;
mod periods;
mod problem;
mod result;
mod summary;
mod table;
mod template;
mod workbook;

use std::io::Write;
use std::path::Path;

pub use template::write_template;

use super::file;
use crate::model::limits;
use crate::text::quoted;
use crate::{Error, Result, Risk, Schedule, Simulation};

/// The forms in which a schedule can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportFormat {
    /// The result JSON.
    Json,
    /// A row for each operation.
    Csv,
    /// The Gantt chart.
    Svg,
    /// A self-contained report with the chart.
    Html,
    /// The summary for people.
    Text,
    /// A workbook with the orders, the work lists, the loads, and the progress to report.
    Xlsx,
}

impl std::str::FromStr for ExportFormat {
    type Err = Error;

    /// From the name, or the ending of a file's name, in any letter case.
    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "json" => Ok(Self::Json),
            "csv" => Ok(Self::Csv),
            "svg" => Ok(Self::Svg),
            "html" | "htm" => Ok(Self::Html),
            "text" | "txt" => Ok(Self::Text),
            "xlsx" => Ok(Self::Xlsx),
            _ => Err(Error::invalid(format!(
                "the format must be json, csv, svg, html, txt or xlsx, not {}",
                quoted(name)
            ))),
        }
    }
}

impl ExportFormat {
    /// The format that the ending of a file's name stands for.
    pub fn for_path(path: impl AsRef<Path>) -> Result<Self> {
        let ending = path.as_ref().extension().unwrap_or_default().to_string_lossy();
        ending.parse().map_err(|error: Error| {
            error.at(format_args!("the ending of {}", path.as_ref().display()))
        })
    }
}

/// A schedule on its way out. Start from [`Schedule::export`].
#[derive(Clone, Copy, Debug)]
pub struct Export<'a> {
    schedule: Schedule<'a>,
    risk: Option<&'a Risk>,
    alternatives_in_full: bool,
    /// In percent.
    confidence: f64,
    progress_at: Option<f64>,
}

impl<'a> Schedule<'a> {
    /// Prepares to write this schedule.
    pub fn export(self) -> Export<'a> {
        Export {
            schedule: self,
            risk: None,
            alternatives_in_full: false,
            confidence: 90.0,
            progress_at: None,
        }
    }
}

impl<'a> Export<'a> {
    /// Adds the figures of a simulation of this schedule.
    pub fn with_risk(self, risk: &'a Risk) -> Self {
        Self { risk: Some(risk), ..self }
    }

    /// Gives each alternative in the result JSON its own operations.
    pub fn with_alternatives_in_full(self) -> Self {
        Self { alternatives_in_full: true, ..self }
    }

    /// Sets the confidence, in percent, at which reports promise dates: 90 by default. A job with
    /// a lower chance of meeting its due date is at risk.
    pub fn with_confidence(self, percent: f64) -> Result<Self> {
        if percent > 0.0 && percent <= 100.0 {
            return Ok(Self { confidence: percent, ..self });
        }
        Err(Error::invalid(format!(
            "a confidence is above 0 and at most 100 percent, not {percent}"
        )))
    }

    /// Sets the time for which a workbook's sheet Progress is filled in. By default that is the same
    /// time on the next working day, or without a clock a quarter into the plan.
    pub fn with_progress_at(self, time: f64) -> Result<Self> {
        let now = self.schedule.instance().now();
        if time >= now && time <= limits::MAGNITUDE {
            return Ok(Self { progress_at: Some(time), ..self });
        }
        Err(Error::invalid(format!(
            "the time for the progress, {time}, must not be before now, {now}"
        )))
    }

    /// The file's content, unless it is a workbook.
    pub fn to_text(self, format: ExportFormat) -> Result<String> {
        self.checked(&mut |export| match format {
            ExportFormat::Json => json::collected(|bytes| result::write(export, bytes)),
            ExportFormat::Csv => table::write(export),
            ExportFormat::Svg => Ok(chart::Chart::new(export, chart::Use::File)?.standalone()),
            ExportFormat::Html => export.simulated(page::write),
            ExportFormat::Text => summary::write(export),
            ExportFormat::Xlsx => Err(Error::invalid("a workbook is not text: write it to a file")),
        })
    }

    /// The file's content, in any format.
    pub fn to_bytes(self, format: ExportFormat) -> Result<Vec<u8>> {
        match format {
            ExportFormat::Xlsx => self.checked(&mut |export| export.simulated(workbook::write)),
            _ => self.to_text(format).map(String::into_bytes),
        }
    }

    /// Writes the file's content as it is made, so that a large result JSON is never in memory whole.
    pub fn to_writer(self, mut writer: impl Write, format: ExportFormat) -> Result<()> {
        if format != ExportFormat::Json {
            let bytes = self.to_bytes(format)?;
            return writer
                .write_all(&bytes)
                .and_then(|()| writer.flush())
                .map_err(file::unwritable);
        }
        self.checked(&mut |export| result::write(export, &mut writer))
    }

    /// Writes the file whole, or leaves what was there.
    pub fn to_file(self, path: impl AsRef<Path>, format: ExportFormat) -> Result<()> {
        file::write(path.as_ref(), self.to_bytes(format)?)
    }

    /// The writers get a risk that is the schedule's own, and operations numbered without gaps.
    fn checked<T>(self, write: &mut dyn FnMut(Export<'_>) -> Result<T>) -> Result<T> {
        self.risk.map(|risk| risk.check_belongs_to(self.schedule)).transpose()?;
        if self.schedule.solution.gaps.is_none() {
            return write(self);
        }
        let (solution, risk) =
            (self.schedule.solution.without_gaps(), self.risk.map(Risk::without_gaps));
        write(Export {
            schedule: solution.schedule(self.schedule.rank)?,
            risk: risk.as_ref(),
            ..self
        })
    }

    /// Promises belong to a report, so it simulates if the caller has not.
    fn simulated<T>(self, write: fn(Export<'_>, &Risk) -> Result<T>) -> Result<T> {
        if let Some(risk) = self.risk {
            return write(self, risk);
        }
        let risk = self.schedule.simulate(&Simulation::suited_to(self.schedule.instance()))?;
        write(Export { risk: Some(&risk), ..self }, &risk)
    }
}
