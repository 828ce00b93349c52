//! Curves, points and invariants in plain infix.

use nagell_core::geometry::{Map, Place, affine};
use nagell_core::space::{plus, quotient, times};
use nagell_core::{Curve, Derivation, FactoredInvariants, Prime, Problem, Shape, Space};
use nagell_poly::{Fraction, Poly, in_parallel};

/// a1, a2, a3, a4 and a6.
pub fn coefficients(answer: &Derivation) -> Vec<String> {
    coefficients_in(&answer.problem.space, &answer.model.equation.a)
}

pub(crate) fn coefficients_in(space: &Space, a: &[Poly; 5]) -> Vec<String> {
    in_parallel(a[4].len(), a, |coefficient| space.brief(coefficient))
}

/// The equation of the answer.
pub fn equation(answer: &Derivation) -> String {
    let space = &answer.problem.space;
    let [x, y] = space.affine_names();
    if let Some(roots) = &answer.model.split {
        let [a, b] = roots.each_ref().map(|root| plus([x.clone(), space.text(root)]));
        return format!("{y}^2={x}*({a})*({b})");
    }
    let (a, spelt) = (&answer.model.equation.a, coefficients(answer));
    let term = |index: usize, monomial: &str| match spelt[index].as_str() {
        "0" => "0".into(),
        negative if negative.starts_with('-') => format!("-{}", times(&space.brief(&-&a[index]), monomial)),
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

/// Scalars.
pub fn texts(space: &Space, values: &[Poly]) -> Vec<String> {
    values.iter().map(|value| space.text(value)).collect()
}

/// Quotients of scalars.
pub fn fractions(space: &Space, values: &[Fraction]) -> Vec<String> {
    values.iter().map(|value| space.fraction(value)).collect()
}

/// Forms on the input curve, in the user's variables.
pub fn on_input(answer: &Derivation, space: &Space, forms: &[Poly]) -> Vec<String> {
    forms.iter().map(|form| space.form(&answer.curve().dehomogenise(form), &answer.problem.variables)).collect()
}

/// Forms on the model.
pub fn on_model(space: &Space, forms: &[Poly]) -> Vec<String> {
    forms.iter().map(|form| space.form(form, &space.projective_names())).collect()
}

/// x and y in the user's variables.
pub fn forward_formulas(answer: &Derivation, map: &Map) -> [String; 2] {
    let chart: Vec<Poly> = map.forward[0].iter().map(|form| answer.curve().dehomogenise(form)).collect();
    [0, 1].map(|index| ratio(&answer.problem.space, &over_last(&chart, index), &answer.problem.variables))
}

/// Each of the user's variables, in the x and y that have these names.
pub fn inverse_formulas(answer: &Derivation, map: &Map, names: &[String]) -> Vec<String> {
    let (space, chart): (_, Vec<Poly>) = (&answer.problem.space, map.inverse[0].iter().map(affine).collect());
    // The unknowns of a system often have a far lower degree than their common chart.
    let most_terms = if answer.shape() == Shape::System { 1500 } else { 300 };
    let formula = |index: usize| match answer.curve().is_affine {
        true => ratio(space, &answer.model.equation.simplest(over_last(&chart, index), most_terms), names),
        false => space.form(&chart[index], names),
    };
    (0..answer.problem.variables.len()).map(formula).collect()
}

/// An affine coordinate of a chart.
fn over_last(chart: &[Poly], index: usize) -> Fraction {
    Fraction::new(&chart[index], &chart[chart.len() - 1]).expect("a chart's denominator does not vanish on the curve")
}

/// For each generator, a polynomial that vanishes.
pub fn relations(space: &Space) -> Vec<String> {
    space
        .relations()
        .iter()
        .zip(space.ring().generators())
        .map(|(relation, index)| {
            // The generator stands as the first coordinate, so that its powers lead.
            let moved = relation.substitute(&[(index, relation.ring().variable(0))]);
            space.free().sum(&moved, &[&space.symbols()[index - space.ring().coordinates()]])
        })
        .collect()
}

/// "real", or a prime.
pub fn prime(prime: &Prime) -> String {
    match prime {
        Prime::Real => "real".into(),
        Prime::Finite(p) => p.to_string(),
    }
}

/// A point of the input curve as a formula, and words for its branch.
pub(crate) fn place(answer: &Derivation, place: &Place) -> (String, String) {
    let point = input_point(&answer.problem.space, answer.curve(), &place.coordinates);
    (point, place.branch.map_or(String::new(), |branch| format!(", on branch {branch}")))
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
