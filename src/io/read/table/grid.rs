//! Rows of cells, whichever kind of file they come from.

use std::borrow::Cow;

use super::dates::Stamp;
use crate::Result;
use crate::model::limits;

const MOST_COLUMNS: usize = 1_000;

pub(in crate::io::read) fn check_width(columns: usize) -> Result<()> {
    limits::check(columns, MOST_COLUMNS, "columns")
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::io::read) enum Cell<'a> {
    #[default]
    Empty,
    /// Trimmed, and not empty.
    Text(Cow<'a, str>),
    Number(f64),
    Date(Stamp),
    /// A spreadsheet's time of day or length of time, in seconds.
    Span(f64),
    /// Says what it is instead, as in "the cell is a formula's error".
    Unusable(&'static str),
}

impl<'a> Cell<'a> {
    pub const UNCALCULATED: Self = Self::Unusable(
        "a formula without a stored value: open the workbook in a spreadsheet program, and save it",
    );

    pub fn truth(is_true: bool) -> Self {
        Self::Text(if is_true { "TRUE" } else { "FALSE" }.into())
    }

    pub fn text(text: Cow<'a, str>) -> Self {
        let is_blank =
            |letter: char| letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{feff}');
        match text {
            _ if text.chars().all(is_blank) => Self::Empty,
            Cow::Borrowed(text) => Self::Text(text.trim_matches(is_blank).into()),
            Cow::Owned(text) => Self::Text(text.trim_matches(is_blank).to_owned().into()),
        }
    }

    /// As a spreadsheet shows it.
    pub fn shown(&self) -> Cow<'_, str> {
        match self {
            Self::Empty | Self::Unusable(_) => "".into(),
            Self::Text(text) => Cow::Borrowed(text),
            Self::Number(number) => number.to_string().into(),
            Self::Date(Stamp { at, has_time: false, .. }) => at.date().to_string().into(),
            Self::Date(Stamp { at, .. }) => at.to_string().into(),
            Self::Span(seconds) => {
                let minutes = (seconds / 60.0).round();
                format!("{}:{:02}", (minutes / 60.0).floor(), minutes % 60.0).into()
            }
        }
    }

    /// What the cell is, if it is neither empty, a text nor a number.
    pub fn oddity(&self) -> Option<&'static str> {
        match self {
            Self::Empty | Self::Text(_) | Self::Number(_) => None,
            Self::Date(_) => Some("a date"),
            Self::Span(_) => Some("a time"),
            Self::Unusable(what) => Some(what),
        }
    }

    pub fn borrowed(&self) -> Cell<'_> {
        match self {
            Self::Text(text) => Cell::Text(Cow::Borrowed(text)),
            other => other.clone(),
        }
    }
}

/// A row with at least one cell that is not empty.
#[derive(Clone, Debug)]
pub(in crate::io::read) struct Row<'a> {
    pub line: usize,
    pub cells: Vec<Cell<'a>>,
}

impl<'a> Row<'a> {
    pub fn cell(&self, column: usize) -> &Cell<'a> {
        self.cells.get(column).unwrap_or(&Cell::Empty)
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell<'a>> {
        self.cells.iter().filter(|cell| **cell != Cell::Empty)
    }

    /// A title fills one cell, or several that are merged.
    pub fn has_several_values(&self) -> bool {
        self.filled().any(|cell| Some(cell) != self.filled().next())
    }

    pub fn borrowed(&self) -> Row<'_> {
        Row { line: self.line, cells: self.cells.iter().map(Cell::borrowed).collect() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::io::read) enum Source {
    Text { delimiter: char },
    Sheet,
    Json,
}

impl Source {
    pub fn line(self, line: usize) -> String {
        match self {
            Self::Text { .. } => format!("line {line}"),
            Self::Json if line == 0 => "the rows' keys".into(),
            Self::Sheet | Self::Json => format!("row {line}"),
        }
    }

    /// `column` counts from 0.
    pub fn place(self, line: usize, column: usize) -> String {
        format!("{}, column {}", self.line(line), self.column(column))
    }

    pub fn column(self, column: usize) -> String {
        if self != Self::Sheet {
            return (column + 1).to_string();
        }
        let prefix = if column < 26 { String::new() } else { self.column(column / 26 - 1) };
        format!("{prefix}{}", char::from(b'A' + (column % 26) as u8))
    }
}
