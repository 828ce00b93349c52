//! The small primes over which the values of the sieve's polynomials are factored.
//!
//! The polynomials are (a·x + b)² − k·n. An odd prime divides such a value only if k·n is a square modulo that prime, and
//! the small multiplier k is chosen so that this holds for many of the smallest primes.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::field::dense::Dense;
use crate::finite::primes::primes;
use crate::finite::residue::Residue;
use crate::meter::budget::charge;

/// For a number of up to so many bits, the number of primes. The sizes between two rows are interpolated.
const SIZES: [(u64, u64); 8] = [
    (70, 120),
    (100, 200),
    (130, 450),
    (160, 1_300),
    (180, 2_400),
    (200, 4_500),
    (220, 7_500),
    (260, 18_000),
];
/// The squarefree multipliers that are tried.
const MULTIPLIERS: [u32; 16] = [1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37];
/// The multipliers are compared by the primes below this bound.
const RATED_PRIMES: u64 = 300;

/// A prime of the factor base.
pub(super) struct Prime {
    pub value: u32,
    /// A square root of k·n modulo the prime.
    pub root: u32,
    /// The logarithm to the base 2, rounded to the nearest integer.
    pub bits: u8,
}

/// The number that is sieved, and its primes.
pub(super) struct FactorBase {
    /// The product k·n.
    pub multiple: BigInt,
    /// The primes, in order.
    pub primes: Vec<Prime>,
}

impl FactorBase {
    pub fn new(n: &BigInt) -> Self {
        let multiplier = MULTIPLIERS.into_iter().max_by_key(|&k| rating(n, k));
        let multiple = n * multiplier.expect("there are multipliers");
        let count = number_of_primes(n.bits());
        charge(10_000 * count as u64);
        let with_root = |p: u64| {
            Some(Prime {
                value: p as u32,
                root: square_root(residue(&multiple, p), p)? as u32,
                bits: (2 * p * p).ilog2() as u8 / 2,
            })
        };
        let primes = primes(2).filter_map(with_root).take(count).collect();
        FactorBase { multiple, primes }
    }

    /// The largest prime.
    pub fn largest(&self) -> u64 {
        self.primes[self.primes.len() - 1].value.into()
    }
}

/// The class of a number that is not negative, modulo a prime or a power of a prime.
pub(super) fn residue(n: &BigInt, p: u64) -> Residue {
    Residue::new((n % p).to_u64().expect("it is below p"), p)
}

fn number_of_primes(bits: u64) -> usize {
    let upper = SIZES.iter().position(|&(most, _)| bits <= most);
    let upper = upper.expect("the number is small enough to be sieved");
    let ((low_bits, low_count), (high_bits, high_count)) = (SIZES[upper - 1], SIZES[upper]);
    (low_count + (high_count - low_count) * (bits - low_bits) / (high_bits - low_bits)) as usize
}

/// About 1,000 times the logarithm to the base 2 of a number below 2¹⁶.
fn millibits(n: u64) -> i64 {
    i64::from(u128::from(n).pow(8).ilog2()) * 125
}

/// How good a multiplier is, by the function of Knuth and Schroeppel. It is the expected size of the part of a value that
/// is made of small primes, less the size by which the multiplier enlarges the values. Sizes are in thousandths of a bit.
fn rating(n: &BigInt, multiplier: u32) -> i64 {
    let multiple = n * multiplier;
    let of_two = match residue(&multiple, 8).value() {
        1 => 2_000,
        5 => 1_000,
        _ => 500,
    };
    let mut rating = of_two - millibits(multiplier.into()) / 2;
    for p in primes(3).take_while(|&p| p < RATED_PRIMES) {
        rating += match square_root(residue(&multiple, p), p) {
            None => 0,
            Some(0) => millibits(p) / p as i64,
            Some(_) => 2 * millibits(p) / (p as i64 - 1),
        };
    }
    rating
}

/// A square root modulo a prime p, if there is one.
fn square_root(square: Residue, p: u64) -> Option<u64> {
    if p == 2 {
        return Some(square.value());
    }
    let quadratic = Dense::new(vec![-square, Residue::new(0, p), Residue::new(1, p)]);
    quadratic.root().map(Residue::value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_the_squares_have_roots() {
        for p in [2, 3, 5, 7, 17, 41, 97, 257] {
            for square in 0..p {
                let expected = (0..p).any(|root| root * root % p == square);
                let root = square_root(Residue::new(square, p), p);
                assert_eq!(root.map(|own| own * own % p), expected.then_some(square));
            }
        }
    }
}
