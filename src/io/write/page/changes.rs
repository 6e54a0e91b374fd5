//! The report's news since the warm start.

use crate::io::write::Export;
use crate::io::write::markup::{Escaped, put};
use crate::io::write::measure::Measure;
use crate::io::write::news::{self, Marks, Slip};
use crate::sort::Sort;
use crate::{Result, Schedule};

/// A longer list is better read in the workbook.
const MOST_ROWS: usize = 200;

pub(super) fn write(html: &mut String, export: Export<'_>) -> Result<()> {
    let (schedule, slips) = (export.schedule, news::slips(export)?);
    let facts = news::facts(schedule, &slips);
    if facts.is_empty() {
        return Ok(());
    }
    html.push_str("\n<h2>What has changed</h2><dl>");
    facts
        .iter()
        .for_each(|(label, value)| put!(*html, "<dt>{label}</dt><dd>{}</dd>", Escaped(value)));
    html.push_str("</dl>");
    write_slips(html, schedule, &slips);
    write_operations(html, schedule);
    Ok(())
}

fn write_slips(html: &mut String, schedule: Schedule<'_>, slips: &[Slip<'_>]) {
    let (times, durations) =
        (Measure::of_times(schedule.instance()), Measure::of_durations(schedule.instance()));
    let rows = slips.iter().map(|slip| {
        format!(
            r##"<a href="#job{}">{}</a><td>{}<td>{}<td>{}<td>{} {}"##,
            slip.index,
            Escaped(slip.name),
            slip.due.map(|due| times.due(due)).unwrap_or_default(),
            times.promise(slip.promise.old),
            times.promise(slip.promise.new),
            durations.rough(slip.delay().abs()),
            if slip.delay() > 0.0 { "later" } else { "earlier" }
        )
    });
    let title = format!("Each {} that moved", news::kind(slips));
    write_folded(html, &title, "Order<th>Due<th>Before<th>Now<th>Change", rows);
}

fn write_operations(html: &mut String, schedule: Schedule<'_>) {
    let (instance, operations, marks) =
        (schedule.instance(), schedule.operations(), Marks::of(schedule));
    let (times, mut changes) = (Measure::of_times(instance), schedule.changes());
    changes.arrange_by(|one, other| {
        operations[one.operation].start.likely.total_cmp(&operations[other.operation].start.likely)
    });
    let rows = changes.iter().map(|change| {
        let (timed, (job, operation)) =
            (&operations[change.operation], instance.names(change.operation));
        format!(
            "{} · {}<td>{}<td>{}<td>{}<td>{}",
            Escaped(job),
            Escaped(&operation),
            Escaped(instance.machine_name(timed.machine).unwrap_or_default()),
            times.exact(timed.start.likely),
            change.old_start.map(|it| times.exact(it)).unwrap_or_default(),
            Escaped(marks.of_operation(change.operation).unwrap_or_default())
        )
    });
    write_folded(
        html,
        "Work that is new or moved, the soonest first",
        "Operation<th>Machine<th>Start<th>Start before<th>Change",
        rows,
    );
}

fn write_folded(
    html: &mut String,
    title: &str,
    header: &str,
    rows: impl ExactSizeIterator<Item = String>,
) {
    let count = rows.len();
    if count == 0 {
        return;
    }
    put!(*html, "<details><summary>{title}</summary><div class=\"wide\"><table><tr><th>{header}");
    rows.take(MOST_ROWS).for_each(|row| put!(*html, "\n<tr><td>{row}"));
    html.push_str("</table></div>");
    if count > MOST_ROWS {
        put!(*html, "<p>The workbook has {} more.</p>", count - MOST_ROWS);
    }
    html.push_str("</details>");
}
