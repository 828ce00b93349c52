//! Points, charts, maps and curves. Everything here holds over any field.

mod curve;
mod problem;
mod smooth;

pub use curve::{Curve, Place};
pub use nagell_poly::projective::*;
pub use problem::Problem;
pub(crate) use smooth::{Centred, Small, Smooth, pencil};
