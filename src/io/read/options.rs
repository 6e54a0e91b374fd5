use std::collections::BTreeMap;

use encoding_rs::Encoding;

use super::ReadSummary;
use super::layout::{LAYOUTS, Layout};
use super::priority::Urgency;
use super::table::dates::{self, DateOrder};
use super::table::durations::{Amount, Measure};
use super::table::words::Per;
use super::table::{Cell, Field, Kind, Notation, Role};
use crate::model::{Spread, Zone};
use crate::text::quoted;
use crate::{Clock, Error, ErrorKind, Result, Unit};

/// What a reader cannot tell from the content, or should not try to.
///
/// | Name | Value |
/// |---|---|
/// | `format` | `table`, `plant`, `wide`, `problem`, `json-rows`, `orlib`, `taillard`, `fjsplib`, `fjssp-w` or `literature` |
/// | `instance` | which instance of a file with several: its name, or in Taillard's layout its number |
/// | `sheet` | which sheet of a workbook, or file of a folder, has the routings |
/// | `table.NAME` | what a sheet or file holds, such as `orders`; `none` leaves it out |
/// | `encoding` | of a text without a byte-order mark, such as `windows-1250` |
/// | `decimal` | `point` or `comma` |
/// | `column.ROLE` | the header of the column for a role, such as `column.job` or `column.orders.due`; `none` for no column |
/// | `column.HEADER` | `none`: the column with this header does not count, and needs no warning |
/// | `spread` | for crisp durations: `-8%,+5%`, or `uniform:WIDTH` or `uniform:WIDTH:SEED` |
/// | `now` | when the plan starts: a date, or a number where the problem has no dates |
/// | `unit` | `second`, `minute`, `hour` or `day`: what a table's times are held in, and what those without a unit are |
/// | `time_per` | `piece`, `load` or `order`: what a run time is for |
/// | `priority` | `high-first` or `low-first`: which end is urgent |
/// | `date_order` | `day-first` or `month-first` |
/// | `machine_lists` | `yes` or `no`: whether a cell such as `M1;M2` is a list |
/// | `hand_over` | `yes` or `no`: whether workers with equal skills and shifts that do not overlap relieve each other |
/// | `time_zone` | the plant's, such as `Europe/Berlin`: dates with an offset are converted to it, and durations are real time when its clocks change |
/// | `learn` | `missing` or `all`: which times a table of history gives; by default those that are empty |
/// | `progress` | the path of a file whose table of progress replaces the plant's: a plan's workbook, or a CSV file |
/// | `unknown_repair` | how long from now downtime lasts that has begun and has no end, with its unit: `24 h` by default |
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(super) layout: Option<Layout>,
    pub(super) instance: Option<String>,
    pub(super) sheet: Option<String>,
    pub(super) progress: Option<String>,
    pub(super) encoding: Option<&'static Encoding>,
    pub(super) decimal: Option<char>,
    pub(super) columns: Vec<Choice>,
    /// By a sheet's name; `None` leaves it out.
    pub(super) tables: Vec<(String, Option<Kind>)>,
    /// A number or a date.
    pub(super) now: Option<String>,
    pub(super) unit: Option<Unit>,
    pub(super) time_per: Option<Per>,
    pub(super) priority: Option<Urgency>,
    pub(super) date_order: Option<DateOrder>,
    pub(super) machine_lists: Option<bool>,
    pub(super) hand_over: Option<bool>,
    pub(super) learns_all: Option<bool>,
    pub(super) time_zone: Option<Zone>,
    /// In seconds.
    pub(super) unknown_repair: Option<f64>,
    pub(super) spread: Option<Spread>,
    pub(super) has_flags: bool,
    /// No option, but what the reader found before it looked for the routings.
    pub(super) has_times_elsewhere: bool,
    /// The caller wants the learned routings, for which a history alone will do.
    pub(super) wants_routings: bool,
    given: BTreeMap<String, String>,
}

/// The options that a plant's table of settings may hold too.
pub(super) const SETTINGS: [&str; 12] = [
    "now",
    "unit",
    "spread",
    "time_per",
    "priority",
    "date_order",
    "machine_lists",
    "decimal",
    "unknown_repair",
    "hand_over",
    "time_zone",
    "learn",
];

pub(super) fn is_setting(name: &str) -> bool {
    SETTINGS.contains(&name) || chooses_column_or_table(name)
}

pub(super) fn chooses_column_or_table(name: &str) -> bool {
    name.starts_with("column.") || name.starts_with("table.")
}

/// The column for a field, in all tables or in those of one kind.
#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub table: Option<Kind>,
    pub field: Field,
    /// `None` keeps the field from every column.
    pub header: Option<String>,
}

/// The value of an option that is one of a few words.
fn one_of<T: Copy>(name: &str, given: Option<&str>, words: &[(&str, T)]) -> Result<Option<T>> {
    let find = |given: &str| {
        let found = words.iter().find(|word| word.0 == given.replace([' ', '_'], "-"));
        found.map(|word| word.1).ok_or_else(|| {
            let accepted = words.iter().map(|word| word.0).collect::<Vec<_>>().join(" or ");
            Error::invalid(format!("option {name} must be {accepted}, not {}", quoted(given)))
        })
    };
    given.map(find).transpose()
}

impl ReadOptions {
    /// Everything is recognised from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// As [`Self::new`], but messages give options as the flags of the command `fuzzyshop`.
    pub fn of_command() -> Self {
        Self { has_flags: true, ..Self::default() }
    }

    /// Sets an option. An empty value takes it back.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let given = Some(value.trim()).filter(|value| !value.is_empty());
        let refusal = |accepted: &str| {
            Error::invalid(format!("option {name} must be {accepted}, not {}", quoted(value)))
        };
        match name {
            "format" => {
                let layout =
                    |name| LAYOUTS.iter().find(|known| known.1 == name).map(|known| known.0);
                let names = || format!("one of {}", LAYOUTS.map(|known| known.1).join(", "));
                self.layout =
                    given.map(|name| layout(name).ok_or_else(|| refusal(&names()))).transpose()?;
            }
            "instance" => self.instance = given.map(String::from),
            "sheet" => self.sheet = given.map(String::from),
            "progress" => self.progress = given.map(String::from),
            "encoding" => {
                let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
                let accepted = "an encoding's name, such as utf-8 or windows-1250";
                self.encoding =
                    given.map(|label| known(label).ok_or_else(|| refusal(accepted))).transpose()?;
            }
            "decimal" => {
                self.decimal = match given {
                    None => None,
                    Some("point" | ".") => Some('.'),
                    Some("comma" | ",") => Some(','),
                    Some(_) => return Err(refusal("point or comma")),
                }
            }
            "spread" => {
                let accepted =
                    "two percentages such as -8%,+5% (the first up to 100), or uniform:WIDTH";
                self.spread = given
                    .map(|text| Spread::parse(text).ok_or_else(|| refusal(accepted)))
                    .transpose()?;
            }
            "now" => {
                let is_time = |text: &&str| {
                    text.parse().is_ok_and(f64::is_finite) || dates::parse(text).is_some()
                };
                let accepted = "a date such as 2027-03-01T08:00, or a number";
                self.now = given
                    .map(|text| {
                        Some(text)
                            .filter(is_time)
                            .map(String::from)
                            .ok_or_else(|| refusal(accepted))
                    })
                    .transpose()?;
            }
            "unit" => {
                let unit =
                    |text: &str| Measure::spelt(text).map_or(text, |known| known.name).parse();
                self.unit = given.map(unit).transpose()?;
            }
            "unknown_repair" => {
                let seconds = |text: &str| {
                    let amount =
                        Amount::of(&Cell::Text(text.replace(',', ".").into()), Notation::POINT)
                            .ok()??;
                    Some(amount.value * amount.unit?.seconds).filter(|it| (0.0..1e12).contains(it))
                };
                let accepted = "a length of time with its unit, such as 8 h";
                self.unknown_repair =
                    given.map(|text| seconds(text).ok_or_else(|| refusal(accepted))).transpose()?;
            }
            "time_per" => {
                self.time_per = one_of(
                    name,
                    given,
                    &[("piece", Per::Pieces(1.0)), ("order", Per::Order), ("load", Per::Cycle)],
                )?
            }
            "priority" => {
                self.priority = one_of(
                    name,
                    given,
                    &[("high-first", Urgency::HighFirst), ("low-first", Urgency::LowFirst)],
                )?
            }
            "date_order" => {
                self.date_order = one_of(
                    name,
                    given,
                    &[("day-first", DateOrder::DayFirst), ("month-first", DateOrder::MonthFirst)],
                )?
            }
            "time_zone" => self.time_zone = given.map(Zone::named).transpose()?,
            "learn" => self.learns_all = one_of(name, given, &[("missing", false), ("all", true)])?,
            "hand_over" => self.hand_over = one_of(name, given, &[("yes", true), ("no", false)])?,
            "machine_lists" => {
                self.machine_lists = one_of(name, given, &[("yes", true), ("no", false)])?
            }
            _ => match name.split_once('.') {
                Some(("table", sheet)) => {
                    let kinds = Kind::ALL.map(|kind| (kind.name(), Some(kind)));
                    let kind = one_of(name, given, &[&kinds[..], &[("none", None)]].concat())?;
                    self.tables.retain(|known| known.0 != sheet);
                    self.tables.extend(kind.map(|kind| (sheet.into(), kind)));
                }
                Some(("column", role)) => {
                    let names_a_header = given.or(self.get(name)) == Some("none");
                    if self.set_column(role, given).is_none() && !names_a_header {
                        return Err(unknown(name));
                    }
                }
                _ => return Err(unknown(name)),
            },
        }
        match given {
            Some(value) => self.given.insert(name.into(), value.into()),
            None => self.given.remove(name),
        };
        Ok(())
    }

    /// An option's value, if it is set.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.given.get(name).map(String::as_str)
    }

    /// The headers, and the roles, whose columns are to be left out.
    pub(super) fn unwanted(&self) -> impl Iterator<Item = &str> {
        let none = self.given.iter().filter(|(_, value)| *value == "none");
        none.filter_map(|(name, _)| name.strip_prefix("column."))
    }

    /// Those of [`Self::unwanted`] that can only be headers.
    pub(super) fn unwanted_headers(&self) -> impl Iterator<Item = &str> {
        self.unwanted().filter(|name| field_in(name).is_none())
    }

    fn set_column(&mut self, role: &str, given: Option<&str>) -> Option<()> {
        let (table, field) = field_in(role)?;
        self.columns.retain(|known| (known.table, known.field) != (table, field));
        let header = given.map(|header| (header != "none").then(|| header.into()));
        self.columns.extend(header.map(|header| Choice { table, field, header }));
        Some(())
    }

    /// An option that a file cannot honour means that it is not the file that the caller expects.
    pub(super) fn check_used_by(&self, summary: &ReadSummary, clock: Option<Clock>) -> Result<()> {
        let is_other = !summary.layout.is_tabular();
        let is_not_long = is_other || summary.layout == Layout::Wide;
        let is_other_zone = |zone: Zone| clock.is_none_or(|it| it.time_zone() != Some(zone.name()));
        let unused = [
            ("instance", self.instance.is_some() && !summary.has_picked_instance),
            ("sheet", self.sheet.is_some() && !summary.has_sheets),
            ("table", self.given.keys().any(|it| it.starts_with("table.")) && !summary.has_sheets),
            ("column", self.given.keys().any(|it| it.starts_with("column.")) && is_other),
            ("priority", self.priority.is_some() && is_other),
            ("time_per", self.time_per.is_some() && is_not_long),
            ("learn", self.learns_all.is_some() && is_not_long),
            ("hand_over", self.hand_over.is_some() && is_not_long),
            ("time_zone", is_not_long && self.time_zone.is_some_and(is_other_zone)),
            ("progress", self.progress.is_some() && is_not_long),
            ("unknown_repair", self.unknown_repair.is_some() && is_not_long),
            ("unit", self.unit.is_some() && is_not_long && self.unit != clock.map(|it| it.unit())),
        ];
        match unused.iter().find(|option| option.1) {
            Some((name, _)) => Err(Error::format(format!(
                "the option {name} does not apply to this file ({})",
                summary.layout()
            ))),
            None => Ok(()),
        }
    }
}

/// Reads `due` or `orders.due`.
fn field_in(role: &str) -> Option<(Option<Kind>, Field)> {
    match role.split_once('.') {
        Some((table, role)) => Some((Some(Kind::named(table)?), Field::named(role)?)),
        None => Some((None, Field::named(role)?)),
    }
}

fn unknown(name: &str) -> Error {
    let roles = Role::ALL.iter().map(|role| role.name()).collect::<Vec<_>>().join(", ");
    let settings = SETTINGS.join(", ");
    Error::new(
        ErrorKind::UnknownParameter,
        format!(
            "unknown option {}; the options are format, instance, sheet, progress, encoding, {settings}, \
             table.NAME and column.ROLE, with the roles low, likely, high, {roles}",
            quoted(name)
        ),
    )
}

impl Spread {
    fn parse(text: &str) -> Option<Self> {
        let amount = |text: &str| {
            text.trim().parse::<f64>().ok().filter(|value| (0.0..1e15).contains(value))
        };
        if let Some(rest) = text.strip_prefix("uniform:") {
            let (width, seed) = rest.split_once(':').unwrap_or((rest, "1"));
            return Some(Self::Uniform { width: amount(width)?, seed: seed.parse().ok()? });
        }
        // Without the percent sign, 0.08 could be a share or a percentage.
        let share = |text: &str| Some(amount(text.trim().strip_suffix('%')?)? / 100.0);
        let (below, above) = text.split_once(',')?;
        let below =
            share(below.strip_prefix(['-', '−']).unwrap_or(below)).filter(|&below| below <= 1.0)?;
        Some(Self::Proportional { below, above: share(above)? })
    }
}
