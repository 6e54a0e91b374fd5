//! The problem JSON.

mod links;
mod resources;

use std::collections::HashSet;

use super::builder::{Builder, Kind};
use super::{ReadSummary, json};
use crate::io::problem::{self as shape, FORMAT, VERSION};
use crate::sort::Sort;
use crate::text::{listed, quoted};
use crate::{Breakdowns, Error, Instance, Result};

pub(super) fn read(text: &str, summary: &mut ReadSummary) -> Result<Instance> {
    json::check_label(text, FORMAT, VERSION)?;
    let problem: shape::Problem = json::parse(text)?;
    let instance = build(&problem).map_err(|error| error.in_content(summary.layout()))?;
    // A machine's rules under a misspelt name would silently apply to nothing.
    let is_used = instance.used_machines();
    let idle = (0..problem.machines.len()).filter(|&index| !is_used[index]);
    let idle = listed(idle.map(|index| quoted(&problem.machines[index].name)), 10);
    if !idle.is_empty() {
        summary.note(format!("no operation can run on {idle}"));
    }
    let resources = instance.resources.names().iter().zip(instance.needed_resources());
    let on_posts: HashSet<_> = problem.resources.iter().flat_map(|it| &it.workers).collect();
    let unneeded =
        listed(resources.filter(|it| !it.1 && !on_posts.contains(it.0)).map(|it| quoted(it.0)), 10);
    if !unneeded.is_empty() {
        summary.note(format!("no operation needs {unneeded}"));
    }
    Ok(instance)
}

fn build(problem: &shape::Problem) -> Result<Instance> {
    let mut builder = Builder::default();
    builder.instance.admit_operations(problem.jobs.iter().map(|job| job.operations.len()).sum())?;
    if let Some(terms) = &problem.objective {
        builder.instance.set_objective_terms(&terms.0)?;
    }
    builder.instance.set_criterion(
        problem.criterion.as_deref().map(str::parse).transpose()?.unwrap_or_default(),
    );
    builder.instance.set_correlation(problem.correlation)?;
    builder.instance.set_job_correlation(problem.job_correlation.unwrap_or(0.0))?;
    builder.instance.set_distribution(
        problem.distribution.as_deref().map(str::parse).transpose()?.unwrap_or_default(),
    );
    builder.instance.set_now(problem.now.unwrap_or(0.0))?;
    builder.instance.set_clock(problem.clock.as_ref().map(shape::Clock::read).transpose()?);
    declare(
        &mut builder,
        Kind::Family,
        "family",
        problem.families.iter().map(|family| (&family.name, family.id)),
    )?;
    declare(
        &mut builder,
        Kind::Machine,
        "machine",
        problem.machines.iter().map(|machine| (&machine.name, machine.id)),
    )?;
    declare(&mut builder, Kind::Job, "job", problem.jobs.iter().map(|job| (&job.name, job.id)))?;
    for machine in &problem.machines {
        add_machine_rules(&mut builder, machine)?;
    }
    resources::add(&mut builder, problem)?;
    let mut steps = Vec::new();
    for job in &problem.jobs {
        let id = builder.id(Kind::Job, &job.name)?;
        job.release.map(|release| builder.instance.set_release(id, release)).transpose()?;
        builder.instance.set_due(id, job.due)?;
        builder.instance.set_weight(id, job.weight.unwrap_or(1.0))?;
        if !job.operations.is_sorted_by_key(|operation| operation.number) {
            return Err(Error::format(format!(
                "the operations' numbers must rise along job {}",
                quoted(&job.name)
            )));
        }
        steps.extend(job.operations.iter().map(|operation| (id, operation)));
    }
    if steps.iter().any(|(_, operation)| operation.number.is_some()) {
        steps.arrange_by_key(|(_, operation)| operation.number);
        let has_twins = steps.windows(2).any(|pair| pair[0].1.number == pair[1].1.number);
        if steps[0].1.number.is_none() || has_twins {
            return Err(Error::format("if one operation has a number, each needs one of its own"));
        }
    }
    for &(job, operation) in &steps {
        builder.instance.skip_to(operation.number.unwrap_or(0))?;
        add_operation(&mut builder, job, operation)?;
    }
    builder.instance.skip_to(problem.next_number.unwrap_or(0))?;
    builder.instance.check_structure()?;
    links::add(&mut builder, problem, &steps)?;
    Ok(builder.instance)
}

/// An entry without an id has its place in the list.
fn declare<'a>(
    builder: &mut Builder,
    kind: Kind,
    noun: &str,
    entries: impl Iterator<Item = (&'a String, Option<u32>)>,
) -> Result<()> {
    for (place, (name, id)) in (0..).zip(entries) {
        let id = id.unwrap_or(place);
        if builder.find(kind, name).is_some() {
            return Err(Error::format(format!("{noun} {} is listed twice", quoted(name))));
        }
        if builder.has(kind, id) {
            return Err(Error::format(format!(
                "{noun} {} has the id {id}, which is taken",
                quoted(name)
            )));
        }
        builder.declare(kind, name, id)?;
    }
    Ok(())
}

fn add_machine_rules(builder: &mut Builder, machine: &shape::Machine) -> Result<()> {
    let id = builder.id(Kind::Machine, &machine.name)?;
    if let Some(shifts) = &machine.shifts {
        builder.instance.set_shifts(id, shifts.period, &shifts.open)?;
    }
    for &(from, to) in &machine.downtime {
        builder.instance.add_downtime(id, from, to)?;
    }
    let family =
        machine.initial_family.as_ref().map(|name| builder.id(Kind::Family, name)).transpose()?;
    builder.instance.set_initial_family(id, family)?;
    builder.instance.set_last_set_up(id, machine.last_set_up)?;
    builder.instance.set_setup_waits_for_part(id, machine.setup_waits_for_part.unwrap_or(false))?;
    let breakdowns = machine.breakdowns.as_ref();
    let breakdowns = breakdowns.map(|it| Breakdowns { between: it.between, repair: it.repair.0 });
    builder.instance.set_breakdowns(id, breakdowns)?;
    let mut changes = HashSet::new();
    for setup in &machine.setups {
        let (from, to) =
            (builder.id(Kind::Family, &setup.from)?, builder.id(Kind::Family, &setup.to)?);
        if !changes.insert((from, to)) {
            let [machine, from, to] =
                [&machine.name, &setup.from, &setup.to].map(|name| quoted(name));
            return Err(Error::format(format!(
                "machine {machine} lists the setup from {from} to {to} twice"
            )));
        }
        builder.instance.set_setup(id, from, to, setup.duration.0)?;
    }
    Ok(())
}

fn add_operation(builder: &mut Builder, job: u32, operation: &shape::Operation) -> Result<()> {
    let mut number = None;
    let place = |builder: &Builder| {
        let name = operation.name.as_deref().map(|name| format!(", operation {}", quoted(name)));
        builder.instance.jobs.label(job) + &name.unwrap_or_default()
    };
    for (index, mode) in operation.modes.iter().enumerate() {
        let needs =
            resources::needs(builder, &mode.needs).map_err(|error| error.at(place(builder)))?;
        let added =
            builder.add_mode_with_needs(job, number, &mode.machine, mode.duration.0, &needs)?;
        mode.setup
            .map(|setup| builder.instance.set_fixed_setup(added, index, setup.0))
            .transpose()?;
        number = Some(added);
    }
    let no_mode = || {
        Error::format(format!(
            "{} has an operation without modes",
            builder.instance.jobs.label(job)
        ))
    };
    let number = number.ok_or_else(no_mode)?;
    let family =
        operation.family.as_ref().map(|name| builder.id(Kind::Family, name)).transpose()?;
    let instance = &mut builder.instance;
    operation.name.as_ref().map(|name| instance.set_operation_name(number, name)).transpose()?;
    instance.set_family(number, family)?;
    instance.set_can_pause(number, operation.can_pause.unwrap_or(true))?;
    operation.wait_after.map(|wait| instance.set_wait_after(number, wait.0)).transpose()?;
    instance.set_not_before(number, operation.not_before)?;
    instance.set_send_ahead(number, operation.send_ahead)?;
    operation.progress.as_ref().map_or(Ok(()), |progress| add_progress(builder, number, progress))
}

fn add_progress(builder: &mut Builder, number: usize, progress: &shape::Progress) -> Result<()> {
    let machine = progress.machine.as_ref().map(|it| builder.id(Kind::Machine, it)).transpose()?;
    let held = resources::ids(builder, &progress.resources)
        .map_err(|error| error.at(builder.instance.label(number)))?;
    let (instance, left) = (&mut builder.instance, progress.left.unwrap_or(1.0));
    let has_stopped = progress.left.is_some() || progress.setup_remaining.is_some();
    let states = [progress.end.is_some(), progress.remaining.is_some(), has_stopped];
    let place = machine.zip(progress.start);
    let needs_place = states[0] || states[1] || progress.setup_remaining.is_some();
    let fault = if states.into_iter().filter(|&it| it).count() > 1 {
        Some(
            "progress has an end if it is finished, a remaining if it runs, and else a left or a setup_remaining, but not two of these",
        )
    } else if place.is_none() && (needs_place || machine.is_some() || progress.start.is_some()) {
        Some("progress needs both machine and start; only interrupted work may leave both out")
    } else {
        None
    };
    if let Some(fault) = fault {
        return Err(Error::format(fault).at(instance.label(number)));
    }
    match (place, progress.end, progress.remaining, progress.setup_remaining) {
        (Some((machine, start)), Some(end), ..) => {
            instance.set_finished(number, machine, start, end)
        }
        (Some((machine, start)), _, Some(work), _) => {
            instance.set_running(number, machine, start, work.0)
        }
        (Some(place), .., Some(setup)) => instance.set_setting_up(number, place, left, setup.0),
        _ => instance.set_interrupted(number, place, left),
    }?;
    instance.set_progress_resources(number, &held)
}
