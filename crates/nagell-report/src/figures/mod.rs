//! Pictures of the real points. They only illustrate, so they may use floating point.

mod canvas;
mod close_up;
mod contour;
mod gallery;
mod plane;
mod real;
mod space;
mod trace;

pub(crate) use crate::document::{Figure, Mark, Position};
pub(crate) use gallery::Gallery;

/// The side of a figure, in its own units.
pub(crate) const SIDE: f64 = 360.0;
