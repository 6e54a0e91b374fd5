//! An operation's modes, with their times for the order's quantity.

use super::Plant;
use super::jobs::Job;
use super::machine_cells::machine_entry;
use super::quantity::{Batch, quantity};
use super::routes::{Operation, Way, middle, sum};
use super::times::tidy;
use crate::io::read::table::{Entry, Record, Role};
use crate::{Error, Fuzzy, Result};

pub(super) fn scaled(time: Fuzzy, factor: f64, divisor: f64) -> Fuzzy {
    Fuzzy::from_parts(time.parts().map(|part| tidy(part * factor / divisor)))
}

/// Without the noise that a product of several shares has.
fn part_of(pieces: f64, share: f64) -> f64 {
    if share < 1.0 { (pieces * share * 1e6).round() / 1e6 } else { pieces }
}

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
            let duration = self.duration(way, record, job.quantity_for(record), 1.0)?;
            let instance = &mut self.instance;
            let added = way.machines.iter().try_for_each(|&machine| {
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
                let duration = self.duration(way, record, job.quantity_for(record), kept)?;
                for mode in modes.by_ref().take(way.machines.len()) {
                    self.instance.set_mode_duration(number, mode, duration)?;
                }
            }
            self.set_lot(number, operation, pieces)?;
        }
        Ok(pieces)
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

    /// For the share `kept` of the quantity in `entry`.
    fn duration(
        &mut self,
        way: &Way,
        record: Record<'a>,
        entry: Entry<'a>,
        kept: f64,
    ) -> Result<Fuzzy> {
        let column = |role: Role| middle(record, role).column_place();
        if way.is_in_doubt
            && !entry.is_empty()
            && entry.cell().shown() != "1"
            && self.summary.is_first("time_per")
        {
            let (taken, other) = if way.piece.is_some() {
                ("one piece", "order")
            } else {
                ("the whole order, whatever its quantity", "piece")
            };
            self.summary.warn(format!("{} is taken as the time for {taken}; if it is not, give the option `time_per={other}`", column(Role::Duration)));
        }
        let Some((piece, pieces)) = way.piece else { return Ok(way.whole.unwrap_or_default()) };
        let count = match quantity(entry)? {
            Some(count) => count,
            None if entry.title().is_some() => {
                return Err(entry.locate(Error::format(
                    "the cell is empty, but a time for each piece needs the quantity",
                )));
            }
            None => {
                if self.summary.is_first("no quantity") {
                    self.summary.warn("times are for one piece, but there is no quantity, so each order is for one; name its column with the option `column.quantity=HEADER`");
                }
                1.0
            }
        };
        let run = scaled(piece, part_of(count, kept), pieces);
        let Some(whole) = way.whole else { return Ok(run) };
        // An export may give the total beside what it was worked out from.
        let is_total = [0.0, way.setup.likely].iter().any(|setup| {
            (piece.likely * count / pieces + setup - whole.likely).abs() <= 0.01 * whole.likely
        });
        if !is_total && whole.high > 0.0 && run.high > 0.0 && self.summary.is_first("two times") {
            self.summary.warn(format!(
                "{} is added to the pieces' time; if only one of the two counts, give the option `column.duration=none` or the option `column.piece_time=none`",
                column(Role::Duration)
            ));
        }
        Ok(if is_total { run } else { sum(run, whole) })
    }
}
