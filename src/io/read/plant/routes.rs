//! A routing, read once for all the orders that follow it.

use std::cell::OnceCell;
use std::rc::Rc;

use super::Plant;
use super::machine_cells::machine_entry;
use super::names::Names;
use super::quantity::{Batch, batch};
use super::run_time::RunTime;
use super::steps::{Step, steps};
use super::switches::yes_or_no;
use super::times::Edge;
use super::values::{agreed, sum};
use crate::io::read::table::{Entry, Record, Role};
use crate::{Fuzzy, Need, Result};

pub(super) struct Route<'a> {
    pub operations: Vec<Operation<'a>>,
    /// The references to operations of other orders.
    pub outside: Vec<Link<'a>>,
    pub index: OnceCell<Index>,
}

/// The places of a route's operations, by all that they are called.
#[derive(Default)]
pub(super) struct Index {
    pub by_operation: Names<Vec<usize>>,
    pub by_step: Names<Vec<usize>>,
}

/// A name in the column of predecessors or of successors.
pub(super) struct Link<'a> {
    pub place: usize,
    pub entry: Entry<'a>,
    pub name: String,
}

pub(super) struct Operation<'a> {
    pub step: Step<'a>,
    /// One for each of the step's records.
    pub ways: Vec<Way<'a>>,
    pub family: Option<u32>,
    pub can_pause: bool,
    pub wait: Fuzzy,
    pub not_before: Option<f64>,
    pub transfer_batch: Option<(Entry<'a>, Batch)>,
    /// Places in the route, unless it follows the one before it.
    pub after: Option<Vec<usize>>,
}

/// What one row says: a mode for each of its machines.
pub(super) struct Way<'a> {
    /// Empty if all are switched off.
    pub machines: Rc<[u32]>,
    pub run: RunTime<'a>,
    pub setup: Fuzzy,
    pub needs: Vec<Need>,
}

impl<'a> Plant<'a> {
    /// `None` if a row is at fault.
    pub fn route(&mut self, records: &[Record<'a>]) -> Result<Option<Route<'a>>> {
        let ordered = steps(records, self.summary);
        let (steps, is_numbered) = match self.faults.keep(ordered)? {
            Some(ordered) => ordered,
            None => {
                return records.iter().try_for_each(|&it| self.way(it).map(drop)).map(|()| None);
            }
        };
        let operations =
            steps.into_iter().map(|step| self.operation(step)).collect::<Result<Vec<_>>>()?;
        let Some(operations) = operations.into_iter().collect() else { return Ok(None) };
        let mut route = Route { operations, outside: Vec::new(), index: OnceCell::new() };
        let linked = route.link(is_numbered, self.summary);
        Ok(self.faults.keep(linked)?.map(|()| route))
    }

    fn operation(&mut self, step: Step<'a>) -> Result<Option<Operation<'a>>> {
        let ways =
            step.records.iter().map(|&record| self.way(record)).collect::<Result<Vec<_>>>()?;
        let (times, rows) = (self.times, || step.records.iter().copied());
        let family = agreed(rows(), Role::Family, "operation", |it| {
            Ok(it
                .get(Role::Family)
                .optional_name()?
                .and_then(|name| self.families.get(&*name).copied()))
        });
        let can_pause =
            agreed(rows(), Role::CanPause, "operation", |it| yes_or_no(it.get(Role::CanPause)));
        let not_before = agreed(rows(), Role::NotBefore, "operation", |it| {
            times.moment(it, Role::NotBefore, Edge::Beginning)
        });
        let [wait, transport] = [Role::Wait, Role::Move]
            .map(|role| agreed(rows(), role, "operation", |it| self.once_for_the_order(it, role)));
        let wait =
            sum(self.value(wait)?.unwrap_or_default(), self.value(transport)?.unwrap_or_default());
        let (family, not_before) = (self.value(family)?, self.value(not_before)?);
        let can_pause = self.value(can_pause)?.unwrap_or(true);
        let transfer_batch = agreed(rows(), Role::TransferBatch, "operation", |it| {
            batch(it.get(Role::TransferBatch))
        });
        let transfer_batch = self.faults.keep(transfer_batch)?.flatten();
        let ways = ways.into_iter().collect::<Option<Vec<_>>>();
        if ways.as_ref().is_some_and(|ways| ways.iter().all(|way| way.machines.is_empty())) {
            let cause = "every machine that could do this step is switched off; for one that comes back, enter downtime instead";
            self.faults.add(machine_entry(step.records[0]).fault(cause));
            return Ok(None);
        }
        Ok(ways.map(|ways| Operation {
            step,
            ways,
            family,
            can_pause,
            wait,
            not_before,
            transfer_batch,
            after: None,
        }))
    }

    fn value<T>(&mut self, outcome: Result<Option<(Entry<'_>, T)>>) -> Result<Option<T>> {
        Ok(self.faults.keep(outcome)?.flatten().map(|(_, value)| value))
    }

    fn way(&mut self, record: Record<'a>) -> Result<Option<Way<'a>>> {
        // A machine that no table lists has had its fault when it was declared.
        let machines = self.machines_of(record);
        let machines =
            if self.machines.is_listed { self.faults.keep(machines)? } else { machines.ok() };
        let (run, needs) = (self.run_time(record), self.needs_of(record));
        let run = self.faults.keep(run)?;
        let setup = self.once_for_the_order(record, Role::Setup);
        let setup = self.faults.keep(setup)?;
        let needs = self.faults.keep(needs)?;
        let all = || {
            Some(Way {
                machines: machines?,
                setup: setup?.unwrap_or_default(),
                needs: needs?,
                run: run?,
            })
        };
        Ok(all())
    }
}
