//! The times to change a machine from one family to another.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::Plant;
use super::assets::is_everything;
use super::jobs::product_of;
use super::times::is_blank;
use super::values::middle;
use crate::io::read::table::words::is_in;
use crate::io::read::table::{Entry, Kind, Record, Role};
use crate::model::limits;
use crate::sort::Sort;
use crate::text::listed;
use crate::{Fuzzy, Result};

struct Change<'a> {
    machines: Rc<[u32]>,
    /// From and to; `None` is any other.
    families: [Option<u32>; 2],
    duration: Fuzzy,
    entry: Entry<'a>,
}

impl<'a> Plant<'a> {
    /// Where no column has families, changeovers may be between products.
    pub fn products_that_are_families(&self) -> bool {
        if self.routings.has(Role::Family) || self.has(Kind::Orders, Role::Family) {
            return false;
        }
        let ends = self
            .records_of(Kind::Changeovers)
            .flat_map(|it| [Role::FromFamily, Role::ToFamily].map(|role| it.get(role)));
        let named: HashSet<_> =
            ends.filter(|entry| !entry.is_empty()).map(|entry| entry.cell().shown()).collect();
        let mut rows = self.records_of(Kind::Orders).chain(self.routings.records());
        !named.is_empty() && rows.any(|row| named.contains(&product_of(None, row).cell().shown()))
    }

    pub fn add_changeovers(&mut self) -> Result<()> {
        let used: HashSet<_> = self.instance.operations.iter().filter_map(|it| it.family).collect();
        let all: Rc<[u32]> = (0..self.machines.rows.len() as u32).collect();
        let mut changes = Vec::new();
        self.for_each(self.records_of(Kind::Changeovers), |plant, record| {
            let machines = plant.changed_machines(record)?.unwrap_or(all.clone());
            let from = plant.family_or_any(record.get(Role::FromFamily), None)?;
            if !record.table.header.is_matrix {
                let (to, entry) = (
                    plant.family_or_any(record.get(Role::ToFamily), None)?,
                    middle(record, Role::Duration),
                );
                let (duration, _) =
                    plant.times.duration(record, Role::Duration)?.ok_or_else(|| entry.missing())?;
                changes.push(Change { machines, families: [from, to], duration, entry });
                return Ok(());
            }
            plant.for_each(
                record.entries().filter(|it| it.field.role == Role::Duration),
                |plant, entry| {
                    let to = plant.family_or_any(entry, entry.title().map(|title| &*title.text))?;
                    let is_crossed_out = from == to && is_in("x X", &entry.cell().shown());
                    let length = if is_crossed_out { None } else { plant.times.length(entry)? };
                    let change = |(time, _)| Change {
                        machines: machines.clone(),
                        families: [from, to],
                        duration: Fuzzy::crisp(time),
                        entry,
                    };
                    changes.extend(length.map(change));
                    Ok(())
                },
            )
        })?;
        let is_used = |family: &Option<u32>| {
            family.map_or(!used.is_empty(), |id| used.contains(&(id as usize)))
        };
        if !changes.is_empty() && !changes.iter().flat_map(|change| &change.families).any(is_used) {
            let tables =
                listed(self.tables_of(Kind::Changeovers).map(|it| it.sheet.label.clone()), 5);
            self.summary.warn(format!("no operation has any of the families in {tables}: give the routings or the orders a column family"));
        }
        self.set_changes(changes)
    }

    /// What is said of one machine wins over its group, and a named family over any other.
    fn set_changes(&mut self, mut changes: Vec<Change<'a>>) -> Result<()> {
        let standing =
            |it: &Change<'_>| (Reverse(it.machines.len()), it.families.iter().flatten().count());
        changes.arrange_by_key(standing);
        let (families, mut seen, mut total) = (self.families.len() as u32, HashMap::new(), 0usize);
        self.for_each(&changes, |plant, change| {
            let key = (change.machines.first(), change.machines.len(), change.families);
            let clashes = |other: &&Change<'_>| {
                other.duration != change.duration && other.machines == change.machines
            };
            if let Some(other) = seen.insert(key, change).filter(clashes) {
                return Err(change.entry.fault(format!(
                    "this changeover has another time in {}",
                    other.entry.record.place()
                )));
            }
            let [from, to] =
                change.families.map(|family| family.map_or(0..families, |id| id..id + 1));
            total = total.saturating_add(from.len() * to.len() * change.machines.len());
            limits::check(total, 2 * limits::SETUPS, "changeovers on all machines")?;
            for (from, to) in from.flat_map(|from| to.clone().map(move |to| (from, to))) {
                if from != to || !change.families.contains(&None) {
                    change.machines.iter().try_for_each(|&id| {
                        plant.instance.set_setup(id, from, to, change.duration)
                    })?;
                }
            }
            Ok(())
        })
    }

    /// `None` is all of them. A matrix may name its machine in its corner or in its sheet's name.
    fn changed_machines(&mut self, record: Record<'a>) -> Result<Option<Rc<[u32]>>> {
        let entry = record.first(&[Role::Machine, Role::Group]);
        if !is_blank(entry) && !is_everything(&entry.cell().shown()) {
            return self.machines_of(record).map(Some);
        }
        let corner = record.get(Role::FromFamily).title().filter(|_| record.table.header.is_matrix);
        let name = &record.table.sheet.name;
        let endings = name.match_indices([' ', '_', '-']).map(|(at, _)| &name[at + 1..]);
        let mut names =
            corner.map(|title| &*title.text).into_iter().chain(endings).chain([&**name]);
        let found =
            names.find_map(|name| self.machines.choices(name)).filter(|_| entry.title().is_none());
        found.iter().for_each(|it| {
            self.summary.note(format!("{} is for {} only", record.table.sheet.label, it.0))
        });
        Ok(found.map(|found| found.1.as_slice().into()))
    }

    fn family_or_any(&mut self, entry: Entry<'_>, name: Option<&str>) -> Result<Option<u32>> {
        let name = name.map_or_else(|| entry.optional_name(), |name| Ok(Some(name.into())))?;
        let name = name.filter(|name| self.families.contains_key(&**name) || !is_everything(name));
        name.map(|name| self.family(&name).map_err(|error| entry.locate(error))).transpose()
    }
}
