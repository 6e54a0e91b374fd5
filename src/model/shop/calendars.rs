//! A shop's distinct calendars, and those that arise where several meet in one operation.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::precision::{Precision, Resolution};
use crate::model::calendar::{Calendar, Reach, Stretch};
use crate::model::instance::CalendarInput;
use crate::model::limits;
use crate::time::Tick;
use crate::{Instance, Result};

/// How many open stretches, and how many gaps, are written out for all calendars and for one.
const STRETCHES: (usize, usize) = (300_000, 250);
const GAPS: (usize, usize) = (500_000, 1_000);

/// An index among the distinct calendars; `None` for what is always open.
pub(super) type Class = Option<u32>;

#[derive(Debug)]
pub(super) struct Calendars {
    distinct: Vec<Arc<Calendar>>,
    pub of_machines: Vec<Class>,
    pub of_resources: Vec<Class>,
    reach: Reach,
    least_overlap: Tick,
    /// In the tables made so far.
    joint_count: usize,
    joint_stretches: usize,
}

/// The calendars of one machine with each choice of classes for some needs. Each is worked out
/// when it is first asked for, and is `None` if they are never open together.
#[derive(Debug)]
pub(super) struct JointTable {
    machine: Class,
    /// For each need, the classes among its resources, rising and without `None`.
    classes: Vec<Arc<[u32]>>,
    entries: Box<[OnceLock<Option<Arc<Calendar>>>]>,
}

/// Calendars that are never open together.
pub(super) struct NeverOpen;

impl Calendars {
    pub fn new(instance: &Instance, precision: &Precision, resolution: Resolution) -> Self {
        let scale = precision.scale;
        let in_ticks = |stretches: &[(f64, f64)]| -> Vec<Stretch> {
            stretches.iter().map(|&(begin, end)| (scale.ticks(begin), scale.ticks(end))).collect()
        };
        let (mut distinct, mut known) = (Vec::new(), HashMap::new());
        let mut class_of = |input: &CalendarInput| {
            let shifts =
                input.shifts.as_ref().map(|it| (scale.ticks(it.period), in_ticks(&it.open)));
            *known.entry((shifts, in_ticks(&input.downtime))).or_insert_with_key(
                |(shifts, downtime)| {
                    distinct.push(Calendar::new(shifts.clone(), downtime.clone())?);
                    Some(distinct.len() as u32 - 1)
                },
            )
        };
        let of_machines =
            instance.machines.items().iter().map(|it| class_of(&it.calendar)).collect();
        let of_resources = instance.resources.items().iter().map(class_of).collect();
        let reach = Reach {
            from: scale.ticks(instance.now),
            until: scale.ticks(precision.horizon),
            stretches: STRETCHES.1,
            gaps: if resolution == Resolution::Drawn { GAPS.1 } else { 0 },
        };
        // These are all written out at once, before the first schedule, so they get a tenth.
        let own_reach = shared(reach, 10 * distinct.len());
        Self {
            distinct: distinct.into_iter().map(|it| Arc::new(it.written_out(own_reach))).collect(),
            of_machines,
            of_resources,
            reach,
            least_overlap: scale.ticks(precision.least_overlap),
            joint_count: 0,
            joint_stretches: 0,
        }
    }

    pub fn get(&self, class: Class) -> Option<&Arc<Calendar>> {
        class.map(|class| &self.distinct[class as usize])
    }

    pub fn period(&self, class: Class) -> Option<Tick> {
        self.get(class)?.period()
    }

    pub fn new_table(&mut self, machine: Class, classes: Vec<Arc<[u32]>>) -> Result<JointTable> {
        let count = combinations(classes.iter().map(|it| &**it));
        let lists = || classes.iter().map(|it| &**it).chain([machine.as_slice()]);
        let period =
            lists().flatten().filter_map(|&class| self.period(Some(class))).max().unwrap_or(0);
        let size_of = |&class: &u32| self.distinct[class as usize].size_in(period);
        let size = lists()
            .filter_map(|list| list.iter().map(size_of).max())
            .fold(0, usize::saturating_add);
        self.joint_count = self.joint_count.saturating_add(count);
        self.joint_stretches = self.joint_stretches.saturating_add(count.saturating_mul(size));
        check_combinations(self.joint_count)?;
        limits::check(
            self.joint_stretches,
            limits::JOINT_STRETCHES,
            "stretches in calendars that meet",
        )?;
        Ok(JointTable { machine, classes, entries: (0..count).map(|_| OnceLock::new()).collect() })
    }

    /// When the table's machine and resources of these classes are all open; `None` is always.
    /// Needs at the end may be left out.
    #[inline]
    pub fn joint<'a>(
        &'a self,
        table: &'a JointTable,
        chosen: &[Class],
    ) -> std::result::Result<Option<&'a Calendar>, NeverOpen> {
        let (mut index, mut stride) = (0, 1);
        for (need, &class) in chosen.iter().enumerate() {
            let classes = &table.classes[need];
            index += stride * classes.partition_point(|&known| Some(known) <= class);
            stride *= classes.len() + 1;
        }
        if index == 0 {
            return Ok(self.get(table.machine).map(Arc::as_ref));
        }
        let entry = table.entries[index]
            .get_or_init(|| self.meet(chosen.iter().copied().chain([table.machine])));
        entry.as_deref().map(Some).ok_or(NeverOpen)
    }

    #[cold]
    fn meet(&self, classes: impl Iterator<Item = Class>) -> Option<Arc<Calendar>> {
        let mut classes: Vec<_> = classes.flatten().collect();
        classes.sort_unstable();
        classes.dedup();
        if let [only] = classes[..] {
            return self.get(Some(only)).cloned();
        }
        let calendars: Vec<_> =
            classes.iter().map(|&class| &*self.distinct[class as usize]).collect();
        let joint = Calendar::joint(&calendars).filter(|it| it.can_hold(self.least_overlap))?;
        Some(Arc::new(joint.written_out(shared(self.reach, self.joint_count))))
    }
}

/// The choices of one class, or none, from each list.
pub(super) fn combinations<'a>(lists: impl Iterator<Item = &'a [u32]>) -> usize {
    lists.map(|classes| classes.len() + 1).fold(1, usize::saturating_mul)
}

pub(super) fn check_combinations(count: usize) -> Result<()> {
    let what = "ways in which the calendars of machines and resources can meet";
    limits::check(count, limits::JOINT_CALENDARS, what)
}

/// What each of so many calendars gets.
fn shared(reach: Reach, count: usize) -> Reach {
    let count = count.max(1);
    let gaps = reach.gaps.min((GAPS.0 / count).max(1));
    Reach { stretches: reach.stretches.min(STRETCHES.0 / count), gaps, ..reach }
}
