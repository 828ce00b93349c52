//! The steps of a proof about the solutions of one curve.

use nagell_arithmetic::evidence::{self as inner, Integer, Step};
use num_bigint::BigInt;

/// One step of the proof behind the verdict of `solve` or of `parametrise`. It is named after the theorem or the
/// method that gives it, as the key `by` of the JSON is.
///
/// ```
/// use nagell::{Completion, Evidence, Problem, Reason};
///
/// let found = Problem::new(["y^2 = -x^4 - 1"]).solve()?;
/// let is_real_obstruction = |step: &Evidence| matches!(step, Evidence::LocalObstruction { place: Completion::Real, .. });
/// assert!(found.evidence().iter().any(is_real_obstruction));
/// assert_eq!(found.reason(), Some(Reason::LocalObstruction));
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// The discriminant of the model has been factored.
    #[non_exhaustive]
    Factorisation {
        /// All primes that divide the discriminant.
        primes: Vec<BigInt>,
    },
    /// A number that the answer takes for a prime has passed the Baillie–PSW test, but is too large to be proved prime.
    #[non_exhaustive]
    BailliePsw {
        /// The probable prime.
        number: BigInt,
    },
    /// The roots of the division polynomials give the whole torsion group.
    #[non_exhaustive]
    DivisionPolynomials {
        /// The orders of the cyclic factors, the larger first.
        orders: Vec<u32>,
    },
    /// The generators over ℚ are independent, as their reductions modulo primes show.
    #[non_exhaustive]
    ReductionModuloPrimes {
        /// The lower bound on the rank, which is the number of generators.
        bound: usize,
    },
    /// The sections of a family are independent, because the determinant of Shioda's height pairing is not 0.
    #[non_exhaustive]
    HeightPairing {
        /// The lower bound on the rank, which is the number of generators.
        bound: usize,
    },
    /// The only generator has infinite order, because no order that the torsion group allows kills it.
    InfiniteOrder,
    /// A 2-descent bounds the rank over ℚ.
    #[non_exhaustive]
    TwoDescent {
        /// The upper bound on the rank.
        bound: usize,
        /// Whether the bound is proved without the generalised Riemann hypothesis.
        certified: bool,
    },
    /// A 2-descent on an isogenous curve bounds the rank over ℚ, with no hypothesis.
    #[non_exhaustive]
    IsogenousDescent {
        /// The upper bound on the rank.
        bound: usize,
        /// The coefficients a1, a2, a3, a4 and a6 of the isogenous curve.
        curve: Vec<BigInt>,
    },
    /// The L-function vanishes at 1 to the order 0 or 1, which is the rank by the theorems of Gross, Zagier and Kolyvagin.
    #[non_exhaustive]
    AnalyticRank {
        /// The rank.
        rank: usize,
    },
    /// The rank over ℚ(√d) is the sum of the ranks over ℚ of a curve and of its twist by d.
    #[non_exhaustive]
    QuadraticTwist {
        /// The number d.
        d: BigInt,
        /// The coefficients a1, a2, a3, a4 and a6 of the curve over ℚ.
        curve: Vec<BigInt>,
        /// A lower and an upper bound on the rank of that curve, and then on the rank of its twist.
        ranks: [[usize; 2]; 2],
        /// Whether the upper bounds are proved without the generalised Riemann hypothesis.
        certified: bool,
    },
    /// The formula of Shioda and Tate bounds the rank of a family.
    #[non_exhaustive]
    ShiodaTate {
        /// The upper bound on the rank.
        bound: usize,
    },
    /// The L-function of a family modulo a prime bounds its rank, by a theorem of Tate.
    #[non_exhaustive]
    LFunction {
        /// The upper bound on the rank.
        bound: usize,
        /// The prime.
        p: u64,
    },
    /// The sections of a family inject into one member (Gusić and Tadić), and a 2-descent bounds that member's rank.
    #[non_exhaustive]
    Specialisation {
        /// The upper bound on the rank.
        bound: usize,
        /// The value of the base.
        value: i64,
        /// The coefficients a1, a2, a3, a4 and a6 of the member.
        member: Vec<BigInt>,
    },
    /// The generators and the torsion give a subgroup that is saturated at some primes.
    #[non_exhaustive]
    Saturation {
        /// The primes.
        primes: Vec<u64>,
    },
    /// The index of the generators in their saturation is bounded, and no prime up to the bound divides it.
    #[non_exhaustive]
    IndexBound {
        /// The bound on the index.
        index: u64,
    },
    /// Shioda's formula for the determinant shows that some sections are saturated at every prime.
    #[non_exhaustive]
    ShiodaDeterminant {
        /// The determinant of the lattice that the sections, the torsion and the fibres span.
        determinant: BigInt,
    },
    /// The smooth model of the curve has no point over a completion of ℚ.
    #[non_exhaustive]
    LocalObstruction {
        /// The completion.
        place: Completion,
    },
    /// The curve is an n-covering of its Jacobian, and no combination of the generators and the torsion has a rational
    /// preimage.
    #[non_exhaustive]
    Covering {
        /// The n of the covering.
        n: u64,
    },
    /// All but finitely many rational points of the model give a solution.
    BirationalMap,
    /// The signs of the conditions were computed along the whole real curve.
    #[non_exhaustive]
    SignChanges {
        /// Where the arcs lie on which the conditions hold.
        arcs: Arcs,
    },
    /// One rational point lies inside an arc on which the conditions hold.
    InnerSolution,
    /// An affine curve of genus one has finitely many integer points, by Siegel's theorem.
    Siegel,
    /// The equations have no solution modulo a number, and so none in integers.
    #[non_exhaustive]
    Congruence {
        /// The modulus, which is a power of a prime.
        modulus: u64,
    },
    /// One variable is bounded on the real points that meet the conditions.
    #[non_exhaustive]
    BoundedCurve {
        /// The number of the variable, from 0.
        variable: usize,
        /// The least and the greatest integer that the variable can be.
        range: [BigInt; 2],
    },
    /// Elliptic logarithms bound the canonical height of the points at which one variable is an integer. The JSON holds the
    /// certificate.
    #[non_exhaustive]
    EllipticLogarithms {
        /// The number of the variable, from 0.
        variable: usize,
        /// The bound on the height.
        height: u64,
    },
    /// Runge's method: at each integer solution two functions are integers, and one of them is below its bound. The JSON
    /// holds the functions.
    #[non_exhaustive]
    Runge {
        /// The two bounds.
        bounds: [u64; 2],
    },
    /// The field is finite, and so is the set of solutions.
    FiniteField,
    /// The points of the model over a finite field were counted.
    #[non_exhaustive]
    PointCount {
        /// The number of points.
        order: BigInt,
    },
    /// The orders of points give the structure of the group over a finite field.
    #[non_exhaustive]
    PointOrders {
        /// The orders of the cyclic factors, the larger first.
        orders: Vec<BigInt>,
    },
    /// Over a finite field, the number of points of the model was corrected at the points where the map is not one to one.
    #[non_exhaustive]
    SpecialPoints {
        /// The number of solutions.
        count: BigInt,
    },
    /// The parametrisation satisfies the equations, and the inverse undoes it.
    Parametrisation,
    /// The curve is birational to a conic, one of whose smooth members has no point over a completion of ℚ.
    #[non_exhaustive]
    ObstructedMember {
        /// The value of each parameter.
        values: Vec<i64>,
        /// The completion.
        place: Completion,
    },
    /// Each of finitely many candidates was tried, and the listed solutions are the candidates that passed.
    #[non_exhaustive]
    Exhaustion {
        /// The candidates.
        among: Candidates,
        /// The number of listed solutions.
        count: usize,
    },
}

impl Evidence {
    pub(crate) fn of(own: Step) -> Self {
        match own {
            Step::Factorisation { primes } => Evidence::Factorisation {
                primes: Integer::values(&primes),
            },
            Step::Parametrisation => Evidence::Parametrisation,
            Step::ObstructedMember { values, place } => Evidence::ObstructedMember {
                values,
                place: Completion::of(place),
            },
            Step::BailliePsw { number } => Evidence::BailliePsw { number: number.0 },
            Step::DivisionPolynomials { orders } => Evidence::DivisionPolynomials { orders },
            Step::ReductionModuloPrimes { bound } => Evidence::ReductionModuloPrimes { bound },
            Step::HeightPairing { bound } => Evidence::HeightPairing { bound },
            Step::InfiniteOrder => Evidence::InfiniteOrder,
            Step::TwoDescent { bound, certified } => Evidence::TwoDescent { bound, certified },
            Step::IsogenousDescent { bound, curve } => Evidence::IsogenousDescent {
                bound,
                curve: Integer::values(&curve),
            },
            Step::AnalyticRank { rank } => Evidence::AnalyticRank { rank },
            Step::QuadraticTwist {
                d,
                curve,
                ranks,
                certified,
            } => Evidence::QuadraticTwist {
                d: d.0,
                curve: Integer::values(&curve),
                ranks,
                certified,
            },
            Step::IndexBound { index } => Evidence::IndexBound { index },
            Step::ShiodaDeterminant { determinant } => Evidence::ShiodaDeterminant {
                determinant: determinant.0,
            },
            Step::Congruence { modulus } => Evidence::Congruence { modulus },
            Step::BoundedCurve {
                variable, range, ..
            } => Evidence::BoundedCurve {
                variable,
                range: range.map(|end| end.0),
            },
            Step::EllipticLogarithms {
                variable, height, ..
            } => Evidence::EllipticLogarithms { variable, height },
            Step::Runge { functions } => Evidence::Runge {
                bounds: functions.map(|own| own.bound),
            },
            Step::ShiodaTate { bound } => Evidence::ShiodaTate { bound },
            Step::LFunction { bound, p } => Evidence::LFunction { bound, p },
            Step::Specialisation {
                bound,
                value,
                member,
            } => Evidence::Specialisation {
                bound,
                value,
                member: Integer::values(&member),
            },
            Step::Saturation { primes } => Evidence::Saturation { primes },
            Step::LocalObstruction { place } => Evidence::LocalObstruction {
                place: Completion::of(place),
            },
            Step::Covering { n } => Evidence::Covering { n },
            Step::BirationalMap => Evidence::BirationalMap,
            Step::SignChanges { arcs } => Evidence::SignChanges {
                arcs: Arcs::of(arcs),
            },
            Step::InnerSolution => Evidence::InnerSolution,
            Step::Siegel => Evidence::Siegel,
            Step::FiniteField => Evidence::FiniteField,
            Step::PointCount { order } => Evidence::PointCount { order: order.0 },
            Step::PointOrders { orders } => Evidence::PointOrders {
                orders: Integer::values(&orders),
            },
            Step::SpecialPoints { count } => Evidence::SpecialPoints { count: count.0 },
            Step::Exhaustion { among, count } => Evidence::Exhaustion {
                among: Candidates::of(among),
                count,
            },
        }
    }
}

/// Where the arcs of the real curve lie on which the conditions hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arcs {
    /// There is no such arc.
    Nowhere,
    /// All of them lie on the bounded real component of the model, which holds no generator and no torsion point.
    OnEmptyEgg,
    /// At least one of the arcs lies on a real component that has a rational point.
    OnComponentWithPoint,
}

impl Arcs {
    pub(crate) fn of(own: inner::Arcs) -> Self {
        match own {
            inner::Arcs::Nowhere => Arcs::Nowhere,
            inner::Arcs::OnEmptyEgg => Arcs::OnEmptyEgg,
            inner::Arcs::OnComponentWithPoint => Arcs::OnComponentWithPoint,
        }
    }
}

/// A finite set of candidates for solutions. Each set includes the singular and isolated points that have no rational
/// branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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

impl Candidates {
    pub(crate) fn of(own: inner::Candidates) -> Self {
        match own {
            inner::Candidates::SingularPoints => Candidates::SingularPoints,
            inner::Candidates::Torsion => Candidates::Torsion,
            inner::Candidates::EndsOfArcs => Candidates::EndsOfArcs,
            inner::Candidates::AllPoints => Candidates::AllPoints,
            inner::Candidates::ValuesOfVariable => Candidates::ValuesOfVariable,
            inner::Candidates::Combinations => Candidates::Combinations,
            inner::Candidates::ValuesOfFunctions => Candidates::ValuesOfFunctions,
        }
    }
}

/// A completion of ℚ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completion {
    /// The real numbers.
    Real,
    /// The p-adic numbers, for this prime.
    PAdic(BigInt),
}

impl Completion {
    pub(crate) fn of(own: inner::Completion) -> Self {
        match own {
            inner::Completion::Real => Completion::Real,
            inner::Completion::PAdic(p) => Completion::PAdic(p),
        }
    }
}
