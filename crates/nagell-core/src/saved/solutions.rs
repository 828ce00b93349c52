//! What `solve` wrote.

use nagell_arithmetic::summary::Regulator;
use nagell_arithmetic::verdict::HowMany;
use nagell_poly::{BigInt, Fraction, Poly};

use crate::geometry::conditions::Conditions;

/// The keys of a saved `solve`.
#[derive(Clone, Debug)]
pub struct SavedSolutions {
    /// `asked.integers`.
    pub integers: bool,
    /// `asked.positive`.
    pub positive: bool,
    /// `asked.over`, as the number of a parameter.
    pub over: Option<usize>,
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
    pub rank: Option<(u64, Option<u64>)>,
    /// `torsion`.
    pub torsion: Option<Vec<BigInt>>,
    /// `input` and `curve` of each of `generators`.
    pub generators: Vec<(Option<Vec<Fraction>>, Vec<Fraction>)>,
    /// `regulator`.
    pub regulator: Option<Regulator>,
    /// `conductor`.
    pub conductor: Option<BigInt>,
}
