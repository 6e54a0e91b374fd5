//! Replans in which moving has a price.

use fuzzyshop::{Instance, Orders, Solution};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::replanning::replan;
use crate::support::oracle::Oracle;
use crate::support::random_shop::{Dice, Rules, random_shop};
use crate::support::workbook::workbook;
use crate::support::{assert_fails, from_json, read, seeded, solver};

/// With and without the proof for small shops.
const SEARCHES: [&str; 2] = ["work_limit=5000", "work_limit=5000 exhaustive_up_to=0"];

/// One machine, a job for each duration, and the flow time.
fn queue(durations: &[i64]) -> Value {
    let job = |(job, duration)| json!({"name": format!("J{job}"), "operations": [{"modes": [{"machine": "saw", "duration": duration}]}]});
    json!({"objective": "flow_time", "jobs": durations.iter().enumerate().map(job).collect::<Vec<_>>()})
}

fn in_turn(jobs: usize) -> Orders {
    let mut orders = Orders::new();
    (0..jobs).for_each(|job| orders.push(&format!("J{job}"), "1", "saw"));
    orders
}

fn outcome(solution: &Solution) -> (f64, usize) {
    (solution.best().expected(), solution.best().moved().unwrap())
}

#[test]
fn a_move_must_gain_more_than_it_costs_and_later_work_costs_less() {
    // The short job first saves 3. It was to start at 4, so under a horizon of 3.6 it costs 0.9^24 = 8%.
    let instance = from_json(&queue(&[4, 1]));
    let cases = [
        ("", (6.0, 1)),
        ("move_cost=2.9", (6.0, 1)),
        ("move_cost=3.1", (9.0, 0)),
        ("move_cost=37 move_horizon=3.6", (6.0, 1)),
        ("move_cost=38 move_horizon=3.6", (9.0, 0)),
    ];
    for search in SEARCHES {
        for (settings, wanted) in cases {
            let solution = replan(&instance, in_turn(2), &format!("{search} {settings}"));
            assert_eq!(outcome(&solution), wanted, "{search} {settings}");
        }
    }
}

#[test]
fn new_work_and_work_on_a_broken_machine_move_for_nothing() {
    let mut problem = queue(&[4, 9, 1]);
    problem["jobs"][1]["operations"][0]["modes"] =
        json!([{"machine": "saw", "duration": 9}, {"machine": "spare", "duration": 12}]);
    for search in SEARCHES {
        let settings = format!("{search} move_cost=1000");
        // The new job goes first: 1 + 5 + 14. The spare machine would make that 1 + 5 + 12.
        assert_eq!(outcome(&replan(&from_json(&problem), in_turn(2), &settings)), (20.0, 0));
        let mut broken = problem.clone();
        broken["machines"] = json!([{"name": "saw", "downtime": [[4, 6]]}]);
        let earlier = solver("").evaluate(&from_json(&queue(&[4, 9])), &in_turn(2)).unwrap();
        let solution = replan(&from_json(&broken), earlier.best().orders(), &settings);
        assert_eq!(outcome(&solution), (1.0 + 7.0 + 12.0, 1));
    }
}

#[test]
fn another_worker_counts_as_a_move() {
    // Ann comes at 3, and Bob is there.
    let mut problem = queue(&[4]);
    problem["jobs"][0]["operations"][0]["modes"][0]["needs"] = json!(["all"]);
    problem["resources"] =
        json!([{"name": "ann", "shifts": {"period": 24, "open": [[3, 20]]}}, {"name": "bob"}]);
    problem["pools"] = json!([{"name": "all", "members": ["ann", "bob"]}]);
    for search in SEARCHES {
        for (cost, wanted) in [(2, (4.0, 1)), (4, (7.0, 0))] {
            let mut earlier = Orders::new();
            earlier.push_with_resources("J0", "1", "saw", &["ann"], None);
            let solution =
                replan(&from_json(&problem), earlier, &format!("{search} move_cost={cost}"));
            assert_eq!(outcome(&solution), wanted);
        }
    }
}

/// The least flow time plus the cost of the moves, over all orders that begin with `order`.
fn least_total(durations: &[i64], cost: i64, order: &mut Vec<usize>) -> i64 {
    if order.len() == durations.len() {
        let mut kept: Vec<i64> = Vec::new();
        for (place, job) in order.iter().enumerate() {
            let before = (0..place).filter(|&it| order[it] < *job).map(|it| kept[it]).max();
            kept.push(1 + before.unwrap_or(0));
        }
        let flow: i64 =
            order.iter().rev().zip(1..).map(|(&job, waiting)| waiting * durations[job]).sum();
        return flow + cost * (order.len() as i64 - kept.iter().max().unwrap());
    }
    let open: Vec<_> = (0..durations.len()).filter(|job| !order.contains(job)).collect();
    let totals = open.into_iter().map(|job| {
        order.push(job);
        let total = least_total(durations, cost, order);
        order.pop();
        total
    });
    totals.min().unwrap()
}

#[test]
fn the_sum_of_objective_and_moves_is_that_of_exhaustive_search() {
    for seed in 0..6 {
        let mut dice = Dice::new(seed);
        let (durations, cost) = ([0; 7].map(|_| dice.between(1, 30)), dice.between(5, 40));
        let least = least_total(&durations, cost, &mut Vec::new()) as f64;
        for search in SEARCHES {
            let settings = format!("{search} move_cost={cost}");
            let (value, moved) =
                outcome(&replan(&from_json(&queue(&durations)), in_turn(7), &settings));
            assert_eq!(value + (cost * moved as i64) as f64, least, "seed {seed}, {search}");
        }
    }
}

#[test]
fn the_automatic_cost_does_not_depend_on_units_or_weights() {
    let positions = |durations: [i64; 6], weight: f64| {
        let mut problem = queue(&durations);
        problem["jobs"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|job| job["weight"] = json!(weight));
        let solution = replan(&from_json(&problem), in_turn(6), "move_cost=auto");
        solution.best().operations().iter().map(|it| it.position).collect::<Vec<_>>()
    };
    // The long job must go last, but the exchange of 11 and 10 is not worth a move.
    let durations = [90, 11, 10, 12, 13, 14];
    assert_eq!(positions(durations, 1.0), [5, 0, 1, 2, 3, 4]);
    assert_eq!(positions(durations.map(|it| 60 * it), 0.001), [5, 0, 1, 2, 3, 4]);
}

#[test]
fn under_the_automatic_cost_a_trifling_gain_moves_nothing() {
    // The jobs are in their best order, but for the last two. Their exchange saves 100 of 11,370, and
    // they are so far beyond the horizon that it costs next to nothing.
    let durations: Vec<_> = [10; 38].into_iter().chain([1_100, 1_000]).collect();
    let instance = from_json(&queue(&durations));
    let moved = |settings| outcome(&replan(&instance, in_turn(40), settings));
    assert_eq!(moved("work_limit=20000 move_cost=1"), (11_270.0, 1));
    assert_eq!(moved("work_limit=20000 move_cost=auto"), (11_370.0, 0));
}

#[test]
fn under_the_automatic_cost_lucky_draws_move_nothing() {
    // The jobs are alike, so no order is better than another, but each sample has its favourite.
    let mut problem = queue(&[10; 12]);
    problem["criterion"] = json!("simulated");
    problem["objective"] = json!("tardiness");
    for job in problem["jobs"].as_array_mut().unwrap() {
        job["operations"][0]["modes"][0]["duration"] = json!([10, 20, 900]);
        job["due"] = json!(5_500);
    }
    let instance = from_json(&problem);
    let moved = |cost: &str| {
        let settings =
            |seed| format!("work_limit=3000 move_cost={cost} move_horizon=1 seed={seed}");
        (1..=12).map(|seed| outcome(&replan(&instance, in_turn(12), &settings(seed))).1).max()
    };
    assert!(moved("1") > Some(0), "a plain cost follows the draws");
    assert_eq!(moved("auto"), Some(0));
}

#[test]
fn the_automatic_horizon_is_a_day_by_the_clock_or_by_weekly_shifts() {
    // The last two jobs save 1 by an exchange, which is worth it only beyond the horizon.
    let moved = |ahead: usize, (key, value): (&str, Value)| {
        let mut problem = queue(&[&vec![4; ahead][..], &[6, 5]].concat());
        problem[key] = value;
        outcome(&replan(&from_json(&problem), in_turn(ahead + 2), "move_cost=2")).1
    };
    let in_hours = ("clock", json!({"origin": "2027-03-01T00:00", "unit": "hour"}));
    let open: Vec<_> = (0..5).map(|day| [24 * day, 24 * day + 23]).collect();
    let weekly = ("machines", json!([{"name": "saw", "shifts": {"period": 168, "open": open}}]));
    for day in [in_hours, weekly] {
        assert_eq!([moved(3, day.clone()), moved(7, day)], [0, 1]);
    }
    // Without either, it holds eleven operations.
    assert_eq!([moved(7, ("now", json!(0))), moved(14, ("now", json!(0)))], [0, 1]);
}

#[test]
fn a_plant_is_replanned_calmly_unless_the_host_says_otherwise() {
    let routings = ("Routings", "order|step|machine|duration\nJ0|1|saw|11\nJ1|1|saw|10");
    let plant = read(workbook(&[routings, ("Orders", "order|due\nJ0|0\nJ1|0")])).unwrap();
    let moved = |instance: &Instance, settings| outcome(&replan(instance, in_turn(2), settings)).1;
    assert_eq!([moved(&plant, ""), moved(&plant, "move_cost=0")], [0, 1]);
    assert_eq!(moved(&read(plant.to_json().unwrap()).unwrap(), ""), 1);
}

#[test]
fn the_parameters_take_a_number_or_auto() {
    let solver = solver("move_cost=auto move_horizon=480");
    assert_eq!(
        (solver.text("move_cost").unwrap(), solver.number("move_cost").unwrap()),
        ("auto".into(), None)
    );
    assert_eq!(solver.number("move_horizon").unwrap(), Some(480.0));
    assert_fails(solver.set_number("move_cost", -1.0), &["move_cost", "auto, or a number from 0"]);
    assert_fails(solver.set_text("move_horizon", "none"), &["move_horizon", "auto"]);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_replan_gains_at_least_what_its_moves_cost(seed: u64, operations in 5..50usize, cost in 1..30u32) {
        let problem = random_shop(seed, operations, Rules::All);
        let instance = from_json(&problem);
        let first = solver("work_limit=0 exhaustive_up_to=0").solve(&instance).unwrap();
        let settings = format!("work_limit=2000 alternatives=0 move_cost={cost} move_horizon=1e9");
        let second = replan(&instance, first.best().orders(), &settings);
        Oracle::new(&problem).check(&second);
        // What was to start in downtime is free, as work without a duration may be.
        let has_no_work = |number: usize| first.best().operations()[number].start.likely == first.best().operations()[number].end.likely;
        let paid = second.best().changes().iter().filter(|it| !has_no_work(it.operation)).count();
        prop_assert!(second.best().expected() <= first.best().expected());
        prop_assert!(paid == 0 || second.best().expected() + f64::from(cost) <= first.best().expected() + 1e-6);
    }
}
