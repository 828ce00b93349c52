//! The field of fractions.

use std::ops::{Add, Mul, Neg, Sub};

use crate::field::element::Field;
use crate::ring::definition::Ring;
use crate::ring::divisors::gcd;
use crate::ring::poly::Poly;

/// A quotient in lowest terms. Its denominator is in normal form, and holds no generator if it is a scalar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    numerator: Poly,
    denominator: Poly,
}

impl Fraction {
    /// The quotient, unless the denominator is 0.
    pub fn new(numerator: &Poly, denominator: &Poly) -> Option<Self> {
        if denominator.is_zero() {
            return None;
        }
        if denominator.is_one() {
            return Some(numerator.clone().into());
        }
        if denominator.has_generators() && denominator.is_scalar() {
            let (cofactor, norm) = denominator.rationalise();
            return Fraction::new(&(numerator * cofactor), &norm);
        }
        let common = gcd([denominator, numerator]) * denominator.unit();
        Some(Fraction {
            numerator: numerator / &common,
            denominator: denominator / &common,
        })
    }

    fn reduced(numerator: Poly, denominator: Poly) -> Self {
        Fraction::new(&numerator, &denominator).expect("a product of denominators is not zero")
    }

    /// The numerator.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    /// The ring of the numerator and the denominator.
    pub fn ring(&self) -> Ring {
        self.numerator.ring()
    }

    /// The same quotient in a ring that has all of its variables, unless the denominator is 0 there.
    pub fn in_ring(&self, ring: Ring) -> Option<Fraction> {
        Fraction::new(
            &self.numerator.in_ring(ring),
            &self.denominator.in_ring(ring),
        )
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is a quotient of two integers.
    pub fn is_constant(&self) -> bool {
        self.numerator.is_constant() && self.denominator.is_constant()
    }

    /// This fraction as a polynomial, if its denominator is 1.
    pub fn as_poly(&self) -> Option<&Poly> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    /// The quotient, unless the divisor is 0.
    pub fn checked_div(&self, divisor: &Fraction) -> Option<Fraction> {
        Fraction::new(
            &(&self.numerator * &divisor.denominator),
            &(&self.denominator * &divisor.numerator),
        )
    }

    /// This fraction to a power of either sign. It must not be 0 if the exponent is negative.
    pub fn signed_pow(&self, exponent: i64) -> Fraction {
        let raised = self.pow(exponent.unsigned_abs());
        if exponent < 0 {
            raised.inverse().expect("the base is not 0")
        } else {
            raised
        }
    }

    /// This fraction to a power.
    pub fn pow(&self, exponent: u64) -> Fraction {
        let (numerator, denominator) =
            (self.numerator.pow(exponent), self.denominator.pow(exponent));
        // If there are generators, the powers of a numerator and a denominator may gain a common factor.
        if numerator.ring().has_relations() {
            Fraction::reduced(numerator, denominator)
        } else {
            Fraction {
                numerator,
                denominator,
            }
        }
    }

    /// The least common denominator of one value or more, and the values multiplied by it.
    pub fn clear(values: &[Fraction]) -> (Poly, Vec<Poly>) {
        let one = values[0].numerator.ring().one();
        let common = values.iter().fold(one, |lcm, value| {
            &value.denominator / lcm.gcd(&value.denominator) * lcm
        });
        let cleared = values
            .iter()
            .map(|value| &value.numerator * (&common / &value.denominator))
            .collect();
        (common, cleared)
    }

    /// Replaces each listed variable by its value, all at once; `None` if the denominator becomes 0.
    pub fn substitute(&self, values: &[(usize, Fraction)]) -> Option<Fraction> {
        substitute(&self.numerator, values).checked_div(&substitute(&self.denominator, values))
    }
}

fn substitute(poly: &Poly, values: &[(usize, Fraction)]) -> Fraction {
    let Some(((variable, value), others)) = values.split_first() else {
        return poly.clone().into();
    };
    let coefficients = poly.coefficients_in(*variable);
    coefficients
        .iter()
        .rev()
        .fold(poly.ring().zero().into(), |sum, c| {
            &(&sum * value) + &substitute(c, others)
        })
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Fraction {
            denominator: numerator.ring().one(),
            numerator,
        }
    }
}

impl Add for &Fraction {
    type Output = Fraction;
    fn add(self, other: &Fraction) -> Fraction {
        if self.denominator == other.denominator {
            return Fraction::reduced(&self.numerator + &other.numerator, self.denominator.clone());
        }
        let common = gcd([&self.denominator, &other.denominator]);
        let (mine, theirs) = (&self.denominator / &common, &other.denominator / &common);
        Fraction::reduced(
            &self.numerator * &theirs + &other.numerator * mine,
            &self.denominator * theirs,
        )
    }
}

impl Sub for &Fraction {
    type Output = Fraction;
    fn sub(self, other: &Fraction) -> Fraction {
        self + &-other
    }
}

impl Mul for &Fraction {
    type Output = Fraction;
    fn mul(self, other: &Fraction) -> Fraction {
        Fraction::reduced(
            &self.numerator * &other.numerator,
            &self.denominator * &other.denominator,
        )
    }
}

impl Neg for &Fraction {
    type Output = Fraction;
    fn neg(self) -> Fraction {
        Fraction {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }
}

impl Field for Fraction {
    fn int(&self, n: i64) -> Self {
        self.ring().int(n).into()
    }

    fn is_zero(&self) -> bool {
        Fraction::is_zero(self)
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn inverse(&self) -> Option<Self> {
        Fraction::new(self.denominator(), self.numerator())
    }

    fn charge(_: usize) {}
}
