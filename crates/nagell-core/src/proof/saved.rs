//! A result as it was read from its file.

use nagell_poly::{Fraction, Poly};

use crate::chart::{Chart, Map};
use crate::input::Problem;
use crate::model::Weierstrass;

/// The fields of a saved result.
#[derive(Clone, Debug)]
pub struct Saved {
    /// `input`.
    pub problem: Problem,
    /// Whether `kind` is "isomorphism".
    pub is_isomorphism: bool,
    /// `curve.a`.
    pub model: Weierstrass,
    /// `curve.equation`, as a polynomial in the first two coordinates.
    pub equation: Poly,
    /// `forward.charts`, in the user's variables, and `inverse.charts`.
    pub map: Map,
    /// c4, c6, the discriminant and j.
    pub invariants: Option<[Fraction; 4]>,
    /// `singular_when`.
    pub singular_when: Option<Vec<Poly>>,
    /// `maps_fail_when`.
    pub maps_fail_when: Option<Vec<Poly>>,
    /// `steps`.
    pub steps: Vec<SavedStep>,
    /// `steps_map`.
    pub steps_map: Option<Chart>,
}

/// An entry of `steps`.
#[derive(Clone, Debug)]
pub struct SavedStep {
    /// Its number.
    pub number: u8,
    /// Its cubic.
    pub cubic: Poly,
    /// Its point.
    pub point: Chart,
}
