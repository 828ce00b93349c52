//! Rational solutions of small systems, over ℚ(parameters).

use nagell_poly::{Fraction, Poly, gcd};

use crate::chart::{Chart, lowest_terms};
use crate::linear::is_zero;

/// The roots of a polynomial in one coordinate, each with its multiplicity.
pub(crate) fn roots(poly: &Poly, unknown: usize) -> Vec<(Fraction, u32)> {
    let root = |(factor, multiplicity): &(Poly, u32)| match &factor.coefficients_in(unknown)[..] {
        [constant, slope] => Some((Fraction::new(&-constant, slope)?, *multiplicity)),
        _ => None,
    };
    if poly.degree(unknown) == 0 {
        return Vec::new();
    }
    (poly / gcd(&poly.coefficients_in(unknown))).factor().factors().iter().filter_map(root).collect()
}

/// The isolated projective points on which the equations vanish, with some coordinates fixed (not
/// all to 0) and at most two of the n left free.
pub(crate) fn points_with(equations: &[Poly], n: usize, fixed: &[(usize, Poly)]) -> Vec<Chart> {
    let unknowns: Vec<usize> = (0..n).filter(|index| fixed.iter().all(|(other, _)| other != index)).collect();
    let restricted: Vec<Poly> = equations.iter().map(|equation| equation.substitute(fixed)).collect();
    let complete = |mut values: Vec<(usize, Fraction)>| {
        values.extend(fixed.iter().map(|(index, value)| (*index, value.clone().into())));
        values.sort_by_key(|(index, _)| *index);
        let (_, point) = Fraction::clear(&values.into_iter().map(|(_, value)| value).collect::<Vec<_>>());
        lowest_terms(&point, &vec![1; n])
    };
    solutions(&restricted, &unknowns).into_iter().map(complete).collect()
}

fn solutions(equations: &[Poly], unknowns: &[usize]) -> Vec<Vec<(usize, Fraction)>> {
    let Some((&first, others)) = unknowns.split_first() else {
        return if is_zero(equations) { vec![Vec::new()] } else { Vec::new() };
    };
    let eliminant = match others {
        [] => gcd(equations),
        [second, ..] => eliminate(equations, *second),
    };
    let mut found = Vec::new();
    for (root, _) in roots(&eliminant, first) {
        let value = [(first, root)];
        let at_root = |equation: &Poly| Some(Fraction::from(equation.clone()).substitute(&value)?.numerator().clone());
        for mut solution in solutions(&equations.iter().filter_map(at_root).collect::<Vec<_>>(), others) {
            solution.extend(value.clone());
            found.push(solution);
        }
    }
    found
}

/// A polynomial without the unknown that vanishes at every solution; 0 if they form a curve.
pub(crate) fn eliminate(equations: &[Poly], unknown: usize) -> Poly {
    let ring = equations[0].ring();
    let equations: Vec<&Poly> = equations.iter().filter(|equation| !equation.is_zero()).collect();
    if let Some(free) = equations.iter().find(|equation| equation.degree(unknown) == 0) {
        return (*free).clone();
    }
    let Some((first, others)) = equations.split_first() else { return ring.zero() };
    // Two of three equations may share a component that a combination of them does not.
    let combination = |base: i64| others.iter().fold(ring.zero(), |sum, other| sum * base + *other);
    (1..=4).map(|base| first.resultant(&combination(base), unknown)).find(|r| !r.is_zero()).unwrap_or(ring.zero())
}
