//! Solving over a number field, and solving a family that is no elliptic surface over a line.
//!
//! There is only a search here, and no upper bound on the rank. Reductions modulo primes, at values of any parameters, prove
//! which of the points are independent. The multiples of those points give infinitely many solutions.

use nagell_arithmetic::evidence::{Limit, Step};
use nagell_arithmetic::family::run_stage;
use nagell_arithmetic::summary::GroupSummary;
use nagell_elliptic::Weierstrass;
use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_elliptic::relations::{are_proved_independent, independent_subset};
use nagell_poly::Fraction;

use super::{Collector, Listing, SolutionSet, Wanted};
use crate::derive::Derivation;
use crate::inapplicable::Inapplicable;

/// At most this many multiples of each generator are tried.
const MULTIPLES: usize = 20;
/// At most this many points from the search are tried as further generators, once there is a first generator.
const MOST_SEARCHED: usize = 24;

pub(super) fn solve(
    derivation: &Derivation,
    known: &[CurvePoint<Fraction>],
    wanted: Wanted,
) -> Result<(GroupSummary, Listing), Inapplicable> {
    let (mut group, mut listing) = (GroupSummary::default(), Listing::default());
    let Some(curve) = derivation.pointed() else {
        listing.points = SolutionSet::new(derivation, wanted)?.all();
        return Ok((group, listing));
    };
    let (model, mut collector) = (curve.model(), Collector::keeping_almost_all(curve, wanted)?);
    let searched = derivation.searched_points(true, wanted.height);
    collector.offer_all(known);
    collector.offer_all(&searched);
    collector.offer(&None);
    let generators = independent_points(model, known, &searched, wanted.effort);
    let lower_bound = match generators.len() {
        0 => {
            listing.points = collector.solutions.all();
            return Ok((group, listing));
        }
        1 => Step::InfiniteOrder,
        bound => Step::ReductionModuloPrimes { bound },
    };
    run_stage(wanted.effort, || {
        offer_multiples(&mut collector, &generators)
    });
    group.generators = generators
        .iter()
        .map(|point| homogeneous(model.ring(), point))
        .collect();
    listing.points = collector.solutions.smallest();
    listing.evidence.steps = vec![lower_bound, Step::BirationalMap];
    listing.evidence.limits.push(Limit::PointSearch);
    Ok((group, listing))
}

/// As many of the known points as are independent, and then those points from the search that are independent of them.
fn independent_points(
    model: &Weierstrass,
    known: &[CurvePoint<Fraction>],
    searched: &[CurvePoint<Fraction>],
    effort: u32,
) -> Vec<CurvePoint<Fraction>> {
    let mut independent = independent_subset(model, known);
    run_stage(effort, || {
        for (index, point) in searched.iter().enumerate() {
            let is_worth_trying = independent.is_empty() || index < MOST_SEARCHED;
            let wider = [&independent[..], std::slice::from_ref(point)].concat();
            if is_worth_trying && are_proved_independent(model, &wider) {
                independent = wider;
            }
        }
    });
    independent
}

/// Offers the multiples of the generators and their negatives, the lowest first, until there are enough solutions.
fn offer_multiples(collector: &mut Collector, generators: &[CurvePoint<Fraction>]) {
    let law = collector.curve.model().group();
    let mut multiples = vec![None; generators.len()];
    for _ in 0..MULTIPLES.min(collector.solutions.wanted.count) {
        for (multiple, generator) in multiples.iter_mut().zip(generators) {
            if collector.solutions.has_enough() {
                return;
            }
            *multiple = law.add(multiple, generator);
            collector.offer(multiple);
            collector.offer(&law.negated(multiple));
        }
    }
}
