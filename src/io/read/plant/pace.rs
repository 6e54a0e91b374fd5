//! How fast a step or a machine works: its rate, its pieces a cycle and its efficiency.

use super::quantity::quantity;
use super::times::{Times, is_blank};
use super::values::agreed;
use crate::Result;
use crate::io::read::table::words::CYCLES;
use crate::io::read::table::{Cell, Entry, Record, Role, Title, leading_number};

/// An efficiency between these could be a factor or a percentage.
const DOUBTFUL_EFFICIENCY: std::ops::Range<f64> = 3.0..10.0;

/// A 0 in any of its cells is what many systems write for "not set".
#[derive(Clone, Copy, Default)]
pub(super) struct Pace<'a> {
    pub rate: Option<(Entry<'a>, Rate)>,
    pub per_cycle: Option<(Entry<'a>, f64)>,
    pub efficiency: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Rate {
    pub count: f64,
    /// The time in which it makes them.
    pub time: f64,
    /// It counts cycles, and not pieces.
    pub is_of_cycles: bool,
}

impl<'a> Pace<'a> {
    /// Of one row of a routing, or of all the rows of one machine.
    pub fn of(rows: &[Record<'a>], times: Times) -> Result<Self> {
        let rows = || rows.iter().copied();
        let pieces = |entry| if is_blank(entry) { Ok(None) } else { quantity(entry) };
        Ok(Self {
            rate: agreed(rows(), Role::Rate, "machine", |it| rate(it.get(Role::Rate), times))?,
            per_cycle: agreed(rows(), Role::PerCycle, "machine", |it| {
                Ok(pieces(it.get(Role::PerCycle))?.filter(|&count| count > 0.0))
            })?,
            efficiency: agreed(rows(), Role::Efficiency, "machine", |it| {
                efficiency(it.get(Role::Efficiency))
            })?
            .map(|found| found.1),
        })
    }

    /// A step's own values win over its machine's, but both efficiencies count.
    pub fn on(self, machine: Self) -> Self {
        Self {
            rate: self.rate.or(machine.rate),
            per_cycle: self.per_cycle.or(machine.per_cycle),
            efficiency: self.efficiency.into_iter().chain(machine.efficiency).reduce(|a, b| a * b),
        }
    }
}

/// The unit stands in the cell, as in `50 pcs/h`, or in the header.
fn rate(entry: Entry<'_>, times: Times) -> Result<Option<Rate>> {
    if is_blank(entry) {
        return Ok(None);
    }
    let text = entry.cell().shown();
    let (number, unit) = text.split_at(leading_number(&text).len());
    let own = Title::new(&format!("speed {unit}"));
    let (count, title) = match own.unit.filter(|_| own.means(Role::Rate)) {
        Some(_) => {
            let count = entry.record.table.notation.number(&Cell::Text(number.into()));
            (count.map_err(|error| entry.misfit(error))?, Some(&own))
        }
        None => (entry.optional_number()?, entry.title()),
    };
    let Some((count, title)) = count.filter(|&count| count != 0.0).zip(title) else {
        return Ok(None);
    };
    match title.unit {
        _ if count < 0.0 => {
            Err(entry.fault(format!("a rate must not be negative, but is {count}")))
        }
        None => Err(entry.fault("a rate needs its unit in the header or the cell, such as pcs/h")),
        Some(unit) => {
            let time = times.of_seconds(unit.seconds);
            Ok(Some(Rate { count, time, is_of_cycles: title.says(CYCLES) }))
        }
    }
}

/// Reads `85%`, `85` or `0.85`.
fn efficiency(entry: Entry<'_>) -> Result<Option<f64>> {
    let text = entry.cell().shown();
    let percent = text.strip_suffix('%').map(|number| Cell::Text(number.trim().into()));
    let cell =
        if is_blank(entry) { &Cell::Empty } else { percent.as_ref().unwrap_or(entry.cell()) };
    match entry.record.table.notation.number(cell).map_err(|error| entry.misfit(error))? {
        None | Some(0.0) => Ok(None),
        Some(number) if number < 0.0 => Err(entry.fault("an efficiency must not be negative")),
        Some(number) if percent.is_some() || number >= DOUBTFUL_EFFICIENCY.end => {
            Ok(Some(number / 100.0))
        }
        Some(number) if DOUBTFUL_EFFICIENCY.contains(&number) => Err(entry.fault(format!(
            "an efficiency of {number} may be a factor or a percentage: write it with %; {}",
            entry.way_out()
        ))),
        number => Ok(number),
    }
}
