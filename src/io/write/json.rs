//! JSON with a line for each item of a list, so that a file reads well and compares well.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::{Error, ErrorKind, Result};

pub(super) fn to_text(value: &impl Serialize) -> Result<String> {
    let mut bytes = Vec::new();
    let failure = |cause: &dyn std::fmt::Display| {
        Error::new(ErrorKind::Internal, format!("cannot write JSON: {cause}"))
    };
    value
        .serialize(&mut Serializer::with_formatter(&mut bytes, Lines::default()))
        .map_err(|cause| failure(&cause))?;
    bytes.push(b'\n');
    String::from_utf8(bytes).map_err(|cause| failure(&cause))
}

#[derive(Default)]
struct Lines {
    depth: usize,
    /// Whether the value to come is an item of a list.
    is_item: bool,
}

/// Objects in lists below this depth stay on their parent's line.
const DEEPEST_LINE: usize = 4;

impl Formatter for Lines {
    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        if self.is_item && self.depth <= DEEPEST_LINE {
            write!(writer, "\n{:1$}", "", self.depth)?;
        }
        self.depth += 1;
        writer.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        writer.write_all(if self.depth == 0 { b"\n}" } else { b"}" })
    }

    fn begin_object_key<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        first: bool,
    ) -> io::Result<()> {
        self.is_item = false;
        writer.write_all(match (self.depth, first) {
            (1, true) => b"\n ",
            (1, false) => b",\n ",
            (_, true) => b"",
            (_, false) => b", ",
        })
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b": ")
    }

    fn begin_array<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth += 1;
        writer.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        writer.write_all(b"]")
    }

    fn begin_array_value<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        first: bool,
    ) -> io::Result<()> {
        self.is_item = true;
        writer.write_all(if first { b"" } else { b"," })
    }

    /// Whole numbers get no decimal point.
    fn write_f64<W: ?Sized + Write>(&mut self, writer: &mut W, value: f64) -> io::Result<()> {
        if value == 0.0 || (1e-6..1e16).contains(&value.abs()) {
            write!(writer, "{value}")
        } else {
            write!(writer, "{value:e}")
        }
    }

    /// JSON lets some control characters stand as they are, but a terminal obeys them.
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        if !fragment.contains(char::is_control) {
            return writer.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|letter| match letter.is_control() {
            true => write!(writer, "\\u{:04x}", u32::from(letter)),
            false => write!(writer, "{letter}"),
        })
    }
}
