//! From a window to its graph, and back.

use super::graph::{Choice, Downtime, Extras, Graph, Node};
use super::lanes::FuzzyLanes;
use super::table::{NodeId, Nodes};
use super::tail::Tail;
use super::window::Window;
use crate::model::{JobId, Machine, MachineId, ModeId, Operation, OperationId, Rows};
use crate::time::Triple;

/// The nodes of a window's graph: its operations, a sentinel for each machine, one at time zero,
/// and one for each other time at which a job enters or leaves.
pub(super) struct Layout {
    machines: Vec<MachineId>,
    /// For each operation, the numbers of the nodes before and after it in its job.
    job_links: Vec<[u32; 2]>,
    /// Each with the job that a path ends there, if jobs are told apart.
    job_sentinels: Vec<(Triple, Option<JobId>)>,
}

impl Layout {
    pub fn of(window: &Window<'_>, has_rules: bool, is_by_job: bool) -> Self {
        let (shop, machines) = (window.shop, window.machines());
        let zero = window.operations().len() + machines.len();
        let mut job_sentinels = vec![(Triple::ZERO, None)];
        let mut sentinel = |time: Triple, job: Option<JobId>| {
            if (time, job) == job_sentinels[0] {
                return zero as u32;
            }
            job_sentinels.push((time, job));
            (zero + job_sentinels.len() - 1) as u32
        };
        let job_links = window.operations().iter().copied().map(|operation| {
            let Operation { job, ends_job, .. } = shop.operations[operation];
            let linked = |operations| window.inside_of(operations).next().filter(|_| !has_rules);
            [
                linked(&shop.predecessors[operation])
                    .unwrap_or_else(|| sentinel(window.release(operation), None)),
                linked(&shop.successors[operation]).unwrap_or_else(|| {
                    sentinel(window.delivery(operation), (is_by_job && ends_job).then_some(job))
                }),
            ]
        });
        Self { job_links: job_links.collect(), machines, job_sentinels }
    }

    pub fn node_count(&self) -> u32 {
        (self.job_links.len() + self.machines.len() + self.job_sentinels.len()) as u32
    }
}

impl<'a, 'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool> Graph<'a, 'id, L, T, RULES> {
    /// Node `n` is the window's `n`th operation. Times are not yet worked out.
    pub fn new(window: &Window<'a>, layout: &Layout, ids: Nodes<'id>) -> Self {
        let (shop, count, machines) =
            (window.shop, window.operations().len() as u32, &layout.machines);
        let sentinel = |machine: MachineId| {
            ids.id(count + machines.partition_point(|&known| known < machine) as u32)
        };
        let mut graph = Self {
            count,
            nodes: ids.table(Node::default()),
            order: (0..count).map(|number| ids.id(number)).collect(),
            place: ids.table(0),
            modes: ids.table(0.into()),
            machine: ids.table(NodeId::default()),
            choices: Rows::default(),
            exits: Vec::new(),
            machine_exits: Vec::new(),
            floor: window.floors().fold(T::leaving(Triple::ZERO, None), |all, (job, floor)| {
                all.longer(T::leaving(floor, Some(job)))
            }),
            lengths: T::default(),
            weights: T::weights(window),
            extras: extras(window, machines, ids, RULES),
            marks: ids.table(0),
            carried: vec![NodeId::default(); count as usize + 1],
        };
        let nodes = &mut graph.nodes;
        for &machine in machines {
            nodes[sentinel(machine)] = Node {
                end: L::from_triple(window.machine_release(machine)),
                tail: T::leaving(window.machine_delivery(machine), None),
                previous: sentinel(machine),
                next: sentinel(machine),
                ..Node::default()
            };
            graph.machine_exits.extend((!window.is_whole()).then(|| sentinel(machine)));
        }
        for (number, &(time, job)) in (count + machines.len() as u32..).zip(&layout.job_sentinels) {
            nodes[ids.id(number)] =
                Node { end: L::from_triple(time), tail: T::leaving(time, job), ..Node::default() };
        }
        for (&node, &operation) in graph.order.iter().zip(window.operations()) {
            if window.inside_of(&shop.successors[operation]).count()
                < shop.successors[operation].len().max(1)
                || (T::IS_BY_JOB && shop.operations[operation].ends_job)
            {
                graph.exits.push(node);
            }
            let mode = shop.mode(window.plan.modes[operation]);
            let (machine, duration) = (sentinel(mode.machine), L::from_triple(mode.duration));
            let previous = std::mem::replace(&mut nodes[machine].previous, node);
            let [job_previous, job_next] = layout.job_links[node.index()].map(|link| ids.id(link));
            nodes[node] = Node {
                duration,
                job_previous,
                job_next,
                previous,
                next: machine,
                ..Node::default()
            };
            nodes[previous].next = node;
            graph.place[node] = node.number();
            (graph.modes[node], graph.machine[node]) = (window.plan.modes[operation], machine);
            graph.choices.push(shop.mode_ids(operation).zip(&shop.modes[operation]).map(
                |(index, mode)| Choice {
                    duration: L::from_triple(mode.duration),
                    machine: sentinel(mode.machine),
                    mode: index,
                },
            ));
        }
        graph
    }
}

fn extras<'a, 'id, L: FuzzyLanes>(
    window: &Window<'a>,
    machines: &[MachineId],
    ids: Nodes<'id>,
    has_rules: bool,
) -> Extras<'a, 'id, L> {
    let shop = window.shop;
    let mut extras = Extras {
        predecessors: Rows::default(),
        successors: Rows::default(),
        wait: ids.table(L::default()),
        families: ids.table((None, None)),
        setups: Vec::new(),
        has_setups: false,
        downtime: None,
    };
    if !has_rules {
        return extras;
    }
    extras.downtime = Downtime::of(window, machines, ids);
    let id = |number| ids.id(number);
    for (number, operation) in (0..).zip(window.operations().iter().copied()) {
        extras.predecessors.push(window.inside_of(&shop.predecessors[operation]).map(id));
        extras.successors.push(window.inside_of(&shop.successors[operation]).map(id));
        extras.wait[id(number)] = L::from_triple(shop.operations[operation].wait);
        extras.families[id(number)] =
            (shop.operations[operation].family, shop.operations[operation].family);
    }
    for (number, &machine) in (window.operations().len() as u32..).zip(machines) {
        let Machine { setups, initial_family, .. } = &shop.machines[machine];
        let family = |operation: OperationId| shop.operations[operation].family;
        extras.families[id(number)] = (
            window.last_before[machine].map_or(*initial_family, family),
            window.first_after[machine].and_then(family),
        );
        extras.setups.push(setups);
        extras.has_setups |= !setups.is_empty();
    }
    extras
}

impl Window<'_> {
    /// Takes over an order and modes in terms of the graph's nodes.
    pub(super) fn adopt(&mut self, order: &[NodeId<'_>], modes: &[ModeId]) {
        let operations = self.operations().to_vec();
        for (slot, &node) in self.plan.order[self.inside.clone()].iter_mut().zip(order) {
            *slot = operations[node.index()];
            self.plan.modes[*slot] = modes[node.index()];
        }
    }
}
