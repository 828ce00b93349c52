//! Models that classical formulas suggest.

use nagell_poly::{Poly, Ring};

use super::kraus::frobenius_root;
use crate::invariants::Invariants;

/// Part of a model that a classical formula gives, as a starting point in the search for a short one.
#[derive(Clone, Debug)]
pub struct Hint {
    /// The invariants of the suggested model. They fix the scale at which `b2`, `a1` and `a3` are meant.
    pub invariants: Invariants,
    /// The suggested b2, which fixes the origin of x.
    pub b2: Poly,
    /// The suggested coefficient a1.
    pub a1: Poly,
    /// The suggested coefficient a3.
    pub a3: Poly,
}

impl Hint {
    /// The same hint in a ring that has all of its variables.
    pub fn in_ring(&self, ring: Ring) -> Hint {
        let [b2, a1, a3] = [&self.b2, &self.a1, &self.a3].map(|value| value.in_ring(ring));
        Hint {
            invariants: self.invariants.in_ring(ring),
            b2,
            a1,
            a3,
        }
    }

    /// Hints for w² = g = h² + 4f, after Cremona, Fisher and Stoll (Algebra Number Theory 4, 2010).
    pub fn of_quartic(g: &[Poly; 5], h: Option<[Poly; 3]>, invariants: Invariants) -> Vec<Hint> {
        let ring = g[0].ring();
        let is_scaled = invariants.c4 != &g[0] * &g[4] * 12 - &g[1] * &g[3] * 3 + g[2].pow(2);
        let g = g.clone().map(|coefficient| {
            if is_scaled {
                coefficient * 4
            } else {
                coefficient
            }
        });
        let root = |square: &Poly| {
            square
                .sqrt()
                .or_else(|| frobenius_root(square, 2, 2))
                .unwrap_or(ring.zero())
        };
        let [h0, h1, h2] = [&g[0], &g[2], &g[4]].map(root);
        let zero = [(); 3].map(|()| ring.zero());
        let choices =
            h.into_iter()
                .chain([zero, [h0.clone(), h1.clone(), h2.clone()], [h0, h1, -h2]]);
        let hint = |[h0, h1, h2]: [Poly; 3]| {
            let (b, d) = (&g[1] - &h0 * &h1 * 2, &g[3] - &h1 * &h2 * 2);
            let a3 = (&h0 * d + &h2 * b)
                .exact_div(&ring.int(4))
                .unwrap_or(ring.zero());
            Hint {
                invariants: invariants.clone(),
                b2: &g[2] - h0 * h2 * 6,
                a1: h1,
                a3,
            }
        };
        choices.map(hint).collect()
    }
}
