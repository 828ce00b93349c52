//! What is asked of a finished derivation.

pub mod claims;
pub mod points;
