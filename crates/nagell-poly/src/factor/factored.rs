//! The canonical factored form of a polynomial.

use std::ops::Mul;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::factor::splitting::split;
use crate::ring::definition::Ring;
use crate::ring::poly::Poly;

/// A factor with more terms than this is never multiplied with another factor to shorten a spelling.
const GROUPED_TERMS: usize = 3;

/// An integer times powers of distinct irreducible polynomials.
///
/// Each factor is primitive, is in normal form, and stands in the order of
/// [`Poly`], so the form does not depend on the version of FLINT. The integer is not factored.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    ring: Ring,
    unit: BigInt,
    factors: Vec<(Poly, u32)>,
}

impl Poly {
    /// The factorisation into irreducibles. Generators count as free variables: see [`Poly::factor_in`].
    pub fn factor(&self) -> Factored {
        let ring = self.ring();
        if self.is_zero() {
            return Factored::new(ring, BigInt::zero(), Vec::new());
        }
        let term = self.term_content();
        let variables = term
            .degrees()
            .into_iter()
            .enumerate()
            .filter(|(_, degree)| *degree > 0);
        let mut factors: Vec<_> = variables
            .map(|(index, degree)| (ring.variable(index), degree as u32))
            .collect();
        let mut found = Vec::new();
        split(&(self.freed() / term.freed()), &mut found);
        factors.extend(
            found
                .into_iter()
                .map(|(factor, exponent)| (factor.normal().bound(ring), exponent)),
        );
        Factored::new(ring, (term * self.unit()).leading_coefficient(), factors)
    }

    /// The factorisation, found by first dividing by irreducibles that are likely to occur.
    pub fn factor_through(&self, likely: &[Poly]) -> Factored {
        let (mut rest, mut factors) = (self.freed(), Vec::new());
        for factor in likely
            .iter()
            .filter(|factor| factor.len() > 1 && self.len() > 1)
        {
            let (exponent, quotient) = rest.divide_out(&factor.freed(), u32::MAX);
            rest = quotient;
            factors.push((factor.clone(), exponent));
        }
        &rest.bound(self.ring()).factor() * &Factored::new(self.ring(), 1.into(), factors)
    }

    /// This polynomial as a product of a term and one factor that may be reducible. It is used when factoring is too
    /// much work.
    pub fn unfactored(&self) -> Factored {
        let term = self.term_content();
        if self.len() < 2 {
            self.factor()
        } else {
            &term.factor() * &Factored::new(self.ring(), 1.into(), vec![(self / term, 1)])
        }
    }
}

impl Factored {
    fn new(ring: Ring, mut unit: BigInt, given: Vec<(Poly, u32)>) -> Self {
        let mut factors: Vec<(Poly, u32)> = Vec::new();
        for (factor, exponent) in given.into_iter().filter(|(_, exponent)| *exponent > 0) {
            unit *= factor.unit().leading_coefficient().pow(exponent);
            let factor = factor.normal();
            match factors.binary_search_by(|(other, _)| other.cmp(&factor)) {
                Ok(index) => factors[index].1 += exponent,
                Err(index) => factors.insert(index, (factor, exponent)),
            }
        }
        if ring.modulus().is_some() {
            unit = ring.integer(&unit).leading_coefficient();
        }
        if unit.is_zero() {
            factors.clear();
        }
        Factored {
            ring,
            unit,
            factors,
        }
    }

    /// The ring of the factors.
    pub fn ring(&self) -> Ring {
        self.ring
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
        let powers = self
            .factors
            .iter()
            .map(|(factor, exponent)| factor.pow((*exponent).into()));
        self.ring.product(powers) * self.ring.integer(&self.unit)
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Factored {
        let factors = self
            .factors
            .iter()
            .map(|(factor, old)| (factor.clone(), old * exponent))
            .collect();
        Factored::new(self.ring, self.unit.pow(exponent), factors)
    }

    /// The same product, in which short sums that share an exponent above 1 are multiplied out, if there are any.
    pub(crate) fn grouped(&self) -> Option<Factored> {
        let is_short_power = |(factor, exponent): &(Poly, u32)| {
            *exponent > 1 && (2..=GROUPED_TERMS).contains(&factor.len())
        };
        let mut factors: Vec<(Poly, u32)> = Vec::new();
        for own in &self.factors {
            let partner = factors
                .iter_mut()
                .find(|other| other.1 == own.1 && is_short_power(own) && is_short_power(other));
            // Only a product in which terms cancel is worth writing.
            match partner
                .map(|(other, _)| (&*other * &own.0, other))
                .filter(|(product, other)| product.len() < other.len() + own.0.len())
            {
                Some((product, other)) => *other = product,
                None => factors.push(own.clone()),
            }
        }
        (factors.len() < self.factors.len()).then(|| Factored {
            factors,
            unit: self.unit.clone(),
            ring: self.ring,
        })
    }

    /// The numerator and the positive denominator of self/other in lowest terms; `other` is not 0.
    pub fn over(&self, other: &Factored) -> (Factored, Factored) {
        let (top, bottom) = (
            self.ring.integer(&self.unit),
            self.ring.integer(&other.unit),
        );
        let common = top.gcd(&bottom) * bottom.unit();
        let cancel = |top: &Factored, bottom: &Factored| {
            let below = |factor: &Poly| {
                bottom
                    .factors
                    .iter()
                    .find(|(other, _)| other == factor)
                    .map_or(0, |f| f.1)
            };
            let left = top
                .factors
                .iter()
                .map(|(factor, n)| (factor.clone(), n.saturating_sub(below(factor))));
            Factored::new(
                self.ring,
                (self.ring.integer(&top.unit) / &common).leading_coefficient(),
                left.collect(),
            )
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
        Factored::new(
            self.ring,
            &self.unit * &other.unit,
            [&self.factors[..], &other.factors].concat(),
        )
    }
}
