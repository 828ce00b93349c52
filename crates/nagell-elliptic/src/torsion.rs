//! The torsion subgroup, from division polynomials.
//!
//! The torsion injects into the reduction at each good odd prime, so a few counts of points bound its order. Over ℚ,
//! Mazur's theorem leaves only the prime powers 2, 3, 4, 5, 7, 8 and 9. The points are then the rational roots of the
//! division polynomials. Unlike the Nagell–Lutz theorem, this needs no factoring of the discriminant.

use nagell_poly::projective::linear::terms;
use nagell_poly::{Fraction, primes};
use num_integer::Integer;

use crate::counting::count_points;
use crate::curve::Weierstrass;
use crate::division::Division;
use crate::group::CurvePoint;

/// In a family, points of order 3 and 4 are looked for only if the model has at most this many terms.
const SHORT_MODEL: usize = 60;

/// Points of finite order. For a curve without parameters they generate the whole torsion subgroup.
pub fn torsion_generators(model: &Weierstrass, is_numeric: bool) -> Vec<[Fraction; 2]> {
    let (division, bound) = (Division::new(model), order_bound(model));
    let largest = if is_numeric {
        9
    } else if terms(&model.a) <= SHORT_MODEL {
        4
    } else {
        2
    };
    // The prime powers that Mazur's theorem allows.
    let orders = [2, 3, 4, 5, 7, 8, 9]
        .into_iter()
        .filter(|&n| n <= largest && bound.is_multiple_of(n));
    let polynomials = orders.map(|n| {
        if n == 2 {
            division.square.clone()
        } else {
            division.polynomial(n)
        }
    });
    let abscissas = polynomials.flat_map(|polynomial| polynomial.roots(0));
    abscissas
        .filter_map(|(x, _)| model.points_over(&x).into_iter().next()?)
        .collect()
}

/// A finite group of points.
#[derive(Clone, Debug)]
pub struct Torsion {
    /// All points of the group, with O first.
    pub points: Vec<CurvePoint<Fraction>>,
    /// A generator of each cyclic factor with its order, the larger first.
    pub factors: Vec<(CurvePoint<Fraction>, u32)>,
}

impl Torsion {
    /// The whole torsion group of a curve over ℚ.
    pub fn over_rationals(model: &Weierstrass) -> Self {
        let generators: Vec<_> = torsion_generators(model, true)
            .into_iter()
            .map(Some)
            .collect();
        Torsion::generated_by(model, &generators)
    }

    /// The points P + T for each point T of this group, and then the points −P + T.
    pub fn translates(
        &self,
        model: &Weierstrass,
        point: &CurvePoint<Fraction>,
    ) -> Vec<CurvePoint<Fraction>> {
        let group = model.group();
        let signed = [point.clone(), group.negated(point)];
        signed
            .iter()
            .flat_map(|own| self.points.iter().map(|shift| group.add(own, shift)))
            .collect()
    }

    /// The torsion points whose orders are products of `primes`, found by dividing points repeatedly by those primes.
    /// The order of the group must divide `bound`, which may be 0. No point may have as its order a prime power above
    /// `largest`.
    pub(crate) fn by_division(
        model: &Weierstrass,
        primes: &[u64],
        largest: u64,
        bound: u64,
    ) -> Self {
        let (division, group) = (Division::new(model), model.group());
        let mut generators = Vec::new();
        for &ell in primes {
            let (mut layer, mut order, mut size) = (vec![None], 1, 1);
            while order * ell <= largest && bound.is_multiple_of(size * ell) && !layer.is_empty() {
                let quotients: Vec<_> = layer
                    .iter()
                    .flat_map(|point| division.divided(point, ell))
                    .collect();
                layer.clear();
                for point in quotients {
                    if !layer.contains(&point) && !layer.contains(&group.negated(&point)) {
                        size += if point == group.negated(&point) { 1 } else { 2 };
                        layer.push(point);
                    }
                }
                generators.extend(layer.iter().cloned());
                order *= ell;
            }
        }
        Torsion::generated_by(model, &generators)
    }

    /// The group that some points of finite order generate.
    pub fn generated_by(model: &Weierstrass, generators: &[CurvePoint<Fraction>]) -> Self {
        let group = model.group();
        let points = group.closure(generators);
        let size = points.len() as u32;
        let order = |point: &CurvePoint<Fraction>| group.order_up_to(point, size).unwrap_or(size);
        let orders: Vec<u32> = points.iter().map(order).collect();
        let exponent = orders.iter().copied().max().unwrap_or(1);
        let of_order = |n: u32| {
            points
                .iter()
                .zip(&orders)
                .filter(move |(_, own)| **own == n)
                .map(|(point, _)| point)
        };
        let first = of_order(exponent).next().cloned().flatten();
        let completes = |other: &&CurvePoint<Fraction>| {
            group.closure(&[first.clone(), (*other).clone()]).len() == points.len()
        };
        let second = of_order(size / exponent).find(completes).cloned().flatten();
        let factors = [(first, exponent), (second, size / exponent)]
            .into_iter()
            .filter(|(_, n)| *n > 1)
            .collect();
        Torsion { points, factors }
    }

    /// The orders of the cyclic factors, the larger first.
    pub fn orders(&self) -> Vec<u32> {
        self.factors.iter().map(|(_, order)| *order).collect()
    }

    /// Whether the group has a point of order 2.
    pub fn has_point_of_order_two(&self) -> bool {
        self.points.len().is_multiple_of(2)
    }

    /// Points whose classes are a basis of T/ℓT, where T is this group and ℓ is `prime`.
    pub fn basis_modulo(&self, prime: u64) -> Vec<CurvePoint<Fraction>> {
        let factors = self
            .factors
            .iter()
            .filter(|(_, order)| u64::from(*order).is_multiple_of(prime));
        factors.map(|(point, _)| point.clone()).collect()
    }
}

/// A multiple of the order of the torsion group, which injects into each good reduction.
pub(crate) fn order_bound(model: &Weierstrass) -> u64 {
    let (b, invariants) = (model.b(), model.invariants());
    let mut rng = fastrand::Rng::with_seed(5);
    let primes = primes(5).take_while(|&p| p < 200);
    primes.fold(0, |bound: u64, p| {
        let at: Vec<u64> = (0..model.ring().variables())
            .map(|_| rng.u64(..p))
            .collect();
        let [b2, b4, b6, c4, c6] =
            [&b[0], &b[1], &b[2], &invariants.c4, &invariants.c6].map(|v| v.value_mod(&at, p));
        if c4.pow(3) % p == c6.pow(2) % p {
            return bound;
        }
        bound.gcd(&count_points([b6, 2 * b4, b2, 4], p))
    })
}
