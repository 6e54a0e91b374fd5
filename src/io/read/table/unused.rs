//! Watches the columns that have no role, and warns of those that may matter.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::grid::{Cell, Row};
use super::header::{Harmless, Header, Kind, Role};
use super::words::is_nothing;
use crate::io::read::ReadSummary;
use crate::text::{listed, natural_order, quoted};

/// Alternatives are compared among so many steps, which bounds the memory.
const MOST_STEPS: usize = 5_000;

pub(in crate::io::read) struct Unused<'a> {
    header: &'a Header,
    columns: Vec<Column>,
    /// The columns that together name a step. Empty unless rows can be alternatives.
    keys: Vec<usize>,
    /// For each step, the cells of its first row as hashes, with 0 for none.
    steps: HashMap<u64, Vec<u64>>,
}

#[derive(Default)]
struct Column {
    index: usize,
    last: Option<String>,
    has_fallen: bool,
    tells_alternatives_apart: bool,
}

fn hash<'a>(cells: impl Iterator<Item = &'a Cell<'a>>) -> u64 {
    let mut hasher = DefaultHasher::new();
    cells.for_each(|cell| cell.shown().hash(&mut hasher));
    hasher.finish() | 1
}

impl<'a> Unused<'a> {
    /// Of these columns, it watches those that no option has settled.
    pub fn new(header: &'a Header, unused: impl Iterator<Item = usize>) -> Self {
        let open = unused.filter(|&it| !header.is_settled(it) && !header.is_matrix);
        let columns = open.map(|index| Column { index, ..Column::default() }).collect();
        let has_steps = header.has(Role::Step) || header.has(Role::Operation);
        let roles = [Role::Job, Role::Routing, Role::Product, Role::Step, Role::Operation];
        let keys = roles.into_iter().filter(|_| header.kind == Kind::Routings && has_steps);
        let keys = keys.filter_map(|role| header.column(role)).collect();
        Self { header, columns, keys, steps: HashMap::new() }
    }

    pub fn watch(&mut self, row: &Row<'_>) {
        let filled = |index| {
            Some(row.cell(index)).filter(|it| **it != Cell::Empty && !is_nothing(&it.shown()))
        };
        for column in self.columns.iter_mut().filter(|it| !it.has_fallen) {
            let Some(text) = filled(column.index).map(Cell::shown) else { continue };
            let is_above = |last: &String| natural_order(&text) > natural_order(last);
            column.has_fallen = !column.last.as_ref().is_none_or(is_above);
            column.last = Some(text.into());
        }
        if self.columns.is_empty() || self.keys.is_empty() || self.steps.len() >= MOST_STEPS {
            return;
        }
        let own = |it: &Column| filled(it.index).map_or(0, |cell| hash([cell].into_iter()));
        let own: Vec<_> = self.columns.iter().map(own).collect();
        let step = hash(self.keys.iter().map(|&it| row.cell(it)));
        let first = self.steps.entry(step).or_insert_with(|| own.clone());
        for ((column, own), &first) in self.columns.iter_mut().zip(own).zip(&*first) {
            column.tells_alternatives_apart |= own != first && own != 0 && first != 0;
        }
    }

    /// One warning names them all. `table` is the sheet's label.
    pub fn warn(self, table: &str, summary: &mut ReadSummary) {
        let header = self.header;
        let may_matter = |column: &&Column| match header.harmless(column.index) {
            _ if column.last.is_none() => false,
            Some(Harmless::Always) => false,
            Some(Harmless::Label) => column.tells_alternatives_apart,
            Some(Harmless::RowNumber) => column.has_fallen,
            None => true,
        };
        let columns: Vec<_> = self.columns.iter().filter(may_matter).collect();
        let title = |column: &Column| header.titles[column.index].text.as_str();
        let named = |column: &&Column| match title(column) {
            "" => format!("column {}", header.source.column(column.index)),
            text => quoted(text),
        };
        let (subject, example) = match columns[..] {
            [] => return,
            [only] => (format!("{} is", header.label(only.index)), title(only)),
            _ => {
                let names = listed(columns.iter().map(named), columns.len());
                (format!("the columns {names} are"), "")
            }
        };
        let example = if example.is_empty() { "HEADER" } else { example };
        let telling = columns.iter().filter(|it| it.tells_alternatives_apart).map(named);
        let apart = match listed(telling, 5) {
            names if names.is_empty() => names,
            names => format!(", although rows that were read as alternatives differ in {names}"),
        };
        let place = if table.is_empty() { String::new() } else { format!("{table}, ") };
        summary.warn(format!(
            "{place}{subject} ignored{apart}; name a role with the option `column.ROLE={example}`, or say that it does not count with the option `column.{example}=none`"
        ));
    }
}
