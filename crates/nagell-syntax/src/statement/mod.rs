//! A problem as text, and how it is understood: `parsed` makes trees of it, and `build` a problem in given variables.

use nagell_core::Curve;
use nagell_report::{Flag, Prose};

use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::source::Text;
use crate::understood::Understood;
use parsed::Parsed;

mod asked;
mod build;
mod choice;
mod conditions;
mod doubts;
mod expansion;
mod parsed;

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
    /// Conditions on the solutions, one or more in each.
    pub given: Vec<Text>,
    /// Whether a point will be adjoined if none is found.
    pub may_adjoin: bool,
    /// The limits on what is read.
    pub limits: Limits,
}

impl Statement {
    /// Reads the problem. The symbols and roots of `other_points` that are new join its field.
    pub fn understand(&self, other_points: &[Text]) -> Result<Understood, Diagnostic> {
        let parsed = Parsed::new(self, other_points)?;
        let superscripts = parsed.lost_superscripts();
        let mut understood = parsed
            .read()
            .map_err(|error| superscripts.iter().fold(error, Diagnostic::hint))?;
        understood.warnings.extend(superscripts.map(Prose::from));
        if let Some(i) = understood
            .problem
            .space
            .parameters()
            .iter()
            .find(|name| name.eq_ignore_ascii_case("i"))
        {
            understood.add_note(prose![
                format!("{i} is a parameter. To make it a square root of -1, add "),
                Flag::Where.with(format!("{i}^2=-1")),
                "."
            ]);
        }
        Ok(understood)
    }
}

impl Parsed {
    /// The problem as it is written. If that is no curve, `f = …` may be the label of a form.
    fn read(&self) -> Result<Understood, Diagnostic> {
        let as_written = self.as_written();
        if as_written
            .as_ref()
            .is_ok_and(|understood| Curve::new(&understood.problem).is_ok())
        {
            return as_written;
        }
        let unlabelled = self
            .without_labels()
            .and_then(|parsed| parsed.as_written().ok());
        unlabelled
            .filter(|understood| doubts::is_of_forms(&understood.problem))
            .map_or(as_written, Ok)
    }

    fn as_written(&self) -> Result<Understood, Diagnostic> {
        let mut understood = if self.variables.is_empty() {
            self.infer()?
        } else {
            self.build(&self.variables)?
        };
        understood.warnings.extend(
            self.possible_labels(&understood.problem.variables)?
                .into_iter()
                .map(Prose::from),
        );
        understood
            .warnings
            .extend(self.missing_level(&understood.problem.variables));
        Ok(understood)
    }
}
