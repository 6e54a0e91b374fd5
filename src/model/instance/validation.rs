//! Checks that involve more than one call to the instance.

use std::collections::HashSet;

use super::entities::Reported;
use crate::model::ids::Id;
use crate::model::shop::{Resolution, Shop};
use crate::model::topology::Cycle;
use crate::time::Decimal;
use crate::{Error, Instance, Result};

/// A longer cycle is cut short in its message; [`Error::cycle`] has all of it.
const LISTED_IN_CYCLE: usize = 50;

impl Instance {
    /// Fails with the cause if the problem has no schedule. Every search does this first.
    pub fn validate(&self) -> Result<()> {
        let dense = self.has_gaps().then(|| self.clone().without_gaps());
        let shop = Shop::compile(dense.as_ref().unwrap_or(self), Resolution::Exact);
        shop.map(drop).map_err(|error| self.with_own_numbers(error))
    }

    /// What a problem file needs to hold the instance: every job has work, and names are unique.
    pub(crate) fn check_structure(&self) -> Result<()> {
        self.check_correlations()?;
        self.jobs.check_names()?;
        self.machines.check_names()?;
        self.families.check_names()?;
        self.check_resource_names()?;
        self.check_twin_modes()?;
        for (index, job) in self.jobs.items().iter().enumerate() {
            if job.operations.is_empty() {
                return Err(Error::invalid(format!(
                    "{} has no operation: add one, or remove the job; a program whose id was a slip can do that with remove_job",
                    self.jobs.label_at(index)
                )));
            }
            let mut steps = job.operations.iter().map(|&number| &self.operations[number as usize]);
            if steps.clone().all(|operation| operation.name.is_none()) {
                continue;
            }
            let mut names = HashSet::new();
            if let Some(twin) = steps.find(|operation| !names.insert(operation.name())) {
                let (job, name) = (self.jobs.label_at(index), twin.name());
                return Err(Error::invalid(format!("{job} has two operations named {name:?}")));
            }
        }
        Ok(())
    }

    pub(crate) fn check_progress(&self) -> Result<()> {
        let (mut running, last) = (vec![None; self.machines.len()], self.last_taken_up());
        for (number, operation) in self.operations.iter().enumerate() {
            let Some((machine, start)) = operation.place() else { continue };
            let (event, time) = match operation.progress.as_ref().map(|it| it.state) {
                Some(Reported::Finished { end }) => ("end", end),
                _ => ("start", start),
            };
            let (label, on) = (|| self.label(number), || self.machines.label_at(machine));
            if Decimal::of(time).value() > Decimal::of(self.now).value() {
                return Err(Error::infeasible(format!(
                    "{} is reported to {event} at {time}, which is after now ({}): if the report \
                     is right, move now to {time} or later",
                    label(),
                    self.now
                )));
            }
            if operation.is_running()
                && let Some(other) = running[machine].replace(number)
            {
                return Err(Error::infeasible(format!(
                    "{} and {} are both running on {}: report one as finished or interrupted",
                    self.label(other),
                    label(),
                    on()
                )));
            }
            if operation.setup_remaining().is_some() && last[machine] != Some(number) {
                let other = last[machine].map_or("other work".into(), |it| self.label(it));
                return Err(Error::infeasible(format!(
                    "{} has a setup_remaining on {}, but {other} runs there or began there later",
                    label(),
                    on()
                )));
            }
        }
        Ok(())
    }

    pub(crate) fn cycle_error(&self, cause: &str, Cycle(cycle): Cycle) -> Error {
        let cycle: Vec<_> = cycle.into_iter().map(Id::index).collect();
        let mut steps: Vec<_> =
            cycle.iter().take(LISTED_IN_CYCLE).map(|&number| self.label(number)).collect();
        if cycle.len() > LISTED_IN_CYCLE {
            steps.push(format!("{} more", cycle.len() - LISTED_IN_CYCLE));
        }
        steps.push(self.label(cycle[0]));
        Error::infeasible(format!("{cause} form a cycle: {}", steps.join(" -> "))).with_cycle(cycle)
    }
}
