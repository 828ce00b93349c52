//! Polynomial systems: the rational solutions of small ones, and the components of any.

mod components;
mod small;

pub(crate) use components::{Component, components};
pub(crate) use small::{eliminate, points_with, singular_points};
