//! Headers whose meaning depends on the columns beside them, or on their cells.

use std::collections::{HashMap, HashSet};

use super::{Header, Kind, Part, Role};
use crate::io::read::table::grid::{Cell, Row};
use crate::text::folded;

/// No step has a larger number, where order numbers often do.
const LAST_STEP: u32 = 999;

/// Also `2.0`, as programs write whole numbers.
fn whole(cell: &Cell<'_>) -> Option<u32> {
    let number: f64 = folded(&cell.shown()).replace(',', ".").parse().ok()?;
    (number.fract() == 0.0 && (0.0..1e5).contains(&number)).then_some(number as u32)
}

impl Header {
    /// Some systems call an order a manufacturing order, and each of its steps a work order.
    pub(super) fn tell_orders_from_steps(&mut self, sample: &[Row<'_>]) {
        let order = self.spelt(
            Role::Job,
            &["manufacturingorder", "mfgorder", "mo", "productionorder", "prodorder"],
        );
        let Some((order, work)) = order.zip(self.spelt(Role::Job, &["workorder", "wo"])) else {
            return;
        };
        let (mut orders, mut is_repeated, mut is_shared) = (HashMap::new(), false, false);
        for row in sample {
            if let Some(other) = orders.insert(row.cell(work).shown(), row.cell(order)) {
                (is_repeated, is_shared) = (true, is_shared || other != row.cell(order));
            }
        }
        if self.kind != Kind::Orders && (is_shared || !is_repeated) {
            self.set(work, Role::Operation);
        } else {
            self.readings[order] = None;
        }
    }

    /// Of "Task ID" and "Task", the first is the step.
    pub(super) fn tell_steps_from_operations(&mut self) {
        if let Some(key) = self.column(Role::Key) {
            self.set(
                key,
                if self.has(Role::Step) {
                    Role::Operation.with(Part::Alias)
                } else {
                    Role::Step.into()
                },
            );
        }
        let best = |is_id: bool| {
            let columns =
                self.columns(Role::Operation.into()).filter(|&it| self.titles[it].is_id() == is_id);
            columns.min_by_key(|&column| self.rank(column))
        };
        let Some((id, name)) = best(true).zip(best(false)).filter(|_| !self.has(Role::Step)) else {
            return;
        };
        // "Operation No." names the operation by itself, and a description beside it is an alias.
        if self.rank(id) > 0 || (self.rank(name) == 0 && !self.titles[name].says("name")) {
            self.set(id, Role::Step);
        }
    }

    /// Beside a machine, a work center is its group, and a resource is something else.
    pub(super) fn tell_machines_from_others(&mut self) {
        if self.spelt(Role::Machine, &["machine"]).is_none_or(|column| self.rank(column) > 0) {
            return;
        }
        if let Some(center) =
            self.spelt(Role::Machine, &["workcenter", "workcentre", "workctr", "wc"])
        {
            self.set(center, Role::Group);
        }
        if let Some(resource) = self
            .spelt(Role::Machine, &["resource"])
            .filter(|_| self.kind.take(Role::Worker).is_some())
        {
            self.set(resource, Role::Worker);
        }
    }

    fn spelt(&self, role: Role, spellings: &[&str]) -> Option<usize> {
        self.columns(role.into()).find(|&column| spellings.contains(&self.spelling(column)))
    }

    /// In `Part, Order, Machine`, the order may be that of the steps. Gives what to warn of.
    pub(super) fn tell_orders_from_sequences(&mut self, sample: &[Row<'_>]) -> Option<String> {
        let is_open = self.kind == Kind::Routings && !self.has(Role::Step);
        let order =
            self.spelt(Role::Job, &["order"]).filter(|&it| is_open && !self.is_settled[it])?;
        let other = self.columns(Role::Job.into()).find(|&it| it != order);
        let owner = other.or(self.column(Role::Product)).or(self.column(Role::Routing))?;
        let (mut of_owner, mut of_number) = (HashMap::new(), HashMap::new());
        for row in sample {
            let number = whole(row.cell(order)).filter(|&it| it <= LAST_STEP)?;
            let name = row.cell(owner).shown();
            of_owner.entry(name.clone()).or_insert_with(HashSet::new).insert(number);
            of_number.entry(number).or_insert_with(HashSet::new).insert(name);
        }
        let is_rising = of_owner.values().any(|numbers| numbers.len() > 1);
        let is_shared = of_number.values().any(|names| names.len() > 1);
        let has_one_row_each = of_number.len() == sample.len();
        let (label, title) = (self.label(order), self.titles[order].text.clone());
        if is_rising && is_shared {
            self.set(order, Role::Step);
            Some(format!(
                "{label} is taken as the order of the steps; if it names orders, give the option `column.job={title}`"
            ))
        } else {
            (is_rising && has_one_row_each).then(|| format!(
                "{label} is taken as the name of an order; if it numbers the steps, give the option `column.step={title}`"
            ))
        }
    }

    /// Beside a work center or a skill, "Machines" or "Workers" with numbers says how many.
    pub(super) fn tell_counts_from_names(&mut self, sample: &[Row<'_>]) {
        let roles = [Role::Machine, Role::Worker, Role::Tool, Role::Group, Role::Type, Role::Skill];
        let naming: Vec<_> = roles.iter().flat_map(|&it| self.columns(it.into())).collect();
        let is_count = |cell: &Cell<'_>| *cell == Cell::Empty || whole(cell).is_some();
        let counts = |&column: &usize| {
            let title = &self.titles[column];
            title.says("machines stations workers operators employees tools")
                && !title.is_id()
                && !self.is_settled[column]
                && sample.iter().all(|row| is_count(row.cell(column)))
        };
        if matches!(self.kind, Kind::Machines | Kind::Resources) && naming.len() > 1 {
            naming
                .iter()
                .copied()
                .find(counts)
                .into_iter()
                .for_each(|it| self.set(it, Role::Count));
        }
    }

    /// A routing's "batch size" is what a machine takes at once, unless it is the only quantity.
    pub fn tell_loads_from_lots(&mut self, orders_have_quantity: bool) {
        let Some(batch) = self.spelt(Role::Quantity, &["batchsize"]) else { return };
        let has_other = self.columns(Role::Quantity.into()).count() > 1
            || (orders_have_quantity && !self.has(Role::Job));
        if self.kind == Kind::Routings && has_other {
            self.set(batch, Role::PerCycle);
        }
    }
}
