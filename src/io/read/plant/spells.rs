//! What the bookings say of each machine: since when it has been at a step, and what it did before.

use super::bookings::{Booking, Bookings};
use super::values::sum;
use crate::sort::Sort;
use crate::{Fuzzy, Instance};

/// Each booking's machine, time and operation, in that order.
pub(super) struct History(Vec<(u32, f64, usize)>);

/// The bookings of one step on one machine, with no other work in between.
pub(super) struct Spell {
    pub start: Option<f64>,
    /// The open time that they took.
    pub elapsed: f64,
    /// Their changeover and fixed setup.
    pub setup: Fuzzy,
    /// Whether they have booked a piece.
    pub has_pieces: bool,
    /// Whether all the step's bookings are among them.
    pub is_all: bool,
}

impl History {
    pub fn of(bookings: &Bookings<'_>) -> Self {
        let rows =
            bookings.iter().flat_map(|(&number, rows)| rows.iter().map(move |it| (number, it)));
        let mut all: Vec<_> = rows
            .filter_map(|(number, it)| Some((it.machine()?, it.start.or(it.end)?, number)))
            .collect();
        all.arrange_by(|one, other| one.partial_cmp(other).expect("times are numbers"));
        Self(all)
    }

    /// The last operation that was booked on the machine with a time.
    pub fn last_on(&self, machine: u32) -> Option<usize> {
        let earlier = &self.0[..self.0.partition_point(|it| it.0 <= machine)];
        earlier.last().filter(|it| it.0 == machine).map(|it| it.2)
    }

    /// The spell of the step's latest booking, which was on `machine`.
    pub fn spell(
        &self,
        instance: &Instance,
        (number, machine): (usize, u32),
        rows: &[Booking<'_>],
    ) -> Spell {
        let (latest, now) = (&rows[rows.len() - 1], instance.now());
        let until = (machine, latest.start.or(latest.end).unwrap_or(now));
        let earlier = self.0[..self.0.partition_point(|it| (it.0, it.1) <= until)].iter().rev();
        let before = earlier.take_while(|it| it.0 == machine).find(|it| it.2 != number);
        let is_in_spell = |it: &&Booking<'_>| {
            let is_later =
                it.start.is_some_and(|start| before.is_none_or(|other| start >= other.1));
            std::ptr::eq(*it, latest) || (it.machine() == Some(machine) && is_later)
        };
        let own: Vec<_> = rows.iter().rev().take_while(is_in_spell).collect();
        // A row without an end lasts until the next begins.
        let (mut elapsed, mut next) = (0.0, now);
        for (start, end) in own.iter().filter_map(|it| Some((it.start?, it.end))) {
            elapsed += instance.open_time(machine, start, end.unwrap_or(next).min(next));
            next = start;
        }
        let (input, operation) =
            (&instance.machines[machine as usize], &instance.operations[number]);
        let from = before.map_or(input.initial_family, |it| instance.operations[it.2].family);
        let changeover = from.zip(operation.family).and_then(|change| input.setups.get(&change));
        Spell {
            start: own.iter().rev().find_map(|it| it.start),
            elapsed,
            setup: sum(
                changeover.copied().unwrap_or_default(),
                operation.mode_on(machine as usize).setup(),
            ),
            has_pieces: own.iter().any(|it| it.made > Some(0.0) || it.scrap > 0.0),
            is_all: own.len() == rows.len(),
        }
    }
}
