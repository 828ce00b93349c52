//! The user's own curve at a substitution or at a member, and the solutions of finite order that it gains there.

use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_elliptic::{Torsion, Weierstrass, WeierstrassIsomorphism};
use nagell_poly::{Fraction, Poly};

use super::substitution::Formulas;
use crate::derive::Derivation;
use crate::geometry::{Curve, Point, Problem};
use crate::reduce::has_genus_one;

/// A function of the parameters, at some values. They may lie in a ring with more symbols.
pub(super) fn at_values(function: &Fraction, values: &[Fraction]) -> Option<Fraction> {
    let at: Vec<(usize, Fraction)> = function
        .ring()
        .parameters()
        .zip(values.iter().cloned())
        .collect();
    function.in_ring(values[0].ring())?.substitute(&at)
}

fn polynomial_at(poly: &Poly, values: &[Fraction]) -> Fraction {
    at_values(&poly.clone().into(), values).expect("a polynomial has no pole")
}

/// A model at some values of its parameters, rescaled so that it has no denominators, and the scale. There is none if
/// the model is singular there.
pub(crate) fn model_at(model: &Weierstrass, values: &[Fraction]) -> Option<(Weierstrass, Poly)> {
    Some(Weierstrass::cleared(
        &model.a.each_ref().map(|a| polynomial_at(a, values)),
    ))
    .filter(|(own, _)| !own.is_singular())
}

/// A point of a model at some values, on the rescaled model that [`model_at`] gives with this scale.
pub(super) fn point_at(
    point: &CurvePoint<Fraction>,
    values: &[Fraction],
    scale: &Poly,
) -> CurvePoint<Fraction> {
    let [x, y] = point.as_ref()?;
    Some([
        &at_values(x, values)? * &scale.pow(2).into(),
        &at_values(y, values)? * &scale.pow(3).into(),
    ])
}

/// Whether the equations of a problem are no curve of genus one at some numbers.
pub(super) fn is_degenerate(problem: &Problem, at: &[Fraction]) -> bool {
    let there = |polys: &[Poly]| -> Vec<Poly> {
        polys
            .iter()
            .map(|poly| polynomial_at(poly, at).numerator().clone())
            .collect()
    };
    let member = Problem {
        denominators: there(&problem.denominators),
        ..Problem::new(
            problem.space.clone(),
            problem.variables.clone(),
            there(&problem.equations),
        )
    };
    member
        .equations
        .iter()
        .chain(&member.denominators)
        .any(Poly::is_zero)
        || !has_genus_one(&member)
}

/// The user's curve at some values.
pub(crate) fn curve_at(curve: &Curve, values: &[Fraction]) -> Curve {
    Curve {
        equations: curve
            .equations
            .iter()
            .map(|own| polynomial_at(own, values).numerator().clone())
            .collect(),
        ..curve.clone()
    }
}

/// The solutions that the torsion at some values gives, and the family's own `torsion` does not. `torsion_on` gives
/// that torsion on the model at those values. There are no solutions if the user's curve has no known point.
pub(crate) fn gained_solutions(
    derivation: &Derivation,
    torsion: &Torsion,
    values: &[Fraction],
    torsion_on: impl FnOnce(&Weierstrass) -> Vec<CurvePoint<Fraction>>,
) -> Vec<Point> {
    let Some(maps) = derivation.isomorphism() else {
        return Vec::new();
    };
    let (ring, curve) = (values[0].ring(), curve_at(derivation.curve(), values));
    let Some((model, scale)) = model_at(&derivation.model.equation, values) else {
        return Vec::new();
    };
    let known: Vec<CurvePoint<Fraction>> = torsion
        .points
        .iter()
        .map(|point| point_at(point, values, &scale))
        .collect();
    let charts: Vec<Vec<Fraction>> = maps
        .map
        .inverse
        .iter()
        .map(|chart| {
            chart
                .iter()
                .map(|form| polynomial_at(form, values))
                .collect()
        })
        .collect();
    let preimage = |point: &CurvePoint<Fraction>| {
        let [x, y, z] = &homogeneous(ring, point)[..] else {
            unreachable!("a point of the plane has three coordinates");
        };
        let unscaled = [x * &scale, y.clone(), z * scale.pow(3)];
        let value =
            |form: &Fraction| Fraction::new(&form.numerator().at(&unscaled), form.denominator());
        charts.iter().find_map(|chart| {
            curve
                .locate(&chart.iter().map(value).collect::<Option<Vec<_>>>()?)
                .ok()
        })
    };
    let is_solution = |point: &Point| {
        let is_finite = !curve.is_affine || !point[point.len() - 1].is_zero();
        let is_nonzero = |poly: &Poly| {
            !curve
                .as_form(polynomial_at(poly, values).numerator())
                .at(point)
                .is_zero()
        };
        is_finite && derivation.problem.denominators.iter().all(is_nonzero)
    };
    let (old, new): (Vec<_>, Vec<_>) = torsion_on(&model)
        .into_iter()
        .partition(|point| known.contains(point));
    // A singular point of the user's curve may be the image of both an old point and a new point.
    let old: Vec<Point> = old
        .iter()
        .filter_map(preimage)
        .map(|point| curve.standard(&point))
        .collect();
    let mut gained: Vec<Point> = new
        .iter()
        .filter_map(preimage)
        .map(|point| curve.standard(&point))
        .collect();
    gained.retain(|point| is_solution(point) && !old.contains(point));
    gained.sort_by_cached_key(|point| {
        (
            point.iter().map(Poly::len).sum::<usize>(),
            point.iter().filter(|c| c.is_negative()).count(),
            point.clone(),
        )
    });
    gained.dedup();
    gained
}

/// The torsion of a subfamily, carried to a model that is isomorphic to it, or to a twist of it if its twist is free.
pub(super) fn torsion_on(model: &Weierstrass, formulas: &Formulas) -> Vec<CurvePoint<Fraction>> {
    let subfamily = &formulas.subfamily;
    if subfamily.twist.is_none() {
        return nagell_elliptic::Division::new(model).divided(&None, 2);
    }
    let in_symbols = |function: &Fraction| formulas.u.composed(function, &formulas.parameter);
    let (source, scale) =
        Weierstrass::cleared(&subfamily.model.fractions().each_ref().map(in_symbols));
    let Some(isomorphism) = WeierstrassIsomorphism::between(&source, model).pop() else {
        unreachable!("a subfamily is isomorphic to the family at its formulas");
    };
    let image = |point: &CurvePoint<Fraction>| {
        let on_source = point.as_ref().map(|[x, y]| {
            [
                &in_symbols(x) * &scale.pow(2).into(),
                &in_symbols(y) * &scale.pow(3).into(),
            ]
        });
        isomorphism.image(&on_source)
    };
    subfamily.torsion.points.iter().map(image).collect()
}
