//! Polynomials of which one must have a rational root, if a member's torsion is to contain a larger group.
//!
//! The unknown is the first coordinate. It is mostly the x of the new point of finite order.

use nagell_arithmetic::mazur::MazurGroup;
use nagell_elliptic::{Division, Torsion, Weierstrass};
use nagell_poly::{Fraction, Poly};

use super::chains::{Link, first_point, points_of_order, square_discriminant, trisection};

/// The greatest power of a prime that divides the exponent of a group.
fn power_in(group: MazurGroup, prime: u32) -> u32 {
    std::iter::successors(Some(1), |power| Some(power * prime))
        .take_while(|power| group.exponent.is_multiple_of(*power))
        .last()
        .unwrap_or(1)
}

/// Polynomials of which one has a rational root at each member whose torsion contains the goal. They speak of one prime,
/// at which the goal is larger than a group that the members are `known` to have.
pub(super) fn necessary(
    model: &Weierstrass,
    torsion: &Torsion,
    goal: MazurGroup,
    prime: u32,
    known: MazurGroup,
) -> Vec<Poly> {
    let (own, order, division) = (
        MazurGroup::of(torsion),
        power_in(goal, prime),
        Division::new(model),
    );
    let first_of = |links: Vec<Link>| vec![links[0].equation(model)];
    match (prime, order) {
        (2, _) if order <= power_in(known, 2) => first_of(vec![square_discriminant(model)]),
        (2, 4..) if own.has_second_factor => {
            let below = power_in(own, 2);
            let divided = |point| division.equation(&point, (order / below).into());
            points_of_order(model, torsion, below)
                .into_iter()
                .map(divided)
                .collect()
        }
        (2, 4..) => {
            vec![division.polynomial(order.into()) / division.polynomial((order / 2).into())]
        }
        (3, 9) if power_in(own, 3) == 3 => first_of(trisection(model, torsion)),
        _ => first_of(first_point(model, prime)),
    }
}

/// Irreducible polynomials of which one has a rational root at each member whose torsion contains a larger group, unless
/// they are too much work.
pub(crate) fn conditions(
    model: &Weierstrass,
    torsion: &Torsion,
    goal: MazurGroup,
) -> Option<Vec<Poly>> {
    super::detail(|| irreducible_conditions(model, torsion, goal))
}

fn irreducible_conditions(model: &Weierstrass, torsion: &Torsion, goal: MazurGroup) -> Vec<Poly> {
    let own = MazurGroup::of(torsion);
    let prime = [7, 5, 3]
        .into_iter()
        .find(|&prime| power_in(goal, prime) > power_in(own, prime))
        .unwrap_or(2);
    let mut all = Vec::new();
    for equation in necessary(model, torsion, goal, prime, own) {
        for (factor, _) in equation.factor_in(&[0]) {
            let is_abscissa = prime == 3 && power_in(own, 3) == 1
                || prime == 2 && power_in(goal, 2) > power_in(own, 2).max(2);
            if is_abscissa && factor.degree(0) <= 2 {
                all.extend(for_slope(model, &factor));
            } else {
                all.push(factor);
            }
        }
    }
    all.sort();
    all.dedup();
    all
}

/// The irreducible conditions that a root x of a polynomial belongs to a rational point. Their unknown is the
/// slope of the tangent at that point, on the model without xy and y, which gives shorter polynomials than y does.
fn for_slope(model: &Weierstrass, abscissa: &Poly) -> Vec<Poly> {
    let (ring, square) = (model.ring(), Division::new(model).square);
    let slope_squared =
        Fraction::new(&square.derivative(0).pow(2), &(&square * 16)).expect("the cubic is not 0");
    let in_x = |poly: &Poly| poly.at(&[ring.variable(1)]);
    let equation = ring.variable(0).pow(2) * in_x(slope_squared.denominator())
        - in_x(slope_squared.numerator());
    let factors = in_x(abscissa).resultant(&equation, 1).factor_in(&[0]);
    // A slope of 0 says nothing of y.
    if factors.iter().any(|(factor, _)| factor.degree(0) == 1) {
        let ordinate = Link::Ordinate.equation(model);
        return in_x(abscissa)
            .resultant(&ordinate, 1)
            .factor_in(&[0])
            .into_iter()
            .map(|(factor, _)| factor)
            .collect();
    }
    factors.into_iter().map(|(factor, _)| factor).collect()
}
