//! The work lists of a plan's workbook, as a planner hands them back.

use std::collections::{BTreeMap, HashMap};

use super::columns::Columns;
use super::{Content, Held, dates};
use crate::io::problem::Whole;
use crate::io::read::table::{HEADER_ROWS, Row, Sheet, Source, workbook};
use crate::sort::Sort;
use crate::text::quoted;
use crate::{Clock, Error, Result};

/// A sheet of work lists.
struct Lists<'a> {
    sheet: &'a Sheet<'a>,
    columns: Columns,
    rows: &'a [Row<'a>],
}

/// Each machine's or resource's rows, by position.
type Queues<'a> = BTreeMap<String, Vec<(f64, &'a Row<'a>)>>;

pub(super) fn read(bytes: &[u8]) -> Result<Content> {
    let sheets = workbook::sheets(bytes)?;
    let (resources, machines) =
        sheets.iter().filter_map(Lists::on).partition(|lists| lists.columns.holder.is_some());
    let (resources, machines) = (only(resources, "resources")?, only(machines, "machines")?);
    let machines = machines.ok_or_else(|| {
        Error::format("no sheet has one column each for order, operation, machine and position")
    })?;
    let has_resources = resources.is_some() || machines.columns.has_resources();
    let mut content =
        machines.of_machines(has_resources).map_err(|it| machines.sheet.locate(it))?;
    if let Some(resources) = resources {
        resources.add_resources(&mut content).map_err(|error| resources.sheet.locate(error))?;
    }
    Ok(Content { dates: dates::of_workbook(&sheets, content.clock), ..content })
}

fn only<'a>(mut lists: Vec<Lists<'a>>, owners: &str) -> Result<Option<Lists<'a>>> {
    match &lists[..] {
        [one, other, ..] => Err(Error::format(format!(
            "{} and {} both have the work lists of {owners}: delete one of them",
            one.sheet.label, other.sheet.label
        ))),
        _ => Ok(lists.pop()),
    }
}

impl<'a> Lists<'a> {
    fn on(sheet: &'a Sheet<'a>) -> Option<Self> {
        let mut top = sheet.cells().iter().take(HEADER_ROWS).enumerate();
        let (header, columns) =
            top.find_map(|(index, row)| Some((index, Columns::under(row, Source::Sheet)?)))?;
        Some(Self { sheet, columns, rows: &sheet.cells()[header + 1..] })
    }

    fn queues(&self, owner: impl Fn(&Row<'_>) -> Result<String>) -> Result<Queues<'a>> {
        let (mut queues, column) = (Queues::new(), &self.columns.position);
        for row in self.rows {
            queues.entry(owner(row)?).or_default().push((column.position(row)?, row));
        }
        for (name, queue) in &mut queues {
            queue.arrange_by(|one, other| one.0.total_cmp(&other.0));
            if let Some([(position, first), (_, row)]) =
                queue.windows(2).find(|it| it[0].0 == it[1].0)
            {
                let cause = format!(
                    "{} has position {position} in row {} too; to come just before that, take {}",
                    quoted(name),
                    first.line,
                    just_before(*position, queue)
                );
                return Err(column.fault(row, &cause));
            }
        }
        Ok(queues)
    }

    fn of_machines(&self, has_resources: bool) -> Result<Content> {
        let (mut content, columns) = (Content::default(), &self.columns);
        content.clock = self.rows.iter().find_map(|row| columns.start(row)?.1);
        for queue in self.queues(|row| columns.machine(row))?.into_values() {
            // Work that was moved takes over the start of its new place.
            let mut starts = self
                .starts(&queue)
                .filter(|it| it.1 == content.clock)
                .map(|it| it.0)
                .collect::<Vec<_>>();
            starts.arrange_by(f64::total_cmp);
            for (index, (_, row)) in queue.into_iter().enumerate() {
                let mut entry = columns.entry(row, Whole(index as u32), has_resources)?;
                entry.start = starts.get(index).or(starts.last()).map(|&start| [start; 3]);
                content.entries.push(entry);
            }
        }
        Ok(content)
    }

    fn add_resources(&self, Content { entries, yielding, .. }: &mut Content) -> Result<()> {
        let Columns { job, operation, holder: Some((resource, need)), .. } = &self.columns else {
            return Ok(());
        };
        let places: HashMap<_, _> = (entries.iter().enumerate())
            .map(|(index, it)| ((it.job.clone(), it.operation.clone()), index))
            .collect();
        let mut crews = BTreeMap::new();
        for (name, queue) in self.queues(|row| resource.name(row))? {
            if self.starts(&queue).map(|(start, _)| start).is_sorted() {
                yielding.insert(name.clone());
            }
            for (position, (_, row)) in (0..).zip(queue) {
                // Work that was taken off the machines' lists is off these too.
                let Some(&place) = places.get(&(job.name(row)?, operation.name(row)?)) else {
                    continue;
                };
                let number = need.filled(row, need.whole(row, "a need")?)?.0;
                let held = Held { name: name.clone(), position: Some(Whole(position)) };
                if let Some((_, line)) = crews.insert((place, number), (held, row.line)) {
                    return Err(need.fault(row, &format!("row {line} meets the same need")));
                }
            }
        }
        crews.into_iter().for_each(|((place, _), (held, _))| entries[place].resources.push(held));
        Ok(())
    }

    fn starts(&self, queue: &[(f64, &Row<'_>)]) -> impl Iterator<Item = (f64, Option<Clock>)> {
        queue.iter().filter_map(|(_, row)| self.columns.start(row))
    }
}

/// Halfway to the position before.
fn just_before(position: f64, queue: &[(f64, &Row<'_>)]) -> f64 {
    let earlier = queue.iter().map(|it| it.0).rfind(|&it| it < position);
    earlier.unwrap_or(position - 1.0).midpoint(position)
}
