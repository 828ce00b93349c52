//! Forms in the coordinates, and the points, charts and maps that are made of them.

mod chart;
mod forms;
pub mod linear;
mod map;

pub use chart::{Chart, Point};
pub use forms::{
    affine, compose, coordinates, degree, differences, homogenise, is_homogeneous, lowest_terms,
    monomials_of_degree, same_point, shorten, total_degree,
};
pub use linear::subsets;
pub use map::{Ambient, Map};
