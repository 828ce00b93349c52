//! A problem as text, and how it is understood: `parsed` makes trees of it, and `build` a problem in given variables.

mod build;
mod choice;
mod parsed;

use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::source::Text;
use crate::understood::Understood;
use parsed::Parsed;

/// The parts of a problem, not yet read.
#[derive(Clone, Debug, Default)]
pub struct Statement {
    /// One equation each, or several with whatever came along in a paste.
    pub equations: Vec<Text>,
    /// One name each; inferred if there are none.
    pub variables: Vec<Text>,
    /// One name each. Every other symbol is a parameter too, and comes after these.
    pub parameters: Vec<Text>,
    /// One name each, of symbols that may be anything. They are only spelt as they are here.
    pub symbols: Vec<Text>,
    /// One text for each coordinate, or one for them all; none if there is no point. Or each `variable=value`.
    pub point: Vec<Text>,
    /// Each `name=value`.
    pub set: Vec<Text>,
    /// The prime to work modulo.
    pub modulus: Option<Text>,
    /// Each adjoins a symbol.
    pub relations: Vec<Text>,
    /// The limits on what is read.
    pub limits: Limits,
}

impl Statement {
    /// Reads the problem. The symbols and roots of `other_points` that are new join its field.
    pub fn understand(&self, other_points: &[Text]) -> Result<Understood, Diagnostic> {
        let parsed = Parsed::new(self, other_points)?;
        let mut understood =
            if parsed.variables.is_empty() { parsed.infer()? } else { parsed.build(&parsed.variables)? };
        let variables = &understood.problem.variables;
        understood.warnings.extend(parsed.lone_symbols().filter(|name| !variables.contains(name)).map(|name| {
            format!("`{name}` occurs nowhere else, and is read as a parameter; if it is a label, write `{name}: ` before the equation")
        }));
        if let Some(i) = understood.problem.space.parameters().iter().find(|name| name.eq_ignore_ascii_case("i")) {
            understood
                .notes
                .push(format!("{i} is a parameter. To make it a square root of -1, add --where '{i}^2=-1'."));
        }
        Ok(understood)
    }
}
