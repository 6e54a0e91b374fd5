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
    /// Empty unless there are several.
    faults: Vec<String>,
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

    /// Each of the faults that were found together in a plant's tables, for a list with one to a
    /// line; else empty. The message has them all too.
    pub fn faults(&self) -> &[String] {
        &self.faults
    }

    /// One error for at least one fault, and remarks that follow them.
    pub(crate) fn of_faults(mut errors: Vec<Self>, remarks: impl Iterator<Item = String>) -> Self {
        let remarks: Vec<_> = remarks.collect();
        if errors.len() == 1 && remarks.is_empty() {
            return errors.remove(0);
        }
        let numbered = (1..).zip(&errors).map(|(number, error)| format!("({number}) {error}"));
        let message = numbered.chain(remarks.iter().cloned()).collect::<Vec<_>>().join(". ");
        let remarks = remarks.iter().map(|remark| printable(remark).into());
        let faults = errors.into_iter().map(|error| error.message).chain(remarks).collect();
        Self { faults, ..Self::format(message) }
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self {
            kind,
            message: printable(&message.to_string()).into(),
            cycle: Vec::new(),
            faults: Vec::new(),
        }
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

    pub(crate) fn reworded(self, reword: impl Fn(&str) -> String) -> Self {
        let faults = self.faults.iter().map(|fault| reword(fault)).collect();
        Self { message: reword(&self.message), faults, ..self }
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
