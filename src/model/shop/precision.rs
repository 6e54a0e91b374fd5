//! Chooses the tick: fine enough to hold every decimal given, coarse enough for every time.

use crate::model::instance::{CalendarInput, MachineInput, ModeInput, Reported};
use crate::time::{Decimal, Scale, Tick};
use crate::{Distribution, Error, Instance, Result};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Resolution {
    /// As coarse as the input allows, so that a search can use narrow integers.
    Exact,
    /// As fine as fits, for durations drawn between the given ones.
    Finest,
    /// Fine enough for a search on such durations, and no finer.
    Drawn,
}

pub(super) struct Precision {
    pub scale: Scale,
    /// No time of any schedule is later.
    pub horizon: f64,
    /// The horizon holds only if calendars that meet do so for at least this long.
    pub least_overlap: f64,
}

/// Input that has more digits than fit is rounded only if a tick is below one of these shares.
const SHARE_OF_LONGEST_DURATION: f64 = 1e-9;
const SHARE_OF_CLOCK: f64 = 1e-13;
/// For draws and for shares of durations, a typical duration should have this many ticks.
const TICKS_PER_DURATION: Tick = 1_000;
/// Shares of the longest period: see [`period_and_overlap`].
const FINEST_STEP: f64 = 1e-6;
const SLIVER: f64 = 1e-4;
/// A run has at most so many failures, and so many more for each that is to be expected.
const MOST_FAILURES: [f64; 2] = [8.0, 2.0];

pub(super) fn for_times(instance: &Instance, resolution: Resolution) -> Result<Precision> {
    let mut survey = Survey { distribution: instance.distribution, ..Survey::default() };
    survey.time(instance.now);
    instance
        .jobs
        .items()
        .iter()
        .filter_map(|job| job.release)
        .for_each(|release| survey.time(release));
    instance.operations.iter().filter_map(|it| it.not_before).for_each(|time| survey.time(time));
    let clock = survey.farthest;
    instance.resources.items().iter().for_each(|calendar| survey.calendar(calendar));
    let (period, least_overlap) = period_and_overlap(instance);
    let paces: Vec<_> =
        instance.machines.items().iter().map(|machine| survey.machine(machine)).collect();
    let pace_of = |machine: usize, is_shared: bool| match paces[machine] {
        own if is_shared => Pace { period, open: least_overlap, ..own },
        own => own,
    };
    let (mut busy, mut share_places) = (0.0, [0; 2]);
    for operation in &instance.operations {
        let mut modes = operation.modes.as_slice();
        let running;
        if let Some(progress) = &operation.progress {
            survey.time(progress.start);
            match progress.state {
                Reported::Finished { end } => survey.time(end),
                Reported::Running { remaining } => {
                    running = [ModeInput::new(progress.machine, remaining)];
                    modes = &running;
                }
            }
        }
        if let Some(interruption) = &operation.interruption {
            interruption.place.into_iter().for_each(|(_, start)| survey.time(start));
        }
        if let Some(((machine, _), setup)) = operation.place().zip(operation.setup_remaining()) {
            let is_shared = period > 0.0 && !operation.reported_resources().is_empty();
            busy += pace_of(machine, is_shared).elapsed(survey.duration(setup));
        }
        let shares = [operation.left(), operation.send_ahead.unwrap_or(1.0)];
        for (places, share) in share_places.iter_mut().zip(shares) {
            *places = Decimal::of(share).places.max(*places);
        }
        let holds = operation.progress.as_ref().is_some_and(|it| !it.resources.is_empty());
        let elapsed = modes.iter().map(|mode| {
            pace_of(mode.machine, period > 0.0 && (holds || !mode.needs().is_empty()))
                .elapsed(survey.duration(mode.duration) + survey.duration(mode.setup()))
        });
        busy += elapsed.fold(0.0, f64::max) + survey.duration(operation.wait_after);
    }
    let horizon = (survey.farthest + busy).ceil() + 1.0;
    let places = survey.places;
    for due in instance.jobs.items().iter().filter_map(|job| job.due) {
        survey.time(due.min(horizon));
    }
    // A promise that comes back as a due date has many digits. They change no time of a schedule,
    // and would push the draws out of their narrow lanes.
    if resolution == Resolution::Drawn {
        survey.places = places;
    }
    let magnitude = horizon.max(survey.farthest);
    let needed = Scale { places: survey.places };
    let negligible = (survey.longest * SHARE_OF_LONGEST_DURATION).max(clock * SHARE_OF_CLOCK);
    match Scale::finest(magnitude) {
        Some(finest) if finest >= needed || finest.value(1) <= negligible => {
            let mut scale = finest.min(needed);
            // Two places short of the finest, every time is still exact as a double.
            let most = finest.places.saturating_sub(2);
            let is_coarse =
                |places| Scale { places }.ticks(typical_duration(instance)) < TICKS_PER_DURATION;
            let wanted = match resolution {
                // A share of a duration has the places of both.
                Resolution::Exact => most.min(scale.places + share_places[0] + share_places[1]),
                Resolution::Drawn | Resolution::Finest => most,
            };
            while scale.places < wanted
                && (resolution == Resolution::Finest || is_coarse(scale.places))
            {
                scale.places += 1;
            }
            Ok(Precision { scale, horizon, least_overlap })
        }
        _ => Err(Error::too_large(format!(
            "times may reach {magnitude:e} and have {} decimal places, which is more than the 17 \
             digits that are kept: round the values, or bring far dates closer",
            survey.places
        ))),
    }
}

/// The lower quartile of the high durations that are not zero.
fn typical_duration(instance: &Instance) -> f64 {
    let highs = instance.operations.iter().map(|operation| operation.modes[0].duration.high);
    let mut highs: Vec<_> = highs.filter(|&high| high > 0.0).collect();
    let quartile = highs.len() / 4;
    if highs.is_empty() { 0.0 } else { *highs.select_nth_unstable_by(quartile, f64::total_cmp).1 }
}

/// The longest period of any shifts, and a length that no stretch is below in which several meet.
/// That is the step that all their begins and ends lie on. Values such as 7⅓ lie on no useful one,
/// and a sliver of shared time is then an error of rounding.
fn period_and_overlap(instance: &Instance) -> (f64, f64) {
    let machines = instance.machines.items().iter().map(|machine| &machine.calendar);
    let all = machines.chain(instance.resources.items()).filter_map(|it| it.shifts.as_ref());
    let period = all.clone().map(|shifts| shifts.period).fold(0.0, f64::max);
    let scale = Scale::within(period, 1e14).unwrap_or(Scale { places: 0 });
    let ends = all.flat_map(|it| it.open.iter().flat_map(|&(begin, end)| [begin, end, it.period]));
    let step = scale.value(ends.map(|end| scale.ticks(end)).fold(0, num_integer::gcd));
    (period, if step >= period * FINEST_STEP { step } else { period * SLIVER })
}

#[derive(Default)]
struct Survey {
    places: usize,
    farthest: f64,
    longest: f64,
    distribution: Distribution,
}

/// An upper bound on the clock time that work takes on a machine, downtime aside.
#[derive(Clone, Copy)]
struct Pace {
    changeover: f64,
    /// In each period, 0 without shifts, it is open for at least so long.
    period: f64,
    open: f64,
    /// The mean run time between failures, and the longest repair.
    failures: Option<(f64, f64)>,
}

impl Pace {
    /// A setup and the work may each wait most of a period for the machine to open.
    fn elapsed(self, work: f64) -> f64 {
        let repairs = self.failures.map_or(0.0, |(between, repair)| {
            (MOST_FAILURES[0] + MOST_FAILURES[1] * work / between) * repair
        });
        (work + repairs + self.changeover) * (self.period / self.open).max(1.0) + 2.0 * self.period
    }
}

impl Survey {
    fn time(&mut self, time: f64) {
        self.places = self.places.max(Decimal::of(time).places);
        self.farthest = self.farthest.max(time.abs());
    }

    /// Returns the longest that it may be drawn.
    fn duration(&mut self, duration: crate::Fuzzy) -> f64 {
        for part in duration.parts() {
            self.places = self.places.max(Decimal::of(part).places);
        }
        self.longest = self.longest.max(duration.high);
        self.distribution.longest(duration)
    }

    fn calendar(&mut self, calendar: &CalendarInput) {
        let open = calendar.shifts.iter().flat_map(|shifts| &shifts.open);
        for &(begin, end) in calendar.downtime.iter().chain(open) {
            self.time(begin);
            self.time(end);
        }
        calendar.shifts.iter().for_each(|shifts| self.time(shifts.period));
    }

    fn machine(&mut self, machine: &MachineInput) -> Pace {
        let changeover =
            machine.setups.values().map(|&setup| self.duration(setup)).fold(0.0, f64::max);
        self.calendar(&machine.calendar);
        let failures =
            machine.breakdowns.map(|it| (it.between, self.distribution.longest(it.repair)));
        let Some(shifts) = &machine.calendar.shifts else {
            return Pace { changeover, period: 0.0, open: 1.0, failures };
        };
        let open = shifts.open.iter().map(|(begin, end)| end - begin).fold(0.0, f64::max);
        Pace { changeover, period: shifts.period, open, failures }
    }
}
