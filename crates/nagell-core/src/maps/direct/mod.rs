//! The direct route: both maps from the Taylor series at the base point O. See `docs/mathematics.md`.
//!
//! Let t be the parameter at O of the invariant differential, and ℘ = t⁻² + … the Weierstrass
//! function. If a linear form ℓ vanishes twice at O, then ℘ℓ is again a linear form N. If m
//! vanishes once, then ℘′m + ℘A is a linear form B, for a suitable A. So the graph of the
//! isomorphism lies on equations that are linear in the input's coordinates and linear in
//! (X, Y, Z): the *rows*. Solving them for (X, Y, Z) gives the forward charts, and solving them
//! for the input's coordinates gives the inverse charts.

mod charts;
mod frame;
mod lifted;
mod rows;
mod series;

pub(crate) use charts::{Direct, IsUnit};
