//! Arithmetic in a finite ring whose elements fit in one word: the integers modulo n, or a [`Galois`] field.
//!
//! Interpolation spends most of its time here, so an element is two words and never allocates. Products modulo a drawn
//! prime use that the prime is just below 2⁶¹, and long rows use Shoup's precomputed quotient (Harvey, J. Symbolic
//! Comput. 60, 2014).

use std::ops::{Add, Mul, Neg, Sub};

use crate::field::element::Field;
use crate::finite::galois::{Galois, MARK};
use crate::flint::integer::is_word_prime;
use crate::meter::budget::charge;

/// A drawn prime lies below 2⁶¹ by less than this, so that a product is reduced without dividing.
const WINDOW: u64 = 1 << 28;
const LOW_BITS: u64 = (1 << 61) - 1;

/// An integer modulo a number below 2⁶¹, or an element of a large field of small characteristic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Residue {
    value: u64,
    ring: PackedRing,
}

/// The ring that a [`Residue`] belongs to.
enum FiniteRing {
    /// The integers modulo this number. Division needs a prime. The search for points also uses powers of a prime.
    IntegersModulo(u64),
    /// The [`Galois`] field with this code.
    Galois(u64),
}

/// A [`FiniteRing`] in one word. The code of a Galois field has the bit [`MARK`], and a modulus has not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct PackedRing(u64);

impl PackedRing {
    #[inline(always)]
    fn unpacked(self) -> FiniteRing {
        if self.0 < MARK {
            FiniteRing::IntegersModulo(self.0)
        } else {
            FiniteRing::Galois(self.0)
        }
    }
}

impl Residue {
    /// The class of an integer modulo a prime or a power of a prime.
    pub fn new(n: u64, modulus: u64) -> Self {
        Residue {
            value: n % modulus,
            ring: PackedRing(modulus),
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

    /// The word that stands for this element. For an integer, it is the least representative that is not negative.
    pub fn value(self) -> u64 {
        self.value
    }

    /// The element 1 of a field of this characteristic that is large enough to draw random values from.
    pub(crate) fn one_of_large_field(prime: u64) -> Self {
        let is_small = prime < 1 << 31;
        Residue {
            value: 1,
            ring: PackedRing(if is_small { Galois::code(prime) } else { prime }),
        }
    }

    /// The characteristic of the ring.
    #[inline]
    pub fn characteristic(self) -> u64 {
        match self.ring.unpacked() {
            FiniteRing::IntegersModulo(modulus) => modulus,
            FiniteRing::Galois(code) => code & 0xFFFF_FFFF,
        }
    }

    /// The number of elements in the ring.
    pub(crate) fn order(self) -> u64 {
        match self.ring.unpacked() {
            FiniteRing::IntegersModulo(modulus) => modulus,
            FiniteRing::Galois(code) => Galois::of(code).order(),
        }
    }

    /// The n-th element of the same ring.
    pub(crate) fn element(self, n: u64) -> Self {
        self.with_value(match self.ring.unpacked() {
            FiniteRing::IntegersModulo(modulus) => n % modulus,
            FiniteRing::Galois(code) => Galois::of(code).element(n),
        })
    }

    /// The element of the same field that has this [`Residue::value`].
    pub(crate) fn with_value(self, value: u64) -> Self {
        Residue { value, ..self }
    }

    /// Whether this is the image of an integer.
    pub(crate) fn is_integer(self) -> bool {
        self.value < self.characteristic()
    }

    /// What a product costs in this ring, in units of one product modulo a prime.
    pub(crate) fn cost(self) -> usize {
        match self.ring.unpacked() {
            FiniteRing::IntegersModulo(_) => 1,
            FiniteRing::Galois(_) => 6,
        }
    }

    /// An operation of the Galois field with this code. It is kept out of line, so that integers stay quick.
    #[cold]
    fn in_galois(
        self,
        code: u64,
        other: Residue,
        operation: impl Fn(Galois, u64, u64) -> u64,
    ) -> Residue {
        self.with_value(operation(Galois::of(code), self.value, other.value))
    }

    /// This element to a power, by repeated squaring.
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

    /// Adds this element times `source` to `target`. On a long row, Shoup's precomputed quotient is worth its cost.
    pub(crate) fn add_multiples(self, target: &mut [Residue], source: &[Residue]) {
        let prime = match self.ring.unpacked() {
            FiniteRing::IntegersModulo(modulus) => modulus,
            FiniteRing::Galois(code) => {
                let field = Galois::of(code);
                for (entry, other) in target.iter_mut().zip(source) {
                    if other.value != 0 {
                        entry.value =
                            field.add(entry.value, field.multiply(other.value, self.value));
                    }
                }
                return;
            }
        };
        if target.len().min(source.len()) < 12 {
            for (entry, other) in target.iter_mut().zip(source) {
                let product = product_modulo(self.value, other.value, prime);
                entry.value = reduced_once(entry.value + product, prime);
            }
            return;
        }
        let scale = self.value;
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
}

/// The residue of a value that is below twice the modulus. If the value is already reduced, the subtraction wraps
/// round to a larger number.
#[inline]
fn reduced_once(value: u64, modulus: u64) -> u64 {
    value.min(value.wrapping_sub(modulus))
}

/// The product of two residues.
#[inline]
fn product_modulo(a: u64, b: u64, modulus: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    let gap = (1u64 << 61).wrapping_sub(modulus);
    if modulus >> 32 == 0 {
        return product as u64 % modulus;
    } else if gap >= WINDOW {
        return (product % u128::from(modulus)) as u64;
    }
    // 2⁶¹ ≡ gap, so the high bits fold onto the low bits, twice.
    let folded = u128::from((product >> 61) as u64) * u128::from(gap)
        + u128::from(product as u64 & LOW_BITS);
    reduced_once(
        (folded >> 61) as u64 * gap + (folded as u64 & LOW_BITS),
        modulus,
    )
}

impl Add for Residue {
    type Output = Residue;
    #[inline]
    fn add(self, other: Residue) -> Residue {
        match self.ring.unpacked() {
            FiniteRing::IntegersModulo(modulus) => {
                self.with_value(reduced_once(self.value + other.value, modulus))
            }
            FiniteRing::Galois(code) => self.in_galois(code, other, Galois::add),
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
        match self.ring.unpacked() {
            FiniteRing::IntegersModulo(modulus) => {
                self.with_value(reduced_once(self.value + modulus - other.value, modulus))
            }
            FiniteRing::Galois(code) => self.in_galois(code, other, Galois::subtract),
        }
    }
}

impl Mul for Residue {
    type Output = Residue;
    #[inline]
    fn mul(self, other: Residue) -> Residue {
        match self.ring.unpacked() {
            FiniteRing::IntegersModulo(modulus) => {
                self.with_value(product_modulo(self.value, other.value, modulus))
            }
            FiniteRing::Galois(code) => self.in_galois(code, other, Galois::multiply),
        }
    }
}

impl Field for Residue {
    fn int(&self, n: i64) -> Self {
        let size = self.with_value(n.unsigned_abs() % self.characteristic());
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
        if self.is_zero() {
            return None;
        }
        let FiniteRing::IntegersModulo(modulus) = self.ring.unpacked() else {
            // Fermat's little theorem.
            return Some(self.pow(self.order() - 2));
        };
        // For integers, the extended Euclidean algorithm takes a third of the time of that power.
        let (mut old, mut new) = ((modulus, 0i64), (self.value, 1i64));
        while new.0 > 1 {
            (old, new) = (new, (old.0 % new.0, old.1 - (old.0 / new.0) as i64 * new.1));
        }
        Some(self.with_value(new.1.rem_euclid(modulus as i64) as u64))
    }

    #[inline]
    fn charge(products: usize) {
        // Two threads would spend longer on the shared meter than on so few products. So each thread adds its products
        // up, and charges them in batches.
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
