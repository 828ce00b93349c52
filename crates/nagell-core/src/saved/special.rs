//! What `special` wrote.

use nagell_arithmetic::evidence::{CurveStep, HypothesisName, Stated};
use nagell_arithmetic::verdict::HowMany;
use nagell_poly::{Fraction, Poly};

use super::SavedPoint;
use crate::special::Member;

/// The keys of a saved `special`.
#[derive(Clone, Debug)]
pub struct SavedSpecial {
    /// The key `torsion`.
    pub torsion: Vec<u32>,
    /// The key `larger`.
    pub larger: Vec<SavedLarger>,
    /// The key `finite_order`.
    pub finite_order: Vec<SavedFiniteOrder>,
    /// The key `cm`.
    pub cm: Option<Vec<(Member, i64)>>,
    /// The key `cm_conditions`.
    pub cm_conditions: Option<Vec<(Poly, i64)>>,
    /// The key `evidence`. Each step is a curve, with what is said of it.
    pub steps: Vec<Stated<(Poly, CurveStep)>>,
    /// The key `hypotheses`.
    pub hypotheses: Vec<HypothesisName>,
}

/// An entry of the key `larger`.
#[derive(Clone, Debug)]
pub struct SavedLarger {
    /// The key `group`.
    pub group: Vec<u32>,
    /// The key `verdict`.
    pub verdict: HowMany,
    /// The key `substitutions`, each with its entry of `solutions`.
    pub substitutions: Vec<SavedCase>,
    /// The key `members`: each member, its torsion, and its values and solutions as a case.
    pub members: Vec<(Member, Vec<u32>, SavedCase)>,
    /// The key `conditions`, in which the first coordinate is the unknown.
    pub conditions: Vec<Poly>,
    /// The key `complete`.
    pub is_complete: bool,
}

/// Values of the parameters, in the space that also has the new symbols.
#[derive(Clone, Debug)]
pub struct SavedCase {
    /// The value of each parameter.
    pub values: Vec<Fraction>,
    /// The solutions that are said to be gained there.
    pub solutions: Option<Vec<Vec<Fraction>>>,
}

/// An entry of the key `finite_order`.
#[derive(Clone, Debug)]
pub struct SavedFiniteOrder {
    /// The key `section`.
    pub section: SavedPoint,
    /// The key `members`, each with its order.
    pub members: Vec<(Member, u32)>,
    /// The key `conditions`, each with its order.
    pub conditions: Vec<(Poly, u32)>,
}
