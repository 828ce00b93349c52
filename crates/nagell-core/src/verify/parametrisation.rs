//! The proof of what `parametrise` wrote. A parametrisation is proved by two identities. Without one, the curve's conic
//! is found and decided again.

use nagell_arithmetic::evidence::{Candidates, Completion, Evidence, HypothesisName, Step};
use nagell_arithmetic::recheck::Check;
use nagell_arithmetic::verdict::conclude;
use nagell_poly::{BigInt, Effort, Fraction};
use num_integer::Integer;

use super::{Certainty, Flaw, Proved, Report, Unchecked};
use crate::genus_zero::{
    self, Obstruction, Patch, RationalCurve, is_excluded, missed, obstructed_member,
};
use crate::geometry::conditions::Filter;
use crate::geometry::{Curve, Point};
use crate::reduce::Projection;
use crate::saved::SavedParametrisation;

pub(super) fn verify(report: &mut Report, saved: &SavedParametrisation) {
    saved
        .unread_keys
        .iter()
        .for_each(|key| report.skip(key, Unchecked::NotRead));
    let Ok(curve) = Curve::new(&saved.problem) else {
        return report.refute("input.equations", Flaw::NotGenusZero);
    };
    if let Some(point) = &saved.problem.point {
        report.require(
            curve.locate(point).is_ok(),
            "input.point",
            Flaw::PointOffCurve,
        );
    }
    let (own, own_missed) = match &saved.formulas {
        Some((formulas, inverse)) => {
            match verify_formulas(report, saved, curve.clone(), formulas, inverse) {
                Some(missed) => (None, missed),
                None => return,
            }
        }
        None => match RationalCurve::new(&saved.problem, false) {
            Ok(own) => (Some(own.clone()), own.missed),
            Err(_) => return report.refute("input.equations", Flaw::NotGenusZero),
        },
    };
    if own
        .as_ref()
        .is_some_and(|own| own.parametrisation.is_some())
    {
        // A result that is undecided stays true, but its singular points can no longer be compared.
        report.skip("missed", Unchecked::NowDecided);
    } else {
        let standard =
            |point: &Vec<Fraction>| curve.locate(point).ok().map(|own| curve.standard(&own));
        let stated: Option<Vec<Point>> = saved.missed.iter().map(standard).collect();
        let are_same = stated.is_some_and(|stated| {
            stated.len() == own_missed.len()
                && own_missed.iter().all(|point| stated.contains(point))
        });
        report.decide(are_same, "missed", Proved::AllMissed, Flaw::OtherMissed);
    }
    verify_verdict(report, saved, own.as_ref());
}

/// Proves a parametrisation and its inverse, and returns the solutions that it misses.
fn verify_formulas(
    report: &mut Report,
    saved: &SavedParametrisation,
    curve: Curve,
    formulas: &[Fraction],
    inverse: &Fraction,
) -> Option<Vec<Point>> {
    let (problem, patch) = (&saved.problem, Patch::new(curve));
    let (Ok(projection), Ok(filter)) = (
        Projection::new(&patch.plain, &problem.denominators),
        Filter::new(problem, &patch.curve, false),
    ) else {
        report.refute("input.equations", Flaw::SeveralComponents);
        return None;
    };
    report.record("input.equations", Proved::OneComponent, Certainty::Exact);
    let line = patch.line(formulas, inverse);
    let solves = line.as_ref().is_none_or(|line| {
        line.satisfies(&patch.plain.equations) && !is_excluded(problem, &patch, line)
    });
    let is_undone = line
        .as_ref()
        .is_some_and(|line| line.is_undone_by_inverse());
    let has_length = formulas.len() == patch.curve.variables();
    let is_proved = report.require(
        has_length && solves,
        "parametrisation",
        Flaw::NoParametrisation,
    ) && report.decide(
        is_undone,
        "inverse",
        Proved::GivesParameterBack,
        Flaw::NoInverse,
    ) && report.decide(
        solves,
        "parametrisation",
        Proved::SatisfiesEquations,
        Flaw::NoParametrisation,
    );
    is_proved.then(|| missed(&patch, &projection, line.as_ref(), &filter))
}

/// The obstruction with which a saved result is compared. Under a lower limit of work, `parametrise` lists only the places
/// that quick factoring finds. So if the saved list is not the list that was found again, that shorter list is tried too.
fn own_obstruction(saved: &SavedParametrisation, own: &RationalCurve) -> Option<Obstruction> {
    let is_as_saved = |own: &Obstruction| saved.obstructions.as_ref() == Some(&own.places);
    let found = own.obstruction.clone()?;
    if is_as_saved(&found) {
        return Some(found);
    }
    let quick = genus_zero::obstruction(own.conic.as_ref()?, Effort::Quick);
    quick.filter(is_as_saved).or(Some(found))
}

/// Checks each step, and that the verdict follows. `own` is the result that was found again, unless the saved result
/// has a parametrisation, which has been proved.
fn verify_verdict(report: &mut Report, saved: &SavedParametrisation, own: Option<&RationalCurve>) {
    let ring = saved.problem.space.ring();
    let obstruction = own.and_then(|own| own_obstruction(saved, own));
    let obstruction = obstruction.as_ref();
    let is_undecided =
        own.is_some_and(|own| own.parametrisation.is_none() && own.obstruction.is_none());
    let unsettled = obstruction.and_then(|own| own.unsettled.as_ref());
    let is_unsettled = |prime: &BigInt| unsettled.is_some_and(|n| n.is_multiple_of(prime));
    let mut primes = Evidence::default();
    primes.rest_on_primes(
        obstruction
            .iter()
            .flat_map(|own| &own.primes)
            .chain(ring.modulus()),
    );
    let check = |step: &Step| match step {
        Step::Parametrisation => Check::of(own.is_none()),
        Step::FiniteField => Check::of(ring.is_finite_field()),
        Step::Exhaustion {
            among: Candidates::SingularPoints,
            count,
        } => Check::of(*count == saved.missed.len()),
        Step::ObstructedMember { values, place } if values.len() == ring.parameters().len() => {
            let member = own.and_then(|own| obstructed_member(own.conic.as_ref()?, values));
            Check::of(member.is_some_and(|own| own.places.contains(place)))
        }
        Step::LocalObstruction { .. } | Step::BailliePsw { .. } if is_undecided => {
            Check::OutOfReach
        }
        Step::LocalObstruction {
            place: Completion::PAdic(prime),
        } if is_unsettled(prime) => Check::OutOfReach,
        Step::BailliePsw { number } if is_unsettled(&number.0) => Check::OutOfReach,
        Step::LocalObstruction { place } => Check::of(
            obstruction.is_some_and(|own| own.member.is_empty() && own.places.contains(place)),
        ),
        Step::BailliePsw { .. } => Check::of(primes.steps.contains(step)),
        _ => Check::Refuted,
    };
    let checks = report.check_steps(&saved.steps, Step::claim, check);
    let evidence = Evidence::of(saved.steps.iter().map(|own| own.step.clone()));
    if checks.contains(&Check::OutOfReach) {
        report.skip("verdict", Unchecked::RestsOnUncheckedStep);
        return report.skip("obstructions", Unchecked::OutOfReach);
    }
    let follows = conclude(&evidence).verdict == saved.verdict
        && (own.is_some()
            || !ring.is_finite_field()
            || evidence.steps.contains(&Step::FiniteField));
    report.decide(
        follows,
        "verdict",
        Proved::FromEvidence,
        Flaw::NotFromEvidence,
    );
    let are_named = saved.hypotheses == HypothesisName::all(&primes.hypotheses());
    report.decide(
        are_named,
        "hypotheses",
        Proved::FromEvidence,
        Flaw::NotFromEvidence,
    );
    if let Some(stated) = &saved.obstructions {
        let are_same =
            obstruction.is_some_and(|own| own.member.is_empty() && own.places == *stated);
        report.decide(
            are_same,
            "obstructions",
            Proved::Obstructions,
            Flaw::OtherObstructions,
        );
        if unsettled.is_some() {
            report.skip("obstructions", Unchecked::UnfactoredPrimes);
        }
    }
}
