//! Claims about the fibres of a curve and about its group.

use nagell_elliptic::group::CurvePoint;
use nagell_poly::{BigInt, Fraction};

use super::Judged;
use super::judgement::Judgement;
use super::points;
use super::rejection::{Falsity, Gap, Rejection};
use crate::derive::{Derivation, Failure};
use crate::fibration::SingularFibres;
use crate::geometry::conditions::{Conditions, Filter};
use crate::geometry::{Problem, Refusal, is_homogeneous};
use crate::saved::StatedFibre;
use crate::solve::{Solutions, Wanted, solve_from};

/// What is claimed.
#[derive(Clone, Debug)]
pub enum Arithmetic {
    /// These are all singular fibres.
    Fibres(Vec<StatedFibre>),
    /// The torsion group is a product of cyclic groups of these orders.
    Torsion(Vec<u32>),
    /// A given point solves the equations.
    Section {
        /// The point's coordinates, which must solve the equations identically in the parameters.
        point: Vec<Fraction>,
        /// Whether the coordinates must have no denominator.
        integers: bool,
    },
    /// The rank is exactly a number, or at least that number.
    Rank {
        /// The number.
        value: usize,
        /// Whether the rank may be greater.
        may_be_greater: bool,
        /// The points from which the search for generators starts.
        known: Vec<Vec<Fraction>>,
    },
    /// A point has this order, or infinite order if there is none.
    Order(Vec<Fraction>, Option<BigInt>),
    /// These points are independent.
    Independent(Vec<Vec<Fraction>>),
    /// These points are all solutions of the kind that is wanted.
    Solutions(Vec<Vec<Fraction>>, Wanted),
}

impl Arithmetic {
    pub(super) fn judge(&self, answer: &Derivation, over: Option<usize>) -> Judged {
        match self {
            Arithmetic::Fibres(stated) => fibres(SingularFibres::new(answer, over, false)?, stated),
            Arithmetic::Torsion(orders) => torsion(&solved(answer, &[], over, false)?, orders),
            Arithmetic::Rank {
                value,
                may_be_greater,
                known,
            } => {
                let own = solved(
                    answer,
                    &points::on_model(answer, known)?,
                    over,
                    !may_be_greater,
                )?;
                if *may_be_greater && own.evidence.lower_bound() >= *value {
                    Ok(Judgement::Equal)
                } else {
                    rank(&own, *value)
                }
            }
            Arithmetic::Section { point, integers } => {
                if *integers && point.iter().any(|c| c.as_poly().is_none()) {
                    return Err(Falsity::NotIntegral.into());
                }
                section(answer, point)
            }
            Arithmetic::Order(point, claimed) => points::order(answer, over, point, claimed),
            Arithmetic::Independent(claimed) => points::independent(answer, over, claimed),
            Arithmetic::Solutions(claimed, wanted) => {
                points::all_solutions(answer, Wanted { over, ..*wanted }, claimed)
            }
        }
    }
}

impl From<Failure> for Rejection {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Inapplicable(why) => Falsity::Inapplicable(why).into(),
            Failure::Gp(why) => Gap::Gp(why).into(),
            Failure::Refused(_) | Failure::Unsound(_) => Gap::NotComputed.into(),
        }
    }
}

/// Solves the curve for the group of its model. The group does not depend on the conditions, so they are dropped.
fn solved(
    answer: &Derivation,
    known: &[CurvePoint<Fraction>],
    over: Option<usize>,
    proves_rank: bool,
) -> Result<Solutions, Failure> {
    let mut answer = answer.clone();
    answer.problem.conditions = Conditions::default();
    answer.problem.denominators.retain(|poly| {
        answer.reduction.curve.is_affine || is_homogeneous(poly, &answer.reduction.curve.weights)
    });
    let wanted = Wanted {
        over,
        count: 1,
        proves_rank,
        ..Wanted::default()
    };
    Ok(solve_from(answer, known, wanted, &|_| ())?.1)
}

fn fibres(own: SingularFibres, stated: &[StatedFibre]) -> Judged {
    if let Some(rest) = own.unfactored {
        Err(Gap::Unfactored(rest).into())
    } else if own.are(stated) {
        Ok(Judgement::Equal)
    } else {
        Err(Falsity::OtherFibres(own.list).into())
    }
}

fn torsion(own: &Solutions, claimed: &[u32]) -> Judged {
    // A finite abelian group is determined by the number of its elements that each integer kills.
    let killed = |orders: &[BigInt], n: &BigInt| {
        orders
            .iter()
            .map(|order| num_integer::Integer::gcd(order, n))
            .product::<BigInt>()
    };
    let claimed: Vec<BigInt> = claimed.iter().map(|&order| order.into()).collect();
    let orders = own.evidence.torsion().ok_or(Gap::TorsionUnknown)?;
    let mut all_orders = orders.iter().chain(&claimed);
    if all_orders.all(|n| killed(&orders, n) == killed(&claimed, n)) {
        Ok(Judgement::Equal)
    } else {
        Err(Falsity::OtherTorsion(orders).into())
    }
}

fn rank(own: &Solutions, claimed: usize) -> Judged {
    let (lower, upper) = (own.evidence.lower_bound(), own.evidence.upper_rank());
    let needs_grh = own.evidence.bound_needs_grh();
    let is_above = upper.is_some_and(|upper| claimed > upper);
    if claimed < lower || (is_above && !needs_grh) {
        Err(Falsity::OtherRank(lower, upper.filter(|_| !needs_grh)).into())
    } else if !is_above && upper != Some(lower) {
        Err(Gap::OpenRank(lower, upper).into())
    } else if needs_grh {
        Err(Gap::NeedsGrh.into())
    } else {
        Ok(Judgement::Equal)
    }
}

fn section(answer: &Derivation, point: &[Fraction]) -> Judged {
    let (curve, conditions) = (answer.curve(), &answer.problem.conditions);
    let problem = Problem {
        denominators: Vec::new(),
        ..answer.problem.clone()
    };
    let filter = Filter::new(&problem, curve, false).map_err(Gap::Conditions)?;
    let own = curve.locate(point).map_err(|refusal| match refusal {
        Refusal::OffCurve(equation, value) => Falsity::NoSolution(equation, value),
        _ => Falsity::WrongSpace,
    })?;
    let has_conditions = !conditions.given.is_empty() || !conditions.implied.is_empty();
    let vanishes = |denominator| curve.as_form(denominator).at(&own).is_zero();
    if has_conditions && !filter.passes(&filter.signs_at(&own)) {
        Err(Falsity::BreaksConditions.into())
    } else if answer.problem.denominators.iter().any(vanishes) {
        Err(Falsity::DenominatorVanishes.into())
    } else {
        Ok(Judgement::Equal)
    }
}
