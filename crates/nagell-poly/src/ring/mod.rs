//! Rings, their polynomials and their fractions.

pub(crate) mod arithmetic;
pub(crate) mod cost;
pub(crate) mod definition;
pub(crate) mod division;
pub(crate) mod divisors;
pub(crate) mod fraction;
pub(crate) mod poly;
pub(crate) mod shortcuts;
pub(crate) mod substitution;
pub(crate) mod table_product;
pub(crate) mod terms;
