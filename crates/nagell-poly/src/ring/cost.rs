//! What each call to FLINT is charged, from the sizes of its operands alone. The constants were fitted
//! so that a unit is about a nanosecond.

use crate::ring::poly::Poly;
use crate::ring::shortcuts::are_plainly_coprime;

/// What any call costs, however small its operands.
const CALL: u64 = 150;
/// A gcd that cannot cost more than this is not worth a quick test for coprimality first.
const CHEAP: u64 = 200_000_000;

/// The number of monomials whose degree in each variable is at most the given one.
pub(crate) fn dense_size(degrees: impl IntoIterator<Item = u64>) -> u64 {
    degrees
        .into_iter()
        .fold(1, |size, degree| size.saturating_mul(degree + 1))
}

/// The number of monomials of at most some total degree, in this many variables.
pub(crate) fn choices(degree: u64, variables: u64) -> u64 {
    (1..=variables.min(64)).fold(1u64, |count, k| {
        count
            .checked_mul(degree + k)
            .map_or(u64::MAX, |product| product / k)
    })
}

fn words(poly: &Poly) -> u64 {
    1 + poly.coefficient_bits() / 62
}

fn product_of(factors: &[u64]) -> u64 {
    factors
        .iter()
        .fold(1u64, |product, factor| product.saturating_mul(*factor))
        .min(u64::MAX >> 8)
}

pub(crate) fn sum(a: &Poly, b: &Poly) -> u64 {
    // Each long coefficient is allocated separately, which matters once there are many.
    let copy = |poly: &Poly| {
        poly.len() as u64
            * if poly.len() > 20_000 && words(poly) > 2 {
                100
            } else {
                15
            }
    };
    CALL + copy(a) + copy(b)
}

/// The cost of multiplying one term by another, given the words of their coefficients.
fn pair(words: [u64; 2], variables: usize) -> u64 {
    let (short, long) = (words[0].min(words[1]), words[0].max(words[1]));
    // Past a few dozen words, GMP is faster than schoolbook multiplication.
    variables as u64 / 2
        + if long == 1 {
            10
        } else {
            30 + long * short.min(6 * short.isqrt()) / 2
        }
}

/// The cost of this many products of long coefficients, which FLINT cannot pack into one integer. It is 0 for short
/// coefficients.
pub(crate) fn term_by_term(pairs: u64, a: &Poly, b: &Poly) -> u64 {
    let words = [words(a), words(b)];
    if words == [1, 1] {
        0
    } else {
        product_of(&[pairs, pair(words, a.ring().variables())])
    }
}

pub(crate) fn product(a: &Poly, b: &Poly) -> u64 {
    let words = [words(a), words(b)];
    let sparse = product_of(&[
        a.len() as u64,
        b.len() as u64,
        pair(words, a.ring().variables()),
    ]);
    if sparse < 1_000_000 {
        return CALL + sparse;
    }
    let dense = dense_size(a.degrees().into_iter().zip(b.degrees()).map(|(a, b)| a + b));
    sparse.min(product_of(&[dense, words[0] + words[1], 250]))
}

/// The cost of copying two operands into FLINT's modular type, which a division or a gcd modulo a prime does first.
pub(crate) fn conversion(a: &Poly, b: &Poly) -> u64 {
    a.ring().modulus().map_or(0, |prime| {
        2000 + (a.len() + b.len()) as u64 * (200 + 4 * prime.bits())
    })
}

/// The cost of a gcd that has been computed. FLINT finds it by interpolation, which is cheap if the gcd is short.
pub(crate) fn gcd(a: &Poly, b: &Poly, gcd: &Poly) -> u64 {
    let terms = (a.len() + b.len()) as u64;
    let images = if a.len().min(b.len()) < 2 {
        1
    } else {
        10 + gcd.len().min(a.len().max(b.len()) / gcd.len().max(1) + 1) as u64
    };
    // The content takes some gcds of integers, which are quadratic in their length.
    let words = words(a).max(words(b));
    CALL + product_of(&[terms, images, 60 * words])
        + product_of(&[terms.min(4), words.min(1000), words, 4])
}

/// A bound on the cost of a gcd that is known beforehand. It is 0 if the gcd is surely cheap.
pub(crate) fn gcd_at_most(a: &Poly, b: &Poly) -> u64 {
    let (short, long) = (a.len().min(b.len()) as u64, a.len().max(b.len()) as u64);
    if short < 2 {
        return 0;
    }
    // The cofactors are computed too, and a sparse polynomial may have a dense one.
    let sparse = a.has_gaps() || b.has_gaps();
    let dense = dense_size(a.degrees()).max(dense_size(b.degrees()));
    let bound = product_of(&[
        if sparse {
            dense
        } else {
            dense.min(long * short.isqrt())
        },
        words(a).max(words(b)),
        30,
    ]);
    if bound > CHEAP && !are_plainly_coprime(a, b) {
        bound
    } else {
        0
    }
}

/// The cost of factoring. Hensel lifting makes a pass over the terms for each degree in each variable.
pub(crate) fn factoring(poly: &Poly) -> u64 {
    let degrees = poly.degrees();
    let (highest, total) = (
        degrees.iter().copied().max().unwrap_or(0),
        degrees.iter().sum::<u64>(),
    );
    let field = poly
        .ring()
        .modulus()
        .map_or(1, |prime| 1 + prime.bits() / 16);
    let precision = words(poly) * words(poly).isqrt().min(1 + highest / 8);
    let univariate = product_of(&[
        highest,
        highest,
        highest / 16 + precision + 4,
        30 * field,
        1 + highest / 128,
    ]);
    let filled = dense_size(degrees).min(product_of(&[poly.len() as u64, total]));
    let lifting = if highest == total {
        0
    } else {
        product_of(&[filled, total, words(poly) + highest / 16, 15])
    };
    20_000 + univariate + lifting
}
