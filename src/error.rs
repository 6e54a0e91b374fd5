//! The one error type of the crate.

use std::fmt::Display;

use crate::text::printable;

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// What kind of thing went wrong. Each kind has a status code in the C API.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A value is not allowed where it was given.
    InvalidArgument,
    /// No parameter has the given name.
    UnknownParameter,
    /// The problem, or the given machine orders, admit no schedule.
    Infeasible,
    /// The chosen algorithm does not handle a rule that the problem uses.
    Unsupported,
    /// The content of a file or text is broken or ambiguous.
    Format,
    /// A file could not be read or written.
    Io,
    /// A size limit is exceeded.
    TooLarge,
    /// The solver is searching and cannot be changed or started.
    Busy,
    /// No search has been started.
    NoResult,
    /// The system refused a thread.
    Resources,
    /// A fault in the library.
    Internal,
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    cycle: Vec<usize>,
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The operations that wait for each other in a ring, when that is the cause; else empty.
    pub fn cycle(&self) -> &[usize] {
        &self.cycle
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self { kind, message: printable(&message.to_string()).into(), cycle: Vec::new() }
    }

    pub(crate) fn invalid(message: impl Display) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    pub(crate) fn infeasible(message: impl Display) -> Self {
        Self::new(ErrorKind::Infeasible, message)
    }

    pub(crate) fn format(message: impl Display) -> Self {
        Self::new(ErrorKind::Format, message)
    }

    pub(crate) fn too_large(message: impl Display) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    pub(crate) fn with_cycle(self, cycle: Vec<usize>) -> Self {
        Self { cycle, ..self }
    }

    /// Says where the fault is, in front of what it is.
    pub(crate) fn at(self, place: impl Display) -> Self {
        Self { message: printable(&format!("{place}: {}", self.message)).into(), ..self }
    }

    /// As [`Self::at`] for a place in a file, where a bad value is a fault of the content.
    pub(crate) fn in_content(mut self, place: impl Display) -> Self {
        if self.kind == ErrorKind::InvalidArgument {
            self.kind = ErrorKind::Format;
        }
        self.at(place)
    }
}
