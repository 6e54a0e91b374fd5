//! The machines that a routing's cell stands for: one, a group, or a list.

use std::collections::HashSet;
use std::rc::Rc;

use super::Plant;
use super::directory::Side;
use super::names::unknown;
use super::times::is_blank;
use crate::Result;
use crate::io::read::table::words::parts;
use crate::io::read::table::{Entry, Record, Role, is_route};
use crate::text::quoted;

const SEPARATORS: [&str; 6] = ["|", ";", ",", "\n", "/", " or "];

pub(super) fn machine_entry(record: Record<'_>) -> Entry<'_> {
    record.first(&[Role::Machine, Role::Group])
}

impl<'a> Plant<'a> {
    /// Gives families, and machines that no table lists, their ids in the order of the rows.
    pub fn declare_routings_names(&mut self) -> Result<()> {
        let records = self.routings.records();
        self.for_each(records.clone(), |plant, record| {
            let entry = record.get(Role::Family);
            let name = entry.optional_name()?.filter(|_| !is_blank(entry));
            name.map_or(Ok(()), |name| plant.family(&name).map(drop).map_err(|it| entry.locate(it)))
        })?;
        if self.machines.is_listed {
            return Ok(());
        }
        let texts: HashSet<_> =
            records.clone().map(|record| machine_entry(record).cell().shown()).collect();
        self.for_each(records, |plant, record| {
            let entry = machine_entry(record);
            let text = entry.name()?;
            if plant.machine_cells.contains_key(&*text) {
                return Ok(());
            }
            let mut ids = Vec::new();
            for name in plant.unlisted_names(entry, &text, |name| texts.contains(name)) {
                let known = plant.machines.own.exactly(name).map(|ids| ids[0]);
                ids.push(known.map_or_else(|| plant.declare(Side::Machines, name, entry), Ok)?);
            }
            plant.machine_cells.insert(text.into(), distinct(ids));
            Ok(())
        })
    }

    /// "Saw, large" is one machine, unless something says that the cell is a list.
    fn unlisted_names<'t>(
        &mut self,
        entry: Entry<'_>,
        text: &'t str,
        is_machine: impl Fn(&str) -> bool,
    ) -> Vec<&'t str> {
        let is_plural = entry.title().is_some_and(|title| title.is_plural());
        let names =
            list(text, |name| is_machine(name) || (is_plural && name.parse::<u32>().is_ok()));
        let known = names.iter().filter(|&&name| name != text && is_machine(name)).count();
        let is_list =
            self.options.machine_lists.unwrap_or(is_plural || known > 0) && !names.is_empty();
        let doubt = match is_list {
            _ if self.options.machine_lists.is_some() => None,
            false if is_route(text) || text.contains(['+', '&']) => Some(
                "is taken as one machine's name; if it is several, give each step a row, and name what else it needs in a column needs",
            ),
            false if names.len() > 1 => Some(
                "is taken as one machine's name; if any of several will do, give the option `machine_lists=yes`",
            ),
            true if names.len() > 1 && !is_plural && known < names.len() => Some(
                "is taken as a list of machines; if it is one name, give the option `machine_lists=no`",
            ),
            _ => None,
        };
        doubt.into_iter().for_each(|doubt| {
            self.summary.warn_at(&format!("{}: {}", entry.place(), quoted(text)), doubt)
        });
        if is_list { names } else { vec![text] }
    }

    /// Empty only if all are switched off.
    pub fn machines_of(&mut self, record: Record<'_>) -> Result<Rc<[u32]>> {
        let entry = machine_entry(record);
        let text = entry.name()?;
        if let Some(ids) = self.machine_cells.get(&*text) {
            return Ok(ids.clone());
        }
        let is_one =
            self.machines.choices(&text).is_some() || self.options.machine_lists == Some(false);
        let mut ids = Vec::new();
        for name in if is_one {
            vec![&*text]
        } else {
            list(&text, |name| self.machines.choices(name).is_some())
        } {
            let not_listed =
                || entry.fault(unknown("machine or group", name, self.machines.names()));
            ids.extend(&self.machines.choices(name).ok_or_else(not_listed)?.1);
        }
        if ids.is_empty() {
            return Err(entry
                .fault(format!("{} stands for no machine, or has a count of 0", quoted(&text))));
        }
        let ids = self.switched_on(Side::Machines, &ids);
        Ok(self.machine_cells.entry(text.into()).or_insert(distinct(ids)).clone())
    }
}

/// Spaces separate only what are all machines, since "big saw" is one.
fn list(text: &str, is_machine: impl Fn(&str) -> bool) -> Vec<&str> {
    let spaced = parts(text, &[" "]);
    if spaced.len() > 1 && spaced.iter().all(|name| is_machine(name)) {
        spaced
    } else {
        parts(text, &SEPARATORS)
    }
}

pub(super) fn distinct(ids: Vec<u32>) -> Rc<[u32]> {
    let mut seen = HashSet::new();
    ids.into_iter().filter(|&id| seen.insert(id)).collect()
}
