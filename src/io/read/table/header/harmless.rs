//! The headers of columns that no plan depends on. Any other unused column is warned of, so a header
//! that is missing here, in whatever language, fails safely.

use super::{Header, Kind, Role};
use crate::io::read::table::words::{is_in, words};

/// Why a column may go unused without a warning.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::io::read) enum Harmless {
    Always,
    /// Unless it tells apart rows that were read as alternatives.
    Label,
    /// If it rises from row to row.
    RowNumber,
}

const LABELS: &str = "description descriptions desc descr note notes comment comments remark remarks \
    memo text info information instruction instructions customer client buyer color colour created \
    updated modified url link email phone address contact department location manufacturer brand \
    supplier vendor reason cause";
const PRICES: &str = "cost costs price prices revenue wage wages salary currency margin profit";
/// A price with one of these is a weight.
const PENALTIES: &str = "penalty tardiness late lateness delay";
const NAMES: &str = "name names title label surname";
const NUMBERS: &str = "id no nr num number code row line index key unnamed 0";
/// What may follow the word that says what a column holds.
const ENDINGS: &str = "usd eur gbp inr chf 1 2 3 4 5";
/// What begins an addition, as in "cost per hour".
const JOINTS: &str = "per / in of for at by on";

impl Header {
    pub fn harmless(&self, column: usize) -> Option<Harmless> {
        let title = &self.titles[column];
        let all = words(title.text.split(['(', '[']).next().unwrap_or_default());
        let is_of_own_rows = |word: &String| Kind::hinted_by(word) == Some(self.kind);
        if all.iter().all(|word| is_in(NUMBERS, word) || (title.is_id() && is_of_own_rows(word))) {
            return Some(Harmless::RowNumber);
        }
        // The last word says what it is: a "setup cost" is a cost, a "customer due date" a date.
        let is_ending = |word: &str| [NUMBERS, ENDINGS, NAMES].iter().any(|it| is_in(it, word));
        let phrase = all.iter().take_while(|word| !is_in(JOINTS, word));
        let head = phrase.filter(|word| !is_ending(word)).last().map_or("", String::as_str);
        let is_price = is_in(PRICES, head)
            || (head == "rate" && title.says("hourly cost labor labour pay wage"))
            || (head == "value" && title.says("order sales net"));
        let is_second_name = title.says(NAMES)
            && (is_in(" first last full short", head) || self.names_what_it_has(column));
        let is_label = is_in(LABELS, head)
            || is_second_name
            || (is_in("date time", head) && title.says("created updated modified"))
            || (self.kind == Kind::Downtime && is_in("type kind category holiday event", head));
        let is_of_machine = title.says("machine center centre workcenter resource station");
        match (is_price, is_label) {
            (true, _) if title.says(PENALTIES) => None,
            (true, _) => Some(Harmless::Always),
            (_, true) => Some(if is_of_machine { Harmless::Always } else { Harmless::Label }),
            _ => None,
        }
    }

    /// As "Product name" does beside "Product no."
    fn names_what_it_has(&self, column: usize) -> bool {
        let has = |role: Role| self.kind.take(role).is_some_and(|role| self.has(role));
        self.titles[column].readings.iter().any(|it| it.is_exact() && has(it.field.role))
    }
}
