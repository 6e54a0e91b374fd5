//! The latest starts, against the plan timed forwards with that one operation held back.

use fuzzyshop::{Instance, Solver};
use proptest::prelude::*;

use crate::support::random_shop::{Rules, random_shop};
use crate::support::{crisp, from_json, fuzzy, seeded, solve, solver};

#[test]
fn work_that_is_due_in_a_month_may_wait() {
    let mut instance = Instance::new();
    instance.add_operation(1, 7, fuzzy(1, 2, 4)).unwrap();
    instance.add_operation(1, 8, crisp(10)).unwrap();
    instance.set_shifts(8, 24.0, &[(8.0, 16.0)]).unwrap();
    assert_eq!(solve(&instance).best().start_by(), [None, None]);
    instance.set_due(1, Some(720.5)).unwrap();
    // The last shift before then begins at 704, and two hours of the one before are needed too.
    assert_eq!(solve(&instance).best().start_by(), [Some(682.0), Some(686.0)]);
    instance.set_finished(0, 7, -3.0, -1.0).unwrap();
    instance.set_due(1, Some(5.0)).unwrap();
    assert_eq!(solve(&instance).best().start_by(), [None, Some(8.0)]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_start_by_then_harms_no_job_and_a_later_one_does(seed: u64, operations in 1..14usize, has_crews: bool) {
        let rules = if has_crews { Rules::Crews } else { Rules::All };
        let instance = from_json(&random_shop(seed, operations, rules));
        let solution = solver("work_limit=50 exhaustive_up_to=0").solve(&instance).unwrap();
        let (best, orders) = (solution.best(), solution.best().orders());
        let limit = |job: &fuzzyshop::JobOutcome| job.completion.high.max(job.due.unwrap_or(f64::MIN));
        let limits: Vec<_> = best.jobs().iter().map(limit).collect();
        for ((number, latest), timed) in best.start_by().into_iter().enumerate().zip(best.operations()) {
            let Some(latest) = latest else { continue };
            prop_assert!(latest >= timed.start.high);
            // Holding the part back would hold such a setup back too.
            if timed.setup.is_some() && instance.setup_waits_for_part(timed.machine) == Some(true) {
                continue;
            }
            let harms = |start: f64| {
                let mut held = instance.clone();
                held.set_not_before(number, Some(start)).unwrap();
                let jobs = Solver::new().evaluate(&held, &orders).unwrap().best().jobs();
                jobs.iter().zip(&limits).any(|(job, &limit)| job.completion.high > limit)
            };
            prop_assert_eq!((harms(latest), harms(latest + 1.0)), (false, true), "operation {}", number);
        }
    }
}
