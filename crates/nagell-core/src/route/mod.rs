//! The ways from a reduced curve to its model: `direct` and `series` give the maps, [`steps`] the paper's
//! working, and `covering` the map onto the Jacobian that needs no point.

mod branches;
mod covering;
mod direct;
mod maps;
mod series;
pub mod steps;

pub(crate) use branches::{branch_images, zeros};
pub use covering::Covering;
pub(crate) use direct::Direct;
pub(crate) use maps::{Maps, maps, weight};
