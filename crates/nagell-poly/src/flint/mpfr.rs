//! The MPFR wrapper: floating-point numbers of any precision, each operation correctly rounded up or down.
//!
//! One invariant makes these functions safe: a `Float` is always initialised, with a precision that MPFR accepts. MPFR
//! takes every value of such a number, and answers an undefined operation with NaN.
#![allow(unsafe_code)]

use std::cmp::Ordering;
use std::ffi::c_int;

use num_bigint::{BigInt, BigUint, Sign};

/// The least and the greatest precision, in bits.
const PRECISIONS: (u64, u64) = (2, 1 << 28);

/// MPFR's `mpfr_t`; `mpfr.c` asserts its size. It points to its digits but never to itself, so it may be moved.
#[repr(C)]
pub(crate) struct Float([u64; 4]);

/// The direction in which a result is rounded.
#[derive(Clone, Copy)]
pub(crate) enum Round {
    Down = 0,
    Up = 1,
}

/// A function of one real number.
#[derive(Clone, Copy)]
pub(crate) enum Unary {
    Identity,
    Negative,
    SquareRoot,
    Logarithm,
    Exponential,
    Arctangent,
    /// The exponential integral Ei. At a negative number −x it is −E₁(x).
    ExponentialIntegral,
}

/// A function of two real numbers.
#[derive(Clone, Copy)]
pub(crate) enum Binary {
    Sum,
    Difference,
    Product,
    Quotient,
}

unsafe extern "C" {
    fn nagell_real_set(r: *mut Float, x: *const Float, up: c_int);
    fn nagell_real_neg(r: *mut Float, x: *const Float, up: c_int);
    fn nagell_real_sqrt(r: *mut Float, x: *const Float, up: c_int);
    fn nagell_real_log(r: *mut Float, x: *const Float, up: c_int);
    fn nagell_real_exp(r: *mut Float, x: *const Float, up: c_int);
    fn nagell_real_atan(r: *mut Float, x: *const Float, up: c_int);
    fn nagell_real_eint(r: *mut Float, x: *const Float, up: c_int);
    fn nagell_real_add(r: *mut Float, x: *const Float, y: *const Float, up: c_int);
    fn nagell_real_sub(r: *mut Float, x: *const Float, y: *const Float, up: c_int);
    fn nagell_real_mul(r: *mut Float, x: *const Float, y: *const Float, up: c_int);
    fn nagell_real_div(r: *mut Float, x: *const Float, y: *const Float, up: c_int);
    fn nagell_real_init(r: *mut Float, bits: i64);
    fn nagell_real_clear(r: *mut Float);
    fn nagell_real_pi(r: *mut Float, up: c_int);
    fn nagell_real_set_double(r: *mut Float, x: f64, up: c_int);
    fn nagell_real_set_small(r: *mut Float, n: i64, up: c_int);
    fn nagell_real_shift(r: *mut Float, x: *const Float, n: i64, up: c_int);
    fn nagell_real_set_integer(r: *mut Float, limbs: *const u64, length: i64, up: c_int);
    fn nagell_real_bits(x: *const Float) -> i64;
    fn nagell_real_is_nan(x: *const Float) -> c_int;
    fn nagell_real_is_finite(x: *const Float) -> c_int;
    fn nagell_real_sign(x: *const Float) -> c_int;
    fn nagell_real_compare(x: *const Float, y: *const Float) -> c_int;
    fn nagell_real_exponent(x: *const Float) -> i64;
    fn nagell_real_double(x: *const Float) -> f64;
    fn nagell_real_integer(limbs: *mut u64, x: *const Float, up: c_int);
}

impl Float {
    /// NaN, with this precision.
    fn new(bits: u64) -> Self {
        let mut float = Float([0; 4]);
        // SAFETY: the four words are room for an `mpfr_t`, and the precision is within MPFR's limits.
        unsafe { nagell_real_init(&mut float, bits.clamp(PRECISIONS.0, PRECISIONS.1) as i64) };
        float
    }

    pub fn pi(bits: u64, round: Round) -> Self {
        let mut result = Float::new(bits);
        // SAFETY: `result` is initialised.
        unsafe { nagell_real_pi(&mut result, round as c_int) };
        result
    }

    pub fn of_double(x: f64, bits: u64, round: Round) -> Self {
        let mut result = Float::new(bits);
        // SAFETY: `result` is initialised.
        unsafe { nagell_real_set_double(&mut result, x, round as c_int) };
        result
    }

    pub fn of_small(n: i64, bits: u64, round: Round) -> Self {
        let mut result = Float::new(bits);
        // SAFETY: `result` is initialised.
        unsafe { nagell_real_set_small(&mut result, n, round as c_int) };
        result
    }

    pub fn of_integer(n: &BigInt, bits: u64, round: Round) -> Self {
        let (sign, limbs) = n.to_u64_digits();
        let length = match sign {
            Sign::NoSign => return Float::of_small(0, bits, round),
            Sign::Plus => limbs.len() as i64,
            Sign::Minus => -(limbs.len() as i64),
        };
        let mut result = Float::new(bits);
        // SAFETY: `result` is initialised, and `limbs` has as many words as `length` says.
        unsafe { nagell_real_set_integer(&mut result, limbs.as_ptr(), length, round as c_int) };
        result
    }

    /// A function of this number, with this precision.
    pub fn unary(&self, function: Unary, bits: u64, round: Round) -> Self {
        let call = match function {
            Unary::Identity => nagell_real_set,
            Unary::Negative => nagell_real_neg,
            Unary::SquareRoot => nagell_real_sqrt,
            Unary::Logarithm => nagell_real_log,
            Unary::Exponential => nagell_real_exp,
            Unary::Arctangent => nagell_real_atan,
            Unary::ExponentialIntegral => nagell_real_eint,
        };
        let mut result = Float::new(bits);
        // SAFETY: both numbers are initialised.
        unsafe { call(&mut result, self, round as c_int) };
        result
    }

    /// A function of two numbers, with the greater of their precisions.
    pub fn binary(&self, function: Binary, other: &Float, round: Round) -> Self {
        let call = match function {
            Binary::Sum => nagell_real_add,
            Binary::Difference => nagell_real_sub,
            Binary::Product => nagell_real_mul,
            Binary::Quotient => nagell_real_div,
        };
        let mut result = Float::new(self.bits().max(other.bits()));
        // SAFETY: all three numbers are initialised.
        unsafe { call(&mut result, self, other, round as c_int) };
        result
    }

    /// This number times 2ⁿ.
    pub fn shifted(&self, n: i64, round: Round) -> Self {
        let mut result = Float::new(self.bits());
        // SAFETY: both numbers are initialised.
        unsafe { nagell_real_shift(&mut result, self, n, round as c_int) };
        result
    }

    /// The precision.
    pub fn bits(&self) -> u64 {
        // SAFETY: the number is initialised.
        unsafe { nagell_real_bits(self) as u64 }
    }

    pub fn is_nan(&self) -> bool {
        // SAFETY: the number is initialised.
        unsafe { nagell_real_is_nan(self) != 0 }
    }

    pub fn is_finite(&self) -> bool {
        // SAFETY: the number is initialised.
        unsafe { nagell_real_is_finite(self) != 0 }
    }

    /// How this number compares with 0. NaN counts as equal.
    pub fn sign(&self) -> Ordering {
        // SAFETY: the number is initialised.
        unsafe { nagell_real_sign(self) }.cmp(&0)
    }

    /// How this number compares with another. NaN counts as equal to every number.
    pub fn compare(&self, other: &Float) -> Ordering {
        // SAFETY: both numbers are initialised.
        unsafe { nagell_real_compare(self, other) }.cmp(&0)
    }

    /// The least n for which this number is below 2ⁿ in size; 0 if the number is 0 or not finite.
    pub fn exponent(&self) -> i64 {
        // SAFETY: the number is initialised.
        unsafe { nagell_real_exponent(self) }
    }

    /// The nearest `f64`.
    pub fn to_double(&self) -> f64 {
        // SAFETY: the number is initialised.
        unsafe { nagell_real_double(self) }
    }

    /// The floor or the ceiling, if this number is finite.
    pub fn to_integer(&self, round: Round) -> Option<BigInt> {
        if !self.is_finite() {
            return None;
        }
        let mut limbs = vec![0u64; self.exponent().max(0) as usize / 64 + 2];
        // SAFETY: the number is finite, and its rounded size is at most 2 to its exponent, which fits in `limbs`.
        unsafe { nagell_real_integer(limbs.as_mut_ptr(), self, round as c_int) };
        let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        let size = BigInt::from(BigUint::from_bytes_le(&bytes));
        Some(if self.sign().is_lt() { -size } else { size })
    }
}

impl Clone for Float {
    fn clone(&self) -> Self {
        self.unary(Unary::Identity, self.bits(), Round::Down)
    }
}

impl Drop for Float {
    fn drop(&mut self) {
        // SAFETY: the number is initialised, and is not used again.
        unsafe { nagell_real_clear(self) }
    }
}
