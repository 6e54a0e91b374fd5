//! Seeded random problems as JSON, in whole numbers.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::{random_crews, random_flow};

#[derive(Clone, Copy, PartialEq)]
pub enum Rules {
    /// Ragged jobs, revisits and zero durations, and nothing else.
    Plain,
    /// All that the tabu search takes: no calendars and no tardiness.
    Additive,
    All,
    /// As `All`, but always with resources.
    Crews,
}

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn between(&mut self, least: i64, most: i64) -> i64 {
        self.0.random_range(least..=most)
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.random_range(0..count)
    }

    pub fn chance(&mut self, percent: i64) -> bool {
        self.between(1, 100) <= percent
    }

    pub fn duration(&mut self, most: i64) -> Value {
        let mut parts = [0; 3].map(|_| self.between(0, most));
        parts.sort_unstable();
        if self.chance(12) { json!(0) } else { json!(parts) }
    }

    /// From 0 to 1.
    pub fn share(&mut self) -> f64 {
        self.0.random_range(0.0..1.0)
    }

    fn family(&mut self) -> &'static str {
        ["x", "y", "z"][self.below(3)]
    }
}

/// Every problem is feasible. Each rule is in about half of them.
pub fn random_shop(seed: u64, operations: usize, rules: Rules) -> Value {
    let mut dice = Dice::new(seed);
    let mut uses = |rule_needs: Rules| {
        rules != Rules::Plain
            && (rules != Rules::Additive || rules == rule_needs)
            && dice.chance(50)
    };
    let [modes, releases, waits, links, setups, progress] = [0; 6].map(|_| uses(Rules::Additive));
    let [calendars, tardiness] = [0; 2].map(|_| uses(Rules::All));
    let machine_count = 1 + dice.below(operations.isqrt() + 1);
    let now = if progress { dice.between(4, 9) } else { 0 };
    let machines: Vec<_> =
        (0..machine_count).map(|number| machine(&mut dice, number, calendars, setups)).collect();
    let (mut jobs, mut steps, mut running) = (Vec::new(), Vec::new(), Vec::new());
    while steps.len() < operations {
        let name = format!("J{}", jobs.len());
        let (mut route, mut clock) = (Vec::new(), Some(0).filter(|_| progress && jobs.len() < 2));
        for step in 1..=(1 + dice.below(operations.isqrt() + 1)).min(operations - steps.len()) {
            let first = dice.below(machine_count);
            let count = if modes { 1 + dice.below(machine_count.min(2)) } else { 1 };
            let listed: Vec<_> =
                (first..first + count).map(|at| json!({"machine": format!("M{}", at % machine_count), "duration": dice.duration(7)})).collect();
            let mut operation = json!({"modes": listed});
            if setups && dice.chance(85) {
                operation["family"] = json!(dice.family());
            }
            if waits && dice.chance(40) {
                operation["wait_after"] = dice.duration(5);
            }
            if calendars && dice.chance(35) {
                operation["can_pause"] = json!(false);
            }
            let place = format!("M{}", dice.below(machine_count));
            clock =
                clock.filter(|&start| start < now && !running.contains(&place) && dice.chance(60));
            if let Some(start) = clock {
                // Finished work starts before any that is running, as on a real machine.
                let is_finished = dice.chance(50);
                operation["progress"] = match is_finished {
                    true => json!({"machine": place, "start": start, "end": start + 1}),
                    false => json!({"machine": place, "start": now, "remaining": dice.duration(6)}),
                };
                running.extend((!is_finished).then_some(place));
                clock = is_finished.then_some(start + 1);
            }
            steps.push((json!([name, step.to_string()]), operation.get("progress").is_some()));
            route.push(operation);
        }
        let mut job = json!({"name": name, "operations": route});
        if releases && dice.chance(50) {
            job["release"] = json!(dice.between(0, 12));
        }
        if matches!(rules, Rules::All | Rules::Crews) && dice.chance(75) {
            (job["due"], job["weight"]) =
                (json!(dice.between(-2, 3 * operations as i64)), json!(dice.between(0, 3)));
        }
        jobs.push(job);
    }
    let pairs = (0..if links { 1 + operations / 4 } else { 0 })
        .map(|_| (dice.below(operations), dice.below(operations)));
    let precedences: Vec<_> = pairs
        .filter(|&(before, after)| before < after && !steps[after].1)
        .map(|(before, after)| json!({"before": steps[before].0, "after": steps[after].0}))
        .collect();
    let objective = if tardiness { "tardiness" } else { "makespan" };
    let mut problem = json!({"objective": objective, "now": now, "machines": machines, "jobs": jobs, "precedences": precedences});
    if matches!(rules, Rules::All | Rules::Crews) {
        random_crews::add(&mut problem, &mut dice, calendars, rules == Rules::Crews);
        random_flow::add(&mut problem, &mut dice);
    }
    problem
}

fn machine(dice: &mut Dice, number: usize, calendars: bool, setups: bool) -> Value {
    let mut machine = json!({"name": format!("M{number}")});
    if calendars && dice.chance(70) {
        // The first stretch holds the longest duration.
        let (period, begin, other) = (dice.between(10, 16), dice.between(0, 9), dice.between(0, 9));
        machine["shifts"] = json!({"period": period, "open": [[begin, begin + dice.between(7, 9)], [other, other + 1]]});
    }
    if calendars {
        let stretches = (0..dice.below(3)).map(|_| (dice.between(0, 25), dice.between(0, 6)));
        machine["downtime"] =
            stretches.map(|(from, length)| json!([from, from + length])).collect();
    }
    if setups {
        let changes =
            ["x", "y", "z"].into_iter().flat_map(|from| ["x", "y", "z"].map(|to| (from, to)));
        let chosen: Vec<_> = changes.filter(|_| dice.chance(60)).collect();
        let listed = chosen
            .iter()
            .map(|(from, to)| json!({"from": from, "to": to, "duration": dice.duration(5)}));
        machine["setups"] = listed.collect();
        if dice.chance(50) {
            machine["initial_family"] = json!(dice.family());
        }
    }
    machine
}

/// A textbook shop: every job visits every machine.
pub fn job_shop(seed: u64, jobs: u32, machines: u32) -> fuzzyshop::Instance {
    let mut dice = Dice::new(seed);
    let mut instance = fuzzyshop::Instance::new();
    for job in 0..jobs {
        let mut unvisited: Vec<_> = (0..machines).collect();
        while !unvisited.is_empty() {
            let (machine, likely) =
                (unvisited.swap_remove(dice.below(unvisited.len())), dice.between(10, 99));
            let parts = [likely - dice.between(0, 9), likely, likely + dice.between(0, 30)]
                .map(|part| part as f64);
            instance
                .add_operation(job, machine, fuzzyshop::Fuzzy::new(parts[0], parts[1], parts[2]))
                .unwrap();
        }
    }
    instance
}
