//! Starting, polling and cancelling, and the parameters.

use std::time::Duration;

use fuzzyshop::{ErrorKind, Parameter, Solver, StopReason};

use crate::support::random_shop::job_shop;
use crate::support::{assert_fails, crisp, solver, table_1};

/// It never ends by itself.
const ENDLESS: &str = "work_limit=1e15";

#[test]
fn a_running_search_can_be_polled_and_cancelled_but_not_changed() {
    let (solver, mut instance) = (solver(ENDLESS), job_shop(1, 15, 15));
    solver.start(&instance).unwrap();
    instance.add_operation(0, 0, crisp(1)).unwrap();
    let so_far = solver.result().unwrap();
    assert_eq!(
        (so_far.stop_reason(), so_far.best().operations().len()),
        (StopReason::Running, 225)
    );
    assert!(!solver.wait(Duration::ZERO).unwrap());
    assert!(solver.progress().unwrap().is_running);
    for refused in [
        solver.set_number("seed", 2.0),
        solver.set_warm_start(None),
        solver.start(&instance),
        solver.solve(&instance).map(drop),
    ] {
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::Busy);
    }
    solver.cancel();
    assert!(solver.wait(Duration::MAX).unwrap());
    let (last, progress) = (solver.result().unwrap(), solver.progress().unwrap());
    assert_eq!(last.stop_reason(), StopReason::Cancelled);
    assert!(last.best().expected() <= so_far.best().expected());
    assert_eq!((progress.is_running, progress.expected), (false, Some(last.best().expected())));
}

#[test]
fn another_thread_can_cancel_a_blocking_solve_of_any_algorithm() {
    for algorithm in ["auto", "ag-acs"] {
        let solver = solver(&format!("{ENDLESS} generations=1e9 algorithm={algorithm}"));
        std::thread::scope(|scope| {
            let search = scope.spawn(|| solver.solve(&job_shop(1, 15, 15)).unwrap());
            while !search.is_finished() {
                solver.cancel();
                std::thread::yield_now();
            }
            assert_eq!(search.join().unwrap().stop_reason(), StopReason::Cancelled);
        });
    }
}

#[test]
fn cancelling_an_idle_solver_has_no_effect() {
    let solver = solver("work_limit=1000");
    assert_eq!(solver.result().unwrap_err().kind(), ErrorKind::NoResult);
    for _ in 0..2 {
        solver.cancel();
        assert_eq!(
            solver.solve(&job_shop(1, 10, 10)).unwrap().stop_reason(),
            StopReason::WorkLimit
        );
    }
}

#[test]
fn a_refused_start_keeps_the_last_result() {
    let (solver, mut instance) = (Solver::new(), table_1());
    solver.solve(&instance).unwrap();
    instance.add_precedence(1, 0).unwrap();
    assert_fails(solver.start(&instance), &["cycle"]);
    assert_eq!(solver.result().unwrap().best().expected(), 11.77);
}

#[test]
fn parameters_refuse_what_they_cannot_take() {
    let solver = solver("threads=3");
    assert_eq!(
        assert_fails(solver.set_number("thread", 1.0), &["\"thread\"", "threads"]).kind(),
        ErrorKind::UnknownParameter
    );
    for value in [-1.0, 1.5, 257.0, f64::NAN, f64::INFINITY] {
        assert_fails(
            solver.set_number("threads", value),
            &["threads", "whole number from 0 to 256"],
        );
    }
    for text in ["none", "two", "", "inf"] {
        assert_fails(solver.set_text("threads", text), &["threads"]);
    }
    assert_fails(solver.set_text("algorithm", "tabu"), &["ma-acs-cc-mo"]);
    assert_fails(solver.set_number("algorithm", 1.0), &["one of"]);
    assert_eq!(solver.number("threads").unwrap(), Some(3.0));
}

#[test]
fn every_default_can_be_read_and_set_again() {
    let solver = solver("time_limit=5");
    solver.set_text("time_limit", "none").unwrap();
    for parameter in Parameter::all() {
        assert_eq!(solver.text(parameter.name()).unwrap(), parameter.default_text());
        solver.set_text(parameter.name(), &parameter.default_text()).unwrap();
    }
}
