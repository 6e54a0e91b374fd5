//! What one header says, whichever table it stands in.

use super::ratio::Ratio;
use super::role::{Content, Field, Part, Role};
use crate::io::read::table::durations::Measure;
use crate::io::read::table::words::{Per, is_in, take_per, words};

/// Words that add nothing, as in "Job ID".
const IDS: &str = "id ids no nr num number code";
/// The same for values, as in "best case" or "release date".
const VALUE_FILLERS: &str = "case estimate value in at on date datetime timestamp";
/// Words that only say that a column holds time, as in "min duration" or "release time".
const TIME_WORDS: &str = "time times duration processing process proc run";
/// Words that narrow a meaning without changing it, as in "Job Due Date" or "eligible machines".
const QUALIFIERS: &str = "job order task operation op step activity standard std planned estimated \
    est required needed eligible usable allowed possible alternative compatible default assigned \
    primary input total production prod ordered customer requested target machine machining work \
    working";
pub(super) const MASSES: &str =
    "kg kgs g gram grams kilogram kilograms lb lbs oz t ton tons tonnes";
const PARTS: [(Part, &str); 3] = [
    (Part::Low, "low min minimum best optimistic opt shortest"),
    (Part::Likely, "likely mode modal most typical normal nominal"),
    (Part::High, "high max maximum worst pessimistic pess pes longest"),
];

/// The rank of a header that matches only without its qualifiers, or only by its unit.
const LOOSE: u32 = 100;

#[derive(Clone, Debug, Default)]
pub(in crate::io::read) struct Title {
    pub text: String,
    words: Vec<String>,
    pub(super) readings: Vec<Reading>,
    pub unit: Option<Measure>,
    pub per: Option<Per>,
    /// "Duration min" is a duration in minutes, unless it stands beside a "duration max".
    pub(super) may_be_low: bool,
}

/// One thing that a header could mean.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub field: Field,
    /// Of two columns for one field, the lower rank wins. Rank 0 leaves no doubt of the meaning.
    pub rank: u32,
    pub spelling: &'static str,
    pub is_plural: bool,
}

impl Reading {
    /// Whether the header says no more than this.
    pub fn is_exact(self) -> bool {
        self.rank < LOOSE
    }
}

impl Title {
    pub(super) fn unread(text: &str) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn new(text: &str) -> Self {
        let mut title = Self::unread(text);
        // No header is this long, and a heading may be.
        if text.len() > 200 || !text.contains(char::is_alphabetic) {
            return title;
        }
        title.words = unglued(text);
        let outside = unglued(text.split(['(', '[', '{']).next().unwrap_or(text));
        if let Some(ratio) = Ratio::of(&title.words, outside.len()) {
            let reading = |role: Role| Reading {
                field: role.into(),
                rank: 1,
                spelling: "",
                is_plural: false,
            };
            title.readings.extend(ratio.role().map(reading));
            title.unit = if let Ratio::Rate(unit) = ratio { Some(unit) } else { None };
            return title;
        }
        title.readings = plain_readings(&title.words);
        title.read_as_time(title.words.clone());
        // Whatever else stands in brackets is a remark, or a unit that is not known.
        if outside.len() < title.words.len() {
            if title.readings.iter().all(|reading| reading.field.role.holds_time()) {
                title.readings.extend(plain_readings(&outside));
            }
            if !title.readings.iter().any(|reading| reading.field.role.holds_time()) {
                title.read_as_time(outside);
            }
        }
        if title.says(MASSES) || title.says("total") {
            title.readings.retain(|reading| reading.field.role != Role::Weight);
        }
        title
    }

    /// Whether it has any of these words.
    pub fn says(&self, list: &str) -> bool {
        self.words.iter().any(|word| is_in(list, word))
    }

    /// Its words up to any bracket, joined.
    pub(super) fn without_unit(&self) -> String {
        let outside = self.text.split(['(', '[']).next().unwrap_or_default();
        outside.chars().filter(|it| it.is_alphabetic()).flat_map(char::to_lowercase).collect()
    }

    pub fn means(&self, role: Role) -> bool {
        self.readings.iter().any(|reading| reading.field.role == role)
    }

    /// Where it first has one of these words.
    pub fn position(&self, list: &str) -> Option<usize> {
        self.words.iter().position(|word| is_in(list, word))
    }

    pub fn is_id(&self) -> bool {
        self.says(IDS) || self.text.ends_with('#')
    }

    pub fn is_plural(&self) -> bool {
        self.readings.iter().any(|reading| reading.is_plural) || self.says("eligible usable list")
    }

    /// Whether it could stand under another header, as its unit or as one of three values.
    pub(super) fn is_subtitle(text: &str) -> bool {
        let mut words = words(text);
        if Ratio::of(&words, words.len()).is_some() {
            return true;
        }
        let has_per = take_per(&mut words).is_some();
        let is_known = |word: &String| {
            Measure::spelt(word).is_some()
                || PARTS.iter().any(|part| is_in(part.1, word))
                || is_in(MASSES, word)
                || is_in("pcs pc pieces units ea each date dd mm yyyy hh ss / case", word)
        };
        (has_per || !words.is_empty()) && words.iter().all(is_known)
    }

    /// What an earlier call found of the unit is kept.
    fn read_as_time(&mut self, mut words: Vec<String>) {
        self.per = take_per(&mut words).or(self.per);
        let before_unit = words.iter().position(|word| is_in("unit units uom", word));
        let unit_column = before_unit.filter(|&at| {
            at > 0 && words[at + 1..].iter().all(|it| is_in("of meas measure code", it))
        });
        words.truncate(unit_column.unwrap_or(words.len()));
        let is_unit = |(at, word): &(usize, &String)| {
            let is_clear = at + 1 == words.len() || (word.len() > 3 || is_in("hr hrs sec", word));
            is_clear && Measure::spelt(word).is_some()
        };
        let unit =
            words.iter().enumerate().rfind(is_unit).map(|(at, _)| at).map(|at| words.remove(at));
        self.unit = unit.as_deref().and_then(Measure::spelt).or(self.unit);
        let part = PARTS.iter().find(|part| words.iter().any(|word| is_in(part.1, word)));
        let mut is_usual = false;
        if let Some((_, spellings)) = part {
            is_usual = words.iter().any(|word| {
                !is_in("opt pess pes most shortest longest typical normal nominal", word)
                    && is_in(spellings, word)
            });
            words.retain(|word| !is_in(spellings, word));
        }
        self.may_be_low = part.is_none() && unit.as_deref() == Some("min");
        let part = unit_column.map(|_| Part::Unit).or(part.map(|it| it.0)).unwrap_or(Part::Whole);

        let variants = [vec![], vec![VALUE_FILLERS], vec![VALUE_FILLERS, TIME_WORDS]];
        let is_time = |role: Role| role.holds_time();
        let loose =
            || lookup(&without(&words, &[VALUE_FILLERS, TIME_WORDS, QUALIFIERS]), LOOSE, is_time);
        let found = variants.iter().map(|dropped| lookup(&without(&words, dropped), 0, is_time));
        let mut found = found.into_iter().find(|found| !found.is_empty()).unwrap_or_else(loose);
        // A lone "S" or "M" is more likely a name than a duration.
        let says_time = part != Part::Whole
            || unit.as_ref().is_some_and(|unit| unit.len() > 1 || !words.is_empty())
            || self.per.is_some()
            || words.iter().any(|word| is_in(TIME_WORDS, word));
        if found.is_empty()
            && says_time
            && without(&words, &[VALUE_FILLERS, TIME_WORDS, QUALIFIERS]).is_empty()
        {
            let is_bare = without(&words, &[VALUE_FILLERS, TIME_WORDS]).is_empty();
            let is_total = words.iter().any(|word| word == "total");
            let rank = if is_bare && is_usual {
                0
            } else {
                LOOSE + u32::from(words.is_empty()) + 2 * u32::from(is_total)
            };
            found.push(Reading {
                field: Role::Duration.into(),
                rank,
                spelling: "duration",
                is_plural: false,
            });
        }
        for mut reading in found {
            let role = &mut reading.field.role;
            let is_piece_time = *role == Role::PieceTime;
            if *role == Role::Duration && matches!(self.per, Some(Per::Pieces(_))) {
                *role = Role::PieceTime;
            }
            // "Unit" and "piece" are times only with a word that says so.
            if (part == Part::Whole || role.content() == Content::Length)
                && (says_time || !is_piece_time || reading.spelling == "cycle")
            {
                reading.field.part = part;
                self.readings.push(reading);
            }
        }
    }
}

/// The words, with `jobid` and `setuptime` as two each.
fn unglued(text: &str) -> Vec<String> {
    const ENDINGS: &str =
        "id no nr num number name code case estimate value datetime date time duration";
    let split = |word: String| {
        let word = if word == "qty" { "quantity".into() } else { word };
        let ending = ENDINGS.split(' ').find(|ending| word.ends_with(ending));
        match ending.map(|ending| word.split_at(word.len() - ending.len())) {
            Some((stem, ending)) if stem.len() > 1 => vec![stem.into(), ending.into()],
            _ => vec![word],
        }
    };
    words(text).into_iter().flat_map(split).collect()
}

fn without(words: &[String], dropped: &[&str]) -> String {
    let is_kept = |word: &&str| *word != "/" && !dropped.iter().any(|list| is_in(list, word));
    words.iter().map(String::as_str).filter(is_kept).collect()
}

/// The readings that are not times. The first form of the header that has any decides.
fn plain_readings(words: &[String]) -> Vec<Reading> {
    let is_plain = |role: Role| !role.holds_time();
    // "Operation type" and "order quantity" are neither an operation nor an order.
    let may_be_qualified = |role: Role| {
        is_plain(role)
            && ![Role::Job, Role::Routing, Role::Product, Role::Step, Role::Operation, Role::Key]
                .contains(&role)
    };
    let own_qualifiers = QUALIFIERS.replace(" machine ", " ").replace(" work ", " ");
    let forms: [&dyn Fn() -> Vec<Reading>; 5] = [
        &|| lookup(&without(words, &[]), 0, is_plain),
        &|| lookup(&without(words, &[IDS, "name names"]), 0, is_plain),
        &|| lookup(&without(words, &[VALUE_FILLERS]), 0, |role| role.content() == Content::Number),
        &|| {
            lookup(
                &without(words, &[IDS, "name names list", &own_qualifiers]),
                LOOSE,
                may_be_qualified,
            )
        },
        &|| lookup(&without(words, &[IDS, "name names", QUALIFIERS]), LOOSE, may_be_qualified),
    ];
    forms.iter().map(|form| form()).find(|found| !found.is_empty()).unwrap_or_default()
}

fn lookup(joined: &str, base: u32, is_wanted: impl Fn(Role) -> bool) -> Vec<Reading> {
    let reading = |role: Role, word: &str, is_plural: bool| {
        let (equals, others) = role.spellings().split_once(';')?;
        let ranks = equals.split(' ').map(|it| (0, it)).chain((0..).zip(others.split(' ')));
        let (rank, spelling) = ranks.into_iter().find(|known| known.1 == word)?;
        Some(Reading {
            field: role.into(),
            rank: base + 2 * rank + u32::from(is_plural),
            spelling,
            is_plural,
        })
    };
    let singular = joined.strip_suffix('s').unwrap_or(joined);
    let roles = Role::ALL.iter().copied().filter(|&role| !singular.is_empty() && is_wanted(role));
    roles
        .filter(|role| role.spellings().contains(singular))
        .filter_map(|role| reading(role, joined, false).or_else(|| reading(role, singular, true)))
        .collect()
}
