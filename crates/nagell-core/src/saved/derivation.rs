//! A result as it was read from its file.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::named::Named;
use nagell_poly::{Fraction, Poly};

use crate::geometry::{Chart, Point, Problem};
use crate::solubility::Completion;

/// The fields of a saved result.
#[derive(Clone, Debug)]
pub struct Saved {
    /// `input`.
    pub problem: Problem,
    /// Whether `kind` is "isomorphism".
    pub is_isomorphism: bool,
    /// `input.branch`.
    pub branch: Option<u64>,
    /// The keys that say nothing that can be proved, or that this version does not know.
    pub unread_keys: Vec<String>,
    /// `curve.a`.
    pub model: Weierstrass,
    /// `curve.equation`, as a polynomial in the first two coordinates.
    pub equation: Poly,
    /// `forward.charts`, in the user's variables.
    pub forward: Vec<Chart>,
    /// `inverse.charts`.
    pub inverse: Vec<Chart>,
    /// `obstructions`.
    pub obstructions: Option<Vec<Completion>>,
    /// `covering.n`, and `covering.charts` in the user's variables.
    pub covering: Option<(u64, Vec<Chart>)>,
    /// c4, c6, the discriminant and j.
    pub invariants: Option<[Fraction; 4]>,
    /// `singular_when`.
    pub singular_when: Option<Vec<Poly>>,
    /// `maps_fail_when`.
    pub maps_fail_when: Option<Vec<Poly>>,
    /// The working, if there is any.
    pub steps: Option<SavedSteps>,
    /// `target`.
    pub target: Option<SavedTarget>,
}

impl Saved {
    /// A model of a curve, and nothing more.
    pub fn new(problem: Problem, model: Weierstrass, equation: Poly) -> Self {
        Saved {
            problem,
            is_isomorphism: false,
            branch: None,
            unread_keys: Vec::new(),
            model,
            equation,
            forward: Vec::new(),
            inverse: Vec::new(),
            obstructions: None,
            covering: None,
            invariants: None,
            singular_when: None,
            maps_fail_when: None,
            steps: None,
            target: None,
        }
    }
}

/// The fields of the working. Their ring has the abbreviations as its last variables.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedSteps {
    /// `abbreviations`.
    pub abbreviations: Vec<(String, Poly)>,
    /// `steps`.
    pub steps: Vec<SavedStep>,
    /// `steps_map`.
    pub map: Option<Chart>,
}

/// An entry of `steps`.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedStep {
    /// Its number.
    pub number: u8,
    /// Its cubic.
    pub cubic: Poly,
    /// Its point.
    pub point: Point,
}

/// The fields of `target`.
#[derive(Clone, Debug)]
pub struct SavedTarget {
    /// `name`.
    pub name: Named,
    /// `coefficients`.
    pub coefficients: [Fraction; 2],
    /// `equation`, as a polynomial in the first two coordinates.
    pub equation: Poly,
    /// `forward`.
    pub forward: Vec<Fraction>,
    /// `inverse`.
    pub inverse: Vec<Fraction>,
}
