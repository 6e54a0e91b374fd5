//! One operation under every rule, in any lanes. Whatever needs a start or an end asks here.

use super::open_time::{OpenTime, Span};
use crate::During;
use crate::model::Calendar;
use crate::time::{DRAWS, LaneSet, Lanes, Share, Tick};

/// What an operation asks of its machine, in one mode, with one crew and behind one neighbour.
#[derive(Clone, Copy)]
pub(crate) struct Demand<'a, L> {
    pub conditions: Conditions<'a>,
    /// A setup whose high duration is 0 does not exist.
    pub setup: Option<L>,
    pub work: L,
}

/// The part of a demand that is the same in every scenario.
#[derive(Clone, Copy, Default)]
pub(crate) struct Conditions<'a> {
    /// When the machine and the resources of that phase are all open; `None` is always.
    pub setup_calendar: Option<&'a Calendar>,
    pub run_calendar: Option<&'a Calendar>,
    pub can_pause: bool,
    /// The run's high duration. What is drawn beyond it pauses, even if the rest cannot.
    pub high: Tick,
    pub setup_waits_for_part: bool,
}

/// When what an operation needs is there.
#[derive(Clone, Copy)]
pub(crate) struct Ready<L> {
    machine: L,
    arrival: L,
    /// The machine and the resources of the setup.
    for_setup: L,
    /// The part and the resources of the run.
    for_run: L,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Setup,
    Run,
}

/// An operation's times, and what it waited for.
#[derive(Clone, Copy)]
pub(crate) struct Step<L> {
    /// Without a setup, both ends are the time at which the machine was free.
    pub setup: Span<L>,
    pub run: Span<L>,
    /// The open time that the setup takes, if there is one.
    pub setup_work: Option<L>,
    /// The phase that waits for the part.
    pub part_phase: Phase,
    setup_ready: L,
    run_ready: L,
}

impl<L: Lanes> Ready<L> {
    #[inline(always)]
    pub fn new(machine: L, arrival: L) -> Self {
        Self { machine, arrival, for_setup: machine, for_run: arrival }
    }

    /// The machine is not free before then either.
    pub fn add_machine(&mut self, free: L) {
        (self.machine, self.for_setup) = (self.machine.later(free), self.for_setup.later(free));
    }

    /// Also waits for a resource that is free from then on.
    #[inline(always)]
    pub fn add(&mut self, during: During, free: L) {
        if during.covers_setup() {
            self.for_setup = self.for_setup.later(free);
        }
        if during.covers_run() {
            self.for_run = self.for_run.later(free);
        }
    }
}

#[inline(always)]
pub(crate) fn time_step<L: OpenTime>(demand: &Demand<'_, L>, ready: Ready<L>) -> Step<L> {
    let Conditions { setup_calendar, run_calendar, can_pause, setup_waits_for_part, .. } =
        demand.conditions;
    let (mut setup_ready, mut part_phase) = (ready.machine, Phase::Run);
    let mut setup = Span { start: ready.machine, end: ready.machine };
    if let Some(work) = demand.setup {
        setup_ready = ready.for_setup;
        if setup_waits_for_part {
            (setup_ready, part_phase) = (setup_ready.later(ready.arrival), Phase::Setup);
        }
        setup = occupy(setup_calendar, setup_ready, work, true);
    }
    let run_ready = ready.for_run.later(setup.end);
    let fitted = demand.conditions.fitted(demand.work);
    let mut run = occupy(run_calendar, run_ready, fitted, can_pause);
    if L::COUNT == DRAWS && !can_pause && fitted != demand.work {
        run.end = overrun(run_calendar, &run.end, &(demand.work - fitted));
    }
    Step { setup, run, setup_work: demand.setup, part_phase, setup_ready, run_ready }
}

/// When a `share` of a run is done that may begin at `ready`. Few shops send batches ahead, so this
/// stays out of the kernels.
#[inline(never)]
pub(crate) fn share_done<L: OpenTime>(
    conditions: Conditions<'_>,
    ready: L,
    work: L,
    share: Share,
) -> L {
    let (part, Conditions { run_calendar, can_pause, .. }) = (share.of(work), conditions);
    // Work that cannot pause begins only where all of it fits.
    let fitted = if can_pause { part } else { conditions.fitted(work) };
    let within = part.earlier(fitted);
    let end = occupy(run_calendar, ready, fitted, can_pause).end - (fitted - within);
    if within == part { end } else { overrun(run_calendar, &end, &(part - within)) }
}

impl Conditions<'_> {
    /// As much of the run's `work` as keeps to `can_pause`. Only draws can be above high.
    #[inline(always)]
    fn fitted<L: Lanes>(&self, work: L) -> L {
        if L::COUNT == DRAWS && !self.can_pause { work.earlier(L::crisp(self.high)) } else { work }
    }
}

/// The end of `work` that may pause.
#[inline(never)]
fn overrun<L: OpenTime>(calendar: Option<&Calendar>, ready: &L, work: &L) -> L {
    occupy(calendar, *ready, *work, true).end
}

/// Fits `work` into open time from `ready` on.
#[inline(always)]
pub(crate) fn occupy<L: OpenTime>(
    calendar: Option<&Calendar>,
    ready: L,
    work: L,
    can_pause: bool,
) -> Span<L> {
    match calendar {
        Some(calendar) => L::fit(calendar, ready, work, can_pause),
        None => Span { start: ready, end: ready + work },
    }
}

/// The first and the last phase that hold a resource. Without a setup, a setter is not held.
#[inline(always)]
pub(crate) fn phases_held(during: During, has_setup: bool) -> Option<(Phase, Phase)> {
    match (during.covers_setup() && has_setup, during.covers_run()) {
        (true, true) => Some((Phase::Setup, Phase::Run)),
        (true, false) => Some((Phase::Setup, Phase::Setup)),
        (false, true) => Some((Phase::Run, Phase::Run)),
        (false, false) => None,
    }
}

impl<L: Lanes> Step<L> {
    #[inline(always)]
    pub fn span(&self, phase: Phase) -> Span<L> {
        match phase {
            Phase::Setup => self.setup,
            Phase::Run => self.run,
        }
    }

    #[inline(always)]
    pub fn phases_held(&self, during: During) -> Option<(Phase, Phase)> {
        phases_held(during, self.setup_work.is_some())
    }

    /// When a resource is free again that was `free` before.
    #[inline(always)]
    pub fn release(&self, during: During, free: L) -> L {
        match self.phases_held(during) {
            Some((_, last)) => self.span(last).end,
            None => free,
        }
    }

    /// When the last of all that the phase waits for was there. The run waits for the setup's end.
    #[inline(always)]
    pub fn ready(&self, phase: Phase) -> L {
        match phase {
            Phase::Setup => self.setup_ready,
            Phase::Run => self.run_ready,
        }
    }

    /// The lanes in which nothing that the phase waits for came later than `time`.
    #[inline(always)]
    pub fn waited_for(&self, phase: Phase, time: L) -> LaneSet {
        time.where_at_least(self.ready(phase))
    }
}
