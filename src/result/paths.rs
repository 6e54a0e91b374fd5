//! The non-dominated longest paths of the disjunctive graph.
//!
//! This is the paper's label-correcting search. Operations are visited in topological order, so
//! each one's labels are final after one visit.

use std::cmp::Reverse;

use crate::evaluate::{
    Demand, Phase, Plan, Ready, Scenarios, Slot, Timing, phases_held, time_step,
};
use crate::model::{Begun, ByOperation, ByResource, Feeder, Id, OperationId, Rows, Shop};
use crate::sort::Sort;
use crate::time::{Lanes, Triple};
use crate::{During, Fuzzy};

/// A chain of operations, each waiting for the one before.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CriticalPath {
    /// When the chain ends if nothing else holds it up. In a plain shop, the sum of its durations.
    pub length: Fuzzy,
    /// The operations' numbers, from first to last.
    pub operations: Vec<usize>,
}

/// The paths that no other path dominates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CriticalPaths {
    /// Highest ranked first.
    pub paths: Vec<CriticalPath>,
    /// Whether the cap on the number of paths may have cut some off.
    pub truncated: bool,
}

/// Large shops get a lower cap, so that the comparisons of labels stay near this number.
const COMPARISONS: usize = 100_000_000;

#[derive(Clone, Copy)]
struct Label {
    end: Triple,
    operation: OperationId,
    /// The label that this one extends, among all labels.
    parent: Option<u32>,
}

/// Where a path may leave an operation. It leaves a setup only by way of its setter.
#[derive(Clone, Copy, PartialEq)]
enum Exit {
    Setup,
    FirstBatch,
    End,
}

impl Exit {
    const ALL: [Self; 3] = [Self::Setup, Self::FirstBatch, Self::End];

    fn after(phase: Phase) -> Self {
        if phase == Phase::Setup { Self::Setup } else { Self::End }
    }
}

type Source = (OperationId, Exit);

/// The labels of one source, or of the schedule's end.
#[derive(Default)]
struct Labels {
    kept: Vec<Label>,
    /// A length that no label which the cap has cut off on the way here can exceed.
    cut: Option<Triple>,
}

struct Labelling<'a> {
    shop: &'a Shop,
    plan: &'a Plan,
    timing: &'a Timing,
    epsilon: f64,
    cap: usize,
    /// By [`Self::row`].
    labels: Rows<usize, Label>,
    cut: Vec<Option<Triple>>,
    places: ByOperation<u32>,
    /// What each resource was last held by.
    holders: ByResource<Vec<Source>>,
    is_continued: ByOperation<bool>,
}

pub(super) fn critical_paths(
    shop: &Shop,
    plan: &Plan,
    timing: &Timing,
    epsilon: f64,
    cap: usize,
) -> CriticalPaths {
    let mut labelling = Labelling {
        shop,
        plan,
        timing,
        epsilon,
        cap: cap.min((COMPARISONS / (4 * shop.len() + 1)).isqrt()).max(1),
        labels: Rows::default(),
        places: plan.places(),
        cut: Vec::new(),
        holders: shop.by_resource(Vec::new()),
        is_continued: shop.by_operation(false),
    };
    labelling.visit_begun();
    plan.slots(shop).for_each(|slot| labelling.visit(slot));
    labelling.finish()
}

impl Labelling<'_> {
    fn row(&self, (operation, exit): Source) -> usize {
        Exit::ALL.len() * self.places[operation] as usize + exit as usize
    }

    /// Where a path leaves `from` to start its successor `to`.
    fn towards(&self, from: OperationId, to: OperationId) -> Source {
        let is_early = self.shop.flow(from, to).is_some()
            && self.shop.early_share(from, self.plan.modes[from]).is_some();
        (from, if is_early { Exit::FirstBatch } else { Exit::End })
    }

    /// Each gets two labels, for its first batch and for its end.
    fn visit_begun(&mut self) {
        let (shop, line) = (self.shop, &self.timing.line);
        for &Begun { operation, .. } in &shop.begun {
            let (slot, end) = (shop.slot_of_begun(operation), line.end[operation]);
            let feeder = shop.feeds_of(operation).find_map(|(number, feed)| {
                let done =
                    shop.after_last_batch(slot, shop.last_batch(number, feed, &line.end), feed);
                let Feeder::Operation(from) = feed.from else { return None };
                (done.likely() == end.likely()).then_some(from)
            });
            feeder.into_iter().for_each(|from| self.is_continued[from] = true);
            let parent = feeder.map(|from| 2 * self.places[from] + 1);
            let first = line.first_batch.get(operation).copied().unwrap_or(end);
            self.push(Labels::default());
            for (end, parent) in [(first, None), (end, parent)] {
                self.push(Labels { kept: vec![Label { end, operation, parent }], cut: None });
            }
            slot.crew.iter().for_each(|&it| self.holders[it].push((operation, Exit::End)));
        }
    }

    fn push(&mut self, labels: Labels) {
        self.labels.push(labels.kept);
        self.cut.push(labels.cut);
    }

    fn visit(&mut self, slot: Slot<'_>) {
        let shop = self.shop;
        let has_setup = shop.setup(slot).is_some();
        let held = shop.needs(slot.mode).iter().zip(slot.crew).filter_map(|(need, &resource)| {
            Some((resource, need.during, Exit::after(phases_held(need.during, has_setup)?.1)))
        });
        let holders = held.clone().flat_map(|(resource, during, _)| {
            self.holders[resource].iter().map(move |&it| (it, during))
        });
        let holders: Vec<_> = holders.collect();
        for exit in Exit::ALL {
            let is_left = match exit {
                Exit::Setup => held.clone().any(|it| it.2 == exit),
                Exit::FirstBatch => shop.early_share(slot.operation, slot.mode).is_some(),
                Exit::End => true,
            };
            let labels =
                if is_left { self.labels_of(slot, exit, &holders) } else { Labels::default() };
            self.push(labels);
        }
        for (resource, _, last) in held {
            self.holders[resource] = vec![(slot.operation, last)];
        }
    }

    /// `holders` had the operation's resources before it, which it needs at these times.
    fn labels_of(&mut self, slot: Slot<'_>, exit: Exit, holders: &[(Source, During)]) -> Labels {
        let (shop, Slot { operation, previous, .. }) = (self.shop, slot);
        let (demand, opens) =
            (shop.demand(slot), shop.machines[shop.mode(slot.mode).machine].free_from);
        // A path that the setup does not wait for is not held up by it.
        let end_after = |ready: Ready<Triple>, is_by_setup: bool| {
            let step =
                time_step(&Demand { setup: demand.setup.filter(|_| is_by_setup), ..demand }, ready);
            match exit {
                Exit::Setup => step.setup.end,
                Exit::FirstBatch => shop.first_batch(slot, step.ready(Phase::Run), step.run.end),
                Exit::End => step.run.end,
            }
        };
        let (predecessors, waits) =
            (&shop.predecessors[operation], demand.conditions.setup_waits_for_part);
        let mut sources: Vec<_> =
            predecessors.iter().map(|&it| self.towards(it, operation)).collect();
        for source in
            previous.map(|it| (it, Exit::End)).into_iter().chain(holders.iter().map(|it| it.0))
        {
            if !sources.contains(&source) {
                sources.push(source);
            }
        }
        let mut labels = Labels::default();
        for (index, &source) in sources.iter().enumerate() {
            let (is_part, is_machine) =
                (index < predecessors.len(), Some(source) == previous.map(|it| (it, Exit::End)));
            let needs = holders.iter().filter(|it| it.0 == source).map(|it| it.1);
            let is_by_setup =
                is_machine || (is_part && waits) || needs.clone().any(During::covers_setup);
            if !self.can_delay(source.0) || (exit == Exit::Setup && !is_by_setup) {
                continue;
            }
            self.extend(source, operation, &mut labels, |end| {
                let free = if is_machine { end.later(opens) } else { opens };
                let mut ready =
                    Ready::new(free, if is_part { shop.departure(source.0, end) } else { opens });
                needs.clone().for_each(|during| ready.add(during, end));
                end_after(ready, is_by_setup)
            });
            self.is_continued[source.0] |= source.1 == Exit::End;
            // An assembly of very many parts must not compare all their labels at once.
            if labels.kept.len() > 2 * self.cap {
                self.keep_longest(&mut labels);
            }
        }
        for (_, feed) in shop.feeds_of(operation).filter(|_| exit == Exit::End) {
            let Feeder::Operation(from) = feed.from else { continue };
            // A path that waits for the whole lot anyway is among those above.
            if self.can_delay(from) && self.towards(from, operation).1 == Exit::FirstBatch {
                self.extend((from, Exit::End), operation, &mut labels, |end| {
                    shop.after_last_batch(slot, shop.departure(from, end), feed)
                });
                self.is_continued[from] = true;
                self.keep_longest(&mut labels);
            }
        }
        // A path may also begin here: with a release, the machine's first setup, or a setup under way.
        let is_first = previous.is_none_or(|previous| !self.can_delay(previous));
        let earliest = shop.operations[operation].earliest;
        let is_held_up = earliest.high() > shop.now && (exit != Exit::Setup || waits);
        let (mut ready, mut is_by_setup) = (Ready::new(opens, earliest), is_first || waits);
        let mut follows_setup = false;
        for setup in &shop.setups_under_way {
            let end = self.timing.line.set_up[setup.machine];
            if is_first && setup.machine == shop.mode(slot.mode).machine {
                ready.add_machine(end);
                follows_setup = true;
            }
            for (need, resource) in shop.needs(slot.mode).iter().zip(slot.crew) {
                if setup.crew.contains(resource) && self.holders[*resource].is_empty() {
                    ready.add(need.during, end);
                    (follows_setup, is_by_setup) =
                        (true, is_by_setup || need.during.covers_setup());
                }
            }
        }
        if labels.kept.is_empty()
            || is_held_up
            || follows_setup
            || (is_first && demand.setup.is_some())
        {
            labels.kept.push(Label { end: end_after(ready, is_by_setup), operation, parent: None });
        }
        self.keep_longest(&mut labels);
        labels
    }

    fn finish(self) -> CriticalPaths {
        let mut labels = Labels::default();
        for (id, operation) in self.shop.operations.iter_enumerated() {
            if !self.is_continued[id] || (operation.ends_job && operation.wait.high() > 0) {
                self.extend((id, Exit::End), id, &mut labels, |end| self.shop.departure(id, end));
                self.keep_longest(&mut labels);
            }
        }
        let Labels { kept, cut } = labels;
        let paths = kept.iter().map(|label| {
            let parent =
                |label: &Label| label.parent.map(|parent| self.labels.items()[parent as usize]);
            let chain = std::iter::successors(parent(label), parent);
            let mut operations: Vec<_> = chain.map(|label| label.operation.index()).collect();
            operations.reverse();
            CriticalPath { length: self.shop.scale.fuzzy(label.end), operations }
        });
        let truncated =
            cut.is_some_and(|cut| !kept.iter().any(|label| self.is_shorter(cut, label.end)));
        CriticalPaths { paths: paths.collect(), truncated }
    }

    /// Work that is over by now is history, and on no path.
    fn can_delay(&self, operation: OperationId) -> bool {
        self.places[operation] as usize >= self.shop.begun.len()
            || self.shop.departure(operation, self.timing.line.end[operation]).high()
                > self.shop.now
    }

    fn extend(
        &self,
        source: Source,
        operation: OperationId,
        labels: &mut Labels,
        end_after: impl Fn(Triple) -> Triple,
    ) {
        for parent in self.labels.range(self.row(source)) {
            let end = end_after(self.labels.items()[parent].end);
            labels.kept.push(Label { end, operation, parent: Some(parent as u32) });
        }
        labels.cut = labels
            .cut
            .into_iter()
            .chain(self.cut[self.row(source)].map(end_after))
            .reduce(Triple::later);
    }

    fn keep_longest(&self, Labels { kept, cut }: &mut Labels) {
        let ends: Vec<_> = kept.iter().map(|label| label.end).collect();
        kept.retain(|label| !ends.iter().any(|&other| self.is_shorter(label.end, other)));
        kept.arrange_by_key(|label| Reverse(label.end.rank()));
        let excess = kept.drain(self.cap.min(kept.len())..).map(|label| label.end);
        *cut = excess.chain(*cut).reduce(Triple::later);
    }

    /// At degree 1, numbers with one likely value dominate each other; then both stay.
    fn is_shorter(&self, one: Triple, other: Triple) -> bool {
        one.likely() <= other.likely()
            && one.dominates(other, self.epsilon)
            && !other.dominates(one, self.epsilon)
    }
}
