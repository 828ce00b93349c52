//! The geometry of nagell: from a problem to its answer. No I/O.
//!
//! This crate is a part of `nagell` and promises nothing on its own.
//!
//! A [`Problem`] becomes a [`Derivation`] in five phases: `reduce` recognises its shape, `search` finds a base
//! point, `nagell-elliptic` the shortest Weierstrass model, `maps` and [`paper`] the maps and the working of Knaf,
//! Selder and Spindler (arXiv:1906.10230), and `derive` checks them. See `docs/architecture.md`.

pub mod compare;
mod derive;
pub mod fibration;
mod genus_one;
pub mod genus_zero;
pub mod geometry;
mod inapplicable;
mod maps;
pub mod paper;
mod plane;
mod reduce;
mod review;
pub mod saved;
mod search;
mod solubility;
pub mod solve;
pub mod special;
pub mod subgroup;
pub mod target;
mod transport;
pub mod verify;

pub use derive::{
    Derivation, Exception, Failure, Isomorphism, Loci, Options, Outcome, Source, Stage, Unpointed,
};
pub use geometry::{Curve, Genus, Part, Problem, Refusal};
pub use inapplicable::{Inapplicable, OverRationals};
pub use maps::Covering;
pub use nagell_elliptic::family::Surface;
pub use nagell_elliptic::isogeny::Witness;
pub use nagell_elliptic::local::{Kodaira, Valuation};
pub use nagell_elliptic::named::Named;
pub use nagell_elliptic::{
    Doubt, FactoredInvariants, Invariants, Model, ModelKind, Weierstrass, WeierstrassIsomorphism,
};
pub use nagell_poly::Space;
pub use reduce::{Shape, has_genus_one, local_obstructions, singular_factors};
pub use review::{claims, points};
pub use search::HEIGHT;
pub use solubility::{Completion, Obstructions};
