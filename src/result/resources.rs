//! What a schedule asks of workers and tools.

use crate::evaluate::Scenarios;
use crate::model::{Calendar, Id, ResourceId};
use crate::sort::Sort;
use crate::time::Triple;
use crate::{During, Fuzzy, Schedule};

/// One resource at work on one operation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assignment {
    /// The operation's number.
    pub operation: usize,
    /// The resource's id.
    pub resource: u32,
    /// When it is needed.
    pub during: During,
    /// The place in the resource's order of the work that has not begun, from 0; `None` for work
    /// that is running.
    pub position: Option<usize>,
    /// From the start of the first phase that holds it to the end of the last. `None` for a setter
    /// whose operation needs no setup.
    pub span: Option<(Fuzzy, Fuzzy)>,
}

/// The work that lies ahead of a resource from now on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ResourceLoad {
    /// The resource's id.
    pub resource: u32,
    /// Its work list: the operations' numbers in its order, running work first.
    pub operations: Vec<usize>,
    /// The sum of the runs that hold it.
    pub work: Fuzzy,
    /// The sum of the setups that hold it.
    pub setups: Fuzzy,
    /// The share of its open time until the makespan that both take, in the likely scenario.
    pub utilization: f64,
}

impl Schedule<'_> {
    /// Every resource of every operation that is running or has not begun: by the operation's
    /// number, and then in the order of its needs.
    pub fn assignments(self) -> Vec<Assignment> {
        let mut assignments = Vec::new();
        self.for_each_assignment(|assignment, _, _| assignments.push(assignment));
        assignments.arrange_by_key(|assignment| assignment.operation);
        assignments
    }

    /// Every resource, in order of first mention.
    pub fn resources(self) -> Vec<ResourceLoad> {
        let shop = self.shop();
        let mut sums = shop.by_resource((Vec::new(), Triple::ZERO, Triple::ZERO));
        self.for_each_assignment(|assignment, resource, [setup, work]| {
            let sum = &mut sums[resource];
            sum.0.push(assignment.operation);
            (sum.1, sum.2) = (sum.1 + setup, sum.2 + work);
        });
        for setup in &shop.setups_under_way {
            setup.crew.iter().for_each(|&it| sums[it].1 = sums[it].1 + setup.remaining);
        }
        let loads =
            sums.into_iter_enumerated().map(|(id, (operations, setups, work))| ResourceLoad {
                resource: self.instance().resource_ids()[id.index()],
                operations,
                work: shop.scale.fuzzy(work),
                setups: shop.scale.fuzzy(setups),
                utilization: self
                    .utilization(shop.resources[id].calendar.as_deref(), work + setups),
            });
        loads.collect()
    }

    pub(super) fn utilization(self, calendar: Option<&Calendar>, busy: Triple) -> f64 {
        let open =
            Calendar::open_time(calendar, self.shop().now, self.ranked().score.makespan.likely());
        if open > 0 { busy.likely() as f64 / open as f64 } else { 0.0 }
    }

    /// In the plan's order. `visit` also gets the setup and the work that hold the resource.
    fn for_each_assignment(self, mut visit: impl FnMut(Assignment, ResourceId, [Triple; 2])) {
        let (shop, plan) = (self.shop(), &self.ranked().plan);
        if !shop.has_needs() {
            return;
        }
        let (timing, ids) = (self.timing(), self.instance().resource_ids());
        let span = |start, end| (shop.scale.fuzzy(start), shop.scale.fuzzy(end));
        for id in shop.begun.iter().map(|begun| begun.operation) {
            for &resource in plan.crew(shop, id) {
                let assignment = Assignment {
                    operation: self.solution.number_of(id.index()),
                    resource: ids[resource.index()],
                    during: During::Run,
                    position: None,
                    span: Some(span(timing.start[id], timing.line.end[id])),
                };
                visit(assignment, resource, [Triple::ZERO, shop.modes[id][0].duration]);
            }
        }
        let mut counts = shop.by_resource(0);
        for slot in plan.slots(shop).filter(|slot| !slot.crew.is_empty()) {
            let step = shop.step(slot, &timing.line);
            for (need, &resource) in shop.needs(slot.mode).iter().zip(slot.crew) {
                let (during, held) = (need.during, step.phases_held(need.during));
                let assignment = Assignment {
                    operation: self.solution.number_of(slot.operation.index()),
                    resource: ids[resource.index()],
                    during,
                    position: Some(counts[resource]),
                    span: held
                        .map(|(first, last)| span(step.span(first).start, step.span(last).end)),
                };
                counts[resource] += 1;
                let setup = step.setup_work.filter(|_| during.covers_setup());
                let work = during.covers_run().then(|| shop.work(slot));
                visit(assignment, resource, [setup, work].map(Option::unwrap_or_default));
            }
        }
    }
}
