//! A plant as a folder of tables or a workbook. The expected values are worked out by hand.

mod bookings;
mod calendars;
mod containers;
mod history;
mod lots;
mod messages;
mod orders;
mod posts;
mod progress;
mod routings;
mod times;
mod unused;
mod zones;

use fuzzyshop::{Instance, Result};
use serde_json::Value;

use crate::support::{as_json, options};

/// A Monday, so that times count from it.
const NOW: (&str, &str) = ("now", "2027-03-01T00:00");
const ROUTINGS: (&str, &str) =
    ("routings", "product,step,machine,run (min/pc)\npin,10,saw,2\npin,20,drill,1");
const ORDERS: (&str, &str) = ("orders", "order,product,quantity\nA,pin,30");

fn folder(tables: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in tables {
        std::fs::write(folder.path().join(format!("{name}.csv")), text).unwrap();
    }
    folder
}

fn plant(tables: &[(&str, &str)], settings: &[(&str, &str)]) -> Result<Instance> {
    Instance::read_file(folder(tables).path(), &options(settings)).map(|read| read.0)
}

/// The problem JSON of the one order for pins, with further tables.
fn with(tables: &[(&str, &str)]) -> Value {
    as_json(&plant(&[&[ROUTINGS, ORDERS], tables].concat(), &[NOW]).unwrap())
}

/// As in `A: cut saw=5+3 drill=4; weld<cut cell=2`: each mode's machine, duration and setup, and
/// what an operation follows unless that is the one before it.
fn outline(instance: &Instance) -> String {
    let text = |value: &Value| value.to_string().replace('"', "");
    let each = |list: &Value, separator: &str, show: &dyn Fn(&Value) -> String| {
        list.as_array().unwrap().iter().map(show).collect::<Vec<_>>().join(separator)
    };
    let mode = |mode: &Value| {
        let setup = mode.get("setup").map_or(String::new(), |setup| format!("+{setup}"));
        format!("{}={}{setup}", text(&mode["machine"]), mode["duration"])
    };
    let operation = |it: &Value| {
        let after =
            it.get("after").map_or(String::new(), |after| format!("<{}", each(after, ",", &text)));
        format!("{}{after} {}", text(&it["name"]), each(&it["modes"], " ", &mode))
    };
    let job = |job: &Value| {
        format!("{}: {}", text(&job["name"]), each(&job["operations"], "; ", &operation))
    };
    each(&as_json(instance)["jobs"], " / ", &job)
}

#[track_caller]
fn assert_warns(instance: &Instance, words: &[&str]) {
    let warnings = instance.warnings();
    let has_all = |warning: &String| words.iter().all(|word| warning.contains(word));
    assert!(warnings.iter().any(has_all), "{words:?} are not in one of {warnings:#?}");
}
