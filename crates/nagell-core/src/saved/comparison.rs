//! What `compare` wrote.

use nagell_poly::{Fraction, Poly};

use super::Saved;

/// The keys of a saved `compare`.
#[derive(Clone, Debug)]
pub struct SavedComparison {
    /// `first` and `second`, over one field.
    pub curves: [Saved; 2],
    /// `relation`.
    pub relation: String,
    /// `degree`.
    pub degree: Option<u64>,
    /// `by`.
    pub by: Option<Fraction>,
    /// `forward`.
    pub forward: Option<Vec<Fraction>>,
    /// `inverse`.
    pub inverse: Option<Vec<Fraction>>,
    /// `degree` and `forward` of `isogeny`.
    pub isogeny: Option<(Option<u64>, Option<Vec<Fraction>>)>,
    /// `same_j_when`.
    pub same_j_when: Option<Vec<Poly>>,
    /// The keys that are not read.
    pub other_keys: Vec<String>,
}
