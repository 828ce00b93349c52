//! The ways from a reduced curve to its model: `direct` and `of_plane` give the maps,
//! and `covering` the map onto the Jacobian that needs no point.

mod branches;
mod composed;
mod covering;
mod direct;
mod of_plane;

pub(crate) use branches::{branch_images, zeros};
pub(crate) use composed::{Maps, maps, weight};
pub use covering::Covering;
pub(crate) use direct::Direct;
