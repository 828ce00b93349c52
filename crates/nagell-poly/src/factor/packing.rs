//! The roots in ℤ[variables] of a monic polynomial, by Kronecker's substitution.
//!
//! Each variable is replaced by a large power of 2, so that a polynomial becomes one integer whose digits are its
//! coefficients. The roots of the resulting polynomial over ℤ are then read back digit by digit, and checked. See von
//! zur Gathen and Gerhard, Modern Computer Algebra, 8.4.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::factor::integer_roots::integer_roots;
use crate::ring::definition::Ring;
use crate::ring::poly::Poly;

/// A root whose packed integer would have more bits than this is left to factoring in several variables.
const PACKED_BITS: u64 = 12_000;

/// The value of xⁿ + c₁xⁿ⁻¹ + … + cₙ.
pub(crate) fn value(c: &[Poly], x: &Poly) -> Poly {
    c.iter()
        .fold(x.ring().one(), |sum, coefficient| sum * x + coefficient)
}

/// The roots of xⁿ + c₁xⁿ⁻¹ + … + cₙ, from those of its packed image, for n up to 4. There is no list if the packed
/// integers would be too long, or if their roots are not found.
pub(crate) fn packed_roots(c: &[Poly]) -> Option<Vec<Poly>> {
    // By Fujiwara's bound, a root is at most twice the largest i-th root of a cᵢ. That bounds its degrees, and its
    // values on the unit torus, and so its coefficients.
    let largest = |size: &dyn Fn(&Poly) -> u64| {
        c.iter()
            .zip(1..)
            .map(|(c, i)| size(c) / i)
            .max()
            .unwrap_or(0)
    };
    let bits = largest(&|c| c.coefficient_bits() + u64::from(c.len().max(1).ilog2()) + 1) + 4;
    let sides: Vec<u64> = (0..c[0].ring().variables())
        .map(|variable| largest(&|c| c.degree(variable)) + 1)
        .collect();
    if sides
        .iter()
        .fold(bits, |size, side| size.saturating_mul(*side))
        > PACKED_BITS
    {
        return None;
    }
    let packing = Packing { bits, sides };
    let image: Vec<BigInt> = c.iter().map(|c| packing.integer(c)).collect();
    let unpacked = |(root, _)| packing.polynomial(c[0].ring(), root);
    let candidates = integer_roots(&image)?.into_iter().map(unpacked);
    Some(candidates.filter(|root| value(c, root).is_zero()).collect())
}

/// Kronecker's substitution: a polynomial as one integer, with a signed digit for each monomial in a box.
pub struct Packing {
    /// The bits of a digit.
    pub bits: u64,
    /// For each variable, one more than its greatest exponent.
    pub sides: Vec<u64>,
}

impl Packing {
    /// The constant that stands for a polynomial.
    pub fn pack(&self, poly: &Poly) -> Poly {
        poly.ring().integer(&self.integer(poly))
    }

    /// The polynomial in the box that a constant stands for.
    pub fn unpack(&self, packed: &Poly) -> Poly {
        self.polynomial(packed.ring(), packed.leading_coefficient())
    }

    fn integer(&self, poly: &Poly) -> BigInt {
        let place = |exponents: &[u64]| {
            exponents
                .iter()
                .zip(&self.sides)
                .rev()
                .fold(0, |place, (e, side)| place * side + e)
        };
        poly.terms()
            .map(|(c, e)| c << (self.bits * place(&e)))
            .sum()
    }

    fn polynomial(&self, ring: Ring, mut rest: BigInt) -> Poly {
        let (base, half) = (BigInt::one() << self.bits, BigInt::one() << (self.bits - 1));
        let (mask, mut terms) = (base - 1, Vec::new());
        for place in 0..self.sides.iter().product() {
            let digit: BigInt = ((&rest + &half) & &mask) - &half;
            rest = (rest - &digit) >> self.bits;
            if !digit.is_zero() {
                let exponent =
                    |left: &mut u64, side: &u64| Some(std::mem::replace(left, *left / side) % side);
                terms.push((digit, self.sides.iter().scan(place, exponent).collect()));
            }
        }
        ring.from_terms(terms)
    }
}
