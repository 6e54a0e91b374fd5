//! What has changed since the warm start, as the summary, the report and the workbook tell it.

use std::collections::BTreeMap;

use super::Export;
use super::measure::Measure;
use crate::model::Id;
use crate::sort::Sort;
use crate::text::{counted, listed};
use crate::{Change, Instance, MovedPromise, Result, Schedule};

/// Of the jobs that slipped, and of those that recovered, how many the summary names.
const MOST_NAMED: usize = 5;

/// For the work lists: by operation, a few words on how it has changed.
pub(super) struct Marks(Option<BTreeMap<usize, String>>);

impl Marks {
    pub fn of(schedule: Schedule<'_>) -> Self {
        let (instance, plan, shop) =
            (schedule.instance(), &schedule.ranked().plan, schedule.shop());
        let mark = |Change { operation, old_machine, old_resources, .. }| {
            let machine = &instance.machines.names()[plan.machine(shop, operation.into()).index()];
            let crew = plan.crew(shop, operation.into());
            let is_there = |name: &String| {
                crew.iter().any(|&it| instance.resources.names()[it.index()] == *name)
            };
            let gone: Vec<_> = old_resources.into_iter().filter(|it| !is_there(it)).collect();
            let words = match old_machine {
                None => "new".into(),
                Some(old) if old != *machine => format!("moved from {old}"),
                Some(_) if !gone.is_empty() => format!("was with {}", gone.join(", ")),
                Some(_) => "moved in the order".into(),
            };
            (operation, words)
        };
        Self(
            schedule
                .solution
                .earlier
                .as_ref()
                .map(|_| schedule.changes().into_iter().map(mark).collect()),
        )
    }

    /// Empty for work that stays, and `None` without a warm start.
    pub fn of_operation(&self, number: usize) -> Option<&str> {
        Some(self.0.as_ref()?.get(&number).map_or("", String::as_str))
    }

    pub fn is_replan(&self) -> bool {
        self.0.is_some()
    }
}

/// A job whose promise has moved.
pub(super) struct Slip<'a> {
    pub index: usize,
    pub name: &'a str,
    pub due: Option<f64>,
    pub promise: MovedPromise,
}

impl Slip<'_> {
    /// How much later it is, and negative if it has recovered.
    pub fn delay(&self) -> f64 {
        self.promise.new - self.promise.old
    }

    /// The part of the delay that lies after the due date.
    fn past_due(&self) -> f64 {
        self.due.map_or(0.0, |due| self.promise.new.max(due) - self.promise.old.max(due))
    }
}

/// Those that slipped, and then those that recovered. In each, what counts most for a due date comes first.
pub(super) fn slips(export: Export<'_>) -> Result<Vec<Slip<'_>>> {
    let Export { schedule, risk, confidence, .. } = export;
    let jobs = &schedule.instance().jobs;
    let slips = schedule.moved_promises(risk, confidence)?.into_iter().filter_map(|promise| {
        let index = jobs.find(promise.job)?;
        Some(Slip { index, name: &jobs.names()[index], due: jobs[index].due, promise })
    });
    let mut slips: Vec<_> = slips.collect();
    let key = |it: &Slip<'_>| (it.delay() < 0.0, -it.past_due().abs(), -it.delay().abs());
    slips.arrange_by(|one, other| {
        key(one).partial_cmp(&key(other)).unwrap_or(std::cmp::Ordering::Equal)
    });
    Ok(slips)
}

/// What the dates of these slips are.
pub(super) fn kind(slips: &[Slip<'_>]) -> &'static str {
    if slips.iter().all(|it| it.promise.confidence.is_some()) { "promise" } else { "planned end" }
}

/// Labels and values for the head of a summary. None without a warm start.
pub(super) fn facts(schedule: Schedule<'_>, slips: &[Slip<'_>]) -> Vec<(&'static str, String)> {
    let Some(moved) = schedule.moved() else { return Vec::new() };
    let (slipped, recovered) = slips.split_at(slips.partition_point(|it| it.delay() > 0.0));
    let named =
        [("Slipped", slipped), ("Recovered", recovered)].into_iter().filter(|it| !it.1.is_empty());
    let mut facts: Vec<_> =
        named.map(|(label, some)| (label, described(schedule.instance(), some))).collect();
    let added = match schedule.changes().len() - moved {
        0 => String::new(),
        count => format!("; {count} new"),
    };
    facts
        .push(("Moved", format!("{} of the earlier schedule{added}", counted(moved, "operation"))));
    facts
}

fn described(instance: &Instance, slips: &[Slip<'_>]) -> String {
    let (times, durations) = (Measure::of_times(instance), Measure::of_durations(instance));
    let each = slips.iter().map(|slip| {
        let past = if slip.past_due() > 0.0 { ", past its due date" } else { "" };
        format!(
            "{} (by {} to {}{past})",
            slip.name,
            durations.rough(slip.delay().abs()),
            times.promise(slip.promise.new)
        )
    });
    format!("{}: {}", counted(slips.len(), kind(slips)), listed(each, MOST_NAMED))
}
