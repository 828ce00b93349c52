//! Small integer coefficients for a parametrisation.
//!
//! As for binary forms, there are two stages. Minimising removes the primes modulo which the parametrisation is
//! constant. Reducing then uses the changes of the parameter that have the determinant ±1.

use std::collections::BTreeMap;

use nagell_poly::lattice::nearest;
use nagell_poly::{BigInt, Poly};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::Moebius;

/// The number of parameters in which a parametrisation is minimised.
const SHEARS: i64 = 3;

/// A change of the parameter that makes the coefficients of a parametrisation small.
pub(super) fn reducing(line: &[Poly]) -> Moebius {
    let (ring, mut total) = (line[0].ring(), by_gauss(line));
    // A root modulo a prime may lie at infinity, so it is looked for in a few parameters.
    for shear in 0..SHEARS {
        let Some(sheared) = Moebius::small(ring, [1, 0, shear, 1]).map(|own| total.then(&own))
        else {
            break;
        };
        if let Some(minimised) = minimising(&sheared.of_point(line)).map(|own| sheared.then(&own)) {
            let candidate = minimised.then(&by_gauss(&minimised.of_point(line)));
            total = std::cmp::min_by_key(total, candidate, |own| {
                let moved = own.of_point(line);
                inner_product(&moved, &moved)
            });
        }
    }
    total
}

/// The change t ↦ m·t + r, for the largest m modulo which all coordinates of a parametrisation over ℚ are multiples of
/// one polynomial. If that polynomial is a power of t − r, the change makes a power of m divide out.
fn minimising(line: &[Poly]) -> Option<Moebius> {
    let (ring, degree) = (line[0].ring(), line.iter().map(|c| c.degree(0)).max()?);
    let integers = |c: &Poly| {
        (0..=degree)
            .map(|power| c.coefficient(&[power]).as_integer())
            .collect::<Option<Vec<_>>>()
    };
    let rows: Vec<Vec<BigInt>> = line
        .iter()
        .map(integers)
        .collect::<Option<_>>()
        .filter(|_| ring.modulus().is_none())?;
    let (pivot, top) = (
        rows.iter().rfind(|row| !row[degree as usize].is_zero())?,
        degree as usize,
    );
    let minors = rows
        .iter()
        .flat_map(|row| (0..top).map(|k| &row[k] * &pivot[top] - &pivot[k] * &row[top]));
    let (mut modulus, slope) = (
        minors.fold(BigInt::zero(), |common, minor| common.gcd(&minor)),
        &pivot[top] * degree,
    );
    while !modulus.is_zero() && !modulus.gcd(&slope).is_one() {
        modulus /= modulus.gcd(&slope);
    }
    let root =
        (modulus > BigInt::one()).then(|| slope.modinv(&modulus))?? * -&pivot[top - 1] % &modulus;
    Moebius::new([
        ring.integer(&modulus),
        ring.integer(&root),
        ring.zero(),
        ring.one(),
    ])
}

/// A change of determinant ±1 that makes the coefficients of a parametrisation small. As in Gauss's reduction of quadratic
/// forms, the mean of the roots is moved to 0 and the parameter is inverted, for as long as the coefficients shrink.
fn by_gauss(line: &[Poly]) -> Moebius {
    let ring = line[0].ring();
    let degree = line.iter().map(|c| c.degree(0)).max().unwrap_or(0);
    let coefficients = |line: &[Poly], power: u64| -> Vec<Poly> {
        line.iter().map(|c| c.coefficient(&[power])).collect()
    };
    let (mut total, mut line) = (Moebius::identity(ring), line.to_vec());
    let mut step = || {
        let (leading, next) = (
            coefficients(&line, degree),
            coefficients(&line, degree.checked_sub(1)?),
        );
        let size = inner_product(&leading, &leading);
        let mean = nearest(&-inner_product(&leading, &next), &(&size * degree));
        let shift = Moebius::new([ring.one(), ring.integer(&mean), ring.zero(), ring.one()])?;
        (total, line) = (total.then(&shift), shift.of_point(&line));
        let constant = coefficients(&line, 0);
        let inversion = Moebius::small(ring, [0, 1, 1, 0])
            .filter(|_| inner_product(&constant, &constant) < size)?;
        (total, line) = (total.then(&inversion), inversion.of_point(&line));
        Some(())
    };
    while ring.modulus().is_none() && step().is_some() {}
    total
}

/// The sum of the products of the integer coefficients that two lists of polynomials have at the same monomials.
fn inner_product(first: &[Poly], second: &[Poly]) -> BigInt {
    let of_pair = |(a, b): (&Poly, &Poly)| -> BigInt {
        let of_b: BTreeMap<Vec<u64>, BigInt> =
            b.terms().map(|(c, exponents)| (exponents, c)).collect();
        a.terms()
            .filter_map(|(c, exponents)| Some(c * of_b.get(&exponents)?))
            .sum()
    };
    first.iter().zip(second).map(of_pair).sum()
}
