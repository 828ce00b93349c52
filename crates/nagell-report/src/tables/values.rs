//! A value of the JSON as the cell of a table. A string that is a formula is typeset as one.

use std::iter::Peekable;
use std::str::Chars;

use nagell_core::Kodaira;
use nagell_poly::Formula;
use serde_json::Value;

use crate::prose::{Inline, Prose};

/// Brackets that are nested more deeply than this are not read.
const DEEPEST: usize = 100;

/// A value from the JSON of a `result`, for people.
pub(super) fn spelt(value: &Value, result: &Value) -> Prose {
    let symbols = [
        "/input/variables",
        "/input/parameters",
        "/field/generators",
        "/curve/variables",
    ];
    let symbols: Vec<&Value> = symbols
        .iter()
        .filter_map(|list| result.pointer(list)?.as_array())
        .flatten()
        .collect();
    let inner = |entry: &Value| match entry {
        Value::Array(_) | Value::Object(_) => prose!["(", spelt(entry, result), ")"],
        _ => spelt(entry, result),
    };
    match value {
        Value::Null => Prose::default(),
        Value::Bool(is_true) => Prose::yes_or_no(*is_true),
        Value::Number(number) => Prose::number(number.to_string()),
        Value::String(text) if text == "infinity" => Inline::Infinity.into(),
        Value::String(text) => match Kodaira::named(text) {
            Some(kodaira) if !symbols.contains(&value) => Inline::Kodaira(kodaira).into(),
            // A name that stands alone is a word, such as "K3", unless it is a symbol of the problem.
            _ => formula_or_text(text, &|name| name != text || symbols.contains(&value)),
        },
        Value::Array(entries) => Prose::join(entries.iter().map(inner), ", "),
        Value::Object(keys) => Prose::join(
            keys.iter()
                .map(|(key, entry)| prose![format!("{key}: "), inner(entry)]),
            ", ",
        ),
    }
}

/// A text as a formula, if it is the plain infix of a formula whose names all pass a test; and else as words.
pub(crate) fn formula_or_text(text: &str, is_symbol: &dyn Fn(&str) -> bool) -> Prose {
    if text.contains('.') && text.parse::<f64>().is_ok() {
        return Prose::number(text.into());
    }
    let mut reader = InfixReader {
        rest: text.chars().peekable(),
        is_symbol,
        depth: 0,
    };
    reader
        .equation()
        .filter(|formula| formula.infix() == text)
        .map_or_else(|| text.into(), Prose::from)
}

/// Reads the plain infix that nagell writes back into a tree, with its brackets as they stand.
struct InfixReader<'a> {
    rest: Peekable<Chars<'a>>,
    is_symbol: &'a dyn Fn(&str) -> bool,
    depth: usize,
}

impl InfixReader<'_> {
    fn takes(&mut self, mark: char) -> bool {
        self.rest.next_if_eq(&mark).is_some()
    }

    fn run(&mut self, belongs: fn(&char) -> bool) -> String {
        std::iter::from_fn(|| self.rest.next_if(belongs)).collect()
    }

    fn equation(&mut self) -> Option<Formula> {
        let left = self.sum()?;
        Some(if self.takes('=') {
            left.equals(self.sum()?)
        } else {
            left
        })
    }

    fn sum(&mut self) -> Option<Formula> {
        let mut terms = Vec::new();
        loop {
            if self.takes('-') {
                terms.push(-self.term()?);
            } else if terms.is_empty() || self.takes('+') {
                terms.push(self.term()?);
            } else {
                return Some(Formula::sum(terms));
            }
        }
    }

    fn term(&mut self) -> Option<Formula> {
        let mut factors = vec![self.power()?];
        while self.takes('*') {
            factors.push(self.power()?);
        }
        let top = Formula::product(factors);
        Some(if self.takes('/') {
            top.over(self.power()?)
        } else {
            top
        })
    }

    fn power(&mut self) -> Option<Formula> {
        let base = match *self.rest.peek()? {
            '(' if self.depth < DEEPEST => {
                self.rest.next();
                self.depth += 1;
                let inner = self.sum()?;
                self.depth -= 1;
                self.takes(')').then(|| inner.in_brackets())?
            }
            '0'..='9' => Formula::Number(self.run(char::is_ascii_digit).parse().ok()?),
            letter if letter.is_ascii_alphabetic() => {
                let name = self.run(|c| c.is_ascii_alphanumeric() || *c == '_');
                (self.is_symbol)(&name).then_some(Formula::Name(name))?
            }
            _ => return None,
        };
        Some(if self.takes('^') {
            base.power(self.run(char::is_ascii_digit).parse().ok()?)
        } else {
            base
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_is_a_formula_only_if_the_formula_is_spelt_the_same() {
        let is_formula =
            |text: &str| matches!(formula_or_text(text, &|_| true).0[..], [Inline::Math(_)]);
        for text in ["-5/3", "y^2=x*(x+k*m)-2*t^3", "-(a+b)^2/(2*c_1)", "0"] {
            assert!(is_formula(text), "{text}");
        }
        for text in ["2 t", "11a1", "(1", "a/b/c", "", "007", "x^-1"] {
            assert!(!is_formula(text), "{text}");
        }
    }
}
