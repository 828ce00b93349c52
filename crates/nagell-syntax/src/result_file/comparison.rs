//! The formulas that `compare` wrote.

use nagell_arithmetic::evidence::{ComparisonStep, Stated};
use nagell_core::saved::{Saved, SavedComparison, SavedIsogeny, SavedResult};
use nagell_poly::Poly;
use nagell_schema as schema;
use serde_json::Value;

use super::checked_keys;
use super::curve::{CurveKeys, unread_keys};
use super::part::{Formulas, Part, Read, numbered, optional};

pub(super) fn read(part: &Part, json: &Value) -> Read<SavedResult> {
    let keys: schema::Comparison = part.shaped(json)?;
    let curves = both_curves(part, json, &keys)?;
    let [first, second] = curves.each_ref().map(|saved| &saved.problem);
    let mut scalars = part.formulas(&first.space, &[])?;
    let mut on_first = part.formulas(&first.space, &first.variables)?;
    let mut on_second = part.formulas(&first.space, &second.variables)?;
    let isogeny = optional(&keys.isogeny, |isogeny| {
        let forward = optional(&isogeny.forward, |list| {
            on_first.fractions("isogeny.forward", list)
        })?;
        Ok(SavedIsogeny {
            degree: isogeny.degree,
            forward,
        })
    })?;
    let evidence = optional(&keys.evidence, |steps| {
        numbered("evidence", steps)
            .map(|(key, stated)| step(&mut scalars, &key, stated))
            .collect()
    })?;
    let mut unread_keys = schema::unread_keys(json, &keys, checked_keys::COMPARISON);
    // Each of the two curves names its own unread keys.
    unread_keys.retain(|key| !key.starts_with("first.") && !key.starts_with("second."));
    Ok(SavedResult::Comparison(Box::new(SavedComparison {
        relation: keys.relation,
        degree: keys.degree,
        by: optional(&keys.by, |formula| scalars.fraction("by", formula))?,
        forward: optional(&keys.forward, |list| on_first.fractions("forward", list))?,
        inverse: optional(&keys.inverse, |list| on_second.fractions("inverse", list))?,
        isogeny,
        same_j_when: optional(&keys.same_j_when, |list| {
            scalars.polynomials("same_j_when", list)
        })?,
        evidence,
        hypotheses: keys.hypotheses,
        unread_keys,
        curves,
    })))
}

/// The keys `first` and `second`, in one ring.
fn both_curves(part: &Part, json: &Value, keys: &schema::Comparison) -> Read<[Saved; 2]> {
    let sides = [("first", &keys.first), ("second", &keys.second)];
    let curves = sides.map(|(_, own)| CurveKeys {
        input: &own.input,
        field: &own.field,
        curve: &own.curve,
    });
    let coordinates = curves[0].coordinates().max(curves[1].coordinates());
    let [first, second] = [0, 1].map(|index| -> Read<Saved> {
        let (key, own) = sides[index];
        let saved = curves[index].read(&part.under(key), coordinates)?;
        Ok(Saved {
            unread_keys: unread_keys(&json[key], own, &[]),
            ..saved
        })
    });
    let (first, second) = (first?, second?);
    let [own, other] = [&first.problem.space, &second.problem.space];
    if own.ring() != other.ring() || own.symbols() != other.symbols() {
        return Err(part.expected(
            "second",
            "a curve with the parameters and the field of the first",
        ));
    } else if keys.field.is_some() && keys.field != keys.first.field {
        return Err(part.expected("field", "the field of the two curves"));
    }
    Ok([first, second])
}

fn step(
    scalars: &mut Formulas,
    key: &str,
    stated: &Stated<ComparisonStep<String>>,
) -> Read<Stated<ComparisonStep<Poly>>> {
    let step = stated
        .step
        .clone()
        .try_map(|place| scalars.polynomial(&format!("{key}.place"), &place))?;
    Ok(Stated {
        claim: stated.claim,
        step,
    })
}
