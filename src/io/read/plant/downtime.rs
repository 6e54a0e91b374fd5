//! Holidays, maintenance and absence.

use super::Plant;
use super::assets::is_everything;
use super::directory::Side;
use super::names::unknown;
use super::shifts::Users;
use super::times::{Edge, is_blank, tidy};
use super::values::middle;
use crate::Result;
use crate::io::read::table::durations::Measure;
use crate::io::read::table::{Cell, Kind, Record, Role};
use crate::model::limits;
use crate::text::quoted;

impl<'a> Plant<'a> {
    pub fn add_downtime(&mut self, by_calendar: &Users) -> Result<()> {
        let (all, mut total) = (self.all_assets(), 0);
        self.for_each(self.records_of(Kind::Downtime), |plant, record| {
            let stretch = plant.closed_stretch(record);
            let stretch = plant.faults.keep(stretch)?;
            let entry = record.get(Role::Calendar);
            let mut owners = match (plant.owners(record)?, entry.optional_name()?) {
                (Some(owners), _) => {
                    let now = plant.times.now;
                    let is_now = stretch.is_some_and(|(from, to)| (from..to).contains(&now));
                    plant.down_now.extend(owners.iter().filter(|_| is_now));
                    owners
                }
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
            owners.into_iter().try_for_each(|owner| plant.close(owner, from, to))
        })
    }

    pub fn close(&mut self, (side, id): (Side, u32), from: f64, to: f64) -> Result<()> {
        match side {
            Side::Machines => self.instance.add_downtime(id, from, to),
            Side::Resources => self.instance.add_resource_downtime(id, from, to),
        }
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
                "{} closes the whole plant; if a column says what is closed, name it with the option `column.downtime.machine=HEADER`",
                table.sheet.label
            ));
        }
    }

    /// A day by itself is closed all day, and so is the last day of several.
    fn closed_stretch(&mut self, record: Record<'_>) -> Result<(f64, f64)> {
        let (times, start) = (self.times, record.first(&[Role::Start, Role::Date]));
        let (role, end) = (start.field.role, record.get(Role::End));
        let length = times.length(middle(record, Role::Duration))?.map(|found| found.0);
        let from = match times.time_of_day(start)? {
            Some(hour) => self.dated_start(record, hour, length)?,
            None => times.moment(record, role, Edge::Beginning)?.ok_or_else(|| start.missing())?,
        };
        let to = match times.time_of_day(end)? {
            Some(hour) => Some(times.next_day(times.last_at(hour, from))),
            None => times.moment(record, Role::End, Edge::End)?,
        };
        let to = match (to, length) {
            // Beside one date, it runs past midnight.
            (Some(to), _)
                if to < from
                    && (matches!(end.cell(), Cell::Span(_))
                        || times.date(end)?.is_none()
                            && times.clock.is_some()
                            && record.table.has(Role::Date)) =>
            {
                times.next_day(to)
            }
            (Some(to), _) => to,
            (None, Some(length)) => tidy(from + length),
            (None, None) => match times.moment(record, role, Edge::End).ok().flatten() {
                Some(end_of_day) if end_of_day > from => end_of_day,
                _ if from <= times.now => self.unknown_end(record)?,
                _ => {
                    return Err(
                        end.fault("downtime needs an end, unless it has begun or is a whole day")
                    );
                }
            },
        };
        if to < from {
            return Err(end.fault(format!("it ends before it begins, at {}", start.cell().shown())));
        }
        Ok((from, to))
    }

    /// A time of day is today's, unless yesterday's downtime would still go on.
    fn dated_start(&mut self, record: Record<'_>, hour: f64, length: Option<f64>) -> Result<f64> {
        let (times, end) = (self.times, record.get(Role::End));
        let last = times.last_at(hour, times.now);
        let goes_on = match times.time_of_day(end)? {
            Some(until) => times.next_day(times.last_at(until, last)) > times.now,
            None => is_blank(end) && length.is_none_or(|length| last + length > times.now),
        };
        let from = if goes_on {
            last
        } else {
            times.really(tidy(times.on_the_wall(times.last_at(0.0, times.now)) + hour))
        };
        self.summary.warn(format!(
            "{}: a time of day without its date is taken once, as {}",
            record.get(Role::Start).place(),
            times.shown(from)
        ));
        Ok(from)
    }

    fn unknown_end(&mut self, record: Record<'_>) -> Result<f64> {
        let length = self.options.unknown_repair.unwrap_or(Measure::DAY.seconds);
        let end = tidy(self.times.now + self.times.of_seconds(length));
        let entry =
            record.first(&[Role::Machine, Role::Worker, Role::Tool, Role::Group, Role::Calendar]);
        let name = entry.optional_name()?.map_or("the plant".into(), |name| quoted(&name));
        self.summary.warn(format!(
            "{}: the downtime of {name} has no end, so it is taken to last until {}; give its end, or the option `unknown_repair`",
            record.place(),
            self.times.shown(end)
        ));
        Ok(end)
    }
}
