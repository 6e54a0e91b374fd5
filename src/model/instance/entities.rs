//! What an instance holds, in the host's own unit of time. References are registry indices.

use std::collections::BTreeMap;

use crate::{Fuzzy, Need};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct JobInput {
    pub operations: Vec<u32>,
    pub release: Option<f64>,
    pub due: Option<f64>,
    pub weight: f64,
}

impl Default for JobInput {
    fn default() -> Self {
        Self { operations: Vec::new(), release: None, due: None, weight: 1.0 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OperationInput {
    pub job: usize,
    /// Place in the job, from 1: the name unless one is given.
    pub step: u32,
    pub name: Option<Box<str>>,
    pub modes: Vec<ModeInput>,
    pub family: Option<usize>,
    pub can_pause: bool,
    pub wait_after: Fuzzy,
    pub not_before: Option<f64>,
    /// The transfer batch over the lot.
    pub send_ahead: Option<f64>,
    /// The operations of its job that it follows, unless that is the one before it.
    pub after: Option<Box<[usize]>>,
    /// It has at most one of these two: an interrupted operation counts as not begun.
    pub progress: Option<Box<ProgressInput>>,
    pub interruption: Option<Box<InterruptionInput>>,
}

impl OperationInput {
    /// With the default of every rule.
    pub fn new(job: usize, step: u32, modes: Vec<ModeInput>) -> Self {
        Self {
            job,
            step,
            name: None,
            modes,
            family: None,
            can_pause: true,
            wait_after: Fuzzy::default(),
            not_before: None,
            send_ahead: None,
            after: None,
            progress: None,
            interruption: None,
        }
    }

    /// What holds the number of a removed operation. Its `job` means nothing.
    pub fn removed() -> Self {
        Self::new(0, 0, Vec::new())
    }

    pub fn is_removed(&self) -> bool {
        self.modes.is_empty()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ModeInput {
    pub machine: usize,
    pub duration: Fuzzy,
    /// The fixed setup and the needs, which hold the host's ids. Most modes have neither.
    extras: Option<Box<(Fuzzy, Vec<Need>)>>,
}

impl ModeInput {
    pub fn new(machine: usize, duration: Fuzzy) -> Self {
        Self { machine, duration, extras: None }
    }

    pub fn setup(&self) -> Fuzzy {
        self.extras.as_ref().map_or(Fuzzy::default(), |extras| extras.0)
    }

    /// Its duration, and its fixed setup if it may have one.
    pub fn durations_mut(&mut self) -> impl Iterator<Item = &mut Fuzzy> {
        std::iter::once(&mut self.duration).chain(self.extras.as_mut().map(|extras| &mut extras.0))
    }

    pub fn needs(&self) -> &[Need] {
        self.extras.as_ref().map_or(&[], |extras| &extras.1)
    }

    pub fn set_extras(&mut self, setup: Fuzzy, needs: Vec<Need>) {
        self.extras = (setup.high > 0.0 || !needs.is_empty()).then(|| Box::new((setup, needs)));
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ProgressInput {
    pub machine: usize,
    pub start: f64,
    pub state: Reported,
    pub resources: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reported {
    Finished { end: f64 },
    Running { remaining: Fuzzy },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct InterruptionInput {
    /// The share of its run that is still to do.
    pub left: f64,
    /// The machine on which it was last taken up, and when.
    pub place: Option<(usize, f64)>,
    /// Only with a place.
    pub setup_remaining: Option<Fuzzy>,
    pub resources: Vec<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct MachineInput {
    pub calendar: CalendarInput,
    pub initial_family: Option<usize>,
    /// When removed work gave it the initial family. Work that began earlier does not change that.
    pub last_set_up: Option<f64>,
    pub setups: BTreeMap<(usize, usize), Fuzzy>,
    pub setup_waits_for_part: bool,
    pub breakdowns: Option<Breakdowns>,
}

/// When a machine or a resource is open.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct CalendarInput {
    pub shifts: Option<ShiftsInput>,
    pub downtime: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ShiftsInput {
    pub period: f64,
    pub open: Vec<(f64, f64)>,
}

/// How a machine fails. Only draws see it: the three scenarios do not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Breakdowns {
    /// The mean run time from one failure to the next.
    pub between: f64,
    /// By how much each failure lengthens the run.
    pub repair: Fuzzy,
}
