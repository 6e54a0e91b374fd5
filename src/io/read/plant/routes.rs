//! A routing, read once for all the orders that follow it.

use std::cell::OnceCell;
use std::fmt::Display;
use std::rc::Rc;

use super::Plant;
use super::names::Names;
use super::quantity::{Batch, batch};
use super::steps::{Step, steps};
use super::times::{Edge, is_blank, tidy};
use crate::io::read::table::words::{Per, truth};
use crate::io::read::table::{Entry, Kind, Part, Record, Role};
use crate::text::quoted;
use crate::{Error, Fuzzy, Need, Result};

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
    pub ways: Vec<Way>,
    pub family: Option<u32>,
    pub can_pause: bool,
    pub wait: Fuzzy,
    pub not_before: Option<f64>,
    pub transfer_batch: Option<(Entry<'a>, Batch)>,
    /// Places in the route, unless it follows the one before it.
    pub after: Option<Vec<usize>>,
}

/// What one row says: a mode for each of its machines.
pub(super) struct Way {
    pub machines: Rc<[u32]>,
    pub whole: Option<Fuzzy>,
    /// With the number of pieces that it is for.
    pub piece: Option<(Fuzzy, f64)>,
    /// Nothing says which of the two the time is.
    pub is_in_doubt: bool,
    pub setup: Fuzzy,
    pub needs: Vec<Need>,
}

pub(super) fn sum(one: Fuzzy, other: Fuzzy) -> Fuzzy {
    Fuzzy::from_parts([0, 1, 2].map(|part| tidy(one.parts()[part] + other.parts()[part])))
}

/// The column of a length of time, or the likely one of three.
pub(super) fn middle(record: Record<'_>, role: Role) -> Entry<'_> {
    Some(record.get(role))
        .filter(|entry| entry.title().is_some())
        .unwrap_or(record.get(role.with(Part::Likely)))
}

/// A value may stand in any or all of the rows that it belongs to, but must be the same in each.
pub(super) fn agreed<'a, T: PartialEq>(
    records: impl IntoIterator<Item = Record<'a>>,
    role: Role,
    owner: impl Display,
    mut read: impl FnMut(Record<'a>) -> Result<Option<T>>,
) -> Result<Option<(Entry<'a>, T)>> {
    let mut first: Option<(Entry<'a>, T)> = None;
    for record in records.into_iter().filter(|record| record.table.has(role)) {
        let entry = middle(record, role);
        match (&first, read(record)?) {
            (Some((other, known)), Some(value)) if *known != value => {
                let (name, own, known) = (role.name(), entry.cell().shown(), other.cell().shown());
                let is_near = std::ptr::eq(record.table, other.record.table);
                let place = if is_near { other.record.line() } else { other.record.place() };
                return Err(entry
                    .fault(format!("the {owner}'s {name} is {own} here, but {known} in {place}")));
            }
            (None, Some(value)) => first = Some((entry, value)),
            _ => {}
        }
    }
    Ok(first)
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
        let [wait, transport] = [Role::Wait, Role::Move].map(|role| {
            agreed(rows(), role, "operation", |it| {
                Ok(times.duration(it, role)?.map(|found| found.0))
            })
        });
        let wait =
            sum(self.value(wait)?.unwrap_or_default(), self.value(transport)?.unwrap_or_default());
        let (family, not_before) = (self.value(family)?, self.value(not_before)?);
        let can_pause = self.value(can_pause)?.unwrap_or(true);
        let transfer_batch = agreed(rows(), Role::TransferBatch, "operation", |it| {
            batch(it.get(Role::TransferBatch))
        });
        let transfer_batch = self.faults.keep(transfer_batch)?.flatten();
        let ways = ways.into_iter().collect::<Option<_>>();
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

    fn way(&mut self, record: Record<'a>) -> Result<Option<Way>> {
        // A machine that no table lists has had its fault when it was declared.
        let machines = self.machines_of(record);
        let machines =
            if self.machines.is_listed { self.faults.keep(machines)? } else { machines.ok() };
        let (run, needs) = (self.run_time(record), self.needs_of(record));
        let run = self.faults.keep(run)?;
        let setup = self.faults.keep(self.times.duration(record, Role::Setup))?;
        let needs = self.faults.keep(needs)?;
        let all = || {
            Some(Way {
                machines: machines?,
                setup: setup?.unwrap_or_default().0,
                needs: needs?,
                ..run?
            })
        };
        Ok(all())
    }

    fn run_time(&self, record: Record<'_>) -> Result<Way> {
        let whole = self.times.duration(record, Role::Duration)?;
        let piece = self
            .times
            .duration(record, Role::PieceTime)?
            .map(|(time, per)| (time, per.or(Some(Per::Pieces(1.0)))));
        let (machines, setup, needs) = Default::default();
        let mut way = Way { machines, whole: None, piece: None, is_in_doubt: false, setup, needs };
        let has_both = self.routings.has(Role::Duration) && self.routings.has(Role::PieceTime);
        let title = middle(
            record,
            if self.routings.has(Role::Duration) { Role::Duration } else { Role::PieceTime },
        );
        let has_quantity =
            self.routings.has(Role::Quantity) || self.has(Kind::Orders, Role::Quantity);
        for (time, said) in [whole, piece].into_iter().flatten() {
            let per = match (self.options.time_per.filter(|_| !has_both), said) {
                (Some(Per::Pieces(_)), Some(pieces @ Per::Pieces(_))) => pieces,
                (Some(per), _) | (None, Some(per)) => per,
                (None, None) if has_both || !has_quantity || title.says("total") => Per::Order,
                (None, None) => {
                    let is_piece = self.routings.has(Role::Setup) && !title.says("duration");
                    way.is_in_doubt = !is_piece || !title.says("run");
                    if is_piece { Per::Pieces(1.0) } else { Per::Order }
                }
            };
            match per {
                Per::Order => way.whole = Some(time),
                Per::Pieces(pieces) => way.piece = Some((time, pieces)),
            }
        }
        whole.or(piece).map(|_| way).ok_or_else(|| title.missing())
    }
}

fn yes_or_no(entry: Entry<'_>) -> Result<Option<bool>> {
    let Some(text) = entry.optional_name()?.filter(|_| !is_blank(entry)) else { return Ok(None) };
    truth(&text).map(Some).ok_or_else(|| {
        entry.misfit(Error::format(format!("{} is neither yes nor no", quoted(&text))))
    })
}
