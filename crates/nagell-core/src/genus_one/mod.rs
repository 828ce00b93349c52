//! The models of degree 2, 3 and 4, and forms as functions on a Weierstrass curve.

mod on_model;
mod smooth;

pub use on_model::ChartFault;
pub(crate) use on_model::{Abbreviating, OnModel};
pub(crate) use smooth::{Centred, Small, Smooth, pencil};
