//! What is allowed, but may not be what the person who gave the problem meant.

use std::collections::HashMap;

use super::Instance;
use crate::Objective;
use crate::text::{folded, listed, printable, quoted};

/// Of those that a reader gives. More would go unread.
pub(crate) const MOST_WARNINGS: usize = 100;

/// The warnings of the read that an instance came from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings {
    texts: Vec<String>,
    /// Holds only until someone chooses an objective.
    pub of_default_objective: Option<String>,
}

/// They are about a file and not part of the problem, so they make no two instances differ.
impl PartialEq for Warnings {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Instance {
    /// What may not be as it was meant, in words for the person who gave the problem: what the
    /// reader of its file left out or had to assume, and names or ids that look like slips.
    pub fn warnings(&self) -> Vec<String> {
        let read = self.warnings.texts.iter().chain(&self.warnings.of_default_objective);
        let all = read.cloned().chain(self.family_warnings()).chain(self.idle_warnings());
        all.map(|text| printable(&text).into()).collect()
    }

    /// Adds a warning, unless it is there already.
    pub(crate) fn warn(&mut self, text: String) {
        let texts = &mut self.warnings.texts;
        if texts.len() == MOST_WARNINGS {
            texts.push(format!("only the first {MOST_WARNINGS} warnings are shown"));
        } else if texts.len() < MOST_WARNINGS && !texts.contains(&text) {
            texts.push(text);
        }
    }

    /// For a file that has no place for an objective. Choosing one takes the warning back.
    pub(crate) fn warn_of_what_the_objective_ignores(&mut self) {
        let jobs = self.jobs.items();
        let warning = if jobs.iter().any(|job| job.due.is_some()) {
            Some(
                "the due dates do not count, since the objective is the makespan: set the objective to tardiness to meet them",
            )
        } else if jobs.iter().any(|job| job.weight != 1.0) {
            Some(
                "the weights do not count, since the objective is the makespan: set the objective to flow_time, or give due dates and set it to tardiness",
            )
        } else {
            None
        };
        self.warnings.of_default_objective =
            warning.filter(|_| self.objective() == Objective::Makespan).map(String::from);
    }

    /// A change that is not listed takes no time, so a misspelt family loses its changeovers.
    fn family_warnings(&self) -> Vec<String> {
        let names = self.families.names();
        let (mut is_used, mut has_changeover) =
            (vec![false; names.len()], vec![false; names.len()]);
        let initial = self.machines.items().iter().filter_map(|machine| machine.initial_family);
        for family in self.operations.iter().filter_map(|it| it.family).chain(initial) {
            is_used[family] = true;
        }
        for &(from, to) in self.machines.items().iter().flat_map(|machine| machine.setups.keys()) {
            (has_changeover[from], has_changeover[to]) = (true, true);
        }
        let mut spellings = HashMap::new();
        let alike = names.iter().filter_map(|name| {
            let other = spellings.insert(folded(name), name)?;
            Some(format!("{} and {}", quoted(other), quoted(name)))
        });
        let unlisted = (0..names.len()).filter(|&index| is_used[index] && !has_changeover[index]);
        let unlisted = unlisted.map(|index| quoted(&names[index]));
        [
            (
                "these families differ only in letter case, spaces or Unicode form, but count as two",
                listed(alike, 10),
            ),
            (
                "no changeover names these families, so changes to and from them take no time",
                listed(unlisted, 10),
            ),
        ]
        .into_iter()
        .filter(|(_, families)| !families.is_empty())
        .map(|(warning, families)| format!("{warning}: {families}"))
        .collect()
    }
}
