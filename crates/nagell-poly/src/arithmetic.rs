//! Ring operations, each weighed against the [`Budget`].

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::budget::{Budget, MAX_DEGREE, too_large};
use crate::poly::Poly;
use crate::raw::Raw;

/// FLINT reports that a computation is beyond it by failing.
pub(crate) fn or_too_large(result: Option<Raw>) -> Poly {
    result.map_or_else(|| too_large(), Poly::from)
}

fn within_budget(sum: Option<Raw>) -> Poly {
    or_too_large(sum.filter(|sum| sum.len() as u64 <= Budget::current().terms))
}

fn add(a: &Poly, b: &Poly) -> Poly {
    match (a.is_zero(), b.is_zero()) {
        (_, true) => a.clone(),
        (true, _) => b.clone(),
        _ => within_budget(a.0.add(&b.0)),
    }
}

fn subtract(a: &Poly, b: &Poly) -> Poly {
    if b.is_zero() { a.clone() } else { within_budget(a.0.subtract(&b.0)) }
}

fn multiply(a: &Poly, b: &Poly) -> Poly {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.is_zero() {
        return b.clone();
    }
    if a.is_one() || b.is_one() {
        return if b.is_one() { a.clone() } else { b.clone() };
    }
    let degrees = || a.degrees().into_iter().zip(b.degrees()).map(|(a, b)| a + b);
    if 1 << a.0.exponent_bits().max(b.0.exponent_bits()).min(63) > MAX_DEGREE && degrees().any(|d| d > MAX_DEGREE) {
        too_large();
    }
    let budget = Budget::current();
    let weight = a.weight_with(b.coefficient_bits());
    let (pairs, room) = ((a.len() as u64).saturating_mul(b.len() as u64), budget.terms / weight);
    if pairs.saturating_mul(weight) > budget.work || room == 0 {
        too_large();
    }
    if pairs <= room || degrees().fold(1u64, |dense, degree| dense.saturating_mul(degree + 1)) <= room {
        return or_too_large(a.0.multiply(&b.0));
    }
    // How many terms will merge cannot be told beforehand, so multiply by slices that cannot overshoot far.
    let slice = (4 * room as usize / b.len()).max(1);
    let mut product = a.ring().zero();
    for part in a.0.deal(|index, _| Some(index / slice)) {
        product = or_too_large(part.multiply(&b.0)) + product;
        if product.len() as u64 > room {
            too_large();
        }
    }
    product
}

fn divide(a: &Poly, b: &Poly) -> Poly {
    a.exact_div(b).expect("the division is exact")
}

macro_rules! operator {
    ($name:ident, $method:ident, $function:ident) => {
        operator!($name, $method, $function, Poly);
        operator!($name, $method, $function, &Poly);
    };
    ($name:ident, $method:ident, $function:ident, $left:ty) => {
        impl $name<&Poly> for $left {
            type Output = Poly;
            fn $method(self, other: &Poly) -> Poly {
                $function(&self, other)
            }
        }
        impl $name<Poly> for $left {
            type Output = Poly;
            fn $method(self, other: Poly) -> Poly {
                $function(&self, &other)
            }
        }
        impl $name<i64> for $left {
            type Output = Poly;
            fn $method(self, other: i64) -> Poly {
                $function(&self, &self.ring().int(other))
            }
        }
    };
}

operator!(Add, add, add);
operator!(Sub, sub, subtract);
operator!(Mul, mul, multiply);
// `/` is for divisions that the mathematics guarantees; `exact_div` is for those that may fail.
operator!(Div, div, divide);

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.0.negate().into()
    }
}

impl Neg for Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        -&self
    }
}

impl Poly {
    /// What a term counts for in a [`Budget`], with so many more bits in its coefficient.
    fn weight_with(&self, bits: u64) -> u64 {
        1 + (self.coefficient_bits() + bits) / 256 + self.ring().variables() as u64 / 32
    }

    /// The terms, as a [`Budget`] counts them.
    pub fn weighted_terms(&self) -> u64 {
        self.len() as u64 * self.weight_with(0)
    }

    /// The work of a product, as a [`Budget`] counts it.
    pub fn work_to_multiply(&self, other: &Poly) -> u64 {
        (self.len() as u64 * other.len() as u64).saturating_mul(self.weight_with(other.coefficient_bits()))
    }

    /// A power; 0⁰ is 1.
    pub fn pow(&self, exponent: u64) -> Poly {
        match exponent {
            0 => self.ring().one(),
            1 => self.clone(),
            // Squaring loses to repeated multiplication once a polynomial has several variables.
            _ if self.len() > 2 && exponent <= 12 => (1..exponent).fold(self.clone(), |power, _| power * self),
            _ => {
                let half = self.pow(exponent / 2);
                let square = &half * &half;
                if exponent % 2 == 1 { square * self } else { square }
            }
        }
    }

    /// The quotient, if the divisor is not 0 and divides this in the ring.
    pub fn exact_div(&self, divisor: &Poly) -> Option<Poly> {
        if divisor.is_one() || (self.is_zero() && !divisor.is_zero()) {
            Some(self.clone())
        } else {
            self.0.divide(&divisor.0).map(Poly::from)
        }
    }

    /// The square root with a positive leading coefficient, if there is one in the ring.
    pub fn sqrt(&self) -> Option<Poly> {
        self.0.sqrt().map(|root| Poly::from(root).abs())
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Poly {
        self.0.derivative(variable).into()
    }
}
