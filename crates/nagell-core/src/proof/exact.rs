//! Whether a form vanishes on a curve, exactly.

use std::collections::BTreeSet;

use nagell_poly::{Poly, in_parallel};

use crate::chart::{compose, degree};
use crate::linear::{simplest_entry, terms, without_content};

/// Whether a form vanishes on an irreducible plane curve, or on a smooth pair of quadrics.
pub(crate) fn vanishes_on(equations: &[Poly], form: &Poly) -> bool {
    if form.is_zero() {
        return true;
    }
    if let [_] = equations {
        return form.exact_div(&without_content(equations)[0]).is_some();
    }
    // The two quadrics generate the curve's ideal, so this is linear algebra in one degree.
    let Some(extra) = degree(form, &[1; 4]).checked_sub(2) else { return false };
    let exponents =
        (0..=extra).flat_map(|i| (0..=extra - i).flat_map(move |j| (0..=extra - i - j).map(move |k| [i, j, k])));
    let mut echelon: Vec<([u64; 4], Poly, Poly)> = Vec::new();
    for [i, j, k] in exponents {
        for equation in equations {
            let multiple = reduce(equation * form.ring().monomial(&[i, j, k, extra - i - j - k]), &echelon);
            if multiple.is_zero() {
                continue;
            }
            let multiple = without_content(&[multiple]).remove(0);
            let (monomials, coefficients): (Vec<_>, Vec<_>) = multiple.collect::<4>().into_iter().unzip();
            let pivot = simplest_entry(&coefficients).expect("the multiple is not zero");
            echelon.push((monomials[pivot], coefficients[pivot].clone(), multiple));
        }
    }
    reduce(form.clone(), &echelon).is_zero()
}

/// The equations at a chart. Quadrics share the products of its forms, which are formed before
/// the parameters of the coefficients spread their terms.
pub(super) fn pull_back(equations: &[Poly], chart: &[Poly]) -> Vec<Poly> {
    if equations.len() == 1 {
        return compose(equations, chart);
    }
    let ring = chart[0].ring();
    let monomials: BTreeSet<[u64; 4]> =
        equations.iter().flat_map(Poly::collect).map(|(exponents, _)| exponents).collect();
    let monomials: Vec<[u64; 4]> = monomials.into_iter().collect();
    let products = in_parallel(terms(chart), &monomials, |exponents| ring.monomial(exponents).at(chart));
    let value = |equation: &Poly| {
        ring.sum(monomials.iter().zip(&products).map(|(e, product)| equation.coefficient(e) * product))
    };
    equations.iter().map(value).collect()
}

/// Clears each pivot monomial in turn, multiplying only by polynomials in the parameters.
fn reduce(form: Poly, echelon: &[([u64; 4], Poly, Poly)]) -> Poly {
    echelon.iter().fold(form, |form, (monomial, lead, row)| {
        let coefficient = form.coefficient(monomial);
        match coefficient.exact_div(lead) {
            Some(quotient) => form - quotient * row,
            None => form * lead - coefficient * row,
        }
    })
}
