//! FLINT's integers: primality, perfect powers and Pollard's rho.
#![allow(unsafe_code)]

use std::ffi::c_int;

use num_bigint::{BigInt, Sign};

use super::process::enlist_thread;

unsafe extern "C" {
    fn nagell_word_is_prime(n: u64) -> c_int;
    fn nagell_int_clear(n: *mut i64);
    fn nagell_int_set(n: *mut i64, limbs: *const u64, length: i64, negative: c_int);
    fn nagell_int_limbs(n: *const i64) -> i64;
    fn nagell_int_get(limbs: *mut u64, length: i64, n: *mut i64) -> c_int;
    fn nagell_int_is_probable_prime(n: *const i64) -> c_int;
    fn nagell_int_is_proved_prime(n: *const i64) -> c_int;
    fn nagell_int_perfect_power(root: *mut i64, n: *const i64) -> c_int;
    fn nagell_int_rho(divisor: *mut i64, n: *const i64, steps: u64);
}

/// A prime modulus. It is held as a Rust integer, because a long integer of FLINT's would keep its thread's whole block
/// of integers alive.
#[derive(Clone)]
pub struct Modulus(BigInt);

impl Modulus {
    pub fn new(prime: &BigInt) -> Self {
        assert!(is_probable_prime(prime), "a modulus is prime");
        Modulus(prime.clone())
    }

    pub fn prime(&self) -> &BigInt {
        &self.0
    }
}

/// An owned `fmpz`; the word 0 is a valid zero.
pub(super) struct Int(pub i64);

impl Int {
    pub fn new(n: &BigInt) -> Self {
        enlist_thread();
        // FLINT holds an integer of 62 bits in the word itself.
        if let Some(small) = i64::try_from(n).ok().filter(|_| n.bits() <= 62) {
            return Int(small);
        }
        let (sign, limbs) = n.to_u64_digits();
        let mut int = Int(0);
        // SAFETY: `limbs` has the stated length, which is positive.
        unsafe {
            nagell_int_set(
                &mut int.0,
                limbs.as_ptr(),
                limbs.len() as i64,
                (sign == Sign::Minus).into(),
            )
        };
        int
    }

    pub fn into_big(mut self) -> BigInt {
        // SAFETY: `self` is a valid fmpz.
        let mut limbs = vec![0u64; unsafe { nagell_int_limbs(&self.0) }.max(1) as usize];
        // SAFETY: the buffer is as long as FLINT said it must be.
        let sign = unsafe { nagell_int_get(limbs.as_mut_ptr(), limbs.len() as i64, &mut self.0) };
        let digits = limbs
            .iter()
            .flat_map(|&limb| [limb as u32, (limb >> 32) as u32])
            .collect();
        BigInt::new(if sign < 0 { Sign::Minus } else { Sign::Plus }, digits)
    }
}

impl Drop for Int {
    fn drop(&mut self) {
        // SAFETY: `self` is a valid fmpz and is not used again.
        unsafe { nagell_int_clear(&mut self.0) }
    }
}

pub fn is_probable_prime(n: &BigInt) -> bool {
    // SAFETY: the function is defined for every integer.
    unsafe { nagell_int_is_probable_prime(&Int::new(n).0) != 0 }
}

pub fn is_proved_prime(n: &BigInt) -> bool {
    // SAFETY: the function is defined for every integer.
    unsafe { nagell_int_is_proved_prime(&Int::new(n).0) != 0 }
}

pub fn is_word_prime(n: u64) -> bool {
    // SAFETY: the function is defined for every word.
    unsafe { nagell_word_is_prime(n) != 0 }
}

/// Some (r, k) with rᵏ = n and k > 1, for n > 1.
pub fn perfect_power(n: &BigInt) -> Option<(BigInt, u32)> {
    let mut root = Int(0);
    // SAFETY: the function is defined for every integer, and its two arguments do not alias.
    let exponent = unsafe { nagell_int_perfect_power(&mut root.0, &Int::new(n).0) };
    (exponent > 1).then(|| (root.into_big(), exponent as u32))
}

/// A proper divisor of n > 1, if this many steps of Pollard's rho show one.
pub fn rho(n: &BigInt, steps: u64) -> Option<BigInt> {
    assert!(*n > BigInt::from(1), "nothing to split");
    let mut divisor = Int(0);
    // SAFETY: n is not zero, and the two arguments do not alias.
    unsafe { nagell_int_rho(&mut divisor.0, &Int::new(n).0, steps) };
    Some(divisor.into_big()).filter(|divisor| *divisor != BigInt::from(1))
}
