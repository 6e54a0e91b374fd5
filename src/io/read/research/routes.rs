//! Numbered jobs and machines, checked against the sizes that the file announces.

use super::lines::{Field, Line};
use crate::model::limits;
use crate::text::counted;
use crate::{Fuzzy, Instance, Result};

/// One mode. A job is a list of these.
pub(super) struct Visit<'a> {
    /// Whether it is one more mode of the operation before it.
    pub is_alternative: bool,
    pub machine: Field<'a>,
    pub duration: Fuzzy,
    pub duration_field: Field<'a>,
}

impl<'a> Visit<'a> {
    pub fn crisp(machine: Field<'a>, duration_field: Field<'a>) -> Result<Self> {
        machine.whole("a machine")?;
        Ok(Self {
            is_alternative: false,
            machine,
            duration: Fuzzy::crisp(duration_field.number()?),
            duration_field,
        })
    }
}

/// A job's id is its place from 0, and a machine's id is its number in the file.
pub(super) struct Routes {
    pub jobs: usize,
    pub machines: usize,
    instance: Instance,
}

impl Routes {
    /// From a line that begins with the numbers of jobs and machines.
    pub fn new(sizes: &Line<'_>) -> Result<Self> {
        let mut fields = sizes.fields();
        match (fields.next(), fields.next()) {
            (Some(jobs), Some(machines)) => Self::with_sizes(jobs, machines),
            _ => Err(sizes.fault_at_end("the numbers of jobs and machines are needed")),
        }
    }

    pub fn with_sizes(jobs: Field<'_>, machines: Field<'_>) -> Result<Self> {
        let size = |field: Field<'_>, limit, noun| {
            let count = field.whole(&format!("the number of {noun}"))?;
            limits::check(count, limit, noun).map(|()| count).map_err(|error| field.locate(error))
        };
        Ok(Self {
            jobs: size(jobs, limits::JOBS, "jobs")?,
            machines: size(machines, limits::MACHINES, "machines")?,
            instance: Instance::new(),
        })
    }

    pub fn push(&mut self, line: &Line<'_>, visits: Vec<Visit<'_>>) -> Result<()> {
        let job = self.instance.jobs.len() as u32;
        if job as usize == self.jobs {
            return Err(line.fault(format_args!(
                "the file announces {}, and this is one more",
                counted(self.jobs, "job")
            )));
        }
        if visits.is_empty() {
            return Err(line.fault(format_args!("job J{} has no operation", job + 1)));
        }
        self.instance.set_job_name(job, &format!("J{}", job + 1))?;
        for visit in visits {
            let machine = self.machine(&visit.machine)?;
            let added = match visit.is_alternative {
                true => self.instance.add_mode(
                    self.instance.operation_count() - 1,
                    machine,
                    visit.duration,
                ),
                false => self.instance.add_operation(job, machine, visit.duration).map(drop),
            };
            added.map_err(|error| visit.duration_field.locate(error))?;
        }
        Ok(())
    }

    /// Machines count from 0 or from 1, so a file may use either end of the range but not both.
    fn machine(&mut self, field: &Field<'_>) -> Result<u32> {
        let (number, count) = (field.whole("a machine")?, self.machines);
        let is_known = |number: usize| self.instance.machines.find(number as u32).is_some();
        if count == 0
            || number > count
            || (number == count && is_known(0))
            || (number == 0 && is_known(count))
        {
            return Err(field.fault(format_args!(
                "machine {} is out of range: the file announces {}",
                field.text,
                counted(count, "machine")
            )));
        }
        if !is_known(number) {
            self.instance.set_machine_name(number as u32, &format!("M{number}"))?;
        }
        Ok(number as u32)
    }

    /// Also gives what is worth a note.
    pub fn finish(self, sizes: &Line<'_>) -> Result<(Instance, Option<String>)> {
        let lengths = self.instance.jobs.items().iter().map(|job| job.operations.len());
        if lengths.len() != self.jobs {
            return Err(sizes.fault(format_args!(
                "the file announces {} but has {}",
                counted(self.jobs, "job"),
                lengths.len()
            )));
        }
        let (fewest, most) = (lengths.clone().min(), lengths.max());
        let note = fewest.zip(most).filter(|(fewest, most)| fewest != most);
        Ok((
            self.instance,
            note.map(|(fewest, most)| format!("the jobs have from {fewest} to {most} operations")),
        ))
    }
}
