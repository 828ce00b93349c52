//! Real numbers inside a proof: intervals, and the real roots of polynomials.

pub(crate) mod interval;
pub(crate) mod isolation;
pub(crate) mod refinement;
