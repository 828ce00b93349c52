//! The largest u whose powers divide some values, each to its own weight. This is how a model is made minimal.
//!
//! Each factor of u divides the gcd of the values, so only that gcd is factored.

use num_bigint::BigInt;
use num_traits::One;

use crate::factor::integers::{self, Effort};
use crate::ring::divisors::gcd;
use crate::ring::poly::Poly;
use crate::ring::shortcuts::is_plainly_squarefree;

/// The result of [`largest_scale`].
#[derive(Clone, Debug)]
pub struct Scale {
    /// The scale u, with a positive leading coefficient.
    pub value: Poly,
    /// An integer that could not be factored, and whose primes might have belonged in u.
    pub unfactored: Option<BigInt>,
}

/// The largest u such that uʷ divides v for each (v, w). The values are not all 0.
pub fn largest_scale(weighted: &[(&Poly, u32)]) -> Scale {
    scale(weighted, &[], Effort::Quick)
}

/// The same as [`largest_scale`], but it finds any prime of up to 12 digits, and is helped by some `likely` divisors.
pub fn thorough_scale(weighted: &[(&Poly, u32)], likely: &[Poly]) -> Scale {
    scale(weighted, likely, Effort::Thorough)
}

fn scale(weighted: &[(&Poly, u32)], likely: &[Poly], effort: Effort) -> Scale {
    let weighted: Vec<_> = weighted
        .iter()
        .filter(|(value, _)| !value.is_zero())
        .collect();
    let common = gcd(weighted.iter().map(|(value, _)| *value));
    let ring = common.ring();
    let least_weight = weighted
        .iter()
        .map(|(_, weight)| *weight)
        .min()
        .unwrap_or(1);
    let (numbers, likely): (Vec<Poly>, Vec<Poly>) =
        likely.iter().cloned().partition(Poly::is_constant);
    // If every weight is 2 or more, a factor that occurs only once is no part of u.
    let has_powers = least_weight < 2 || !is_plainly_squarefree(&common);
    let factored = if has_powers {
        common.factor_through(&likely)
    } else {
        ring.one().factor()
    };
    let mut value = ring.one();
    for (factor, multiplicity) in factored.factors() {
        let exponent = match weighted[..] {
            [_] => multiplicity / least_weight,
            _ => weighted
                .iter()
                .fold(multiplicity / least_weight, |most, (value, weight)| {
                    value.divide_out(factor, most * weight).0 / weight
                }),
        };
        value = value * factor.pow(exponent.into());
    }

    let contents: Vec<BigInt> = weighted.iter().map(|(value, _)| value.content()).collect();
    let numbers: Vec<BigInt> = numbers.iter().map(Poly::content).collect();
    let weights: Vec<u32> = weighted.iter().map(|(_, weight)| *weight).collect();
    let (bases, unfactored) = integers::common_bases(&contents, &weights, &numbers, effort);
    for base in bases {
        let exponents = contents
            .iter()
            .zip(&weighted)
            .map(|(content, (_, weight))| integers::valuation(content, &base) / weight);
        value = value * ring.integer(&base.pow(exponents.min().unwrap_or(0)));
    }
    Scale {
        value,
        unfactored: (!unfactored.is_one()).then_some(unfactored),
    }
}
