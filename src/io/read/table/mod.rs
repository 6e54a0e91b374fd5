//! Tables as people save them: cells, the values that they hold, and the headers above them.

pub(super) mod dates;
mod delimited;
pub(super) mod durations;
pub(super) mod folder;
mod grid;
mod header;
mod numbers;
mod other_rows;
mod records;
mod sheet;
mod unused;
pub(super) mod week;
pub(super) mod words;
pub(super) mod workbook;

pub(super) use delimited::{DELIMITERS, split};
pub(super) use grid::{Cell, Row, Source, check_width};
pub(super) use header::{
    Content, Field, HEADER_ROWS, Header, Kind, Part, Role, Title, Titles, is_route, is_same_title,
};
pub(super) use numbers::{Notation, is_number, leading_number};
pub(super) use records::{Entry, Record, Table};
pub(super) use sheet::Sheet;
pub(super) use unused::Unused;
