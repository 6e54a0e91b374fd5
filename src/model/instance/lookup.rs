//! Reading counts, ids and names back from an instance.

use std::borrow::Cow;

use super::entities::{ModeInput, OperationInput, Reported};
use crate::{Fuzzy, Instance};

impl OperationInput {
    /// Work that is running pauses, whatever the plan said.
    pub fn pauses(&self) -> bool {
        self.can_pause || self.progress.is_some()
    }

    pub fn is_running(&self) -> bool {
        self.progress.as_ref().is_some_and(|it| matches!(it.state, Reported::Running { .. }))
    }

    pub fn is_finished(&self) -> bool {
        self.progress.is_some() && !self.is_running()
    }

    /// The machine and the start that its report names.
    pub fn place(&self) -> Option<(usize, f64)> {
        let of_begun = self.progress.as_ref().map(|it| (it.machine, it.start));
        of_begun.or_else(|| self.interruption.as_ref()?.place)
    }

    /// The resources that its report names.
    pub fn reported_resources(&self) -> &[usize] {
        let of_begun = self.progress.as_ref().map(|it| &it.resources);
        of_begun.or(self.interruption.as_ref().map(|it| &it.resources)).map_or(&[], Vec::as_slice)
    }

    /// The share of its run that the plan must hold.
    pub fn left(&self) -> f64 {
        self.interruption.as_ref().map_or(1.0, |it| it.left)
    }

    /// Work may be reported on any machine. Its first mode then stands in.
    pub fn mode_on(&self, machine: usize) -> &ModeInput {
        self.modes.iter().find(|mode| mode.machine == machine).unwrap_or(&self.modes[0])
    }

    pub fn setup_remaining(&self) -> Option<Fuzzy> {
        self.interruption.as_ref()?.setup_remaining
    }

    pub fn name(&self) -> Cow<'_, str> {
        self.name.as_deref().map_or_else(|| self.step.to_string().into(), Cow::from)
    }
}

impl Instance {
    /// How many operations have been added, those of removed jobs too. Every number is below this.
    pub fn operation_count(&self) -> usize {
        self.operations.len()
    }

    /// The jobs' ids, in order of first mention.
    pub fn job_ids(&self) -> &[u32] {
        self.jobs.ids()
    }

    /// The machines' ids, in order of first mention.
    pub fn machine_ids(&self) -> &[u32] {
        self.machines.ids()
    }

    /// The families' ids, in order of first mention.
    pub fn family_ids(&self) -> &[u32] {
        self.families.ids()
    }

    /// The name of a job, if it exists.
    pub fn job_name(&self, job: u32) -> Option<&str> {
        self.jobs.name_of(job)
    }

    /// The name of a machine, if it exists.
    pub fn machine_name(&self, machine: u32) -> Option<&str> {
        self.machines.name_of(machine)
    }

    /// The name of a family, if it exists.
    pub fn family_name(&self, family: u32) -> Option<&str> {
        self.families.name_of(family)
    }

    /// The name of an operation, if it exists.
    pub fn operation_name(&self, operation: usize) -> Option<Cow<'_, str>> {
        self.find(operation).map(OperationInput::name)
    }

    /// The id of the job with this name.
    pub fn find_job(&self, name: &str) -> Option<u32> {
        self.jobs.id_of(name)
    }

    /// The id of the machine with this name.
    pub fn find_machine(&self, name: &str) -> Option<u32> {
        self.machines.id_of(name)
    }

    /// The id of the family with this name.
    pub fn find_family(&self, name: &str) -> Option<u32> {
        self.families.id_of(name)
    }

    /// The number of the operation of `job` with this name.
    pub fn find_operation(&self, job: u32, name: &str) -> Option<usize> {
        let steps = self.jobs[self.jobs.find(job)?].operations.iter();
        steps.map(|&number| number as usize).find(|&number| self.operations[number].name() == name)
    }

    /// The names of an operation's job and of the operation.
    pub(crate) fn names(&self, number: usize) -> (&str, Cow<'_, str>) {
        let operation = &self.operations[number];
        (&self.jobs.names()[operation.job], operation.name())
    }

    /// For messages, as in `job "top", operation "cut"`.
    pub(crate) fn label(&self, number: usize) -> String {
        let operation = &self.operations[number];
        let job = self.jobs.label_at(operation.job);
        match &operation.name {
            Some(name) => format!("{job}, operation {name:?}"),
            None => format!("{job}, step {}", operation.step),
        }
    }
}
