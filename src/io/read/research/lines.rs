//! Lines of numbers, with the place of each for messages.

use crate::model::limits;
use crate::text::quoted;
use crate::{Error, Result};

/// A line without its comment, and not empty.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

/// A word of a line.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    line: Line<'a>,
    pub text: &'a str,
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let all = (1..)
        .zip(text.lines())
        .map(|(number, text)| Line { number, text: text.split('#').next().unwrap_or(text) });
    all.filter(|line| !line.text.trim().is_empty())
}

pub(super) fn collect<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Vec<Line<'a>>> {
    let lines: Vec<_> = lines.take(2 * limits::JOBS + 1).collect();
    limits::check(lines.len(), 2 * limits::JOBS, "lines").map(|()| lines)
}

impl<'a> Line<'a> {
    pub fn fields(&self) -> impl Iterator<Item = Field<'a>> + use<'a> {
        let line = *self;
        self.text.split_whitespace().map(move |text| Field { line, text })
    }

    /// `text` must be a slice of this line's.
    pub fn field(&self, text: &'a str) -> Field<'a> {
        Field { line: *self, text }
    }

    pub fn is_numbers(&self) -> bool {
        self.fields().all(|field| field.number().is_ok())
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.text.trim().trim_end_matches(':').eq_ignore_ascii_case(word)
    }

    pub fn fault(&self, cause: impl std::fmt::Display) -> Error {
        Error::format(cause).at(format_args!("line {}", self.number))
    }

    /// For what should have followed the line's last field.
    pub fn fault_at_end(&self, cause: impl std::fmt::Display) -> Error {
        let text = self.text.trim_end();
        self.field(&text[text.len()..]).fault(cause)
    }
}

impl Field<'_> {
    pub fn number(&self) -> Result<f64> {
        let number = self.text.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| self.fault(format_args!("{} is not a number", quoted(self.text))))
    }

    /// A count, or a machine's number.
    pub fn whole(&self, what: &str) -> Result<usize> {
        let whole = self.number().ok().filter(|number| *number >= 0.0 && number.fract() == 0.0);
        whole.map(|number| number as usize).ok_or_else(|| {
            self.fault(format_args!(
                "{what} must be a whole number from 0, not {}",
                quoted(self.text)
            ))
        })
    }

    pub fn locate(&self, error: Error) -> Error {
        let offset = self.text.as_ptr().addr() - self.line.text.as_ptr().addr();
        let column = self.line.text[..offset].chars().count() + 1;
        error.in_content(format_args!("line {}, column {column}", self.line.number))
    }

    pub fn fault(&self, cause: impl std::fmt::Display) -> Error {
        self.locate(Error::format(cause))
    }
}
