//! Reads the problem that the command line names.

use std::io::Read;

use fuzzyshop::{Instance, ReadOptions, ReadSummary};

use crate::arguments::Input;
use crate::console::{Failure, warn};

/// Past the library's limit, so that it can refuse an endless input in its own words.
const MOST_BYTES: u64 = (256 << 20) + 1;

pub fn options(input: &Input) -> Result<ReadOptions, Failure> {
    let mut options = ReadOptions::of_command();
    let named = [
        ("format", &input.format),
        ("instance", &input.instance),
        ("sheet", &input.sheet),
        ("encoding", &input.encoding),
        ("decimal", &input.decimal),
        ("spread", &input.spread),
        ("now", &input.now),
        ("unit", &input.unit),
        ("time_per", &input.time_per),
        ("priority", &input.priority),
        ("date_order", &input.date_order),
        ("machine_lists", &input.machine_lists),
        ("hand_over", &input.hand_over),
        ("time_zone", &input.time_zone),
        ("learn", &input.learn),
        ("progress", &input.progress),
        ("unknown_repair", &input.unknown_repair),
    ];
    for (name, value) in named {
        options.set(name, value.as_deref().unwrap_or_default())?;
    }
    for (role, header) in &input.column {
        options.set(&format!("column.{role}"), header)?;
    }
    for (name, kind) in &input.table {
        options.set(&format!("table.{name}"), kind)?;
    }
    Ok(options)
}

/// Its warnings go to standard error.
pub fn read(input: &Input) -> Result<(Instance, ReadSummary), Failure> {
    let options = options(input)?;
    let (mut instance, summary) = if input.file.as_os_str() == "-" {
        let mut bytes = Vec::new();
        let read = std::io::stdin().take(MOST_BYTES).read_to_end(&mut bytes);
        read.map_err(|cause| Failure::usage(format!("cannot read standard input: {cause}")))?;
        Instance::read_bytes(&bytes, &options)?
    } else {
        Instance::read_file(&input.file, &options)?
    };
    if !input.objective.is_empty() {
        instance.set_objective_terms(&input.objective)?;
    }
    if let Some(criterion) = input.criterion {
        instance.set_criterion(criterion);
    }
    if input.correlation.is_some() {
        instance.set_correlation(input.correlation)?;
    }
    input.job_correlation.map(|it| instance.set_job_correlation(it)).transpose()?;
    instance.warnings().iter().for_each(|warning| warn(warning));
    Ok((instance, summary))
}
