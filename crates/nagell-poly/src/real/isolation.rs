//! Separating the real roots of a polynomial, by Descartes's rule of signs and bisection (Collins and Akritas,
//! SYMSAC 1976). All arithmetic is in integers.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::finite::primes::primes;
use crate::meter::budget::charge;
use crate::ring::definition::Ring;
use crate::ring::fraction::Fraction;
use crate::ring::poly::Poly;

/// Rational numbers at which some polynomials have every combination of signs that they have at any rational number.
pub struct Cuts {
    /// The rational roots.
    pub roots: Vec<Fraction>,
    /// One number in each of the intervals into which all real roots cut the line.
    pub samples: Vec<Fraction>,
}

impl Cuts {
    /// The cuts of some polynomials in the first coordinate of a ring. A polynomial may be 0.
    pub fn of(ring: Ring, polys: &[Poly]) -> Self {
        let mut factors: BTreeSet<Poly> = BTreeSet::new();
        for poly in polys.iter().filter(|poly| !poly.is_zero()) {
            factors.extend(poly.factor().irreducibles());
        }
        let linear = factors.iter().filter(|factor| factor.degree(0) == 1);
        let roots = linear.flat_map(|factor| factor.roots(0));
        Cuts {
            roots: roots.map(|(root, _)| root).collect(),
            samples: samples(&ring.product(factors)),
        }
    }
}

/// One rational number in each of the intervals into which the real roots cut the line, in increasing order. The
/// polynomial must be squarefree, in the first coordinate.
pub fn samples(poly: &Poly) -> Vec<Fraction> {
    let ring = poly.ring();
    let coefficients = poly.integers_in(0);
    let Some(lead) = coefficients.last().filter(|_| coefficients.len() > 1) else {
        return vec![ring.zero().into()];
    };
    // Every point of bisection has the prime ℓ in its denominator. No such point is a root, since ℓ does not divide the
    // leading coefficient.
    let ell = primes(3)
        .map(BigInt::from)
        .find(|ell| !(lead % ell).is_zero());
    let ell = ell.expect("a number has few prime divisors");
    // All roots are x = (start + width·t)/ℓ with 0 < t < 1.
    let radius = &ell << (root_bits(&coefficients) + 1);
    let (start, width) = (BigInt::one() - &radius, radius * 2);
    let in_t = scaled(&shifted(&shrunk(&coefficients, &ell), &start), &width);
    let cut = |numerator: &BigInt, level: u64| {
        let top = ring.integer(&((&start << level) + &width * numerator));
        Fraction::new(&top, &ring.integer(&(&ell << level))).expect("ℓ is not 0")
    };

    let mut found = vec![cut(&BigInt::ZERO, 0)];
    // Each entry is the interval from n/2ˡᵉᵛᵉˡ to (n + 1)/2ˡᵉᵛᵉˡ in t, with the polynomial moved so that it is (0, 1).
    let mut pending = vec![(in_t, BigInt::ZERO, 0)];
    while let Some((own, n, level)) = pending.pop() {
        match most_roots(&own) {
            0 => {}
            1 => found.push(cut(&(n + 1), level)),
            _ => {
                let left = shrunk(&own, &2.into());
                pending.push((shifted(&left, &BigInt::one()), &n * 2 + 1, level + 1));
                pending.push((left, n * 2, level + 1));
            }
        }
    }
    found
}

/// A k for which all roots are less than 2ᵏ in size, by Fujiwara's bound.
fn root_bits(coefficients: &[BigInt]) -> u64 {
    let (lead, lower) = coefficients.split_last().expect("there is a leading term");
    let bits = |(c, gap): (&BigInt, u64)| (c.bits() + 1).saturating_sub(lead.bits()).div_ceil(gap);
    1 + lower.iter().rev().zip(1..).map(bits).max().unwrap_or(0)
}

/// Descartes's bound on the number of roots between 0 and 1. If it is 0 or 1, it is exact.
fn most_roots(coefficients: &[BigInt]) -> usize {
    let reversed: Vec<BigInt> = coefficients.iter().rev().cloned().collect();
    let moved = shifted(&reversed, &BigInt::one());
    let signs: Vec<bool> = moved
        .iter()
        .filter(|c| !c.is_zero())
        .map(Signed::is_negative)
        .collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// The coefficients of p(x + shift), by Horner's rule.
fn shifted(coefficients: &[BigInt], shift: &BigInt) -> Vec<BigInt> {
    let (mut moved, length) = (coefficients.to_vec(), coefficients.len());
    let words = coefficients.iter().map(BigInt::bits).max().unwrap_or(0) / 64;
    charge((length * length) as u64 * (20 + words * (1 + shift.bits() / 64)));
    for done in 1..length {
        for index in (done - 1..length - 1).rev() {
            let carried = &moved[index + 1] * shift;
            moved[index] += carried;
        }
    }
    moved
}

/// The coefficients of p(scale·x).
fn scaled(coefficients: &[BigInt], scale: &BigInt) -> Vec<BigInt> {
    let term = |(c, power): (&BigInt, u32)| c * scale.pow(power);
    coefficients.iter().zip(0..).map(term).collect()
}

/// The coefficients of p(x/divisor), with the denominator cleared.
fn shrunk(coefficients: &[BigInt], divisor: &BigInt) -> Vec<BigInt> {
    let reversed: Vec<BigInt> = coefficients.iter().rev().cloned().collect();
    scaled(&reversed, divisor).into_iter().rev().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_sample_lies_between_each_two_roots() {
        let ring = Ring::over(None, 4, 0);
        let mut rng = fastrand::Rng::with_seed(26);
        for _ in 0..200 {
            // The roots are thirtieths, of which some are dyadic and some are thirds.
            let mut tops: Vec<i64> = (0..rng.usize(..7)).map(|_| rng.i64(-70..70)).collect();
            tops.sort_unstable();
            tops.dedup();
            let x = ring.variable(0);
            let linear = tops.iter().map(|&top| &x * 30 - top);
            let poly = ring.product(linear) * (x.pow(2) + rng.i64(1..1000));
            let roots_below = |sample: &Fraction| {
                let is_below = |&&top: &&i64| {
                    (sample.denominator() * top - sample.numerator() * 30).is_negative()
                };
                tops.iter().filter(is_below).count()
            };
            let counts: Vec<usize> = samples(&poly).iter().map(roots_below).collect();
            assert_eq!(counts, (0..=tops.len()).collect::<Vec<_>>(), "{tops:?}");
        }
    }
}
