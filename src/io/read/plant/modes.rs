//! An operation's modes, with their times for the order's quantity.

use super::Plant;
use super::jobs::Job;
use super::machine_cells::machine_entry;
use super::quantity::Batch;
use super::routes::{Operation, Way};
use super::run_time::part_of;
use super::times::tidy;
use crate::io::read::table::Record;
use crate::{Fuzzy, Result};

impl<'a> Plant<'a> {
    /// Adds the operation, and gives its number.
    pub fn add_modes(
        &mut self,
        id: u32,
        job: &Job<'a>,
        operation: &Operation<'a>,
    ) -> Result<usize> {
        let number = self.instance.operation_count();
        for (&record, way) in operation.step.records.iter().zip(&operation.ways) {
            let durations = self.durations(way, record, job, 1.0)?;
            let instance = &mut self.instance;
            let added = way.machines.iter().zip(durations).try_for_each(|(&machine, duration)| {
                let mode = if instance.operation_count() == number {
                    instance.add_operation(id, machine, duration)?;
                    instance.set_needs(number, 0, &way.needs).map(|()| 0)
                } else {
                    instance.add_mode_with_needs(number, machine, duration, &way.needs)
                };
                instance.set_fixed_setup(number, mode?, way.setup)
            });
            added.map_err(|error| machine_entry(record).locate(error))?;
        }
        self.set_lot(number, operation, job.pieces(number - job.first))?;
        Ok(number)
    }

    /// Only the share `kept` of its order's pieces reaches the operation. Gives their number.
    pub fn shrink_lot(&mut self, job: &Job<'a>, place: usize, kept: f64) -> Result<Option<f64>> {
        let (number, operation) = (job.first + place, &job.route.operations[place]);
        let pieces = job.pieces(place).map(|pieces| part_of(pieces, kept));
        if kept < 1.0 {
            let mut modes = 0..;
            for (&record, way) in operation.step.records.iter().zip(&operation.ways) {
                for (duration, mode) in
                    self.durations(way, record, job, kept)?.into_iter().zip(&mut modes)
                {
                    self.instance.set_mode_duration(number, mode, duration)?;
                }
            }
            self.learn_runs(job, place, kept)?;
            self.set_lot(number, operation, pieces)?;
        }
        Ok(pieces)
    }

    /// One for each of the way's machines.
    fn durations(
        &mut self,
        way: &Way<'a>,
        record: Record<'a>,
        job: &Job<'a>,
        kept: f64,
    ) -> Result<Vec<Fuzzy>> {
        let (lot, mut all) = ((job.quantity_for(record), kept), Vec::new());
        for &machine in &*way.machines {
            all.push(match all.first() {
                Some(&alike) if self.paces.is_empty() => alike,
                _ => self.duration((way.run, way.setup), (record, machine), lot)?,
            });
        }
        Ok(all)
    }

    fn set_lot(
        &mut self,
        number: usize,
        operation: &Operation<'a>,
        pieces: Option<f64>,
    ) -> Result<()> {
        pieces.into_iter().for_each(|pieces| self.instance.lots.set_pieces(number, pieces));
        let share = match (operation.transfer_batch, pieces) {
            (None, _) => return Ok(()),
            (Some((_, Batch::Share(share))), _) => share,
            (Some((_, Batch::Pieces(batch))), Some(pieces)) => tidy(batch / pieces),
            (Some((entry, _)), None) => {
                return Err(entry.fault("the order has no quantity that this could be a part of: give a share, such as 25%"));
            }
        };
        self.instance.set_send_ahead(number, Some(share).filter(|&share| share < 1.0))
    }
}
