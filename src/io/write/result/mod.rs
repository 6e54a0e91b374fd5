//! The result JSON.

mod changes;
mod shape;

use std::io::Write;

use shape::{
    Brief, Document, Held, Job, LeadTime, LongestQueue, Machine, Operation, Path, Percentiles,
    Resource, RiskFigures, Span, SpanPercentiles,
};

use super::crews::Crews;
use super::json::Streamed;
use super::{Export, json};
use crate::io::problem::{Clock, Terms};
use crate::io::saved::{RESULT_FORMAT, RESULT_VERSION};
use crate::{Instance, Queue, Result, Risk, Schedule};

/// Takes the values of `at` for each percentile, and gives the percentiles of each value.
fn percentiles(at: impl Fn(f64) -> Result<Vec<f64>>) -> Result<Vec<Percentiles>> {
    let (p10, p50, p80, p90, p95) = (at(10.0)?, at(50.0)?, at(80.0)?, at(90.0)?, at(95.0)?);
    let of = |index: usize| Percentiles {
        p10: p10[index],
        p50: p50[index],
        p80: p80[index],
        p90: p90[index],
        p95: p95[index],
    };
    Ok((0..p10.len()).map(of).collect())
}

pub(super) fn write(export: Export<'_>, writer: &mut dyn Write) -> Result<()> {
    let Export { schedule, risk, alternatives_in_full, confidence, .. } = export;
    let (solution, instance) = (schedule.solution, schedule.instance());
    let machines =
        schedule.machines().into_iter().zip(instance.machines.names()).map(|(load, name)| {
            Machine {
                name,
                work: load.work.parts(),
                setups: load.setups.parts(),
                utilization: load.utilization,
            }
        });
    let resources =
        schedule.resources().into_iter().zip(instance.resources.names()).map(|(load, name)| {
            Resource {
                name,
                work: load.work.parts(),
                setups: load.setups.parts(),
                utilization: load.utilization,
                operations: load.operations.iter().map(|&number| instance.names(number)).collect(),
            }
        });
    let critical = schedule.critical_paths();
    let paths = critical.paths.iter().map(|path| Path {
        length: path.length.parts(),
        operations: path.operations.iter().map(|&number| instance.names(number)).collect(),
    });
    let others = solution.schedules().filter(|other| other.rank() != schedule.rank());
    let document = Document {
        format: RESULT_FORMAT,
        version: RESULT_VERSION,
        status: if schedule.is_optimal() { "optimal" } else { "feasible" },
        stop_reason: solution.stop_reason().name(),
        warnings: solution.warnings(),
        clock: instance.clock().map(|clock| Clock {
            origin: clock.origin_seen_from(schedule.makespan().likely),
            ..clock.into()
        }),
        algorithm: solution.report.algorithm,
        seconds: solution.seconds(),
        work: solution.work(),
        minimises: Terms::of(instance),
        criterion: instance.criterion().name(),
        lower_bound: solution.lower_bound(),
        schedule: brief(schedule, true, risk)?,
        risk: risk.map(|risk| risk_figures(schedule, risk)).transpose()?,
        confidence: risk.map(|_| confidence),
        changes: changes::of(export)?,
        jobs: jobs(schedule, risk, confidence)?,
        machines: machines.collect(),
        resources: resources.collect(),
        critical_paths: paths.collect(),
        critical_paths_truncated: critical.truncated,
        alternatives: others
            .map(|other| brief(other, alternatives_in_full, None))
            .collect::<Result<_>>()?,
    };
    json::write(&document, writer)
}

fn brief<'a>(schedule: Schedule<'a>, in_full: bool, risk: Option<&Risk>) -> Result<Brief<'a>> {
    Ok(Brief {
        rank: schedule.rank(),
        objective: schedule.objective().parts(),
        expected: schedule.expected(),
        centroid: schedule.objective().centroid(),
        simulated_mean: schedule.simulated_mean(),
        makespan: schedule.makespan().parts(),
        setup_time: schedule.setup_time().parts(),
        possibility: schedule.possibility(),
        moved: schedule.moved(),
        operations: in_full.then(|| operations(schedule, risk)).transpose()?,
    })
}

fn operations<'a>(
    schedule: Schedule<'a>,
    risk: Option<&Risk>,
) -> Result<Streamed<'a, Operation<'a>>> {
    let mut spans = Vec::new().into_iter().zip(Vec::new());
    if let Some(risk) = risk {
        let starts = percentiles(|percent| risk.start_percentiles(percent))?;
        spans = starts.into_iter().zip(percentiles(|percent| risk.end_percentiles(percent))?);
    }
    let (instance, criticality) = (schedule.instance(), risk.map(Risk::criticality));
    let (crews, start_by) = (Crews::of(schedule), schedule.start_by());
    let operations = schedule.operations().into_iter().enumerate().map(move |(number, timed)| {
        let (job, operation) = instance.names(number);
        let held = crews.named(number).filter_map(|(name, assignment)| {
            Some(Held {
                name,
                position: assignment.position?,
                during: assignment.during.name(),
                on_duty: schedule.solution.relay(assignment),
                span: assignment
                    .span
                    .map(|(start, end)| Span { start: start.parts(), end: end.parts() }),
            })
        });
        Operation {
            job,
            operation,
            machine: instance.machine_name(timed.machine).unwrap_or_default(),
            position: timed.position,
            mode: timed.mode,
            resources: held.collect(),
            frozen: timed.is_frozen,
            start: timed.start.parts(),
            end: timed.end.parts(),
            start_by: start_by[number],
            setup: timed
                .setup
                .map(|setup| Span { start: setup.start.parts(), end: setup.end.parts() }),
            criticality: criticality.as_ref().map(|shares| shares[number]),
            percentiles: spans.next().map(|(start, end)| SpanPercentiles { start, end }),
        }
    });
    Ok(Streamed::new(operations))
}

fn jobs<'a>(schedule: Schedule<'a>, risk: Option<&Risk>, confidence: f64) -> Result<Vec<Job<'a>>> {
    let simulated =
        risk.map(|risk| percentiles(|percent| risk.completion_percentiles(percent))).transpose()?;
    let (mut simulated, mut chances) =
        (simulated.into_iter().flatten(), risk.into_iter().flat_map(Risk::on_time_chances));
    let mut promises =
        risk.map(|it| it.completion_percentiles(confidence)).transpose()?.into_iter().flatten();
    let mut means = risk.into_iter().flat_map(Risk::mean_tardiness);
    let instance = schedule.instance();
    let mut mean_leads = risk.map(Risk::lead_times).transpose()?.into_iter().flatten();
    let jobs = schedule.jobs().into_iter().zip(schedule.lead_times());
    let jobs = jobs.zip(instance.jobs.names()).map(|((outcome, lead), name)| Job {
        name,
        completion: outcome.completion.parts(),
        due: outcome.due,
        tardiness: outcome.tardiness.parts(),
        percentiles: simulated.next(),
        promise: promises.next(),
        mean_tardiness: means.next().filter(|_| outcome.due.is_some()),
        on_time: chances.next().filter(|_| outcome.due.is_some()),
        lead_time: lead_time(instance, &lead),
        mean_lead_time: mean_leads.next().map(|lead| lead_time(instance, &lead)),
    });
    Ok(jobs.collect())
}

fn lead_time<'a>(instance: &'a Instance, lead: &crate::LeadTime) -> LeadTime<'a> {
    let [work, setups, waits, closed, queueing] = lead.parts();
    let longest_queue = lead.longest_queue.map(|(queue, time)| {
        let name = queue.name(instance);
        match queue {
            Queue::Machine(_) => LongestQueue::Machine { machine: name, time },
            Queue::Resource(_) => LongestQueue::Resource { resource: name, time },
        }
    });
    LeadTime { work, setups, waits, closed, queueing, longest_queue }
}

fn risk_figures(schedule: Schedule<'_>, risk: &Risk) -> Result<RiskFigures> {
    let simulation = risk.simulation();
    let within_job = simulation.variation(schedule.instance()).job_correlation;
    Ok(RiskFigures {
        runs: simulation.runs,
        seed: simulation.seed,
        distribution: simulation.distribution.name(),
        draws: if simulation.correlation + within_job > 0.0 { "correlated" } else { "independent" },
        correlation: simulation.correlation,
        job_correlation: (within_job > 0.0).then_some(within_job),
        replan_every: schedule.solution.report.replan_every,
        mean: risk.objective_mean(),
        makespan: percentiles(|percent| Ok(vec![risk.makespan_percentile(percent)?]))?.remove(0),
        objective: percentiles(|percent| Ok(vec![risk.objective_percentile(percent)?]))?.remove(0),
    })
}
