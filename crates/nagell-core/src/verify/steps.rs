//! The proof of the paper's steps in a saved result.

use nagell_elliptic::Weierstrass;
use nagell_poly::{Exact, Poly, Ring, Scalars, Specialisation, too_large};

use super::certainty::{Certainty, faults};
use super::{Flaw, Proved, Report, Unchecked};
use crate::genus_one::{Abbreviating, OnModel, Smooth};
use crate::geometry::at_values::drawn;
use crate::geometry::homogeneous_chart;
use crate::geometry::linear::is_zero;
use crate::geometry::{Curve, Map, is_homogeneous};
use crate::saved::{SavedStep, SavedSteps};

type Faults = Vec<(String, Flaw)>;

/// A bound on the degree of each identity in this file, as a polynomial in the saved formulas.
const DEPTH: u64 = 400;

pub(super) fn steps(
    report: &mut Report,
    saved: &SavedSteps,
    model: &Weierstrass,
    curve: &Curve,
    map: &Map,
) {
    let numbers: Vec<u8> = saved.steps.iter().map(|step| step.number).collect();
    let in_order = [&[0, 1, 2, 3, 4, 5, 6, 7, 8][..], &[0, 1, 2, 5, 6, 7, 8]]
        .iter()
        .any(|all| all.starts_with(&numbers));
    if !report.require(
        in_order && !numbers.is_empty(),
        "steps",
        Flaw::StepsOutOfOrder,
    ) {
        return;
    }
    let own = saved
        .steps
        .iter()
        .map(|step| &step.cubic)
        .chain(saved.map.iter().flat_map(|chart| chart.iter()));
    let data: Vec<&Poly> = model
        .a
        .iter()
        .chain(own)
        .chain(saved.abbreviations.iter().map(|(_, value)| value))
        .collect();
    let specially = |attempt: u64| {
        let values = Specialisation::draw(model.ring(), data.iter().copied(), attempt)?;
        Some(specialised(&values, saved, model))
    };
    let exactly = |_: &Exact| {
        if saved.abbreviations.is_empty() {
            false_cubics(&saved.steps, model)
        } else {
            too_large()
        }
    };
    let (wrong, certainty) = faults(&data, DEPTH, &specially, &exactly);
    let statement = Proved::CubicsAreModels;
    settle(report, "steps", statement, (wrong, certainty));

    let at = |attempt: u64| {
        drawn!(model.ring(), data.iter().copied(), attempt, |at| false_map(
            at, saved, model, curve, map
        ))
    };
    let exactly = |exact: &Exact| {
        if lands_by_division(saved, curve) {
            Vec::new()
        } else {
            false_map(exact, saved, model, curve, map)
        }
    };
    let found = faults(&data, DEPTH, &at, &exactly);
    settle(report, "steps_map", Proved::LandsOnLastCubic, found);
    if certainty == Certainty::Probable {
        report.skip("steps", Unchecked::TwistedCubics);
    }
    report.skip("steps", Unchecked::HowStepsFollow);
}

fn settle(
    report: &mut Report,
    field: &str,
    statement: Proved,
    (wrong, certainty): (Faults, Certainty),
) {
    if wrong.is_empty() {
        report.record(field, statement, certainty);
    }
    for (field, why) in wrong {
        report.refute(field, why);
    }
}

/// On a plane curve, dividing by its equation is far less work than pulling back to the model.
fn lands_by_division(saved: &SavedSteps, curve: &Curve) -> bool {
    let chart = saved
        .map
        .as_ref()
        .and_then(|chart| homogeneous_chart(curve, chart));
    let (Some(chart), Some(last)) = (chart, saved.steps.last()) else {
        return false;
    };
    let is_multiple = |form: &Poly| form.quotient_in(&curve.equations[0], &[0, 1, 2]).is_some();
    let is_plane =
        curve.weights.len() == 3 && curve.equations.len() == 1 && saved.abbreviations.is_empty();
    is_plane && !chart.iter().all(is_multiple) && is_multiple(&last.cubic.at(&chart))
}

fn false_cubics(steps: &[SavedStep], model: &Weierstrass) -> Faults {
    let mut wrong = Vec::new();
    for (index, SavedStep { cubic, point, .. }) in steps.iter().enumerate() {
        let is_cubic = !cubic.is_zero() && is_homogeneous(cubic, &[1; 3]);
        let jacobian = is_cubic
            .then(|| Smooth::Cubic(cubic.clone()).jacobian())
            .filter(|jacobian| !jacobian.is_singular());
        if jacobian
            .and_then(|jacobian| jacobian.scale_to(model))
            .is_none()
        {
            wrong.push((format!("steps[{index}].coefficients"), Flaw::CubicIsNoModel));
        }
        if point.len() != 3 || is_zero(point) || !cubic.at(point).is_zero() {
            wrong.push((format!("steps[{index}].point"), Flaw::PointOffCubic));
        }
    }
    wrong
}

/// [`false_cubics`] over the field of a specialisation.
fn specialised(at: &Specialisation, saved: &SavedSteps, model: &Weierstrass) -> Faults {
    let (named, field) = (
        at.named(&saved.abbreviations),
        Ring::over(
            Some(&at.one().characteristic().into()),
            model.ring().coordinates(),
            0,
        ),
    );
    let step = |step: &SavedStep| SavedStep {
        number: step.number,
        cubic: named.form(&step.cubic, field),
        point: step.point.iter().map(|c| named.form(c, field)).collect(),
    };
    let model = Weierstrass {
        a: model.a.each_ref().map(|a| at.form(a, field)),
    };
    if model.is_singular() {
        Vec::new()
    } else {
        false_cubics(&saved.steps.iter().map(step).collect::<Vec<_>>(), &model)
    }
}

fn false_map<S: Abbreviating>(
    scalars: &S,
    saved: &SavedSteps,
    model: &Weierstrass,
    curve: &Curve,
    map: &Map,
) -> Faults {
    let (own, named) = (
        OnModel::new(scalars, model),
        scalars.named(&saved.abbreviations),
    );
    let source = own.through(&map.inverse[0], &own.generic());
    let on = OnModel {
        scalars: &named,
        ..own
    };
    let chart = saved
        .map
        .as_ref()
        .and_then(|chart| homogeneous_chart(curve, chart));
    let lands = chart.zip(saved.steps.last()).is_some_and(|(chart, last)| {
        on.lands(
            std::slice::from_ref(&last.cubic),
            &on.through(&chart, &source),
        )
    });
    if lands {
        Vec::new()
    } else {
        vec![("steps_map".into(), Flaw::MissesLastCubic)]
    }
}
