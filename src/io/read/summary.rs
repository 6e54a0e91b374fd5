use std::collections::HashSet;
use std::fmt;

use super::layout::Layout;
use super::table::Kind;
use crate::model::{MOST_WARNINGS, ModeInput, Spread};
use crate::text::{counted, listed, printable};
use crate::{Instance, LearnedRoutings};

/// What a reader made of a file. Display it to the person who gave the file.
#[derive(Clone, Debug, Default)]
pub struct ReadSummary {
    pub(super) layout: Layout,
    /// The encoding, delimiter, sheet or instance.
    pub(super) details: Vec<String>,
    counts: String,
    tables: Vec<TableSummary>,
    pub(super) columns: Vec<String>,
    pub(super) ignored: Vec<String>,
    pub(super) notes: Vec<String>,
    /// They move to the instance once it is read.
    pub(super) warnings: Vec<String>,
    /// The warnings of tables that were left out, which may also explain an error.
    pub(super) unread: Vec<String>,
    /// What has been warned of once, and would be again in every row.
    topics: HashSet<String>,
    pub(super) has_picked_instance: bool,
    pub(super) has_sheets: bool,
    /// Only if the options want them.
    pub(super) routings: Option<Box<LearnedRoutings>>,
    /// Whether the input has a table of settings, or is a workbook that could.
    pub(super) takes_settings: bool,
}

#[derive(Clone, Debug)]
struct TableSummary {
    kind: Kind,
    label: String,
    columns: Vec<String>,
    ignored: Vec<String>,
}

impl ReadSummary {
    /// The layout in words, such as `routing table`.
    pub fn layout(&self) -> &'static str {
        self.layout.title()
    }

    /// Whether the file of this name, in the folder that was read, is one of the plant's tables.
    pub fn has_table(&self, file_name: &str) -> bool {
        self.tables.iter().any(|table| table.label == file_name)
    }

    pub(super) fn add_table(
        &mut self,
        kind: Kind,
        label: &str,
        columns: Vec<String>,
        ignored: Vec<String>,
    ) {
        self.tables.push(TableSummary { kind, label: label.into(), columns, ignored });
    }

    /// Adds to what is said of the routings' column for this field.
    pub(super) fn remark_on(&mut self, field: &str, remark: &str) {
        let routings = self.tables.iter_mut().filter(|table| table.kind == Kind::Routings);
        for column in routings.flat_map(|table| &mut table.columns) {
            if column.split(' ').next() == Some(field) {
                *column += &format!(" ({remark})");
            }
        }
    }

    pub(super) fn detail(&mut self, detail: &str) {
        if !self.details.iter().any(|known| known == detail) {
            self.details.push(detail.into());
        }
    }

    /// Adds a warning, unless it is there already.
    pub(super) fn warn(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        if self.warnings.len() <= MOST_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Warns of a cause only at the first place that has it.
    pub(super) fn warn_at(&mut self, place: &str, cause: &str) {
        if self.is_first(cause) {
            self.warn(format!("{place} {cause}"));
        }
    }

    /// Whether this is the first call for the topic.
    pub(super) fn is_first(&mut self, topic: &str) -> bool {
        !self.topics.contains(topic) && self.topics.insert(topic.into())
    }

    /// Adds a note, unless it is there already.
    pub(super) fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn complete(&mut self, instance: &Instance, spread: Option<Spread>) {
        if self.layout != Layout::Plant {
            for table in &self.tables {
                self.details.extend((!table.label.is_empty()).then(|| table.label.clone()));
                self.columns.extend_from_slice(&table.columns);
                self.ignored.extend_from_slice(&table.ignored);
            }
        }
        let counts = [
            (instance.jobs.len(), "job"),
            (instance.numbers().count(), "operation"),
            (instance.machines.len(), "machine"),
        ];
        self.counts = counts.map(|(count, noun)| counted(count, noun)).join(", ");
        if instance.operations.is_empty() && self.routings.is_some() {
            self.counts = "a history alone".into();
        }
        for (count, noun) in
            [(instance.resources.len(), "resource"), (instance.pools.len(), "pool")]
        {
            self.counts.extend((count > 0).then(|| format!(", {}", counted(count, noun))));
        }
        let has_choice =
            |modes: &[ModeInput]| modes.iter().any(|mode| mode.machine != modes[0].machine);
        match instance.operations.iter().filter(|operation| has_choice(&operation.modes)).count() {
            0 => {}
            flexible => {
                self.counts +=
                    &format!("; {} with a choice of machines", counted(flexible, "operation"))
            }
        }
        let percent = |share: f64| (share * 1e8).round() / 1e6;
        match spread {
            Some(Spread::Proportional { below, above }) => {
                self.note(format!(
                    "crisp durations got spreads of -{}% and +{}%",
                    percent(below),
                    percent(above)
                ));
            }
            Some(Spread::Uniform { width, seed }) => {
                self.note(format!(
                    "crisp durations got spreads drawn from 0 to {width} with seed {seed}"
                ));
            }
            None => {}
        }
    }
}

impl fmt::Display for ReadSummary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let details = if self.details.is_empty() {
            String::new()
        } else {
            format!(" ({})", self.details.join(", "))
        };
        write!(
            formatter,
            "Read:        {}{}: {}",
            self.layout(),
            printable(&details),
            self.counts
        )?;
        for table in self.tables.iter().filter(|_| self.layout == Layout::Plant) {
            let mut line = listed(table.columns.iter().cloned(), 30);
            if !table.label.is_empty() {
                line = format!("{}: {line}", table.label);
            }
            if !table.ignored.is_empty() {
                line += &format!("; ignored: {}", listed(table.ignored.iter().cloned(), 30));
            }
            let (initial, rest) = table.kind.name().split_at(1);
            write!(
                formatter,
                "\n{:<13}{}",
                format!("{}{rest}:", initial.to_uppercase()),
                printable(&line)
            )?;
        }
        let lists = [("Columns:", &self.columns), ("Ignored:", &self.ignored)];
        for (label, items) in lists.into_iter().filter(|(_, items)| !items.is_empty()) {
            write!(formatter, "\n{label:<13}{}", printable(&listed(items.iter().cloned(), 30)))?;
        }
        self.notes
            .iter()
            .try_for_each(|note| write!(formatter, "\nNote:        {}", printable(note)))
    }
}
