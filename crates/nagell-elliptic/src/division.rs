//! Division polynomials, and the division of a point by an integer.
//!
//! The n-th division polynomial ψₙ vanishes at the points of order dividing n, and x(nQ) = x − ψₙ₋₁·ψₙ₊₁/ψₙ². So the
//! points Q with nQ = P are found from the rational roots of one polynomial in x. The recursion for ψₙ is in Silverman,
//! The Arithmetic of Elliptic Curves, Exercise 3.7.

use nagell_poly::{Exact, Field, Fraction, Poly, Scalars};

use crate::curve::Weierstrass;
use crate::group::{CurvePoint, Group};

/// The division polynomials of a model, as polynomials in x.
pub struct Division<'a> {
    model: &'a Weierstrass,
    /// ψ₂² = 4x³ + b2·x² + 2b4·x + b6.
    pub square: Poly,
}

impl<'a> Division<'a> {
    /// The division polynomials of `model`.
    pub fn new(model: &'a Weierstrass) -> Self {
        let ([b2, b4, b6], ring) = (model.b(), model.ring());
        Division {
            model,
            square: ring.polynomial(&[b6, b4 * 2, b2, ring.int(4)], 0),
        }
    }

    /// ψₙ for odd n, and ψₙ/ψ₂ for even n.
    pub fn polynomial(&self, n: u64) -> Poly {
        let (f, m) = (|k: u64| self.polynomial(k), n / 2);
        match n {
            ..=2 => self.model.ring().one(),
            3 | 4 => self.first(n),
            _ if n.is_multiple_of(2) => {
                (f(m + 2) * f(m - 1).pow(2) - f(m - 2) * f(m + 1).pow(2)) * f(m)
            }
            _ if m.is_multiple_of(2) => {
                self.square.pow(2) * f(m + 2) * f(m).pow(3) - f(m - 1) * f(m + 1).pow(3)
            }
            _ => f(m + 2) * f(m).pow(3) - self.square.pow(2) * f(m - 1) * f(m + 1).pow(3),
        }
    }

    /// ψ₃ and ψ₄/ψ₂, from which the recursion starts.
    fn first(&self, n: u64) -> Poly {
        let ([b2, b4, b6], b8, ring) = (self.model.b(), self.model.b8(), self.model.ring());
        let coefficients = match n {
            3 => vec![b8, b6 * 3, b4 * 3, b2, ring.int(3)],
            _ => vec![
                &b4 * &b8 - b6.pow(2),
                &b2 * &b8 - &b4 * &b6,
                b8 * 10,
                b6 * 10,
                b4 * 5,
                b2,
                ring.int(2),
            ],
        };
        ring.polynomial(&coefficients, 0)
    }

    /// The polynomial whose roots are the x-coordinates of the points P ≠ O with nP = O.
    pub fn kernel(&self, n: u64) -> Poly {
        if n.is_multiple_of(2) {
            self.polynomial(n) * &self.square
        } else {
            self.polynomial(n)
        }
    }

    /// The polynomial whose roots are the x-coordinates of the points Q other than O with n·Q = ±`point`.
    pub fn equation(&self, point: &CurvePoint<Fraction>, n: u64) -> Poly {
        match point {
            None => self.kernel(n),
            Some([target, _]) => {
                // x(nQ) = x − ψₙ₋₁·ψₙ₊₁/ψₙ².
                let (neighbours, own) = (
                    self.polynomial(n - 1) * self.polynomial(n + 1),
                    self.polynomial(n).pow(2),
                );
                let (top, bottom) = if n.is_multiple_of(2) {
                    (neighbours, own * &self.square)
                } else {
                    (neighbours * &self.square, own)
                };
                let x = self.model.ring().variable(0);
                (x * &bottom - top) * target.denominator() - bottom * target.numerator()
            }
        }
    }

    /// All rational Q other than O with n·Q = `point`.
    pub fn divided(&self, point: &CurvePoint<Fraction>, n: u64) -> Vec<CurvePoint<Fraction>> {
        let group = self.model.group();
        let abscissas = self.equation(point, n).roots(0).into_iter().map(|(x, _)| x);
        let candidates = abscissas.flat_map(|x| self.model.points_over(&x));
        candidates
            .filter(|candidate| group.multiple(candidate, &n.into()) == *point)
            .collect()
    }
}

impl Weierstrass {
    /// The group law on the points with coordinates in the field of fractions.
    pub fn group(&self) -> Group<Fraction> {
        Group::new(&Exact(self.ring()), self)
    }

    /// The rational points with this x-coordinate. There are at most two.
    pub fn points_over(&self, x: &Fraction) -> Vec<CurvePoint<Fraction>> {
        let (ring, [a1, a2, a3, a4, a6]) = (self.ring(), self.a.clone());
        let at = |coefficients: &[Poly]| {
            Exact(ring)
                .dense(&ring.polynomial(coefficients, 0), 0)
                .at(x)
        };
        let (linear, cubic) = (at(&[a3, a1]), at(&[a6, a4, a2, ring.one()]));
        let mut ordinates: Vec<Fraction> = if ring.is_integers() {
            let square = &linear.pow(2) + &cubic.times(&x.int(4));
            let root = square.numerator().sqrt().zip(square.denominator().sqrt());
            let eta = root.and_then(|(top, bottom)| Fraction::new(&top, &bottom));
            let signed = eta.into_iter().flat_map(|eta| [eta.clone(), -&eta]);
            signed
                .filter_map(|eta| (&eta - &linear).over(&x.int(2)))
                .collect()
        } else {
            let (_, coefficients) = Fraction::clear(&[-&cubic, linear, x.int(1)]);
            ring.polynomial(&coefficients, 0)
                .roots(0)
                .into_iter()
                .map(|(y, _)| y)
                .collect()
        };
        ordinates.dedup();
        ordinates
            .into_iter()
            .map(|y| Some([x.clone(), y]))
            .collect()
    }
}
