//! Whether a form vanishes on a curve, exactly.

use nagell_poly::Poly;

use crate::chart::degree;
use crate::linear::{simplest_entry, without_content};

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
