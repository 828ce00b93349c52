//! The formulas that `fibres` wrote.

use nagell_core::Kodaira;
use nagell_core::saved::{SavedFibres, SavedResult, StatedFibre};
use nagell_schema as schema;
use serde_json::Value;

use super::checked_keys;
use super::curve::{CurveKeys, base, unread_keys};
use super::part::{Part, Read, numbered, optional};

pub(super) fn read(part: &Part, json: &Value) -> Read<SavedResult> {
    let keys: schema::Fibres = part.shaped(json)?;
    let curve = CurveKeys {
        input: &keys.input,
        field: &keys.field,
        curve: &keys.curve,
    };
    let mut saved = curve.read(part, curve.coordinates())?;
    saved.unread_keys = unread_keys(json, &keys, checked_keys::FIBRES);
    let mut scalars = part.formulas(&saved.problem.space, &[])?;
    let mut fibres = Vec::new();
    for (key, fibre) in numbered("fibres", &keys.fibres) {
        let is_finite = fibre.place != "infinity";
        fibres.push(StatedFibre {
            place: is_finite
                .then(|| scalars.polynomial(&format!("{key}.place"), &fibre.place))
                .transpose()?,
            kodaira: Kodaira::named(&fibre.r#type)
                .ok_or_else(|| part.expected(&format!("{key}.type"), "a Kodaira type"))?,
            is_split: fibre.split,
            is_vertical: fibre.vertical,
            lattice: fibre.lattice.clone(),
            algebra: fibre.algebra.clone(),
        });
    }
    let fibres = SavedFibres {
        over: base(part, "over", &keys.over, &saved.problem.space)?,
        fibres,
        conductor: keys.conductor.map(|conductor| conductor.0),
        euler: keys.euler,
        surface: keys.surface,
        rank_bound: keys.rank_bound,
        picard_fuchs: optional(&keys.picard_fuchs, |list| {
            scalars.polynomials("picard_fuchs", list)
        })?,
        hypotheses: keys.hypotheses,
    };
    Ok(SavedResult::Fibres(saved, Box::new(fibres)))
}
