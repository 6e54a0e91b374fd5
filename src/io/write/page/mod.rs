//! The HTML report: one file, which loads nothing and runs no script.

mod changes;
mod jobs;
mod loads;

use jobs::Jobs;

use super::chart::{Chart, Use, histogram};
use super::markup::{Escaped, put};
use super::measure::{Measure, percent};
use super::summary::{draws, facts};
use super::{Export, outlook};
use crate::{Result, Risk, Schedule};

const STYLE: &str = include_str!("page.css");
/// `page.css` has rules for each.
const ZOOMS: [u32; 3] = [1, 4, 16];

pub(super) fn write(export: Export<'_>, risk: &Risk) -> Result<String> {
    let (schedule, outlooks) = (export.schedule, outlook::of_jobs(export)?);
    let mut is_at_risk = vec![false; outlooks.len()];
    outlooks.iter().for_each(|job| is_at_risk[job.index] = job.is_at_risk);
    let (chart, jobs) =
        (Chart::new(export, Use::Page { is_at_risk })?, Jobs::new(export, &outlooks));
    let mut html = String::from(concat!(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">",
        r#"<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"#,
        r#"<meta name="viewport" content="width=device-width, initial-scale=1"><title>Schedule</title>"#
    ));
    put!(html, "<style>{}{STYLE}{}</style></head>\n<body>", Chart::style(), jobs.style());
    write_head(&mut html, export, risk, &jobs)?;
    changes::write(&mut html, export)?;
    jobs.write_at_risk(&mut html);
    loads::write(&mut html, schedule);
    write_chart(&mut html, &chart, &jobs);
    write_histogram(&mut html, schedule, risk)?;
    html.push_str("\n<h2>The plan in figures</h2><dl>");
    for (label, value) in facts(export)? {
        put!(html, "<dt>{label}</dt><dd>{}</dd>", Escaped(&value));
    }
    html.push_str("</dl>");
    jobs.write_all(&mut html);
    loads::write_work_lists(&mut html, schedule);
    Ok(html + "</body></html>\n")
}

fn write_head(html: &mut String, export: Export<'_>, risk: &Risk, jobs: &Jobs<'_>) -> Result<()> {
    let Export { schedule, confidence, .. } = export;
    for warning in schedule.solution.warnings() {
        put!(*html, "<p class=\"warning\"><b>Warning:</b> {}</p>\n", Escaped(&warning));
    }
    let (instance, times) = (schedule.instance(), Measure::of_times(schedule.instance()));
    put!(*html, "<h1>{}</h1><p>", jobs.headline());
    if instance.clock().is_some() {
        put!(*html, "The plan starts on {}. ", times.with_year().exact(instance.now));
    }
    put!(
        *html,
        r##"With {confidence}% confidence, all work is done by <b>{}</b>. Go to <a href="#chart">the chart</a> or <a href="#orders">all orders</a>.</p>"##,
        times.promise(risk.makespan_percentile(confidence)?)
    );
    Ok(())
}

/// The styles reach the chart from the zoom's buttons and the jobs' cards, as their sibling.
fn write_chart(html: &mut String, chart: &Chart<'_>, jobs: &Jobs<'_>) {
    html.push_str("\n<h2 id=\"chart\">Gantt chart</h2><p>Click an order to see its route, and point at an operation for its details. A bar is the planned time. Thin bars above and below it are the times if everything takes its low or its high time. Where the whole shop is closed, time is folded into a grey band.</p>");
    jobs.write_index(html);
    jobs.write_cards(html);
    html.push_str("Zoom: ");
    for zoom in ZOOMS {
        let checked = if zoom == 1 { " checked" } else { "" };
        put!(
            *html,
            r#"<input type="radio" name="zoom" id="zoom{zoom}"{checked}><label for="zoom{zoom}">{zoom}×</label>"#
        );
    }
    *html += &chart.embedded(&ZOOMS);
}

fn write_histogram(html: &mut String, schedule: Schedule<'_>, risk: &Risk) -> Result<()> {
    let (likely, runs) = (schedule.makespan().likely, risk.makespans());
    let met =
        runs.iter().filter(|&&makespan| makespan <= likely).count() as f64 / runs.len() as f64;
    put!(
        *html,
        "\n<h2>When will it be done?</h2><p>The likely makespan is met in {} of the simulated runs. \
         The runs use {}; the more that delays have a common cause, the wider the outcomes spread.</p>{}",
        percent(met),
        draws(schedule, risk.simulation()),
        histogram::draw(schedule, risk)?
    );
    Ok(())
}
