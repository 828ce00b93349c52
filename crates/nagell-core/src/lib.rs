//! The geometry of nagell: curve models, the paper's steps, maps, proofs and points. No I/O.
//!
//! This crate is a part of `nagell` and promises nothing on its own.
//!
//! A [`Problem`] becomes a [`Derivation`] in four moves: `input` reduces it to a smooth cubic or
//! pair of quadrics, `model` finds the shortest Weierstrass model from invariants, `direct` finds
//! the maps, and [`steps`] adds the working of Knaf, Selder and Spindler (arXiv:1906.10230).

pub mod chart;
pub mod claims;
mod derivation;
mod direct;
mod input;
mod linear;
mod maps;
mod model;
pub mod points;
pub mod proof;
mod solve;
pub mod space;
pub mod steps;

pub use derivation::{Derivation, Failure, Loci, Options, Stage, singular_factors};
pub use input::{Curve, Problem, Refusal, Shape};
pub use model::{Change, FactoredInvariants, Form, Invariants, Weierstrass};
pub use space::Space;
