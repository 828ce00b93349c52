//! The canonical height of a section, exactly, and scaled as Shioda's (Comment. Math. Univ. St. Pauli 39, 1990).
//!
//! It is 2χ + 2(P·O), less a term for each fibre whose singular point the section meets. That term comes from the orders
//! of ψ₂ and ψ₃ (Silverman, Math. Comp. 51, 1988), so no component need be named.

use nagell_poly::lattice::Matrix;
use nagell_poly::{BigInt, Fraction, Poly, Ring};
use num_integer::Integer;

use super::fibres::{Fibre, Surface};
use crate::curve::Weierstrass;
use crate::group::CurvePoint;
use crate::isomorphism::WeierstrassIsomorphism;
use crate::local::{INFINITE, Kodaira, LocalRing, Valuation};

/// A surface in the form y² = x³ + A·x + B, minimal over every point of the base. A and B are binary forms of degree 4χ
/// and 6χ.
pub struct ShortModel {
    /// The surface, with its own model and its fibres.
    pub surface: Surface,
    pub(super) a: Poly,
    pub(super) b: Poly,
    /// The isomorphism from the surface's own model to the short model.
    pub(super) change: WeierstrassIsomorphism,
    /// A common denominator of the heights of all sections.
    denominator: i64,
}

impl ShortModel {
    /// The short model of a surface. Returns `None` for a product of two curves, and in characteristic 2 and 3.
    pub fn new(surface: Surface) -> Option<Self> {
        let (model, ring) = (&surface.model, surface.model.ring());
        if !ring.is_tame() || surface.chi() == 0 {
            return None;
        }
        let excess = |fibre: &Fibre| match &fibre.place {
            Valuation::Polynomial(pi) => pi.pow(fibre.special.excess.into()),
            _ => ring.one(),
        };
        let (u, invariants) = (
            ring.product(surface.fibres.iter().map(excess)),
            model.invariants(),
        );
        let a = (invariants.c4 * -27).exact_div(&u.pow(4))?;
        let b = (invariants.c6 * -54).exact_div(&u.pow(6))?;
        let short = Weierstrass {
            a: [ring.zero(), ring.zero(), ring.zero(), a.clone(), b.clone()],
        };
        let change =
            WeierstrassIsomorphism::with_scale(model, &short, &Fraction::new(&u, &ring.int(6))?)
                .pop()?;
        let orders = surface
            .fibres
            .iter()
            .map(|fibre| i64::from(fibre.special.kodaira.simple_components()));
        let denominator = orders.fold(12, |all: i64, order| all.lcm(&order));
        (denominator < 1 << 40).then_some(ShortModel {
            surface,
            a,
            b,
            change,
            denominator,
        })
    }

    /// The order of vanishing, at the place of a fibre, of a function of this weight: x has weight 2, and y weight 3.
    fn order(&self, fibre: &Fibre, value: &Fraction, weight: u64) -> i64 {
        let degree = |poly: &Poly| poly.degree(self.surface.base) as i64;
        match &fibre.place {
            _ if value.is_zero() => INFINITE,
            Valuation::Polynomial(pi) => LocalRing::new(pi.clone()).order(value),
            _ => {
                (weight * self.surface.chi()) as i64 + degree(value.denominator())
                    - degree(value.numerator())
            }
        }
    }

    /// The height of a section times the common denominator, which is an integer.
    fn scaled_height(&self, point: &CurvePoint<Fraction>) -> i64 {
        let Some([x, y]) = self.change.image(point) else {
            return 0;
        };
        let (base, unit) = (self.surface.base, self.denominator);
        let (top, bottom) = (x.numerator(), x.denominator());
        let naive = top
            .degree(base)
            .max(bottom.degree(base) + 2 * self.surface.chi());
        let quotient =
            |top: Poly, power: u64| Fraction::new(&top, &bottom.pow(power)).expect("it is not 0");
        let mut height = naive as i64 * unit;
        for fibre in self
            .surface
            .fibres
            .iter()
            .filter(|fibre| fibre.special.kodaira.components() > 1)
        {
            let psi2 = self.order(fibre, &y, 3);
            if psi2 <= 0
                || self.order(
                    fibre,
                    &quotient(top.pow(2) * 3 + &self.a * bottom.pow(2), 2),
                    4,
                ) <= 0
            {
                continue;
            }
            let correction = if let Kodaira::I(n) = fibre.special.kodaira {
                let (n, component) = (i64::from(n), psi2.min(i64::from(n) / 2));
                component * (n - component) * (unit / n)
            } else {
                let coefficients = [
                    -self.a.pow(2),
                    &self.b * 12,
                    &self.a * 6,
                    top.ring().zero(),
                    top.ring().int(3),
                ];
                let terms = coefficients
                    .iter()
                    .zip(0..)
                    .map(|(c, n)| c * top.pow(n) * bottom.pow(4 - n));
                let psi3 = self.order(fibre, &quotient(top.ring().sum(terms), 4), 8);
                if psi3 >= 3 * psi2 {
                    2 * psi2 * (unit / 3)
                } else {
                    psi3 * (unit / 4)
                }
            };
            height -= fibre.degree(base) as i64 * correction;
        }
        height
    }

    /// The height of a point of the surface's model as a float. It serves only to choose among points.
    pub fn height(&self, point: &CurvePoint<Fraction>) -> f64 {
        self.scaled_height(point) as f64 / self.denominator as f64
    }

    /// The height of a point, as a numerator and a denominator that may have a common factor.
    pub fn exact_height(&self, point: &CurvePoint<Fraction>) -> [BigInt; 2] {
        [self.scaled_height(point), self.denominator].map(BigInt::from)
    }

    /// The Gram matrix of some points under the height pairing, as a matrix of integers and their common denominator.
    pub fn gram(&self, points: &[CurvePoint<Fraction>]) -> (Matrix, BigInt) {
        let group = self.surface.model.group();
        let own: Vec<i64> = points
            .iter()
            .map(|point| self.scaled_height(point))
            .collect();
        let mut gram: Matrix = Vec::new();
        for (i, point) in points.iter().enumerate() {
            let mut last: Vec<BigInt> = Vec::new();
            for (j, row) in gram.iter_mut().enumerate() {
                let twice = self.scaled_height(&group.add(point, &points[j])) - own[i] - own[j];
                row.push(twice.into());
                last.push(twice.into());
            }
            last.push((2 * own[i]).into());
            gram.push(last);
        }
        (gram, (2 * self.denominator).into())
    }

    /// The determinant of the height pairing of some points, as a numerator and a denominator. It is 0 if and only if
    /// the points are dependent.
    pub fn regulator(&self, points: &[CurvePoint<Fraction>]) -> [BigInt; 2] {
        let ((numerators, denominator), ring) = (self.gram(points), Ring::new(1));
        let pairing = |i: usize, j: usize| {
            Fraction::new(
                &ring.integer(&numerators[i][j]),
                &ring.integer(&denominator),
            )
            .expect("it is not 0")
        };
        // Gaussian elimination on the lower triangle of the Gram matrix. The form is positive semidefinite, so a pivot
        // vanishes only if the determinant does.
        let mut gram: Vec<Vec<Fraction>> = (0..points.len())
            .map(|i| (0..=i).map(|j| pairing(i, j)).collect())
            .collect();
        let mut determinant = Fraction::from(ring.one());
        while let Some(mut last) = gram.pop() {
            let pivot = last.pop().expect("a row ends on the diagonal");
            determinant = &determinant * &pivot;
            for (row, entry) in gram.iter_mut().zip(&last) {
                let Some(ratio) = entry.checked_div(&pivot) else {
                    break;
                };
                row.iter_mut()
                    .zip(&last)
                    .for_each(|(own, other)| *own = &*own - &(&ratio * other));
            }
        }
        [determinant.numerator(), determinant.denominator()].map(Poly::leading_coefficient)
    }
}
