//! The result's `changes`.

use std::borrow::Cow;

use serde::Serialize;

use crate::io::write::Export;
use crate::io::write::crews::Crews;
use crate::io::write::news::slips;
use crate::{Change, Result};

#[derive(Serialize)]
pub(super) struct Changes<'a> {
    operations: Vec<Moved<'a>>,
    new_operations: Vec<(&'a str, Cow<'a, str>)>,
    jobs: Vec<Job<'a>>,
}

#[derive(Serialize)]
struct Moved<'a> {
    job: &'a str,
    operation: Cow<'a, str>,
    old_machine: String,
    machine: &'a str,
    old_resources: Vec<String>,
    resources: Vec<&'a str>,
    old_start: Option<f64>,
    start: f64,
}

#[derive(Serialize)]
struct Job<'a> {
    name: &'a str,
    old_promise: f64,
    promise: f64,
    confidence: Option<f64>,
}

/// `None` without a warm start.
pub(super) fn of(export: Export<'_>) -> Result<Option<Changes<'_>>> {
    let (schedule, instance) = (export.schedule, export.schedule.instance());
    if schedule.solution.earlier.is_none() {
        return Ok(None);
    }
    let (timed, crews) = (schedule.operations(), Crews::of(schedule));
    let (mut operations, mut new_operations) = (Vec::new(), Vec::new());
    for Change { operation: number, old_machine, old_resources, old_start } in schedule.changes() {
        let (job, operation) = instance.names(number);
        let Some(old_machine) = old_machine else {
            new_operations.push((job, operation));
            continue;
        };
        let machine = instance.machine_name(timed[number].machine).unwrap_or_default();
        let (resources, start) =
            (crews.named(number).map(|it| it.0).collect(), timed[number].start.likely);
        operations.push(Moved {
            job,
            operation,
            old_machine,
            machine,
            old_resources,
            resources,
            old_start,
            start,
        });
    }
    let jobs = slips(export)?.into_iter().map(|slip| Job {
        name: slip.name,
        old_promise: slip.promise.old,
        promise: slip.promise.new,
        confidence: slip.promise.confidence,
    });
    Ok(Some(Changes { operations, new_operations, jobs: jobs.collect() }))
}
