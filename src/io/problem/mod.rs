//! The shape of the problem JSON, for its reader and its writer.

mod forms;

pub(super) use forms::{Duration, Need, Terms, Whole};
use serde::{Deserialize, Serialize};

pub(super) const FORMAT: &str = "fuzzyshop-problem";
pub(super) const VERSION: u32 = 1;

/// The keys `id`, `number` and `families` keep a host's own ids across a round trip. They are
/// written only where counting from 0 in the file's order would not give the same.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a problem: an object with the key jobs")]
pub(super) struct Problem {
    pub format: Option<String>,
    pub version: Option<f64>,
    pub objective: Option<Terms>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub criterion: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub correlation: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub job_correlation: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distribution: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub now: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clock: Option<Clock>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub families: Vec<Family>,
    #[serde(default)]
    pub machines: Vec<Machine>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub resources: Vec<Resource>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pools: Vec<Pool>,
    pub jobs: Vec<Job>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub precedences: Vec<Precedence>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub frozen: Vec<Frozen>,
    /// Only where the last numbers were those of removed operations.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub next_number: Option<usize>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Clock {
    pub origin: String,
    pub unit: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_zone: Option<String>,
}

impl From<crate::Clock> for Clock {
    fn from(clock: crate::Clock) -> Self {
        let time_zone = clock.time_zone().map(String::from);
        Self { origin: clock.origin(), unit: clock.unit().name().into(), time_zone }
    }
}

impl Clock {
    pub fn read(&self) -> crate::Result<crate::Clock> {
        let zone = self.time_zone.as_ref().map_or(String::new(), |zone| format!("[{zone}]"));
        let origin = format!("{}{zone}", self.origin);
        let clock = self.unit.parse().and_then(|unit| crate::Clock::new(&origin, unit));
        clock.map_err(|error| error.in_content("clock"))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Family {
    pub name: String,
    pub id: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Machine {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shifts: Option<Shifts>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub downtime: Vec<(f64, f64)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub initial_family: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_set_up: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub setups: Vec<Setup>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setup_waits_for_part: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub breakdowns: Option<Breakdowns>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "breakdowns: an object with the keys between and repair")]
pub(super) struct Breakdowns {
    pub between: f64,
    pub repair: Duration,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Resource {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shifts: Option<Shifts>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub downtime: Vec<(f64, f64)>,
    /// Those who fill it, if it is a post.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub workers: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Pool {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<u32>,
    pub members: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Shifts {
    pub period: f64,
    pub open: Vec<(f64, f64)>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Setup {
    pub from: String,
    pub to: String,
    pub duration: Duration,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Job {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub release: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub due: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    pub operations: Box<[Operation]>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Operation {
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub family: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub can_pause: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wait_after: Option<Duration>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub not_before: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub send_ahead: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub after: Option<Vec<String>>,
    // This and the progress are boxed, since a file may hold millions of operations.
    pub modes: Box<[Mode]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub progress: Option<Box<Progress>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Mode {
    pub machine: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setup: Option<Duration>,
    pub duration: Duration,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<Need>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Progress {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub machine: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remaining: Option<Duration>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub left: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setup_remaining: Option<Duration>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub resources: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Precedence {
    pub before: (String, String),
    pub after: (String, String),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Frozen {
    pub job: String,
    pub operation: String,
    pub machine: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub resources: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mode: Option<Whole>,
}
