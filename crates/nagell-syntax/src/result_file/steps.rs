//! The working of a saved derivation.

use nagell_core::Space;
use nagell_core::geometry::Chart;
use nagell_core::paper::monomial;
use nagell_core::saved::{SavedStep, SavedSteps};
use nagell_schema as schema;

use super::part::{Formulas, Part, Read, numbered, optional};
use crate::limits::SYMBOLS;

/// The keys `abbreviations`, `steps` and `steps_map`, if any of them is there.
pub(super) fn steps(
    part: &Part,
    keys: &schema::Derivation,
    space: &Space,
) -> Read<Option<SavedSteps>> {
    let names: Vec<String> = keys
        .abbreviations
        .iter()
        .map(|(name, _)| name.clone())
        .collect();
    if !names.is_empty() && (!space.ring().is_integers() || names.len() > SYMBOLS) {
        return Err(part.expected(
            "abbreviations",
            "short, and left out unless the field is the rationals",
        ));
    }
    // The steps are written in a wider ring, which has the abbreviations as its last variables.
    let wide = if names.is_empty() {
        space.clone()
    } else {
        space.widened(&names)
    };
    let (mut plain, mut scalars) = (part.formulas(space, &[])?, part.formulas(&wide, &[])?);
    let mut abbreviations = Vec::new();
    for (key, (name, formula)) in numbered("abbreviations", &keys.abbreviations) {
        let value = plain
            .reader
            .scalar(&part.text(&format!("{key}[1]"), formula))?;
        let value = value
            .as_poly()
            .ok_or_else(|| part.expected("abbreviations", "a list of names and polynomials"))?;
        abbreviations.push((name.clone(), value.in_ring(wide.ring())));
    }
    let entries = numbered("steps", keys.steps.as_deref().unwrap_or_default());
    let steps = entries
        .map(|(key, entry)| step(part, &key, entry, &wide, &mut scalars))
        .collect::<Read<Vec<_>>>()?;
    let map = optional(&keys.steps_map, |chart| {
        part.formulas(&wide, &keys.input.variables)?
            .polynomials("steps_map", chart)
            .map(Chart::from)
    })?;
    let is_there = !steps.is_empty() || map.is_some() || !abbreviations.is_empty();
    Ok(is_there.then_some(SavedSteps {
        abbreviations,
        steps,
        map,
    }))
}

fn step(
    part: &Part,
    key: &str,
    entry: &schema::PaperStep,
    space: &Space,
    scalars: &mut Formulas,
) -> Read<SavedStep> {
    let mut terms = Vec::new();
    for (index, coefficient) in &entry.coefficients {
        let no_monomial = || {
            part.expected(
                &format!("{key}.coefficients"),
                "keyed by cubic monomials, such as \"201\"",
            )
        };
        let monomial = monomial(space.ring(), index).ok_or_else(no_monomial)?;
        terms.push(
            scalars.polynomial(&format!("{key}.coefficients.{index}"), coefficient)? * monomial,
        );
    }
    Ok(SavedStep {
        number: entry.step,
        cubic: space.ring().sum(terms),
        point: scalars
            .polynomials(&format!("{key}.point"), &entry.point)?
            .into(),
    })
}
