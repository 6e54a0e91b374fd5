//! A few breakdowns in the graph. An operation that meets one counts as that much longer.
//!
//! The heads are then exact. Estimates take the closed time to stay with that operation, which is
//! near enough while it is rare.

use super::graph::{Downtime, Graph, Node};
use super::lanes::FuzzyLanes;
use super::table::{NodeId, Nodes};
use super::tail::Tail;
use super::window::Window;
use crate::evaluate::{Demand, Ready, Scenarios, Slot, time_step};
use crate::model::{MachineId, Rule};
use crate::time::{Lanes, Triple};

impl<'a, 'id> Downtime<'a, 'id> {
    pub fn of(window: &Window<'a>, machines: &[MachineId], ids: Nodes<'id>) -> Option<Self> {
        let (shop, inside) = (window.shop, window.operations());
        let mut downtime = Self { shop, operations: ids.table(None), has_any: ids.table(false) };
        for (number, &operation) in (0..).zip(inside) {
            downtime.operations[ids.id(number)] = Some(operation);
        }
        for (number, &machine) in (inside.len() as u32..).zip(machines) {
            downtime.operations[ids.id(number)] = window.last_before[machine];
            downtime.has_any[ids.id(number)] = shop.machines[machine].calendar.is_some();
        }
        shop.uses(Rule::Calendar).then_some(downtime)
    }
}

impl<'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool> Graph<'_, 'id, L, T, RULES> {
    /// Returns whether the duration has changed, and with it some tails.
    #[inline(always)]
    pub fn update_head_and_duration(&mut self, node: NodeId<'id>) -> bool {
        let old = self.nodes[node].duration;
        if let Some(downtime) =
            self.extras.downtime.as_ref().filter(|it| it.has_any[self.machine[node]])
        {
            self.nodes[node].duration = self.stretched(downtime, node);
        }
        self.update_head(node);
        self.nodes[node].duration != old
    }

    /// The time from when the operation would start without downtime to when it really ends.
    fn stretched(
        &self,
        Downtime { shop, operations, .. }: &Downtime<'_, 'id>,
        node: NodeId<'id>,
    ) -> L {
        let Node { previous, .. } = self.nodes[node];
        let operation = operations[node].expect("only operations are timed");
        let slot = Slot::bare(operation, self.modes[node], operations[previous]);
        let (demand, now): (Demand<'_, Triple>, _) = (shop.demand(slot), Triple::crisp(shop.now));
        let ready =
            Ready::new(self.nodes[previous].end.triple() + now, self.arrival(node).triple() + now);
        let always_open = Demand { conditions: Default::default(), ..demand };
        let lost = time_step(&demand, ready).run.end - time_step(&always_open, ready).run.end;
        L::from_triple(demand.work + lost)
    }
}
