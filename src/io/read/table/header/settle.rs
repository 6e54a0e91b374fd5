//! Leaves each field one column at most, and each length of time either one column or three.

use super::title::MASSES;
use super::{Content, Field, Header, Kind, Part, Role};
use crate::io::read::table::durations::Measure;
use crate::io::read::table::grid::{Cell, Row, Source};
use crate::io::read::table::week;
use crate::io::read::table::words::{is_in, truth};
use crate::sort::Sort;
use crate::{Error, Result};

fn has_digit(cell: &Cell<'_>) -> bool {
    cell.shown().contains(|letter: char| letter.is_ascii_digit())
}

impl Header {
    /// `sample` is the first rows under the header. Gives a guess that should be warned of.
    pub fn settle(&mut self, sample: &[Row<'_>]) -> Result<Option<String>> {
        if self.is_matrix {
            return Ok(None);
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
        let guess = self.tell_orders_from_sequences(sample);
        self.tell_counts_from_names(sample);
        self.tell_machines_from_others();
        self.promote_lows();
        self.join_run_times();
        for &role in Role::ALL.iter().filter(|role| role.content() == Content::Length) {
            self.settle_three(role)?;
        }
        let fields: Vec<_> =
            (0..self.titles.len()).filter_map(|column| self.field(column)).collect();
        fields.into_iter().try_for_each(|field| self.pick(field)).map(|()| guess)
    }

    pub(super) fn set(&mut self, column: usize, field: impl Into<Field>) {
        self.readings[column].iter_mut().for_each(|reading| reading.rank = reading.rank.max(1));
        self.rename(column, field.into());
    }

    pub(super) fn rename(&mut self, column: usize, field: Field) {
        if let Some(reading) = &mut self.readings[column] {
            reading.field = field;
        }
    }

    pub(super) fn rank(&self, column: usize) -> u32 {
        self.readings[column].map_or(u32::MAX, |reading| reading.rank)
    }

    pub(super) fn spelling(&self, column: usize) -> &'static str {
        self.readings[column].map_or("", |reading| reading.spelling)
    }

    /// Whether the column's header is one of those that leave no doubt, or an option chose it.
    pub fn is_certain(&self, field: impl Into<Field>) -> bool {
        self.column(field).is_some_and(|column| self.rank(column) == 0)
    }

    pub fn is_chosen(&self, field: impl Into<Field>) -> bool {
        self.column(field).is_some_and(|column| self.is_settled[column])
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
                let is_counted = self.titles[column].unit.is_some() && any(has_digit);
                is_counted || any(|cell| week::hour(cell).is_some())
            }
            (Kind::History, ..)
                if self.titles[column].says("planned estimated est standard std") =>
            {
                role == Role::Quantity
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
            _ if role.is_switch() => cells.iter().all(|cell| truth(&cell.shown()).is_some()),
            (
                _,
                Role::Rate | Role::PerCycle | Role::Efficiency | Role::Between | Role::Repair,
                _,
            ) => any(has_digit),
            (_, Role::Due, _) if self.spelling(column) == "delivery" => any(has_digit),

            _ if Role::WEEKDAYS.contains(&role) => true,
            // "Setup: yes" is no time, and "Operator: no" no name.
            _ => any(|cell| cell.shown().len() < 2 || truth(&cell.shown()).is_none()),
        }
    }

    fn is_named_by_a_worker(&self) -> bool {
        self.columns(Role::Worker.into()).any(|column| !self.titles[column].means(Role::Key))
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
                        || wholes.is_empty()
                            && !matches!(role, Role::Wait | Role::Between | Role::Repair)) =>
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
            // A plant may well be planned without its machines' data sheets.
            if self.kind == Kind::Machines && field.role == Role::Rate {
                columns.into_iter().for_each(|column| self.readings[column] = None);
                return Ok(());
            }
            let (name, option) = (field.name(), self.option_name(field));
            return Err(Error::format(format!(
                "{} and {} could both be the {name}; choose with the option `column.{option}=HEADER`",
                self.label(best.min(second)),
                self.label(best.max(second))
            )));
        }
        let is_key = |column: usize| self.titles[column].means(Role::Key);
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
