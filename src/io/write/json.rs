//! JSON with a line for each item of a list, so that a file reads well and compares well.

use std::cell::RefCell;
use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::io::file::unwritable;
use crate::{Error, ErrorKind, Result};

pub(super) fn to_text(value: &impl Serialize) -> Result<String> {
    collected(|bytes| write(value, bytes))
}

/// The text that `write` gives.
pub(super) fn collected(write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    String::from_utf8(bytes)
        .map_err(|cause| Error::new(ErrorKind::Internal, format!("cannot write JSON: {cause}")))
}

pub(super) fn write(value: &impl Serialize, writer: &mut dyn Write) -> Result<()> {
    let mut writer = BufWriter::new(writer);
    let written = value.serialize(&mut Serializer::with_formatter(&mut writer, Lines::default()));
    written
        .map_err(io::Error::from)
        .and_then(|()| writer.write_all(b"\n"))
        .and_then(|()| writer.flush())
        .map_err(unwritable)
}

/// A list whose items are made only as they are written, which a large shop needs. It can be
/// written once.
pub(super) struct Streamed<'a, T>(RefCell<Box<dyn Iterator<Item = T> + 'a>>);

impl<'a, T> Streamed<'a, T> {
    pub fn new(items: impl Iterator<Item = T> + 'a) -> Self {
        Self(RefCell::new(Box::new(items)))
    }
}

impl<T: Serialize> Serialize for Streamed<'_, T> {
    fn serialize<S: serde::Serializer>(
        &self,
        serializer: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(&mut *self.0.borrow_mut())
    }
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
