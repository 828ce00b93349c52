//! The reduced minimal model over ℤ[parameters].
//!
//! Every u with u⁴ | c4 and u⁶ | c6 can be removed, except that 2 and 3 may have to be put back
//! once. Kraus's conditions become constructive: c4 ≡ a1⁴ mod 2 and c6 ≡ −b2³ mod 3 fix b2 mod 12,
//! and then the model is either integral or no model is.

use nagell_poly::{BigInt, Poly};
use num_integer::Integer;

use crate::curve::Weierstrass;
use crate::invariants::Invariants;

/// The integral model with these invariants, if there is one: the coefficients of its a1 and a3 are 0 or 1, and
/// those of its a2 are −1, 0 or 1.
pub fn reduced(invariants: &Invariants) -> Option<Weierstrass> {
    let a1 = frobenius_root(&invariants.c4, 2, 4)?;
    let a2 = balanced(&(frobenius_root(&-&invariants.c6, 3, 3)? - a1.pow(2)), 3);
    let b = invariants.b(a1.pow(2) + a2 * 4)?;
    Weierstrass::from_b(&b, &a1, &frobenius_root(&b[2], 2, 2)?)
}

/// The polynomial with each coefficient reduced into (−n/2, n/2].
fn balanced(poly: &Poly, n: i64) -> Poly {
    let offset = (n - 1) / 2;
    poly.map_coefficients(|coefficient| (coefficient + offset).mod_floor(&n.into()) - offset)
}

/// The r with r^power ≡ poly modulo the prime, of which `power` is a power.
pub fn frobenius_root(poly: &Poly, prime: i64, power: u64) -> Option<Poly> {
    let root = |(coefficient, exponents): (BigInt, Vec<u64>)| {
        let divided: Option<Vec<u64>> = exponents
            .iter()
            .map(|e| (e % power == 0).then_some(e / power))
            .collect();
        Some((coefficient, divided?))
    };
    let surviving = poly
        .terms()
        .filter(|(coefficient, _)| !coefficient.is_multiple_of(&prime.into()));
    Some(balanced(
        &poly
            .ring()
            .from_terms(surviving.map(root).collect::<Option<Vec<_>>>()?),
        prime,
    ))
}
