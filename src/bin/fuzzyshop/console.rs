//! Standard output, standard error and the exit status.

use std::fmt::Display;
use std::io::{self, Write};

use fuzzyshop::{Error, ErrorKind};

const BAD_INPUT: u8 = 2;
const OTHER: u8 = 1;

pub struct Failure {
    pub message: String,
    pub status: u8,
}

impl Failure {
    pub fn usage(message: impl Display) -> Self {
        Self { message: message.to_string(), status: BAD_INPUT }
    }

    pub fn of_output(cause: impl Display) -> Self {
        Self { message: cause.to_string(), status: OTHER }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Internal | ErrorKind::Resources => Self::of_output(error),
            _ if error.faults().is_empty() => Self::usage(error),
            _ => Self::usage(format!(
                "the tables cannot be read:\n  {}",
                error.faults().join("\n  ")
            )),
        }
    }
}

/// Standard output. A reader that has seen enough, such as `head`, is no failure.
pub struct Output;

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut output = io::stdout().lock();
        match output.write_all(bytes).and_then(|()| output.flush()) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(cause),
            _ => Ok(bytes.len()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn print(text: &str) -> Result<(), Failure> {
    let written = Output.write_all(text.as_bytes());
    written.map_err(|cause| Failure::of_output(format!("cannot write the output: {cause}")))
}

/// If standard error is closed, there is nowhere left to say so.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn warn(warning: &str) {
    tell(format_args!("Warning:     {warning}"));
}
