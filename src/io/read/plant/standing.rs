//! Where one step stands, by all its bookings: they add up, and the latest tells its state.

use super::bookings::Booking;
use super::status::StepStatus;
use super::times::tidy;
use crate::io::read::ReadSummary;
use crate::io::read::table::Role;
use crate::{Fuzzy, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Waiting,
    SettingUp,
    Running,
    Interrupted,
    Finished,
}

pub(super) struct Standing {
    pub state: State,
    pub time_left: Option<Fuzzy>,
    /// The pieces that are left, and all that reach the step.
    pub pieces_left: Option<(f64, f64)>,
    /// The pieces that will not reach the next step.
    pub lost: f64,
}

impl Standing {
    /// `pieces` reach the step, if the order has a quantity.
    pub fn of(
        rows: &[Booking<'_>],
        pieces: Option<f64>,
        summary: &mut ReadSummary,
    ) -> Result<Self> {
        let latest = rows.last().expect("a reported step has a row");
        let (made, scrap) = (made(rows, summary), rows.iter().map(|it| it.scrap).sum::<f64>());
        // An end without a quantity says more than an older quantity left.
        let older = rows
            .iter()
            .rev()
            .find_map(|it| it.pieces_left)
            .filter(|_| made.is_none() && latest.end.is_none());
        let stated = latest.pieces_left.or(older);
        let all = match pieces {
            None if stated.or(made).is_some() || scrap > 0.0 => {
                let entry =
                    latest.record.first(&[Role::QuantityLeft, Role::QuantityDone, Role::Scrap]);
                return Err(entry.fault("the order has no quantity that this could be a part of: give the time remaining"));
            }
            all => all.unwrap_or(0.0),
        };
        let left = stated.or(made.map(|made| tidy(all - made - scrap).max(0.0)));
        let is_through = latest.time_left.map(|it| it.high == 0.0).or(left.map(|it| it == 0.0));
        let has_pieces = left.is_some_and(|left| left < all);
        let has_start = rows.iter().any(|it| it.start.is_some());
        let is_untouched =
            !has_start && !has_pieces && latest.time_left.is_none() && latest.end.is_none();
        let state = match (latest.status, latest.end) {
            (Some(StepStatus::Finished), _) => State::Finished,
            (Some(StepStatus::Setup), _) => State::SettingUp,
            (Some(StepStatus::Running), _) => State::Running,
            (Some(StepStatus::Waiting), None) if !has_start && !has_pieces => State::Waiting,
            _ if is_through == Some(true) => State::Finished,
            (Some(StepStatus::Partial), None) => State::Running,
            _ if is_untouched => State::Waiting,
            (Some(StepStatus::Paused | StepStatus::Partial), _) => State::Interrupted,
            (_, Some(_)) if is_through.is_none() => State::Finished,
            (_, Some(_)) => State::Interrupted,
            (Some(StepStatus::Waiting), None) if latest.start.is_none() => State::Interrupted,
            (_, None) => State::Running,
        };
        // Many systems write 0 where nobody counted, so a done step has not lost all its pieces.
        let missing = left.filter(|_| state == State::Finished && has_pieces).unwrap_or(0.0);
        if missing > 0.0 {
            let cause = "the step is done with pieces missing, so the later steps get fewer; if more will be made, give it the status paused";
            summary.warn_at(&format!("{}:", latest.record.place()), cause);
        }
        if rows.len() > 1 && made.is_some_and(|made| made > all) {
            let cause = "the step's rows add up to more than its quantity; each must count only its own pieces, unless the header says cumulative";
            summary.warn_at(&format!("{}:", latest.record.place()), cause);
        }
        Ok(Self {
            state,
            time_left: latest.time_left,
            pieces_left: left.map(|left| (left, all)),
            lost: (scrap + missing).min(all),
        })
    }
}

/// The good pieces, if any row counts them.
fn made(rows: &[Booking<'_>], summary: &mut ReadSummary) -> Option<f64> {
    let is_twin = |pair: &&[Booking<'_>]| {
        let facts = |it: &Booking<'_>| (it.start, it.end, it.made, it.machine());
        facts(&pair[0]) == facts(&pair[1]) && pair[0].made > Some(0.0) && pair[0].start.is_some()
    };
    if let Some(pair) = rows.windows(2).find(is_twin) {
        let cause = "the row repeats another, and both count; delete one if it is the same booking";
        summary.warn_at(&format!("{}:", pair[1].record.place()), cause);
    }
    let mut counts = rows.iter().filter_map(|it| it.made);
    let is_cumulative = rows[0].record.get(Role::QuantityDone).says("cumulative cum accumulated");
    if is_cumulative { counts.next_back() } else { counts.reduce(|sum, count| sum + count) }
}
