//! Finite fields whose elements fit in one word.

pub(crate) mod galois;
pub(crate) mod residue;
pub(crate) mod zeros;

pub(crate) mod primes;
