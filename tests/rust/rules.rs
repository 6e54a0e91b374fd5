//! One tiny shop for each rule, with its number worked by hand.

use fuzzyshop::{Fuzzy, Instance, Objective};

use crate::support::{crisp, fuzzy, solve};

/// From (job, machine, duration).
pub fn shop(operations: &[(u32, u32, f64)]) -> Instance {
    let mut instance = Instance::new();
    for &(job, machine, duration) in operations {
        instance.add_operation(job, machine, crisp(duration)).unwrap();
    }
    instance
}

fn makespan(instance: &Instance) -> Fuzzy {
    solve(instance).best().makespan()
}

fn span(instance: &Instance, operation: usize) -> (Fuzzy, Fuzzy) {
    let timed = solve(instance).best().operations()[operation];
    (timed.start, timed.end)
}

#[test]
fn no_job_takes_no_time() {
    for algorithm in ["auto", "ma-acs-cc-mo", "dispatch"] {
        let solution = crate::support::solver(&format!("algorithm={algorithm}"))
            .solve(&Instance::new())
            .unwrap();
        assert_eq!((solution.best().makespan(), solution.best().is_optimal()), (crisp(0), true));
    }
}

#[test]
fn ids_may_be_sparse() {
    let solution = solve(&shop(&[(2_000_000_000, 77, 2.0), (5, 77, 3.0)]));
    assert_eq!(solution.best().makespan(), crisp(5));
    assert_eq!(
        solution
            .best()
            .operations()
            .iter()
            .map(|timed| (timed.job, timed.machine))
            .collect::<Vec<_>>(),
        [(2_000_000_000, 77), (5, 77)]
    );
}

#[test]
fn a_zero_step_takes_its_turn() {
    // It cannot slip through machine 0 while the 6 run there: either they wait 2, or its 3 wait.
    assert_eq!(makespan(&shop(&[(0, 0, 6.0), (1, 1, 2.0), (1, 0, 0.0), (1, 2, 3.0)])), crisp(8));
}

#[test]
fn zero_work_ignores_the_calendar_in_its_own_scenario() {
    let mut instance = Instance::new();
    instance.add_operation(0, 0, fuzzy(0, 1, 2)).unwrap();
    instance.add_downtime(0, 0.0, 5.0).unwrap();
    assert_eq!(span(&instance, 0), (fuzzy(0, 5, 5), fuzzy(0, 6, 7)));
}

#[test]
fn the_slower_machine_is_taken_when_the_faster_is_busy() {
    let mut instance = shop(&[(0, 0, 5.0), (1, 0, 2.0)]);
    instance.add_mode(1, 1, crisp(4)).unwrap();
    instance.add_mode(1, 2, crisp(9)).unwrap();
    let solution = solve(&instance);
    assert_eq!(
        (solution.best().makespan(), solution.best().operations()[1].machine),
        (crisp(5), 1)
    );
    let loads = solution.best().machines();
    assert_eq!(
        loads.iter().map(|load| (load.work.likely, load.utilization)).collect::<Vec<_>>(),
        [(5.0, 1.0), (4.0, 0.8), (0.0, 0.0)]
    );
}

#[test]
fn a_release_holds_a_job_back() {
    let mut instance = shop(&[(0, 0, 2.0), (1, 0, 3.0)]);
    instance.set_release(0, 4.0).unwrap();
    assert_eq!(span(&instance, 0), (crisp(4), crisp(6)));
}

#[test]
fn a_wait_frees_the_machine_but_not_the_job() {
    let mut instance = shop(&[(0, 0, 2.0), (1, 0, 3.0)]);
    instance.set_wait_after(0, fuzzy(1, 4, 6)).unwrap();
    let solution = solve(&instance);
    assert_eq!(
        solution.best().jobs().iter().map(|job| job.completion).collect::<Vec<_>>(),
        [fuzzy(3, 6, 8), crisp(5)]
    );
    assert_eq!(solution.best().makespan(), fuzzy(5, 6, 8));
}

#[test]
fn an_assembly_waits_for_another_part_in_each_scenario() {
    let mut instance = shop(&[(0, 0, 5.0), (2, 2, 1.0)]);
    let uncertain = instance.add_operation(1, 1, fuzzy(1, 4, 9)).unwrap();
    instance.add_precedence(0, 1).unwrap();
    instance.add_precedence(uncertain, 1).unwrap();
    assert_eq!(span(&instance, 1).0, fuzzy(5, 5, 9));
}

#[test]
fn work_pauses_over_nights_and_overlapping_downtime() {
    // 8 hours on day one, 2 + 1 on day two around the downtime, and the last 3 on day three.
    let mut instance = shop(&[(0, 0, 14.0)]);
    instance.set_shifts(0, 24.0, &[(8.0, 16.0)]).unwrap();
    instance.add_downtime(0, 36.0, 39.0).unwrap();
    instance.add_downtime(0, 34.0, 37.0).unwrap();
    assert_eq!(span(&instance, 0), (crisp(8), crisp(59)));
}

#[test]
fn a_night_shift_is_open_at_time_zero_and_joins_the_next_shift() {
    let mut instance = shop(&[(0, 0, 10.0)]);
    instance.set_shifts(0, 24.0, &[(22.0, 30.0), (6.0, 9.0)]).unwrap();
    instance.set_can_pause(0, false).unwrap();
    // From 0 only 9 hours are left; the whole stretch runs from 22 to 33.
    assert_eq!(span(&instance, 0), (crisp(22), crisp(32)));
    instance.set_duration(0, 0, crisp(9)).unwrap();
    assert_eq!(span(&instance, 0), (crisp(0), crisp(9)));
}

#[test]
fn shifts_that_cover_the_period_hold_any_work() {
    let mut instance = shop(&[(0, 0, 100.0)]);
    instance.set_shifts(0, 24.0, &[(6.0, 18.0), (18.0, 30.0)]).unwrap();
    instance.set_can_pause(0, false).unwrap();
    assert_eq!(makespan(&instance), crisp(100));
}

#[test]
fn a_mode_whose_high_duration_fits_no_shift_is_never_picked() {
    let mut instance = Instance::new();
    instance.add_operation(0, 0, fuzzy(1, 2, 9)).unwrap();
    instance.add_mode(0, 1, crisp(50)).unwrap();
    instance.set_shifts(0, 24.0, &[(0.0, 8.0)]).unwrap();
    instance.set_can_pause(0, false).unwrap();
    assert_eq!(makespan(&instance), crisp(50));
}

#[test]
fn a_setup_begins_before_the_part_arrives_and_pauses() {
    let mut instance = shop(&[(0, 0, 7.0), (0, 1, 1.0)]);
    instance.set_family(1, Some(2)).unwrap();
    instance.set_initial_family(1, Some(1)).unwrap();
    instance.set_setup(1, 1, 2, fuzzy(1, 3, 6)).unwrap();
    instance.add_downtime(1, 2.0, 5.0).unwrap();
    let solution = solve(&instance);
    let timed = solution.best().operations()[1];
    assert_eq!(timed.setup.map(|setup| (setup.start, setup.end)), Some((crisp(0), fuzzy(1, 6, 9))));
    assert_eq!(
        (timed.start, solution.best().machines()[1].setups),
        (fuzzy(7, 7, 9), fuzzy(1, 3, 6))
    );
}

#[test]
fn setups_have_a_direction_and_unlisted_ones_are_free() {
    // Among many families the table is sparse, and among few it is dense.
    for others in [0, 100] {
        let mut instance = shop(&[(0, 0, 1.0), (1, 0, 1.0)]);
        (0..others).for_each(|family| {
            instance.set_family_name(10 + family, &format!("f{family}")).unwrap()
        });
        instance.set_family(0, Some(0)).unwrap();
        instance.set_family(1, Some(1)).unwrap();
        instance.set_setup(0, 0, 1, crisp(9)).unwrap();
        let solution = solve(&instance);
        assert_eq!(
            solution.schedules().map(|schedule| schedule.expected()).collect::<Vec<_>>(),
            [2.0, 11.0]
        );
    }
}

#[test]
fn tardiness_is_weighted_and_taken_in_each_scenario() {
    let mut instance = shop(&[(0, 0, 2.0)]);
    instance.add_operation(1, 0, fuzzy(1, 3, 6)).unwrap();
    instance.set_objective(Objective::Tardiness);
    instance.set_due(0, Some(-1.0)).unwrap();
    instance.set_weight(0, 0.1).unwrap();
    instance.set_due(1, Some(3.0)).unwrap();
    instance.set_weight(1, 2.5).unwrap();
    // The heavy job goes first: 2.5 × (0, 0, 3) + 0.1 × (4, 6, 9).
    let solution = solve(&instance);
    assert_eq!(solution.best().objective(), fuzzy(0.4, 0.6, 8.4));
    assert_eq!(
        solution.best().jobs().iter().map(|job| job.tardiness).collect::<Vec<_>>(),
        [fuzzy(4, 6, 9), fuzzy(0, 0, 3)]
    );
}

#[test]
fn with_no_job_late_the_makespan_decides() {
    let mut instance = crate::support::random_shop::job_shop(1, 4, 4);
    let shortest = makespan(&instance);
    instance.set_objective(Objective::Tardiness);
    instance.set_due(0, Some(9e15)).unwrap();
    let solution = solve(&instance);
    assert_eq!((solution.best().objective(), solution.best().makespan()), (crisp(0), shortest));
}

#[test]
fn decimals_behave_as_decimals() {
    let mut instance = shop(&[(0, 0, 0.1), (0, 0, 0.2)]);
    instance.set_shifts(0, 1.0, &[(0.0, 0.3)]).unwrap();
    assert_eq!(makespan(&instance), crisp(0.3));
    // A value with endless digits beside them changes nothing.
    instance.add_operation(1, 1, crisp(1.0 / 7.0)).unwrap();
    assert_eq!(makespan(&instance), crisp(0.3));
}

#[test]
fn clock_times_since_1970_keep_their_milliseconds() {
    let mut instance = shop(&[(0, 0, 0.001), (0, 1, 86_400.0)]);
    instance.set_now(1_800_000_000.25).unwrap();
    assert_eq!(makespan(&instance), crisp(1_800_086_400.251));
}

#[test]
fn time_may_be_negative() {
    let mut instance = shop(&[(0, 0, 3.0)]);
    instance.set_now(-30.0).unwrap();
    instance.set_shifts(0, 24.0, &[(8.0, 16.0)]).unwrap();
    assert_eq!(span(&instance, 0), (crisp(-16), crisp(-13)));
}
