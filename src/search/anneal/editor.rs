//! Single moves that a caller chooses, timed exactly in the three scenarios.

use super::cost::{Prices, Trial};
use super::moves::{Bookmarks, Followers, Mover};
use super::state::{Fixed, Times};
use crate::evaluate::{Plan, Score, Slot};
use crate::model::{MachineId, OperationId, Shop};
use crate::random::Random;

pub(crate) struct Editor<'a> {
    times: Times<'a, Fixed<'a, 3>>,
    /// All zero, so no move is given up.
    prices: Prices<Fixed<'a, 3>>,
    trial: Trial<'a, Fixed<'a, 3>>,
    bookmarks: Bookmarks,
    random: Random,
}

impl<'a> Editor<'a> {
    pub fn new(shop: &'a Shop, plan: &Plan) -> Self {
        let mut times = Times::new(shop, plan, Fixed(shop));
        times.retime_all(&plan.order);
        Self {
            times,
            prices: Prices::new(shop),
            trial: Trial::new(shop),
            bookmarks: Bookmarks::new(shop),
            random: Random::new(0),
        }
    }

    pub fn plan(&self) -> Plan {
        let mut plan = Plan::default();
        self.times.sequences.write_to(&mut plan);
        plan
    }

    pub fn score(&self) -> Score {
        self.times.source.score(&self.times.done, self.times.setup_time)
    }

    pub fn slot(&self, operation: OperationId) -> Slot<'_> {
        self.times.sequences.slot(operation)
    }

    /// The operations on a machine, in order.
    pub fn queue(&self, machine: MachineId) -> impl Iterator<Item = OperationId> {
        std::iter::successors(self.times.sequences.first[machine], |&it| self.next(it))
    }

    pub fn next(&self, operation: OperationId) -> Option<OperationId> {
        self.times.sequences.links[operation].next
    }

    /// Puts an operation into a slot, and keeps that if `is_wanted` says so of the outcome.
    pub fn try_move(&mut self, slot: Slot<'_>, is_wanted: impl FnOnce(&Self) -> bool) -> bool {
        let Self { times, prices, bookmarks, random, .. } = self;
        let is_new = times.sequences.slot(slot.operation) != slot;
        let mut mover = Mover {
            times,
            prices,
            followers: &Followers::none(),
            bookmarks,
            random,
            tolerance: 0.0,
            is_screened: false,
        };
        let is_made = is_new
            && mover.vacate(slot.operation, slot.mode, slot.previous).is_some()
            && mover.assign_crew(slot.operation, slot.crew, mover.wanted(slot.operation)).is_some();
        if !is_made {
            self.times.sequences.undo();
            return false;
        }
        self.trial.run(&mut self.times, &self.prices, f32::INFINITY);
        let is_kept = is_wanted(self);
        if is_kept {
            self.times.sequences.commit()
        } else {
            self.trial.undo(&mut self.times)
        }
        is_kept
    }
}
