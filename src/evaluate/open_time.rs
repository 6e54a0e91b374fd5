//! Calendars, for each kind of lanes.

use crate::model::Calendar;
use crate::time::{DRAWS, Lanes, NARROW_TICKS, Narrow, Tick, Ticks, Wide};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span<L> {
    pub start: L,
    pub end: L,
}

pub(crate) trait OpenTime: Lanes {
    /// When `work` runs, from `ready` on. Zero work ignores the calendar.
    fn fit(calendar: &Calendar, ready: Self, work: Self, can_pause: bool) -> Span<Self>;
}

impl OpenTime for Tick {
    #[inline(always)]
    fn fit(calendar: &Calendar, ready: Self, work: Self, can_pause: bool) -> Span<Self> {
        let (start, end) =
            if work > 0 { calendar.run(ready, work, can_pause) } else { (ready, ready) };
        Span { start, end }
    }
}

impl<const N: usize> OpenTime for Ticks<N> {
    #[inline(always)]
    fn fit(calendar: &Calendar, ready: Self, work: Self, can_pause: bool) -> Span<Self> {
        // So many lanes outweigh a call, and copies of their loop would slow the build.
        if N == DRAWS {
            fit_apart(calendar, ready, work, can_pause)
        } else {
            fit_each(calendar, ready, work, can_pause)
        }
    }
}

#[inline(always)]
fn fit_each<const N: usize>(
    calendar: &Calendar,
    ready: Ticks<N>,
    work: Ticks<N>,
    can_pause: bool,
) -> Span<Ticks<N>> {
    let mut all = Span { start: ready, end: ready };
    for lane in 0..N {
        let Span { start, end } = Tick::fit(calendar, ready.0[lane], work.0[lane], can_pause);
        (all.start.0[lane], all.end.0[lane]) = (start, end);
    }
    all
}

#[inline(never)]
fn fit_apart<const N: usize>(
    calendar: &Calendar,
    ready: Ticks<N>,
    work: Ticks<N>,
    can_pause: bool,
) -> Span<Ticks<N>> {
    fit_each(calendar, ready, work, can_pause)
}

/// Drawn times count from now.
impl OpenTime for Wide {
    #[inline(never)]
    fn fit(calendar: &Calendar, ready: Self, work: Self, can_pause: bool) -> Span<Self> {
        let origin = Ticks::crisp(calendar.gaps.origin);
        let span = Ticks::fit(calendar, Ticks(ready.0) + origin, Ticks(work.0), can_pause);
        let from_now = |time: Ticks<DRAWS>| Self::from_fn(|lane| (time - origin).lane(lane));
        Span { start: from_now(span.start), end: from_now(span.end) }
    }
}

/// No search asks for a drawn start, so it is left at `ready`.
impl OpenTime for Narrow {
    #[inline(always)]
    fn fit(calendar: &Calendar, ready: Self, work: Self, can_pause: bool) -> Span<Self> {
        let end = calendar.gaps.end(
            ready,
            work,
            can_pause,
            #[inline(always)]
            || far_end(calendar, ready, work, can_pause),
        );
        let end = Self::each(|lane| if work.0[lane] > 0 { end.0[lane] } else { ready.0[lane] });
        Span { start: ready, end }
    }
}

#[cold]
fn far_end(calendar: &Calendar, ready: Narrow, work: Narrow, can_pause: bool) -> Narrow {
    let [ready, work] = [ready, work].map(|time| Wide::from_fn(|lane| time.lane(lane)));
    let end = Wide::fit(calendar, ready, work, can_pause).end;
    Narrow::from_fn(|lane| end.lane(lane).min(2 * NARROW_TICKS))
}
