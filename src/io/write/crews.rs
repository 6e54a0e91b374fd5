//! A schedule's resources, operation by operation.

use crate::{Assignment, During, Schedule, Solution};

pub(super) struct Crews<'a> {
    solution: &'a Solution,
    /// By operation.
    assignments: Vec<Assignment>,
}

impl<'a> Crews<'a> {
    pub fn of(schedule: Schedule<'a>) -> Self {
        Self { solution: schedule.solution, assignments: schedule.assignments() }
    }

    pub fn count(&self) -> usize {
        self.assignments.len()
    }

    /// An operation's resources as one text.
    pub fn listed(&self, operation: usize) -> String {
        let names = self.named(operation).map(|(name, assignment)| {
            let on_duty = self.on_duty(assignment);
            let name = if on_duty.is_empty() { name } else { &on_duty };
            match assignment.during {
                During::Setup => format!("{name} (setup)"),
                During::Both | During::Run => name.into(),
            }
        });
        names.collect::<Vec<_>>().join(", ")
    }

    /// Empty unless the resource is a post.
    pub fn on_duty(&self, assignment: &Assignment) -> String {
        self.solution.relay(assignment).join(" then ")
    }

    /// The most resources that one operation has.
    pub fn largest(&self) -> usize {
        let crews = self.assignments.chunk_by(|one, other| one.operation == other.operation);
        crews.map(<[_]>::len).max().unwrap_or(0)
    }

    /// An operation's resources with their names, in the order of its needs.
    pub fn named(&self, operation: usize) -> impl Iterator<Item = (&'a str, &Assignment)> {
        let first = self.assignments.partition_point(|it| it.operation < operation);
        let own = self.assignments[first..].iter().take_while(move |it| it.operation == operation);
        own.map(|it| (self.solution.instance.resource_name(it.resource).unwrap_or_default(), it))
    }
}
