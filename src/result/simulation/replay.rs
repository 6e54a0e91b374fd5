use super::replans::Replans;
use super::runs::Runs;
use crate::Objective;
use crate::evaluate::{Batch, Phase, Plan, Quantity, Scenarios, Slot, Timeline, makespan};
use crate::model::{ByJob, ByOperation, Feeder, OperationId, Shop};
use crate::time::{Instructions, LaneSet, Lanes, Ticks, Triple, Vector, Wide};

/// One plan under drawn durations, for a batch of runs at a time.
pub(super) struct Replay<'a> {
    shop: &'a Shop,
    slots: Vec<Slot<'a>>,
    replans: Option<Replans>,
    pub line: Timeline<Runs>,
    pub setup_time: Runs,
    pub done: ByJob<Runs>,
    pub makespan: Runs,
    /// For each operation, the runs in which it is critical.
    pub critical: ByOperation<LaneSet>,
}

/// The whole shop in one batch, on its own clock.
pub(super) struct DrawnShop<'a> {
    pub shop: &'a Shop,
    pub batch: Batch<'a>,
    /// See [`Replans::latest_turns`]. Empty if the orders are kept.
    latest_turns: ByOperation<Runs>,
}

impl Scenarios for DrawnShop<'_> {
    type Time = Runs;

    #[inline(always)]
    fn shop(&self) -> &Shop {
        self.shop
    }

    #[inline(always)]
    fn with_repairs(&self, slot: Slot<'_>, work: Runs) -> Runs {
        Ticks(self.batch.with_repairs(self.shop, slot, Vector(work.0)).0)
    }

    #[inline(always)]
    fn held_up_until(&self, operation: OperationId, free: Runs) -> Runs {
        self.latest_turns.get(operation).map_or(free, |&turn| free.earlier(turn))
    }

    #[inline(always)]
    fn value(&self, quantity: Quantity, range: Triple) -> Runs {
        // The shop holds its begun and frozen work itself, so its times are certain.
        match self.batch.duration::<Wide, true>(self.shop, quantity, range) {
            Some(duration) => Ticks(duration.0),
            None => Runs::crisp(range.likely()),
        }
    }
}

impl<'a> Replay<'a> {
    pub fn new(shop: &'a Shop, plan: &'a Plan, replan_every: Option<f64>) -> Self {
        Self {
            shop,
            replans: replan_every.map(|every| Replans::new(shop, every)),
            slots: plan.slots(shop).collect(),
            line: Timeline::new(shop),
            setup_time: Runs::ZERO,
            done: ByJob::new(),
            makespan: Runs::ZERO,
            critical: shop.by_operation(0),
        }
    }

    pub fn play<'b>(&mut self, batch: Batch<'b>) -> DrawnShop<'b>
    where
        'a: 'b,
    {
        let turns = self.replans.as_mut().map(|it| it.latest_turns(self.shop, batch, &self.slots));
        let drawn = DrawnShop { shop: self.shop, batch, latest_turns: turns.unwrap_or_default() };
        Instructions::best().run(
            #[inline(always)]
            || {
                self.time_all(&drawn);
                self.mark_critical(&drawn);
            },
        );
        self.replans.iter().for_each(|replans| replans.give_way(self.shop, batch, &mut self.done));
        drawn
    }

    /// The starts of the latest batch, which few callers need.
    pub fn starts(&self, drawn: &DrawnShop<'_>) -> ByOperation<Runs> {
        let mut start = self.line.end.clone();
        for begun in &self.shop.begun {
            start[begun.operation] = Runs::crisp(begun.start);
        }
        for &slot in &self.slots {
            start[slot.operation] = drawn.step(slot, &self.line).run.start;
        }
        start
    }

    #[inline(always)]
    fn time_all(&mut self, drawn: &DrawnShop<'_>) {
        drawn.rewind(&mut self.line);
        self.setup_time = Runs::ZERO;
        let counts_setups = drawn.shop().objective.has(Objective::SetupTime);
        for &slot in &self.slots {
            drawn.advance(slot, &mut self.line);
            if counts_setups && let Some(setup) = drawn.setup(slot) {
                self.setup_time = self.setup_time + setup;
            }
        }
        self.done = drawn.completions(&self.line.end);
        self.makespan = makespan(&self.done);
    }

    /// An operation is critical if it ends the plan, or if a critical one waited for it.
    #[inline(always)]
    fn mark_critical(&mut self, drawn: &DrawnShop<'_>) {
        let (shop, end) = (self.shop, &self.line.end);
        self.critical.fill(0);
        for (id, _) in shop.operations.iter_enumerated().filter(|(_, operation)| operation.ends_job)
        {
            self.critical[id] = drawn.departure(id, end[id]).where_at_least(self.makespan);
        }
        // The runs in which a critical operation waits for each resource's last holder.
        let mut awaited = shop.by_resource(0);
        // The runs in which one waits for each operation's first batch.
        let mut first_batches: ByOperation<_> = vec![0; self.line.first_batch.len()].into();
        for &slot in self.slots.iter().rev() {
            let (mut setups, mut runs) = (0, self.critical[slot.operation]);
            let first_batch = first_batches.get(slot.operation).copied().unwrap_or(0);
            if runs | first_batch == 0 && slot.crew.iter().all(|&resource| awaited[resource] == 0) {
                continue;
            }
            let step = drawn.step_unfed(slot, &self.line);
            let needs = shop
                .assignment_ids(slot.operation, slot.mode)
                .zip(shop.needs(slot.mode))
                .zip(slot.crew);
            let held = needs.filter_map(|((id, need), &resource)| {
                Some((id, resource, step.phases_held(need.during)?))
            });
            for (_, resource, (_, last)) in held.clone() {
                *if last == Phase::Setup { &mut setups } else { &mut runs } |= awaited[resource];
            }
            let is_early = shop.early_share(slot.operation, slot.mode).is_some();
            let ends = if is_early { runs } else { runs | first_batch };
            if shop.operations[slot.operation].is_fed {
                mark_feeders(drawn, slot, ends, &self.line, &mut self.critical);
            }
            // An end that waits for a last batch does not hang on the run's start.
            runs = ends & step.run.end.where_at_least(end[slot.operation]);
            runs |= if is_early { first_batch } else { 0 };
            setups |= runs & step.waited_for(Phase::Run, step.setup.end);
            self.critical[slot.operation] = setups | runs | ends;
            let waited_for = |phase, time| {
                (if phase == Phase::Setup { setups } else { runs }) & step.waited_for(phase, time)
            };
            for (assignment, resource, (first, _)) in held {
                awaited[resource] = waited_for(first, self.line.awaited[assignment]);
            }
            // Work that was over before now holds nothing up.
            if let Some(previous) = slot.previous.filter(|&it| end[it].lane(0) >= shop.now) {
                self.critical[previous] |= waited_for(Phase::Setup, end[previous]);
            }
            for &predecessor in &shop.predecessors[slot.operation] {
                let flows = shop.flow(predecessor, slot.operation).is_some();
                let marks = if flows { &mut first_batches } else { &mut self.critical };
                let delivery = drawn.delivery(predecessor, slot.operation, &self.line);
                marks[predecessor] |= waited_for(step.part_phase, delivery);
            }
        }
        for id in shop.begun.iter().map(|begun| begun.operation) {
            shop.any_crew(shop.first_mode(id))
                .iter()
                .for_each(|&it| self.critical[id] |= awaited[it]);
        }
        for id in shop.fed_while_running().rev() {
            let is_early = shop.early_share(id, shop.first_mode(id)).is_some();
            let ends = self.critical[id] | if is_early { 0 } else { first_batches[id] };
            mark_feeders(drawn, shop.slot_of_begun(id), ends, &self.line, &mut self.critical);
        }
        for id in shop.begun.iter().map(|begun| begun.operation) {
            self.critical[id] |= first_batches.get(id).copied().unwrap_or(0);
        }
    }
}

/// Of the `runs` in which an operation's end is critical, marks each feeder in those where its last
/// batch sets that end.
#[inline(never)]
fn mark_feeders(
    drawn: &DrawnShop<'_>,
    slot: Slot<'_>,
    runs: LaneSet,
    line: &Timeline<Runs>,
    critical: &mut ByOperation<LaneSet>,
) {
    for (number, feed) in drawn.shop.feeds_of(slot.operation) {
        if let Feeder::Operation(from) = feed.from {
            let done =
                drawn.after_last_batch(slot, drawn.last_batch(number, feed, &line.end), feed);
            critical[from] |= runs & done.where_at_least(line.end[slot.operation]);
        }
    }
}
