//! The words for what the crates of mathematics hold as data.

mod claims;
mod inapplicable;

pub(crate) use claims::{rank, rejection};
pub use inapplicable::inapplicable;
