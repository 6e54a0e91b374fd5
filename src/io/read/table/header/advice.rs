//! What to tell of a header: what it lacks, what was made of it, and what was left out.

use super::{Header, Kind, Role, Title, is_same_title};
use crate::Error;
use crate::io::read::ReadSummary;
use crate::io::read::table::grid::{Cell, Row};
use crate::io::read::table::numbers::is_number;
use crate::io::read::table::sheet::Sheet;
use crate::io::read::table::words::parts;
use crate::text::{counted, listed, quoted};

impl Header {
    /// The error for a row that is no header of its kind. `top` is the first rows of its sheet.
    pub fn what_is_missing(&self, top: &[Row<'_>]) -> Error {
        let missing = self.missing(true);
        let names: Vec<_> = missing.iter().map(|role| role.name()).collect();
        let free: Vec<_> =
            (0..self.titles.len()).filter(|&column| self.field(column).is_none()).collect();
        let texts = || top.iter().flat_map(Row::filled).map(Cell::shown);
        let is_numbered =
            |&&column: &&usize| self.titles[column].text.ends_with(|it: char| it.is_ascii_digit());
        let is_routing = self.kind == Kind::Routings;
        let example = "such as job,step,machine,duration";
        let has_no_header = top[self.above].filled().any(|cell| is_number(&cell.shown()))
            && self.role_count() < 2
            && (top[self.above].filled().count() <= 6 || missing.len() == 3);
        let lists_steps = |column: usize| {
            let is_list = |row: &Row<'_>| {
                parts(&row.cell(column).shown(), &["|", ";", ",", "-", " "]).len() > 1
            };
            self.titles[column].says("route routing sequence operations steps")
                && top[self.above + 1..].iter().any(is_list)
        };
        let has_routes =
            missing.contains(&Role::Machine) && (0..self.titles.len()).any(lists_steps);
        let advice = if is_routing && (has_routes || texts().any(|text| is_route(&text))) {
            format!(
                "a cell holds a whole route, but each step needs a row of its own, under a header {example}"
            )
        } else if is_routing && has_no_header {
            format!("if the table has no header, put one above it, {example}")
        } else if is_routing && free.iter().filter(is_numbered).count() > 1 {
            format!(
                "if its columns are steps or machines, give each a row of its own instead, under a header {example}"
            )
        } else if self.titles.len() < self.kind.essentials(true).len() {
            "add what is missing".into()
        } else {
            let first =
                missing.first().map_or(String::new(), |&role| self.option_name(role.into()));
            format!("name it with the option `column.{first}=HEADER`")
        };
        let opening = match missing.len() {
            3 if is_routing => "the layout is not recognised, and as a table's header this has ",
            _ => "",
        };
        let (names, titles) = (names.join(" or "), self.all_titles());
        Error::format(format!("{opening}no column for {names} among {titles}; {advice}"))
    }

    pub fn all_titles(&self) -> String {
        listed(self.titles.iter().map(|title| quoted(&title.text)), 20)
    }

    pub fn describe(&self, sheet: &Sheet<'_>, summary: &mut ReadSummary) {
        let (mut used, mut ignored) = (Vec::new(), Vec::new());
        if self.above > 0 {
            ignored.push(format!("{} above the header", counted(self.above, "row")));
        }
        for (column, Title { text, .. }) in self.titles.iter().enumerate() {
            match self.field(column).map(|field| field.name()) {
                Some(_) if self.is_matrix => used = vec!["a matrix of families".into()],
                Some(name) if is_same_title(&name.replace('_', ""), &text.replace('_', "")) => {
                    used.push(name)
                }
                Some(name) => used.push(format!("{name} = {}", quoted(text))),
                None if text.is_empty() => {
                    ignored.push(format!("column {}", self.source.column(column)))
                }
                None => ignored.push(quoted(text)),
            }
        }
        summary.add_table(self.kind, &sheet.label, used, ignored);
    }
}

/// As in `M1 -> M2` or `M1(3), M2(5)` or `saw:3 drill:5`.
pub(in crate::io::read) fn is_route(text: &str) -> bool {
    let timed = text.as_bytes().windows(3).filter(|three| {
        let is_name = three[0].is_ascii_alphanumeric() || three[0] == b' ';
        is_name && b"(:".contains(&three[1]) && three[2].is_ascii_digit()
    });
    let has_names = text.contains(|letter: char| letter.is_alphabetic() && letter != 'T');
    (timed.count() > 1 && has_names) || text.trim_matches(['>', '→', '-']).contains(['>', '→'])
}
