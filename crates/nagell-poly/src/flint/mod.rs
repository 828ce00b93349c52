//! FLINT and MPFR, each behind a safe wrapper. These are the only modules with unsafe code.

pub(crate) mod mpfr;
pub(crate) mod raw;
