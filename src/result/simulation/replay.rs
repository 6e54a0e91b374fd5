use crate::evaluate::{Batch, Phase, Plan, Quantity, Scenarios, Slot, Timeline, makespan};
use crate::model::{ByJob, ByOperation, Shop};
use crate::time::{DRAWS, Instructions, LaneSet, Lanes, Ticks, Triple, Wide};

/// One time in each run of a batch.
pub(super) type Runs = Ticks<DRAWS>;

/// One plan under drawn durations, for a batch of runs at a time.
pub(super) struct Replay<'a> {
    shop: &'a Shop,
    slots: Vec<Slot<'a>>,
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
}

impl Scenarios for DrawnShop<'_> {
    type Time = Runs;

    #[inline(always)]
    fn shop(&self) -> &Shop {
        self.shop
    }

    #[inline(always)]
    fn value(&self, quantity: Quantity, range: Triple) -> Runs {
        // The shop holds its begun and frozen work itself, so its times are certain.
        match self.batch.duration::<Wide, true>(quantity, range) {
            Some(duration) => Ticks(duration.0),
            None => Runs::crisp(range.likely()),
        }
    }
}

impl<'a> Replay<'a> {
    pub fn new(shop: &'a Shop, plan: &'a Plan) -> Self {
        Self {
            shop,
            slots: plan.slots(shop).collect(),
            line: Timeline::new(shop),
            setup_time: Runs::ZERO,
            done: ByJob::new(),
            makespan: Runs::ZERO,
            critical: shop.by_operation(0),
        }
    }

    pub fn play(&mut self, drawn: &DrawnShop<'_>) {
        Instructions::best().run(
            #[inline(always)]
            || {
                self.time_all(drawn);
                self.mark_critical(drawn);
            },
        );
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
        for &slot in &self.slots {
            if let Some(setup) = drawn.play(slot, &mut self.line).setup_work {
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
        for &slot in self.slots.iter().rev() {
            let (mut setups, mut runs) = (0, self.critical[slot.operation]);
            if runs == 0 && slot.crew.iter().all(|&resource| awaited[resource] == 0) {
                continue;
            }
            let step = drawn.step(slot, &self.line);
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
            setups |= runs & step.waited_for(Phase::Run, step.setup.end);
            self.critical[slot.operation] = setups | runs;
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
                self.critical[predecessor] |=
                    waited_for(step.part_phase, drawn.departure(predecessor, end[predecessor]));
            }
        }
        for id in shop.begun.iter().map(|begun| begun.operation) {
            shop.any_crew(shop.first_mode(id))
                .iter()
                .for_each(|&it| self.critical[id] |= awaited[it]);
        }
    }
}
