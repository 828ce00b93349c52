//! Operators for the elements of any field, so that a formula reads as it is printed.

use std::ops::{Add, Mul, Neg, Sub};

use super::element::Field;

/// An element of a [`Field`] that has `+`, `-` and `*`, by value or by reference, and with a small integer on the right.
#[derive(Clone, Debug, PartialEq)]
pub struct Value<F>(pub F);

impl<F: Field> Value<F> {
    /// This element to a power.
    pub fn pow(&self, exponent: u64) -> Self {
        Value(self.0.power(exponent))
    }

    /// The quotient, unless the divisor is 0.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        self.0.over(&divisor.0).map(Value)
    }

    /// The quotient by an integer, unless that is 0 in the field.
    pub fn over_integer(&self, n: i64) -> Option<Self> {
        self.over(&Value(self.0.int(n)))
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $operation:ident) => {
        operator!($name, $method, $operation, Value<F>);
        operator!($name, $method, $operation, &Value<F>);
    };
    ($name:ident, $method:ident, $operation:ident, $left:ty) => {
        impl<F: Field> $name<&Value<F>> for $left {
            type Output = Value<F>;
            fn $method(self, other: &Value<F>) -> Value<F> {
                Value(self.0.$operation(&other.0))
            }
        }
        impl<F: Field> $name<Value<F>> for $left {
            type Output = Value<F>;
            fn $method(self, other: Value<F>) -> Value<F> {
                Value(self.0.$operation(&other.0))
            }
        }
        impl<F: Field> $name<i64> for $left {
            type Output = Value<F>;
            fn $method(self, other: i64) -> Value<F> {
                Value(self.0.$operation(&self.0.int(other)))
            }
        }
    };
}

operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);

impl<F: Field> Neg for &Value<F> {
    type Output = Value<F>;
    fn neg(self) -> Value<F> {
        Value(self.0.negated())
    }
}

impl<F: Field> Neg for Value<F> {
    type Output = Value<F>;
    fn neg(self) -> Value<F> {
        -&self
    }
}
