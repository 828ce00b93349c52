//! The proof of what a result says of a curve without a known point.

use nagell_poly::{Effort, Poly, is_prime};

use super::{Flaw, Proved, Report, Unchecked};
use crate::geometry::homogeneous_chart;
use crate::geometry::{Chart, same_point, total_degree};
use crate::maps::Covering;
use crate::reduce::{Onto, Reduction, has_one_component};
use crate::saved::Saved;
use crate::solubility::{Completion, Obstructions};

/// Proves the list of obstructions, and says whether it shows that there is no point.
pub(super) fn obstructions(report: &mut Report, saved: &Saved, reduction: &Reduction) -> bool {
    let Some(listed) = &saved.obstructions else {
        return false;
    };
    let Some((small, _)) = reduction.is_numeric().then(|| reduction.small()).flatten() else {
        return report.require(false, "obstructions", Flaw::NoSmallRationalCurve);
    };
    let own = Obstructions::of(&small, Effort::Thorough);
    let holds = report.prove("obstructions", Proved::Obstructions, |report| {
        for (index, place) in listed
            .iter()
            .enumerate()
            .filter(|(_, place)| !own.places.contains(place))
        {
            let is_place = !matches!(place, Completion::PAdic(p) if !is_prime(p));
            report.require(
                is_place && small.has_point_over(place) == Some(false),
                format!("obstructions[{index}]"),
                Flaw::NoObstruction,
            );
        }
        report.require(
            own.places.iter().all(|place| listed.contains(place)),
            "obstructions",
            Flaw::MissingObstruction,
        );
    });
    if own.unsettled.is_some() {
        report.skip("obstructions", Unchecked::UnfactoredPrimes);
    }
    holds && !listed.is_empty()
}

/// Proves the key `covering`. By classical invariant theory the covariants give the n-covering, so it is enough to show
/// that each saved chart is proportional to the chart of the covariants.
pub(super) fn covering(report: &mut Report, saved: &Saved, reduction: &Reduction) {
    let Some((n, charts)) = &saved.covering else {
        return;
    };
    report.prove("covering", Proved::CoveringByCovariants, |report| {
        let own = Covering::new(reduction, &saved.model).ok().flatten();
        report.require(
            own.as_ref().is_some_and(|own| own.n == *n),
            "covering.n",
            Flaw::OtherDegreeOfCovering,
        );
        report.require(!charts.is_empty(), "covering.charts", Flaw::NoCharts);
        for (index, chart) in charts.iter().enumerate() {
            let is_same = |(own, chart): (&Covering, Chart)| {
                chart == own.chart
                    || [own.chart.to_vec(), saved.model.negate(&own.chart)]
                        .iter()
                        .any(|own| same_point(own, &chart, &[1; 3]))
            };
            let agrees = own
                .as_ref()
                .zip(homogeneous_chart(&reduction.curve, chart))
                .is_some_and(is_same);
            report.require(
                agrees,
                format!("covering.charts[{index}]"),
                Flaw::OtherCovering,
            );
            // The covering's own chart does not vanish, but a form that multiplies it may.
            let is_multiple = |chart: &Chart| {
                own.as_ref()
                    .is_some_and(|own| total_degree(&chart[2]) > total_degree(&own.chart[2]))
            };
            let multiple = homogeneous_chart(&reduction.curve, chart).filter(is_multiple);
            let is_zero = multiple.is_some_and(|chart| vanishes(saved, reduction, &chart[2]));
            report.require(
                !is_zero,
                format!("covering.charts[{index}]"),
                Flaw::VanishesOnCurve,
            );
        }
    });
}

/// Whether a form vanishes on the whole input curve.
pub(super) fn vanishes(saved: &Saved, reduction: &Reduction, form: &Poly) -> bool {
    let curve = &reduction.curve;
    let (plane, pulled_back) = match &reduction.onto {
        _ if curve.weights.len() == 3 && curve.equations.len() == 1 => {
            (&curve.equations[0], form.clone())
        }
        Onto::Plane(planar) => (&planar.model.form, form.at(&planar.to_curve)),
        // Take out the components on which the form vanishes. If the form vanishes on the whole curve, no curve is
        // left.
        Onto::Smooth(_) => {
            return !has_one_component(
                curve,
                &[&saved.problem.denominators[..], std::slice::from_ref(form)].concat(),
            );
        }
    };
    pulled_back.quotient_in(plane, &[0, 1, 2]).is_some()
}
