//! A curve over ℚ modulo a small prime.

use std::cell::OnceCell;

use nagell_poly::{Field, Fraction, Poly, Residue};

use crate::curve::Weierstrass;
use crate::group::{CurvePoint, Group};
use crate::mestre::{group_order, multipliers};

/// The reduction at an odd prime that does not divide the discriminant.
pub struct Modulo {
    /// The prime of the reduction.
    pub p: u64,
    /// The group of points modulo the prime.
    pub group: Group<Residue>,
    /// The coefficients of ψ₂² = 4x³ + b2·x² + 2b4·x + b6, from the constant up.
    cubic: [u64; 4],
    order: OnceCell<u64>,
}

impl Modulo {
    /// The reductions at the odd primes of good reduction, starting at `from`.
    pub fn all(model: &Weierstrass, from: u64) -> impl Iterator<Item = Modulo> {
        let (discriminant, [b2, b4, b6]) = (model.discriminant(), model.b());
        let cubic = [b6, b4 * 2, b2, model.ring().int(4)];
        let good =
            nagell_poly::primes(from.max(3)).filter(move |&p| !residue(&discriminant, p).is_zero());
        good.map(move |p| Modulo {
            p,
            group: Group::of(model.a.each_ref().map(|a| residue(a, p))),
            cubic: cubic.each_ref().map(|c| residue(c, p).value()),
            order: OnceCell::new(),
        })
    }

    /// The residue of an integer.
    pub fn integer(&self, n: &Poly) -> Residue {
        residue(n, self.p)
    }

    /// The reduction of a rational point.
    pub fn point(&self, point: &CurvePoint<Fraction>) -> CurvePoint<Residue> {
        let image = |c: &Fraction| {
            self.integer(c.numerator())
                .over(&self.integer(c.denominator()))
        };
        let [x, y] = point.as_ref()?;
        Some([image(x)?, image(y)?])
    }

    fn cubic_at(&self, x: u64) -> u64 {
        self.cubic
            .iter()
            .rev()
            .fold(0, |value, c| (value * x + c) % self.p)
    }

    /// The number of points modulo the prime.
    pub fn order(&self) -> u64 {
        *self.order.get_or_init(|| group_order(self.cubic, self.p))
    }

    /// Some homomorphisms from the reduced group to ℤ/ℓ, each given by its values at the rational `points`.
    pub fn characters(&self, ell: u64, points: &[CurvePoint<Fraction>]) -> Vec<Vec<u64>> {
        let images = || points.iter().map(|point| self.point(point));
        if ell == 2 {
            let roots = (0..self.p).filter(|&x| self.cubic_at(x) == 0);
            return roots
                .map(|root| {
                    images()
                        .map(|point| self.quadratic_character(root, &point))
                        .collect()
                })
                .collect();
        }
        let order = self.order();
        if !order.is_multiple_of(ell) {
            return Vec::new();
        }
        // Unless these images are all O, the points of order dividing ℓ form one cyclic group.
        let killed: Vec<_> = images()
            .map(|point| self.group.multiple(&point, &(order / ell).into()))
            .collect();
        let Some(generator) = killed.iter().find(|point| point.is_some()) else {
            return Vec::new();
        };
        let logarithm = |point: &CurvePoint<Residue>| {
            multipliers(&self.group, generator, point, 0..=ell - 1).pop()
        };
        killed
            .iter()
            .map(logarithm)
            .collect::<Option<Vec<u64>>>()
            .into_iter()
            .collect()
    }

    /// Whether x − root is not a square, which is a homomorphism to ℤ/2. At the root itself, the derivative of the
    /// cubic is used in place of x − root.
    fn quadratic_character(&self, root: u64, point: &CurvePoint<Residue>) -> u64 {
        let Some([x, _]) = point else { return 0 };
        let [_, c1, c2, c3] = self.cubic;
        let value = match (x.value() + self.p - root) % self.p {
            0 => (3 * c3 * root + 2 * c2) % self.p * root + c1,
            difference => difference,
        };
        u64::from(Residue::new(value % self.p, self.p).pow(self.p / 2).value() != 1)
    }
}

fn residue(n: &Poly, p: u64) -> Residue {
    Residue::new(n.value_mod(&vec![0; n.ring().variables()], p), p)
}
