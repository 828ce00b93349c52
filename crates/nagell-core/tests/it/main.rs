//! Seeded property tests of the geometry.

mod loci;
mod planted;
mod random;
mod shapes;
mod steps;
