//! Names for the long denominators that several quotients share.

use std::collections::BTreeSet;

use nagell_poly::Formula;

use super::atoms::{base, natural_width};

/// A narrower denominator is easier to read than its name and its definition.
const NARROWEST: f64 = 7.0;
/// The letters that may name a denominator. The first that the document does not use is taken.
const LETTERS: [&str; 6] = ["D", "Q", "R", "S", "H", "G"];

/// The formulas with a name for each long denominator that they share, and the definitions of those names. A long factor
/// of several denominators gets a name too. No name begins with a letter that is `taken`.
pub(super) fn with_named_denominators(
    formulas: &[Formula],
    taken: &BTreeSet<String>,
) -> [Vec<Formula>; 2] {
    let mut denominators = Vec::new();
    formulas
        .iter()
        .for_each(|formula| collect_denominators(formula, &mut denominators));
    let mut shared = repeated(denominators.iter().flat_map(|own| long_factors(own)));
    let is_same = |own: &&Formula| own.infix() == denominators[0].infix();
    if denominators.len() > 1
        && denominators.iter().all(is_same)
        && is_long_product(denominators[0])
    {
        shared = vec![denominators[0]];
    }
    let Some(letter) = LETTERS.into_iter().find(|letter| !taken.contains(*letter)) else {
        return [formulas.to_vec(), Vec::new()];
    };
    let name = |number: usize| {
        Formula::Name(if shared.len() == 1 {
            letter.into()
        } else {
            format!("{letter}{number}")
        })
    };
    let names: Vec<(String, Formula)> = shared
        .iter()
        .zip(1..)
        .map(|(own, number)| (own.infix(), name(number)))
        .collect();
    let definition = |(own, (_, name)): (&&Formula, &(String, Formula))| {
        name.clone().equals(without_brackets(own).clone())
    };
    [
        formulas
            .iter()
            .map(|formula| renamed(formula.clone(), &names))
            .collect(),
        shared.iter().zip(&names).map(definition).collect(),
    ]
}

/// Adds the denominator of each quotient that is a whole side of an equation or a whole entry of a tuple.
fn collect_denominators<'a>(formula: &'a Formula, found: &mut Vec<&'a Formula>) {
    match formula {
        Formula::Quotient(parts) => found.push(&parts[1]),
        Formula::Negative(inner) | Formula::Brackets(inner) => collect_denominators(inner, found),
        Formula::Joined(_, parts) => parts
            .iter()
            .for_each(|part| collect_denominators(part, found)),
        _ => {}
    }
}

fn without_brackets(formula: &Formula) -> &Formula {
    match formula {
        Formula::Brackets(inner) => without_brackets(inner),
        bare => bare,
    }
}

fn is_long_product(formula: &Formula) -> bool {
    matches!(without_brackets(formula), Formula::Product(_)) && natural_width(formula) > NARROWEST
}

/// The long sums in brackets that are factors of a formula, without their exponents.
fn long_factors(formula: &Formula) -> Vec<&Formula> {
    match (base(formula), without_brackets(base(formula))) {
        (_, Formula::Product(factors)) => factors.iter().flat_map(long_factors).collect(),
        (factor, Formula::Sum(_)) if natural_width(factor) > NARROWEST => vec![factor],
        _ => Vec::new(),
    }
}

/// The formulas that occur more than once, each once.
fn repeated<'a>(formulas: impl Iterator<Item = &'a Formula>) -> Vec<&'a Formula> {
    let (mut seen, mut seen_twice) = (BTreeSet::new(), BTreeSet::new());
    formulas
        .filter(|own| !seen.insert(own.infix()) && seen_twice.insert(own.infix()))
        .collect()
}

/// A formula in which each part in brackets is replaced by its name, if it has one. `names` has the spellings of those parts.
fn renamed(formula: Formula, names: &[(String, Formula)]) -> Formula {
    if names.is_empty() {
        return formula;
    }
    let spelling = matches!(formula, Formula::Brackets(_)).then(|| formula.infix());
    match names.iter().find(|(own, _)| Some(own) == spelling.as_ref()) {
        Some((_, name)) => name.clone(),
        None => formula.map(|part| renamed(part, names)),
    }
}
