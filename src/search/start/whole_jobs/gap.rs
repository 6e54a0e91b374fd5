//! Finds a crew for an operation within a gap on its machine.
//!
//! A setter is booked for the setup time that the operation adds to its machine. That is exact
//! until a neighbour is cancelled, and near enough after that.

use arrayvec::ArrayVec;

use super::rota::{Hold, Opening, Rota};
use crate::During;
use crate::evaluate::{Demand, Ready, Scenarios, Slot, Span, Step, Timeline};
use crate::model::{Crew, ResourceId, limits};
use crate::search::parameters::tuning::{EARLY_SETUP, IDLE_PER_TICK, SCARCE_RESOURCE};
use crate::search::start::dispatcher::Dispatcher;
use crate::search::start::scarcity::Scarcity;
use crate::time::Tick;

type ByNeed<T> = ArrayVec<T, { limits::NEEDS }>;
pub(super) type Holds = ByNeed<Hold>;

/// A gap that would hold an operation, if that needed no crew.
pub(super) struct Gap {
    pub slot: Slot<'static>,
    /// Its times without a crew.
    pub bare: Step<Tick>,
    pub free: Tick,
    pub work: Tick,
    /// Its own setup, and what it adds to that of the next operation.
    pub added_setup: Tick,
    pub latest_end: Tick,
    /// An end after this loses to another gap.
    pub limit: Tick,
}

impl Gap {
    /// The first step for which a crew is free, with its `holds`. It raises `staffed` past the times
    /// at which no crew is free for the run, which later gaps need not look at again.
    pub fn staff(
        &self,
        dispatcher: &Dispatcher<'_>,
        resources: (&Rota<'_>, &Scarcity),
        line: &Timeline<Tick>,
        staffed: &mut Tick,
        holds: &mut Holds,
    ) -> Option<Step<Tick>> {
        let (needs, setup) =
            (dispatcher.shop.needs(self.slot.mode), self.bare.setup_work.unwrap_or(0));
        let mut ready = self.bare.run.start;
        while ready + self.work <= self.latest_end {
            let (crew, openings) = self.first_crew(dispatcher, resources, ready);
            let mut soonest = ready;
            for (need, found) in needs.iter().zip(&openings) {
                match need.during {
                    During::Setup if self.added_setup == 0 => {}
                    During::Setup => soonest = soonest.max(found.span.end),
                    during => {
                        let begins = found.span.start + during.of(setup, 0);
                        soonest = soonest.max(begins);
                        *staffed =
                            if begins > ready { found.span.start.max(*staffed) } else { *staffed };
                    }
                }
            }
            if soonest + self.work > self.latest_end {
                return None;
            }
            let slot = Slot { crew: &crew, ..self.slot };
            let demand =
                Demand { conditions: dispatcher.conditions(slot), setup: None, work: self.work };
            let step = dispatcher.time(slot, &demand, Ready::new(self.free, soonest), line);
            let of_run = needs.iter().zip(&openings).filter(|it| it.0.during.covers_run());
            match of_run.map(|it| it.1.until).filter(|&until| until < step.run.end).min() {
                Some(until) if soonest == ready => {
                    ready = step.run.start.max(ready.max(until - self.work) + 1)
                }
                Some(_) => ready = soonest,
                None => {
                    for ((need, found), resource) in needs.iter().zip(openings).zip(crew) {
                        let span = match need.during {
                            During::Setup => found.span,
                            during if during.of(setup, self.work) == 0 => found.span,
                            during => {
                                Span { start: step.run.start - during.of(setup, 0), ..step.run }
                            }
                        };
                        holds.push(Hold { resource, span });
                    }
                    return Some(step);
                }
            }
        }
        None
    }

    /// For each need, the member that is done first if the run is `ready` then, and when it is free.
    fn first_crew(
        &self,
        dispatcher: &Dispatcher<'_>,
        (rota, scarcity): (&Rota<'_>, &Scarcity),
        ready: Tick,
    ) -> (Crew, ByNeed<Opening>) {
        let (needs, setup) =
            (dispatcher.shop.needs(self.slot.mode), self.bare.setup_work.unwrap_or(0));
        let wanted = |need: usize| match needs[need].during {
            During::Setup => {
                let early = ready - self.added_setup - EARLY_SETUP * dispatcher.mean_duration;
                (early.max(self.free), self.added_setup)
            }
            during => (ready - during.of(setup, 0), during.of(setup, self.work)),
        };
        let opening = |need: usize, resource, latest| {
            let (from, length) = wanted(need);
            rota.opening(
                resource,
                from.max(dispatcher.resource_free_from(resource)),
                length,
                latest,
            )
        };
        let mut best: ByNeed<(Tick, Option<(ResourceId, Opening)>)> =
            needs.iter().map(|_| (self.limit, None)).collect();
        let crew = dispatcher.shop.choose_crew(self.slot.mode, |need, resource| {
            let (found, length) = (opening(need, resource, best[need].0), wanted(need).1);
            let idle = (found.span.start - found.idle_since).min(4 * length) / IDLE_PER_TICK;
            let key = found.span.end
                + idle
                + (SCARCE_RESOURCE * scarcity.resources[resource] * length as f64) as Tick;
            if key < best[need].0 {
                best[need] = (key, Some((resource, found)));
            }
            key
        });
        let of_member = |(need, &resource): (usize, &ResourceId)| match best[need].1 {
            Some((known, found)) if known == resource => found,
            _ => opening(need, resource, self.limit),
        };
        let openings = crew.iter().enumerate().map(of_member).collect();
        (crew, openings)
    }
}
