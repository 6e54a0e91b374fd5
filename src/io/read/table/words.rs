//! The words of headers, of sheets' names and of short cells.

/// What a time is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::io::read) enum Per {
    Order,
    /// One cycle or load of a machine, which may make several pieces.
    Cycle,
    /// So many pieces: mostly one.
    Pieces(f64),
}

pub(super) const PIECES: &str =
    "piece pieces pc pcs pce unit units part parts item items each ea stk stück kg";
pub(in crate::io::read) const CYCLES: &str = "cycle cycles load loads shot shots stroke strokes";
const ORDERS: &str = "batch lot order job run setup operation";

/// Whether `word` is among the words of `list`.
pub(in crate::io::read) fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// In lower case, split at anything but letters and digits and where a capital follows a small
/// letter. A slash is a word.
pub(in crate::io::read) fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut was_small = false;
    for letter in text.chars() {
        if !letter.is_alphanumeric() || (was_small && letter.is_uppercase()) {
            spaced.push_str(if letter == '/' { " / " } else { " " });
        }
        spaced.extend(letter.to_lowercase().filter(|letter| letter.is_alphanumeric()));
        was_small = letter.is_lowercase();
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// Takes `per piece`, `/ 100 pcs`, `each` or `per batch` out of the words.
pub(super) fn take_per(words: &mut Vec<String>) -> Option<Per> {
    if let Some(each) = words.iter().position(|word| word == "each" || word == "apiece") {
        let with_per = each - usize::from(each > 0 && is_in("per /", &words[each - 1]));
        words.drain(with_per..=each);
        return Some(Per::Pieces(1.0));
    }
    let at = words.iter().position(|word| is_in("per /", word))?;
    let count = words.get(at + 1).and_then(|word| word.parse::<u32>().ok()).filter(|&it| it > 0);
    let end = at + 1 + usize::from(count.is_some());
    let (per, end) = match (words.get(end), count) {
        (Some(word), _) if is_in(PIECES, word) => (Per::Pieces(count.unwrap_or(1).into()), end + 1),
        (Some(word), None) if is_in(ORDERS, word) => (Per::Order, end + 1),
        (Some(word), None) if is_in(CYCLES, word) => (Per::Cycle, end + 1),
        (_, count) => (Per::Pieces(count?.into()), end),
    };
    words.drain(at..end);
    Some(per)
}

/// Reads yes or no.
pub(in crate::io::read) fn truth(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" | "ja" | "✓" | "✔" => Some(true),
        "no" | "n" | "false" | "0" | "nein" => Some(false),
        _ => None,
    }
}

/// What people and exports write where there is nothing.
pub(in crate::io::read) fn is_nothing(text: &str) -> bool {
    text.len() <= 4 && is_in("- -- – — none n/a na null nan nat []", &text.to_lowercase())
}

/// The parts of `a; b`, or of `['a', 'b']` or `[4 5]`, split at any of the separators.
pub(in crate::io::read) fn parts<'a>(text: &'a str, separators: &[&str]) -> Vec<&'a str> {
    let inside = text.strip_prefix(['[', '{']).and_then(|text| text.strip_suffix([']', '}']));
    let mut parts = vec![inside.unwrap_or(text)];
    for separator in separators {
        parts = parts.into_iter().flat_map(|part| part.split(separator)).collect();
    }
    if let (Some(_), [only]) = (inside, &parts[..]) {
        let is_quoted = only.contains(['\'', '"']);
        parts = only.split(if is_quoted { &['\'', '"'][..] } else { &[' '] }).collect();
    }
    let plain = |part: &'a str| {
        if inside.is_some() { part.trim_matches([' ', '\'', '"']) } else { part.trim() }
    };
    parts.into_iter().map(plain).filter(|part| !part.is_empty()).collect()
}

/// What stands between the names of a list.
pub(in crate::io::read) const LIST_SEPARATORS: [&str; 4] = ["|", ";", ",", "\n"];
