//! The steps of a proof about two curves.

use nagell_arithmetic::evidence::ComparisonStep;
use num_bigint::BigInt;

use crate::formula::Formula;

/// One step of the proof of how two curves are related. It is named after the theorem or the method that gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ComparisonEvidence {
    /// Two saved derivations hold the same formulas, up to their spelling.
    SameFormulas,
    /// The two curves have the same equations.
    SameEquations,
    /// A change of variables takes the first Weierstrass model to the second.
    ChangeOfVariables,
    /// A rational point is known on each curve.
    BasePoints,
    /// The models have the same j-invariant, and an isomorphism needs an extension of the field.
    #[non_exhaustive]
    TwistingField {
        /// The least degree of such an extension.
        degree: u64,
    },
    /// The j-invariants differ, so the curves are not isomorphic over any extension.
    JInvariants,
    /// Vélu's formulas give an isogeny.
    #[non_exhaustive]
    Velu {
        /// The degree of the isogeny.
        degree: u64,
    },
    /// Two curves with equally many points over a finite field are isogenous, by Tate's theorem.
    #[non_exhaustive]
    Tate {
        /// The number of points of each curve.
        order: BigInt,
    },
    /// The models have different numbers of points modulo a prime of good reduction.
    #[non_exhaustive]
    ReductionCounts {
        /// The prime.
        p: u64,
        /// The value of each parameter, and then of each generator, modulo the prime.
        at: Vec<u64>,
        /// The number of points of the first model, and of the second.
        counts: [u64; 2],
    },
    /// Over a finite field, just one of the models has a point of some prime order.
    #[non_exhaustive]
    TorsionPrime {
        /// The prime.
        prime: u64,
    },
    /// Just one of the j-invariants has a pole along an irreducible polynomial in the parameters.
    #[non_exhaustive]
    PoleOfJ {
        /// The polynomial.
        place: Formula,
    },
    /// Over a finite field, the second model has another number of points than the first.
    #[non_exhaustive]
    PointCount {
        /// The number of points of the first model.
        order: BigInt,
    },
    /// There is no isogeny whose degree is a product of 2, 3, 5 and 7, up to a bound.
    #[non_exhaustive]
    IsogenySearch {
        /// The bound on the degree.
        degree: u64,
    },
    /// The characteristic has passed the Baillie–PSW test, but is too large to be proved prime.
    #[non_exhaustive]
    BailliePsw {
        /// The probable prime.
        number: BigInt,
    },
}

impl ComparisonEvidence {
    pub(crate) fn of(own: ComparisonStep<nagell_poly::Formula>) -> Self {
        match own {
            ComparisonStep::SameFormulas => ComparisonEvidence::SameFormulas,
            ComparisonStep::SameEquations => ComparisonEvidence::SameEquations,
            ComparisonStep::ChangeOfVariables => ComparisonEvidence::ChangeOfVariables,
            ComparisonStep::BasePoints => ComparisonEvidence::BasePoints,
            ComparisonStep::TwistingField { degree } => {
                ComparisonEvidence::TwistingField { degree }
            }
            ComparisonStep::JInvariants => ComparisonEvidence::JInvariants,
            ComparisonStep::Velu { degree } => ComparisonEvidence::Velu { degree },
            ComparisonStep::Tate { order } => ComparisonEvidence::Tate { order: order.0 },
            ComparisonStep::ReductionCounts { p, at, counts } => {
                ComparisonEvidence::ReductionCounts { p, at, counts }
            }
            ComparisonStep::TorsionPrime { prime } => ComparisonEvidence::TorsionPrime { prime },
            ComparisonStep::PoleOfJ { place } => ComparisonEvidence::PoleOfJ {
                place: Formula::new(place),
            },
            ComparisonStep::PointCount { order } => {
                ComparisonEvidence::PointCount { order: order.0 }
            }
            ComparisonStep::IsogenySearch { degree } => {
                ComparisonEvidence::IsogenySearch { degree }
            }
            ComparisonStep::BailliePsw { number } => {
                ComparisonEvidence::BailliePsw { number: number.0 }
            }
        }
    }
}
