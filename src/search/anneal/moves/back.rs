//! Takes an operation back to where the earlier schedule had it.

use super::mover::Mover;
use crate::model::OperationId;
use crate::search::anneal::cost::Displacement;
use crate::search::anneal::state::Source;
use crate::search::parameters::tuning::FAR;

impl<S: Source> Mover<'_, '_, S> {
    /// Between the kept operations that came before and after it, as near its present time as that allows.
    pub fn go_back(
        &mut self,
        operation: OperationId,
        Displacement { old, is_kept, .. }: &Displacement<'_>,
    ) -> Option<()> {
        let shop = self.times.sequences.shop;
        let (mode, turn) = old.mode_and_turn(shop, operation)?;
        let (machine, own) = (shop.mode(mode).machine, self.link(operation));
        let near = if machine == own.machine {
            own.previous
        } else {
            self.last_by(machine, self.end(operation))
        };
        let behind = near.map_or(self.times.sequences.first[machine], |it| self.link(it).next);
        let is_earlier = |it: &OperationId| old.turn(*it) < Some(turn);
        let ahead = std::iter::successors(near, |&it| self.link(it).previous).take(FAR);
        let behind = std::iter::successors(behind, |&it| self.link(it).next).take(FAR);
        let overtaken = behind.filter(|&it| is_kept[it]).take_while(is_earlier).last();
        let overtaker = ahead.filter(|&it| is_kept[it]).take_while(|it| !is_earlier(it)).last();
        let previous = overtaken.or(overtaker.map_or(near, |it| self.link(it).previous));
        let Some(crew) = old.crew(shop, operation, mode).filter(|it| !it.is_empty()) else {
            return self.put(operation, mode, previous);
        };
        self.vacate(operation, mode, previous)?;
        self.assign_crew(operation, &crew, self.wanted(operation))
    }
}
