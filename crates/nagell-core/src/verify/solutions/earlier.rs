//! The proof of a result without evidence, as releases up to 0.3 saved it. Its problem is solved again.
//!
//! A key that comes out the same is proved, and a key that the new evidence contradicts is false. Any other key is left
//! unchecked, since the saved result may have been found with a greater effort, or with a smaller one. But a
//! key may say less than is found again because its release lacked a method, and then it is proved too.

use nagell_arithmetic::evidence::{Evidence, HypothesisName, Step};
use nagell_arithmetic::recheck::has_gp;
use nagell_arithmetic::verdict::{Conclusion, HowMany};
use nagell_poly::{BigInt, Budget, shares};

use super::super::points::are_same_points;
use super::super::{Certainty, Flaw, Proved, Report, Unchecked};
use super::Established;
use super::group::verify_conductor;
use crate::geometry::Point;
use crate::solve::{Wanted, solve};

/// How a saved key compares with what solving again has found.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Same,
    /// The key comes out the same, but only under the generalised Riemann hypothesis.
    SameUnderGrh,
    Contradicted,
    Open,
}

pub(super) fn verify(report: &mut Report, result: &Established) {
    let stated = result.stated;
    verify_conductor(
        report,
        &result.derivation.model.equation,
        result.field,
        stated,
        None,
    );
    let has_generator = !stated.generators.is_empty();
    report.require(
        has_generator || stated.verdict != HowMany::Infinite,
        "verdict",
        Flaw::NoGenerator,
    );

    // The verdict depends on no long list, except that over a finite field a whole list makes it complete.
    let wanted = Wanted {
        count: stated.solutions.len().max(1),
        digits: 1,
        ..stated.wanted
    };
    let solve_again = || solve(result.derivation.clone(), wanted, &|_| ());
    let (evidence, points) = match Budget::current()
        .share(shares::SOLVING_AGAIN)
        .run(solve_again)
    {
        Ok(Ok((_, own))) => (own.evidence, own.points),
        Ok(Err(_)) | Err(_) => (Evidence::default(), Vec::new()),
    };
    let conclusion = nagell_arithmetic::verdict::conclude(&evidence);
    let may_say_less = evidence.steps.iter().any(is_later_method);
    let mut outcomes = vec![
        (
            "verdict",
            verdict(result, conclusion, &points, may_say_less),
        ),
        (
            "complete",
            complete(result, conclusion, &points, may_say_less),
        ),
    ];
    outcomes.extend(
        stated
            .rank
            .map(|bounds| ("rank", rank(result, &evidence, bounds, may_say_less))),
    );
    let known_torsion = result
        .group
        .torsion
        .as_ref()
        .map(|own| own.orders().into_iter().map(BigInt::from).collect());
    outcomes.extend(value(
        "torsion",
        stated.torsion.clone(),
        known_torsion.or(evidence.torsion()),
    ));
    outcomes.extend(value("order", stated.order.as_ref(), evidence.order()));
    outcomes.extend(value(
        "solution_count",
        stated.solution_count.as_ref(),
        evidence.solution_count(),
    ));
    // Only a result whose evidence was taken out has these two keys.
    let same_or_open = |is_same: bool| {
        if is_same {
            Outcome::Same
        } else {
            Outcome::Open
        }
    };
    outcomes.extend(
        stated
            .is_saturated
            .map(|own| ("saturated", same_or_open(own == conclusion.is_saturated))),
    );
    let hypotheses = HypothesisName::all(&evidence.hypotheses());
    outcomes.extend(
        stated
            .hypotheses
            .as_ref()
            .map(|own| ("hypotheses", same_or_open(*own == hypotheses))),
    );

    let is_any_open = outcomes
        .iter()
        .any(|(_, outcome)| *outcome == Outcome::Open);
    let why_open = if is_any_open && !has_gp() {
        Unchecked::NotDecidedAgain
    } else {
        Unchecked::NotFoundAgain
    };
    for (key, outcome) in outcomes {
        match outcome {
            Outcome::Same => report.record(key, Proved::FoundAgain, Certainty::Exact),
            Outcome::SameUnderGrh => report.skip(key, Unchecked::Certificate),
            Outcome::Contradicted => report.refute(key, Flaw::Contradicted),
            Outcome::Open => report.skip(key, why_open),
        }
    }
}

/// Whether a step can give a stronger verdict, list or rank than the releases without evidence could.
fn is_later_method(step: &Step) -> bool {
    matches!(
        step,
        Step::Congruence { .. }
            | Step::BoundedCurve { .. }
            | Step::EllipticLogarithms { .. }
            | Step::Runge { .. }
            | Step::IsogenousDescent { .. }
            | Step::AnalyticRank { .. }
            | Step::QuadraticTwist { .. }
    )
}

fn verdict(result: &Established, own: Conclusion, points: &[Point], may_say_less: bool) -> Outcome {
    match (result.stated.verdict, own.verdict) {
        (HowMany::None, _) if !points.is_empty() => Outcome::Contradicted,
        (HowMany::None | HowMany::Finite, HowMany::Infinite) => Outcome::Contradicted,
        (HowMany::Infinite, HowMany::None | HowMany::Finite) if !own.verdict_needs_grh => {
            Outcome::Contradicted
        }
        (HowMany::Unknown, _) if may_say_less => Outcome::Same,
        // Only Siegel's theorem gave this verdict without a solution.
        (HowMany::Finite, HowMany::None) if may_say_less && result.stated.wanted.integers => {
            Outcome::Same
        }
        (stated, found) if stated != found => Outcome::Open,
        _ if own.verdict_needs_grh => Outcome::SameUnderGrh,
        _ => Outcome::Same,
    }
}

fn complete(
    result: &Established,
    own: Conclusion,
    points: &[Point],
    may_say_less: bool,
) -> Outcome {
    let Established {
        derivation,
        listed,
        stated,
        ..
    } = result;
    let is_missing = |point: &Point| !listed.contains(&derivation.curve().standard(point));
    match (stated.is_complete, own.is_complete) {
        (true, _) if own.verdict == HowMany::Infinite || points.iter().any(is_missing) => {
            Outcome::Contradicted
        }
        (true, true) if are_same_points(derivation, listed, points) => Outcome::Same,
        (false, false) => Outcome::Same,
        (false, true) if may_say_less => Outcome::Same,
        _ => Outcome::Open,
    }
}

fn rank(
    result: &Established,
    evidence: &Evidence,
    (lower, upper): (usize, Option<usize>),
    may_say_less: bool,
) -> Outcome {
    let generators = result.group.generators.len();
    let known = generators.max(evidence.lower_bound());
    let is_weaker = upper.is_none_or(|upper| evidence.upper_rank().is_some_and(|own| own < upper));
    let is_upper_found = upper == evidence.upper_rank() || (may_say_less && is_weaker);
    if lower > generators || upper.is_some_and(|upper| upper < known) {
        Outcome::Contradicted
    } else if lower < generators || !is_upper_found {
        Outcome::Open
    } else if upper.is_some() && evidence.bound_needs_grh() {
        Outcome::SameUnderGrh
    } else {
        Outcome::Same
    }
}

/// Compares a key that has one true value with what has been found, if the key is there.
fn value<T: PartialEq>(key: &str, stated: Option<T>, own: Option<T>) -> Option<(&str, Outcome)> {
    let outcome = match (stated?, own) {
        (stated, Some(own)) if stated == own => Outcome::Same,
        (_, Some(_)) => Outcome::Contradicted,
        (_, None) => Outcome::Open,
    };
    Some((key, outcome))
}
