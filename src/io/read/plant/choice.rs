//! Which sheets count where several are of one kind, or none has the routings.

use super::candidate::{Candidate, leave_out};
use crate::io::read::table::{HEADER_ROWS, Header, Kind, is_same_title};
use crate::io::read::{ReadOptions, ReadSummary};
use crate::text::{listed, quoted};
use crate::{Error, Result};

/// With no other sheet of routings, one that is hidden or has a misleading name will do.
pub(super) fn find_routings(candidates: &mut [Candidate<'_>], options: &ReadOptions) -> Result<()> {
    let is_found = |candidates: &[Candidate<'_>]| {
        candidates.iter().any(|it| it.kind() == Some(Kind::Routings))
    };
    let chosen = candidates.iter().position(|it| it.is_chosen && it.hint == Some(Kind::Routings));
    if chosen.is_none() && !is_found(candidates) {
        for candidate in candidates.iter_mut().filter(|it| !it.is_chosen) {
            candidate.header =
                candidate.read_as(Kind::Routings, options).or(candidate.header.take());
        }
    }
    let hinted =
        || candidates.iter().position(|it| it.hint == Some(Kind::Routings) && it.top.is_empty());
    let chosen = chosen.or(hinted().filter(|_| !is_found(candidates)));
    let suspects = chosen.map_or(&*candidates, |index| &candidates[index..=index]);
    if is_found(suspects) {
        return Ok(());
    }
    let nearest = suspects.iter().rev().filter_map(|it| {
        Some((it, Header::nearest(Kind::Routings, &it.titles, it.sheet.source, options)?))
    });
    let nearest = nearest.max_by_key(|(it, header)| {
        (it.hint == Some(Kind::Routings), it.header.is_none(), header.nearness())
    });
    let broken = |it: &Candidate<'_>| {
        Some(it.sheet.locate(it.sheet.rows().take(HEADER_ROWS).find_map(Result::err)?))
    };
    let empty = || {
        suspects
            .iter()
            .take(1)
            .fold(Error::format("the table has no rows"), |error, it| it.sheet.locate(error))
    };
    let Some((candidate, header)) = nearest else {
        return Err(suspects.iter().find_map(broken).unwrap_or_else(empty));
    };
    if let Some(kind) = candidate.kind().filter(|_| {
        candidate.hint != Some(Kind::Routings) && suspects.len() > 1 && header.nearness().0 < -1
    }) {
        return Err(Error::format(format!(
            "there are {}, but no table of routings, with a product or an order, a machine and a duration for each step",
            kind.name()
        )));
    }
    let error = unknown_choice(&[&header], options)
        .unwrap_or_else(|| header.what_is_missing(&candidate.top));
    Err(broken(candidate)
        .unwrap_or(error.at(candidate.sheet.place(&header.source.line(header.line)))))
}

/// A plant has one table of routings, and one of orders unless an option names more.
pub(super) fn choose(
    kind: Kind,
    candidates: &mut Vec<Candidate<'_>>,
    summary: &mut ReadSummary,
) -> Result<()> {
    let rivals = || candidates.iter().filter(|it| it.kind() == Some(kind));
    let standing = |it: &Candidate<'_>| (it.is_chosen, it.hint == Some(kind));
    let Some(best) = rivals().map(standing).max().filter(|_| rivals().count() > 1) else {
        return Ok(());
    };
    let name = kind.name();
    if !matches!(kind, Kind::Routings | Kind::Orders) {
        if !matches!(kind, Kind::Downtime | Kind::Resources | Kind::History)
            && rivals().any(|it| !it.is_chosen)
        {
            let labels = listed(rivals().map(|it| it.sheet.label.clone()), 20);
            summary.warn(format!("{labels} were all read as {name}; to leave one out, give the option `table.NAME=none`"));
        }
        return Ok(());
    }
    let winners: Vec<_> = rivals().filter(|it| standing(it) == best).map(|it| it.sheet).collect();
    if winners.len() > 1 && (kind == Kind::Routings || !best.0) {
        let advice = match kind {
            Kind::Routings => "a routing table: pick one with the option `sheet`",
            _ => "orders: name those that count with the option `table.NAME=orders`",
        };
        let names = listed(winners.iter().map(|sheet| quoted(&sheet.name)), 20);
        return Err(Error::format(format!("the sheets {names} each hold {advice}")));
    }
    candidates.retain(|it| {
        let is_kept = it.kind() != Some(kind) || standing(it) == best;
        if !is_kept {
            leave_out(
                it.sheet,
                Some(format!("the {name} were taken from {}", winners[0].label)),
                summary,
            );
        }
        is_kept
    });
    Ok(())
}

pub(super) fn check_chosen_columns(headers: &[&Header], options: &ReadOptions) -> Result<()> {
    let titles = || headers.iter().flat_map(|header| &header.titles);
    let is_absent = |name: &&str| !titles().any(|title| is_same_title(&title.text, name));
    if let Some(name) = options.unwanted_headers().find(is_absent) {
        let name = quoted(name);
        return Err(Error::format(format!(
            "{name} is neither a role nor a header, so there is no such column to leave out"
        )));
    }
    unknown_choice(headers, options).map_or(Ok(()), Err)
}

/// The error for an option `column` that applies to none of the headers.
fn unknown_choice(headers: &[&Header], options: &ReadOptions) -> Option<Error> {
    options.columns.iter().find_map(|choice| {
        let wanted = choice.header.as_ref()?;
        let meant =
            || headers.iter().filter(|header| choice.table.is_none_or(|kind| kind == header.kind));
        let has_it = |header: &&Header| {
            header.titles.iter().enumerate().any(|(column, it)| {
                is_same_title(&it.text, wanted) && header.field(column).is_some()
            })
        };
        let among = meant().next().map(|header| format!(" among {}", header.all_titles()));
        let message = format!(
            "no column {} for {}{}",
            quoted(wanted),
            choice.field.name(),
            among.unwrap_or_default()
        );
        (!meant().any(has_it)).then(|| Error::format(message))
    })
}
