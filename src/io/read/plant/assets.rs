//! The tables of machines and of resources. Both list things by name, with their groups, how many
//! there are of each, and their calendar.

use std::collections::HashSet;

use super::Plant;
use super::directory::{Directory, Side};
use super::names::{slip, unknown};
use super::pace::Pace;
use super::switches::yes_or_no;
use super::times::is_blank;
use super::values::agreed;
use crate::Result;
use crate::io::read::table::words::{LIST_SEPARATORS, parts, words};
use crate::io::read::table::{Entry, Kind, Part, Record, Role};
use crate::model::limits;
use crate::text::{folded, listed, quoted};

/// The names in a cell that may hold a list.
pub(super) fn names_in(entry: Entry<'_>) -> Result<Vec<String>> {
    let text = entry.optional_name()?.filter(|_| !is_blank(entry)).unwrap_or_default();
    Ok(parts(&text, &LIST_SEPARATORS).into_iter().map(String::from).collect())
}

const KEYS: [Role; 6] =
    [Role::Machine, Role::Worker, Role::Tool, Role::Group, Role::Type, Role::Skill];

/// The column that names the row's machine or resource.
fn key(record: Record<'_>) -> Entry<'_> {
    record.get(KEYS.into_iter().find(|&role| record.table.has(role)).unwrap_or(Role::Machine))
}

impl<'a> Plant<'a> {
    pub fn directory(&mut self, side: Side) -> &mut Directory<'a> {
        match side {
            Side::Machines => &mut self.machines,
            Side::Resources => &mut self.resources,
        }
    }

    pub fn list_assets(&mut self) -> Result<()> {
        self.for_each(self.records_of(Kind::Machines), |plant, it| plant.list(Side::Machines, it))?;
        // Many systems call their machines resources. Then the routings tell which are which.
        let mut used = HashSet::new();
        if !self.machines.is_listed && self.tables_of(Kind::Resources).next().is_some() {
            for record in self.routings.records() {
                let text = record.first(&[Role::Machine, Role::Group]).cell().shown();
                used.extend(parts(&text, &LIST_SEPARATORS).into_iter().map(folded));
            }
        }
        self.for_each(self.records_of(Kind::Resources), |plant, record| {
            let is_open = key(record).says("resource")
                || words(&record.table.sheet.name).iter().any(|it| it.starts_with("resource"))
                    && !key(record).says("worker operator employee tool");
            let names =
                [key(record), record.get(Role::Group), record.get(Role::Type)].map(names_in);
            let is_used =
                names.into_iter().flatten().flatten().any(|name| used.contains(&folded(&name)));
            plant.list(if is_open && is_used { Side::Machines } else { Side::Resources }, record)
        })
    }

    pub fn describe_machines(&mut self) -> Result<()> {
        let roles = [Role::Rate, Role::PerCycle, Role::Efficiency];
        if roles.into_iter().any(|role| self.has(Kind::Machines, role)) {
            self.paces = vec![Pace::default(); self.machines.rows.len()];
        }
        self.for_each(0..self.machines.rows.len(), |plant, id| {
            let rows = &plant.machines.rows[id];
            if let Some(pace) = plant.paces.get_mut(id) {
                *pace = Pace::of(rows, plant.times)?;
            }
            let waits = agreed(rows.iter().copied(), Role::WaitsForPart, "machine", |it| {
                yes_or_no(it.get(Role::WaitsForPart))
            })?;
            waits.map_or(Ok(()), |it| plant.instance.set_setup_waits_for_part(id as u32, it.1))
        })
    }

    /// A name may have several rows, as in a list of who has which skill.
    fn list(&mut self, side: Side, record: Record<'a>) -> Result<()> {
        self.directory(side).is_listed = true;
        let (entry, count) =
            (key(record), self.faults.keep(count(record.get(Role::Count)))?.flatten());
        let name = entry.name()?;
        let ids = match self.directory(side).own.exactly(&name).cloned() {
            Some(ids) if count.is_some_and(|count| count != ids.len()) => {
                return Err(record.get(Role::Count).fault(format!(
                    "{} is listed before, with a count of {}",
                    quoted(&name),
                    ids.len()
                )));
            }
            Some(ids) => {
                ids.iter().for_each(|&id| self.directory(side).rows[id as usize].push(record));
                ids
            }
            None => self.declare_like(side, &name, count.unwrap_or(1), entry)?,
        };
        let alias =
            record.get(entry.field.role.with(Part::Alias)).optional_name()?.map(String::from);
        let lists = [Role::Group, Role::Type, Role::Skill, Role::Post]
            .into_iter()
            .filter(|&it| it != entry.field.role);
        let groups = lists.map(|role| names_in(record.get(role))).collect::<Result<Vec<_>>>()?;
        for group in groups.into_iter().flatten().chain(alias) {
            let groups = &mut self.directory(side).groups;
            let spelling = groups.twin(&group).map_or(group, |twin| twin.0.clone());
            let members = groups.entry(&spelling);
            for &id in &ids {
                if let Err(place) = members.binary_search(&id) {
                    members.insert(place, id);
                }
            }
            limits::check(members.len(), limits::MODES_OF_ONE_OPERATION, "members of one group")?;
        }
        let family = record.get(Role::InitialFamily);
        if let Some(name) = family.optional_name()?.filter(|_| !is_blank(family)) {
            let family = self.family(&name).map_err(|error| family.locate(error))?;
            ids.iter().try_for_each(|&id| self.instance.set_initial_family(id, Some(family)))?;
        }
        Ok(())
    }

    fn declare_like(
        &mut self,
        side: Side,
        name: &str,
        count: usize,
        entry: Entry<'a>,
    ) -> Result<Vec<u32>> {
        if count == 1 {
            return self.declare(side, name, entry).map(|id| vec![id]);
        }
        let ids = (1..=count).map(|number| self.declare(side, &format!("{name} {number}"), entry));
        let ids: Vec<_> = ids.collect::<Result<_>>()?;
        self.directory(side).own.entry(name).clone_from(&ids);
        Ok(ids)
    }

    /// Adds one machine or resource, whose name stands in `entry`.
    pub fn declare(&mut self, side: Side, name: &str, entry: Entry<'a>) -> Result<u32> {
        let directory = self.directory(side);
        let id = directory.rows.len() as u32;
        if let Some((other, ids)) = directory.own.twin(name) {
            let line = ids
                .first()
                .map_or("an earlier row".into(), |&id| directory.rows[id as usize][0].line());
            return Err(entry.fault(slip(entry.field.role.name(), name, other, &line)));
        }
        if directory.own.exactly(name).is_some() {
            return Err(
                entry.fault(format!("its count makes {}, which is listed before", quoted(name)))
            );
        }
        match side {
            Side::Machines => self.instance.set_machine_name(id, name),
            Side::Resources => self.instance.set_resource_name(id, name),
        }
        .map_err(|error| entry.locate(error))?;
        let directory = self.directory(side);
        directory.own.entry(name).push(id);
        directory.rows.push(vec![entry.record]);
        Ok(id)
    }

    /// The machines and resources that a row of shifts or downtime is about, if it names any. The
    /// column's header only says which of the two to look among first.
    pub fn owners(&self, record: Record<'_>) -> Result<Option<Vec<(Side, u32)>>> {
        let entry = record.first(&[Role::Machine, Role::Worker, Role::Tool, Role::Group]);
        let Some(text) = entry.optional_name()? else { return Ok(None) };
        let mut sides = [(Side::Machines, &self.machines), (Side::Resources, &self.resources)];
        if matches!(entry.field.role, Role::Worker | Role::Tool) {
            sides.reverse();
        }
        let find = |name: &str| {
            sides.iter().find_map(|(side, it)| {
                Some(it.named(name)?.iter().map(|&id| (*side, id)).collect::<Vec<_>>())
            })
        };
        if let Some(owners) = find(&text) {
            return Ok(Some(owners));
        }
        if is_blank(entry) || is_everything(&text) {
            return Ok(None);
        }
        let known = || sides.iter().flat_map(|side| side.1.names());
        let one = |name: &String| {
            find(name).ok_or_else(|| entry.fault(unknown("machine or resource", name, known())))
        };
        Ok(Some(names_in(entry)?.iter().map(one).collect::<Result<Vec<_>>>()?.concat()))
    }

    pub fn all_assets(&self) -> Vec<(Side, u32)> {
        let ids = |side, directory: &Directory<'_>| {
            (0..directory.rows.len() as u32).map(move |id| (side, id))
        };
        ids(Side::Machines, &self.machines).chain(ids(Side::Resources, &self.resources)).collect()
    }

    pub fn warn_of_idle_resources(&mut self) {
        let modes = || self.instance.operations.iter().flat_map(|operation| &operation.modes);
        if self.resources.is_listed && modes().all(|mode| mode.needs().is_empty()) {
            let tables =
                listed(self.tables_of(Kind::Resources).map(|it| it.sheet.label.clone()), 5);
            self.summary.warn(format!(
                "no step needs any of the resources in {tables}, so they do not hold the plan back: name them or their skills in a column needs of the routings"
            ));
        }
    }
}

pub(super) fn is_everything(text: &str) -> bool {
    ["*", "all", "any", "plant", "default"].contains(&text.to_lowercase().as_str())
}

fn count(entry: Entry<'_>) -> Result<Option<usize>> {
    match entry.optional_number()? {
        Some(count) if count < 0.0 || count.fract() != 0.0 => {
            Err(entry.fault(format!("a count is a whole number, not {count}; {}", entry.way_out())))
        }
        count => Ok(count.map(|count| count as usize)),
    }
}
