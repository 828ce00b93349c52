//! Points, charts, maps and curves. Everything here holds over any field.

mod chart;
mod curve;
mod forms;
mod function;
pub(crate) mod linear;
mod map;
mod problem;
mod smooth;

pub use chart::{Chart, Point};
pub use curve::{Curve, Place};
pub use forms::{affine, compose, degree, differences, homogenise, total_degree};
pub(crate) use forms::{
    coordinates, is_homogeneous, lowest_terms, monomials_of_degree, same_point, shorten,
};
pub(crate) use function::{Form, Function, FunctionField, Zeros, form_of, products};
pub use linear::subsets;
pub use map::{Ambient, Map};
pub use problem::Problem;
pub(crate) use smooth::{Centred, Small, Smooth, pencil};
