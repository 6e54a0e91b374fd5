//! Downtime and progress on what no operation uses. Ids exist from their first mention, so a slip
//! in one would otherwise leave the real machine working.

use std::collections::HashSet;

use super::entities::CalendarInput;
use crate::text::listed;
use crate::{Instance, Need};

impl Instance {
    /// For each machine, whether some mode runs on it.
    pub(crate) fn used_machines(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.machines.len()];
        self.operations.iter().flat_map(|it| &it.modes).for_each(|it| is_used[it.machine] = true);
        is_used
    }

    /// For each resource, whether some mode could be given it.
    pub(crate) fn needed_resources(&self) -> Vec<bool> {
        let modes = self.operations.iter().flat_map(|operation| &operation.modes);
        let mut is_needed = vec![false; self.resources.len()];
        for need in modes.flat_map(|mode| mode.needs()).collect::<HashSet<_>>() {
            let members = match *need {
                Need::Resource(id, _) => vec![id],
                Need::Pool(id, _) => self.pool_members(id),
            };
            members
                .iter()
                .filter_map(|&id| self.resources.find(id))
                .for_each(|it| is_needed[it] = true);
        }
        is_needed
    }

    pub(super) fn idle_warnings(&self) -> impl Iterator<Item = String> {
        let (is_used, mut is_needed) = (self.used_machines(), self.needed_resources());
        for (post, workers) in &self.posts {
            workers.iter().for_each(|&worker| is_needed[worker] |= is_needed[*post]);
        }
        let calendars =
            self.machines.items().iter().map(|it| &it.calendar).chain(self.resources.items());
        let (in_use, idle): (Vec<_>, Vec<_>) =
            calendars.zip(is_used.iter().chain(&is_needed)).enumerate().partition(|it| *it.1.1);
        let in_use: Vec<_> = in_use.into_iter().map(|(_, (calendar, _))| calendar).collect();
        let down = idle.into_iter().filter(|(_, (own, _))| self.has_own_downtime(own, &in_use));
        let down = down.map(|(index, _)| match index.checked_sub(self.machines.len()) {
            None => self.machines.label_at(index),
            Some(index) => self.resources.label_at(index),
        });
        let reported = self.numbers().filter_map(|number| {
            let (machine, _) = self.operations[number].place().filter(|it| !is_used[it.0])?;
            Some(format!("({}, on {})", self.label(number), self.machines.label_at(machine)))
        });
        let warnings = [
            (
                "no operation uses these, so their downtime changes nothing; see that the names are right",
                listed(down, 10),
            ),
            (
                "progress is reported on a machine that no operation uses, so the others count as free; see that its name is right",
                listed(reported, 5),
            ),
        ];
        warnings
            .into_iter()
            .filter(|it| !it.1.is_empty())
            .map(|(cause, names)| format!("{cause}: {names}"))
    }

    /// Whether it has downtime ahead that is no holiday of all who work its shifts.
    fn has_own_downtime(&self, own: &CalendarInput, in_use: &[&CalendarInput]) -> bool {
        let mut ahead = own.downtime.iter().filter(|stretch| stretch.1 > self.now);
        ahead.any(|stretch| {
            let mut alike = in_use.iter().filter(|it| it.shifts == own.shifts).peekable();
            let is_common = |it: &&CalendarInput| it.downtime.contains(stretch);
            let is_holiday = match alike.peek() {
                Some(_) => alike.all(is_common),
                None => !in_use.is_empty() && in_use.iter().all(is_common),
            };
            !is_holiday
        })
    }
}
