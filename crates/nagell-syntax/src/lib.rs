//! From text to problems: pasted equations, problem files, claim files and saved results.
//!
//! This crate is a part of `nagell` and promises nothing on its own.

#[macro_use]
extern crate nagell_report;

mod allowance;
mod assignments;
mod claim_file;
mod decoding;
mod diagnostic;
mod enclosure;
mod evaluate;
mod field;
mod known;
mod lexer;
mod limits;
mod names;
mod notation;
mod other_field;
mod outputs_file;
mod parser;
mod paste;
mod problem_file;
mod radicals;
mod reader;
mod result_file;
mod source;
mod statement;
mod table;
mod tree;
mod understood;
mod variables;
mod vocabulary;

pub use claim_file::{ClaimFile, NamedClaim, read_claims};
pub use decoding::decode;
pub use diagnostic::{Diagnostic, Fault};
pub use known::formulas_of_known;
pub use limits::Limits;
pub use other_field::OtherField;
pub use outputs_file::{ListedOutput, read_outputs};
pub use problem_file::read_problem;
pub use result_file::{PairedRow, ResultFile};
pub use source::Text;
pub use statement::{Genus, Statement};
pub use understood::{Asked, Understood};
