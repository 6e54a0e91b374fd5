//! An order's release, due date and weight, and the weight that a priority stands for.

use super::table::words::is_in;
use super::table::{Cell, Role};
use crate::text::quoted;
use crate::{Error, Instance, Result};

/// Which end of the priorities is the urgent one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Urgency {
    HighFirst,
    LowFirst,
}

/// Each has one more weight than the one before.
const WORDS: [&str; 4] = ["low", "normal medium standard", "high", "urgent rush critical"];

pub(super) fn set_job_value(
    instance: &mut Instance,
    job: u32,
    role: Role,
    value: f64,
) -> Result<()> {
    match role {
        Role::Release => instance.set_release(job, value),
        Role::Due => instance.set_due(job, Some(value)),
        _ => instance.set_weight(job, value),
    }
}

pub(super) fn warning(column: &str) -> String {
    format!(
        "{column} is ignored, since a priority does not say which way is urgent: give \
         the option `priority=high-first` if the largest number is, or low-first if the smallest is"
    )
}

/// No weight is below 1, and each step towards the urgent end adds 1.
pub(super) fn weights(cells: &[&Cell<'_>], urgency: Urgency) -> Vec<Result<f64>> {
    let number = |cell: &Cell<'_>| {
        cell.shown().replace(',', ".").parse().ok().filter(|it: &f64| it.is_finite())
    };
    let numbers = || cells.iter().filter_map(|cell| number(cell));
    let (least, most) = (numbers().fold(1.0, f64::min), numbers().fold(f64::MIN, f64::max));
    let weight = |cell: &&Cell<'_>| match (number(cell), urgency) {
        (Some(number), Urgency::HighFirst) => Ok(number - least + 1.0),
        (Some(number), Urgency::LowFirst) => Ok(most - number + 1.0),
        (None, _) => {
            let level = WORDS.iter().position(|words| is_in(words, &cell.shown().to_lowercase()));
            let unknown = || {
                Error::format(format!(
                    "{} is neither a number nor low, normal, high or urgent",
                    quoted(&cell.shown())
                ))
            };
            level.map(|level| level as f64 + 1.0).ok_or_else(unknown)
        }
    };
    cells.iter().map(weight).collect()
}
