//! The ends and promises that a saved schedule told. They only serve to say what has changed, so a
//! file whose dates cannot be read is still a good warm start.

use std::collections::HashMap;

use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::Clock;
use crate::io::read::table::{Cell, HEADER_ROWS, Row, Sheet};
use crate::io::saved::{ORDER_HEADER, PLANNED_END_HEADER, confidence_in, unquoted};
use crate::result::ToldDates;

#[derive(Deserialize)]
#[serde(untagged)]
pub(super) enum Lenient<T> {
    Read(T),
    Other(IgnoredAny),
}

impl<T> Default for Lenient<T> {
    fn default() -> Self {
        Self::Other(IgnoredAny)
    }
}

#[derive(Deserialize)]
pub(super) struct Job {
    name: String,
    completion: [f64; 3],
    promise: Option<f64>,
    percentiles: Option<Percentiles>,
}

#[derive(Deserialize)]
struct Percentiles {
    p90: f64,
}

/// A result without a confidence is from before it had promises. Its 90th percentiles stand in.
pub(super) fn of_result(jobs: Lenient<Vec<Job>>, confidence: Lenient<f64>) -> ToldDates {
    let Lenient::Read(jobs) = jobs else { return ToldDates::default() };
    let by_name = |time: fn(&Job) -> Option<f64>| -> HashMap<_, _> {
        jobs.iter().filter_map(|job| Some((job.name.clone(), time(job)?))).collect()
    };
    let promises = match confidence {
        Lenient::Read(percent) if (0.0..=100.0).contains(&percent) => {
            (percent, by_name(|job| job.promise))
        }
        _ => (90.0, by_name(|job| Some(job.percentiles.as_ref()?.p90))),
    };
    ToldDates {
        likely_ends: by_name(|job| Some(job.completion[1])),
        promises: Some(promises).filter(|it| !it.1.is_empty()),
    }
}

/// From a workbook's sheet of orders. `clock` is that of its work lists.
pub(super) fn of_workbook(sheets: &[Sheet<'_>], clock: Option<Clock>) -> ToldDates {
    let on_sheet = |sheet: &Sheet<'_>| {
        let rows = sheet.cells();
        let mut top = rows.iter().take(HEADER_ROWS).enumerate();
        top.find_map(|(index, header)| under(header, &rows[index + 1..], clock))
    };
    sheets.iter().find_map(on_sheet).unwrap_or_default()
}

fn under(header: &Row<'_>, rows: &[Row<'_>], clock: Option<Clock>) -> Option<ToldDates> {
    let titles = || header.cells.iter().map(Cell::shown);
    let [order, end] =
        [ORDER_HEADER, PLANNED_END_HEADER].map(|title| titles().position(|it| it == title));
    let (promise, confidence) =
        titles().enumerate().find_map(|(index, it)| Some((index, confidence_in(&it)?)))?;
    let (order, end) = order.zip(end)?;
    let by_name = |column: usize| {
        let time = |row: &Row<'_>| match (row.cell(column), clock) {
            (Cell::Date(stamp), Some(clock)) => Some(clock.time_at(stamp.at)),
            (Cell::Number(time), None) => Some(*time),
            _ => None,
        };
        rows.iter()
            .filter_map(|row| Some((unquoted(&row.cell(order).shown()).into(), time(row)?)))
            .collect()
    };
    Some(ToldDates { likely_ends: by_name(end), promises: Some((confidence, by_name(promise))) })
}
