//! Quick proofs from one image of a polynomial, in one variable and modulo a prime.
//!
//! A root, a divisor, a common factor or a square root survives in every image that keeps the degree. So an image
//! without one proves that there is none. An image with one proves nothing, and the caller then does the full
//! computation.

use crate::field::dense::Dense;
use crate::finite::residue::Residue;
use crate::packed::layout::Exponents;
use crate::ring::poly::Poly;

const PRIMES: [u64; 12] = [101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157];

/// A fixed pseudo-random value for a variable.
pub(crate) fn scattered(variable: usize, salt: u64) -> u64 {
    ((variable as u64 + 1) * (variable as u64 + salt)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40
}

/// Whether some specialisation modulo a prime keeps the degree of a polynomial and has no root. The polynomial is given
/// by its coefficients, and has degree 4 at most.
pub(crate) fn has_no_root(coefficients: &[Poly]) -> bool {
    // One evaluation, modulo their product, serves several primes.
    PRIMES.chunks(6).any(|primes| {
        let modulus: u64 = primes.iter().product();
        let at: Exponents = (0..coefficients[0].ring().variables())
            .map(|variable| scattered(variable, primes[0]))
            .collect();
        // The polynomial is padded to a quartic, with the highest power first.
        let mut values = [0; 5];
        for (value, coefficient) in values.iter_mut().rev().zip(coefficients) {
            *value = coefficient.value_mod(&at, modulus);
        }
        let lead = values[values.len() - coefficients.len()];
        primes.iter().any(|&prime| {
            lead % prime != 0 && is_rootless_modulo(values.map(|value| value % prime), prime)
        })
    })
}

/// Whether a quartic has no root modulo a small odd prime.
fn is_rootless_modulo([a, b, c, d, e]: [u64; 5], prime: u64) -> bool {
    // A number is a multiple of an odd prime if and only if its product with the prime's inverse modulo 2⁶⁴ is small.
    // That test is far quicker than a division.
    let inverse = (0..5).fold(prime, |x, _| {
        x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x)))
    });
    let value = |x: u64| (((a * x + b) * x + c) * x + d) * x + e;
    (0..prime).all(|x| value(x).wrapping_mul(inverse) > u64::MAX / prime)
}

/// The image in one variable of a polynomial over ℤ, with values for the other variables modulo a large prime. Any
/// prime serves, since an image that loses its degree is not used.
fn modular_image(poly: &Poly, variable: usize) -> Option<Dense<Residue>> {
    let prime = Residue::prime_near(poly.ring().variables() as u64 % 2);
    let at: Vec<u64> = (0..poly.ring().variables())
        .map(|other| scattered(other, 7))
        .collect();
    let coefficients = poly.coefficients_in(variable);
    let image = Dense::new(
        coefficients
            .iter()
            .map(|c| Residue::new(c.value_mod(&at, prime), prime))
            .collect(),
    );
    (image.coefficients().len() == coefficients.len()).then_some(image)
}

/// Whether an image proves that one polynomial over ℤ does not divide another.
pub(crate) fn plainly_does_not_divide(divisor: &Poly, dividend: &Poly) -> bool {
    let Some(variable) = divisor.degrees().iter().position(|&degree| degree > 0) else {
        return false;
    };
    let images = modular_image(dividend, variable).zip(modular_image(divisor, variable));
    images.is_some_and(|(dividend, divisor)| !dividend.remainder(&divisor).is_zero())
}

/// Whether images prove that two polynomials over ℤ share no factor but an integer.
pub(crate) fn are_plainly_coprime(a: &Poly, b: &Poly) -> bool {
    let shared = a
        .degrees()
        .into_iter()
        .zip(b.degrees())
        .enumerate()
        .filter(|(_, (a, b))| *a > 0 && *b > 0);
    a.ring().modulus().is_none()
        && shared
            .map(|(variable, _)| modular_image(a, variable).zip(modular_image(b, variable)))
            .all(|images| images.is_some_and(|(a, b)| a.gcd(&b).degree() == 0))
}

/// Whether images prove that a polynomial has no repeated factor. That is tried only for a long polynomial.
pub(crate) fn is_plainly_squarefree(poly: &Poly) -> bool {
    let repeatable = poly
        .degrees()
        .into_iter()
        .enumerate()
        .filter(|(_, degree)| *degree > 1);
    poly.len() > 20
        && poly.ring().modulus().is_none()
        && repeatable
            .map(|(variable, _)| modular_image(poly, variable))
            .all(|image| image.is_some_and(|image| image.gcd(&image.derivative()).degree() == 0))
}

/// Whether some value of a polynomial over ℤ is no square modulo a prime.
pub(crate) fn is_plainly_no_square(poly: &Poly) -> bool {
    PRIMES.iter().any(|&prime| {
        let value = poly.value_mod(
            &(0..poly.ring().variables())
                .map(|variable| scattered(variable, prime))
                .collect::<Vec<_>>(),
            prime,
        );
        (0..prime).all(|root| root * root % prime != value)
    })
}
