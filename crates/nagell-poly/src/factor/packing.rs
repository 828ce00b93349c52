//! The roots in ℤ[variables] of a monic polynomial, by Kronecker's substitution.
//!
//! Each variable is replaced by a large power of 2, so that a polynomial becomes one integer whose digits are its
//! coefficients. The roots of the resulting polynomial over ℤ are then read back digit by digit, and checked. See von
//! zur Gathen and Gerhard, Modern Computer Algebra, 8.4.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::factor::by_flint::flint_factors;
use crate::ring::poly::Poly;

/// A root whose packed integer would have more bits than this is left to factoring in several variables.
const PACKED_BITS: u64 = 12_000;

/// The value of xⁿ + c₁xⁿ⁻¹ + … + cₙ.
pub(crate) fn value(c: &[Poly], x: &Poly) -> Poly {
    c.iter()
        .fold(x.ring().one(), |sum, coefficient| sum * x + coefficient)
}

/// The roots of xⁿ + c₁xⁿ⁻¹ + … + cₙ, from those of its packed image, unless the packed integers would be too long.
pub(crate) fn packed_roots(c: &[Poly], x: usize) -> Option<Vec<Poly>> {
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
    let variable = c[0].ring().variable(x);
    let image = value(
        &c.iter()
            .map(|coefficient| packing.pack(coefficient))
            .collect::<Vec<_>>(),
        &variable,
    );
    let linear = flint_factors(&image)
        .into_iter()
        .map(|(factor, _)| factor.normal())
        .filter(|factor| factor.degree(x) == 1);
    let packed: Vec<Poly> = linear.map(|factor| &variable - factor).collect();
    Some(
        packed
            .iter()
            .map(|root| packing.unpack(root))
            .filter(|root| value(c, root).is_zero())
            .collect(),
    )
}

/// Kronecker's substitution: a polynomial as one integer, with a signed digit for each monomial in a box.
pub struct Packing {
    /// The bits of a digit.
    pub bits: u64,
    /// For each variable, one more than its greatest exponent.
    pub sides: Vec<u64>,
}

impl Packing {
    /// The integer that stands for a polynomial.
    pub fn pack(&self, poly: &Poly) -> Poly {
        let place = |exponents: &[u64]| {
            exponents
                .iter()
                .zip(&self.sides)
                .rev()
                .fold(0, |place, (e, side)| place * side + e)
        };
        poly.ring().integer(
            &poly
                .terms()
                .map(|(c, e)| c << (self.bits * place(&e)))
                .sum(),
        )
    }

    /// The polynomial in the box that an integer stands for.
    pub fn unpack(&self, packed: &Poly) -> Poly {
        let (base, half) = (BigInt::one() << self.bits, BigInt::one() << (self.bits - 1));
        let (mut rest, mut terms) = (packed.leading_coefficient(), Vec::new());
        for place in 0..self.sides.iter().product() {
            let digit = (&rest + &half).mod_floor(&base) - &half;
            rest = (rest - &digit) >> self.bits;
            if !digit.is_zero() {
                let exponent =
                    |left: &mut u64, side: &u64| Some(std::mem::replace(left, *left / side) % side);
                terms.push((digit, self.sides.iter().scan(place, exponent).collect()));
            }
        }
        packed.ring().from_terms(terms)
    }
}
