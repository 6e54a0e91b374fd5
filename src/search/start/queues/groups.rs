//! The shop as groups of like machines, and each job as a chain of steps through them.

use std::ops::Range;

use crate::model::{ByMachine, MachineId, OperationId, Rows, Shop};
use crate::search::parameters::tuning::ALIKE_ROUTES;
use crate::search::start::sequence::places_in_routes;
use crate::search::start::short_time::ShortTime;
use crate::sort::Sort;

/// A plan is played forwards from now, or backwards from its end. Pairs hold a value for each way.
pub(super) const FORWARDS: usize = 0;

#[derive(Clone, Copy)]
pub(super) struct Step {
    /// The job's step before it, or else the number of steps.
    pub previous: u32,
    /// What passes between the two.
    pub wait: i32,
    /// The least time before its start, and after its end.
    pub head: i32,
    pub tail: i32,
    pub duration: i32,
}

pub(super) struct Group {
    /// Its steps are numbered in a row.
    pub steps: Range<usize>,
    /// When its machines are free, the earliest first.
    pub free: [Vec<i32>; 2],
    /// The share of the jobs that leave the shop here.
    pub last_steps: [f32; 2],
}

/// In the order in which most jobs pass them.
pub(super) struct Groups {
    pub all: Vec<Group>,
    pub steps: [Vec<Step>; 2],
    pub operations: Vec<OperationId>,
    pub group_of: Vec<usize>,
    pub job_of: Vec<usize>,
    pub routes: Rows<usize, u32>,
    /// Whether no job ever goes back to an earlier group.
    pub is_one_way: bool,
    pub mean_duration: f32,
}

/// For each machine, the first of those that it shares work with, directly or through others.
fn leaders(shop: &Shop) -> ByMachine<MachineId> {
    fn find(leaders: &mut ByMachine<MachineId>, mut machine: MachineId) -> MachineId {
        while leaders[machine] != machine {
            leaders[machine] = leaders[leaders[machine]];
            machine = leaders[machine];
        }
        machine
    }
    let mut leaders: ByMachine<_> = shop.machines.keys().collect();
    for pair in shop.modes.iter().flat_map(|modes| modes.windows(2)) {
        let [one, other] = [0, 1].map(|side| find(&mut leaders, pair[side].machine));
        leaders[one.max(other)] = one.min(other);
    }
    shop.machines.keys().map(|machine| find(&mut leaders, machine)).collect()
}

/// Whether there are groups, and most operations may take any machine of theirs.
pub(crate) fn has_like_machines(shop: &Shop) -> bool {
    let (leaders, mut sizes) = (leaders(shop), shop.by_machine(0));
    leaders.iter().for_each(|&leader| sizes[leader] += 1);
    let takes_any = shop.modes.iter().filter(|it| it.len() == sizes[leaders[it[0].machine]]);
    shop.modes.items().len() > shop.len()
        && takes_any.count() as f64 >= ALIKE_ROUTES * shop.len() as f64
}

impl Groups {
    pub fn new(shop: &Shop) -> Self {
        let (leaders, routes, time) = (leaders(shop), shop.routes(), ShortTime::new(shop));
        let leader = |id: OperationId| leaders[shop.modes[id][0].machine];
        let places = places_in_routes(shop, &routes);
        let mut operations: Vec<_> = shop.ids().collect();
        operations.arrange_by(|&one, &other| {
            let [one, other] = [one, other].map(leader);
            places[one].total_cmp(&places[other]).then(one.cmp(&other))
        });
        let mut number = shop.by_operation(0);
        (0..).zip(&operations).for_each(|(step, &id)| number[id] = step);
        let mut members = shop.by_machine(Vec::new());
        for (id, machine) in shop.machines.iter_enumerated() {
            members[leaders[id]].push(time.moment(machine.free_from));
        }
        let (mut all, mut group_of) = (Vec::new(), Vec::new());
        for steps in operations.chunk_by(|&one, &other| leader(one) == leader(other)) {
            let mut free = std::mem::take(&mut members[leader(steps[0])]);
            free.arrange_by(Ord::cmp);
            let steps = group_of.len()..group_of.len() + steps.len();
            group_of.resize(steps.end, all.len());
            let at_the_end = vec![0; free.len()];
            all.push(Group { steps, free: [free, at_the_end], last_steps: [0.0; 2] });
        }
        let none = shop.len() as u32;
        let lone = |&id: &OperationId| {
            let durations = shop.modes[id].iter().map(|it| i64::from(time.length(it.duration)));
            let duration = (durations.sum::<i64>() / shop.modes[id].len() as i64) as i32;
            let [head, tail] =
                [time.moment(shop.operations[id].earliest), time.length(shop.operations[id].wait)];
            Step { previous: none, wait: 0, head, tail, duration }
        };
        let mut forwards: Vec<_> = operations.iter().map(lone).collect();
        let mirrored = |step: &Step| Step { head: step.tail, tail: step.head, ..*step };
        let mut backwards: Vec<_> = forwards.iter().map(mirrored).collect();
        let (mut chains, mut job_of) = (Rows::default(), vec![0; shop.len()]);
        let (jobs, mut is_one_way) = (routes.iter().filter(|it| !it.is_empty()).count(), true);
        for route in routes.iter().filter(|it| !it.is_empty()) {
            let chain: Vec<usize> = route.iter().map(|&id| number[id] as usize).collect();
            for pair in chain.windows(2) {
                let (wait, [one, next]) = (forwards[pair[0]].tail, [pair[0], pair[1]]);
                forwards[next] = Step { previous: one as u32, wait, ..forwards[next] };
                backwards[one] = Step { previous: next as u32, wait, ..backwards[one] };
                is_one_way &= group_of[one] <= group_of[next];
            }
            for (way, last) in [chain[chain.len() - 1], chain[0]].into_iter().enumerate() {
                all[group_of[last]].last_steps[way] += 1.0 / jobs as f32;
            }
            chain.iter().for_each(|&step| job_of[step] = chains.len());
            chains.push(chain.iter().map(|&step| step as u32));
        }
        let work: f64 = forwards.iter().map(|it| f64::from(it.duration)).sum();
        Self {
            all,
            mean_duration: (work / shop.len() as f64).max(1.0) as f32,
            steps: [forwards, backwards],
            operations,
            group_of,
            job_of,
            routes: chains,
            is_one_way,
        }
    }
}

impl Group {
    pub fn size(&self) -> usize {
        self.free[FORWARDS].len()
    }
}
