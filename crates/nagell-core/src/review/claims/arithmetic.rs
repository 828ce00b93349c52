//! Claims on the fibres of a curve and on its group.

use nagell_elliptic::local::Valuation;
use nagell_poly::{BigInt, Fraction};

use super::Judged;
use super::judgement::Judgement;
use crate::derive::{Derivation, Failure};
use crate::fibration::{BadFibre, SingularFibres};
use crate::geometry::conditions::{Conditions, Filter};
use crate::geometry::{Problem, Refusal, is_homogeneous};
use crate::saved::StatedFibre;
use crate::solve::{Solutions, Wanted, solve};

/// What is claimed.
#[derive(Clone, Debug)]
pub enum Arithmetic {
    /// These are all singular fibres.
    Fibres(Vec<StatedFibre>),
    /// The torsion group is a product of cyclic groups of these orders.
    Torsion(Vec<u32>),
    /// A point is a solution.
    Section {
        /// Its coordinates, which solve the equations identically.
        point: Vec<Fraction>,
        /// The conditions that it meets.
        conditions: Box<Conditions>,
        /// Whether its coordinates have no denominator.
        integers: bool,
    },
    /// The rank is this.
    Rank(usize),
}

impl Arithmetic {
    pub(super) fn judge(&self, answer: &Derivation, over: Option<usize>) -> Judged {
        let verdict = match self {
            Arithmetic::Fibres(stated) => {
                SingularFibres::new(answer, over, false).map(|own| fibres(answer, &own, stated))
            }
            Arithmetic::Torsion(orders) => {
                solved(answer, over, false).map(|own| torsion(&own, orders))
            }
            Arithmetic::Rank(claimed) => solved(answer, over, true).map(|own| rank(&own, *claimed)),
            Arithmetic::Section {
                point,
                integers: true,
                ..
            } if point.iter().any(|c| c.as_poly().is_none()) => {
                Ok(Judgement::Impossible("it is not integral"))
            }
            Arithmetic::Section {
                point, conditions, ..
            } => section(answer, point, conditions),
        };
        verdict.or_else(|failure| match failure {
            Failure::Inapplicable(why) => Ok(Judgement::Instead(why.to_string())),
            Failure::Gp(why) => Ok(Judgement::Instead(format!("it is not proved: {why}"))),
            Failure::Refused(_) | Failure::Unsound(_) => Err("it could not be computed"),
        })
    }
}

/// The group of the model. That does not depend on which of its points are solutions.
fn solved(
    answer: &Derivation,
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
    Ok(solve(answer, wanted, &|_| ())?.1)
}

fn fibres(answer: &Derivation, own: &SingularFibres, stated: &[StatedFibre]) -> Judgement {
    let spelt = |BadFibre {
                     fibre, is_vertical, ..
                 }: &BadFibre| {
        let place = match &fibre.place {
            Valuation::Prime(p) => p.to_string(),
            Valuation::Polynomial(pi) => answer.problem.space.text(pi).infix(),
            Valuation::Infinity(_) => "infinity".into(),
        };
        let mark = if *is_vertical { " (vertical)" } else { "" };
        format!("{} at {place}{mark}", fibre.special.kodaira)
    };
    match (own.are(stated), &own.unfactored) {
        (true, None) => Judgement::Equal,
        (_, Some(rest)) => {
            Judgement::Instead(format!("it is not proved: {rest} could not be factored"))
        }
        (false, None) => Judgement::Instead(format!(
            "the fibres are [{}]",
            own.list.iter().map(spelt).collect::<Vec<_>>().join(", ")
        )),
    }
}

fn torsion(own: &Solutions, claimed: &[u32]) -> Judgement {
    // A group is known by how many of its elements each number kills.
    let killed = |orders: &[BigInt], n: &BigInt| {
        orders
            .iter()
            .map(|order| num_integer::Integer::gcd(order, n))
            .product::<BigInt>()
    };
    let claimed: Vec<BigInt> = claimed.iter().map(|&order| order.into()).collect();
    match &own.torsion {
        Some(orders)
            if orders
                .iter()
                .chain(&claimed)
                .all(|n| killed(orders, n) == killed(&claimed, n)) =>
        {
            Judgement::Equal
        }
        Some(orders) => Judgement::Instead(format!("the torsion is {orders:?}")),
        None => Judgement::Instead(
            "it is not proved: the torsion is not computed over this field".into(),
        ),
    }
}

fn rank(own: &Solutions, claimed: usize) -> Judgement {
    let lower = own.generators.len();
    let doubt = if claimed >= lower && own.upper_rank.is_none_or(|upper| claimed <= upper) {
        "it is not proved: "
    } else {
        ""
    };
    Judgement::Instead(match own.upper_rank {
        Some(upper) if upper == lower && claimed != lower => format!("the rank is {lower}"),
        Some(upper) if upper == lower && own.needs_riemann => {
            format!("{doubt}it needs the generalised Riemann hypothesis")
        }
        Some(upper) if upper == lower => return Judgement::Equal,
        Some(upper) => format!("{doubt}the rank is between {lower} and {upper}"),
        None => format!("{doubt}the rank is at least {lower}"),
    })
}

fn section(
    answer: &Derivation,
    point: &[Fraction],
    conditions: &Conditions,
) -> Result<Judgement, Failure> {
    let curve = answer.curve();
    let problem = Problem {
        conditions: conditions.clone(),
        denominators: Vec::new(),
        ..answer.problem.clone()
    };
    let filter = Filter::new(&problem, curve, false)
        .map_err(|why| Failure::Inapplicable(prose!["it is not proved: ", why]))?;
    let has_conditions = !conditions.given.is_empty() || !conditions.implied.is_empty();
    Ok(match curve.locate(point) {
        Ok(own) if has_conditions && !filter.passes(&filter.signs_at(&own)) => {
            Judgement::Impossible(
                "it does not meet the conditions, or needs the other sign of a root",
            )
        }
        Ok(own)
            if answer
                .problem
                .denominators
                .iter()
                .all(|poly| !curve.as_form(poly).at(&own).is_zero()) =>
        {
            Judgement::Equal
        }
        Ok(_) => Judgement::Impossible("a denominator of the input vanishes at it"),
        Err(Refusal::OffCurve(index, value)) => Judgement::Instead(format!(
            "equation {} evaluates to {} there",
            index + 1,
            answer.problem.space.fraction(&value)
        )),
        Err(_) => Judgement::Impossible("it is no point of the input's space"),
    })
}
