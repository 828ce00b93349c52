//! The proof of what `special` wrote.
//!
//! Each substitution and each member is proved by itself: the torsion of the saved model is computed there. That a list
//! is complete, or finite, is proved by following the chains of equations again.

use nagell_arithmetic::evidence::CurveStep;
use nagell_arithmetic::mazur::MazurGroup;
use nagell_arithmetic::recheck::Check;
use nagell_arithmetic::verdict::HowMany;
use nagell_elliptic::Torsion;
use nagell_elliptic::family::torsion_of_model;
use nagell_poly::{Budget, Fraction, Poly, shares};

use super::derivation::derive_again;
use super::points::images_on_model;
use super::{Certainty, Flaw, Proved, Report, Unchecked};
use crate::derive::Derivation;
use crate::geometry::Point;
use crate::saved::{Saved, SavedCase, SavedFiniteOrder, SavedLarger, SavedSpecial};
use crate::special::{self, Curves, Larger, Rest, Special};

pub(super) fn verify(report: &mut Report, saved: &Saved, stated: &SavedSpecial) {
    let Some(derivation) = derive_again(report, &saved.problem, saved) else {
        return;
    };
    let torsion = torsion_of_model(&saved.model);
    report.decide(
        torsion.orders() == stated.torsion,
        "torsion",
        Proved::WholeTorsion,
        Flaw::OtherTorsion,
    );
    let groups: Vec<MazurGroup> = MazurGroup::of(&torsion).larger().collect();
    let has_each_group = groups
        .iter()
        .map(|group| group.orders())
        .eq(stated.larger.iter().map(|own| own.group.clone()));
    if !report.require(has_each_group, "larger", Flaw::OtherGroups) {
        return;
    }
    let sections = verify_sections(report, &derivation, &torsion, &stated.finite_order);
    let mut curves = Curves::new();
    let own = Special::with_sections(&mut curves, &derivation, &torsion, sections, &|_| ());
    let mut of_groups = Report::default();
    for (index, (stated, found)) in stated.larger.iter().zip(&own.larger).enumerate() {
        let mut inner = Report::default();
        verify_cases(&mut inner, &derivation, &torsion, found.group, stated);
        verify_list(&mut inner, &derivation, &torsion, &own, found, stated);
        of_groups.absorb(&format!("larger[{index}]"), inner);
    }
    report.append(of_groups.folded());
    if stated.cm.is_some() || own.cm.is_some() {
        report.decide(
            are_same(&stated.cm, &own.cm),
            "cm",
            Proved::FoundAgain,
            Flaw::OtherMembers,
        );
    }
    if stated.cm_conditions.is_some() || own.cm_conditions.is_some() {
        let agree = are_same(
            &stated.cm_conditions.as_deref().map(normal),
            &own.cm_conditions,
        );
        report.decide(
            agree,
            "cm_conditions",
            Proved::FoundAgain,
            Flaw::OtherMembers,
        );
    }
    for (index, own) in stated.steps.iter().enumerate() {
        if curves
            .decided
            .iter()
            .all(|known| known.curve != own.step.0.normal())
        {
            report.skip(&format!("evidence[{index}].curve"), Unchecked::CurveNotMet);
        }
    }
    report.check_steps(
        &stated.steps,
        |(_, step)| step.claim(),
        |(curve, step)| check_step(&mut curves, curve, step),
    );
    report.decide(
        stated.hypotheses.is_empty(),
        "hypotheses",
        Proved::FromEvidence,
        Flaw::NotFromEvidence,
    );
}

/// Whether two lists are both missing, or have the same entries in any order.
fn are_same<T: PartialEq>(stated: &Option<Vec<T>>, own: &Option<Vec<T>>) -> bool {
    match (stated, own) {
        (Some(stated), Some(own)) => have_same_entries(stated, own),
        _ => stated.is_none() && own.is_none(),
    }
}

/// Whether a list has the same entries as a list without repeats.
fn have_same_entries<T: PartialEq>(stated: &[T], own: &[T]) -> bool {
    stated.len() == own.len() && own.iter().all(|entry| stated.contains(entry))
}

/// Some polynomials with a number each, in their normal forms.
fn normal<T: Copy>(conditions: &[(Poly, T)]) -> Vec<(Poly, T)> {
    conditions
        .iter()
        .map(|(poly, number)| (poly.normal(), *number))
        .collect()
}

/// Proves where each saved section has finite order, and returns what was found for those sections.
fn verify_sections(
    report: &mut Report,
    derivation: &Derivation,
    torsion: &Torsion,
    stated: &[SavedFiniteOrder],
) -> Vec<special::FiniteOrder> {
    let sections: Vec<_> = stated.iter().map(|own| own.section.clone()).collect();
    let points = images_on_model(report, "finite_order", derivation, &sections).unwrap_or_default();
    let mut found = Vec::new();
    for (index, (stated, point)) in stated.iter().zip(&points).enumerate() {
        let key = format!("finite_order[{index}]");
        if !report.require(
            !torsion.points.contains(point),
            format!("{key}.section"),
            Flaw::NotIndependent,
        ) {
            continue;
        }
        let Some(own) = special::finite_order(derivation, point, torsion) else {
            report.skip(&key, Unchecked::OutOfReach);
            continue;
        };
        let has_order = |(member, order): &(special::Member, u32)| {
            special::order_at(&derivation.model.equation, point, &member.at) == Some(*order)
        };
        let agrees = stated.members.iter().all(has_order)
            && have_same_entries(&stated.members, &own.members)
            && have_same_entries(&normal(&stated.conditions), &own.conditions);
        report.decide(agrees, &key, Proved::WhereOrderIsFinite, Flaw::OtherMembers);
        found.push(own);
    }
    report.skip("finite_order", Unchecked::FurtherSections);
    found
}

/// Proves that each substitution and each member has a group, and that it gains exactly the saved solutions.
fn verify_cases(
    report: &mut Report,
    derivation: &Derivation,
    torsion: &Torsion,
    group: MazurGroup,
    stated: &SavedLarger,
) {
    let substitutions = stated
        .substitutions
        .iter()
        .enumerate()
        .map(|(index, case)| (format!("substitutions[{index}]"), case, None));
    let members = stated
        .members
        .iter()
        .enumerate()
        .map(|(index, (member, orders, case))| {
            (format!("members[{index}]"), case, Some((member, orders)))
        });
    for (key, case, member) in substitutions.chain(members) {
        let work = || {
            let (model, _) = special::model_at(&derivation.model.equation, &case.values)?;
            let own = torsion_of_model(&model);
            Some((
                MazurGroup::of(&own),
                has_solutions(derivation, torsion, case, &own),
            ))
        };
        let Ok(found) = Budget::current()
            .share(shares::SAVED_SUBSTITUTION)
            .run(work)
        else {
            report.skip(&key, Unchecked::OutOfReach);
            continue;
        };
        let is_as_stated = |own: MazurGroup| match member {
            Some((member, orders)) => {
                own.orders() == *orders
                    && *member == special::Member::new(derivation, member.at.clone())
            }
            None => !case.values.iter().all(Fraction::is_constant),
        };
        let has_group = found.is_some_and(|(own, _)| own.contains(group) && is_as_stated(own));
        if report.require(has_group, &key, Flaw::LacksGroup) {
            report.decide(
                found.is_some_and(|(_, agree)| agree),
                &key,
                Proved::HasGroup,
                Flaw::OtherGains,
            );
        }
    }
}

/// Whether the saved solutions of a case, if there are any, are those that its own torsion gives.
fn has_solutions(
    derivation: &Derivation,
    torsion: &Torsion,
    case: &SavedCase,
    own: &Torsion,
) -> bool {
    let Some(stated) = &case.solutions else {
        return true;
    };
    let gained =
        special::gained_solutions(derivation, torsion, &case.values, |_| own.points.clone());
    let curve = special::curve_at(derivation.curve(), &case.values);
    let located = |point: &Vec<Fraction>| Some(curve.standard(&curve.locate(point).ok()?));
    stated
        .iter()
        .map(located)
        .collect::<Option<Vec<Point>>>()
        .is_some_and(|stated| have_same_entries(&stated, &gained))
}

/// Compares the verdict, the completeness and the conditions of one group with those that were found again.
fn verify_list(
    report: &mut Report,
    derivation: &Derivation,
    torsion: &Torsion,
    special: &Special,
    own: &Larger,
    stated: &SavedLarger,
) {
    let undecided = if special.missing_gp.is_some() {
        Unchecked::NeedsGp
    } else {
        Unchecked::NotDecidedAgain
    };
    // The report holds only this group's findings. If nothing in it is false or unchecked, each substitution is proved.
    let is_shown_infinite =
        !stated.substitutions.is_empty() && report.wrong.is_empty() && report.unchecked.is_empty();
    match (stated.verdict, own.verdict) {
        (HowMany::Infinite, _) if is_shown_infinite => {
            report.record("verdict", Proved::FromSubstitution, Certainty::Exact)
        }
        _ if is_shown_infinite => report.refute("verdict", Flaw::Contradicted),
        (HowMany::None, _) if !stated.members.is_empty() || !stated.is_complete => {
            report.refute("verdict", Flaw::Contradicted)
        }
        (HowMany::Unknown, HowMany::Unknown) => {}
        (HowMany::Unknown, _) | (HowMany::Finite, HowMany::None) if !stated.is_complete => {
            report.skip("verdict", Unchecked::NowDecided)
        }
        (HowMany::None, HowMany::Finite) if own.cases.is_empty() => {
            report.skip("verdict", undecided)
        }
        (_, HowMany::Unknown) => report.skip("verdict", undecided),
        (saved, found) => {
            _ = report.decide(
                saved == found,
                "verdict",
                Proved::FoundAgain,
                Flaw::Contradicted,
            )
        }
    }
    let saved: Vec<&[Fraction]> = stated
        .substitutions
        .iter()
        .chain(stated.members.iter().map(|(.., case)| case))
        .map(|case| &case.values[..])
        .collect();
    let inclusions: Vec<Option<bool>> = own
        .cases
        .iter()
        .map(|case| special.is_among(case, &saved))
        .collect();
    match (stated.is_complete, own.rest) {
        (false, Rest::Nothing) => report.skip("complete", Unchecked::NowDecided),
        (false, _) => {}
        (true, _) if inclusions.contains(&Some(false)) => {
            report.refute("complete", Flaw::MissesMember)
        }
        (true, Rest::Nothing) if !inclusions.contains(&None) => {
            report.record("complete", Proved::FoundAgain, Certainty::Exact)
        }
        (true, _) => report.skip("complete", undecided),
    }
    if !stated.conditions.is_empty() {
        let normal: Vec<Poly> = stated.conditions.iter().map(Poly::normal).collect();
        match special::conditions(&derivation.model.equation, torsion, own.group) {
            Some(own) => {
                _ = report.decide(
                    have_same_entries(&normal, &own),
                    "conditions",
                    Proved::FoundAgain,
                    Flaw::OtherConditions,
                )
            }
            None => report.skip("conditions", Unchecked::OutOfReach),
        }
    }
}

/// Decides the curve of a step again, unless the search for the members has done so already.
fn check_step(curves: &mut Curves, curve: &Poly, step: &CurveStep) -> Check {
    let decide = |curves: &mut Curves| {
        let is_known = curves
            .decided
            .iter()
            .any(|known| known.curve == curve.normal());
        let is_curve =
            is_known || (curve.degree(1) >= 2 && matches!(curve.factor().factors(), [(_, 1)]));
        is_curve.then(|| curves.remembered(curve).step)
    };
    let own = curves.attempt(decide);
    let undecided = if curves.missing_gp.is_none() {
        Check::OutOfReach
    } else {
        Check::NeedsGp
    };
    let is_by_covers = |step: &CurveStep| {
        matches!(
            step,
            CurveStep::Quotient { .. } | CurveStep::TwistsOfQuartic { .. }
        )
    };
    match (own, step) {
        (None | Some(Some(None)), _) => undecided,
        (Some(Some(Some(CurveStep::Faltings { .. }))), stated) if is_by_covers(stated) => undecided,
        // Without gp, a curve of higher genus is only shown to have finitely many points.
        (Some(Some(Some(own))), CurveStep::Faltings { genus }) if is_by_covers(&own) => {
            Check::of(special::has_genus(curve, *genus))
        }
        (Some(own), stated) => Check::of(own.flatten().as_ref() == Some(stated)),
    }
}
