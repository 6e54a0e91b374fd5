//! Joins each order to the rows of its routing: its own, or its product's.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::Plant;
use super::names::{Names, nearest, slip, unknown};
use super::status::{OrderStatus, is_closed};
use crate::Result;
use crate::io::read::table::{Entry, Kind, Part, Record, Role};
use crate::text::{counted, listed, quoted};

type Routings<'a> = Names<Vec<Record<'a>>>;

/// Of the products that nobody ordered, so many are checked for being another's misspelling.
const MOST_CHECKED: usize = 200;

pub(super) struct Order<'a> {
    pub name: String,
    /// Its row in a table of orders.
    pub record: Option<Record<'a>>,
    /// A place in [`Orders::routings`]; `None` if it has none.
    pub routing: Option<usize>,
    /// It is cancelled or complete.
    pub is_left_out: bool,
}

pub(super) struct Orders<'a> {
    pub list: Vec<Order<'a>>,
    /// Those of orders come first, then those of products.
    pub routings: Vec<Vec<Record<'a>>>,
    pub own_count: usize,
}

fn line_name(order: &str, product: &str) -> String {
    format!("{order} ({product})")
}

/// The first row whose step an earlier row has with another value for `role`.
fn clash<'a>(records: &[Record<'a>], role: Role) -> Option<Record<'a>> {
    let mut seen = HashMap::new();
    records.iter().copied().filter(|record| !record.get(role).is_empty()).find(|record| {
        let (step, value) = (record.first(&[Role::Step, Role::Operation]), record.get(role).cell());
        !step.is_empty() && *seen.entry(step.cell().shown()).or_insert(value) != value
    })
}

fn steps_of<'a>(records: &[Record<'a>]) -> HashSet<Cow<'a, str>> {
    records.iter().map(|it| it.first(&[Role::Step, Role::Operation]).cell().shown()).collect()
}

impl<'a> Plant<'a> {
    pub fn orders(&mut self) -> Result<Orders<'a>> {
        let has_table = self.tables_of(Kind::Orders).next().is_some();
        let is_shared = |role: &Role| self.routings.has(*role) && self.has(Kind::Orders, *role);
        let keys = match [Role::Routing, Role::Product].into_iter().find(is_shared) {
            Some(Role::Product) => [Role::Product, Role::Routing],
            _ => [Role::Routing, Role::Product],
        };
        let (mut own, mut shared) = (Routings::default(), Routings::default());
        let column = |roles: &[Role]| roles.iter().copied().find(|&role| self.routings.has(role));
        let (job_role, key_role) = (column(&[Role::Job]), column(&keys));
        self.for_each(self.routings.records(), |_, record| {
            let is_own = !has_table || key_role.is_none() || !record.get(Role::Job).is_empty();
            let role = if is_own { job_role.or(key_role) } else { key_role };
            enter(
                if is_own { &mut own } else { &mut shared },
                record.get(role.unwrap_or(Role::Job)),
            )
        })?;
        let own = self.split_lines(own);
        let mut left_out = [0; 2];
        let mut list =
            if has_table { self.join(&own, &shared, keys, &mut left_out)? } else { Vec::new() };
        let used: HashSet<_> = list.iter().filter_map(|order| order.routing).collect();
        let unlisted = own.names().enumerate().filter(|(index, _)| !used.contains(index));
        if has_table && unlisted.clone().next().is_some() {
            let names = listed(unlisted.clone().map(|(_, name)| quoted(name)), 10);
            self.summary.warn(format!("these orders have routings but no row among the orders, and are planned all the same: {names}"));
        }
        for (index, name) in unlisted {
            let status = is_closed(&own.entries()[index].1);
            let (routing, is_left_out) = (Some(index), status.is_some());
            list.push(Order { name: name.into(), record: None, routing, is_left_out });
            left_out[usize::from(status == Some(OrderStatus::Cancelled))] +=
                usize::from(is_left_out);
        }
        for (count, kind) in left_out.into_iter().zip(["complete order", "cancelled order"]) {
            if count > 0 {
                self.summary.note(format!("{} left out", counted(count, kind)));
            }
        }
        let own_count = own.entries().len();
        self.check_products(&shared, |index| used.contains(&(own_count + index)));
        let routings = own.into_values().chain(shared.into_values()).collect();
        Ok(Orders { list, routings, own_count })
    }

    /// An order for two products, each with a step 10, is two jobs and not one with alternatives.
    fn split_lines(&mut self, own: Routings<'a>) -> Routings<'a> {
        if !self.routings.has(Role::Product)
            || own.entries().iter().all(|it| clash(&it.1, Role::Product).is_none())
        {
            return own;
        }
        let mut lines = Routings::default();
        for (name, records) in own.entries() {
            let Some(second) = clash(records, Role::Product) else {
                lines.entry(name).extend(records);
                continue;
            };
            let entry = second.get(Role::Product);
            let cause = format!(
                "has steps for several products, so each is a job of its own; {}",
                entry.way_out()
            );
            self.summary.warn_at(&format!("{}: order {}", entry.place(), quoted(name)), &cause);
            for &record in records {
                lines
                    .entry(&line_name(name, &record.get(Role::Product).cell().shown()))
                    .push(record);
            }
        }
        lines
    }

    /// Counts the complete and the cancelled orders in `left_out`.
    fn join(
        &mut self,
        own: &Routings<'a>,
        shared: &Routings<'a>,
        keys: [Role; 2],
        left_out: &mut [usize; 2],
    ) -> Result<Vec<Order<'a>>> {
        let mut rows = Routings::default();
        self.for_each(self.records_of(Kind::Orders), |_, record| {
            enter(
                &mut rows,
                if record.table.has(Role::Job) {
                    record.get(Role::Job)
                } else {
                    record.first(&keys)
                },
            )
        })?;
        let (mut list, mut names) = (Vec::new(), HashMap::new());
        let lines = rows
            .entries()
            .iter()
            .flat_map(|(name, records)| records.iter().map(move |&it| (name, records.len(), it)));
        self.for_each(lines, |plant, (order, line_count, record)| {
            let entry = record.first(&keys);
            let product = entry.optional_name()?;
            let name = match &product {
                _ if line_count == 1 => order.clone(),
                _ if !record.table.has(Role::Job) => line_name(order, &record.line()),
                Some(product) => line_name(order, product),
                None => order.clone(),
            };
            if let Some(other) = names.insert(name.clone(), record) {
                return Err(record.get(Role::Job).fault(format!("order {} is listed twice, also in {}", quoted(order), other.place())));
            }
            let of_product = |name: &str| Some(own.entries().len() + shared.index(name)?);
            let alias = record.get(Role::Product.with(Part::Alias)).cell().shown();
            let usual = match &product {
                Some(product) => of_product(product).or(of_product(&alias)),
                None => of_product(order),
            };
            let by_other_names = || product.as_ref().and_then(|it| own.index(order).or(own.index(it)));
            let routing = own.index(&name).or(usual).or_else(by_other_names);
            let status = plant.status_of(record);
            let is_left_out = matches!(status, OrderStatus::Complete | OrderStatus::Cancelled);
            left_out[usize::from(status == OrderStatus::Cancelled)] += usize::from(is_left_out);
            if let Some((rows, usual)) = own.find(&name).zip(usual).filter(|_| !is_left_out) {
                plant.warn_if_steps_are_lost(rows, &shared.entries()[usual - own.entries().len()]);
            }
            list.push(Order { name, record: Some(record), routing, is_left_out });
            match (routing, product.filter(|_| !shared.entries().is_empty())) {
                (Some(_), _) => Ok(()),
                _ if is_left_out => Ok(()),
                (None, Some(product)) => Err(entry.fault(unknown("routing for the product", &product, shared.names()))),
                (None, None) if own.entries().is_empty() && entry.title().is_some() => Err(entry.missing()),
                (None, None) if own.entries().is_empty() => Err(entry.fault("the orders have no column for the product: name it with the option `column.orders.product=HEADER`")),
                (None, None) => Err(record.get(Role::Job).fault(unknown("routing for the order", order, own.names()))),
            }
        })?;
        Ok(list)
    }

    fn status_of(&mut self, record: Record<'a>) -> OrderStatus {
        let entry = record.get(Role::Status);
        let status = OrderStatus::of(entry);
        if status.is_none_or(|it| it == OrderStatus::Held) {
            let cause = format!(
                "an order with the status {} is planned like an open one; only cancelled and complete ones are left out",
                quoted(&entry.cell().shown())
            );
            self.summary.warn_at(&format!("{}:", entry.place()), &cause);
        }
        status.unwrap_or(OrderStatus::Open)
    }

    /// Whoever adds a row for one order may mean it as an extra step.
    fn warn_if_steps_are_lost(
        &mut self,
        own: &[Record<'a>],
        (product, usual): &(String, Vec<Record<'a>>),
    ) {
        let (kept, all) = (steps_of(own), steps_of(usual));
        if kept.len() < all.len() || kept.is_disjoint(&all) {
            self.summary.warn(format!(
                "{}: the rows that name order {} replace the whole routing of {}, so it has only {}; to add a step, repeat the others for this order",
                own[0].place(),
                quoted(&own[0].get(Role::Job).cell().shown()),
                quoted(product),
                counted(kept.len(), "step")
            ));
        }
    }

    fn check_products(&mut self, shared: &Routings<'a>, is_used: impl Fn(usize) -> bool) {
        let (used, unused): (Vec<_>, Vec<_>) =
            shared.entries().iter().enumerate().partition(|it| is_used(it.0));
        for (_, (name, records)) in &used {
            // Some systems number each row as a routing.
            let versions: HashSet<_> =
                records.iter().map(|it| it.get(Role::Routing).cell().shown()).collect();
            if let Some(second) =
                clash(records, Role::Routing).filter(|_| versions.len() < records.len())
            {
                let cause = format!(
                    "{} has more than one routing: keep one, or give the orders a column routing",
                    quoted(name)
                );
                self.faults.add(second.get(Role::Routing).fault(cause));
            }
        }
        // A slip in one row's product would cost the real one a step.
        let digits = |name: &str| name.replace(|letter: char| !letter.is_ascii_digit(), "");
        for (_, (name, records)) in unused.iter().take(MOST_CHECKED) {
            let alike = used.iter().map(|it| it.1.0.as_str()).filter(|other| {
                other.len().abs_diff(name.len()) <= 2 && digits(other) == digits(name)
            });
            let near = nearest(name, alike).filter(|&(distance, other)| {
                distance <= 2
                    && shared
                        .exactly(other)
                        .is_some_and(|it| steps_of(it).is_disjoint(&steps_of(records)))
            });
            if let Some((_, other)) = near {
                self.summary.warn(format!("{}: no order is for {}, so this row is left out; if it is a step of {}, spell it so", records[0].place(), quoted(name), quoted(other)));
            }
        }
        if !unused.is_empty() {
            let names = listed(unused.iter().map(|it| quoted(&it.1.0)), 5);
            self.summary.note(format!(
                "{} that no order follows: {names}",
                counted(unused.len(), "routing")
            ));
        }
    }
}

/// Adds the entry's row under the name that it holds.
fn enter<'a>(lists: &mut Routings<'a>, entry: Entry<'a>) -> Result<()> {
    let name = entry.name()?;
    if let Some((other, records)) = lists.twin(&name) {
        return Err(entry.fault(slip(entry.field.role.name(), &name, other, &records[0].line())));
    }
    lists.entry(&name).push(entry.record);
    Ok(())
}
