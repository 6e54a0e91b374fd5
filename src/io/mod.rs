//! Files in and files out.

mod file;
mod problem;
mod read;
mod saved;
mod write;

pub use read::{ReadOptions, ReadSummary};
pub use write::{Export, ExportFormat, write_template};
