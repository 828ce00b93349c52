//! The input as people read it: each equation with its two sides, and its terms in descending order.

use std::cmp::Reverse;

use nagell_core::{Problem, Space};
use nagell_poly::{BigInt, Formula, Fraction, Poly, small_multiple};

use crate::spelling::input_equations;

/// Each equation with its left and right `sides`. An equation whose sides are not known is written as polynomial = 0.
/// If no equation was typed, all are spelt as in the JSON.
pub(super) fn equations(problem: &Problem, sides: &[Option<[Fraction; 2]>]) -> Vec<Formula> {
    if sides.is_empty() {
        return input_equations(problem)
            .into_iter()
            .map(|left| left.equals(0))
            .collect();
    }
    let equation = |(index, whole): (usize, &Poly)| {
        let cleared = [whole.clone().into(), whole.ring().zero().into()];
        let [left, right] = sides
            .get(index)
            .and_then(Option::as_ref)
            .unwrap_or(&cleared);
        side(problem, left).equals(side(problem, right))
    };
    problem.equations.iter().enumerate().map(equation).collect()
}

fn side(
    Problem {
        space, variables, ..
    }: &Problem,
    value: &Fraction,
) -> Formula {
    let mut monomials = value.numerator().monomials();
    monomials.sort_by_key(|(exponents, _)| Reverse(exponents.iter().sum::<u64>()));
    let term = |(exponents, coefficient): (Vec<u64>, Poly)| {
        let monomial = space.sum(&space.ring().monomial(&exponents), variables);
        let own = Fraction::new(&coefficient, value.denominator()).expect("a denominator is not 0");
        let (space, own) = as_small_fraction(space, &own).unwrap_or((space.clone(), own));
        let is_negative = own.numerator().terms().all(|(c, _)| c < BigInt::ZERO);
        let size = match space.fraction(&if is_negative { -&own } else { own }) {
            size if monomial.is(1) => {
                if is_negative {
                    size.as_factor()
                } else {
                    size
                }
            }
            size @ Formula::Quotient(_) => size.in_brackets().times(monomial),
            size if size.is_sum() => size.in_brackets().times(monomial),
            size => size.times(monomial),
        };
        if is_negative { -size } else { size }
    };
    Formula::sum(monomials.into_iter().map(term))
}

/// A value modulo a large prime as the far shorter fraction that it stands for, if there is one. The fraction comes
/// with its space over ℤ.
fn as_small_fraction(space: &Space, value: &Fraction) -> Option<(Space, Fraction)> {
    let ring = space.ring();
    let modulus = ring.modulus().filter(|_| !ring.has_relations())?;
    let (residues, exponents): (Vec<BigInt>, Vec<_>) = value.as_poly()?.terms().unzip();
    let mut numbers = small_multiple(&[vec![1.into()], residues].concat(), modulus)?.into_iter();
    let rational = Space::over(None, ring.coordinates(), space.parameters().to_vec());
    let denominator = rational.ring().integer(&numbers.next()?);
    let fraction = Fraction::new(
        &rational.ring().from_terms(numbers.zip(exponents)),
        &denominator,
    )?;
    (2 * (fraction.numerator().coefficient_bits() + denominator.coefficient_bits())
        < modulus.bits())
    .then_some((rational, fraction))
}
