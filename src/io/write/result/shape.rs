//! The shape of the result JSON.

use std::borrow::Cow;

use serde::Serialize;

use super::changes::Changes;
use crate::io::problem::{Clock, Terms};
use crate::io::write::json::Streamed;

type Parts = [f64; 3];

#[derive(Serialize)]
pub(super) struct Document<'a> {
    pub format: &'static str,
    pub version: u32,
    pub status: &'static str,
    pub stop_reason: &'static str,
    pub warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clock: Option<Clock>,
    pub algorithm: &'static str,
    pub seconds: f64,
    pub work: u64,
    pub minimises: Terms,
    pub criterion: &'static str,
    pub lower_bound: f64,
    #[serde(flatten)]
    pub schedule: Brief<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub risk: Option<RiskFigures>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Changes<'a>>,
    pub jobs: Vec<Job<'a>>,
    pub machines: Vec<Machine<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub resources: Vec<Resource<'a>>,
    pub critical_paths: Vec<Path<'a>>,
    pub critical_paths_truncated: bool,
    pub alternatives: Vec<Brief<'a>>,
}

#[derive(Serialize)]
pub(super) struct Brief<'a> {
    pub rank: usize,
    pub objective: Parts,
    pub expected: f64,
    pub centroid: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub simulated_mean: Option<f64>,
    pub makespan: Parts,
    pub setup_time: Parts,
    pub possibility: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub moved: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operations: Option<Streamed<'a, Operation<'a>>>,
}

#[derive(Serialize)]
pub(super) struct Operation<'a> {
    pub job: &'a str,
    pub operation: Cow<'a, str>,
    pub machine: &'a str,
    pub position: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mode: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub resources: Vec<Held<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub frozen: bool,
    pub start: Parts,
    pub end: Parts,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start_by: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setup: Option<Span>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub criticality: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub percentiles: Option<SpanPercentiles>,
}

#[derive(Serialize)]
pub(super) struct Held<'a> {
    pub name: &'a str,
    pub position: usize,
    pub during: &'static str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub on_duty: Vec<&'a str>,
    #[serde(flatten)]
    pub span: Option<Span>,
}

#[derive(Serialize)]
pub(super) struct SpanPercentiles {
    pub start: Percentiles,
    pub end: Percentiles,
}

#[derive(Serialize)]
pub(super) struct Span {
    pub start: Parts,
    pub end: Parts,
}

#[derive(Serialize)]
pub(super) struct Job<'a> {
    pub name: &'a str,
    pub completion: Parts,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub due: Option<f64>,
    pub tardiness: Parts,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub percentiles: Option<Percentiles>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub promise: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub on_time: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean_tardiness: Option<f64>,
    pub lead_time: LeadTime<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean_lead_time: Option<LeadTime<'a>>,
}

#[derive(Serialize)]
pub(super) struct LeadTime<'a> {
    pub work: f64,
    pub setups: f64,
    pub waits: f64,
    pub closed: f64,
    pub queueing: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub longest_queue: Option<LongestQueue<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum LongestQueue<'a> {
    Machine { machine: &'a str, time: f64 },
    Resource { resource: &'a str, time: f64 },
}

#[derive(Serialize)]
pub(super) struct Machine<'a> {
    pub name: &'a str,
    pub work: Parts,
    pub setups: Parts,
    pub utilization: f64,
}

#[derive(Serialize)]
pub(super) struct Resource<'a> {
    pub name: &'a str,
    pub work: Parts,
    pub setups: Parts,
    pub utilization: f64,
    pub operations: Vec<(&'a str, Cow<'a, str>)>,
}

#[derive(Serialize)]
pub(super) struct Path<'a> {
    pub length: Parts,
    pub operations: Vec<(&'a str, Cow<'a, str>)>,
}

#[derive(Serialize)]
pub(super) struct RiskFigures {
    pub runs: usize,
    pub seed: u64,
    pub distribution: &'static str,
    pub draws: &'static str,
    pub correlation: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub job_correlation: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replan_every: Option<f64>,
    pub mean: f64,
    pub makespan: Percentiles,
    pub objective: Percentiles,
}

#[derive(Serialize)]
pub(super) struct Percentiles {
    pub p10: f64,
    pub p50: f64,
    pub p80: f64,
    pub p90: f64,
    pub p95: f64,
}
