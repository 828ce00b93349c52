//! The self-initialising quadratic sieve, which splits an integer in a time that does not depend on the size of its primes.
//!
//! `sieving` finds numbers u for which u² is congruent modulo n to a product of the small primes in a `factor_base`.
//! `relations` multiplies some of those congruences to X² ≡ Y², and then gcd(X − Y, n) is likely to be a proper divisor.
//! For the method see Crandall and Pomerance, Prime Numbers, section 6.1.
//!
//! FLINT has this method too. It is not used because it cannot be interrupted, and because FLINT 2.9 keeps its relations
//! in a file in the current directory.

mod factor_base;
mod relations;
mod sieving;

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use num_bigint::BigInt;

use crate::meter::parallel::in_parallel;
use factor_base::FactorBase;
use relations::Relations;

/// The sizes of the numbers that are sieved, in bits. The largest have 75 digits.
pub(super) const BITS: RangeInclusive<u64> = 80..=250;
/// The polynomials for this many leading coefficients are sieved at once, on two threads.
const BATCH: usize = 4;

/// A proper divisor of n, which must be composite, no perfect power, and of a size in [`BITS`]. The search ends only
/// with a divisor, or when the meter stops it.
pub(super) fn divisor(n: &BigInt) -> BigInt {
    let base = FactorBase::new(n);
    if let Some(prime) = base.primes.iter().find(|own| n % own.value == BigInt::ZERO) {
        return prime.value.into();
    }
    let mut relations = Relations::new(n, &base);
    let mut rng = fastrand::Rng::with_seed(0);
    let mut used = BTreeSet::new();
    loop {
        let mut batch: Vec<Vec<usize>> = Vec::new();
        for _ in 0..BATCH {
            batch.push(sieving::primes_of_leading_coefficient(&base, &mut rng));
        }
        batch.retain(|primes| used.insert(primes.clone()));
        let found = in_parallel(base.primes.len(), &batch, |primes| {
            sieving::relations(&base, primes)
        });
        for relation in found.into_iter().flatten() {
            if let Some(divisor) = relations.add(relation) {
                return divisor;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::integers::is_prime;

    fn random_prime(rng: &mut fastrand::Rng, bits: u32) -> BigInt {
        let mut candidate = BigInt::from(rng.u128(1 << (bits - 1)..1 << bits));
        while !is_prime(&candidate) {
            candidate += 1;
        }
        candidate
    }

    #[test]
    fn products_of_two_primes_are_split() {
        let mut rng = fastrand::Rng::with_seed(28);
        for bits in [41, 41, 41, 42, 44, 47, 50, 54, 58, 62, 66, 70] {
            let primes = [(); 2].map(|()| random_prime(&mut rng, bits));
            assert!(primes.contains(&divisor(&(&primes[0] * &primes[1]))));
        }
    }

    #[test]
    fn a_square_times_a_prime_is_split() {
        let mut rng = fastrand::Rng::with_seed(28);
        let [p, q] = [(); 2].map(|()| random_prime(&mut rng, 40));
        let n = p.pow(2) * &q;
        assert!([p.clone(), q.clone(), p.pow(2), p * q].contains(&divisor(&n)));
    }
}
