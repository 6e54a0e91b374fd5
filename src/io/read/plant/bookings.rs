//! The rows of progress, each as it stands, gathered by step.

use std::collections::HashMap;

use super::Plant;
use super::jobs::Job;
use super::names::{Names, unknown};
use super::quantity::quantity;
use super::status::StepStatus;
use super::times::{Edge, is_blank};
use crate::io::read::table::{Kind, Record, Role};
use crate::sort::Sort;
use crate::{Fuzzy, Result};

/// A time of day up to so many hours after now is more likely a fresh report than yesterday's.
const HOURS_AHEAD: f64 = 3.0;

pub(super) struct Booking<'a> {
    pub record: Record<'a>,
    pub status: Option<StepStatus>,
    /// The machines that it may have been on.
    pub machines: Vec<u32>,
    pub start: Option<f64>,
    pub end: Option<f64>,
    /// When it began, as far as the row tells.
    pub time: Option<f64>,
    pub made: Option<f64>,
    pub scrap: f64,
    pub pieces_left: Option<f64>,
    pub time_left: Option<Fuzzy>,
}

/// By the operation's number, with the latest last.
pub(super) type Bookings<'a> = HashMap<usize, Vec<Booking<'a>>>;

impl<'a> Booking<'a> {
    /// Of which nothing else is known.
    pub fn done(record: Record<'a>, machine: u32) -> Self {
        let (start, end, time, made, scrap, pieces_left, time_left) = Default::default();
        let (status, machines) = (Some(StepStatus::Finished), vec![machine]);
        Self { record, status, machines, start, end, time, made, scrap, pieces_left, time_left }
    }

    pub fn machine(&self) -> Option<u32> {
        self.machines.first().copied().filter(|_| self.machines.len() == 1)
    }
}

impl<'a> Plant<'a> {
    pub fn bookings(&mut self, jobs: &Names<Option<Job<'a>>>) -> Result<Bookings<'a>> {
        let mut all = Bookings::new();
        self.for_each(self.records_of(Kind::Progress), |plant, record| {
            let entry = record.get(Role::Job);
            let name = entry.name()?;
            let job = jobs.find(&name).ok_or_else(|| entry.fault(unknown("order", &name, jobs.names())))?;
            let Some(job) = job else { return Ok(()) };
            let number = job.first + place_of(record, job)?;
            let booking = plant.booking(record, number)?;
            if booking.status == Some(StepStatus::Cancelled) {
                let cause = "a cancelled booking does not count, so its step is planned as the other rows have it";
                plant.summary.warn_at(&format!("{}:", record.place()), cause);
            } else {
                all.entry(number).or_default().push(booking);
            }
            Ok(())
        })?;
        // Where a row has no time, the order of the rows tells.
        for rows in all.values_mut().filter(|rows| rows.iter().all(|it| it.time.is_some())) {
            let turn =
                |it: &Booking<'_>| [it.time, it.end].map(|time| time.unwrap_or(f64::INFINITY));
            rows.arrange_by(|one, other| {
                turn(one).partial_cmp(&turn(other)).expect("times are numbers")
            });
        }
        Ok(all)
    }

    fn booking(&mut self, record: Record<'a>, number: usize) -> Result<Booking<'a>> {
        let status = StepStatus::of(record.get(Role::Status))?;
        // The end of work that goes on can only be a planned one.
        let goes_on = matches!(status, Some(StepStatus::Running | StepStatus::Setup));
        let latest = self.times.now + self.times.of_seconds(HOURS_AHEAD * 3_600.0);
        let mut end = if goes_on { None } else { self.past(record, Role::End, Edge::End, latest)? };
        let start = self.past(record, Role::Start, Edge::Beginning, end.unwrap_or(latest))?;
        if end.is_some() && end < start {
            // Beside one date, a booking may run past midnight.
            let next_day =
                end.map(|end| self.times.next_day(end)).filter(|&it| it <= self.times.now);
            let is_dated =
                record.table.has(Role::Date) && self.times.date(record.get(Role::End))?.is_none();
            let wrong = || record.get(Role::End).fault("it ends before it starts");
            end = Some(next_day.filter(|_| is_dated).ok_or_else(wrong)?);
        }
        let day = self.times.date(record.get(Role::Date))?;
        let pieces =
            |role| Some(record.get(role)).filter(|&it| !is_blank(it)).map_or(Ok(None), quantity);
        Ok(Booking {
            record,
            status,
            machines: self.machines_in(record, number)?,
            start,
            end,
            time: start.or(end).or(day.map(|it| self.times.time_at(it, 0.0))),
            made: pieces(Role::QuantityDone)?,
            scrap: pieces(Role::Scrap)?.unwrap_or(0.0),
            pieces_left: pieces(Role::QuantityLeft)?,
            time_left: self.times.duration(record, Role::Remaining)?.map(|found| found.0),
        })
    }

    /// A report cannot lie ahead. A day without a time ends at `now` at the latest, and a time of
    /// day without its date is the last such time up to `latest`.
    fn past(
        &mut self,
        record: Record<'_>,
        role: Role,
        edge: Edge,
        latest: f64,
    ) -> Result<Option<f64>> {
        let (times, entry) = (self.times, record.get(role));
        let bare = times.time_of_day(entry)?.map(|hour| times.last_at(hour, latest));
        let moment =
            |edge| bare.map_or_else(|| times.moment(record, role, edge), |it| Ok(Some(it)));
        if moment(Edge::Beginning)?.is_some_and(|time| time > times.now) {
            let or_date = if bare.is_some() { ", or give its date" } else { "" };
            return Err(entry.fault(format!(
                "this is after now, {}: move now to the time of the report, with the option `now`{or_date}",
                times.shown(times.now)
            )));
        }
        if bare.is_some() {
            self.summary.note(format!("{} has times of day without a date, which are taken as the last such time before now", entry.column_place()));
        }
        Ok(moment(edge)?.map(|time| time.min(times.now)))
    }

    fn machines_in(&self, record: Record<'a>, number: usize) -> Result<Vec<u32>> {
        let entry = record.get(Role::Machine);
        let mut ids: Vec<_> = match entry.optional_name()? {
            Some(name) => self
                .machines
                .named(&name)
                .ok_or_else(|| entry.fault(unknown("machine", &name, self.machines.names())))?
                .into(),
            None => self.instance.modes(number).into_iter().map(|mode| mode.0).collect(),
        };
        ids.dedup();
        Ok(ids)
    }
}

/// The reported operation's place in its route, by its step, its name or both.
fn place_of(record: Record<'_>, job: &Job<'_>) -> Result<usize> {
    let (mut places, mut first_error): (Option<Vec<usize>>, _) = (None, None);
    for entry in [Role::Step, Role::Operation].map(|role| record.get(role)) {
        let Some(name) = entry.optional_name()? else { continue };
        match job.route.find(&name, entry) {
            Some(found) => {
                places = Some(
                    found
                        .iter()
                        .copied()
                        .filter(|it| places.as_ref().is_none_or(|known| known.contains(it)))
                        .collect(),
                )
            }
            None => drop(first_error.get_or_insert(entry.fault(unknown(
                "step or operation",
                &name,
                job.route.names(),
            )))),
        }
    }
    let entry = record.first(&[Role::Step, Role::Operation]);
    match (places.as_deref(), first_error) {
        (_, Some(error)) => Err(error),
        (Some(&[place]), _) => Ok(place),
        (Some([]), _) => {
            Err(entry.fault("the step and the operation are not the same one of the routing"))
        }
        (Some(_), _) => {
            Err(entry
                .fault("the routing has several of these: give both the step and the operation"))
        }
        (None, _) => Err(entry.missing()),
    }
}
