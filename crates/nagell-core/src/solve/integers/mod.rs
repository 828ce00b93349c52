//! The integer solutions of an affine curve over ℚ, with a proof that there is no other wherever one can be had.
//!
//! The proofs are tried in this order.
//!
//! 1. A congruence that no integers satisfy, and then a variable with a short range. These need no group.
//! 2. A proof that lists all rational solutions, as for the rank 0.
//! 3. Elliptic logarithms, which need generators of the whole group.
//! 4. A variable with a long range, and then Runge's method. These need no rank, and so no Riemann hypothesis either.
//!
//! Without a proof the combinations of the generators are searched, and the advice names the part that is missing.

mod bounded;
mod congruence;
mod on_model;
mod poles;
mod search;

use nagell_arithmetic::advice::{Advice, MissingPart};
use nagell_arithmetic::evidence::{Candidates, Integer, Step};
use nagell_arithmetic::integral::values::is_affordable;
use nagell_arithmetic::integral::{HeightBound, runge};
use nagell_arithmetic::rational::MordellWeil;
use nagell_arithmetic::verdict::conclude;
use nagell_elliptic::group::CurvePoint;
use nagell_poly::{Budget, Fraction, shares};

use super::{Collector, Listing, SolutionSet, Wanted};
use crate::derive::{Derivation, Failure, PointedCurve, Unpointed};

pub(crate) use bounded::Bounded;
pub(crate) use congruence::is_obstructing;
pub(crate) use on_model::{Generators, Variables};

/// A range of at most this many integers is gone through before the group is looked at.
const SHORT_RANGE: u64 = 20_000_000;

/// Runs one attempt at a proof, unless the attempt is too much work.
pub(crate) fn attempt<T>(work: impl FnOnce() -> T) -> Option<T> {
    Budget::current()
        .share(shares::INTEGER_PROOF)
        .run(work)
        .ok()
}

/// The listing that a step proves complete, once all of its candidates have been offered.
fn proved(step: Step, among: Candidates, solutions: &SolutionSet) -> Listing {
    let mut listing = Listing::default();
    listing.evidence.steps.push(step);
    listing.exhaust(among, solutions);
    listing
}

/// All integer solutions, if a congruence or a short range gives them. The derivation gains maps if a point comes to light.
pub(super) fn without_group(derivation: &mut Derivation, wanted: Wanted) -> Option<Listing> {
    // A local obstruction says more, since it rules out the rational solutions too.
    if derivation.unpointed().is_some_and(Unpointed::is_obstructed) {
        return None;
    }
    // No congruence rules out a base point that has integer coordinates.
    let base_point = derivation.pointed().map(|curve| curve.preimage(&None));
    let is_base_integral = base_point.is_some_and(|point| point[point.len() - 1].normal().is_one());
    if !is_base_integral
        && let Some(modulus) =
            attempt(|| congruence::obstructing_modulus(derivation.curve())).flatten()
    {
        let none = SolutionSet::new(derivation, wanted).ok()?;
        return Some(proved(
            Step::Congruence { modulus },
            Candidates::SingularPoints,
            &none,
        ));
    }
    by_bounded_variable(derivation, wanted, |count| count <= SHORT_RANGE)
}

/// All integer solutions, if a variable is bounded and the number of its values `is_allowed`.
fn by_bounded_variable(
    derivation: &mut Derivation,
    wanted: Wanted,
    is_allowed: impl FnOnce(u64) -> bool,
) -> Option<Listing> {
    let (curve, mut solutions) = (
        derivation.curve(),
        SolutionSet::new(derivation, wanted).ok()?,
    );
    let bounded = attempt(|| Bounded::find(curve, &solutions.filter))?
        .filter(|own| is_allowed(own.count()))?;
    attempt(|| bounded.offer_all(curve, &mut solutions))??;
    let step = Step::BoundedCurve {
        variable: bounded.variable,
        other: bounded.other,
        range: bounded.range.map(Integer),
    };
    let listing = proved(step, Candidates::ValuesOfVariable, &solutions);
    if derivation.isomorphism().is_none() {
        let mut solutions = listing
            .points
            .iter()
            .map(|point| derivation.curve().as_given(point));
        if let Some(pointed) = solutions.find_map(|point| derivation.with_point(point).ok()) {
            *derivation = pointed;
        }
    }
    Some(listing)
}

/// All integer solutions, if elliptic logarithms bound their height; or else the part of that proof that is missing.
fn by_logarithms(
    curve: Option<PointedCurve>,
    group: &MordellWeil,
    generators: &[CurvePoint<Fraction>],
    wanted: Wanted,
) -> Result<Listing, MissingPart> {
    let curve = curve.ok_or(MissingPart::Point)?;
    if !group.rank_evidence().decides_rank() {
        return Err(MissingPart::Rank);
    } else if !group.has_full_rank() {
        return Err(MissingPart::Generators);
    } else if !group.rank_evidence().gives_whole_group() {
        return Err(MissingPart::Saturation);
    }
    let prepared = || {
        Some((
            Variables::new(curve),
            Generators::new(curve, generators, group.basis.torsion())?,
        ))
    };
    let (variables, generators) = attempt(prepared)
        .flatten()
        .ok_or(MissingPart::HeightBound)?;
    let (variable, form, bound) = attempt(|| variables.height_bound(&generators))
        .flatten()
        .ok_or(MissingPart::HeightBound)?;
    let HeightBound {
        start,
        rounds,
        height,
    } = bound;
    let mut collector = Collector::new(curve, wanted).map_err(|_| MissingPart::Point)?;
    let offered = attempt(|| generators.offer_up_to(&form, height, wanted.effort, &mut collector));
    offered.flatten().ok_or(MissingPart::Search(height))?;
    Ok(proved(
        Step::EllipticLogarithms {
            variable,
            start,
            rounds,
            height,
        },
        Candidates::Combinations,
        &collector.solutions,
    ))
}

/// All integer solutions, if Runge's method applies and its values are within the effort.
fn by_runge(curve: PointedCurve, wanted: Wanted, advice: &mut Vec<Advice>) -> Option<Listing> {
    let functions = attempt(|| Variables::new(curve).runge_functions())?;
    let functions =
        functions.filter(|own| is_affordable(runge::value_count(own), wanted.effort, advice))?;
    let mut collector = Collector::new(curve, wanted).ok()?;
    attempt(|| {
        runge::candidates(curve.model(), &functions).map(|points| collector.offer_all(&points))
    })??;
    Some(proved(
        Step::Runge { functions },
        Candidates::ValuesOfFunctions,
        &collector.solutions,
    ))
}

/// The integer solutions, given the group with the `generators` that are shown, and what is known `so_far` from the rational
/// points.
pub(super) fn with_group(
    derivation: &mut Derivation,
    group: &mut MordellWeil,
    generators: &[CurvePoint<Fraction>],
    so_far: Listing,
    wanted: Wanted,
) -> Result<Listing, Failure> {
    let conclusion = |group: &MordellWeil, listing: &Listing| {
        conclude(&group.rank_evidence().and(&listing.evidence))
    };
    let (mut best, mut missing) = (so_far, None);
    if conclusion(group, &best).reason.is_none() {
        match by_logarithms(derivation.pointed(), group, generators, wanted) {
            Ok(listing) => best = listing,
            Err(part) => missing = Some(part),
        }
    }
    if conclusion(group, &best).needs_grh {
        group.certify_bound()?;
    }
    if conclusion(group, &best).is_complete {
        return Ok(best);
    }

    let is_long =
        |count| count > SHORT_RANGE && is_affordable(count, wanted.effort, &mut best.advice);
    let without_rank = by_bounded_variable(derivation, wanted, is_long);
    if let Some(listing) =
        without_rank.or_else(|| by_runge(derivation.pointed()?, wanted, &mut best.advice))
    {
        return Ok(listing);
    }
    let Some(part) = missing else {
        return Ok(best);
    };
    best.advice.insert(0, Advice::NoIntegerProof(part));
    if let Some(curve) = derivation.pointed().filter(|_| group.known_rank() > 0) {
        let mut collector = Collector::new(curve, wanted)?;
        best.points
            .iter()
            .for_each(|point| collector.solutions.offer_point(point.clone()));
        search::list(group, &mut collector, &mut best);
    }
    Ok(best)
}
