//! The kinds of model, and the size by which two models compare.

use nagell_poly::{Poly, Space};

use crate::curve::Weierstrass;

/// Which kind of model to give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ModelKind {
    /// The shortest model that can be found. The form y² = x(x+A)(x+B) is preferred if the curve has it.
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
    /// The scale that is given up for a shorter equation: the model's discriminant is the minimal discriminant times
    /// this number to the power 12.
    pub trade: i64,
    /// A and B, if the model is y² = x(x+A)(x+B).
    pub split: Option<[Poly; 2]>,
}

/// A coefficient with more terms than this is measured in expanded form, since factoring every candidate would cost too
/// much.
pub(super) const MEASURED_FACTORED: usize = 150;

/// The number of characters in some coefficients, when each is written in factored form without nesting.
pub(super) fn size(space: &Space, coefficients: &[Poly]) -> usize {
    let length = |a: &Poly| match a.len() {
        0 => 0,
        1..=MEASURED_FACTORED => space.plain_text(a).length(),
        _ => space.expanded(a).length(),
    };
    coefficients.iter().map(length).sum()
}
