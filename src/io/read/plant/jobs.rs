//! Makes a job of each order, with its routing's times for its quantity.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use super::Plant;
use super::names::Names;
use super::orders::{Order, Orders};
use super::quantity::quantity;
use super::routes::Route;
use super::times::{Edge, is_blank};
use super::values::agreed;
use crate::Result;
use crate::io::read::priority;
use crate::io::read::table::{Entry, Kind, Record, Role};
use crate::model::{Rows, topological_order};
use crate::text::folded;

pub(super) struct Job<'a> {
    pub order: Option<Record<'a>>,
    pub route: Rc<Route<'a>>,
    /// The number of its first operation.
    pub first: usize,
    /// It is cancelled or complete, and is there only until other tables have referred to it.
    pub is_left_out: bool,
    quantity: Entry<'a>,
    /// Whether a step's row may have a quantity of its own.
    has_own_rows: bool,
}

impl<'a> Job<'a> {
    pub fn quantity_for(&self, record: Record<'a>) -> Entry<'a> {
        Some(record.get(Role::Quantity))
            .filter(|it| self.has_own_rows && !it.is_empty())
            .unwrap_or(self.quantity)
    }

    /// The quantity for one of its operations, if it has one that can be read.
    pub fn pieces(&self, place: usize) -> Option<f64> {
        let entry = self.quantity_for(self.route.operations[place].step.records[0]);
        quantity(entry).ok()?.filter(|&pieces| pieces > 0.0)
    }

    /// Its row among the orders, and its routing's.
    pub fn records(&self) -> impl Iterator<Item = Record<'a>> {
        let steps = self.route.operations.iter().flat_map(|it| it.step.records.iter().copied());
        self.order.into_iter().chain(steps)
    }

    pub fn numbers(&self) -> Range<usize> {
        self.first..self.first + self.route.operations.len()
    }

    /// Each after its predecessors, unless they form a cycle, which is refused later.
    pub fn places_in_order(&self) -> Vec<usize> {
        let mut links = Rows::default();
        let places = 0..self.route.operations.len();
        places.clone().for_each(|it| links.push(self.predecessors(it).into_iter().map(Into::into)));
        topological_order(&links)
            .map_or(places.collect(), |order| order.into_iter().map(Into::into).collect())
    }

    pub fn predecessors(&self, place: usize) -> Vec<usize> {
        self.route.operations[place]
            .after
            .clone()
            .unwrap_or(place.checked_sub(1).into_iter().collect())
    }

    pub fn first_operations(&self) -> impl Iterator<Item = usize> {
        let places = 0..self.route.operations.len();
        places.filter(|&place| self.predecessors(place).is_empty()).map(|place| self.first + place)
    }

    pub fn last_operations(&self) -> impl Iterator<Item = usize> {
        let places = 0..self.route.operations.len();
        let followed: HashSet<_> =
            places.clone().flat_map(|place| self.predecessors(place)).collect();
        places.filter(move |place| !followed.contains(place)).map(|place| self.first + place)
    }
}

impl<'a> Plant<'a> {
    /// Gives the jobs by name where another table may refer to them, with `None` for one that is
    /// at fault or left out.
    pub fn add_jobs(
        &mut self,
        Orders { list, routings, own_count }: Orders<'a>,
    ) -> Result<Names<Option<Job<'a>>>> {
        let is_referred_to = self.tables_of(Kind::Progress).next().is_some()
            || self.has_history()
            || [Role::Status, Role::Done].into_iter().any(|role| self.routings.has(role))
            || [Role::Predecessor, Role::Successor, Role::Parent]
                .into_iter()
                .any(|role| self.tables.iter().any(|table| table.has(role)));
        let lacks_quantity = !self.has(Kind::Orders, Role::Quantity);
        let booked =
            self.records_of(Kind::Progress).map(|it| folded(&it.get(Role::Job).cell().shown()));
        let booked: HashSet<_> = booked.collect();
        let has_links = self.routings.has(Role::Predecessor) || self.routings.has(Role::Successor);
        let products = self.products_that_are_families();
        let (mut jobs, mut routes, mut priorities) =
            (Names::default(), vec![None; routings.len()], Vec::new());
        self.for_each(list, |plant, order| {
            let slot = is_referred_to.then(|| jobs.entry(&order.name));
            let is_named_elsewhere = || has_links || booked.contains(&folded(&order.name));
            if order.is_left_out && !(order.routing.is_some() && is_named_elsewhere()) {
                plant.unbuilt += usize::from(is_referred_to);
                return Ok(());
            }
            let id = plant.instance.jobs.len() as u32;
            let rows = order.routing.map_or(&[][..], |index| &routings[index]);
            let place = order
                .record
                .or(rows.first().copied())
                .map(|record| record.first(&[Role::Job, Role::Routing, Role::Product]));
            plant
                .instance
                .set_job_name(id, &order.name)
                .map_err(|error| place.map_or(error.clone(), |it| it.locate(error)))?;
            priorities.extend(plant.set_job_values(id, &order, rows)?.map(|entry| (id, entry)));
            let Some(index) = order.routing else { return Ok(()) };
            let route = match routes[index].clone() {
                Some(route) => route,
                None => plant.route(rows)?.map(Rc::new),
            };
            let is_own = index < own_count;
            routes[index] = (!is_own).then(|| route.clone());
            let Some(route) = route else { return Ok(()) };
            let has_own_rows = is_own || lacks_quantity;
            let sources = order.record.iter().chain(rows.iter().filter(|_| has_own_rows));
            let quantity = sources
                .map(|it| it.get(Role::Quantity))
                .min_by_key(|it| (it.is_empty(), it.title().is_none()));
            let quantity = quantity.unwrap_or(rows[0].get(Role::Quantity));
            let job = Job {
                order: order.record,
                route,
                is_left_out: order.is_left_out,
                first: plant.instance.operation_count(),
                quantity,
                has_own_rows,
            };
            let family = plant.family_of(&order, rows[0], products)?;
            plant.add_operations(id, &job, family)?;
            slot.into_iter().zip([job]).for_each(|(slot, job)| *slot = Some(job));
            Ok(())
        })?;
        if !lacks_quantity
            && own_count == 0
            && let Some(row) = self.routings.records().find(|it| !it.get(Role::Quantity).is_empty())
        {
            let column = row.get(Role::Quantity).column_place();
            self.summary.warn(format!("{column} is ignored, since the orders have the quantities; a time for 100 pieces has a header such as \"run time (min/100 pcs)\""));
        }
        self.set_priorities(&priorities)?;
        Ok(jobs)
    }

    /// Their last work has still left the machines set up.
    pub fn remove_left_out(&mut self, jobs: &Names<Option<Job<'a>>>) {
        let left_out =
            jobs.entries().iter().filter_map(|it| it.1.as_ref()).filter(|it| it.is_left_out);
        let indices: HashSet<_> =
            left_out.map(|job| self.instance.operations[job.first].job).collect();
        if !indices.is_empty() {
            self.instance.remove_jobs_at(&indices);
            self.instance = std::mem::take(&mut self.instance).without_gaps();
        }
    }

    /// Gives the cell of its priority, which has a weight only among all the others.
    fn set_job_values(
        &mut self,
        id: u32,
        order: &Order<'a>,
        rows: &[Record<'a>],
    ) -> Result<Option<Entry<'a>>> {
        let (times, rows) = (self.times, || order.record.iter().chain(rows).copied());
        for role in [Role::Release, Role::Due, Role::Weight] {
            let found = agreed(rows(), role, "job", |record| match role {
                Role::Release => times.moment(record, role, Edge::Beginning),
                Role::Due => times.moment(record, role, Edge::End),
                _ if is_blank(record.get(role)) => Ok(None),
                _ => record.get(role).optional_number(),
            });
            let outcome = found.and_then(|found| {
                found.map_or(Ok(()), |(entry, value)| {
                    priority::set_job_value(&mut self.instance, id, role, value)
                        .map_err(|it| entry.locate(it))
                })
            });
            self.faults.keep(outcome)?;
        }
        if let Some(record) = order.record.filter(|_| self.routings.has(Role::PieceTime)) {
            self.faults.keep(quantity(record.get(Role::Quantity)))?;
        }
        let cell = |record: Record<'a>| {
            Ok(Some(record.get(Role::Priority)).filter(|&it| !is_blank(it)).map(Entry::cell))
        };
        let rows = rows().filter(|&record| {
            self.options.priority.is_some() || !is_blank(record.get(Role::Priority))
        });
        let found = agreed(
            rows.take(if self.options.priority.is_some() { usize::MAX } else { 1 }),
            Role::Priority,
            "job",
            cell,
        );
        Ok(self.faults.keep(found)?.flatten().map(|(entry, _)| entry))
    }

    fn set_priorities(&mut self, priorities: &[(u32, Entry<'a>)]) -> Result<()> {
        let Some(urgency) = self.options.priority else {
            priorities
                .first()
                .into_iter()
                .for_each(|it| self.summary.warn(priority::warning(&it.1.column_place())));
            return Ok(());
        };
        let cells: Vec<_> = priorities.iter().map(|it| it.1.cell()).collect();
        self.for_each(
            priorities.iter().zip(priority::weights(&cells, urgency)),
            |plant, (&(id, entry), weight)| {
                weight
                    .and_then(|weight| plant.instance.set_weight(id, weight))
                    .map_err(|error| entry.locate(error))
            },
        )
    }

    /// The family of the operations whose rows name none.
    fn family_of(
        &mut self,
        order: &Order<'a>,
        row: Record<'a>,
        products_are_families: bool,
    ) -> Result<Option<u32>> {
        let entry = match order.record {
            _ if products_are_families => product_of(order.record, row),
            Some(record) => record.get(Role::Family),
            None => return Ok(None),
        };
        let name = entry.optional_name()?.filter(|_| !is_blank(entry));
        name.map(|name| self.family(&name).map_err(|error| entry.locate(error))).transpose()
    }

    fn add_operations(&mut self, id: u32, job: &Job<'a>, family: Option<u32>) -> Result<()> {
        for operation in &job.route.operations {
            let number = self.add_modes(id, job, operation)?;
            let named = operation
                .step
                .name
                .as_ref()
                .map_or(Ok(()), |name| self.instance.set_operation_name(number, name));
            named.map_err(|error| operation.step.records[0].get(Role::Operation).locate(error))?;
            self.instance.set_family(number, operation.family.or(family))?;
            self.instance.set_can_pause(number, operation.can_pause)?;
            self.instance.set_wait_after(number, operation.wait)?;
            self.instance.set_not_before(number, operation.not_before)?;
        }
        for (place, operation) in job.route.operations.iter().enumerate() {
            let Some(after) = &operation.after else { continue };
            let after: Vec<_> = after.iter().map(|other| job.first + other).collect();
            self.instance.set_after(job.first + place, Some(&after))?;
        }
        Ok(())
    }
}

/// An order without a product is its own.
pub(super) fn product_of<'a>(order: Option<Record<'a>>, row: Record<'a>) -> Entry<'a> {
    let entries = order
        .into_iter()
        .chain([row])
        .flat_map(|it| [Role::Product, Role::Routing].map(|role| it.get(role)));
    entries
        .into_iter()
        .find(|entry| !entry.is_empty())
        .unwrap_or(order.unwrap_or(row).get(Role::Job))
}
