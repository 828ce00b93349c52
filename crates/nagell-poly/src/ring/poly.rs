//! The elements of a ring, and their terms.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::packed::layout::Exponents;
use crate::ring::definition::Ring;
use crate::ring::terms::Terms;

/// An immutable polynomial, cheap to clone, that carries its ring and is reduced in it.
///
/// The order is the one in which factors are printed: fewer terms first, then lower degree, then
/// earlier variables.
#[derive(Clone, PartialEq)]
pub struct Poly(pub(crate) Arc<Terms>, pub(crate) Ring);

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
        let has_no_coordinate =
            |exponents: &[u64]| exponents[..self.1.coordinates()].iter().all(|&e| e == 0);
        self.is_zero() || has_no_coordinate(&self.exponents(0))
    }

    /// The same terms in a ring that has all of their variables, reduced there.
    pub fn in_ring(&self, ring: Ring) -> Poly {
        if ring.variables() == self.1.variables() {
            return ring.reduce(Terms::clone(&self.0));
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
    pub fn degrees(&self) -> Exponents {
        self.0.degrees()
    }

    /// The degree in one variable.
    pub fn degree(&self, variable: usize) -> u64 {
        self.0.degree(variable)
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn total_degree(&self) -> u64 {
        self.0.total_degree()
    }

    /// The exponents of the term with this index.
    pub(crate) fn exponents(&self, index: usize) -> Exponents {
        self.0.exponents_of(index)
    }

    /// The (coefficient, exponents) terms, leading term first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (BigInt, Vec<u64>)> + '_ {
        (0..self.len()).map(|index| (self.0.coefficient(index), self.exponents(index).to_vec()))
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
        self.0.in_flint(|mpoly| mpoly.evaluate_mod(at, modulus))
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
            .map_or_else(|| self.ring().zero(), |terms| self.1.wrap(terms))
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_coefficient = |index: usize| match (
            self.0.small_coefficient(index),
            other.0.small_coefficient(index),
        ) {
            (Some(own), Some(others)) => own.cmp(&others),
            _ => self.0.coefficient(index).cmp(&other.0.coefficient(index)),
        };
        let by_term = |index: usize| {
            (other.exponents(index).cmp(&self.exponents(index))).then_with(|| by_coefficient(index))
        };
        let by_first_difference = || (0..self.len()).map(by_term).find(|order| order.is_ne());
        (self.len().cmp(&other.len()))
            .then_with(|| self.total_degree().cmp(&other.total_degree()))
            .then_with(|| by_first_difference().unwrap_or(Ordering::Equal))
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
