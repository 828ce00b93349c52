//! The bad primes and the conductor of a curve over ℚ. The discriminant is factored, Tate's algorithm gives the fibre
//! at each of its primes, and Ogg's formula gives the exponent of that prime.

use nagell_poly::{BigInt, Effort, Poly, prime_divisors};

use crate::curve::Weierstrass;
use crate::local::{SpecialFibre, Valuation};

/// The primes of the discriminant that are found within the effort, and the part of the discriminant that is left
/// unfactored.
pub fn bad_primes(model: &Weierstrass, effort: Effort) -> (Vec<BigInt>, BigInt) {
    let invariants = model.invariants();
    // Each point of order 2 splits the discriminant into smaller factors, which are easier to factor.
    let roots = invariants.two_torsion();
    let slopes = roots.iter().map(|root| root.pow(2) - &invariants.c4 * 9);
    let pieces = slopes.chain([invariants.c4.clone(), invariants.c6.clone()]);
    let likely: Vec<BigInt> = pieces
        .filter(|piece| !piece.is_zero())
        .map(|piece| Poly::leading_coefficient(&piece))
        .collect();
    prime_divisors(&model.discriminant().leading_coefficient(), &likely, effort)
}

/// The singular fibres over the given primes. A prime of good reduction is left out.
pub fn fibres_at(model: &Weierstrass, primes: &[BigInt]) -> Vec<(BigInt, SpecialFibre)> {
    let at = |p: &BigInt| {
        let fibre = SpecialFibre::new(model, &Valuation::Prime(p.clone()));
        (p.clone(), fibre.expect("a finite field is perfect"))
    };
    primes
        .iter()
        .map(at)
        .filter(|(_, fibre)| fibre.order > 0)
        .collect()
}

/// The conductor, from all singular fibres.
pub fn conductor(fibres: &[(BigInt, SpecialFibre)]) -> BigInt {
    fibres
        .iter()
        .map(|(p, fibre)| p.pow(fibre.conductor()))
        .product()
}
