//! FJSPLIB: a job is its number of operations, and each operation is its number of modes followed
//! by that many pairs of machine and duration.

use super::lines::Line;
use super::routes::Visit;
use crate::Result;
use crate::model::limits;

pub(super) fn job<'a>(line: &Line<'a>) -> Result<Vec<Visit<'a>>> {
    let (mut fields, mut visits) = (line.fields(), Vec::new());
    let mut next = |what: &str| {
        fields
            .next()
            .ok_or_else(|| line.fault_at_end(format_args!("the line ends where {what} is needed")))
    };
    for _ in 0..next("the number of operations")?.whole("the number of operations")? {
        let count = next("a number of modes")?;
        let modes = count.whole("a number of modes")?;
        if modes == 0 {
            return Err(count.fault("an operation needs at least one mode"));
        }
        for mode in 0..modes {
            visits.push(Visit {
                is_alternative: mode > 0,
                ..Visit::crisp(next("a machine")?, next("a duration")?)?
            });
            limits::check(visits.len(), limits::MODES, "modes")?;
        }
    }
    fields
        .next()
        .map_or(Ok(visits), |more| Err(more.fault("the job's operations have ended before this")))
}
