//! The solutions of a curve over ℚ that has a point, from the group of its model and from the conditions.
//!
//! If the rank is 0, the torsion gives every solution. If the conditions hold on no arc of the real curve that can have a
//! rational point, the ends of the arcs give every solution. Otherwise the combinations of the generators are gone
//! through by their height. For integer solutions that last step is left to `integers`.

use std::f64::consts::LN_10;

use nagell_arithmetic::advice::Advice;
use nagell_arithmetic::evidence::{Arcs, Candidates, Limit, Step};
use nagell_arithmetic::rational::MordellWeil;
use nagell_elliptic::group::CurvePoint;
use nagell_poly::Fraction;

use super::preview::Preview;
use super::region::Region;
use super::walk::Walk;
use super::{Collector, Extent, Listing, Wanted};
use crate::derive::PointedCurve;
use crate::inapplicable::Inapplicable;

/// Lists the solutions, given the points of the model that a search has found.
pub(super) fn list(
    curve: PointedCurve,
    group: &MordellWeil,
    searched: &[CurvePoint<Fraction>],
    wanted: Wanted,
) -> Result<Listing, Inapplicable> {
    let (mut collector, mut listing) = (Collector::new(curve, wanted)?, Listing::default());
    collector.offer_all(&group.basis.torsion().points);
    collector.offer_all(searched);
    if group.upper_rank() == Some(0) {
        listing.exhaust(Candidates::Torsion, &collector.solutions);
        return Ok(listing);
    }

    let asks_for_integers = wanted.asks_for_integer_points(curve.derivation);
    if !collector.keeps_almost_all()
        && let Some(region) = Region::within_budget(&collector)
    {
        collector.offer_all(&region.ends_of_arcs);
        let arcs = region.arcs(&group.basis);
        // An arc with rational points on it says nothing of integer points.
        if arcs != Arcs::OnComponentWithPoint || !asks_for_integers {
            listing.evidence.steps.push(Step::SignChanges { arcs });
        }
        if arcs == Arcs::Nowhere || (arcs == Arcs::OnEmptyEgg && group.has_full_rank()) {
            listing.exhaust(Candidates::EndsOfArcs, &collector.solutions);
            return Ok(listing);
        }
    }

    if group.known_rank() == 0 || asks_for_integers {
        listing.points = collector.solutions.all();
    } else if wanted.extent >= Extent::Solutions || !collector.keeps_almost_all() {
        list_smallest_solutions(group, &mut collector, &mut listing);
    }
    if group.lower_rank() > 0 && !asks_for_integers {
        if collector.keeps_almost_all() {
            listing.evidence.steps.push(Step::BirationalMap);
        } else if collector.has_inner_point
            && listing.evidence.arcs() != Some(Arcs::OnComponentWithPoint)
        {
            listing.evidence.steps.push(Step::InnerSolution);
        }
    }
    Ok(listing)
}

/// Lists the smallest rational solutions, on a curve that has a point of infinite order.
fn list_smallest_solutions(group: &MordellWeil, collector: &mut Collector, listing: &mut Listing) {
    let walk = Walk::new(group, collector.curve);
    // Where most points fail the conditions, floating point picks out the few that are worth computing exactly.
    let preview = (!collector.keeps_almost_all()).then(|| Preview::new(collector, &walk));
    let height = walk.offer_lowest(collector, |collector, combination| match &preview {
        Some(preview) => preview.promising_starts(collector, combination),
        None => (0..walk.starts.len()).collect(),
    });
    let height = height.ceil();
    listing.points = collector.solutions.smallest();
    listing.evidence.limits.push(Limit::Combinations {
        height: height as u64,
    });
    if !collector.solutions.has_enough() {
        listing
            .advice
            .push(Advice::LongSolutions((height / LN_10).round() as u64));
    }
}
