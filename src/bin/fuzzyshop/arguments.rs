//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser};
use fuzzyshop::{Criterion, Distribution, Objective, Parameter};

/// Schedules a shop whose durations are (low, likely, high).
#[derive(Parser)]
#[command(
    name = "fuzzyshop",
    version,
    after_help = "Exit status: 0 with a schedule, 2 for bad input or usage, 1 for anything else."
)]
pub enum Command {
    /// Find a schedule. Ctrl-C ends the search with its best schedule so far.
    #[command(after_long_help = parameter_help())]
    Solve {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        search: Search,
        #[command(flatten)]
        report: Report,
    },
    /// Time and simulate a saved schedule under a problem's present data.
    #[command(visible_alias = "simulate")]
    Evaluate {
        #[command(flatten)]
        input: Input,
        /// A plan's workbook, a result JSON or a schedule CSV
        schedule: PathBuf,
        /// Seed of the simulation
        #[arg(long, value_name = "N", default_value_t = 1)]
        seed: u64,
        #[command(flatten)]
        report: Report,
    },
    /// Write any input as the problem JSON.
    Convert {
        #[command(flatten)]
        input: Input,
        /// Write to this file instead of standard output
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Learn low, likely and high for each step from a plant's history, or from a log alone.
    Learn {
        #[command(flatten)]
        input: Input,
        /// Write the routings to this .csv or .xlsx file instead of standard output
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Write a small plant as a workbook, to fill with your own.
    Template {
        /// The new workbook; a file that exists is not replaced
        #[arg(long, short, value_name = "FILE", default_value = "plant.xlsx")]
        output: PathBuf,
    },
    /// List the parameters that --set takes.
    Parameters,
}

#[derive(Args)]
pub struct Input {
    /// The problem: a workbook, a folder of CSV files, a routing table, problem JSON or research file; - for standard input
    pub file: PathBuf,
    /// The layout: plant, table, wide, problem, json-rows, orlib, taillard, fjsplib, fjssp-w or literature [default: recognised]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub format: Option<String>,
    /// Which instance of a file that holds several
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub instance: Option<String>,
    /// Which sheet of a workbook, or file of a folder, has the routings
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub sheet: Option<String>,
    /// The text's encoding, such as windows-1250 [default: recognised]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub encoding: Option<String>,
    /// The decimal mark: point or comma [default: recognised]
    #[arg(long, value_name = "MARK", help_heading = "Input")]
    pub decimal: Option<String>,
    /// What a sheet or file holds, as in Aufträge=orders; NAME=none leaves it out
    #[arg(long, value_name = "NAME=KIND", value_parser = assignment, help_heading = "Input")]
    pub table: Vec<(String, String)>,
    /// The column for a role, as in job=Auftrag or orders.due=Termin; due=none or HEADER=none ignores a column
    #[arg(long, value_name = "ROLE=HEADER", value_parser = assignment, help_heading = "Input")]
    pub column: Vec<(String, String)>,
    /// When the plan starts: a date such as 2027-03-01T08:00, or a number [default: the file's, else the present minute if it has dates, else 0]
    #[arg(long, value_name = "TIME", allow_negative_numbers = true, help_heading = "Input")]
    pub now: Option<String>,
    /// What a table's times are held in, and those without a unit are: second, minute, hour or day [default: the durations' unit, else minute]
    #[arg(long, value_name = "UNIT", help_heading = "Input")]
    pub unit: Option<String>,
    /// What a run time is for: piece, load or order [default: recognised]
    #[arg(long, alias = "time_per", value_name = "WHAT", help_heading = "Input")]
    pub time_per: Option<String>,
    /// Use a column of priorities as weights: high-first or low-first
    #[arg(long, value_name = "WAY", help_heading = "Input")]
    pub priority: Option<String>,
    /// For dates such as 03/04/2027: day-first or month-first [default: recognised]
    #[arg(long, alias = "date_order", value_name = "ORDER", help_heading = "Input")]
    pub date_order: Option<String>,
    /// Whether a cell such as M1|M2 is a list of machines: yes or no [default: recognised]
    #[arg(long, alias = "machine_lists", value_name = "YES|NO", help_heading = "Input")]
    pub machine_lists: Option<String>,
    /// Whether like workers on different shifts take over each other's work: yes or no [default: no]
    #[arg(long, alias = "hand_over", value_name = "YES|NO", help_heading = "Input")]
    pub hand_over: Option<String>,
    /// The plant's time zone, such as Europe/Berlin, for dates with an offset and for changes of the clocks
    #[arg(long, alias = "time_zone", value_name = "ZONE", help_heading = "Input")]
    pub time_zone: Option<String>,
    /// How long downtime lasts from now if it has begun and has no end [default: 24h]
    #[arg(long, alias = "unknown_repair", value_name = "TIME", help_heading = "Input")]
    pub unknown_repair: Option<String>,
    /// Take the progress from this file instead: a plan's workbook, or a table of its own
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub progress: Option<String>,
    /// Which times a table of history gives: missing or all [default: missing]
    #[arg(long, value_name = "WHICH", help_heading = "Input")]
    pub learn: Option<String>,
    /// Give crisp durations spreads: -8%,+5%, or uniform:WIDTH
    #[arg(long, value_name = "SPREAD", allow_hyphen_values = true, help_heading = "Input")]
    pub spread: Option<String>,
    /// What to minimise: makespan, tardiness, late_jobs, flow_time, setup_time, or a blend such as tardiness,setup_time=0.5 [default: the file's, else tardiness for a plant with due dates, else makespan]
    #[arg(long, value_name = "TERMS", value_delimiter = ',', value_parser = term, help_heading = "Input")]
    pub objective: Vec<(Objective, f64)>,
    /// Which figure of it: fuzzy, the rank of low, likely and high, or simulated, the mean over drawn durations [default: the file's, else simulated for a plant, else fuzzy]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub criterion: Option<Criterion>,
    /// How far drawn durations overrun together, from 0 to 1 [default: the file's, else 0.25 under simulated and 0 under fuzzy]
    #[arg(long, value_name = "RHO", allow_negative_numbers = true, help_heading = "Input")]
    pub correlation: Option<f64>,
    /// How far the durations of one order overrun together beyond that [default: the file's, else 0]
    #[arg(
        long,
        alias = "job_correlation",
        value_name = "J",
        allow_negative_numbers = true,
        help_heading = "Input"
    )]
    pub job_correlation: Option<f64>,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// Seconds to search [default: until it no longer improves, 10 at most]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    pub time_limit: Option<String>,
    /// Moves to search; with one seed this gives one schedule on any machine
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub work_limit: Option<String>,
    /// Threads [default: one for each core, up to 8]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub threads: Option<String>,
    /// Seed of the search and the simulation [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<String>,
    /// Stop at this expected objective
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    pub target: Option<String>,
    /// auto, ag-acs, ma-acs-mo, ma-acs-cc, ma-acs-cc-mo or dispatch [default: auto]
    #[arg(long, value_name = "NAME")]
    pub algorithm: Option<String>,
    /// Set any parameter; `fuzzyshop parameters` lists them
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    pub set: Vec<(String, String)>,
    /// Start from a saved schedule (workbook, JSON or CSV), and stay close to it
    #[arg(long, value_name = "FILE")]
    pub warm_start: Option<PathBuf>,
    /// Keep in its place the work that the warm start likely began before this time or date
    #[arg(long, value_name = "TIME", allow_negative_numbers = true, requires = "warm_start")]
    pub freeze_until: Option<String>,
    /// Report the alternative with the best simulated percentile, such as 90
    #[arg(long, value_name = "PERCENT", value_parser = percentile)]
    pub pick: Option<f64>,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Report {
    /// Print the result JSON instead of the summary
    #[arg(long)]
    pub json: bool,
    /// Also write a file, by its ending: .json, .csv, .svg, .html, .xlsx or .txt; may be repeated
    #[arg(long, short, value_name = "FILE")]
    pub output: Vec<PathBuf>,
    /// The chance with which promised dates hold; an order with less of meeting its due date is at risk [default: 90]
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true, value_parser = confidence)]
    pub confidence: Option<f64>,
    /// How often the shop plans again, in its unit of time; promises then allow for that [default: the orders are kept]
    #[arg(long, alias = "replan_every", value_name = "TIME", allow_negative_numbers = true)]
    pub replan_every: Option<f64>,
    /// The time for which a workbook's sheet Progress is filled in [default: the next working day]
    #[arg(long, value_name = "TIME", allow_negative_numbers = true)]
    pub progress_at: Option<String>,
    /// Give each alternative in the JSON its own operations
    #[arg(long)]
    pub full_alternatives: bool,
    /// Runs of the simulation, 0 for none [default: 10000, fewer for large shops; none for `solve --json` alone]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(0..=10_000_000))]
    pub runs: Option<u32>,
    /// What the simulation draws durations from: triangular, pert or lognormal [default: the problem's]
    #[arg(long, value_name = "NAME")]
    pub distribution: Option<Distribution>,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("an equals sign must follow the name")?;
    Ok((name.trim().into(), value.into()))
}

/// A term of the objective, with the factor 1 unless one follows an equals sign.
fn term(text: &str) -> Result<(Objective, f64), String> {
    let (name, factor) = text.split_once('=').unwrap_or((text, "1"));
    let term = name.trim().parse::<Objective>().map_err(|error| error.to_string())?;
    Ok((term, factor.trim().parse().map_err(|_| "a factor is a number, such as 0.5")?))
}

fn percentile(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|percent| (0.0..=100.0).contains(percent))
        .ok_or("a percentile runs from 0 to 100")
}

/// 0.9 is more likely a share than a wish for dates that are never kept.
fn confidence(text: &str) -> Result<f64, &'static str> {
    let percent = percentile(text.trim_end_matches('%')).ok().filter(|&percent| percent > 1.0);
    percent.ok_or("a confidence is a percentage above 1 and up to 100, such as 90")
}

pub fn parameter_help() -> String {
    let entries = Parameter::all().iter().map(|parameter| {
        let (name, default) = (parameter.name(), parameter.default_text());
        format!(
            "  {name} [default: {default}]: {}\n      {}\n",
            parameter.accepts(),
            parameter.description()
        )
    });
    format!("Parameters:\n{}", entries.collect::<String>())
}
