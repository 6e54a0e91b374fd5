//! The disjunctive graph of a window, with each node's head and tail kept up to date.

use super::lanes::FuzzyLanes;
use super::table::{NodeId, Table};
use super::tail::Tail;
use crate::model::{FamilyId, ModeId, OperationId, Rows, SetupTable, Shop};

/// The operations are the nodes `0..count`. The rest are sentinels with fixed times: one for each
/// machine, which closes its order into a ring, and one for each loose end of a job.
/// The alignment keeps a vector node's `end` and `tail` in one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Node<'id, L, T> {
    pub end: L,
    /// The longest path from the node's start on.
    pub tail: T,
    pub duration: L,
    pub job_previous: NodeId<'id>,
    pub job_next: NodeId<'id>,
    pub previous: NodeId<'id>,
    pub next: NodeId<'id>,
}

#[derive(Clone, Copy)]
pub(super) struct Choice<'id, L> {
    pub duration: L,
    /// The machine's sentinel.
    pub machine: NodeId<'id>,
    pub mode: ModeId,
}

/// What only waits, precedences and setups need.
pub(super) struct Extras<'a, 'id, L> {
    pub predecessors: Rows<usize, NodeId<'id>>,
    pub successors: Rows<usize, NodeId<'id>>,
    pub wait: Table<'id, L>,
    /// A node's family for the setup after it, and for the one before it. These differ for
    /// sentinels.
    pub families: Table<'id, (Option<FamilyId>, Option<FamilyId>)>,
    /// By machine, in the order of their sentinels.
    pub setups: Vec<&'a SetupTable>,
    pub has_setups: bool,
    pub downtime: Option<Downtime<'a, 'id>>,
}

pub(super) struct Downtime<'a, 'id> {
    pub shop: &'a Shop,
    /// For a machine's sentinel, the last operation before the window.
    pub operations: Table<'id, Option<OperationId>>,
    /// By sentinel.
    pub has_any: Table<'id, bool>,
}

/// Without `RULES` jobs are plain chains, and all code for the extras compiles to nothing.
/// With them, an operation's job links always lead to sentinels, and the extras hold its real ones.
pub(super) struct Graph<'a, 'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool> {
    pub count: u32,
    pub nodes: Table<'id, Node<'id, L, T>>,
    /// A topological order, and each operation's place in it.
    pub order: Vec<NodeId<'id>>,
    pub place: Table<'id, u32>,
    /// Each operation's mode, and its machine's sentinel.
    pub modes: Table<'id, ModeId>,
    pub machine: Table<'id, NodeId<'id>>,
    pub choices: Rows<usize, Choice<'id, L>>,
    /// The operations, and the machines' sentinels, through which a longest path can leave.
    pub exits: Vec<NodeId<'id>>,
    pub machine_exits: Vec<NodeId<'id>>,
    pub floor: T,
    /// The longest paths through the whole graph.
    pub lengths: T,
    pub weights: T::Weights,
    pub extras: Extras<'a, 'id, L>,
    pub marks: Table<'id, u8>,
    pub carried: Vec<NodeId<'id>>,
}

/// Takes `operation` out of its machine's order and puts it behind the node `anchor`, or ahead of
/// it if the operation goes earlier.
#[derive(Clone, Copy, Default)]
pub(super) struct Move<'id> {
    pub operation: NodeId<'id>,
    pub anchor: NodeId<'id>,
    pub kind: Kind,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Kind {
    #[default]
    Later,
    Earlier,
    /// To another machine, by this index among all choices.
    Across(u32),
}

impl<'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool> Graph<'_, 'id, L, T, RULES> {
    #[inline(always)]
    pub fn is_operation(&self, node: NodeId<'id>) -> bool {
        node.number() < self.count
    }

    /// When the operation's job lets it start.
    #[inline(always)]
    pub fn arrival(&self, operation: NodeId<'id>) -> L {
        let mut arrival = self.nodes[self.nodes[operation].job_previous].end;
        if RULES {
            for &predecessor in &self.extras.predecessors[operation.index()] {
                arrival =
                    arrival.later(self.nodes[predecessor].end + self.extras.wait[predecessor]);
            }
        }
        arrival
    }

    /// The longest path from the operation's end on that goes on in its job.
    #[inline(always)]
    pub fn delivery(&self, operation: NodeId<'id>) -> T {
        let mut delivery = self.nodes[self.nodes[operation].job_next].tail;
        if RULES {
            for &successor in &self.extras.successors[operation.index()] {
                delivery =
                    delivery.longer(self.nodes[successor].tail.after(self.extras.wait[operation]));
            }
        }
        delivery
    }

    /// The setup between two nodes on the machine with this sentinel.
    #[inline(always)]
    pub fn gap(&self, machine: NodeId<'id>, from: NodeId<'id>, to: NodeId<'id>) -> L {
        if !(RULES && self.extras.has_setups) {
            return L::default();
        }
        let Extras { setups, families, .. } = &self.extras;
        L::from_triple(
            setups[(machine.number() - self.count) as usize]
                .between(families[from].0, families[to].1),
        )
    }

    /// The longest path from the end of `from` on that goes on to `to`, on the machine with this sentinel.
    #[inline(always)]
    pub fn queue(&self, machine: NodeId<'id>, from: NodeId<'id>, to: NodeId<'id>) -> T {
        let tail = self.nodes[to].tail;
        if RULES { tail.after(self.gap(machine, from, to)) } else { tail }
    }

    /// The longest path through the operation.
    #[inline(always)]
    pub fn through(&self, operation: NodeId<'id>) -> T {
        let node = &self.nodes[operation];
        node.tail.after(node.end - node.duration)
    }

    /// When a path reaches this machine's sentinel from inside.
    #[inline(always)]
    pub fn leaving(&self, machine: NodeId<'id>) -> L {
        let last = self.nodes[machine].previous;
        self.nodes[last].end + self.gap(machine, last, machine)
    }

    /// False only if there is no path. A path implies all three conditions in every scenario, also
    /// with zero durations.
    #[inline(always)]
    fn may_reach(&self, from: NodeId<'id>, to: NodeId<'id>) -> bool {
        if !self.is_operation(from.max(to)) {
            return false;
        }
        let (source, target) = (&self.nodes[from], &self.nodes[to]);
        from == to
            || (self.place[from] < self.place[to])
                & (source.end + target.duration).is_nowhere_above(target.end)
                & target.tail.after(source.duration).is_within(source.tail)
    }

    /// Whether it is certain that putting `operation` behind `node` closes no cycle.
    #[inline(always)]
    pub fn can_follow(&self, operation: NodeId<'id>, node: NodeId<'id>) -> bool {
        if RULES {
            return !self.extras.successors[operation.index()]
                .iter()
                .any(|&successor| self.may_reach(successor, node));
        }
        !self.may_reach(self.nodes[operation].job_next, node)
    }

    /// Whether it is certain that putting `operation` ahead of `node` closes no cycle.
    #[inline(always)]
    pub fn can_precede(&self, operation: NodeId<'id>, node: NodeId<'id>) -> bool {
        if RULES {
            return !self.extras.predecessors[operation.index()]
                .iter()
                .any(|&predecessor| self.may_reach(node, predecessor));
        }
        !self.may_reach(node, self.nodes[operation].job_previous)
    }

    #[inline(always)]
    pub fn apply(&mut self, Move { operation, anchor, kind }: Move<'id>) {
        let previous = if kind == Kind::Earlier { self.nodes[anchor].previous } else { anchor };
        let old = self.nodes[operation];
        self.nodes[old.previous].next = old.next;
        self.nodes[old.next].previous = old.previous;
        let next = std::mem::replace(&mut self.nodes[previous].next, operation);
        self.nodes[next].previous = operation;
        (self.nodes[operation].previous, self.nodes[operation].next) = (previous, next);
        if let Kind::Across(choice) = kind {
            let Choice { duration, machine, mode } = self.choices.items()[choice as usize];
            (self.nodes[operation].duration, self.machine[operation], self.modes[operation]) =
                (duration, machine, mode);
        }
        let (first, last) = self.restore_order(operation, previous, next);
        self.retime(first, last);
    }

    /// Heads can change only from the place `first` on, and tails only up to `last`.
    #[inline(always)]
    pub fn retime(&mut self, first: u32, mut last: u32) {
        let order = std::mem::take(&mut self.order);
        if RULES && self.extras.downtime.is_some() {
            for &operation in &order[first as usize..] {
                if self.update_head_and_duration(operation) {
                    last = last.max(self.place[operation]);
                }
            }
        } else {
            for &operation in &order[first as usize..] {
                self.update_head(operation);
            }
        }
        for &operation in order[..last as usize + 1].iter().rev() {
            self.update_tail(operation);
        }
        self.order = order;
        let mut lengths = self.floor;
        for &operation in &self.exits {
            lengths = lengths.longer(self.through(operation));
        }
        for &machine in &self.machine_exits {
            lengths = lengths.longer(self.nodes[machine].tail.after(self.leaving(machine)));
        }
        self.lengths = lengths;
    }

    #[inline(always)]
    pub fn update_head(&mut self, operation: NodeId<'id>) {
        let Node { previous, duration, .. } = self.nodes[operation];
        let free =
            self.nodes[previous].end + self.gap(self.machine[operation], previous, operation);
        self.nodes[operation].end = self.arrival(operation).later(free) + duration;
    }

    #[inline(always)]
    fn update_tail(&mut self, operation: NodeId<'id>) {
        let Node { next, duration, .. } = self.nodes[operation];
        let queue = self.queue(self.machine[operation], operation, next);
        self.nodes[operation].tail = self.delivery(operation).longer(queue).after(duration);
    }
}
