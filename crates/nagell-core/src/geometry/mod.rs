//! Problems, their curves and the zeros of their equations. Everything here holds over any field.

pub(crate) mod at_values;
mod chart_shape;
mod components;
pub mod conditions;
mod curve;
mod problem;
mod refusal;
mod zeros;

pub(crate) use chart_shape::{has_shape, homogeneous_chart};
pub(crate) use components::{Component, components};
pub use curve::{Curve, PointOnBranch};
pub use nagell_poly::projective::*;
pub use problem::Problem;
pub use refusal::{Genus, Part, Refusal};
pub(crate) use zeros::{components_with, eliminate, points_with, rational_zeros, singular_points};
