//! Puts one routing's rows in order, and groups those that are alternatives for one operation.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use crate::Result;
use crate::io::read::ReadSummary;
use crate::io::read::table::{Cell, Entry, Field, Part, Record, Role, is_number};
use crate::sort::Sort;
use crate::text::{folded, quoted};

/// One operation.
pub(super) struct Step<'a> {
    /// `None` leaves it its number in the job.
    pub name: Option<Cow<'a, str>>,
    /// One for each mode.
    pub records: Vec<Record<'a>>,
    /// Operations of one stage run side by side.
    pub stage: usize,
}

/// Also tells whether numbers gave the order, and not just the rows.
pub(super) fn steps<'a>(
    records: &[Record<'a>],
    summary: &mut ReadSummary,
) -> Result<(Vec<Step<'a>>, bool)> {
    let table = records[0].table;
    let Some(role) = [Role::Step, Role::Operation].into_iter().find(|&role| table.has(role)) else {
        summary.note("with no column for the operation, each row is one, in row order");
        let step = |(stage, &record)| Step { name: None, records: vec![record], stage };
        return Ok((records.iter().enumerate().map(step).collect(), false));
    };
    let is_numbered = |record: &Record<'_>| {
        record.get(role).cell().shown().ends_with(|it: char| it.is_ascii_digit())
    };
    if role == Role::Operation && !table.header.is_certain(role) && !records.iter().all(is_numbered)
    {
        return Ok((by_description(records, summary), false));
    }
    let mut steps: Vec<Step<'a>> = Vec::new();
    let mut places = HashMap::new();
    for &record in records {
        let name = record.get(role).name()?;
        let place = *places.entry(name.clone()).or_insert(steps.len());
        if place == steps.len() {
            steps.push(Step { name: Some(name), records: Vec::new(), stage: 0 });
        } else if place + 1 != steps.len() && !is_number(&name) {
            summary.note("rows of a job that share an operation's name are alternatives, also where other rows lie between them");
        }
        steps[place].records.push(record);
    }
    let numbers = step_numbers(&steps, role, summary)?;
    let is_numbered = numbers.is_some();
    if let Some(numbers) = numbers {
        let mut numbered: Vec<_> = numbers.into_iter().zip(steps).collect();
        numbered.arrange_by(|one, other| one.0.total_cmp(&other.0));
        if let Some([one, other]) = numbered.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let cause = format!(
                "this is the step of {} written another way: spell both alike",
                one.1.records[0].line()
            );
            return Err(other.1.records[0].get(role).fault(cause));
        }
        steps = numbered.into_iter().map(|(_, step)| step).collect();
    }
    let naming =
        if role == Role::Step { Role::Operation.into() } else { Role::Operation.with(Part::Alias) };
    Ok((by_name(steps, naming, summary)?, is_numbered))
}

/// A task such as "wash" may come twice in a job, so only rows next to each other are one.
fn by_description<'a>(records: &[Record<'a>], summary: &mut ReadSummary) -> Vec<Step<'a>> {
    let name = |record: &Record<'a>| {
        Some(record.get(Role::Operation).cell().shown()).filter(|it| !it.is_empty())
    };
    let runs = records.chunk_by(|one, other| name(one).is_some() && name(one) == name(other));
    let mut steps: Vec<_> = runs
        .enumerate()
        .map(|(stage, run)| Step { name: name(&run[0]), records: run.to_vec(), stage })
        .collect();
    let repeated = repeated(steps.iter().filter_map(|step| step.name.clone()));
    for step in &mut steps {
        if let Some(name) = step.name.take_if(|name| repeated.contains(name)) {
            let entry = step.records[0].get(Role::Operation);
            let title = entry.title().map_or("", |title| &title.text);
            let cause = format!(
                "comes again later in its job, as another operation; if these rows are alternatives, give the option `column.operation={title}`"
            );
            summary.warn_at(&format!("{}: {}", entry.place(), quoted(&name)), &cause);
            step.name = Some(format!("{name} ({})", step.stage + 1).into());
        }
    }
    if !records[0].table.has(Role::Predecessor) {
        summary.note("operations without step numbers run in row order");
    }
    steps
}

fn repeated<'a>(names: impl Iterator<Item = Cow<'a, str>>) -> HashSet<Cow<'a, str>> {
    let mut seen = HashSet::new();
    names.filter(|name| !seen.insert(name.clone())).collect()
}

/// `None` if the steps have names, which leaves them in row order.
fn step_numbers<'a>(
    steps: &[Step<'a>],
    role: Role,
    summary: &mut ReadSummary,
) -> Result<Option<Vec<f64>>> {
    let entry = |step: &Step<'a>| -> Entry<'a> { step.records[0].get(role) };
    let is_numbered = |step: &&Step<'a>| {
        matches!(entry(step).cell(), Cell::Number(_)) || is_number(&entry(step).cell().shown())
    };
    match (steps.iter().find(is_numbered), steps.iter().find(|step| !is_numbered(step))) {
        (Some(numbered), Some(named)) => {
            let (name, line) = (quoted(&entry(named).cell().shown()), numbered.records[0].line());
            Err(entry(named).fault(format!("{name} is not a step number, but the job has one in {line}, so its order is unclear")))
        }
        (Some(_), None) => {
            // A step's mark is never one of thousands, and need not be the durations' decimal mark.
            let number = |step: &Step<'a>| {
                let plain = entry(step).cell().shown().replace(',', ".").parse();
                plain.or_else(|_| entry(step).optional_number().map(Option::unwrap_or_default))
            };
            steps.iter().map(number).collect::<Result<_>>().map(Some)
        }
        _ => {
            let numbers = numbers_behind_one_prefix(steps);
            match &numbers {
                _ if steps[0].records[0].table.has(Role::Predecessor) => {}
                Some(numbers) if numbers.is_sorted() => {}
                Some(_) => {
                    summary.note("operations named like Op10, Op20 were sorted by their numbers")
                }
                None => summary.note("operations without step numbers run in row order"),
            }
            Ok(numbers)
        }
    }
}

fn numbers_behind_one_prefix(steps: &[Step<'_>]) -> Option<Vec<f64>> {
    let prefix_of =
        |name: &str| name.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_lowercase();
    let prefix = prefix_of(steps[0].name.as_ref()?);
    let number = |step: &Step<'_>| {
        let name = step.name.as_ref().filter(|name| prefix_of(name) == prefix)?;
        name[name.trim_end_matches(|letter: char| letter.is_ascii_digit()).len()..].parse().ok()
    };
    steps.iter().map(number).collect()
}

/// The step gives the order, and the field `naming` tells the operations of one step apart. Unless
/// that is only an alias, it also names them.
fn by_name<'a>(
    stages: Vec<Step<'a>>,
    naming: Field,
    summary: &mut ReadSummary,
) -> Result<Vec<Step<'a>>> {
    let (mut steps, mut names) = (Vec::<Step<'a>>::new(), Vec::new());
    for (stage, step) in stages.into_iter().enumerate() {
        let (first, mut places) = (steps.len(), HashMap::new());
        for record in step.records {
            let entry = record.get(naming);
            let name = if naming.part == Part::Alias && entry.cell().oddity().is_some() {
                None
            } else {
                entry.optional_name()?
            };
            // A row without a name is one more alternative for the operation above it.
            let next =
                if name.is_none() && steps.len() > first { steps.len() - 1 } else { steps.len() };
            let place = if name.is_some() {
                *places.entry(name.as_deref().map(folded)).or_insert(next)
            } else {
                next
            };
            if place == steps.len() {
                if place > first {
                    tell_of_side_by_side(entry, summary);
                }
                steps.push(Step { name: step.name.clone(), records: Vec::new(), stage });
                names.push(name);
            }
            steps[place].records.push(record);
        }
    }
    let numbers: Option<Vec<f64>> = names.iter().map(|name| name.as_ref()?.parse().ok()).collect();
    if naming.part == Part::Whole && numbers.is_some_and(|numbers| !numbers.is_sorted()) {
        summary.note(
            "the step column sets the order, although the operation column's numbers give another",
        );
    }
    if naming.part == Part::Alias {
        steps
            .iter_mut()
            .zip(&mut names)
            .for_each(|(step, name)| std::mem::swap(&mut step.name, name));
    }
    let repeated = repeated(names.iter().flatten().cloned());
    for (step, name) in steps.iter_mut().zip(names) {
        match (name, &step.name) {
            (Some(name), Some(other)) if repeated.contains(&name) => {
                step.name = Some(format!("{name} ({other})").into())
            }
            (Some(name), _) => step.name = Some(name),
            (None, _) => {}
        }
    }
    Ok(steps)
}

fn tell_of_side_by_side(entry: Entry<'_>, summary: &mut ReadSummary) {
    let cause = "operations with one step and two names run side by side";
    if entry.field.part == Part::Alias {
        summary.warn_at(
            &format!("{}:", entry.place()),
            &format!("{cause}; if they are alternatives, give them one name"),
        );
    } else if is_number(&entry.cell().shown()) {
        summary.warn_at(
            &format!("{}:", entry.place()),
            &format!("{cause}; if these numbers are the order, give the option `column.step=none`"),
        );
    } else {
        summary.note(cause);
    }
}
