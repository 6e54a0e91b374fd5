//! What refers to operations by name, and so is read last: `after`, precedences and frozen work.

use std::collections::HashMap;

use super::{Builder, Kind, resources, shape};
use crate::text::quoted;
use crate::{Error, Instance, Result};

/// `steps` has each operation with its job's id, by number.
pub(super) fn add(
    builder: &mut Builder,
    problem: &shape::Problem,
    steps: &[(u32, &shape::Operation)],
) -> Result<()> {
    let has_after = steps.iter().any(|(_, operation)| operation.after.is_some());
    if !has_after && problem.precedences.is_empty() && problem.frozen.is_empty() {
        return Ok(());
    }
    let numbers = Numbers::of(&builder.instance);
    for (place, (_, operation)) in steps.iter().enumerate() {
        let number = operation.number.unwrap_or(place);
        let Some(names) = &operation.after else { continue };
        let (job, _) = builder.instance.names(number);
        let after = names.iter().map(|name| numbers.find("after", job, name));
        let after = after.collect::<Result<Vec<_>>>()?;
        builder.instance.set_after(number, Some(&after))?;
    }
    for link in &problem.precedences {
        let [before, after] =
            [&link.before, &link.after].map(|(job, name)| numbers.find("a precedence", job, name));
        builder.instance.add_precedence(before?, after?)?;
    }
    for entry in &problem.frozen {
        let number = numbers.find("frozen", &entry.job, &entry.operation)?;
        let place =
            |error: Error| error.at(format_args!("frozen {}", builder.instance.label(number)));
        let held = resources::ids(builder, &entry.resources).map_err(place)?;
        let machine = builder.id(Kind::Machine, &entry.machine)?;
        builder.instance.freeze(number, machine, &held, entry.mode.map(|mode| mode.0 as usize))?;
    }
    Ok(())
}

/// Each operation's number, by its job's name and its own.
struct Numbers(HashMap<(String, String), usize>);

impl Numbers {
    fn of(instance: &Instance) -> Self {
        let entries = instance.numbers().map(|number| {
            let (job, operation) = instance.names(number);
            ((job.into(), operation.into()), number)
        });
        Self(entries.collect())
    }

    fn find(&self, source: &str, job: &str, operation: &str) -> Result<usize> {
        self.0.get(&(job.into(), operation.into())).copied().ok_or_else(|| {
            let (job, operation) = (quoted(job), quoted(operation));
            Error::format(format!(
                "{source} names job {job}, operation {operation}, which does not exist"
            ))
        })
    }
}
