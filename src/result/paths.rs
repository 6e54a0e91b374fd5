//! The non-dominated longest paths of the disjunctive graph.
//!
//! This is the paper's label-correcting search. Operations are visited in topological order, so
//! each one's labels are final after one visit.

use std::cmp::Reverse;

use crate::evaluate::{
    Demand, Phase, Plan, Ready, Scenarios, Slot, Timing, phases_held, time_step,
};
use crate::model::{Begun, ByOperation, ByResource, Id, OperationId, Rows, Shop};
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

/// The end of one phase of an operation. A path leaves a setup only by way of its setter.
type Source = (OperationId, Phase);

/// The labels of one source, or of the schedule's end.
#[derive(Default)]
struct Labels {
    kept: Vec<Label>,
    /// A length that no label which the cap has cut off on the way here can exceed.
    cut: Option<Triple>,
}

struct Labelling<'a> {
    shop: &'a Shop,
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
        timing,
        epsilon,
        cap: cap.min((COMPARISONS / (4 * shop.len() + 1)).isqrt()).max(1),
        labels: Rows::default(),
        places: plan.places(),
        cut: Vec::new(),
        holders: shop.by_resource(Vec::new()),
        is_continued: shop.by_operation(false),
    };
    for &Begun { operation, .. } in &shop.begun {
        let label = Label { end: timing.line.end[operation], operation, parent: None };
        labelling.push(Labels::default());
        labelling.push(Labels { kept: vec![label], cut: None });
        plan.crew(shop, operation)
            .iter()
            .for_each(|&it| labelling.holders[it].push((operation, Phase::Run)));
    }
    plan.slots(shop).for_each(|slot| labelling.visit(slot));
    labelling.finish()
}

impl Labelling<'_> {
    fn row(&self, (operation, phase): Source) -> usize {
        2 * self.places[operation] as usize + usize::from(phase == Phase::Run)
    }

    fn push(&mut self, labels: Labels) {
        self.labels.push(labels.kept);
        self.cut.push(labels.cut);
    }

    fn visit(&mut self, slot: Slot<'_>) {
        let shop = self.shop;
        let has_setup = shop.setup(slot).is_some();
        let held = shop.needs(slot.mode).iter().zip(slot.crew).filter_map(|(need, &resource)| {
            Some((resource, need.during, phases_held(need.during, has_setup)?.1))
        });
        let holders = held.clone().flat_map(|(resource, during, _)| {
            self.holders[resource].iter().map(move |&it| (it, during))
        });
        let holders: Vec<_> = holders.collect();
        for phase in [Phase::Setup, Phase::Run] {
            let is_left = phase == Phase::Run || held.clone().any(|it| it.2 == phase);
            let labels =
                if is_left { self.labels_of(slot, phase, &holders) } else { Labels::default() };
            self.push(labels);
        }
        for (resource, _, last) in held {
            self.holders[resource] = vec![(slot.operation, last)];
        }
    }

    /// `holders` had the operation's resources before it, which it needs at these times.
    fn labels_of(&mut self, slot: Slot<'_>, phase: Phase, holders: &[(Source, During)]) -> Labels {
        let (shop, Slot { operation, previous, .. }) = (self.shop, slot);
        let (demand, opens) =
            (shop.demand(slot), shop.machines[shop.mode(slot.mode).machine].free_from);
        // A path that the setup does not wait for is not held up by it.
        let end_after = |ready: Ready<Triple>, is_by_setup: bool| {
            time_step(&Demand { setup: demand.setup.filter(|_| is_by_setup), ..demand }, ready)
                .span(phase)
                .end
        };
        let (predecessors, waits) =
            (&shop.predecessors[operation], demand.conditions.setup_waits_for_part);
        let mut sources: Vec<_> = predecessors.iter().map(|&it| (it, Phase::Run)).collect();
        for source in
            previous.map(|it| (it, Phase::Run)).into_iter().chain(holders.iter().map(|it| it.0))
        {
            if !sources.contains(&source) {
                sources.push(source);
            }
        }
        let mut labels = Labels::default();
        for (index, &source) in sources.iter().enumerate() {
            let (is_part, is_machine) =
                (index < predecessors.len(), Some(source) == previous.map(|it| (it, Phase::Run)));
            let needs = holders.iter().filter(|it| it.0 == source).map(|it| it.1);
            let is_by_setup =
                is_machine || (is_part && waits) || needs.clone().any(During::covers_setup);
            if !self.can_delay(source.0) || (phase == Phase::Setup && !is_by_setup) {
                continue;
            }
            self.extend(source, operation, &mut labels, |end| {
                let free = if is_machine { end.later(opens) } else { opens };
                let mut ready =
                    Ready::new(free, if is_part { shop.departure(source.0, end) } else { opens });
                needs.clone().for_each(|during| ready.add(during, end));
                end_after(ready, is_by_setup)
            });
            self.is_continued[source.0] |= source.1 == Phase::Run;
            // An assembly of very many parts must not compare all their labels at once.
            if labels.kept.len() > 2 * self.cap {
                self.keep_longest(&mut labels);
            }
        }
        // A path may also begin here: with a release, the machine's first setup, or a setup under way.
        let is_first = previous.is_none_or(|previous| !self.can_delay(previous));
        let earliest = shop.operations[operation].earliest;
        let is_held_up = earliest.high() > shop.now && (phase == Phase::Run || waits);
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
                self.extend((id, Phase::Run), id, &mut labels, |end| self.shop.departure(id, end));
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
