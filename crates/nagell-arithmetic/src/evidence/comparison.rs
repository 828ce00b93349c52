//! The steps of a proof about two curves. As in [`super::Step`], the names here are those of a saved result.

use std::convert::Infallible;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Hypothesis;
use super::numbers::Integer;
use super::steps::Claim;

/// One step of a proof of how two curves are related. `P` stands for a polynomial in the parameters: it is a polynomial
/// while the curves are compared, and a string in a saved result.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "by", rename_all = "kebab-case")]
pub enum ComparisonStep<P> {
    /// Two saved derivations hold the same formulas, up to their spelling.
    SameFormulas,
    /// The two curves have the same equations.
    SameEquations,
    /// A change of variables takes the first Weierstrass model to the second.
    ChangeOfVariables,
    /// A rational point is known on each curve.
    BasePoints,
    /// The models have the same j-invariant, and an isomorphism needs an extension of the field.
    TwistingField {
        /// The least degree of such an extension.
        degree: u64,
    },
    /// The j-invariants differ, so the curves are not isomorphic over any extension.
    JInvariants,
    /// Vélu's formulas give an isogeny.
    Velu {
        /// The degree of the isogeny.
        degree: u64,
    },
    /// Two curves with equally many points over a finite field are isogenous, by Tate's theorem.
    Tate {
        /// The number of points of each.
        order: Integer,
    },
    /// The models have different numbers of points modulo a prime of good reduction.
    ReductionCounts {
        /// The prime.
        p: u64,
        /// The value of each parameter, and then of each generator, modulo the prime.
        at: Vec<u64>,
        /// The number of points of the first model, and of the second.
        counts: [u64; 2],
    },
    /// Over a finite field, just one of the models has a point of some prime order.
    TorsionPrime {
        /// The prime.
        prime: u64,
    },
    /// Just one of the j-invariants has a pole along an irreducible polynomial in the parameters.
    PoleOfJ {
        /// The polynomial.
        place: P,
    },
    /// Over a finite field, the second model has another number of points than the first.
    PointCount {
        /// The number of points of the first model.
        order: Integer,
    },
    /// There is no isogeny whose degree is a product of 2, 3, 5 and 7, up to a bound.
    IsogenySearch {
        /// The bound on the degree.
        degree: u64,
    },
    /// The characteristic has passed the Baillie–PSW test, but is too large to be proved prime.
    BailliePsw {
        /// The probable prime.
        number: Integer,
    },
}

impl<P> ComparisonStep<P> {
    /// What this step says.
    pub fn claim(&self) -> Claim {
        use ComparisonStep::*;
        match self {
            SameFormulas => Claim::Equal,
            SameEquations | ChangeOfVariables => Claim::Isomorphic,
            BasePoints => Claim::HavePoints,
            TwistingField { .. } => Claim::Twists,
            JInvariants => Claim::DifferentJ,
            Velu { .. } | Tate { .. } => Claim::Isogenous,
            ReductionCounts { .. } | TorsionPrime { .. } | PoleOfJ { .. } | PointCount { .. } => {
                Claim::NotIsogenous
            }
            IsogenySearch { .. } => Claim::NoSmallIsogeny,
            BailliePsw { .. } => Claim::ProbablePrime,
        }
    }

    /// Everything unproved that some steps rest on.
    pub fn hypotheses(steps: &[Self]) -> Vec<Hypothesis> {
        let of_step = |step: &Self| match step {
            ComparisonStep::BailliePsw { number } => {
                Some(Hypothesis::ProbablePrime(number.0.clone()))
            }
            _ => None,
        };
        steps.iter().filter_map(of_step).collect()
    }

    /// The same step, with its polynomial converted to another type.
    pub fn map<Q>(self, convert: impl FnOnce(P) -> Q) -> ComparisonStep<Q> {
        let Ok(step) = self.try_map(|place| Ok::<Q, Infallible>(convert(place)));
        step
    }

    /// The same step, with its polynomial converted to another type by a conversion that may fail.
    pub fn try_map<Q, E>(
        self,
        convert: impl FnOnce(P) -> Result<Q, E>,
    ) -> Result<ComparisonStep<Q>, E> {
        use ComparisonStep::*;
        Ok(match self {
            PoleOfJ { place } => PoleOfJ {
                place: convert(place)?,
            },
            SameFormulas => SameFormulas,
            SameEquations => SameEquations,
            ChangeOfVariables => ChangeOfVariables,
            BasePoints => BasePoints,
            TwistingField { degree } => TwistingField { degree },
            JInvariants => JInvariants,
            Velu { degree } => Velu { degree },
            Tate { order } => Tate { order },
            ReductionCounts { p, at, counts } => ReductionCounts { p, at, counts },
            TorsionPrime { prime } => TorsionPrime { prime },
            PointCount { order } => PointCount { order },
            IsogenySearch { degree } => IsogenySearch { degree },
            BailliePsw { number } => BailliePsw { number },
        })
    }
}
