//! What the floor has reported: finished steps, and running ones with what is left of them.

use std::collections::HashMap;

use super::Plant;
use super::assets::names_in;
use super::jobs::Job;
use super::modes::scaled;
use super::names::{Names, unknown};
use super::quantity::quantity;
use super::routes::middle;
use super::times::Edge;
use crate::io::read::table::words::{is_in, words};
use crate::io::read::table::{Kind, Record, Role};
use crate::text::{listed, quoted};
use crate::{Error, Fuzzy, Need, Result};

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Waiting,
    Running,
    Finished,
}

impl<'a> Plant<'a> {
    pub fn add_progress(&mut self, jobs: &Names<Option<Job<'a>>>) -> Result<()> {
        let mut reported = HashMap::new();
        self.for_each(self.records_of(Kind::Progress), |plant, record| {
            let entry = record.get(Role::Job);
            let name = entry.name()?;
            let job = jobs
                .find(&name)
                .ok_or_else(|| entry.fault(unknown("order", &name, jobs.names())))?;
            let Some(job) = job else { return Ok(()) };
            let place = place_of(record, job)?;
            if let Some(other) = reported.insert(job.first + place, record) {
                return Err(entry.fault(format!(
                    "this step is reported twice, also in {}: keep the latest row",
                    other.place()
                )));
            }
            plant.report(record, job, place)
        })?;
        let has_begun = |number: usize| self.instance.operations[number].progress.is_some();
        let built = jobs.entries().iter().filter_map(|entry| entry.1.as_ref());
        let skipped = built.flat_map(|job| {
            let begun =
                (0..job.route.operations.len()).filter(move |place| has_begun(job.first + place));
            begun.flat_map(|place| job.predecessors(place)).map(|place| job.first + place)
        });
        let skipped = listed(
            skipped.filter(|&it| !has_begun(it)).map(|it| format!("({})", self.instance.label(it))),
            5,
        );
        if !skipped.is_empty() {
            self.summary.warn(format!("a later step has begun, but these are not reported, so they are planned as still to do: {skipped}"));
        }
        Ok(())
    }

    fn report(&mut self, record: Record<'a>, job: &Job<'a>, place: usize) -> Result<()> {
        let (number, now, status) = (job.first + place, self.times.now, status(record)?);
        let start = self.past(record, Role::Start, Edge::Beginning)?;
        let end = if status == Some(Status::Running) {
            None
        } else {
            self.past(record, Role::End, Edge::End)?
        };
        let time_left = self.times.duration(record, Role::Remaining)?.map(|found| found.0);
        let share = share_left(record, job, place)?;
        let is_nothing_left =
            time_left.map(|it| it.high == 0.0).or(share.map(|it| it.0 == 0.0)) == Some(true);
        let is_untouched =
            start.is_none() && time_left.is_none() && share.is_none_or(|(left, all)| left >= all);
        let status = match status {
            _ if end.is_some() => Status::Finished,
            Some(Status::Waiting) if start.is_some() => Status::Running,
            Some(status) => status,
            None if is_nothing_left => Status::Finished,
            None if is_untouched => Status::Waiting,
            None => Status::Running,
        };
        if status == Status::Waiting {
            return Ok(());
        }
        let machine = self.reported_machine(record, number, status)?;
        if status == Status::Finished {
            let end = end.unwrap_or(now);
            return self
                .instance
                .set_finished(number, machine, start.unwrap_or(end), end)
                .map_err(|_| record.get(Role::End).fault("it ends before it starts"));
        }
        let modes = &self.instance.operations[number].modes;
        let mode = modes.iter().find(|mode| mode.machine == machine as usize).unwrap_or(&modes[0]);
        let (whole, needs) = (mode.duration, mode.needs().to_vec());
        let remaining = self.remaining(record, job, time_left, share, whole);
        self.instance.set_running(number, machine, start.unwrap_or(now), remaining)?;
        let crew = self.crew(record, &needs)?;
        self.instance
            .set_progress_resources(number, &crew)
            .map_err(|error| record.get(Role::Worker).locate(error))
    }

    fn remaining(
        &mut self,
        record: Record<'a>,
        job: &Job<'a>,
        time: Option<Fuzzy>,
        share: Option<(f64, f64)>,
        whole: Fuzzy,
    ) -> Fuzzy {
        let entry = middle(record, Role::Remaining);
        let has_pieces =
            job.route.operations.iter().flat_map(|it| &it.ways).any(|way| way.piece.is_some());
        let is_bare =
            entry.title().is_some_and(|title| title.unit.is_none()) && !entry.says("time duration");
        if time.is_some() && has_pieces && is_bare && entry.optional_number().is_ok() {
            let (column, title) =
                (entry.column_place(), entry.title().map_or("", |title| &title.text));
            self.summary.warn(format!("{column} is taken as a time; if it counts pieces, give the option column as quantity_left={title}"));
        }
        time.or(share.map(|(left, all)| scaled(whole, left, all))).unwrap_or_else(|| {
            let cause = "it has begun, but nothing says how much is left, so all of it is; give its end, or the quantity or time remaining";
            self.summary.warn_at(&format!("{}:", record.place()), cause);
            whole
        })
    }

    /// A report cannot lie ahead. A day without a time ends at `now` at the latest.
    fn past(&self, record: Record<'_>, role: Role, edge: Edge) -> Result<Option<f64>> {
        let earliest = self.times.moment(record, role, Edge::Beginning)?;
        if earliest.is_some_and(|time| time > self.times.now) {
            let now = self
                .times
                .clock
                .map_or(Ok(self.times.now.to_string()), |clock| clock.date(self.times.now))?;
            return Err(record.get(role).fault(format!(
                "this is after now, {now}: set the option now to the time of the report"
            )));
        }
        Ok(self.times.moment(record, role, edge)?.map(|time| time.min(self.times.now)))
    }

    /// Which of several it was matters only if it still runs there, or left the machine set up.
    fn reported_machine(
        &mut self,
        record: Record<'a>,
        number: usize,
        status: Status,
    ) -> Result<u32> {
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
        let matters = status == Status::Running
            || ids.iter().any(|&id| !self.instance.machines[id as usize].setups.is_empty());
        match ids[..] {
            [only] => Ok(only),
            [first, ..] if !matters => Ok(first),
            _ => {
                let names = listed(
                    ids.iter().filter_map(|&id| self.instance.machine_name(id)).map(quoted),
                    5,
                );
                Err(entry.fault(format!("say which machine it ran on: {names}")))
            }
        }
    }

    /// The resources that a running step holds: those named, and those that it has no choice of.
    fn crew(&mut self, record: Record<'a>, needs: &[Need]) -> Result<Vec<u32>> {
        let mut crew = Vec::new();
        for entry in [Role::Worker, Role::Tool].map(|role| record.get(role)) {
            for name in names_in(entry)? {
                match self.resources.named(&name) {
                    Some(&[id]) => crew.push(id),
                    None if self.resources.rows.is_empty() => {}
                    _ => {
                        return Err(entry.fault(unknown(
                            "single resource",
                            &name,
                            self.instance.resources.names().iter().map(|it| &**it),
                        )));
                    }
                }
            }
        }
        for need in needs.iter().filter(|need| need.during().covers_run()) {
            let members = match *need {
                Need::Resource(id, _) => vec![id],
                Need::Pool(id, _) => self.instance.pool_members(id),
            };
            match members[..] {
                _ if members.iter().any(|id| crew.contains(id)) => {}
                [only] => crew.push(only),
                _ => {
                    let cause = "nothing says who works on it, so all count as free; name them in a column worker";
                    self.summary.warn_at(&format!("{}:", record.place()), cause)
                }
            }
        }
        Ok(crew)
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

/// The pieces that are left, and all of them.
fn share_left<'a>(record: Record<'a>, job: &Job<'a>, place: usize) -> Result<Option<(f64, f64)>> {
    let entry = record.first(&[Role::QuantityLeft, Role::QuantityDone]);
    let Some(reported) = quantity(entry)? else { return Ok(None) };
    let all = quantity(job.quantity_for(job.route.operations[place].step.records[0]))?
        .filter(|&all| all > 0.0);
    let all = all.ok_or_else(|| {
        entry.fault(
            "the order has no quantity that this could be a part of: give the time remaining",
        )
    })?;
    Ok(Some((
        if entry.field.role == Role::QuantityLeft { reported } else { (all - reported).max(0.0) },
        all,
    )))
}

fn status(record: Record<'_>) -> Result<Option<Status>> {
    let entry = record.get(Role::Status);
    let Some(text) = entry.optional_name()? else { return Ok(None) };
    let known = [
        (Status::Finished, "done finished complete completed closed confirmed"),
        (Status::Running, "running started inprogress inprocess active wip paused partial"),
        (Status::Waiting, "notstarted open planned pending waiting queued ready released new todo"),
    ];
    let word = words(&text).concat();
    let unknown = || {
        entry.misfit(Error::format(format!("{} is none of done, running and open", quoted(&text))))
    };
    known.iter().find(|it| is_in(it.1, &word)).map(|it| Some(it.0)).ok_or_else(unknown)
}
