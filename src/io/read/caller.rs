//! Messages give an option as their caller would write it. In the code it stands in backticks, as
//! in "the option `unit=hour`".

use super::options::is_setting;

const OPENING: &str = "the option `";

/// The ways in which options can be given for one read, beside their plain names.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Caller {
    pub has_flags: bool,
    pub has_settings: bool,
}

impl Caller {
    pub fn reworded(self, mut text: &str) -> String {
        let mut done = String::new();
        while let Some((before, rest)) = text.split_once(OPENING)
            && let Some((option, after)) = rest.split_once('`')
        {
            done += before;
            done += &self.written(option);
            text = after;
        }
        done + text
    }

    fn written(self, option: &str) -> String {
        let name = option.split_once('=').map_or(option, |it| it.0);
        let row = format!("the Settings row \"{}\"", option.replacen('=', " | ", 1));
        match (self.has_settings && is_setting(name), self.has_flags) {
            (true, true) => format!("{row} (or {})", flag(option)),
            (true, false) => row,
            // The manual lists it under the name that has the underscore.
            (false, true) if name.contains('_') && !name.contains('.') => {
                format!("the option {name} ({})", flag(option))
            }
            (false, true) => flag(option),
            (false, false) => format!("the option {option}"),
        }
    }
}

/// `column.job=Order no` is `--column "job=Order no"`, and `time_per=piece` is `--time-per piece`.
fn flag(option: &str) -> String {
    let (name, value) = option.split_once(['.', '=']).unwrap_or((option, ""));
    let name = name.replace('_', "-");
    let is_plain = |letter: char| letter.is_alphanumeric() || "=._-/".contains(letter);
    match value {
        "" => format!("--{name}"),
        _ if value.chars().all(is_plain) => format!("--{name} {value}"),
        _ => format!("--{name} \"{value}\""),
    }
}
