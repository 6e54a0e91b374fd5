//! What all JSON readers share.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::encoding::place_of;
use crate::text::quoted;
use crate::{Error, Result};

const DEEPEST: usize = 32;

/// The keys that tell one kind of JSON file from another.
#[derive(Deserialize)]
#[serde(expecting = "a JSON object")]
struct Label {
    format: Option<String>,
    version: Option<f64>,
    data: Option<IgnoredAny>,
}

/// A table's title may begin with a bracket too, but not with what follows one in JSON.
pub(super) fn is_json(text: &str) -> bool {
    let mut signs = text.chars().filter(|sign| !sign.is_whitespace());
    matches!(
        (signs.next(), signs.next()),
        (Some('{'), _) | (Some('['), Some('{' | '[' | ']') | None)
    )
}

pub(super) fn has_rows(text: &str) -> bool {
    text.trim_start().starts_with('[')
        || parse::<Label>(text).is_ok_and(|label| label.data.is_some() && label.format.is_none())
}

/// Comes before the keys are read, since another format or a later version has other keys.
pub(super) fn check_label(text: &str, format: &str, version: u32) -> Result<()> {
    let label: Label = parse(text)?;
    if let Some(other) = label.format.filter(|other| other != format) {
        return Err(Error::format(format!(
            "the format is {}, where {format} is needed",
            quoted(&other)
        )));
    }
    match label.version {
        Some(other) if !(1..=version).any(|known| f64::from(known) == other) => {
            Err(Error::format(format!(
                "version {other} of {format} is not known: this library reads up to version {version}"
            )))
        }
        _ => Ok(()),
    }
}

pub(super) fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    check_depth(text)?;
    serde_json::from_str(text).map_err(|error| {
        let (message, place) =
            (error.to_string(), format!("line {}, column {}", error.line(), error.column()));
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        let cause: String = cause
            .replace("unknown field", "unknown key")
            .replace("missing field", "missing key")
            .replace("expected f64", "expected a number")
            .replace(
                "expected value",
                "this is not valid JSON, which has no comments, NaN or bare words",
            )
            .chars()
            .take(400)
            .collect();
        Error::format(cause).at(place)
    })
}

fn check_depth(text: &str) -> Result<()> {
    let (mut depth, mut is_in_string, mut is_escaped) = (0usize, false, false);
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = is_in_string,
            b'"' => is_in_string = !is_in_string,
            b'[' | b'{' if !is_in_string => depth += 1,
            b']' | b'}' if !is_in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > DEEPEST {
            return Err(Error::too_large(format!("nesting exceeds the limit of {DEEPEST} levels"))
                .at(place_of(text, offset)));
        }
    }
    Ok(())
}
