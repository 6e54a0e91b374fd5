use serde_json::json;

use crate::support::{as_json, assert_fails, crisp, read, read_with, solve, summary_of};

pub const OR_LIBRARY: &str = "# a tiny shop\n2 2\n0 3 1 4\n1 5 0 6\n";
pub const TAILLARD: &str = "Nb of jobs, Nb of Machines, Time seed\n 2 2 8406 3981 20 9\nTimes\n3 4\n5 6\nMachines\n1 2\n2 1\n";
pub const FJSPLIB: &str = "2 3 1.5\n2  2 1 3 3 4  1 2 5\n1  1 3 7\n";
pub const WORKERS: &str = "2 2 3\n2  2 1 2 1 3 3 4 2 1 2 6  1 2 1 1 5\n1  1 1 1 3 7\n";
pub const LITERATURE: &str = "//jobs\n2\nNUMBER OF MACHINES\n2\nmatrix\n0 1\n1 0\ndurations\n( 1, 2, 3)(4,5,6)\n(2,2,2) (0,1,9)\ndue\n(0,0) (8,12)\nDESV:0.05\n";

/// Each job as `machine:duration` steps, a worker behind the machine,, with `/` between modes.
fn routes(instance: fuzzyshop::Result<fuzzyshop::Instance>) -> Vec<String> {
    let items = |value: &serde_json::Value| value.as_array().unwrap().clone();
    let step = |operation: &serde_json::Value| {
        let modes: Vec<_> = items(&operation["modes"])
            .iter()
            .map(|mode| {
                let worker = mode["needs"][0].as_str().unwrap_or("");
                format!("{}{worker}:{}", mode["machine"].as_str().unwrap(), mode["duration"])
            })
            .collect();
        modes.join("/")
    };
    items(&as_json(&instance.unwrap())["jobs"])
        .iter()
        .map(|job| items(&job["operations"]).iter().map(step).collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn or_library_with_comments_ragged_rows_and_endings() {
    assert_eq!(routes(read(OR_LIBRARY)), ["M0:3 M1:4", "M1:5 M0:6"]);
    let ragged = "A title\r\n2\t3\r\n\r\n0 3 2 0 0 1.5 -1 -1 # revisits\r\n1 5 -1 -1";
    assert_eq!(routes(read(ragged)), ["M0:3 M2:0 M0:1.5", "M1:5"]);
    assert!(summary_of(ragged).contains("from 1 to 3 operations"));
    assert_eq!(routes(read("1 2\n2 3 1 4")), ["M2:3 M1:4"]);
}

#[test]
fn a_broken_or_library_file_is_refused() {
    let faults: [(&str, &str, &[&str]); 7] = [
        ("1 5 0 6\n", "", &["line 2", "announces 2 jobs but has 1"]),
        ("0 6\n", "0 6\n0 1\n", &["line 5", "one more"]),
        ("0 6", "0", &["line 4, column 6", "no duration"]),
        ("0 6", "2 6", &["line 4, column 5", "out of range"]),
        ("0 6", "0 x", &["line 4, column 7", "not a number"]),
        ("0 6", "0 -6", &["line 4, column 7", "J2", "negative"]),
        ("2 2", "99999999999 2", &["line 2, column 1", "limit"]),
    ];
    for (good, bad, words) in faults {
        assert_fails(read(OR_LIBRARY.replace(good, bad)), words);
    }
}

#[test]
fn one_instance_is_picked_from_many() {
    let text = " instance a1\n +++++\n 1x1 instance by someone\n 1 1\n 0 3\n +++++\n instance b2\n +++++\n another\n 1 1\n 0 9\n+++ EOF +++\n";
    assert_fails(read(text), &["2 instances", "a1, b2"]);
    assert_fails(read_with(text, &[("instance", "c3")]), &["\"c3\"", "a1, b2"]);
    assert_eq!(routes(read_with(text, &[("instance", "a1")])), ["M0:3"]);
    assert_eq!(routes(read_with(text, &[("instance", "B2")])), ["M0:9"]);
}

#[test]
fn taillard() {
    assert_eq!(routes(read(TAILLARD)), ["M1:3 M2:4", "M2:5 M1:6"]);
    let two = format!("{TAILLARD}{}", TAILLARD.replace("5 6", "7 8"));
    assert_fails(read(&two), &["2 instances"]);
    assert_eq!(routes(read_with(two, &[("instance", "2")]))[1], "M2:7 M1:8");
    assert_fails(read(TAILLARD.replace("5 6", "5")), &["line 5", "1 number"]);
    assert_fails(read(TAILLARD.replace("2 1\n", "")), &["line 6", "1 row"]);
}

#[test]
fn fjsplib_with_and_without_its_third_size() {
    for text in [FJSPLIB.to_owned(), FJSPLIB.replace(" 1.5", "")] {
        assert_eq!(routes(read(text)), ["M1:3/M3:4 M2:5", "M3:7"]);
    }
    assert_fails(read(FJSPLIB.replace("3 7", "3")), &["line 3, column 7", "a duration"]);
    assert_fails(read(FJSPLIB.replace("3 7", "3 7 1")), &["line 3, column 10", "ended"]);
}

#[test]
fn flexible_shops_with_workers() {
    assert_eq!(routes(read(WORKERS)), ["M1W1:3/M1W3:4/M2W2:6 M2W1:5", "M1W3:7"]);
    let summary = summary_of(WORKERS);
    assert!(
        summary
            .contains("FJSSP-W: 2 jobs, 3 operations, 2 machines, 3 resources; 1 operation with"),
        "{summary}"
    );
    let faults: [(&str, &str, &[&str]); 5] = [
        ("3 7", "4 7", &["as FJSSP-W", "line 3, column 10", "worker 4 is out of range"]),
        ("3 7", "3", &["as FJSSP-W", "line 3", "a duration"]),
        ("1 1 1 3 7", "1 1 0 3 7", &["line 3, column 8", "at least one worker"]),
        ("3 3 4", "3 1 4", &["J1", "two modes with the same needs"]),
        ("2 2 3\n", "2 2 99999\n", &["line 1, column 5", "limit"]),
    ];
    for (good, bad, words) in faults {
        assert_fails(read(WORKERS.replace(good, bad)), words);
    }
}

#[test]
fn an_operation_may_have_thousands_of_pairs_of_machine_and_worker() {
    let workers: String = (1..=50).map(|worker| format!(" {worker} {}", 100 - worker)).collect();
    let machines: String = (1..=60).map(|machine| format!(" {machine} 50{workers}")).collect();
    let instance = read(format!("1 60 50\n1 60{machines}")).unwrap();
    assert_eq!(instance.modes(0).len(), 3000);
    assert_eq!(solve(&instance).best().makespan(), crisp(50));
}

#[test]
fn a_layout_that_is_not_read_is_not_called_broken() {
    // Each machine has a duration and a cost.
    let text = "2 2 1\n1 2 1 30 90 2 40 80\n1 1 2 50 70\n";
    assert_fails(read(text), &["research layout that fuzzyshop does not read"]);
    let broken = assert_fails(read(FJSPLIB.replace("3 7", "3")), &["as FJSPLIB"]);
    assert!(!broken.to_string().contains("does not read"));
}

#[test]
fn a_file_that_two_layouts_can_read_needs_the_option() {
    let text = "1 2\n1 1 2 5\n";
    assert_fails(read(text), &["format=orlib or the option format=fjsplib"]);
    assert_eq!(routes(read_with(text, &[("format", "orlib")])), ["M1:1 M2:5"]);
    assert_eq!(routes(read_with(text, &[("format", "fjsplib")])), ["M2:5"]);
    let text = "1 3 3\n2 1 1 1 3 1 1 2 1 3 1\n";
    assert_fails(read(text), &["format=fjsplib or the option format=fjssp-w"]);
    assert_eq!(routes(read_with(text, &[("format", "fjsplib")])), ["M1:1 M1:1/M2:1/M3:1"]);
    assert_eq!(routes(read_with(text, &[("format", "fjssp-w")])), ["M1W3:1 M2W3:1"]);
}

#[test]
fn the_published_fuzzy_layout() {
    assert_eq!(routes(read(LITERATURE)), ["M0:[1,2,3] M1:[4,5,6]", "M1:2 M0:[0,1,9]"]);
    let jobs = &as_json(&read(LITERATURE).unwrap())["jobs"];
    assert_eq!(json!([jobs[0]["due"], jobs[1]["due"]]), json!([null, 8]));
    assert_fails(read(LITERATURE.replace("(4,5,6)", "(4,5)")), &["line 9, column 11", "3 numbers"]);
    assert_fails(
        read(LITERATURE.replace("(4,5,6)", "(4,7,6)")),
        &["line 9, column 11", "out of order"],
    );
    assert_fails(read(LITERATURE.replace("(4,5,6)", "")), &["line 9", "1 triple"]);
    assert_fails(read(LITERATURE.replace("(0,0) ", "")), &["1 due date"]);
}
