use crate::model::{Rule, Shop, limits};
use crate::search::parameters::Settings;
use crate::{Criterion, Error, ErrorKind, Instance, Objective, Result};

/// The colony keeps a pheromone for each pair of operations on a machine.
const MOST_PAIRS: usize = 20_000_000;
/// Every individual holds every operation.
const MOST_GENES: usize = 100_000_000;

/// The paper's method is for the plain job shop, and ignoring a rule would give a wrong schedule.
pub(crate) fn check_scope(
    instance: &Instance,
    shop: &Shop,
    settings: &Settings,
    has_warm_start: bool,
) -> Result<()> {
    let mut used: Vec<_> =
        Rule::ALL.iter().flat_map(|&rule| keys_in_use(rule, instance, shop)).collect();
    for &(term, _) in instance.objective_terms() {
        used.extend(match term {
            Objective::Makespan => None,
            Objective::Tardiness => Some("the tardiness objective"),
            Objective::LateJobs => Some("the late_jobs objective"),
            Objective::FlowTime => Some("the flow_time objective"),
            Objective::SetupTime => Some("the setup_time objective"),
        });
    }
    match instance.criterion {
        Criterion::Fuzzy => {}
        Criterion::Simulated => used.push("the simulated criterion"),
    }
    used.extend(has_warm_start.then_some("a warm start"));
    let algorithm = settings.algorithm;
    if !used.is_empty() {
        let message = format!(
            "{algorithm} keeps to the plain job shop and cannot take {}: use auto",
            used.join(", ")
        );
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let mut loads = shop.by_machine(0usize);
    shop.modes.items().iter().for_each(|mode| loads[mode.machine] += 1);
    let individuals = settings.paper.population + 3 * settings.paper.matings + settings.paper.ants;
    let checks = [
        (
            loads.iter().map(|load| load * load).sum(),
            MOST_PAIRS,
            "pairs of operations that share a machine",
        ),
        (individuals * shop.len(), MOST_GENES, "operations in all individuals"),
    ];
    checks.into_iter().try_for_each(|(count, limit, what)| {
        limits::check(count, limit, what)
            .map_err(|error| error.at(format_args!("{algorithm} (auto has no such limit)")))
    })
}

/// What the host gave of a rule, in the words of the problem JSON. Some count although compiling
/// has found that they change nothing.
fn keys_in_use(rule: Rule, instance: &Instance, shop: &Shop) -> Vec<&'static str> {
    let (machines, is_used) = (instance.machines.items(), shop.uses(rule));
    let keys: &[_] = match rule {
        Rule::Modes => &[(
            "alternative machines (modes)",
            instance.operations.iter().any(|it| it.modes.len() > 1),
        )],
        Rule::Release => &[
            ("release", shop.jobs.iter().any(|job| job.release > shop.now)),
            ("not_before", instance.operations.iter().any(|it| it.not_before.is_some())),
        ],
        Rule::Wait => &[("wait_after", is_used)],
        Rule::Precedences => &[
            ("precedences", !instance.precedences.is_empty()),
            ("after", instance.operations.iter().any(|it| it.after.is_some())),
        ],
        Rule::Calendar => &[
            ("shifts", machines.iter().any(|machine| machine.calendar.shifts.is_some())),
            ("downtime", machines.iter().any(|machine| !machine.calendar.downtime.is_empty())),
        ],
        Rule::Setups => &[("setups", is_used)],
        Rule::Now => &[("now", is_used)],
        Rule::Progress => &[(
            "progress",
            is_used || instance.operations.iter().any(|it| it.interruption.is_some()),
        )],
        Rule::SetUp => &[],
        Rule::SendAhead => &[("send_ahead", is_used)],
        Rule::Resources => &[("resources (needs)", is_used)],
        Rule::FixedSetups => &[("a mode's setup", is_used)],
        Rule::SetupWaitsForPart => {
            &[("setup_waits_for_part", machines.iter().any(|machine| machine.setup_waits_for_part))]
        }
        Rule::Frozen => &[("frozen", !instance.frozen.is_empty())],
    };
    keys.iter().filter(|key| key.1).map(|key| key.0).collect()
}
