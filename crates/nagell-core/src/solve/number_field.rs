//! Solving over a number field, and solving a family that is no elliptic surface over a line.
//!
//! Over a number field the torsion group is found. Over a quadratic field, a curve that comes from ℚ gets its rank and its
//! generators from two curves over ℚ. Otherwise there is only a search, and no upper bound on the rank. Reductions modulo
//! primes, at values of any parameters, prove which of the points are independent.

use nagell_arithmetic::advice::Advice;
use nagell_arithmetic::evidence::{Candidates, Limit, Step};
use nagell_arithmetic::family::run_stage;
use nagell_arithmetic::quadratic::{Twists, with_halves};
use nagell_arithmetic::summary::GroupSummary;
use nagell_arithmetic::task::{Progress, Task};
use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_elliptic::relations::{
    are_proved_independent, independent_subset, torsion_over_number_field,
};
use nagell_elliptic::{Torsion, Weierstrass};
use nagell_poly::Fraction;

use super::{Collector, Listing, SolutionSet, Wanted};
use crate::derive::{Derivation, Failure};

/// At most this many multiples of each generator are tried.
const MULTIPLES: usize = 20;
/// At most this many points from the search are tried as further generators, once there is a first generator.
const MOST_SEARCHED: usize = 24;

/// The whole torsion group, if the field is a number field and the work is within the effort.
pub(crate) fn torsion_within_budget(model: &Weierstrass, effort: u32) -> Option<Torsion> {
    run_stage(effort, || {
        model
            .ring()
            .is_number_field()
            .then(|| torsion_over_number_field(model))
    })??
}

pub(super) fn solve(
    derivation: &Derivation,
    known: &[CurvePoint<Fraction>],
    wanted: Wanted,
    progress: Progress,
) -> Result<(GroupSummary, Listing), Failure> {
    let (model, mut listing) = (&derivation.model.equation, Listing::default());
    let collector = derivation
        .pointed()
        .map(|curve| Collector::keeping_almost_all(curve, wanted))
        .transpose()?;
    let searched = if collector.is_some() {
        derivation.searched_points(true, wanted.height)
    } else {
        Vec::new()
    };
    let mut generators = independent_points(model, known, &searched, wanted.effort);

    progress(Task::Torsion);
    let torsion = torsion_within_budget(model, wanted.effort);
    match &torsion {
        Some(torsion) => listing.evidence.steps.push(Step::DivisionPolynomials {
            orders: torsion.orders(),
        }),
        None if model.ring().is_number_field() => listing.advice.push(Advice::TorsionCutShort),
        None => {}
    }
    let mut rank_step = None;
    if let Some(twists) = Twists::find(model) {
        let group = twists.group(&generators, wanted.effort, wanted.proves_rank, progress)?;
        let halved = torsion.as_ref().and_then(|own| {
            run_stage(wanted.effort, || {
                with_halves(model, own, group.generators.clone())
            })
        });
        let found = halved.unwrap_or(group.generators);
        if found.len() >= generators.len() && are_proved_independent(model, &found) {
            generators = found;
        }
        listing.advice.extend(group.advice);
        rank_step = group.step;
    }
    listing.evidence.steps.extend(match generators.len() {
        0 => None,
        1 => Some(Step::InfiniteOrder),
        bound => Some(Step::ReductionModuloPrimes { bound }),
    });
    listing.evidence.steps.extend(rank_step);
    let (lower, upper) = (
        listing.evidence.lower_bound(),
        listing.evidence.upper_rank(),
    );
    listing.advice.extend(
        upper
            .filter(|&upper| upper > lower)
            .map(|upper| Advice::OpenRank { lower, upper }),
    );
    listing.advice.extend(
        (upper == Some(lower) && lower > generators.len())
            .then_some(Advice::MissingGenerators(lower)),
    );

    match collector {
        Some(mut collector) => {
            collector.offer_all(&[known, &searched, &[None]].concat());
            list(&mut collector, torsion.as_ref(), &generators, &mut listing);
        }
        None => listing.points = SolutionSet::new(derivation, wanted)?.all(),
    }
    let generators = generators
        .iter()
        .map(|point| homogeneous(model.ring(), point))
        .collect();
    Ok((
        GroupSummary {
            generators,
            ..GroupSummary::default()
        },
        listing,
    ))
}

/// Lists the solutions of a curve with a point. `listing` already has the evidence for the group.
fn list(
    collector: &mut Collector,
    torsion: Option<&Torsion>,
    generators: &[CurvePoint<Fraction>],
    listing: &mut Listing,
) {
    collector.offer_all(torsion.map_or(&[], |own| &own.points));
    if torsion.is_some() && listing.evidence.upper_rank() == Some(0) {
        return listing.exhaust(Candidates::Torsion, &collector.solutions);
    }
    if generators.is_empty() {
        listing.points = collector.solutions.all();
    } else {
        run_stage(collector.solutions.wanted.effort, || {
            offer_multiples(collector, generators)
        });
        listing.points = collector.solutions.smallest();
        listing.evidence.limits.push(Limit::PointSearch);
    }
    if listing.evidence.lower_bound() > 0 {
        listing.evidence.steps.push(Step::BirationalMap);
    }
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
