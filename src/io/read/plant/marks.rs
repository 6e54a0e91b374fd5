//! Steps that the routings themselves mark as complete.

use super::Plant;
use super::bookings::{Booking, Bookings};
use super::jobs::Job;
use super::names::Names;
use super::status::StepStatus;
use super::switches::yes_or_no;
use crate::Result;
use crate::io::read::table::words::is_in;
use crate::io::read::table::{Record, Role};
use crate::text::quoted;

/// Statuses of a routing as such, which say nothing of work.
const VALID: &str = "active certified approved valid";

impl<'a> Plant<'a> {
    /// A step that has rows of progress goes by those.
    pub(super) fn book_marked_steps(
        &mut self,
        jobs: &Names<Option<Job<'a>>>,
        bookings: &mut Bookings<'a>,
    ) -> Result<()> {
        let built = jobs.entries().iter().filter_map(|entry| entry.1.as_ref());
        let steps = built.flat_map(|job| job.numbers().zip(&job.route.operations));
        self.for_each(steps, |plant, (number, operation)| {
            for &record in &operation.step.records {
                if bookings.contains_key(&number) || !plant.is_marked_done(record)? {
                    continue;
                }
                let machine = plant.machines_of(record)?.first().copied();
                let machine = machine.unwrap_or(plant.instance.modes(number)[0].0);
                if !plant.instance.machines[machine as usize].setups.is_empty() {
                    let cause = "a step that is marked complete counts as the last work on its machine, which is then set up for it; to say when and where it ran, give it a row of progress";
                    plant.summary.warn_at(&format!("{}:", record.place()), cause);
                }
                plant.summary.note("steps that the routings mark as complete are finished");
                bookings.insert(number, vec![Booking::done(record, machine)]);
            }
            Ok(())
        })
    }

    fn is_marked_done(&mut self, record: Record<'a>) -> Result<bool> {
        let entry = record.get(Role::Status);
        let (status, text) = (StepStatus::of(entry), entry.cell().shown());
        let is_done = yes_or_no(record.get(Role::Done))? == Some(true)
            || matches!(status, Ok(Some(StepStatus::Finished)));
        let is_plain = matches!(status, Ok(None | Some(StepStatus::Waiting)))
            || is_in(VALID, &text.to_lowercase());
        let cause = match is_done {
            true if !record.get(Role::Job).is_empty() => return Ok(true),
            true => {
                "only a row that names its order can be complete, so this step is planned".into()
            }
            false if is_plain => return Ok(false),
            false => format!(
                "a step with the status {} is planned in full; say how far it is in a table of progress",
                quoted(&text)
            ),
        };
        self.summary.warn_at(&format!("{}:", record.place()), &cause);
        Ok(false)
    }
}
