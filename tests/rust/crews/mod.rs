//! Resources, the planner's own decisions and the further objectives, worked by hand.

mod breakdowns;
mod files;
mod freezing;
mod interrupted;
mod objectives;
mod orders;
mod refusals;
mod reports;
mod rules;
mod send_ahead;

use fuzzyshop::{ExportFormat, Fuzzy, Instance, Orders, Result, Solution, Solver};
use serde_json::{Value, json};

use crate::support::{read, solve};

/// A shop with the workers ann and bob, who make the pool `team`. Jobs are a, b, c and so on, each
/// a list of operations or just one. An operation with one mode has that mode's keys as its own.
fn problem(settings: Value, jobs: Value) -> Value {
    let operation = |mut operation: Value| {
        if operation.get("modes").is_none() {
            let own = operation.as_object_mut().unwrap();
            let mode = ["machine", "setup", "duration", "needs"].map(|key| own.remove_entry(key));
            operation["modes"] = json!([Value::from_iter(mode.into_iter().flatten())]);
        }
        operation
    };
    let jobs = jobs.as_array().unwrap().iter().zip('a'..).map(|(job, name)| {
        let operations = job.as_array().cloned().unwrap_or_else(|| vec![job.clone()]);
        json!({"name": name, "operations": Value::from_iter(operations.into_iter().map(operation))})
    });
    let mut problem = json!({"resources": [{"name": "ann"}, {"name": "bob"}], "pools": [{"name": "team", "members": ["ann", "bob"]}], "jobs": Value::from_iter(jobs)});
    settings.as_object().unwrap().iter().for_each(|(key, value)| problem[key] = value.clone());
    problem
}

fn shop(settings: Value, jobs: Value) -> Instance {
    read(problem(settings, jobs).to_string()).unwrap()
}

fn solved(settings: Value, jobs: Value) -> Solution {
    solve(&shop(settings, jobs))
}

fn validated(settings: Value, jobs: Value) -> Result<()> {
    read(problem(settings, jobs).to_string())?.validate()
}

/// Each entry is a job, an operation, a machine and any resources, as in `a 1 saw ann`.
fn plan(entries: &[&str]) -> Orders {
    let mut orders = Orders::new();
    for words in entries.iter().map(|entry| entry.split(' ').collect::<Vec<_>>()) {
        orders.push_with_resources(words[0], words[1], words[2], &words[3..], None);
    }
    orders
}

fn timed(instance: &Instance, entries: &[&str]) -> Result<Solution> {
    Solver::new().evaluate(instance, &plan(entries))
}

fn starts(solution: &Solution) -> Vec<f64> {
    solution.best().operations().iter().map(|timed| timed.start.likely).collect()
}

fn ends(solution: &Solution) -> Vec<Fuzzy> {
    solution.best().operations().iter().map(|timed| timed.end).collect()
}

fn text(solution: &Solution, format: ExportFormat) -> String {
    solution.best().export().to_text(format).unwrap()
}

fn setter(name: &str) -> Value {
    json!({"name": name, "during": "setup"})
}

/// Open in one stretch of each period.
fn on_shift(name: &str, period: u32, begin: u32, end: u32) -> Value {
    json!({"name": name, "shifts": {"period": period, "open": [[begin, end]]}})
}
