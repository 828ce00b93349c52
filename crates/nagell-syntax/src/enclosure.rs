//! Interval arithmetic in the complex plane: rectangles that are proved to contain a number. An exact 0 stays exact, so
//! a real number is known to be real.

use nagell_poly::BigInt;
use num_traits::{Signed, Zero};

/// The real numbers from `low` to `high`, both in units of 2^−`bits`.
#[derive(Clone, Debug)]
struct Interval {
    low: BigInt,
    high: BigInt,
    bits: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Enclosure {
    re: Interval,
    im: Interval,
}

/// At a precision above this many bits, an odd root of a number that is not real is too much work.
const MOST_BITS_OF_ANGLE: u64 = 2048;

impl Interval {
    fn integer(n: &BigInt, bits: u64) -> Self {
        Interval {
            low: n << bits,
            high: n << bits,
            bits,
        }
    }

    fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    fn contains_zero(&self) -> bool {
        !self.low.is_positive() && !self.high.is_negative()
    }

    fn negated(&self) -> Self {
        Interval {
            low: -&self.high,
            high: -&self.low,
            bits: self.bits,
        }
    }

    fn plus(&self, other: &Self) -> Self {
        Interval {
            low: &self.low + &other.low,
            high: &self.high + &other.high,
            bits: self.bits,
        }
    }

    fn times(&self, other: &Self) -> Self {
        nagell_poly::charge(200 + 4 * (self.high.bits().max(self.bits) / 64).pow(2));
        let mut corners = [
            &self.low * &other.low,
            &self.low * &other.high,
            &self.high * &other.low,
            &self.high * &other.high,
        ];
        corners.sort();
        let [least, _, _, greatest] = corners;
        Interval {
            low: least >> self.bits,
            high: -(-greatest >> self.bits),
            bits: self.bits,
        }
    }

    /// The inverse of a positive number.
    fn inverse(&self) -> Option<Self> {
        let one = BigInt::from(1) << (2 * self.bits);
        self.low.is_positive().then(|| Interval {
            low: &one / &self.high,
            high: one / &self.low + 1,
            bits: self.bits,
        })
    }

    /// The root of a number that is not negative.
    fn root(&self, degree: u32) -> Self {
        nagell_poly::charge(1000 + (self.bits * u64::from(degree) / 16).pow(2));
        let of = |end: &BigInt| {
            (end.clone().max(BigInt::ZERO) << (self.bits * u64::from(degree - 1))).nth_root(degree)
        };
        Interval {
            low: of(&self.low),
            high: of(&self.high) + 1,
            bits: self.bits,
        }
    }

    fn halved(&self) -> Self {
        Interval {
            low: &self.low >> 1,
            high: -(-&self.high >> 1u32),
            bits: self.bits,
        }
    }
}

impl Enclosure {
    /// An enclosure of a fraction with a positive denominator, at a precision of `bits`.
    pub fn fraction(top: &BigInt, bottom: u64, bits: u64) -> Self {
        let exact = Interval::integer(top, bits);
        let re = match bottom {
            1 => exact,
            _ => Interval {
                low: exact.low / bottom - 1,
                high: exact.high / bottom + 1,
                bits,
            },
        };
        Enclosure::real(re)
    }

    fn real(re: Interval) -> Self {
        Enclosure {
            im: Interval::integer(&BigInt::ZERO, re.bits),
            re,
        }
    }

    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    pub fn may_be_zero(&self) -> bool {
        self.re.contains_zero() && self.im.contains_zero()
    }

    /// Whether a real number is negative, if that is settled.
    pub fn is_negative(&self) -> Option<bool> {
        (self.is_real() && !self.re.contains_zero()).then(|| self.re.low.is_negative())
    }

    pub fn plus(&self, other: &Self) -> Self {
        Enclosure {
            re: self.re.plus(&other.re),
            im: self.im.plus(&other.im),
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        Enclosure {
            re: self
                .re
                .times(&other.re)
                .plus(&self.im.times(&other.im).negated()),
            im: self.re.times(&other.im).plus(&self.im.times(&other.re)),
        }
    }

    fn size(&self) -> Interval {
        self.re
            .times(&self.re)
            .plus(&self.im.times(&self.im))
            .root(2)
    }

    /// The principal root, or the real root if the number is negative and the degree odd. Returns `None` if the
    /// rectangle is too wide to tell which root that is.
    pub fn root(&self, degree: u32) -> Option<Self> {
        match self.is_negative() {
            _ if degree == 1 => Some(self.clone()),
            Some(false) => Some(Enclosure::real(self.re.root(degree))),
            Some(true) if degree % 2 == 1 => {
                Some(Enclosure::real(self.re.negated().root(degree).negated()))
            }
            _ if degree.is_multiple_of(2) => self.square_root()?.root(degree / 2),
            _ => self.odd_root(degree),
        }
    }

    fn square_root(&self) -> Option<Self> {
        if self.is_negative() == Some(true) {
            return Some(Enclosure {
                re: self.im.clone(),
                im: self.re.negated().root(2),
            });
        }
        // On the negative real axis the real part of the root is 0 and has no inverse. So a rectangle that crosses the
        // branch cut gives `None`.
        let re = self.size().plus(&self.re).halved().root(2);
        let im = self.im.times(&re.inverse()?).halved();
        Some(Enclosure { re, im })
    }

    /// The principal root of odd degree. The argument is multiplied by 1/degree one binary digit at a time, where each
    /// digit takes one more square root.
    fn odd_root(&self, degree: u32) -> Option<Self> {
        let bits = Some(self.re.bits).filter(|&bits| bits <= MOST_BITS_OF_ANGLE)?;
        let mut turn = self.times(&Enclosure::real(self.size().inverse()?));
        let mut product = Enclosure::fraction(&1.into(), 1, bits);
        let mut remainder = 1;
        for _ in 0..bits / 2 {
            turn = turn.square_root()?;
            remainder *= 2;
            if remainder >= degree {
                remainder -= degree;
                product = product.times(&turn);
            }
        }
        // The remaining binary digits change the argument by less than π/2^(bits/2).
        let reach = BigInt::from(4) << (bits - bits / 2);
        let error = Interval {
            low: -&reach,
            high: reach,
            bits,
        };
        let direction = product.plus(&Enclosure {
            re: error.clone(),
            im: error,
        });
        Some(direction.times(&Enclosure::real(self.size().root(degree))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(n: i64) -> Enclosure {
        Enclosure::fraction(&n.into(), 1, 128)
    }

    #[test]
    fn roots_are_the_principal_ones() {
        let i = number(-1).root(2).unwrap();
        let gaussian = |re: i64, im: i64| number(re).plus(&number(im).times(&i));
        // (2 + i)³ = 2 + 11i, (1 − 2i)² = −3 − 4i and (1 + i)⁴ = −4.
        for (radicand, degree, re, im) in [
            (gaussian(2, 11), 3, 2, 1),
            (gaussian(-3, -4), 2, 1, -2),
            (number(-4), 4, 1, 1),
            (number(-8), 3, -2, 0),
        ] {
            let root = radicand.root(degree).unwrap();
            assert!(root.plus(&gaussian(-re, -im)).may_be_zero());
            assert!(!root.plus(&gaussian(re, im)).may_be_zero());
        }
    }
}
