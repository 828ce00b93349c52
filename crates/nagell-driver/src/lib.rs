//! Runs problems within limits, and turns whatever goes wrong into one kind of error.
//!
//! This crate is what the command and the library of `nagell` share, and promises nothing on its own.

mod built_in;
mod error;
mod run;

pub use built_in::{EXAMPLES, example};
pub use error::{Error, ErrorKind};
pub use run::{MAX_TERMS, Runner, Solved};
