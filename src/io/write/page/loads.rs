//! The report's machines and resources: their loads by day, and the resources' work lists.

use crate::Schedule;
use crate::io::write::loads::{Load, Occupancy, Profile};
use crate::io::write::markup::{Escaped, put};
use crate::io::write::measure::{Measure, percent};
use crate::io::write::news::Marks;

pub(super) fn write(html: &mut String, schedule: Schedule<'_>) {
    let (profile, durations) = (Profile::of(schedule), Measure::of_durations(schedule.instance()));
    let (machines, resources) = profile.rows.split_at(schedule.instance().machines.len());
    put!(
        *html,
        "\n<h2>Load by {}</h2><p>The share of open time that work and setups take as planned. For the whole plan, it is the open time until the last order is done.</p>",
        profile.period
    );
    write_table(html, "Machine", &profile.labels, machines, durations);
    if !resources.is_empty() {
        html.push_str("<details><summary>Workers and tools</summary>");
        write_table(html, "Resource", &profile.labels, resources, durations);
        html.push_str("</details>");
    }
}

fn write_table(
    html: &mut String,
    kind: &str,
    labels: &[String],
    rows: &[(Load<'_>, Vec<Occupancy>)],
    durations: Measure,
) {
    put!(
        *html,
        "<div class=\"wide\"><table class=\"loads\"><tr><th>{kind}<th>Work<th>Setups<th>Whole plan"
    );
    labels.iter().for_each(|label| put!(*html, "<th>{label}"));
    for (load, cells) in rows {
        put!(*html, "</tr>\n<tr><td>{}", Escaped(load.name));
        for time in [load.work, load.setups] {
            put!(
                *html,
                r#"<td title="{}">{}"#,
                durations.triple(time),
                durations.exact(time.likely)
            );
        }
        put!(*html, "<td>{}", percent(load.utilization));
        for cell in cells {
            let Some(share) = cell.share() else {
                html.push_str(r#"<td class="shut">closed"#);
                continue;
            };
            let [busy, open] = [cell.busy, cell.open].map(|time| durations.exact(time));
            let label = if share > 0.0 { format!("{:.0}%", 100.0 * share) } else { String::new() };
            put!(
                *html,
                r#"<td class="heat" style="--share:{share:.2}" title="{busy} of {open}">{label}"#
            );
        }
    }
    html.push_str("</tr></table></div>");
}

pub(super) fn write_work_lists(html: &mut String, schedule: Schedule<'_>) {
    let (instance, resources, marks) =
        (schedule.instance(), schedule.resources(), Marks::of(schedule));
    for (load, name) in
        resources.iter().zip(instance.resources.names()).filter(|it| !it.0.operations.is_empty())
    {
        put!(*html, "\n<details><summary>Work list of {}</summary><ol>", Escaped(name));
        for &number in &load.operations {
            let (job, operation) = instance.names(number);
            put!(*html, "<li>{} · {}", Escaped(job), Escaped(&operation));
            if let Some(words) = marks.of_operation(number).filter(|it| !it.is_empty()) {
                put!(*html, " <b>{}</b>", Escaped(words));
            }
        }
        html.push_str("</ol></details>");
    }
}
