//! From the bookings of a history to observations: one for all the rows of an order's operation.

use std::collections::{HashMap, HashSet};

use super::candidate::Candidate;
use super::choice::check_chosen_columns;
use super::faults::Faults;
use super::log_rows::{LeftOut, Row, RowReader};
use super::survey;
use super::times::Times;
use super::worked::Hours;
use crate::io::read::layout::Layout;
use crate::io::read::table::{Kind, Role, Sheet, Table};
use crate::io::read::{ReadOptions, ReadSummary};
use crate::learn::Observation;
use crate::model::{CalendarInput, limits};
use crate::sort::Sort;
use crate::text::counted;
use crate::{Activity, Error, History, Instance, LearnedRoutings, Result, Work};

/// A length is a system's default if this many whole runs of this many operations have it, and it
/// is this many times as common as all but the commonest few others.
const DEFAULT_LENGTH: (usize, usize, usize) = (20, 3, 8);
const COMMONEST: usize = 3;
/// If this share of the split runs has one quantity in all rows, that is the order's.
const REPEATED: f64 = 0.9;

/// All the rows of one activity of an order's operation, or of one repair.
struct Total {
    first: Row,
    rows: usize,
    duration: f64,
    pieces: f64,
}

/// Without routings there is no plant, and the summary gets what was learned.
pub(super) fn alone(
    sheet: &Sheet<'_>,
    options: &mut ReadOptions,
    summary: &mut ReadSummary,
    faults: &mut Faults,
) -> Result<Instance> {
    options.tables.push((sheet.name.clone(), Some(Kind::History)));
    let table = Candidate::new(sheet, options).into_table(false, options, summary)?;
    let tables = [table.ok_or_else(|| Error::format("the history has no rows"))?];
    check_chosen_columns(&[&tables[0].header], options)?;
    let times = survey::times(&tables, options, summary, faults)?;
    let history = read(&[&tables[0]], times, &|_| None, options, summary)?;
    warn_of_absurd(&history, summary);
    summary.routings = Some(Box::new(LearnedRoutings::new(&history, Vec::new(), times.held.name)?));
    summary.layout = Layout::Plant;
    Ok(Instance::new())
}

/// `calendar` gives that of a machine by its name.
pub(super) fn read(
    tables: &[&Table<'_>],
    times: Times,
    calendar: &dyn Fn(&str) -> Option<CalendarInput>,
    options: &ReadOptions,
    summary: &mut ReadSummary,
) -> Result<History> {
    let count = tables.iter().map(|table| table.records().len()).sum();
    limits::check(count, limits::BOOKINGS, "rows of history")?;
    let (mut reader, mut rows, mut own) = (RowReader::new(summary), Vec::new(), times);
    for table in tables {
        own = survey::of_history(Times { clock: own.clock, ..times }, table, options)?;
        for record in table.records() {
            rows.extend(reader.row(record, own)?);
        }
    }
    let RowReader { names, mut left_out, .. } = reader;
    let name = |number: u32| names.entries()[number as usize].0.as_str();
    rows.sort_unstable_by(|one, other| one.partial_cmp(other).unwrap_or(std::cmp::Ordering::Equal));
    let all = rows.len();
    rows.dedup_by(|one, other| one == other && one.span.is_some());
    left_out.add("that repeat another", all - rows.len(), String::new);

    let hours_of =
        |machine| Hours::new(&calendar(name(machine)).unwrap_or_default(), times.held.seconds);
    let says_lot = tables
        .iter()
        .filter_map(|it| it.records().next())
        .all(|it| it.get(Role::Quantity).says("order lot batch planned"));
    let mut totals =
        totals(&rows, says_lot || is_quantity_repeated(&rows), hours_of, &mut left_out);
    drop(rows);
    leave_out_defaults(&mut totals, &mut left_out);
    complete_quantities(&mut totals, &mut left_out);
    put_oldest_first(&mut totals);
    let mut history = History::new();
    for Total { first: Row { activity, names, span, .. }, duration, pieces, .. } in totals {
        let [order, product, operation, machine, _] = names.map(name);
        let quantity = Some(pieces).filter(|&it| it > 0.0);
        let work = Work { product, operation, machine, quantity, standard: None };
        let week = span
            .filter(|_| own.clock.is_some())
            .map(|it| (it.0 / (7.0 * times.day())).floor() as i32);
        history.observe(Observation { activity, order, work, duration, week })?;
    }
    tell(&history, count, left_out, summary).map(|()| history)
}

fn tell(
    history: &History,
    rows: usize,
    left_out: LeftOut,
    summary: &mut ReadSummary,
) -> Result<()> {
    let counts =
        [(Activity::Run, "run"), (Activity::Setup, "setup"), (Activity::Breakdown, "breakdown")];
    let [runs, setups, breakdowns] =
        counts.map(|(activity, noun)| counted(history.count(activity), noun));
    let left_out = left_out.text(rows);
    if history.count(Activity::Run) == 0 {
        let cause = left_out.map(|text| format!(": {text}")).unwrap_or_default();
        return Err(Error::format(format!("the history has no run to learn from{cause}")));
    }
    left_out.into_iter().for_each(|text| summary.warn(text));
    summary.note(format!("the history has {runs}, {setups} and {breakdowns}"));
    Ok(())
}

/// This fits the model, so the standards come before it.
pub(super) fn warn_of_absurd(history: &History, summary: &mut ReadSummary) {
    if history.absurd() > 0 {
        let count = counted(history.absurd(), "time");
        summary.warn(format!(
            "the history has {count} too far from all others to be believed, which were left out"
        ));
    }
}

fn is_quantity_repeated(rows: &[Row]) -> bool {
    let split = rows.chunk_by(belong_together).filter(|rows| {
        rows.len() > 1 && rows[0].names[0] > 0 && rows.iter().any(|it| it.quantity > 0.0)
    });
    let alike = split.clone().filter(|rows| rows.iter().all(|it| it.quantity == rows[0].quantity));
    alike.count() as f64 > REPEATED * split.count() as f64
}

fn belong_together(one: &Row, other: &Row) -> bool {
    (one.activity, one.names) == (other.activity, other.names)
}

/// Rows without an order are one only where the next goes on from the last. With `is_lot`, the
/// column of quantities is the order's, and is not added up.
fn totals(
    rows: &[Row],
    is_lot: bool,
    hours_of: impl Fn(u32) -> Hours,
    left_out: &mut LeftOut,
) -> Vec<Total> {
    let (mut machines, mut totals) = (HashMap::new(), Vec::new());
    // Repairs sort last, and must be known before the runs that they fell into.
    for group in rows.chunk_by(belong_together).rev() {
        let Row { activity, names: [order, _, _, machine, _], .. } = group[0];
        let hours = machines.entry(machine).or_insert_with(|| hours_of(machine));
        let (mut reached, first) = (f64::MIN, totals.len());
        for row in group {
            let goes_on = order > 0
                || row.span.is_some_and(|it| reached > f64::MIN && hours.goes_on(reached, it.0));
            if totals.len() == first || !goes_on {
                totals.push(Total { first: *row, rows: 0, duration: 0.0, pieces: 0.0 });
            }
            let Some(total) = totals.last_mut() else { continue };
            // Two people may have booked the same hours.
            let span = row.span.map(|(start, end)| (start.max(reached), end.max(reached)));
            let worked = span.map(|(start, end)| hours.worked(start, end));
            total.duration += row.length.or(worked).unwrap_or_default();
            total.rows += 1;
            total.pieces += if row.done > 0.0 || is_lot { row.done } else { row.quantity };
            total.first.quantity = total.first.quantity.max(row.quantity);
            reached = span.map_or(reached, |it| it.1);
            hours.repairs.extend(span.filter(|_| activity == Activity::Breakdown && machine > 0));
        }
    }
    for total in totals.iter_mut().filter(|it| it.pieces == 0.0) {
        total.pieces = total.first.quantity;
    }
    let is_possible = |it: f64| it > 0.0 && it <= limits::MAGNITUDE;
    keep(&mut totals, left_out, "without a length", |it| is_possible(it.duration));
    keep(&mut totals, left_out, "with an absurd quantity", |it| {
        it.pieces == 0.0 || is_possible(it.pieces)
    });
    totals
}

fn keep(
    totals: &mut Vec<Total>,
    left_out: &mut LeftOut,
    cause: &'static str,
    is_kept: impl Fn(&Total) -> bool,
) {
    left_out.add(
        cause,
        totals.iter().filter(|it| !is_kept(it)).map(|it| it.rows).sum(),
        String::new,
    );
    totals.retain(is_kept);
}

fn leave_out_defaults(totals: &mut Vec<Total>, left_out: &mut LeftOut) {
    let length = |it: &Total| {
        (it.rows == 1 && it.first.activity == Activity::Run).then(|| (it.duration as f32).to_bits())
    };
    let mut lengths = HashMap::<_, (usize, HashSet<u32>)>::new();
    for (length, total) in totals.iter().filter_map(|it| Some((length(it)?, it))) {
        let (count, operations) = lengths.entry(length).or_default();
        *count += 1;
        operations.insert(total.first.names[2]);
    }
    let mut counts: Vec<_> = lengths.values().map(|it| it.0).collect();
    counts.sort_unstable();
    let Some(usual) = counts.iter().rev().nth(COMMONEST) else { return };
    let (runs, operations, times) = DEFAULT_LENGTH;
    lengths.retain(|_, it| it.0 >= runs.max(times * usual) && it.1.len() >= operations);
    keep(totals, left_out, "with one default length", |it| {
        length(it).is_none_or(|it| !lengths.contains_key(&it))
    });
}

/// A run without a quantity has the greatest of its order. If none has one, its time says nothing
/// beside the others of its operation.
fn complete_quantities(totals: &mut Vec<Total>, left_out: &mut LeftOut) {
    let (mut of_orders, mut counted) = (HashMap::new(), HashSet::new());
    for total in totals.iter().filter(|it| it.pieces > 0.0) {
        let [order, _, operation, ..] = total.first.names;
        let most: &mut f64 = of_orders.entry(order).or_default();
        *most = if order > 0 { most.max(total.pieces) } else { 0.0 };
        counted.insert(operation);
    }
    for total in totals.iter_mut().filter(|it| it.pieces == 0.0) {
        total.pieces = of_orders.get(&total.first.names[0]).copied().unwrap_or_default();
    }
    keep(totals, left_out, "without a quantity", |it| {
        it.pieces > 0.0
            || it.first.activity != Activity::Run
            || !counted.contains(&it.first.names[2])
    });
}

/// By when their orders began, or else as the names first stood in the table.
fn put_oldest_first(totals: &mut [Total]) {
    let start = |total: &Total| total.first.span.map_or(f64::MAX, |it| it.0);
    let mut starts = HashMap::new();
    for total in totals.iter().filter(|it| it.first.names[0] > 0) {
        let first = starts.entry(total.first.names[0]).or_insert(f64::MAX);
        *first = start(total).min(*first);
    }
    totals.reverse();
    totals.arrange_by_key(|it| {
        let order = it.first.names[0];
        let [first, own] = [*starts.get(&order).unwrap_or(&start(it)), start(it)];
        ((first * 1e6) as i64, order, (own * 1e6) as i64)
    });
}
