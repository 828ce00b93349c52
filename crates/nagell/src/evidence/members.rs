//! The steps of a proof about the special members of a family.

use nagell_arithmetic::evidence::CurveStep;

use super::Completion;

/// What is proved of one curve on which special members lie. It is named after the method that shows it, as the key
/// `by` of the JSON is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CurveEvidence {
    /// The curve is birational to a line.
    Parametrisation,
    /// The curve splits into conjugate curves, so it has no rational branch.
    ConjugateComponents,
    /// The curve has genus 0, and no branch over a completion of ℚ.
    #[non_exhaustive]
    LocalObstruction {
        /// The completion.
        place: Completion,
    },
    /// The curve has genus 1, and all of its points are known.
    Descent,
    /// The curve has genus 1, and a point of infinite order.
    InfiniteOrder,
    /// All points are known on the curve's quotient by a symmetry.
    #[non_exhaustive]
    Quotient {
        /// The order of the symmetry.
        order: u64,
    },
    /// The curve is y² = g·h for a quartic g, and all points are known on each possible twist δ·y² = g.
    #[non_exhaustive]
    TwistsOfQuartic {
        /// The number of those twists.
        count: usize,
    },
    /// The curve has finitely many points, by the theorem of Faltings.
    #[non_exhaustive]
    Faltings {
        /// A lower bound on the genus.
        genus: u64,
    },
}

impl CurveEvidence {
    pub(crate) fn of(own: CurveStep) -> Self {
        match own {
            CurveStep::Parametrisation => CurveEvidence::Parametrisation,
            CurveStep::ConjugateComponents => CurveEvidence::ConjugateComponents,
            CurveStep::LocalObstruction { place } => CurveEvidence::LocalObstruction {
                place: Completion::of(place),
            },
            CurveStep::Descent => CurveEvidence::Descent,
            CurveStep::InfiniteOrder => CurveEvidence::InfiniteOrder,
            CurveStep::Quotient { order } => CurveEvidence::Quotient { order },
            CurveStep::TwistsOfQuartic { count } => CurveEvidence::TwistsOfQuartic { count },
            CurveStep::Faltings { genus } => CurveEvidence::Faltings { genus },
        }
    }
}
