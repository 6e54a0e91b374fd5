//! Getters for all that the setters take. Each gives `None`, or nothing, for an id or a number that
//! the instance does not have.

use super::entities::Reported;
use crate::{Criterion, Fuzzy, Instance};

/// What has been reported of an operation that has begun.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The id of the machine that it began on.
    pub machine: u32,
    /// When it began.
    pub start: f64,
    /// When it ended, if it is finished.
    pub end: Option<f64>,
    /// The work left from now, if it is running.
    pub remaining: Option<Fuzzy>,
}

/// What has been reported of an operation that has stopped, or is being set up.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interruption {
    /// The id of the machine on which it was last taken up, and when.
    pub place: Option<(u32, f64)>,
    /// The share of its run that is still to do.
    pub left: f64,
    /// The setup that is left from now, if one is under way.
    pub setup_remaining: Option<Fuzzy>,
}

impl Instance {
    /// The time before which nothing starts that has not begun.
    pub fn now(&self) -> f64 {
        self.now
    }

    /// Which figure of the objective counts.
    pub fn criterion(&self) -> Criterion {
        self.criterion
    }

    /// The correlation of drawn durations. Unless set, it is 0.25 under
    /// [`Criterion::Simulated`] and 0 under [`Criterion::Fuzzy`].
    pub fn correlation(&self) -> f64 {
        self.correlation.unwrap_or(match self.criterion {
            Criterion::Fuzzy => 0.0,
            Criterion::Simulated => (1.0 - self.job_correlation).min(0.25),
        })
    }

    /// The numbers of a job's operations, in its order.
    pub fn operations_of(&self, job: u32) -> Vec<usize> {
        let numbers = self.jobs.get(job).into_iter().flat_map(|job| &job.operations);
        numbers.map(|&number| number as usize).collect()
    }

    /// A job's release, if it has one.
    pub fn release(&self, job: u32) -> Option<f64> {
        self.jobs.get(job)?.release
    }

    /// A job's due date, if it has one.
    pub fn due(&self, job: u32) -> Option<f64> {
        self.jobs.get(job)?.due
    }

    /// A job's weight.
    pub fn weight(&self, job: u32) -> Option<f64> {
        Some(self.jobs.get(job)?.weight)
    }

    /// An operation's modes as (machine, duration), in the order in which they were added.
    pub fn modes(&self, operation: usize) -> Vec<(u32, Fuzzy)> {
        let modes = self.find(operation).into_iter().flat_map(|it| &it.modes);
        modes.map(|mode| (self.machine_ids()[mode.machine], mode.duration)).collect()
    }

    /// The fixed setup of one of an operation's modes.
    pub fn fixed_setup(&self, operation: usize, mode: usize) -> Option<Fuzzy> {
        Some(self.find(operation)?.modes.get(mode)?.setup())
    }

    /// An operation's earliest start, if it has one.
    pub fn not_before(&self, operation: usize) -> Option<f64> {
        self.find(operation)?.not_before
    }

    /// The share of its lot that an operation sends ahead, if it does.
    pub fn send_ahead(&self, operation: usize) -> Option<f64> {
        self.find(operation)?.send_ahead
    }

    /// The operations that one follows in its job, if they were set.
    pub fn after(&self, operation: usize) -> Option<&[usize]> {
        self.find(operation)?.after.as_deref()
    }

    /// The resources that an operation's progress names.
    pub fn progress_resources(&self, operation: usize) -> Vec<u32> {
        let indices = self.find(operation).into_iter();
        indices.flat_map(|it| it.reported_resources()).map(|&it| self.resource_ids()[it]).collect()
    }

    /// An operation's family, if it has one.
    pub fn family(&self, operation: usize) -> Option<u32> {
        Some(self.family_ids()[self.find(operation)?.family?])
    }

    /// Whether an operation may stop while its machine is closed.
    pub fn can_pause(&self, operation: usize) -> Option<bool> {
        Some(self.find(operation)?.can_pause)
    }

    /// The clock time that must pass after an operation.
    pub fn wait_after(&self, operation: usize) -> Option<Fuzzy> {
        Some(self.find(operation)?.wait_after)
    }

    /// An operation's progress, if it is running or finished.
    pub fn progress(&self, operation: usize) -> Option<Report> {
        let progress = self.find(operation)?.progress.as_ref()?;
        let (end, remaining) = match progress.state {
            Reported::Finished { end } => (Some(end), None),
            Reported::Running { remaining } => (None, Some(remaining)),
        };
        Some(Report {
            machine: self.machine_ids()[progress.machine],
            start: progress.start,
            end,
            remaining,
        })
    }

    /// An operation's report, if it is interrupted or being set up.
    pub fn interruption(&self, operation: usize) -> Option<Interruption> {
        let report = self.find(operation)?.interruption.as_ref()?;
        Some(Interruption {
            place: report.place.map(|(machine, start)| (self.machine_ids()[machine], start)),
            left: report.left,
            setup_remaining: report.setup_remaining,
        })
    }

    /// The precedences as (before, after), in the order in which they were added.
    pub fn precedences(&self) -> &[(usize, usize)] {
        &self.precedences
    }

    /// Whether a machine's setups wait for the part.
    pub fn setup_waits_for_part(&self, machine: u32) -> Option<bool> {
        Some(self.machines.get(machine)?.setup_waits_for_part)
    }

    /// A machine's setups as (from, to, duration).
    pub fn setups(&self, machine: u32) -> Vec<(u32, u32, Fuzzy)> {
        let (setups, ids) = (self.machines.get(machine).map(|it| &it.setups), self.family_ids());
        setups
            .into_iter()
            .flatten()
            .map(|(&(from, to), &duration)| (ids[from], ids[to], duration))
            .collect()
    }

    /// The family that a machine is set up for at first, if it has one.
    pub fn initial_family(&self, machine: u32) -> Option<u32> {
        Some(self.family_ids()[self.machines.get(machine)?.initial_family?])
    }
}
