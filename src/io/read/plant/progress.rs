//! What the floor has reported, order by order and step by step.

use super::Plant;
use super::bookings::{Booking, Bookings};
use super::jobs::Job;
use super::names::Names;
use super::spells::{History, Spell};
use super::standing::{Standing, State};
use super::times::tidy;
use super::values::middle;
use super::values::scaled;
use crate::io::read::table::Role;
use crate::text::{counted, listed};
use crate::{During, Fuzzy, Result};

/// What a running step sends ahead if its order has no quantity, and so no single piece.
const SMALL_BATCH: f64 = 0.01;

/// One step with its bookings.
struct Step<'a, 'b> {
    job: &'b Job<'a>,
    place: usize,
    rows: &'b [Booking<'a>],
    standing: Standing,
}

/// What shows only once all steps are read.
#[derive(Default)]
struct Findings {
    /// The finished operations without a time.
    undated: Vec<usize>,
    running: usize,
    /// Those that should be over by now.
    overdue: usize,
}

impl<'a> Plant<'a> {
    pub fn add_progress(&mut self, jobs: &Names<Option<Job<'a>>>) -> Result<()> {
        let mut bookings = self.bookings(jobs)?;
        self.book_marked_steps(jobs, &mut bookings)?;
        let (history, mut findings) = (History::of(&bookings), Findings::default());
        let reported = jobs.entries().iter().filter_map(|entry| entry.1.as_ref());
        let reported = reported.filter(|job| job.numbers().any(|it| bookings.contains_key(&it)));
        self.for_each(reported.clone(), |plant, job| {
            plant.report_job(job, &bookings, &history, &mut findings)
        })?;
        // Work without a time counts as the latest, which must not take a machine's setup away.
        for number in findings.undated {
            let machine = self.instance.progress(number).expect("it is finished").machine;
            let stopped =
                history.last_on(machine).and_then(|it| self.instance.interruption(it)?.place);
            if let Some((_, start)) = stopped {
                self.instance.set_finished(number, machine, start, self.times.now)?;
            }
        }
        if 2 * findings.overdue > findings.running {
            self.summary.warn(format!(
                "by now, {}, {} of {} should be over: see that the option `now` is the time of the progress",
                self.times.shown(self.times.now),
                findings.overdue,
                counted(findings.running, "running step")
            ));
        }
        self.warn_of_skipped_steps(reported);
        Ok(())
    }

    /// Each step gets the pieces that its predecessors have not lost.
    fn report_job(
        &mut self,
        job: &Job<'a>,
        bookings: &Bookings<'a>,
        history: &History,
        findings: &mut Findings,
    ) -> Result<()> {
        let mut kept = vec![1.0; job.route.operations.len()];
        for place in job.places_in_order() {
            let number = job.first + place;
            kept[place] =
                job.predecessors(place).into_iter().map(|it| kept[it]).fold(1.0, f64::min);
            let pieces = self.shrink_lot(job, place, kept[place])?;
            let Some(rows) = bookings.get(&number) else { continue };
            let standing = Standing::of(rows, pieces, self.summary);
            let Some(standing) = self.faults.keep(standing)? else { continue };
            if let Some(pieces) = pieces.filter(|_| standing.lost > 0.0) {
                kept[place] *= 1.0 - standing.lost / pieces;
                self.instance.lots.set_scrap(number, standing.lost);
                self.summary.note("scrap has lowered the quantity of later steps");
            }
            let outcome = self.report(&Step { job, place, rows, standing }, history, findings);
            self.faults.keep(outcome)?;
        }
        Ok(())
    }

    fn report(
        &mut self,
        step: &Step<'a, '_>,
        history: &History,
        findings: &mut Findings,
    ) -> Result<()> {
        let (number, now) = (step.job.first + step.place, self.times.now);
        let (latest, state) = (&step.rows[step.rows.len() - 1], step.standing.state);
        let machine = match state {
            State::Waiting => return Ok(()),
            State::Interrupted if latest.machine().is_none() => return self.interrupt(step, None),
            _ => self.reported_machine(latest, state != State::Finished)?,
        };
        let spell = history.spell(&self.instance, (number, machine), step.rows);
        if state == State::Finished {
            let end = latest.end.unwrap_or(now);
            findings.undated.extend(spell.start.or(latest.end).is_none().then_some(number));
            return self.instance.set_finished(number, machine, spell.start.unwrap_or(end), end);
        }
        let is_in_setup = state == State::SettingUp || is_in_setup(step, &spell, state);
        // A setup that was broken off must be made again.
        let stopped_at =
            spell.start.or(latest.end).filter(|_| !is_in_setup).map(|it| (machine, it));
        if state == State::Interrupted {
            return self.interrupt(step, stopped_at);
        }
        let mode = self.instance.operations[number].mode_on(machine as usize);
        let (whole, needs) = (mode.duration, mode.needs().to_vec());
        let phase = if is_in_setup { During::covers_setup } else { During::covers_run };
        let crew = self.crew(latest.record, &needs, phase)?;
        let (start, place) = (spell.start.unwrap_or(now), format!("{}:", latest.record.place()));
        if let Some(name) = self.one_that_is_down(machine, &crew) {
            self.summary.warn(format!("{place} {name} is down, so the step is taken as interrupted, and its rest is planned again"));
            return self.interrupt(step, (!is_in_setup).then_some((machine, start)));
        }
        if step.rows.iter().any(|it| {
            it.end.is_none() && it.status.is_none() && it.machine().is_some_and(|it| it != machine)
        }) {
            self.summary.warn_at(
                &place,
                "an earlier row of this step has no end on another machine, which counts as free",
            );
        }
        if is_in_setup {
            let left = self.share_left(step, machine, false)?;
            let rest = spell.setup.parts().map(|part| tidy(part - spell.elapsed).max(0.0));
            self.instance.set_setting_up(
                number,
                (machine, start),
                left,
                Fuzzy::from_parts(rest),
            )?;
        } else if self.follow_flow(step)? {
            self.summary.warn_at(&place, "the step before this one has stopped with pieces still to make, so this one is taken as interrupted too, and follows its batches");
            return self.interrupt(step, Some((machine, start)));
        } else {
            let remaining = self.remaining(step, whole, true);
            self.instance.set_running(number, machine, start, remaining)?;
            findings.running += 1;
            findings.overdue += usize::from(spell.elapsed > spell.setup.likely + whole.likely);
        }
        self.instance
            .set_progress_resources(number, &crew)
            .map_err(|error| latest.record.get(Role::Worker).locate(error))
    }

    /// A step runs, so those before it that are not through send their pieces ahead. Returns
    /// whether one of them has stopped.
    fn follow_flow(&mut self, step: &Step<'a, '_>) -> Result<bool> {
        let mut has_stopped = false;
        for number in step.job.predecessors(step.place).into_iter().map(|it| step.job.first + it) {
            let before = &self.instance.operations[number];
            has_stopped |= before.interruption.is_some();
            if (before.is_running() || before.interruption.is_some()) && before.send_ahead.is_none()
            {
                let piece = self.instance.lots.get(number).map(|lot| (1.0 / lot.pieces).min(1.0));
                self.instance.set_send_ahead(number, Some(piece.unwrap_or(SMALL_BATCH)))?;
            }
        }
        Ok(has_stopped)
    }

    fn interrupt(&mut self, step: &Step<'a, '_>, place: Option<(u32, f64)>) -> Result<()> {
        let machine = step.rows[step.rows.len() - 1].machines.first().copied().unwrap_or(0);
        let left = self.share_left(step, machine, place.is_some())?;
        self.instance.set_interrupted(step.job.first + step.place, place, left)
    }

    /// The share of its run that is to do. Where more or nothing is, its durations change instead.
    fn share_left(&mut self, step: &Step<'a, '_>, machine: u32, has_run: bool) -> Result<f64> {
        let number = step.job.first + step.place;
        let whole = self.instance.operations[number].mode_on(machine as usize).duration;
        let remaining = self.remaining(step, whole, has_run);
        let left = match step.standing.pieces_left.filter(|_| step.standing.time_left.is_none()) {
            Some((left, all)) if all > 0.0 => tidy(left / all),
            _ if whole.likely > 0.0 => tidy(remaining.likely / whole.likely),
            _ => 1.0,
        };
        if left > 0.0 && left <= 1.0 {
            return Ok(left);
        }
        for (mode, (_, duration)) in self.instance.modes(number).into_iter().enumerate() {
            self.instance.set_mode_duration(number, mode, scaled(duration, left, 1.0))?;
        }
        Ok(1.0)
    }

    /// Of a run that takes `whole`. Unless it `has_run`, nothing needs to say so.
    fn remaining(&mut self, step: &Step<'a, '_>, whole: Fuzzy, has_run: bool) -> Fuzzy {
        let (record, time) = (step.rows[step.rows.len() - 1].record, step.standing.time_left);
        let entry = middle(record, Role::Remaining);
        let has_pieces = step
            .job
            .route
            .operations
            .iter()
            .flat_map(|it| &it.ways)
            .any(|way| way.run.depends_on_quantity());
        let is_bare =
            entry.title().is_some_and(|title| title.unit.is_none()) && !entry.says("time duration");
        if time.is_some() && has_pieces && is_bare && entry.optional_number().is_ok() {
            let (column, title) =
                (entry.column_place(), entry.title().map_or("", |title| &title.text));
            self.summary.warn(format!("{column} is taken as a time; if it counts pieces, give the option `column.quantity_left={title}`"));
        }
        let by_pieces = step
            .standing
            .pieces_left
            .map(|(left, all)| if all > 0.0 { scaled(whole, left, all) } else { whole });
        if has_run && time.or(by_pieces).is_none() {
            let cause = "it has begun, but nothing says how much is left, so all of it is; give its end, or the quantity or time remaining";
            self.summary.warn_at(&format!("{}:", record.place()), cause);
        }
        time.or(by_pieces).unwrap_or(whole)
    }

    fn warn_of_skipped_steps<'b>(&mut self, jobs: impl Iterator<Item = &'b Job<'a>>)
    where
        'a: 'b,
    {
        let operations = &self.instance.operations;
        let skipped = jobs.filter(|job| !job.is_left_out).flat_map(|job| {
            let begun = job.numbers().filter(|&it| operations[it].progress.is_some());
            begun.flat_map(|it| job.predecessors(it - job.first)).map(|place| job.first + place)
        });
        let skipped = skipped.filter(|&it| operations[it].progress.is_none());
        let skipped = listed(skipped.map(|it| format!("({})", self.instance.label(it))), 5);
        if !skipped.is_empty() {
            self.summary.warn(format!("a later step has begun, but these are not reported as running or finished, so they are planned as still to do: {skipped}"));
        }
    }
}

/// Whether the step has made no piece in this spell, which is shorter than its setup.
fn is_in_setup(step: &Step<'_, '_>, spell: &Spell, state: State) -> bool {
    let Standing { time_left, pieces_left, .. } = step.standing;
    let is_counted = step.rows[step.rows.len() - 1].made.is_some();
    let has_pieces_elsewhere = is_counted && !spell.is_all;
    let has_made_none = pieces_left.is_none_or(|(left, all)| left >= all) || has_pieces_elsewhere;
    // Of a pause without an end, nothing says when it began.
    let is_timed = state == State::Running || step.rows[step.rows.len() - 1].end.is_some();
    spell.start.is_some()
        && is_timed
        && time_left.is_none()
        && !spell.has_pieces
        && has_made_none
        && spell.elapsed < spell.setup.likely
}
