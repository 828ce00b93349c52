//! Integer factoring with bounded effort: enough to find the powers that some integers share.
//!
//! Trial division removes the small primes. What is left is split by roots, by its gcds with related numbers, and then
//! by a bounded number of steps of Pollard's rho method (Pollard, BIT 15, 1975), and at the utmost by the elliptic curve
//! method and the quadratic sieve. A composite that resists is returned as it is.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{ecm, quadratic_sieve};
use crate::flint::integer;
use crate::meter::budget::charge;

const TRIAL_BITS: u64 = 15;
/// Above this many bits, a primality test alone takes longer than the rest of a derivation.
const PRIMALITY_BITS: u64 = 4096;

/// Up to this size, a proof of primality takes a quarter of a second at most.
const PROOF_BITS: u64 = 400;

/// Up to this size, the quadratic sieve takes less time than a first round of the elliptic curve method.
const QUICKLY_SIEVED_BITS: u64 = 170;
/// Up to this size, the quadratic sieve takes less time than a second round of the elliptic curve method.
const SLOWLY_SIEVED_BITS: u64 = 212;

/// How hard the factors of an integer are looked for.
#[derive(Clone, Copy)]
pub enum Effort {
    /// A few steps, for a scale that only tidies a formula.
    Quick,
    /// Enough steps to find a prime of 12 digits in a number of up to 300 digits.
    Thorough,
    /// As much as the meter allows. In some seconds it splits a number of up to about 60 digits, and finds a prime of 20
    /// digits in a larger number.
    Utmost,
}

/// Whether n is a probable prime.
pub fn is_prime(n: &BigInt) -> bool {
    charge((n.bits().div_ceil(64)).pow(3) * 300);
    n.is_positive() && integer::is_probable_prime(n)
}

/// Whether n is proved to be prime. That is tried only where it is cheap.
pub fn is_proved_prime(n: &BigInt) -> bool {
    match u64::try_from(n) {
        Ok(word) => integer::is_word_prime(word),
        Err(_) if n.bits() > PROOF_BITS => false,
        Err(_) => {
            charge(n.bits().pow(3) * 4);
            integer::is_proved_prime(n)
        }
    }
}

/// How often `base`, which is above 1, divides n, which is not 0.
pub fn valuation(n: &BigInt, base: &BigInt) -> u32 {
    let (mut rest, mut count) = (n.clone(), 0);
    loop {
        let (quotient, remainder) = rest.div_rem(base);
        if !remainder.is_zero() {
            return count;
        }
        (rest, count) = (quotient, count + 1);
    }
}

/// The primes of n ≠ 0 that bounded effort finds, in order, and the product of the composites that are left. The
/// `likely` numbers may share divisors with n.
pub fn prime_divisors(n: &BigInt, likely: &[BigInt], effort: Effort) -> (Vec<BigInt>, BigInt) {
    let (small, rest) = trial_division(n.abs(), 0);
    let finder = |n: &BigInt| match effort {
        Effort::Utmost => rho(n, Effort::Quick, 2).or_else(|| divisor_of_hard_number(n)),
        _ => rho(n, effort, 2),
    };
    let (large, composites) = split(rest, likely, finder);
    let mut primes = [small, large].concat();
    primes.sort();
    (primes, composites.iter().product())
}

/// A proper divisor of a composite n that is no perfect power and has no small prime, by the method that suits its size.
fn divisor_of_hard_number(n: &BigInt) -> Option<BigInt> {
    match n.bits() {
        bits if bits < *quadratic_sieve::BITS.start() => ecm::divisor(n, ecm::ALL_ROUNDS),
        bits if bits <= QUICKLY_SIEVED_BITS => Some(quadratic_sieve::divisor(n)),
        bits if bits <= *quadratic_sieve::BITS.end() => {
            let rounds = if bits <= SLOWLY_SIEVED_BITS { 1 } else { 2 };
            ecm::divisor(n, rounds).or_else(|| Some(quadratic_sieve::divisor(n)))
        }
        _ => ecm::divisor(n, ecm::ALL_ROUNDS),
    }
}

/// Pairwise coprime bases whose powers make up the gcd of some positive `values`. Also returns the product of the
/// composite bases that could hide a prime whose power, to each value's weight, divides that value.
pub(crate) fn common_bases(
    values: &[BigInt],
    weights: &[u32],
    likely: &[BigInt],
    effort: Effort,
) -> (Vec<BigInt>, BigInt) {
    let weight = weights.iter().copied().min().unwrap_or(1);
    let (small, rest) = trial_division(
        values
            .iter()
            .fold(BigInt::zero(), |common, value| common.gcd(value)),
        weight,
    );
    // Take a composite out of each value as often as the weights allow. Its primes matter only if it is then left in
    // every value.
    let is_settled = |n: &BigInt| {
        let powers: Vec<u32> = values.iter().map(|value| valuation(value, n)).collect();
        let taken = powers
            .iter()
            .zip(weights)
            .map(|(power, weight)| power / weight)
            .min()
            .unwrap_or(0);
        powers
            .iter()
            .zip(weights)
            .any(|(power, weight)| *power == taken * weight)
    };
    let finder = |n: &BigInt| {
        if is_settled(n) {
            None
        } else {
            rho(n, effort, weight)
        }
    };
    let (large, composites) = split(rest, &[values, likely].concat(), finder);
    let unfactored = composites.iter().filter(|n| !is_settled(n)).product();
    ([small, large, composites].concat(), unfactored)
}

/// The small primes of n, and the cofactor that is left. A cofactor that is too small to hold a prime to the power
/// `weight` is returned as 1.
fn trial_division(mut rest: BigInt, weight: u32) -> (Vec<BigInt>, BigInt) {
    let mut primes = Vec::new();
    for divisor in std::iter::once(2u32).chain((3..1 << TRIAL_BITS).step_by(2)) {
        if rest.bits() <= u64::from(divisor.ilog2() * weight).max(1) {
            return (primes, BigInt::one());
        }
        if (&rest % divisor).is_zero() {
            primes.push(divisor.into());
            while (&rest % divisor).is_zero() {
                rest /= divisor;
            }
        }
    }
    (primes, rest)
}

/// Splits n into primes and composites, by its gcds with the `others`, and by the divisors that `finder` gives.
fn split(
    n: BigInt,
    others: &[BigInt],
    finder: impl Fn(&BigInt) -> Option<BigInt>,
) -> (Vec<BigInt>, Vec<BigInt>) {
    let (mut pending, mut primes, mut composites) = (vec![n], Vec::new(), Vec::new());
    while let Some(n) = pending.pop() {
        if n.is_one() {
            continue;
        }
        if let Some((root, _)) = integer::perfect_power(&n) {
            pending.push(root);
        } else if let Some(divisor) = split_by(&n, others) {
            pending.extend(coprime_parts(vec![&n / &divisor, divisor]));
        } else if n.bits() <= PRIMALITY_BITS && is_prime(&n) {
            primes.push(n);
        } else if let Some(divisor) = finder(&n) {
            pending.extend(coprime_parts(vec![&n / &divisor, divisor]));
        } else {
            composites.push(n);
        }
    }
    (primes, composites)
}

/// |n| as powers of its primes below 1,000, followed by the cofactor that is left.
pub(crate) fn small_factors(n: &BigInt) -> Vec<(BigInt, u64)> {
    let (mut rest, mut powers) = (n.abs(), Vec::new());
    for divisor in [2].into_iter().chain((3..1000u32).step_by(2)) {
        if rest.bits() <= 19 && rest < BigInt::from(divisor * divisor) {
            break;
        }
        let mut exponent = 0;
        while !rest.is_zero() && (&rest % divisor).is_zero() {
            (rest, exponent) = (rest / divisor, exponent + 1);
        }
        powers.extend((exponent > 0).then(|| (divisor.into(), exponent)));
    }
    powers.extend((!rest.is_one()).then_some((rest, 1)));
    powers
}

/// A proper divisor of n, if the primes of n occur to different powers in one of some values.
fn split_by(n: &BigInt, values: &[BigInt]) -> Option<BigInt> {
    values
        .iter()
        .filter(|value| !value.is_zero())
        .find_map(|value| {
            let mut rest = value.clone();
            while (&rest % n).is_zero() {
                rest /= n;
            }
            Some((rest % n).gcd(n)).filter(|divisor| !divisor.is_one())
        })
}

/// Pairwise coprime numbers that have the same primes as some given numbers. This is called a coprime base.
fn coprime_parts(mut pending: Vec<BigInt>) -> Vec<BigInt> {
    let mut parts: Vec<BigInt> = Vec::new();
    while let Some(n) = pending.pop() {
        match parts.iter().position(|part| !part.gcd(&n).is_one()) {
            Some(index) => {
                let part = parts.swap_remove(index);
                let common = part.gcd(&n);
                pending.extend([part / &common, n / &common, common]);
            }
            None if n.is_one() => {}
            None => parts.push(n),
        }
    }
    parts
}

/// A proper divisor of n by Pollard's rho method, if the effort finds one. A greater `weight` means that only primes
/// which occur to a power matter, and those are smaller.
fn rho(n: &BigInt, effort: Effort, weight: u32) -> Option<BigInt> {
    let words = n.bits().div_ceil(64);
    let steps = match effort {
        Effort::Quick => (1 << 18) / (words * words),
        // The cycle modulo p is longer than 4√p about once in 3,000 times, and is found within twice its length.
        Effort::Thorough | Effort::Utmost => (8u64
            << (n.bits() / u64::from(weight.min(2))).min(40).div_ceil(2))
        .min((1 << 31) / (words * words)),
    };
    let divisor = integer::rho(n, steps);
    charge(if divisor.is_none() {
        steps * (40 + 2 * words * words)
    } else {
        steps
    });
    divisor
}
