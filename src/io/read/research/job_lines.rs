//! The layouts with a line for each job, which only parsing tells apart.

use super::lines::Line;
use super::routes::{Routes, Visit};
use super::{fjsplib, or_library};
use crate::io::read::layout::{LAYOUTS, Layout};
use crate::{Error, ErrorKind, Instance, Result};

/// An instance, and what is worth a note.
type Read = (Instance, Option<String>);

pub(super) fn read(
    given: Option<Layout>,
    sizes: &Line<'_>,
    jobs: &[Line<'_>],
) -> Result<(Layout, Read)> {
    let parse = |layout| parse_jobs(layout, sizes, jobs).map(|read| (layout, read));
    if let Some(layout) = given {
        return parse(layout);
    }
    let [likelier, other] = candidates(sizes, jobs);
    match (parse(likelier), parse(other)) {
        (Ok(_), Ok(_)) => Err(ambiguity(sizes, [likelier, other])),
        (Ok(read), _) | (_, Ok(read)) => Ok(read),
        (Err(error), _) => Err(explained(error, likelier, sizes, jobs)),
    }
}

fn parse_job<'a>(layout: Layout, line: &Line<'a>) -> Result<Vec<Visit<'a>>> {
    match layout {
        Layout::OrLibrary => or_library::job(line),
        _ => fjsplib::job(line, layout == Layout::Workers),
    }
}

fn parse_jobs(layout: Layout, sizes: &Line<'_>, jobs: &[Line<'_>]) -> Result<Read> {
    let mut routes =
        if layout == Layout::Workers { Routes::with_workers(sizes) } else { Routes::new(sizes) }?;
    for line in jobs {
        routes.push(line, parse_job(layout, line)?)?;
    }
    routes.finish(sizes)
}

/// How many lines are a job in this layout, whatever the sizes say.
fn fitting(layout: Layout, jobs: &[Line<'_>]) -> usize {
    jobs.iter().filter(|line| parse_job(layout, line).is_ok()).count()
}

/// The two layouts that the file could be in. If it is in neither, the first gives the message.
fn candidates(sizes: &Line<'_>, jobs: &[Line<'_>]) -> [Layout; 2] {
    // OR-Library has no third size, and no line with an odd number of fields.
    let (other, is_fjsplib) = if sizes.fields().count() == 3 {
        (Layout::Workers, fitting(Layout::Fjsplib, jobs) >= fitting(Layout::Workers, jobs))
    } else {
        let has_odd = jobs.iter().any(|line| line.fields().count() % 2 == 1);
        (Layout::OrLibrary, has_odd && fitting(Layout::Fjsplib, jobs) * 2 > jobs.len())
    };
    if is_fjsplib { [Layout::Fjsplib, other] } else { [other, Layout::Fjsplib] }
}

fn ambiguity(sizes: &Line<'_>, layouts: [Layout; 2]) -> Error {
    let mut known = LAYOUTS.to_vec();
    known.retain(|known| layouts.contains(&known.0));
    sizes.fault(format_args!(
        "the file can be read as {} and as {}: give the option `format={}` or the option `format={}`",
        known[0].2, known[1].2, known[0].1, known[1].1
    ))
}

/// Where no job at all fits, the file is more likely of another kind than broken.
fn explained(error: Error, layout: Layout, sizes: &Line<'_>, jobs: &[Line<'_>]) -> Error {
    let layouts = [Layout::OrLibrary, Layout::Fjsplib, Layout::Workers];
    let is_foreign = match layout {
        Layout::OrLibrary => layouts.iter().all(|&layout| fitting(layout, jobs) == 0),
        _ => fitting(layout, jobs) == 0,
    };
    if is_foreign && jobs.len() > 1 && error.kind() == ErrorKind::Format {
        return error.at(format_args!(
            "this looks like a research layout that fuzzyshop does not read, such as one with setups or transport: \
             no line is a job as in OR-Library (two sizes), FJSPLIB or FJSSP-W; as {}",
            layout.title()
        ));
    }
    match sizes.fields().count() {
        3 => error.at(format_args!("as {}, for its three sizes", layout.title())),
        _ => error,
    }
}
