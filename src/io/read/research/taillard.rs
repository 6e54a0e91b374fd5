//! Taillard's layout: the sizes, a matrix under `Times`, and a matrix under `Machines`. A file may
//! hold several instances, which count from 1.

use super::lines::{self, Line, lines};
use super::routes::{Routes, Visit};
use crate::io::read::{ReadOptions, ReadSummary};
use crate::model::limits;
use crate::text::{counted, quoted};
use crate::{Error, Instance, Result};

pub(in crate::io::read) fn read(
    text: &str,
    options: &ReadOptions,
    summary: &mut ReadSummary,
) -> Result<Instance> {
    let lines = lines::collect(lines(text))?;
    let heads: Vec<_> = (1..lines.len()).filter(|&index| lines[index].is_word("times")).collect();
    let head = match (&options.instance, &heads[..]) {
        (_, []) => {
            return Err(Error::format("no line with the word Times follows a line of sizes"));
        }
        (None, [only]) => *only,
        (None, _) => {
            let count = heads.len();
            return Err(Error::format(format!(
                "the file holds {count} instances; pick one with the option `instance`: 1 to {count}"
            )));
        }
        (Some(wanted), _) => {
            summary.details.push(format!("instance {wanted}"));
            summary.has_picked_instance = true;
            let head =
                wanted.parse::<usize>().ok().and_then(|number| heads.get(number.checked_sub(1)?));
            *head.ok_or_else(|| {
                Error::format(format!(
                    "there is no instance {}: they count from 1 to {}",
                    quoted(wanted),
                    heads.len()
                ))
            })?
        }
    };
    let (sizes, rest) = (&lines[head - 1], &lines[head + 1..]);
    let mut routes = Routes::new(sizes)?;
    limits::check(routes.jobs.saturating_mul(routes.machines), limits::OPERATIONS, "operations")?;
    let times = matrix(&lines[head], rest, &routes)?;
    let label = rest.get(times.len()).filter(|line| line.is_word("machines"));
    let label = label.ok_or_else(|| {
        times.last().unwrap_or(sizes).fault("the word Machines must follow this line")
    })?;
    let machines = matrix(label, &rest[times.len() + 1..], &routes)?;
    for (machines, times) in machines.iter().zip(times) {
        let visits = machines
            .fields()
            .zip(times.fields())
            .map(|(machine, time)| Visit::crisp(machine, time));
        routes.push(machines, visits.collect::<Result<_>>()?)?;
    }
    Ok(routes.finish(sizes)?.0)
}

/// The rows of numbers under a label: one for each job, with a field for each machine.
pub(super) fn matrix<'a, 'b>(
    label: &Line<'_>,
    lines: &'b [Line<'a>],
    routes: &Routes,
) -> Result<&'b [Line<'a>]> {
    let is_row = |line: &&Line<'_>| {
        line.text.trim_start().starts_with(|sign: char| sign.is_ascii_digit() || sign == '-')
    };
    let starts_next = |index: usize| lines.get(index + 1).is_some_and(|line| line.is_word("times"));
    let count = lines.iter().take_while(is_row).count();
    let rows = &lines[..count - usize::from(count > 0 && starts_next(count - 1))];
    if rows.len() != routes.jobs {
        return Err(label.fault(format_args!(
            "{} follow, but the file announces {}",
            counted(rows.len(), "row"),
            counted(routes.jobs, "job")
        )));
    }
    match rows.iter().find(|row| row.fields().count() != routes.machines) {
        Some(row) => Err(row.fault_at_end(format_args!(
            "the row has {}, where {} are needed",
            counted(row.fields().count(), "number"),
            routes.machines
        ))),
        None => Ok(rows),
    }
}
