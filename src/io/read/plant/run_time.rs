//! What a row's run time is for, and so how long it takes for a quantity.

use super::Plant;
use super::pace::Pace;
use super::quantity::quantity;
use super::values::{middle, scaled, sum};
use crate::io::read::table::durations::is_hours_and_minutes;
use crate::io::read::table::words::Per;
use crate::io::read::table::{Cell, Entry, Kind, Part, Record, Role};
use crate::{Error, Fuzzy, Result};

const FOR_A_PIECE: &str = "a piece";
const FOR_A_LOAD: &str = "a load";
const FOR_THE_ORDER: &str = "the order";

/// What one row of a routing says.
#[derive(Clone, Copy)]
pub(super) struct RunTime<'a> {
    /// A time for the order, beside the one that follows.
    fixed: Option<Fuzzy>,
    /// Without it, a rate tells.
    time: Option<Time<'a>>,
    pace: Pace<'a>,
}

#[derive(Clone, Copy)]
struct Time<'a> {
    value: Fuzzy,
    entry: Entry<'a>,
    /// `None` for the order.
    pieces: Option<f64>,
    /// Nothing says which of the two it is.
    is_guess: bool,
    /// Where a cycle makes several pieces, it is the time for one cycle instead.
    may_be_cycle: bool,
}

impl RunTime<'_> {
    pub fn depends_on_quantity(&self) -> bool {
        self.pace.per_cycle.is_some() || self.time.is_none_or(|time| time.pieces.is_some())
    }
}

/// A quotient has digits without end, which would only slow the search down.
fn rounded(time: Fuzzy, seconds_in_unit: f64) -> Fuzzy {
    let places = (seconds_in_unit.log10().ceil() as i32).max(2);
    Fuzzy::from_parts(time.parts().map(|part| {
        let digits = if part > 0.0 { 3 - part.log10().floor() as i32 } else { 0 };
        let factor = 10f64.powi(places.max(digits).min(12));
        (part * factor).round() / factor
    }))
}

impl<'a> Plant<'a> {
    pub(super) fn run_time(&mut self, record: Record<'a>) -> Result<RunTime<'a>> {
        let whole = self.times.duration(record, Role::Duration)?;
        let piece = self.times.duration(record, Role::PieceTime)?;
        let pace = Pace::of(&[record], self.times)?;
        let (role, (value, said)) = match (whole, piece) {
            (_, Some(piece)) => (Role::PieceTime, piece),
            (Some(whole), None) => (Role::Duration, whole),
            (None, None) => return Ok(RunTime { fixed: None, time: None, pace }),
        };
        let has_both = self.routings.has(Role::Duration) && self.routings.has(Role::PieceTime);
        let has_quantity =
            self.routings.has(Role::Quantity) || self.has(Kind::Orders, Role::Quantity);
        let (entry, chosen) = (middle(record, role), self.options.time_per.filter(|_| !has_both));
        let per = match (chosen, said) {
            (Some(Per::Pieces(_)), Some(Per::Pieces(_))) => said,
            (None, Some(Per::Order)) if entry.says("batch") => None,
            _ => chosen.or(said),
        };
        let (pieces, is_guess) = match per {
            Some(Per::Pieces(pieces)) => (Some(pieces), false),
            Some(Per::Order) => (None, false),
            _ if said == Some(Per::Order) => (None, false),
            _ if role == Role::PieceTime => (Some(1.0), false),
            _ if has_both || !has_quantity || entry.says("total") => (None, false),
            _ => ((self.routings.has(Role::Setup) && !entry.says("duration")).then_some(1.0), true),
        };
        let is_open = !entry.says("piece unit total") && (role == Role::PieceTime || !has_both);
        let may_be_cycle = per.map_or(is_open, |per| per == Per::Cycle);
        let time = Time { value, entry, pieces, is_guess, may_be_cycle };
        Ok(RunTime { fixed: piece.and(whole).map(|it| it.0), time: Some(time), pace })
    }

    /// A setup or a wait, which no quantity changes.
    pub(super) fn once_for_the_order(
        &mut self,
        row: Record<'_>,
        role: Role,
    ) -> Result<Option<Fuzzy>> {
        let Some((time, per)) = self.times.duration(row, role)? else { return Ok(None) };
        if matches!(per, Some(Per::Pieces(_) | Per::Cycle)) && time.high > 0.0 {
            let cause = "counts once for the order, whatever its quantity; add what each piece or load needs to the run time";
            self.summary.warn(format!("{} {cause}", middle(row, role).column_place()));
        }
        self.takes(role, FOR_THE_ORDER);
        Ok(Some(time))
    }

    /// Whether the row or the machine says how long the run takes.
    pub(super) fn is_given(&self, run: RunTime<'a>, machine: u32) -> bool {
        run.time.is_some() || self.pace_on(run, machine).rate.is_some()
    }

    fn pace_on(&self, run: RunTime<'a>, machine: u32) -> Pace<'a> {
        run.pace.on(self.paces.get(machine as usize).copied().unwrap_or_default())
    }

    /// The run's time on a machine for the quantity in `lot`, of which the share `kept` is left.
    pub(super) fn duration(
        &mut self,
        (run, setup): (RunTime<'a>, Fuzzy),
        (record, machine): (Record<'a>, u32),
        (lot, kept): (Entry<'a>, f64),
    ) -> Result<Fuzzy> {
        let pace = self.pace_on(run, machine);
        let unit = self.times.held.seconds;
        let per_cycle = pace.per_cycle.filter(|_| match (run.time, pace.rate) {
            (Some(time), _) => time.may_be_cycle,
            (None, rate) => rate.is_some_and(|it| it.1.is_of_cycles),
        });
        self.warn_of_unused_pace(run.time, pace, per_cycle.is_some());
        let count = |plant: &mut Self| -> Result<f64> {
            let pieces = part_of(plant.pieces_in(lot)?, kept);
            Ok(per_cycle.map_or(pieces, |(_, each)| (pieces / each - 1e-9).ceil().max(0.0)))
        };
        let mut duration = match (run.time, pace.rate) {
            (Some(time), _) => {
                let pieces = per_cycle.map(|_| 1.0).or(time.pieces);
                self.tell_of(time, per_cycle.map(|it| it.0), lot);
                match pieces {
                    Some(pieces) => scaled(time.value, count(self)?, pieces),
                    None => time.value,
                }
            }
            (None, Some((_, rate))) => {
                rounded(scaled(Fuzzy::crisp(rate.time), count(self)?, rate.count), unit)
            }
            // It is learned later.
            (None, None) if self.has_history() => Fuzzy::default(),
            (None, None) => {
                let roles = [Role::Duration, Role::PieceTime, Role::Rate, Role::Machine];
                let entries = roles.map(|role| middle(record, role));
                let entry = entries.into_iter().find(|it| it.title().is_some()).unwrap_or(lot);
                return Err(match entry.field.role {
                    Role::Duration | Role::PieceTime | Role::Rate => entry.missing(),
                    _ => entry.fault("the step has no time, and its machine no speed"),
                });
            }
        };
        if let Some(fixed) = run.fixed {
            duration = self.with_fixed(duration, (fixed, setup), record, kept);
        }
        Ok(pace
            .efficiency
            .filter(|&it| it != 1.0)
            .map_or(duration, |it| rounded(scaled(duration, 1.0, it), unit)))
    }

    /// An export may give the total beside what it was worked out from.
    fn with_fixed(
        &mut self,
        run: Fuzzy,
        (fixed, setup): (Fuzzy, Fuzzy),
        record: Record<'_>,
        kept: f64,
    ) -> Fuzzy {
        let is_near =
            |added: &f64| (run.likely / kept + added - fixed.likely).abs() <= 0.01 * fixed.likely;
        self.takes(Role::Duration, FOR_THE_ORDER);
        if kept == 0.0 || [0.0, setup.likely].iter().any(is_near) {
            return run;
        }
        if fixed.high > 0.0 && run.high > 0.0 && self.summary.is_first("two times") {
            self.summary.warn(format!(
                "{} is added to the pieces' time; if only one of the two counts, give the option `column.duration=none` or the option `column.piece_time=none`",
                middle(record, Role::Duration).column_place()
            ));
        }
        sum(run, fixed)
    }

    fn pieces_in(&mut self, lot: Entry<'_>) -> Result<f64> {
        match quantity(lot)? {
            Some(count) => Ok(count),
            None if lot.title().is_some() => Err(lot.locate(Error::format(
                "the cell is empty, but a time for each piece needs the quantity",
            ))),
            None => {
                if self.summary.is_first("no quantity") {
                    self.summary.warn("times are for one piece, but there is no quantity, so each order is for one; name its column with the option `column.quantity=HEADER`");
                }
                Ok(1.0)
            }
        }
    }

    /// Says what the time is taken for, and warns where that is a guess.
    fn tell_of(&mut self, time: Time<'_>, per_cycle: Option<Entry<'_>>, lot: Entry<'_>) {
        let (entry, is_chosen) = (time.entry, self.options.time_per.is_some());
        let (meaning, guess) = match (per_cycle, time.pieces) {
            (Some(size), _) => {
                let is_guess = size.says("batch") && !entry.says("cycle load batch") && !is_chosen;
                (FOR_A_LOAD, is_guess.then_some(("each full or partial batch", "piece")))
            }
            (None, Some(_)) => (FOR_A_PIECE, time.is_guess.then_some(("one piece", "order"))),
            (None, None) => {
                let taken = "the whole order, whatever its quantity";
                (FOR_THE_ORDER, time.is_guess.then_some((taken, "piece")))
            }
        };
        self.takes(entry.field.role, meaning);
        if let Some((taken, other)) = guess
            && !lot.is_empty()
            && lot.cell().shown() != "1"
            && self.summary.is_first("time_per")
        {
            let column = entry.column_place();
            self.summary.warn(format!("{column} is taken as the time for {taken}; if it is not, give the option `time_per={other}`"));
        }
        let is_said =
            entry.says("h hh hours") || (entry.says("ss") && matches!(entry.cell(), Cell::Text(_)));
        if meaning != FOR_THE_ORDER && is_hours_and_minutes(entry.cell()) && !is_said {
            let cause = "is read as hours and minutes; if it is minutes and seconds, write it as in 0:02:30, and if not, put (h:mm) into the header";
            self.summary.warn_at(&format!("{}: {}", entry.place(), entry.cell().shown()), cause);
        }
    }

    fn warn_of_unused_pace(&mut self, time: Option<Time<'_>>, pace: Pace<'_>, has_cycles: bool) {
        if let Some((entry, _)) = pace.rate.filter(|_| time.is_some()) {
            let cause = "is ignored where a step has a time of its own";
            self.summary.warn_at(&entry.column_place(), cause);
        }
        if let Some((entry, _)) = pace.per_cycle.filter(|it| !has_cycles && it.1 != 1.0) {
            let cause = "is ignored where a time or a rate is for pieces or for the order; if times are for a cycle or a load, give the option `time_per=load`";
            self.summary.warn_at(&entry.column_place(), cause);
        }
    }

    fn takes(&mut self, role: Role, meaning: &'static str) {
        if !self.meanings.contains(&(role, meaning)) {
            self.meanings.push((role, meaning));
        }
    }

    pub(super) fn tell_what_times_are_for(&mut self) {
        for &role in Role::ALL {
            let own = self.meanings.iter().filter(|it| it.0 == role).map(|it| it.1);
            let own = own.collect::<Vec<_>>().join(" or ");
            for part in [Part::Whole, Part::Likely].into_iter().filter(|_| !own.is_empty()) {
                self.summary.remark_on(&role.with(part).name(), &format!("for {own}"));
            }
        }
    }
}

/// Without the noise that a product of several shares has.
pub(super) fn part_of(pieces: f64, share: f64) -> f64 {
    if share < 1.0 { (pieces * share * 1e6).round() / 1e6 } else { pieces }
}
