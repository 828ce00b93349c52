//! Curves, points and invariants as formulas.

use nagell_arithmetic::summary::HeightValue;
use nagell_core::geometry::conditions::Condition;
use nagell_core::geometry::{Map, PointOnBranch, affine};
use nagell_core::{Curve, Derivation, FactoredInvariants, Problem, Shape, Space};
use nagell_elliptic::Model;
use nagell_poly::{Formula, Fraction, Poly, in_parallel};

/// A condition on the solutions, with its roots written out.
pub fn condition(problem: &Problem, condition: &Condition) -> Formula {
    let space = &problem.space;
    // No symbol has a name such as `#4`, so that name can stand for a root until the root is written out.
    let mut names = problem.variables.clone();
    names.extend((names.len()..space.ring().coordinates()).map(|index| format!("#{index}")));
    let mut roots: Vec<(String, Formula)> = Vec::new();
    let spelt = |value: &Fraction, roots: &[(String, Formula)]| {
        let [top, bottom] =
            [value.numerator(), value.denominator()].map(|side| space.sum(side, &names));
        top.over(bottom).replace(roots)
    };
    for root in &problem.conditions.roots {
        let mut formula = root_of(spelt(&root.radicand, &roots), root.degree);
        if root.has_both_signs {
            formula = formula.plus_or_minus().in_brackets();
        }
        roots.push((names[root.coordinate].clone(), formula));
    }
    let side = |index: usize| match &condition.sides[..] {
        [pair] => spelt(&pair[index], &roots),
        pairs => Formula::tuple(',', pairs.iter().map(|pair| spelt(&pair[index], &roots))),
    };
    Formula::Joined(condition.comparison.mark(), vec![side(0), side(1)])
}

/// A root, as a tower of square roots and cube roots as far as that goes.
fn root_of(radicand: Formula, degree: u32) -> Formula {
    match [2, 3]
        .into_iter()
        .find(|&prime| degree.is_multiple_of(prime.into()))
    {
        Some(prime) => Formula::Root(
            prime,
            Box::new(root_of(radicand, degree / u32::from(prime))),
        ),
        None if degree == 1 => radicand,
        None => Formula::Name(format!("({radicand})^(1/{degree})")).in_brackets(),
    }
}

/// The coefficients a1, a2, a3, a4 and a6 of the answer's model.
pub fn coefficients(answer: &Derivation) -> Vec<Formula> {
    coefficients_in(&answer.problem.space, &answer.model.equation.a)
}

/// The coefficients a1, a2, a3, a4 and a6 of any model.
pub fn coefficients_in(space: &Space, a: &[Poly; 5]) -> Vec<Formula> {
    in_parallel(a[4].len(), a, |coefficient| space.brief(coefficient))
}

/// The two sides of the answer's equation, given its [`coefficients`].
pub fn sides(space: &Space, model: &Model, spelt: &[Formula]) -> [Formula; 2] {
    let [x, y] = space.affine_names().map(Formula::Name);
    let power = |base: &Formula, exponent: u64| base.clone().power(exponent);
    if let Some(roots) = &model.split {
        let [a, b] = roots
            .each_ref()
            .map(|root| Formula::sum([x.clone(), space.text(root)]));
        return [power(&y, 2), Formula::product([x, a, b])];
    }
    let term = |index: usize, monomial: Formula| match &spelt[index] {
        zero if zero.is(0) => zero.clone(),
        negative if negative.is_negative() => {
            -space.brief(&-&model.equation.a[index]).times(monomial)
        }
        positive => positive.clone().times(monomial),
    };
    [
        Formula::sum([
            power(&y, 2),
            term(0, x.clone().times(y.clone())),
            term(2, y),
        ]),
        Formula::sum([
            power(&x, 3),
            term(1, power(&x, 2)),
            term(3, x),
            spelt[4].clone(),
        ]),
    ]
}

/// The equation of the answer.
pub fn equation(answer: &Derivation) -> Formula {
    equation_in(&answer.problem.space, &answer.model)
}

/// The equation of any model.
pub fn equation_in(space: &Space, model: &Model) -> Formula {
    let [left, right] = sides(space, model, &coefficients_in(space, &model.equation.a));
    left.equals(right)
}

/// The equations of the input, each a polynomial that vanishes.
pub(crate) fn input_equations(problem: &Problem) -> Vec<Formula> {
    problem
        .equations
        .iter()
        .map(|equation| problem.space.sum(equation, &problem.variables))
        .collect()
}

/// The invariants c4, c6, the discriminant and j, in factored form.
pub fn invariants(space: &Space, invariants: &FactoredInvariants) -> [Formula; 4] {
    let FactoredInvariants {
        c4,
        c6,
        discriminant,
        j: (top, bottom),
    } = invariants;
    [
        space.product(c4),
        space.product(c6),
        space.product(discriminant),
        space.product(top).over(space.product(bottom)),
    ]
}

/// A formula for each of some scalars.
pub fn texts(space: &Space, values: &[Poly]) -> Vec<Formula> {
    values.iter().map(|value| space.text(value)).collect()
}

/// A formula for each of some quotients of scalars.
pub fn fractions(space: &Space, values: &[Fraction]) -> Vec<Formula> {
    values.iter().map(|value| space.fraction(value)).collect()
}

/// A formula for each of some forms on the input curve, in the user's variables.
pub fn on_input(answer: &Derivation, space: &Space, forms: &[Poly]) -> Vec<Formula> {
    forms
        .iter()
        .map(|form| {
            space.form(
                &answer.curve().dehomogenise(form),
                &answer.problem.variables,
            )
        })
        .collect()
}

/// A formula for each of some forms on the model, in X, Y and Z.
pub fn on_model(space: &Space, forms: &[Poly]) -> Vec<Formula> {
    forms
        .iter()
        .map(|form| space.form(form, &space.projective_names()))
        .collect()
}

/// The model's x and y, as formulas in the user's variables.
pub fn forward_formulas(answer: &Derivation, map: &Map) -> [Formula; 2] {
    let chart: Vec<Poly> = map.forward[0]
        .iter()
        .map(|form| answer.curve().dehomogenise(form))
        .collect();
    [0, 1].map(|index| {
        ratio(
            &answer.problem.space,
            &over_last(&chart, index),
            &answer.problem.variables,
        )
    })
}

/// Each of the user's variables, as a formula in the model's x and y, which have these `names`.
pub fn inverse_formulas(answer: &Derivation, map: &Map, names: &[String]) -> Vec<Formula> {
    let (space, chart): (_, Vec<Poly>) = (
        &answer.problem.space,
        map.inverse[0].iter().map(affine).collect(),
    );
    // Each unknown of a system often has a far lower degree than the chart that holds them all, so simplifying is worth
    // more work there.
    let most_terms = if answer.shape() == Shape::System {
        1500
    } else {
        300
    };
    let formula = |index: usize| match answer.curve().is_affine {
        true => ratio(
            space,
            &answer
                .model
                .equation
                .simplest(over_last(&chart, index), most_terms),
            names,
        ),
        false => space.form(&chart[index], names),
    };
    (0..answer.problem.variables.len()).map(formula).collect()
}

/// An affine coordinate of a chart.
fn over_last(chart: &[Poly], index: usize) -> Fraction {
    Fraction::new(&chart[index], &chart[chart.len() - 1])
        .expect("a chart's denominator does not vanish on the curve")
}

/// The relation of each generator, as a polynomial that vanishes.
pub fn relations(space: &Space) -> Vec<Formula> {
    space
        .relations()
        .iter()
        .zip(space.ring().generators())
        .map(|(relation, index)| {
            // The generator stands as the first coordinate, so that its powers lead.
            let moved = relation.substitute(&[(index, relation.ring().variable(0))]);
            space.free().sum(
                &moved,
                &[&space.symbols()[index - space.ring().coordinates()]],
            )
        })
        .collect()
}

/// A point of the input curve as a formula, and words for its branch.
pub(crate) fn place(answer: &Derivation, place: &PointOnBranch) -> (Formula, Option<String>) {
    let point = input_point(&answer.problem.space, answer.curve(), &place.coordinates);
    (
        point,
        place.branch.map(|branch| format!(", on branch {branch}")),
    )
}

/// A quotient of two polynomials in these coordinates.
pub(crate) fn ratio(space: &Space, value: &Fraction, coordinates: &[String]) -> Formula {
    space
        .form(value.numerator(), coordinates)
        .over(space.form(value.denominator(), coordinates))
}

/// The quotient of [`ratio`], with the signs that make it shorter: (y + 1)/(1 − y), and not (−y − 1)/(y − 1).
pub(crate) fn short_ratio(space: &Space, value: &Fraction, coordinates: &[String]) -> Formula {
    let own = ratio(space, value, coordinates);
    if !value.numerator().is_negative() || value.denominator().is_scalar() {
        return own;
    }
    own.or_shorter(
        space
            .form(&-value.numerator(), coordinates)
            .over(space.form(&-value.denominator(), coordinates)),
    )
}

/// The shortest spelling of a quotient of polynomials in some coordinates. Besides the spellings of [`short_ratio`], each
/// side may be multiplied out, wholly or but for a common term, or have its factors of one exponent multiplied together.
pub(crate) fn shortest_ratio(space: &Space, value: &Fraction, coordinates: &[String]) -> Formula {
    let wider = space.widened(coordinates);
    let first_new = space.ring().variables();
    let as_parameters: Vec<(usize, Poly)> = (0..coordinates.len())
        .map(|k| (k, wider.ring().variable(first_new + k)))
        .collect();
    let side = |poly: &Poly| {
        let scalar = space
            .as_written(poly)
            .in_ring(wider.ring())
            .substitute(&as_parameters);
        let common = poly.term_content();
        let with_term_in_front = (poly.len() > 1).then(|| {
            space
                .sum(&common, coordinates)
                .times(space.sum(&(poly / &common), coordinates))
        });
        let spellings = [
            Some(space.form(poly, coordinates)),
            with_term_in_front,
            Some(space.sum(poly, coordinates)),
            Some(wider.text(&scalar)),
        ];
        // In a quotient, a sum needs brackets.
        let length = |own: &Formula| {
            own.length() + 2 * usize::from(own.is_sum() && !value.denominator().is_one())
        };
        spellings
            .into_iter()
            .flatten()
            .min_by_key(length)
            .expect("there are several spellings")
    };
    let (top, bottom) = (value.numerator(), value.denominator());
    let own = side(top).over(side(bottom));
    if !top.is_negative() || bottom.is_scalar() {
        return own;
    }
    own.or_shorter(side(&-top).over(side(&-bottom)))
}

/// A point in the form (a : b : c).
pub(crate) fn projective(space: &Space, point: &[Poly]) -> Formula {
    Formula::tuple(':', texts(space, point))
}

/// A point of the input curve: with commas if it is affine, else with colons.
pub(crate) fn input_point(space: &Space, curve: &Curve, point: &[Fraction]) -> Formula {
    Formula::tuple(
        if point.len() < curve.weights.len() {
            ','
        } else {
            ':'
        },
        fractions(space, point),
    )
}

/// A point of the answer: (x, y), or (0 : 1 : 0).
pub(crate) fn model_point(space: &Space, point: &[Poly]) -> Formula {
    match [0, 1].map(|index| Fraction::new(&point[index], &point[2])) {
        [Some(x), Some(y)] => Formula::tuple(',', fractions(space, &[x, y])),
        _ => projective(space, point),
    }
}

/// The name Γᵢⱼₖ of the coefficient of a cubic with this index.
pub(crate) fn gamma(index: &str) -> Formula {
    Formula::Name(format!("Gamma{index}"))
}

/// Some formulas as a list of strings in plain infix.
pub(crate) fn record(formulas: Vec<Formula>) -> Vec<String> {
    formulas.iter().map(Formula::infix).collect()
}

/// A height or a regulator: a fraction, or a decimal with ten significant digits.
pub(crate) fn height(value: &HeightValue) -> String {
    height_beside(value, value)
}

/// A value of the height pairing. A decimal gets the places that give `largest` ten significant digits, because the rounding
/// error of a pairing is that of the largest height.
pub(crate) fn height_beside(value: &HeightValue, largest: &HeightValue) -> String {
    match (value, largest) {
        (HeightValue::Exact([top, bottom]), _) if *bottom == 1.into() => top.to_string(),
        (HeightValue::Exact([top, bottom]), _) => format!("{top}/{bottom}"),
        (HeightValue::Real(real), HeightValue::Real(largest)) if *real != 0.0 => {
            let places = (9.0 - largest.abs().log10().floor()).max(1.0) as usize;
            let digits = format!("{:.places$}", real.abs());
            let is_negative = *real < 0.0 && digits.contains(|digit| ('1'..='9').contains(&digit));
            format!("{}{digits}", if is_negative { "-" } else { "" })
        }
        (HeightValue::Real(real), _) => real.abs().to_string(),
    }
}
