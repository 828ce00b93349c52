//! The changes between two results of `derive`, of `fibres` and of `compare`.

use nagell_arithmetic::verdict::{Change, RelationKind};

use super::{Changes, Common, keyed, of_presence};
use crate::saved::{Saved, SavedComparison, SavedFibres, StatedFibre};

pub(super) fn derivation(common: &Common, [old, new]: [&Saved; 2]) -> Changes {
    let steps = |own: &Saved| {
        own.steps
            .as_ref()
            .map(|working| working.steps.last().map(|step| step.number))
    };
    let [old_form, new_form] =
        [old, new].map(|own| Vec::from_iter(own.target.as_ref().map(|target| target.name)));
    // Maps over a smaller field say more than maps over an extension.
    let maps = |side: usize, own: &Saved| {
        own.is_isomorphism
            .then(|| std::cmp::Reverse(common.problems[side].space.generators().len()))
    };
    let mut changes = keyed([
        ("kind", Change::of_strength(maps(0, old), maps(1, new))),
        (
            "invariants",
            of_presence([&old.invariants, &new.invariants]),
        ),
        (
            "maps_fail_when",
            of_presence([&old.maps_fail_when, &new.maps_fail_when]),
        ),
        ("steps", Change::of_strength(steps(old), steps(new))),
        ("target", Change::of_list(&old_form, &new_form, [false; 2])),
    ]);
    let [old_places, new_places] =
        [old, new].map(|own| own.obstructions.clone().unwrap_or_default());
    // A point over the curve's own field rules out every obstruction, and makes a covering needless.
    let has_point = [0, 1].map(|side| {
        maps(side, [old, new][side]).is_some()
            && common.problems[side].space.generators().is_empty()
    });
    changes.push((
        "obstructions".into(),
        Change::of_list(&old_places, &new_places, has_point),
    ));
    if !old.is_isomorphism && !new.is_isomorphism {
        changes.push((
            "covering".into(),
            of_presence([&old.covering, &new.covering]),
        ));
    }
    changes
}

pub(super) fn fibres(common: &Common, results: [&SavedFibres; 2]) -> Changes {
    let [old, new] = results;
    let [old_base, new_base] = common.names_of_bases([old.over, new.over]);
    if Change::of_fact(old_base, new_base) == Change::Contradiction {
        return keyed([("over", Change::OtherQuestion)]);
    }
    let [old_list, new_list] = [0, 1].map(|side| {
        let entry = |fibre: &StatedFibre| {
            (
                fibre.place.as_ref().map(|place| common.factor(side, place)),
                fibre.kodaira,
                fibre.is_split,
            )
        };
        // Without a base there is no fibre at infinity.
        let is_shared = |fibre: &&StatedFibre| fibre.place.is_some() || old_base == new_base;
        results[side]
            .fibres
            .iter()
            .filter(is_shared)
            .map(entry)
            .collect::<Vec<_>>()
    });
    let are_all = results.map(|own| own.conductor.is_some() || !common.problems[0].is_numeric());
    keyed([
        ("fibres", Change::of_list(&old_list, &new_list, are_all)),
        (
            "conductor",
            Change::of_fact(old.conductor.as_ref(), new.conductor.as_ref()),
        ),
        ("euler", Change::of_fact(old.euler, new.euler)),
        (
            "surface",
            Change::of_fact(old.surface.as_ref(), new.surface.as_ref()),
        ),
        (
            "rank_bound",
            Change::of_fact(old.rank_bound, new.rank_bound),
        ),
        (
            "picard_fuchs",
            of_presence([&old.picard_fuchs, &new.picard_fuchs]),
        ),
    ])
}

pub(super) fn comparison([old, new]: [&SavedComparison; 2]) -> Changes {
    use RelationKind::*;
    let refines = |finer: RelationKind, coarser: RelationKind| {
        matches!(
            (finer, coarser),
            (Equal, Isomorphic | SameJacobian)
                | (Isomorphic, SameJacobian)
                | (Isogenous | Different, Unknown)
        )
    };
    let relation = match (
        refines(old.relation, new.relation),
        refines(new.relation, old.relation),
    ) {
        (false, false) => Change::of_fact(Some(old.relation), Some(new.relation)),
        (was_finer, is_finer) => Change::of_strength(was_finer, is_finer),
    };
    let mut changes = keyed([("relation", relation)]);
    if relation == Change::None {
        changes.extend(keyed([
            ("degree", Change::of_fact(old.degree, new.degree)),
            ("forward", of_presence([&old.forward, &new.forward])),
            ("isogeny", of_presence([&old.isogeny, &new.isogeny])),
        ]));
    }
    changes
}
