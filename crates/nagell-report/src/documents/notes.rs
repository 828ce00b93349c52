//! Remarks that qualify a result. Formulas stand between dollar signs.

use nagell_core::{Derivation, Doubt, Obstructions, Prime, Source, Unpointed};

use crate::spelling::list;

pub(crate) fn notes(answer: &Derivation) -> Vec<String> {
    let (model, maps) = (&answer.model, answer.isomorphism());
    let doubt = |doubt: &Doubt| match doubt {
        Doubt::Integer(n) => {
            format!("Minimality is not proved at the primes of ${n}$, which could not be factored with bounded effort.")
        }
        Doubt::Polynomial => "Minimality is not proved: the common factor of $c_4$ and $c_6$ was too much work.".into(),
        Doubt::NumberField => "Over this field the model is small, and is not claimed to be minimal.".into(),
    };
    let is_unguarded = answer.loci.as_ref().is_some_and(|loci| loci.maps_fail_when.is_none());
    let fixed = [
        (
            maps.is_some_and(|maps| maps.source == Source::Adjoined),
            "No rational point is known, so one was adjoined. The maps hold over that extension, and the model is the Jacobian over the ground field.",
        ),
        (
            answer.loci.is_none(),
            "The invariants, singular_when and maps_fail_when are left out because they are huge; --invariants computes them.",
        ),
        (
            is_unguarded,
            "The list maps_fail_when is left out, because it was too much work; --max-terms raises the limit.",
        ),
        (model.is_unsearched, "The search for a shorter model was too much work; --max-terms raises the limit."),
        (
            answer.problem.space.gave_up_factoring(),
            "Some polynomials are left unfactored, because that was too much work; --max-terms raises the limit.",
        ),
    ];
    let mut notes: Vec<String> = answer.unpointed().map(|known| without_point(answer, known)).unwrap_or_default();
    notes.extend((model.trade > 1).then(|| {
        format!("The discriminant is ${}^12$ times the minimal one, which --form minimal gives.", model.trade)
    }));
    notes.extend(model.doubt.iter().map(doubt));
    notes.extend(fixed.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.into()));
    notes
}

/// Why there are no maps, and what to try next.
pub(crate) fn without_point(answer: &Derivation, known: &Unpointed) -> Vec<String> {
    let covering = if known.covering.is_none() && answer.curve().ring().inverts_up_to(3) {
        ", and --covering gives the map onto the Jacobian"
    } else {
        ""
    };
    let unsettled = known.obstructions.iter().flat_map(|obstructions| &obstructions.unsettled);
    let unsettled =
        unsettled.map(|n| format!("The list of obstructions may be incomplete: the primes of ${n}$ were not settled."));
    let lead = match (&known.obstructions, known.height) {
        (Some(obstructions), _) if !obstructions.places.is_empty() => format!(
            "The curve has no rational point, because it has none {}. This is its Jacobian, so there are no maps and no steps. --adjoin gives maps over an extension{covering}.",
            places(obstructions)
        ),
        (obstructions, height) => {
            let reach = height.map_or(String::new(), |height| format!(" up to height {height}"));
            let local = match obstructions {
                Some(Obstructions { unsettled: None, .. }) => ", though the curve has points everywhere locally",
                None if height.is_some() => "; a model of so high a degree is not tested for local points",
                _ => "",
            };
            let further = if height.is_some() { ", or search further with --height" } else { "" };
            format!(
                "No point was given, and the search found none{reach}{local}. This is the Jacobian of the curve; it is not shown to be isomorphic to it, \
                 and there are no maps and no steps. To get them, give a point with --point{further}. --adjoin gives maps over an extension{covering}."
            )
        }
    };
    std::iter::once(lead).chain(unsettled).collect()
}

fn places(obstructions: &Obstructions) -> String {
    let primes: Vec<String> =
        obstructions.places.iter().filter(|place| **place != Prime::Real).map(crate::spelling::prime).collect();
    let real = obstructions.places.contains(&Prime::Real).then(|| "over the real numbers".to_string());
    let finite = (!primes.is_empty()).then(|| format!("over the p-adic numbers for p = {}", list(&primes)));
    real.into_iter().chain(finite).collect::<Vec<_>>().join(", and none ")
}
