//! The plain-text layouts of the research literature. Jobs are named J1, J2 and so on, and a machine
//! is M, or a worker W, and its number in the file.

mod fjsplib;
mod job_lines;
mod lines;
pub(super) mod literature;
mod or_library;
mod routes;
pub(super) mod taillard;

use lines::{Line, lines};

use super::layout::Layout;
use super::{ReadOptions, ReadSummary};
use crate::text::{listed, quoted};
use crate::{Error, Instance, Result};

/// How many lines from the top tell the layout. A collection of instances may have a long preface.
const TELLING_LINES: usize = 500;

/// OR-Library stands for FJSPLIB and FJSSP-W too: only parsing tells them apart.
pub(super) fn recognise(text: &str) -> Option<Layout> {
    let top: Vec<_> = lines(text).take(TELLING_LINES).collect();
    if top.iter().any(|line| line.is_word("times")) {
        Some(Layout::Taillard)
    } else if literature::has_labelled_sizes(&top) {
        Some(Layout::Literature)
    } else {
        top.iter().any(is_size_line).then_some(Layout::OrLibrary)
    }
}

fn is_size_line(line: &Line<'_>) -> bool {
    line.is_numbers() && (2..=3).contains(&line.fields().count())
}

/// A line with the numbers of jobs and machines, then a line for each job.
pub(super) fn read_job_lines(
    text: &str,
    options: &ReadOptions,
    summary: &mut ReadSummary,
) -> Result<Instance> {
    let section = pick_instance(text, options, summary)?;
    let mut section = section.into_iter().filter(|line| !line.text.trim_start().starts_with('+'));
    let sizes = section
        .find(Line::is_numbers)
        .ok_or_else(|| Error::format("no line gives the numbers of jobs and machines"))?;
    if !is_size_line(&sizes) {
        return Err(sizes.fault("this line must give the numbers of jobs and machines"));
    }
    let jobs: Vec<_> = section.collect();
    let (layout, (instance, notes)) = job_lines::read(options.layout, &sizes, &jobs)?;
    summary.layout = layout;
    notes.into_iter().filter(|_| layout == Layout::OrLibrary).for_each(|note| summary.note(note));
    Ok(instance)
}

/// The lines of one instance, in a file where lines such as `instance la01` may head several.
fn pick_instance<'a>(
    text: &'a str,
    options: &ReadOptions,
    summary: &mut ReadSummary,
) -> Result<Vec<Line<'a>>> {
    let name_in = |text: &'a str| match text.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        [word, name] if word.eq_ignore_ascii_case("instance") => Some(name),
        _ => None,
    };
    let numbered = (1..).zip(text.lines());
    let heads: Vec<(usize, &str)> = numbered
        .filter_map(|(number, text)| Some((number, name_in(text.trim_start_matches(['#', ' ']))?)))
        .collect();
    let names = || listed(heads.iter().map(|head| head.1.to_owned()), 100);
    let wanted: Vec<_> = match &options.instance {
        Some(wanted) => {
            (0..heads.len()).filter(|&index| heads[index].1.eq_ignore_ascii_case(wanted)).collect()
        }
        None => (0..heads.len()).collect(),
    };
    let range = match (&wanted[..], &options.instance) {
        (_, None) if heads.len() < 2 => 0..usize::MAX,
        (&[index], _) => {
            summary.details.push(format!("instance {}", heads[index].1));
            summary.has_picked_instance = true;
            heads[index].0..heads.get(index + 1).map_or(usize::MAX, |next| next.0)
        }
        ([], Some(wanted)) if heads.is_empty() => {
            return Err(Error::format(format!(
                "there is no instance {}: the file names none",
                quoted(wanted)
            )));
        }
        ([], Some(wanted)) => {
            return Err(Error::format(format!(
                "there is no instance {}: the file has {}",
                quoted(wanted),
                names()
            )));
        }
        (_, Some(wanted)) => {
            return Err(Error::format(format!("several instances are named {}", quoted(wanted))));
        }
        (_, None) => {
            return Err(Error::format(format!(
                "the file holds {} instances; pick one with the option `instance`: {}",
                heads.len(),
                names()
            )));
        }
    };
    lines::collect(lines(text).filter(|line| range.contains(&line.number)))
}
