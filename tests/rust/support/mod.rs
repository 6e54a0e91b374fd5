//! What the tests share.

pub mod oracle;
mod random_crews;
mod random_flow;
pub mod random_shop;
pub mod workbook;

use fuzzyshop::{Fuzzy, Instance, Orders, ReadOptions, Result, Solution, Solver};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// Seeded, and leaving no files behind.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn fuzzy(low: impl Into<f64>, likely: impl Into<f64>, high: impl Into<f64>) -> Fuzzy {
    Fuzzy::new(low.into(), likely.into(), high.into())
}

pub fn crisp(value: impl Into<f64>) -> Fuzzy {
    Fuzzy::crisp(value.into())
}

pub fn options(settings: &[(&str, &str)]) -> ReadOptions {
    let mut options = ReadOptions::new();
    settings.iter().for_each(|(name, value)| options.set(name, value).unwrap());
    options
}

pub fn read(content: impl AsRef<[u8]>) -> Result<Instance> {
    read_with(content, &[])
}

pub fn read_with(content: impl AsRef<[u8]>, settings: &[(&str, &str)]) -> Result<Instance> {
    Instance::read_bytes(content.as_ref(), &options(settings)).map(|(instance, _)| instance)
}

pub fn summary_of(content: impl AsRef<[u8]>) -> String {
    Instance::read_bytes(content.as_ref(), &ReadOptions::new()).unwrap().1.to_string()
}

pub fn from_json(problem: &Value) -> Instance {
    read(problem.to_string()).unwrap()
}

pub fn as_json(instance: &Instance) -> Value {
    serde_json::from_str(&instance.to_json().unwrap()).unwrap()
}

/// From settings such as `seed=2 threads=1`.
pub fn solver(settings: &str) -> Solver {
    let solver = Solver::new();
    for (name, value) in settings.split_whitespace().map(|setting| setting.split_once('=').unwrap())
    {
        solver.set_text(name, value).unwrap();
    }
    solver
}

pub fn solve(instance: &Instance) -> Solution {
    Solver::new().solve(instance).unwrap()
}

/// From (job, operation, machine) names.
pub fn orders(entries: &[(&str, &str, &str)]) -> Orders {
    let mut orders = Orders::new();
    entries.iter().for_each(|(job, operation, machine)| orders.push(job, operation, machine));
    orders
}

/// The paper's Table 1.
pub fn table_1() -> Instance {
    Instance::read_file(
        concat!(env!("CARGO_MANIFEST_DIR"), "/examples/table-1.csv"),
        &ReadOptions::new(),
    )
    .unwrap()
    .0
}

#[track_caller]
pub fn assert_fails<T: std::fmt::Debug>(outcome: Result<T>, words: &[&str]) -> fuzzyshop::Error {
    let error = outcome.unwrap_err();
    for word in words {
        assert!(error.to_string().contains(word), "{word:?} is not in: {error}");
    }
    error
}

/// The expected objective after so many moves, of a schedule that the oracle agrees with.
pub fn checked_best(problem: &Value, moves: u64) -> f64 {
    let settings = format!("work_limit={moves} alternatives=0");
    let solution = solver(&settings).solve(&from_json(problem)).unwrap();
    oracle::Oracle::new(problem).check(&solution);
    solution.best().expected()
}
