//! The solutions over a finite field.
//!
//! The map from the model to the user's curve is one to one, except at a few special points: where it leaves the affine
//! part, where a condition fails, and over a singular point. So the number of solutions is the number of points of the
//! model, corrected by trying just those special points.

use std::collections::BTreeSet;

use nagell_arithmetic::evidence::{Candidates, Integer, Step};
use nagell_arithmetic::finite::{affine_points, group, is_small_field};
use nagell_arithmetic::task::{Progress, Task};
use nagell_elliptic::group::curve_point;
use nagell_poly::BigInt;

use super::{Collector, Listing, SolutionSet, Wanted};
use crate::derive::{Derivation, Failure};
use crate::geometry::Point;
use crate::maps::zeros;

pub(super) fn solve(
    derivation: &Derivation,
    wanted: Wanted,
    progress: Progress,
) -> Result<Listing, Failure> {
    let model = &derivation.model.equation;
    let collector = derivation
        .pointed()
        .map(|curve| Collector::keeping_almost_all(curve, wanted))
        .transpose()?;
    progress(Task::Counting);
    let mut listing = Listing::default();
    listing.evidence = group(model, wanted.effort, &mut listing.advice)?;
    let Some(mut collector) = collector else {
        listing.points = SolutionSet::new(derivation, wanted)?.all();
        return Ok(listing);
    };

    let correction = excess_of_solutions(&mut collector);
    let count = listing.evidence.order().map(|order| order + correction);
    let is_small = is_small_field(model);
    for point in affine_points(model) {
        if !is_small && collector.solutions.has_enough() {
            break;
        }
        collector.offer(&point);
    }
    listing.points = if is_small {
        collector.solutions.all()
    } else {
        collector.solutions.smallest()
    };
    let is_whole = count == Some(listing.points.len().into());
    assert!(
        is_whole || !is_small,
        "the solutions are not as many as their count"
    );
    listing
        .evidence
        .steps
        .extend(count.map(|count| Step::SpecialPoints {
            count: Integer(count),
        }));
    if is_whole {
        listing.exhaust(Candidates::AllPoints, &collector.solutions);
    }
    Ok(listing)
}

/// The number of solutions less the number of points of the model. The collector must be new, and gets the special points.
pub(crate) fn excess_of_solutions(collector: &mut Collector) -> BigInt {
    let special = special_points(collector);
    special
        .iter()
        .for_each(|point| collector.offer(&curve_point(point)));
    BigInt::from(collector.solutions.len()) - special.len()
}

/// Some points of the model, among which are all that give no solution, or that give the same solution as another point.
fn special_points(collector: &Collector) -> BTreeSet<Point> {
    let (derivation, cubic) = (collector.curve.derivation, collector.curve.model().cubic());
    let mut special = vec![Point::infinity(cubic.ring())];
    for (form, &vanishes) in collector
        .solutions
        .filter
        .forms
        .iter()
        .zip(&collector.vanishes)
    {
        if !vanishes {
            special.extend(zeros(&cubic, vec![form.at(collector.curve.chart_back())]));
        }
    }
    for singular in derivation.exceptions() {
        special.extend(
            derivation
                .forward(&derivation.curve().as_given(&singular.source))
                .unwrap_or_default(),
        );
    }
    special.iter().map(|point| Point::reduced(point)).collect()
}
