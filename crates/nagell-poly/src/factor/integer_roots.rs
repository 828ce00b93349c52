//! The integer roots of a monic polynomial of low degree, by Hensel's lemma.
//!
//! A root of multiplicity m modulo a prime p is a simple root of the (m − 1)-th derivative, if p exceeds the degree.
//! Newton's method lifts it to a power of p that exceeds every root, and the result is tested exactly. This needs none
//! of the tables and stores that FLINT builds on its first factorisation, which cost more than a small derivation does.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::meter::budget::charge;

/// These are tried in turn, until one of them keeps distinct roots apart.
const PRIMES: [u64; 6] = [101, 103, 107, 109, 113, 127];

/// A root that repeats more often than this is not looked for.
const HIGHEST_MULTIPLICITY: usize = 4;

/// The integer roots of xⁿ + c₁xⁿ⁻¹ + … + cₙ with their multiplicities, for n up to 100. There is no list if distinct roots
/// meet modulo each of the primes.
pub(crate) fn integer_roots(c: &[BigInt]) -> Option<Vec<(BigInt, u32)>> {
    // Fujiwara's bound: a root is at most twice the largest i-th root of a cᵢ.
    let bits = c.iter().zip(1..).map(|(c, i)| c.bits().div_ceil(i)).max()? + 1;
    charge(20_000 + (bits * c.len() as u64 / 32).pow(2));
    let mut derivatives = vec![[&[1.into()], c].concat()];
    for _ in 0..c.len().min(HIGHEST_MULTIPLICITY) {
        derivatives.push(derivative(&derivatives[derivatives.len() - 1]));
    }
    PRIMES
        .into_iter()
        .find_map(|p| roots_by_prime(&derivatives, p, bits))
}

/// The cᵢ of the monic polynomial whose roots are those of a given polynomial times its leading coefficient. The given
/// coefficients run from the highest power down.
pub(crate) fn made_monic(coefficients: &[BigInt]) -> Vec<BigInt> {
    let lower = coefficients[1..].iter().zip(0..);
    lower.map(|(c, n)| c * coefficients[0].pow(n)).collect()
}

/// Whether a cubic or a quartic over ℤ is irreducible over ℚ, given its coefficients from the highest power down. There is
/// no answer if [`integer_roots`] has none.
pub(crate) fn is_irreducible(coefficients: &[BigInt]) -> Option<bool> {
    let monic = made_monic(coefficients);
    if !integer_roots(&monic)?.is_empty() {
        return Some(false);
    }
    let [a, b, c, d] = &monic[..] else {
        return Some(true);
    };
    // If the quartic is (x² + p·x + q)(x² + r·x + s), then y = q + s is a root of the resolvent cubic, and (q − s)² and
    // (p − r)² are these two numbers. The converse holds too (Kappe and Warren, Amer. Math. Monthly 96, 1989).
    let resolvent = [-b, a * c - d * 4, b * d * 4 - a * a * d - c * c];
    let is_square = |n: BigInt| !n.is_negative() && n.sqrt().pow(2) == n;
    let splits =
        |(y, _): &(BigInt, u32)| is_square(y * y - d * 4) && is_square(a * a - (b - y) * 4);
    Some(!integer_roots(&resolvent)?.iter().any(splits))
}

/// The roots with at most this many bits, given the polynomial and its first derivatives.
fn roots_by_prime(derivatives: &[Vec<BigInt>], p: u64, bits: u64) -> Option<Vec<(BigInt, u32)>> {
    let prime = BigInt::from(p);
    let reduce = |poly: &Vec<BigInt>| -> Option<Vec<u64>> {
        poly.iter().map(|c| c.mod_floor(&prime).to_u64()).collect()
    };
    let images: Vec<Vec<u64>> = derivatives.iter().map(reduce).collect::<Option<_>>()?;
    let mut roots = Vec::new();
    for x in 0..p {
        // Six steps of Horner's rule fit a word before it must be reduced.
        let steps = |sum: u64, six: &[u64]| six.iter().fold(sum, |sum, c| sum * x + c) % p;
        let multiplicity = images
            .iter()
            .position(|image| image.chunks(6).fold(0, steps) != 0)?;
        if multiplicity == 0 {
            continue;
        }
        // Each power of p adds more than 13/2 bits, and one more bit tells the sign.
        let exponent = (2 * (bits + 1)).div_ceil(13) as u32;
        let (root, _, modulus) = lift(&derivatives[multiplicity - 1], x, &prime, exponent)?;
        let root = if &root * 2 > modulus {
            root - modulus
        } else {
            root
        };
        let vanishes = |poly: &Vec<BigInt>| value(poly, &root).is_zero();
        if derivatives[..multiplicity].iter().all(vanishes) {
            roots.push((root, multiplicity as u32));
        } else if multiplicity > 1 {
            return None;
        }
    }
    Some(roots)
}

/// The root modulo a power of p that reduces to a given simple root. It comes with the inverse of the derivative at
/// the root, which is correct to half as many digits in base p, and with that power of p.
fn lift(
    poly: &[BigInt],
    start: u64,
    p: &BigInt,
    exponent: u32,
) -> Option<(BigInt, BigInt, BigInt)> {
    let modulus = p.pow(exponent);
    let poly: Vec<BigInt> = poly.iter().map(|c| c % &modulus).collect();
    if exponent == 1 {
        let slope = value(&derivative(&poly), &start.into()).mod_floor(p);
        return Some((start.into(), slope.modinv(p)?, modulus));
    }
    let (root, inverse, lower_modulus) = lift(&poly, start, p, exponent.div_ceil(2))?;
    // Newton's method brings the inverse up to date too, so that no long number is inverted.
    let slope = value(&derivative(&poly), &root) % &lower_modulus;
    let inverse: BigInt = &inverse * (2 - slope * &inverse) % &lower_modulus;
    let root = (&root - value(&poly, &root) * &inverse).mod_floor(&modulus);
    Some((root, inverse, modulus))
}

/// Coefficients run from the highest power down, here and in [`value`].
fn derivative(poly: &[BigInt]) -> Vec<BigInt> {
    let exponents = (1..poly.len()).rev();
    poly.iter().zip(exponents).map(|(c, n)| c * n).collect()
}

fn value(poly: &[BigInt], x: &BigInt) -> BigInt {
    poly[1..].iter().fold(poly[0].clone(), |sum, c| sum * x + c)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::by_flint::flint_factors;
    use crate::ring::definition::Ring;

    #[test]
    fn a_small_quartic_is_irreducible_if_and_only_if_flint_says_so() {
        let (ring, mut rng) = (Ring::new(1), fastrand::Rng::with_seed(4));
        let mut by_verdict = [0, 0];
        for round in 0..400 {
            let mut c: Vec<BigInt> = (0..5).map(|_| rng.i32(-3..=3).into()).collect();
            c[0] = rng.i32(1..3).into();
            if round % 2 == 0 {
                (c[1], c[3]) = (BigInt::ZERO, BigInt::ZERO);
            }
            let poly = ring.from_terms(c.iter().rev().zip(0..).map(|(c, n)| (c.clone(), vec![n])));
            let expected = matches!(flint_factors(&poly)[..], [(_, 1)]);
            assert_eq!(is_irreducible(&c), Some(expected), "{c:?}");
            by_verdict[usize::from(expected)] += 1;
        }
        assert!(by_verdict.iter().all(|&count| count > 100));
    }

    #[test]
    fn planted_roots_are_found_whether_they_repeat_or_meet_modulo_a_prime() {
        let mut rng = fastrand::Rng::with_seed(2);
        for round in 0..300 {
            let first = BigInt::from(rng.i64(..)).pow(round % 9) >> rng.u32(..64);
            let second = &first + rng.i32(-2..3) * [1, 101, 101 * 103][round as usize % 3];
            let mut planted = vec![first, second];
            // x² + x + n has no real root.
            let mut poly: Vec<BigInt> = [1, 1, rng.i64(1..)].map(Into::into).into();
            if round % 2 == 0 {
                poly.truncate(1);
                planted.extend([planted[0].clone(), rng.i8(..).into()]);
            }
            for root in &planted {
                poly.push(BigInt::ZERO);
                for i in (1..poly.len()).rev() {
                    poly[i] = &poly[i] - &poly[i - 1] * root;
                }
            }
            let mut found = integer_roots(&poly[1..]).unwrap();
            found.sort();
            planted.sort();
            let repeated = |(root, times): (BigInt, u32)| vec![root; times as usize];
            assert_eq!(
                found.into_iter().flat_map(repeated).collect::<Vec<_>>(),
                planted
            );
        }
        let product: u64 = PRIMES.iter().product();
        assert_eq!(integer_roots(&[product.into(), BigInt::ZERO]), None);
    }
}
