//! The equations that a curve must solve in order to gain torsion at one prime.
//!
//! A gain is a chain of equations, each in one new unknown. The chain goes through the smallest covers, since a small
//! cover may have only finitely many points where the last cover has a high genus. At a smooth member every equation
//! has distinct roots. So that member lies under a rational branch of each curve of the chain, and no singular point
//! needs a test of its own. The curves X₀(5) and X₀(7) ramify over j = 0 and j = 1728, but have no rational point there.

use nagell_arithmetic::mazur::MazurGroup;
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::{Division, Torsion, Weierstrass};
use nagell_poly::{Fraction, Poly};

/// One equation of a chain. Its unknown is the first coordinate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Link {
    /// The unknown is a root of this polynomial.
    Root(Poly),
    /// The unknown is the x of a point whose n-th multiple is `target`. Only the factors up to a degree are needed.
    Division {
        target: CurvePoint<Fraction>,
        n: u64,
        highest_degree: u64,
    },
    /// The unknown is 2y + a₁x + a₃, at the x that the previous link gave.
    Ordinate,
}

/// The equations for one way of gaining torsion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Chain {
    pub links: Vec<Link>,
    /// The torsion of a curve that solves them contains this group.
    pub gives: MazurGroup,
}

impl Link {
    fn division(target: CurvePoint<Fraction>, n: u64, highest_degree: u64) -> Link {
        Link::Division {
            target,
            n,
            highest_degree,
        }
    }

    /// The link that asks for an n-th root of a scalar.
    fn radical(n: u64, radicand: &Fraction) -> Link {
        let unknown = radicand.ring().variable(0);
        Link::Root(unknown.pow(n) * radicand.denominator() - radicand.numerator())
    }

    /// The link's equation on a model. The second coordinate stands for the unknown of the previous link.
    pub fn equation(&self, model: &Weierstrass) -> Poly {
        let (ring, division) = (model.ring(), Division::new(model));
        match self {
            Link::Root(equation) => equation.clone(),
            Link::Division { target, n, .. } => division.equation(target, *n),
            Link::Ordinate => ring.variable(0).pow(2) - division.square.at(&[ring.variable(1)]),
        }
    }

    /// The irreducible factors of the link's equation that are needed, once the earlier links are solved.
    pub fn needed_factors(&self, equation: &Poly) -> Vec<Poly> {
        let highest = match self {
            Link::Division { highest_degree, .. } => *highest_degree,
            _ => u64::MAX,
        };
        equation.factors_up_to(0, highest)
    }
}

/// The points of a torsion group that have exactly this order.
pub(super) fn points_of_order(
    model: &Weierstrass,
    torsion: &Torsion,
    order: u32,
) -> Vec<CurvePoint<Fraction>> {
    let group = model.group();
    let has_order = |point: &&CurvePoint<Fraction>| group.order_up_to(point, order) == Some(order);
    torsion.points.iter().filter(has_order).cloned().collect()
}

/// Every way in which a member can take the next step at a prime towards a goal.
pub(super) fn chains(
    model: &Weierstrass,
    torsion: &Torsion,
    prime: u32,
    goal: MazurGroup,
) -> Vec<Chain> {
    let own = MazurGroup::of(torsion);
    let with_longer_cycle = MazurGroup {
        exponent: own.exponent * prime,
        ..own
    };
    let with_second_factor = MazurGroup {
        has_second_factor: true,
        ..own
    };
    let chain = |gives: MazurGroup| move |links: Vec<Link>| Chain { links, gives };
    if !own.exponent.is_multiple_of(prime) {
        return vec![chain(with_longer_cycle)(first_point(model, prime))];
    } else if prime == 3 {
        return vec![chain(with_longer_cycle)(trisection(model, torsion))];
    }
    let mut all = Vec::new();
    if own.has_second_factor || !goal.has_second_factor {
        all.extend(
            halvings(model, torsion)
                .into_iter()
                .map(chain(with_longer_cycle)),
        );
    }
    // Even a cyclic goal may be reached by halving a new point of order 2, or its sum with a known point.
    if !own.has_second_factor {
        all.push(chain(with_second_factor)(vec![square_discriminant(model)]));
    }
    all.retain(|chain| chain.gives.join(goal).is_some());
    all
}

/// The link that holds if and only if the points of order 2 are all rational, given that one of them is.
pub(super) fn square_discriminant(model: &Weierstrass) -> Link {
    Link::radical(2, &model.discriminant().into())
}

/// The chain for a first point of prime order.
pub(super) fn first_point(model: &Weierstrass, prime: u32) -> Vec<Link> {
    let n = u64::from(prime);
    match prime {
        2 => vec![Link::division(None, 2, 3)],
        3 => vec![Link::division(None, 3, 4), Link::Ordinate],
        // Once there is an isogeny, its kernel is a factor of the division polynomial.
        _ => vec![
            isogeny(model, prime),
            Link::division(None, n, (n - 1) / 2),
            Link::Ordinate,
        ],
    }
}

/// The link that holds if the curve has an isogeny of degree 5 or 7: its j-invariant is a value of j on X₀(p). The
/// formulas for j are those of Klein and Fricke.
fn isogeny(model: &Weierstrass, prime: u32) -> Link {
    let (h, j) = (model.ring().variable(0), model.j());
    let quadratic = |linear: i64, constant: i64| h.pow(2) + &h * linear + constant;
    let h_times_j = match prime {
        5 => quadratic(10, 5).pow(3),
        _ => quadratic(13, 49) * quadratic(5, 1).pow(3),
    };
    Link::Root(h_times_j * j.denominator() - &h * j.numerator())
}

/// The chain for a point of order 9. A point Q of order 3 is the image of a rational point under the dual of the
/// isogeny with the kernel ⟨Q⟩ if and only if its ordinate is a cube. The preimages of that point are then a cubic.
pub(super) fn trisection(model: &Weierstrass, torsion: &Torsion) -> Vec<Link> {
    let point = points_of_order(model, torsion, 3).swap_remove(0);
    let ([a1, _, a3, ..], Some([x, y])) = (model.fractions(), point.clone()) else {
        unreachable!("a point of order 3 is not O");
    };
    let ordinate = &(&(&y + &y) + &(&a1 * &x)) + &a3;
    vec![Link::radical(3, &ordinate), Link::division(point, 3, 3)]
}

/// A chain for halving each class of points whose order is the greatest power of 2.
fn halvings(model: &Weierstrass, torsion: &Torsion) -> Vec<Vec<Link>> {
    let (group, order) = (
        model.group(),
        1 << MazurGroup::of(torsion).exponent.trailing_zeros(),
    );
    let mut points = points_of_order(model, torsion, order);
    if order == 2 {
        return points
            .into_iter()
            .map(|point| vec![Link::division(point, 2, 2), Link::Ordinate])
            .collect();
    }
    // A point and its negative have the same x, and are halved together.
    let abscissa =
        |point: &CurvePoint<Fraction>| point.as_ref().expect("the point is not O")[0].clone();
    let mut seen = Vec::new();
    points.retain(|point| {
        let is_new = !seen.contains(&abscissa(point));
        seen.push(abscissa(point));
        is_new
    });
    // If Q is a double, then x(Q) − x(T) is a square for each point T of order 2. The y of a half is then rational by
    // itself, because Q is not its own negative.
    let links = |point: CurvePoint<Fraction>| {
        let of_order_two = group.multiple(&point, &(order / 2).into());
        vec![
            Link::radical(2, &(&abscissa(&point) - &abscissa(&of_order_two))),
            Link::division(point, 2, 4),
        ]
    };
    points.into_iter().map(links).collect()
}
