//! FLINT's own factoring, and two quick proofs that a polynomial is irreducible.
//!
//! Both proofs look at an image in one variable, made by giving values to the other variables. A factorisation survives
//! in an image that keeps the degree. So an irreducible image proves irreducibility, and so do images modulo several
//! primes whose factors have incompatible degrees (Musser's degree analysis; see Knuth, The Art of Computer
//! Programming, 4.6.2).

use num_bigint::BigInt;

use crate::factor::integer_roots::is_irreducible;
use crate::field::element::Field;
use crate::meter::budget::{Method, charge, method_failed};
use crate::modular::specialisation::{Scalars, Specialisation};
use crate::ring::cost;
use crate::ring::definition::Ring;
use crate::ring::poly::Poly;
use crate::ring::shortcuts::scattered;

/// A cubic or a quartic whose coefficients have no more bits than this is tested without FLINT.
const SHORT_BITS: u64 = 256;

/// The irreducible factors that FLINT finds, checked here. If FLINT fails, the variables are permuted and it is asked
/// again, and after that they are sheared.
pub(crate) fn flint_factors(poly: &Poly) -> Vec<(Poly, u32)> {
    const SHEARS: u64 = 6;
    let (ring, degrees) = (poly.ring(), poly.degrees());
    let occurring: Vec<usize> = (0..degrees.len())
        .filter(|&variable| degrees[variable] > 0)
        .collect();
    let count = occurring.len().max(1);
    let rotated = |poly: &Poly, by: usize| match by % count {
        0 => poly.clone(),
        by => ring.from_terms(poly.terms().map(|(coefficient, old)| {
            let mut new = old.clone();
            occurring
                .iter()
                .zip(occurring.iter().cycle().skip(by))
                .for_each(|(&from, &to)| new[to] = old[from]);
            (coefficient, new)
        })),
    };
    // A shear adds a multiple of the last variable to each other variable, and a constant to the last. The opposite
    // `sign` undoes it.
    let sheared = |poly: &Poly, number: u64, sign: i64| {
        let Some((&last, others)) = occurring.split_last() else {
            return poly.clone();
        };
        let step = |place: usize| ring.element(1 + scattered(place, number) % 3) * sign;
        let moved: Vec<_> = others
            .iter()
            .map(|&v| (v, ring.variable(v) + step(v) * ring.variable(last)))
            .collect();
        let lifted = [(last, ring.variable(last) + ring.element(number) * sign)];
        if sign > 0 {
            poly.substitute(&moved).substitute(&lifted)
        } else {
            poly.substitute(&lifted).substitute(&moved)
        }
    };
    let attempt = |changed: Poly, back: &dyn Fn(&Poly) -> Poly| {
        charge(cost::factoring(&changed));
        let factors = changed.0.factor(ring.flint_modulus(), None)?.into_iter();
        let factors: Vec<_> = factors
            .map(|(terms, n)| (back(&ring.wrap(terms)), n))
            .collect();
        let degree = |variable: usize| {
            factors
                .iter()
                .map(|(f, n)| f.degree(variable) * u64::from(*n))
                .sum::<u64>()
        };
        occurring
            .iter()
            .all(|&variable| degree(variable) == degrees[variable])
            .then_some(factors)
    };
    let by_exchange =
        (0..count).find_map(|by| attempt(rotated(poly, by), &|factor| rotated(factor, count - by)));
    let by_shear =
        || (0..SHEARS).find_map(|n| attempt(sheared(poly, n, 1), &|factor| sheared(factor, n, -1)));
    by_exchange
        .or_else(by_shear)
        .unwrap_or_else(|| method_failed(Method::Factoring))
}

/// Whether putting integers for all variables but one keeps the degree and leaves an irreducible polynomial.
pub(crate) fn has_irreducible_image(poly: &Poly, variable: usize) -> bool {
    let values: Vec<u64> = (0..poly.ring().variables())
        .map(|other| 2 + scattered(other, 1) % 61)
        .collect();
    charge(poly.len() as u64 * (300 + 20 * poly.total_degree()));
    let mut sums = vec![BigInt::ZERO; poly.degree(variable) as usize + 1];
    for (mut coefficient, exponents) in poly.terms() {
        // The values are multiplied in a machine word for as long as they fit, which spares most products of long
        // integers.
        let mut word = 1u64;
        for other in (0..exponents.len()).filter(|&other| other != variable) {
            for _ in 0..exponents[other] {
                if word >> 57 > 0 {
                    coefficient *= std::mem::replace(&mut word, 1);
                }
                word *= values[other];
            }
        }
        sums[exponents[variable] as usize] += coefficient * word;
    }
    if (4..=5).contains(&sums.len()) && sums.iter().all(|sum| sum.bits() <= SHORT_BITS) {
        let descending: Vec<BigInt> = sums.iter().rev().cloned().collect();
        if descending[0] == BigInt::ZERO {
            return false;
        } else if let Some(is_irreducible) = is_irreducible(&descending) {
            return is_irreducible;
        }
    }
    let image = poly.ring().from_terms(
        sums.into_iter()
            .zip(0..)
            .map(|(sum, n)| (sum, [vec![0; variable], vec![n]].concat())),
    );
    image.degree(variable) == poly.degree(variable) && matches!(flint_factors(&image)[..], [(_, 1)])
}

/// Whether images modulo primes prove that a polynomial in one variable is irreducible over a field of characteristic 0.
/// The degree of a factor is a sum of degrees of the factors of each image.
pub(crate) fn is_plainly_irreducible(poly: &Poly, variable: usize) -> bool {
    let (ring, degree) = (poly.ring(), poly.degree(variable) as usize);
    // The alternative is to factor the norm. The higher the norm's degree, the more images are worth trying first.
    let draws = (ring.extension_degree() * degree as u64)
        .saturating_sub(4)
        .saturating_mul(2)
        .min(300);
    let mut is_possible = vec![true; degree + 1];
    for attempt in 0..draws {
        let Some(at) = Specialisation::draw(ring, [poly], attempt) else {
            return false;
        };
        let is_unramified =
            |(index, relation): (usize, &Poly)| !at.value(&relation.derivative(index)).is_zero();
        let image = at.dense(poly, variable);
        if image.degree() < degree || !ring.generators().zip(ring.relations()).all(is_unramified) {
            continue;
        }
        let field = Ring::over(Some(&at.one().characteristic().into()), 0, 1);
        let image = field.from_terms(
            image
                .coefficients()
                .iter()
                .zip(0..)
                .map(|(c, n)| (c.value().into(), vec![n])),
        );
        let mut is_sum = vec![false; degree + 1];
        is_sum[0] = true;
        for (factor, multiplicity) in flint_factors(&image) {
            for step in std::iter::repeat_n(factor.degree(0) as usize, multiplicity as usize) {
                (step..=degree)
                    .rev()
                    .for_each(|sum| is_sum[sum] |= is_sum[sum - step]);
            }
        }
        is_possible
            .iter_mut()
            .zip(is_sum)
            .for_each(|(possible, is_sum)| *possible &= is_sum);
        if !is_possible[1..degree].contains(&true) {
            return true;
        }
    }
    false
}
