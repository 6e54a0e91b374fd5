//! Stages of like machines, which the engine searches as one queue for each stage.

use std::ops::Range;

use serde_json::{Value, json};

use crate::support::random_shop::Dice;
use crate::support::{checked_best, from_json, solver};

const STAGES: usize = 6;
const LINES: usize = 3;

fn step(stage: usize, duration: i64) -> Value {
    let mode =
        |line| json!({"machine": format!("M{}", stage * LINES + line), "duration": duration});
    json!({"modes": (0..LINES).map(mode).collect::<Vec<_>>()})
}

/// Returns the problem, and a bound: a stage's machines all wait for a first job, share its work,
/// and each pass a last job on.
fn stages(jobs: usize, dice: &mut Dice) -> (Value, f64) {
    let durations: Vec<_> = (0..jobs).map(|_| [0; STAGES].map(|_| dice.between(1, 99))).collect();
    let least = |stretch: Range<usize>, count| {
        let mut sums: Vec<i64> =
            durations.iter().map(|it| it[stretch.clone()].iter().sum()).collect();
        sums.sort();
        sums[..count].iter().sum::<i64>()
    };
    let busy = |it| least(0..it, LINES) + least(it..it + 1, jobs) + least(it + 1..STAGES, LINES);
    let job = |(number, durations): (usize, &[i64; STAGES])| {
        let steps: Vec<_> = (0..STAGES).map(|it| step(it, durations[it])).collect();
        json!({"name": format!("J{number}"), "operations": steps})
    };
    let machines: Vec<_> =
        (0..STAGES * LINES).map(|it| json!({"name": format!("M{it}")})).collect();
    let jobs: Vec<_> = durations.iter().enumerate().map(job).collect();
    let bound = (0..STAGES).map(busy).max().unwrap() as f64 / LINES as f64;
    (json!({"machines": machines, "jobs": jobs}), bound)
}

#[test]
fn stages_of_like_machines_end_near_their_bound() {
    let (problem, bound) = stages(40, &mut Dice::new(1));
    let found = checked_best(&problem, 100_000);
    assert!(found <= 1.03 * bound, "{found} for {bound}");
}

#[test]
fn odd_routes_and_rules_keep_the_schedule_right() {
    for seed in 0..24 {
        let mut dice = Dice::new(seed);
        let (mut problem, _) = stages(12, &mut dice);
        for job in problem["jobs"].as_array_mut().unwrap() {
            job["release"] = json!(dice.between(0, 60));
            let steps = job["operations"].as_array_mut().unwrap();
            let at = dice.below(STAGES);
            match dice.below(12) {
                0 => drop(steps.remove(at)),
                1 => steps.push(step(at, 20)),
                2 => steps[at] = step(at, 0),
                3 => steps[at]["wait_after"] = json!([5, 10, 40]),
                4 => drop(steps[at]["modes"].as_array_mut().unwrap().pop()),
                5 => steps[at]["after"] = json!([]),
                _ => {}
            }
        }
        let dispatched = solver("algorithm=dispatch").solve(&from_json(&problem)).unwrap();
        assert!(checked_best(&problem, 5_000) <= dispatched.best().expected());
    }
}
