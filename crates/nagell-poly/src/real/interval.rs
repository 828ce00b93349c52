//! Interval arithmetic, as in Moore, Interval Analysis (1966).
//!
//! A real number is held as a lower and an upper bound. Every operation rounds the lower bound down and the upper bound
//! up, so the true result always lies in the computed interval. An operation that is undefined somewhere on its interval
//! gives an infinite bound. A comparison is true only if it holds for all numbers of the intervals. Too little precision
//! can therefore make a proof fail, but cannot make it wrong.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;

use crate::flint::mpfr::Round::{Down, Up};
use crate::flint::mpfr::{Binary, Float, Round, Unary};
use crate::meter::budget::charge;
use crate::ring::fraction::Fraction;
use crate::ring::poly::Poly;

/// The work of an elementary function, in products.
const PRODUCTS_PER_FUNCTION: u64 = 50;

/// A closed interval that holds some real number.
#[derive(Clone)]
pub struct Interval {
    lower: Float,
    upper: Float,
}

/// Repeats a computation with twice the precision until it gives an answer. The meter ends a computation that never does.
pub fn with_enough_bits<T>(mut bits: u64, attempt: impl Fn(u64) -> Option<T>) -> T {
    loop {
        if let Some(answer) = attempt(bits) {
            return answer;
        }
        bits *= 2;
        charge(bits.saturating_mul(bits / 64));
    }
}

fn smaller(first: Float, second: Float) -> Float {
    if first.compare(&second).is_le() {
        first
    } else {
        second
    }
}

fn larger(first: Float, second: Float) -> Float {
    if first.compare(&second).is_ge() {
        first
    } else {
        second
    }
}

/// A bound in this direction: the number itself, or infinity in place of NaN.
fn defined(bound: Float, round: Round) -> Float {
    match round {
        _ if !bound.is_nan() => bound,
        Down => Float::of_double(f64::NEG_INFINITY, bound.bits(), round),
        Up => Float::of_double(f64::INFINITY, bound.bits(), round),
    }
}

impl Interval {
    fn new(lower: Float, upper: Float) -> Self {
        Interval {
            lower: defined(lower, Down),
            upper: defined(upper, Up),
        }
    }

    /// The interval between the two roundings of one number.
    fn rounding(number: impl Fn(Round) -> Float) -> Self {
        Interval::new(number(Down), number(Up))
    }

    /// A small integer, with a precision of so many bits. A result has the greatest precision of its arguments.
    pub fn small(n: i64, bits: u64) -> Self {
        Interval::rounding(|round| Float::of_small(n, bits, round))
    }

    /// An integer of any size.
    pub fn integer(n: &BigInt, bits: u64) -> Self {
        Interval::rounding(|round| Float::of_integer(n, bits, round))
    }

    /// A fraction of two integers.
    pub fn fraction(value: &Fraction, bits: u64) -> Self {
        let side = |poly: &Poly| Interval::integer(&poly.leading_coefficient(), bits);
        side(value.numerator()) / side(value.denominator())
    }

    /// The number π.
    pub fn pi(bits: u64) -> Self {
        Interval::rounding(|round| Float::pi(bits, round))
    }

    /// The value at this interval of the polynomial with these coefficients, the constant first, by Horner's rule.
    pub fn polynomial(&self, coefficients: &[BigInt]) -> Self {
        let mut value = self.int(0);
        for coefficient in coefficients.iter().rev() {
            value = value * self + Interval::integer(coefficient, self.bits());
        }
        value
    }

    /// The precision.
    pub fn bits(&self) -> u64 {
        self.lower.bits()
    }

    /// This interval with another precision.
    pub fn with_bits(&self, bits: u64) -> Self {
        Interval::new(
            self.lower.unary(Unary::Identity, bits, Down),
            self.upper.unary(Unary::Identity, bits, Up),
        )
    }

    /// A small integer, with the precision of this interval.
    pub fn int(&self, n: i64) -> Self {
        Interval::small(n, self.bits())
    }

    /// The lower bound, as an interval of one point.
    pub fn lower(&self) -> Self {
        Interval::rounding(|_| self.lower.clone())
    }

    /// The upper bound, as an interval of one point.
    pub fn upper(&self) -> Self {
        Interval::rounding(|_| self.upper.clone())
    }

    /// An interval of one point, at about the middle of this interval.
    pub fn middle(&self) -> Self {
        (self.lower() + self.upper()).shifted(-1).lower()
    }

    /// The difference of the bounds.
    pub fn width(&self) -> Self {
        self.upper() - self.lower()
    }

    /// Whether the width is below 2⁻ⁿ.
    pub fn is_narrow(&self, n: i64) -> bool {
        self.width().is_below(&self.int(1).shifted(-n))
    }

    /// About the middle, as an `f64`. It serves to print a number or to guide a search, and never in a proof.
    pub fn estimate(&self) -> f64 {
        self.middle().lower.to_double()
    }

    /// An n for which every number of a bounded interval is below 2ⁿ in size.
    pub fn exponent(&self) -> i64 {
        self.abs().upper.exponent()
    }

    /// The greatest integer that is not above any number of the interval, if there is one.
    pub fn floor(&self) -> Option<BigInt> {
        self.lower.to_integer(Down)
    }

    /// The least integer that is not below any number of the interval, if there is one.
    pub fn ceiling(&self) -> Option<BigInt> {
        self.upper.to_integer(Up)
    }

    /// The integer nearest to the middle, if that integer differs by less than 1 from every number of the interval.
    pub fn nearest(&self) -> Option<BigInt> {
        let nearest = (self.middle() + self.int(1).shifted(-1)).floor()?;
        let error = self - Interval::integer(&nearest, self.bits());
        error.abs().is_below(&self.int(1)).then_some(nearest)
    }

    /// Whether every number of the interval is above 0.
    pub fn is_positive(&self) -> bool {
        self.lower.sign().is_gt()
    }

    /// Whether every number of the interval is below 0.
    pub fn is_negative(&self) -> bool {
        self.upper.sign().is_lt()
    }

    /// Whether 0 lies outside the interval.
    pub fn is_nonzero(&self) -> bool {
        self.is_positive() || self.is_negative()
    }

    /// Whether every number of this interval is below every number of another.
    pub fn is_below(&self, other: &Interval) -> bool {
        self.upper.compare(&other.lower).is_lt()
    }

    /// Whether two intervals have a common point.
    pub fn meets(&self, other: &Interval) -> bool {
        !self.is_below(other) && !other.is_below(self)
    }

    /// The least interval that holds two intervals.
    pub fn hull(&self, other: &Interval) -> Self {
        let (own, other) = (self.clone(), other.clone());
        Interval::new(
            smaller(own.lower, other.lower),
            larger(own.upper, other.upper),
        )
    }

    /// The common part of two intervals that hold the same number.
    pub fn intersection(&self, other: &Interval) -> Self {
        let (own, other) = (self.clone(), other.clone());
        Interval::new(
            larger(own.lower, other.lower),
            smaller(own.upper, other.upper),
        )
    }

    /// The greater of two numbers.
    pub fn max(&self, other: &Interval) -> Self {
        let (own, other) = (self.clone(), other.clone());
        Interval::new(
            larger(own.lower, other.lower),
            larger(own.upper, other.upper),
        )
    }

    /// The lesser of two numbers.
    pub fn min(&self, other: &Interval) -> Self {
        -(-self).max(&-other)
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        self.max(&-self).max(&self.int(0))
    }

    /// This number times 2ⁿ.
    pub fn shifted(&self, n: i64) -> Self {
        Interval::new(self.lower.shifted(n, Down), self.upper.shifted(n, Up))
    }

    /// This number to a small power.
    pub fn pow(&self, exponent: usize) -> Self {
        (0..exponent).fold(self.int(1), |power, _| power * self)
    }

    fn increasing(&self, function: Unary, products: u64) -> Self {
        self.charge(products);
        let bits = self.bits();
        Interval::new(
            self.lower.unary(function, bits, Down),
            self.upper.unary(function, bits, Up),
        )
    }

    /// The square root of a number that is known not to be negative.
    pub fn sqrt(&self) -> Self {
        self.max(&self.int(0)).increasing(Unary::SquareRoot, 1)
    }

    /// The natural logarithm of a positive number.
    pub fn log(&self) -> Self {
        self.increasing(Unary::Logarithm, PRODUCTS_PER_FUNCTION)
    }

    /// The exponential function.
    pub fn exp(&self) -> Self {
        self.increasing(Unary::Exponential, PRODUCTS_PER_FUNCTION)
    }

    /// The arctangent.
    pub fn atan(&self) -> Self {
        self.increasing(Unary::Arctangent, PRODUCTS_PER_FUNCTION)
    }

    /// The exponential integral E₁(x), which is the integral of e⁻ᵗ/t from x to infinity, of a positive number x.
    pub fn exponential_integral(&self) -> Self {
        // E₁ falls, and E₁(x) = −Ei(−x).
        self.charge(PRODUCTS_PER_FUNCTION);
        let negative = -self.max(&self.int(0));
        let integral = |x: &Float, round| x.unary(Unary::ExponentialIntegral, self.bits(), round);
        -Interval::new(
            integral(&negative.upper, Down),
            integral(&negative.lower, Up),
        )
    }

    /// Charges the meter for so many products at this precision.
    fn charge(&self, products: u64) {
        let words = self.bits() / 64;
        charge(products * (200 + 4 * words * words.min(64)));
    }

    fn plus(&self, other: &Interval) -> Self {
        Interval::new(
            self.lower.binary(Binary::Sum, &other.lower, Down),
            self.upper.binary(Binary::Sum, &other.upper, Up),
        )
    }

    fn minus(&self, other: &Interval) -> Self {
        Interval::new(
            self.lower.binary(Binary::Difference, &other.upper, Down),
            self.upper.binary(Binary::Difference, &other.lower, Up),
        )
    }

    /// The product or the quotient of this interval and one number.
    fn scaled(&self, operation: Binary, number: &Float) -> Self {
        let (least, greatest) = if number.sign().is_lt() {
            (&self.upper, &self.lower)
        } else {
            (&self.lower, &self.upper)
        };
        Interval::new(
            least.binary(operation, number, Down),
            greatest.binary(operation, number, Up),
        )
    }

    /// A product or a quotient is monotonic in its second argument, so it is extreme at that argument's bounds.
    fn scaled_by_bounds(&self, operation: Binary, other: &Interval) -> Self {
        self.charge(1);
        let (first, second) = (
            self.scaled(operation, &other.lower),
            self.scaled(operation, &other.upper),
        );
        Interval::new(
            smaller(first.lower, second.lower),
            larger(first.upper, second.upper),
        )
    }

    fn times(&self, other: &Interval) -> Self {
        self.scaled_by_bounds(Binary::Product, other)
    }

    fn over(&self, divisor: &Interval) -> Self {
        if divisor.is_nonzero() {
            self.scaled_by_bounds(Binary::Quotient, divisor)
        } else {
            Interval::rounding(|round| Float::of_double(f64::NAN, self.bits(), round))
        }
    }
}

/// Gives intervals an operator, by value or by reference, and with a small integer on the right.
macro_rules! operator {
    ($name:ident, $method:ident, $operation:ident) => {
        operator!($name, $method, $operation, Interval);
        operator!($name, $method, $operation, &Interval);
    };
    ($name:ident, $method:ident, $operation:ident, $left:ty) => {
        impl $name<&Interval> for $left {
            type Output = Interval;
            fn $method(self, other: &Interval) -> Interval {
                self.$operation(other)
            }
        }
        impl $name<Interval> for $left {
            type Output = Interval;
            fn $method(self, other: Interval) -> Interval {
                self.$operation(&other)
            }
        }
        impl $name<i64> for $left {
            type Output = Interval;
            fn $method(self, other: i64) -> Interval {
                self.$operation(&self.int(other))
            }
        }
    };
}

operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);
operator!(Div, div, over);

impl Neg for &Interval {
    type Output = Interval;
    fn neg(self) -> Interval {
        let negative = |bound: &Float, round| bound.unary(Unary::Negative, bound.bits(), round);
        Interval::new(negative(&self.upper, Down), negative(&self.lower, Up))
    }
}

impl Neg for Interval {
    type Output = Interval;
    fn neg(self) -> Interval {
        -&self
    }
}

impl fmt::Debug for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "[{:e}, {:e}]",
            self.lower.to_double(),
            self.upper.to_double()
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(coarse: &Interval, fine: &Interval) -> bool {
        coarse.lower.compare(&fine.lower).is_le() && coarse.upper.compare(&fine.upper).is_ge()
    }

    #[test]
    fn each_operation_on_wide_intervals_holds_its_value_at_inner_points() {
        let mut rng = fastrand::Rng::with_seed(30);
        let mut draw = || {
            let (first, second) = (rng.i64(-9000..9000), rng.i64(-9000..9000));
            let inner = rng.i64(first.min(second)..=first.max(second));
            let wide = Interval::small(first, 6).hull(&Interval::small(second, 6)) / 1000;
            (wide, Interval::small(inner, 200) / 1000)
        };
        let operations: [fn(&Interval, &Interval) -> Interval; 11] = [
            |x, y| x + y,
            |x, y| x - y,
            |x, y| x * y,
            |x, y| x / y,
            |x, y| x.min(y),
            |x, y| x.max(y).pow(3),
            |x, _| x.abs().sqrt(),
            |x, _| x.abs().log(),
            |x, _| x.exp(),
            |x, _| x.atan(),
            |x, _| x.abs().exponential_integral(),
        ];
        for _ in 0..500 {
            let ((wide_x, x), (wide_y, y)) = (draw(), draw());
            for (number, operation) in operations.iter().enumerate() {
                let (wide, narrow) = (operation(&wide_x, &wide_y), operation(&x, &y));
                assert!(
                    holds(&wide, &narrow),
                    "{number}: {wide:?} misses {narrow:?}"
                );
            }
        }
    }

    #[test]
    fn known_digits_come_out_and_an_undefined_value_proves_nothing() {
        let (one, scale) = (Interval::small(1, 200), Interval::small(10, 200).pow(20));
        let digits = |x: Interval| (x * &scale).floor().unwrap().to_string();
        // Abramowitz and Stegun, tables 1.1 and 5.1.
        assert_eq!(digits(one.atan() * 4), "314159265358979323846");
        assert!(digits(one.exponential_integral()).starts_with("219383934"));
        let third = -&one / 3;
        assert_eq!(
            [third.floor(), third.nearest(), third.ceiling()],
            [-1, 0, 0].map(|n| Some(n.into()))
        );
        let undefined = &one / (&third * 3 + 1);
        assert!(
            !undefined.is_nonzero() && !undefined.is_narrow(0) && undefined.ceiling().is_none()
        );
    }
}
