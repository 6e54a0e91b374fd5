//! Chooses the mode that a move tries. Of hundreds, few are worth it.

use std::ops::Range;

use super::mover::Mover;
use crate::model::{Id, MachineId, ModeId, OperationId};
use crate::search::anneal::state::Source;
use crate::search::parameters::tuning::{MODES_ON_OWN_MACHINE, NEAR};
use crate::time::{Lanes, PricedLanes, Tick};

impl<S: Source> Mover<'_, '_, S> {
    /// The quickest of a few that are drawn.
    pub fn other_mode(&mut self, operation: OperationId) -> Option<ModeId> {
        let (shop, own) = (self.times.sequences.shop, self.link(operation).mode.index());
        let mut modes = Some(shop.modes.range(operation)).filter(|modes| modes.len() > 1)?;
        if modes.len() > 3 && self.random.chance(MODES_ON_OWN_MACHINE) {
            modes = Some(self.modes_on_own_machine(operation))
                .filter(|it| it.len() > 1)
                .unwrap_or(modes);
        }
        let doublings = self.random.below((modes.len().ilog2() - 1).min(NEAR.ilog2()) as usize + 1);
        let mut best = None;
        for _ in 0..1 << doublings {
            let other = modes.start + self.random.below(modes.len() - 1);
            let other = ModeId::from(other + usize::from(other >= own));
            let length = if doublings > 0 { self.likely_length(operation, other) } else { 0 };
            best = best.filter(|&(least, _)| least <= length).or(Some((length, other)));
        }
        best.map(|it| it.1)
    }

    pub fn quickest_mode_on(
        &mut self,
        operation: OperationId,
        machine: MachineId,
    ) -> Option<ModeId> {
        let shop = self.times.sequences.shop;
        if !shop.has_needs() {
            return shop.mode_on(operation, machine);
        }
        let modes = shop.mode_ids(operation).filter(|&mode| shop.mode(mode).machine == machine);
        modes.min_by_key(|&mode| self.likely_length(operation, mode))
    }

    /// As far as they are listed together, which they usually are.
    fn modes_on_own_machine(&self, operation: OperationId) -> Range<usize> {
        let (shop, link) = (self.times.sequences.shop, self.link(operation));
        let (all, own) = (shop.modes.range(operation), link.mode.index());
        let is_there = |&index: &usize| shop.mode(index.into()).machine == link.machine;
        own - (all.start..own).rev().take_while(is_there).count()
            ..own + (own..all.end).take_while(is_there).count()
    }

    /// The mode's duration, and half of the time that the resources which it names would lose.
    /// Other moves can make room for the rest.
    fn likely_length(&mut self, operation: OperationId, mode: ModeId) -> Tick {
        let (shop, own) = (self.times.sequences.shop, self.crew(operation));
        let work = shop.mode(mode).duration.likely().min(S::Time::MOST);
        let from = self.end(operation) - self.times.work[operation].lane(S::TYPICAL);
        let named = shop
            .needs(mode)
            .iter()
            .filter(|need| need.pool.members.len() == 1 && need.during.covers_run());
        let others =
            named.map(|need| need.pool.members[0]).filter(|resource| !own.contains(resource));
        work + others.map(|resource| self.lost_time(resource, (from, work)) / 2).sum::<Tick>()
    }
}
