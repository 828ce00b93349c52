//! The formulas that `solve` wrote.

use nagell_arithmetic::evidence::Integer;
use nagell_core::Problem;
use nagell_core::saved::{SavedPoint, SavedResult, SavedSolutions};
use nagell_core::solve::Wanted;
use nagell_schema as schema;
use serde_json::Value;

use super::checked_keys;
use super::curve::{CurveKeys, base, unread_keys};
use super::part::{Part, Read, numbered, optional};

/// At most this many coordinates are set aside for the roots in the conditions of a saved result.
const MOST_ROOTS: usize = 8;

pub(super) fn read(part: &Part, json: &Value) -> Read<SavedResult> {
    let keys: schema::Solutions = part.shaped(json)?;
    let curve = CurveKeys {
        input: &keys.input,
        field: &keys.field,
        curve: &keys.curve,
    };
    let mut saved = curve.read(part, curve.coordinates() + root_coordinates(&keys.asked))?;
    saved.unread_keys = unread_keys(json, &keys, checked_keys::SOLUTIONS);
    let Problem {
        space, variables, ..
    } = &saved.problem;
    let mut scalars = part.formulas(space, &[])?;
    let mut generators = Vec::new();
    for (key, generator) in numbered("generators", &keys.generators) {
        generators.push(SavedPoint {
            input: optional(&generator.input, |point| {
                scalars.fractions(&format!("{key}.input"), point)
            })?,
            curve: scalars.fractions(&format!("{key}.curve"), &generator.curve)?,
            branch: generator.branch,
        });
    }
    let over = base(part, "asked.over", &keys.asked.over, space)?;
    let [given, implied] = [
        part.texts("asked.given", &keys.asked.given),
        part.texts("asked.implied", &keys.asked.implied),
    ];
    let value = |number: Option<Integer>| number.map(|number| number.0);
    let solutions = SavedSolutions {
        wanted: Wanted {
            integers: keys.asked.integers,
            positive: keys.asked.positive,
            over,
            ..Wanted::default()
        },
        conditions: part
            .formulas(space, variables)?
            .reader
            .conditions([&given, &implied], curve.coordinates())?,
        nonzero: part
            .formulas(space, variables)?
            .polynomials("nonzero", &keys.nonzero)?,
        verdict: keys.verdict,
        solutions: scalars.points("solutions", &keys.solutions)?,
        is_complete: keys.complete,
        rank: keys.rank,
        torsion: keys.torsion.map(|orders| {
            orders
                .into_iter()
                .map(|schema::Count(order)| order.0)
                .collect()
        }),
        generators,
        is_saturated: keys.saturated,
        regulator: optional(&keys.regulator, |text| {
            part.height("regulator", text, over.is_some())
        })?,
        conductor: value(keys.conductor),
        order: value(keys.order),
        solution_count: value(keys.solution_count),
        evidence: keys.evidence,
        hypotheses: keys.hypotheses,
        limits: keys.limits,
    };
    Ok(SavedResult::Solutions(saved, Box::new(solutions)))
}

/// How many coordinates the roots in the conditions need at most.
fn root_coordinates(asked: &schema::Asked) -> usize {
    let roots_in = |text: &String| text.matches("rt(").count() + text.matches("^(").count();
    asked
        .given
        .iter()
        .chain(&asked.implied)
        .map(roots_in)
        .sum::<usize>()
        .min(MOST_ROOTS)
}
