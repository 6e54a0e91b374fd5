//! The shop as one queue, in which each job takes its share of the bottlenecks' time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{ByJob, JobId};
use crate::sort::Sort;
use crate::time::Tick;

#[derive(Clone, Copy)]
pub(super) struct Customer {
    pub release: f64,
    /// From then on each delay costs its weight.
    pub latest_start: f64,
    pub length: f64,
    pub weight: f64,
}

/// When each job has its turn under the rule of apparent tardiness cost: the most weight for its
/// length goes first, and slack discounts that by a factor of e for each `look_ahead`.
pub(super) fn turns(jobs: &ByJob<Customer>, look_ahead: f64) -> ByJob<f64> {
    let patience =
        |job: JobId| look_ahead * libm::log((jobs[job].length + 1e-9) / (jobs[job].weight + 1e-9));
    let pressing_from = |job: JobId| jobs[job].latest_start.max(jobs[job].release);
    // Each job enters the first heap when it is released, and the second when its slack is gone.
    let events =
        jobs.keys().flat_map(|job| [(jobs[job].release, 0, job), (pressing_from(job), 1, job)]);
    let mut events: Vec<(f64, usize, JobId)> = events.collect();
    events.arrange_by_time(|event| event.0 as Tick);
    let (mut events, mut heaps) =
        (events.into_iter().peekable(), [0, 1].map(|_| BinaryHeap::new()));
    let (mut turns, mut time) = (ByJob::<Option<f64>>::from(vec![None; jobs.len()]), 0.0);
    loop {
        while let Some((_, heap, job)) = events.next_if(|event| event.0 <= time) {
            let key = patience(job) + if heap == 0 { jobs[job].latest_start } else { 0.0 };
            heaps[heap].push(Reverse((key as Tick, job)));
        }
        let is_stale = |heap: usize, job: JobId| {
            turns[job].is_some() || (heap == 0 && pressing_from(job) < time)
        };
        let firsts = heaps.iter_mut().enumerate().filter_map(|(number, heap)| {
            while is_stale(number, heap.peek()?.0.1) {
                heap.pop();
            }
            let job = heap.peek()?.0.1;
            Some(((patience(job) + (jobs[job].latest_start - time).max(0.0)) as Tick, job))
        });
        match (firsts.min(), events.peek()) {
            (Some((_, job)), _) => (turns[job], time) = (Some(time), time + jobs[job].length),
            (None, Some(event)) => time = event.0,
            (None, None) => return turns.into_iter().map(|turn| turn.unwrap_or(time)).collect(),
        }
    }
}

#[test]
fn slack_lets_a_lighter_job_go_first_and_a_release_is_awaited() {
    let job =
        |release, latest_start, weight| Customer { release, latest_start, length: 10.0, weight };
    let jobs =
        vec![job(0.0, 500.0, 8.0), job(0.0, 0.0, 1.0), job(0.0, 0.0, 2.0), job(70.0, 0.0, 9.0)];
    // A weight of 8 is worth 100 ln 8 = 208 of slack, and with ten times the look-ahead 2,079.
    assert_eq!(turns(&jobs.clone().into(), 100.0).raw, [20.0, 10.0, 0.0, 70.0]);
    assert_eq!(turns(&jobs.into(), 1_000.0).raw, [0.0, 20.0, 10.0, 70.0]);
}
