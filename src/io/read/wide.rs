//! The wide workbook: one sheet of machines and one of durations, with a row for each job and a
//! column for each step. A further sheet may give the jobs' release, due date and weight.

use std::collections::HashMap;

use super::builder::{Builder, Kind};
use super::layout::Layout;
use super::priority::{self, set_job_value};
use super::table::{
    self, Cell, Header, Notation, Role, Row, Sheet, Source, Titles, is_number, is_same_title,
};
use super::{ReadOptions, ReadSummary, plant};
use crate::text::quoted;
use crate::{Error, Fuzzy, Instance, Result};

/// A sheet's header, and its rows by the job in their first column.
struct Matrix<'a> {
    sheet: &'a Sheet<'a>,
    header: &'a Row<'a>,
    rows: &'a [Row<'a>],
    by_job: HashMap<String, &'a Row<'a>>,
    first_column: usize,
}

/// The sheet of machines and the sheet of durations, by their names.
fn pair<'a>(sheets: &'a [Sheet<'a>]) -> Option<(&'a Sheet<'a>, &'a Sheet<'a>)> {
    let mentions = |sheet: &Sheet<'_>, words: &[&str]| {
        !sheet.cells().is_empty()
            && words.iter().any(|word| sheet.name.to_lowercase().contains(word))
    };
    let is_durations = |sheet: &&Sheet<'_>| {
        mentions(sheet, &["time", "duration"]) && !mentions(sheet, &["due", "release", "setup"])
    };
    let is_machines = |sheet: &&Sheet<'_>| {
        mentions(sheet, &["machine", "resource", "sequence", "routing"]) && !is_durations(sheet)
    };
    match (
        &sheets.iter().filter(is_machines).collect::<Vec<_>>()[..],
        &sheets.iter().filter(is_durations).collect::<Vec<_>>()[..],
    ) {
        ([machines], [durations]) => Some((machines, durations)),
        _ => None,
    }
}

pub(super) fn is_wide(sheets: &[Sheet<'_>]) -> bool {
    pair(sheets).is_some()
}

pub(super) fn read(
    sheets: &[Sheet<'_>],
    options: &ReadOptions,
    summary: &mut ReadSummary,
) -> Result<Instance> {
    let (machines, durations) = pair(sheets).ok_or_else(|| {
        Error::format(
            "a wide workbook needs one sheet with \"machine\" in its name, and one with \"time\"",
        )
    })?;
    summary.layout = Layout::Wide;
    summary.details.push(format!(
        "machines from {}, durations from {}",
        quoted(&machines.name),
        quoted(&durations.name)
    ));
    let others =
        sheets.iter().filter(|sheet| sheet.name != machines.name && sheet.name != durations.name);
    let (machines, durations) = (Matrix::new(machines)?, Matrix::new(durations)?);
    let numbers =
        durations.rows.iter().flat_map(|row| row.cells.iter().skip(durations.first_column + 1));
    let notation = Notation::of(numbers, Source::Sheet, options.decimal, summary);
    machines.check_numbered_or_named()?;
    let mut builder = Builder::default();
    for row in machines.rows {
        let name = machines.job(row);
        let lost = || {
            machines.fault(
                row,
                machines.first_column,
                "the sheet of durations has no row for this job",
            )
        };
        let timed = durations.by_job.get(&name).ok_or_else(lost)?;
        let job = builder.id(Kind::Job, &name)?;
        for step in 1..row.cells.len().max(timed.cells.len()) {
            let (column, timed_column) =
                (machines.first_column + step, durations.first_column + step);
            let duration = notation
                .number(timed.cell(timed_column))
                .map_err(|error| durations.locate(timed, timed_column, error))?;
            let (machine, duration) = match (row.cell(column), duration) {
                (Cell::Empty, None) => continue,
                (Cell::Empty | Cell::Unusable(_), _) => {
                    return Err(machines.fault(row, column, "the step has no machine"));
                }
                (_, None) => {
                    return Err(durations.fault(timed, timed_column, "the step has no duration"));
                }
                (machine, Some(duration)) => (machine.shown(), Fuzzy::crisp(duration)),
            };
            if !is_same_title(
                &machines.header.cell(column).shown(),
                &durations.header.cell(timed_column).shown(),
            ) {
                let cause = "the two sheets' headers differ here, so their columns may not be the same steps";
                return Err(durations.fault(durations.header, timed_column, cause));
            }
            builder
                .add_mode(job, None, &machine, duration)
                .map_err(|error| durations.locate(timed, timed_column, error))?;
        }
    }
    durations.check_jobs(&builder)?;
    for sheet in others {
        read_job_values(sheet, &mut builder, notation, options, summary)?;
    }
    for sheet in [machines.sheet, durations.sheet]
        .into_iter()
        .filter(|it| it.is_hidden || !it.hidden_rows.is_empty())
    {
        summary
            .warn(format!("{} is hidden, in whole or in part, but all of it is read", sheet.label));
    }
    builder.instance.warn_of_what_the_objective_ignores();
    Ok(builder.instance)
}

fn read_job_values(
    sheet: &Sheet<'_>,
    builder: &mut Builder,
    notation: Notation,
    options: &ReadOptions,
    summary: &mut ReadSummary,
) -> Result<()> {
    let index = header_row(sheet).0;
    let header = Header::new(
        table::Kind::Orders,
        &Titles::new(&sheet.cells()[index..=index], 0),
        Source::Sheet,
        options,
    );
    let columns: Vec<_> = [Role::Release, Role::Due, Role::Weight, Role::Priority]
        .into_iter()
        .filter_map(|role| Some((role, header.column(role)?)))
        .collect();
    if columns.is_empty() || sheet.is_hidden || options.table(sheet) == Some(None) {
        plant::leave_out(sheet, None, summary);
        return Ok(());
    }
    let matrix = Matrix::new(sheet)?;
    matrix.check_jobs(builder)?;
    let others = matrix.first_column + 1..header.titles.len();
    let is_unused = |column: &usize| columns.iter().all(|known| known.1 != *column);
    let mut unused = table::Unused::new(&header, others.filter(is_unused));
    matrix.rows.iter().for_each(|row| unused.watch(row));
    unused.warn(&sheet.label, summary);
    for (column, title) in header.titles.iter().enumerate().skip(matrix.first_column + 1) {
        let (title, place) = (&title.text, sheet.place(&header.label(column)));
        let role = columns.iter().find(|known| known.1 == column).map(|known| known.0);
        let Some(role) = role.filter(|&role| role != Role::Priority || options.priority.is_some())
        else {
            role.into_iter().for_each(|_| summary.warn(priority::warning(&place)));
            summary.ignored.push(quoted(title));
            continue;
        };
        summary.columns.push(format!("{} = {}", role.name(), quoted(title)));
        let rows = matrix.rows.iter().filter(|row| *row.cell(column) != Cell::Empty);
        let cells: Vec<_> = rows.clone().map(|row| row.cell(column)).collect();
        let values = match options.priority.filter(|_| role == Role::Priority) {
            Some(urgency) => priority::weights(&cells, urgency),
            None => cells
                .iter()
                .map(|cell| notation.number(cell).map(Option::unwrap_or_default))
                .collect(),
        };
        for (row, value) in rows.zip(values) {
            let job = builder.id(Kind::Job, &matrix.job(row))?;
            value
                .and_then(|value| set_job_value(&mut builder.instance, job, role, value))
                .map_err(|error| matrix.locate(row, column, error))?;
        }
    }
    Ok(())
}

/// A title above the header fills one cell.
fn header_row<'a>(sheet: &'a Sheet<'a>) -> (usize, &'a Row<'a>) {
    sheet
        .cells()
        .iter()
        .enumerate()
        .find(|(_, row)| row.has_several_values())
        .unwrap_or((0, &sheet.cells()[0]))
}

impl<'a> Matrix<'a> {
    fn new(sheet: &'a Sheet<'a>) -> Result<Self> {
        let (index, header) = header_row(sheet);
        let rows = &sheet.cells()[index + 1..];
        let first_filled = |row: &Row<'_>| row.cells.iter().position(|cell| *cell != Cell::Empty);
        let first_column = rows.iter().filter_map(first_filled).min().unwrap_or(0);
        let mut matrix = Self { sheet, header, rows, by_job: HashMap::new(), first_column };
        // Without a header and a column of names, the first job and each first step would be lost.
        let counts_up =
            |(place, cell): (usize, &Cell<'_>)| match (cell, header.cell(first_column + 1)) {
                (Cell::Number(number), Cell::Number(first)) => {
                    *first <= 1.0 && *number == first + place as f64
                }
                (cell, _) => matches!(cell, Cell::Text(_)),
            };
        if rows.is_empty() || !header.cells.iter().skip(first_column + 1).enumerate().all(counts_up)
        {
            return Err(matrix.fault(
                header,
                first_column + 1,
                "a header with the steps' names is needed, and a row for each job below it",
            ));
        }
        for row in rows {
            if row.cells.len() > header.cells.len() {
                return Err(matrix.fault(row, row.cells.len() - 1, "the cell has no header"));
            }
            if matrix.job(row).is_empty() || matrix.by_job.insert(matrix.job(row), row).is_some() {
                return Err(matrix.fault(
                    row,
                    first_column,
                    "each row needs a job's name of its own",
                ));
            }
        }
        Ok(matrix)
    }

    fn job(&self, row: &Row<'_>) -> String {
        row.cell(self.first_column).shown().into_owned()
    }

    /// Among machine numbers, a text such as "n/a" would silently become one more machine.
    fn check_numbered_or_named(&self) -> Result<()> {
        let cells = self.rows.iter().flat_map(|row| {
            (self.first_column + 1..row.cells.len()).map(move |column| (row, column))
        });
        let filled = cells.filter(|&(row, column)| !row.cell(column).shown().is_empty());
        let (numbered, named): (Vec<_>, Vec<_>) =
            filled.partition(|&(row, column)| is_number(&row.cell(column).shown()));
        match named.first().filter(|_| !numbered.is_empty()) {
            Some(&(row, column)) => {
                Err(self.fault(row, column, "other machines are numbers, but this cell is not"))
            }
            None => Ok(()),
        }
    }

    fn check_jobs(&self, builder: &Builder) -> Result<()> {
        match self.rows.iter().find(|row| builder.find(Kind::Job, &self.job(row)).is_none()) {
            Some(row) => Err(self.fault(
                row,
                self.first_column,
                "the sheet of machines has no row for this job",
            )),
            None => Ok(()),
        }
    }

    fn locate(&self, row: &Row<'_>, column: usize, error: Error) -> Error {
        error.in_content(format_args!(
            "sheet {}, {}",
            quoted(&self.sheet.name),
            Source::Sheet.place(row.line, column)
        ))
    }

    fn fault(&self, row: &Row<'_>, column: usize, cause: &str) -> Error {
        self.locate(row, column, Error::format(cause))
    }
}
