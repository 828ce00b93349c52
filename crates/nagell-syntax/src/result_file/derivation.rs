//! The formulas that `derive` wrote.

use nagell_core::saved::{Saved, SavedResult, SavedTarget};
use nagell_core::{Named, Problem};
use nagell_poly::Fraction;
use nagell_schema as schema;
use serde_json::Value;

use super::checked_keys;
use super::curve::{CurveKeys, unread_keys};
use super::part::{Formulas, Part, Read, optional};
use super::steps::steps;

pub(super) fn read(part: &Part, json: &Value) -> Read<SavedResult> {
    let keys: schema::Derivation = part.shaped(json)?;
    let curve = CurveKeys {
        input: &keys.input,
        field: &keys.field,
        curve: &keys.curve,
    };
    let saved = curve.read(part, curve.coordinates())?;
    let Problem {
        space, variables, ..
    } = &saved.problem;
    let (mut scalars, mut forms) = (part.formulas(space, &[])?, part.formulas(space, variables)?);
    let forward = optional(&keys.forward, |map| {
        forms.charts("forward.charts", &map.charts)
    })?;
    let inverse = optional(&keys.inverse, |map| {
        part.formulas(space, &map.variables)?
            .charts("inverse.charts", &map.charts)
    })?;
    Ok(SavedResult::Derivation(Saved {
        is_isomorphism: keys.kind == schema::Kind::Isomorphism,
        forward: forward.unwrap_or_default(),
        inverse: inverse.unwrap_or_default(),
        obstructions: keys.obstructions.clone(),
        covering: optional(&keys.covering, |covering| {
            Ok((
                covering.n,
                forms.charts("covering.charts", &covering.charts)?,
            ))
        })?,
        invariants: optional(&keys.invariants, |all| invariants(&mut scalars, all))?,
        singular_when: optional(&keys.singular_when, |list| {
            scalars.polynomials("singular_when", list)
        })?,
        maps_fail_when: optional(&keys.maps_fail_when, |list| {
            scalars.polynomials("maps_fail_when", list)
        })?,
        steps: steps(part, &keys, space)?,
        target: optional(&keys.target, |form| {
            target(&part.under("target"), form, &saved.problem)
        })?,
        unread_keys: unread_keys(json, &keys, checked_keys::DERIVATION),
        ..saved
    }))
}

fn invariants(scalars: &mut Formulas, all: &schema::Invariants) -> Read<[Fraction; 4]> {
    Ok([
        scalars.fraction("invariants.c4", &all.c4)?,
        scalars.fraction("invariants.c6", &all.c6)?,
        scalars.fraction("invariants.discriminant", &all.discriminant)?,
        scalars.fraction("invariants.j", &all.j)?,
    ])
}

/// The named form of a derivation.
fn target(part: &Part, keys: &schema::Target, problem: &Problem) -> Read<SavedTarget> {
    let name = Named::ALL.into_iter().find(|form| form.name() == keys.name);
    let name = name.ok_or_else(|| part.expected("name", "the name of a form"))?;
    let wrong_coefficients = || {
        part.expected(
            "coefficients",
            "the two coefficients of the form, by their names",
        )
    };
    if keys.coefficients.len() != 2 {
        return Err(wrong_coefficients());
    }
    let [first, second] = name.coefficient_names().map(|own| {
        let formula = keys.coefficients.get(own).ok_or_else(wrong_coefficients)?;
        part.formulas(&problem.space, &[])?
            .fraction(&format!("coefficients.{own}"), formula)
    });
    let mut on_form = part.formulas(&problem.space, &keys.variables)?;
    Ok(SavedTarget {
        name,
        coefficients: [first?, second?],
        equation: on_form.equation("equation", &keys.equation)?,
        forward: part
            .formulas(&problem.space, &problem.variables)?
            .fractions("forward", &keys.forward)?,
        inverse: on_form.fractions("inverse", &keys.inverse)?,
    })
}
