//! Mends the topological order after a move, and finds the cycle if the move closed one.

use super::links::Sequences;
use crate::model::OperationId;

/// A move is given up if it shifts more operations than this, and three for each change.
const MOST_SHIFTS: usize = 96;

impl Sequences<'_> {
    /// Makes the topological order agree with two new links.
    pub fn order_between(
        &mut self,
        previous: Option<OperationId>,
        operation: OperationId,
        next: Option<OperationId>,
    ) -> bool {
        previous.is_none_or(|previous| self.push_behind(operation, previous, previous))
            && next.is_none_or(|next| self.pull_ahead(operation, next, next))
    }

    #[inline]
    fn may_shift(&self) -> bool {
        self.order.shift_count() < MOST_SHIFTS + 3 * self.change_count()
    }

    /// Shifts `operation` behind `other`, and what follows it behind that. If this comes round to
    /// `origin`, there is a cycle.
    pub fn push_behind(
        &mut self,
        operation: OperationId,
        other: OperationId,
        origin: OperationId,
    ) -> bool {
        let place = self.order.place[other];
        if self.order.place[operation] > place {
            return true;
        }
        let (shop, next) = (self.shop, self.links[operation].next);
        operation != origin
            && self.may_shift()
            && self.order.shift(operation, place + 1..self.movable.end)
            && shop.successors[operation]
                .iter()
                .chain(&next)
                .all(|&later| self.push_behind(later, operation, origin))
            && self.assignments(operation).all(|id| {
                self.holds[id].next.is_none_or(|next| {
                    self.push_behind(self.holds[next].operation, operation, origin)
                })
            })
    }

    /// The mirror image.
    pub fn pull_ahead(
        &mut self,
        operation: OperationId,
        other: OperationId,
        origin: OperationId,
    ) -> bool {
        let place = self.order.place[other];
        if self.order.place[operation] < place {
            return true;
        }
        let (shop, previous) = (self.shop, self.links[operation].previous);
        operation != origin
            && self.may_shift()
            && self.order.shift(operation, (self.movable.start..place).rev())
            && shop.predecessors[operation]
                .iter()
                .chain(&previous)
                .all(|&earlier| self.pull_ahead(earlier, operation, origin))
            && self.assignments(operation).all(|id| {
                self.holds[id]
                    .previous
                    .is_none_or(|it| self.pull_ahead(self.holds[it].operation, operation, origin))
            })
    }
}
