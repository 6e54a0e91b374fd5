//! What several calendars have in common.

use std::collections::BTreeMap;

use super::shifts::Shifts;
use super::{Calendar, FOREVER, Stretch};
use crate::time::Tick;

impl Calendar {
    pub fn period(&self) -> Option<Tick> {
        self.shifts.as_ref().map(|shifts| shifts.period)
    }

    /// The shifts that most of these calendars have, with the downtime that all have. `None` stands
    /// for a calendar that never closes.
    pub fn shared_by(calendars: &[Option<&Self>]) -> Option<Self> {
        let mut counts = BTreeMap::<_, usize>::new();
        let mut shared = calendars.first()?.map_or(Vec::new(), |it| it.downtime.clone());
        for &calendar in calendars {
            *counts.entry(shifts_of(calendar)).or_default() += 1;
            shared.retain(|stretch| {
                calendar.is_some_and(|it| it.downtime.binary_search(stretch).is_ok())
            });
        }
        Self::new(counts.into_iter().max_by_key(|it| it.1)?.0, shared)
    }

    pub fn have_same_shifts(one: Option<&Self>, other: Option<&Self>) -> bool {
        shifts_of(one) == shifts_of(other)
    }

    /// The closed stretches from `time` on. The first may be empty.
    pub fn closed_from(&self, time: Tick) -> impl Iterator<Item = Stretch> {
        let gap = |from| (from, self.stretch_from(from).0);
        let next = move |last: &Stretch| {
            Some(self.stretch_from(last.1).1).filter(|&it| it < FOREVER).map(gap)
        };
        std::iter::successors(Some(gap(time)), next)
    }

    /// How many stretches it brings into a joint calendar with this period.
    pub fn size_in(&self, period: Tick) -> usize {
        let of_shifts =
            |shifts: &Shifts| ((period / shifts.period) as usize).saturating_mul(shifts.count());
        self.shifts.as_ref().map_or(0, of_shifts).saturating_add(self.downtime.len())
    }

    /// `None` if their shifts never meet. Their periods must all divide one that is in use.
    pub fn joint(calendars: &[&Self]) -> Option<Self> {
        let shifts: Vec<_> =
            calendars.iter().filter_map(|calendar| calendar.shifts.as_ref()).collect();
        let period = shifts.iter().map(|shifts| shifts.period).reduce(num_integer::lcm);
        let open = period.map(|period| (period, shared_stretches(&shifts, period)));
        if open.as_ref().is_some_and(|(_, open)| open.is_empty()) {
            return None;
        }
        Self::new(open, calendars.iter().flat_map(|calendar| calendar.downtime.clone()).collect())
    }
}

fn shifts_of(calendar: Option<&Calendar>) -> Option<(Tick, Vec<Stretch>)> {
    calendar?.shifts.as_ref().map(Shifts::definition)
}

fn shared_stretches(all: &[&Shifts], period: Tick) -> Vec<Stretch> {
    let (mut shared, mut time) = (Vec::new(), 0);
    while time < period {
        let stretches = all.iter().map(|shifts| shifts.stretch_from(time));
        let (begin, end) =
            stretches.fold((time, period), |(begin, end), it| (begin.max(it.0), end.min(it.1)));
        shared.extend((begin < end).then_some((begin, end)));
        time = begin.max(end);
    }
    shared
}
