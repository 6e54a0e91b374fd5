//! The plan as a workbook: its summary, the orders, the work lists, the loads, and the progress to
//! report.

mod lists;
mod progress;
mod table;

use lists::Lists;
use rust_xlsxwriter::{
    ConditionalFormat2ColorScale, ConditionalFormatType, Format, FormatAlign, Workbook, Worksheet,
};
use table::{ALERT_COLOUR, HEADER_ROW, Table, Value, Written, duration_title};

use super::loads::Profile;
use super::news::{self, Slip};
use super::outlook::{self, Outlook};
use super::{Export, summary};
use crate::io::saved::{ORDER_HEADER, PLANNED_END_HEADER, promise_header};
use crate::model::limits;
use crate::text::printable;
use crate::{Error, Result, Risk, Schedule};

/// A larger workbook could not be read back.
const MOST_ROWS: usize = 400_000;
/// Of the summary's second column, in letters.
const SUMMARY_WIDTH: usize = 120;
const HOW_TO: &str = "Change the yellow cells of the work lists and save this file. `fuzzyshop evaluate` then works out the new times, and `fuzzyshop solve --warm-start` plans on from it. `--progress` takes the sheet Progress back, once you have corrected it. No other cell changes the plan.";

pub(super) fn write(export: Export<'_>, risk: &Risk) -> Result<Vec<u8>> {
    let Export { schedule, confidence, .. } = export;
    let (instance, lists) = (schedule.instance(), Lists::of(schedule));
    let rows = instance.jobs.len() + instance.operation_count() + lists.assignment_count();
    limits::check(rows, MOST_ROWS, "jobs, operations and needs in a workbook")?;
    let (jobs, ends) = (outlook::of_jobs(export)?, risk.end_percentiles(confidence)?);
    let slips = news::slips(export)?;
    let mut facts = news::facts(schedule, &slips);
    facts.extend(summary::answer(export, &jobs)?);
    facts.extend(summary::facts(export)?);
    facts.push(("To change it", HOW_TO.into()));
    let build = || {
        let mut workbook = Workbook::new();
        write_summary(workbook.add_worksheet(), &instance.warnings(), &facts)?;
        if !slips.is_empty() {
            write_slips(workbook.add_worksheet(), schedule, &slips)?;
        }
        write_orders(workbook.add_worksheet(), export, &jobs)?;
        lists.write_machines(workbook.add_worksheet(), &ends, confidence)?;
        if lists.assignment_count() > 0 {
            lists.write_resources(workbook.add_worksheet())?;
        }
        write_loads(workbook.add_worksheet(), schedule)?;
        progress::write(workbook.add_worksheet(), export)?;
        workbook.save_to_buffer()
    };
    build().map_err(|cause| Error::too_large(format!("the plan does not fit a workbook: {cause}")))
}

fn write_summary(sheet: &mut Worksheet, warnings: &[String], facts: &[(&str, String)]) -> Written {
    sheet
        .set_name("Summary")?
        .set_screen_gridlines(false)
        .set_landscape()
        .set_print_fit_to_pages(1, 0);
    sheet.set_column_width(0, 14)?.set_column_width(1, SUMMARY_WIDTH as f64)?;
    let plain = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let alert = plain.clone().set_font_color(ALERT_COLOUR);
    let warnings = warnings.iter().map(|text| ("Warning", text, &alert));
    let lines = warnings.chain(facts.iter().map(|(label, text)| (*label, text, &plain)));
    for (row, (label, text, format)) in (0..).zip(lines) {
        sheet.write_string_with_format(row, 0, label, &format.clone().set_bold())?;
        sheet.write_string_with_format(row, 1, printable(text), format)?;
    }
    Ok(())
}

fn write_slips(sheet: &mut Worksheet, schedule: Schedule<'_>, slips: &[Slip<'_>]) -> Written {
    let clock = schedule.instance().clock();
    let note = format!(
        "Orders whose {} has moved since the earlier plan. What matters most for a due date comes first.",
        news::kind(slips)
    );
    let titles = [ORDER_HEADER, "Change", "Due", "Before", "Now", &duration_title("By", clock)];
    let mut table = Table::new(sheet.set_name("Changes")?, &note, &titles, clock)?;
    for slip in slips {
        table.push([
            Value::Name(slip.name.into()),
            if slip.delay() > 0.0 {
                Value::Alert("slipped")
            } else {
                Value::Text("recovered".into())
            },
            slip.due.map_or(Value::Empty, Value::Due),
            Value::Promise(slip.promise.old),
            Value::Promise(slip.promise.new),
            Value::Duration(slip.delay().abs()),
        ])?;
    }
    table.finish().map(drop)
}

fn write_orders(sheet: &mut Worksheet, export: Export<'_>, jobs: &[Outlook<'_>]) -> Written {
    let (instance, confidence) = (export.schedule.instance(), export.confidence);
    let note = format!(
        "Orders with less than a {confidence}% chance of being on time come first. The columns from Work to Queueing add up to the mean time from release to end."
    );
    let promise = promise_header(confidence);
    let durations = ["Late on average", "Work", "Setups", "Waits", "Closed", "Queueing"]
        .map(|title| duration_title(title, instance.clock()));
    let longest = duration_title("For this long", instance.clock());
    let mut titles =
        vec![ORDER_HEADER, "Due", &promise, "Chance on time", "Risk", PLANNED_END_HEADER];
    titles.extend(durations.iter().map(String::as_str).chain(["Queues longest for", &longest]));
    let mut table = Table::new(sheet.set_name("Orders")?, &note, &titles, instance.clock())?;
    for job in jobs {
        let due = job.outcome.due;
        let dates = [
            Value::Name(job.name.into()),
            due.map_or(Value::Empty, Value::Due),
            job.promise.map_or(Value::Empty, Value::Promise),
            due.and(job.chance).map_or(Value::Empty, Value::Share),
            if job.is_at_risk { Value::Alert("at risk") } else { Value::Empty },
            Value::Time(job.outcome.completion.likely),
            due.map_or(Value::Empty, |_| Value::Duration(job.tardiness)),
        ];
        let queue = job.lead_time.longest_queue.into_iter().flat_map(|(queue, time)| {
            [Value::Name(queue.name(instance).into()), Value::Duration(time)]
        });
        table.push(
            dates.into_iter().chain(job.lead_time.parts().map(Value::Duration)).chain(queue),
        )?;
    }
    table.finish().map(drop)
}

fn write_loads(sheet: &mut Worksheet, schedule: Schedule<'_>) -> Written {
    let (profile, clock) = (Profile::of(schedule), schedule.instance().clock());
    let note = format!(
        "The share of open time that work and setups take as planned, in all and by {}. An empty cell is closed.",
        profile.period
    );
    let [work, setups] = ["Work", "Setups"].map(|title| duration_title(title, clock));
    let mut titles = vec!["Name", "Kind", &work, &setups, "Whole plan"];
    let first_share = titles.len() as u16 - 1;
    titles.extend(profile.labels.iter().map(String::as_str));
    let mut table = Table::new(sheet.set_name("Loads")?, &note, &titles, clock)?;
    for (load, cells) in &profile.rows {
        let sums = [
            Value::Name(load.name.into()),
            Value::Text(if load.is_resource { "resource" } else { "machine" }.into()),
            Value::Duration(load.work.likely),
            Value::Duration(load.setups.likely),
            Value::Share(load.utilization),
        ];
        let shares = cells.iter().map(|cell| cell.share().map_or(Value::Empty, Value::Share));
        table.push(sums.into_iter().chain(shares))?;
    }
    let heat = ConditionalFormat2ColorScale::new()
        .set_minimum(ConditionalFormatType::Number, 0.3)
        .set_maximum(ConditionalFormatType::Number, 1)
        .set_minimum_color(0xFF_FF_FF)
        .set_maximum_color(0x7F_B2_E0);
    let (first, last) = (HEADER_ROW + 1, table.row.max(HEADER_ROW + 1));
    table
        .finish()?
        .add_conditional_format(first, first_share, last, titles.len() as u16 - 1, &heat)
        .map(drop)
}
