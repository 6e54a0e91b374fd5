//! The sheet Progress: where the work should stand at the next replan, for a planner to correct. The
//! reader of a plant's tables takes it back.

use rust_xlsxwriter::Worksheet;

use super::table::{Table, Value, Written};
use crate::io::write::Export;
use crate::io::write::crews::Crews;
use crate::io::write::periods::DAY;
use crate::model::{Calendar, OperationId};
use crate::sort::Sort;
use crate::text::natural_order;
use crate::{During, Instance, Schedule, TimedOperation};

/// Without dates, the sheet stands at this share of the plan.
const SHARE_OF_PLAN: f64 = 0.25;
/// The next working day is looked for among so many.
const MOST_DAYS: u32 = 30;

/// One step as the plan has it at that time.
struct Row {
    number: usize,
    /// The machine's id, and when the step was taken up there.
    place: Option<(u32, f64)>,
    end: Option<f64>,
    status: &'static str,
    /// The likely time of its run that is to do, unless it is finished.
    left: Option<f64>,
}

pub(super) fn write(sheet: &mut Worksheet, export: Export<'_>) -> Written {
    let (schedule, instance) = (export.schedule, export.schedule.instance());
    let at = export.progress_at.unwrap_or_else(|| next_replan(schedule));
    let (clock, crews) = (instance.clock(), Crews::of(schedule));
    let operations = schedule.operations();
    let mut rows: Vec<_> = operations
        .iter()
        .enumerate()
        .filter_map(|(number, timed)| row(schedule, number, timed, at))
        .collect();
    rows.arrange_by_key(|row| (natural_order(instance.names(row.number).0), row.number));
    let shown = clock.and_then(|clock| clock.date(at).ok()).unwrap_or_else(|| at.to_string());
    let note = format!(
        "As planned for {shown}, not as reported. Correct it, delete what has not begun, and hand it back with --progress. A step with an end and nothing left is finished."
    );
    // Another unit than the plant's own would change what its times are held in.
    let time_left =
        clock.map_or("Remaining time".into(), |it| format!("Remaining ({}s)", it.unit().name()));
    let titles = [
        "Order",
        "Operation",
        "Machine",
        "Start",
        "End",
        "Status",
        "Quantity left",
        "Scrap",
        &time_left,
        "Worker",
    ];
    let mut table = Table::new(sheet.set_name("Progress")?, &note, &titles, clock)?;
    (2..titles.len()).for_each(|column| table.mark_editable(column));
    for Row { number, place, end, status, left } in rows {
        let ((job, name), lot) = (instance.names(number), instance.lots.get(number));
        let machine = place.map(|it| it.0);
        let whole = whole_run(instance, number, machine.unwrap_or(operations[number].machine));
        let pieces = lot
            .zip(left)
            .filter(|_| whole > 0.0)
            .map(|(lot, left)| (lot.pieces * left / whole - 1e-6).ceil());
        let is_held = |during: During| match status {
            "running" => during.covers_run(),
            "setup" => during.covers_setup(),
            _ => false,
        };
        let planned = crews.named(number).filter(|it| is_held(it.1.during)).map(|it| it.0);
        let reported = instance.operations[number]
            .reported_resources()
            .iter()
            .map(|&it| &*instance.resources.names()[it]);
        let crew: Vec<_> = if status == "setup" && place.is_some_and(|it| it.1 < instance.now()) {
            reported.collect()
        } else {
            planned.collect()
        };
        let number_or_blank = |value: Option<f64>| value.map_or(Value::Blank, Value::Number);
        table.push([
            Value::Name(job.into()),
            Value::Name(name),
            machine
                .and_then(|it| instance.machine_name(it))
                .map_or(Value::Blank, |it| Value::Name(it.into())),
            place.map_or(Value::NoTime, |it| Value::Time(it.1)),
            end.map_or(Value::NoTime, Value::Time),
            // The other cells tell what runs and what is finished, so that one change is enough.
            if status == "running" { Value::Blank } else { Value::Text(status.into()) },
            number_or_blank(pieces),
            number_or_blank(lot.map(|it| it.scrap).filter(|&scrap| scrap > 0.0)),
            number_or_blank(left.filter(|_| pieces.is_none() && status != "setup")),
            Value::Text(crew.join("; ").into()),
        ])?;
    }
    table.finish().map(drop)
}

/// The same time on the next day on which a machine works.
fn next_replan(schedule: Schedule<'_>) -> f64 {
    let (instance, now) = (schedule.instance(), schedule.instance().now());
    let Some(clock) = instance.clock() else {
        return now + SHARE_OF_PLAN * (schedule.makespan().likely - now).max(0.0);
    };
    let day = DAY / clock.unit().seconds();
    let is_worked = |&time: &f64| {
        let midnight = clock.date_at(time).map_or(time, |date| clock.time_at(date.start_of_day()));
        instance.machine_ids().iter().any(|&it| instance.open_time(it, time, midnight + day) > 0.0)
    };
    (1..=MOST_DAYS)
        .map(|days| clock.really(clock.on_the_wall(now) + f64::from(days) * day))
        .find(is_worked)
        .unwrap_or(now + day)
}

fn whole_run(instance: &Instance, number: usize, machine: u32) -> f64 {
    instance.operations[number]
        .mode_on(instance.machines.find(machine).unwrap_or(0))
        .duration
        .likely
}

/// `None` for work that nobody has touched by then.
fn row(schedule: Schedule<'_>, number: usize, timed: &TimedOperation, at: f64) -> Option<Row> {
    let (instance, shop, plan) = (schedule.instance(), schedule.shop(), &schedule.ranked().plan);
    let (id, input) = (OperationId::from(number), &instance.operations[number]);
    let taken_up = timed.setup.map_or(timed.start, |setup| setup.start).likely;
    let row =
        Row { number, place: Some((timed.machine, taken_up)), end: None, status: "", left: None };
    let work = shop.mode(plan.modes[id]).duration.likely();
    if timed.end.likely <= at {
        Some(Row { end: Some(timed.end.likely), ..row })
    } else if timed.start.likely < at || input.progress.is_some() {
        let calendar = shop.calendars(plan.modes[id], plan.crew(shop, id))[1];
        let end = schedule.timing().line.end[id].likely();
        let left = Calendar::open_time(calendar, shop.scale.ticks(at), end).clamp(1, work.max(1));
        Some(Row { status: "running", left: Some(shop.scale.value(left)), ..row })
    } else if taken_up < at {
        Some(Row { status: "setup", left: Some(shop.scale.value(work)), ..row })
    } else {
        let place = instance.interruption(number)?.place;
        let whole = whole_run(instance, number, place.map_or(timed.machine, |it| it.0));
        Some(Row { place, status: "paused", left: Some(whole * input.left()), ..row })
    }
}
