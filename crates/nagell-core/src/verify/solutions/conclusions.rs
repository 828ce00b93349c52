//! The proof of the verdict, and of the other keys that are a function of the evidence.
//!
//! The function is applied twice. With all saved steps it must give the saved key, or else the key is false. With only
//! the confirmed steps it must give that key again, or else the key is unchecked.

use nagell_arithmetic::evidence::{Evidence, HypothesisName, Integer, Stated, Step};
use nagell_arithmetic::recheck::Check;
use nagell_arithmetic::verdict::conclude;

use super::super::{Certainty, Flaw, Proved, Report, Unchecked};
use super::Established;
use super::group::verify_conductor;
use super::steps::Checker;

/// The saved evidence, and the part of it that has been confirmed.
struct Judge<'a> {
    report: &'a mut Report,
    saved: Evidence,
    confirmed: Evidence,
}

pub(super) fn verify(report: &mut Report, result: &Established, steps: &[Stated<Step>]) {
    let saved = Evidence::of(steps.iter().map(|own| own.step.clone()));
    let checker = Checker::new(result, &saved);
    let checks = report.check_steps(steps, Step::claim, |step| checker.check(step));
    let is_named = |prime: &_| {
        saved.steps.contains(&Step::BailliePsw {
            number: Integer(Clone::clone(prime)),
        })
    };
    report.require(
        checker.probable_primes.iter().all(is_named),
        "evidence",
        Flaw::UnnamedProbablePrime,
    );
    let (model, stated) = (&result.derivation.model.equation, result.stated);
    // `solve` names Siegel's theorem whenever it applies, so evidence without it belongs to another question.
    let is_for_integers = saved.steps.contains(&Step::Siegel);
    let asks_for_integers = stated.wanted.asks_for_integer_points(result.derivation);
    report.require(
        is_for_integers || !asks_for_integers,
        "asked.integers",
        Flaw::NotFromEvidence,
    );
    verify_conductor(
        report,
        model,
        result.field,
        stated,
        checker.bad_primes.as_deref(),
    );

    let confirmed = saved
        .steps
        .iter()
        .zip(&checks)
        .filter(|(_, check)| **check == Check::Confirmed);
    let confirmed = Evidence::of(confirmed.map(|(step, _)| step.clone()));
    let (rank_needs_grh, verdict_needs_grh) =
        (saved.bound_needs_grh(), conclude(&saved).verdict_needs_grh);
    let follows = |needs_grh: bool| {
        if needs_grh {
            Proved::FromEvidenceUnderGrh
        } else {
            Proved::FromEvidence
        }
    };
    let mut judge = Judge {
        report,
        saved,
        confirmed,
    };
    judge.key(
        "verdict",
        stated.verdict,
        follows(verdict_needs_grh),
        |own| conclude(own).verdict,
    );
    judge.key(
        "complete",
        stated.is_complete,
        Proved::FromEvidence,
        |own| conclude(own).is_complete,
    );
    if let Some(rank) = stated.rank {
        judge.key("rank", rank, follows(rank_needs_grh), |own| {
            (own.lower_bound(), own.upper_rank())
        });
        judge.report.require(
            judge.saved.generator_count() == stated.generators.len(),
            "rank",
            Flaw::RankAgainstGenerators,
        );
    }
    if let Some(is_saturated) = stated.is_saturated {
        judge.key("saturated", is_saturated, Proved::FromEvidence, |own| {
            conclude(own).is_saturated
        });
    }
    match &stated.hypotheses {
        Some(names) => judge.key("hypotheses", names.clone(), Proved::FromEvidence, |own| {
            HypothesisName::all(&own.hypotheses())
        }),
        // A verdict that needs a hypothesis must not stand without it.
        None => {
            _ = judge.report.require(
                judge.saved.hypotheses().is_empty(),
                "hypotheses",
                Flaw::NotFromEvidence,
            )
        }
    }
    judge.optional_key("torsion", &stated.torsion, Evidence::torsion);
    judge.optional_key("order", &stated.order, |own| own.order().cloned());
    judge.optional_key("solution_count", &stated.solution_count, |own| {
        own.solution_count().cloned()
    });
}

impl Judge<'_> {
    /// Judges a key that is this function of the evidence.
    fn key<T: PartialEq>(
        &mut self,
        key: &str,
        stated: T,
        statement: Proved,
        function: impl Fn(&Evidence) -> T,
    ) {
        if stated != function(&self.saved) {
            self.report.refute(key, Flaw::NotFromEvidence);
        } else if stated != function(&self.confirmed) {
            self.report.skip(key, Unchecked::RestsOnUncheckedStep);
        } else {
            self.report.record(key, statement, Certainty::Exact);
        }
    }

    /// Judges a key that is left out unless the evidence gives it.
    fn optional_key<T: PartialEq + Clone>(
        &mut self,
        key: &str,
        stated: &Option<T>,
        function: impl Fn(&Evidence) -> Option<T>,
    ) {
        if stated.is_some() || function(&self.saved).is_some() {
            self.key(key, stated.clone(), Proved::FromEvidence, function);
        }
    }
}
