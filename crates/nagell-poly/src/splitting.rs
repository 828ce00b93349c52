//! Shortcuts in front of FLINT's factoring, whose fixed cost dominates on small polynomials and
//! whose squarefree test dominates on large ones. Most polynomials met are irreducible, or have a
//! variable of degree 1 or 2.

use num_bigint::BigInt;

use crate::budget::too_large;
use crate::poly::Poly;
use crate::roots::packed_roots;

const PRIMES: [u64; 12] = [101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157];

/// Adds the irreducible factors, of either sign, of a polynomial whose terms have no common factor.
pub(crate) fn split(poly: &Poly, found: &mut Vec<(Poly, u32)>) {
    let degrees = poly.degrees();
    let occurring = || (0..degrees.len()).filter(|&variable| degrees[variable] > 0);
    let Some(variable) = occurring().min_by_key(|&variable| degrees[variable]) else { return };
    let coefficients = poly.coefficients_in(variable);
    let has_monomial = coefficients.iter().any(|coefficient| coefficient.len() == 1);
    let content = if has_monomial { poly.ring().one() } else { crate::gcd(&coefficients) };
    if !content.is_one() {
        split(&content, found);
        return split(&(poly / content), found);
    }
    match &coefficients[..] {
        [_, _] => return found.push((poly.clone(), 1)),
        [_, _, _] | [_, _, _, _] if has_no_root(&coefficients) => return found.push((poly.clone(), 1)),
        [c, b, a] => {
            let Some(root) = (b.pow(2) - a * c * 4).sqrt() else { return found.push((poly.clone(), 1)) };
            let factor = poly.ring().variable(variable) * (a * 2) + b - &root;
            let factor = &factor / crate::gcd([&(a * 2), &(b - root)]);
            return found.extend([(poly / &factor, 1), (factor, 1)]);
        }
        _ if occurring().count() > 1 && has_irreducible_image(poly, variable) => return found.push((poly.clone(), 1)),
        _ => {}
    }
    if let Some((lead, rest @ ([_, _, _] | [_, _, _, _]))) = coefficients.split_last()
        && lead.abs().is_one()
        && occurring().count() > 1
        && let Some(roots) = packed_roots(&rest.iter().rev().map(|c| c * lead).collect::<Vec<_>>(), variable)
        && !roots.is_empty()
    {
        let linear: Vec<Poly> = roots.iter().map(|root| poly.ring().variable(variable) - root).collect();
        split(&(poly / poly.ring().product(linear.clone())), found);
        return found.extend(linear.into_iter().map(|factor| (factor, 1)));
    }
    let (_, factors) = poly.0.factor().unwrap_or_else(|| too_large());
    found.extend(factors.into_iter().map(|(factor, exponent)| (factor.into(), exponent)));
}

/// A value for a variable that is unrelated to those of the others.
fn scattered(variable: usize, salt: u64) -> u64 {
    ((variable as u64 + 1) * (variable as u64 + salt)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40
}

/// For the coefficients of a quartic at most: whether some specialisation modulo a prime keeps its
/// degree and has no root.
pub(crate) fn has_no_root(coefficients: &[Poly]) -> bool {
    PRIMES.iter().any(|&prime| {
        let at: Vec<u64> = (0..coefficients[0].ring().variables()).map(|variable| scattered(variable, prime)).collect();
        let values: Vec<u64> = coefficients.iter().rev().map(|coefficient| coefficient.value_mod(&at, prime)).collect();
        values[0] != 0 && (0..prime).all(|x| values.iter().fold(0, |sum, c| sum * x + c) % prime != 0)
    })
}

/// Whether putting integers for the other variables keeps the degree and leaves an irreducible.
fn has_irreducible_image(poly: &Poly, variable: usize) -> bool {
    let values: Vec<BigInt> = (0..poly.ring().variables()).map(|other| (2 + scattered(other, 1) % 61).into()).collect();
    let image = poly.ring().from_terms(poly.terms().map(|(mut coefficient, mut exponents)| {
        for other in (0..exponents.len()).filter(|&other| other != variable) {
            match std::mem::take(&mut exponents[other]) {
                0 => {}
                exponent => coefficient *= values[other].pow(exponent as u32),
            }
        }
        (coefficient, exponents)
    }));
    image.degree(variable) == poly.degree(variable)
        && image.0.factor().is_some_and(|(_, factors)| matches!(factors[..], [(_, 1)]))
}
