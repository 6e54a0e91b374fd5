//! The time in which machines and resources are closed: folded where the whole shop is, and
//! elsewhere grey.

use super::Chart;
use crate::io::write::markup::put;
use crate::model::{Calendar, Id, Shop};
use crate::{Schedule, TimedOperation};

/// Shared among the rows. Finer stretches could not be told apart anyway.
const MOST_STRETCHES: usize = 60_000;
const MOST_FOLDS: usize = 1_000;

/// When the calendar is closed between these times.
pub(super) fn closed_stretches<'a>(
    shop: &'a Shop,
    calendar: &'a Calendar,
    (first, last): (f64, f64),
) -> impl Iterator<Item = (f64, f64)> + 'a {
    let (mut time, last) = (shop.scale.ticks(first), shop.scale.ticks(last));
    let closed = std::iter::from_fn(move || {
        let from = Some(time).filter(|&time| time < last)?;
        let (opens, closes) = calendar.stretch_from(from);
        time = closes;
        Some((from, opens.min(last)))
    });
    closed
        .filter(|(from, to)| from < to)
        .map(|(from, to)| (shop.scale.value(from), shop.scale.value(to)))
}

/// When every machine with shifts is closed, and no other works in any scenario.
pub(super) fn of_whole_shop(
    schedule: Schedule<'_>,
    operations: &[TimedOperation],
    span: (f64, f64),
) -> Vec<(f64, f64)> {
    let (shop, plan) = (schedule.shop(), &schedule.ranked().plan);
    let has_shifts = |it: &&Calendar| it.period().is_some();
    let calendars = shop.used_machines().filter_map(|it| it.calendar.as_deref().filter(has_shifts));
    let mut closed = None;
    for calendar in calendars {
        let within = closed.unwrap_or(vec![span]).into_iter();
        let own = within.flat_map(|stretch| closed_stretches(shop, calendar, stretch));
        closed = Some(own.take(MOST_FOLDS + 1).collect());
    }
    let closed: Vec<_> = closed.filter(|it| it.len() <= MOST_FOLDS).unwrap_or_default();
    let unbound = shop.ids().filter(|&id| {
        shop.machines[plan.machine(shop, id)].calendar.as_deref().filter(has_shifts).is_none()
    });
    let spans = unbound.map(|id| &operations[id.index()]).flat_map(|timed| {
        timed.setup.map(|it| (it.start, it.end)).into_iter().chain([(timed.start, timed.end)])
    });
    let mut busy: Vec<_> =
        spans.flat_map(|(start, end)| start.parts().into_iter().zip(end.parts())).collect();
    busy.sort_unstable_by(|one, other| one.0.total_cmp(&other.0));
    let (mut busy, mut reached, mut idle) = (busy.into_iter().peekable(), f64::MIN, Vec::new());
    for (from, to) in closed {
        while let Some((start, end)) = busy.next_if(|it| it.0 < to) {
            idle.push((from.max(reached), start));
            reached = reached.max(end);
        }
        idle.push((from.max(reached), to));
    }
    idle.retain(|(from, to)| from < to);
    idle
}

impl Chart<'_> {
    pub(super) fn draw_closed_time(&self, svg: &mut String) {
        let (shop, whole) = (self.schedule.shop(), (self.axis.first, self.axis.last));
        let most = MOST_STRETCHES / self.rows.all.len().max(30);
        for (index, row) in self.rows.all.iter().enumerate() {
            let Some(calendar) = row.calendar else { continue };
            let mut closed: Vec<_> =
                closed_stretches(shop, calendar, whole).take(most + 1).collect();
            let mut style = "";
            if closed.len() > most {
                (closed, style) = (vec![whole], r#" style="opacity:.15""#);
            }
            for (from, to) in closed.into_iter().filter(|it| !self.axis.is_folded(it.0, it.1)) {
                let (x, width, top) =
                    (self.axis.at(from), self.axis.length(from, to), self.top_of(index));
                put!(
                    *svg,
                    r#"<rect class="closed"{style} x="{x}" y="{top}" width="{width}" height="{}"/>"#,
                    self.row_height
                );
            }
        }
        for &(from, to) in &self.axis.folds {
            let (x, width, top) = (self.axis.at(from), self.axis.length(from, to), self.head);
            put!(
                *svg,
                r#"<rect class="fold" x="{x}" y="{top}" width="{width}" height="{}"><title>closed {}</title></rect>"#,
                self.bottom() - top,
                self.times.stretch(from, to)
            );
        }
    }
}
