//! What `solve` wrote.

use nagell_arithmetic::evidence::{HypothesisName, Limit, Stated, Step};
use nagell_arithmetic::summary::HeightValue;
use nagell_arithmetic::verdict::HowMany;
use nagell_poly::{BigInt, Fraction, Poly};

use super::SavedPoint;
use crate::geometry::conditions::Conditions;
use crate::solve::Wanted;

/// The keys of a saved `solve`.
#[derive(Clone, Debug)]
pub struct SavedSolutions {
    /// The keys `asked.integers`, `asked.positive` and `asked.over`.
    pub wanted: Wanted,
    /// The keys `asked.given` and `asked.implied`.
    pub conditions: Conditions,
    /// The key `nonzero`.
    pub nonzero: Vec<Poly>,
    /// The key `verdict`.
    pub verdict: HowMany,
    /// The key `solutions`.
    pub solutions: Vec<Vec<Fraction>>,
    /// The key `complete`.
    pub is_complete: bool,
    /// The key `rank`.
    pub rank: Option<(usize, Option<usize>)>,
    /// The key `torsion`.
    pub torsion: Option<Vec<BigInt>>,
    /// The key `generators`.
    pub generators: Vec<SavedPoint>,
    /// The key `saturated`.
    pub is_saturated: Option<bool>,
    /// The key `regulator`.
    pub regulator: Option<HeightValue>,
    /// The key `conductor`.
    pub conductor: Option<BigInt>,
    /// The key `order`.
    pub order: Option<BigInt>,
    /// The key `solution_count`.
    pub solution_count: Option<BigInt>,
    /// The key `evidence`, which releases up to 0.3 left out.
    pub evidence: Option<Vec<Stated<Step>>>,
    /// The key `hypotheses`.
    pub hypotheses: Option<Vec<HypothesisName>>,
    /// The key `limits`, which releases up to 0.3 left out.
    pub limits: Option<Vec<Limit>>,
}
