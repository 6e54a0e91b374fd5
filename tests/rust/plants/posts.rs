//! Workers who relieve each other.

use fuzzyshop::{During, ExportFormat, Instance, Need, Result};
use proptest::prelude::*;

use super::{assert_warns, plant};
use crate::support::{as_json, assert_fails, crisp, from_json, seeded, solve};

const SHIFTS: (&str, &str) =
    ("shifts", "calendar,days,from,to\nearly,Mon-Fri,06:00,14:00\nlate,Mon-Fri,14:00,22:00");
const MACHINES: (&str, &str) = ("machines", "machine,calendar\nlathe,24/7");
const WORKERS: &str = "worker,skills,calendar\nkim,turner,early\nlee,turner,late";

/// One step of twelve hours from Monday at 06:00.
fn long_step(
    needs: &str,
    workers: &str,
    more: &[(&str, &str)],
    hand_over: &str,
) -> Result<Instance> {
    let routings = format!("order,step,machine,duration (h),needs\nA,10,lathe,12,{needs}");
    let tables = [&[("routings", &*routings), ("resources", workers), SHIFTS, MACHINES], more];
    plant(&tables.concat(), &[("now", "2027-03-01T06:00"), ("hand_over", hand_over)])
}

fn end(instance: &Instance) -> f64 {
    solve(instance).best().makespan().likely
}

#[test]
fn the_next_shift_takes_over() {
    let alone = long_step("turner", WORKERS, &[], "").unwrap();
    assert_eq!(end(&alone), 34.0);
    assert_warns(&alone, &["\"kim\", \"lee\"", "hand_over=yes"]);
    assert_eq!(long_step("turner", WORKERS, &[], "no").unwrap().warnings(), [""; 0]);
    let named =
        "worker,skills,calendar,post\nkim,turner,early,lathe post\nlee,turner,late,lathe post";
    for (needs, workers, option) in
        [("turner", WORKERS, "yes"), ("turner", named, ""), ("lathe post", named, "")]
    {
        let instance = long_step(needs, workers, &[], option).unwrap();
        assert_eq!((end(&instance), instance.warnings()), (18.0, vec![]));
        assert_eq!(from_json(&as_json(&instance)), instance);
        let text = solve(&instance).best().export().to_text(ExportFormat::Json).unwrap();
        let result: serde_json::Value = serde_json::from_str(&text).unwrap();
        assert_eq!(
            result["operations"][0]["resources"][0]["on_duty"].to_string(),
            r#"["kim","lee"]"#
        );
    }
}

#[test]
fn a_post_follows_its_workers_absence_and_progress() {
    let sick = ("downtime", "worker,from,to\nlee,2027-03-01 16:00,2027-03-03 00:00");
    let instance = long_step("turner", WORKERS, &[sick], "yes").unwrap();
    assert_eq!((end(&instance), instance.warnings()), (32.0, vec![]));
    assert_eq!(from_json(&as_json(&instance)), instance);
    let running =
        ("progress", "order,step,start,remaining (h),worker\nA,10,2027-03-01 06:00,10,kim");
    assert_eq!(end(&long_step("turner", WORKERS, &[running], "yes").unwrap()), 16.0);
}

#[test]
fn a_post_has_only_what_all_its_workers_have() {
    let workers = |second| {
        format!("worker,skills,calendar,post\nkim,turner;welder,early,P\nlee,turner,{second},P")
    };
    assert_fails(
        long_step("welder", &workers("late"), &[], ""),
        &["nobody is left for \"welder\""],
    );
    assert_fails(long_step("kim", &workers("late"), &[], ""), &["\"kim\" by name"]);
    assert_warns(
        &long_step("turner", &workers("early"), &[], "").unwrap(),
        &["count as one worker"],
    );

    let mut instance = long_step("turner", WORKERS, &[], "yes").unwrap();
    let mut problem = as_json(&instance);
    problem["resources"][2]["shifts"]["open"][0][1] = 9.into();
    assert_fails(crate::support::read(problem.to_string()), &["kim/lee", "leave them out"]);
    instance.set_needs(0, 0, &[Need::Resource(0, During::Run)]).unwrap();
    assert_fails(instance.validate(), &["\"kim\" fills the post"]);
}

#[test]
fn a_step_may_need_sixteen() {
    let workers = "worker,count,calendar\nfitter,17,early";
    assert_eq!(end(&long_step("16 x fitter", workers, &[], "").unwrap()), 34.0);
    assert_fails(long_step("17 x fitter", workers, &[], ""), &["needs", "16"]);
}

/// Its period, its shift and its absence, each as a beginning and a length.
type Worker = (u8, (u8, u8), (u8, u8));

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_post_is_open_when_any_worker_is(
        workers in prop::collection::vec((1..3u8, (0..12u8, 1..12u8), (0..60u8, 0..40u8)), 1..4),
        work in 1..40usize,
    ) {
        let mut instance = Instance::new();
        instance.add_operation(0, 0, crisp(work as f64)).unwrap();
        instance.set_needs(0, 0, &[Need::Resource(9, During::Both)]).unwrap();
        for (id, &(halves, shift, absence)) in (0..).zip(&workers) {
            let ends = |(begin, length): (u8, u8)| (f64::from(begin), f64::from(begin + length));
            instance.set_resource_shifts(id, f64::from(12 * halves), &[ends(shift)]).unwrap();
            instance.add_resource_downtime(id, ends(absence).0, ends(absence).1).unwrap();
        }
        instance.set_post(9, &Vec::from_iter(0..workers.len() as u32)).unwrap();
        let is_there = |&(halves, shift, absence): &Worker, hour: i32| {
            (hour - i32::from(shift.0)).rem_euclid(12 * i32::from(halves)) < shift.1.into()
                && !(0..absence.1.into()).contains(&(hour - i32::from(absence.0)))
        };
        let mut hours = (0..).filter(|&hour| workers.iter().any(|it| is_there(it, hour)));
        let (last, solution) = (hours.nth(work - 1).unwrap(), solve(&instance));
        prop_assert_eq!(solution.best().makespan().likely, f64::from(last + 1));
        prop_assert!(is_there(&workers[solution.on_duty(9, last.into()).unwrap() as usize], last));
    }
}
