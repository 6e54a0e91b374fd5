//! The default engine on shops too large to enumerate. In these debug builds every tabu walk and
//! every cooling run also asserts that its own times are the reference evaluator's.

use fuzzyshop::{Instance, Solution, StopReason};
use proptest::prelude::*;

use crate::support::oracle::Oracle;
use crate::support::random_shop::{Rules, job_shop, random_shop};
use crate::support::{as_json, from_json, fuzzy, seeded, solver};

pub fn placements(solution: &Solution) -> Vec<Vec<(u32, usize)>> {
    let of = |schedule: fuzzyshop::Schedule<'_>| {
        schedule.operations().iter().map(|timed| (timed.machine, timed.position)).collect()
    };
    solution.schedules().map(of).collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn vector_and_scalar_kernels_agree_with_the_reference(seed: u64, operations in 13..70usize, is_plain: bool) {
        let problem = random_shop(seed, operations, if is_plain { Rules::Plain } else { Rules::Additive });
        let solve = |kernel| solver(&format!("work_limit=3000 alternatives=3 kernel={kernel}")).solve(&from_json(&problem)).unwrap();
        let [best, baseline, scalar] = ["auto", "baseline", "scalar"].map(solve);
        Oracle::new(&problem).check(&best);
        prop_assert_eq!(placements(&best), placements(&baseline));
        prop_assert_eq!(placements(&best), placements(&scalar));
    }

    #[test]
    fn a_seed_and_a_work_limit_give_one_result_on_any_thread_count(seed: u64, operations in 13..70usize) {
        let problem = random_shop(seed, operations, Rules::All);
        let solve = |threads| solver(&format!("work_limit=4000 alternatives=3 threads={threads}")).solve(&from_json(&problem)).unwrap();
        let [one, five] = [1, 5].map(solve);
        Oracle::new(&problem).check(&one);
        prop_assert_eq!(placements(&one), placements(&five));
        prop_assert_eq!(one.work(), five.work());
        prop_assert!(one.work() <= 4000);
    }
}

#[test]
fn a_long_search_is_reproducible_and_depends_on_its_seed() {
    let instance = job_shop(1, 12, 12);
    let solve =
        |settings| solver(&format!("work_limit=150000 {settings}")).solve(&instance).unwrap();
    let alone = solve("threads=1");
    assert_eq!((alone.stop_reason(), alone.work()), (StopReason::WorkLimit, 150_000));
    assert!(alone.schedules().len() > 5);
    for threads in ["threads=2", "threads=7"] {
        assert_eq!(placements(&solve(threads)), placements(&alone));
    }
    assert_ne!(placements(&solve("seed=2")), placements(&alone));
}

fn assert_beats_dispatching(instance: &Instance, work: u64) {
    let dispatched = solver("algorithm=dispatch").solve(instance).unwrap();
    let solve = |threads| {
        solver(&format!("work_limit={work} alternatives=1 threads={threads}"))
            .solve(instance)
            .unwrap()
    };
    let solution = solve(1);
    Oracle::new(&as_json(instance)).check(&solution);
    assert!(solution.best().expected() < dispatched.best().expected());
    assert_eq!(placements(&solve(3)), placements(&solution));
}

#[test]
fn windows_keep_the_rules() {
    let mut instance = job_shop(2, 60, 60);
    for operation in 0..instance.operation_count() {
        instance.set_family(operation, Some(operation as u32 / 60 % 2)).unwrap();
        if operation % 7 == 0 {
            instance.set_wait_after(operation, fuzzy(1, 5, 20)).unwrap();
            // It fails where the operation already has that machine.
            let _ = instance.add_mode(operation, operation as u32 % 60, fuzzy(40, 50, 70));
        }
        if operation % 97 == 0 && operation > 70 {
            instance.add_precedence(operation - 70, operation).unwrap();
        }
    }
    for machine in 0..60 {
        instance.set_setup(machine, 0, 1, fuzzy(5, 10, 30)).unwrap();
    }
    assert_beats_dispatching(&from_json(&renumbered(&instance)), 30_000);
}

/// The oracle takes a machine's id for its place in the list.
pub fn renumbered(instance: &Instance) -> serde_json::Value {
    let mut problem = as_json(instance);
    for machine in problem["machines"].as_array_mut().unwrap() {
        machine.as_object_mut().unwrap().remove("id");
    }
    problem
}

fn scaled(instance: &Instance, factor: f64) -> Instance {
    let mut problem = as_json(instance);
    for operation in problem["jobs"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .flat_map(|job| job["operations"].as_array_mut().unwrap())
    {
        let duration = &mut operation["modes"][0]["duration"];
        *duration = (0..3)
            .map(|part| duration.get(part).unwrap_or(duration).as_f64().unwrap() * factor)
            .collect();
    }
    from_json(&problem)
}

#[test]
fn times_too_long_for_32_bits_give_the_same_search() {
    let small = job_shop(3, 8, 8);
    let [large, small] = [scaled(&small, 1e9), small]
        .map(|instance| solver("work_limit=20000").solve(&instance).unwrap());
    assert_eq!(large.best().expected(), small.best().expected() * 1e9);
}

/// A late release puts every time just below or past the limit of the 32-bit lanes, and then at
/// the points where a weighted sum, or a time itself, would overflow them.
#[test]
fn the_kernels_agree_around_the_limit_of_32_bits() {
    let mut instance = job_shop(1, 6, 6);
    let problem = as_json(&instance);
    let routes = problem["jobs"].as_array().unwrap().iter().map(|job| &job["operations"]);
    let operations = routes.flat_map(|route| route.as_array().unwrap());
    let work: f64 = operations.map(|step| step["modes"][0]["duration"][2].as_f64().unwrap()).sum();
    let [narrow, weighted, whole] = [27, 29, 31].map(|bits| f64::from(1_u32 << bits));
    for release in [narrow - work - 1.0, narrow - work, weighted - 100.0, whole - 100.0] {
        (0..6).for_each(|job| instance.set_release(job, release).unwrap());
        let [best, baseline, scalar] = ["auto", "baseline", "scalar"].map(|kernel| {
            solver(&format!("work_limit=2000 kernel={kernel}")).solve(&instance).unwrap()
        });
        assert_eq!(scalar.work(), 2000);
        assert_eq!(placements(&best), placements(&scalar));
        assert_eq!(placements(&baseline), placements(&scalar));
    }
}

#[test]
fn durations_with_endless_decimals_search_as_well_as_whole_ones() {
    // Sevenths take the finest ticks that fit, and the walk's charges must keep up with those.
    let whole = job_shop(3, 15, 15);
    let [sevenths, whole] = [scaled(&whole, 1.0 / 7.0), whole]
        .map(|instance| solver("work_limit=40000").solve(&instance).unwrap().best().expected());
    assert!((7.0 * sevenths / whole - 1.0).abs() < 0.015, "{sevenths} against {whole}");
}

#[test]
fn the_search_ends_at_its_bound() {
    // With many jobs on few machines, the busiest machine decides.
    let solution = solver("work_limit=100000000").solve(&job_shop(1, 40, 3)).unwrap();
    assert_eq!(solution.stop_reason(), StopReason::Optimal);
    assert_eq!(solution.best().expected(), solution.lower_bound());
}

#[test]
fn the_search_ends_at_its_target() {
    let instance = job_shop(1, 10, 10);
    let good = solver("work_limit=20000").solve(&instance).unwrap().best().expected();
    let solution =
        solver(&format!("work_limit=100000000 target={}", good + 5.0)).solve(&instance).unwrap();
    assert_eq!(solution.stop_reason(), StopReason::Target);
    assert!(solution.best().expected() <= good + 5.0);
}

#[test]
fn without_a_limit_the_search_ends_when_it_no_longer_improves() {
    assert_eq!(solver("").solve(&job_shop(1, 5, 5)).unwrap().stop_reason(), StopReason::Converged);
}

#[test]
fn no_time_at_all_still_gives_a_schedule() {
    let instance = from_json(&renumbered(&job_shop(1, 10, 10)));
    for (settings, reason) in
        [("time_limit=0", StopReason::TimeLimit), ("work_limit=0", StopReason::WorkLimit)]
    {
        for algorithm in ["auto", "ma-acs-cc-mo"] {
            let solution =
                solver(&format!("{settings} algorithm={algorithm}")).solve(&instance).unwrap();
            Oracle::new(&as_json(&instance)).check(&solution);
            assert_eq!(solution.stop_reason(), reason);
        }
    }
}

#[test]
fn alternatives_are_limited_by_count_and_by_possibility() {
    let instance = job_shop(1, 6, 6);
    let possibilities = |settings| -> Vec<_> {
        let solution = solver(&format!("work_limit=20000 {settings}")).solve(&instance).unwrap();
        solution.schedules().map(|schedule| schedule.possibility()).collect()
    };
    let all = possibilities("");
    assert_eq!(possibilities("alternatives=2"), all[..3]);
    let likely: Vec<_> = all.iter().copied().filter(|&possibility| possibility >= 0.9).collect();
    assert!(likely.len() < all.len());
    assert_eq!(possibilities("min_possibility=0.9"), likely);
}
