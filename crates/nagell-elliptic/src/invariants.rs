//! The invariants c4 and c6, which determine a curve together with its differential, in characteristic other than 2 and
//! 3.

use nagell_poly::{
    BigInt, Field, Fraction, Poly, Ring, Scalars, Specialisation, both, monic_roots,
};

/// The invariants of weights 4 and 6.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invariants {
    /// The invariant c4, of weight 4.
    pub c4: Poly,
    /// The invariant c6, of weight 6.
    pub c6: Poly,
}

impl Invariants {
    /// The invariants of w² = g(x) with the differential dx/w. They are I and J/2, where I and J are the classical
    /// invariants of the quartic g. If J is not divisible by 2, the invariants of 4g are given.
    pub fn of_quartic(quartic: &[Poly; 5]) -> Self {
        let [a, b, c, d, e] = quartic;
        let (ae, bd, cc) = (a * e, b * d, c.pow(2));
        let size = quartic.iter().map(Poly::len).sum::<usize>() * 4;
        let (first, second) = both(
            size,
            || (&ae * 72 + &bd * 9 - &cc * 2) * c,
            || (a * d * d + e * b * b) * 27,
        );
        let (i, j) = (ae * 12 - bd * 3 + cc, first - second);
        match j.exact_div(&j.ring().int(2)) {
            Some(c6) => Invariants { c4: i, c6 },
            None => Invariants {
                c4: i * 16,
                c6: j * 32,
            },
        }
    }

    /// Δ = (c4³ − c6²)/1728, for the invariants of an integral model.
    pub fn discriminant(&self) -> Poly {
        let (cube, square) = both(self.c6.len(), || self.c4.pow(3), || self.c6.pow(2));
        (cube - square) / 1728
    }

    /// Whether the discriminant is short enough to be given without being asked for.
    pub fn is_small(&self) -> bool {
        self.c6.len() <= 400
    }

    /// Whether Δ = 0. One non-zero value settles it without expanding Δ.
    pub fn is_singular(&self) -> bool {
        let drawn = Specialisation::draw(self.c4.ring(), [&self.c4, &self.c6], 0);
        drawn.is_none_or(|at| at.value(&self.c4).power(3) == at.value(&self.c6).power(2))
            && self.c4.pow(3) == self.c6.pow(2)
    }

    /// Rescales invariants that are fractions until they are polynomials. Returns the new invariants and the scale.
    pub fn cleared(c4: &Fraction, c6: &Fraction) -> (Self, Poly) {
        let ring = c4.ring();
        let mut scale = ring.one();
        for (value, weight) in [(c4, 4), (c6, 6)] {
            let left = Fraction::new(&scale.pow(weight.into()), value.denominator())
                .expect("it is not 0")
                .denominator()
                .factor();
            let powers = left
                .factors()
                .iter()
                .map(|(factor, n)| factor.pow(n.div_ceil(weight).into()));
            scale = scale * ring.product(powers) * ring.integer(left.unit());
        }
        let at = |value: &Fraction, weight: u64| {
            value.numerator() * scale.pow(weight) / value.denominator()
        };
        (
            Invariants {
                c4: at(c4, 4),
                c6: at(c6, 6),
            },
            scale,
        )
    }

    /// The same invariants in a ring that has all of their variables.
    pub fn in_ring(&self, ring: Ring) -> Self {
        Invariants {
            c4: self.c4.in_ring(ring),
            c6: self.c6.in_ring(ring),
        }
    }

    /// Whether a generator of the field occurs in c4 or c6.
    pub fn has_generators(&self) -> bool {
        self.c4.has_generators() || self.c6.has_generators()
    }

    /// b2, b4 and b6 of the model with these invariants and this b2, if they are integral.
    pub fn b(&self, b2: Poly) -> Option<[Poly; 3]> {
        let (ring, square) = (b2.ring(), b2.pow(2));
        let b4 = (&square - &self.c4).exact_div(&ring.int(24))?;
        let b6 = ((&b4 * 36 - square) * &b2 - &self.c6).exact_div(&ring.int(216))?;
        Some([b2, b4, b6])
    }

    /// The invariants (u⁴·c4, u⁶·c6) of the model rescaled by u.
    pub fn times(&self, u: &Poly) -> Self {
        Invariants {
            c4: &self.c4 * u.pow(4),
            c6: &self.c6 * u.pow(6),
        }
    }

    /// A u, positive over ℤ, with c4 = u⁴·c4′ and c6 = u⁶·c6′, which exists exactly when two smooth curves are isomorphic.
    pub fn scale_to(&self, other: &Invariants) -> Option<Fraction> {
        if self.c4.is_zero() != other.c4.is_zero() || self.c6.is_zero() != other.c6.is_zero() {
            return None;
        }
        let (fourth, sixth) = (
            Fraction::new(&self.c4, &other.c4),
            Fraction::new(&self.c6, &other.c6),
        );
        let u = match (&fourth, &sixth) {
            (Some(fourth), Some(sixth)) => root(&sixth.checked_div(fourth)?, 2),
            (Some(fourth), None) => root(fourth, 4),
            (None, sixth) => root(sixth.as_ref()?, 6),
        }?;
        fourth.is_none_or(|fourth| fourth == u.pow(4)).then_some(u)
    }

    /// The values of 36·℘ at the rational points of order 2. They are the roots of ξ³ − 27c4·ξ − 54c6.
    pub fn two_torsion(&self) -> Vec<Poly> {
        monic_roots(&[self.c4.ring().zero(), &self.c4 * -27, &self.c6 * -54], 0)
    }

    /// The rational values of 36·℘ at points of order 3.
    pub(crate) fn three_torsion(&self) -> Vec<Poly> {
        monic_roots(
            &[
                self.c4.ring().zero(),
                &self.c4 * -54,
                &self.c6 * -216,
                self.c4.pow(2) * -243,
            ],
            0,
        )
    }
}

/// An n-th root of a value, for even n, if there is one. Over ℤ it is the positive root.
fn root(value: &Fraction, n: u32) -> Option<Fraction> {
    let ring = value.ring();
    if !ring.is_integers() {
        let roots =
            (ring.variable(0).pow(n.into()) * value.denominator() - value.numerator()).roots(0);
        return roots
            .into_iter()
            .map(|(root, _)| root)
            .min_by_key(|root| (root.numerator().is_negative(), root.numerator().clone()));
    }
    let of = |poly: &Poly| {
        if n != 6 {
            return if n == 2 {
                poly.sqrt()
            } else {
                poly.sqrt()?.sqrt()
            };
        }
        let (square, n) = (poly.sqrt()?, 3);
        let (poly, factored) = (&square, square.factor());
        let unit: BigInt = factored.unit().nth_root(n);
        let powers = factored
            .factors()
            .iter()
            .map(|(factor, exponent)| factor.pow(u64::from(exponent / n)));
        Some(poly.ring().product(powers) * poly.ring().integer(&unit))
            .filter(|root| root.pow(3) == *poly)
    };
    Fraction::new(&of(value.numerator())?, &of(value.denominator())?)
}
