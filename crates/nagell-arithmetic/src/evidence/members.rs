//! The steps of a proof about the special members of a family. Each speaks of one plane curve over ℚ, on which some of
//! those members lie. As in [`super::Step`], the names here are those of a saved result.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::numbers::Completion;
use super::steps::Claim;

/// What is known of the rational branches of an irreducible plane curve, named after the method that shows it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "by", rename_all = "kebab-case")]
pub enum CurveStep {
    /// The curve has genus 0 and a rational branch, so it is birational to a line.
    Parametrisation,
    /// The curve splits into conjugate curves over an extension of ℚ, so it has no rational branch.
    ConjugateComponents,
    /// The curve has genus 0, and no branch over a completion of ℚ.
    LocalObstruction {
        /// The completion.
        place: Completion,
    },
    /// The curve has genus 1, and `solve` lists all of its points, without any hypothesis.
    Descent,
    /// The curve has genus 1, and a point of infinite order.
    InfiniteOrder,
    /// The curve maps onto its quotient by a symmetry, and all points of the quotient are known.
    Quotient {
        /// The order of the symmetry.
        order: u64,
    },
    /// The curve is y² = g·h for a quartic g. Each of its points lies over one of finitely many curves δ·y² = g, and
    /// all points of those curves are known.
    TwistsOfQuartic {
        /// The number of δ that no completion of ℚ rules out.
        count: usize,
    },
    /// The curve has finitely many points, by the theorem of Faltings.
    Faltings {
        /// A lower bound on the genus, which is 2 or more.
        genus: u64,
    },
}

impl CurveStep {
    /// What this step says.
    pub fn claim(&self) -> Claim {
        match self {
            CurveStep::Parametrisation => Claim::Rational,
            CurveStep::ConjugateComponents | CurveStep::LocalObstruction { .. } => Claim::NoPoint,
            CurveStep::Descent | CurveStep::Quotient { .. } | CurveStep::TwistsOfQuartic { .. } => {
                Claim::PointsKnown
            }
            CurveStep::InfiniteOrder => Claim::InfinitelyMany,
            CurveStep::Faltings { .. } => Claim::FinitelyMany,
        }
    }
}
