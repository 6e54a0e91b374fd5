//! Posts: resources that several workers fill in turn, so that work goes on across their shifts.

use super::calendars::scale_for;
use super::entities::{CalendarInput, ShiftsInput};
use crate::model::limits;
use crate::sort::Sort;
use crate::time::{Decimal, Tick};
use crate::{Error, Instance, Result};

impl Instance {
    /// Makes the resource `post` one that these workers fill: it is open whenever one of them is,
    /// and they relieve each other in the middle of work. Needs and pools then name the post, and
    /// none of its workers. With no workers, it is a plain resource again.
    pub fn set_post(&mut self, post: u32, workers: &[u32]) -> Result<()> {
        let all = [&[post], workers].concat();
        self.check_distinct(&all).map_err(|error| error.at(self.resources.label(post)))?;
        let all = all.iter().map(|&id| self.resources.enter(id)).collect::<Result<Vec<_>>>()?;
        self.posts.retain(|it| it.0 != all[0]);
        if !workers.is_empty() {
            let place = self.posts.partition_point(|it| it.0 < all[0]);
            self.posts.insert(place, (all[0], all[1..].to_vec()));
        }
        Ok(())
    }

    /// The ids of the workers who fill a post.
    pub fn post_workers(&self, post: u32) -> Vec<u32> {
        let workers = self.resources.find(post).map_or(&[][..], |it| self.workers_at(it));
        workers.iter().map(|&index| self.resource_ids()[index]).collect()
    }

    /// As [`Self::post_workers`], in indices.
    pub(crate) fn workers_at(&self, post: usize) -> &[usize] {
        self.posts.binary_search_by_key(&post, |it| it.0).map_or(&[], |at| &self.posts[at].1)
    }

    /// The post that the resource of this index fills.
    pub(crate) fn post_of(&self, worker: usize) -> Option<usize> {
        self.posts.iter().find(|it| it.1.contains(&worker)).map(|it| it.0)
    }

    /// If there are posts, a copy in which they have their hours as plain resources do.
    pub(crate) fn with_hours_of_posts(&self) -> Result<Option<Self>> {
        if self.posts.is_empty() {
            return Ok(None);
        }
        self.check_posts()?;
        let mut copy = self.clone();
        for &(post, _) in &self.posts {
            copy.resources[post] = self.hours_of(post)?;
        }
        Ok(Some(copy))
    }

    /// A resource's calendar. That of a post follows from its workers' and from its own downtime.
    pub(crate) fn hours_of(&self, resource: usize) -> Result<CalendarInput> {
        let mut hours = self.resources[resource].clone();
        let workers: Vec<_> =
            self.workers_at(resource).iter().map(|&it| &self.resources[it]).collect();
        if workers.is_empty() {
            return Ok(hours);
        }
        let locate = |error: Error| error.at(self.resources.label_at(resource));
        if hours.shifts.is_some() {
            return Err(locate(Error::invalid(
                "a post has its workers' shifts, and none of its own",
            )));
        }
        hours.shifts = all_shifts(&workers).map_err(locate)?;
        let mut absences: Vec<_> = workers.iter().flat_map(|it| it.downtime.clone()).collect();
        absences.arrange_by(|one, other| one.partial_cmp(other).expect("times are numbers"));
        absences.dedup();
        for absence in absences {
            add_unfilled(&mut hours.downtime, absence, &workers).map_err(locate)?;
        }
        Ok(hours)
    }

    /// Nobody may be given work twice: once by name, and once through a post.
    fn check_posts(&self) -> Result<()> {
        let mut is_taken = self.needed_resources();
        let reported = self.operations.iter().flat_map(|it| it.reported_resources());
        reported.chain(self.posts.iter().map(|it| &it.0)).for_each(|&it| is_taken[it] = true);
        for (post, workers) in &self.posts {
            if let Some(&worker) =
                workers.iter().find(|&&it| std::mem::replace(&mut is_taken[it], true))
            {
                let [worker, post] = [worker, *post].map(|it| self.resources.label_at(it));
                return Err(Error::invalid(format!(
                    "{worker} fills the post {post}, so needs, pools and progress must name that instead, and no other post may have this worker"
                )));
            }
        }
        Ok(())
    }
}

/// `None` if one of the workers is always there.
fn all_shifts(workers: &[&CalendarInput]) -> Result<Option<ShiftsInput>> {
    let Some(all) = workers.iter().map(|it| it.shifts.as_ref()).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let (period, mut open) = (all.iter().map(|it| it.period).fold(0.0, f64::max), Vec::new());
    for shifts in all {
        let repeats = (period / shifts.period).round();
        if (repeats * shifts.period - period).abs() > 1e-12 * period {
            return Err(Error::invalid(
                "the period of each worker's shifts must divide the longest",
            ));
        }
        let count = (repeats as usize).saturating_mul(shifts.open.len()).saturating_add(open.len());
        limits::check(count, limits::STRETCHES, "shifts")?;
        for repeat in 0..repeats as usize {
            let moved = |time: f64| Decimal::of(time + repeat as f64 * shifts.period).value();
            open.extend(shifts.open.iter().map(|it| (moved(it.0), moved(it.1))));
        }
    }
    Ok(Some(ShiftsInput { period, open }))
}

/// Adds the parts of one worker's absence in which no other is on duty.
fn add_unfilled(
    downtime: &mut Vec<(f64, f64)>,
    absence: (f64, f64),
    workers: &[&CalendarInput],
) -> Result<()> {
    let too_far = || Error::too_large("a worker's downtime is too far away");
    let scale = scale_for(workers.iter().copied(), absence).ok_or_else(too_far)?;
    let calendars: Vec<_> = workers.iter().map(|it| it.between(scale, absence)).collect();
    let (mut time, end) = (scale.ticks(absence.0), scale.ticks(absence.1));
    let mut steps = 0;
    while time < end {
        let next =
            calendars.iter().map(|it| it.as_ref().map_or((time, end), |it| it.stretch_from(time)));
        let (opens, closes): (Tick, Tick) = next.min().unwrap_or((end, end));
        downtime.extend((time < opens).then(|| (scale.value(time), scale.value(opens.min(end)))));
        (time, steps) = (closes, steps + 1);
        limits::check(downtime.len().max(steps), limits::STRETCHES, "downtime stretches")?;
    }
    Ok(())
}
