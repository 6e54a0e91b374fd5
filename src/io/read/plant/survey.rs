//! Settles for all tables together the unit of time, the order of day and month, and the clock.

use jiff::civil::Time;
use jiff::{ToSpan, ZonedDateTime};

use super::faults::Faults;
use super::offsets;
use super::times::{Times, amount, bare_number, date_in, is_blank};
use crate::io::read::table::dates::{self, DateOrder, Stamp};
use crate::io::read::table::durations::Measure;
use crate::io::read::table::{Cell, Content, Entry, Kind, Role, Table};
use crate::io::read::{ReadOptions, ReadSummary};
use crate::text::{listed, quoted};
use crate::{Clock, Error, Result, Unit};

/// What the cells of some columns say about their units.
#[derive(Default)]
struct Units {
    stated: Vec<Measure>,
    /// The columns with numbers that state none.
    bare: Vec<String>,
}

pub(super) fn times(
    tables: &[Table<'_>],
    options: &ReadOptions,
    summary: &mut ReadSummary,
    faults: &mut Faults,
) -> Result<Times> {
    // The past decides neither the clock nor the unit of the plan.
    let has_history = tables.iter().any(|table| table.header.kind == Kind::History);
    let tables: &[_] = &Vec::from_iter(tables.iter().filter(|it| it.header.kind != Kind::History));
    let columns = |content| tables.iter().flat_map(move |table| table.columns(content));
    let moments = || columns(Content::Moment).flatten();
    let order = options.date_order.or_else(|| date_order(moments(), options));
    let now = options.now.as_deref().unwrap_or_default();
    let given = dates::parse(now).map(|date| date.stamp(order)).transpose();
    let given = given.map_err(|cause| Error::format(format!("now, {}, {cause}", quoted(now))))?;
    let first_date = moments().find(|&entry| date_in(entry, order, None).is_some());
    let start = match (given, first_date, now.parse::<f64>()) {
        (None, Some(date), Ok(number)) => {
            Some(Stamp::of_compact(number).or(Stamp::of_serial(number)).ok_or_else(|| {
                date.fault(format!("this is a date, so now must be one too, not {now}"))
            })?)
        }
        (None, Some(_), Err(_)) => Some(present_minute(options, summary)),
        (given, ..) => given,
    };
    let is_midnight = |entry: &Entry<'_>| matches!(entry.cell(), Cell::Date(it) if it.has_time && it.at.time() == Time::MIN);
    if let Some(entry) = moments().filter(|entry| entry.field.role == Role::Due).find(is_midnight) {
        summary.note(format!("{} shows 00:00, so it is due when that day begins; a date without a time is due when it ends", entry.place()));
    }
    let (mut lengths, mut points) = (Units::default(), Units::default());
    let is_work = |entry: &Entry<'_>| !matches!(entry.field.role, Role::Between | Role::Repair);
    columns(Content::Length).for_each(|column| lengths.add(column.filter(is_work), summary));
    let rates = tables.iter().filter_map(|it| it.records().next()?.get(Role::Rate).title()?.unit);
    let has_times = |it: &&Table<'_>| {
        it.header.kind == Kind::Routings && (it.has(Role::Duration) || it.has(Role::PieceTime))
    };
    for unit in rates.filter(|_| !tables.iter().any(has_times)) {
        lengths.stated.extend(Some(unit).filter(|unit| !lengths.stated.contains(unit)));
    }
    let has_shifts = |table: &Table<'_>| {
        matches!(table.header.kind, Kind::Shifts | Kind::Machines | Kind::Resources)
    };
    for column in tables
        .iter()
        .filter(|it| !has_shifts(it) && !it.has(Role::Date))
        .flat_map(|it| it.columns(Content::Moment))
    {
        let is_date = |entry: &Entry<'_>| date_in(*entry, order, start.map(|it| it.at)).is_some();
        let numbers = column.clone().filter(|entry| !is_date(entry));
        check_numbers(
            numbers.clone(),
            column.clone().any(|it| is_date(&it)),
            start.is_some(),
            summary,
            faults,
        );
        points.add(numbers, summary);
    }
    let works_in_shifts = tables.iter().any(|it| {
        has_shifts(it) && [Role::Start, Role::Hours, Role::Monday].iter().any(|&role| it.has(role))
    });
    if works_in_shifts && lengths.stated.contains(&Measure::DAY) {
        summary.warn("a duration of one day is taken as 24 hours of work, not as one day's shifts: give it in hours");
    }
    if works_in_shifts && start.is_none() {
        summary.note("there are no dates, so time 0 is the beginning of a Monday");
    }
    let (held, bare) = settle_units(
        &lengths,
        &points,
        works_in_shifts || start.is_some() || has_history,
        options,
        summary,
    );
    let mut times = Times { held, bare, order, clock: None, now: now.parse().unwrap_or(0.0) };
    if let Some(start) = start {
        let clock = clock_of_week(start, held, options)?;
        (times.clock, times.now) = (Some(clock), clock.time_with(start.at, start.offset));
        match options.time_zone {
            Some(zone) => summary.detail(&format!("dates in {}", zone.name())),
            None => offsets::check(moments(), (start, order), works_in_shifts, (summary, faults)),
        }
    }
    Ok(times)
}

/// The plant's times for a table of history, which may have dates of its own kind.
pub(super) fn of_history(plant: Times, table: &Table<'_>, options: &ReadOptions) -> Result<Times> {
    let moments = || table.columns(Content::Moment).flatten();
    let order = options.date_order.or_else(|| date_order(moments(), options)).or(plant.order);
    let first = || moments().find_map(|entry| date_in(entry, order, None)?.ok());
    let own = plant.clock.is_none().then(first).flatten();
    let own = own.map(|date| clock_of_week(date, plant.held, options)).transpose()?;
    let times = Times { order, clock: plant.clock.or(own), ..plant };
    check_day_counts(moments(), times, options).map(|()| times)
}

/// Dates that have lost their format in a spreadsheet would pass for minutes, and make every booking
/// over a thousand times too short.
fn check_day_counts<'a>(
    moments: impl Iterator<Item = Entry<'a>>,
    times: Times,
    options: &ReadOptions,
) -> Result<()> {
    let has_unit = |entry: &Entry<'_>| entry.title().is_some_and(|it| it.unit.is_some());
    let origin = times.clock.map(|clock| clock.origin);
    let mut bare = moments
        .filter(|entry| options.unit.is_none() && !has_unit(entry))
        .filter_map(|entry| Some((entry, bare_number(entry).filter(|&it| it != 0.0)?)))
        .filter(|&(entry, _)| date_in(entry, times.order, origin).is_none())
        .peekable();
    match bare.peek().copied() {
        Some((entry, first)) if bare.all(|it| Stamp::of_serial(it.1).is_some()) => Err(entry.fault(format!(
            "{first} looks like a spreadsheet's count of days: format the column as dates, or if it holds numbers put their unit into the header"
        ))),
        _ => Ok(()),
    }
}

/// It counts from the Monday on or before `date`.
fn clock_of_week(date: Stamp, unit: Measure, options: &ReadOptions) -> Result<Clock> {
    let zone = options.time_zone;
    let wall = zone.zip(date.offset).and_then(|(zone, offset)| zone.convert(date.at, offset));
    let day = wall.map_or(date.at, |it| it.0).date();
    let monday = day.saturating_sub(day.weekday().to_monday_zero_offset().days());
    Ok(Clock::from_date(monday.into(), unit.name.parse()?, zone))
}

/// A header such as "Due (DD/MM/YYYY)" tells, or else the first date that can be read in one way only.
fn date_order<'a>(
    mut moments: impl Iterator<Item = Entry<'a>>,
    options: &ReadOptions,
) -> Option<DateOrder> {
    let of_header = |entry: Entry<'_>| match ["dd", "mm", "yy yyyy"]
        .map(|word| entry.title()?.position(word))
    {
        [Some(day), Some(month), Some(year)] if year > day => {
            Some(if day < month { DateOrder::DayFirst } else { DateOrder::MonthFirst })
        }
        _ => None,
    };
    let of_text = |text: &str| dates::parse(text)?.evidence();
    moments
        .find_map(|entry| {
            if let Cell::Text(text) = entry.cell() {
                of_header(entry).or(of_text(text))
            } else {
                None
            }
        })
        .or(of_text(options.now.as_deref()?))
}

fn present_minute(options: &ReadOptions, summary: &mut ReadSummary) -> Stamp {
    let now = ZonedDateTime::now();
    let now =
        options.time_zone.map_or(now.datetime(), |it| it.rules().to_datetime(now.timestamp()));
    let at = now.date().at(now.hour(), now.minute(), 0, 0);
    summary.warn(format!(
        "the plan starts at the present minute, {}; for another time, and for a plan that can be repeated, give the option `now`",
        at.strftime("%Y-%m-%d %H:%M")
    ));
    Stamp { at, has_time: true, offset: None }
}

/// Looks at the plain numbers in a column of points in time.
fn check_numbers<'a>(
    entries: impl Iterator<Item = Entry<'a>>,
    has_dates: bool,
    is_dated: bool,
    summary: &mut ReadSummary,
    faults: &mut Faults,
) {
    let mut numbers = entries.filter_map(|entry| Some((entry, entry.optional_number().ok()??)));
    let Some((entry, number)) = numbers.find(|&(_, number)| number != 0.0) else { return };
    let column = entry.column_place();
    if has_dates {
        faults.add(entry.fault(format!("{number} is not a date, as others in this column are")));
    } else if is_dated {
        summary.warn(format!(
            "{column} holds numbers among a plant's dates, so they are counted from now"
        ));
    } else if Stamp::of_compact(number)
        .or(Stamp::of_serial(number).filter(|_| entry.says("date")))
        .is_some()
    {
        summary.warn(format!(
            "{column} is read as numbers; if {number} is a date, give the option `now`"
        ));
    }
}

impl Units {
    fn add<'a>(&mut self, column: impl Iterator<Item = Entry<'a>>, summary: &mut ReadSummary) {
        let (mut is_bare, mut is_warned) = (false, false);
        for entry in column.filter(|&entry| !is_blank(entry)) {
            // A cell at fault is reported where it is used.
            let Ok(Some(amount)) = amount(entry) else { continue };
            let in_header = entry.title().and_then(|title| title.unit);
            if amount.is_span
                && in_header.is_some_and(|it| it.seconds <= Unit::Minute.seconds())
                && !std::mem::replace(&mut is_warned, true)
            {
                summary.warn(format!(
                    "{}: {} is read as hours and minutes, whatever the header's unit",
                    entry.place(),
                    entry.cell().shown()
                ));
            }
            match if amount.is_span { in_header.or(Some(Measure::MINUTE)) } else { amount.unit } {
                Some(unit) if !self.stated.contains(&unit) => self.stated.push(unit),
                None if amount.value != 0.0 && !std::mem::replace(&mut is_bare, true) => {
                    self.bare.push(entry.column_place())
                }
                _ => {}
            }
        }
    }
}

/// The unit that times are held in, and that of numbers which state none.
fn settle_units(
    lengths: &Units,
    points: &Units,
    has_clock: bool,
    options: &ReadOptions,
    summary: &mut ReadSummary,
) -> (Measure, Option<Measure>) {
    let given = options.unit.map(Measure::from);
    let stated = if lengths.stated.is_empty() { &points.stated } else { &lengths.stated };
    let shared = match stated[..] {
        [] => Some(Measure::MINUTE),
        [only] => Some(only),
        _ => None,
    };
    let can_be_held = |unit: &Measure| !has_clock || unit.name.parse::<Unit>().is_ok();
    let (held, bare) =
        (given.or(shared.filter(can_be_held)).unwrap_or(Measure::MINUTE), given.or(shared));
    let is_other = !stated.is_empty() && bare != shared;
    let is_guess = given.is_none() && (has_clock || !lengths.stated.is_empty());
    let doubtful = lengths
        .bare
        .iter()
        .filter(|_| is_other || is_guess)
        .chain(points.bare.iter().filter(|_| is_other));
    let doubtful = listed(doubtful.cloned(), 3);
    if let Some(bare) = bare.filter(|_| !doubtful.is_empty()) {
        summary.warn(format!(
            "numbers without a unit are taken as {}, in {doubtful}; put the unit into the header, as in \"duration (h)\", or give the option `unit`",
            bare.name
        ));
    }
    if has_clock || given.is_some() || !stated.is_empty() {
        summary.detail(&format!("times in {}", held.name));
    }
    (held, bare)
}
