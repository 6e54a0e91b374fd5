//! The orders of a saved schedule: a result JSON, a schedule CSV or a plan's workbook.

mod columns;
mod dates;
mod rows;
mod sheets;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::Path;

use serde::Deserialize;

use super::table::workbook;
use super::{ReadOptions, ReadSummary, encoding, json};
use crate::io::problem::Whole;
use crate::io::saved::{RESULT_FORMAT, RESULT_VERSION};
use crate::io::{file, problem as shape};
use crate::result::{Dates, Placement, ToldDates};
use crate::sort::Sort;
use crate::text::quoted;
use crate::{Clock, Error, Orders, Result};

/// What any saved schedule holds.
#[derive(Default)]
struct Content {
    entries: Vec<Entry>,
    clock: Option<Clock>,
    /// The resources whose lists nobody has reordered.
    yielding: BTreeSet<String>,
    dates: ToldDates,
}

#[derive(Deserialize)]
struct Saved {
    clock: Option<shape::Clock>,
    operations: Vec<Entry>,
    #[serde(default)]
    jobs: dates::Lenient<Vec<dates::Job>>,
    #[serde(default)]
    confidence: dates::Lenient<f64>,
}

#[derive(Deserialize)]
struct Entry {
    job: String,
    operation: String,
    machine: String,
    position: Whole,
    mode: Option<Whole>,
    #[serde(default)]
    resources: Vec<Held>,
    /// Its likely value tells a warm start what was urgent, and what to freeze.
    start: Option<[f64; 3]>,
}

#[derive(Deserialize)]
#[serde(expecting = "a resource: an object with the keys name and position")]
struct Held {
    name: String,
    position: Option<Whole>,
}

impl Orders {
    /// Reads the orders of a result JSON, a schedule CSV or a plan's workbook. Only each
    /// operation's job, name, machine, mode, resources and positions count; the times are worked out anew. A warm start
    /// also takes the likely starts, for what was urgent and for `freeze_until`, and each job's
    /// end and promise, to tell what has changed.
    pub fn read_file(path: impl AsRef<Path>) -> Result<Self> {
        file::read(path.as_ref(), Self::read_bytes)
    }

    /// As [`Self::read_file`], from a file's content.
    pub fn read_bytes(bytes: &[u8]) -> Result<Self> {
        file::check_size(bytes.len())?;
        let Content { entries, clock, yielding, dates } =
            if workbook::is_workbook(bytes) { sheets::read(bytes)? } else { read_text(bytes)? };
        check_positions(&entries)?;
        let mut placements = in_order(entries);
        number_resource_orders(&mut placements);
        let mut orders = Self::new();
        (orders.clock, orders.yielding, orders.dates) = (clock, yielding, Dates::Told(dates));
        placements.into_iter().for_each(|placement| orders.push_placement(placement));
        Ok(orders)
    }
}

fn read_text(bytes: &[u8]) -> Result<Content> {
    let text = encoding::decode(bytes, &ReadOptions::new(), &mut ReadSummary::default())?;
    if !json::is_json(&text) {
        return rows::read(&text);
    }
    json::check_label(&text, RESULT_FORMAT, RESULT_VERSION)?;
    let Saved { clock, operations, jobs, confidence } = json::parse(&text)?;
    let clock = clock.map(|clock| clock.read()).transpose()?;
    Ok(Content {
        entries: operations,
        clock,
        dates: dates::of_result(jobs, confidence),
        ..Content::default()
    })
}

fn check_positions(entries: &[Entry]) -> Result<()> {
    let mut taken = HashMap::with_capacity(entries.len());
    for entry in entries {
        let held =
            entry.resources.iter().filter_map(|it| Some(("resource", &it.name, it.position?.0)));
        for place in [("machine", &entry.machine, entry.position.0)].into_iter().chain(held) {
            if let Some(first) = taken.insert(place, &entry.job) {
                let (kind, name, position) = place;
                let [name, first, job] = [name, first, &entry.job].map(|name| quoted(name));
                return Err(Error::format(format!(
                    "{kind} {name} has position {position} twice, for job {first} and job {job}"
                )));
            }
        }
    }
    Ok(())
}

/// By likely start. On a machine, positions win over starts, which may be stale.
fn in_order(mut entries: Vec<Entry>) -> Vec<Placement> {
    entries.arrange_by(|one, other| {
        (&one.machine, one.position.0).cmp(&(&other.machine, other.position.0))
    });
    let mut timed: Vec<(f64, Placement)> = Vec::with_capacity(entries.len());
    for Entry { job, operation, machine, mode, resources, start, .. } in entries {
        let previous = timed.last().filter(|it| it.1.machine == machine).map(|it| it.0);
        let start = start.map(|start| start[1]);
        let time = start.into_iter().chain(previous).reduce(f64::max).unwrap_or(f64::MIN);
        let resources =
            resources.into_iter().map(|it| (it.name, it.position.map(|it| it.0))).collect();
        let mode = mode.map(|mode| mode.0 as usize);
        timed.push((
            time,
            Placement { job, operation, machine, mode, resources, start: start.map(|_| time) },
        ));
    }
    timed.arrange_by(|one, other| one.0.total_cmp(&other.0));
    timed.into_iter().map(|(_, placement)| placement).collect()
}

/// Work without a position on a resource goes before all that starts later.
fn number_resource_orders(placements: &mut [Placement]) {
    let mut queues: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    for (name, position) in placements.iter_mut().flat_map(|it| &mut it.resources) {
        queues.entry(name).or_default().push(position);
    }
    for mut queue in queues.into_values() {
        let mut first_of_later = u32::MAX;
        for position in queue.iter_mut().rev() {
            first_of_later = first_of_later.min(*position.get_or_insert(first_of_later));
        }
        queue.arrange_by_key(|position| **position);
        (0..).zip(queue).for_each(|(turn, position)| *position = Some(turn));
    }
}
