//! The ways in which a problem can be more than the textbook job shop.

use super::Shop;
use crate::model::Calendar;
use crate::time::Lanes;

/// A search lists the rules that it supports, so it cannot ignore a new one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Modes,
    Release,
    Wait,
    Precedences,
    Calendar,
    Setups,
    Now,
    Progress,
    Resources,
    FixedSetups,
    SetupWaitsForPart,
    Frozen,
    /// Interrupted work is spared a changeover. A fixed setup is a rule of its own.
    SetUp,
    SendAhead,
}

impl Rule {
    pub const ALL: &[Self] = &[
        Self::Modes,
        Self::Release,
        Self::Wait,
        Self::Precedences,
        Self::Calendar,
        Self::Setups,
        Self::Now,
        Self::Progress,
        Self::Resources,
        Self::FixedSetups,
        Self::SetupWaitsForPart,
        Self::Frozen,
        Self::SetUp,
        Self::SendAhead,
    ];
}

impl Shop {
    pub fn uses(&self, rule: Rule) -> bool {
        let mut operations = self.operations.iter();
        match rule {
            Rule::Modes => self.modes.items().len() > self.len(),
            Rule::Release => operations.any(|operation| operation.earliest.high() > self.now),
            Rule::Wait => operations.any(|operation| operation.wait.high() > 0),
            Rule::Precedences => {
                self.predecessors.iter().zip(operations).any(|(predecessors, operation)| {
                    predecessors.len() > 1
                        || predecessors
                            .iter()
                            .any(|&other| self.operations[other].job != operation.job)
                }) || self.successors.iter().any(|successors| successors.len() > 1)
            }
            Rule::Calendar => self.used_calendars().next().is_some(),
            Rule::Setups => self.used_machines().any(|machine| !machine.setups.is_empty()),
            Rule::Now => self.now != 0,
            Rule::Progress => !self.begun.is_empty() || !self.setups_under_way.is_empty(),
            Rule::Resources => self.has_needs(),
            Rule::FixedSetups => self.modes.items().iter().any(|mode| mode.setup.is_some()),
            Rule::SetupWaitsForPart => {
                let has_fixed = self.uses(Rule::FixedSetups);
                self.used_machines()
                    .any(|it| it.setup_waits_for_part && (has_fixed || !it.setups.is_empty()))
            }
            Rule::SendAhead => !self.feeds.items().is_empty(),
            Rule::Frozen => !self.frozen.is_empty(),
            Rule::SetUp => {
                self.used_machines().any(|it| it.set_up_for.is_some() && !it.setups.is_empty())
            }
        }
    }

    /// Whether it uses no rule but these.
    pub fn keeps_to(&self, rules: &[Rule]) -> bool {
        Rule::ALL.iter().all(|rule| rules.contains(rule) || !self.uses(*rule))
    }

    /// Whether a machine or a resource closes again and again.
    pub fn has_shifts(&self) -> bool {
        self.used_calendars().any(|calendar| calendar.period().is_some())
    }

    fn used_calendars(&self) -> impl Iterator<Item = &Calendar> {
        let resources = self.resources.iter().filter(|it| it.is_used).map(|it| &it.calendar);
        self.used_machines().map(|it| &it.calendar).chain(resources).flatten().map(|it| &**it)
    }

    /// Whether jobs pass through several operations, and do not just queue for one.
    pub fn has_routes(&self) -> bool {
        self.share_of_routes() == 1.0
    }

    /// From 0 if no operation follows another, to 1 if a third of them do.
    pub fn share_of_routes(&self) -> f64 {
        (3.0 * self.predecessors.items().len() as f64 / self.len() as f64).min(1.0)
    }

    /// Whether some operation has an earliest start that its predecessors do not already imply.
    pub fn has_release_inside_a_job(&self) -> bool {
        self.predecessors.iter().zip(&self.operations).any(|(predecessors, operation)| {
            predecessors.iter().any(|&predecessor| {
                let implied = self.operations[predecessor].earliest;
                implied.later(operation.earliest) != implied
            })
        })
    }
}
