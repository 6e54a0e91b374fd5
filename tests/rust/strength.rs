//! Shops too large to exhaust, whose best value is known by construction or by dynamic programming.

use serde_json::{Value, json};

use crate::support::oracle::Oracle;
use crate::support::random_shop::Dice;
use crate::support::{checked_best, from_json, solver};

fn best(problem: &Value, moves: u64) -> f64 {
    let instance = from_json(problem);
    solver(&format!("threads=1 work_limit={moves}")).solve(&instance).unwrap().best().expected()
}

fn shuffled(count: i64, dice: &mut Dice) -> Vec<i64> {
    let mut numbers: Vec<_> = (0..count).collect();
    (1..count).for_each(|last| numbers.swap(last as usize, dice.between(0, last) as usize));
    numbers
}

fn mode(machine: i64, duration: i64) -> Value {
    json!({"machine": format!("M{machine}"), "duration": duration})
}

fn setups(families: i64, mut duration: impl FnMut(i64, i64) -> i64) -> Vec<Value> {
    let pairs = (0..families).flat_map(|from| (0..families).map(move |to| (from, to)));
    let setup = |(from, to)| json!({"from": format!("F{from}"), "to": format!("F{to}"), "duration": duration(from, to)});
    pairs.filter(|(from, to)| from != to).map(setup).collect()
}

/// One machine, and for each job its work, due date and weight.
fn queue(facts: &[[i64; 3]]) -> Value {
    let jobs = facts.iter().enumerate().map(|(job, &[work, due, weight])| {
            json!({"name": format!("J{job}"), "due": due, "weight": weight, "operations": [{"modes": [mode(0, work)]}]})
        });
    json!({"objective": "tardiness", "jobs": jobs.collect::<Vec<_>>()})
}

/// In each round of equal length every job is on another machine, so nothing need ever wait.
/// Returns the jobs, and when all are then done.
fn gapless_jobs(jobs: i64, rounds: usize, dice: &mut Dice) -> (Vec<Value>, i64) {
    let (mut routes, mut end) = (vec![Vec::new(); jobs as usize], 0);
    for _ in 0..rounds {
        let duration = dice.between(1, 60);
        for (route, machine) in routes.iter_mut().zip(shuffled(jobs, dice)) {
            route.push(json!({"modes": [mode(machine, duration)]}));
        }
        end += duration;
    }
    let job = |(number, route)| json!({"name": format!("J{number}"), "operations": route});
    (routes.into_iter().enumerate().map(job).collect(), end)
}

#[test]
fn lines_need_no_more_changeovers_than_a_planner_s() {
    // Eight families of 100 on four lines: two each, with one changeover of 30 between them.
    let mut dice = Dice::new(1);
    let jobs = shuffled(80, &mut dice).into_iter().map(|job| {
        let modes: Vec<_> = (0..4).map(|line| mode(line, 1 + 2 * (job / 8))).collect();
        json!({"name": format!("J{job}"), "operations": [{"family": format!("F{}", job % 8), "modes": modes}]})
    });
    let machines =
        (0..4).map(|line| json!({"name": format!("M{line}"), "setups": setups(8, |_, _| 30)}));
    let problem =
        json!({"jobs": jobs.collect::<Vec<_>>(), "machines": machines.collect::<Vec<_>>()});
    assert_eq!(best(&problem, 30_000), 230.0);
}

#[test]
fn one_machine_finds_the_only_order_with_short_changeovers() {
    // Still shorter ones all lead to one family, so taking the shortest next goes astray.
    let mut dice = Dice::new(2);
    let tour = shuffled(30, &mut dice);
    let duration = |from, to| match tour.windows(2).any(|pair| pair == [from, to]) {
        true => 2,
        false if to == tour[15] => 1,
        false => dice.between(4, 40),
    };
    let job = |job| json!({"name": format!("J{job}"), "operations": [{"family": format!("F{job}"), "modes": [mode(0, 10)]}]});
    let problem = json!({"jobs": (0..30).map(job).collect::<Vec<_>>(), "machines": [{"name": "M0", "setups": setups(30, duration)}]});
    assert!(best(&problem, 30_000) <= 300.0 + 2.0 * 29.0);
}

#[test]
fn one_machine_s_tardiness_is_that_of_dynamic_programming() {
    for seed in 0..3 {
        let mut dice = Dice::new(seed);
        let facts: Vec<_> = (0..16)
            .map(|_| [dice.between(1, 100), dice.between(100, 500), dice.between(1, 10)])
            .collect();
        // For each set of jobs that goes first, the least cost of that set.
        let mut least = vec![0; 1 << facts.len()];
        for set in 1..least.len() {
            let members = || facts.iter().enumerate().filter(|(job, _)| set >> job & 1 == 1);
            let end: i64 = members().map(|(_, [work, ..])| work).sum();
            let costs = members()
                .map(|(job, [_, due, weight])| least[set ^ 1 << job] + weight * (end - due).max(0));
            least[set] = costs.min().unwrap();
        }
        assert_eq!(best(&queue(&facts), 20_000), least[least.len() - 1] as f64);
    }
}

#[test]
fn no_exchange_of_neighbours_improves_a_long_queue() {
    let mut dice = Dice::new(7);
    let facts: Vec<_> = (0..100)
        .map(|_| [dice.between(1, 100), dice.between(500, 2_000), dice.between(1, 10)])
        .collect();
    let solution = solver("threads=1 work_limit=150000").solve(&from_json(&queue(&facts))).unwrap();
    let mut order: Vec<_> = solution.best().operations().into_iter().zip(facts).collect();
    order.sort_by_key(|(timed, _)| timed.position);
    for pair in order.windows(2) {
        let start = pair[0].0.start.likely as i64;
        let cost = |[work, due, weight]: [i64; 3], ahead: i64| {
            weight * (start + ahead + work - due).max(0)
        };
        let both = |first, second| cost(first, 0) + cost(second, first[0]);
        assert!(both(pair[0].1, pair[1].1) <= both(pair[1].1, pair[0].1), "at {start}");
    }
}

#[test]
fn a_job_shop_keeps_due_dates_that_leave_no_slack() {
    // Half of the jobs can go straight through, if the others get out of their way.
    let (mut jobs, end) = gapless_jobs(8, 8, &mut Dice::new(3));
    let (others, _) = gapless_jobs(8, 6, &mut Dice::new(4));
    jobs.iter_mut().for_each(|job| job["due"] = json!(end));
    for (number, mut job) in others.into_iter().enumerate() {
        (job["name"], job["due"]) = (json!(format!("K{number}")), json!(3 * end));
        jobs.push(job);
    }
    assert_eq!(best(&json!({"objective": "tardiness", "jobs": jobs}), 30_000), 0.0);
}

#[test]
fn like_operators_are_never_idle() {
    // Four operators and work that splits into four equal shares, on machines with time to spare.
    let (mut dice, mut jobs) = (Dice::new(5), Vec::new());
    for share in 0..4 {
        let mut cuts: Vec<_> =
            shuffled(199, &mut dice)[..9].iter().map(|cut| cut + 1).chain([0, 200]).collect();
        cuts.sort_unstable();
        let mut steps = cuts.windows(2).map(|pair| {
            let mut mode = mode(2 * share + dice.between(0, 1), pair[1] - pair[0]);
            mode["needs"] = json!(["operators"]);
            json!({"modes": [mode]})
        });
        for half in 0..2 {
            jobs.push(json!({"name": format!("J{share}.{half}"), "operations": steps.by_ref().take(5).collect::<Vec<_>>()}));
        }
    }
    let names = ["A", "B", "C", "D"];
    let problem = json!({"jobs": jobs, "resources": names.map(|name| json!({"name": name})), "pools": [{"name": "operators", "members": names}]});
    assert_eq!(best(&problem, 20_000), 200.0);
}

/// Gives a shop shifts, a worker from a pool for each step, and durations from 80% to 150% that
/// all overrun together. Half of the pool works only the first hour of each shift.
/// Times are in tenths of the jobs' minutes.
fn as_a_real_shop(jobs: &[Value], workers: usize) -> Value {
    let shifts = |hours: i64| json!({"period": 2400, "open": [[0, 600 * hours]]});
    let mut jobs = jobs.to_vec();
    for step in jobs.iter_mut().flat_map(|job| job["operations"].as_array_mut().unwrap()) {
        let (mode, likely) = (&step["modes"][0], step["modes"][0]["duration"].as_i64().unwrap());
        let duration = [8, 10, 15].map(|tenths| likely * tenths);
        step["modes"] =
            json!([{"machine": mode["machine"], "duration": duration, "needs": ["all"]}]);
    }
    let names: Vec<_> = (0..2 * workers).map(|number| format!("W{number}")).collect();
    let worker = |(number, name)| json!({"name": name, "shifts": shifts(if number % 2 == 0 { 1 } else { 3 })});
    json!({
        "criterion": "simulated",
        "correlation": 1,
        "jobs": jobs,
        "machines": (0..8).map(|it| json!({"name": format!("M{it}"), "shifts": shifts(3)})).collect::<Vec<_>>(),
        "resources": names.iter().enumerate().map(worker).collect::<Vec<_>>(),
        "pools": [{"name": "all", "members": names}],
    })
}

/// After the search, and after dispatching alone.
fn simulated_means(problem: &Value, moves: u64) -> [f64; 2] {
    [format!("threads=1 work_limit={moves}"), "algorithm=dispatch".into()].map(|settings| {
        let solution =
            solver(&format!("alternatives=0 {settings}")).solve(&from_json(problem)).unwrap();
        Oracle::new(problem).check(&solution);
        solution.best().simulated_mean().unwrap()
    })
}

#[test]
fn a_real_shop_keeps_due_dates_that_only_the_high_scenario_reaches() {
    // As above, half of the jobs can go straight through: in three open hours out of every four.
    let (mut jobs, end) = gapless_jobs(6, 6, &mut Dice::new(3));
    // They come a moment after the others, which must leave the machines idle for them.
    let open = 1 + 15 * end;
    for job in &mut jobs {
        (job["release"], job["due"]) = (json!(1), json!(open + open / 1800 * 600));
    }
    for (number, mut job) in gapless_jobs(6, 5, &mut Dice::new(4)).0.into_iter().enumerate() {
        (job["name"], job["due"]) = (json!(format!("K{number}")), json!(50 * end));
        jobs.push(job);
    }
    let mut problem = as_a_real_shop(&jobs, 6);
    problem["objective"] = json!("tardiness");
    let [searched, dispatched] = simulated_means(&problem, 30_000);
    assert!(searched == 0.0 && dispatched > 10.0, "{searched} after {dispatched}");
}

#[test]
fn a_real_shop_keeps_its_scarce_workers_busy() {
    // In each four hours, two workers give three hours and two give one. The mean duration is 110%.
    let (jobs, end) = gapless_jobs(8, 6, &mut Dice::new(5));
    let never_idle = 11.0 * 8.0 * end as f64 / 2.0;
    let [searched, dispatched] = simulated_means(&as_a_real_shop(&jobs, 2), 30_000);
    assert!(searched < 1.02 * never_idle, "{searched} for {never_idle}");
    assert!(dispatched > 1.05 * never_idle, "{dispatched} for {never_idle}");
}

/// The tardiness of one sequence for all machines. A job has a due date, and a duration or none on each.
fn tardiness_in_sequence(sequence: &[&(i64, Vec<Option<i64>>)]) -> i64 {
    let mut free = vec![0; sequence[0].1.len()];
    let late = sequence.iter().map(|(due, durations)| {
        let steps = free.iter_mut().zip(durations).filter_map(|(free, it)| Some((free, (*it)?)));
        let done = steps.fold(0, |time, (free, duration)| {
            *free = time.max(*free) + duration;
            *free
        });
        (done - due).max(0)
    });
    late.sum()
}

#[test]
fn jobs_with_alike_routes_do_better_than_by_insertion() {
    let mut dice = Dice::new(6);
    let mut job = |_| {
        let mut step = |_| Some(dice.between(1, 99)).filter(|_| dice.between(0, 19) > 0);
        let durations: Vec<_> = (0..10).map(&mut step).collect();
        (dice.between(1_000, 3_500), durations)
    };
    let mut jobs: Vec<_> = (0..60).map(&mut job).collect();
    jobs.sort();
    // Nawaz, Enscore and Ham's rule, by due date.
    let by_insertion = jobs.iter().fold(Vec::new(), |sequence, job| {
        let at = |place: usize| [&sequence[..place], &[job], &sequence[place..]].concat();
        (0..=sequence.len()).rev().map(at).min_by_key(|it| tardiness_in_sequence(it)).unwrap()
    });
    let known = tardiness_in_sequence(&by_insertion) as f64;
    // A long closure once all work is done changes no time, but makes it a shop with shifts.
    for shifts in [Value::Null, json!({"period": 20_000, "open": [[0, 10_000]]})] {
        let machines = (0..10).map(|it| json!({"name": format!("M{it}"), "shifts": shifts}));
        let jobs = jobs.iter().enumerate().map(|(number, (due, durations))| {
            let steps =
                (0..).zip(durations).filter_map(|(machine, it)| Some(mode(machine, (*it)?)));
            let steps: Vec<_> = steps.map(|mode| json!({"modes": [mode]})).collect();
            json!({"name": format!("J{number}"), "due": due, "operations": steps})
        });
        let (jobs, machines): (Vec<_>, Vec<_>) = (jobs.collect(), machines.collect());
        let found =
            best(&json!({"objective": "tardiness", "jobs": jobs, "machines": machines}), 30_000);
        assert!(found < 0.9 * known, "{found} for {known}");
    }
}

/// Each job is cut by one of two workers, and then welded by the only one who can. All are late.
/// Returns the problem, and the least cost of the welding alone, which Smith's rule gives.
fn overloaded_welder(count: i64) -> (Value, f64) {
    let mut dice = Dice::new(8);
    let mut facts: Vec<_> =
        (0..count).map(|_| [dice.between(10, 90), dice.between(1, 5)]).collect();
    let jobs = facts.iter().zip(0..).map(|(&[work, weight], job): (_, i64)| {
        let step = |machine: i64, duration: i64, need: &str| {
            json!({"modes": [{"machine": format!("M{machine}"), "duration": duration, "needs": [need]}]})
        };
        let steps = [step(job % 2, 10, "cutters"), step(2 + job % 3, work, "welder")];
        json!({"name": format!("J{job}"), "due": 0, "weight": weight, "operations": steps})
    });
    let problem = json!({
        "objective": "tardiness",
        "jobs": jobs.collect::<Vec<_>>(),
        "machines": (0..5).map(|it| json!({"name": format!("M{it}")})).collect::<Vec<_>>(),
        "resources": [{"name": "welder"}, {"name": "helper"}],
        "pools": [{"name": "cutters", "members": ["welder", "helper"]}],
    });
    facts.sort_by(|one, other| (one[0] * other[1]).cmp(&(other[0] * one[1])));
    let costs = facts.iter().scan(10, |end, [work, weight]| {
        *end += work;
        Some(weight * *end)
    });
    (problem, costs.sum::<i64>() as f64)
}

#[test]
fn the_scarcest_worker_does_only_what_nobody_else_can_and_in_the_best_order() {
    // The larger plan reaches beyond the horizon of a move.
    for jobs in [100, 700] {
        let (problem, least) = overloaded_welder(jobs);
        let found = checked_best(&problem, 20_000);
        assert!(found < 1.01 * least, "{found} for {least}");
    }
}

#[test]
fn like_machines_that_close_keep_due_dates_that_leave_little_slack() {
    // Each machine has a queue that ends just as it closes, and each job is due 30 after its end there.
    let (mut dice, mut jobs, mut machines) = (Dice::new(9), Vec::new(), Vec::new());
    for machine in 0..8 {
        let mut end = 0;
        for _ in 0..6 {
            let work = dice.between(20, 99);
            end += work;
            let modes: Vec<_> = (0..8).map(|it| mode(it, work)).collect();
            let steps = json!([{"can_pause": false, "modes": modes}]);
            jobs.push(
                json!({"name": format!("J{}", jobs.len()), "due": end + 30, "operations": steps}),
            );
        }
        machines.push(json!({"name": format!("M{machine}"), "downtime": [[end + 5, 10_000]]}));
    }
    assert_eq!(
        best(&json!({"objective": "tardiness", "jobs": jobs, "machines": machines}), 60_000),
        0.0
    );
}
