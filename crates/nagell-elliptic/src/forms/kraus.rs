//! The reduced minimal model over ℤ[parameters], by Kraus's conditions (Acta Arith. 54, 1989).
//!
//! Every u with u⁴ | c4 and u⁶ | c6 can be divided out of the invariants, except that a factor 2 or 3 may have to be
//! restored for an integral model to exist. The congruences c4 ≡ a1⁴ mod 2 and c6 ≡ −b2³ mod 3 determine b2 modulo 12.
//! Either the model with that b2 is integral, or no model with these invariants is.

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

/// The polynomial r with r^power ≡ poly modulo `prime`, if there is one. `power` must be a power of `prime`, so that
/// raising to it acts on each term separately.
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
