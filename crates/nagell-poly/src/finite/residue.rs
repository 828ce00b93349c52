//! Arithmetic in a finite field whose elements fit in one word.

use std::ops::{Add, Mul, Neg, Sub};

use crate::field::element::Field;
use crate::finite::galois::{Galois, MARK};
use crate::flint::raw::is_word_prime;
use crate::meter::budget::charge;

/// Drawn primes lie below 2⁶¹ by less than this, so that a product is reduced without dividing.
const WINDOW: u64 = 1 << 28;
const LOW_BITS: u64 = (1 << 61) - 1;

/// An integer modulo a prime below 2⁶¹, or an element of a large field of small characteristic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Residue {
    value: u64,
    /// The modulus, or the code of a [`Galois`] field. Only a prime modulus has inverses; the lattices use its powers too.
    field: u64,
}

impl Residue {
    /// The class of an integer.
    pub fn new(n: u64, prime: u64) -> Self {
        Residue {
            value: n % prime,
            field: prime,
        }
    }

    /// One of some six million primes of 61 bits, picked by the seed.
    pub fn prime_near(seed: u64) -> u64 {
        let start = LOW_BITS - 2 * (seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 38) - 2;
        (0..)
            .map(|step| start - 2 * step)
            .find(|&n| is_word_prime(n))
            .expect("primes are never far apart")
    }

    /// For an integer, the least representative that is not negative.
    pub fn value(self) -> u64 {
        self.value
    }

    /// The 1 of a field of this characteristic that is large enough to draw from.
    pub(crate) fn one_of_large_field(prime: u64) -> Self {
        Residue {
            value: 1,
            field: if prime < 1 << 31 {
                Galois::code(prime)
            } else {
                prime
            },
        }
    }

    #[inline]
    fn galois(self) -> Option<Galois> {
        (self.field >= MARK).then(|| Galois::of(self.field))
    }

    /// The characteristic.
    #[inline]
    pub fn prime(self) -> u64 {
        if self.field < MARK {
            self.field
        } else {
            self.field & 0xFFFF_FFFF
        }
    }

    /// The number of elements in the field.
    pub(crate) fn order(self) -> u64 {
        self.galois().map_or(self.field, Galois::order)
    }

    /// The n-th element of the same field.
    pub(crate) fn element(self, n: u64) -> Self {
        self.with_value(
            self.galois()
                .map_or(n % self.field, |field| field.element(n)),
        )
    }

    /// The element of the same field that has this [`Residue::value`].
    pub(crate) fn with_value(self, value: u64) -> Self {
        Residue { value, ..self }
    }

    /// Whether this is the image of an integer.
    pub(crate) fn is_integer(self) -> bool {
        self.value < self.prime()
    }

    /// What a product costs here, in products modulo a prime.
    pub(crate) fn cost(self) -> usize {
        if self.field < MARK { 1 } else { 6 }
    }

    #[cold]
    fn in_galois(self, other: Residue, operation: impl Fn(Galois, u64, u64) -> u64) -> Residue {
        self.with_value(operation(Galois::of(self.field), self.value, other.value))
    }

    /// A power.
    pub fn pow(self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(
            Residue { value: 1, ..self },
            |power, bit| {
                if exponent >> bit & 1 == 1 {
                    power * power * self
                } else {
                    power * power
                }
            },
        )
    }

    /// Adds this times `source` to `target`. A long row pays for V. Shoup's precomputed quotient.
    pub(crate) fn add_multiples(self, target: &mut [Residue], source: &[Residue]) {
        if let Some(field) = self.galois() {
            let pairs = target
                .iter_mut()
                .zip(source)
                .filter(|(_, other)| other.value != 0);
            return pairs.for_each(|(entry, other)| {
                entry.value = field.add(entry.value, field.multiply(other.value, self.value))
            });
        } else if target.len().min(source.len()) < 12 {
            return target
                .iter_mut()
                .zip(source)
                .for_each(|(entry, value)| *entry = *entry + self * *value);
        }
        let (scale, prime) = (self.value, self.field);
        let quotient = ((u128::from(scale) << 64) / u128::from(prime)) as u64;
        for (entry, Residue { value, .. }) in target.iter_mut().zip(source) {
            let multiples = ((u128::from(quotient) * u128::from(*value)) >> 64) as u64;
            let sum = entry.value
                + scale
                    .wrapping_mul(*value)
                    .wrapping_sub(multiples.wrapping_mul(prime));
            let sum = sum.min(sum.wrapping_sub(2 * prime));
            entry.value = sum.min(sum.wrapping_sub(prime));
        }
    }

    #[inline]
    fn below_twice(self, value: u64) -> Residue {
        Residue {
            value: value.min(value.wrapping_sub(self.field)),
            ..self
        }
    }
}

impl Add for Residue {
    type Output = Residue;
    #[inline]
    fn add(self, other: Residue) -> Residue {
        if self.field < MARK {
            self.below_twice(self.value + other.value)
        } else {
            self.in_galois(other, Galois::add)
        }
    }
}

impl Neg for Residue {
    type Output = Residue;
    #[inline]
    fn neg(self) -> Residue {
        self.with_value(0) - self
    }
}

impl Sub for Residue {
    type Output = Residue;
    #[inline]
    fn sub(self, other: Residue) -> Residue {
        if self.field < MARK {
            self.below_twice(self.value + self.field - other.value)
        } else {
            self.in_galois(other, Galois::subtract)
        }
    }
}

impl Mul for Residue {
    type Output = Residue;
    #[inline]
    fn mul(self, other: Residue) -> Residue {
        let (product, gap) = (
            u128::from(self.value) * u128::from(other.value),
            (1u64 << 61).wrapping_sub(self.field),
        );
        if self.field >= MARK {
            return self.in_galois(other, Galois::multiply);
        } else if self.field >> 32 == 0 {
            return Residue {
                value: product as u64 % self.field,
                ..self
            };
        } else if gap >= WINDOW {
            return Residue {
                value: (product % u128::from(self.field)) as u64,
                ..self
            };
        }
        // 2⁶¹ ≡ gap, so the high bits fold onto the low ones, twice.
        let folded = u128::from((product >> 61) as u64) * u128::from(gap)
            + u128::from(product as u64 & LOW_BITS);
        self.below_twice((folded >> 61) as u64 * gap + (folded as u64 & LOW_BITS))
    }
}

impl Field for Residue {
    fn int(&self, n: i64) -> Self {
        let size = self.with_value(n.unsigned_abs() % self.prime());
        if n < 0 { -size } else { size }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.value() == 0
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        *self - *other
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        *self * *other
    }

    fn inverse(&self) -> Option<Self> {
        Self::charge(100 * self.cost());
        if self.is_zero() || self.field >= MARK {
            return (!self.is_zero()).then(|| self.pow(self.order() - 2));
        }
        // Euclid's algorithm takes a third of the time of that power.
        let (mut old, mut new) = ((self.field, 0i64), (self.value, 1i64));
        while new.0 > 1 {
            (old, new) = (new, (old.0 % new.0, old.1 - (old.0 / new.0) as i64 * new.1));
        }
        Some(self.with_value(new.1.rem_euclid(self.field as i64) as u64))
    }

    #[inline]
    fn charge(products: usize) {
        // Two threads would spend longer on the shared meter than on so few products, so each keeps a tab.
        thread_local!(static TAB: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
        let owed = TAB.get() + products;
        TAB.set(if owed < 1 << 14 { owed } else { 0 });
        if owed >= 1 << 14 {
            charge(4 * owed as u64);
        }
    }

    fn power(&self, exponent: u64) -> Self {
        self.pow(exponent)
    }

    fn add_multiple(target: &mut [Self], scale: &Self, source: &[Self]) {
        if !scale.is_zero() {
            Self::charge((target.len().min(source.len()) + 4) * scale.cost());
            scale.add_multiples(target, source);
        }
    }
}
