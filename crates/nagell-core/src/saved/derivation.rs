//! What `derive` wrote.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::named::Named;
use nagell_poly::{Fraction, Poly};

use crate::geometry::{Chart, Point, Problem};
use crate::solubility::Completion;

/// The keys of a saved derivation. The other kinds of result hold their curve in the same form.
#[derive(Clone, Debug)]
pub struct Saved {
    /// The key `input`.
    pub problem: Problem,
    /// Whether `kind` is "isomorphism".
    pub is_isomorphism: bool,
    /// The key `input.branch`.
    pub branch: Option<u64>,
    /// The keys that say nothing that can be proved, or that this version does not know.
    pub unread_keys: Vec<String>,
    /// The key `curve.a`.
    pub model: Weierstrass,
    /// The key `curve.equation`, as a polynomial in the first two coordinates.
    pub equation: Poly,
    /// The key `forward.charts`, in the user's variables.
    pub forward: Vec<Chart>,
    /// The key `inverse.charts`.
    pub inverse: Vec<Chart>,
    /// The key `obstructions`.
    pub obstructions: Option<Vec<Completion>>,
    /// The keys `covering.n`, and `covering.charts` in the user's variables.
    pub covering: Option<(u64, Vec<Chart>)>,
    /// The key `invariants`: c4, c6, the discriminant and j.
    pub invariants: Option<[Fraction; 4]>,
    /// The key `singular_when`.
    pub singular_when: Option<Vec<Poly>>,
    /// The key `maps_fail_when`.
    pub maps_fail_when: Option<Vec<Poly>>,
    /// The working, if there is any.
    pub steps: Option<SavedSteps>,
    /// The key `target`.
    pub target: Option<SavedTarget>,
}

impl Saved {
    /// A result that holds a problem and its model, and no other key.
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

/// The keys that hold the paper's steps. Their ring has the abbreviations as its last variables.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedSteps {
    /// The key `abbreviations`.
    pub abbreviations: Vec<(String, Poly)>,
    /// The key `steps`.
    pub steps: Vec<SavedStep>,
    /// The key `steps_map`.
    pub map: Option<Chart>,
}

/// An entry of `steps`.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedStep {
    /// The step's number.
    pub number: u8,
    /// The cubic after the step.
    pub cubic: Poly,
    /// The distinguished point on that cubic.
    pub point: Point,
}

/// The fields of `target`.
#[derive(Clone, Debug)]
pub struct SavedTarget {
    /// The key `name`.
    pub name: Named,
    /// The key `coefficients`.
    pub coefficients: [Fraction; 2],
    /// The key `equation`, as a polynomial in the first two coordinates.
    pub equation: Poly,
    /// The key `forward`.
    pub forward: Vec<Fraction>,
    /// The key `inverse`.
    pub inverse: Vec<Fraction>,
}
