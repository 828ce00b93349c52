//! The proof that a saved result's charts are mutually inverse isomorphisms.

use nagell_poly::{Poly, in_parallel};

use super::cover::covers;
use super::exact::{pull_back, vanishes_on};
use super::modular::Sample;
use super::{Report, Saved};
use crate::chart::{Chart, Map, apply, axis, compose, degree, differences, homogenise, is_homogeneous, same_point};
use crate::input::Curve;
use crate::linear::terms;

/// Forward charts as forms in the homogeneous coordinates, if they have the right shape.
pub(crate) fn homogeneous_chart(curve: &Curve, chart: &[Poly]) -> Option<Chart> {
    let chart = if curve.is_affine { homogenise(chart, curve.variables()) } else { chart.to_vec() };
    has_shape(&chart, &curve.weights, &[1; 3]).then_some(chart)
}

/// Whether the forms, in coordinates of the first weights, have degrees in proportion to the second.
fn has_shape(chart: &[Poly], source: &[u64], target: &[u64]) -> bool {
    let degrees: Vec<(u64, u64)> = chart
        .iter()
        .zip(target)
        .filter(|(form, _)| !form.is_zero())
        .map(|(form, &w)| (degree(form, source), w))
        .collect();
    chart.len() == target.len()
        && chart.iter().all(|form| is_homogeneous(form, source))
        && degrees.windows(2).all(|pair| pair[0].0 * pair[1].1 == pair[1].0 * pair[0].1)
}

pub(super) fn maps(report: &mut Report, saved: &Saved, curve: &Curve, progress: &dyn Fn(&str)) {
    let malformed = "it is not a list of forms of one degree, one for each coordinate";
    let mut is_sound = report.require(!saved.map.forward.is_empty(), "forward.charts", "there are none")
        & report.require(!saved.map.inverse.is_empty(), "inverse.charts", "there are none");
    let mut map = Map { forward: Vec::new(), inverse: saved.map.inverse.clone() };
    for (index, chart) in saved.map.forward.iter().enumerate() {
        let chart = homogeneous_chart(curve, chart);
        is_sound &= report.require(chart.is_some(), format!("forward.charts[{index}]"), malformed);
        map.forward.extend(chart);
    }
    for (index, chart) in map.inverse.iter().enumerate() {
        is_sound &=
            report.require(has_shape(chart, &[1; 3], &curve.weights), format!("inverse.charts[{index}]"), malformed);
    }
    if !is_sound {
        return;
    }
    // A false chart nearly always shows at one point, and is then named before any large product is formed.
    let sample = Sample::new(&saved.problem.space, &saved.model, 9);
    for (field, statement) in sample.false_charts(curve, &map) {
        is_sound &= report.require(false, field, statement);
    }
    if !is_sound {
        return;
    }
    let ring = saved.problem.space.ring();
    report.prove("input.point", "on the input curve, and sent to infinity", |report| {
        let base = saved.problem.point.as_ref().and_then(|point| curve.locate(point).ok());
        let source = apply(&map.inverse, &axis(ring, 3, 1));
        let agrees = |base: &Chart| source.as_ref().is_none_or(|source| same_point(base, source, &curve.weights));
        report.require(base.as_ref().is_some_and(agrees), "input.point", "it is not the point that goes to infinity");
    });
    report.prove("forward.charts, inverse.charts", "at every smooth point, some chart is defined", |report| {
        let (inverse, forward) = covers(&sample, curve, &saved.model, &map);
        report.require(inverse, "inverse.charts", "they all vanish at some point of the Weierstrass curve");
        report.require(forward, "forward.charts", "they all vanish at some smooth point of the input curve");
    });
    if report.wrong.is_empty() {
        identities(report, saved, curve, &map, progress);
    }
}

/// If I₀ maps E to the irreducible curve C and F₀∘I₀ is the identity, the two are inverse
/// isomorphisms of function fields, and F₀ lands on E. Every other chart need only agree with them.
fn identities(report: &mut Report, saved: &Saved, curve: &Curve, map: &Map, progress: &dyn Fn(&str)) {
    let (cubic, first) = ([saved.model.cubic()], &map.inverse[0]);
    let all_vanish = |equations: &[Poly], forms: &[Poly]| {
        in_parallel(terms(forms), forms, |form| vanishes_on(equations, form)).into_iter().all(|holds| holds)
    };
    progress("inverse.charts");
    report.prove("inverse.charts", "each lands on the input curve, and they agree", |report| {
        let values = pull_back(&curve.equations, first);
        report.require(all_vanish(&cubic, &values), "inverse.charts[0]", "it does not land on the input curve");
        for (index, chart) in map.inverse.iter().enumerate().skip(1) {
            let agrees = all_vanish(&cubic, &differences(first, chart, &curve.weights));
            report.require(agrees, format!("inverse.charts[{index}]"), "it disagrees with the first chart");
        }
    });
    progress("forward.charts");
    report.prove(
        "forward.charts",
        "each lands on the Weierstrass curve, they agree, and the maps are mutually inverse",
        |report| {
            let round_trip =
                differences(&saved.problem.space.coordinates::<3>(), &compose(&map.forward[0], first), &[1; 3]);
            report.require(all_vanish(&cubic, &round_trip), "forward.charts[0]", "it does not undo the inverse map");
            for (index, chart) in map.forward.iter().enumerate().skip(1) {
                let agrees = all_vanish(&curve.equations, &differences(&map.forward[0], chart, &[1; 3]));
                report.require(agrees, format!("forward.charts[{index}]"), "it disagrees with the first chart");
            }
        },
    );
}
