//! Plays a list of priorities: of the operations that can start first, or nearly so, the one that
//! stands first in the list goes next. Machines and crews stay as they are in some plan.

use crate::evaluate::{Plan, Scenarios, Slot};
use crate::model::{Id, OperationId, Shop};
use crate::search::parameters::tuning::MEAN_END_IN_PUZZLE;
use crate::search::start::short_time::{LONGEST, ShortTime, turn};
use crate::time::Tick;

/// The start of an operation that cannot go next.
const NEVER: i32 = i32::MAX;

struct Work {
    /// A bit for its machine and for each of its resources.
    holds: u64,
    duration: i32,
    /// The least time before its start, and after its end.
    margins: [i32; 2],
}

pub(super) struct Floor<'a> {
    shop: &'a Shop,
    work: Vec<Work>,
    pub mean_duration: f32,
    /// By place in the list: what it holds, its earliest start, and how many it still waits for.
    holds: Vec<u64>,
    ready: Vec<i32>,
    waiting: Vec<u32>,
    places: Vec<usize>,
    /// Of the last list that was played, by operation.
    pub ends: Vec<i32>,
    pub makespan: i32,
}

/// Whether each machine and resource can have a bit.
pub(super) fn fits(shop: &Shop) -> bool {
    shop.used_machines().count() + shop.resources.iter().filter(|it| it.is_used).count() <= 64
}

impl<'a> Floor<'a> {
    pub fn new(shop: &'a Shop, plan: &Plan) -> Self {
        let (time, mut seen) = (ShortTime::new(shop), Vec::new());
        let mut bit = |holder: usize| {
            if !seen.contains(&holder) {
                seen.push(holder);
            }
            1u64 << seen.iter().take_while(|&&it| it != holder).count()
        };
        // The scale does not allow for setups.
        let longest_setup = LONGEST as i32 / shop.len() as i32;
        let work = shop.ids().map(|id| {
            let (mode, machine, crew) =
                (plan.modes[id], plan.machine(shop, id), plan.crew(shop, id));
            let holders = crew.iter().map(|it| shop.machines.len() + it.index());
            let free = crew.iter().map(|&it| shop.resources[it].free_from);
            let starts =
                free.chain([shop.machines[machine].free_from, shop.operations[id].earliest]);
            let setup = shop.setup(Slot::bare(id, mode, None)).unwrap_or_default();
            Work {
                holds: holders.chain([machine.index()]).fold(0, |bits, it| bits | bit(it)),
                duration: time.length(shop.mode(mode).duration)
                    + time.length(setup).min(longest_setup),
                margins: [
                    starts.map(|it| time.moment(it)).max().unwrap_or(0),
                    time.length(shop.operations[id].wait),
                ],
            }
        });
        let work: Vec<_> = work.collect();
        let total: f32 = work.iter().map(|it| it.duration as f32).sum();
        Self {
            shop,
            mean_duration: (total / shop.len() as f32).max(1.0),
            work,
            holds: vec![0; shop.len()],
            ready: vec![0; shop.len()],
            waiting: vec![0; shop.len()],
            places: vec![0; shop.len()],
            ends: vec![0; shop.len()],
            makespan: 0,
        }
    }

    /// What sorts the operations by their starts in the list that was played last.
    pub fn turn(&self, id: OperationId, is_backwards: bool) -> Tick {
        turn(self.ends[id.index()], self.work[id.index()].duration, is_backwards)
    }

    /// Plays the list from now, or else back from the plan's end, and gives its cost. An operation
    /// may pass those that could start up to `patience` earlier.
    #[inline(always)]
    pub fn play(&mut self, list: &[OperationId], is_backwards: bool, patience: i32) -> f32 {
        let (way, links) =
            (usize::from(is_backwards), [&self.shop.predecessors, &self.shop.successors]);
        for (place, &id) in list.iter().enumerate() {
            let work = &self.work[id.index()];
            (self.holds[place], self.ready[place]) = (work.holds, work.margins[way]);
            (self.waiting[place], self.places[id.index()]) = (links[way][id].len() as u32, place);
        }
        let (mut free, mut taken, mut end) = ([0; 64], 0, 0);
        self.makespan = 0;
        for _ in list {
            let mut first = NEVER;
            for ((ready, &holds), &waiting) in
                self.ready.iter_mut().zip(&self.holds).zip(&self.waiting)
            {
                *ready = if holds & taken == 0 { *ready } else { end.max(*ready) };
                first = first.min(if waiting == 0 { *ready } else { NEVER });
            }
            let mut starts = self.ready.iter().zip(&self.waiting);
            let place =
                starts.position(|(&ready, &waiting)| (ready <= first + patience) & (waiting == 0));
            let place = place.expect("the precedences have no cycle");
            let (id, work) = (list[place], &self.work[list[place].index()]);
            (taken, end) = (work.holds, self.ready[place] + work.duration);
            (self.ends[id.index()], self.ready[place]) = (end, NEVER);
            self.makespan = self.makespan.max(end + work.margins[1 - way]);
            for &next in &links[1 - way][id] {
                let wait = self.work[if is_backwards { next } else { id }.index()].margins[1];
                let place = self.places[next.index()];
                (self.ready[place], self.waiting[place]) =
                    (self.ready[place].max(end + wait), self.waiting[place] - 1);
            }
            let mut bits = taken;
            while bits != 0 {
                (free[bits.trailing_zeros() as usize], bits) = (end, bits & (bits - 1));
            }
        }
        let used = free.iter().filter(|&&it| it > 0);
        let mean_end = used.clone().map(|&it| it as f32).sum::<f32>() / used.count().max(1) as f32;
        (1.0 - MEAN_END_IN_PUZZLE) * self.makespan as f32 + MEAN_END_IN_PUZZLE * mean_end
    }
}

#[test]
fn a_higher_priority_is_awaited_only_with_patience() {
    use crate::{Fuzzy, Instance, Need};

    // Two machines share a tool. The short job has the priority, but is released at 1.
    let mut instance = Instance::new();
    for (job, duration) in [(0, 1.0), (1, 5.0)] {
        let operation = instance.add_operation(job, job, Fuzzy::crisp(duration)).unwrap();
        instance.set_needs(operation, 0, &[Need::Resource(0, crate::During::Both)]).unwrap();
    }
    instance.set_release(0, 1.0).unwrap();
    let shop = Shop::compile(&instance, crate::model::Resolution::Exact).unwrap();
    let list: Vec<_> = shop.ids().collect();
    let mut floor = Floor::new(&shop, &Plan::new(&shop, list.clone()));
    // Backwards, the release is time that must follow the short job.
    for (is_backwards, patience, ends, makespan) in
        [(false, 0, [6, 5], 6), (false, 1, [2, 7], 7), (true, 0, [1, 6], 6)]
    {
        floor.play(&list, is_backwards, patience);
        assert_eq!((&floor.ends[..], floor.makespan), (&ends[..], makespan));
    }
}
