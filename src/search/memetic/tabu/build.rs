//! From a frame to its network, and back.

use std::collections::BTreeSet;

use super::frame::Frame;
use super::lanes::Lanes;
use super::network::{Choice, Extras, Network, Node};
use super::table::Table;
use crate::fuzzy::{Tick, Triple};
use crate::model::{NO_FAMILY, NONE, Rows};

impl Frame<'_> {
    /// The machines that the tasks inside can use, in rising order.
    fn machines(&self) -> Vec<u32> {
        let modes = self.tasks().iter().flat_map(|&task| &self.shop.modes[task as usize]);
        modes.map(|mode| mode.machine).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Counted from now: what finished and running work makes of the makespan.
    fn floor(&self) -> Triple {
        let floors = self.shop.jobs.iter().map(|job| job.floor - Triple::crisp(self.shop.now));
        if self.is_whole() { floors.fold(Triple::ZERO, Triple::max) } else { Triple::ZERO }
    }

    /// No path through the frame is longer, whatever the orders inside.
    pub(super) fn horizon(&self) -> Tick {
        let shop = self.shop;
        let (mut release, mut delivery, mut setup) = (self.floor(), Triple::ZERO, Triple::ZERO);
        for machine in self.machines().into_iter().map(|machine| machine as usize) {
            release = release.max(self.machine_release(machine));
            delivery = delivery.max(self.machine_delivery(machine));
            setup = setup.max(shop.stations[machine].setups.longest());
        }
        let mut work = setup.high();
        for task in self.tasks().iter().map(|&task| task as usize) {
            release = release.max(self.release(task));
            delivery = delivery.max(self.delivery(task));
            let longest =
                shop.modes[task].iter().map(|mode| mode.duration.high()).max().unwrap_or(0);
            work = work.saturating_add(setup.high() + longest + shop.tasks[task].wait.high());
        }
        work.saturating_add(release.high() + delivery.high())
    }

    fn inside_of<'b>(&'b self, tasks: &'b [u32]) -> impl Iterator<Item = u32> + 'b {
        tasks.iter().map(|&task| self.local[task as usize]).filter(|&node| node != NONE)
    }
}

impl<'a, L: Lanes, const RULES: bool> Network<'a, L, RULES> {
    /// Node `n` is the frame's `n`th task. Times are not yet worked out.
    pub fn new(frame: &Frame<'a>) -> Self {
        let (shop, count) = (frame.shop, frame.tasks().len() as u32);
        let machines = frame.machines();
        let sentinel =
            |machine: u32| count + machines.partition_point(|&known| known < machine) as u32;
        let mut nodes = vec![Node::<L>::default(); count as usize];
        for &machine in &machines {
            nodes.push(Node {
                end: L::from_triple(frame.machine_release(machine as usize)),
                tail: L::from_triple(frame.machine_delivery(machine as usize)),
                previous: sentinel(machine),
                next: sentinel(machine),
                ..Node::default()
            });
        }
        let (mut choices, mut exits, mut on_machine) = (Rows::default(), Vec::new(), Vec::new());
        let nothing = nodes.len() as u32;
        nodes.push(Node::default());
        for (node, task) in frame.tasks().iter().map(|&task| task as usize).enumerate() {
            let mut loose_end = |time: Triple| {
                if time == Triple::ZERO {
                    return nothing;
                }
                nodes.push(Node {
                    end: L::from_triple(time),
                    tail: L::from_triple(time),
                    ..Node::default()
                });
                nodes.len() as u32 - 1
            };
            let linked = |tasks| frame.inside_of(tasks).next().filter(|_| !RULES);
            let job_previous =
                linked(&shop.predecessors[task]).unwrap_or_else(|| loose_end(frame.release(task)));
            let job_next =
                linked(&shop.successors[task]).unwrap_or_else(|| loose_end(frame.delivery(task)));
            if frame.inside_of(&shop.successors[task]).count() < shop.successors[task].len().max(1)
            {
                exits.push(node as u32);
            }
            let mode = shop.mode(frame.plan.modes[task]);
            let machine = sentinel(mode.machine);
            let previous = std::mem::replace(&mut nodes[machine as usize].previous, node as u32);
            let duration = L::from_triple(mode.duration);
            nodes[node] = Node {
                duration,
                job_previous,
                job_next,
                previous,
                next: machine,
                ..Node::default()
            };
            nodes[previous as usize].next = node as u32;
            on_machine.push(machine);
            choices.push(shop.modes.range(task).zip(&shop.modes[task]).map(|(index, mode)| {
                Choice {
                    duration: L::from_triple(mode.duration),
                    machine: sentinel(mode.machine),
                    mode: index as u32,
                }
            }));
        }
        Self {
            count,
            order: Table((0..count).collect()),
            place: Table((0..count).collect()),
            modes: Table(
                frame.tasks().iter().map(|&task| frame.plan.modes[task as usize]).collect(),
            ),
            machine: Table(on_machine),
            choices,
            exits,
            machine_exits: count..if frame.is_whole() { count } else { nothing },
            floor: L::from_triple(frame.floor()),
            makespan: L::default(),
            extras: if RULES { extras(frame, &machines) } else { Extras::default() },
            marks: Table(vec![0; nodes.len()]),
            carried: Table(vec![0; count as usize + 1]),
            nodes: Table(nodes),
        }
    }
}

fn extras<'a, L: Lanes>(frame: &Frame<'a>, machines: &[u32]) -> Extras<'a, L> {
    let shop = frame.shop;
    let mut extras = Extras::default();
    for task in frame.tasks().iter().map(|&task| task as usize) {
        extras.earlier.push(frame.inside_of(&shop.predecessors[task]));
        extras.later.push(frame.inside_of(&shop.successors[task]));
        extras.wait.0.push(L::from_triple(shop.tasks[task].wait));
        extras.families.0.push((shop.tasks[task].family, shop.tasks[task].family));
    }
    for machine in machines.iter().map(|&machine| machine as usize) {
        let station = &shop.stations[machine];
        let family = |task: u32| shop.tasks.get(task as usize).map(|task| task.family);
        extras.families.0.push((
            family(frame.last_before[machine]).unwrap_or(station.initial_family),
            family(frame.first_after[machine]).unwrap_or(NO_FAMILY),
        ));
        extras.setups.push(&station.setups);
        extras.has_setups |= !station.setups.is_empty();
    }
    extras
}

impl Frame<'_> {
    /// Takes over an order and modes in terms of the network's nodes.
    pub(super) fn adopt(&mut self, order: &[u32], modes: &[u32]) {
        let tasks = self.tasks().to_vec();
        for (slot, &node) in self.plan.order[self.inside.clone()].iter_mut().zip(order) {
            *slot = tasks[node as usize];
            self.plan.modes[*slot as usize] = modes[node as usize];
        }
    }
}
