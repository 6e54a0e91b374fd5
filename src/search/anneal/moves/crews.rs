//! Moves that change who does an operation, or when its resources turn to it.

use arrayvec::ArrayVec;

use super::mover::Mover;
use crate::model::{AssignmentId, Id, OperationId, ResourceId};
use crate::search::anneal::state::{Hold, Source};
use crate::search::parameters::tuning::NEAR;

type Trade = ArrayVec<AssignmentId, NEAR>;

impl<S: Source> Mover<'_, '_, S> {
    /// A move for one of an operation's assignments.
    pub fn make_for(&mut self, id: AssignmentId) -> Option<()> {
        let hold = self.times.sequences.holds[id];
        let has_choice = self.members(id).len() > 1;
        match self.random.below(if has_choice { 10 } else { 4 }) {
            0..2 => self.pass(hold.operation, self.neighbour(id, |it| it.previous)?, true),
            2..4 => self.pass(hold.operation, self.neighbour(id, |it| it.next)?, false),
            4..7 => self.replace(id),
            _ => self.trade(id),
        }
    }

    /// The next operation that way which takes time from the resource. Passing others changes nothing.
    fn neighbour(
        &self,
        id: AssignmentId,
        step: fn(&Hold) -> Option<AssignmentId>,
    ) -> Option<OperationId> {
        let holds = &self.times.sequences.holds;
        let others = std::iter::successors(step(&holds[id]), |&it| step(&holds[it]));
        let is_held =
            |it: &Hold| it.during.covers_run() || self.times.nodes[it.operation].has_setup;
        others.take(NEAR).map(|it| holds[it]).find(is_held).map(|it| it.operation)
    }

    fn members(&self, id: AssignmentId) -> &[ResourceId] {
        let (shop, operation) =
            (self.times.sequences.shop, self.times.sequences.holds[id].operation);
        &shop.needs(self.link(operation).mode)[self.need_of(id)].pool.members
    }

    /// The assignment's index among the needs of its mode.
    fn need_of(&self, id: AssignmentId) -> usize {
        let (shop, operation) =
            (self.times.sequences.shop, self.times.sequences.holds[id].operation);
        id.index() - shop.assignment_range(operation, self.link(operation).mode).start
    }

    /// Goes just ahead of `other`, or just behind it, on the machine and the resources that they share.
    fn pass(&mut self, operation: OperationId, other: OperationId, is_ahead: bool) -> Option<()> {
        let (own, its, crew) = (self.link(operation), self.link(other), self.crew(operation));
        let previous = match (own.machine == its.machine, is_ahead) {
            (true, true) => its.previous,
            (true, false) => Some(other),
            (false, _) => own.previous,
        };
        self.vacate(operation, own.mode, previous)?;
        let (wanted, needs) = (self.wanted(operation), self.times.sequences.shop.needs(own.mode));
        let shift = self.end(other) - self.end(operation);
        for ((id, need), resource) in
            self.times.sequences.assignments(operation).zip(needs).zip(crew)
        {
            let (sequences, hold) = (&mut self.times.sequences, (operation, need.during));
            if let Some(shared) =
                sequences.assignments(other).find(|&it| sequences.resources[it] == resource)
            {
                let previous =
                    if is_ahead { sequences.holds[shared].previous } else { Some(shared) };
                sequences.try_hold(id, hold, resource, previous).then_some(())?;
            } else {
                let (from, length) = wanted.of(need.during);
                let previous = self.last_released_by(
                    resource,
                    from.max(self.released(id) - length + shift) + length / 2,
                );
                self.hold_near(id, hold, resource, previous)?;
            }
        }
        Some(())
    }

    /// Finds another resource for the assignment, and others for the rest of the crew if need be.
    fn replace(&mut self, id: AssignmentId) -> Option<()> {
        let (operation, banned) =
            (self.times.sequences.holds[id].operation, self.times.sequences.resources[id]);
        let (own, old) = (self.link(operation), self.crew(operation));
        self.vacate(operation, own.mode, own.previous)?;
        let wanted = self.wanted(operation);
        let crew = self.best_crew(own.mode, wanted, &old, Some(banned));
        (crew != old).then(|| self.assign_crew(operation, &crew, wanted))?
    }

    /// Two resources take over each other's work, from this assignment on until both are free at once.
    fn trade(&mut self, id: AssignmentId) -> Option<()> {
        let (own, count) = (self.times.sequences.resources[id], self.members(id).len());
        let choice = self.random.below(count);
        let other = Some(self.members(id)[choice]).filter(|&other| other != own)?;
        let previous =
            [self.times.sequences.holds[id].previous, self.last_released_by(other, self.taken(id))];
        let mut trades = [Trade::from_iter([id]), Trade::new()];
        let limit = 1 + self.random.below(NEAR);
        // A trade grows while its resource's next work would begin before the other trade is over.
        while let Some((side, next)) = (0..2).find_map(|side| {
            let next = self
                .hold_behind([own, other][side], trades[side].last().copied().or(previous[side]))?;
            let is_in_the_way = self.taken(next) < self.released(*trades[1 - side].last()?);
            (is_in_the_way && trades[side].len() < limit && self.may_take(next, [other, own][side]))
                .then_some((side, next))
        }) {
            trades[side].push(next);
        }
        if !self.may_take(id, other) {
            return None;
        }
        let sequences = &mut self.times.sequences;
        trades.iter().flatten().for_each(|&id| sequences.release(id));
        for (trade, (resource, mut previous)) in
            trades.iter().zip([(other, previous[1]), (own, previous[0])])
        {
            for &id in trade {
                let hold = (sequences.holds[id].operation, sequences.holds[id].during);
                sequences.try_hold(id, hold, resource, previous.replace(id)).then_some(())?;
            }
        }
        Some(())
    }

    /// Whether the operation's mode admits its crew with this resource for the assignment.
    fn may_take(&self, id: AssignmentId, resource: ResourceId) -> bool {
        let operation = self.times.sequences.holds[id].operation;
        let mut crew = self.crew(operation);
        crew[self.need_of(id)] = resource;
        self.times.sequences.shop.admits(self.link(operation).mode, &crew)
    }
}
