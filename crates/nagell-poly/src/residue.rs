//! Arithmetic modulo the prime 2⁶¹ − 1, for quick tests at random points.

use std::ops::{Add, Mul, Neg, Sub};

use crate::poly::Poly;

/// Prime, and 3 modulo 4, so that a square root is one power.
const PRIME: u64 = (1 << 61) - 1;

/// An integer modulo 2⁶¹ − 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Residue(u64);

impl Residue {
    /// 0.
    pub const ZERO: Residue = Residue(0);
    /// 1.
    pub const ONE: Residue = Residue(1);

    /// The class of an integer.
    pub fn new(n: u64) -> Self {
        Residue(n % PRIME)
    }

    /// A power.
    pub fn pow(self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Residue::ONE, |power, bit| {
            if exponent >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }

    /// The inverse, unless this is 0.
    pub fn inverse(self) -> Option<Self> {
        (self != Residue::ZERO).then(|| self.pow(PRIME - 2))
    }

    /// A square root, if there is one.
    pub fn sqrt(self) -> Option<Self> {
        Some(self.pow(PRIME.div_ceil(4))).filter(|&root| root * root == self)
    }
}

impl Add for Residue {
    type Output = Residue;
    fn add(self, other: Residue) -> Residue {
        Residue::new(self.0 + other.0)
    }
}

impl Neg for Residue {
    type Output = Residue;
    fn neg(self) -> Residue {
        Residue::new(PRIME - self.0)
    }
}

impl Sub for Residue {
    type Output = Residue;
    fn sub(self, other: Residue) -> Residue {
        Residue::new(self.0 + PRIME - other.0)
    }
}

impl Mul for Residue {
    type Output = Residue;
    fn mul(self, other: Residue) -> Residue {
        let product = u128::from(self.0) * u128::from(other.0);
        Residue::new((product as u64 & PRIME) + (product >> 61) as u64)
    }
}

impl Poly {
    /// The value at a point, given a residue for each variable.
    pub fn residue(&self, at: &[Residue]) -> Residue {
        Residue(self.value_mod(&at.iter().map(|residue| residue.0).collect::<Vec<_>>(), PRIME))
    }

    /// The value at a point modulo any integer above 1, given a value for each variable.
    pub fn value_mod(&self, at: &[u64], modulus: u64) -> u64 {
        self.0.evaluate_mod(at, modulus)
    }
}
