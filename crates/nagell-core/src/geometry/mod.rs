//! Points, charts, maps and curves. Everything here holds over any field.

mod curve;
mod function;
mod problem;
mod smooth;

pub use curve::{Curve, Place};
pub(crate) use function::{Form, Function, FunctionField, Zeros, form_of, products};
pub use nagell_poly::projective::*;
pub use problem::Problem;
pub(crate) use smooth::{Centred, Small, Smooth, pencil};
