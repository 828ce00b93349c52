//! Twists: two curves with the same j-invariant, and the field over which they become isomorphic.
//!
//! In characteristic other than 2 and 3, the isomorphism needs a square root; or a fourth root if j = 1728, or a sixth
//! root if j = 0 (Silverman, The Arithmetic of Elliptic Curves, X.5). In characteristic 2 and 3 it needs the roots of a
//! few equations, which that book's appendix A gives.

use nagell_poly::projective::coordinates;
use nagell_poly::{Fraction, Poly, Space, Value, largest_scale};

use crate::curve::Weierstrass;
use crate::isomorphism::translated;

/// In a finite field, the integers up to this size are tried as simple representatives of a class modulo powers.
const SMALL: i64 = 30;

/// How two curves with one j-invariant differ.
#[derive(Clone, Debug)]
pub struct Twist {
    /// The scalar by which the second curve is a twist of the first. It occurs in the first of the `equations`.
    pub by: Fraction,
    /// Equations in the first coordinates, each with one more unknown than the last. The curves are isomorphic over any
    /// field in which the equations have a common solution.
    pub equations: Vec<Poly>,
    /// The least degree of an extension that contains such a solution.
    pub degree: u64,
}

/// Writes a nonzero value as d·sⁿ with d as simple as can be found, and returns d and s. If the value is an n-th power,
/// d is 1.
pub fn power_class(value: &Fraction, n: u64) -> (Poly, Fraction) {
    let ring = value.ring();
    let with_class = |class: Poly| {
        let equation = ring.variable(0).pow(n) * &class * value.denominator() - value.numerator();
        let roots = equation.roots(0).into_iter().map(|(root, _)| root);
        roots
            .min_by_key(|root| (root.numerator().is_negative(), root.numerator().clone()))
            .map(|root| (class, root))
    };
    // Over ℤ, the factoring below reveals the n-th powers. In other fields a constant may be an n-th power without
    // looking like one, so a root is sought.
    let largest = if ring.is_finite_field() {
        SMALL
    } else {
        i64::from(!ring.is_integers())
    };
    let classes = (1..=largest)
        .flat_map(|n| [n, -n])
        .map(|n| ring.int(n))
        .filter(|class| !class.is_zero());
    classes.into_iter().find_map(with_class).unwrap_or_else(|| {
        let whole = value.numerator() * value.denominator().pow(n - 1);
        let scale = largest_scale(&[(&whole, n as u32)]).value;
        (
            whole / scale.pow(n),
            Fraction::new(&scale, value.denominator()).expect("a denominator is not 0"),
        )
    })
}

impl Twist {
    /// The twist that takes the first curve to the second, which must have the same j-invariant.
    pub fn between(first: &Weierstrass, second: &Weierstrass) -> Self {
        let ring = first.ring();
        let (by, equations) = match (ring.is_tame(), ring.completes_squares()) {
            (true, _) => tame(first, second),
            (_, true) => in_characteristic_three(first, second),
            _ => in_characteristic_two(first, second),
        };
        let equations: Vec<Poly> = equations
            .iter()
            .map(|equation| equation.0.numerator().clone())
            .collect();
        Twist {
            by,
            degree: least_degree(&Space::unnamed(ring), &equations, 0),
            equations,
        }
    }
}

type Scalar = Value<Fraction>;

fn unknowns(model: &Weierstrass) -> [Scalar; 3] {
    coordinates(model.ring()).map(|unknown| Value(unknown.into()))
}

fn ratio(top: &Poly, bottom: &Poly) -> Fraction {
    Fraction::new(top, bottom).expect("the j-invariants agree")
}

/// The twist by the n-th root of a value.
fn by_root(model: &Weierstrass, value: &Fraction, n: u64) -> (Fraction, Vec<Scalar>) {
    let ([u, ..], by) = (unknowns(model), Fraction::from(power_class(value, n).0));
    (by.clone(), vec![u.pow(n) - Value(by)])
}

fn tame(first: &Weierstrass, second: &Weierstrass) -> (Fraction, Vec<Scalar>) {
    let (own, other) = (first.invariants(), second.invariants());
    match (own.c4.is_zero(), own.c6.is_zero()) {
        (true, _) => by_root(first, &ratio(&other.c6, &own.c6), 6),
        (_, true) => by_root(first, &ratio(&other.c4, &own.c4), 4),
        _ => by_root(first, &ratio(&(other.c6 * own.c4), &(own.c6 * other.c4)), 2),
    }
}

/// After Silverman, The Arithmetic of Elliptic Curves, appendix A. If j = 0, each curve is y² = x³ − b4·x + b6.
fn in_characteristic_three(first: &Weierstrass, second: &Weierstrass) -> (Fraction, Vec<Scalar>) {
    let ([b2, b4, b6], [e2, e4, e6]) = (first.b(), second.b());
    if !b2.is_zero() {
        return by_root(first, &ratio(&e2, &b2), 2);
    }
    let (by, [u, r, _]) = (Value(ratio(&b4, &e4)), unknowns(first));
    let [b4, b6, e6] = [b4, b6, e6].map(|b| Value(b.into()));
    (
        by.0.clone(),
        vec![u.pow(4) - by, r.pow(3) - b4 * r + b6 - u.pow(6) * e6],
    )
}

/// If j ≠ 0, each curve is y² + xy = x³ + a2·x² + 1/j. If j = 0, it is y² + a3·y = x³ + a4·x + a6.
fn in_characteristic_two(first: &Weierstrass, second: &Weierstrass) -> (Fraction, Vec<Scalar>) {
    let [u, s, t] = unknowns(first);
    if !first.a[0].is_zero() {
        let a2 = |Weierstrass {
                      a: [a1, a2, a3, ..],
                  }: &Weierstrass| Value(ratio(&(a1 * a2 + a3), &a1.pow(3)));
        let by = a2(first) + a2(second);
        return (by.0.clone(), vec![u.pow(2) + u + by]);
    }
    let zero = Fraction::from(first.ring().zero());
    let without_a2 = |model: &Weierstrass| {
        translated(
            &model.fractions(),
            [&model.a[1].clone().into(), &zero, &zero],
        )
        .map(Value)
    };
    let ([.., a3, a4, a6], [.., e4, e6]) = (&without_a2(first), &without_a2(second));
    let by = Value(ratio(&first.a[2], &second.a[2]));
    let equations = vec![
        u.pow(3) - &by,
        s.pow(4) + a3 * &s + a4 + u.pow(4) * e4,
        t.pow(2) + a3 * t + s.pow(6) + a4 * s.pow(2) + a6 + u.pow(6) * e6,
    ];
    (by.0, equations)
}

/// The least degree of a solution of some equations, the first of which holds only the coordinate `unknown`.
fn least_degree(space: &Space, equations: &[Poly], unknown: usize) -> u64 {
    let Some((first, later)) = equations.split_first() else {
        return 1;
    };
    let with_root_of = |(factor, _): (Poly, u32)| {
        let (wider, root) = match &factor.coefficients_in(0)[..] {
            [constant, slope] => (space.clone(), ratio(&-constant, slope)),
            _ if later.is_empty() => return factor.degree(0),
            _ => {
                let wider = space.adjoin("root", &factor, false);
                (wider.clone(), wider.symbol(wider.symbols().len() - 1))
            }
        };
        let at_root = |equation: &Poly| {
            Fraction::from(equation.in_ring(wider.ring())).substitute(&[(unknown, root.clone())])
        };
        let left: Vec<Poly> = later
            .iter()
            .filter_map(at_root)
            .map(|own| own.numerator().clone())
            .collect();
        factor.degree(0) * least_degree(&wider, &left, unknown + 1)
    };
    let factors = first
        .substitute(&[(unknown, space.ring().variable(0))])
        .factor_in(&[0]);
    factors
        .into_iter()
        .map(with_root_of)
        .min()
        .expect("the equation is not constant")
}
