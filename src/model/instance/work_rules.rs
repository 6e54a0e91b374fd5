//! Setters for the rules that belong to jobs and operations.

use super::values;
use crate::model::limits;
use crate::{Error, Fuzzy, Instance, Result};

impl Instance {
    /// No operation of `job` starts before `release`.
    pub fn set_release(&mut self, job: u32, release: f64) -> Result<()> {
        let release =
            values::time("release", release).map_err(|error| error.at(self.jobs.label(job)))?;
        self.jobs.edit(job)?.release = Some(release);
        Ok(())
    }

    /// Sets or removes the time by which `job` should be done. It is soft, and may be past.
    pub fn set_due(&mut self, job: u32, due: Option<f64>) -> Result<()> {
        let due = due.map(|due| values::time("due", due)).transpose();
        let due = due.map_err(|error| error.at(self.jobs.label(job)))?;
        self.jobs.edit(job)?.due = due;
        Ok(())
    }

    /// What one unit of this job's lateness costs: 1 unless set.
    pub fn set_weight(&mut self, job: u32, weight: f64) -> Result<()> {
        let weight =
            values::amount("weight", weight).map_err(|error| error.at(self.jobs.label(job)))?;
        self.jobs.edit(job)?.weight = weight;
        Ok(())
    }

    /// Sets or removes the family that decides the operation's setups.
    pub fn set_family(&mut self, operation: usize, family: Option<u32>) -> Result<()> {
        self.operation(operation)?;
        self.operations[operation].family = family.map(|id| self.families.enter(id)).transpose()?;
        Ok(())
    }

    /// Whether the work may stop while its machine is closed: true unless set.
    pub fn set_can_pause(&mut self, operation: usize, can_pause: bool) -> Result<()> {
        self.operation(operation)?;
        self.operations[operation].can_pause = can_pause;
        Ok(())
    }

    /// Clock time that passes after the operation before a successor starts or the job is done.
    pub fn set_wait_after(&mut self, operation: usize, wait: Fuzzy) -> Result<()> {
        self.operations[operation].wait_after =
            self.checked_duration(operation, "wait_after", wait)?;
        Ok(())
    }

    /// Sets or removes the operation's earliest start, as for material that comes later.
    pub fn set_not_before(&mut self, operation: usize, time: Option<f64>) -> Result<()> {
        self.operation(operation)?;
        let time = time.map(|time| values::time("not_before", time)).transpose();
        self.operations[operation].not_before =
            time.map_err(|error| error.at(self.label(operation)))?;
        Ok(())
    }

    /// Lets successors start on the first batch, which is this share of the lot: above 0 and up to
    /// one. They cannot end until they have had that share of their own run after the last batch.
    /// `None` hands the lot on whole.
    pub fn set_send_ahead(&mut self, operation: usize, share: Option<f64>) -> Result<()> {
        self.operation(operation)?;
        let share = share.map(|share| values::share("send_ahead", share)).transpose();
        self.operations[operation].send_ahead =
            share.map_err(|error| error.at(self.label(operation)))?;
        Ok(())
    }

    /// Sets the operations of its job that `operation` follows, in place of the one added before
    /// it. An empty list is none, and `None` goes back to that default.
    pub fn set_after(&mut self, operation: usize, after: Option<&[usize]>) -> Result<()> {
        let own = self.operation(operation)?;
        let (old, new) = (own.after.as_deref().unwrap_or_default(), after.unwrap_or_default());
        let count = self.after_count - old.len() + new.len();
        limits::check(count, limits::PRECEDENCES, "entries of after")?;
        for &other in new {
            self.check_link(other, operation)?;
            if self.operations[other].job != own.job {
                let message =
                    format!("after names {}: link two jobs by a precedence", self.label(other));
                return Err(Error::invalid(message).at(self.label(operation)));
            }
        }
        (self.operations[operation].after, self.after_count) = (after.map(Box::from), count);
        Ok(())
    }

    /// `after` starts only when `before` has ended and its wait has passed.
    pub fn add_precedence(&mut self, before: usize, after: usize) -> Result<()> {
        self.check_link(before, after)?;
        limits::check(self.precedences.len() + 1, limits::PRECEDENCES, "precedences")?;
        self.precedences.push((before, after));
        Ok(())
    }

    fn check_link(&self, before: usize, after: usize) -> Result<()> {
        self.operation(before)?;
        self.operation(after)?;
        if before == after {
            let message = format!("{} cannot precede itself: that is a cycle", self.label(before));
            return Err(Error::infeasible(message).with_cycle(vec![before]));
        }
        Ok(())
    }
}
