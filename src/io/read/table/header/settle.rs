//! Leaves each field one column at most, and each length of time either one column or three.

use std::collections::HashMap;

use super::title::MASSES;
use super::{Content, Field, Header, Kind, Part, Role};
use crate::io::read::table::durations::Measure;
use crate::io::read::table::grid::{Cell, Row, Source};
use crate::io::read::table::week;
use crate::io::read::table::words::{is_in, truth};
use crate::sort::Sort;
use crate::{Error, Result};

impl Header {
    /// `sample` is the first rows under the header.
    pub fn settle(&mut self, sample: &[Row<'_>]) -> Result<()> {
        if self.is_matrix {
            return Ok(());
        }
        for column in 0..self.titles.len() {
            if self.is_merged_copy(column, sample) {
                (self.readings[column], self.is_settled[column]) = (None, true);
            } else if !self.is_settled[column] && !self.suits(column, sample) {
                self.readings[column] = None;
            }
        }
        self.tell_orders_from_steps(sample);
        self.tell_steps_from_operations();
        self.tell_machines_from_others();
        self.promote_lows();
        self.join_run_times();
        for &role in Role::ALL.iter().filter(|role| role.content() == Content::Length) {
            self.settle_three(role)?;
        }
        let fields: Vec<_> =
            (0..self.titles.len()).filter_map(|column| self.field(column)).collect();
        fields.into_iter().try_for_each(|field| self.pick(field))
    }

    fn set(&mut self, column: usize, field: impl Into<Field>) {
        self.readings[column].iter_mut().for_each(|reading| reading.rank = reading.rank.max(1));
        self.rename(column, field.into());
    }

    fn rename(&mut self, column: usize, field: Field) {
        if let Some(reading) = &mut self.readings[column] {
            reading.field = field;
        }
    }

    fn rank(&self, column: usize) -> u32 {
        self.readings[column].map_or(u32::MAX, |reading| reading.rank)
    }

    fn spelling(&self, column: usize) -> &'static str {
        self.readings[column].map_or("", |reading| reading.spelling)
    }

    /// Whether the column's header is one of those that leave no doubt, or an option chose it.
    pub fn is_certain(&self, field: impl Into<Field>) -> bool {
        self.column(field).is_some_and(|column| self.rank(column) == 0)
    }

    pub fn is_chosen(&self, field: impl Into<Field>) -> bool {
        self.column(field).is_some_and(|column| self.is_settled[column])
    }

    fn spelt(&self, role: Role, spellings: &[&str]) -> Option<usize> {
        self.columns(role.into()).find(|&column| spellings.contains(&self.spelling(column)))
    }

    fn is_merged_copy(&self, column: usize, sample: &[Row<'_>]) -> bool {
        let repeats =
            |row: &Row<'_>| [&Cell::Empty, row.cell(column - 1)].contains(&row.cell(column));
        self.source == Source::Sheet
            && column > 0
            && self.titles[column].text == self.titles[column - 1].text
            && sample.iter().all(repeats)
    }

    /// A header with several meanings has only the one that its cells bear out.
    fn suits(&self, column: usize, sample: &[Row<'_>]) -> bool {
        let is_in_doubt = |field: &Field| self.rank(column) > 0 || field.role == Role::Weight;
        let Some(Field { role, part }) = self.field(column).filter(is_in_doubt) else {
            return true;
        };
        let cells: Vec<_> =
            sample.iter().map(|row| row.cell(column)).filter(|it| **it != Cell::Empty).collect();
        let any =
            |test: fn(&Cell<'_>) -> bool| cells.is_empty() || cells.iter().any(|cell| test(cell));
        match (self.kind, role, part) {
            (_, Role::Unit, _) if !self.spelling(column).contains("time") => {
                any(|cell| Measure::of_text(&cell.shown()).is_some())
            }
            (_, Role::Weight, _) => any(|cell| {
                !is_in(
                    MASSES,
                    cell.shown().to_lowercase().trim_start_matches(|it: char| !it.is_alphabetic()),
                )
            }),
            (_, Role::Hours, _) => {
                !cells.is_empty() && any(|cell| week::hours(&cell.shown()).is_some())
            }
            (Kind::Machines | Kind::Resources, Role::Start | Role::End, _) => {
                any(|cell| week::hour(cell).is_some())
            }
            (Kind::Progress, ..) if self.titles[column].says("planned estimated est") => {
                role == Role::Remaining
            }
            (Kind::Resources, Role::Tool, _) => !self.is_named_by_a_worker(),
            (_, Role::Key, _) => {
                self.titles[column].is_id()
                    && (self.has(Role::Predecessor) || self.has(Role::Successor))
            }
            (_, Role::CanPause | Role::Status, _) => true,
            _ if Role::WEEKDAYS.contains(&role) => true,
            // "Setup: yes" is no time, and "Operator: no" no name.
            _ => any(|cell| cell.shown().len() < 2 || truth(&cell.shown()).is_none()),
        }
    }

    fn is_named_by_a_worker(&self) -> bool {
        self.columns(Role::Worker.into())
            .any(|column| !self.titles[column].readings.iter().any(|it| it.field.role == Role::Key))
    }

    /// Some systems call an order a manufacturing order, and each of its steps a work order.
    fn tell_orders_from_steps(&mut self, sample: &[Row<'_>]) {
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
    fn tell_steps_from_operations(&mut self) {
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
    fn tell_machines_from_others(&mut self) {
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

    fn promote_lows(&mut self) {
        for high in 0..self.titles.len() {
            let Some(Field { role, part: Part::High }) = self.field(high) else { continue };
            let may_be_low =
                |&column: &usize| self.titles[column].may_be_low && !self.is_settled[column];
            let low = self
                .columns(role.into())
                .filter(may_be_low)
                .min_by_key(|&it| self.titles[it].text.len());
            let middles =
                [Part::Whole, Part::Likely].map(|part| self.columns(role.with(part)).count());
            let leaves_middle = role == Role::Duration || middles[0] + middles[1] > 1;
            if let Some(low) =
                low.filter(|_| leaves_middle && self.column(role.with(Part::Low)).is_none())
            {
                self.rename(low, role.with(Part::Low));
                self.titles[low].unit = None;
            }
        }
    }

    /// Of "low", "run time per piece" and "high", all are for a piece.
    fn join_run_times(&mut self) {
        let has_ends =
            |role: Role| [Part::Low, Part::High].map(|part| self.column(role.with(part)).is_some());
        let has_middle = |role: Role| {
            [Part::Whole, Part::Likely].iter().any(|&it| self.column(role.with(it)).is_some())
        };
        let [whole, piece] = [Role::Duration, Role::PieceTime];
        let is_split = has_middle(whole) != has_middle(piece)
            && (0..2).all(|end| has_ends(whole)[end] != has_ends(piece)[end]);
        if is_split && self.has(piece) {
            for column in 0..self.titles.len() {
                if let Some(field) = self.field(column).filter(|field| field.role == whole) {
                    self.rename(column, piece.with(field.part));
                }
            }
        }
    }

    fn settle_three(&mut self, role: Role) -> Result<()> {
        let [low, likely, high] = Part::THREE.map(|part| self.column(role.with(part)));
        let columns = |header: &Self, part| header.columns(role.with(part)).collect::<Vec<_>>();
        let (wholes, is_chosen) = (columns(self, Part::Whole), self.is_chosen(role));
        let dropped = match (low.or(high), low.and(high), likely) {
            (_, Some(_), Some(_)) if !is_chosen => {
                wholes.iter().for_each(|&column| self.is_settled[column] = true);
                wholes
            }
            (_, Some(_), None) if !wholes.is_empty() => {
                wholes.into_iter().for_each(|column| self.rename(column, role.with(Part::Likely)));
                Vec::new()
            }
            (None, _, _) if wholes.is_empty() => {
                columns(self, Part::Likely).into_iter().for_each(|it| self.rename(it, role.into()));
                Vec::new()
            }
            (Some(end), ..)
                if !is_chosen
                    && (self.rank(end) == 0 && role == Role::Duration
                        || wholes.is_empty() && role != Role::Wait) =>
            {
                let absent = [(Part::Low, low), (Part::High, high), (Part::Likely, likely)];
                let absent =
                    absent.iter().find(|it| it.1.is_none()).map_or(Part::Likely, |it| it.0);
                let absent = self.option_name(role.with(absent));
                return Err(Error::format(format!(
                    "there is {} but no column for {absent}: give low, likely and high, or one {}; \
                     name the column with the option `column.{absent}=HEADER`",
                    self.label(end),
                    role.name()
                )));
            }
            _ => Part::THREE.into_iter().flat_map(|part| columns(self, part)).collect(),
        };
        dropped.into_iter().for_each(|column| self.readings[column] = None);
        Ok(())
    }

    /// Keeps the best of a field's columns. The next best may be its time of day or a second name.
    fn pick(&mut self, field: Field) -> Result<()> {
        let mut columns: Vec<_> = self.columns(field).collect();
        let is_time =
            |column: usize| self.titles[column].says("time") && !self.titles[column].says("date");
        let time = columns.iter().position(|&column| is_time(column));
        if let Some(time) = time.filter(|_| {
            field.holds(Content::Moment) && columns.iter().any(|&it| self.titles[it].says("date"))
        }) {
            self.rename(columns.remove(time), field.role.with(Part::Time));
        }
        let standing = |column: usize| (self.rank(column), self.titles[column].says("name"));
        columns.arrange_by_key(|&column| (standing(column), !self.titles[column].is_id()));
        let [best, second, ..] = columns[..] else { return Ok(()) };
        let is_same_word = self.spelling(best) == self.spelling(second);
        let is_described =
            is_same_word && self.titles[best].is_id() && !self.titles[second].is_id();
        if standing(best) == standing(second) && !is_described && !self.is_settled[best] {
            let (name, option) = (field.name(), self.option_name(field));
            return Err(Error::format(format!(
                "{} and {} could both be the {name}; choose with the option `column.{option}=HEADER`",
                self.label(best.min(second)),
                self.label(best.max(second))
            )));
        }
        let is_key = |column: usize| {
            self.titles[column].readings.iter().any(|it| it.field.role == Role::Key)
        };
        let has_alias = match field.role {
            Role::Operation => true,
            Role::Machine | Role::Worker | Role::Tool | Role::Product | Role::Calendar => {
                is_same_word || is_key(best) || is_key(second)
            }
            _ => false,
        };
        let alias = field.role.with(Part::Alias);
        let takes_alias = has_alias && self.column(alias).is_none();
        for (place, &column) in columns.iter().enumerate().skip(1) {
            if place == 1 && takes_alias {
                self.rename(column, alias);
            } else {
                self.readings[column] = None;
            }
        }
        Ok(())
    }
}
