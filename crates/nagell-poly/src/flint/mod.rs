//! FLINT and MPFR, each behind a safe wrapper. These are the only modules with unsafe code.

pub(crate) mod integer;
pub(crate) mod mpfr;
pub(crate) mod mpoly;
pub(crate) mod process;
pub(crate) mod registry;
