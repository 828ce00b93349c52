//! From text to problems: expressions, problem files, claim files and saved results.
//!
//! This crate is a part of `nagell` and promises nothing on its own.

mod allowance;
mod assignments;
mod claim_file;
mod diagnostic;
mod evaluate;
mod lexer;
mod limits;
mod names;
mod notation;
mod parser;
mod problem_file;
mod reader;
mod result_file;
mod source;
mod statement;
mod table;
mod variables;

pub use claim_file::{ClaimFile, read_claims};
pub use diagnostic::{Diagnostic, Fault};
pub use limits::Limits;
pub use names::greek_letter;
pub use problem_file::read_problem;
pub use result_file::read_result;
pub use source::{Text, decode};
pub use statement::{Statement, Understood};
