//! Greatest common divisors, plain and weighted.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::arithmetic::or_too_large;
use crate::integers;
use crate::poly::Poly;

impl Poly {
    /// The gcd, with a positive leading coefficient.
    pub fn gcd(&self, other: &Poly) -> Poly {
        or_too_large(self.0.gcd(&other.0))
    }

    /// The gcd of the integer coefficients, which is never negative.
    pub fn content(&self) -> BigInt {
        Poly::from(self.0.term_content()).leading_coefficient()
    }

    /// What is left of this, which is not 0, once every power of some non-units is divided out.
    pub fn without_factors(&self, factors: &[Poly]) -> Poly {
        factors.iter().fold(self.clone(), |rest, factor| rest.divide_out(factor, u32::MAX).1)
    }

    /// How often `divisor`, which is no unit, divides this, up to `most`; and what is left.
    pub fn divide_out(&self, divisor: &Poly, most: u32) -> (u32, Poly) {
        let (mut count, mut rest) = (0, self.clone());
        while let Some(quotient) = (count < most).then(|| rest.exact_div(divisor)).flatten() {
            (count, rest) = (count + 1, quotient);
        }
        (count, rest)
    }
}

/// The gcd of one value or more, with a positive leading coefficient; 0 if all are 0.
pub fn gcd<'a>(values: impl IntoIterator<Item = &'a Poly>) -> Poly {
    let mut values: Vec<&Poly> = values.into_iter().collect();
    // Small values first: the gcd usually falls to 1 before a large one is touched.
    values.sort_by_key(|value| value.len());
    let mut common = values[0].abs();
    for value in &values[1..] {
        if common.is_one() {
            break;
        }
        if common.len() == 1 {
            common = common.gcd(&value.0.term_content().into());
        } else if value.exact_div(&common).is_none() {
            common = common.gcd(value);
        }
    }
    common
}

/// The gcd of some values that are not all 0, and the values divided by it.
pub fn primitive(values: &[Poly]) -> (Poly, Vec<Poly>) {
    let common = gcd(values);
    let quotients = values.iter().map(|value| value / &common).collect();
    (common, quotients)
}

/// The result of [`largest_scale`].
#[derive(Clone, Debug)]
pub struct Scale {
    /// u, with a positive leading coefficient.
    pub value: Poly,
    /// An integer that could not be factored, and whose primes might have belonged in u.
    pub unfactored: Option<BigInt>,
}

/// The largest u such that uʷ divides v for each (v, w). The values are not all 0.
pub fn largest_scale(weighted: &[(&Poly, u32)]) -> Scale {
    let weighted: Vec<_> = weighted.iter().filter(|(value, _)| !value.is_zero()).collect();
    let common = gcd(weighted.iter().map(|(value, _)| *value));
    let ring = common.ring();
    let least_weight = weighted.iter().map(|(_, weight)| *weight).min().unwrap_or(1);
    let factored = common.factor();
    let mut value = ring.one();
    for (factor, multiplicity) in factored.factors() {
        let exponent = weighted.iter().fold(multiplicity / least_weight, |most, (value, weight)| {
            value.divide_out(factor, most * weight).0 / weight
        });
        value = value * factor.pow(exponent.into());
    }

    let contents: Vec<BigInt> = weighted.iter().map(|(value, _)| value.content()).collect();
    let (bases, unfactored) = integers::common_bases(&contents, least_weight);
    for base in bases {
        let exponents = contents.iter().zip(&weighted).map(|(content, (_, weight))| valuation(content, &base) / weight);
        value = value * ring.integer(&base.pow(exponents.min().unwrap_or(0)));
    }
    Scale { value, unfactored: (!unfactored.is_one()).then_some(unfactored) }
}

fn valuation(n: &BigInt, base: &BigInt) -> u32 {
    let (mut rest, mut count) = (n.clone(), 0);
    loop {
        let (quotient, remainder) = rest.div_rem(base);
        if !remainder.is_zero() {
            return count;
        }
        (rest, count) = (quotient, count + 1);
    }
}
