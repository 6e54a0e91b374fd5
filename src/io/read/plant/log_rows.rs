//! The rows of a history. A log is never clean, so a row at fault is counted and left out.

use std::collections::BTreeMap;

use super::names::Names;
use super::quantity::quantity;
use super::times::{Edge, Times, amount, is_blank};
use crate::io::read::ReadSummary;
use crate::io::read::table::words::{Per, is_in, words};
use crate::io::read::table::{Entry, Record, Role};
use crate::text::{counted, listed, quoted};
use crate::{Activity, Error, Result};

/// One booking. Rows that sort next to each other belong together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Row {
    pub activity: Activity,
    /// Of the order, the product, the operation, the machine and the step. 0 is no name.
    pub names: [u32; 5],
    /// Its start and end. It has these, a length, or both.
    pub span: Option<(f64, f64)>,
    pub length: Option<f64>,
    /// The cells `quantity_done` with its scrap, and `quantity`.
    pub done: f64,
    pub quantity: f64,
}

/// By cause, how many rows were left out, and where the first is.
#[derive(Default)]
pub(super) struct LeftOut(BTreeMap<&'static str, (usize, String)>);

impl LeftOut {
    pub fn add(&mut self, cause: &'static str, count: usize, first: impl FnOnce() -> String) {
        if count > 0 {
            self.0.entry(cause).or_insert_with(|| (0, first())).0 += count;
        }
    }

    pub fn text(&self, rows: usize) -> Option<String> {
        let causes = self.0.iter().map(|(cause, (count, first))| match first.as_str() {
            "" => format!("{count} {cause}"),
            first => format!("{count} {cause} (first {first})"),
        });
        let causes = listed(causes, self.0.len());
        (!causes.is_empty())
            .then(|| format!("of the history's {}, left out were {causes}", counted(rows, "row")))
    }
}

const ACTIVITIES: [(Activity, &str); 3] = [
    (Activity::Breakdown, "breakdown breakdowns failure fault repair down downtime störung"),
    (Activity::Setup, "setup setups set setting changeover preparation prep makeready rüsten"),
    (Activity::Run, "run running production produce processing process machining work operation"),
];

pub(super) struct RowReader<'a> {
    pub names: Names<()>,
    pub left_out: LeftOut,
    pub summary: &'a mut ReadSummary,
    /// What each text in the column of kinds was taken for.
    activities: BTreeMap<String, Option<Activity>>,
}

impl<'a> RowReader<'a> {
    pub fn new(summary: &'a mut ReadSummary) -> Self {
        let mut names = Names::default();
        names.entry("");
        Self { names, left_out: LeftOut::default(), summary, activities: BTreeMap::new() }
    }

    /// Fails only for what an option must settle.
    pub fn row(&mut self, record: Record<'_>, times: Times) -> Result<Option<Row>> {
        let (cause, place) = match self.read(record, times) {
            Ok(Ok(row)) => return Ok(Some(row)),
            Ok(Err(cause)) => (cause, record.line()),
            Err(error) if error.to_string().contains("`date_order") => return Err(error),
            Err(error) => ("that cannot be read", error.to_string()),
        };
        self.left_out.add(cause, 1, || place);
        Ok(None)
    }

    fn read(
        &mut self,
        record: Record<'_>,
        times: Times,
    ) -> Result<std::result::Result<Row, &'static str>> {
        let Some(activity) = self.activity(record.get(Role::Type)) else {
            return Ok(Err("of a kind other than setup, run and breakdown"));
        };
        let (span, length) =
            match (span(record, times), self.length(record.get(Role::Duration), times)) {
                (Ok(Some(span)), Err(_)) => (Some(span), None),
                (span, length) => (span?, length?),
            };
        if length.is_none() && times.clock.is_none() && span.is_some() {
            self.warn_of_unit(record.get(Role::Start), times)?;
        }
        if span.is_some_and(|(start, end)| end < start) {
            return Ok(Err("that end before they begin"));
        }
        if length.or(span.map(|(start, end)| end - start)).is_none_or(|it| it == 0.0) {
            return Ok(Err("without a length"));
        }
        let operation =
            if record.table.has(Role::Operation) { Role::Operation } else { Role::Step };
        let mut names = [0; 5];
        for (number, role) in
            names.iter_mut().zip([Role::Job, Role::Product, operation, Role::Machine, Role::Step])
        {
            if activity != Activity::Breakdown || role == Role::Machine {
                *number = self.number(&record.get(role).optional_name()?.unwrap_or_default());
            }
        }
        let [done, scrap, lot] = [Role::QuantityDone, Role::Scrap, Role::Quantity].map(|role| {
            let entry = record.get(role);
            if is_blank(entry) || activity != Activity::Run {
                Ok(0.0)
            } else {
                quantity(entry).map(Option::unwrap_or_default)
            }
        });
        let done = if record.table.has(Role::QuantityDone) { done? + scrap? } else { 0.0 };
        Ok(Ok(Row { activity, names, span, length, done, quantity: lot? }))
    }

    fn number(&mut self, name: &str) -> u32 {
        let known =
            if name.is_empty() { Some(0) } else { self.names.index(name).filter(|&it| it > 0) };
        known.unwrap_or_else(|| {
            self.names.entry(name);
            self.names.place_of(name).unwrap_or_default()
        }) as u32
    }

    fn length(&mut self, entry: Entry<'_>, times: Times) -> Result<Option<f64>> {
        let Some((length, per)) = times.length(entry)? else { return Ok(None) };
        if per.is_some_and(|per| per != Per::Order) {
            return Err(Error::format("a history needs the whole time, not that for a piece")
                .at(entry.place()));
        }
        self.warn_of_unit(entry, times).map(|()| Some(length))
    }

    fn warn_of_unit(&mut self, entry: Entry<'_>, times: Times) -> Result<()> {
        if let Some(unit) = times.bare
            && amount(entry)?.is_some_and(|it| it.unit.is_none())
            && self.summary.is_first("history's unit")
        {
            self.summary.warn(format!(
                "{} has no unit, and is taken as {}",
                entry.column_place(),
                unit.name
            ));
        }
        Ok(())
    }

    /// An empty cell is a run. Of single letters, S is a setup, B a breakdown and any other a run.
    fn activity(&mut self, entry: Entry<'_>) -> Option<Activity> {
        let text = entry.cell().shown();
        if let Some(&known) = self.activities.get(&*text) {
            return known;
        }
        let words = words(&text);
        let named = ACTIVITIES.into_iter().find(|it| words.iter().any(|word| is_in(it.1, word)));
        let activity = match &words[..] {
            [] => Some(Activity::Run),
            [letter] if letter.len() == 1 && letter.starts_with(char::is_alphabetic) => {
                let by_letter = ACTIVITIES.into_iter().find(|it| it.1.starts_with(letter));
                let (activity, words) = by_letter.unwrap_or(ACTIVITIES[2]);
                let name = words.split(' ').next().unwrap_or_default();
                self.summary.warn(format!(
                    "{}: {} is taken to mean a {name}",
                    entry.column_place(),
                    quoted(&text)
                ));
                Some(activity)
            }
            _ => named.map(|it| it.0),
        };
        self.activities.insert(text.into(), activity);
        activity
    }
}

/// Beside one date, an end before the start is past midnight.
fn span(record: Record<'_>, times: Times) -> Result<Option<(f64, f64)>> {
    let [start, end] =
        [Role::Start, Role::End].map(|role| times.moment(record, role, Edge::Beginning));
    let Some((start, end)) = start?.zip(end?) else { return Ok(None) };
    let is_next_day =
        end < start && times.clock.is_some() && times.date(record.get(Role::End))?.is_none();
    Ok(Some((
        start,
        if is_next_day && record.table.has(Role::Date) { times.next_day(end) } else { end },
    )))
}
