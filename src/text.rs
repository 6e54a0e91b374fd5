//! Text from files and hosts, made safe to show.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// Spells out the characters that would steer a terminal, reorder a line or break an XML file.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut safe = String::new();
    for letter in text.chars() {
        if is_unsafe(letter) { safe.extend(letter.escape_default()) } else { safe.push(letter) }
    }
    safe.into()
}

/// A value from a file in quotes, cut short so that a message stays readable.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// What two spellings share that differ only in letter case, spaces or Unicode form. An accent may
/// be part of its letter or follow it, and East Asian keyboards type Latin letters in a wide form.
pub(crate) fn folded(text: &str) -> String {
    let is_invisible = |letter| matches!(letter, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}');
    let plain: String = text.nfkc().filter(|&letter| !is_invisible(letter)).collect();
    plain.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// As [`folded`], and without the zeros that a spreadsheet drops from `0010`, or an export adds in `10.0`.
pub(crate) fn loosened(name: &str) -> String {
    let number = name.parse::<f64>().ok().filter(|number| name.contains('.') && number.is_finite());
    let name = number.map_or_else(|| folded(name), |number| number.to_string());
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        name.trim_start_matches('0').into()
    } else {
        name
    }
}

/// As in "1 job" and "3 jobs".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few items, and how many more there are.
pub(crate) fn listed(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = items.by_ref().take(most).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// A key that sorts M2 before M10.
pub(crate) fn natural_order(name: &str) -> (String, usize, String) {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    (stem.to_lowercase(), name.len(), name.into())
}
