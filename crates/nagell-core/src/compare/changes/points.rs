//! The changes between two results of `map`, of `points` and of `group`.

use nagell_arithmetic::subgroup::PointOrder;
use nagell_arithmetic::summary::{HeightValue, pairings_agree};
use nagell_arithmetic::verdict::Change;
use nagell_elliptic::Order;
use nagell_poly::lattice::hermite_form;

use super::{Changes, Common, keyed};
use crate::geometry::Point;
use crate::saved::{SavedGroup, SavedPoint, SavedPoints};

/// Some points of one result on the user's curve, each with its branch.
fn places(common: &Common, side: usize, points: &[SavedPoint]) -> Vec<(Point, Option<usize>)> {
    points
        .iter()
        .map(|own| {
            (
                common.point(side, own.input.as_deref().unwrap_or_default()),
                own.branch,
            )
        })
        .collect()
}

pub(super) fn listed(common: &Common, results: [&SavedPoints; 2]) -> Changes {
    let [old, new] = results;
    let [old_places, new_places] = [0, 1].map(|side| places(common, side, &results[side].points));
    let mut changes = keyed([
        (
            "points",
            Change::of_list(&old_places, &new_places, [false; 2]),
        ),
        (
            "torsion",
            Change::of_fact(old.torsion.as_ref(), new.torsion.as_ref()),
        ),
    ]);
    let known = |order: Order| Some(order).filter(|own| *own != Order::Unknown);
    for (place, order) in old_places.iter().zip(&old.orders) {
        if let Some(index) = new_places.iter().position(|own| own == place) {
            changes.push((
                "points.order".into(),
                Change::of_fact(known(*order), known(new.orders[index])),
            ));
        }
    }
    changes
}

pub(super) fn group(common: &Common, results: [&SavedGroup; 2]) -> Changes {
    let [old, new] = results;
    let [old_places, new_places] = [0, 1].map(|side| places(common, side, &results[side].points));
    let [old_base, new_base] = common.names_of_bases([old.over, new.over]);
    if old_places[..old.known()] != new_places[..new.known()] {
        return keyed([("points.input", Change::OtherQuestion)]);
    } else if old_base != new_base {
        return keyed([("over", Change::OtherQuestion)]);
    }
    let [old_relations, new_relations] =
        results.map(|own| own.relations.basis.clone().map(hermite_form));
    let mut changes = keyed([
        (
            "points.sum",
            Change::of_list(&old.sums, &new.sums, [false; 2]),
        ),
        (
            "independent",
            Change::of_fact(old.relations.are_independent, new.relations.are_independent),
        ),
        ("relations", Change::of_fact(old_relations, new_relations)),
        (
            "pairing",
            Change::of_fact_by(
                old.pairing.as_deref(),
                new.pairing.as_deref(),
                pairings_agree,
            ),
        ),
        (
            "regulator",
            Change::of_fact_by(
                old.regulator.as_ref(),
                new.regulator.as_ref(),
                HeightValue::agrees_with,
            ),
        ),
    ]);
    let known = |order: &PointOrder| Some(order.clone()).filter(|own| *own != PointOrder::Unknown);
    let same_sum = |(index, sum): (usize, _)| {
        Some([
            old.known() + index,
            new.known() + new.sums.iter().position(|own| own == sum)?,
        ])
    };
    let counterparts = (0..old.known())
        .map(|index| [index, index])
        .chain(old.sums.iter().enumerate().filter_map(same_sum));
    for [i, j] in counterparts {
        changes.extend(keyed([
            (
                "points.input",
                Change::of_fact(Some(&old_places[i]), Some(&new_places[j])),
            ),
            (
                "points.order",
                Change::of_fact(known(&old.orders[i]), known(&new.orders[j])),
            ),
            (
                "points.height",
                Change::of_fact_by(
                    old.heights[i].as_ref(),
                    new.heights[j].as_ref(),
                    HeightValue::agrees_with,
                ),
            ),
        ]));
    }
    changes
}
