//! Finds a partner on another machine to change places with, without trying any.

use arrayvec::ArrayVec;

use super::mover::Mover;
use crate::evaluate::occupy;
use crate::model::{Id, ModeId, OperationId};
use crate::search::anneal::state::{Link, Source};
use crate::search::parameters::tuning::NEAR;
use crate::time::{Lanes, PricedLanes, Tick};

impl<S: Source> Mover<'_, '_, S> {
    pub fn find_partner(&mut self, operation: OperationId) -> Option<()> {
        let (shop, mode, own) =
            (self.times.sequences.shop, self.other_mode(operation)?, self.link(operation));
        let machine = Some(shop.mode(mode).machine).filter(|&it| it != own.machine)?;
        let time = self.time_for(operation);
        let mut first = self.last_by(machine, time).or(self.times.sequences.first[machine])?;
        for _ in 1..NEAR / 2 {
            first = self.link(first).previous.unwrap_or(first);
        }
        let offset = own.mode.index() - shop.first_mode(operation).index();
        let mut found = ArrayVec::<_, NEAR>::new();
        for other in std::iter::successors(Some(first), |&it| self.link(it).next).take(NEAR) {
            // Operations mostly list their machines in one order.
            let guess =
                shop.mode_ids(other).nth(offset).filter(|&it| shop.mode(it).machine == own.machine);
            let Some(its_mode) = guess.or_else(|| shop.mode_on(other, own.machine)) else {
                continue;
            };
            if self.cost_in_place_of(operation, mode, other)
                + self.cost_in_place_of(other, its_mode, operation)
                <= self.tolerance
            {
                found.push((other, its_mode));
            }
        }
        let &(other, its_mode) = found.get(self.random.below(found.len()))?;
        let previous = self.link(other).previous;
        self.is_screened = true;
        self.put(operation, mode, previous)?;
        self.put(other, its_mode, own.previous)
    }

    /// By the prices. The cost of the other one is not included.
    fn cost_in_place_of(&self, operation: OperationId, mode: ModeId, other: OperationId) -> f32 {
        let (Link { machine, previous, next, mode: its_mode }, energy) =
            (self.link(other), &self.prices.energy);
        let end = self.end_behind(operation, mode, previous);
        let [new, old] = [operation, other].map(|it| self.changeover(machine, Some(it), next));
        let mut cost = self.cost_of_delay(operation, end - self.end(operation));
        if let Some(next) = next {
            let arrival = self.arrival(next);
            cost += self.prices.of_ends[next].all
                * ((end + new).max(arrival) - (self.end(other) + old).max(arrival)) as f32;
        }
        if energy.setup_weight > 0.0 {
            let work = |mode| self.times.sequences.shop.mode(mode).duration.likely();
            let setup = new + self.changeover(machine, previous, Some(operation))
                - old
                - self.changeover(machine, previous, Some(other));
            cost += energy.setup_weight * setup as f32
                + energy.work_weight * (work(mode) - work(its_mode)) as f32;
        }
        cost
    }

    /// In the typical lane, with the machine's closed time but without resources.
    #[inline]
    fn end_behind(
        &self,
        operation: OperationId,
        mode: ModeId,
        previous: Option<OperationId>,
    ) -> Tick {
        let shop = self.times.sequences.shop;
        let (machine, offset) = (shop.mode(mode).machine, shop.now - self.times.source.origin());
        let free = match previous {
            Some(previous) => self.end(previous),
            None => self.times.source.machine_free_from(machine).lane(S::TYPICAL),
        };
        let setup = self.changeover(machine, previous, Some(operation))
            + shop.fixed_setup(mode).map_or(0, |it| it.likely());
        let work = shop.mode(mode).duration.likely();
        let calendar = shop.machines[machine].calendar.as_deref();
        (occupy(
            calendar,
            self.arrival(operation).max(free + setup) + offset,
            work,
            shop.operations[operation].can_pause,
        )
        .end - offset)
            .min(S::Time::MOST)
    }
}
