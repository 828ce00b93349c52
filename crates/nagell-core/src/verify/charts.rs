//! The proof that a saved result's charts are mutually inverse isomorphisms.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::functions::terms_of;
use nagell_poly::{Poly, Scalars};

use super::certainty::{Certainty, faults};
use super::{Flaw, Proved, Report, Unchecked};
use crate::genus_one::OnModel;
use crate::geometry::at_values::{drawn, probe};
use crate::geometry::{
    Ambient, Curve, Map, Point, has_shape, homogeneous_chart, same_point, total_degree,
};
use crate::plane::{Cover, needed_inverse_charts};
use crate::saved::Saved;

/// Proves the maps, and returns them if they hold. `base` is the point that `input.point` names.
pub(super) fn maps(
    report: &mut Report,
    saved: &Saved,
    curve: &Curve,
    base: Option<Point>,
    progress: &dyn Fn(&str),
) -> Option<Map> {
    let (map, model) = (well_formed(report, saved, curve)?, &saved.model);
    progress("forward.charts, inverse.charts");
    let forms = map
        .forward
        .iter()
        .chain(&map.inverse)
        .flat_map(|chart| chart.iter());
    let data: Vec<&Poly> = model
        .a
        .iter()
        .chain(&curve.equations)
        .chain(forms)
        .collect();
    let depth = data
        .iter()
        .map(|poly| total_degree(poly) + 2)
        .max()
        .unwrap_or(1)
        .pow(2);
    let at = |attempt: u64| {
        drawn!(model.ring(), data.iter().copied(), attempt, |at| {
            OnModel::new(at, model).false_charts(curve, &map)
        })
    };
    let (wrong, certainty) = faults(&data, depth, &at, &|exact| {
        OnModel::new(exact, model).false_charts(curve, &map)
    });
    if !wrong.is_empty() {
        wrong
            .into_iter()
            .for_each(|(field, statement)| report.refute(field, Flaw::Chart(statement)));
        return None;
    }
    base_point(report, base, curve, model, &map);
    defined_everywhere(report, &data, curve, model, &map);
    report.record("inverse.charts", Proved::InverseCharts, certainty);
    report.record("forward.charts", Proved::ForwardCharts, certainty);
    if certainty == Certainty::Probable {
        report.skip("forward.charts, inverse.charts", Unchecked::ExactIdentities);
    }
    report.wrong.is_empty().then_some(map)
}

fn base_point(
    report: &mut Report,
    base: Option<Point>,
    curve: &Curve,
    model: &Weierstrass,
    map: &Map,
) {
    let statement = Proved::BasePointGoesToInfinity;
    report.prove("input.point", statement, |report| {
        let source = map.preimage(&Point::infinity(model.ring()));
        let agrees =
            |base: Point| source.is_none_or(|source| same_point(&base, &source, &curve.weights));
        report.require(base.is_some_and(agrees), "input.point", Flaw::NotBasePoint);
    });
}

fn defined_everywhere(
    report: &mut Report,
    data: &[&Poly],
    curve: &Curve,
    model: &Weierstrass,
    map: &Map,
) {
    let at = |attempt: u64| {
        probe!(model.ring(), data.iter().copied(), attempt, |scalars| {
            covers(scalars, curve, model, map)
        })
    };
    let statement = Proved::ChartsCoverCurve;
    report.prove("forward.charts, inverse.charts", statement, |report| {
        // Unlucky values can make a common zero, so a failure is tried again.
        let (inverse, forward) = match at(0) {
            (true, true) => (true, true),
            _ => at(1),
        };
        report.require(inverse, "inverse.charts", Flaw::InverseChartsVanish);
        report.require(forward, "forward.charts", Flaw::ForwardChartsVanish);
    });
}

fn well_formed(report: &mut Report, saved: &Saved, curve: &Curve) -> Option<Map> {
    let malformed = Flaw::MalformedChart;
    let mut is_sound = report.require(!saved.forward.is_empty(), "forward.charts", Flaw::NoCharts)
        & report.require(!saved.inverse.is_empty(), "inverse.charts", Flaw::NoCharts);
    let mut forward = Vec::new();
    for (index, chart) in saved.forward.iter().enumerate() {
        let chart = homogeneous_chart(curve, chart);
        is_sound &= report.require(
            chart.is_some(),
            format!("forward.charts[{index}]"),
            malformed,
        );
        forward.extend(chart);
    }
    for (index, chart) in saved.inverse.iter().enumerate() {
        is_sound &= report.require(
            has_shape(chart, &[1; 3], &curve.weights),
            format!("inverse.charts[{index}]"),
            malformed,
        );
    }
    is_sound.then(|| {
        Map::new(
            curve.ambient(),
            Ambient::plain(3),
            forward,
            saved.inverse.clone(),
        )
    })
}

/// Whether the inverse charts cover the model, and whether the forward charts cover the smooth points of the curve.
fn covers<S: Scalars>(scalars: &S, curve: &Curve, model: &Weierstrass, map: &Map) -> (bool, bool) {
    if needed_inverse_charts(scalars, model, &map.inverse).is_none() {
        return (false, true);
    }
    let mut cover = Cover::new(scalars, &curve.equations, model, &map.inverse);
    map.forward.iter().for_each(|chart| {
        _ = cover.add(
            &chart
                .iter()
                .map(|form| terms_of(scalars, form))
                .collect::<Vec<_>>(),
        )
    });
    (true, cover.is_complete())
}
