//! Interrupted work, setups under way and send-ahead, added to a random shop.

use serde_json::{Value, json};

use super::random_shop::Dice;

/// Every time is multiplied by this, so that half of half a duration is whole.
const SCALE: i64 = 4;
const TIMES: [&str; 13] = [
    "now",
    "release",
    "due",
    "not_before",
    "wait_after",
    "duration",
    "setup",
    "start",
    "end",
    "remaining",
    "period",
    "open",
    "downtime",
];

pub fn add(problem: &mut Value, dice: &mut Dice) {
    let [interrupts, sends_ahead] = [20, 25].map(|percent| dice.chance(percent));
    if !interrupts && !sends_ahead {
        return;
    }
    scale(problem, "");
    let original = problem.clone();
    let now = original["now"].as_i64().unwrap();
    let all = original["jobs"].as_array().unwrap().iter();
    let running =
        all.flat_map(|job| job["operations"].as_array().unwrap()).map(|it| &it["progress"]);
    let mut busy: Vec<_> =
        running.filter(|it| it.get("remaining").is_some()).map(|it| &it["machine"]).collect();
    let machines: Vec<_> =
        original["machines"].as_array().unwrap().iter().map(|it| &it["name"]).collect();
    for job in problem["jobs"].as_array_mut().unwrap() {
        let (name, mut may_follow) = (job["name"].clone(), false);
        for (step, operation) in (1..).zip(job["operations"].as_array_mut().unwrap()) {
            let machine = machines[dice.below(machines.len())];
            let step_name = step.to_string();
            let is_it = |it: &Value| it["job"] == name && it["operation"] == step_name;
            let is_frozen = original["frozen"].as_array().is_some_and(|all| all.iter().any(is_it));
            let (is_fresh, is_free) =
                (operation.get("progress").is_none(), !busy.contains(&machine));
            if is_fresh && may_follow && is_free && !is_frozen && operation.get("after").is_none() {
                operation["progress"] = json!({"machine": machine, "start": now, "remaining": scaled(dice.duration(6))});
                busy.push(machine);
            } else if is_fresh && interrupts && dice.chance(45) {
                // A shorter run might fit a mode that the frozen entry did not have to rule out.
                let mut progress =
                    json!({"left": if is_frozen || dice.chance(30) { 1.0 } else { 0.5 }});
                if is_free && dice.chance(35) {
                    (progress["machine"], progress["start"]) = (machine.clone(), json!(now));
                    progress["setup_remaining"] = scaled(dice.duration(5));
                    let resources = original["resources"].as_array().into_iter().flatten();
                    let setters =
                        resources.filter(|it| it.get("shifts").is_none() && dice.chance(50));
                    progress["resources"] = setters.map(|it| it["name"].clone()).collect();
                    busy.push(machine);
                } else if dice.chance(75) {
                    // An odd start ties with no finished work.
                    let start = now - 1 - 2 * dice.between(0, 8);
                    (progress["machine"], progress["start"]) = (machine.clone(), json!(start));
                }
                operation["progress"] = progress;
            }
            if sends_ahead && dice.chance(60) && !may_vanish(operation) {
                operation["send_ahead"] = json!(if dice.chance(85) { 0.5 } else { 1.0 });
            }
            may_follow = operation["progress"].get("remaining").is_some()
                && operation.get("send_ahead").is_some();
        }
    }
}

/// Whether its run takes no time in only some scenarios, which a test of its own covers.
fn may_vanish(operation: &Value) -> bool {
    let durations = operation["modes"].as_array().unwrap().iter().map(|mode| &mode["duration"]);
    durations.chain(operation["progress"].get("remaining")).any(|it| it[0] == 0 && it[2] != 0)
}

fn scaled(mut duration: Value) -> Value {
    scale(&mut duration, "duration");
    duration
}

fn scale(value: &mut Value, key: &str) {
    match value {
        Value::Object(entries) => entries.iter_mut().for_each(|(key, value)| scale(value, key)),
        Value::Array(items) => items.iter_mut().for_each(|item| scale(item, key)),
        Value::Number(number) if TIMES.contains(&key) => {
            *value = json!(SCALE * number.as_i64().unwrap())
        }
        _ => {}
    }
}
