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
use super::line::highest_degree;

/// The number of parameters in which a parametrisation is minimised.
const SHEARS: i64 = 3;

/// A change of the parameter that makes the coefficients of a parametrisation small.
pub(super) fn reducing(line: &[Poly]) -> Moebius {
    let ring = line[0].ring();
    let size_after = |change: &Moebius| {
        let moved = change.of_point(line);
        inner_product(&moved, &moved)
    };
    let mut best = by_gauss(line);
    // A root modulo a prime may lie at infinity, so it is looked for in a few parameters.
    for multiplier in 0..SHEARS {
        let shear = Moebius::small(ring, [1, 0, multiplier, 1]).expect("its determinant is 1");
        let sheared = best.then(&shear);
        if let Some(change) = minimising(&sheared.of_point(line)) {
            let minimised = sheared.then(&change);
            let reduced = minimised.then(&by_gauss(&minimised.of_point(line)));
            best = std::cmp::min_by_key(best, reduced, size_after);
        }
    }
    best
}

/// The change t ↦ m·t + r, for the largest m modulo which all coordinates of a parametrisation over ℚ are multiples of
/// one polynomial. If that polynomial is a power of t − r, the change makes a power of m divide out.
fn minimising(line: &[Poly]) -> Option<Moebius> {
    let ring = line[0].ring();
    if ring.modulus().is_some() {
        return None;
    }
    let degree = highest_degree(line) as usize;
    let mut rows: Vec<Vec<BigInt>> = Vec::new();
    for coordinate in line {
        let powers = 0..=degree as u64;
        let row = powers.map(|power| coordinate.coefficient(&[power]).as_integer());
        rows.push(row.collect::<Option<_>>()?);
    }
    // The coordinates are multiples of the pivot modulo each common divisor of these minors.
    let pivot = rows.iter().rfind(|row| !row[degree].is_zero())?;
    let mut modulus = BigInt::zero();
    for row in &rows {
        for power in 0..degree {
            let minor = &row[power] * &pivot[degree] - &pivot[power] * &row[degree];
            modulus = modulus.gcd(&minor);
        }
    }
    if modulus.is_zero() {
        return None;
    }
    // The root r is the mean of the pivot's roots, so only primes that do not divide its denominator are kept.
    let denominator = &pivot[degree] * degree;
    while !modulus.gcd(&denominator).is_one() {
        modulus /= modulus.gcd(&denominator);
    }
    if modulus.is_one() {
        return None;
    }
    let root = -&pivot[degree - 1] * denominator.modinv(&modulus)? % &modulus;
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
    let (ring, degree) = (line[0].ring(), highest_degree(line));
    let mut total = Moebius::identity(ring);
    if ring.modulus().is_some() || degree == 0 {
        return total;
    }
    let coefficients = |line: &[Poly], power: u64| -> Vec<Poly> {
        line.iter().map(|c| c.coefficient(&[power])).collect()
    };
    let inversion = Moebius::small(ring, [0, 1, 1, 0]).expect("its determinant is −1");
    let mut line = line.to_vec();
    loop {
        let leading = coefficients(&line, degree);
        let second = coefficients(&line, degree - 1);
        let size = inner_product(&leading, &leading);
        let mean = nearest(&-inner_product(&leading, &second), &(&size * degree));
        let shift = Moebius::new([ring.one(), ring.integer(&mean), ring.zero(), ring.one()]);
        let shift = shift.expect("its determinant is 1");
        total = total.then(&shift);
        line = shift.of_point(&line);
        let constant = coefficients(&line, 0);
        if inner_product(&constant, &constant) >= size {
            return total;
        }
        total = total.then(&inversion);
        line = inversion.of_point(&line);
    }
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
