//! Holidays, maintenance and absence.

use super::Plant;
use super::assets::{Side, is_everything};
use super::names::unknown;
use super::routes::middle;
use super::shifts::Users;
use super::times::{Edge, is_blank, tidy};
use crate::Result;
use crate::io::read::table::durations::Measure;
use crate::io::read::table::{Cell, Kind, Record, Role};
use crate::model::limits;

impl<'a> Plant<'a> {
    pub fn add_downtime(&mut self, by_calendar: &Users) -> Result<()> {
        let (all, mut total) = (self.all_assets(), 0);
        self.for_each(self.records_of(Kind::Downtime), |plant, record| {
            let stretch = plant.faults.keep(plant.times.closed_stretch(record))?;
            let entry = record.get(Role::Calendar);
            let mut owners = match (plant.owners(record)?, entry.optional_name()?) {
                (Some(owners), _) => owners,
                (None, Some(name)) if !is_blank(entry) && !is_everything(&name) => {
                    let found = by_calendar.find(&name).cloned();
                    found.ok_or_else(|| {
                        entry.fault(unknown("calendar", &name, by_calendar.names()))
                    })?
                }
                (None, _) => {
                    plant.warn_if_nobody_is_named(record);
                    all.clone()
                }
            };
            owners.dedup();
            total += owners.len();
            limits::check(
                total,
                limits::JOINT_STRETCHES,
                "downtime stretches of all machines and resources",
            )?;
            let Some((from, to)) = stretch else { return Ok(()) };
            owners.into_iter().try_for_each(|(side, id)| match side {
                Side::Machines => plant.instance.add_downtime(id, from, to),
                Side::Resources => plant.instance.add_resource_downtime(id, from, to),
            })
        })
    }

    /// The column of machines may have a header that is not known.
    fn warn_if_nobody_is_named(&mut self, record: Record<'_>) {
        let (table, roles) =
            (record.table, [Role::Machine, Role::Worker, Role::Tool, Role::Group, Role::Calendar]);
        let has_others =
            (0..table.header.titles.len()).any(|column| table.header.field(column).is_none());
        if has_others
            && !roles.iter().any(|&role| table.has(role))
            && !table.sheet.name.to_lowercase().contains("holiday")
        {
            self.summary.warn(format!(
                "{} closes the whole plant; if a column says what is closed, name it with the option column, as in downtime.machine=HEADER",
                table.sheet.label
            ));
        }
    }
}

impl super::Times {
    /// A day by itself is closed all day, and so is the last day of several.
    fn closed_stretch(&self, record: Record<'_>) -> Result<(f64, f64)> {
        let start = record.first(&[Role::Start, Role::Date]);
        let role = start.field.role;
        let from = self.moment(record, role, Edge::Beginning)?.ok_or_else(|| start.missing())?;
        let (end, length) = (record.get(Role::End), middle(record, Role::Duration));
        let to = match self.moment(record, Role::End, Edge::End)? {
            Some(to)
                if to < from
                    && (matches!(end.cell(), Cell::Span(_))
                        || self.date(end)?.is_none()
                            && self.clock.is_some()
                            && record.table.has(Role::Date)) =>
            {
                tidy(to + self.of_seconds(Measure::DAY.seconds))
            }
            Some(to) => to,
            None => match self.length(length)? {
                Some((length, _)) => tidy(from + length),
                None => self
                    .moment(record, role, Edge::End)?
                    .filter(|&to| to > from)
                    .ok_or_else(|| end.fault("downtime needs an end, unless it is a whole day"))?,
            },
        };
        if to < from {
            return Err(end.fault(format!("it ends before it begins, at {}", start.cell().shown())));
        }
        Ok((from, to))
    }
}
