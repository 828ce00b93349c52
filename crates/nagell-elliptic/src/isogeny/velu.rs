//! The isogenies of one prime degree, in any characteristic.
//!
//! The kernels are found among the factors of the division polynomial. Vélu's formulas (C. R. Acad. Sci. Paris 273,
//! 1971) then give the target and the map as sums over the kernel. The sums are symmetric in its points, so they are
//! computed from the kernel's polynomial without finding any root.

use nagell_poly::projective::{affine, coordinates};
use nagell_poly::{Dense, Exact, Field, Fraction, Poly, Scalars, Value};

use super::Isogeny;
use crate::curve::Weierstrass;
use crate::division::Division;

type Scalar = Value<Fraction>;

pub(super) fn of_prime_degree(model: &Weierstrass, ell: u64) -> Vec<Isogeny> {
    let mut all: Vec<Isogeny> = if ell == 2 {
        Division::new(model)
            .divided(&None, 2)
            .into_iter()
            .flatten()
            .map(|point| of_degree_two(model, point))
            .collect()
    } else {
        kernels(model, ell)
            .iter()
            .map(|kernel| of_odd_degree(model, kernel))
            .collect()
    };
    if model.ring().modulus() == Some(&ell.into()) {
        all.push(frobenius(model, ell));
    }
    all
}

fn frobenius(model: &Weierstrass, p: u64) -> Isogeny {
    let equation = affine(&model.cubic());
    let map =
        coordinates(model.ring()).map(|own: Poly| own.pow(p).pseudo_remainder(&equation, 1).into());
    Isogeny {
        degree: p,
        target: Weierstrass {
            a: model.a.each_ref().map(|a| a.pow(p)),
        },
        map,
    }
}

/// The monic polynomials whose roots are the x-coordinates of a subgroup of order `ell`, which is 3, 5 or 7. For these
/// orders, repeated doubling of one point runs through all the x-coordinates of its subgroup.
fn kernels(model: &Weierstrass, ell: u64) -> Vec<Dense<Fraction>> {
    let (ring, division, degree) = (model.ring(), Division::new(model), ell as usize / 2);
    let (exact, x) = (Exact(ring), ring.variable(0));
    let doubled = Fraction::new(
        &(&x * &division.square - division.polynomial(3)),
        &division.square,
    )
    .expect("the curve is smooth");
    let mut all = Vec::new();
    for (factor, _) in division.polynomial(ell).factor_in(&[0]) {
        let mut kernel = exact.dense(&factor, 0).monic();
        let mut root = Some(kernel.coefficients()[0].negated()).filter(|_| kernel.degree() == 1);
        while kernel.degree() < degree
            && let Some(next) = root.and_then(|own| doubled.substitute(&[(0, own)]))
        {
            kernel = &kernel * &Dense::new(vec![next.negated(), next.int(1)]);
            root = Some(next);
        }
        let is_closed = || {
            exact
                .dense(kernel.at(&doubled).numerator(), 0)
                .remainder(&kernel)
                .is_zero()
        };
        if kernel.degree() == degree && is_closed() && !all.contains(&kernel) {
            all.push(kernel);
        }
    }
    all
}

/// The isogeny with this map. Its target is computed from Vélu's sums t and w.
fn with_sums(
    model: &Weierstrass,
    degree: u64,
    [t, w]: [Scalar; 2],
    [x, y]: [Scalar; 2],
) -> Isogeny {
    let [a1, a2, a3, a4, a6] = model.fractions().map(Value);
    let b2 = Value(Fraction::from(model.b2()));
    let (target, scale) =
        Weierstrass::cleared(&[a1, a2, a3, a4 - &t * 5, a6 - b2 * t - w * 7].map(|a| a.0));
    let scale = Value(Fraction::from(scale));
    Isogeny {
        degree,
        target,
        map: [(x * scale.pow(2)).0, (y * scale.pow(3)).0],
    }
}

fn of_degree_two(model: &Weierstrass, point: [Fraction; 2]) -> Isogeny {
    let ([x0, y0], [a1, a2, _, a4, _]) = (&point.map(Value), &model.fractions().map(Value));
    let [x, y] = &coordinates(model.ring()).map(|own| Value(Fraction::from(own)));
    let (v, gap) = ((x0 * 3 + a2 * 2) * x0 + a4 - a1 * y0, x - x0);
    let pole = |top: Scalar, order: u64| top.over(&gap.pow(order)).expect("x is not constant");
    let map = [
        x + pole(v.clone(), 1),
        y - pole(&v * (a1 * &gap + y - y0), 2),
    ];
    with_sums(model, 2, [v.clone(), x0 * v], map)
}

pub(super) fn of_odd_degree(model: &Weierstrass, kernel: &Dense<Fraction>) -> Isogeny {
    let (ring, [a1, a2, a3, a4, a6], [b2, b4, b6]) = (model.ring(), &model.a, model.b());
    let [x, y] = &coordinates(ring).map(|own| Value(Fraction::from(own)));
    let dense = |coefficients: &[Poly]| Exact(ring).dense(&ring.polynomial(coefficients, 0), 0);
    // Vélu's u and v, as polynomials in the x-coordinate q of a point of the kernel. `half` is (a1·u + (a1·q +
    // a3)·v)/2, written out so that it exists in characteristic 2.
    let u = dense(&[b6, &b4 * 2, b2.clone(), ring.int(4)]);
    let v = dense(&[b4, b2.clone(), ring.int(6)]);
    let half = dense(&[
        a1 * a3.pow(2) + a1 * a6 * 2 + a3 * a4,
        a1 * a4 * 3 + a1.pow(2) * a3 * 2 + a2 * a3 * 2,
        a1 * b2 + a3 * 3,
        a1 * 5,
    ]);

    let sums = RootSums { kernel, x: &x.0 };
    let (t, w) = (
        sums.of(&v),
        sums.of(&(&u + &(&v * &dense(&[ring.zero(), ring.one()])))),
    );
    let ([_, u2, u3], [v1, v2, _], [_, half2, _]) = (
        sums.with_poles(&u),
        sums.with_poles(&v),
        sums.with_poles(&half),
    );
    let [a1, a3] = [a1, a3].map(|a| Value(Fraction::from(a.clone())));
    let new_y = y - y * (&u3 * 2 + v2) - (&a1 * x + a3) * u3 - a1 * &v1 - half2;
    with_sums(
        model,
        2 * kernel.degree() as u64 + 1,
        [t, w],
        [x + v1 + u2, new_y],
    )
}

/// Sums over the roots q of a monic polynomial.
struct RootSums<'a> {
    kernel: &'a Dense<Fraction>,
    x: &'a Fraction,
}

impl RootSums<'_> {
    /// The numerator of Σ g(q)/(x − q).
    fn numerator(&self, g: &Dense<Fraction>) -> Dense<Fraction> {
        (g * &self.kernel.derivative()).remainder(self.kernel)
    }

    /// The sum Σ g(q).
    fn of(&self, g: &Dense<Fraction>) -> Scalar {
        Value(
            self.numerator(g)
                .padded(self.kernel.degree(), &self.x.int(0))
                .pop()
                .expect("the kernel has a root"),
        )
    }

    /// The sums Σ g(q)/(x − q)ᵏ for k = 1, 2 and 3. They are the Taylor coefficients in ε of the first sum at x − ε.
    /// Taking derivatives instead would need a division by 2.
    fn with_poles(&self, g: &Dense<Fraction>) -> [Scalar; 3] {
        let moved = Dense::new(vec![self.x.clone(), self.x.int(-1)]);
        let series = |poly: &Dense<Fraction>| {
            poly.coefficients()
                .iter()
                .rev()
                .fold(Dense::default(), |sum, c| {
                    &sum.times_below(&moved, 3) + &Dense::term(c.clone(), 0)
                })
        };
        let quotient = series(&self.numerator(g))
            .over_below(&series(self.kernel), 3)
            .expect("x is no root");
        let terms = quotient.padded(3, &self.x.int(0));
        [0, 1, 2].map(|power| Value(terms[power].clone()))
    }
}
