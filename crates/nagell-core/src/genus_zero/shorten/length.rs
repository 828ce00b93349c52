//! About how many characters some factored functions take in print. Estimating is far quicker than printing.

use std::collections::BTreeSet;

use nagell_poly::Poly;
use num_traits::{One, Signed};

use super::products::Product;

/// The characters of a pair of brackets.
const BRACKETS: u64 = 2;
/// The characters of an exponent, as in `^3`.
const EXPONENT: u64 = 2;
/// The characters of a symbol with its sign of multiplication, as in `*t`.
const SYMBOL: u64 = 2;
/// Two sums are multiplied out only if that takes at most this many products of terms.
const MOST_PRODUCTS: usize = 6;

/// The length of some functions, which are products of powers of these forms.
pub(super) fn length_of_functions(functions: &[Product], forms: &[Poly]) -> u64 {
    let lengths: Vec<u64> = forms.iter().map(length_of).collect();
    let mut total = 0;
    for Product {
        constant,
        exponents,
    } in functions
    {
        total += length_of(constant.numerator()) + length_of(constant.denominator());
        total += u64::from(constant.numerator().is_negative());
        // An author would rather write 432·t⁶ than t⁶/108.
        total += u64::from(!constant.denominator().is_one());
        let distinct: BTreeSet<i64> = exponents.iter().copied().collect();
        for exponent in distinct.into_iter().filter(|&exponent| exponent != 0) {
            let with_exponent = (0..forms.len()).filter(|&k| exponents[k] == exponent);
            let printed = with_exponent.filter(|&k| lengths[k] > 0);
            let factors: Vec<(&Poly, u64)> = printed.map(|k| (&forms[k], lengths[k])).collect();
            total += length_of_powers(&factors, exponent);
        }
    }
    total
}

/// The length of the product of some factors, each with its length, that all have one exponent.
fn length_of_powers(factors: &[(&Poly, u64)], exponent: i64) -> u64 {
    let for_exponent = if exponent.abs() > 1 { EXPONENT } else { 0 };
    let for_slash = u64::from(exponent < 0 && !factors.is_empty());
    let apart: u64 = factors
        .iter()
        .map(|(_, length)| length + for_exponent)
        .sum();
    let sums = factors.iter().map(|(factor, _)| *factor);
    let sums: Vec<&Poly> = sums.filter(|factor| factor.len() > 1).collect();
    match sums[..] {
        // Two sums may be printed as their product, as in (t² − 1)².
        [first, second] if first.len() * second.len() <= MOST_PRODUCTS => {
            let monomials = (factors.len() - sums.len()) as u64;
            let of_product = length_of(&(first * second)) + for_exponent;
            let together = of_product + monomials * (SYMBOL + for_exponent);
            apart.min(together) + for_slash
        }
        _ => apart + for_slash,
    }
}

/// The length of a factor with its sign of multiplication, once the second coordinate is 1.
fn length_of(factor: &Poly) -> u64 {
    let is_sum = factor.len() > 1;
    let mut length = if is_sum { BRACKETS } else { 0 };
    for (coefficient, mut exponents) in factor.terms() {
        exponents[1] = 0;
        let of_power = |&exponent: &u64| match exponent {
            0 => 0,
            1 => SYMBOL,
            _ => SYMBOL + EXPONENT,
        };
        let of_monomial: u64 = exponents.iter().map(of_power).sum();
        length += of_monomial;
        let is_constant_term = is_sum && of_monomial == 0;
        if is_constant_term || !coefficient.abs().is_one() {
            length += 1 + coefficient.abs().to_string().len() as u64;
        }
    }
    length
}
