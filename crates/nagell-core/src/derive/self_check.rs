//! The quick checks that every derivation passes before it is shown.
//!
//! Each identity is tested at random values of the parameters modulo a large prime where the field allows that, and
//! exactly otherwise. By the Schwartz–Zippel lemma a false identity is very unlikely to pass, but a pass is not a
//! proof: `verify` gives the proof. An error names the field of the result that is at fault.

use nagell_elliptic::{Jacobian, Model, c_invariants};
use nagell_poly::{Factored, Fraction, Poly, Scalars, Value};

use crate::genus_one::OnModel;
use crate::geometry::at_values::probe;
use crate::geometry::{Map, Point, same_point};
use crate::reduce::Reduction;

type Checked = Result<(), String>;

/// Runs a check at up to three random draws. A true result can fail at an unlucky draw, such as one at which a
/// denominator vanishes.
fn at_some_draw(check: impl Fn(u64) -> Checked) -> Checked {
    check(0).or_else(|_| check(1)).or_else(|_| check(2))
}

/// Checks that the model is the Jacobian, and has this discriminant.
pub(super) fn check_model(
    model: &Model,
    jacobian: &Jacobian,
    discriminant: Option<&Factored>,
) -> Checked {
    let equation = &model.equation;
    at_some_draw(|attempt| {
        probe!(equation.ring(), &equation.a, attempt, |scalars| model_at(
            scalars,
            model,
            jacobian,
            discriminant
        ))
    })
}

fn model_at<S: Scalars>(
    scalars: &S,
    model: &Model,
    jacobian: &Jacobian,
    discriminant: Option<&Factored>,
) -> Checked {
    let value = |poly: &Poly| Value(scalars.value(poly));
    let [c4, c6] = c_invariants(&model.equation.a.each_ref().map(|a| scalars.value(a))).map(Value);
    if let Jacobian::Tame(own, _) = jacobian {
        let (top, bottom) = (value(model.u.numerator()), value(model.u.denominator()));
        let is_scaled = |c: &Value<_>, input: &Poly, weight: u64| {
            c * top.pow(weight) == value(input) * bottom.pow(weight)
        };
        if !is_scaled(&c4, &own.c4, 4) || !is_scaled(&c6, &own.c6, 6) {
            return Err("curve".into());
        }
    }
    if let Some(discriminant) = discriminant {
        let mut product = value(&model.equation.ring().integer(discriminant.unit()));
        for (factor, exponent) in discriminant.factors() {
            product = product * value(factor).pow((*exponent).into());
        }
        if product * 1728 != c4.pow(3) - c6.pow(2) {
            return Err("invariants".into());
        }
    }
    Ok(())
}

/// Checks that the charts are mutually inverse, and send this point to infinity.
pub(super) fn check_maps(
    reduction: &Reduction,
    model: &Model,
    map: &Map,
    point: &[Fraction],
) -> Checked {
    let (curve, model) = (&reduction.curve, &model.equation);
    at_some_draw(|attempt| {
        let content = curve.equations.iter().chain(&model.a);
        let wrong = probe!(curve.ring(), content.clone(), attempt, |scalars| {
            OnModel::new(scalars, model).false_charts(curve, map).pop()
        });
        wrong.map_or(Ok(()), |(field, _)| Err(field))
    })?;
    let base = reduction
        .lift(point)
        .map(|places| reduction.lower(&places[0]));
    match (base, map.preimage(&Point::infinity(curve.ring()))) {
        (Ok(base), Some(source)) if same_point(&base, &source, &curve.weights) => Ok(()),
        _ => Err("input.point".into()),
    }
}
