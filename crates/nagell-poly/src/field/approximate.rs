//! Real numbers of any size, to a fixed number of bits. They guide a search, and decide nothing.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::element::Field;
use crate::meter::budget::charge;

/// The number mantissa·2^exponent, where the mantissa has exactly `bits` bits or is 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Approximate {
    mantissa: BigInt,
    exponent: i64,
    bits: u64,
}

/// The natural logarithm of the absolute value of an integer, which is −∞ for 0.
pub fn logarithm(n: &BigInt) -> f64 {
    let dropped = n.bits().saturating_sub(64);
    let leading = (n.magnitude() >> dropped).to_f64().unwrap_or_default();
    leading.ln() + dropped as f64 * std::f64::consts::LN_2
}

impl Approximate {
    /// An integer, rounded to this many bits.
    pub fn new(n: &BigInt, bits: u64) -> Self {
        Approximate::rounded(n.clone(), 0, bits)
    }

    fn rounded(mantissa: BigInt, exponent: i64, bits: u64) -> Self {
        let excess = mantissa.bits() as i64 - bits as i64;
        let (mantissa, exponent) = match excess {
            _ if mantissa.is_zero() => (mantissa, 0),
            ..0 => (mantissa << -excess, exponent + excess),
            _ => (
                BigInt::from_biguint(mantissa.sign(), mantissa.magnitude() >> excess),
                exponent + excess,
            ),
        };
        Approximate {
            mantissa,
            exponent,
            bits,
        }
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.mantissa.is_negative()
    }

    /// The natural logarithm of the absolute value.
    pub fn logarithm(&self) -> f64 {
        let dropped = self.bits.saturating_sub(64);
        let leading = (self.mantissa.magnitude() >> dropped)
            .to_f64()
            .unwrap_or_default()
            / 2f64.powi(64);
        leading.ln() + (self.exponent + dropped as i64 + 64) as f64 * std::f64::consts::LN_2
    }
}

impl Field for Approximate {
    fn int(&self, n: i64) -> Self {
        Approximate::new(&n.into(), self.bits)
    }

    fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    fn plus(&self, other: &Self) -> Self {
        let is_larger =
            Field::is_zero(other) || (!Field::is_zero(self) && self.exponent >= other.exponent);
        let (large, small) = if is_larger {
            (self, other)
        } else {
            (other, self)
        };
        let gap = large.exponent - small.exponent;
        if Field::is_zero(small) || gap > self.bits as i64 {
            return large.clone();
        }
        Approximate::rounded(
            (&large.mantissa << gap) + &small.mantissa,
            small.exponent,
            self.bits,
        )
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&Approximate {
            mantissa: -&other.mantissa,
            ..*other
        })
    }

    fn times(&self, other: &Self) -> Self {
        Approximate::rounded(
            &self.mantissa * &other.mantissa,
            self.exponent + other.exponent,
            self.bits,
        )
    }

    fn inverse(&self) -> Option<Self> {
        let shift = 2 * self.bits as i64;
        let quotient =
            (!Field::is_zero(self)).then(|| (BigInt::from(1) << shift) / &self.mantissa)?;
        Some(Approximate::rounded(
            quotient,
            -shift - self.exponent,
            self.bits,
        ))
    }

    fn charge(products: usize) {
        charge(100 * products as u64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cancelling_keeps_the_low_bits() {
        let huge = Approximate::new(&BigInt::from(10).pow(40), 200);
        let third = huge.int(3).inverse().unwrap();
        let left = huge.minus(&huge.plus(&third));
        assert!(left.is_negative() && (left.logarithm() + 3f64.ln()).abs() < 1e-12);
        assert!((logarithm(&BigInt::from(10).pow(400)) - 400.0 * 10f64.ln()).abs() < 1e-9);
    }
}
