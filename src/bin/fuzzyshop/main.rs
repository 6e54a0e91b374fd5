//! The command `fuzzyshop`.

mod arguments;
mod console;
mod input;
mod report;
mod search;

use std::process::ExitCode;

use arguments::{Command, Report};
use clap::Parser;
use console::{Failure, print, tell, warn};
use fuzzyshop::{Instance, LearnedRoutings, Orders, Solution, Solver};
use report::Reporter;

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            tell(format_args!("fuzzyshop: {}", failure.message));
            ExitCode::from(failure.status)
        }
    }
}

fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Solve { input, search, report } => {
            let solver = for_report(search::configure(&search)?, &report)?;
            let seed = solver.number("seed")?.unwrap_or_default() as u64;
            let is_risk_wanted = !report.json || !report.output.is_empty() || search.pick.is_some();
            let (instance, summary) = input::read(&input)?;
            search::set_times(&solver, &search, &instance)?;
            let reporter =
                Reporter::new(&report, &input.file, &summary, &instance, seed, is_risk_wanted)?;
            if search.pick.is_some() && report.runs == Some(0) {
                return Err(Failure::usage("--pick needs a simulation, but --runs is 0"));
            }
            reporter.with_summary(&summary, || {
                let solution = search::run(solver, &instance)?;
                tell_new_warnings(&instance, &solution);
                reporter.publish(&solution, search.pick)
            })
        }
        Command::Evaluate { input, schedule, seed, report } => {
            let (instance, summary) = input::read(&input)?;
            let reporter = Reporter::new(&report, &input.file, &summary, &instance, seed, true)?;
            let solution = for_report(Solver::new(), &report)?
                .evaluate(&instance, &Orders::read_file(schedule)?)?;
            tell_new_warnings(&instance, &solution);
            reporter.with_summary(&summary, || reporter.publish(&solution, None))
        }
        Command::Convert { input, output } => {
            let (instance, summary) = input::read(&input)?;
            tell(&summary);
            match output {
                Some(path) => {
                    report::check_destination(&path, &input.file, &summary)?;
                    instance.write_json(path).map_err(Failure::of_output)
                }
                None => print(&instance.to_json()?),
            }
        }
        Command::Learn { input, output } => {
            let (routings, summary) =
                LearnedRoutings::read_file(&input.file, &input::options(&input)?)?;
            tell(&summary);
            routings.warnings().iter().for_each(|warning| warn(warning));
            let Some(path) = output else {
                tell(routings.to_string().trim_end());
                return print(&routings.to_csv()?);
            };
            report::check_destination(&path, &input.file, &summary)?;
            routings.to_file(path)?;
            print(&routings.to_string())
        }
        Command::Template { output } => {
            fuzzyshop::write_template(&output)?;
            tell(format_args!(
                "Wrote {0}. Next: fuzzyshop solve {0} -o plan.html",
                output.display()
            ));
            Ok(())
        }
        Command::Parameters => print(&arguments::parameter_help()),
    }
}

fn for_report(solver: Solver, report: &Report) -> Result<Solver, Failure> {
    report.replan_every.map(|every| solver.set_number("replan_every", every)).transpose()?;
    Ok(solver)
}

/// Those of the instance were told when it was read.
fn tell_new_warnings(instance: &Instance, solution: &Solution) {
    let told = instance.warnings();
    solution.warnings().iter().filter(|it| !told.contains(it)).for_each(|it| warn(it));
}
