//! The workers and tools that a step needs, as in `welder; 2 x fitter; setter (setup); ann|bob`.

use super::Plant;
use super::directory::Side;
use super::machine_cells::distinct;
use super::names::unknown;
use super::times::is_blank;
use crate::io::read::table::words::parts;
use crate::io::read::table::{Entry, Kind, Record, Role, is_number};
use crate::model::limits;
use crate::text::quoted;
use crate::{During, Need, Result};

const ALL_OF: [&str; 6] = [";", ",", "\n", "+", "&", " and "];
const ANY_OF: [&str; 3] = ["|", "/", " or "];

impl<'a> Plant<'a> {
    pub fn needs_of(&mut self, record: Record<'a>) -> Result<Vec<Need>> {
        let mut needs = Vec::new();
        for role in Role::NEEDS {
            let entry = record.get(role);
            // A named worker is the one who has the skill.
            let is_met = role == Role::Skill && !is_blank(record.get(Role::Worker));
            let Some(text) = entry.optional_name()?.filter(|_| !is_blank(entry) && !is_met) else {
                continue;
            };
            let is_known = self.resources.choices(&text).is_some();
            if !is_known && is_number(&text) && entry.title().is_some_and(|title| !title.is_id()) {
                self.summary.warn(format!(
                    "{} is ignored where it holds a number: name who is needed, as in \"2 x fitter\", and list them in a table of resources",
                    entry.column_place()
                ));
                continue;
            }
            for item in if is_known { vec![&*text] } else { parts(&text, &ALL_OF) } {
                let (count, name, during) = if self.resources.choices(item).is_some() {
                    (1, item, None)
                } else {
                    dissect(item)
                };
                limits::check(
                    needs.len().saturating_add(count),
                    limits::NEEDS,
                    "needs of one step",
                )
                .map_err(|it| entry.locate(it))?;
                let during = during.unwrap_or(if role == Role::Setter {
                    During::Setup
                } else {
                    During::Both
                });
                let need = match self.need(entry, name, count)? {
                    Need::Resource(id, _) => Need::Resource(id, during),
                    Need::Pool(id, _) => Need::Pool(id, during),
                };
                needs.extend(std::iter::repeat_n(need, count));
            }
        }
        Ok(needs)
    }

    fn need(&mut self, entry: Entry<'a>, text: &str, count: usize) -> Result<Need> {
        let names =
            if self.resources.choices(text).is_some() { vec![text] } else { parts(text, &ANY_OF) };
        let (mut spellings, mut members) = (Vec::new(), Vec::new());
        for name in names {
            let (spelling, ids) = self.resources_named(entry, name)?;
            spellings.push(spelling);
            members.extend(ids);
        }
        let (name, members) =
            (spellings.join("|"), distinct(self.switched_on(Side::Resources, &members)));
        if members.len() < count.max(1) {
            return Err(entry.fault(format!(
                "it needs {count} of {}, but the resources have {}{}",
                quoted(text),
                members.len(),
                if self.resources.off.is_empty() { "" } else { " switched on" }
            )));
        }
        if members.len() == 1 && self.instance.resource_name(members[0]) == Some(&name) {
            return Ok(Need::Resource(members[0], During::Both));
        }
        if let Some(&need) = self.pools.get(&name) {
            return Ok(need);
        }
        let id = self.pools.len() as u32;
        let is_taken = self.resources.own.exactly(&name).is_some_and(|ids| ids.len() == 1);
        let own_name = if is_taken { format!("any {name}") } else { name.clone() };
        let added = self
            .instance
            .set_pool(id, &members)
            .and_then(|()| self.instance.set_pool_name(id, &own_name));
        added.map_err(|error| entry.locate(error))?;
        Ok(*self.pools.entry(name).or_insert(Need::Pool(id, During::Both)))
    }

    /// Without a table that lists them, each name is one resource.
    fn resources_named(&mut self, entry: Entry<'a>, name: &str) -> Result<(String, Vec<u32>)> {
        if let Some(found) = self.resources.choices(name) {
            return Ok(found.clone());
        }
        let lists_tools = self.has(Kind::Resources, Role::Tool)
            || !self.tables_of(Kind::Resources).all(|it| {
                it.records().any(|row| row.get(Role::Worker).says("worker operator employee"))
            });
        if self.resources.is_listed && (entry.field.role != Role::Tool || lists_tools) {
            return Err(entry.fault(unknown("resource or skill", name, self.resources.names())));
        }
        self.summary.warn(format!(
            "{}: each name is taken as one worker or tool, which does one thing at a time; list them in a table of resources, or, {}",
            entry.column_place(),
            entry.way_out()
        ));
        Ok((name.into(), vec![self.declare(Side::Resources, name, entry)?]))
    }
}

/// The count, the name and the phase of `2 x setter (setup)`.
fn dissect(item: &str) -> (usize, &str, Option<During>) {
    let phase = item.strip_suffix(')').and_then(|it| it.rsplit_once('(')).or(item.rsplit_once(':'));
    let phase = phase.and_then(|(name, phase)| {
        Some((name.trim_end(), phase.trim().to_lowercase().parse().ok()?))
    });
    let (item, during) = phase.map_or((item, None), |(name, during)| (name, Some(during)));
    let rest = item.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let name =
        ["x ", " x ", "×", " ×", "*", " *", " "].iter().find_map(|sign| rest.strip_prefix(sign));
    let before = item[..item.len() - rest.len()].parse().ok().zip(name);
    let after = || {
        [" x", " ×", "*"].iter().find_map(|sign| {
            let (name, count) = item.rsplit_once(sign)?;
            Some((count.trim().parse().ok()?, name))
        })
    };
    let (count, name) = before.or_else(after).unwrap_or((1, item));
    (count, name.trim(), during)
}
