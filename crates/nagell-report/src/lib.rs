//! From results to text: one document model, and one small writer for each format.
//!
//! This crate is a part of `nagell` and promises nothing on its own.

#[macro_use]
mod prose;

mod document;
pub mod documents;
mod figures;
pub mod sentences;
pub mod spelling;
pub mod tables;
mod writers;

pub use document::Document;
pub use prose::{Flag, Inline, Prose};
pub use writers::{Format, Table, TableFormat, TableRow, TableWriter, latex_formula, write};
