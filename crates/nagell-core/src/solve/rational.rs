//! Solving over ℚ: first the group of the model, and then the solutions that it gives.

use nagell_arithmetic::evidence::{Evidence, Step};
use nagell_arithmetic::rational::{GroupSearch, Saturating};
use nagell_arithmetic::summary::GroupSummary;
use nagell_arithmetic::task::{Progress, Task};
use nagell_arithmetic::verdict::{Reason, conclude};
use nagell_elliptic::Torsion;
use nagell_elliptic::group::{CurvePoint, curve_point};
use nagell_poly::Fraction;

use super::shortest::shortest_generators;
use super::without_point::{examine, try_each_class};
use super::{Collector, Extent, Listing, Wanted, integers, with_point};
use crate::derive::{Derivation, Failure};

/// A search to this height costs next to nothing, and its points test the bound that gp gives.
pub(crate) const QUICK_HEIGHT: u64 = 30;

pub(super) fn solve(
    derivation: &mut Derivation,
    known: &[CurvePoint<Fraction>],
    wanted: Wanted,
    progress: Progress,
) -> Result<(GroupSummary, Listing), Failure> {
    if wanted.extent <= Extent::Conductor {
        return without_descent(derivation, wanted, progress);
    }
    let asks_for_integers = wanted.asks_for_integer_points(derivation);
    let elementary = asks_for_integers
        .then(|| integers::without_group(derivation, wanted))
        .flatten();
    let model = derivation.model.equation.clone();
    let mut search = GroupSearch::start(&model, wanted.effort);
    search.join_known(known)?;
    let mut searched = derivation.searched_points(false, QUICK_HEIGHT.min(wanted.height));
    search.join(&searched)?;
    search.descend(progress)?;
    if !search.has_full_rank() && derivation.isomorphism().is_some() {
        progress(Task::PointSearch);
        searched = derivation.searched_points(true, wanted.height);
        search.join(&searched)?;
    }
    // With a point and no condition, the rank alone gives the verdict.
    let needs_only_rank = match derivation.pointed() {
        Some(curve) if wanted.extent == Extent::Verdict && !asks_for_integers => {
            Collector::new(curve, wanted)?.keeps_almost_all()
        }
        _ => false,
    };
    let need = if needs_only_rank {
        Saturating::ForRank
    } else if asks_for_integers && elementary.is_none() {
        Saturating::ForVerdict
    } else {
        Saturating::ForGenerators
    };
    let mut group = search.finish(need, progress)?;

    let mut listing = Listing::default();
    if derivation.isomorphism().is_none() {
        progress(Task::Covering);
        listing = examine(derivation, wanted, |unpointed| {
            try_each_class(unpointed, &group.basis, wanted.effort)
        })?;
    }
    if let Some(curve) = derivation.pointed() {
        progress(Task::Solutions);
        listing = with_point::list(curve, &group, &[known, &searched].concat(), wanted)?;
    }
    // The certificate of a bound on the integer solutions speaks of the generators that are shown.
    let generators = if wanted.extent == Extent::Everything || asks_for_integers {
        shortest_generators(derivation, group.basis.lattice(), group.basis.torsion())
    } else {
        Vec::new()
    };
    if asks_for_integers {
        progress(Task::IntegerSolutions);
        let points: Vec<_> = generators.iter().map(curve_point).collect();
        listing = match elementary {
            Some(complete) => complete,
            None => integers::with_group(derivation, &mut group, &points, listing, wanted)?,
        };
        listing.evidence.steps.push(Step::Siegel);
    }

    // Proving the class group may take seconds, so it waits until the answer is known to depend on it.
    let reason = conclude(&group.rank_evidence().and(&listing.evidence)).reason;
    if wanted.proves_rank || reason.is_some_and(Reason::uses_upper_bound) {
        progress(Task::Certifying);
        group.certify_bound()?;
        group.advise_on_hypothesis();
    }
    let summary = GroupSummary {
        generators,
        ..group.summary()
    };
    Ok((summary, listing.after(group.evidence(), group.advice())))
}

/// The torsion, and the conductor if it is wanted.
fn without_descent(
    derivation: &Derivation,
    wanted: Wanted,
    progress: Progress,
) -> Result<(GroupSummary, Listing), Failure> {
    let (model, mut summary) = (&derivation.model.equation, GroupSummary::default());
    let orders = if wanted.extent == Extent::Conductor {
        let mut search = GroupSearch::start(model, wanted.effort);
        summary.conductor = search.find_conductor(progress)?;
        search.torsion().orders()
    } else {
        Torsion::over_rationals(model).orders()
    };
    let listing = Listing {
        evidence: Evidence::of([Step::DivisionPolynomials { orders }]),
        ..Listing::default()
    };
    Ok((summary, listing))
}
