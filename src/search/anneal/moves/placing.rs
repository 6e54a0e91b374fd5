//! Finds a far place for a run, or a partner to swap with, without trying any.
//!
//! Only a place whose estimate would be accepted is worth a trial, so a move can afford to look far.

use arrayvec::ArrayVec;

use super::mover::Mover;
use super::runs::Run;
use super::survey::Survey;
use crate::model::{MachineId, OperationId};
use crate::search::anneal::state::Source;
use crate::search::parameters::tuning::{FAR, SECOND_LOOKS};
use crate::time::{FloatLanes, Lanes, Tick};

impl<S: Source> Mover<'_, '_, S> {
    /// The operation to put the run behind.
    pub fn promising_place(
        &mut self,
        run: &Run,
        machine: MachineId,
    ) -> Option<Option<OperationId>> {
        let (first, reach) = (run[0].0, FAR >> self.random.below(3));
        let is_across = machine != self.link(first).machine;
        let from = is_across.then(|| self.time_for(first)).map(|time| self.last_by(machine, time));
        let mut survey = Survey::new(self, run, machine);
        match from {
            Some(from) => survey.across(from, reach),
            None => {
                survey.earlier(reach);
                survey.later(reach, run.iter().map(|it| self.deadline(it.0)).min()?);
            }
        }
        let Survey { mut found, tolerance, .. } = survey;
        for _ in 0..SECOND_LOOKS.min(found.len()) {
            let place = found.swap_remove(self.random.below(found.len()));
            let own: f32 = run.iter().map(|it| self.cost_of_delay(it.0, place.shift)).sum();
            if place.cost + own <= tolerance {
                return Some(place.previous);
            }
        }
        None
    }

    /// Changes places with an operation further along its machine, for which that looks good.
    pub fn swap(&mut self, operation: OperationId) -> Option<()> {
        let (own, deadline) = (self.link(operation), self.deadline(operation));
        let setup = |from, to| self.changeover(own.machine, from, to);
        let work = |it: OperationId| self.times.work[it].lane(S::TYPICAL);
        let free = self.times.machine_free(operation).lane(S::TYPICAL);
        // The time that the machine takes for an operation between two others.
        let load =
            |previous, it, next| setup(previous, Some(it)) + work(it) + setup(Some(it), next);
        let (mut passed, mut prices, mut found) = (own.next?, 0.0, ArrayVec::<_, FAR>::new());
        while let Some(other) =
            self.link(passed).next.filter(|&it| self.end(it) < deadline && !found.is_full())
        {
            let next = self.link(other).next;
            prices += self.prices.of_ends[passed].own;
            let ready = free + setup(own.previous, Some(other));
            let end = ready.max(self.arrival(other)) + work(other);
            let between = end + setup(Some(other), own.next)
                - self.end(operation)
                - setup(Some(operation), own.next);
            let behind =
                between + load(Some(passed), operation, next) - load(Some(passed), other, next);
            let own_end =
                self.end(other) + behind + setup(Some(other), next) - setup(Some(operation), next);
            let cost = prices * between as f32
                + next.map_or(0.0, |it| self.prices.of_ends[it].all * behind as f32)
                + self.cost_of_delay(other, end - self.end(other))
                + self.cost_of_delay(operation, own_end - self.end(operation));
            found.push((other, cost));
            passed = other;
        }
        found.retain(|it| it.1 <= self.tolerance);
        let other = found.get(self.random.below(found.len()))?.0;
        let its = self.link(other);
        self.is_screened = true;
        self.put(other, its.mode, own.previous)?;
        self.put(operation, own.mode, its.previous)
    }

    /// A price holds only for small changes. Where an operation ends its job, the energy can say more.
    #[inline(always)]
    pub fn cost_of_delay(&self, operation: OperationId, delay: Tick) -> f32 {
        let (times, delay) = (&*self.times, delay as f32);
        match times.nodes[operation].ends {
            Some(job) if times.sequences.shop.successors[operation].is_empty() => {
                let old = times.since_now(times.done[job]);
                times.source.average(self.prices.energy.rise(
                    job,
                    old,
                    old + FloatLanes::all(delay),
                ))
            }
            _ => self.prices.of_ends[operation].own * delay,
        }
    }
}
