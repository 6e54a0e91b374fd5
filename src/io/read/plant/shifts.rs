//! When machines and resources work: by a calendar's name, or by hours in their own row.

use std::collections::HashMap;

use super::Plant;
use super::assets::{is_everything, names_in};
use super::directory::Side;
use super::hours::{Open, WEEK};
use super::names::{Names, unknown};
use super::times::tidy;
use crate::io::read::table::words::is_in;
use crate::io::read::table::{Entry, Kind, Part, Role, week};
use crate::model::limits;
use crate::sort::Sort;
use crate::text::{listed, quoted};
use crate::{Error, Result};

/// A dated shift among weekly ones, such as overtime, comes back only after so many weeks.
const WEEKS_TO_RETURN: f64 = 52.0;

/// Who works by each calendar, under all its names.
pub(super) type Users = Names<Vec<(Side, u32)>>;

impl<'a> Plant<'a> {
    pub fn add_shifts(&mut self) -> Result<Users> {
        let monday = self.number_of_monday();
        let (mut calendars, mut aliases) = (Names::<Open>::default(), Names::<String>::default());
        let (mut own, mut common) = (HashMap::<_, Open>::new(), Open::default());
        let mut span = (f64::MAX, f64::MIN);
        self.for_each(self.records_of(Kind::Shifts), |plant, record| {
            let name =
                record.get(Role::Calendar).optional_name()?.filter(|name| !is_everything(name));
            let name =
                name.map(|name| calendars.twin(&name).map_or(name.into(), |twin| twin.0.clone()));
            let calendar = name.as_ref().map(|name| calendars.entry(name));
            if let Some((alias, name)) =
                record.get(Role::Calendar.with(Part::Alias)).optional_name()?.zip(name.as_ref())
            {
                aliases.entry(&alias).clone_from(name);
            }
            let (owners, open) = (plant.owners(record), plant.open(record, monday));
            let (owners, open) = (plant.faults.keep(owners)?, open?);
            open.dated.iter().for_each(|it| span = (span.0.min(it.0), span.1.max(it.0)));
            match (owners, calendar) {
                (Some(Some(owners)), _) => {
                    owners.into_iter().try_for_each(|it| own.entry(it).or_default().add(&open))
                }
                (Some(None), Some(calendar)) => calendar.add(&open),
                (Some(None), None) => common.add(&open),
                (None, _) => Ok(()),
            }
        })?;
        let (mut is_any_named, mut users) = (false, Users::default());
        for name in calendars.names() {
            users.entry(name);
        }
        self.for_each(self.all_assets(), |plant, asset| {
            for record in plant.directory(asset.0).rows[asset.1 as usize].clone() {
                let (entry, total) = (record.get(Role::Calendar), own.entry(asset).or_default());
                let open = if record.table.header.kind == Kind::Routings {
                    Open::default()
                } else {
                    plant.open(record, monday)?
                };
                for name in calendar_names(entry, |name| calendars.find(name).is_some())? {
                    is_any_named = true;
                    let name = aliases
                        .find(&name)
                        .filter(|_| calendars.find(&name).is_none())
                        .unwrap_or(&name);
                    users.found_or_new(name).push(asset);
                    match calendars.find(name) {
                        Some(calendar) => total.add(calendar)?,
                        None if open.is_stated || total.is_stated || is_everything(name) => {}
                        None if is_in("24/7 24x7 24h always continuous", &name.to_lowercase()) => {
                            total.add(&Open {
                                weekly: vec![(0.0, WEEK)],
                                is_stated: true,
                                ..Open::default()
                            })?
                        }
                        None if calendars.entries().is_empty() => {
                            return Err(entry.misfit(Error::format(format!(
                                "there is no calendar {}, nor any table of shifts that names one",
                                quoted(name)
                            ))));
                        }
                        None => {
                            return Err(entry.fault(unknown("calendar", name, calendars.names())));
                        }
                    }
                }
                total.add(&open)?;
            }
            Ok(())
        })?;
        // A slip in one row's calendar would cost the real one a shift.
        let unused = calendars
            .entries()
            .iter()
            .zip(users.entries())
            .filter(|(it, users)| it.1.is_stated && users.1.is_empty());
        let unused = listed(unused.map(|(calendar, _)| quoted(&calendar.0)), 10);
        if is_any_named && !unused.is_empty() {
            self.summary.warn(format!("no machine or resource has these calendars, so their shifts are not worked: {unused}"));
        }
        if !is_any_named {
            calendars.entries().iter().try_for_each(|calendar| common.add(&calendar.1))?;
            calendars.names().for_each(|name| *users.entry(name) = self.all_assets());
            if calendars.entries().len() > 1 {
                let names = listed(calendars.names().map(quoted), 10);
                self.summary.warn(format!("no machine or resource has a calendar, so all work in all of {names}; to tell them apart, give them a column calendar"));
            }
        }
        for (alias, name) in aliases.entries().iter().filter(|it| calendars.find(&it.0).is_none()) {
            *users.entry(alias) = users.find(name).cloned().unwrap_or_default();
        }
        let weeks = (span.1 / WEEK).floor() - (span.0 / WEEK).floor() + 1.0;
        self.set_shifts(
            |asset| own.get(&asset).filter(|open| open.is_stated).unwrap_or(&common),
            weeks,
        )?;
        Ok(users)
    }

    /// Dated shifts, which span `weeks`, repeat, since a plan may run past the last of them.
    fn set_shifts<'o>(
        &mut self,
        open_of: impl Fn((Side, u32)) -> &'o Open,
        weeks: f64,
    ) -> Result<()> {
        let (assets, mut always_open, mut total) = (self.all_assets(), Vec::new(), 0);
        let week = |week: f64| self.times.of_seconds(week * WEEK);
        let mut mondays = (1..=WEEKS_TO_RETURN as u32).map(|it| week(it.into()));
        let has_changes = mondays.any(|monday| self.times.really(monday) != monday);
        self.for_each(assets.iter().copied(), |plant, (side, id)| {
            let (open, row) = (open_of((side, id)), plant.directory(side).rows[id as usize][0]);
            if plant.directory(side).off.contains(&id) {
                return Ok(());
            }
            if !open.is_stated {
                let is_tool = side == Side::Resources
                    && (row.table.has(Role::Tool) || row.table.has(Role::Calendar));
                let name = if side == Side::Machines {
                    plant.instance.machine_name(id)
                } else {
                    plant.instance.resource_name(id)
                };
                always_open.extend(name.filter(|_| !is_tool).map(quoted));
                return Ok(());
            }
            if open.weekly.is_empty() && open.dated.is_empty() {
                return Err(Error::format("its shifts are never open").at(row.place()));
            }
            for &(from, to) in open.closed.iter().filter(|_| !open.weekly.is_empty()) {
                let [from, to] =
                    [from, to].map(|it| plant.times.really(plant.times.of_seconds(it)));
                plant.close((side, id), from, to)?;
            }
            let (period, stretches) = plant.repeated(open, (weeks, has_changes), &mut total)?;
            match side {
                Side::Machines => plant.instance.set_shifts(id, period, &stretches),
                Side::Resources => plant.instance.set_resource_shifts(id, period, &stretches),
            }
        })?;
        if total > 0 && !always_open.is_empty() {
            self.summary.warn(format!("these have no shifts, and so work around the clock; if they do, write 24/7 as their calendar: {}", listed(always_open, 10)));
        }
        Ok(())
    }

    /// The period and the open stretches. Where the clocks change, weeks differ, so the period is about
    /// a year. `total` counts the stretches.
    fn repeated(
        &mut self,
        open: &Open,
        (dated_weeks, has_changes): (f64, bool),
        total: &mut usize,
    ) -> Result<(f64, Vec<(f64, f64)>)> {
        let (times, dated_weeks) = (self.times, dated_weeks.max(1.0));
        let year = dated_weeks * (WEEKS_TO_RETURN / dated_weeks).ceil();
        let cycle = match (open.weekly.is_empty(), open.dated.is_empty()) {
            (_, true) => 1.0,
            (true, false) => dated_weeks,
            (false, false) => year,
        };
        if !open.dated.is_empty() {
            self.summary.warn(format!("dated shifts repeat every {cycle} weeks, since a plan may run past the last of them"));
        }
        let weeks = if has_changes { year } else { cycle };
        *total += open.dated.len() * (weeks / cycle) as usize + open.weekly.len() * weeks as usize;
        limits::check(*total, limits::JOINT_STRETCHES, "shifts of all machines and resources")?;
        let (period, mut stretches) = (times.of_seconds(weeks * WEEK), Vec::new());
        for (own, every) in [(&open.weekly, 1.0), (&open.dated, cycle)] {
            for repeat in 0..(weeks / every) as usize {
                stretches.extend(own.iter().map(|&(begin, end)| {
                    let first = (begin + repeat as f64 * every * WEEK).rem_euclid(weeks * WEEK);
                    let [from, to] =
                        [first, first + (end - begin)].map(|it| times.really(times.of_seconds(it)));
                    if from < period {
                        (from, to)
                    } else {
                        (tidy(from - period), tidy(to - period))
                    }
                }));
            }
        }
        // A shift in the hour that the clocks skip does not come.
        stretches.retain(|it| it.0 < it.1);
        stretches.iter_mut().for_each(|it| it.1 = it.1.min(tidy(it.0 + period)));
        stretches.arrange_by(|one, other| one.0.total_cmp(&other.0));
        stretches.dedup();
        Ok((period, stretches))
    }

    /// Numbered days count from 0 if any list has a 0, and else from 1.
    fn number_of_monday(&mut self) -> usize {
        let entries = self
            .tables
            .iter()
            .filter(|it| it.has(Role::Days))
            .flat_map(|it| it.records())
            .map(|it| it.get(Role::Days));
        let numbers: Vec<_> =
            entries.flat_map(|it| week::day_numbers(&it.cell().shown())).collect();
        let monday = usize::from(!numbers.contains(&0));
        if !numbers.is_empty() && monday == 1 && !numbers.contains(&7) {
            self.summary.warn("days are numbered from Monday as 1; if that is 0 or 2, write their names, as in Tue-Sat");
        } else if !numbers.is_empty() {
            self.summary.note(format!("days are numbered from Monday as {monday}"));
        }
        monday
    }
}

/// Several, as in `early; late`, are open together.
fn calendar_names(entry: Entry<'_>, is_known: impl Fn(&str) -> bool) -> Result<Vec<String>> {
    let whole = entry.optional_name()?.filter(|name| is_known(name));
    whole.map_or_else(|| names_in(entry), |name| Ok(vec![name.into()]))
}
