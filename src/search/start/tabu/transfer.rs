//! The moves of a critical operation to its other machines.

use super::critical::Path;
use super::graph::{Graph, Kind, Move, Node};
use super::lanes::FuzzyLanes;
use super::memory::{Memory, Pair};
use super::moves::RatedMove;
use super::table::NodeId;
use super::tail::Tail;
use crate::random::Random;
use crate::search::parameters::tuning::{CHARGE_BY_IDLENESS, GREATEST_CHARGE, LEAST_CHARGE};
use crate::time::{Quarters, Tick};

impl<'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool> Graph<'_, 'id, L, T, RULES> {
    /// The most that [`Self::workload_charge`] may be.
    pub fn greatest_workload_charge(&self) -> f64 {
        let (mut least, mut extra) = (0.0, 0.0);
        for choices in self.choices.iter().filter(|choices| choices.len() > 1 && !T::IS_BY_JOB) {
            let durations = choices.iter().map(|choice| choice.duration.expected().0 as f64);
            let shortest = durations.clone().fold(f64::MAX, f64::min);
            (least, extra) = (
                least + shortest,
                extra + durations.sum::<f64>() / choices.len() as f64 - shortest,
            );
        }
        if extra > 0.0 {
            (LEAST_CHARGE * least / extra).clamp(LEAST_CHARGE, GREATEST_CHARGE)
        } else {
            LEAST_CHARGE
        }
    }

    /// For the present orders on this many machines.
    pub fn workload_charge(&self, machines: usize, greatest: f64) -> Tick {
        if greatest == LEAST_CHARGE {
            return LEAST_CHARGE as Tick;
        }
        let work: f64 =
            self.order.iter().map(|&it| self.nodes[it].duration.expected().0 as f64).sum();
        let idle =
            1.0 - work / (self.lengths.cost(&self.weights).0.max(1) as f64 * machines as f64);
        (CHARGE_BY_IDLENESS / idle.max(0.001)).clamp(LEAST_CHARGE, greatest) as Tick
    }

    /// The cheapest of `rival` and the path's transfers. The rival's cost rules out most machines
    /// before any place on them is tried.
    #[inline(always)]
    pub fn cheapest_with_transfers(
        &self,
        mut rival: Option<RatedMove<'id>>,
        path: &Path<'id>,
        memory: &Memory,
        workload_charge: Tick,
        random: &mut Random,
    ) -> Option<RatedMove<'id>> {
        let mut equals = 1;
        for &operation in path.operations() {
            let (arrival, delivery, through) =
                (self.arrival(operation), self.delivery(operation), self.through(operation));
            let Node { previous, next, duration, .. } = self.nodes[operation];
            let closed_gap =
                self.queue(self.machine[operation], previous, next).after(self.nodes[previous].end);
            let floor = closed_gap.longer(self.lengths.where_longer(through));
            for index in self.choices.range(operation.index()) {
                let choice = &self.choices.items()[index];
                if choice.machine == self.machine[operation] {
                    continue;
                }
                let charge = memory.charge(Pair::new(operation, choice.machine))
                    + Quarters(
                        (choice.duration - duration).expected().0.saturating_mul(workload_charge)
                            / 12,
                    );
                let limit = rival.map_or(Quarters(Tick::MAX), |rival| rival.cost - charge);
                let transfer = Transfer {
                    operation,
                    machine: choice.machine,
                    arrival,
                    duration: choice.duration,
                    delivery,
                    floor,
                };
                let Some((anchor, estimate)) = self.best_place(&transfer, limit) else { continue };
                equals = if estimate < limit { 1 } else { equals + 1 };
                if equals == 1 || random.below(equals) == 0 {
                    let step = Move { operation, anchor, kind: Kind::Across(index as u32) };
                    rival = Some(RatedMove { step, cost: estimate + charge });
                }
            }
        }
        rival
    }

    /// The node to go behind and the estimate, for the best place within `limit` that closes no
    /// cycle.
    #[inline(always)]
    fn best_place(
        &self,
        transfer: &Transfer<'id, L, T>,
        mut limit: Quarters,
    ) -> Option<(NodeId<'id>, Quarters)> {
        let &Transfer { operation, machine, arrival, duration, delivery, floor } = transfer;
        let estimate = std::convert::identity(
            #[inline(always)]
            |start: L, rest: T| floor.longer(rest.after(start + duration)).cost(&self.weights),
        );
        let (mut best, mut previous) = (None, machine);
        // The machine is free no earlier at any later place.
        while estimate(arrival.later(self.nodes[previous].end), delivery) <= limit {
            let next = self.nodes[previous].next;
            // A place behind work that ends before the operation arrives is at least as good.
            let is_early =
                !RULES && next != machine && self.nodes[next].end.is_nowhere_above(arrival);
            if !is_early {
                let start = arrival
                    .later(self.nodes[previous].end + self.gap(machine, previous, operation));
                let queue = self.queue(machine, operation, next);
                let here = estimate(start, delivery.longer(queue));
                if here <= limit
                    && self.can_precede(operation, next)
                    && self.can_follow(operation, previous)
                {
                    (best, limit) = (Some((previous, here)), here - Quarters(1));
                }
            }
            if next == machine {
                break;
            }
            previous = next;
        }
        best
    }
}

/// An operation on another machine, as far as its place there does not matter.
struct Transfer<'id, L, T> {
    operation: NodeId<'id>,
    machine: NodeId<'id>,
    arrival: L,
    duration: L,
    delivery: T,
    /// The paths that stay as long wherever it goes.
    floor: T,
}
