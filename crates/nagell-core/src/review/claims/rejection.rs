//! Why a claim is not confirmed: it is false, or it could not be proved. `nagell-report` puts each case into words.

use nagell_arithmetic::GpFailure;
use nagell_poly::{BigInt, Fraction};

use crate::fibration::BadFibre;
use crate::geometry::Refusal;
use crate::inapplicable::Inapplicable;

/// Why a claim is not confirmed.
#[derive(Clone, Debug)]
pub enum Rejection {
    /// The claim is false.
    False(Falsity),
    /// The claim may be true, but is not proved.
    Unproved(Gap),
}

/// How a claim is false, where no entry can be compared with a computed one.
#[derive(Clone, Debug)]
pub enum Falsity {
    /// The claim needs a problem, and its file has none.
    NoProblem,
    /// The step has no general formula.
    NoGeneralFormula,
    /// The step is not taken on this curve.
    StepNotTaken,
    /// The step chooses no value of the claimed name.
    NoSuchValue,
    /// The claimed value has the wrong number of entries.
    WrongLength,
    /// The point whose image is claimed is not on the curve.
    PointOffCurve,
    /// The point whose image is claimed is singular.
    SingularPoint,
    /// The claimed formulas all vanish at the point.
    NeedsSecondChart,
    /// The claimed model is not a Weierstrass equation.
    NotWeierstrass,
    /// The claimed model is not a curve of genus one.
    SingularModel,
    /// The claimed named form is not a curve of genus one.
    SingularForm,
    /// The claimed curve is a twist of the true curve.
    Twist,
    /// The claimed formulas are not homogeneous of one degree.
    NotHomogeneous,
    /// The claimed formulas vanish on the whole curve.
    VanishesOnCurve,
    /// The claimed solution has a denominator, and integers were asked for.
    NotIntegral,
    /// The claimed solution does not meet the conditions.
    BreaksConditions,
    /// A denominator of the input vanishes at the claimed solution.
    DenominatorVanishes,
    /// The claimed solution is no point of the input's space.
    WrongSpace,
    /// The equation with this number, from 0, has this value at the claimed solution.
    NoSolution(usize, Fraction),
    /// The singular fibres are these.
    OtherFibres(Vec<BadFibre>),
    /// The cyclic factors of the torsion group have these orders.
    OtherTorsion(Vec<BigInt>),
    /// The rank lies between these bounds, and the claimed rank does not.
    OtherRank(usize, Option<usize>),
    /// The point has this order, or infinite order if there is none.
    OtherOrder(Option<BigInt>),
    /// The points are not independent. They satisfy this relation, if one was found.
    Dependent(Option<Vec<BigInt>>),
    /// These coordinates are claimed as a solution, and are none.
    IsNoSolution(Vec<Fraction>),
    /// These coordinates are a solution that the claim lacks.
    FurtherSolution(Vec<Fraction>),
    /// There is this number of solutions, or infinitely many if there is no number.
    OtherCount(Option<BigInt>),
    /// The claimed map does not land on the claimed curve.
    MissesTarget,
    /// The claimed curve is reducible, so the map covers only a part of it.
    ReducibleTarget,
    /// The claimed map has this degree, which is 0 for a constant map.
    MapOfDegree(u64),
    /// The curve has nothing of the kind that is claimed.
    Inapplicable(Inapplicable),
}

/// What is missing from the proof of a claim.
#[derive(Clone, Debug)]
pub enum Gap {
    /// No base point is known, so there is no map and no step to compare with.
    NoBasePoint,
    /// The steps were abbreviated, because they are too large to write out.
    StepsTooLarge,
    /// The computation failed.
    NotComputed,
    /// gp failed.
    Gp(GpFailure),
    /// This divisor of the discriminant could not be factored.
    Unfactored(BigInt),
    /// The torsion is not computed over the field of the curve.
    TorsionUnknown,
    /// The upper bound on the rank decides the claim, but needs the generalised Riemann hypothesis.
    NeedsGrh,
    /// The rank is only known to lie between these bounds.
    OpenRank(usize, Option<usize>),
    /// The order of the point could not be decided.
    OrderUnknown,
    /// It could not be decided whether the points are independent.
    IndependenceUnknown,
    /// Each claimed solution is one, and no other was found, but there may be others.
    Incomplete,
    /// The values that the claim sets give no curve of genus one, for this reason.
    Member(Refusal),
    /// The conditions on a solution cannot be tested on this curve.
    Conditions(Inapplicable),
}

impl From<Falsity> for Rejection {
    fn from(falsity: Falsity) -> Self {
        Rejection::False(falsity)
    }
}

impl From<Gap> for Rejection {
    fn from(gap: Gap) -> Self {
        Rejection::Unproved(gap)
    }
}
