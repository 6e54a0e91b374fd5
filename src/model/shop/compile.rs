//! Turns an instance into a shop, or says why it has no schedule.

use std::sync::Arc;

use super::blend::Blend;
use super::calendars::Calendars;
use super::modes::{self, Modes};
use super::precision::Resolution;
use super::setups::SetupTable;
use super::staffer::Staffer;
use super::{Failures, Job, Machine, Operation, Resource, Shop, precision, progress};
use crate::model::ids::{ByMachine, ByOperation, FamilyId, Id, OperationId};
use crate::model::rows::Rows;
use crate::model::topology::{Links, topological_order};
use crate::time::{BEFORE_ALL, Lanes, Scale, Triple};
use crate::{Instance, Result};

impl Shop {
    pub fn compile(instance: &Instance, resolution: Resolution) -> Result<Self> {
        instance.check_structure()?;
        instance.check_progress()?;
        let with_posts = instance.with_hours_of_posts()?;
        let instance = with_posts.as_ref().unwrap_or(instance);
        let precision = precision::for_times(instance, resolution)?;
        let scale = precision.scale;
        let (objective, now) = (Blend::new(instance, scale)?, scale.ticks(instance.now));
        let (links, order) = precedence_graph(instance)?;
        let predecessors = binding(instance, &links);
        let successors = predecessors.reversed();
        let mut staffer = Staffer::new(instance, Calendars::new(instance, &precision, resolution));
        let Modes { usable, fixed_setups } = modes::compile(instance, scale, &mut staffer)?;
        let setups_under_way = progress::setups_under_way(instance, scale, &mut staffer)?;
        let jobs = instance.jobs.items().iter().map(|job| Job {
            release: job.release.map_or(now, |release| scale.ticks(release).max(now)),
            // A due date past every possible end is never missed, however far it is.
            due: job.due.map(|due| scale.ticks(due.min(precision.horizon))),
            weight: objective.weight_scale.ticks(job.weight),
            floor: Triple::crisp(BEFORE_ALL),
        });
        let resources =
            staffer.calendars.of_resources.iter().zip(staffer.twins()).map(|(&class, twin)| {
                Resource {
                    calendar: staffer.calendars.get(class).cloned(),
                    twin,
                    free_from: Triple::crisp(now),
                    is_used: false,
                }
            });
        let mut shop = Self {
            scale,
            now,
            operations: operations(instance, scale, &successors),
            modes: usable,
            assignments: Rows::default(),
            successors,
            predecessors,
            feeds: Rows::default(),
            order,
            machines: machines(instance, scale, &staffer.calendars),
            resources: resources.collect(),
            jobs: jobs.collect(),
            objective,
            begun: progress::begun(instance, scale),
            unlinked: progress::unlinked(instance, &links),
            setups_under_way,
            frozen: Vec::new(),
            setup_floor: Triple::ZERO,
            fixed_setups: Arc::new(fixed_setups),
            staffings: Arc::new(staffer.staffings),
            calendars: Arc::new(staffer.calendars),
        };
        shop.add_feeds(instance, &links);
        shop.index_modes();
        shop.frozen = shop.settle(instance)?;
        Ok(shop)
    }
}

fn machines(instance: &Instance, scale: Scale, calendars: &Calendars) -> ByMachine<Machine> {
    let inputs = instance.machines.items().iter().zip(&calendars.of_machines);
    let machines = inputs.zip(instance.last_taken_up()).map(|((machine, &class), last)| {
        let family = last.map_or(machine.initial_family, |it| instance.operations[it].family);
        let has_begun = |&number: &usize| instance.operations[number].progress.is_some();
        let setups = machine.setups.iter();
        let setups = setups
            .map(|(&(from, to), &duration)| (from.into(), to.into(), scale.duration(duration)));
        Machine {
            calendar: calendars.get(class).cloned(),
            setups: Arc::new(SetupTable::new(setups)),
            setup_waits_for_part: machine.setup_waits_for_part,
            initial_family: family.map(FamilyId::from),
            last_begun: last.filter(has_begun).map(OperationId::from),
            set_up_for: last.filter(|it| !has_begun(it)).map(OperationId::from),
            free_from: Triple::crisp(scale.ticks(instance.now)),
            failures: machine.breakdowns.map(|it| Failures {
                per_tick: (1.0 / (it.between * scale.per_unit())) as f32,
                repair: scale.duration(it.repair),
            }),
            is_used: false,
        }
    });
    machines.collect()
}

fn operations(instance: &Instance, scale: Scale, successors: &Links) -> ByOperation<Operation> {
    let operations =
        instance.operations.iter().zip(successors.iter()).map(|(operation, successors)| {
            let limits = [instance.jobs[operation.job].release, operation.not_before];
            Operation {
                job: operation.job.into(),
                family: operation.family.map(FamilyId::from),
                can_pause: operation.pauses(),
                ends_job: successors
                    .iter()
                    .all(|it| instance.operations[it.index()].job != operation.job),
                is_fed: false,
                send_ahead: None,
                earliest: Triple::crisp(
                    scale.ticks(limits.into_iter().flatten().fold(instance.now, f64::max)),
                ),
                wait: scale.duration(operation.wait_after),
            }
        });
    operations.collect()
}

/// Each operation's predecessors, and an order that respects them.
fn precedence_graph(instance: &Instance) -> Result<(Links, Vec<OperationId>)> {
    let count = instance.operations.len();
    let steps = instance.jobs.items().iter().flat_map(|job| job.operations.windows(2));
    let steps = steps.filter(|pair| instance.operations[pair[1] as usize].after.is_none());
    let mut links: Vec<_> =
        instance.precedences.iter().map(|&(before, after)| (after, before as u32)).collect();
    for (number, operation) in instance.operations.iter().enumerate() {
        links.extend(operation.after.iter().flatten().map(|&before| (number, before as u32)));
    }
    links.sort_unstable();
    links.dedup();
    links.retain(|&(after, before)| {
        let (after, before) = (&instance.operations[after], &instance.operations[before as usize]);
        after.after.is_some() || after.job != before.job || after.step != before.step + 1
    });
    let arcs = steps
        .map(|pair| (pair[1] as usize, pair[0]))
        .chain(links.iter().copied())
        .map(|(after, before)| (OperationId::from(after), OperationId::from(before as usize)));
    let all = Rows::group(count, arcs);
    let order =
        topological_order(&all).map_err(|cycle| instance.cycle_error("the precedences", cycle))?;
    Ok((all, order))
}

/// Nothing holds up an operation that has begun.
fn binding(instance: &Instance, links: &Links) -> Links {
    let mut binding = Rows::default();
    for (operation, predecessors) in instance.operations.iter().zip(links.iter()) {
        binding.push(predecessors.iter().copied().filter(|_| operation.progress.is_none()));
    }
    binding
}
