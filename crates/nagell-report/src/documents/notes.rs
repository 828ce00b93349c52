//! Remarks that qualify a result.

use nagell_core::geometry::Point;
use nagell_core::{Completion, Derivation, Doubt, Obstructions, Source, Unpointed};
use nagell_poly::{BigInt, Budget, Formula, shares};

use crate::prose::{Flag, Prose};
use crate::spelling::input_point;

pub(crate) fn notes(answer: &Derivation) -> Vec<Prose> {
    let (model, maps) = (&answer.model, answer.isomorphism());
    let doubt = |doubt: &Doubt| match doubt {
        Doubt::Integer(n) => prose![
            "Minimality is not proved at the primes of ",
            Formula::Number(n.clone()),
            ", which could not be factored with bounded effort."
        ],
        Doubt::Polynomial => prose![
            "Minimality is not proved: the common factor of ",
            Prose::list(["c_4", "c_6"], "and"),
            " was too much work."
        ],
        Doubt::NumberField => {
            "Over this field the model is small, and is not claimed to be minimal.".into()
        }
    };
    let is_unguarded = answer
        .loci
        .as_ref()
        .is_some_and(|loci| loci.maps_fail_when.is_none());
    let fixed = [
        (
            maps.is_some_and(|maps| maps.source == Source::Adjoined),
            "No rational point is known, so one was adjoined. The maps hold over that extension, and the model is the Jacobian over the ground field.".into(),
        ),
        (
            answer.loci.is_none(),
            prose!["The invariants, singular_when and maps_fail_when are left out because they are huge; ", Flag::Invariants, " computes them."],
        ),
        (
            is_unguarded,
            prose!["The list maps_fail_when is left out, because it was too much work; ", Flag::MaxTerms, " raises the limit."],
        ),
        (
            model.is_unsearched,
            prose!["The search for a shorter model was too much work; ", Flag::MaxTerms, " raises the limit."],
        ),
        (
            answer.problem.space.gave_up_factoring(),
            prose!["Some polynomials are left unfactored, because that was too much work; ", Flag::MaxTerms, " raises the limit."],
        ),
    ];
    let mut notes: Vec<Prose> = answer
        .unpointed()
        .map(|known| without_point(answer, known))
        .unwrap_or_default();
    notes.extend((model.trade > 1).then(|| {
        let factor = Formula::from(model.trade).power(12);
        prose![
            "The discriminant is ",
            factor,
            prose![
                " times the minimal one; ",
                Flag::Form.with("minimal"),
                " gives the minimal model."
            ]
        ]
    }));
    notes.extend(model.doubt.iter().map(doubt));
    notes.extend(
        fixed
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, note)| note),
    );
    notes
}

/// The warning that the primes of a number were not tested for an obstruction.
pub(super) fn unsettled_primes(number: &BigInt) -> Prose {
    prose![
        "The list of obstructions may be incomplete: the primes of ",
        Formula::Number(number.clone()),
        " were not settled."
    ]
}

/// Why there are no maps, and what to try next.
pub(crate) fn without_point(answer: &Derivation, known: &Unpointed) -> Vec<Prose> {
    let covering = (known.covering.is_none() && answer.curve().ring().is_tame())
        .then(|| prose![", and ", Flag::Covering, " gives the map onto the Jacobian"]);
    let unsettled = known
        .obstructions
        .iter()
        .flat_map(|obstructions| &obstructions.unsettled);
    let unsettled = unsettled.map(unsettled_primes);
    let branchless = Budget::current()
        .share(shares::SINGULAR_POINTS)
        .run(|| answer.branchless_points());
    let exception = match branchless.as_deref() {
        Ok([]) => Prose::default(),
        Ok(points) => prose![" but the singular ", branchless_list(answer, points)],
        Err(_) => " but perhaps singular ones".into(),
    };
    let subject = if branchless.is_ok_and(|points| points.is_empty()) {
        "it"
    } else {
        "its smooth model"
    };
    let lead = match (&known.obstructions, known.height) {
        (Some(obstructions), _) if !obstructions.places.is_empty() => prose![
            "The curve has no rational point",
            exception,
            format!(", because {subject} has none "),
            places(&obstructions.places),
            ". This is its Jacobian, so there are no maps and no steps."
        ],
        (obstructions, height) => {
            let reach = height.map_or(String::new(), |height| format!(" up to height {height}"));
            let local = match obstructions {
                Some(Obstructions {
                    unsettled: None, ..
                }) => ", though the curve has points everywhere locally",
                None if height.is_some() => {
                    "; a model of so high a degree is not tested for local points"
                }
                _ => "",
            };
            let further = height.map(|_| prose![", or search further with ", Flag::Height]);
            prose![
                format!("No point was given, and the search found none{reach}{local}. "),
                "This is the Jacobian of the curve; it is not shown to be isomorphic to it, ",
                "and there are no maps and no steps. To get them, give a point with ",
                Flag::Point,
                further,
                "."
            ]
        }
    };
    std::iter::once(prose![
        lead,
        prose![" ", Flag::Adjoin, " gives maps over an extension"],
        covering,
        "."
    ])
    .chain(unsettled)
    .collect()
}

/// Some points in words, such as "point (0, 0)" or "points (0, 0) and (1, 0)".
pub(super) fn branchless_list(answer: &Derivation, points: &[Point]) -> Prose {
    let (space, curve) = (&answer.problem.space, answer.curve());
    let spelt = points
        .iter()
        .map(|point| input_point(space, curve, &curve.as_given(point)));
    prose![
        if points.len() == 1 {
            "point "
        } else {
            "points "
        },
        Prose::list(spelt, "and")
    ]
}

pub(super) fn places(places: &[Completion]) -> Prose {
    let prime = |place: &Completion| {
        if let Completion::PAdic(p) = place {
            Some(Formula::Number(p.clone()))
        } else {
            None
        }
    };
    let primes: Vec<Formula> = places.iter().filter_map(prime).collect();
    let real = places
        .contains(&Completion::Real)
        .then(|| prose!["over the real numbers"]);
    let finite = (!primes.is_empty()).then(|| {
        prose![
            "over the p-adic numbers for p = ",
            Prose::list(primes, "and")
        ]
    });
    Prose::join(real.into_iter().chain(finite), ", and none ")
}
