//! The problem JSON.

use std::path::Path;

use super::json;
use crate::io::file;
use crate::io::problem::{self as shape, Duration, FORMAT, Terms, VERSION};
use crate::model::{CalendarInput, ModeInput, OperationInput, Reported};
use crate::{Criterion, Distribution, Frozen, Fuzzy, Instance, Need, Result};

impl Instance {
    /// The problem JSON. Reading it gives an equal instance, ids and operation numbers included.
    pub fn to_json(&self) -> Result<String> {
        self.check_structure()?;
        let numbers = self.jobs.items().iter().flat_map(|job| &job.operations);
        let is_numbered_in_order = (0..).zip(numbers).all(|(place, &number)| place == number);
        let jobs = self.jobs.items().iter().enumerate().map(|(index, job)| {
            let operations = job.operations.iter().map(|&number| {
                let number = number as usize;
                shape::Operation {
                    number: (!is_numbered_in_order).then_some(number),
                    ..self.operation_shape(&self.operations[number])
                }
            });
            shape::Job {
                name: self.jobs.names()[index].clone(),
                id: own_id(self.jobs.ids(), index),
                release: job.release,
                due: job.due,
                weight: (job.weight != 1.0).then_some(job.weight),
                operations: operations.collect(),
            }
        });
        let names = |number: usize| {
            let (job, operation) = self.names(number);
            (job.to_owned(), operation.into_owned())
        };
        let precedences = self.precedences.iter().map(|&(before, after)| shape::Precedence {
            before: names(before),
            after: names(after),
        });
        json::to_text(&shape::Problem {
            format: Some(FORMAT.into()),
            version: Some(VERSION.into()),
            objective: Some(Terms::of(self)),
            criterion: (self.criterion != Criterion::default())
                .then(|| self.criterion.name().into()),
            correlation: self.correlation,
            job_correlation: (self.job_correlation != 0.0).then_some(self.job_correlation),
            distribution: (self.distribution != Distribution::default())
                .then(|| self.distribution.name().into()),
            now: (self.now != 0.0).then_some(self.now),
            clock: self.clock.map(shape::Clock::from),
            families: self.family_shapes(),
            machines: (0..self.machines.len()).map(|index| self.machine_shape(index)).collect(),
            resources: (0..self.resources.len())
                .map(|index| self.resource_shape(index))
                .collect::<Result<_>>()?,
            pools: (0..self.pools.len()).map(|index| self.pool_shape(index)).collect(),
            jobs: jobs.collect(),
            precedences: precedences.collect(),
            frozen: self.frozen.iter().map(|entry| self.frozen_shape(entry)).collect(),
            next_number: self
                .operations
                .last()
                .is_some_and(OperationInput::is_removed)
                .then_some(self.operations.len()),
        })
    }

    /// Writes [`Self::to_json`] to a file, whole or not at all.
    pub fn write_json(&self, path: impl AsRef<Path>) -> Result<()> {
        file::write(path.as_ref(), &self.to_json()?)
    }

    fn family_name_at(&self, index: usize) -> String {
        self.families.names()[index].clone()
    }

    /// Empty if a reader would meet all families in their order, and so give them their ids.
    fn family_shapes(&self) -> Vec<shape::Family> {
        let of_machines = self.machines.items().iter().flat_map(|machine| {
            machine
                .initial_family
                .into_iter()
                .chain(machine.setups.keys().flat_map(|&(from, to)| [from, to]))
        });
        let mut mentions =
            of_machines.chain(self.operations.iter().filter_map(|operation| operation.family));
        let met =
            mentions.try_fold(0, |met, family| (family <= met).then_some(met.max(family + 1)));
        let ids = self.families.ids();
        if met == Some(ids.len()) && (0..ids.len()).all(|index| own_id(ids, index).is_none()) {
            return Vec::new();
        }
        (0..ids.len())
            .map(|index| shape::Family { name: self.family_name_at(index), id: Some(ids[index]) })
            .collect()
    }

    fn machine_shape(&self, index: usize) -> shape::Machine {
        let machine = &self.machines[index];
        let setups = machine.setups.iter().map(|(&(from, to), &duration)| shape::Setup {
            from: self.family_name_at(from),
            to: self.family_name_at(to),
            duration: Duration(duration),
        });
        shape::Machine {
            name: self.machines.names()[index].clone(),
            id: own_id(self.machines.ids(), index),
            shifts: shifts_shape(&machine.calendar),
            downtime: machine.calendar.downtime.clone(),
            initial_family: machine.initial_family.map(|family| self.family_name_at(family)),
            last_set_up: machine.last_set_up,
            setups: setups.collect(),
            setup_waits_for_part: machine.setup_waits_for_part.then_some(true),
            breakdowns: machine
                .breakdowns
                .map(|it| shape::Breakdowns { between: it.between, repair: Duration(it.repair) }),
        }
    }

    /// A post's hours are written out, so that a reader need not know what a post is.
    fn resource_shape(&self, index: usize) -> Result<shape::Resource> {
        let hours = self.hours_of(index)?;
        Ok(shape::Resource {
            name: self.resources.names()[index].clone(),
            id: own_id(self.resources.ids(), index),
            shifts: shifts_shape(&hours),
            downtime: hours.downtime,
            workers: self.resource_names_at(self.workers_at(index)),
        })
    }

    fn pool_shape(&self, index: usize) -> shape::Pool {
        shape::Pool {
            name: self.pools.names()[index].clone(),
            id: own_id(self.pools.ids(), index),
            members: self.resource_names_at(&self.pools[index]),
        }
    }

    fn resource_names_at(&self, indices: &[usize]) -> Vec<String> {
        indices.iter().map(|&index| self.resources.names()[index].clone()).collect()
    }

    fn frozen_shape(&self, entry: &Frozen) -> shape::Frozen {
        let (job, operation) = self.names(entry.operation);
        let resources = entry.resources.iter().filter_map(|&id| self.resource_name(id));
        shape::Frozen {
            job: job.into(),
            operation: operation.into(),
            machine: self.machine_name(entry.machine).unwrap_or_default().into(),
            resources: resources.map(String::from).collect(),
            mode: entry.mode.map(|mode| shape::Whole(mode as u32)),
        }
    }

    fn mode_shape(&self, mode: &ModeInput) -> shape::Mode {
        let needs = mode.needs().iter().map(|&need| {
            let name = match need {
                Need::Resource(id, _) => self.resource_name(id),
                Need::Pool(id, _) => self.pool_name(id),
            };
            shape::Need { name: name.unwrap_or_default().into(), during: need.during() }
        });
        shape::Mode {
            machine: self.machines.names()[mode.machine].clone(),
            setup: unless_zero(mode.setup()),
            duration: Duration(mode.duration),
            needs: needs.collect(),
        }
    }

    fn progress_shape(&self, operation: &OperationInput) -> Option<shape::Progress> {
        let (end, remaining, left) = match (operation.progress.as_deref(), &operation.interruption)
        {
            (Some(progress), _) => match progress.state {
                Reported::Finished { end } => (Some(end), None, None),
                Reported::Running { remaining } => (None, Some(Duration(remaining)), None),
            },
            (None, interruption) => (None, None, Some(interruption.as_ref()?.left)),
        };
        let (machine, start) = operation.place().unzip();
        Some(shape::Progress {
            machine: machine.map(|machine| self.machines.names()[machine].clone()),
            start,
            end,
            remaining,
            left,
            setup_remaining: operation.setup_remaining().map(Duration),
            resources: self.resource_names_at(operation.reported_resources()),
        })
    }

    fn operation_shape(&self, operation: &OperationInput) -> shape::Operation {
        shape::Operation {
            name: Some(operation.name().into_owned()),
            number: None,
            family: operation.family.map(|family| self.family_name_at(family)),
            can_pause: (!operation.can_pause).then_some(false),
            wait_after: unless_zero(operation.wait_after),
            not_before: operation.not_before,
            send_ahead: operation.send_ahead,
            after: operation
                .after
                .as_ref()
                .map(|after| after.iter().map(|&number| self.names(number).1.into()).collect()),
            modes: operation.modes.iter().map(|mode| self.mode_shape(mode)).collect(),
            progress: self.progress_shape(operation).map(Box::new),
        }
    }
}

fn shifts_shape(calendar: &CalendarInput) -> Option<shape::Shifts> {
    let shifts = calendar.shifts.as_ref()?;
    Some(shape::Shifts { period: shifts.period, open: shifts.open.clone() })
}

fn unless_zero(duration: Fuzzy) -> Option<Duration> {
    (duration != Fuzzy::default()).then_some(Duration(duration))
}

/// The id, unless it is the place in the list.
fn own_id(ids: &[u32], index: usize) -> Option<u32> {
    (ids[index] as usize != index).then_some(ids[index])
}
