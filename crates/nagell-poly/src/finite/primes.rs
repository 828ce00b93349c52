//! The primes that fit in one machine word.

use crate::flint::integer::is_word_prime;

/// The primes from a number on, in order.
pub fn primes(from: u64) -> impl Iterator<Item = u64> {
    (from..).filter(|&n| is_word_prime(n))
}
