//! Seeded property tests of the geometry.

mod curves;
mod fields;
mod genus_zero;
mod loci;
mod planted;
mod random;
mod search;
mod shapes;
mod shortest;
mod steps;
