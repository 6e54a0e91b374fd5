//! Weekdays and working hours as people write them. Monday is day 0.

use super::dates::{time_of_day, weekday};
use super::grid::Cell;
use crate::Unit;

/// The items of a list such as `Mon-Thu, Sat`, each with its two ends if it is a range.
fn ranges(text: &str, is_space_a_separator: bool) -> Vec<(String, Option<String>)> {
    let mut text = text.to_lowercase().replace(['–', '—', '−', '~'], "-").replace(" and ", ",");
    for word in [" to ", " through ", " thru ", " until ", ".."] {
        text = text.replace(word, "-");
    }
    let text = text.split('-').map(str::trim).collect::<Vec<_>>().join("-");
    // Two ranges of hours may stand side by side with only a space between them.
    let splits_at_spaces = is_space_a_separator || !text.contains('m');
    let items = text
        .split(|letter: char| ",;|/+&[]\n".contains(letter) || (letter == ' ' && splits_at_spaces));
    let plain = |end: &str| end.trim_matches(['\'', '"', ' ']).to_owned();
    let ends = |item: &str| match item.split_once('-') {
        Some((first, last)) => (plain(first), Some(plain(last))),
        None => (plain(item), None),
    };
    items.filter(|item| !item.trim().is_empty()).map(ends).collect()
}

/// The numbers that a list of days holds, which tell whether it counts from 0.
pub(in crate::io::read) fn day_numbers(text: &str) -> Vec<usize> {
    let ends = ranges(text, true).into_iter().flat_map(|(first, last)| [Some(first), last]);
    ends.flatten().filter(|end| end.len() == 1).filter_map(|end| end.parse().ok()).collect()
}

/// Reads `Mon-Fri`, `Sat, Sun`, `weekdays`, `0|1|2` or `1111100`. `monday` is that day's number.
pub(in crate::io::read) fn days(text: &str, monday: usize) -> Option<Vec<usize>> {
    if text.len() == 7 && text.bytes().all(|byte| b"01".contains(&byte)) {
        return Some((0..7).filter(|&day| text.as_bytes()[day] == b'1').collect());
    }
    let day = |word: &str| {
        let numbered = word.parse::<usize>().ok().and_then(|number| number.checked_sub(monday));
        weekday(word.trim_end_matches('.')).or(numbered.filter(|&day| day < 7))
    };
    let mut is_named = [false; 7];
    for (first, last) in ranges(text, true) {
        let (first, last) = match (first.as_str(), last.as_deref()) {
            ("weekdays" | "weekday" | "workdays", None) | ("m", Some("f")) => (0, 4),
            ("weekend" | "weekends", None) => (5, 6),
            ("daily" | "all" | "every" | "everyday" | "*", None) => (0, 6),
            ("day" | "days", None) => continue,
            (first, last) => (day(first)?, day(last.unwrap_or(first))?),
        };
        (0..=(last + 7 - first) % 7).for_each(|step| is_named[(first + step) % 7] = true);
    }
    is_named.contains(&true).then(|| (0..7).filter(|&day| is_named[day]).collect())
}

/// Reads `07:00-12:00; 12:30-15:30` or `6-14` as seconds since midnight.
pub(in crate::io::read) fn hours(text: &str) -> Option<Vec<(f64, f64)>> {
    let stretch =
        |(from, to): (String, Option<String>)| Some((hour_of_text(&from)?, hour_of_text(&to?)?));
    let stretches: Vec<_> = ranges(text, false).into_iter().map(stretch).collect::<Option<_>>()?;
    (!stretches.is_empty()).then_some(stretches)
}

/// The seconds since midnight of a cell that holds a time of day.
pub(in crate::io::read) fn hour(cell: &Cell<'_>) -> Option<f64> {
    match cell {
        Cell::Span(seconds) => {
            Some(*seconds).filter(|it| (0.0..=2.0 * Unit::Day.seconds()).contains(it))
        }
        cell => hour_of_text(&cell.shown()),
    }
}

/// Also `7`, `7.5` and `0730`. `7.30` and `0.3` could each be two times, and are none.
fn hour_of_text(text: &str) -> Option<f64> {
    if text.len() == 4 && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return time_of_day(&format!("{}:{}", &text[..2], &text[2..]));
    }
    let hours = text.replace(',', ".").parse::<f64>().ok();
    let is_plain = |hours: &f64| {
        *hours == 0.0 || ((1.0..=24.0).contains(hours) && (hours * 4.0).fract() == 0.0)
    };
    hours.filter(is_plain).map(|hours| hours * Unit::Hour.seconds()).or_else(|| time_of_day(text))
}
