//! The proof of what `compare` wrote.
//!
//! The relation is found again. A saved step is confirmed if it is among the steps that come up then, or if it is a
//! witness that can be tested directly. The saved maps are proved as identities.

use nagell_arithmetic::evidence::{Claim, ComparisonStep, HypothesisName, Stated};
use nagell_arithmetic::recheck::{Check, has_gp};
use nagell_arithmetic::verdict::{self, RelationKind};
use nagell_elliptic::isogeny::{LARGEST_DEGREE, PRIMES, Witness};
use nagell_poly::Poly;

use super::derivation::{derive_again, verify_curve};
use super::formulas::carries;
use super::{Certainty, Flaw, Proved, Report, Unchecked};
use crate::compare::{Relation, relation, same_j_when};
use crate::derive::Derivation;
use crate::saved::{Saved, SavedComparison, SavedIsogeny};
use crate::transport::Side;

/// Two curves, compared again.
struct Recompared {
    curves: [Derivation; 2],
    relation: Relation,
    evidence: Vec<ComparisonStep<Poly>>,
}

pub(super) fn verify(report: &mut Report, stated: &SavedComparison) {
    let first = proved_curve(report, "first", &stated.curves[0]);
    let second = proved_curve(report, "second", &stated.curves[1]);
    let Some(curves) = first.zip(second).map(<[Derivation; 2]>::from) else {
        return;
    };
    stated
        .unread_keys
        .iter()
        .for_each(|key| report.skip(key, Unchecked::NotRead));
    let Ok(relation) = relation(&curves, &mut Vec::new(), &|_| ()) else {
        for key in [
            "relation",
            "degree",
            "by",
            "forward",
            "inverse",
            "isogeny",
            "same_j_when",
            "evidence",
            "hypotheses",
        ] {
            report.skip(key, Unchecked::NotFoundAgain);
        }
        return;
    };
    let own = Recompared {
        evidence: relation.evidence(&curves),
        relation,
        curves,
    };
    let is_shown_by_steps = stated
        .evidence
        .as_ref()
        .is_some_and(|steps| own.check_evidence(report, stated, steps));
    own.check_relation(report, stated, is_shown_by_steps);
    if let Some(hypotheses) = &stated.hypotheses {
        let agrees = *hypotheses == HypothesisName::all(&ComparisonStep::hypotheses(&own.evidence));
        report.decide(
            agrees,
            "hypotheses",
            Proved::FoundAgain,
            Flaw::NotWhatCurvesGive,
        );
    }
    if let Some(by) = &stated.by {
        let agrees = matches!(&own.relation, Relation::Twist(twist, _) if twist.by == *by);
        report.decide(agrees, "by", Proved::FoundAgain, Flaw::NotWhatCurvesGive);
    }
    if let Some(factors) = &stated.same_j_when {
        own.check_same_j(report, factors);
    }
    own.check_maps(report, stated);
    if let Some(isogeny) = &stated.isogeny {
        own.check_isogeny_of_twists(report, isogeny);
    }
}

/// Proves the input and the model under a key, and derives them again.
fn proved_curve(report: &mut Report, key: &str, saved: &Saved) -> Option<Derivation> {
    let mut own = Report::default();
    let derivation = verify_curve(&mut own, saved)
        .then(|| derive_again(&mut own, &saved.problem, saved))
        .flatten();
    report.absorb(key, own);
    derivation
}

/// Whether the search for isogenies up to a bound tries this degree.
fn is_searched(degree: u64, bound: u64) -> bool {
    // An isogeny that nagell finds has a degree that is a product of the small primes, or else a larger prime.
    degree <= bound && PRIMES.iter().any(|&prime| degree.is_multiple_of(prime))
}

impl Recompared {
    /// Checks each saved step, and that the saved relation follows from the steps. Says whether all of that is confirmed.
    fn check_evidence(
        &self,
        report: &mut Report,
        stated: &SavedComparison,
        saved: &[Stated<ComparisonStep<Poly>>],
    ) -> bool {
        let checks = report.check_steps(saved, ComparisonStep::claim, |step| self.check_step(step));
        let steps: Vec<_> = saved.iter().map(|own| own.step.clone()).collect();
        let follows = report.require(
            verdict::relation(&steps) == stated.relation,
            "relation",
            Flaw::NotFromEvidence,
        );
        follows && checks.iter().all(|check| *check == Check::Confirmed)
    }

    fn check_step(&self, step: &ComparisonStep<Poly>) -> Check {
        use ComparisonStep::*;
        if self.evidence.contains(step) {
            return Check::Confirmed;
        }
        let models = self.curves.each_ref().map(|curve| &curve.model.equation);
        let shows = |claim: Claim| self.evidence.iter().any(|own| own.claim() == claim);
        // Without gp, or past the limit on work, the question of an isogeny may have been left open this time.
        let is_left_open = match &self.relation {
            Relation::Unknown(_) => true,
            Relation::Twist(_, None) => !has_gp(),
            _ => false,
        };
        match step.clone() {
            ReductionCounts { p, at, counts } => {
                Check::of(Witness::Counts { p, at, counts }.separates(models))
            }
            TorsionPrime { prime } => Check::of(Witness::Divisor(prime).separates(models)),
            PoleOfJ { place } => Check::of(Witness::Pole(place).separates(models)),
            // The two results themselves are not in the file.
            SameFormulas if self.evidence.contains(&SameEquations) => Check::Unsupported,
            IsogenySearch { degree } if degree > LARGEST_DEGREE => Check::Refuted,
            IsogenySearch { .. } if shows(Claim::NotIsogenous) => Check::Confirmed,
            IsogenySearch { degree } => match &self.relation {
                Relation::Unknown(reached) if degree <= *reached => Check::Confirmed,
                Relation::Isogenous(found)
                    if found.degree().is_some_and(|own| is_searched(own, degree)) =>
                {
                    Check::Refuted
                }
                Relation::Isogenous(_) | Relation::Unknown(_) => Check::OutOfReach,
                _ => Check::Refuted,
            },
            Velu { .. } | Tate { .. } | PointCount { .. } if is_left_open && has_gp() => {
                Check::OutOfReach
            }
            Velu { .. } | Tate { .. } | PointCount { .. } if is_left_open => Check::NeedsGp,
            _ => Check::Refuted,
        }
    }

    fn check_relation(
        &self,
        report: &mut Report,
        stated: &SavedComparison,
        is_shown_by_steps: bool,
    ) {
        use RelationKind::*;
        let own = verdict::relation(&self.evidence);
        let is_same_degree = stated.degree == self.relation.degree();
        match (stated.relation, own) {
            (Equal, Isomorphic) if is_same_degree => {
                report.skip("relation", Unchecked::EqualResults)
            }
            (Unknown, Different | Isogenous) if stated.degree.is_none() => {
                report.skip("relation", Unchecked::NowDecided)
            }
            (Different, Unknown) if is_shown_by_steps && is_same_degree => {
                report.record("relation", Proved::FromEvidence, Certainty::Exact)
            }
            (Different | Isogenous, Unknown) => {
                report.skip("relation", Unchecked::NotDecidedAgain);
                stated
                    .degree
                    .iter()
                    .for_each(|_| report.skip("degree", Unchecked::NotDecidedAgain));
            }
            _ => {
                _ = report.decide(
                    stated.relation == own && is_same_degree,
                    "relation",
                    Proved::RelationAndDegree,
                    Flaw::OtherRelation,
                )
            }
        }
    }

    fn check_same_j(&self, report: &mut Report, stated: &[Poly]) {
        let [first, second] = self.curves.each_ref().map(|curve| curve.model.equation.j());
        let own = if first == second {
            Vec::new()
        } else {
            same_j_when(&self.curves)
        };
        let is_stated =
            |factor: &Poly| stated.iter().any(|other| other.normal() == factor.normal());
        let agrees = own.len() == stated.len() && own.iter().all(is_stated);
        report.decide(
            agrees,
            "same_j_when",
            Proved::FactorsOfDifferenceOfJ,
            Flaw::SameJElsewhere,
        );
    }

    fn first_side(&self) -> Option<Side> {
        Side::of(&self.curves[0], self.curves[0].curve().ring())
    }

    fn check_maps(&self, report: &mut Report, stated: &SavedComparison) {
        let inverse = stated.inverse.as_deref();
        let Some(forward) = &stated.forward else {
            report.require(inverse.is_none(), "inverse", Flaw::InverseWithoutForward);
            return;
        };
        let are_maps = match self.first_side() {
            Some(side) => carries(
                report,
                "forward",
                &side,
                self.curves[1].curve(),
                forward,
                inverse,
            ),
            // A curve without a point has no map to its model. The only map that can be confirmed then is the identity
            // between equal equations.
            None => self.relation.maps() == [Some(&forward[..]), inverse],
        };
        report.decide(
            are_maps,
            "forward",
            Proved::MapsBetweenCurves,
            Flaw::NoMapsBetweenCurves,
        );
        if inverse.is_none() {
            report.skip("forward", Unchecked::DegreeOfFormulas);
        }
    }

    fn check_isogeny_of_twists(&self, report: &mut Report, stated: &SavedIsogeny) {
        let own = self.relation.isogeny_of_twists();
        if own.is_none() && !has_gp() {
            report.skip("isogeny.degree", Unchecked::NeedsGp);
        } else {
            let agrees = own.is_some_and(|own| own.degree() == stated.degree);
            report.decide(
                agrees,
                "isogeny.degree",
                Proved::FoundAgain,
                Flaw::OtherIsogeny,
            );
        }
        if let Some(forward) = &stated.forward {
            let key = "isogeny.forward";
            let is_map = self.first_side().is_some_and(|side| {
                carries(report, key, &side, self.curves[1].curve(), forward, None)
            });
            report.decide(is_map, key, Proved::MapOntoSecond, Flaw::NoMapOntoSecond);
            report.skip(key, Unchecked::DegreeOfFormulas);
        }
    }
}
