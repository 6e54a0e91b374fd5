//! A shop that stays loaded: what is taken out of it, and slips in its ids.

use fuzzyshop::{During, ExportFormat, Instance, Need, Solution};
use proptest::prelude::*;

use crate::support::random_shop::{Rules, random_shop};
use crate::support::{as_json, assert_fails, crisp, from_json, seeded, solve, solver};

/// Jobs 1, 2 and 3 have the operations 0 to 1, 2 to 3 and 4 to 5, on the machines 7 and 8.
fn three_jobs() -> Instance {
    let mut instance = Instance::new();
    for (job, machine) in [1, 2, 3].into_iter().flat_map(|job| [(job, 7), (job, 8)]) {
        instance.add_operation(job, machine, crisp(job)).unwrap();
    }
    instance
}

#[test]
fn the_other_operations_keep_their_numbers() {
    let mut instance = three_jobs();
    instance.set_needs(5, 0, &[Need::Resource(1, During::Both)]).unwrap();
    instance.add_precedence(3, 4).unwrap();
    instance.freeze(2, 7, &[], None).unwrap();
    // Without this, job 3 could as well go first.
    instance.add_precedence(0, 4).unwrap();
    instance.remove_job(2).unwrap();
    assert_eq!((instance.job_ids(), instance.precedences()), (&[1, 3][..], &[(0, 4)][..]));
    assert_fails(instance.set_can_pause(2, false), &["operation 2 was removed"]);
    let solution = solve(&instance);
    let (best, risk) = (solution.best(), solution.best().simulate(&Default::default()).unwrap());
    let ends: Vec<_> =
        best.operations().iter().map(|it| (!it.is_removed).then_some(it.end.likely)).collect();
    assert_eq!(ends[2..5], [None, None, Some(4.0)]);
    assert_eq!(
        (best.assignments()[0].operation, &best.resources()[0].operations[..]),
        (5, &[5][..])
    );
    assert_eq!(best.critical_paths().paths[0].operations, [0, 4, 5]);
    assert_eq!((risk.criticality()[5], risk.end_percentiles(50.0).unwrap()[5]), (1.0, 7.0));
    assert_eq!(solution.instance(), &instance);
    instance.add_precedence(5, 4).unwrap();
    assert_eq!(instance.validate().unwrap_err().cycle(), [4, 5]);
    instance.remove_precedence(5, 4).unwrap();
    instance.remove_job(3).unwrap();
    let mut reread = from_json(&as_json(&instance));
    assert_eq!(reread, instance);
    assert_eq!(reread.add_operation(2, 7, crisp(1)).unwrap(), 6);
}

#[test]
fn a_machine_stays_set_up_for_what_a_removed_job_left_on_it() {
    let mut instance = three_jobs();
    instance.set_setup(7, 20, 10, crisp(50)).unwrap();
    for (operation, family) in [(0, 10), (2, 20), (4, 10)] {
        instance.set_family(operation, Some(family)).unwrap();
    }
    instance.set_now(3.0).unwrap();
    instance.set_finished(0, 7, 0.0, 1.0).unwrap();
    instance.set_finished(2, 7, 1.0, 3.0).unwrap();
    instance.remove_job(2).unwrap();
    for instance in [&from_json(&as_json(&instance)), &instance] {
        assert_eq!(solve(instance).best().operations()[4].start, crisp(53));
    }
}

#[test]
fn a_mode_a_precedence_and_one_downtime_can_be_removed() {
    let (mut instance, plain) = (three_jobs(), three_jobs());
    instance.add_mode(0, 8, crisp(9)).unwrap();
    instance.freeze(0, 8, &[], Some(1)).unwrap();
    assert_fails(instance.remove_mode(0, 1), &["frozen in that mode"]);
    instance.remove_mode(0, 0).unwrap();
    assert_eq!((instance.modes(0), instance.frozen()[0].mode), (vec![(8, crisp(9))], Some(0)));
    assert_fails(instance.remove_mode(1, 0), &["only mode"]);
    let mut instance = plain.clone();
    instance.add_precedence(1, 2).unwrap();
    instance.add_downtime(7, 0.0, 5.0).unwrap();
    assert_fails(instance.remove_precedence(2, 1), &["no precedence"]);
    assert_fails(instance.remove_downtime(7, 0.0, 4.0), &["machine 7", "it has [0, 5]"]);
    assert_fails(instance.remove_job(9), &["no job 9"]);
    instance.remove_precedence(1, 2).unwrap();
    instance.remove_downtime(7, 0.0, 5.0).unwrap();
    assert_eq!(instance, plain);
}

#[test]
fn a_slip_in_an_id_is_told_and_can_be_mended() {
    let mut instance = three_jobs();
    instance.set_due(33, Some(5.0)).unwrap();
    assert_fails(instance.validate(), &["job 33 has no operation", "remove_job"]);
    instance.remove_job(33).unwrap();
    assert_eq!(instance, three_jobs());
    // A holiday for all is no slip, even on a machine that is idle.
    [7, 8, 77].into_iter().for_each(|machine| instance.add_downtime(machine, 50.0, 60.0).unwrap());
    assert_eq!(instance.warnings(), [""; 0]);
    instance.add_downtime(77, 0.0, 9.0).unwrap();
    instance.add_resource_downtime(4, 0.0, 9.0).unwrap();
    instance.set_running(0, 88, 0.0, crisp(1)).unwrap();
    let warnings = instance.warnings();
    assert!(warnings[0].ends_with("machine 77, resource 4"), "{warnings:?}");
    assert!(warnings[1].ends_with("(job 1, step 1, on machine 88)"), "{warnings:?}");
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_report_is_that_of_a_shop_which_never_had_the_job(seed: u64, operations in 1..14usize) {
        let problem = random_shop(seed, operations, Rules::All);
        let mut longer = problem.clone();
        let extra = serde_json::json!({"name": "gone", "operations": [{"modes": [{"machine": "M0", "duration": 1}]}]});
        longer["jobs"].as_array_mut().unwrap().insert(0, extra);
        let mut instance = from_json(&longer);
        instance.remove_job(0).unwrap();
        let [with_gap, without] = [instance, from_json(&problem)].map(|it| solver("work_limit=200").solve(&it).unwrap());
        for format in [ExportFormat::Json, ExportFormat::Csv, ExportFormat::Svg, ExportFormat::Html] {
            let lines = |solution: &Solution| -> Vec<String> {
                let risk = solution.best().simulate(&{ let mut few = fuzzyshop::Simulation::default(); few.runs = 32; few }).unwrap();
                let text = solution.best().export().with_risk(&risk).to_text(format).unwrap();
                // Only the time that the search took may differ.
                text.lines().filter(|it| !it.contains("seconds") && !it.contains(" s, stopped")).map(String::from).collect()
            };
            prop_assert_eq!(lines(&with_gap), lines(&without));
        }
    }
}
