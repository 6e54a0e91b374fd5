//! The work lists of machines and of resources. `read/saved/sheets.rs` takes them back.

use rust_xlsxwriter::Worksheet;

use super::table::{Table, Value, Written};
use crate::io::write::crews::Crews;
use crate::io::write::news::Marks;
use crate::model::Reported;
use crate::sort::Sort;
use crate::text::natural_order;
use crate::{Assignment, During, Instance, Schedule, TimedOperation};

/// A spreadsheet takes no more.
const MOST_PAGE_BREAKS: usize = 1_023;

pub(super) struct Lists<'a> {
    schedule: Schedule<'a>,
    instance: &'a Instance,
    operations: Vec<TimedOperation>,
    crews: Crews<'a>,
    marks: Marks,
    /// Unless no operation has one.
    start_by: Option<Vec<Option<f64>>>,
}

impl<'a> Lists<'a> {
    pub fn of(schedule: Schedule<'a>) -> Self {
        let (instance, operations) = (schedule.instance(), schedule.operations());
        let start_by = schedule.start_by_column();
        Self {
            schedule,
            instance,
            operations,
            crews: Crews::of(schedule),
            marks: Marks::of(schedule),
            start_by,
        }
    }

    pub fn assignment_count(&self) -> usize {
        self.crews.count()
    }

    /// `ends` are the operations' at the confidence.
    pub fn write_machines(&self, sheet: &mut Worksheet, ends: &[f64], confidence: f64) -> Written {
        let note = "You may change the yellow cells. To put work between 2 and 3, give it position 2.5. The order of the rows does not count.";
        let done_by = format!("Done by ({confidence}%)");
        let mut titles = vec![
            "Machine",
            "Position",
            "Order",
            "Operation",
            "Setup from",
            "Start",
            "End",
            &done_by,
            "State",
        ];
        let mut numbers: Vec<_> =
            (0..self.operations.len()).filter(|&it| self.state(it).is_some()).collect();
        numbers
            .arrange_by_key(|&it| (natural_order(self.machine(it)), self.operations[it].position));
        let has_modes = numbers.iter().any(|&it| self.mode_in_doubt(it).is_some());
        titles.extend((self.crews.count() > 0).then_some("With"));
        titles.extend(self.start_by.as_ref().map(|_| "Start by"));
        titles.extend(self.marks.is_replan().then_some("Change"));
        titles.extend(has_modes.then_some("Mode"));
        let mut table =
            Table::new(sheet.set_name("Machines")?, note, &titles, self.instance.clock())?;
        [0, 1]
            .into_iter()
            .chain(has_modes.then_some(titles.len() - 1))
            .for_each(|it| table.mark_editable(it));
        let mut breaks = Vec::new();
        for list in numbers.chunk_by(|&one, &other| self.machine(one) == self.machine(other)) {
            breaks.push(table.row + 1);
            for (position, &number) in (1..).zip(list) {
                let (timed, (job, operation)) =
                    (&self.operations[number], self.instance.names(number));
                let row = [
                    Value::Name(self.machine(number).into()),
                    Value::Count(position),
                    Value::Name(job.into()),
                    Value::Name(operation),
                    timed.setup.map_or(Value::Empty, |setup| Value::Time(setup.start.likely)),
                    Value::Time(timed.start.likely),
                    Value::Time(timed.end.likely),
                    Value::Promise(ends[number]),
                    Value::Text(self.state(number).unwrap_or_default().into()),
                ];
                let with =
                    (self.crews.count() > 0).then(|| Value::Text(self.crews.listed(number).into()));
                let mode = self.mode_in_doubt(number).map(Value::Count);
                table.push(
                    row.into_iter()
                        .chain(with)
                        .chain(self.start_by(number))
                        .chain(self.mark(number))
                        .chain(mode),
                )?;
            }
        }
        on_own_pages(table, &breaks)
    }

    pub fn write_resources(&self, sheet: &mut Worksheet) -> Written {
        let note = "You may change the yellow cells. A list whose order you leave alone gives way to your changes on the machines.";
        let titles = [
            "Resource",
            "Position",
            "Order",
            "Operation",
            "Machine",
            "Start",
            "End",
            "For",
            "Need",
        ];
        let has_posts = !self.instance.posts.is_empty();
        let added = [
            has_posts.then_some("On duty"),
            self.start_by.as_ref().map(|_| "Start by"),
            self.marks.is_replan().then_some("Change"),
        ];
        let titles: Vec<_> = titles.into_iter().chain(added.into_iter().flatten()).collect();
        let mut table =
            Table::new(sheet.set_name("Workers and tools")?, note, &titles, self.instance.clock())?;
        [0, 1].into_iter().for_each(|column| table.mark_editable(column));
        let all = (0..self.operations.len()).flat_map(|number| self.crews.named(number).zip(1..));
        let mut all: Vec<_> = all.map(|((name, held), need)| (name, held, need)).collect();
        all.arrange_by_key(|&(name, held, _)| (natural_order(name), held.position));
        let mut breaks = Vec::new();
        for list in all.chunk_by(|one, other| one.0 == other.0) {
            breaks.push(table.row + 1);
            for (position, &(name, held, need)) in (1..).zip(list) {
                let (job, operation) = self.instance.names(held.operation);
                let row = [
                    Value::Name(name.into()),
                    Value::Count(position),
                    Value::Name(job.into()),
                    Value::Name(operation),
                    Value::Name(self.machine(held.operation).into()),
                    held.span.map_or(Value::Empty, |(start, _)| Value::Time(start.likely)),
                    held.span.map_or(Value::Empty, |(_, end)| Value::Time(end.likely)),
                    Value::Text(self.task(held).into()),
                    Value::Count(need),
                ];
                let on_duty = has_posts.then(|| Value::Text(self.crews.on_duty(held).into()));
                table.push(
                    row.into_iter()
                        .chain(on_duty)
                        .chain(self.start_by(held.operation))
                        .chain(self.mark(held.operation)),
                )?;
            }
        }
        on_own_pages(table, &breaks)
    }

    fn start_by(&self, number: usize) -> Option<Value<'a>> {
        Some(self.start_by.as_ref()?[number].map_or(Value::Empty, Value::Time))
    }

    fn mark(&self, number: usize) -> Option<Value<'_>> {
        self.marks.of_operation(number).map(|words| Value::Text(words.into()))
    }

    fn machine(&self, number: usize) -> &'a str {
        self.instance.machine_name(self.operations[number].machine).unwrap_or_default()
    }

    /// `None` for work that is finished, which is on no list.
    fn state(&self, number: usize) -> Option<&'static str> {
        match self.instance.operations[number].progress.as_ref().map(|it| &it.state) {
            Some(Reported::Finished { .. }) => None,
            Some(Reported::Running { .. }) => Some("running"),
            None if self.operations[number].is_frozen => Some("frozen"),
            None if self.instance.operations[number].setup_remaining().is_some() => {
                Some("in setup")
            }
            None => {
                Some(if self.instance.interruption(number).is_some() { "to resume" } else { "" })
            }
        }
    }

    fn task(&self, held: &Assignment) -> &'static str {
        match (held.during, self.operations[held.operation].setup) {
            (During::Setup, None) => "no setup needed",
            (During::Setup, Some(_)) => "setup",
            (During::Both, Some(_)) => "setup and run",
            (During::Both, None) | (During::Run, _) => "run",
        }
    }

    /// Only where machine and resources fit several modes, so that it seldom needs an edit.
    fn mode_in_doubt(&self, number: usize) -> Option<usize> {
        let (shop, plan, id) = (self.schedule.shop(), &self.schedule.ranked().plan, number.into());
        let alike = shop.modes_like(id, plan.machine(shop, id), None, plan.crew(shop, id));
        self.operations[number].mode.filter(|_| alike.len() > 1)
    }
}

/// So that each list can be printed and handed out. `firsts` are the lists' first rows.
fn on_own_pages(table: Table<'_>, firsts: &[u32]) -> Written {
    let breaks = firsts.get(1..).filter(|breaks| breaks.len() <= MOST_PAGE_BREAKS);
    table.finish()?.set_page_breaks(breaks.unwrap_or_default()).map(drop)
}
