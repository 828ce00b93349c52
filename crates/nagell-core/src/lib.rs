//! The geometry of nagell: curve models, the paper's steps, maps, proofs and points. No I/O.
//!
//! This crate is a part of `nagell` and promises nothing on its own.
//!
//! A [`Problem`] becomes a [`Derivation`] in five phases: `reduce` recognises its shape, `search` finds a
//! base point, `model` finds the shortest Weierstrass model, `route` finds the maps and the working of
//! Knaf, Selder and Spindler (arXiv:1906.10230), and [`proof`] checks them. See `docs/architecture.md`.

mod arithmetic;
pub mod claims;
mod derivation;
mod function_field;
pub mod geometry;
mod images;
pub mod points;
pub mod proof;
mod reduce;
mod refusal;
mod route;
mod search;
mod solve;

pub use arithmetic::{Obstructions, Prime};
pub use derivation::{
    Derivation, Failure, Isomorphism, Loci, Options, Outcome, Source, Stage, Unpointed,
};
pub use function_field::Genus;
pub use geometry::{Curve, Problem};
pub use images::Exception;
pub use nagell_elliptic::{
    Change, Doubt, FactoredInvariants, Form, Invariants, Model, Weierstrass,
};
pub use nagell_poly::Space;
pub use reduce::{Shape, has_genus_one, singular_factors};
pub use refusal::{Part, Refusal};
pub use route::{Covering, steps};
pub use search::HEIGHT;
