//! The steps of a proof about the solutions of one curve.
//!
//! A saved result holds these types as they stand: the name of a variant is the step's `by`, and its fields are the
//! step's further keys. So a released name must never change. `docs/verdicts.md` gives the theorem behind each step.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::certificates::{IntegralFunction, Round};
use super::numbers::{Completion, Integer};

/// One step of a proof about the solutions of a curve. It is named after the theorem or the method that gives it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "by", rename_all = "kebab-case")]
pub enum Step {
    /// The discriminant of the model has been factored.
    Factorisation {
        /// All primes that divide the discriminant.
        primes: Vec<Integer>,
    },
    /// A number that the answer takes for a prime has passed the Baillie–PSW test, but is too large to be proved prime.
    BailliePsw {
        /// The probable prime.
        number: Integer,
    },
    /// The roots of the division polynomials give the whole torsion group.
    DivisionPolynomials {
        /// The orders of the cyclic factors, the larger first.
        orders: Vec<u32>,
    },
    /// The generators are independent, as their reductions modulo primes show.
    ReductionModuloPrimes {
        /// The lower bound on the rank, which is the number of generators.
        bound: usize,
    },
    /// The sections of a family are independent, because the determinant of Shioda's height pairing is not 0.
    HeightPairing {
        /// The lower bound on the rank, which is the number of generators.
        bound: usize,
    },
    /// The only generator has infinite order, because no order that the torsion group allows kills it.
    InfiniteOrder,
    /// A 2-descent bounds the rank over ℚ.
    TwoDescent {
        /// The upper bound on the rank.
        bound: usize,
        /// Whether the bound is proved without the generalised Riemann hypothesis.
        certified: bool,
    },
    /// A 2-descent on an isogenous curve bounds the rank over ℚ. That curve has a point of order 2, so the bound needs no
    /// hypothesis.
    IsogenousDescent {
        /// The upper bound on the rank.
        bound: usize,
        /// The coefficients a1, a2, a3, a4 and a6 of the isogenous curve.
        curve: Vec<Integer>,
    },
    /// The L-function of a curve over ℚ vanishes at 1 to the order 0 or 1. By the theorems of Gross, Zagier and Kolyvagin,
    /// that order is the rank.
    AnalyticRank {
        /// The rank.
        rank: usize,
    },
    /// Over the field ℚ(√d) the model is a curve that is defined over ℚ. Its rank there is the sum of the ranks over ℚ of
    /// that curve and of its twist by d.
    QuadraticTwist {
        /// The number d.
        d: Integer,
        /// The coefficients a1, a2, a3, a4 and a6 of the curve over ℚ.
        curve: Vec<Integer>,
        /// A lower and an upper bound on the rank of that curve, and then on the rank of its twist.
        ranks: [[usize; 2]; 2],
        /// Whether the upper bounds are proved without the generalised Riemann hypothesis.
        certified: bool,
    },
    /// The formula of Shioda and Tate bounds the rank of a family.
    ShiodaTate {
        /// The upper bound on the rank.
        bound: usize,
    },
    /// The L-function of a family modulo a prime bounds its rank, by a theorem of Tate.
    LFunction {
        /// The upper bound on the rank.
        bound: usize,
        /// The prime.
        p: u64,
    },
    /// The sections of a family inject into one member (Gusić and Tadić), and a 2-descent bounds that member's rank.
    Specialisation {
        /// The upper bound on the rank.
        bound: usize,
        /// The value of the base.
        value: i64,
        /// The coefficients a1, a2, a3, a4 and a6 of the member.
        member: Vec<Integer>,
    },
    /// The generators and the torsion give a subgroup that is saturated at some primes.
    Saturation {
        /// The primes.
        primes: Vec<u64>,
    },
    /// A lower bound on the canonical height bounds the index of the generators in their saturation, and no prime up to that
    /// bound divides the index.
    IndexBound {
        /// The bound on the index.
        index: u64,
    },
    /// The square of the index of some sections in their saturation divides a determinant, by Shioda's formula, and no
    /// prime whose square divides the determinant divides the index.
    ShiodaDeterminant {
        /// The determinant of the lattice that the sections, the torsion and the fibres span.
        determinant: Integer,
    },
    /// The smooth model of the curve has no point over a completion of ℚ.
    LocalObstruction {
        /// The completion.
        place: Completion,
    },
    /// The curve is an n-covering of its Jacobian, and no combination of the generators and the torsion has a rational
    /// preimage.
    Covering {
        /// The n of the covering.
        n: u64,
    },
    /// All but finitely many rational points of the model give a solution.
    BirationalMap,
    /// The signs of the conditions were computed along the whole real curve.
    SignChanges {
        /// Where the arcs lie on which the conditions hold.
        arcs: Arcs,
    },
    /// One rational point lies inside an arc on which the conditions hold.
    InnerSolution,
    /// An affine curve of genus one has finitely many integer points, by Siegel's theorem.
    Siegel,
    /// The equations have no solution modulo a number, and so none in integers.
    Congruence {
        /// The modulus, which is a power of a prime.
        modulus: u64,
    },
    /// One variable is bounded on the real points that meet the conditions.
    BoundedCurve {
        /// The number of the variable, from 0.
        variable: usize,
        /// The number of a second variable. The curve was projected to the plane of the two.
        other: usize,
        /// The least and the greatest integer that the variable can be.
        range: [Integer; 2],
    },
    /// David's bound on linear forms in elliptic logarithms, lowered by lattice reduction, bounds the canonical height of
    /// each combination of the generators and the torsion at which one variable is an integer.
    EllipticLogarithms {
        /// The number of the variable, from 0.
        variable: usize,
        /// The first bound on the height is 2 to this power. This is 0 if the variable has no real pole, and so needs no reduction.
        start: u64,
        /// The lattice reductions, each of which lowers the bound.
        rounds: Vec<Round>,
        /// The last bound on the height.
        height: u64,
    },
    /// Runge's method: at each integer solution two functions are integers, and at least one of them is small.
    Runge {
        /// The two functions, each with its bound.
        functions: [IntegralFunction; 2],
    },
    /// The field is finite, and so is the set of solutions.
    FiniteField,
    /// The points of the model over a finite field were counted.
    PointCount {
        /// The number of points.
        order: Integer,
    },
    /// The orders of points give the structure of the group over a finite field.
    PointOrders {
        /// The orders of the cyclic factors, the larger first.
        orders: Vec<Integer>,
    },
    /// Over a finite field, the number of points of the model was corrected at the points where the map is not one to one.
    SpecialPoints {
        /// The number of solutions.
        count: Integer,
    },
    /// The parametrisation satisfies the equations, and the inverse undoes it. So the curve is birational to a line.
    Parametrisation,
    /// The curve is birational to a conic, which is smooth at some values of the parameters and has no point over a
    /// completion of ℚ there. A point of the family would give a point of that member.
    ObstructedMember {
        /// The value of each parameter.
        values: Vec<i64>,
        /// The completion.
        place: Completion,
    },
    /// Each of finitely many candidates was tried, and the listed solutions are the candidates that passed.
    Exhaustion {
        /// The candidates.
        among: Candidates,
        /// The number of listed solutions.
        count: usize,
    },
}

/// Where the arcs of the real curve lie on which the conditions hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Arcs {
    /// There is no such arc.
    Nowhere,
    /// All of them lie on the bounded real component of the model, which holds no generator and no torsion point.
    OnEmptyEgg,
    /// At least one of the arcs lies on a real component that has a rational point.
    OnComponentWithPoint,
}

/// A finite set of candidates for solutions. Each set includes the singular and isolated points that have no rational
/// branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Candidates {
    /// Only the singular and isolated points.
    SingularPoints,
    /// The points of finite order.
    Torsion,
    /// The rational points at which a condition may change its sign.
    EndsOfArcs,
    /// All points over a finite field.
    AllPoints,
    /// The points at which a bounded variable is an integer.
    ValuesOfVariable,
    /// The combinations of the generators and the torsion up to the bound on the height.
    Combinations,
    /// The points at which one of the two functions of Runge's method is an integer below its bound.
    ValuesOfFunctions,
}

/// What a step says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Claim {
    /// The step lists the primes of the discriminant.
    BadPrimes,
    /// The step's number is a probable prime.
    ProbablePrime,
    /// The step gives the whole torsion group.
    Torsion,
    /// The step gives a lower bound on the rank.
    RankAtLeast,
    /// The step gives an upper bound on the rank.
    RankAtMost,
    /// The step gives a lower and an upper bound on the rank.
    Rank,
    /// The generators are saturated at the step's primes.
    Saturated,
    /// The generators are saturated at every prime.
    SaturatedEverywhere,
    /// The equations have no solution in integers.
    NoIntegerPoint,
    /// The step bounds the integer solutions.
    Bounded,
    /// The curve has no point over the step's completion of ℚ.
    NoLocalPoint,
    /// No known point of the Jacobian comes from a rational point of the curve.
    NoClassLifts,
    /// All but finitely many rational points are solutions.
    AlmostAllPointsSolve,
    /// The step says where on the real curve the conditions hold.
    Arcs,
    /// There are finitely many solutions.
    FinitelyMany,
    /// The step gives the number of points of the model.
    Order,
    /// The step gives the number of solutions.
    SolutionCount,
    /// Every solution among some candidates is listed.
    Listed,
    /// Two saved results say the same.
    Equal,
    /// Two curves, or their Jacobians, are isomorphic.
    Isomorphic,
    /// Each of two curves has a rational point, and so is its own Jacobian.
    HavePoints,
    /// Two Jacobians have the same j-invariant, but are not isomorphic.
    Twists,
    /// Two j-invariants differ.
    DifferentJ,
    /// Two Jacobians are isogenous.
    Isogenous,
    /// Two Jacobians are not isogenous.
    NotIsogenous,
    /// Two Jacobians have no isogeny of a small degree.
    NoSmallIsogeny,
    /// The curve is birational to a line.
    Rational,
    /// The curve has no rational branch.
    NoPoint,
    /// The curve has finitely many rational points, and all of them are known.
    PointsKnown,
    /// The curve has infinitely many rational points.
    InfinitelyMany,
}

impl Step {
    /// What this step says.
    pub fn claim(&self) -> Claim {
        match self {
            Step::Factorisation { .. } => Claim::BadPrimes,
            Step::BailliePsw { .. } => Claim::ProbablePrime,
            Step::DivisionPolynomials { .. } | Step::PointOrders { .. } => Claim::Torsion,
            Step::ReductionModuloPrimes { .. }
            | Step::HeightPairing { .. }
            | Step::InfiniteOrder => Claim::RankAtLeast,
            Step::TwoDescent { .. }
            | Step::IsogenousDescent { .. }
            | Step::ShiodaTate { .. }
            | Step::LFunction { .. }
            | Step::Specialisation { .. } => Claim::RankAtMost,
            Step::AnalyticRank { .. } | Step::QuadraticTwist { .. } => Claim::Rank,
            Step::Saturation { .. } => Claim::Saturated,
            Step::IndexBound { .. } | Step::ShiodaDeterminant { .. } => Claim::SaturatedEverywhere,
            Step::Congruence { .. } => Claim::NoIntegerPoint,
            Step::BoundedCurve { .. } | Step::EllipticLogarithms { .. } | Step::Runge { .. } => {
                Claim::Bounded
            }
            Step::LocalObstruction { .. } => Claim::NoLocalPoint,
            Step::Covering { .. } => Claim::NoClassLifts,
            Step::BirationalMap => Claim::AlmostAllPointsSolve,
            Step::SignChanges { .. } | Step::InnerSolution => Claim::Arcs,
            Step::Siegel | Step::FiniteField => Claim::FinitelyMany,
            Step::PointCount { .. } => Claim::Order,
            Step::SpecialPoints { .. } => Claim::SolutionCount,
            Step::Exhaustion { .. } => Claim::Listed,
            Step::Parametrisation => Claim::Rational,
            Step::ObstructedMember { .. } => Claim::NoPoint,
        }
    }
}

/// How far a search went. A limit proves nothing of what lies beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "of", rename_all = "kebab-case")]
pub enum Limit {
    /// A larger prime may divide the index of the generators.
    Saturation {
        /// The generators are saturated at the primes below this bound.
        below: u32,
    },
    /// The listed solutions are the smallest among the combinations of the generators up to a canonical height.
    Combinations {
        /// The height.
        height: u64,
    },
    /// The list holds every integer solution among the combinations of the generators up to a canonical height.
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
    SectionSieve {
        /// The sieved sections meet the zero section at most this many times.
        poles: u64,
        /// The x-coordinate of a sieved section has at most this degree in the base.
        degree: u64,
    },
    /// The solutions are those of a bounded search, and multiples of the generators.
    PointSearch,
}
