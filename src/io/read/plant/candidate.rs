//! What the first rows of one sheet say about its kind.

use super::matrix;
use crate::io::read::layout::Layout;
use crate::io::read::table::{Cell, Header, Kind, Role, Row, Sheet, Table, Titles, dates, week};
use crate::io::read::{ReadOptions, ReadSummary};
use crate::{Error, Result};

/// A sheet with what its first rows say.
pub(super) struct Candidate<'a> {
    pub sheet: &'a Sheet<'a>,
    pub top: Vec<Row<'a>>,
    pub titles: Vec<Titles>,
    pub hint: Option<Kind>,
    /// By an option, which then is the hint.
    pub is_chosen: bool,
    pub header: Option<Header>,
}

/// A history has the columns of several others, so it comes last.
fn by_columns() -> impl Iterator<Item = Kind> {
    let others = Kind::ALL.into_iter().filter(|&kind| kind != Kind::History);
    [Kind::Routings].into_iter().chain(others).chain([Kind::History])
}

impl<'a> Candidate<'a> {
    pub fn new(sheet: &'a Sheet<'a>, options: &ReadOptions) -> Self {
        let (top, chosen) = (sheet.top(), options.table(sheet).flatten());
        let (titles, hint) = (Titles::of_top(&top), chosen.or(Kind::hinted_by(&sheet.name)));
        let mut candidate =
            Self { sheet, top, titles, hint, is_chosen: chosen.is_some(), header: None };
        candidate.header = match chosen {
            Some(kind) => candidate.read_as(kind, options),
            None if sheet.is_hidden => None,
            None if options.layout == Some(Layout::Table) => {
                candidate.read_as(Kind::Routings, options)
            }
            None => hint.into_iter().chain(by_columns()).find_map(|kind| {
                candidate
                    .read_as(kind, options)
                    .filter(|header| candidate.bears_out(header, options))
            }),
        };
        candidate
    }

    pub fn kind(&self) -> Option<Kind> {
        self.header.as_ref().map(|header| header.kind)
    }

    pub fn read_as(&self, kind: Kind, options: &ReadOptions) -> Option<Header> {
        let is_hinted = self.hint == Some(kind);
        let as_matrix = || matrix::header(self.sheet, &self.top, &self.titles, is_hinted, options);
        Header::find(kind, is_hinted, &self.titles, self.sheet.source, options)
            .or_else(|| (kind == Kind::Changeovers).then(as_matrix)?)
    }

    /// Several kinds have a "from" and a "to", or an order and a machine. The rest must fit too.
    fn bears_out(&self, header: &Header, options: &ReadOptions) -> bool {
        let (titles, is_hinted) = (&self.titles[header.above], self.hint == Some(header.kind));
        let first = |role: Role| {
            let mut rows = self.top.iter().skip(header.above + header.height);
            header.column(role).and_then(|it| {
                rows.find(|row| *row.cell(it) != Cell::Empty).map(|row| row.cell(it))
            })
        };
        let is_date = |cell: &Cell<'_>| {
            matches!(cell, Cell::Date(_)) || dates::parse(&cell.shown()).is_some()
        };
        let is_hour = |cell: &Cell<'_>| cell.shown().contains(':') && week::hour(cell).is_some();
        let has_jobs = titles.mention(Role::Job) && !header.has(Role::Monday);
        let has_steps = titles.mention(Role::Step) || titles.mention(Role::Operation);
        let is_plan = ["plan", "schedule", "baseline"]
            .iter()
            .any(|it| self.sheet.name.to_lowercase().contains(it));
        match header.kind {
            Kind::Routings | Kind::Settings => true,
            Kind::Progress | Kind::History => is_hinted || !is_plan,
            Kind::Changeovers => {
                first(Role::FromFamily).is_none_or(|it| !is_date(it) && !is_hour(it)) && !has_jobs
            }
            Kind::Downtime => {
                is_hinted
                    || (!has_jobs
                        && !titles.mention(Role::Monday)
                        && (header.has(Role::Date) || first(Role::Start).is_some_and(is_date)))
            }
            Kind::Shifts => {
                let is_dated = header.has(Role::Date) && first(Role::Date).is_some_and(is_date)
                    || first(Role::Start).is_some_and(is_date);
                // A "calendar" of dates may as well list when the plant is closed.
                let is_open = is_hinted && !self.sheet.name.to_lowercase().contains("calendar")
                    || titles.say("shift");
                let lists_assets = titles.mention(Role::Count)
                    || titles.mention(Role::Skill)
                    || titles.mention(Role::Group);
                !has_jobs && (!is_dated || is_open) && (is_hinted || !lists_assets)
            }
            Kind::Orders => {
                !has_steps || (is_hinted && self.read_as(Kind::Routings, options).is_none())
            }
            Kind::Machines | Kind::Resources => {
                !has_jobs
                    && !titles.mention(Role::Product)
                    && (is_hinted || !titles.mention(Role::Date))
            }
        }
    }

    /// Without `lacks_orders`, there is work to plan even if this sheet cannot be read.
    pub fn into_table(
        self,
        lacks_orders: bool,
        options: &ReadOptions,
        summary: &mut ReadSummary,
    ) -> Result<Option<Table<'a>>> {
        let sheet = self.sheet;
        let Some(mut header) = self.header else {
            let nearest = self
                .hint
                .and_then(|kind| Header::nearest(kind, &self.titles, sheet.source, options));
            let missing =
                nearest.filter(|it| it.nearness().0 < 0).map(|it| it.what_is_missing(&self.top));
            return match missing {
                Some(error)
                    if self.is_chosen
                        || (lacks_orders
                            && self.hint == Some(Kind::Orders)
                            && !sheet.is_hidden
                            && self.top.len() > 1) =>
                {
                    Err(sheet.locate(error))
                }
                missing => {
                    leave_out(sheet, missing.map(|error| error.to_string()), summary);
                    Ok(None)
                }
            };
        };
        let (line, kind) = (sheet.place(&sheet.source.line(header.line)), header.kind);
        if let Some(column) =
            self.top[header.above].cells.iter().position(|it| *it == Cell::UNCALCULATED)
        {
            let what = Cell::UNCALCULATED.oddity().unwrap_or_default();
            return Err(Error::format(format!("the header is {what}"))
                .at(sheet.place(&sheet.source.place(header.line, column))));
        }
        if kind == Kind::Downtime && self.hint == Some(Kind::Shifts) {
            return Err(sheet.locate(Error::format(format!(
                "its dates may be when work is possible, or when it is not: give the option `table.{name}=shifts` or the option `table.{name}=downtime`",
                name = sheet.name
            ))));
        }
        if sheet.is_hidden && !self.is_chosen {
            summary.warn(format!(
                "{} is hidden, but was read, since no other has routings",
                sheet.label
            ));
        }
        let guess = header.settle(&self.top[header.above + header.height..]);
        let guess = guess.map_err(|error| error.at(&line))?;
        guess.into_iter().for_each(|guess| summary.warn(sheet.place(&guess)));
        let table =
            Table::collect(sheet, header, options, summary).map_err(|error| sheet.locate(error))?;
        if table.records().len() == 0 && matches!(kind, Kind::Routings | Kind::Orders) {
            return Err(Error::format("the table has a header but no rows").at(line));
        }
        Ok(Some(table).filter(|table| table.records().len() > 0))
    }
}

/// Tells of a sheet that is not read. Notes, and a schedule that was saved beside its plant, are
/// no loss.
pub(in crate::io::read) fn leave_out(
    sheet: &Sheet<'_>,
    cause: Option<String>,
    summary: &mut ReadSummary,
) {
    let top = sheet.top();
    let is_schedule =
        top.first().is_some_and(|row| row.filled().any(|it| it.shown() == "start_likely"));
    let is_table = top.iter().filter(|row| row.has_several_values()).count() > 1
        && !is_schedule
        && !sheet.label.ends_with(".txt");
    summary.ignored.push(sheet.label.clone());
    if top.is_empty() && Kind::hinted_by(&sheet.name).is_some() {
        summary.warn(format!(
            "{} is empty, without even a header, as a failed export leaves it",
            sheet.label
        ));
    }
    if is_table || sheet.is_hidden || (Kind::hinted_by(&sheet.name).is_some() && top.len() > 1) {
        let (label, name) = (&sheet.label, &sheet.name);
        let kinds = Kind::hinted_by(name).map_or("KIND", Kind::name);
        let to_read = format!("to read it, give the option `table.{name}={kinds}`");
        let cause = match cause {
            _ if sheet.is_hidden => format!("it is hidden; {to_read}"),
            Some(cause) => cause,
            None => format!("its columns are those of no known table; {to_read}"),
        };
        let text = format!(
            "{label} was not read: {cause}; the option `table.{name}=none` leaves it out without a word"
        );
        summary.unread.push(text.clone());
        summary.warn(text);
    }
}
