//! The links along which a lot flows in batches.

use super::Shop;
use crate::Instance;
use crate::model::ids::{Id, ModeId, OperationId};
use crate::model::rows::Rows;
use crate::model::topology::Links;
use crate::time::{Lanes, Share, Triple};

/// An operation needs this share of its run after a predecessor's last batch is out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Feed {
    pub share: Share,
    pub from: Feeder,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Feeder {
    Operation(OperationId),
    /// Work that is not in this shop, whose last batch is out at this time.
    Outside(Triple),
}

impl Shop {
    /// `predecessors` has all links, those of begun work too.
    pub(super) fn add_feeds(&mut self, instance: &Instance, predecessors: &Links) {
        if instance.operations.iter().all(|operation| operation.send_ahead.is_none()) {
            return;
        }
        let mut feeds = Rows::default();
        for (id, own) in self.ids().zip(&instance.operations) {
            let feed = |&from: &OperationId| {
                let other = &instance.operations[from.index()];
                let flows = match own.progress {
                    Some(_) => own.is_running() && other.is_running(),
                    None => own.can_pause && !other.is_finished(),
                };
                Some((from, Share::new(other.send_ahead.filter(|_| flows)?)))
            };
            feeds.push(predecessors[id].iter().filter_map(feed).map(|(from, share)| {
                self.operations[from].send_ahead = Some(share);
                self.operations[id].is_fed = true;
                Feed { share, from: Feeder::Operation(from) }
            }));
        }
        self.feeds = feeds;
    }

    /// The share that `from` sends ahead to its successor `to`, unless that takes the whole lot.
    #[inline(always)]
    pub fn flow(&self, from: OperationId, to: OperationId) -> Option<Share> {
        if self.operations[to].is_fed { self.operations[from].send_ahead } else { None }
    }

    /// How much of the `work` of its successor `to` must come after the departure of `from`.
    pub fn work_after<L: Lanes>(&self, from: OperationId, to: OperationId, work: L) -> L {
        self.flow(from, to).map_or(work, |share| share.of(work))
    }

    /// The share of its run after which its first batch is done, unless that is only at its end.
    #[inline(always)]
    pub fn early_share(&self, operation: OperationId, mode: ModeId) -> Option<Share> {
        let share = self.operations[operation].send_ahead;
        share.filter(|share| !share.is_whole() && self.mode(mode).duration.high() > 0)
    }

    /// Each of its feeds, with a number that tells it from the shop's others.
    #[inline(always)]
    pub fn feeds_of(&self, operation: OperationId) -> impl Iterator<Item = (usize, Feed)> {
        let numbers =
            if self.operations[operation].is_fed { self.feeds.range(operation) } else { 0..0 };
        numbers.map(|number| (number, self.feeds.items()[number]))
    }

    /// The running operations that others feed, each after its feeders.
    pub fn fed_while_running(&self) -> impl DoubleEndedIterator<Item = OperationId> {
        let order =
            if self.begun.is_empty() || self.feeds.len() == 0 { &[][..] } else { &self.order };
        // Only begun work is fed without having a predecessor.
        let is_one =
            |&id: &OperationId| self.operations[id].is_fed && self.predecessors[id].is_empty();
        order.iter().copied().filter(is_one)
    }
}
