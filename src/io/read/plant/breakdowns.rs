//! The machines' columns for the time between failures and the repair.

use super::Plant;
use super::times::{Times, amount};
use super::values::{agreed, middle};
use crate::io::read::table::{Kind, Role};
use crate::{Breakdowns, Result};

impl Plant<'_> {
    pub fn add_breakdowns(&mut self) -> Result<()> {
        if !self.has(Kind::Machines, Role::Between) && !self.has(Kind::Machines, Role::Repair) {
            return Ok(());
        }
        let times = Times { bare: self.times.bare.or(Some(self.times.held)), ..self.times };
        self.for_each(0..self.machines.rows.len(), |plant, id| {
            let rows = plant.machines.rows[id].clone();
            let [between, repair] = [Role::Between, Role::Repair].map(|role| {
                agreed(rows.iter().copied(), role, "machine", |row| {
                    let time = times.duration(row, role)?.map(|it| it.0).filter(|it| it.high > 0.0);
                    let entry = middle(row, role);
                    if let Some(unit) = times.bare.filter(|_| time.is_some())
                        && amount(entry)?.is_some_and(|it| it.unit.is_none())
                    {
                        let (column, unit) = (entry.column_place(), unit.name);
                        plant.summary.warn(format!("{column} has no unit, and is taken as {unit}"));
                    }
                    Ok(time)
                })
            });
            match (between?, repair?) {
                (Some((entry, between)), Some((_, repair))) => {
                    let breakdowns = Some(Breakdowns { between: between.likely, repair });
                    plant.instance.set_breakdowns(id as u32, breakdowns).map_err(|it| entry.locate(it))?;
                }
                (Some((entry, _)), None) | (None, Some((entry, _))) => plant.summary.warn_at(
                    &entry.place(),
                    "is ignored, since breakdowns need both the time between failures and the repair",
                ),
                (None, None) => {}
            }
            Ok(())
        })
    }
}
