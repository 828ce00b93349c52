//! The parametric solutions of a family. They are the sections of its elliptic surface, carried back to the user's curve.

use nagell_arithmetic::advice::Advice;
use nagell_arithmetic::evidence::{Candidates, Step};
use nagell_arithmetic::family::{FamilyGroup, Generators, SectionsAtHand, run_stage};
use nagell_arithmetic::rational::{GroupSearch, Saturating};
use nagell_arithmetic::saturated::SaturatedBasis;
use nagell_arithmetic::summary::GroupSummary;
use nagell_arithmetic::task::{Progress, Task};
use nagell_elliptic::family::{Surface, fibres};
use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_poly::Fraction;
use nagell_poly::projective::linear::terms;

use super::shortest::shortest_generators;
use super::without_point::{Covered, examine, look_for_point, try_each_class};
use super::{Collector, Listing, Wanted};
use crate::derive::{Derivation, Failure, PointedCurve};
use crate::inapplicable::Inapplicable;

/// Once a section has more terms than this, for each unit of effort, no higher section is listed.
const LONGEST: usize = 150;
/// Once there are enough solutions, this many more sections are tried, since one may still give a shorter solution.
const SPARE_SECTIONS: usize = 16;
/// At most this many sections from the search are used.
const MOST_SEARCHED: usize = 24;
/// At most this many combinations of the generators are listed, and four more for each solution that was asked for.
const MOST_COMBINATIONS: usize = 50_000;

/// The surface over the parameter that was named, or else over the parameter that gives the simplest surface. There is
/// none if the model varies with no parameter, or if `fibres` would refuse the curve.
pub(super) fn surface(
    derivation: &Derivation,
    over: Option<usize>,
) -> Result<Option<Surface>, Inapplicable> {
    let (model, ring) = (&derivation.model.equation, derivation.curve().ring());
    if ring.parameters().is_empty() || ring.loose_parameters().len() < ring.parameters().len() {
        return Ok(None);
    }
    let discriminant = derivation.discriminant();
    let mut bases: Vec<usize> = ring
        .parameters()
        .filter(|&base| model.degree(base) > 0)
        .collect();
    if let Some(named) = over.filter(|named| !bases.is_empty() && !bases.contains(named)) {
        return Err(Inapplicable::ConstantOverBase(named));
    }
    bases.retain(|&base| over.is_none_or(|named| named == base));
    // The fewer the singular fibres, the lower the bound of Shioda and Tate.
    let singular_fibres = |base: usize| {
        discriminant
            .iter()
            .map(|(pi, _)| pi.degree(base))
            .sum::<u64>()
    };
    bases.sort_by_key(|&base| (model.degree(base), singular_fibres(base)));
    let surface_over = |base: usize| {
        Some(Surface::new(
            model,
            base,
            fibres(model, &discriminant, Some(base))?,
        ))
    };
    Ok(bases
        .into_iter()
        .filter_map(surface_over)
        .find(|surface| surface.chi() > 0))
}

/// Solves a family whose model is this surface.
pub(super) fn solve(
    derivation: &mut Derivation,
    surface: &Surface,
    known: &[CurvePoint<Fraction>],
    wanted: Wanted,
    progress: Progress,
) -> Result<(GroupSummary, Listing), Failure> {
    let searched = searched_sections(derivation, surface, wanted.height, progress);
    let at_hand = SectionsAtHand {
        known,
        searched: &searched,
    };
    let group = FamilyGroup::new(surface.clone(), at_hand, wanted.effort, progress)?;
    solve_with(
        derivation,
        group,
        &[known, &searched].concat(),
        wanted,
        progress,
    )
}

/// The sections that a search on the user's curve gives, unless the surface is known to have none of infinite order.
fn searched_sections(
    derivation: &Derivation,
    surface: &Surface,
    height: u64,
    progress: Progress,
) -> Vec<CurvePoint<Fraction>> {
    if surface.rank_bound() == Some(0) {
        return Vec::new();
    }
    progress(Task::Sections);
    let mut searched = derivation.searched_points(true, height);
    searched.truncate(MOST_SEARCHED);
    searched
}

/// The independent sections that `solve` finds with the least effort. There are none if the model does not vary.
pub(crate) fn sections(derivation: &Derivation, progress: Progress) -> Vec<CurvePoint<Fraction>> {
    let (Ok(Some(surface)), wanted) = (surface(derivation, None), Wanted::default()) else {
        return Vec::new();
    };
    let searched = searched_sections(derivation, &surface, wanted.height, progress);
    let at_hand = SectionsAtHand {
        known: &[],
        searched: &searched,
    };
    let (group, _) = FamilyGroup::unbounded(surface, at_hand, wanted.effort, progress);
    group.generators.points().to_vec()
}

/// Solves a family whose model holds no parameter, so that its sections are its points over ℚ.
pub(super) fn solve_constant(
    derivation: &mut Derivation,
    known: &[CurvePoint<Fraction>],
    wanted: Wanted,
    progress: Progress,
) -> Result<(GroupSummary, Listing), Failure> {
    let mut search = GroupSearch::start(&derivation.model.equation, wanted.effort);
    let searched = derivation.searched_points(true, wanted.height);
    search.join_known(known)?;
    search.join(&searched)?;
    search.descend(progress)?;
    let group = FamilyGroup::constant(&search.finish(Saturating::ForGenerators, progress)?);
    solve_with(
        derivation,
        group,
        &[known, &searched].concat(),
        wanted,
        progress,
    )
}

/// Finds the solutions, once the group is known.
fn solve_with(
    derivation: &mut Derivation,
    mut group: FamilyGroup,
    searched: &[CurvePoint<Fraction>],
    wanted: Wanted,
    progress: Progress,
) -> Result<(GroupSummary, Listing), Failure> {
    let mut listing = Listing::default();
    if derivation.isomorphism().is_none() {
        progress(Task::Covering);
        listing = examine(derivation, wanted, |unpointed| {
            use_covering(unpointed, &group, wanted.effort)
        })?;
    }
    if let Some(curve) = derivation.pointed() {
        progress(Task::Solutions);
        listing = list(curve, &group, searched, wanted)?;
    }
    if let Generators::WithHeights(lattice) = &group.generators {
        group.summary.generators = shortest_generators(derivation, lattice, &group.torsion);
    }
    Ok((group.summary, listing.after(group.evidence, group.advice)))
}

/// Looks for a point by the covering of the Jacobian. Sections are not saturated, so only a family of rank 0 can be shown
/// to have no point.
fn use_covering(derivation: &Derivation, group: &FamilyGroup, effort: u32) -> Covered {
    // The covering is given by the classical covariants, which need 2 and 3 to be invertible.
    if !derivation.curve().ring().is_tame() {
        return Covered::Undecided;
    }
    let covered = run_stage(1, || {
        if group.evidence.upper_rank() == Some(0) {
            try_each_class(
                derivation,
                &SaturatedBasis::empty(&derivation.model.equation, &group.torsion),
                effort,
            )
        } else {
            look_for_point(
                derivation,
                group.generators.points(),
                &group.torsion,
                effort,
            )
        }
    });
    covered.unwrap_or(Covered::Undecided)
}

/// Lists the shortest solutions of a family with a point.
fn list(
    curve: PointedCurve,
    group: &FamilyGroup,
    searched: &[CurvePoint<Fraction>],
    wanted: Wanted,
) -> Result<Listing, Inapplicable> {
    let (mut collector, mut listing) = (
        Collector::keeping_almost_all(curve, wanted)?,
        Listing::default(),
    );
    collector.offer_all(&group.torsion.points);
    collector.offer_all(searched);
    if group.evidence.upper_rank() == Some(0) {
        listing.exhaust(Candidates::Torsion, &collector.solutions);
    } else if group.generators.points().is_empty() {
        listing.points = collector.solutions.all();
    } else {
        run_stage(wanted.effort, || offer_lowest(&mut collector, group));
        listing.points = collector.solutions.smallest();
        listing.evidence.steps.push(Step::BirationalMap);
        if !collector.solutions.has_enough() {
            listing.advice.push(Advice::LongSections);
        }
    }
    Ok(listing)
}

/// Offers the sections by their height, until there are enough solutions or the sections grow long.
fn offer_lowest(collector: &mut Collector, group: &FamilyGroup) {
    let (model, wanted) = (collector.curve.model(), collector.solutions.wanted);
    let law = model.group();
    let (mut spare, mut longest, mut reached) = (SPARE_SECTIONS, 0, 0.0);
    for combination in group
        .generators
        .combinations(MOST_COMBINATIONS + 4 * wanted.count)
    {
        let is_higher = combination.height > reached * 1.001;
        let is_long = longest > LONGEST * wanted.effort as usize;
        let is_needless = collector.solutions.has_enough() && combination.height > 2.0 * reached;
        if spare == 0 || (is_higher && (is_long || is_needless)) {
            return;
        }
        reached = combination.height;
        let sum = law.combination(group.generators.points(), &combination.multipliers);
        longest = longest.max(terms(&homogeneous(model.ring(), &sum)));
        for shift in &group.torsion.points {
            collector.offer(&law.add(&sum, shift));
            if collector.solutions.has_enough() {
                spare = spare.saturating_sub(1);
            }
        }
    }
}
