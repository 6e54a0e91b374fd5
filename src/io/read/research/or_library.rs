//! OR-Library: a job is pairs of machine and duration, and may end with `-1 -1`.

use super::lines::Line;
use super::routes::Visit;
use crate::Result;

pub(super) fn job<'a>(line: &Line<'a>) -> Result<Vec<Visit<'a>>> {
    let (mut fields, mut visits) = (line.fields(), Vec::new());
    while let Some(machine) = fields.next() {
        machine.number()?;
        let duration =
            fields.next().ok_or_else(|| line.fault_at_end("the last machine has no duration"))?;
        if (machine.text, duration.text) == ("-1", "-1") {
            return fields
                .next()
                .map_or(Ok(visits), |more| Err(more.fault("the job has ended with -1 -1")));
        }
        visits.push(Visit::crisp(machine, duration)?);
        crate::model::limits::check(visits.len(), crate::model::limits::OPERATIONS, "operations")?;
    }
    Ok(visits)
}
