//! The proof that each listed solution solves the equations and meets the conditions.

use std::collections::BTreeSet;

use nagell_arithmetic::verdict::HowMany;
use nagell_poly::Fraction;

use super::super::{Flaw, Proved, Report};
use crate::derive::Derivation;
use crate::geometry::conditions::Filter;
use crate::geometry::{Point, Problem};
use crate::saved::SavedSolutions;

/// Proves each solution, and returns those that solve the equations, in their standard coordinates.
pub(super) fn verify(
    report: &mut Report,
    derivation: &Derivation,
    stated: &SavedSolutions,
) -> Vec<Point> {
    let curve = derivation.curve();
    let denominators: Vec<_> = derivation
        .problem
        .denominators
        .iter()
        .map(|poly| curve.as_form(poly))
        .collect();
    // The denominators and `positive` are tested apart from the other conditions, so that a flaw can name its cause.
    let problem = Problem {
        denominators: Vec::new(),
        ..derivation.problem.clone()
    };
    let Ok(filter) = Filter::new(&problem, curve, false) else {
        report.refute("asked", Flaw::MeaninglessConditions);
        return Vec::new();
    };
    let mut listed = BTreeSet::new();
    report.prove("solutions", Proved::EachSolution, |report| {
        for (index, solution) in stated.solutions.iter().enumerate() {
            let field = format!("solutions[{index}]");
            let Some(written) = curve
                .locate(solution)
                .ok()
                .filter(|_| solution.len() == curve.variables())
            else {
                report.refute(field, Flaw::NoSolution);
                continue;
            };
            let signs = filter.signs_at(&written);
            // A projective solution must meet the conditions with the very sign with which it is written.
            let meets_conditions = if curve.is_affine {
                filter.passes(&signs)
            } else {
                filter.passes_as_written(&signs)
            };
            let point = curve.standard(&written);
            let is_integral = solution.iter().all(|c| c.as_poly().is_some());
            let is_positive = |c: &Fraction| !c.is_zero() && !c.numerator().is_negative();
            report.require(meets_conditions, &field, Flaw::BreaksConditions);
            report.require(
                denominators.iter().all(|form| !form.at(&point).is_zero()),
                &field,
                Flaw::DenominatorVanishes,
            );
            report.require(
                is_integral || !stated.wanted.integers,
                &field,
                Flaw::NotIntegral,
            );
            report.require(
                solution.iter().all(is_positive) || !stated.wanted.positive,
                &field,
                Flaw::NotPositive,
            );
            report.require(listed.insert(point), &field, Flaw::ListedTwice);
        }
    });
    let is_finite = matches!(stated.verdict, HowMany::None | HowMany::Finite);
    report.require(
        stated.verdict != HowMany::None || stated.solutions.is_empty(),
        "verdict",
        Flaw::SolutionIsListed,
    );
    report.require(
        is_finite || !stated.is_complete,
        "complete",
        Flaw::CompleteButNotFinite,
    );
    listed.into_iter().collect()
}
