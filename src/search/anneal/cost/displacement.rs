//! What a replan pays for its moves, kept up while it is annealed.
//!
//! The operations that count as kept are always in their old order. Each sweep begins with the
//! dearest such set, and a move only looks at the operations that it touched.

use crate::evaluate::{Plan, WarmStart};
use crate::model::{ByOperation, OperationId, Shop};
use crate::search::anneal::state::{Link, Sequences};
use crate::search::parameters::tuning::FAR;

pub(crate) struct Displacement<'a> {
    pub old: &'a WarmStart,
    pub is_kept: ByOperation<bool>,
    /// Of the operations that are not kept, as of the last commit.
    cost: f64,
    full_cost: f64,
    /// Since the last commit.
    flipped: Vec<OperationId>,
    rise: f64,
}

impl<'a> Displacement<'a> {
    /// It means nothing until [`Self::measure`].
    pub fn new(old: &'a WarmStart) -> Self {
        Self {
            old,
            full_cost: old.full_cost(),
            is_kept: ByOperation::new(),
            cost: 0.0,
            flipped: Vec::new(),
            rise: 0.0,
        }
    }

    /// Their mean cost, as a share of the greatest.
    pub fn dearness(&self, operations: &[OperationId]) -> f64 {
        let sum: f64 = operations.iter().map(|&it| self.old.costs[it]).sum();
        sum / (operations.len() as f64 * self.full_cost)
    }

    pub fn measure(&mut self, shop: &Shop, plan: &Plan) {
        self.is_kept = self.old.kept_at_least_cost(shop, plan);
        self.cost = self.old.cost_without(&self.is_kept);
    }

    /// What the move in `sequences` adds to the price. It must then be committed or undone.
    pub fn follow(&mut self, sequences: &Sequences<'_>) -> f64 {
        let (old, touched) = (self.old, || sequences.touched.iter().copied());
        let restaffed = touched().filter(|&it| old.had_other_crew(it, sequences.slot(it).crew));
        for operation in sequences.relocated().chain(restaffed) {
            if self.is_kept[operation] {
                self.flip(operation);
            }
        }
        for operation in touched().chain(sequences.relocated()) {
            if !self.is_kept[operation] && self.fits(sequences, operation) {
                self.flip(operation);
            }
        }
        old.price(self.cost + self.rise) - self.price()
    }

    /// In the host's unit, as of the last commit.
    pub fn price(&self) -> f64 {
        self.old.price(self.cost)
    }

    pub fn commit(&mut self) {
        self.flipped.clear();
        self.cost = (self.cost + std::mem::take(&mut self.rise)).max(0.0);
    }

    pub fn undo(&mut self) {
        self.flipped.drain(..).for_each(|it| self.is_kept[it] ^= true);
        self.rise = 0.0;
    }

    fn flip(&mut self, operation: OperationId) {
        let cost = self.old.costs[operation];
        self.rise += if self.is_kept[operation] { cost } else { -cost };
        self.is_kept[operation] ^= true;
        self.flipped.push(operation);
    }

    /// Whether it has its old machine and crew, and its old turn among those that are kept.
    fn fits(&self, sequences: &Sequences<'_>, operation: OperationId) -> bool {
        let turn = self.old.turn_on(operation, sequences.links[operation].machine);
        let nearest = |step: fn(&Link) -> Option<OperationId>| {
            let others = std::iter::successors(Some(operation), |&it| step(&sequences.links[it]));
            others.take(FAR).find(|&it| self.is_kept[it]).map(|it| self.old.turn(it))
        };
        turn.is_some()
            && self.old.costs[operation] > 0.0
            && !self.old.had_other_crew(operation, sequences.slot(operation).crew)
            && nearest(|it| it.previous).is_none_or(|it| it < turn)
            && nearest(|it| it.next).is_none_or(|it| it > turn)
    }
}
