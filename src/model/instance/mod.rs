//! A problem as the host builds it, in its own ids and its own unit of time.

mod calendars;
mod dates;
mod draws;
mod entities;
mod frozen;
mod idle;
mod lookup;
mod lots;
mod machine_rules;
mod modes;
mod needs;
mod objective;
mod origin;
mod posts;
mod progress;
mod readback;
mod registry;
mod removal;
mod resources;
mod spread;
mod validation;
mod values;
mod warnings;
mod work_rules;

pub use draws::Distribution;
pub(crate) use draws::{FARTHEST_SCORE, SCORE_OF_HIGH};
pub use entities::Breakdowns;
use entities::JobInput;
pub(crate) use entities::{CalendarInput, MachineInput, ModeInput, OperationInput, Reported};
pub use frozen::Frozen;
pub use needs::{During, Need};
pub use objective::{Criterion, Objective};
pub use readback::{Interruption, Report};
use registry::Registry;
pub(crate) use spread::Spread;
pub(crate) use values::check_correlation;
pub(crate) use warnings::MOST_WARNINGS;

use super::limits;
use crate::{Clock, Error, Fuzzy, Result};

/// A shop and its work.
///
/// Jobs, machines, families, resources and pools are the caller's own ids, up to `i32::MAX`, and
/// exist from their first mention.
/// Operations are numbered from 0 as they are added. A call that fails changes
/// nothing. Rules that involve several calls are checked by [`Instance::validate`] and before
/// every search.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub(crate) jobs: Registry<JobInput>,
    pub(crate) machines: Registry<MachineInput>,
    pub(crate) families: Registry<()>,
    pub(crate) resources: Registry<CalendarInput>,
    /// Each pool's members, as indices of resources.
    pub(crate) pools: Registry<Vec<usize>>,
    /// Each post's workers. All are indices of resources, and the posts rise.
    pub(crate) posts: Vec<(usize, Vec<usize>)>,
    pub(crate) operations: Vec<OperationInput>,
    pub(crate) precedences: Vec<(usize, usize)>,
    pub(crate) now: f64,
    pub(crate) frozen: Vec<Frozen>,
    /// Never empty, and every factor is positive.
    pub(crate) terms: Vec<(Objective, f64)>,
    pub(crate) criterion: Criterion,
    pub(crate) correlation: Option<f64>,
    pub(crate) job_correlation: f64,
    pub(crate) distribution: Distribution,
    pub(crate) clock: Option<Clock>,
    pub(crate) warnings: warnings::Warnings,
    pub(crate) lots: lots::Lots,
    pub(crate) origin: origin::Origin,
    pub(super) mode_count: usize,
    pub(super) setup_count: usize,
    pub(super) after_count: usize,
    pub(super) member_count: usize,
}

impl Default for Instance {
    fn default() -> Self {
        Self::new()
    }
}

impl Instance {
    /// An empty shop.
    pub fn new() -> Self {
        Self {
            jobs: Registry::new("job", limits::JOBS),
            machines: Registry::new("machine", limits::MACHINES),
            families: Registry::new("family", limits::FAMILIES),
            resources: Registry::new("resource", limits::RESOURCES),
            pools: Registry::new("pool", limits::POOLS).with_prefix("pool "),
            posts: Vec::new(),
            operations: Vec::new(),
            precedences: Vec::new(),
            now: 0.0,
            frozen: Vec::new(),
            terms: vec![(Objective::Makespan, 1.0)],
            criterion: Criterion::Fuzzy,
            correlation: None,
            job_correlation: 0.0,
            distribution: Distribution::default(),
            clock: None,
            warnings: Default::default(),
            lots: Default::default(),
            origin: origin::Origin::default(),
            mode_count: 0,
            setup_count: 0,
            after_count: 0,
            member_count: 0,
        }
    }

    /// Appends an operation to `job` and returns its number.
    pub fn add_operation(&mut self, job: u32, machine: u32, duration: Fuzzy) -> Result<usize> {
        let duration = values::duration("duration", duration).map_err(|error| {
            let step = self.jobs.find(job).map_or(0, |job| self.jobs[job].operations.len()) + 1;
            error.at(format_args!("{}, step {step}", self.jobs.label(job)))
        })?;
        self.admit_operations(1)?;
        self.machines.admit(&[machine])?;
        let job = self.jobs.enter(job)?;
        let machine = self.machines.enter(machine)?;
        let number = self.operations.len();
        self.jobs[job].operations.push(number as u32);
        self.mode_count += 1;
        let step = self.jobs[job].operations.len() as u32;
        self.operations.push(OperationInput::new(
            job,
            step,
            vec![ModeInput::new(machine, duration)],
        ));
        Ok(number)
    }

    /// Adds all the (job, machine, duration) rows, or none.
    pub(crate) fn add_operations(&mut self, rows: &[(u32, u32, Fuzzy)]) -> Result<()> {
        self.admit_operations(rows.len())?;
        for (index, &(job, _, duration)) in rows.iter().enumerate() {
            values::duration("duration", duration).map_err(|error| {
                error.at(format_args!("entry {index}, {}", self.jobs.label(job)))
            })?;
        }
        self.jobs.admit(&rows.iter().map(|row| row.0).collect::<Vec<_>>())?;
        self.machines.admit(&rows.iter().map(|row| row.1).collect::<Vec<_>>())?;
        rows.iter().try_for_each(|&(job, machine, duration)| {
            self.add_operation(job, machine, duration).map(drop)
        })
    }

    pub(crate) fn admit_operations(&self, count: usize) -> Result<()> {
        limits::check(
            self.operations.len().saturating_add(count),
            limits::OPERATIONS,
            "operations",
        )?;
        limits::check(self.mode_count + count, limits::MODES, "modes")
    }

    /// Names a job. Until then its name is its id.
    pub fn set_job_name(&mut self, job: u32, name: &str) -> Result<()> {
        self.jobs.rename(job, name)
    }

    /// Names a machine. Until then its name is its id.
    pub fn set_machine_name(&mut self, machine: u32, name: &str) -> Result<()> {
        self.machines.rename(machine, name)
    }

    /// Names a family. Until then its name is its id.
    pub fn set_family_name(&mut self, family: u32, name: &str) -> Result<()> {
        self.families.rename(family, name)
    }

    /// Names an operation. Until then its name is its step in the job, from 1.
    pub fn set_operation_name(&mut self, operation: usize, name: &str) -> Result<()> {
        let is_default = name == self.operation(operation)?.step.to_string();
        values::name("operation", name)?;
        self.operations[operation].name = (!is_default).then(|| name.into());
        Ok(())
    }

    pub(crate) fn operation(&self, operation: usize) -> Result<&OperationInput> {
        self.find(operation).ok_or_else(|| {
            Error::invalid(match self.operations.len() {
                count if operation < count => {
                    format!("operation {operation} was removed with its job")
                }
                count => format!("there is no operation {operation}: the instance has {count}"),
            })
        })
    }

    fn find(&self, operation: usize) -> Option<&OperationInput> {
        self.operations.get(operation).filter(|it| !it.is_removed())
    }

    pub(super) fn checked_duration(
        &self,
        operation: usize,
        what: &str,
        value: Fuzzy,
    ) -> Result<Fuzzy> {
        self.operation(operation)?;
        values::duration(what, value).map_err(|error| error.at(self.label(operation)))
    }
}
