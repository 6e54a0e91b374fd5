//! Branch and bound for shops so small that it ends at once, with a proof.

use std::sync::Arc;

use crate::evaluate::{Bound, Candidate, Plan, Scenarios, Score, Slot, Timeline};
use crate::model::{ByJob, ByMachine, ByOperation, Crew, ModeId, OperationId, ResourceId, Shop};
use crate::search::parallel::{Archive, Control, Entry};
use crate::time::{Lanes, Triple};

/// About 20 ms of work, after which the heuristics take over.
const MOST_BRANCHES: u32 = 200_000;

struct Tree<'a> {
    control: &'a Control,
    shop: &'a Shop,
    /// Only schedules that could be among this many best ones are wanted.
    wanted: usize,
    /// Whether the cost of moves counts.
    is_priced: bool,
    /// The best schedules by their three scenarios, whatever the criterion.
    archive: &'a mut Archive,
    threshold: Option<Score>,
    branches_left: u32,
    plan: Plan,
    is_placed: ByOperation<bool>,
    line: Timeline<Triple>,
    setup_time: Triple,

    last: ByMachine<Option<OperationId>>,
    /// For each operation, the least time from its end until its job is done.
    rest: ByOperation<Triple>,
    /// For each job, a time before which it cannot be done.
    done: ByJob<Triple>,
}

/// Returns whether the best schedule in the three scenarios is now known, with the cost of its moves.
pub(crate) fn prove(control: &Control) -> bool {
    let known = |is_priced: bool| {
        let mut archive = Archive::new(control.settings.alternatives, control.shop.len());
        for Entry { candidate, .. } in control.findings().archive.entries() {
            let plain = Candidate::new(&control.shop, candidate.plan.clone());
            archive.insert(control.entry(Arc::new(if is_priced {
                control.with_move_cost(plain)
            } else {
                plain
            })));
        }
        archive
    };
    let mut archive = known(false);
    let mut is_proven = Tree::new(control, &mut archive, 1, false).explore();
    if is_proven {
        control.findings().bound = Bound::at(&archive.entries()[0].candidate.score);
        if control.priced_start().is_some() {
            archive = known(true);
            is_proven = Tree::new(control, &mut archive, 1, true).explore();
        }
        Tree::new(control, &mut archive, 1 + control.settings.alternatives, true).explore();
    }
    for Entry { candidate, .. } in archive.entries() {
        control.offer(control.candidate(candidate.plan.clone()));
    }
    is_proven
}

impl<'a> Tree<'a> {
    fn new(control: &'a Control, archive: &'a mut Archive, wanted: usize, is_priced: bool) -> Self {
        let shop = &*control.shop;
        let mut rest = shop.by_operation(Triple::ZERO);
        for &operation in shop.order.iter().rev() {
            let job = shop.operations[operation].job;
            let in_job =
                shop.successors[operation].iter().filter(|&&it| shop.operations[it].job == job);
            let longest = in_job
                .map(|&it| shop.work_after(operation, it, shop.shortest(it)) + rest[it])
                .fold(Triple::ZERO, Triple::later);
            rest[operation] = shop.departure(operation, longest);
        }
        let mut done: ByJob<_> = shop.jobs.iter().map(|job| job.floor).collect();
        for (id, operation) in shop.operations.iter_enumerated() {
            let soonest = operation.earliest + shop.shortest(id) + rest[id];
            done[operation.job] = done[operation.job].later(soonest);
        }
        let mut tree = Self {
            control,
            shop,
            wanted,
            is_priced,
            archive,
            threshold: None,
            branches_left: MOST_BRANCHES,
            plan: Plan::new(shop, Vec::new()),
            is_placed: shop.by_operation(false),
            line: shop.timeline(),
            setup_time: shop.setup_floor,
            last: shop.by_machine(None),
            rest,
            done,
        };
        tree.read_threshold();
        tree
    }

    /// False if it had to give up.
    fn explore(&mut self) -> bool {
        let shop = self.shop;
        let score = Score::of(shop, &self.done, self.setup_time);
        if self
            .threshold
            .is_some_and(|known| score > known || (score == known && !self.may_win_tie(&score)))
        {
            return true;
        }
        if self.plan.order.len() == shop.len() {
            let plain = Candidate { plan: self.plan.clone(), score };
            let found = if self.is_priced { self.control.with_move_cost(plain) } else { plain };
            self.archive.insert(self.control.entry(Arc::new(found)));
            self.read_threshold();
            return true;
        }
        for operation in shop.ids() {
            if self.is_placed[operation]
                || shop.predecessors[operation].iter().any(|&it| !self.is_placed[it])
            {
                continue;
            }
            if !shop
                .mode_ids(operation)
                .all(|mode| self.staff((operation, mode), &mut Crew::new(), &mut Vec::new()))
            {
                return false;
            }
        }
        true
    }

    /// In a replan an equal schedule may still move less, and any may need less setup time.
    fn may_win_tie(&self, score: &Score) -> bool {
        self.control.warm_start.is_some()
            || self
                .threshold
                .is_some_and(|known| score.setup_time.expected() < known.setup_time.expected())
    }

    /// Branches on each way to complete the crew. `seen` has who was held in the crews so far.
    fn staff(
        &mut self,
        (operation, mode): (OperationId, ModeId),
        crew: &mut Crew,
        seen: &mut Vec<Crew>,
    ) -> bool {
        let shop = self.shop;
        let Some(need) = shop.needs(mode).get(crew.len()) else {
            return self.adds_nothing((operation, mode), crew, seen)
                || self.branch(operation, mode, crew);
        };
        // Of resources that nothing tells apart, one is enough. An earlier schedule tells all apart.
        let mut tried = Vec::new();
        for &resource in &need.pool.members {
            let kind = (shop.resources[resource].twin, self.line.free[resource]);
            if crew.contains(&resource)
                || (self.control.warm_start.is_none() && tried.contains(&kind))
            {
                continue;
            }
            tried.push(kind);
            crew.push(resource);
            let is_complete = self.take_branch()
                && (!shop.admits(mode, crew) || self.staff((operation, mode), crew, seen));
            crew.pop();
            if !is_complete {
                return false;
            }
        }
        true
    }

    /// Without a setup, it makes no difference who the setter is.
    fn adds_nothing(
        &self,
        (operation, mode): (OperationId, ModeId),
        crew: &Crew,
        seen: &mut Vec<Crew>,
    ) -> bool {
        let (shop, needs) = (self.shop, self.shop.needs(mode));
        let slot = Slot::bare(operation, mode, self.last[shop.mode(mode).machine]);
        let held = crew.iter().zip(needs).filter(|it| it.1.during.covers_run()).map(|it| *it.0);
        let held: Crew = held.collect();
        if held.len() == crew.len()
            || self.control.warm_start.is_some()
            || shop.setup(slot).is_some()
        {
            return false;
        }
        let is_seen = seen.contains(&held);
        seen.extend((!is_seen).then_some(held));
        is_seen
    }

    /// False if there is none left to take.
    fn take_branch(&mut self) -> bool {
        if self.branches_left == 0
            || (self.branches_left.is_multiple_of(1024) && self.control.interruption().is_some())
        {
            return false;
        }
        self.branches_left -= 1;
        true
    }

    fn branch(&mut self, operation: OperationId, mode: ModeId, crew: &[ResourceId]) -> bool {
        let (shop, machine) = (self.shop, self.shop.mode(mode).machine);
        let previous = self.last[machine];
        // Two unrelated operations give one schedule in either order, so only the rising order is tried.
        let is_repeat = |&latest: &OperationId| {
            latest > operation
                && Some(latest) != previous
                && !shop.predecessors[operation].contains(&latest)
                && !self.plan.crew(shop, latest).iter().any(|resource| crew.contains(resource))
        };
        if self.plan.order.last().is_some_and(is_repeat) {
            return true;
        }
        if !self.take_branch() {
            return false;
        }
        let step = shop.play(Slot { operation, mode, previous, crew }, &mut self.line);
        let job = shop.operations[operation].job;
        let (done, setup_time) = (self.done[job], self.setup_time);
        self.done[job] = done.later(step.run.end + self.rest[operation]);
        self.setup_time = setup_time + step.setup_work.unwrap_or_default();
        (self.last[machine], self.is_placed[operation]) = (Some(operation), true);
        self.plan.assign(shop, operation, mode, crew);
        self.plan.order.push(operation);
        let is_complete = self.explore();
        self.plan.order.pop();
        for (id, &resource) in shop.assignment_ids(operation, mode).zip(crew) {
            self.line.free[resource] = self.line.awaited[id];
        }
        (self.last[machine], self.is_placed[operation]) = (previous, false);
        (self.done[job], self.setup_time) = (done, setup_time);
        is_complete
    }

    fn read_threshold(&mut self) {
        self.threshold = self.archive.score_at(self.wanted - 1);
    }
}
