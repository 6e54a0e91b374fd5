//! Gives a moved operation its resources, and a place in each one's order.

use super::mover::Mover;
use crate::During;
use crate::evaluate::{Scenarios, Slot, Span};
use crate::model::{AssignmentId, Crew, Id, ModeId, OperationId, ResourceId};
use crate::search::anneal::state::Source;
use crate::search::parameters::tuning::{CREWS_OF_NEIGHBOURS, RIVALS};
use crate::search::start::lost_time;
use crate::time::{Lanes, PricedLanes, Tick, Triple};

/// When an operation would like to have its resources, in the typical lane.
#[derive(Clone, Copy)]
pub(crate) struct WantedInterval {
    setup_at: Tick,
    setup: Tick,
    run_at: Tick,
    work: Tick,
}

impl WantedInterval {
    pub fn end(self) -> Tick {
        self.run_at + self.work
    }

    /// From when, and for how much open time.
    pub fn of(self, during: During) -> (Tick, Tick) {
        match during {
            During::Setup => (self.setup_at, self.setup),
            During::Run => (self.run_at, self.work),
            During::Both => (self.run_at - self.setup, self.setup + self.work),
        }
    }
}

impl<S: Source> Mover<'_, '_, S> {
    /// Half of the time it keeps its crew, if the mode admits that.
    pub fn put_with_crew(
        &mut self,
        operation: OperationId,
        mode: ModeId,
        previous: Option<OperationId>,
    ) -> Option<()> {
        let (shop, old) = (self.times.sequences.shop, self.crew(operation));
        let keeps = self.random.chance(0.5)
            && old.len() == shop.needs(mode).len()
            && shop.admits(mode, &old);
        self.vacate(operation, mode, previous)?;
        let wanted = self.wanted(operation);
        let crew = if keeps { old } else { self.best_crew(mode, wanted, &old, None) };
        let crew = self.crew_of_neighbour(operation, &crew).unwrap_or(crew);
        self.assign_crew(operation, &crew, wanted)
    }

    /// Now and then, the run takes the resources of the work before or after it, which saves them a walk.
    fn crew_of_neighbour(&mut self, operation: OperationId, own: &Crew) -> Option<Crew> {
        let (shop, link) = (self.times.sequences.shop, self.link(operation));
        let neighbour = if self.random.chance(0.5) { link.previous } else { link.next };
        let neighbour = neighbour.filter(|_| self.random.chance(CREWS_OF_NEIGHBOURS))?;
        let its = self.crew(neighbour);
        let mut crew = own.clone();
        for ((member, need), other) in crew.iter_mut().zip(shop.needs(link.mode)).zip(its) {
            if need.during.covers_run() && need.pool.contains(other) {
                *member = other;
            }
        }
        (crew != *own && shop.admits(link.mode, &crew)).then_some(crew)
    }

    #[inline]
    pub fn crew(&self, operation: OperationId) -> Crew {
        self.times.sequences.slot(operation).crew.iter().copied().collect()
    }

    /// Releases the operation's resources, and puts it behind `previous` unless it is there.
    pub fn vacate(
        &mut self,
        operation: OperationId,
        mode: ModeId,
        previous: Option<OperationId>,
    ) -> Option<()> {
        let (own, sequences) = (self.link(operation), &mut self.times.sequences);
        sequences.assignments(operation).for_each(|id| sequences.release(id));
        ((mode, previous) == (own.mode, own.previous)
            || sequences.try_move(operation, mode, previous))
        .then_some(())
    }

    pub fn wanted(&self, operation: OperationId) -> WantedInterval {
        self.wanted_from(operation, self.times.machine_free(operation).lane(S::TYPICAL))
    }

    /// With its machine `free` from then on.
    pub fn wanted_from(&self, operation: OperationId, free: Tick) -> WantedInterval {
        let (shop, link, arrival) =
            (self.times.sequences.shop, self.link(operation), self.arrival(operation));
        let slot = Slot::bare(operation, link.mode, link.previous);
        // No plan that is worth having takes longer, and drawn lanes have no room for it.
        let likely = |range: Triple| range.likely().min(S::Time::MOST);
        let setup = shop.setup(slot).map_or(0, likely);
        let setup_at = if shop.machines[link.machine].setup_waits_for_part && setup > 0 {
            free.max(arrival)
        } else {
            free
        };
        WantedInterval {
            setup_at,
            setup,
            run_at: arrival.max(setup_at + setup),
            work: likely(shop.mode(link.mode).duration),
        }
    }

    /// Of a few members for each need, the one that is most nearly free. `old` ones always
    /// compete, and `banned` comes last.
    pub fn best_crew(
        &mut self,
        mode: ModeId,
        wanted: WantedInterval,
        old: &[ResourceId],
        banned: Option<ResourceId>,
    ) -> Crew {
        let (shop, salt) = (self.times.sequences.shop, self.random.bits());
        let needs = shop.needs(mode);
        shop.choose_crew(mode, |need, resource| {
            let (members, during) = (needs[need].pool.members.len(), needs[need].during);
            let lot = (salt ^ resource.index() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40;
            if members == 1 || banned == Some(resource) {
                Tick::MAX
            } else if (lot as usize * members) >> 24 >= RIVALS && !old.contains(&resource) {
                Tick::MAX - 1 - lot as Tick
            } else {
                self.lost_time(resource, wanted.of(during))
            }
        })
    }

    /// The time that is lost if the resource takes on this work.
    pub fn lost_time(&mut self, resource: ResourceId, (from, length): (Tick, Tick)) -> Tick {
        // A calendar counts as the shop does, and drawn lanes count from now.
        let (shop, origin) = (self.times.sequences.shop, self.times.source.origin());
        let dated = |time: Tick| time - origin + shop.now;
        let previous = self.last_released_by(resource, from);
        let free = previous.map_or(origin, |it| self.released(it)).min(from);
        let next = self.hold_behind(resource, previous);
        let next =
            next.map(|it| Span { start: dated(self.taken(it)), end: dated(self.released(it)) });
        lost_time(
            shop.resources[resource].calendar.as_deref(),
            (dated(from), length),
            dated(free),
            next,
        )
    }

    /// Enters a vacated operation into the orders of its crew, about when it wants them.
    pub fn assign_crew(
        &mut self,
        operation: OperationId,
        crew: &[ResourceId],
        wanted: WantedInterval,
    ) -> Option<()> {
        let needs = self.times.sequences.shop.needs(self.link(operation).mode);
        for ((id, need), &resource) in
            self.times.sequences.assignments(operation).zip(needs).zip(crew)
        {
            let (from, length) = wanted.of(need.during);
            let mut previous = self.last_released_by(resource, from);
            // Work that is under way by then goes first, if it has less left than this would hold it up.
            if let Some(next) = self.hold_behind(resource, previous) {
                let (wait, delay) = (self.released(next) - from, from + length - self.taken(next));
                if delay > 0 && (wait as f64) < 2.0 * self.random.unit() * delay as f64 {
                    previous = Some(next);
                }
            }
            self.hold_near(id, (operation, need.during), resource, previous)?;
        }
        Some(())
    }

    /// Behind `previous`, or else where the topological order has room without a cycle.
    pub fn hold_near(
        &mut self,
        id: AssignmentId,
        hold: (OperationId, During),
        resource: ResourceId,
        mut previous: Option<AssignmentId>,
    ) -> Option<()> {
        let mark = self.times.sequences.mark();
        if self.times.sequences.try_hold(id, hold, resource, previous) {
            return Some(());
        }
        self.times.sequences.undo_to(mark);
        let sequences = &self.times.sequences;
        let is_earlier = |it: AssignmentId| {
            sequences.order.place[sequences.holds[it].operation] < sequences.order.place[hold.0]
        };
        while let Some(later) = previous.filter(|&it| !is_earlier(it)) {
            previous = sequences.holds[later].previous;
        }
        while let Some(earlier) = self.hold_behind(resource, previous).filter(|&it| is_earlier(it))
        {
            previous = Some(earlier);
        }
        self.times.sequences.try_hold(id, hold, resource, previous).then_some(())
    }

    #[inline]
    pub fn hold_behind(
        &self,
        resource: ResourceId,
        previous: Option<AssignmentId>,
    ) -> Option<AssignmentId> {
        let sequences = &self.times.sequences;
        previous.map_or(sequences.first_hold[resource], |previous| sequences.holds[previous].next)
    }

    #[inline]
    pub fn released(&self, id: AssignmentId) -> Tick {
        self.times.release[id].lane(S::TYPICAL)
    }

    /// The latest time at which the assignment could take its resource, closed time aside.
    #[inline]
    pub fn taken(&self, id: AssignmentId) -> Tick {
        let hold = self.times.sequences.holds[id];
        let [setup, work] = [
            self.times.setup_of(hold.operation).lane(S::TYPICAL),
            self.times.work[hold.operation].lane(S::TYPICAL),
        ];
        self.released(id) - WantedInterval { setup_at: 0, setup, run_at: 0, work }.of(hold.during).1
    }

    /// The last assignment of `resource` that is over by `time`.
    pub fn last_released_by(&mut self, resource: ResourceId, time: Tick) -> Option<AssignmentId> {
        let sequences = &self.times.sequences;
        let is_valid = |&it: &AssignmentId| {
            sequences.holds[it].is_linked && sequences.resources[it] == resource
        };
        let mut current = self.bookmarks.resources[resource]
            .filter(is_valid)
            .or(sequences.first_hold[resource])?;
        while let Some(next) =
            sequences.holds[current].next.filter(|&next| self.released(next) <= time)
        {
            current = next;
        }
        while self.released(current) > time {
            current = sequences.holds[current].previous?;
        }
        self.bookmarks.resources[resource] = Some(current);
        Some(current)
    }
}
