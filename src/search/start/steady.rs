//! Turns a tight plan into one that holds in many scenarios.
//!
//! A plan that is made on one clock leaves no slack, so each delay spreads through its orders. This
//! builds the orders anew in all lanes at once. The operation that can start first on average goes
//! next, unless the tight plan had another far ahead of it. So parts are mostly there when their
//! turn comes, and workers stay where they are needed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::crews::lost_in_lanes;
use super::haste::Haste;
use super::kept::Kept;
use super::scarcity::Scarcity;
use crate::evaluate::{Plan, Scenarios, Slot, Step, Timeline};
use crate::model::{ByMachine, ByOperation, ByResource, Crew, ModeId, OperationId};
use crate::search::parameters::tuning::{FAR, SCARCE_RESOURCE, STEADY, STEADY_SIGHT};
use crate::time::{Lanes, PricedLanes, Tick};

/// A plan that was made on one clock.
pub(super) struct Tight<'a> {
    pub plan: &'a Plan,
    /// From now, in the ticks of the scenarios.
    pub starts: ByOperation<f64>,
    pub scarcity: &'a Scarcity,
    pub kept: Option<&'a Kept<'a>>,
}

/// A way to run an operation next. The least key wins.
pub(super) struct Choice {
    operation: OperationId,
    mode: ModeId,
    crew: Crew,
    key: Tick,
    /// The key if no changeover were needed. It only rises as the plan grows.
    bound: Tick,
}

pub(super) struct Steadier<'a, S: Scenarios> {
    scenarios: &'a S,
    tight: &'a Tight<'a>,
    line: Timeline<S::Time>,
    last: ByMachine<Option<OperationId>>,
    /// For each need of the mode at hand, what each member would lose.
    losses: Vec<ByResource<Tick>>,
    leaving_kept: f64,
}

/// `best_choice` is [`Steadier::best_choice`], with whatever instructions suit the lanes. `None` if
/// it was interrupted, or outgrew the lanes.
pub(super) fn steady<'a, S: Scenarios<Time: PricedLanes>>(
    scenarios: &'a S,
    tight: &'a Tight<'a>,
    best_choice: impl Fn(&mut Steadier<'a, S>, OperationId) -> Choice,
    mut haste: Haste,
    is_interrupted: &dyn Fn() -> bool,
) -> Option<Plan> {
    let shop = scenarios.shop();
    let mut steadier = Steadier {
        scenarios,
        tight,
        line: scenarios.timeline(),
        last: shop.by_machine(None),
        losses: Vec::new(),
        leaving_kept: STEADY.leaving_kept * shop.mean_duration(),
    };
    let mut pending: ByOperation<_> = shop.predecessors.iter().map(<[_]>::len).collect();
    let next_kept = |operation: OperationId| tight.kept.and_then(|it| it.next[operation]);
    shop.ids().filter_map(next_kept).for_each(|next| pending[next] += 1);
    // An operation also waits until it comes into sight. Comparing all of a large shop takes too long.
    let is_free = |operation: OperationId| tight.kept.is_none_or(|it| !it.is_kept[operation]);
    let free = tight.plan.order.iter().copied().enumerate().filter(|it| is_free(it.1));
    free.clone().for_each(|(_, operation)| pending[operation] += 1);
    let (mut hidden, sight) = (free.peekable(), STEADY_SIGHT.max(shop.machines.len()));
    let unseen = |operation| Reverse((Tick::MIN, operation));
    let mut ready: BinaryHeap<_> = shop.ids().filter(|&id| pending[id] == 0).map(unseen).collect();
    let (mut plan, mut seen) = (Plan::new(shop, Vec::new()), Vec::new());
    while plan.order.len() < shop.len() {
        let placed = plan.order.len();
        if placed.is_multiple_of(FAR) && is_interrupted() {
            return None;
        }
        if placed % FAR == FAR - 1 {
            haste.check((shop.len() - placed) / FAR);
        }
        while let Some((_, operation)) =
            hidden.next_if(|&(place, _)| place < placed + sight * haste.looks() || ready.is_empty())
        {
            pending[operation] -= 1;
            ready.extend((pending[operation] == 0).then(|| unseen(operation)));
        }
        let mut best = (Tick::MAX, 0);
        while let Some(&Reverse((bound, operation))) = ready.peek()
            && bound < best.0
            && (bound == Tick::MIN || seen.len() < haste.looks())
        {
            ready.pop();
            let choice = best_choice(&mut steadier, operation);
            best = best.min((choice.key, seen.len()));
            seen.push(choice);
        }
        let Choice { operation, mode, crew, .. } = seen.swap_remove(best.1);
        ready.extend(seen.drain(..).map(|it| Reverse((it.bound, it.operation))));
        let previous = steadier.last[shop.mode(mode).machine].replace(operation);
        scenarios.play(Slot { operation, mode, previous, crew: &crew }, &mut steadier.line);
        let end = steadier.line.end[operation];
        if end.earlier(S::Time::crisp(S::Time::MOST)) != end {
            return None;
        }
        plan.assign(shop, operation, mode, &crew);
        plan.order.push(operation);
        for &successor in shop.successors[operation].iter().chain(&next_kept(operation)) {
            pending[successor] -= 1;
            ready.extend((pending[successor] == 0).then(|| unseen(successor)));
        }
    }
    Some(plan)
}

impl<S: Scenarios> Steadier<'_, S> {
    #[inline(always)]
    pub fn best_choice(&mut self, operation: OperationId) -> Choice {
        let (scenarios, shop, tight) = (self.scenarios, self.scenarios.shop(), self.tight);
        let kept = tight.kept.filter(|it| it.is_kept[operation]);
        let (guide, start) =
            kept.map_or((tight.plan, tight.starts[operation]), |it| (it.plan, 0.0));
        let (old_mode, old_crew) = (guide.modes[operation], guide.crew(shop, operation));
        let old_work = scenarios.work(Slot::bare(operation, old_mode, None)).mean() as f64;
        let head_start = STEADY.loyalty * start - STEADY.own_work * old_work;
        let mut best = Choice {
            operation,
            mode: old_mode,
            crew: Crew::new(),
            key: Tick::MAX,
            bound: Tick::MAX,
        };
        let as_kept = kept.map(|_| (old_mode, old_crew.iter().copied().collect()));
        let unstaffed = shop.mode_ids(operation).map(|mode| (mode, Crew::new()));
        for (mode, mut crew) in as_kept.into_iter().chain(unstaffed) {
            let slot = Slot::bare(operation, mode, self.last[shop.mode(mode).machine]);
            let work = scenarios.work(slot);
            // One call for both keeps the kernel small.
            let step = loop {
                let step = scenarios.try_next(Slot { crew: &crew, ..slot }, &self.line);
                if crew.len() == shop.needs(mode).len() {
                    break step;
                }
                crew = self.best_crew(mode, &step, work);
            };
            let scarcer = tight.scarcity.of_crew(shop, mode, &crew)
                - tight.scarcity.of_crew(shop, old_mode, old_crew);
            let waste = (work.mean() as f64 - old_work).max(0.0) + scarcer.max(0.0) * old_work;
            let leaving = match kept {
                Some(_) if (mode, &crew[..]) != (old_mode, old_crew) => self.leaving_kept,
                _ if mode != old_mode => STEADY.other_mode * old_work,
                _ => 0.0,
            };
            let setup = step.setup_work.map_or(0, Lanes::mean);
            let tie_up = if crew.is_empty() { 0 } else { (STEADY.setup * setup as f64) as Tick };
            let key = step.run.end.mean()
                + tie_up
                + (head_start + leaving + STEADY.waste * waste) as Tick;
            best.bound = best.bound.min(key - setup - tie_up);
            if key < best.key {
                (best.key, best.mode, best.crew) = (key, mode, crew);
            }
        }
        best
    }

    /// `bare` is the step without a crew.
    #[inline(always)]
    fn best_crew(&mut self, mode: ModeId, bare: &Step<S::Time>, work: S::Time) -> Crew {
        let (shop, zero) = (self.scenarios.shop(), S::Time::crisp(0));
        let needs = shop.needs(mode);
        self.losses.resize_with(self.losses.len().max(needs.len()), || shop.by_resource(0));
        for (need, losses) in needs.iter().zip(&mut self.losses) {
            let Some((first, _)) = bare.phases_held(need.during) else {
                need.pool.members.iter().for_each(|&member| losses[member] = 0);
                continue;
            };
            let length = need.during.of(bare.setup_work.unwrap_or(zero), work);
            for &member in &need.pool.members {
                let calendar = shop.resources[member].calendar.as_deref();
                let lost =
                    lost_in_lanes(calendar, (bare.ready(first), length), self.line.free[member]).1;
                losses[member] = lost
                    + (SCARCE_RESOURCE
                        * self.tight.scarcity.resources[member]
                        * length.mean() as f64) as Tick;
            }
        }
        shop.choose_crew(mode, |need, member| self.losses[need][member])
    }
}
