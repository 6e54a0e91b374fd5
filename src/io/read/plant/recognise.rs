//! Which table each sheet is. Its columns tell, with its name as a hint.

use std::collections::HashSet;

use super::candidate::Candidate;
use super::choice::{check_chosen_columns, choose, find_routings};
use super::faults::Faults;
use crate::Result;
use crate::io::read::table::{Header, Kind, Role, Sheet, Table, Titles};
use crate::io::read::{ReadOptions, ReadSummary};
use crate::sort::Sort;
use crate::text::loosened;

/// Whether any of the sheets has the columns of a routing table.
pub(in crate::io::read) fn has_routings(sheets: &[Sheet<'_>], options: &ReadOptions) -> bool {
    sheets.iter().any(|sheet| {
        Header::find(Kind::Routings, false, &Titles::of_top(&sheet.top()), sheet.source, options)
            .is_some()
    })
}

/// Whether a table of machines gives their speeds, or there is a history.
pub(super) fn has_times_elsewhere(sheets: &[&Sheet<'_>], options: &ReadOptions) -> bool {
    let gives_times = |sheet: &&Sheet<'_>| {
        Candidate::new(sheet, options).header.is_some_and(|it| {
            it.kind == Kind::History || (it.kind == Kind::Machines && it.has(Role::Rate))
        })
    };
    sheets.len() > 1 && sheets.iter().any(gives_times)
}

/// Bookings of orders that no other table has are not progress, but a history.
fn tell_history_from_progress(candidates: &mut [Candidate<'_>], options: &ReadOptions) {
    let column = |it: &Candidate<'_>| it.header.as_ref()?.column(Role::Job);
    for index in 0..candidates.len() {
        let own = &candidates[index];
        let is_open = own.kind() == Some(Kind::Progress) && own.hint != Some(Kind::Progress);
        let Some(header) = is_open.then(|| own.read_as(Kind::History, options)).flatten() else {
            continue;
        };
        let rows = own.top.iter().skip(header.above + header.height);
        let names = rows.filter_map(|row| Some(loosened(&row.cell(column(own)?).shown())));
        let names: HashSet<_> = names.collect();
        let has_one = |other: &Candidate<'_>| {
            let mut rows = other.sheet.rows().map_while(Result::ok);
            matches!(other.kind(), Some(Kind::Orders | Kind::Routings))
                && column(other).is_some_and(|it| {
                    rows.any(|row| names.contains(&loosened(&row.cell(it).shown())))
                })
        };
        if candidates.iter().any(|it| it.kind() != Some(Kind::Progress) && column(it).is_some())
            && !candidates.iter().any(has_one)
        {
            candidates[index].header = Some(header);
        }
    }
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
    tell_history_from_progress(&mut candidates, options);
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
    candidates.arrange_by_key(|candidate| candidate.kind() != Some(Kind::Routings));
    let headers: Vec<_> = candidates.iter().filter_map(|it| it.header.as_ref()).collect();
    check_chosen_columns(&headers, options)?;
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
