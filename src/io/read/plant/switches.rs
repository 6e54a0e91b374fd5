//! Cells that say yes or no, and the days, machines and people that they switch off.

use super::Plant;
use super::directory::Side;
use super::times::is_blank;
use crate::io::read::table::words::truth;
use crate::io::read::table::{Entry, Record, Role};
use crate::text::{listed, quoted};
use crate::{Error, Result};

/// Ticks are looked for in so many rows, since that is done for each row anew.
const TICK_ROWS: usize = 1_000;

pub(super) fn yes_or_no(entry: Entry<'_>) -> Result<Option<bool>> {
    let Some(text) = entry.optional_name()?.filter(|_| !is_blank(entry)) else { return Ok(None) };
    truth(&text).map(Some).ok_or_else(|| {
        entry.misfit(Error::format(format!("{} is neither yes nor no", quoted(&text))))
    })
}

/// An empty cell switches nothing off, unless the others have ticks: then it is a missing tick.
pub(super) fn is_off(record: Record<'_>) -> Result<bool> {
    let active = record.get(Role::Active);
    let is_tick =
        |row: Record<'_>| matches!(&*row.get(Role::Active).cell().shown(), "x" | "X" | "✓" | "✔");
    let lacks_tick =
        || active.is_column_filled() && record.table.records().take(TICK_ROWS).any(is_tick);
    let is_inactive = yes_or_no(active)?.map_or_else(lacks_tick, |is_active| !is_active);
    Ok(is_inactive || yes_or_no(record.get(Role::Inactive))? == Some(true))
}

impl Plant<'_> {
    /// What is switched off stays known by name, but is given no work.
    pub(super) fn switch_off(&mut self) -> Result<()> {
        let mut names = Vec::new();
        self.for_each(self.all_assets(), |plant, (side, id)| {
            let rows = plant.directory(side).rows[id as usize].clone();
            let states = rows.iter().map(|&row| is_off(row)).collect::<Result<Vec<_>>>()?;
            if let Some(other) = states.iter().position(|&state| state != states[0]) {
                let cause =
                    format!("it is switched off in only one of this row and {}", rows[0].line());
                return Err(rows[other].first(&[Role::Active, Role::Inactive]).fault(cause));
            }
            if states[0] {
                plant.directory(side).off.insert(id);
                plant.down_now.insert((side, id));
                names.push(plant.name_of((side, id)));
            }
            Ok(())
        })?;
        if !names.is_empty() {
            self.summary.note(format!("switched off, and given no work: {}", listed(names, 10)));
        }
        Ok(())
    }

    pub(super) fn switched_on(&mut self, side: Side, ids: &[u32]) -> Vec<u32> {
        let off = &self.directory(side).off;
        ids.iter().copied().filter(|id| !off.contains(id)).collect()
    }
}
