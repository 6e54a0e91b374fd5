//! Which work downtime keeps from being frozen.
//!
//! Frozen work comes before all else on its machine and its resources. Behind a breakdown it would
//! wait beside an idle twin, and keep the rest of the shop waiting too.

use crate::evaluate::{Phase, Scenarios, Slot, Timeline, play_fixed};
use crate::model::{ByMachine, Calendar, MachineId, OperationId, ResourceId, Settled, Shop};
use crate::time::{Tick, Triple};

/// The begun and the frozen work so far, in the likely scenario.
pub(super) struct Floor<'a> {
    shop: &'a Shop,
    line: Timeline<Triple>,
    last: ByMachine<Option<OperationId>>,
    /// The end of the hours to freeze, in the host's unit.
    until: f64,
    /// The operations that downtime holds up beyond those hours.
    stuck: Vec<OperationId>,
}

/// The first downtime in a stretch of time: when it bites, and when it ends.
pub(super) fn downtime(calendar: Option<&Calendar>, from: Tick, to: Tick) -> Option<(Tick, Tick)> {
    let all = calendar?.downtime();
    let &(begin, end) = all.get(all.partition_point(|stretch| stretch.1 <= from))?;
    (begin < to && from < to).then_some((begin.max(from), end))
}

impl<'a> Floor<'a> {
    pub fn new(shop: &'a Shop, until: f64) -> Self {
        let (line, last) = (play_fixed(shop).0, shop.last_fixed());
        let mut floor = Self { shop, line, last, until, stuck: Vec::new() };
        for begun in &shop.begun {
            let end = floor.line.end[begun.operation].likely();
            let met = floor.downtime_of(shop.slot_of_begun(begun.operation), shop.now, end);
            floor.stuck.extend(met.filter(|it| floor.is_beyond(it.1)).map(|_| begun.operation));
        }
        floor
    }

    /// Adds the operation to the frozen work, unless it should be planned anew.
    pub fn takes(&mut self, Settled { operation, mode, crew }: &Settled) -> bool {
        let (shop, machine) = (self.shop, self.shop.mode(*mode).machine);
        let slot = Slot { operation: *operation, mode: *mode, previous: self.last[machine], crew };
        if shop.predecessors[slot.operation].iter().any(|it| self.stuck.contains(it)) {
            return false;
        }
        // Behind stuck work it waits for the same downtime, though it would run only after that.
        let step = shop.try_next(slot, &self.line);
        let is_behind_stuck = slot.previous.is_some_and(|it| self.stuck.contains(&it));
        let first_phase = if step.setup_work.is_some() { Phase::Setup } else { Phase::Run };
        let from = if is_behind_stuck { shop.now } else { step.ready(first_phase).likely() };
        if let Some((bites, ends)) = self.downtime_of(slot, from, step.run.end.likely()) {
            let is_long = self.is_beyond(ends);
            let holds_what_works = self.calendars(machine, crew).any(|it| is_up(it, bites));
            if self.has_other_way(slot.operation, bites) || (is_long && holds_what_works) {
                return false;
            }
            self.stuck.extend(is_long.then_some(slot.operation));
        }
        shop.play(slot, &mut self.line);
        self.last[machine] = Some(slot.operation);
        true
    }

    fn is_beyond(&self, time: Tick) -> bool {
        self.shop.scale.value(time) > self.until
    }

    fn calendars(
        &self,
        machine: MachineId,
        crew: &[ResourceId],
    ) -> impl Iterator<Item = Option<&'a Calendar>> {
        let shop = self.shop;
        let of_crew = crew.iter().map(move |&it| shop.resources[it].calendar.as_deref());
        of_crew.chain([shop.machines[machine].calendar.as_deref()])
    }

    /// Of the downtime that the slot's machine and crew meet first, the one that ends last.
    fn downtime_of(&self, slot: Slot<'_>, from: Tick, to: Tick) -> Option<(Tick, Tick)> {
        let calendars = self.calendars(self.shop.mode(slot.mode).machine, slot.crew);
        calendars.filter_map(|it| downtime(it, from, to)).max_by_key(|stretch| stretch.1)
    }

    /// Whether some mode has a machine and a crew that are all up at this time.
    fn has_other_way(&self, operation: OperationId, time: Tick) -> bool {
        let shop = self.shop;
        shop.mode_ids(operation).any(|mode| {
            let is_down = |it: ResourceId| !is_up(shop.resources[it].calendar.as_deref(), time);
            let crew = shop.choose_crew(mode, |_, it| is_down(it).into());
            self.calendars(shop.mode(mode).machine, &crew).all(|it| is_up(it, time))
        })
    }
}

fn is_up(calendar: Option<&Calendar>, time: Tick) -> bool {
    downtime(calendar, time, time + 1).is_none()
}
