//! The changes between two results of `special`.

use nagell_arithmetic::verdict::Change;
use nagell_poly::{Fraction, Poly};

use super::solutions::verdict;
use super::{Changes, Common, have_same_entries, keyed};
use crate::saved::{SavedFiniteOrder, SavedLarger, SavedSpecial};

pub(super) fn special(common: &Common, results: [&SavedSpecial; 2]) -> Changes {
    let [old, new] = results;
    // A member is a list of values, in the order of the parameters.
    if common.problems[0].space.parameters() != common.problems[1].space.parameters() {
        return keyed([("input.parameters", Change::OtherQuestion)]);
    }
    let [old_groups, new_groups] = results.map(|own| {
        own.larger
            .iter()
            .map(|entry| &entry.group)
            .collect::<Vec<_>>()
    });
    if old.torsion != new.torsion || old_groups != new_groups {
        return keyed([("torsion", Change::Contradiction)]);
    }
    let [old_cm, new_cm] = [0, 1].map(|side| {
        let normal =
            |(poly, discriminant): &(Poly, i64)| (common.factor(side, poly), *discriminant);
        results[side]
            .cm_conditions
            .as_ref()
            .map(|all| all.iter().map(normal).collect::<Vec<_>>())
    });
    let mut changes = keyed([
        (
            "finite_order",
            finite_order(common, results.map(|own| &own.finite_order[..])),
        ),
        (
            "cm",
            Change::of_fact_by(old.cm.as_deref(), new.cm.as_deref(), have_same_entries),
        ),
        (
            "cm_conditions",
            Change::of_fact_by(old_cm.as_deref(), new_cm.as_deref(), have_same_entries),
        ),
    ]);
    for (index, (old, new)) in old.larger.iter().zip(&new.larger).enumerate() {
        changes.extend(
            larger([old, new])
                .into_iter()
                .map(|(key, change)| (format!("larger[{index}].{key}"), change)),
        );
    }
    changes
}

fn larger(entries: [&SavedLarger; 2]) -> Changes {
    let [old, new] = entries;
    let mut changes = keyed([
        (
            "verdict",
            verdict(entries.map(|own| (own.verdict, own.members.len() + own.substitutions.len()))),
        ),
        (
            "complete",
            Change::of_strength(old.is_complete, new.is_complete),
        ),
    ]);
    let [old_members, new_members] = entries.map(|own| {
        own.members
            .iter()
            .map(|(member, ..)| &member.at)
            .collect::<Vec<_>>()
    });
    let [old_formulas, new_formulas] = entries.map(|own| {
        own.substitutions
            .iter()
            .map(|case| &case.values)
            .collect::<Vec<&Vec<Fraction>>>()
    });
    if old_formulas.is_empty() && new_formulas.is_empty() {
        changes.push((
            "members".into(),
            Change::of_list(
                &old_members,
                &new_members,
                entries.map(|own| own.is_complete),
            ),
        ));
    } else if !new.is_complete {
        // Only an incomplete new list can have lost something. A complete list holds every member of the old list, though
        // perhaps by other substitutions.
        changes.extend(keyed([
            (
                "members",
                Change::of_list(&old_members, &new_members, [false; 2]),
            ),
            (
                "substitutions",
                Change::of_list(&old_formulas, &new_formulas, [false; 2]),
            ),
        ]));
    }
    if !old.is_complete && !new.is_complete {
        changes.push((
            "conditions".into(),
            Change::of_strength(!old.conditions.is_empty(), !new.conditions.is_empty()),
        ));
    }
    changes
}

/// The change of the sections that were examined. A section is known by where it has finite order, since that is the same for
/// its negative and for its translates by torsion.
fn finite_order(common: &Common, sections: [&[SavedFiniteOrder]; 2]) -> Change {
    let [old, new] = [0, 1].map(|side| {
        let locus = |own: &SavedFiniteOrder| {
            let values = own.members.iter().flat_map(|(member, _)| &member.at);
            let mut members: Vec<[Poly; 2]> = values
                .map(|value| [value.numerator().clone(), value.denominator().clone()])
                .collect();
            let mut factors: Vec<Poly> = own
                .conditions
                .iter()
                .map(|(poly, _)| common.factor(side, poly))
                .collect();
            members.sort();
            factors.sort();
            (members, factors)
        };
        sections[side].iter().map(locus).collect::<Vec<_>>()
    });
    Change::of_list(&old, &new, [false; 2]).max(Change::of_strength(old.len(), new.len()))
}
