//! Shortcuts in front of FLINT's factoring, whose fixed cost dominates on small polynomials and whose squarefree test
//! dominates on large ones.
//!
//! Most polynomials that nagell meets are irreducible, or have a variable of degree 1 or 2. A primitive polynomial of
//! degree 1 in some variable is irreducible, and one of degree 2 splits if and only if its discriminant is a square.

use crate::factor::by_flint::{flint_factors, has_irreducible_image};
use crate::factor::packing::packed_roots;
use crate::ring::divisors::gcd;
use crate::ring::poly::Poly;
use crate::ring::shortcuts::has_no_root;

/// A polynomial with at most this many terms is quick to factor in any way.
const SHORT: usize = 64;

/// Adds to `found` the irreducible factors, each up to its sign, of a polynomial whose terms have no common factor.
pub(crate) fn split(poly: &Poly, found: &mut Vec<(Poly, u32)>) {
    let degrees = poly.degrees();
    let occurring = || (0..degrees.len()).filter(|&variable| degrees[variable] > 0);
    let Some(variable) = occurring().min_by_key(|&variable| degrees[variable]) else {
        return;
    };
    let coefficients = poly.coefficients_in(variable);
    let has_monomial = coefficients
        .iter()
        .any(|coefficient| coefficient.len() == 1);
    let content = if has_monomial {
        poly.ring().one()
    } else {
        gcd(&coefficients)
    };
    if !content.is_one() {
        split(&content, found);
        return split(&(poly / content), found);
    }
    match &coefficients[..] {
        [_, _] => return found.push((poly.clone(), 1)),
        _ if poly.ring().modulus().is_some() => return split_modular(poly, found),
        [_, _, _] | [_, _, _, _] if has_no_root(&coefficients) => {
            return found.push((poly.clone(), 1));
        }
        [c, b, a] => {
            let Some(root) = (b.pow(2) - a * c * 4).sqrt() else {
                return found.push((poly.clone(), 1));
            };
            let factor = poly.ring().variable(variable) * (a * 2) + b - &root;
            let factor = &factor / gcd([&(a * 2), &(b - root)]);
            return found.extend([(poly / &factor, 1), (factor, 1)]);
        }
        _ => {}
    }
    let (is_multivariate, is_short) = (occurring().count() > 1, poly.len() <= SHORT);
    let has_low_degree = coefficients.len() <= 5;
    // A cubic has come this far only because its images have roots.
    let seems_to_have_root =
        is_short && has_low_degree && (coefficients.len() == 4 || !has_no_root(&coefficients));
    if is_multivariate && !seems_to_have_root && has_irreducible_image(poly, variable) {
        return found.push((poly.clone(), 1));
    }
    let is_monic = coefficients[coefficients.len() - 1].normal().is_one();
    if seems_to_have_root || (has_low_degree && is_multivariate && is_monic) {
        let linear = linear_factors(&coefficients, variable);
        if !linear.is_empty() {
            split(&(poly / poly.ring().product(linear.clone())), found);
            return found.extend(linear.into_iter().map(|factor| (factor, 1)));
        }
    }
    found.extend(flint_factors(poly));
}

/// Some of the factors of degree 1 of a cubic or a quartic in a variable, given its coefficients from the constant up.
fn linear_factors(coefficients: &[Poly], variable: usize) -> Vec<Poly> {
    let (lead, lower) = coefficients.split_last().expect("there are coefficients");
    // The variable times the leading coefficient is a root of a monic polynomial.
    let scaled = |(c, power): (&Poly, u64)| c * lead.pow(power);
    let monic: Vec<Poly> = lower.iter().rev().zip(0..).map(scaled).collect();
    let factor = |root: &Poly| (lead.ring().variable(variable) * lead - root) / gcd([lead, root]);
    packed_roots(&monic).iter().flatten().map(factor).collect()
}

/// Factors modulo a prime. FLINT begins by taking out contents and repeated factors, with a gcd that can loop for ever,
/// so they are taken out here first.
fn split_modular(poly: &Poly, found: &mut Vec<(Poly, u32)>) {
    let degrees = poly.degrees();
    for variable in
        (0..degrees.len()).filter(|&variable| degrees[variable] > 0 && poly.variables_used() > 3)
    {
        let common = gcd([poly, &poly.derivative(variable)]);
        if !common.is_constant() && common.len() < poly.len() {
            split(&common, found);
            return split(&(poly / common), found);
        }
    }
    found.extend(flint_factors(poly));
}
