//! The summary for people, as text and as the head of the report.

use super::crews::Crews;
use super::measure::{Measure, percent};
use super::outlook::{self, Outlook};
use super::{Export, loads, news};
use crate::evaluate::Variation;
use crate::sort::Sort;
use crate::text::{counted, listed, printable};
use crate::{Instance, Objective, Result, Risk, Schedule, Simulation};

/// A longer schedule is better read as a chart or a spreadsheet.
const MOST_ROWS: usize = 60;
/// Of the jobs at risk, how many are named, and how many of those are explained.
const MOST_NAMED: usize = 5;
const MOST_EXPLAINED: usize = 3;

/// What a planner asks first: which orders are at risk, what can be promised, and why.
pub(super) fn answer(
    export: Export<'_>,
    jobs: &[Outlook<'_>],
) -> Result<Vec<(&'static str, String)>> {
    let Export { schedule, risk, confidence, .. } = export;
    let (instance, times) = (schedule.instance(), Measure::of_times(schedule.instance()));
    let has_due = jobs.iter().any(|job| job.outcome.due.is_some());
    let mut facts = Vec::from_iter(has_due.then(|| ("At risk", jobs_at_risk(instance, jobs))));
    if let Some(risk) = risk {
        let end = times.promise(risk.makespan_percentile(confidence)?);
        facts
            .push(("Promise", format!("all work is done by {end}, with {confidence}% confidence")));
    }
    let basis = if risk.is_some() { "on average" } else { "in the likely scenario" };
    let explained = jobs.iter().filter(|job| job.is_at_risk).take(MOST_EXPLAINED);
    facts.extend(
        explained.map(|job| ("Why", format!("{}, {basis}: {}", job.name, job.why(instance)))),
    );
    Ok(facts)
}

/// The plan in figures: labels and values, not yet escaped.
pub(super) fn facts(
    Export { schedule, risk, .. }: Export<'_>,
) -> Result<Vec<(&'static str, String)>> {
    let (solution, instance) = (schedule.solution, schedule.instance());
    let now = Measure::of_times(instance).with_year().exact(instance.now);
    let mut facts = Vec::from_iter(instance.clock().map(|_| ("Now", now)));
    facts.extend(objective_facts(schedule, risk)?);
    facts.extend(bottleneck(schedule).map(|text| ("Bottleneck", text)));
    let frozen = schedule.shop().frozen.len();
    facts.extend((frozen > 0).then(|| ("Frozen", counted(frozen, "operation"))));
    let choice = match (schedule.rank(), solution.schedules().len()) {
        (0, count) => counted(count - 1, "alternative"),
        (rank, count) => format!("this is rank {rank} of {count} schedules"),
    };
    let (algorithm, reason) = (solution.report.algorithm, solution.stop_reason().name());
    facts.push((
        "Search",
        format!("{algorithm}, {:.2} s, stopped: {reason}; {choice}", solution.seconds()),
    ));
    Ok(facts)
}

/// Among equals the first, and a machine before a resource.
fn bottleneck(schedule: Schedule<'_>) -> Option<String> {
    let loads = loads::in_all(schedule).into_iter().rev();
    let load = loads.max_by(|one, other| one.utilization.total_cmp(&other.utilization))?;
    let kind = if load.is_resource { " (a resource)" } else { "" };
    Some(format!("{}{kind}, busy for {} of its open time", load.name, percent(load.utilization)))
}

/// The objective's triple, the makespan's, and the setup time if there is any.
fn triples(schedule: Schedule<'_>) -> Vec<(&'static str, String)> {
    let instance = schedule.instance();
    let value = Measure::of_objective(instance).triple(schedule.objective());
    let mut facts = Vec::from_iter(match instance.objective() {
        _ if instance.is_blend() => {
            Some(("Objective", format!("{value}, the sum of {}", terms(schedule))))
        }
        Objective::Makespan => None,
        Objective::Tardiness => Some(("Tardiness", format!("{value} (weighted)"))),
        Objective::LateJobs => Some(("Late jobs", format!("{value} (weighted)"))),
        Objective::FlowTime => Some(("Flow time", format!("{value} (weighted)"))),
        Objective::SetupTime => Some(("Setup time", value)),
    });
    let makespan = Measure::of_times(instance).triple(schedule.makespan());
    facts.push(("Makespan", format!("{makespan} (low, likely, high)")));
    if schedule.setup_time().high > 0.0 && facts[0].0 != "Setup time" {
        facts.push(("Setup time", Measure::of_durations(instance).triple(schedule.setup_time())));
    }
    facts
}

fn terms(schedule: Schedule<'_>) -> String {
    let terms = schedule.instance().objective_terms().iter().map(|&(term, factor)| {
        let times = if factor == 1.0 { String::new() } else { format!("{factor} x ") };
        format!("{} for {times}{}", schedule.cost_of(term), term.name())
    });
    let unit = schedule.instance().clock().map(|it| format!("times in {}s", it.unit.name()));
    terms.chain(unit).collect::<Vec<_>>().join(", ")
}

/// The objective that was asked for comes first, and is the one whose simulated figures are given.
fn objective_facts(
    schedule: Schedule<'_>,
    risk: Option<&Risk>,
) -> Result<Vec<(&'static str, String)>> {
    let (instance, mut facts) = (schedule.instance(), triples(schedule));
    let measure = Measure::of_objective(instance);
    let name = if instance.is_blend() { "objective" } else { instance.objective().name() };
    // A gap in a clock time would vanish beside the time since 1970, so that counts from now.
    let makespan = instance.objective_terms().iter().find(|it| it.0 == Objective::Makespan);
    let origin = makespan.map_or(0.0, |(_, factor)| factor * instance.now);
    // Other terms swing far more than a makespan does, so it takes more to call a figure far off.
    let far = if let [(Objective::Makespan, _)] = instance.objective_terms() { 0.05 } else { 0.15 };
    if let Some(risk) = risk {
        let [median, ninetieth] = [50.0, 90.0]
            .map(|percent| risk.objective_percentile(percent).map(|it| measure.rough(it)));
        let (mean, simulation) = (measure.rough(risk.objective_mean()), risk.simulation());
        let figures =
            format!("{name} mean {mean}, median {}, 90th percentile {}", median?, ninetieth?);
        facts.insert(
            1,
            (
                "Simulated",
                format!(
                    "{figures} ({}, {})",
                    counted(simulation.runs, "run"),
                    draws(schedule, simulation)
                ),
            ),
        );
    }
    // The expected value and its bound did not choose a plan that has a mean over draws.
    if let Some(mean) = schedule.ranked().mean {
        let figure =
            if risk.is_none() { format!(", {}", measure.rough(mean)) } else { String::new() };
        facts.push(("Chosen by", format!("the mean {name} over drawn durations{figure}")));
        return Ok(facts);
    }
    let (expected, bound) = (schedule.expected(), schedule.solution.lower_bound());
    let (least, gap) = (measure.exact(bound), 100.0 * (expected - bound) / (expected - origin));
    let verdict = match schedule.is_optimal() {
        true => format!("; lower bound {least}, optimal"),
        false if bound <= origin => String::new(),
        false => format!("; lower bound {least}, gap {gap:.2}%"),
    };
    facts.push(("Expected", format!("{name} {}{verdict}", measure.exact(expected))));
    let mean = risk.map(Risk::objective_mean);
    if let Some(mean) = mean.filter(|mean| (mean - expected).abs() > far * (expected - origin)) {
        let side = if mean > expected { "above" } else { "below" };
        let advice = "the criterion `simulated` plans for that mean";
        facts.push((
            "Caution",
            format!("the simulated mean is far {side} the expected value; {advice}"),
        ));
    }
    Ok(facts)
}

pub(super) fn draws(schedule: Schedule<'_>, simulation: Simulation) -> String {
    let Variation { distribution, correlation, job_correlation } =
        simulation.variation(schedule.instance());
    let mut text = match distribution.name() {
        name if job_correlation > 0.0 => format!(
            "{name} draws with correlation {correlation}, and {job_correlation} more within an order"
        ),
        name if correlation > 0.0 => format!("{name} draws with correlation {correlation}"),
        name => format!("independent {name} draws"),
    };
    text.extend(schedule.shop().has_breakdowns().then_some(", and breakdowns"));
    let every = schedule.solution.report.replan_every;
    let every = every.map(|it| Measure::of_durations(schedule.instance()).exact(it));
    text.extend(every.map(|every| format!("; planned again every {every}")));
    text
}

fn jobs_at_risk(instance: &Instance, jobs: &[Outlook<'_>]) -> String {
    let (costs, durations) = (Measure::of_objective(instance), Measure::of_durations(instance));
    let times = Measure::of_times(instance);
    let described = jobs.iter().filter(|job| job.is_at_risk).map(|job| {
        let threat = match job.chance {
            Some(chance) => format!("{} on time", percent(chance)),
            None => format!("late by {}", durations.triple(job.outcome.tardiness)),
        };
        let harm = match (job.cost, job.chance) {
            (Some(cost), _) => format!("costs {}, ", costs.rough(cost)),
            (None, Some(_)) => format!("late by {} on average, ", durations.rough(job.tardiness)),
            (None, None) => String::new(),
        };
        let promise = job.promise.map(|it| format!(", promise {}", times.promise(it)));
        format!("{} ({harm}{threat}{})", job.name, promise.unwrap_or_default())
    });
    Some(listed(described, MOST_NAMED)).filter(|it| !it.is_empty()).unwrap_or("no job".into())
}

pub(super) fn write(export: Export<'_>) -> Result<String> {
    let schedule = export.schedule;
    let warnings = schedule.solution.warnings().into_iter().map(|it| ("Warning", it));
    // Lead times are slow in a large shop, and only a job with a due date can be at risk.
    let has_due = schedule.instance().jobs.items().iter().any(|job| job.due.is_some());
    let jobs = if has_due { outlook::of_jobs(export)? } else { Vec::new() };
    let news = news::facts(schedule, &news::slips(export)?);
    let block = |facts: Vec<(&str, String)>| -> String {
        let line = |(label, value): &(_, String)| {
            format!("{:<13}{}\n", format!("{label}:"), printable(value))
        };
        facts.iter().map(line).collect()
    };
    let mut blocks = vec![
        block(warnings.chain(news).chain(answer(export, &jobs)?).collect()),
        block(facts(export)?),
    ];
    let is_short = (1..=MOST_ROWS).contains(&schedule.instance().operation_count());
    blocks.extend(is_short.then(|| timetable(schedule)));
    blocks.retain(|block| !block.is_empty());
    Ok(blocks.join("\n"))
}

fn timetable(schedule: Schedule<'_>) -> String {
    let instance = schedule.instance();
    let mut operations: Vec<_> = schedule.operations().into_iter().enumerate().collect();
    operations.arrange_by_key(|(_, timed)| (timed.machine, timed.position));
    let (crews, marks) = (Crews::of(schedule), news::Marks::of(schedule));
    let with = if crews.count() > 0 { "resources" } else { "" };
    let [start, end, latest] = match instance.clock() {
        Some(_) if instance.may_exceed_high() => ["likely start", "likely end", "high end"],
        Some(_) => ["likely start", "likely end", "end at the latest"],
        None => ["start", "end", ""],
    };
    let mut rows =
        vec![["machine", "job", "operation", start, end, latest, with, "", ""].map(String::from)];
    rows.extend(operations.into_iter().map(|(number, timed)| {
        let (job, operation) = instance.names(number);
        // Six dates would not fit on a line, so with a clock only the end has its high value.
        let [start, end, latest] = match Measure::of_times(instance) {
            times @ Measure::Date { .. } => {
                [timed.start.likely, timed.end.likely, timed.end.high].map(|it| times.exact(it))
            }
            times => [times.triple(timed.start), times.triple(timed.end), String::new()],
        };
        let (machine, frozen) = (
            instance.machine_name(timed.machine).unwrap_or_default(),
            if timed.is_frozen { "frozen" } else { "" },
        );
        [
            machine,
            job,
            &operation,
            &start,
            &end,
            &latest,
            &crews.listed(number),
            frozen,
            marks.of_operation(number).unwrap_or_default(),
        ]
        .map(|cell| printable(cell).into_owned())
    }));
    let width = |column: usize| {
        let longest = rows.iter().map(|row| row[column].chars().count()).max();
        longest.filter(|&letters| letters > 0).map_or(0, |letters| letters + 2)
    };
    let lines = rows.iter().map(|row| {
        let cells =
            row.iter().enumerate().map(|(column, cell)| format!("{cell:<0$}", width(column)));
        format!("{}\n", cells.collect::<String>().trim_end())
    });
    lines.collect()
}
