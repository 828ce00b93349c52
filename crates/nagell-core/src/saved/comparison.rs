//! What `compare` wrote.

use nagell_arithmetic::evidence::{ComparisonStep, HypothesisName, Stated};
use nagell_arithmetic::verdict::RelationKind;
use nagell_poly::{Fraction, Poly};

use super::Saved;

/// The keys of a saved `compare`.
#[derive(Clone, Debug)]
pub struct SavedComparison {
    /// `first` and `second`, over one field.
    pub curves: [Saved; 2],
    /// `relation`.
    pub relation: RelationKind,
    /// `degree`.
    pub degree: Option<u64>,
    /// `by`.
    pub by: Option<Fraction>,
    /// `forward`.
    pub forward: Option<Vec<Fraction>>,
    /// `inverse`.
    pub inverse: Option<Vec<Fraction>>,
    /// `isogeny`.
    pub isogeny: Option<SavedIsogeny>,
    /// `same_j_when`.
    pub same_j_when: Option<Vec<Poly>>,
    /// `evidence`, which releases up to 0.3 left out.
    pub evidence: Option<Vec<Stated<ComparisonStep<Poly>>>>,
    /// `hypotheses`.
    pub hypotheses: Option<Vec<HypothesisName>>,
    /// The keys that are not read.
    pub unread_keys: Vec<String>,
}

/// The keys of an isogeny between twists.
#[derive(Clone, Debug)]
pub struct SavedIsogeny {
    /// `isogeny.degree`.
    pub degree: Option<u64>,
    /// `isogeny.forward`.
    pub forward: Option<Vec<Fraction>>,
}
