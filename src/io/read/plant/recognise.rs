//! Which table each sheet is. Its columns tell, with its name as a hint.

use super::candidate::Candidate;
use super::choice::{check_chosen_columns, choose, find_routings};
use super::faults::Faults;
use crate::Result;
use crate::io::read::table::{Header, Kind, Role, Sheet, Table, Titles};
use crate::io::read::{ReadOptions, ReadSummary};
use crate::sort::Sort;

/// Whether any of the sheets has the columns of a routing table.
pub(in crate::io::read) fn has_routings(sheets: &[Sheet<'_>], options: &ReadOptions) -> bool {
    sheets.iter().any(|sheet| {
        Header::find(Kind::Routings, false, &Titles::of_top(&sheet.top()), sheet.source, options)
            .is_some()
    })
}

/// Whether a table of machines gives their speeds.
pub(super) fn has_speeds(sheets: &[&Sheet<'_>], options: &ReadOptions) -> bool {
    let gives_speeds = |sheet: &&Sheet<'_>| {
        let header = Candidate::new(sheet, options).header;
        header.is_some_and(|it| it.kind == Kind::Machines && it.has(Role::Rate))
    };
    sheets.len() > 1 && sheets.iter().any(gives_speeds)
}

/// There is exactly one of routings among them.
pub(super) fn tables<'a>(
    sheets: &[&'a Sheet<'a>],
    options: &ReadOptions,
    summary: &mut ReadSummary,
    faults: &mut Faults,
) -> Result<Vec<Table<'a>>> {
    let (unwanted, wanted): (Vec<_>, Vec<_>) =
        sheets.iter().partition(|it| options.table(it) == Some(None));
    summary.ignored.extend(unwanted.into_iter().map(|sheet: &Sheet<'_>| sheet.label.clone()));
    let mut candidates: Vec<_> =
        wanted.into_iter().map(|sheet| Candidate::new(sheet, options)).collect();
    find_routings(&mut candidates, options)?;
    if options.progress.is_some() {
        // The file that the option names comes last.
        let (own, mut index) = (candidates.len() - 1, 0..);
        candidates.retain(|it| {
            let is_replaced = index.next() != Some(own) && it.kind() == Some(Kind::Progress);
            if is_replaced {
                summary.note(format!(
                    "{} is left out, since the option `progress` replaces it",
                    it.sheet.label
                ));
            }
            !is_replaced
        });
    }
    for kind in Kind::ALL {
        choose(kind, &mut candidates, summary)?;
    }
    check_chosen_columns(&candidates, options)?;
    candidates.arrange_by_key(|candidate| candidate.kind() != Some(Kind::Routings));
    let has_orders = |header: &Header| {
        header.kind == Kind::Orders || (header.kind == Kind::Routings && header.has(Role::Job))
    };
    let lacks_orders = !candidates.iter().any(|it| it.header.as_ref().is_some_and(has_orders));
    let has_quantity = |it: &Header| it.kind == Kind::Orders && it.has(Role::Quantity);
    let has_quantity = candidates.iter().any(|it| it.header.as_ref().is_some_and(has_quantity));
    let headers = candidates.iter_mut().filter_map(|it| it.header.as_mut());
    headers.for_each(|header| header.tell_loads_from_lots(has_quantity));
    let (mut tables, mut broken) = (Vec::new(), None);
    for candidate in candidates {
        let outcome = candidate
            .into_table(lacks_orders, options, summary)
            .inspect_err(|it| broken = Some(it.clone()));
        tables.extend(faults.keep(outcome)?.flatten());
    }
    // Without one of the tables, each reference to it would be a fault as well.
    broken.map_or(Ok(()), Err)?;
    let notations: Vec<_> =
        tables.iter().map(|table| (table.sheet.source, table.notation)).collect();
    for table in &mut tables {
        let alike = notations.iter().filter(|other| other.0 == table.sheet.source);
        table.notation = alike.fold(table.notation, |own, other| own.or(other.1));
    }
    Ok(tables)
}
