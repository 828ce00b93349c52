//! The argument behind a verdict, and what the verdict rests on.

use nagell_arithmetic::{evidence, verdict};
use num_bigint::BigInt;

/// The argument that gives a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The field is finite, and every solution is listed.
    AllPointsTried,
    /// The curve has no point over some completion of ℚ.
    LocalObstruction,
    /// The conditions hold on no arc of the real curve, so only the ends of arcs can be solutions.
    NoArc,
    /// The rank is 0, so every solution comes from a point of finite order.
    RankZero,
    /// The Jacobian's points are known modulo n, and no class has a rational preimage under the n-covering.
    NoClassLifts,
    /// The conditions hold only on the bounded real component of the model, which has no rational point.
    EmptyEgg,
    /// The field is finite, but not every solution is listed.
    FiniteField,
    /// Siegel's theorem on integer points.
    Siegel,
    /// The model has a point of infinite order, and almost every point gives a solution.
    InfiniteOrder,
    /// The rational points are dense in a real component that holds an arc on which the conditions hold.
    DenseComponent,
    /// The rational points are dense around one solution that lies inside an arc on which the conditions hold.
    InnerSolution,
    /// The curve is birational to a line over an infinite field.
    Parametrisation,
    /// The equations have no solution modulo some number, and so none in integers.
    Congruence,
    /// One variable is bounded, and each of its integer values was tried.
    BoundedCurve,
    /// By Runge's method, each integer solution makes one of two functions a small integer, and each such value was tried.
    Runge,
    /// The whole group is known, elliptic logarithms bound the height of an integer solution, and each point up to that
    /// height was tried.
    EllipticLogarithms,
}

impl Reason {
    pub(crate) fn of(own: verdict::Reason) -> Self {
        match own {
            verdict::Reason::AllPointsTried => Reason::AllPointsTried,
            verdict::Reason::LocalObstruction => Reason::LocalObstruction,
            verdict::Reason::NoArc => Reason::NoArc,
            verdict::Reason::RankZero => Reason::RankZero,
            verdict::Reason::NoClassLifts => Reason::NoClassLifts,
            verdict::Reason::EmptyEgg => Reason::EmptyEgg,
            verdict::Reason::FiniteField => Reason::FiniteField,
            verdict::Reason::Parametrisation => Reason::Parametrisation,
            verdict::Reason::Siegel => Reason::Siegel,
            verdict::Reason::InfiniteOrder => Reason::InfiniteOrder,
            verdict::Reason::DenseComponent => Reason::DenseComponent,
            verdict::Reason::InnerSolution => Reason::InnerSolution,
            verdict::Reason::Congruence => Reason::Congruence,
            verdict::Reason::BoundedCurve => Reason::BoundedCurve,
            verdict::Reason::Runge => Reason::Runge,
            verdict::Reason::EllipticLogarithms => Reason::EllipticLogarithms,
        }
    }
}

/// Something unproved that a result rests on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hypothesis {
    /// The generalised Riemann hypothesis, for the class group of the cubic field of a 2-descent.
    Grh,
    /// This number, which has passed the Baillie–PSW test, is a prime.
    ProbablePrime(BigInt),
}

impl Hypothesis {
    pub(crate) fn all(hypotheses: Vec<evidence::Hypothesis>) -> Vec<Self> {
        let mirrored = |own| match own {
            evidence::Hypothesis::Grh => Hypothesis::Grh,
            evidence::Hypothesis::ProbablePrime(number) => Hypothesis::ProbablePrime(number),
        };
        hypotheses.into_iter().map(mirrored).collect()
    }
}

/// How far a search went. A limit proves nothing of what lies beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// A larger prime may divide the index of the generators.
    #[non_exhaustive]
    Saturation {
        /// The generators are saturated at the primes below this bound.
        below: u32,
    },
    /// The listed solutions are the smallest among the combinations of the generators up to a canonical height.
    #[non_exhaustive]
    Combinations {
        /// The height.
        height: u64,
    },
    /// The list holds every integer solution among the combinations of the generators up to a canonical height.
    #[non_exhaustive]
    IntegerSearch {
        /// The height.
        height: u64,
        /// That height covers each combination whose coordinates have at most this many digits; 0 if no such bound is
        /// proved.
        digits: u32,
    },
    /// Only sections with small coordinates on the user's curve were looked for.
    SmallSections,
    /// Sections with small coordinates were looked for, and a sieve looked for the sections of low degree.
    #[non_exhaustive]
    SectionSieve {
        /// The sieved sections meet the zero section at most this many times.
        poles: u64,
        /// The x-coordinate of a sieved section has at most this degree in the base.
        degree: u64,
    },
    /// The solutions are those of a bounded search, and multiples of one point.
    PointSearch,
}

impl Limit {
    pub(crate) fn of(own: evidence::Limit) -> Self {
        match own {
            evidence::Limit::Saturation { below } => Limit::Saturation { below },
            evidence::Limit::Combinations { height } => Limit::Combinations { height },
            evidence::Limit::IntegerSearch { height, digits } => {
                Limit::IntegerSearch { height, digits }
            }
            evidence::Limit::SmallSections => Limit::SmallSections,
            evidence::Limit::SectionSieve { poles, degree } => {
                Limit::SectionSieve { poles, degree }
            }
            evidence::Limit::PointSearch => Limit::PointSearch,
        }
    }
}
