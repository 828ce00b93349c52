//! The elements of a ring, and their terms.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::flint::mpoly::Mpoly as Raw;
use crate::ring::definition::Ring;

/// An immutable polynomial, cheap to clone, that carries its ring and is reduced in it.
///
/// The order is the one in which factors are printed: fewer terms first, then lower degree, then
/// earlier variables.
#[derive(Clone, PartialEq)]
pub struct Poly(pub(crate) Arc<Raw>, pub(crate) Ring);

#[expect(clippy::len_without_is_empty, reason = "the empty sum is called zero")]
impl Poly {
    /// The ring that this belongs to.
    pub fn ring(&self) -> Ring {
        self.1
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.0.is_one()
    }

    /// Whether this is an integer, 0 included.
    pub fn is_constant(&self) -> bool {
        self.0.is_constant()
    }

    /// This polynomial as an integer, if it is constant.
    pub fn as_integer(&self) -> Option<BigInt> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    /// The coefficient of the lexicographically first term, or 0.
    pub fn leading_coefficient(&self) -> BigInt {
        if self.is_zero() {
            BigInt::zero()
        } else {
            self.0.coefficient(0)
        }
    }

    /// Whether the leading coefficient is negative.
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    /// The unit by which this polynomial differs from its normal form: its sign, or modulo a prime its leading
    /// coefficient.
    pub fn unit(&self) -> Poly {
        match self.1.modulus() {
            Some(_) if !self.is_zero() => self.1.integer(&self.leading_coefficient()),
            _ => self.1.int(if self.is_negative() { -1 } else { 1 }),
        }
    }

    /// The normal form up to units: with a positive leading coefficient, or modulo a prime monic.
    pub fn normal(&self) -> Poly {
        match self.1.modulus() {
            Some(_) => self / self.unit(),
            None if self.is_negative() => -self,
            None => self.clone(),
        }
    }

    /// Whether no coordinate occurs.
    pub fn is_scalar(&self) -> bool {
        // The coordinates come first in the order of monomials, so the leading term has one if any term does.
        self.terms()
            .next()
            .is_none_or(|(_, exponents)| exponents[..self.1.coordinates()].iter().all(|&e| e == 0))
    }

    /// The same terms in a ring that has all of their variables, reduced there.
    pub fn in_ring(&self, ring: Ring) -> Poly {
        if ring.variables() == self.1.variables() {
            return ring.reduce(Raw::clone(&self.0));
        }
        ring.from_terms(self.terms().map(|(coefficient, mut exponents)| {
            while exponents.pop_if(|exponent| *exponent == 0).is_some() {}
            (coefficient, exponents)
        }))
    }

    /// The bits in the largest coefficient.
    pub fn coefficient_bits(&self) -> u64 {
        self.0.coefficient_bits()
    }

    /// The degree in each variable; all 0 for the zero polynomial.
    pub fn degrees(&self) -> Vec<u64> {
        self.0.degrees()
    }

    /// The degree in one variable.
    pub fn degree(&self, variable: usize) -> u64 {
        self.degrees()[variable]
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn total_degree(&self) -> u64 {
        self.0.total_degree()
    }

    /// The (coefficient, exponents) terms, leading term first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (BigInt, Vec<u64>)> + '_ {
        (0..self.len()).map(|index| {
            let mut exponents = vec![0; self.0.context.width()];
            self.0.exponents(index, &mut exponents);
            exponents.truncate(self.ring().variables());
            (self.0.coefficient(index), exponents)
        })
    }

    /// A hash of the terms that is the same on every machine. It seeds random choices.
    pub fn digest(&self) -> u64 {
        let at: Vec<u64> = (1..=self.1.variables() as u64)
            .map(|n| n.wrapping_mul(0x9E37_79B9_7F4A_7C15))
            .collect();
        self.value_mod(&at, u64::MAX - 58) ^ (self.len() as u64 + (self.coefficient_bits() << 32))
    }

    /// The value at a point modulo any integer above 1, given a value for each variable.
    pub fn value_mod(&self, at: &[u64], modulus: u64) -> u64 {
        self.0.evaluate_mod(at, modulus)
    }

    /// The polynomial with each coefficient replaced.
    pub fn map_coefficients(&self, function: impl Fn(&BigInt) -> BigInt) -> Poly {
        self.ring().from_terms(
            self.terms()
                .map(|(coefficient, exponents)| (function(&coefficient), exponents)),
        )
    }

    /// The sum of the terms whose exponents pass the test.
    pub fn filter(&self, keep: impl Fn(&[u64]) -> bool) -> Poly {
        let kept = self.0.deal(|_, exponents| keep(exponents).then_some(0));
        kept.into_iter()
            .next()
            .map_or_else(|| self.ring().zero(), |raw| self.1.wrap(raw))
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A few terms tell most polynomials apart.
        let (mut exponents, step) = (vec![0; self.0.context.width()], self.len() / 8 + 1);
        self.len().hash(state);
        for index in (0..self.len()).step_by(step) {
            self.0.exponents(index, &mut exponents);
            let word = self
                .0
                .small_coefficient(index)
                .ok_or_else(|| self.0.coefficient(index));
            (
                word,
                exponents.iter().fold(0u64, |all, e| all.rotate_left(5) ^ e),
            )
                .hash(state);
        }
    }
}

impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |(coefficient, exponents)| (std::cmp::Reverse(exponents), coefficient);
        (self.len().cmp(&other.len()))
            .then_with(|| self.total_degree().cmp(&other.total_degree()))
            .then_with(|| self.terms().map(key).cmp(other.terms().map(key)))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = (0..self.ring().variables())
            .map(|index| format!("v{index}"))
            .collect();
        f.write_str(&self.formula(&names).infix())
    }
}
