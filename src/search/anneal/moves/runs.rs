//! Moves of a run: neighbours on a machine that stay together, and so keep the setups between them.

use arrayvec::ArrayVec;

use super::mover::Mover;
use crate::model::{Crew, MachineId, ModeId, OperationId};
use crate::search::anneal::state::Source;
use crate::search::parameters::tuning::{FAMILY_RUNS, FAR};
use crate::time::Lanes;

/// The operations in their order, each with the mode that it is to have.
pub(crate) type Run = ArrayVec<(OperationId, ModeId), FAR>;

impl<S: Source> Mover<'_, '_, S> {
    #[inline]
    pub fn has_setups(&self, operation: OperationId) -> bool {
        !self.times.sequences.shop.machines[self.link(operation).machine].setups.is_empty()
    }

    /// Takes a run to a place that looks good, on its own machine or on another.
    pub fn place_run(&mut self, operation: OperationId) -> Option<()> {
        let shop = self.times.sequences.shop;
        let mode = self.other_mode(operation).filter(|_| self.random.chance(0.5));
        let mode = mode.unwrap_or(self.link(operation).mode);
        let is_family = self.has_setups(operation) && self.random.chance(FAMILY_RUNS);
        let run = if is_family {
            self.family_run(operation, mode)
        } else {
            self.any_run(operation, mode)
        };
        let previous = self.promising_place(&run, shop.mode(mode).machine)?;
        self.is_screened = true;
        self.put_run(&run, previous)
    }

    /// The runs of two families on different machines take each other's places.
    pub fn exchange_runs(&mut self, operation: OperationId) -> Option<()> {
        let (shop, mode) = (self.times.sequences.shop, self.other_mode(operation)?);
        let (own, machine) = (self.link(operation).machine, shop.mode(mode).machine);
        let time = self.time_for(operation);
        let other = self.last_by(machine, time).filter(|_| machine != own)?;
        let runs =
            [self.family_run(operation, mode), self.family_run(other, shop.mode_on(other, own)?)];
        let [previous, others_previous] = [0, 1].map(|side| self.link(runs[side][0].0).previous);
        self.is_screened = true;
        self.put_run(&runs[0], others_previous)?;
        self.put_run(&runs[1], previous)
    }

    /// The operation and its neighbours of the same family: all, or those on one side.
    fn family_run(&mut self, operation: OperationId, mode: ModeId) -> Run {
        let operations = &self.times.sequences.shop.operations;
        let [ahead, behind] = match self.random.below(4) {
            0 => [0, FAR],
            1 => [FAR, 0],
            _ => [FAR; 2],
        };
        self.run_around(operation, mode, [ahead, behind], |it| {
            operations[it].family == operations[operation].family
        })
    }

    /// Mostly the operation alone. Where there are setups, up to sixteen.
    fn any_run(&mut self, operation: OperationId, mode: ModeId) -> Run {
        let reach = 1 << self.random.below(if self.has_setups(operation) { 5 } else { 2 });
        let others = self.random.below(reach);
        let sides = if self.random.chance(0.5) { [others, 0] } else { [0, others] };
        self.run_around(operation, mode, sides, |_| true)
    }

    /// At most so many neighbours on either side, as far as they belong and can go along.
    fn run_around(
        &self,
        operation: OperationId,
        mode: ModeId,
        [ahead, behind]: [usize; 2],
        belongs: impl Fn(OperationId) -> bool,
    ) -> Run {
        let machine = self.times.sequences.shop.mode(mode).machine;
        let member = |it| self.mode_for(it, machine).filter(|_| belongs(it)).map(|mode| (it, mode));
        let earlier =
            std::iter::successors(self.link(operation).previous, |&it| self.link(it).previous);
        let mut run: Run = earlier.take(ahead.min(FAR - 1)).map_while(member).collect();
        run.reverse();
        run.push((operation, mode));
        let later = std::iter::successors(self.link(operation).next, |&it| self.link(it).next);
        run.extend(later.take(behind.min(run.remaining_capacity())).map_while(member));
        run
    }

    fn mode_for(&self, operation: OperationId, machine: MachineId) -> Option<ModeId> {
        let link = self.link(operation);
        if link.machine == machine {
            Some(link.mode)
        } else {
            self.times.sequences.shop.mode_on(operation, machine)
        }
    }

    /// Each operation keeps its crew, if its mode admits that.
    pub fn put_run(&mut self, run: &Run, previous: Option<OperationId>) -> Option<()> {
        let shop = self.times.sequences.shop;
        if let [(operation, mode)] = run[..] {
            return self.put(operation, mode, previous);
        }
        if !shop.has_needs() {
            return self.times.sequences.try_move_run(run, previous).then_some(());
        }
        let crews: Vec<Crew> = run.iter().map(|member| self.crew(member.0)).collect();
        let sequences = &mut self.times.sequences;
        for &(operation, _) in run {
            sequences.assignments(operation).for_each(|id| sequences.release(id));
        }
        sequences.try_move_run(run, previous).then_some(())?;
        let mut free = self.times.machine_free(run[0].0).lane(S::TYPICAL);
        for (&(operation, mode), old) in run.iter().zip(crews) {
            let wanted = self.wanted_from(operation, free);
            let keeps = old.len() == shop.needs(mode).len() && shop.admits(mode, &old);
            let crew = if keeps { old } else { self.best_crew(mode, wanted, &old, None) };
            self.assign_crew(operation, &crew, wanted)?;
            free = wanted.end();
        }
        Some(())
    }
}
