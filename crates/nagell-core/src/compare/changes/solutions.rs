//! The changes between two results of `solve`, and of `parametrise`.

use nagell_arithmetic::evidence::Limit;
use nagell_arithmetic::summary::HeightValue;
use nagell_arithmetic::verdict::{Change, HowMany};
use nagell_poly::Fraction;

use super::{Changes, Common, have_same_entries, keyed, of_presence};
use crate::geometry::conditions::{Condition, Root};
use crate::saved::{SavedParametrisation, SavedSolutions};

pub(super) fn solutions(common: &Common, results: [&SavedSolutions; 2]) -> Changes {
    if !is_same_question(common, results) {
        return keyed([("asked", Change::OtherQuestion)]);
    }
    let [old, new] = results;
    let [old_saturated, new_saturated] = results.map(|own| own.is_saturated == Some(true));
    keyed([
        (
            "verdict",
            verdict(results.map(|own| (own.verdict, own.solutions.len()))),
        ),
        (
            "complete",
            Change::of_strength(old.is_complete, new.is_complete),
        ),
        ("solutions", listed(common, results)),
        (
            "rank",
            rank(results.map(|own| own.rank.unwrap_or((0, None)))),
        ),
        (
            "torsion",
            Change::of_fact(old.torsion.as_ref(), new.torsion.as_ref()),
        ),
        (
            "saturated",
            Change::of_strength(old_saturated, new_saturated),
        ),
        ("regulator", regulator(common, results)),
        (
            "conductor",
            Change::of_fact(old.conductor.as_ref(), new.conductor.as_ref()),
        ),
        (
            "order",
            Change::of_fact(old.order.as_ref(), new.order.as_ref()),
        ),
        (
            "solution_count",
            Change::of_fact(old.solution_count.as_ref(), new.solution_count.as_ref()),
        ),
        ("evidence", of_presence([&old.evidence, &new.evidence])),
        ("hypotheses", hypotheses(results)),
        ("limits", limits(results)),
    ])
}

pub(super) fn parametrisation([old, new]: [&SavedParametrisation; 2]) -> Changes {
    let [old_places, new_places] =
        [old, new].map(|own| own.obstructions.clone().unwrap_or_default());
    keyed([
        (
            "verdict",
            verdict([old, new].map(|own| (own.verdict, own.missed.len()))),
        ),
        (
            "parametrisation",
            of_presence([&old.formulas, &new.formulas]),
        ),
        (
            "obstructions",
            Change::of_list(
                &old_places,
                &new_places,
                [old, new].map(|own| own.formulas.is_some()),
            ),
        ),
    ])
}

/// Whether both results ask for the same kind of solution, under the same conditions.
fn is_same_question(common: &Common, results: [&SavedSolutions; 2]) -> bool {
    let moved = |side: usize, value: &Fraction| common.inclusion(side).fraction(value);
    let [old_conditions, new_conditions] = [0, 1].map(|side| {
        let condition = |own: &Condition| Condition {
            comparison: own.comparison,
            sides: own
                .sides
                .iter()
                .map(|pair| pair.each_ref().map(|value| moved(side, value)))
                .collect(),
        };
        let stated = &results[side].conditions;
        stated
            .given
            .iter()
            .chain(&stated.implied)
            .map(condition)
            .collect::<Vec<_>>()
    });
    let [old_roots, new_roots] = [0, 1].map(|side| {
        let root = |own: &Root| (own.degree, own.has_both_signs, moved(side, &own.radicand));
        results[side]
            .conditions
            .roots
            .iter()
            .map(root)
            .collect::<Vec<_>>()
    });
    let [old_kind, new_kind] = results.map(|own| (own.wanted.integers, own.wanted.positive));
    old_kind == new_kind
        && old_roots == new_roots
        && have_same_entries(&old_conditions, &new_conditions)
        && common.are_same_factors(results.map(|own| &own.nonzero[..]))
}

/// The change between two verdicts, each with the number of the things that are listed.
pub(super) fn verdict([old, new]: [(HowMany, usize); 2]) -> Change {
    let decided =
        |(verdict, _): (HowMany, usize)| Some(verdict).filter(|own| *own != HowMany::Unknown);
    match (old, new) {
        // The verdict "finite" with an empty list allows that there is no solution, so "none" does not contradict it.
        ((HowMany::Finite, 0), (HowMany::None, _)) => Change::Stronger,
        ((HowMany::None, _), (HowMany::Finite, 0)) => Change::Weaker,
        _ => Change::of_fact(decided(old), decided(new)),
    }
}

fn listed(common: &Common, results: [&SavedSolutions; 2]) -> Change {
    let [old, new] = [0, 1].map(|side| {
        results[side]
            .solutions
            .iter()
            .map(|point| common.point(side, point))
            .collect::<Vec<_>>()
    });
    match Change::of_list(&old, &new, results.map(|own| own.is_complete)) {
        // Of infinitely many solutions, only the smallest that were found are listed.
        Change::Weaker if results[1].verdict == HowMany::Infinite && new.len() >= old.len() => {
            Change::Spelling
        }
        change => change,
    }
}

fn rank(bounds: [(usize, Option<usize>); 2]) -> Change {
    let [(old_lower, old_upper), (new_lower, new_upper)] =
        bounds.map(|(lower, upper)| (lower, upper.unwrap_or(usize::MAX)));
    if new_lower > old_upper || old_lower > new_upper {
        return Change::Contradiction;
    }
    Change::of_strength(old_lower, new_lower).max(Change::of_strength(new_upper, old_upper))
}

/// Equally many generators with a smaller regulator generate a larger part of the group.
fn regulator(common: &Common, results: [&SavedSolutions; 2]) -> Change {
    let [old_base, new_base] = common.names_of_bases(results.map(|own| own.wanted.over));
    let are_comparable =
        old_base == new_base && results[0].generators.len() == results[1].generators.len();
    match results.map(|own| own.regulator.as_ref()) {
        [Some(old), Some(new)] if are_comparable && !old.agrees_with(new) => match (old, new) {
            (HeightValue::Real(old), HeightValue::Real(new)) => {
                Change::of_strength(old < new, new < old)
            }
            (HeightValue::Exact([a, b]), HeightValue::Exact([c, d])) => {
                Change::of_strength(c * b, a * d)
            }
            _ => Change::Contradiction,
        },
        _ => Change::None,
    }
}

/// A further hypothesis weakens what was proved without it. But if only one result has an upper bound on the rank, its
/// hypotheses may be needed for that bound alone, so they are not compared.
fn hypotheses(results: [&SavedSolutions; 2]) -> Change {
    let has_bound = |own: &SavedSolutions| own.rank.is_some_and(|(_, upper)| upper.is_some());
    match results.map(|own| own.hypotheses.as_ref()) {
        [Some(old), Some(new)] if has_bound(results[0]) == has_bound(results[1]) => {
            Change::of_list(new, old, [false; 2])
        }
        _ => Change::None,
    }
}

/// The change of how far the searches are proved to have missed nothing.
fn limits(results: [&SavedSolutions; 2]) -> Change {
    let [Some(old), Some(new)] = results.map(|own| own.limits.as_deref()) else {
        return Change::None;
    };
    let reach = |measure: fn(&Limit) -> Option<u32>| match [old, new]
        .map(|limits| limits.iter().find_map(measure))
    {
        [Some(old), Some(new)] => Change::of_strength(old, new),
        // Where one result has no such limit, the other keys say whether it has proved more or less.
        _ => Change::None,
    };
    let digits = reach(|limit| {
        if let Limit::IntegerSearch { digits, .. } = limit {
            Some(*digits)
        } else {
            None
        }
    });
    let saturation = reach(|limit| {
        if let Limit::Saturation { below } = limit {
            Some(*below)
        } else {
            None
        }
    });
    digits.max(saturation)
}
