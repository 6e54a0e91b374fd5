//! The makespan of a shop in which only one resource, or one pool, is scarce at a time.

use std::collections::BTreeMap;

use super::relaxation::{Piece, Relaxation, preemptive_makespan};
use crate::evaluate::{Scenarios, Slot};
use crate::model::{Calendar, ModeId, OperationId, Requirement, ResourceId};
use crate::time::Tick;

impl Relaxation<'_> {
    pub fn resource_bounds(&self) -> Vec<Tick> {
        let shop = self.shop;
        if !shop.has_needs() {
            return Vec::new();
        }
        let mut pools = BTreeMap::new();
        let mut of_all = Vec::new();
        for id in shop.ids() {
            let own = shop.needs(shop.first_mode(id));
            for (index, need) in own.iter().enumerate() {
                let is_it = |other: &Requirement| other.pool.number == need.pool.number;
                if !own[..index].iter().any(is_it) {
                    let (_, pieces) =
                        pools.entry(need.pool.number).or_insert((&need.pool.members, Vec::new()));
                    pieces.extend(self.load(id, is_it));
                }
            }
            of_all.extend(self.load(id, |_| true));
        }
        let all: Vec<_> = shop.resources.keys().filter(|&it| shop.resources[it].is_used).collect();
        let groups = pools.into_values().chain([(&all, of_all)]);
        groups.filter_map(|(members, pieces)| self.group_bound(members, pieces)).collect()
    }

    /// The least time for which the operation holds resources for the needs that `count`. Zero
    /// work ignores the calendar, so it must stay out of a bound that follows one.
    fn load(&self, id: OperationId, counts: impl Fn(&Requirement) -> bool) -> Option<Piece> {
        let mut holds_setup = false;
        let of_mode = |mode: ModeId| -> Tick {
            let (setup, work) = (self.fixed_setup(id, mode), self.work(Slot::bare(id, mode, None)));
            let needs = self.shop.needs(mode).iter().filter(|need| counts(need));
            let held = needs.map(|need| {
                let setup = if need.during.covers_setup() { setup } else { 0 };
                holds_setup |= setup > 0;
                setup + if need.during.covers_run() { work } else { 0 }
            });
            held.sum()
        };
        let work = self.shop.mode_ids(id).map(of_mode).min().filter(|&work| work > 0)?;
        // A setup may come before the part.
        let head = if holds_setup { self.now() } else { self.pieces[id].head };
        Some(Piece { head, work, ..self.pieces[id] })
    }

    fn group_bound(&self, members: &[ResourceId], mut pieces: Vec<Piece>) -> Option<Tick> {
        let calendar =
            |member: ResourceId| self.scenario.and(self.shop.resources[member].calendar.as_deref());
        if let &[only] = members {
            pieces
                .iter_mut()
                .for_each(|piece| piece.head = piece.head.max(self.resource_free_from(only)));
            return Some(preemptive_makespan(&pieces, calendar(only)));
        }
        let load = pieces.into_iter().reduce(Piece::pooled)?;
        let begins = |member| load.head.max(self.resource_free_from(member));
        let is_enough = |end: Tick| {
            let open = members
                .iter()
                .map(|&it| Calendar::open_time(calendar(it), begins(it).min(end), end));
            open.fold(0, Tick::saturating_add) >= load.work
        };
        let (mut too_short, mut enough) = (0, 1);
        while !is_enough(load.head + enough) {
            (too_short, enough) = (enough, 2 * enough);
        }
        while enough - too_short > 1 {
            let middle = Tick::midpoint(too_short, enough);
            *if is_enough(load.head + middle) { &mut enough } else { &mut too_short } = middle;
        }
        Some(load.head + enough + load.tail)
    }
}
