//! The schedule as CSV, with a row for each operation.

use super::Export;
use super::crews::Crews;
use crate::io::saved::{clock_cell, guarded, resource_headers};
use crate::{Clock, Error, ErrorKind, Fuzzy, Result, Risk};

fn simulated_columns(risk: &Risk) -> Result<Vec<(String, Vec<f64>)>> {
    let mut columns = vec![("criticality".into(), risk.criticality())];
    for (time, at) in
        [("start", Risk::start_percentiles as fn(_, _) -> _), ("end", Risk::end_percentiles)]
    {
        for percent in [10.0, 50.0, 90.0] {
            columns.push((format!("{time}_p{percent}"), at(risk, percent)?));
        }
    }
    Ok(columns)
}

pub(super) fn write(Export { schedule, risk, .. }: Export<'_>) -> Result<String> {
    let failure = |cause: &dyn std::fmt::Display| {
        Error::new(ErrorKind::Internal, format!("cannot write CSV: {cause}"))
    };
    let (instance, operations) = (schedule.instance(), schedule.operations());
    let simulated = risk.map(simulated_columns).transpose()?.unwrap_or_default();
    let mut header: Vec<String> =
        ["job", "operation", "machine", "position"].map(String::from).into();
    let crews = Crews::of(schedule);
    let needs = crews.largest();
    header.extend((needs > 0).then(|| "mode".into()));
    header.extend((0..needs).flat_map(resource_headers));
    let first_time = header.len();
    for time in ["start", "end", "setup_start", "setup_end"] {
        header.extend(["low", "likely", "high"].map(|scenario| format!("{time}_{scenario}")));
    }
    header.extend(simulated.iter().map(|(name, _)| name.clone()));
    header.extend(
        instance.clock().iter().flat_map(|_| ["start_date", "end_date", "clock"]).map(String::from),
    );
    let start_by = schedule.start_by_column();
    header.extend(start_by.iter().map(|_| "start_by".into()));
    header.extend(start_by.iter().zip(instance.clock()).map(|_| "start_by_date".into()));
    // A spreadsheet that splits at semicolons or tabs must not find a formula inside a name either.
    let names = [instance.jobs.names(), instance.machines.names(), instance.resources.names()];
    let names = names.into_iter().flatten().map(String::as_str);
    let named = instance.operations.iter().filter_map(|operation| operation.name.as_deref());
    let has_other_delimiter = names.chain(named).any(|name| name.contains([';', '\t']));
    let style =
        if has_other_delimiter { csv::QuoteStyle::NonNumeric } else { csv::QuoteStyle::Necessary };
    let mut writer = csv::WriterBuilder::new().quote_style(style).from_writer(Vec::new());
    writer.write_record(&header).map_err(|cause| failure(&cause))?;
    for (number, timed) in operations.iter().enumerate() {
        let (job, operation) = instance.names(number);
        let machine = instance.machine_name(timed.machine).unwrap_or_default();
        let mut row: Vec<String> =
            [job, &operation, machine].map(|name| guarded(name).into_owned()).into();
        row.push(timed.position.to_string());
        let cell = |count: Option<usize>| count.map(|it| it.to_string()).unwrap_or_default();
        row.extend((needs > 0).then(|| cell(timed.mode)));
        row.extend(
            crews.named(number).flat_map(|(name, it)| [guarded(name).into(), cell(it.position)]),
        );
        row.resize(first_time, String::new());
        for time in [
            Some(timed.start),
            Some(timed.end),
            timed.setup.map(|setup| setup.start),
            timed.setup.map(|setup| setup.end),
        ] {
            row.extend(
                time.map(Fuzzy::parts)
                    .map_or_else(Default::default, |parts| parts.map(|part| part.to_string())),
            );
        }
        row.extend(simulated.iter().map(|(_, values)| values[number].to_string()));
        // With a space, a spreadsheet takes it for a date.
        let date = |clock: Clock, time| clock.date(time).unwrap_or_default().replace('T', " ");
        if let Some(clock) = instance.clock() {
            row.extend([timed.start, timed.end].map(|time| date(clock, time.likely)));
            row.push(clock_cell(clock));
        }
        if let Some(time) = start_by.as_ref().map(|all| all[number]) {
            row.push(time.map(|time| time.to_string()).unwrap_or_default());
            row.extend(
                instance.clock().map(|it| time.map(|time| date(it, time)).unwrap_or_default()),
            );
        }
        writer.write_record(&row).map_err(|cause| failure(&cause))?;
    }
    let text = String::from_utf8(writer.into_inner().map_err(|cause| failure(&cause))?)
        .map_err(|cause| failure(&cause))?;
    Ok(marked(text))
}

/// Without a byte-order mark, Excel reads the file in a code page.
pub(super) fn marked(text: String) -> String {
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}
