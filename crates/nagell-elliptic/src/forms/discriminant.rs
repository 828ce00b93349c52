//! The invariants of a model, factored through the pieces that are already known.

use nagell_poly::{Factored, Poly, Space, both};

use crate::curve::Weierstrass;
use crate::invariants::Invariants;

/// The invariants c4, c6, Δ and j of a model, in factored form.
#[derive(Clone, Debug)]
pub struct FactoredInvariants {
    /// The invariant c4.
    pub c4: Factored,
    /// The invariant c6.
    pub c6: Factored,
    /// The discriminant Δ.
    pub discriminant: Factored,
    /// The numerator and denominator of j = c4³/Δ.
    pub j: (Factored, Factored),
}

impl FactoredInvariants {
    /// Factors the invariants. `two_torsion` holds the values of 36·℘ at the rational points of order 2, at the scale
    /// of `model`. They give factors of Δ and of c6 for nothing.
    pub(crate) fn new(
        space: &Space,
        model: &Weierstrass,
        invariants: &Invariants,
        two_torsion: &[Poly],
    ) -> Self {
        let Invariants { c4, c6 } = invariants;
        let constant = |n: i64| space.ring().int(n).factor();
        let discriminant = || match two_torsion {
            _ if !space.ring().is_integers() => model
                .discriminant()
                .factor_through(&space.irreducibles(&model.a[2..])),
            // ξ³ − 27c4·ξ − 54c6 has discriminant 2⁸·3¹²·Δ.
            [a, b, c] => {
                let [ab, bc, ca] =
                    [a - b, b - c, c - a].map(|difference| space.factor(&difference));
                (&(&ab * &bc) * &ca).pow(2).over(&constant(256 * 531_441)).0
            }
            [root] => {
                let slope = space.factor(&(root.pow(2) * 3 - c4 * 27));
                (&slope.pow(2) * &space.factor(&(c4 * 108 - root.pow(2) * 3)))
                    .over(&constant(256 * 531_441))
                    .0
            }
            _ => invariants
                .discriminant()
                .factor_through(&space.irreducibles(&model.a[2..])),
        };
        // Each root divides the constant term 54·c6 of that cubic.
        let of_roots = space.irreducibles(two_torsion);
        let (discriminant, (c4, c6)) = both(c6.len() * 2, discriminant, || {
            (space.factor(c4), c6.factor_through(&of_roots))
        });
        FactoredInvariants {
            j: c4.pow(3).over(&discriminant),
            c4,
            c6,
            discriminant,
        }
    }
}
