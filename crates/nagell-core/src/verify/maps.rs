//! The proofs of what `derive --to` and `compare` wrote.

use nagell_arithmetic::recheck::has_gp;
use nagell_arithmetic::verdict::relation as relation_of;
use nagell_poly::{Budget, Exact, Fraction, shares};

use super::{Finding, Report, verify_curve};
use crate::compare::{Isogenous, Relation, relation, same_j_when};
use crate::derive::{Derivation, Options};
use crate::geometry::Curve;
use crate::saved::{Saved, SavedComparison, SavedTarget};
use crate::transport::{Side, plane_curve};

/// Proves the `target` of a derivation whose own maps hold.
pub(super) fn verify_target(report: &mut Report, saved: &Saved, target: &SavedTarget) {
    let equation = target.name.equation(&target.coefficients);
    let agrees = !equation.is_zero()
        && !target.equation.is_zero()
        && equation.normal_in(&[0, 1]) == target.equation.normal_in(&[0, 1]);
    report.decide(
        agrees,
        "target.equation",
        "the named form with target.coefficients",
        "it is not the named form with target.coefficients",
    );
    let side = Curve::new(&saved.problem)
        .ok()
        .zip(saved.inverse.first())
        .map(|(curve, inverse)| Side {
            curve,
            model: saved.model.clone(),
            forward: Vec::new(),
            inverse: inverse.clone(),
        });
    let (key, other) = ("target.forward, target.inverse", plane_curve(&equation));
    let holds = side.is_some_and(|side| {
        carries(
            report,
            key,
            &side,
            &other,
            &target.forward,
            Some(&target.inverse),
        )
    });
    report.decide(
        holds,
        key,
        "the input goes onto that form, and comes back",
        "they are no maps onto that form and back",
    );
}

impl SavedComparison {
    pub(super) fn verify(&self, report: &mut Report, progress: &dyn Fn(&str)) {
        progress("relation");
        let [first, second] = [("first", &self.curves[0]), ("second", &self.curves[1])]
            .map(|(key, saved)| derived(report, key, saved));
        let Some(curves) = first.zip(second).map(<[Derivation; 2]>::from) else {
            return;
        };
        self.other_keys
            .iter()
            .for_each(|key| report.skip(key, "it is not read"));
        let Ok(own) = relation(&curves, &mut Vec::new(), &|_| ()) else {
            return report.skip("relation", "it could not be found again");
        };
        match (self.relation.as_str(), &own) {
            ("equal", Relation::Isomorphic(_)) => report.skip(
                "relation",
                "that the two results, which are not here, differ in spelling at most",
            ),
            ("unknown", Relation::Different(_) | Relation::Isogenous(_)) => {
                report.skip("relation", "it claims nothing, and can now be decided")
            }
            ("different" | "isogenous", Relation::Unknown(_)) => {
                report.skip("relation", "it was not decided again, which may need gp")
            }
            (given, _) => {
                _ = report.decide(
                    given.replace('-', "")
                        == format!("{:?}", relation_of(&own.evidence(&curves))).to_lowercase()
                        && self.degree == own.degree(),
                    "relation",
                    "found again, with its degree",
                    "the curves have another relation or degree",
                )
            }
        }
        if let Some(by) = &self.by {
            report.decide(
                matches!(&own, Relation::Twist(twist, _) if twist.by == *by),
                "by",
                "found again",
                "it is not what the curves give",
            );
        }
        if let Some(given) = &self.same_j_when {
            let all = if curves[0].model.equation.j() == curves[1].model.equation.j() {
                Vec::new()
            } else {
                same_j_when(&curves)
            };
            let agrees = all.len() == given.len()
                && all
                    .iter()
                    .all(|own| given.iter().any(|other| other.normal() == own.normal()));
            report.decide(
                agrees,
                "same_j_when",
                "the factors of the difference of the j-invariants",
                "the j-invariants agree elsewhere",
            );
        }
        self.maps(report, &curves, &own);
        self.isogeny_of_twists(report, &curves, own.isogeny_of_twists());
    }

    fn isogeny_of_twists(
        &self,
        report: &mut Report,
        [first, second]: &[Derivation; 2],
        own: Option<&Isogenous>,
    ) {
        let Some((degree, forward)) = &self.isogeny else {
            return;
        };
        if own.is_none() && !has_gp() {
            report.skip("isogeny.degree", "it may need gp");
        } else {
            report.decide(
                own.is_some_and(|own| own.degree() == *degree),
                "isogeny.degree",
                "found again",
                "the twists have no isogeny, or their least has another degree",
            );
        }
        if let Some(forward) = forward {
            let key = "isogeny.forward";
            let side = Side::of(first, first.curve().ring());
            let holds =
                side.is_some_and(|side| carries(report, key, &side, second.curve(), forward, None));
            report.decide(
                holds,
                key,
                "it takes the first curve onto the second",
                "it is no map onto the second curve",
            );
            report.skip(key, "that the degree of these formulas is the stated one");
        }
    }

    fn maps(&self, report: &mut Report, [first, second]: &[Derivation; 2], own: &Relation) {
        let Some(forward) = &self.forward else {
            report.require(self.inverse.is_none(), "inverse", "there is no forward map");
            return;
        };
        let ring = first.curve().ring();
        let holds = match Side::of(first, ring) {
            Some(side) => carries(
                report,
                "forward",
                &side,
                second.curve(),
                forward,
                self.inverse.as_deref(),
            ),
            None => own.maps() == [Some(&forward[..]), self.inverse.as_deref()],
        };
        report.decide(
            holds,
            "forward",
            "it takes the first curve onto the second, and any inverse undoes it",
            "it is no map onto the second curve, or the inverse does not undo it",
        );
        if self.inverse.is_none() {
            report.skip(
                "forward",
                "that the degree of these formulas is the stated one",
            );
        }
    }
}

/// Proves the input and the model under a key, and derives them again.
fn derived(report: &mut Report, key: &str, saved: &Saved) -> Option<Derivation> {
    let mut own = Report::default();
    let holds = verify_curve(&mut own, saved);
    let under_key = |finding: Finding| Finding {
        field: format!("{key}.{}", finding.field),
        ..finding
    };
    report.proved.extend(own.proved.into_iter().map(under_key));
    report.wrong.extend(own.wrong.into_iter().map(under_key));
    report
        .unchecked
        .extend(own.unchecked.into_iter().map(under_key));
    let answer = holds.then(|| {
        Derivation::new(&saved.problem, Options::default(), &|_| ())
            .and_then(|own| own.with_model(saved.model.clone()))
    })?;
    report.require(answer.is_ok(), key, "it cannot be derived again");
    answer.ok()
}

/// Whether some formulas are maps there and back: exactly, or if that is too much work at random values, which is recorded.
fn carries(
    report: &mut Report,
    key: &str,
    side: &Side,
    other: &Curve,
    forward: &[Fraction],
    inverse: Option<&[Fraction]>,
) -> bool {
    let exactly = || side.carries(&Exact(other.ring()), other, forward, inverse);
    side.seems_to_carry(other, forward, inverse)
        && Budget::current()
            .share(shares::EXACT_MAPS)
            .run(exactly)
            .unwrap_or_else(|_| {
                report.skip(
                    key,
                    "the identities, beyond one random specialisation, since they are too large",
                );
                true
            })
}
