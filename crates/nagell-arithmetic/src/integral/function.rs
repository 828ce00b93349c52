//! Rational functions on a model over ℚ, and the polynomials that tie them to the abscissa and to each other.

use nagell_elliptic::{Division, Weierstrass};
use nagell_poly::{BigInt, Poly, primitive};
use num_traits::Signed;

/// The coordinate of the ring that stands for the abscissa x.
pub(super) const X: usize = 0;
/// The coordinate that stands for the value of a function.
pub(super) const FIRST: usize = 1;
/// The coordinate that stands for the value of a second function.
pub(super) const SECOND: usize = 2;

/// The function (p + q·η)/d in lowest terms. Here p, q and d are polynomials in x, and η = 2y + a1·x + a3 has the square
/// f(x) = 4x³ + b₂x² + 2b₄x + b₆.
#[derive(Clone, Debug, PartialEq)]
pub struct RationalFunction {
    pub(super) p: Poly,
    pub(super) q: Poly,
    pub(super) d: Poly,
    /// The cubic f.
    pub(super) cubic: Poly,
}

/// The sum of the absolute values of the coefficients.
pub(super) fn length(poly: &Poly) -> BigInt {
    poly.terms().map(|(coefficient, _)| coefficient.abs()).sum()
}

/// A polynomial that is not 0, without its factors in which a variable does not occur.
pub(super) fn primitive_in(poly: &Poly, variable: usize) -> Poly {
    poly.ring()
        .polynomial(&primitive(&poly.coefficients_in(variable)).1, variable)
}

impl RationalFunction {
    /// The function (p + q·η)/d, unless d is 0 or the function is constant.
    pub(super) fn new(cubic: &Poly, parts: [Poly; 3]) -> Option<Self> {
        if parts[2].is_zero() {
            return None;
        }
        let [p, q, d]: [Poly; 3] = primitive(&parts).1.try_into().ok()?;
        let is_constant = q.is_zero() && p.is_constant() && d.is_constant();
        (!is_constant).then(|| RationalFunction {
            p,
            q,
            d,
            cubic: cubic.clone(),
        })
    }

    /// The quotient of two functions p + q·η, unless it is constant.
    pub fn quotient(model: &Weierstrass, [p, q]: [&Poly; 2], [r, s]: [&Poly; 2]) -> Option<Self> {
        let cubic = Division::new(model).square;
        RationalFunction::new(
            &cubic,
            [
                p * r - q * s * &cubic,
                q * r - p * s,
                r.pow(2) - s.pow(2) * &cubic,
            ],
        )
    }

    /// The irreducible polynomial F(x, u) over ℤ that vanishes wherever this function has the finite value u. Its degree in
    /// u is 1 or 2.
    pub(super) fn relation(&self) -> Poly {
        let shifted = &self.d * self.d.ring().variable(FIRST) - &self.p;
        if self.q.is_zero() {
            shifted
        } else {
            primitive_in(&(shifted.pow(2) - self.q.pow(2) * &self.cubic), FIRST)
        }
    }

    /// A bound on the naive height of x at a point where this function is an integer u, as the pair (n, L) of the bound
    /// log L + n·log max(1, |u|). The numerator and the denominator of x divide coefficients of the polynomial F(·, u).
    pub fn naive_height_bound(&self) -> (u64, BigInt) {
        let relation = self.relation();
        (relation.degree(FIRST), length(&relation))
    }

    /// The irreducible polynomial over ℤ that vanishes at the values of this function and of a second function.
    pub(super) fn relation_with(&self, second: &RationalFunction) -> Poly {
        let ring = self.d.ring();
        let [first_value, second_value] = [FIRST, SECOND].map(|index| ring.variable(index));
        // If η is a function of x and of the first value, then eliminating η first keeps the points P and −P apart.
        let other = if self.q.is_zero() {
            second.relation().substitute(&[(FIRST, second_value)])
        } else {
            &self.q * (&second.d * second_value - &second.p)
                - &second.q * (&self.d * first_value - &self.p)
        };
        let power = primitive_in(&self.relation().resultant(&other, X), SECOND);
        ring.product(power.factor().irreducibles())
    }
}
