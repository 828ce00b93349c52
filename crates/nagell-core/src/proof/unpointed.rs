//! The proof of what a result says of a curve without a known point.

use nagell_poly::is_prime;

use super::charts::homogeneous_chart;
use super::{Report, Saved};
use crate::arithmetic::{Obstructions, Prime};
use crate::geometry::{Chart, same_point};
use crate::reduce::Reduction;
use crate::route::Covering;

/// Proves the list of obstructions, and says whether it shows that there is no point.
pub(super) fn obstructions(report: &mut Report, saved: &Saved, reduction: &Reduction) -> bool {
    let Some(listed) = &saved.obstructions else { return false };
    let Some((small, _)) = reduction.is_numeric().then(|| reduction.small()).flatten() else {
        return report.require(false, "obstructions", "the input is no curve over the rationals of degree 4 at most");
    };
    let own = Obstructions::of(&small);
    let holds = report.prove(
        "obstructions",
        "the curve has no point at these places, and has one at every other that was settled",
        |report| {
            for (index, place) in listed.iter().enumerate().filter(|(_, place)| !own.places.contains(place)) {
                let is_place = !matches!(place, Prime::Finite(p) if !is_prime(p));
                report.require(
                    is_place && small.has_point_over(place) == Some(false),
                    format!("obstructions[{index}]"),
                    "that is no place without a point",
                );
            }
            report.require(
                own.places.iter().all(|place| listed.contains(place)),
                "obstructions",
                "a place without a point is missing",
            );
        },
    );
    if own.unsettled.is_some() {
        report.skip("obstructions", "the primes of a part of the discriminant that could not be factored");
    }
    holds && !listed.is_empty()
}

/// A theorem says that the covariants give the n-covering, so a chart need only be theirs.
pub(super) fn covering(report: &mut Report, saved: &Saved, reduction: &Reduction) {
    let Some((n, charts)) = &saved.covering else { return };
    report.prove("covering", "the n-covering that the covariants of the input give, up to sign", |report| {
        let own = Covering::new(reduction, &saved.model).ok().flatten();
        report.require(
            own.as_ref().is_some_and(|own| own.n == *n),
            "covering.n",
            "it is not the degree of the input's model",
        );
        report.require(!charts.is_empty(), "covering.charts", "there are none");
        for (index, chart) in charts.iter().enumerate() {
            let is_same = |(own, chart): (&Covering, Chart)| {
                chart == own.chart
                    || [own.chart.to_vec(), saved.model.negate(&own.chart)]
                        .iter()
                        .any(|own| same_point(own, &chart, &[1; 3]))
            };
            let agrees = own.as_ref().zip(homogeneous_chart(&reduction.curve, chart)).is_some_and(is_same);
            report.require(agrees, format!("covering.charts[{index}]"), "it is not the covering of the input");
        }
    });
}
