//! What `compare` wrote.

use nagell_arithmetic::evidence::{ComparisonStep, HypothesisName, Stated};
use nagell_arithmetic::verdict::RelationKind;
use nagell_poly::{Fraction, Poly};

use super::Saved;

/// The keys of a saved `compare`.
#[derive(Clone, Debug)]
pub struct SavedComparison {
    /// The keys `first` and `second`, read over one field.
    pub curves: [Saved; 2],
    /// The key `relation`.
    pub relation: RelationKind,
    /// The key `degree`.
    pub degree: Option<u64>,
    /// The key `by`.
    pub by: Option<Fraction>,
    /// The key `forward`.
    pub forward: Option<Vec<Fraction>>,
    /// The key `inverse`.
    pub inverse: Option<Vec<Fraction>>,
    /// The key `isogeny`.
    pub isogeny: Option<SavedIsogeny>,
    /// The key `same_j_when`.
    pub same_j_when: Option<Vec<Poly>>,
    /// The key `evidence`, which releases up to 0.3 left out.
    pub evidence: Option<Vec<Stated<ComparisonStep<Poly>>>>,
    /// The key `hypotheses`.
    pub hypotheses: Option<Vec<HypothesisName>>,
    /// The keys that are not read.
    pub unread_keys: Vec<String>,
}

/// The keys of an isogeny between twists.
#[derive(Clone, Debug)]
pub struct SavedIsogeny {
    /// The key `isogeny.degree`.
    pub degree: Option<u64>,
    /// The key `isogeny.forward`.
    pub forward: Option<Vec<Fraction>>,
}
