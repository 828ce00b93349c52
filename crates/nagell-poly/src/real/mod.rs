//! Real numbers inside a proof.

pub(crate) mod isolation;
