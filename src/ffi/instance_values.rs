//! Reads back what was set. Values go by name from one table, so a new rule adds a row to it and no
//! function to any language.

use libc::c_char;

use super::constants::{
    FZS_NEED_POOL, FZS_NEED_RESOURCE, FZS_NONE, criterion_code, distribution_code, during_code,
    objective_code,
};
use super::guard::{Outcome, call};
use super::instance::fzs_instance;
use super::pointers::{Output, index, natural, text, write_all};
use crate::text::quoted;
use crate::{Breakdowns, Error, ErrorKind, Frozen, Fuzzy, Instance, Need};

/// Whose value it is, with the getter that takes its id or number.
#[derive(Clone, Copy)]
enum Getter {
    Shop(fn(&Instance) -> Vec<f64>),
    Job(fn(&Instance, u32) -> Vec<f64>),
    Operation(fn(&Instance, usize) -> Vec<f64>),
    Mode(fn(&Instance, usize, usize) -> Vec<f64>),
    Machine(fn(&Instance, u32) -> Vec<f64>),
    Resource(fn(&Instance, u32) -> Vec<f64>),
    Pool(fn(&Instance, u32) -> Vec<f64>),
}

use Getter::{Job, Machine, Mode, Operation, Pool, Resource, Shop};

#[rustfmt::skip]
const VALUES: &[(&str, Getter)] = &[
    ("now", Shop(|it| vec![it.now()])),
    ("objective_terms", Shop(|it| rows(it.objective_terms(), |&(term, factor)| [objective_code(term).into(), factor]))),
    ("criterion", Shop(|it| vec![criterion_code(it.criterion()).into()])),
    ("correlation", Shop(|it| vec![it.correlation()])),
    ("job_correlation", Shop(|it| vec![it.job_correlation()])),
    ("distribution", Shop(|it| vec![distribution_code(it.distribution()).into()])),
    ("is_plant", Shop(|it| flag(Some(it.origin.is_plant)))),
    ("precedences", Shop(|it| rows(it.precedences(), |&(before, after)| [before as f64, after as f64]))),
    ("frozen", Shop(|it| rows(it.frozen(), frozen))),
    ("families", Shop(|it| ids(it.family_ids()))),
    ("pools", Shop(|it| ids(it.pool_ids()))),
    ("operations", Job(|it, job| numbers(&it.operations_of(job)))),
    ("release", Job(|it, job| Vec::from_iter(it.release(job)))),
    ("due", Job(|it, job| Vec::from_iter(it.due(job)))),
    ("weight", Job(|it, job| Vec::from_iter(it.weight(job)))),
    ("job", Operation(|it, number| ids(&[it.job_ids()[it.operations[number].job]]))),
    ("modes", Operation(|it, number| rows(&it.modes(number), |mode| [mode.0.into()]))),
    ("family", Operation(|it, number| ids(it.family(number).as_slice()))),
    ("can_pause", Operation(|it, number| flag(it.can_pause(number)))),
    ("wait_after", Operation(|it, number| triple(it.wait_after(number)))),
    ("not_before", Operation(|it, number| Vec::from_iter(it.not_before(number)))),
    ("send_ahead", Operation(|it, number| Vec::from_iter(it.send_ahead(number)))),
    ("after", Operation(after)),
    ("finished", Operation(|it, number| begun(it, number, |end, _| end.map(|end| vec![end])))),
    ("running", Operation(|it, number| begun(it, number, |_, rest| rest.map(|rest| rest.parts().into())))),
    ("interrupted", Operation(|it, number| stopped(it, number, false))),
    ("setting_up", Operation(|it, number| stopped(it, number, true))),
    ("progress_resources", Operation(|it, number| ids(&it.progress_resources(number)))),
    ("duration", Mode(|it, number, mode| triple(Some(it.operations[number].modes[mode].duration)))),
    ("fixed_setup", Mode(|it, number, mode| triple(it.fixed_setup(number, mode)))),
    ("needs", Mode(|it, number, mode| rows(it.needs(number, mode), need))),
    ("shifts", Machine(|it, machine| shifts(it.shifts(machine)))),
    ("downtime", Machine(|it, machine| stretches(it.downtime(machine)))),
    ("setups", Machine(|it, machine| rows(&it.setups(machine), setup))),
    ("initial_family", Machine(|it, machine| ids(it.initial_family(machine).as_slice()))),
    ("setup_waits_for_part", Machine(|it, machine| flag(it.setup_waits_for_part(machine)))),
    ("breakdowns", Machine(|it, machine| rows(it.breakdowns(machine).as_slice(), breakdowns))),
    ("resource_shifts", Resource(|it, resource| shifts(it.resource_shifts(resource)))),
    ("resource_downtime", Resource(|it, resource| stretches(it.resource_downtime(resource)))),
    ("post", Resource(|it, resource| ids(&it.post_workers(resource)))),
    ("pool", Pool(|it, pool| ids(&it.pool_members(pool)))),
];

fn rows<T, R: IntoIterator<Item = f64>>(items: &[T], row: impl Fn(&T) -> R) -> Vec<f64> {
    let mut values = Vec::new();
    items.iter().for_each(|item| values.extend(row(item)));
    values
}

fn ids(ids: &[u32]) -> Vec<f64> {
    rows(ids, |&id| [id.into()])
}

fn numbers(numbers: &[usize]) -> Vec<f64> {
    rows(numbers, |&number| [number as f64])
}

fn flag(flag: Option<bool>) -> Vec<f64> {
    ids(flag.map(u32::from).as_slice())
}

fn triple(value: Option<Fuzzy>) -> Vec<f64> {
    rows(value.as_slice(), |value| value.parts())
}

fn stretches(stretches: &[(f64, f64)]) -> Vec<f64> {
    rows(stretches, |&(begin, end)| [begin, end])
}

fn shifts(shifts: Option<(f64, &[(f64, f64)])>) -> Vec<f64> {
    rows(shifts.as_slice(), |&(period, open)| [vec![period], stretches(open)].concat())
}

fn setup(&(from, to, duration): &(u32, u32, Fuzzy)) -> [f64; 5] {
    [from.into(), to.into(), duration.low, duration.likely, duration.high]
}

fn breakdowns(&Breakdowns { between, repair }: &Breakdowns) -> [f64; 4] {
    [between, repair.low, repair.likely, repair.high]
}

fn need(&need: &Need) -> [f64; 3] {
    let (kind, id) = match need {
        Need::Resource(id, _) => (FZS_NEED_RESOURCE, id),
        Need::Pool(id, _) => (FZS_NEED_POOL, id),
    };
    [kind.into(), id.into(), during_code(need.during()).into()]
}

fn frozen(Frozen { operation, machine, resources, mode }: &Frozen) -> Vec<f64> {
    let mode = mode.map_or(FZS_NONE.into(), |mode| mode as f64);
    [vec![*operation as f64, (*machine).into(), mode, resources.len() as f64], ids(resources)]
        .concat()
}

fn after(instance: &Instance, number: usize) -> Vec<f64> {
    let own = &instance.operations[number];
    let earlier = &instance.jobs[own.job].operations[..own.step as usize - 1];
    instance.after(number).map_or_else(|| ids(earlier.last().copied().as_slice()), numbers)
}

/// `rest` gets its end and its remaining work, and gives `None` if it is in the other state.
fn begun(
    instance: &Instance,
    number: usize,
    rest: fn(Option<f64>, Option<Fuzzy>) -> Option<Vec<f64>>,
) -> Vec<f64> {
    let values = instance.progress(number).and_then(|it| {
        Some([vec![it.machine.into(), it.start], rest(it.end, it.remaining)?].concat())
    });
    values.unwrap_or_default()
}

fn stopped(instance: &Instance, number: usize, is_in_setup: bool) -> Vec<f64> {
    let report =
        instance.interruption(number).filter(|it| it.setup_remaining.is_some() == is_in_setup);
    rows(report.as_slice(), |it| {
        let (machine, start) =
            it.place.map_or((FZS_NONE.into(), f64::NAN), |(id, start)| (id.into(), start));
        [vec![machine, start, it.left], triple(it.setup_remaining)].concat()
    })
}

/// Reads back what was set, in the order of the setter's arguments. The number of values goes to
/// `count`: 0 for what is not set. If `values` is NULL, that is all. `id` is the job, operation,
/// machine, resource or pool whose value it is, and `mode` counts only for a mode's values.
///
/// - Of the shop: "now", "criterion", "correlation", "job_correlation", "distribution", "families",
///   "pools", "objective_terms" (term and factor for each), "precedences" (before and after for
///   each), and "frozen" (for each its operation, machine, mode, the count of its resources, and
///   those). "is_plant" is 1 if it was read from a plant's tables.
/// - Of a job: "operations", "release", "due", "weight".
/// - Of an operation: "job", "modes" (the machine of each), "family", "can_pause", "wait_after",
///   "not_before", "send_ahead", "after" (what it follows in its job, set or not), "finished",
///   "running", "interrupted", "setting_up", "progress_resources".
/// - Of a mode: "duration", "fixed_setup", "needs" (kind, id and during for each).
/// - Of a machine: "shifts" (the period, then begin and end for each), "downtime" (begin and end
///   for each), "setups" (five values for each), "initial_family", "setup_waits_for_part",
///   "breakdowns".
/// - Of a resource: "resource_shifts", "resource_downtime", "post" (its workers).
/// - Of a pool: "pool", its members.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_get(
    instance: *const fzs_instance,
    name: *const c_char,
    id: i32,
    mode: i32,
    capacity: i32,
    values: *mut f64,
    count: *mut i32,
) -> i32 {
    call(instance, |handle| {
        let (name, instance, count) =
            (text(name, "name")?, &*handle.read(), Output::one(count, "count")?);
        let Some(&(_, getter)) = VALUES.iter().find(|row| row.0 == name) else {
            let known: Vec<_> = VALUES.iter().map(|row| row.0).collect();
            let message =
                format!("no value is named {}; the names are {}", quoted(name), known.join(", "));
            return Err(Error::new(ErrorKind::UnknownParameter, message).into());
        };
        let existing = |kind: &str, name_of: fn(&Instance, u32) -> Option<&str>| -> Outcome<u32> {
            let id = natural(id, kind)?;
            let unknown = || Error::invalid(format!("there is no {kind} {id}"));
            Ok(name_of(instance, id).map(|_| id).ok_or_else(unknown)?)
        };
        let found = match getter {
            Shop(get) => get(instance),
            Job(get) => get(instance, existing("job", Instance::job_name)?),
            Machine(get) => get(instance, existing("machine", Instance::machine_name)?),
            Resource(get) => get(instance, existing("resource", Instance::resource_name)?),
            Pool(get) => get(instance, existing("pool", Instance::pool_name)?),
            Operation(get) => {
                let number = index(id, "operation")?;
                instance.operation(number).map(|_| get(instance, number))?
            }
            Mode(get) => {
                let (number, mode) = (index(id, "operation")?, index(mode, "mode")?);
                instance.check_mode(number, mode).map(|()| get(instance, number, mode))?
            }
        };
        let length = found.len() as i32;
        if !values.is_null() {
            write_all(found, capacity, values, "values")?;
        }
        count.set(length);
        Ok(())
    })
}
