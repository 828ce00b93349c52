//! The ring operations. Each is charged to the [`Budget`] before it is done.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::flint::mpoly::Mpoly;
use crate::meter::budget::{Budget, MAX_DEGREE, charge, too_large};
use crate::ring::poly::Poly;
use crate::ring::terms::Terms;
use crate::ring::{cost, table_product};

fn linear(a: &Poly, b: &Poly, operation: impl Fn(&Terms, &Terms) -> Option<Terms>) -> Poly {
    assert!(a.ring() == b.ring(), "polynomials from two rings");
    let room = charge(cost::sum(a, b)).terms;
    a.ring().balance(
        operation(&a.0, &b.0)
            .filter(|sum| sum.len() as u64 <= room)
            .unwrap_or_else(|| too_large()),
    )
}

fn add(a: &Poly, b: &Poly) -> Poly {
    match (a.is_zero(), b.is_zero()) {
        (_, true) => a.clone(),
        (true, _) => b.clone(),
        _ => linear(a, b, Terms::plus),
    }
}

fn subtract(a: &Poly, b: &Poly) -> Poly {
    if b.is_zero() {
        a.clone()
    } else {
        linear(a, b, Terms::minus)
    }
}

fn multiply(a: &Poly, b: &Poly) -> Poly {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.is_zero() {
        return b.clone();
    }
    if a.is_one() || b.is_one() {
        return if b.is_one() { a.clone() } else { b.clone() };
    }
    let ring = a.ring();
    assert!(ring == b.ring(), "polynomials from two rings");
    let degrees = || a.degrees().into_iter().zip(b.degrees()).map(|(a, b)| a + b);
    if a.0.degree_bound() + b.0.degree_bound() > MAX_DEGREE && degrees().any(|d| d > MAX_DEGREE) {
        too_large();
    }
    let Budget { terms, .. } = charge(cost::product(a, b));
    let (pairs, room) = (
        (a.len() as u64).saturating_mul(b.len() as u64),
        terms / a.weight_with(b.coefficient_bits()),
    );
    let times_b = |part: &Terms| {
        let product =
            table_product::product(part, &b.0, || degrees().collect()).or_else(|| part.times(&b.0));
        ring.reduce(product.unwrap_or_else(|| too_large()))
    };
    if room == 0 {
        too_large();
    } else if pairs <= room || cost::dense_size(degrees()) <= room {
        return times_b(&a.0);
    }
    // It cannot be told beforehand how many terms will merge. So one factor is multiplied in slices, none of which can
    // overshoot the limit by much.
    charge(cost::term_by_term(pairs, a, b).saturating_sub(cost::product(a, b)));
    let slice = (4 * room as usize / b.len()).max(1);
    let mut product = ring.zero();
    for part in a.0.deal(|index, _| Some(index / slice)) {
        product = times_b(&part) + product;
        if product.len() as u64 > room {
            too_large();
        }
    }
    product
}

fn divide(a: &Poly, b: &Poly) -> Poly {
    a.quotient(b, true).expect("the division is exact")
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
        self.ring().balance(self.0.negated())
    }
}

impl Neg for Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        -&self
    }
}

impl Poly {
    /// How many terms of a [`Budget`] one term of this polynomial counts for, if its coefficient had this many more bits.
    fn weight_with(&self, bits: u64) -> u64 {
        1 + (self.coefficient_bits() + bits) / 256 + self.ring().variables() as u64 / 32
    }

    /// The number of terms, as a [`Budget`] counts them.
    pub fn weighted_terms(&self) -> u64 {
        self.len() as u64 * self.weight_with(0)
    }

    /// The work of a product, as a [`Budget`] counts it.
    pub fn work_to_multiply(&self, other: &Poly) -> u64 {
        (self.len() as u64 * other.len() as u64)
            .saturating_mul(self.weight_with(other.coefficient_bits()))
    }

    /// How many variables occur.
    pub(crate) fn variables_used(&self) -> usize {
        self.degrees().iter().filter(|&&degree| degree > 0).count()
    }

    /// This polynomial to a power; 0⁰ is 1.
    pub fn pow(&self, exponent: u64) -> Poly {
        if let Some(power) = self.high_power(exponent) {
            return power;
        }
        match exponent {
            0 => self.ring().one(),
            1 => self.clone(),
            // In several variables, repeated multiplication is quicker than repeated squaring.
            _ if self.len() > 2
                && (exponent <= 12
                    || (self.len() <= 12 && exponent <= 1000 && self.variables_used() > 1)) =>
            {
                (1..exponent).fold(self.clone(), |power, _| power * self)
            }
            _ => {
                let half = self.pow(exponent / 2);
                let square = &half * &half;
                if exponent % 2 == 1 {
                    square * self
                } else {
                    square
                }
            }
        }
    }

    /// A high power of a short sum over ℤ, by FLINT's recurrence, if it surely fits.
    fn high_power(&self, exponent: u64) -> Option<Poly> {
        if !(13..=1000).contains(&exponent)
            || !(3..=12).contains(&self.len())
            || !self.ring().is_integers()
            || self.total_degree() * exponent > MAX_DEGREE
        {
            return None;
        }
        let terms = cost::choices(exponent, self.len() as u64 - 1).min(cost::dense_size(
            self.degrees().iter().map(|degree| degree * exponent),
        ));
        let weight = 1 + (self.coefficient_bits() + 4).saturating_mul(exponent) / 256;
        (terms.saturating_mul(weight) <= Budget::current().terms)
            .then(|| charge(terms * weight * self.len() as u64 * 200))?;
        Some(
            self.ring()
                .wrap(self.0.in_flint(|mpoly| mpoly.power(exponent))?.into()),
        )
    }

    /// A square root in normal form, if there is one in the ring.
    pub fn sqrt(&self) -> Option<Poly> {
        let ring = self.ring();
        if !ring.is_integers() {
            // The first coordinate stands for the unknown root, so this works only for a scalar, in which no coordinate
            // occurs.
            let roots = self
                .is_scalar()
                .then(|| (ring.variable(0).pow(2) - self).roots(0))?;
            return roots
                .iter()
                .filter_map(|(root, _)| root.as_poly().cloned())
                .min_by_key(Poly::is_negative);
        }
        charge(cost::sum(self, self) * 20);

        let is_long = self.len() > 2000;
        if is_long && crate::ring::shortcuts::is_plainly_no_square(self) {
            return None;
        }
        let root = || self.len() as u64 >> self.variables_used().min(63);
        let work = || {
            (cost::product(self, self) / 50)
                .max(cost::term_by_term(root().pow(2) / 2, self, self) / 2)
        };
        charge(if is_long { work() } else { 0 });
        // FLINT 2.9 accepts some non-squares.
        self.0
            .in_flint(Mpoly::sqrt)
            .map(|root| ring.wrap(root.into()).normal())
            .filter(|root| root * root == *self)
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Poly {
        self.ring().balance(self.0.derivative(variable))
    }
}
