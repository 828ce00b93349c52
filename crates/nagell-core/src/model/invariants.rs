//! c4 and c6, which fix a curve and its differential.

use nagell_poly::{BigInt, Fraction, Poly, both, monic_roots};

use super::minimal::frobenius_root;
use crate::space::Space;

/// The invariants of weights 4 and 6.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invariants {
    /// c4.
    pub c4: Poly,
    /// c6.
    pub c6: Poly,
}

impl Invariants {
    /// Those of w² = g(x) with the differential dx/w: I and J/2. If J is odd, those of 4g.
    pub(crate) fn of_quartic(quartic: &[Poly; 5]) -> Self {
        let [a, b, c, d, e] = quartic;
        let (ae, bd, cc) = (a * e, b * d, c.pow(2));
        let size = quartic.iter().map(Poly::len).sum::<usize>() * 4;
        let (first, second) = both(size, || (&ae * 72 + &bd * 9 - &cc * 2) * c, || (a * d * d + e * b * b) * 27);
        let (i, j) = (ae * 12 - bd * 3 + cc, first - second);
        match j.exact_div(&j.ring().int(2)) {
            Some(c6) => Invariants { c4: i, c6 },
            None => Invariants { c4: i * 16, c6: j * 32 },
        }
    }

    /// Δ = (c4³ − c6²)/1728, for the invariants of an integral model.
    pub fn discriminant(&self) -> Poly {
        let (cube, square) = both(self.c6.len(), || self.c4.pow(3), || self.c6.pow(2));
        (cube - square) / 1728
    }

    /// Whether Δ = 0. One non-zero value settles it without expanding Δ.
    pub fn is_singular(&self, space: &Space) -> bool {
        let at = space.sample(&mut fastrand::Rng::with_seed(1));
        self.c4.residue(&at).pow(3) == self.c6.residue(&at).pow(2) && self.c4.pow(3) == self.c6.pow(2)
    }

    /// (u⁴·c4, u⁶·c6).
    pub(crate) fn times(&self, u: &Poly) -> Self {
        Invariants { c4: &self.c4 * u.pow(4), c6: &self.c6 * u.pow(6) }
    }

    /// The u > 0 with c4 = u⁴·c4′ and c6 = u⁶·c6′, which exists exactly when two smooth curves are isomorphic.
    pub fn scale_to(&self, other: &Invariants) -> Option<Fraction> {
        if self.c4.is_zero() != other.c4.is_zero() || self.c6.is_zero() != other.c6.is_zero() {
            return None;
        }
        let (fourth, sixth) = (Fraction::new(&self.c4, &other.c4), Fraction::new(&self.c6, &other.c6));
        let u = match (&fourth, &sixth) {
            (Some(fourth), Some(sixth)) => root(&sixth.checked_div(fourth)?, 2),
            (Some(fourth), None) => root(fourth, 4),
            (None, sixth) => root(sixth.as_ref()?, 6),
        }?;
        fourth.is_none_or(|fourth| fourth == u.pow(4)).then_some(u)
    }

    /// 36·℘ at the rational points of order 2: the roots of ξ³ − 27c4·ξ − 54c6.
    pub(crate) fn two_torsion(&self) -> Vec<Poly> {
        monic_roots(&[self.c4.ring().zero(), &self.c4 * -27, &self.c6 * -54], 0)
    }

    /// 36·℘ at the points of order 3 where that is rational.
    pub(crate) fn three_torsion(&self) -> Vec<Poly> {
        monic_roots(&[self.c4.ring().zero(), &self.c4 * -54, &self.c6 * -216, self.c4.pow(2) * -243], 0)
    }
}

/// The positive n-th root, for even n.
fn root(value: &Fraction, n: u32) -> Option<Fraction> {
    let of = |poly: &Poly| {
        let factored = Some(poly).filter(|poly| !poly.is_negative())?.factor();
        let unit: BigInt = factored.unit().nth_root(n);
        let powers = factored.factors().iter().map(|(factor, exponent)| factor.pow((exponent / n).into()));
        Some(poly.ring().product(powers) * poly.ring().integer(&unit)).filter(|root| root.pow(n.into()) == *poly)
    };
    Fraction::new(&of(value.numerator())?, &of(value.denominator())?)
}

/// Part of a model that a classical formula gives, as a starting point in the search for a short one.
#[derive(Clone, Debug)]
pub(crate) struct Hint {
    /// Fixes the scale of the rest.
    pub invariants: Invariants,
    pub b2: Poly,
    pub a1: Poly,
    pub a3: Poly,
}

impl Hint {
    /// Hints for w² = g = h² + 4f, after Cremona, Fisher and Stoll (Algebra Number Theory 4, 2010).
    pub fn of_quartic(g: &[Poly; 5], h: Option<[Poly; 3]>, invariants: Invariants) -> Vec<Hint> {
        let ring = g[0].ring();
        let is_scaled = invariants.c4 != &g[0] * &g[4] * 12 - &g[1] * &g[3] * 3 + g[2].pow(2);
        let g = g.clone().map(|coefficient| if is_scaled { coefficient * 4 } else { coefficient });
        let root = |square: &Poly| square.sqrt().or_else(|| frobenius_root(square, 2, 2)).unwrap_or(ring.zero());
        let [h0, h1, h2] = [&g[0], &g[2], &g[4]].map(root);
        let zero = [(); 3].map(|()| ring.zero());
        let choices = h.into_iter().chain([zero, [h0.clone(), h1.clone(), h2.clone()], [h0, h1, -h2]]);
        let hint = |[h0, h1, h2]: [Poly; 3]| {
            let (b, d) = (&g[1] - &h0 * &h1 * 2, &g[3] - &h1 * &h2 * 2);
            let a3 = (&h0 * d + &h2 * b).exact_div(&ring.int(4)).unwrap_or(ring.zero());
            Hint { invariants: invariants.clone(), b2: &g[2] - h0 * h2 * 6, a1: h1, a3 }
        };
        choices.map(hint).collect()
    }
}
