//! The loads of machines and of resources in one form, in all and by day.

use super::measure::{Measure, rounded};
use super::periods::{DAY, Periods};
use crate::Instance;
use crate::evaluate::{Phase, Scenarios, Span};
use crate::model::{Calendar, Id};
use crate::sort::Sort;
use crate::text::natural_order;
use crate::time::{Lanes, Tick, Triple};
use crate::{Fuzzy, Schedule};

/// A longer plan has its loads by the week.
const MOST_DAYS: u32 = 45;
/// Without a clock there are no days, and the plan is cut into about this many periods.
const PERIODS: u32 = 12;

pub(super) struct Load<'a> {
    pub name: &'a str,
    pub is_resource: bool,
    pub work: Fuzzy,
    pub setups: Fuzzy,
    pub utilization: f64,
}

/// The machines, and then the resources. The load of a post's workers is that of the post.
pub(super) fn in_all(schedule: Schedule<'_>) -> Vec<Load<'_>> {
    without_workers_of_posts(schedule.instance(), of_each(schedule).into_iter())
}

fn without_workers_of_posts<T>(instance: &Instance, all: impl Iterator<Item = T>) -> Vec<T> {
    let post = |index: usize| instance.post_of(index.checked_sub(instance.machines.len())?);
    all.enumerate().filter(|it| post(it.0).is_none()).map(|it| it.1).collect()
}

fn of_each(schedule: Schedule<'_>) -> Vec<Load<'_>> {
    let instance = schedule.instance();
    let machines =
        schedule.machines().into_iter().map(|it| (false, it.work, it.setups, it.utilization));
    let resources =
        schedule.resources().into_iter().map(|it| (true, it.work, it.setups, it.utilization));
    let names = instance.machines.names().iter().chain(instance.resources.names());
    let loads = machines.chain(resources).zip(names);
    loads
        .map(|((is_resource, work, setups, utilization), name)| Load {
            name,
            is_resource,
            work,
            setups,
            utilization,
        })
        .collect()
}

/// The likely scenario from now until its makespan, period by period.
pub(super) struct Profile<'a> {
    /// What a period is called: a day, a week, or just a period.
    pub period: &'static str,
    /// Each period's first day, or its two ends.
    pub labels: Vec<String>,
    /// The machines by name, and then the resources.
    pub rows: Vec<(Load<'a>, Vec<Occupancy>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Occupancy {
    /// With work and setups.
    pub busy: f64,
    pub open: f64,
}

impl Occupancy {
    /// `None` while it is closed.
    pub fn share(self) -> Option<f64> {
        (self.open > 0.0).then(|| self.busy / self.open)
    }
}

impl<'a> Profile<'a> {
    pub fn of(schedule: Schedule<'a>) -> Self {
        let (shop, (period, labels, periods)) = (schedule.shop(), periods(schedule));
        let bounds: Vec<_> =
            periods.bounds.iter().map(|&time| shop.scale.ticks(time).max(shop.now)).collect();
        let calendars = shop.machines.iter().map(|it| &it.calendar);
        let calendars = calendars.chain(shop.resources.iter().map(|it| &it.calendar));
        let rows = calendars.zip(busy_times(schedule, &bounds)).map(|(calendar, busy)| {
            let cells = bounds.windows(2).zip(busy).map(|(ends, busy)| Occupancy {
                busy: shop.scale.value(busy),
                open: shop.scale.value(Calendar::open_time(calendar.as_deref(), ends[0], ends[1])),
            });
            cells.collect()
        });
        let mut rows =
            without_workers_of_posts(schedule.instance(), of_each(schedule).into_iter().zip(rows));
        rows.arrange_by_key(|(load, _)| (load.is_resource, natural_order(load.name)));
        Self { period, labels, rows }
    }
}

fn periods(schedule: Schedule<'_>) -> (&'static str, Vec<String>, Periods) {
    let (instance, last) = (schedule.instance(), schedule.makespan().likely);
    // Time before the first work may be decades, in a shop that counts from 1970 and has no now.
    let starts =
        schedule.operations().into_iter().map(|it| it.setup.map_or(it.start, |it| it.start));
    let first = starts.map(|start| start.likely).fold(last, f64::min).max(instance.now);
    if last <= first {
        return ("period", Vec::new(), Periods { bounds: Vec::new(), seconds: None });
    }
    let dated = instance.clock().and_then(|clock| {
        let is_short = (last - first) * clock.unit.seconds() <= f64::from(MOST_DAYS) * DAY;
        let shortest = if is_short { DAY } else { 7.0 * DAY };
        let periods = Periods::on_clock(clock, [first, last], MOST_DAYS, shortest)?;
        let day = |(from, _)| Some(Measure::of_times(instance).day(clock.date_at(from).ok()?));
        let labels = periods.stretches().map(day).collect::<Option<_>>()?;
        let period = match periods.seconds? / DAY {
            1.0 => "day",
            7.0 => "week",
            _ => "period",
        };
        Some((period, labels, periods))
    });
    dated.unwrap_or_else(|| {
        let periods = Periods::of_numbers(first, last, PERIODS);
        let label = |(from, to)| format!("{} to {}", rounded(from), rounded(to));
        ("period", periods.stretches().map(label).collect(), periods)
    })
}

/// For each machine and then each resource, its busy ticks between each bound and the next.
fn busy_times(schedule: Schedule<'_>, bounds: &[Tick]) -> Vec<Vec<Tick>> {
    let (shop, plan, line) = (schedule.shop(), &schedule.ranked().plan, &schedule.timing().line);
    let machines = shop.machines.len();
    let mut busy = vec![vec![0; bounds.len().saturating_sub(1)]; machines + shop.resources.len()];
    let mut add = |row: usize, span: Span<Triple>, calendar: Option<&Calendar>| {
        for (sum, ends) in busy[row].iter_mut().zip(bounds.windows(2)) {
            let (from, to) = (span.start.likely().max(ends[0]), span.end.likely().min(ends[1]));
            *sum += if from < to { Calendar::open_time(calendar, from, to) } else { 0 };
        }
    };
    for operation in shop.begun.iter().map(|begun| begun.operation) {
        let (mode, crew) = (plan.modes[operation], plan.crew(shop, operation));
        let span = Span { start: Triple::crisp(shop.now), end: line.end[operation] };
        let rows = crew.iter().map(|it| machines + it.index());
        for row in rows.chain([shop.mode(mode).machine.index()]) {
            add(row, span, shop.calendars(mode, crew)[1]);
        }
    }
    for setup in &shop.setups_under_way {
        let span = Span { start: Triple::crisp(shop.now), end: line.set_up[setup.machine] };
        for row in setup.crew.iter().map(|it| machines + it.index()).chain([setup.machine.index()])
        {
            add(row, span, setup.calendar.as_deref());
        }
    }
    for slot in plan.slots(shop) {
        let (step, calendars) = (shop.step(slot, line), shop.calendars(slot.mode, slot.crew));
        for (phase, calendar) in [Phase::Setup, Phase::Run].into_iter().zip(calendars) {
            let held =
                shop.needs(slot.mode).iter().zip(slot.crew).filter(|(need, _)| match phase {
                    Phase::Setup => need.during.covers_setup(),
                    Phase::Run => need.during.covers_run(),
                });
            let rows = held.map(|(_, it)| machines + it.index());
            for row in rows.chain([shop.mode(slot.mode).machine.index()]) {
                add(row, step.span(phase), calendar);
            }
        }
    }
    busy
}
