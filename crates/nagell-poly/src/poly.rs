//! Rings, their elements, and the terms of an element.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::budget::{MAX_DEGREE, too_large};
use crate::raw::{Context, Raw};

/// ℤ[x₀, …, xₙ₋₁], ordered lexicographically with x₀ first. Variables have numbers, not names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ring(Context);

impl Ring {
    /// The ring in so many variables; none at all gives ℤ.
    pub fn new(variables: usize) -> Self {
        Ring(Context::new(variables))
    }

    /// The number of variables.
    pub fn variables(self) -> usize {
        self.0.variables()
    }

    /// 0.
    pub fn zero(self) -> Poly {
        Raw::zero(self.0).into()
    }

    /// 1.
    pub fn one(self) -> Poly {
        self.int(1)
    }

    /// A small constant.
    pub fn int(self, n: i64) -> Poly {
        Raw::small(self.0, n).into()
    }

    /// A constant of any size.
    pub fn integer(self, n: &BigInt) -> Poly {
        self.from_terms([(n.clone(), Vec::new())])
    }

    /// The variable with this number, which must exist.
    pub fn variable(self, index: usize) -> Poly {
        let mut exponents = vec![0; self.variables()];
        exponents[index] = 1;
        self.monomial(&exponents)
    }

    /// The monomial with these exponents; those left out are 0.
    pub fn monomial(self, exponents: &[u64]) -> Poly {
        self.from_terms([(BigInt::one(), exponents.to_vec())])
    }

    /// The sum of (coefficient, exponents) terms, in any order; exponents left out are 0.
    pub fn from_terms(self, terms: impl IntoIterator<Item = (BigInt, Vec<u64>)>) -> Poly {
        let checked = terms.into_iter().inspect(|(_, exponents)| {
            assert!(exponents.len() <= self.variables(), "no such variable");
            if exponents.iter().any(|&exponent| exponent > MAX_DEGREE) {
                too_large();
            }
        });
        Raw::from_terms(self.0, checked).into()
    }

    /// The sum, added in pairs so that many summands cost no more than sorting them.
    pub fn sum(self, summands: impl IntoIterator<Item = Poly>) -> Poly {
        let mut partial: Vec<Poly> = Vec::new();
        for mut summand in summands {
            while let Some(last) = partial.pop_if(|last| last.len() <= 2 * summand.len()) {
                summand = last + summand;
            }
            partial.push(summand);
        }
        partial.into_iter().rev().reduce(|a, b| a + b).unwrap_or_else(|| self.zero())
    }

    /// The product.
    pub fn product(self, factors: impl IntoIterator<Item = Poly>) -> Poly {
        factors.into_iter().reduce(|a, b| a * b).unwrap_or_else(|| self.one())
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ring({})", self.variables())
    }
}

/// An immutable polynomial, cheap to clone, that carries its ring.
///
/// The order is the one in which factors are printed: fewer terms first, then lower degree, then
/// earlier variables.
#[derive(Clone, PartialEq)]
pub struct Poly(pub(crate) Arc<Raw>);

impl From<Raw> for Poly {
    fn from(raw: Raw) -> Self {
        Poly(Arc::new(raw))
    }
}

#[expect(clippy::len_without_is_empty, reason = "the empty sum is called zero")]
impl Poly {
    /// The ring that this belongs to.
    pub fn ring(&self) -> Ring {
        Ring(self.0.context)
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

    /// The integer that this is, if it is one.
    pub fn as_integer(&self) -> Option<BigInt> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    /// The coefficient of the lexicographically first term, or 0.
    pub fn leading_coefficient(&self) -> BigInt {
        if self.is_zero() { BigInt::zero() } else { self.0.coefficient(0) }
    }

    /// Whether the leading coefficient is negative.
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    /// This or its negative, whichever has a positive leading coefficient.
    pub fn abs(&self) -> Poly {
        if self.is_negative() { -self } else { self.clone() }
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

    /// The polynomial with each coefficient replaced.
    pub fn map_coefficients(&self, function: impl Fn(&BigInt) -> BigInt) -> Poly {
        self.ring().from_terms(self.terms().map(|(coefficient, exponents)| (function(&coefficient), exponents)))
    }

    /// The sum of the terms whose exponents pass the test.
    pub fn filter(&self, keep: impl Fn(&[u64]) -> bool) -> Poly {
        let kept = self.0.deal(|_, exponents| keep(exponents).then_some(0));
        kept.into_iter().next().map_or_else(|| self.ring().zero(), Poly::from)
    }
}

impl Eq for Poly {}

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
        let names: Vec<String> = (0..self.ring().variables()).map(|index| format!("v{index}")).collect();
        f.write_str(&self.infix(&names))
    }
}
