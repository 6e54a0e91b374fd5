//! Taking things out of a shop that stays loaded.
//!
//! A removed operation leaves a gap, so that the others keep their numbers. Searches and reports
//! work on a copy without the gaps.

use std::collections::HashSet;

use super::entities::OperationInput;
use crate::{Error, Instance, Result};

impl Instance {
    /// Removes a job with its operations, their precedences and their frozen entries. The other
    /// operations keep their numbers, and no number is given out again. A machine stays set up for
    /// the family that it ran last.
    pub fn remove_job(&mut self, job: u32) -> Result<()> {
        let unknown = || Error::invalid(format!("there is no job {job}"));
        let index = self.jobs.find(job).ok_or_else(unknown)?;
        self.remove_jobs_at(&HashSet::from([index]));
        Ok(())
    }

    /// Removes one of an operation's modes, but not its only one. Its later modes count one lower.
    pub fn remove_mode(&mut self, operation: usize, mode: usize) -> Result<()> {
        self.check_mode(operation, mode)?;
        let is_frozen_in_it =
            self.frozen.iter().any(|it| (it.operation, it.mode) == (operation, Some(mode)));
        let fault = match self.operations[operation].modes.len() {
            1 => Some("that is its only mode: add another first, or remove the job"),
            _ if is_frozen_in_it => {
                Some("it is frozen in that mode: set the frozen work free first")
            }
            _ => None,
        };
        if let Some(fault) = fault {
            return Err(Error::invalid(fault).at(self.label(operation)));
        }
        self.operations[operation].modes.remove(mode);
        self.mode_count -= 1;
        for entry in self.frozen.iter_mut().filter(|it| it.operation == operation) {
            entry.mode = entry.mode.map(|number| number - usize::from(number > mode));
        }
        Ok(())
    }

    /// Removes a precedence that was added. The order within a job is [`Self::set_after`]'s.
    pub fn remove_precedence(&mut self, before: usize, after: usize) -> Result<()> {
        self.operation(before)?;
        self.operation(after)?;
        if !self.precedences.contains(&(before, after)) {
            let [before, after] = [before, after].map(|number| self.label(number));
            return Err(Error::invalid(format!(
                "no precedence was added from {before} to {after}"
            )));
        }
        self.precedences.retain(|&link| link != (before, after));
        Ok(())
    }

    pub(crate) fn remove_jobs_at(&mut self, indices: &HashSet<usize>) {
        for (machine, last) in self.last_taken_up().into_iter().enumerate() {
            if let Some(last) =
                last.map(|it| &self.operations[it]).filter(|it| indices.contains(&it.job))
            {
                self.machines[machine].initial_family = last.family;
                self.machines[machine].last_set_up = last.place().map(|(_, start)| start);
            }
        }
        let new_indices = self.jobs.retain(|index| !indices.contains(&index));
        for operation in self.operations.iter_mut().filter(|it| !it.is_removed()) {
            match new_indices[operation.job] {
                Some(index) => operation.job = index,
                None => {
                    self.mode_count -= operation.modes.len();
                    self.after_count -= operation.after.as_ref().map_or(0, |after| after.len());
                    *operation = OperationInput::removed();
                }
            }
        }
        let is_kept = |number: usize| !self.operations[number].is_removed();
        self.precedences.retain(|&(before, after)| is_kept(before) && is_kept(after));
        self.frozen.retain(|entry| is_kept(entry.operation));
    }

    /// Leaves a gap, so that the next operation gets this number unless that is taken.
    pub(crate) fn skip_to(&mut self, number: usize) -> Result<()> {
        let count = number.saturating_sub(self.operations.len());
        self.admit_operations(count)?;
        self.operations.extend(std::iter::repeat_n(OperationInput::removed(), count));
        Ok(())
    }

    /// The numbers of the operations that are there.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.operations.len()).filter(|&number| !self.operations[number].is_removed())
    }

    pub(crate) fn has_gaps(&self) -> bool {
        self.operations.iter().any(OperationInput::is_removed)
    }

    /// The same shop with its operations numbered anew, in the same order.
    pub(crate) fn without_gaps(mut self) -> Self {
        if !self.has_gaps() {
            return self;
        }
        let mut new = vec![0; self.operations.len()];
        self.numbers().enumerate().for_each(|(index, number)| new[number] = index);
        self.lots = self.lots.of(self.numbers());
        self.operations.retain(|operation| !operation.is_removed());
        let of_after = self.operations.iter_mut().flat_map(|it| it.after.iter_mut().flatten());
        let of_links = self.precedences.iter_mut().flat_map(|(before, after)| [before, after]);
        let of_frozen = self.frozen.iter_mut().map(|entry| &mut entry.operation);
        of_after.chain(of_links).chain(of_frozen).for_each(|number| *number = new[*number]);
        for job in 0..self.jobs.len() {
            self.jobs[job].operations.iter_mut().for_each(|it| *it = new[*it as usize] as u32);
        }
        self
    }

    /// An error of [`Self::without_gaps`], with this instance's numbers.
    pub(crate) fn with_own_numbers(&self, error: Error) -> Error {
        let numbers: Vec<_> = self.numbers().collect();
        let cycle = error.cycle().iter().map(|&index| numbers[index]).collect();
        error.with_cycle(cycle)
    }
}
