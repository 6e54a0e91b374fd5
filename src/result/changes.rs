//! How a schedule differs from its warm start.

use std::collections::HashMap;

use super::placement::time_in;
use super::simulation::check_percent;
use super::solution::{Dates, Earlier};
use crate::model::Id;
use crate::{Result, Risk, Schedule, Solution};

/// Two simulations of one plan differ by this many standard errors only seldom.
const DOUBT: f64 = 3.0;

/// An operation that is new since the warm start, or that has moved. [`Schedule::operations`] tells
/// where it is now.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// Its number.
    pub operation: usize,
    /// The name of its machine in the warm start; `None` for new work.
    pub old_machine: Option<String>,
    /// The names of its resources there.
    pub old_resources: Vec<String>,
    /// Its likely start there, if the warm start has times.
    pub old_start: Option<f64>,
}

/// A job whose promise differs from that of the warm start.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MovedPromise {
    /// The job's id.
    pub job: u32,
    /// Its promise in the warm start.
    pub old: f64,
    /// Its promise now.
    pub new: f64,
    /// That of both, in percent; `None` where likely ends stand in for promises.
    pub confidence: Option<f64>,
}

impl Solution {
    /// The ids of an operation's resources in the warm start, with `None` for one that is gone.
    /// `None` if there is no such operation.
    pub(crate) fn old_resources(&self, number: usize) -> Option<Vec<Option<u32>>> {
        let index = match &self.gaps {
            Some(gaps) => gaps.numbers.binary_search(&number).ok()?,
            None => Some(number).filter(|&it| it < self.shop.len())?,
        };
        let place = self.earlier.as_ref().and_then(|it| it.places.places.raw[index].as_ref());
        let resources = place.iter().flat_map(|place| &place.resources);
        Some(resources.map(|it| it.map(|it| self.instance.resource_ids()[it.0.index()])).collect())
    }
}

impl Schedule<'_> {
    /// The operations that [`Self::moved`] counts, and the new ones that have not begun, by number.
    /// None without a warm start.
    pub fn changes(self) -> Vec<Change> {
        let Some(Earlier { placements, places, .. }) = self.solution.earlier.as_deref() else {
            return Vec::new();
        };
        let (shop, instance) = (self.shop(), self.instance());
        let mut moved = places.moved(shop, &self.ranked().plan).peekable();
        let changed = shop.ids().filter(|&id| {
            let is_new =
                places.places[id].is_none() && instance.operations[id.index()].progress.is_none();
            moved.next_if_eq(&id).is_some() || is_new
        });
        let changes = changed.map(|id| {
            let place = places.places[id].as_ref();
            let old = place.map(|it| &placements[it.turn as usize]);
            Change {
                operation: self.solution.number_of(id.index()),
                old_machine: old.map(|it| it.machine.clone()),
                old_resources: old
                    .iter()
                    .flat_map(|it| &it.resources)
                    .map(|it| it.0.clone())
                    .collect(),
                old_start: place.and_then(|it| it.start),
            }
        });
        changes.collect()
    }

    /// The unfinished jobs whose promise has moved since the warm start, by more than a simulation
    /// wavers. A promise holds with the `confidence`, in percent, unless a warm start from a file
    /// states its own. Without a risk, or if that file has no promises, likely ends stand in.
    pub fn moved_promises(self, risk: Option<&Risk>, confidence: f64) -> Result<Vec<MovedPromise>> {
        risk.map(|risk| risk.check_belongs_to(self)).transpose()?;
        check_percent(confidence)?;
        let Some(Earlier { clock, dates, .. }) = self.solution.earlier.as_deref() else {
            return Ok(Vec::new());
        };
        let (instance, jobs) = (self.instance(), self.jobs());
        let (confidence, old) = old_dates(dates, risk, confidence)?;
        let [earliest, new, latest] = match risk.zip(confidence) {
            Some((risk, percent)) => {
                let error =
                    (2.0 * percent * (100.0 - percent) / risk.simulation().runs as f64).sqrt();
                let at = |side: f64| {
                    risk.completion_percentiles((percent + side * DOUBT * error).clamp(0.0, 100.0))
                };
                [at(-1.0)?, at(0.0)?, at(1.0)?]
            }
            None => [(); 3].map(|()| jobs.iter().map(|job| job.completion.likely).collect()),
        };
        // Reports round dates to the minute, unless they count seconds.
        let rounding = match (dates, instance.clock().map(|it| it.unit.seconds())) {
            (Dates::Told(_), Some(seconds)) if seconds > 1.0 => 60.0 / seconds,
            (Dates::Told(_), Some(_)) => 1.0,
            _ => 0.0,
        };
        let moved = jobs.iter().enumerate().filter_map(|(index, job)| {
            let old = time_in(instance, *clock, *old.get(&instance.jobs.names()[index])?)?;
            let is_same = (earliest[index] - rounding..=latest[index] + rounding).contains(&old);
            let is_open = job.completion.high > instance.now;
            (is_open && !is_same).then_some(MovedPromise {
                job: job.job,
                old,
                new: new[index],
                confidence,
            })
        });
        Ok(moved.collect())
    }
}

/// By the job's name, with their confidence.
fn old_dates(
    dates: &Dates,
    risk: Option<&Risk>,
    confidence: f64,
) -> Result<(Option<f64>, HashMap<String, f64>)> {
    match dates {
        Dates::Told(told) => Ok(match risk.and(told.promises.clone()) {
            Some((confidence, promises)) => (Some(confidence), promises),
            None => (None, told.likely_ends.clone()),
        }),
        Dates::Of(solution, rank) => {
            let schedule = solution.schedule(*rank)?;
            let times = match risk {
                Some(risk) => {
                    schedule.simulate(&risk.simulation())?.completion_percentiles(confidence)?
                }
                None => schedule.jobs().iter().map(|job| job.completion.likely).collect(),
            };
            let names = schedule.instance().jobs.names().iter().cloned();
            Ok((risk.map(|_| confidence), names.zip(times).collect()))
        }
    }
}
