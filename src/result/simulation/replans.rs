//! What replanning does to a simulated run.
//!
//! With the orders kept, one long repair holds up all that is planned behind it, for the rest of the
//! plan. A replan puts other work first. So each run is first played without its single upsets: every
//! duration takes its mean for that run's common factor, a slowness that no replan cures. In the real
//! run, an operation then waits for its machine and resources only until the next replan after that.
//! The delays of its own job reach it in full.

use super::runs::Runs;
use crate::Objective;
use crate::evaluate::{Batch, Quantity, Scenarios, Slot, Timeline, makespan, occupy};
use crate::model::{ByJob, ByMachine, ByOperation, Shop};
use crate::time::{DrawnLanes, FloatLanes, Lanes, PricedLanes, Tick, Ticks, Triple, Vector, Wide};

/// Replans let a job wait for others: by a share of its slack if it is early, and of its lateness if
/// it is late. These are each share's median and standard deviation, as found in lived weeks.
const OF_SLACK: [f64; 2] = [0.1, 0.6];
const OF_LATENESS: [f64; 2] = [0.0, 0.2];
/// The share of the open time between two replans for which work waits. The next replan is half of
/// that time away on average.
const PATIENCE: f64 = 0.5;

pub(super) struct Replans {
    first: Tick,
    /// For each machine, the open time until a replan has put other work first.
    patience: ByMachine<Tick>,
    line: Timeline<Runs>,
}

/// The runs without their single upsets.
struct Smooth<'a> {
    shop: &'a Shop,
    batch: Batch<'a>,
    /// For each machine, the time of repairs for each tick of work.
    repairs: ByMachine<f32>,
}

impl Scenarios for Smooth<'_> {
    type Time = Runs;

    fn shop(&self) -> &Shop {
        self.shop
    }

    /// The shop holds its begun and frozen work itself, so only durations are uncertain.
    fn value(&self, _: Quantity, range: Triple) -> Runs {
        if range.is_crisp() {
            return Runs::crisp(range.likely());
        }
        Ticks(Wide::from_floats(self.batch.usual(range)).0)
    }

    fn with_repairs(&self, slot: Slot<'_>, work: Runs) -> Runs {
        let share = self.repairs[self.shop.mode(slot.mode).machine];
        work + Ticks(Wide::from_floats(Vector(work.0).floats().times(share)).0)
    }
}

impl Replans {
    /// `every` is in the host's unit.
    pub fn new(shop: &Shop, every: f64) -> Self {
        let every = (every * shop.scale.per_unit()).min(1e17) as Tick;
        let open = shop
            .machines
            .iter()
            .map(|it| it.calendar.as_ref().map_or(every, |it| it.open_within(every)));
        Self {
            first: shop.now + every,
            patience: open.map(|it| (PATIENCE * it as f64) as Tick).collect(),
            line: Timeline::new(shop),
        }
    }

    /// For each operation, the time after which no other job's work holds it up.
    pub fn latest_turns(
        &mut self,
        shop: &Shop,
        batch: Batch<'_>,
        slots: &[Slot<'_>],
    ) -> ByOperation<Runs> {
        let repairs =
            shop.machines.iter().map(|it| it.failures.map_or(0.0, |it| batch.usual_repairs(&it)));
        let (smooth, line) = (Smooth { shop, batch, repairs: repairs.collect() }, &mut self.line);
        let mut turns = shop.by_operation(Runs::ZERO);
        smooth.rewind(line);
        for &slot in slots {
            let machine = shop.mode(slot.mode).machine;
            let free = slot
                .crew
                .iter()
                .fold(smooth.machine_free(slot, line), |time, &it| time.later(line.free[it]));
            let (calendar, patience) =
                (shop.machines[machine].calendar.as_deref(), self.patience[machine]);
            let turn = occupy(calendar, free, Runs::crisp(patience), true).end;
            turns[slot.operation] = turn.later(Runs::crisp(self.first));
            smooth.play(slot, line);
        }
        turns
    }

    /// Where only lateness costs, a replan lets some jobs wait for others. Which, no plan can tell.
    pub fn give_way(&self, shop: &Shop, batch: Batch<'_>, done: &mut ByJob<Runs>) {
        let has = |term| shop.objective.has(term);
        if has(Objective::FlowTime) || !(has(Objective::Tardiness) || has(Objective::LateJobs)) {
            return;
        }
        let last = makespan(done);
        for ((id, job), done) in shop.jobs.iter_enumerated().zip(done) {
            let slack = job.due.map_or(last, |due| last.earlier(Runs::crisp(due))) - *done;
            let luck = batch.luck_in_replans(id);
            let spent = Runs::from_fn(|lane| {
                let slack = slack.lane(lane) as f64;
                let [median, deviation] = if slack > 0.0 { OF_SLACK } else { OF_LATENESS };
                let share = median + deviation * f64::from(luck.0[lane]);
                (share.clamp(0.0, 1.0) * slack.abs()) as Tick
            });
            // What ends soon after the first replan is mostly under way by then.
            *done = *done + spent.earlier(*done - Runs::crisp(self.first)).later(Runs::ZERO);
        }
    }
}
