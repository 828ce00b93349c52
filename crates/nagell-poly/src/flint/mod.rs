//! FLINT, behind a safe wrapper.

pub(crate) mod raw;
