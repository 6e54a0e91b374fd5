//! Rows of cells, whichever kind of file they come from.

use std::borrow::Cow;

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
    /// Says what it is instead, as in "the cell is a date".
    Unusable(&'static str),
}

impl<'a> Cell<'a> {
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
