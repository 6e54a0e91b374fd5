//! How late each operation may start: a pass backwards through the plan, in the high scenario.

use crate::Schedule;
use crate::evaluate::{Scenarios, Slot, occupy};
use crate::model::{ByMachine, ByOperation, ByResource, Calendar, Feeder, Id, OperationId, Shop};
use crate::time::{Lanes, Tick, Triple};

/// Later than any limit, and safe to subtract from.
const NO_LIMIT: Tick = Tick::MAX / 2;

/// The latest times that harm no job, by the operations that the pass has seen.
struct Latest<'a> {
    shop: &'a Shop,
    end: ByOperation<Tick>,
    first_batch: ByOperation<Tick>,
    machine_free: ByMachine<Tick>,
    resource_free: ByResource<Tick>,
}

/// The last time from `known` up to `most` that is `in_time`, which is true of `known`.
fn last_time(mut known: Tick, mut most: Tick, in_time: impl Fn(Triple) -> bool) -> Tick {
    // Without closed time on the way, the first try is right.
    let mut trial = most;
    while known < most {
        if in_time(Triple::crisp(trial)) {
            known = trial
        } else {
            most = trial - 1
        }
        trial = most - (most - known) / 2;
    }
    known
}

fn last_start(
    calendar: Option<&Calendar>,
    work: Triple,
    can_pause: bool,
    (known, end): (Tick, Tick),
) -> Tick {
    last_time(known, end - work.high(), |time| {
        occupy(calendar, time, work, can_pause).end.high() <= end
    })
}

impl Schedule<'_> {
    /// For each operation, by number, the latest start of its run that makes no job later than its due
    /// date, or than it already is. The orders are kept, and durations take their high values. `None`
    /// for work that has begun, and for all if no job has a due date.
    pub fn start_by(self) -> Vec<Option<f64>> {
        let (shop, line) = (self.shop(), &self.timing().line);
        let (jobs, mut all) = (self.instance().jobs.items(), vec![None; shop.len()]);
        if jobs.iter().any(|job| job.due.is_some()) {
            let (scale, done) = (shop.scale, shop.completions(&line.end));
            let limit = |id: OperationId| {
                let operation = &shop.operations[id];
                let due = jobs[operation.job.index()].due.map(|due| {
                    let ticks = scale.ticks(due.clamp(-scale.farthest(), scale.farthest()));
                    ticks - Tick::from(scale.value(ticks) > due)
                });
                let limit = done[operation.job].high().max(due.unwrap_or(Tick::MIN));
                if operation.ends_job { limit - operation.wait.high() } else { NO_LIMIT }
            };
            let mut latest = Latest {
                shop,
                end: shop.ids().map(limit).collect(),
                first_batch: shop.by_operation(NO_LIMIT),
                machine_free: shop.by_machine(NO_LIMIT),
                resource_free: shop.by_resource(NO_LIMIT),
            };
            for slot in self.ranked().plan.slots(shop).collect::<Vec<_>>().into_iter().rev() {
                let step = shop.step(slot, line);
                let start = latest.pass(slot, [step.setup.start.high(), step.run.start.high()]);
                all[slot.operation.index()] = Some(scale.value(start));
            }
        }
        self.solution.by_number(all, None)
    }

    /// `None` where the column would be empty, so that a table leaves it out.
    pub(crate) fn start_by_column(&self) -> Option<Vec<Option<f64>>> {
        Some(self.start_by()).filter(|all| all.iter().any(Option::is_some))
    }
}

impl Latest<'_> {
    /// Gives the latest start of the run, and passes that on to all that the operation waits for.
    /// `planned` are the starts of its setup and its run.
    fn pass(&mut self, slot: Slot<'_>, planned: [Tick; 2]) -> Tick {
        let (shop, id, demand) = (self.shop, slot.operation, self.shop.demand(slot));
        let (machine, conditions) = (shop.mode(slot.mode).machine, demand.conditions);
        let crew = || shop.needs(slot.mode).iter().map(|need| need.during).zip(slot.crew);
        let held = crew().filter(|it| it.0.covers_run()).map(|it| self.resource_free[*it.1]);
        let mut end = held.fold(self.end[id].min(self.machine_free[machine]), Tick::min);
        if shop.early_share(id, slot.mode).is_none() {
            end = end.min(self.first_batch[id]);
        }
        let run = last_start(
            conditions.run_calendar,
            demand.work,
            conditions.can_pause,
            (planned[1], end),
        );
        let run = last_time(planned[1], run, |time| {
            shop.first_batch(slot, time, time).high() <= self.first_batch[id]
        });
        let setup = demand.setup.map(|work| {
            let held = crew().filter(|it| it.0.covers_setup()).map(|it| self.resource_free[*it.1]);
            last_start(
                conditions.setup_calendar,
                work,
                true,
                (planned[0], held.fold(run, Tick::min)),
            )
        });
        self.machine_free[machine] = setup.unwrap_or(run);
        for (during, &resource) in crew() {
            let first_phase = setup.filter(|_| during.covers_setup());
            let free = first_phase.or(during.covers_run().then_some(run));
            free.into_iter().for_each(|free| self.resource_free[resource] = free);
        }
        let arrival = setup.filter(|_| conditions.setup_waits_for_part).unwrap_or(run);
        for &from in &shop.predecessors[id] {
            let times =
                if shop.flow(from, id).is_some() { &mut self.first_batch } else { &mut self.end };
            times[from] = times[from].min(arrival - shop.operations[from].wait.high());
        }
        for (_, feed) in shop.feeds_of(id) {
            let Feeder::Operation(from) = feed.from else { continue };
            let in_time = |out| shop.after_last_batch(slot, out, feed).high() <= end;
            let out = last_time(planned[1], end, in_time);
            self.end[from] = self.end[from].min(out - shop.operations[from].wait.high());
        }
        run
    }
}
