//! Draws a move for an operation, and makes it in the machine orders.

use super::followers::Followers;
use crate::model::{AssignmentId, ByMachine, ByResource, MachineId, ModeId, OperationId, Shop};
use crate::random::Random;
use crate::search::anneal::cost::Prices;
use crate::search::anneal::state::{Link, Source, Times};
use crate::search::parameters::tuning::{MOVES_ALONE, MOVES_IN_ROUTE, MOVES_WITH_SETUPS, NEAR};
use crate::time::{Lanes, Tick};

/// For each machine and resource, something that was lately found in its order, as a start for the
/// next search there.
pub(crate) struct Bookmarks {
    machines: ByMachine<Option<OperationId>>,
    pub resources: ByResource<Option<AssignmentId>>,
}

impl Bookmarks {
    pub fn new(shop: &Shop) -> Self {
        Self { machines: shop.by_machine(None), resources: shop.by_resource(None) }
    }
}

pub(crate) struct Mover<'a, 'b, S: Source> {
    pub times: &'b mut Times<'a, S>,
    pub bookmarks: &'b mut Bookmarks,
    pub prices: &'b Prices<S>,
    pub followers: &'b Followers,
    pub random: &'b mut Random,
    /// The rise in energy that will be accepted.
    pub tolerance: f32,
    /// Whether the move was chosen for an estimate within the tolerance.
    pub is_screened: bool,
}

impl<S: Source> Mover<'_, '_, S> {
    /// Moves an operation that waits for its machine or its crew, or what it waits for. `None` if
    /// no move came of it. The orders must then be undone.
    pub fn relieve(&mut self, waiting: OperationId, is_for_crew: bool) -> Option<()> {
        let (sequences, is_blocker) = (&self.times.sequences, self.random.chance(0.5));
        if is_for_crew && self.times.nodes[waiting].has_crew {
            let id = sequences
                .assignments(waiting)
                .nth(self.random.below(sequences.assignments(waiting).count()))?;
            let id = sequences.holds[id].previous.filter(|_| is_blocker).unwrap_or(id);
            let operation = sequences.holds[id].operation;
            // Another mode may need other resources.
            let is_by_mode = sequences.shop.modes[operation].len() > 1 && self.random.chance(0.4);
            return if is_by_mode { self.across(operation) } else { self.make_for(id) };
        }
        self.make(self.link(waiting).previous.filter(|_| is_blocker).unwrap_or(waiting))
    }

    fn make(&mut self, operation: OperationId) -> Option<()> {
        let Link { mode, .. } = self.link(operation);
        let is_flexible = self.times.sequences.shop.modes[operation].len() > 1;
        let (shop, has_setups) = (self.times.sequences.shop, self.has_setups(operation));
        let is_alone = shop.predecessors[operation].is_empty()
            && shop.successors[operation].is_empty()
            && (is_flexible || !self.times.nodes[operation].has_crew);
        let shares = match (is_alone, has_setups) {
            (true, _) => MOVES_ALONE,
            (false, true) => MOVES_WITH_SETUPS,
            (false, false) => MOVES_IN_ROUTE,
        };
        if self.followers.is_tour(self.link(operation).machine) && self.random.chance(shares.recut)
        {
            return self.recut(operation);
        }
        if is_flexible && self.random.chance(shares.find_partner) {
            return self.find_partner(operation);
        }
        if has_setups && is_flexible && self.random.chance(shares.exchange_runs) {
            return self.exchange_runs(operation);
        }
        match self.random.unit() {
            roll if roll < shares.place_run => return self.place_run(operation),
            roll if roll < shares.place_run + shares.swap => return self.swap(operation),
            _ => {}
        }
        match self.random.below(if is_flexible { 100 } else { 60 }) {
            0..25 => self.earlier(operation),
            25..52 => self.later(operation),
            52..60 => self.join_family(operation, mode),
            60..74 => self.across(operation),
            74..91 => self.exchange(operation),
            _ => self.other_mode(operation).and_then(|mode| self.join_family(operation, mode)),
        }
    }

    #[inline]
    pub fn link(&self, operation: OperationId) -> Link {
        self.times.sequences.links[operation]
    }

    #[inline]
    pub fn end(&self, operation: OperationId) -> Tick {
        self.times.end[operation].lane(S::TYPICAL)
    }

    #[inline]
    pub fn arrival(&self, operation: OperationId) -> Tick {
        self.times.typical_arrival(operation)
    }

    #[inline(always)]
    pub fn changeover(
        &self,
        machine: MachineId,
        from: Option<OperationId>,
        to: Option<OperationId>,
    ) -> Tick {
        to.map_or(0, |to| self.times.sequences.shop.changeover(machine, from, to).likely())
    }

    pub fn put(
        &mut self,
        operation: OperationId,
        mode: ModeId,
        previous: Option<OperationId>,
    ) -> Option<()> {
        let (shop, own) = (self.times.sequences.shop, self.link(operation));
        if shop.needs(mode).is_empty() && shop.needs(own.mode).is_empty() {
            return self.times.sequences.try_move(operation, mode, previous).then_some(());
        }
        ((mode, previous) != (own.mode, own.previous))
            .then(|| self.put_with_crew(operation, mode, previous))?
    }

    /// Mostly one place, sometimes up to eight.
    fn stride(&mut self) -> usize {
        let reach = 1 << self.random.below(4);
        1 + self.random.below(reach)
    }

    fn earlier(&mut self, operation: OperationId) -> Option<()> {
        let (arrival, Link { mode, previous, .. }) =
            (self.arrival(operation), self.link(operation));
        let mut previous = self.link(previous?).previous;
        for _ in 1..self.stride() {
            // Going ahead of work that ends before the operation arrives only delays that work.
            let Some(passed) = previous.filter(|&other| self.end(other) > arrival) else { break };
            previous = self.link(passed).previous;
        }
        self.put(operation, mode, previous)
    }

    fn later(&mut self, operation: OperationId) -> Option<()> {
        let (stride, Link { mode, next, .. }) = (self.stride(), self.link(operation));
        let last =
            std::iter::successors(next, |&other| self.link(other).next).take(stride).last()?;
        self.put(operation, mode, Some(last))
    }

    pub fn across(&mut self, operation: OperationId) -> Option<()> {
        let mode = self.other_mode(operation)?;
        let time = self.time_for(operation);
        let (machine, own) = (self.times.sequences.shop.mode(mode).machine, self.link(operation));
        let previous =
            if machine == own.machine { own.previous } else { self.last_by(machine, time) };
        self.put(operation, mode, previous)
    }

    /// Behind work that ends later than this, the operation might have to wait for its own successor.
    pub fn deadline(&self, operation: OperationId) -> Tick {
        let successors = self.times.sequences.shop.successors[operation].iter();
        let work = self.times.work[operation].lane(S::TYPICAL);
        successors.map(|&it| self.end(it) + 4 * work).min().unwrap_or(Tick::MAX)
    }

    /// Two operations on different machines take each other's places.
    fn exchange(&mut self, operation: OperationId) -> Option<()> {
        let (shop, mode, own) =
            (self.times.sequences.shop, self.other_mode(operation)?, self.link(operation));
        let (machine, time) = (shop.mode(mode).machine, self.time_for(operation));
        if machine == own.machine {
            return self.put(operation, mode, own.previous);
        }
        let previous = self.last_by(machine, time);
        let other = previous
            .map_or(self.times.sequences.first[machine], |previous| self.link(previous).next)?;
        let other_mode = self.quickest_mode_on(other, own.machine)?;
        self.put(operation, mode, previous)?;
        self.put(other, other_mode, own.previous)
    }

    /// Goes next to a near operation of its own family, which saves a setup.
    fn join_family(&mut self, operation: OperationId, mode: ModeId) -> Option<()> {
        let (shop, own) = (self.times.sequences.shop, self.link(operation));
        let machine = shop.mode(mode).machine;
        if shop.machines[machine].setups.is_empty() {
            return if mode == own.mode { self.earlier(operation) } else { self.across(operation) };
        }
        let start = if machine == own.machine {
            operation
        } else {
            self.last_by(machine, self.end(operation))?
        };
        let is_kin = |&other: &OperationId| {
            other != operation && shop.operations[other].family == shop.operations[operation].family
        };
        let previous = if self.random.chance(0.5) {
            let ahead = std::iter::successors(Some(start), |&other| self.link(other).previous);
            let ahead = ahead.skip_while(|other| {
                machine == own.machine && (*other == operation || is_kin(other))
            });
            Some(ahead.take(NEAR).find(is_kin)?)
        } else {
            let behind = std::iter::successors(Some(start), |&other| self.link(other).next);
            let behind = behind.skip_while(|other| {
                machine == own.machine && (*other == operation || is_kin(other))
            });
            self.link(behind.take(NEAR).find(is_kin)?).previous
        };
        self.put(operation, mode, previous)
    }

    /// A time between the operation's arrival and a little after its present end.
    pub fn time_for(&mut self, operation: OperationId) -> Tick {
        let arrival = self.arrival(operation);
        let reach = (self.end(operation) - arrival).max(0)
            + self.times.work[operation].lane(S::TYPICAL) / 2;
        arrival + self.random.below(reach as usize + 1) as Tick
    }

    /// The last operation on `machine` that ends by `time`.
    pub fn last_by(&mut self, machine: MachineId, time: Tick) -> Option<OperationId> {
        let bookmark =
            self.bookmarks.machines[machine].filter(|&it| self.link(it).machine == machine);
        let mut current = bookmark.or(self.times.sequences.first[machine])?;
        while let Some(next) = self.link(current).next.filter(|&next| self.end(next) <= time) {
            current = next;
        }
        while self.end(current) > time {
            current = self.link(current).previous?;
        }
        self.bookmarks.machines[machine] = Some(current);
        Some(current)
    }
}
