//! From the relations of the sieve to a congruence of squares.
//!
//! The exponents of a relation, modulo 2, are a vector over the field with two elements. Each vector is reduced by the
//! earlier vectors as it comes. If it becomes 0, then the product of the relations that were used is a square.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::factor_base::FactorBase;
use crate::meter::budget::charge;

/// The statement that a square is congruent modulo n to a product of a sign, some primes of the factor base, and one
/// large prime.
#[derive(Clone)]
pub(super) struct Relation {
    /// The number whose square it is.
    pub root: BigInt,
    pub is_negative: bool,
    /// The indices of the primes, each as often as that prime occurs.
    pub factors: Vec<usize>,
    /// The prime outside the factor base, or 1 if there is none.
    pub large_prime: u64,
}

/// A vector over the field with two elements.
#[derive(Clone, Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn flip(&mut self, index: usize) {
        self.0.resize(self.0.len().max(index / 64 + 1), 0);
        self.0[index / 64] ^= 1 << (index % 64);
    }

    fn add(&mut self, other: &Bits) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own ^= other;
        }
    }

    fn has(&self, index: usize) -> bool {
        let word = self.0.get(index / 64);
        word.is_some_and(|word| (word >> (index % 64)) & 1 == 1)
    }

    /// The index of the last entry that is 1. The words after it are dropped.
    fn last_one(&mut self) -> Option<usize> {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
        let word = self.0.last()?;
        Some(64 * (self.0.len() - 1) + word.ilog2() as usize)
    }
}

/// A product of some of the complete relations.
#[derive(Clone, Default)]
struct Row {
    /// The exponents modulo 2. The sign comes first, and then the primes.
    exponents: Bits,
    /// Which complete relations were multiplied.
    used: Bits,
}

/// The relations that have been found.
pub(super) struct Relations<'a> {
    n: &'a BigInt,
    base: &'a FactorBase,
    /// For each large prime, the first relation that had it.
    waiting: BTreeMap<u64, Relation>,
    /// Each is one relation without a large prime, or two relations with the same large prime.
    complete: Vec<Vec<Relation>>,
    /// For each index, the row whose last odd exponent has that index, if there is one.
    pivots: Vec<Option<Row>>,
}

impl<'a> Relations<'a> {
    pub fn new(n: &'a BigInt, base: &'a FactorBase) -> Self {
        Relations {
            n,
            base,
            waiting: BTreeMap::new(),
            complete: Vec::new(),
            pivots: vec![None; base.primes.len() + 1],
        }
    }

    /// Takes a further relation, and returns a proper divisor of n if that relation leads to one.
    pub fn add(&mut self, relation: Relation) -> Option<BigInt> {
        let complete = if relation.large_prime == 1 {
            vec![relation]
        } else if let Some(partner) = self.waiting.get(&relation.large_prime) {
            vec![partner.clone(), relation]
        } else {
            self.waiting.insert(relation.large_prime, relation);
            return None;
        };
        let mut row = Row::default();
        row.used.flip(self.complete.len());
        for relation in &complete {
            if relation.is_negative {
                row.exponents.flip(0);
            }
            for index in &relation.factors {
                row.exponents.flip(index + 1);
            }
        }
        self.complete.push(complete);
        let square = self.reduced_to_square(row)?;
        let divisor = self.difference_of_roots(&square).gcd(self.n);
        (!divisor.is_one() && divisor != *self.n).then_some(divisor)
    }

    /// Reduces a row by the pivots. If it becomes 0, returns the relations whose product is a square. Otherwise the row
    /// becomes a pivot.
    fn reduced_to_square(&mut self, mut row: Row) -> Option<Bits> {
        let mut words = 0;
        while let Some(index) = row.exponents.last_one() {
            let Some(pivot) = &self.pivots[index] else {
                self.pivots[index] = Some(row);
                charge(words);
                return None;
            };
            row.exponents.add(&pivot.exponents);
            row.used.add(&pivot.used);
            words += pivot.used.0.len() as u64;
        }
        Some(row.used)
    }

    /// The number X − Y, where X² ≡ Y² is the product of some complete relations.
    fn difference_of_roots(&self, used: &Bits) -> BigInt {
        charge(1_000 * self.complete.len() as u64);
        let (mut x, mut y) = (BigInt::one(), BigInt::one());
        let mut exponents = vec![0u32; self.base.primes.len()];
        for index in (0..self.complete.len()).filter(|&index| used.has(index)) {
            y = y * self.complete[index][0].large_prime % self.n;
            for relation in &self.complete[index] {
                x = x * &relation.root % self.n;
                for &index in &relation.factors {
                    exponents[index] += 1;
                }
            }
        }
        for (prime, exponent) in self.base.primes.iter().zip(exponents) {
            y = y * BigInt::from(prime.value).pow(exponent / 2) % self.n;
        }
        x - y
    }
}
