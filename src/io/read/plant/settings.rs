//! The table of settings: a name and a value in each row, or the names over one row of values.

use super::faults::Faults;
use super::names::unknown;
use crate::io::read::layout::Layout;
use crate::io::read::options::{SETTINGS, chooses_column_or_table};
use crate::io::read::table::words::{is_in, words};
use crate::io::read::table::{Cell, Kind, Notation, Row, Sheet};
use crate::io::read::{ReadOptions, ReadSummary};
use crate::model::check_correlation;
use crate::{Criterion, Distribution, Error, Instance, Objective, Result};

/// Those that are not options of the reader.
const OF_THE_PROBLEM: [&str; 5] =
    ["objective", "criterion", "correlation", "job_correlation", "distribution"];
const NAME_HEADERS: &str = "name setting settings parameter key option property";

#[derive(Default)]
pub(super) struct Settings {
    terms: Vec<(Objective, f64)>,
    criterion: Option<Criterion>,
    correlation: Option<f64>,
    job_correlation: Option<f64>,
    distribution: Option<Distribution>,
    names: Vec<String>,
}

struct Pair<'a> {
    name: Cell<'a>,
    value: Cell<'a>,
    /// Of the value.
    place: String,
}

fn known_name(cell: &Cell<'_>) -> Option<String> {
    let text = cell.shown();
    if chooses_column_or_table(&text) {
        return Some(text.into());
    }
    let name = match words(&text).join("_").as_str() {
        "time_unit" | "units" => "unit".into(),
        "timezone" => "time_zone".into(),
        "handover" => "hand_over".into(),
        "start" | "start_date" | "plan_start" | "planning_start" | "current_date" | "today" => {
            "now".into()
        }
        name => name.to_owned(),
    };
    (SETTINGS.contains(&name.as_str()) || OF_THE_PROBLEM.contains(&name.as_str())).then_some(name)
}

/// `None` unless the sheet holds settings.
fn pairs<'a>(sheet: &'a Sheet<'_>, options: &ReadOptions) -> Option<Vec<Pair<'a>>> {
    let chosen = options.table(sheet);
    if chosen.is_some_and(|kind| kind != Some(Kind::Settings))
        || (chosen.is_none() && sheet.is_hidden)
    {
        return None;
    }
    let top = sheet.top();
    let pair = |name: &Cell<'a>, row: &Row<'a>, column: usize| Pair {
        name: name.clone(),
        value: row.cell(column).clone(),
        place: sheet.place(&sheet.source.place(row.line, column)),
    };
    let first_column =
        |row: &Row<'_>| row.cells.iter().position(|cell| *cell != Cell::Empty).unwrap_or(0);
    let columns = |row: &Row<'_>| {
        let find =
            |titles| row.cells.iter().position(|cell| is_in(titles, &cell.shown().to_lowercase()));
        find(NAME_HEADERS).zip(find("value"))
    };
    let header = top.iter().enumerate().find_map(|(index, row)| Some((index, columns(row)?)));
    let pairs: Vec<_> = match &top[..] {
        [names, values]
            if names.filled().count() > 1 && names.filled().all(|it| known_name(it).is_some()) =>
        {
            names
                .cells
                .iter()
                .enumerate()
                .map(|(column, name)| pair(name, values, column))
                .collect()
        }
        rows => {
            let rows = rows.iter().skip(header.map_or(0, |(index, _)| index + 1));
            let columns = |row: &Row<'_>| {
                header.map_or((first_column(row), first_column(row) + 1), |it| it.1)
            };
            rows.map(|row| pair(row.cell(columns(row).0), row, columns(row).1)).collect()
        }
    };
    let known = pairs.iter().filter(|pair| known_name(&pair.name).is_some()).count();
    let is_hinted = Kind::hinted_by(&sheet.name) == Some(Kind::Settings);
    let signs = [is_hinted, header.is_some(), known > 0, known > 0 && known == pairs.len()];
    (chosen.is_some() || signs.into_iter().filter(|&sign| sign).count() > 1).then_some(pairs)
}

impl Settings {
    /// Also gives the sheets that hold no settings. An option of the caller wins over a setting.
    pub fn read<'a>(
        sheets: &'a [Sheet<'a>],
        options: &mut ReadOptions,
        summary: &mut ReadSummary,
        faults: &mut Faults,
    ) -> Result<(Self, Vec<&'a Sheet<'a>>)> {
        let (mut settings, mut others) = (Self::default(), Vec::new());
        let may_be_plant = sheets.len() > 1 && options.layout != Some(Layout::Table);
        for sheet in sheets {
            let Some(pairs) = pairs(sheet, options).filter(|_| may_be_plant) else {
                others.push(sheet);
                continue;
            };
            faults.keep(
                sheet.rows().try_for_each(|row| row.map(drop)).map_err(|it| sheet.locate(it)),
            )?;
            let earlier = settings.names.len();
            for pair in pairs.iter().filter(|pair| pair.value != Cell::Empty) {
                let Some(name) = known_name(&pair.name) else {
                    let cause = unknown(
                        "setting",
                        &pair.name.shown(),
                        SETTINGS.into_iter().chain(OF_THE_PROBLEM),
                    );
                    summary.warn(format!("{} is ignored: {cause}", pair.place));
                    continue;
                };
                let outcome = settings.set(name, &pair.value, options);
                faults.keep(outcome.map_err(|error| error.in_content(&pair.place)))?;
            }
            summary.add_table(
                Kind::Settings,
                &sheet.label,
                settings.names[earlier..].to_vec(),
                Vec::new(),
            );
        }
        Ok((settings, others))
    }

    fn set(&mut self, name: String, value: &Cell<'_>, options: &mut ReadOptions) -> Result<()> {
        if let Cell::Unusable(what) = value {
            return Err(Error::format(format!("a value is needed, but the cell is {what}")));
        }
        if self.names.contains(&name) {
            return Err(Error::format(format!("{name} is set twice")));
        }
        let text = if name.contains('.') || name == "now" {
            value.shown().into()
        } else {
            value.shown().to_lowercase()
        };
        match name.as_str() {
            "objective" => self.terms = terms(&text)?,
            "criterion" => self.criterion = Some(text.parse()?),
            "correlation" => self.correlation = Some(check_correlation(number(&text)?)?),
            "job_correlation" => self.job_correlation = Some(check_correlation(number(&text)?)?),
            "distribution" => self.distribution = Some(text.parse()?),
            name if options.get(name).is_none() => options.set(name, &text)?,
            _ => {}
        }
        self.names.push(name);
        Ok(())
    }

    pub fn apply(&self, instance: &mut Instance) -> Result<()> {
        if !self.terms.is_empty() {
            instance.set_objective_terms(&self.terms)?;
        }
        self.criterion.into_iter().for_each(|criterion| instance.set_criterion(criterion));
        self.distribution.into_iter().for_each(|it| instance.set_distribution(it));
        // What was learned makes room for what is given.
        let room = |given: Option<f64>| 1.0 - given.unwrap_or(0.0);
        let learned = instance.correlation.map(|it| it.min(room(self.job_correlation)));
        instance.set_correlation(self.correlation.or(learned))?;
        let learned = instance.job_correlation().min(room(self.correlation));
        instance.set_job_correlation(self.job_correlation.unwrap_or(learned))
    }
}

fn number(text: &str) -> Result<f64> {
    let text = text.trim().replace(',', ".");
    Ok(Notation::POINT.number(&Cell::Text(text.into()))?.unwrap_or_default())
}

/// Reads `tardiness`, or a blend such as `tardiness, setup_time=0.5`.
fn terms(text: &str) -> Result<Vec<(Objective, f64)>> {
    let begins_term = |at: usize| text[at + 1..].trim_start().starts_with(char::is_alphabetic);
    let cuts = text.match_indices([',', ';', '+']).map(|(at, _)| at).filter(|&at| begins_term(at));
    let (mut terms, mut begin) = (Vec::new(), 0);
    for end in cuts.chain([text.len()]) {
        let (name, factor) = text[begin..end].split_once('=').unwrap_or((&text[begin..end], "1"));
        terms.push((name.trim().replace(' ', "_").parse()?, number(factor)?));
        begin = end + 1;
    }
    Instance::new().set_objective_terms(&terms).map(|()| terms)
}
