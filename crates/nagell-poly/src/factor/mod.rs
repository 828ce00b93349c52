//! Factors, roots and common scales, of polynomials and of integers.

pub(crate) mod by_flint;
mod ecm;
pub(crate) mod extension;
pub(crate) mod factored;
mod integer_roots;
pub(crate) mod integers;
mod low_degree;
pub(crate) mod over_field;
pub(crate) mod packing;
mod quadratic_sieve;
pub(crate) mod roots;
pub(crate) mod scale;
pub(crate) mod splitting;
