//! The kinds of model, and the size by which two models compare.

use nagell_poly::{Poly, Space};

use crate::curve::Weierstrass;

/// Which kind of model to give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ModelKind {
    /// The shortest that can be found; y² = x(x+A)(x+B) if there is one.
    #[default]
    Auto,
    /// y² = x³ + a2·x² + a4·x + a6.
    Medium,
    /// y² = x³ + a4·x + a6.
    Short,
    /// The reduced minimal model.
    Minimal,
    /// The shortest that a longer search finds, whatever its shape.
    Shortest,
}

/// The model that the search settles on.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub model: Weierstrass,
    /// Its discriminant is the minimal one times this to the power 12.
    pub trade: i64,
    /// A and B, if the model is y² = x(x+A)(x+B).
    pub split: Option<[Poly; 2]>,
}

/// Coefficients with more terms are measured expanded: factoring every candidate would not pay.
pub(super) const MEASURED_FACTORED: usize = 150;

/// The characters in some coefficients, spelt flat.
pub(super) fn size(space: &Space, coefficients: &[Poly]) -> usize {
    let length = |a: &Poly| match a.len() {
        0 => 0,
        1..=MEASURED_FACTORED => space.plain_text(a).length(),
        _ => space.expanded(a).length(),
    };
    coefficients.iter().map(length).sum()
}
