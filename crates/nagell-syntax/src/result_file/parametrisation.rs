//! The formulas that `parametrise` wrote.

use nagell_core::Problem;
use nagell_core::saved::{SavedParametrisation, SavedResult};
use nagell_schema as schema;
use serde_json::Value;

use super::checked_keys;
use super::curve::ProblemKeys;
use super::part::{Part, Read};

pub(super) fn read(part: &Part, json: &Value) -> Read<SavedResult> {
    let keys: schema::Parametrisation = part.shaped(json)?;
    let (input, field) = (&keys.input, &keys.field);
    let coordinates = Problem::coordinates(input.variables.len(), input.equations.len());
    let problem = ProblemKeys { input, field }.read(part, coordinates)?;
    let space = &problem.space;
    let formulas = match (&keys.parameter, &keys.parametrisation, &keys.inverse) {
        (None, None, None) => None,
        (Some(parameter), ..)
            if space.symbols().contains(parameter) || input.variables.contains(parameter) =>
        {
            return Err(part.expected("parameter", "a new symbol"));
        }
        (Some(parameter), Some(formulas), Some(inverse)) => Some((
            part.formulas(space, std::slice::from_ref(parameter))?
                .fractions("parametrisation", formulas)?,
            part.formulas(space, &input.variables)?
                .fraction("inverse", inverse)?,
        )),
        _ => {
            return Err(part.expected(
                "parametrisation",
                "given together with `parameter` and `inverse`",
            ));
        }
    };
    Ok(SavedResult::Parametrisation(Box::new(
        SavedParametrisation {
            missed: part.formulas(space, &[])?.points("missed", &keys.missed)?,
            unread_keys: schema::unread_keys(json, &keys, checked_keys::PARAMETRISATION),
            verdict: keys.verdict,
            obstructions: keys.obstructions,
            steps: keys.evidence,
            hypotheses: keys.hypotheses,
            formulas,
            problem,
        },
    )))
}
