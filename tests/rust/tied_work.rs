//! Open shops: each operation ties up a machine and a part, and a job's steps have no order.

use serde_json::{Value, json};

use crate::support::random_shop::Dice;
use crate::support::{checked_best, from_json, solver};

/// In each round of equal length every part is on another machine, so nothing need ever wait.
/// Returns the problem, and when all is then done.
fn open_shop(size: usize, dice: &mut Dice) -> (Value, f64) {
    let rounds: Vec<_> = (0..size).map(|_| dice.between(1, 99)).collect();
    let job = |part: usize| {
        let step = |machine: usize| {
            let mode = json!({"machine": format!("M{machine}"), "duration": rounds[(part + machine) % size], "needs": [format!("R{part}")]});
            json!({"after": [], "modes": [mode]})
        };
        json!({"name": format!("J{part}"), "operations": (0..size).map(step).collect::<Vec<_>>()})
    };
    let named =
        |letter| (0..size).map(|it| json!({"name": format!("{letter}{it}")})).collect::<Vec<_>>();
    let problem = json!({"machines": named('M'), "resources": named('R'), "jobs": (0..size).map(job).collect::<Vec<_>>()});
    (problem, rounds.iter().sum::<i64>() as f64)
}

#[test]
fn an_open_shop_leaves_no_gaps_where_none_are_needed() {
    let (problem, gapless) = open_shop(8, &mut Dice::new(1));
    assert_eq!(checked_best(&problem, 30_000), gapless);
}

#[test]
fn a_few_other_rules_keep_the_schedule_right() {
    for seed in 0..24 {
        let mut dice = Dice::new(seed);
        let (mut problem, _) = open_shop(5, &mut dice);
        for job in problem["jobs"].as_array_mut().unwrap() {
            job["release"] = json!(dice.between(0, 30));
            let step = &mut job["operations"][1 + dice.below(4)];
            match dice.below(5) {
                0 => step["after"] = json!(["1"]),
                1 => step["modes"][0]["duration"] = json!(0),
                2 => step["wait_after"] = json!([5, 10, 40]),
                3 => step["modes"][0]["setup"] = json!(8),
                _ => step["modes"][0]["needs"] = json!(["R0", "R1"]),
            }
        }
        let dispatched = solver("algorithm=dispatch").solve(&from_json(&problem)).unwrap();
        assert!(checked_best(&problem, 5_000) <= dispatched.best().expected());
    }
}
