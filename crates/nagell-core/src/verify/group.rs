//! The proof of what `group` wrote. The sums, orders, relations and heights are computed again on the saved model.

use nagell_arithmetic::GpFailure;
use nagell_arithmetic::evidence::HypothesisName;
use nagell_arithmetic::subgroup::{Heights, PointOrder, Relations, Subgroups};
use nagell_arithmetic::summary::{HeightValue, pairings_agree};
use nagell_elliptic::Weierstrass;
use nagell_elliptic::group::CurvePoint;
use nagell_poly::Fraction;
use nagell_poly::lattice::hermite_form;

use super::derivation::derive_again;
use super::points::images_on_model;
use super::{Certainty, Flaw, Proved, Report, Unchecked};
use crate::saved::{Saved, SavedGroup};
use crate::solve::GroundField;

pub(super) fn verify(report: &mut Report, saved: &Saved, stated: &SavedGroup) {
    let Some(derivation) = derive_again(report, &saved.problem, saved) else {
        return;
    };
    let field = GroundField::of(&derivation, stated.over).ok();
    let Some(field) = field.filter(|field| field.base() == stated.over) else {
        return report.refute("over", Flaw::NoBase);
    };
    let Some(points) = images_on_model(report, "points", &derivation, &stated.points) else {
        return;
    };
    sums(report, &saved.model, &points, stated);
    if examine(report, &saved.model, &field, &points, stated).is_err() {
        report.skip("points", Unchecked::NotDecidedAgain);
    }
}

fn sums(
    report: &mut Report,
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
    stated: &SavedGroup,
) {
    if stated.sums.is_empty() {
        return;
    }
    let known = &points[..stated.known()];
    report.prove("points", Proved::Sums, |report| {
        for (index, multipliers) in (known.len()..).zip(&stated.sums) {
            let agrees = model.group().sum(known, multipliers) == points[index];
            report.require(agrees, format!("points[{index}].sum"), Flaw::OtherSum);
        }
    });
}

/// Finds the orders, the relations and the heights again, and compares them with the saved keys.
fn examine(
    report: &mut Report,
    model: &Weierstrass,
    field: &GroundField,
    points: &[CurvePoint<Fraction>],
    stated: &SavedGroup,
) -> Result<(), GpFailure> {
    let (mut subgroups, known) = (Subgroups::new(model, field.surface())?, stated.known());
    let own_orders: Vec<PointOrder> = points.iter().map(|point| subgroups.order(point)).collect();
    orders(report, &stated.orders, &own_orders);
    let own_relations = subgroups.relations(&points[..known], &own_orders[..known]);
    relations(report, &stated.relations, &own_relations);
    let are_named = HypothesisName::all(&subgroups.hypotheses())
        .iter()
        .all(|own| stated.hypotheses.contains(own));
    report.require(are_named, "hypotheses", Flaw::UnnamedProbablePrime);
    let names_grh = stated.hypotheses.contains(&HypothesisName::Grh);
    report.require(!names_grh, "hypotheses", Flaw::NotFromEvidence);
    if stated.pairing.is_some()
        || stated.regulator.is_some()
        || stated.heights.iter().any(Option::is_some)
    {
        match subgroups.heights(points, &own_orders, known, &own_relations)? {
            Some(own) => heights(report, stated, &own),
            // Over a number field, the heights need gp.
            None if model.ring().is_number_field() => {
                report.skip("pairing", Unchecked::NotDecidedAgain)
            }
            None => report.refute("pairing", Flaw::NoHeights),
        }
    }
    Ok(())
}

fn orders(report: &mut Report, stated: &[PointOrder], own: &[PointOrder]) {
    report.prove("points", Proved::Orders, |report| {
        for (index, pair) in stated.iter().zip(own).enumerate() {
            let key = format!("points[{index}].order");
            match pair {
                (PointOrder::Unknown, _) => {}
                (_, PointOrder::Unknown) => report.skip(&key, Unchecked::NotDecidedAgain),
                (stated, own) => _ = report.require(stated == own, key, Flaw::OtherOrder),
            }
        }
    });
}

fn relations(report: &mut Report, stated: &Relations, own: &Relations) {
    match (stated.are_independent, own.are_independent) {
        (None, _) => {}
        (_, None) => report.skip("independent", Unchecked::NotDecidedAgain),
        (stated, own) => {
            _ = report.decide(
                stated == own,
                "independent",
                Proved::FoundAgain,
                Flaw::OtherRelations,
            )
        }
    }
    match (&stated.basis, &own.basis) {
        (None, _) => {}
        (_, None) => report.skip("relations", Unchecked::NotDecidedAgain),
        (Some(stated), Some(own)) => {
            let is_basis = stated.len() == own.len()
                && hermite_form(stated.clone()) == hermite_form(own.clone());
            report.decide(
                is_basis,
                "relations",
                Proved::AllRelations,
                Flaw::OtherRelations,
            );
        }
    }
}

fn heights(report: &mut Report, stated: &SavedGroup, own: &Heights) {
    let flaws_before = report.wrong.len();
    for (index, (stated, own)) in stated.heights.iter().zip(&own.of_points).enumerate() {
        let agrees = stated.as_ref().is_none_or(|stated| stated.agrees_with(own));
        report.require(agrees, format!("points[{index}].height"), Flaw::OtherHeight);
    }
    let agrees = stated
        .pairing
        .as_ref()
        .is_none_or(|stated| pairings_agree(stated, &own.pairing));
    report.require(agrees, "pairing", Flaw::OtherHeight);
    match (&stated.regulator, &own.regulator) {
        (None, _) => {}
        (_, None) => report.skip("regulator", Unchecked::NotDecidedAgain),
        (Some(stated), Some(own)) => {
            _ = report.require(stated.agrees_with(own), "regulator", Flaw::OtherHeight)
        }
    }
    if matches!(own.of_points[0], HeightValue::Real(_)) {
        report.skip("pairing", Unchecked::HeightDigits);
    } else if report.wrong.len() == flaws_before {
        report.record("pairing", Proved::ExactHeights, Certainty::Exact);
    }
}
