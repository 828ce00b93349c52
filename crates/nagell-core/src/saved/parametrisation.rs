//! What `parametrise` wrote.

use nagell_arithmetic::evidence::{Completion, HypothesisName, Stated, Step};
use nagell_arithmetic::verdict::HowMany;
use nagell_poly::Fraction;

use crate::geometry::Problem;

/// The keys of a saved `parametrise`.
#[derive(Clone, Debug)]
pub struct SavedParametrisation {
    /// The keys `input` and `field`.
    pub problem: Problem,
    /// The key `verdict`.
    pub verdict: HowMany,
    /// The key `parametrisation`, in which the first coordinate stands for the parameter, and the key `inverse`.
    pub formulas: Option<(Vec<Fraction>, Fraction)>,
    /// The key `missed`.
    pub missed: Vec<Vec<Fraction>>,
    /// The key `obstructions`.
    pub obstructions: Option<Vec<Completion>>,
    /// The key `evidence`.
    pub steps: Vec<Stated<Step>>,
    /// The key `hypotheses`.
    pub hypotheses: Vec<HypothesisName>,
    /// The keys that `verify` does not check.
    pub unread_keys: Vec<String>,
}
