//! Curves, points and invariants in plain infix.

use nagell_core::space::{plus, quotient, times};
use nagell_core::{Curve, Derivation, FactoredInvariants, Problem, Space};
use nagell_poly::{Fraction, Poly, in_parallel};

/// a1, a2, a3, a4 and a6.
pub fn coefficients(answer: &Derivation) -> Vec<String> {
    let (space, a) = (&answer.problem.space, &answer.model.a);
    in_parallel(a[4].len(), a, |coefficient| space.text(coefficient))
}

/// The equation of the answer.
pub fn equation(answer: &Derivation) -> String {
    let space = &answer.problem.space;
    let [x, y] = space.affine_names();
    if let Some(roots) = &answer.split {
        let [a, b] = roots.each_ref().map(|root| plus([x.clone(), space.text(root)]));
        return format!("{y}^2={x}*({a})*({b})");
    }
    let (a, spelt) = (&answer.model.a, coefficients(answer));
    let term = |index: usize, monomial: &str| match spelt[index].as_str() {
        "0" => "0".into(),
        negative if negative.starts_with('-') => format!("-{}", times(&space.text(&-&a[index]), monomial)),
        text => times(text, monomial),
    };
    let left = plus([format!("{y}^2"), term(0, &format!("{x}*{y}")), term(2, &y)]);
    format!("{left}={}", plus([format!("{x}^3"), term(1, &format!("{x}^2")), term(3, &x), spelt[4].clone()]))
}

/// The equations of the input, each a polynomial that vanishes.
pub fn input_equations(problem: &Problem) -> Vec<String> {
    problem.equations.iter().map(|equation| problem.space.sum(equation, &problem.variables)).collect()
}

/// c4, c6, the discriminant and j.
pub fn invariants(space: &Space, invariants: &FactoredInvariants) -> [String; 4] {
    let FactoredInvariants { c4, c6, discriminant, j: (top, bottom) } = invariants;
    [
        space.product(c4),
        space.product(c6),
        space.product(discriminant),
        quotient(&space.product(top), &space.product(bottom)),
    ]
}

pub(crate) fn texts(space: &Space, values: &[Poly]) -> Vec<String> {
    values.iter().map(|value| space.text(value)).collect()
}

pub(crate) fn fractions(space: &Space, values: &[Fraction]) -> Vec<String> {
    values.iter().map(|value| space.fraction(value)).collect()
}

/// Forms on the input curve, in the user's variables.
pub(crate) fn on_input(answer: &Derivation, forms: &[Poly]) -> Vec<String> {
    let Problem { space, variables, .. } = &answer.problem;
    forms.iter().map(|form| space.form(&answer.curve().dehomogenise(form), variables)).collect()
}

/// A quotient of two polynomials in these coordinates.
pub(crate) fn ratio(space: &Space, value: &Fraction, coordinates: &[String]) -> String {
    quotient(&space.form(value.numerator(), coordinates), &space.form(value.denominator(), coordinates))
}

/// (a : b : c).
pub(crate) fn projective(space: &Space, point: &[Poly]) -> String {
    format!("({})", texts(space, point).join(":"))
}

/// A point of the input curve: with commas if it is affine, else with colons.
pub(crate) fn input_point(space: &Space, curve: &Curve, point: &[Fraction]) -> String {
    format!("({})", fractions(space, point).join(if point.len() < curve.weights.len() { "," } else { ":" }))
}

/// A point of the answer: (x, y), or (0 : 1 : 0).
pub(crate) fn model_point(space: &Space, point: &[Poly]) -> String {
    match [0, 1].map(|index| Fraction::new(&point[index], &point[2])) {
        [Some(x), Some(y)] => format!("({})", fractions(space, &[x, y]).join(",")),
        _ => projective(space, point),
    }
}

/// "a", "a and b", "a, b and c", each a formula.
pub(crate) fn list(formulas: &[String]) -> String {
    let marked: Vec<String> = formulas.iter().map(|formula| format!("${formula}$")).collect();
    match marked.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => marked.concat(),
    }
}
