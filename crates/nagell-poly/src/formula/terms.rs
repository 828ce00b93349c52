//! The formulas of polynomials, expanded or factored.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Digits, Formula, Piece};
use crate::factor::factored::Factored;
use crate::factor::integers::small_factors;
use crate::ring::poly::Poly;

/// A name for each variable of a ring.
pub type Names = Arc<[String]>;

/// A term of a polynomial in which some variable occurs.
#[derive(Clone)]
pub struct Term {
    of: Arc<(Poly, Names)>,
    index: usize,
}

impl std::fmt::Debug for Term {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.unfolded().fmt(f)
    }
}

impl Term {
    pub(super) fn is_negative(&self) -> bool {
        self.of.0.is_negative_at(self.index)
    }

    /// Shows each piece of this term to `visit`, without the sign and without a factor 1. `exponents` is a buffer to
    /// work in.
    pub(super) fn factors<'a>(
        &'a self,
        exponents: &mut Vec<u64>,
        visit: &mut impl FnMut(Piece<'a>),
    ) {
        let (Poly(terms, _), names) = &*self.of;
        let small = terms
            .small_coefficient(self.index)
            .map(|small| Digits::Word(small.unsigned_abs()));
        let digits = small.unwrap_or_else(|| Digits::of(&terms.coefficient(self.index)));
        let mut is_first = matches!(digits, Digits::Word(1));
        if !is_first {
            visit(Piece::Number(digits));
        }
        exponents.resize(terms.width(), 0);
        terms.exponents(self.index, exponents);
        for (name, &exponent) in names
            .iter()
            .zip(&*exponents)
            .filter(|(_, exponent)| **exponent > 0)
        {
            if !std::mem::take(&mut is_first) {
                visit(Piece::Mark('*'));
            }
            visit(Piece::Name(name));
            if exponent > 1 {
                visit(Piece::Exponent(exponent));
            }
        }
    }

    /// This term as a product of numbers and names, which is spelt the same.
    pub fn unfolded(&self) -> Formula {
        let (Poly(terms, _), names) = &*self.of;
        let mut exponents = vec![0; terms.width()];
        terms.exponents(self.index, &mut exponents);
        let powers = names
            .iter()
            .zip(exponents)
            .filter(|(_, exponent)| *exponent > 0);
        multiple(
            terms.coefficient(self.index),
            powers.map(|(name, exponent)| Formula::from(name).power(exponent)),
        )
    }
}

/// An integer times some factors.
fn multiple(integer: BigInt, factors: impl Iterator<Item = Formula>) -> Formula {
    match Formula::product(factors) {
        one if one.is(1) => Formula::Number(integer),
        product => Formula::Number(integer).times(product),
    }
}

impl Poly {
    fn is_negative_at(&self, index: usize) -> bool {
        self.0.small_coefficient(index).map_or_else(
            || self.0.coefficient(index).is_negative(),
            |small| small < 0,
        )
    }

    /// The expanded form, in lexicographic order except that a short sum starts with a positive term.
    pub fn formula(&self, names: &Names) -> Formula {
        let Some(last) = self.len().checked_sub(1) else {
            return 0.into();
        };
        let first = (0..self.len())
            .filter(|_| self.len() <= 3)
            .find(|&index| !self.is_negative_at(index))
            .unwrap_or(0);
        let (of, mut exponents) = (
            Arc::new((self.clone(), Arc::clone(names))),
            vec![0; self.0.width()],
        );
        self.0.exponents(last, &mut exponents);
        let has_constant = exponents.iter().all(|exponent| *exponent == 0);
        let term = |index: usize| match index == last && has_constant {
            true => Formula::Number(self.0.coefficient(index)),
            false => Formula::Term(Term {
                of: Arc::clone(&of),
                index,
            }),
        };
        Formula::sum(
            [first]
                .into_iter()
                .chain(0..first)
                .chain(first + 1..=last)
                .map(term),
        )
    }
}

impl Factored {
    /// The factored form.
    pub fn formula(&self, names: &Names) -> Formula {
        match self.factors() {
            [(only, 1)] if *self.unit() == 1.into() => only.formula(names),
            _ => self.formula_by(|factor| factor.formula(names)),
        }
    }

    /// The factored form, with each factor as `spell` has it.
    pub(crate) fn formula_by(&self, spell: impl Fn(&Poly) -> Formula) -> Formula {
        multiple(self.unit().clone(), self.powers(spell))
    }

    /// The factored form, with the small primes of the integer taken out too unless that is longer.
    pub(crate) fn formula_with_primes(&self, names: &Names) -> Formula {
        let plain = self.formula(names);
        if self.ring().modulus().is_some() || self.unit().bits() < 14 || self.unit().bits() > 4096 {
            return plain;
        }
        let primes = small_factors(self.unit())
            .into_iter()
            .map(|(prime, n)| Formula::Number(prime).power(n));
        multiple(
            self.unit().signum(),
            primes.chain(self.powers(|factor| factor.formula(names))),
        )
        .or_shorter(plain)
    }

    fn powers(&self, spell: impl Fn(&Poly) -> Formula) -> impl Iterator<Item = Formula> {
        self.factors()
            .iter()
            .map(move |(factor, exponent)| spell(factor).power((*exponent).into()))
    }
}
