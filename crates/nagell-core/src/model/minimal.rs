//! The reduced minimal model over ℤ[parameters].
//!
//! Every u with u⁴ | c4 and u⁶ | c6 can be removed, except that 2 and 3 may have to be put back
//! once. Kraus's conditions become constructive: c4 ≡ a1⁴ mod 2 and c6 ≡ −b2³ mod 3 fix b2 mod 12,
//! and then the model is either integral or no model is.

use nagell_poly::{BigInt, Fraction, Poly, largest_scale};
use num_integer::Integer;

use super::{Invariants, Weierstrass};

#[derive(Clone, Debug)]
pub(crate) struct Minimal {
    /// The coefficients of a1 and a3 are 0 or 1, those of a2 are −1, 0 or 1.
    pub model: Weierstrass,
    pub invariants: Invariants,
    /// The u that was removed: the given c4 is u⁴ times this one.
    pub scale: Fraction,
    /// An integer that resisted factoring, and leaves minimality unproved.
    pub unfactored: Option<BigInt>,
}

impl Minimal {
    pub fn new(given: &Invariants) -> Self {
        let ring = given.c4.ring();
        let u = largest_scale(&[(&given.c4, 4), (&given.c6, 6)]);
        let bare = Invariants { c4: &given.c4 / u.value.pow(4), c6: &given.c6 / u.value.pow(6) };
        let attempt = |restored: i64| {
            let invariants = bare.times(&ring.int(restored));
            let (model, scale) = (reduced(&invariants)?, Fraction::new(&u.value, &ring.int(restored))?);
            Some(Minimal { model, invariants, scale, unfactored: u.unfactored.clone() })
        };
        [1, 2, 3, 6].into_iter().find_map(attempt).expect("y² = x³ − 27c4·x − 54c6 is integral")
    }
}

fn reduced(invariants: &Invariants) -> Option<Weierstrass> {
    let a1 = frobenius_root(&invariants.c4, 2, 4)?;
    let a2 = balanced(&(frobenius_root(&-&invariants.c6, 3, 3)? - a1.pow(2)), 3);
    let b = b_invariants(invariants, a1.pow(2) + a2 * 4)?;
    Weierstrass::from_b(&b, &a1, &frobenius_root(&b[2], 2, 2)?)
}

/// b2, b4 and b6 of the model with these invariants and this b2, if they are integral.
pub(super) fn b_invariants(invariants: &Invariants, b2: Poly) -> Option<[Poly; 3]> {
    let (ring, square) = (b2.ring(), b2.pow(2));
    let b4 = (&square - &invariants.c4).exact_div(&ring.int(24))?;
    let b6 = ((&b4 * 36 - square) * &b2 - &invariants.c6).exact_div(&ring.int(216))?;
    Some([b2, b4, b6])
}

/// The polynomial with each coefficient reduced into (−n/2, n/2].
fn balanced(poly: &Poly, n: i64) -> Poly {
    let offset = (n - 1) / 2;
    poly.map_coefficients(|coefficient| (coefficient + offset).mod_floor(&n.into()) - offset)
}

/// The r with r^power ≡ poly modulo the prime, of which `power` is a power.
pub(super) fn frobenius_root(poly: &Poly, prime: i64, power: u64) -> Option<Poly> {
    let root = |(coefficient, exponents): (BigInt, Vec<u64>)| {
        let divided: Option<Vec<u64>> = exponents.iter().map(|e| (e % power == 0).then_some(e / power)).collect();
        Some((coefficient, divided?))
    };
    let surviving = poly.terms().filter(|(coefficient, _)| !coefficient.is_multiple_of(&prime.into()));
    Some(balanced(&poly.ring().from_terms(surviving.map(root).collect::<Option<Vec<_>>>()?), prime))
}
