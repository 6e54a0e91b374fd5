//! Finds the header row, and gives each role its column.

mod advice;
mod ambiguous;
mod harmless;
mod kind;
mod ratio;
mod role;
mod settle;
mod title;

pub(in crate::io::read) use advice::is_route;
pub(in crate::io::read) use harmless::Harmless;
pub(in crate::io::read) use kind::Kind;
pub(in crate::io::read) use role::{Content, Field, Part, Role};
use title::Reading;
pub(in crate::io::read) use title::Title;

use super::durations::Measure;
use super::grid::{Cell, Row, Source};
use super::numbers::is_number;
use crate::io::read::ReadOptions;
use crate::text::{folded, quoted};

/// The header must be among this many rows that are not empty.
pub(in crate::io::read) const HEADER_ROWS: usize = 50;

/// A row, read as if it were a header.
#[derive(Clone)]
pub(in crate::io::read) struct Titles {
    /// How many rows stand above it, and how many it takes.
    above: usize,
    height: usize,
    line: usize,
    titles: Vec<Title>,
}

pub(in crate::io::read) struct Header {
    pub kind: Kind,
    pub source: Source,
    pub line: usize,
    pub above: usize,
    pub height: usize,
    /// Its headers are families, and its cells changeovers.
    pub is_matrix: bool,
    pub titles: Vec<Title>,
    /// What each column is taken for.
    readings: Vec<Option<Reading>>,
    /// For each column, whether an option or a rule has settled it, so that it needs no warning.
    is_settled: Vec<bool>,
    /// Machines have speeds or there is a history, so routings need no times.
    has_times_elsewhere: bool,
}

impl Titles {
    /// A row of units, or of low, likely and high, under the row at `index` is part of it.
    pub fn new(top: &[Row<'_>], index: usize) -> Self {
        let row = &top[index];
        let adds = |below: &Row<'_>, column: usize| {
            Some(below.cell(column))
                .filter(|cell| *cell != row.cell(column) && **cell != Cell::Empty)
                .map(|cell| cell.shown().into_owned())
        };
        let below = top.get(index + 1).filter(|below| {
            let mut added =
                (0..below.cells.len()).filter_map(|it| Some((it, adds(below, it)?))).peekable();
            // Max, who works by day, is a worker and not a row of units.
            let takes_unit = |column: usize| {
                let readings = Title::new(&row.cell(column).shown()).readings;
                readings.is_empty()
                    || readings.iter().any(|it| it.field.role.content() != Content::Text)
            };
            added.peek().is_some()
                && added.all(|(column, text)| {
                    is_rule(&text) || Title::is_subtitle(&text) && takes_unit(column)
                })
        });
        // Reading headers is slow, and a row that is half numbers is none.
        let numbers = row.filled().filter(|cell| is_number(&cell.shown())).count();
        let is_data = index > 0 && 2 * numbers >= row.filled().count();
        let rows = [Some(row), below];
        let ends = rows
            .iter()
            .flatten()
            .filter_map(|row| row.cells.iter().rposition(|cell| *cell != Cell::Empty));
        let title = |column: usize| match (
            row.cell(column).shown(),
            below.and_then(|below| adds(below, column)),
        ) {
            (own, Some(added)) if !is_rule(&added) && !repeats_unit(&own, &added) => {
                Title::new(format!("{own} ({added})").trim_start())
            }
            (own, _) if is_data => Title::unread(&own),
            (own, _) => Title::new(&own),
        };
        let titles = (0..ends.max().map_or(0, |last| last + 1)).map(title).collect();
        Self { above: index, height: rows.iter().flatten().count(), line: row.line, titles }
    }

    /// Each row that may be the header.
    pub fn of_top(top: &[Row<'_>]) -> Vec<Self> {
        (0..top.len().min(HEADER_ROWS)).map(|index| Self::new(top, index)).collect()
    }

    pub fn say(&self, words: &str) -> bool {
        self.titles.iter().any(|title| title.says(words))
    }

    /// Whether any of its headers can mean `role`.
    pub fn mention(&self, role: Role) -> bool {
        self.titles.iter().any(|title| title.means(role))
    }
}

/// A dash for no unit, or a line of them under the header.
fn is_rule(text: &str) -> bool {
    text.chars().all(|letter| letter == '-')
}

fn repeats_unit(title: &str, below: &str) -> bool {
    Measure::of_text(below)
        .is_some_and(|(unit, per)| Title::new(title).unit == Some(unit) && per.is_none())
}

/// How many of job, machine and duration a row names, and how many of its cells name anything.
pub(super) fn likeness(titles: &Titles, options: &ReadOptions) -> (usize, usize) {
    let known = titles.titles.iter().filter(|title| !title.readings.is_empty()).count();
    (3 - Header::new(Kind::Routings, titles, Source::Sheet, options).missing(false).len(), known)
}

impl Header {
    pub fn new(kind: Kind, row: &Titles, source: Source, options: &ReadOptions) -> Self {
        let readings = row.titles.iter().map(|title| {
            let taken = title.readings.iter().filter_map(|reading| {
                let field = kind.take(reading.field.role)?.with(reading.field.part);
                let rank = reading.rank + if reading.field.role == Role::Key { 50 } else { 0 };
                Some(Reading { field, rank, ..*reading })
            });
            let own = kind.own_meaning(|| title.without_unit());
            let own = own.map(|role| Reading {
                field: role.into(),
                rank: 3,
                spelling: "",
                is_plural: false,
            });
            own.or(taken.min_by_key(|reading| reading.rank))
        });
        let Titles { above, height, line, .. } = *row;
        let (readings, titles) = (readings.collect(), row.titles.clone());
        let is_settled = vec![false; row.titles.len()];
        let mut header = Self {
            kind,
            source,
            line,
            above,
            height,
            is_matrix: false,
            titles,
            readings,
            is_settled,
            has_times_elsewhere: options.has_times_elsewhere,
        };
        header.choose(options);
        header
    }

    /// The first row that is complete for a routing table. For any other kind, a heading above the
    /// header may be complete too, so it is the row with the most roles.
    pub fn find(
        kind: Kind,
        is_hinted: bool,
        rows: &[Titles],
        source: Source,
        options: &ReadOptions,
    ) -> Option<Self> {
        let headers = rows.iter().map(|row| Self::new(kind, row, source, options));
        let mut complete = headers.filter(|header| header.missing(is_hinted).is_empty());
        match kind {
            Kind::Routings => complete.next(),
            _ => complete.rev().max_by_key(Self::role_count),
        }
    }

    /// The row that comes nearest to being the header.
    pub fn nearest(
        kind: Kind,
        rows: &[Titles],
        source: Source,
        options: &ReadOptions,
    ) -> Option<Self> {
        rows.iter()
            .rev()
            .map(|row| Self::new(kind, row, source, options))
            .max_by_key(Self::nearness)
    }

    pub fn nearness(&self) -> (isize, usize) {
        (-(self.missing(true).len() as isize), self.role_count())
    }

    /// Gives a column a field that no header can name, as in a matrix.
    pub fn assign(&mut self, column: usize, field: Field) {
        self.readings[column] = Some(Reading { field, rank: 0, spelling: "", is_plural: false });
        self.is_settled[column] = true;
    }

    pub fn field(&self, column: usize) -> Option<Field> {
        self.readings[column].map(|reading| reading.field)
    }

    pub fn is_settled(&self, column: usize) -> bool {
        self.is_settled[column]
    }

    pub fn column(&self, field: impl Into<Field>) -> Option<usize> {
        self.columns(field.into()).next()
    }

    /// Whether the role has a column, or three.
    pub fn has(&self, role: Role) -> bool {
        let has_role = |field: Field| field.role == role && field.holds(role.content());
        self.readings.iter().flatten().any(|reading| has_role(reading.field))
    }

    /// For messages, as in `column 5 ("high")`.
    pub fn label(&self, column: usize) -> String {
        format!("column {} ({})", self.source.column(column), quoted(&self.titles[column].text))
    }

    /// How the option `column` names a field of this table.
    pub fn option_name(&self, field: Field) -> String {
        match self.kind {
            Kind::Routings => field.name(),
            kind => format!("{}.{}", kind.name(), field.name()),
        }
    }

    fn columns(&self, field: Field) -> impl Iterator<Item = usize> {
        (0..self.readings.len()).filter(move |&column| self.field(column) == Some(field))
    }

    fn role_count(&self) -> usize {
        Role::ALL.iter().filter(|&&role| self.has(role)).count()
    }

    fn missing(&self, is_hinted: bool) -> Vec<Role> {
        let lists = self.kind.essentials(is_hinted).iter();
        lists
            .filter(|roles| !roles.iter().any(|&role| self.has(role)))
            .filter(|roles| !(is_hinted && self.has_times_elsewhere && roles.contains(&Role::Rate)))
            .map(|roles| roles[0])
            .collect()
    }

    /// Follows the option `column`. A header that this table does not have is meant for another.
    fn choose(&mut self, options: &ReadOptions) {
        let kind = self.kind;
        for (column, title) in self.titles.iter().enumerate() {
            if options.unwanted().any(|name| is_same_title(name, &title.text)) {
                (self.readings[column], self.is_settled[column]) = (None, true);
            }
        }
        for choice in
            options.columns.iter().filter(|choice| choice.table.is_none_or(|it| it == kind))
        {
            let Some(role) = kind.take(choice.field.role) else { continue };
            let field = role.with(choice.field.part);
            let is_wanted = |title: &Title| {
                choice.header.as_ref().is_some_and(|it| is_same_title(it, &title.text))
            };
            let chosen = self.titles.iter().position(is_wanted);
            if chosen.is_none() && choice.header.is_some() {
                continue;
            }
            let is_rival = |other: Field| {
                other == field
                    || (other.role == role
                        && field.part == Part::Whole
                        && role != Role::Duration
                        && chosen.is_none())
            };
            for column in 0..self.titles.len() {
                if !self.is_settled[column] && self.field(column).is_some_and(is_rival) {
                    (self.readings[column], self.is_settled[column]) = (None, true);
                }
            }
            chosen.into_iter().for_each(|column| self.assign(column, field));
        }
    }
}

pub(in crate::io::read) fn is_same_title(one: &str, other: &str) -> bool {
    folded(one).replace(' ', "") == folded(other).replace(' ', "")
}
