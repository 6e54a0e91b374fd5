//! All that the Rust API can set, it can read back.

use fuzzyshop::Instance;
use proptest::prelude::*;

use crate::support::random_shop::{Rules, random_shop};
use crate::support::{crisp, from_json, options, orders, seeded, solver};

/// Builds an instance anew from the getters alone.
fn copied(old: &Instance) -> fuzzyshop::Result<Instance> {
    let mut new = Instance::new();
    new.set_objective_terms(old.objective_terms())?;
    new.set_criterion(old.criterion());
    new.set_now(old.now())?;
    for &family in old.family_ids() {
        new.set_family_name(family, old.family_name(family).unwrap())?;
    }
    for &machine in old.machine_ids() {
        new.set_machine_name(machine, old.machine_name(machine).unwrap())?;
        new.set_initial_family(machine, old.initial_family(machine))?;
        new.set_setup_waits_for_part(machine, old.setup_waits_for_part(machine).unwrap())?;
        if let Some((period, open)) = old.shifts(machine) {
            new.set_shifts(machine, period, open)?;
        }
        for &(from, to) in old.downtime(machine) {
            new.add_downtime(machine, from, to)?;
        }
        for (from, to, duration) in old.setups(machine) {
            new.set_setup(machine, from, to, duration)?;
        }
    }
    copy_resources(old, &mut new)?;
    for &job in old.job_ids() {
        new.set_job_name(job, old.job_name(job).unwrap())?;
        old.release(job).map(|release| new.set_release(job, release)).transpose()?;
        new.set_due(job, old.due(job))?;
        new.set_weight(job, old.weight(job).unwrap())?;
        for number in old.operations_of(job) {
            copy_operation(old, &mut new, job, number)?;
        }
    }
    for &(before, after) in old.precedences() {
        new.add_precedence(before, after)?;
    }
    for number in 0..old.operation_count() {
        new.set_after(number, old.after(number))?;
    }
    for entry in old.frozen() {
        new.freeze(entry.operation, entry.machine, &entry.resources, entry.mode)?;
    }
    Ok(new)
}

fn copy_resources(old: &Instance, new: &mut Instance) -> fuzzyshop::Result<()> {
    for &resource in old.resource_ids() {
        new.set_resource_name(resource, old.resource_name(resource).unwrap())?;
        if let Some((period, open)) = old.resource_shifts(resource) {
            new.set_resource_shifts(resource, period, open)?;
        }
        for &(from, to) in old.resource_downtime(resource) {
            new.add_resource_downtime(resource, from, to)?;
        }
    }
    for &pool in old.pool_ids() {
        new.set_pool_name(pool, old.pool_name(pool).unwrap())?;
        new.set_pool(pool, &old.pool_members(pool))?;
    }
    Ok(())
}

fn copy_operation(
    old: &Instance,
    new: &mut Instance,
    job: u32,
    number: usize,
) -> fuzzyshop::Result<()> {
    let modes = old.modes(number);
    new.add_operation(job, modes[0].0, modes[0].1)?;
    new.set_needs(number, 0, old.needs(number, 0))?;
    for (mode, &(machine, duration)) in modes.iter().enumerate() {
        if mode > 0 {
            new.add_mode_with_needs(number, machine, duration, old.needs(number, mode))?;
        }
        new.set_fixed_setup(number, mode, old.fixed_setup(number, mode).unwrap())?;
    }
    new.set_not_before(number, old.not_before(number))?;
    new.set_operation_name(number, &old.operation_name(number).unwrap())?;
    new.set_family(number, old.family(number))?;
    new.set_can_pause(number, old.can_pause(number).unwrap())?;
    new.set_wait_after(number, old.wait_after(number).unwrap())?;
    new.set_send_ahead(number, old.send_ahead(number))?;
    if let Some(stopped) = old.interruption(number) {
        match stopped.place.zip(stopped.setup_remaining) {
            Some((place, setup)) => new.set_setting_up(number, place, stopped.left, setup),
            None => new.set_interrupted(number, stopped.place, stopped.left),
        }?;
        return new.set_progress_resources(number, &old.progress_resources(number));
    }
    let Some(report) = old.progress(number) else { return Ok(()) };
    match report.end {
        Some(end) => new.set_finished(number, report.machine, report.start, end),
        None => new.set_running(number, report.machine, report.start, report.remaining.unwrap()),
    }?;
    new.set_progress_resources(number, &old.progress_resources(number))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn an_instance_can_be_copied_through_its_getters(seed: u64, operations in 1..25usize) {
        let instance = from_json(&random_shop(seed, operations, Rules::All));
        prop_assert_eq!(copied(&instance).unwrap(), instance);
    }
}

#[test]
fn getters_speak_in_the_hosts_ids() {
    let mut instance = Instance::new();
    instance.add_operation(70, 50, crisp(2)).unwrap();
    instance.set_family(0, Some(30)).unwrap();
    instance.set_setup(50, 31, 30, crisp(1)).unwrap();
    instance.set_initial_family(50, Some(31)).unwrap();
    instance.set_finished(0, 51, -2.0, -1.0).unwrap();
    assert_eq!(copied(&instance).unwrap(), instance);
    assert_eq!(
        (instance.weight(0), instance.modes(1), instance.downtime(0)),
        (None, vec![], &[][..])
    );
}

#[test]
fn warm_starts_and_read_options_come_back() {
    let (solver, entries) = (solver(""), [("b", "1", "saw"), ("a", "2", "drill")]);
    assert_eq!(solver.warm_start(), None);
    solver.set_warm_start(Some(orders(&entries))).unwrap();
    assert_eq!(solver.warm_start().unwrap().entries().collect::<Vec<_>>(), entries);

    let mut options = options(&[("decimal", "comma"), ("column.job", "Order"), ("column.job", "")]);
    assert!(options.set("decimal", "dash").is_err());
    assert_eq!((options.get("decimal"), options.get("column.job")), (Some("comma"), None));
}
