//! Simulates a solution, prints it, and writes the files asked for.

use std::path::Path;

use fuzzyshop::{ErrorKind, ExportFormat, Instance, ReadSummary, Simulation, Solution};

use crate::arguments::Report;
use crate::console::{Failure, Output, print, tell};

pub struct Reporter<'a> {
    report: &'a Report,
    formats: Vec<ExportFormat>,
    simulation: Option<Simulation>,
    progress_at: Option<f64>,
}

/// Catches before the search what would lose its result, or the input.
pub fn check_destination(path: &Path, input: &Path, summary: &ReadSummary) -> Result<(), Failure> {
    let table = path.file_name().filter(|name| summary.has_table(&name.to_string_lossy()));
    let input = table.map_or(input.into(), |name| input.join(name));
    if path.canonicalize().is_ok_and(|path| input.canonicalize().is_ok_and(|input| input == path)) {
        return Err(Failure::usage(format!(
            "{path:?} is the input: choose another name for the output"
        )));
    }
    match path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        Some(folder) => {
            Err(Failure::usage(format!("cannot write {path:?}: there is no folder {folder:?}")))
        }
        None => Ok(()),
    }
}

impl<'a> Reporter<'a> {
    pub fn new(
        report: &'a Report,
        input: &Path,
        summary: &ReadSummary,
        instance: &Instance,
        seed: u64,
        is_risk_wanted: bool,
    ) -> Result<Self, Failure> {
        let formats = report.output.iter().map(|path| {
            check_destination(path, input, summary)?;
            Ok(ExportFormat::for_path(path)?)
        });
        let formats = formats.collect::<Result<_, Failure>>()?;
        let mut simulation = Simulation::suited_to(instance);
        simulation.seed = seed;
        simulation.runs = report.runs.map_or(simulation.runs, |runs| runs as usize);
        simulation.distribution = report.distribution.unwrap_or(simulation.distribution);
        let is_asked_for = is_risk_wanted || report.runs.is_some() || report.distribution.is_some();
        let simulation = (is_asked_for && simulation.runs > 0).then_some(simulation);
        simulation.map(|simulation| simulation.validate(instance)).transpose()?;
        let progress_at = report.progress_at.as_ref().map(|text| {
            let time = instance.parse_time(text).ok().filter(|&time| time >= instance.now());
            time.ok_or_else(|| {
                Failure::usage(format!("--progress-at needs a time from now on, not {text:?}"))
            })
        });
        Ok(Self { report, formats, simulation, progress_at: progress_at.transpose()? })
    }

    /// For people, what was read comes behind the answer, or before the cause that there is none.
    pub fn with_summary(
        &self,
        summary: &ReadSummary,
        work: impl FnOnce() -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if self.report.json {
            tell(summary);
            return work();
        }
        work().inspect_err(|_| tell(summary))?;
        print(&format!("\n{summary}\n"))
    }

    pub fn publish(&self, solution: &Solution, pick: Option<f64>) -> Result<(), Failure> {
        let schedule = match (pick, self.simulation) {
            (Some(percent), Some(mut simulation)) => {
                // Figures from the draws that chose the winner would flatter it.
                simulation.seed = !simulation.seed;
                solution.pick(&simulation, percent)?
            }
            _ => solution.best(),
        };
        let risk = self.simulation.map(|simulation| schedule.simulate(&simulation)).transpose()?;
        let mut export = risk.iter().fold(schedule.export(), |export, risk| export.with_risk(risk));
        if self.report.full_alternatives {
            export = export.with_alternatives_in_full();
        }
        if let Some(percent) = self.report.confidence {
            export = export.with_confidence(percent)?;
        }
        if let Some(time) = self.progress_at {
            export = export.with_progress_at(time)?;
        }
        // One output that fails must not cost the others.
        let files = self.report.output.iter().zip(&self.formats);
        let written: Vec<_> = files.map(|(path, &format)| export.to_file(path, format)).collect();
        let format = if self.report.json { ExportFormat::Json } else { ExportFormat::Text };
        export.to_writer(Output, format).map_err(|error| match error.kind() {
            ErrorKind::Io => Failure::of_output(format!("the output: {error}")),
            _ => error.into(),
        })?;
        written.into_iter().collect::<Result<(), _>>().map_err(Failure::of_output)
    }
}
