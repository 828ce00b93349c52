//! The canonical factored form.

use std::ops::Mul;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::poly::{Poly, Ring};
use crate::splitting::split;

/// An integer times powers of distinct irreducible polynomials.
///
/// Each factor is primitive, has a positive leading coefficient, and stands in the order of
/// [`Poly`], so the form does not depend on the version of FLINT. The integer is not factored.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    ring: Ring,
    unit: BigInt,
    factors: Vec<(Poly, u32)>,
}

impl Poly {
    /// The factorisation into irreducibles.
    pub fn factor(&self) -> Factored {
        let ring = self.ring();
        if self.is_zero() {
            return Factored::new(ring, BigInt::zero(), Vec::new());
        }
        let term = Poly::from(self.0.term_content());
        let rest = self / &term;
        let variables = term.degrees().into_iter().enumerate().filter(|(_, degree)| *degree > 0);
        let mut factors: Vec<_> = variables.map(|(index, degree)| (ring.variable(index), degree as u32)).collect();
        split(&rest, &mut factors);
        let factors = factors.into_iter().map(|(factor, exponent)| (factor.abs(), exponent)).collect();
        let unit = if self.is_negative() { -term.leading_coefficient() } else { term.leading_coefficient() };
        Factored::new(ring, unit, factors)
    }

    /// The factorisation, found by first dividing by irreducibles that are likely to occur.
    pub fn factor_through(&self, likely: &[Poly]) -> Factored {
        let (mut rest, mut factors) = (self.clone(), Vec::new());
        for factor in likely.iter().filter(|factor| factor.len() > 1 && self.len() > 1) {
            let (exponent, quotient) = rest.divide_out(factor, u32::MAX);
            rest = quotient;
            factors.push((factor.clone(), exponent));
        }
        &rest.factor() * &Factored::new(self.ring(), 1.into(), factors)
    }
}

impl Factored {
    fn new(ring: Ring, mut unit: BigInt, given: Vec<(Poly, u32)>) -> Self {
        let mut factors: Vec<(Poly, u32)> = Vec::new();
        for (factor, exponent) in given.into_iter().filter(|(_, exponent)| *exponent > 0) {
            if factor.is_negative() && exponent % 2 == 1 {
                unit = -unit;
            }
            let factor = factor.abs();
            match factors.binary_search_by(|(other, _)| other.cmp(&factor)) {
                Ok(index) => factors[index].1 += exponent,
                Err(index) => factors.insert(index, (factor, exponent)),
            }
        }
        if unit.is_zero() {
            factors.clear();
        }
        Factored { ring, unit, factors }
    }

    /// The integer in front, with its sign.
    pub fn unit(&self) -> &BigInt {
        &self.unit
    }

    /// The irreducible factors with their exponents.
    pub fn factors(&self) -> &[(Poly, u32)] {
        &self.factors
    }

    /// The irreducible factors.
    pub fn irreducibles(&self) -> impl Iterator<Item = Poly> + '_ {
        self.factors.iter().map(|(factor, _)| factor.clone())
    }

    /// The product, multiplied out.
    pub fn expand(&self) -> Poly {
        let powers = self.factors.iter().map(|(factor, exponent)| factor.pow((*exponent).into()));
        self.ring.product(powers) * self.ring.integer(&self.unit)
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Factored {
        let factors = self.factors.iter().map(|(factor, old)| (factor.clone(), old * exponent)).collect();
        Factored::new(self.ring, self.unit.pow(exponent), factors)
    }

    /// The numerator and the positive denominator of self/other in lowest terms; `other` is not 0.
    pub fn over(&self, other: &Factored) -> (Factored, Factored) {
        let common = self.unit.gcd(&other.unit) * other.unit.signum();
        let cancel = |top: &Factored, bottom: &Factored| {
            let below = |factor: &Poly| bottom.factors.iter().find(|(other, _)| other == factor).map_or(0, |f| f.1);
            let left = top.factors.iter().map(|(factor, n)| (factor.clone(), n.saturating_sub(below(factor))));
            Factored::new(self.ring, &top.unit / &common, left.collect())
        };
        if self.unit.is_zero() {
            return (self.clone(), self.ring.one().factor());
        }
        (cancel(self, other), cancel(other, self))
    }
}

impl Mul for &Factored {
    type Output = Factored;
    fn mul(self, other: &Factored) -> Factored {
        Factored::new(self.ring, &self.unit * &other.unit, [&self.factors[..], &other.factors].concat())
    }
}
