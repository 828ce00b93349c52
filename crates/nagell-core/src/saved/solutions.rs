//! What `solve` wrote.

use nagell_arithmetic::evidence::{HypothesisName, Stated, Step};
use nagell_arithmetic::summary::Regulator;
use nagell_arithmetic::verdict::HowMany;
use nagell_poly::{BigInt, Fraction, Poly};

use super::SavedPoint;
use crate::geometry::conditions::Conditions;
use crate::solve::Wanted;

/// The keys of a saved `solve`.
#[derive(Clone, Debug)]
pub struct SavedSolutions {
    /// `asked.integers`, `asked.positive` and `asked.over`.
    pub wanted: Wanted,
    /// `asked.given` and `asked.implied`.
    pub conditions: Conditions,
    /// `nonzero`.
    pub nonzero: Vec<Poly>,
    /// `verdict`.
    pub verdict: HowMany,
    /// `solutions`.
    pub solutions: Vec<Vec<Fraction>>,
    /// `complete`.
    pub is_complete: bool,
    /// `rank`.
    pub rank: Option<(usize, Option<usize>)>,
    /// `torsion`.
    pub torsion: Option<Vec<BigInt>>,
    /// `generators`.
    pub generators: Vec<SavedPoint>,
    /// `saturated`.
    pub is_saturated: Option<bool>,
    /// `regulator`.
    pub regulator: Option<Regulator>,
    /// `conductor`.
    pub conductor: Option<BigInt>,
    /// `order`.
    pub order: Option<BigInt>,
    /// `solution_count`.
    pub solution_count: Option<BigInt>,
    /// `evidence`, which releases up to 0.3 left out.
    pub evidence: Option<Vec<Stated<Step>>>,
    /// `hypotheses`.
    pub hypotheses: Option<Vec<HypothesisName>>,
    /// Whether `limits` has an entry.
    pub has_limits: bool,
}
