//! The members at which a section of infinite order has finite order.
//!
//! The section P is O where the denominator of its x vanishes. Elsewhere n·P = O exactly where the division polynomial
//! ψₙ vanishes at P. By Mazur's theorem only a few n need to be tried. The values ψₙ(P) satisfy the same recursion as
//! the polynomials themselves, so no polynomial in x of high degree is formed.

use nagell_arithmetic::mazur::MazurGroup;
use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_elliptic::{Division, Torsion, WEIGHTS, Weierstrass};
use nagell_poly::{Budget, Fraction, Poly, Scalars, Specialisation, primes, shares};

use super::gains::{model_at, point_at};
use super::{FiniteOrder, Member};
use crate::derive::Derivation;

/// No point of a curve over ℚ has a higher finite order.
const HIGHEST_ORDER: u32 = 12;
/// A polynomial is tested for roots modulo this many primes before it is factored.
const TEST_PRIMES: usize = 24;

/// The members at which a section of a family with this torsion has finite order, unless finding them is too much work.
pub(crate) fn finite_order(
    derivation: &Derivation,
    section: &CurvePoint<Fraction>,
    torsion: &Torsion,
) -> Option<FiniteOrder> {
    let work = || members_of_finite_order(derivation, section, MazurGroup::of(torsion));
    Budget::current().share(shares::FINITE_ORDER).run(work).ok()
}

fn members_of_finite_order(
    derivation: &Derivation,
    section: &CurvePoint<Fraction>,
    generic: MazurGroup,
) -> FiniteOrder {
    let (model, ring) = (&derivation.model.equation, derivation.model.equation.ring());
    let singular: Vec<Poly> = derivation
        .discriminant()
        .into_iter()
        .map(|(factor, _)| factor)
        .collect();
    let coordinates = section
        .as_ref()
        .expect("a section of infinite order is not O");
    let (mut members, mut conditions) = (Vec::new(), Vec::new());
    for (order, poly) in order_polynomials(model, coordinates, generic, &singular) {
        if ring.parameters().len() == 1 {
            let roots = rational_roots(&poly, ring.parameters().start);
            members.extend(
                roots
                    .into_iter()
                    .map(|root| (Member::new(derivation, vec![root]), order)),
            );
        } else {
            conditions.extend(poly.factor().irreducibles().map(|factor| (factor, order)));
        }
    }
    FiniteOrder {
        section: homogeneous(ring, section),
        members,
        conditions,
    }
}

/// The order of a section at a member, if the member is smooth and the order is finite.
pub(crate) fn order_at(
    model: &Weierstrass,
    section: &CurvePoint<Fraction>,
    at: &[Fraction],
) -> Option<u32> {
    let (member, scale) = model_at(model, at)?;
    member
        .group()
        .order_up_to(&point_at(section, at, &scale), HIGHEST_ORDER)
}

/// For each order that a member can give a section, the polynomial in the parameters that vanishes where the section has
/// exactly that order. The polynomials have no factor in common with the discriminant, whose factors are given.
fn order_polynomials(
    model: &Weierstrass,
    [x, y]: &[Fraction; 2],
    generic: MazurGroup,
    singular: &[Poly],
) -> Vec<(u32, Poly)> {
    let ring = model.ring();
    let is_possible = |n: u32| {
        generic
            .larger()
            .chain([generic])
            .any(|group| group.exponent.is_multiple_of(n))
    };
    // The denominators of x and y are d² and d³, up to constants. The model that is scaled by d makes the point integral.
    let (for_x, for_y) = (x.denominator(), y.denominator());
    let scale = for_y / for_x.gcd(for_y) * ring.integer(&(for_x.content() * for_y.content()));
    let scaled = Weierstrass {
        a: std::array::from_fn(|index| &model.a[index] * scale.pow(WEIGHTS[index])),
    };
    let (x, y) = (
        x.numerator() * scale.pow(2) / for_x,
        y.numerator() * scale.pow(3) / for_y,
    );
    let ordinate = y * 2 + &scaled.a[0] * &x + &scaled.a[2];
    let at_point = |n: u64| {
        Division::new(&scaled)
            .polynomial(n)
            .at(std::slice::from_ref(&x))
    };
    let mut psi = vec![
        ring.zero(),
        ring.one(),
        ordinate.clone(),
        at_point(3),
        at_point(4) * &ordinate,
    ];
    let tidied = |poly: &Poly| (poly / ring.integer(&poly.content())).without_factors(singular);
    let mut exact: Vec<(u32, Poly)> = vec![(1, tidied(&scale))];
    for n in (2..=HIGHEST_ORDER).filter(|&n| is_possible(n)) {
        let mut own = tidied(&value(&mut psi, n as usize));
        for (_, lower) in exact
            .iter()
            .filter(|(order, _)| *order > 1 && n.is_multiple_of(*order))
        {
            own = own / lower;
        }
        exact.push((n, own));
    }
    exact
}

/// The n-th value of a sequence that satisfies the recursion of the division polynomials. `known` holds the first
/// values, of which there are five or more, and is extended as far as the recursion needs.
fn value(known: &mut Vec<Poly>, n: usize) -> Poly {
    let m = n / 2;
    if n < known.len() {
        return known[n].clone();
    }
    while known.len() <= m + 2 {
        let next = value(known, known.len());
        known.push(next);
    }
    let psi = &known[m - 2..];
    if n.is_multiple_of(2) {
        (&psi[4] * psi[1].pow(2) - &psi[0] * psi[3].pow(2)) * &psi[2] / &known[2]
    } else {
        &psi[4] * psi[2].pow(3) - &psi[1] * psi[3].pow(3)
    }
}

/// The rational roots of a polynomial in one parameter. Most have none modulo some prime, and are not factored.
pub(super) fn rational_roots(poly: &Poly, parameter: usize) -> Vec<Fraction> {
    let in_coordinate = poly.substitute(&[(parameter, poly.ring().variable(0))]);
    let has_no_root = |p: u64| {
        let image =
            Specialisation::new(p, vec![0; poly.ring().variables()]).dense(&in_coordinate, 0);
        image.degree() as u64 == poly.degree(parameter) && image.roots().is_empty()
    };
    if poly.is_constant() || primes(101).take(TEST_PRIMES).any(has_no_root) {
        return Vec::new();
    }
    poly.roots(parameter)
        .into_iter()
        .map(|(root, _)| root)
        .collect()
}
