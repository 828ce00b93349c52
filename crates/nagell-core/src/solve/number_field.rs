//! Solving over a number field, and solving a family that is no elliptic surface over a line.
//!
//! There is only a search here, and no bound on the rank. If the search finds a point of infinite order, its multiples
//! give infinitely many solutions.

use nagell_arithmetic::evidence::{Limit, Step};
use nagell_arithmetic::summary::GroupSummary;
use nagell_elliptic::Order;
use nagell_elliptic::group::{homogeneous, order};

use super::{Collector, Listing, SolutionSet, Wanted};
use crate::derive::Derivation;
use crate::inapplicable::Inapplicable;

/// At most this many multiples of a point of infinite order are tried.
const MULTIPLES: usize = 20;

pub(super) fn solve(
    derivation: &Derivation,
    wanted: Wanted,
) -> Result<(GroupSummary, Listing), Inapplicable> {
    let (mut group, mut listing) = (GroupSummary::default(), Listing::default());
    let Some(curve) = derivation.pointed() else {
        listing.points = SolutionSet::new(derivation, wanted)?.all();
        return Ok((group, listing));
    };
    let (model, mut collector) = (curve.model(), Collector::keeping_almost_all(curve, wanted)?);
    let searched = derivation.searched_points(true, wanted.height);
    collector.offer_all(&searched);
    collector.offer(&None);
    let Some(generator) = searched
        .iter()
        .find(|point| order(model, point) == Order::Infinite)
    else {
        listing.points = collector.solutions.all();
        return Ok((group, listing));
    };
    let (law, mut multiple) = (model.group(), None);
    for _ in 0..MULTIPLES.min(wanted.count) {
        if !collector.solutions.has_enough() {
            multiple = law.add(&multiple, generator);
            collector.offer(&multiple);
            collector.offer(&law.negated(&multiple));
        }
    }
    group.generators = vec![homogeneous(model.ring(), generator)];
    listing.points = collector.solutions.smallest();
    listing.evidence.steps = vec![Step::InfiniteOrder, Step::BirationalMap];
    listing.evidence.limits.push(Limit::PointSearch);
    Ok((group, listing))
}
