//! The assignments of `--set`, which give values to parameters.

use nagell_poly::Fraction;

use crate::diagnostic::{Diagnostic, suggestion};
use crate::evaluate::{Evaluator, Meaning};
use crate::source::Text;
use crate::tree::{Expression, symbols};

/// A symbol, the place where it is named, and its value.
pub(crate) type Assignment = (usize, Text, Expression);

/// Refuses an assignment unless it sets a parameter, and sets it only once. The problem's `own` symbols are the first
/// of `names`; its conditions may hold further symbols.
pub(crate) fn require_settable(
    assignments: &[Assignment],
    names: &[String],
    own: usize,
    in_conditions: &[usize],
    variables: &[usize],
    generators: &[usize],
) -> Result<(), Diagnostic> {
    let in_values = symbols(assignments.iter().map(|(.., value)| value));
    for (index, (symbol, place, _)) in assignments.iter().enumerate() {
        let name = &names[*symbol];
        if variables.contains(symbol) {
            return Err(place.error(format!(
                "`{name}` is a variable, and only parameters can be set"
            )));
        } else if generators.contains(symbol) {
            return Err(place.error(format!(
                "`{name}` is adjoined by a relation, and only parameters can be set"
            )));
        } else if assignments[..index]
            .iter()
            .any(|(earlier, ..)| earlier == symbol)
        {
            return Err(place.error(format!("`{name}` is set twice")));
        } else if *symbol >= own && !in_values.contains(symbol) && !in_conditions.contains(symbol) {
            let known: Vec<&str> = (0..own)
                .filter(|s| !variables.contains(s))
                .map(|s| names[s].as_str())
                .collect();
            let hint = match suggestion(name, known.iter().copied()) {
                Some(close) => format!("did you mean `{close}`?"),
                None if known.is_empty() => "it has none".into(),
                None => format!("its parameters are {}", known.join(", ")),
            };
            return Err(place
                .error(format!("the problem has no parameter `{name}`"))
                .hint(hint));
        }
    }
    Ok(())
}

/// Evaluates the assignments, each after the assignments of the symbols that its value mentions.
pub(crate) fn assign(
    evaluator: &mut Evaluator,
    assignments: &[Assignment],
) -> Result<Vec<(usize, Fraction)>, Diagnostic> {
    let mut pending: Vec<_> = assignments
        .iter()
        .map(|(symbol, _, value)| (*symbol, symbols([value]), value))
        .collect();
    let mut done = Vec::new();
    while let Some((.., first)) = pending.first() {
        let is_ready = |(symbol, mentioned, _): &(usize, Vec<usize>, _)| {
            pending
                .iter()
                .all(|(other, ..)| other == symbol || !mentioned.contains(other))
        };
        let circular = || {
            first
                .place()
                .error("these assignments are circular")
                .hint("use new names on the right")
        };
        let (symbol, _, value) =
            pending.remove(pending.iter().position(is_ready).ok_or_else(circular)?);
        if let Some(integers) = &mut evaluator.exponents {
            integers.meanings[symbol] =
                integers.scalar(value).map_or(Meaning::None, Meaning::Value);
        }
        let value = evaluator.scalar(value)?;
        evaluator.meanings[symbol] = Meaning::Value(value.clone());
        done.push((symbol, value));
    }
    Ok(done)
}
