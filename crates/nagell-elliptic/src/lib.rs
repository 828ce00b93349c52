//! Weierstrass curves over any of nagell's fields: invariants, isomorphisms, the group law, torsion, reduction at a
//! valuation, and the choice of a model. It knows no problem and no derivation.
//!
//! This crate is a part of `nagell` and promises nothing on its own.

mod counting;
mod curve;
mod division;
pub mod family;
mod forms;
pub mod functions;
pub mod group;
mod invariants;
pub mod isogeny;
mod isomorphism;
mod lattice;
pub mod local;
mod mestre;
pub mod named;
pub mod rational;
pub mod relations;
mod torsion;
mod twist;

pub use counting::count_points;
pub use curve::{WEIGHTS, Weierstrass, b_invariants, c_invariants};
pub use division::Division;
pub use forms::{
    Doubt, FactoredInvariants, Hint, Jacobian, Minimal, Model, ModelKind, reduced, split_at_root,
};
pub use group::{LISTED, Order};
pub use invariants::Invariants;
pub use isomorphism::{WeierstrassIsomorphism, translated, translation};
pub use lattice::Lattice;
pub use mestre::group_order;
pub use torsion::{Torsion, torsion_generators};
pub use twist::{Twist, power_class};
