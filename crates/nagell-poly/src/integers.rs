//! Integer factoring with bounded effort: enough to find the powers that some integers share.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::raw;

const TRIAL_BITS: u64 = 15;
/// Steps of Pollard's rho on a one-word number; longer numbers get fewer, for the same work.
const RHO_STEPS: u64 = 1 << 18;
/// Above this a primality test alone takes longer than the rest of a derivation.
const PRIMALITY_BITS: u64 = 4096;

/// Pairwise coprime bases whose powers make up the gcd of `values` (all positive), and the product of
/// those bases that are composite and could hide a prime to the power `weight`.
pub(crate) fn common_bases(values: &[BigInt], weight: u32) -> (Vec<BigInt>, BigInt) {
    let mut rest = values.iter().fold(BigInt::zero(), |common, value| common.gcd(value));
    let (mut bases, mut unfactored) = (Vec::new(), BigInt::one());
    for divisor in std::iter::once(2u32).chain((3..1 << TRIAL_BITS).step_by(2)) {
        // What is left is smaller than the power of any further prime.
        if rest.bits() <= u64::from(divisor.ilog2() * weight) {
            return (bases, unfactored);
        }
        if (&rest % divisor).is_zero() {
            bases.push(divisor.into());
            while (&rest % divisor).is_zero() {
                rest /= divisor;
            }
        }
    }
    let mut pending = vec![rest];
    while let Some(n) = pending.pop() {
        if n.is_one() {
            continue;
        }
        if let Some((root, _)) = raw::perfect_power(&n) {
            pending.push(root);
        } else if let Some(divisor) = split_by(&n, values) {
            pending.extend(coprime_parts(vec![&n / &divisor, divisor]));
        } else if n.bits() <= PRIMALITY_BITS && raw::is_probable_prime(&n) {
            bases.push(n);
        } else if let Some(divisor) = rho(&n) {
            pending.extend(coprime_parts(vec![&n / &divisor, divisor]));
        } else {
            unfactored *= &n;
            bases.push(n);
        }
    }
    (bases, unfactored)
}

/// |n| as powers of its small primes, and last what is left of it.
pub(crate) fn small_factors(n: &BigInt) -> Vec<(BigInt, u64)> {
    let (mut rest, mut powers) = (n.abs(), Vec::new());
    for divisor in 2..1000u32 {
        let mut exponent = 0;
        while !rest.is_zero() && (&rest % divisor).is_zero() {
            (rest, exponent) = (rest / divisor, exponent + 1);
        }
        powers.extend((exponent > 0).then(|| (divisor.into(), exponent)));
    }
    powers.extend((!rest.is_one()).then_some((rest, 1)));
    powers
}

/// A proper divisor of n that shows because its primes occur to different powers in some value.
fn split_by(n: &BigInt, values: &[BigInt]) -> Option<BigInt> {
    values.iter().find_map(|value| {
        let mut rest = value.clone();
        while (&rest % n).is_zero() {
            rest /= n;
        }
        Some((rest % n).gcd(n)).filter(|divisor| !divisor.is_one())
    })
}

/// Pairwise coprime numbers with the same primes as the given ones.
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

/// Pollard's rho with Brent's cycle finding. FLINT's is not used because its steps differ between
/// versions, and so would the numbers that it gives up on.
fn rho(n: &BigInt) -> Option<BigInt> {
    const BATCH: u64 = 64;
    let words = n.bits().div_ceil(64);
    let next = |x: &BigInt| (x * x + 1u32) % n;
    let (mut anchor, mut x, mut product) = (BigInt::from(2), BigInt::from(2), BigInt::one());
    for step in 1..=RHO_STEPS / (words * words) {
        x = next(&x);
        let extended = &product * (&x - &anchor) % n;
        if extended.is_zero() || step % BATCH == 0 {
            let divisor = if extended.is_zero() { product.gcd(n) } else { extended.gcd(n) };
            if extended.is_zero() || !divisor.is_one() {
                return (!divisor.is_one()).then_some(divisor);
            }
        }
        product = extended;
        if step.is_power_of_two() {
            anchor = x.clone();
        }
    }
    None
}
