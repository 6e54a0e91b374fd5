//! The rules once more, sharing no code with the library: it reads the JSON itself, walks the clock
//! one unit at a time, and lists every schedule. All numbers in the problem must be whole.

mod calendar;
mod check;
mod listing;
mod play;

use std::collections::HashMap;

use calendar::Calendar;
use fuzzyshop::Fuzzy;
use serde_json::{Value, json};

pub type Triple = [i64; 3];

pub struct Oracle {
    now: i64,
    terms: Vec<(String, f64)>,
    machines: Vec<Machine>,
    resources: Vec<Calendar>,
    jobs: Vec<Job>,
    pub operations: Vec<Operation>,
    /// The work that has begun, by start, and then the frozen work.
    pub fixed: Sequence,
}

struct Machine {
    calendar: Calendar,
    initial_family: Value,
    setups: Vec<(Value, Value, Triple)>,
    waits_for_part: bool,
    /// The operation that runs on it, or else was taken up there last.
    last: Option<usize>,
}

struct Job {
    release: i64,
    due: Option<i64>,
    weight: i64,
}

pub struct Operation {
    job: usize,
    not_before: i64,
    pub earlier: Vec<usize>,
    pub modes: Vec<Mode>,
    family: Value,
    can_pause: bool,
    wait: Triple,
    /// Start, and end unless it is running. Its one mode then has the remaining work.
    pub begun: Option<(i64, Option<i64>)>,
    send_ahead: Option<f64>,
    /// The machine and the start of its progress.
    place: Option<(usize, i64)>,
    /// The rest of a setup under way, and who works on that.
    setting_up: Option<(Triple, Vec<usize>)>,
}

pub struct Mode {
    pub machine: usize,
    pub duration: Triple,
    setup: Triple,
    needs: Vec<Need>,
}

struct Need {
    members: Vec<usize>,
    in_setup: bool,
    in_run: bool,
}

/// What a schedule decides for one operation.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub operation: usize,
    pub mode: usize,
    pub crew: Vec<usize>,
}

/// The steps of each machine and each resource appear in its order.
pub type Sequence = Vec<Step>;

fn triple(value: &Value) -> Triple {
    [0, 1, 2].map(|part| value.get(part).unwrap_or(value).as_i64().unwrap_or(0))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn index(entries: &Value, name: &Value) -> Option<usize> {
    list(entries).iter().position(|entry| entry["name"] == *name)
}

pub fn rank([low, likely, high]: Triple) -> Triple {
    [low + 2 * likely + high, likely, high - low]
}

pub fn as_fuzzy(parts: Triple) -> Fuzzy {
    Fuzzy::new(parts[0] as f64, parts[1] as f64, parts[2] as f64)
}

fn resources(problem: &Value, names: &Value) -> Vec<usize> {
    list(names).iter().map(|name| index(&problem["resources"], name).unwrap()).collect()
}

fn mode(problem: &Value, mode: &Value) -> Mode {
    let needs = list(&mode["needs"]).iter().map(|need| {
        let name = need.get("name").unwrap_or(need);
        let members = match index(&problem["pools"], name) {
            Some(pool) => resources(problem, &problem["pools"][pool]["members"]),
            None => resources(problem, &json!([name])),
        };
        Need { members, in_setup: need["during"] != "run", in_run: need["during"] != "setup" }
    });
    Mode {
        machine: index(&problem["machines"], &mode["machine"]).unwrap(),
        duration: triple(&mode["duration"]),
        setup: triple(&mode["setup"]),
        needs: needs.collect(),
    }
}

fn operation(problem: &Value, job: usize, operation: &Value) -> Operation {
    let progress = &operation["progress"];
    let has_begun = progress.get("end").or(progress.get("remaining")).is_some();
    let left = progress["left"].as_f64().unwrap_or(1.0);
    let shortened =
        |mode: Mode| Mode { duration: mode.duration.map(|it| (it as f64 * left) as i64), ..mode };
    let modes = match progress.get("remaining") {
        _ if !has_begun => operation["modes"].clone(),
        Some(remaining) => {
            json!([{"machine": progress["machine"], "duration": remaining, "needs": progress["resources"]}])
        }
        None => json!([{"machine": progress["machine"]}]),
    };
    Operation {
        job,
        not_before: operation["not_before"].as_i64().unwrap_or(0),
        earlier: Vec::new(),
        modes: list(&modes).iter().map(|listed| shortened(mode(problem, listed))).collect(),
        family: operation["family"].clone(),
        can_pause: operation["can_pause"] != false || has_begun,
        wait: triple(&operation["wait_after"]),
        begun: progress["start"]
            .as_i64()
            .filter(|_| has_begun)
            .map(|start| (start, progress["end"].as_i64())),
        send_ahead: operation["send_ahead"].as_f64(),
        place: index(&problem["machines"], &progress["machine"]).zip(progress["start"].as_i64()),
        setting_up: progress
            .get("setup_remaining")
            .map(|rest| (triple(rest), resources(problem, &progress["resources"]))),
    }
}

impl Oracle {
    /// The problem must list all its machines, and leave its operations their default names.
    pub fn new(problem: &Value) -> Self {
        let machines = list(&problem["machines"]).iter().map(|machine| Machine {
            calendar: Calendar::new(machine),
            initial_family: machine["initial_family"].clone(),
            setups: list(&machine["setups"])
                .iter()
                .map(|setup| {
                    (setup["from"].clone(), setup["to"].clone(), triple(&setup["duration"]))
                })
                .collect(),
            waits_for_part: machine["setup_waits_for_part"] == true,
            last: None,
        });
        let (mut operations, mut numbers) = (Vec::new(), HashMap::new());
        for (index, job) in list(&problem["jobs"]).iter().enumerate() {
            let first = operations.len();
            for (step, listed) in list(&job["operations"]).iter().enumerate() {
                numbers.insert(json!([job["name"], (step + 1).to_string()]), first + step);
                let named =
                    |name: &Value| first + name.as_str().unwrap().parse::<usize>().unwrap() - 1;
                let earlier = match listed.get("after") {
                    Some(after) => list(after).iter().map(named).collect(),
                    None => (first..first + step).next_back().into_iter().collect(),
                };
                operations.push(Operation { earlier, ..operation(problem, index, listed) });
            }
        }
        for link in list(&problem["precedences"]) {
            operations[numbers[&link["after"]]].earlier.push(numbers[&link["before"]]);
        }
        let terms = match &problem["objective"] {
            Value::Object(terms) => terms
                .iter()
                .map(|(term, factor)| (term.clone(), factor.as_f64().unwrap()))
                .collect(),
            term => vec![(term.as_str().unwrap_or("makespan").into(), 1.0)],
        };
        let jobs = list(&problem["jobs"]).iter().map(|job| Job {
            release: job["release"].as_i64().unwrap_or(0),
            due: job["due"].as_i64(),
            weight: job["weight"].as_i64().unwrap_or(1),
        });
        let mut oracle = Self {
            now: problem["now"].as_i64().unwrap_or(0),
            terms,
            machines: machines.collect(),
            resources: list(&problem["resources"]).iter().map(Calendar::new).collect(),
            jobs: jobs.collect(),
            fixed: begun(&operations),
            operations,
        };
        for (index, machine) in oracle.machines.iter_mut().enumerate() {
            let taken_up = oracle.operations.iter().enumerate().filter_map(|(number, it)| {
                let (_, start) = it.place.filter(|place| place.0 == index)?;
                Some((it.begun.is_some_and(|begun| begun.1.is_none()), start, number))
            });
            machine.last = taken_up.max().map(|last| last.2);
        }
        for entry in list(&problem["frozen"]) {
            let number = numbers[&json!([entry["job"], entry["operation"]])];
            let fits = |step: &Step| {
                Some(oracle.mode(step).machine) == index(&problem["machines"], &entry["machine"])
                    && step.crew == resources(problem, &entry["resources"])
                    && entry.get("mode").is_none_or(|mode| *mode == step.mode)
            };
            oracle.fixed.push(oracle.choices(number).into_iter().find(fits).unwrap());
        }
        oracle
    }

    pub fn mode(&self, step: &Step) -> &Mode {
        &self.operations[step.operation].modes[step.mode]
    }
}

fn begun(operations: &[Operation]) -> Sequence {
    let begun = operations.iter().enumerate().filter(|(_, it)| it.begun.is_some());
    let steps = begun.map(|(operation, it)| Step {
        operation,
        mode: 0,
        crew: it.modes[0].needs.iter().map(|need| need.members[0]).collect(),
    });
    let mut steps: Sequence = steps.collect();
    steps.sort_by_key(|step| {
        operations[step.operation].begun.map(|(start, end)| (start, end.is_none()))
    });
    steps
}
