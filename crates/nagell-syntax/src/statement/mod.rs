//! A problem as text, and how it is understood. `parsed.rs` turns the text into syntax trees, and `build.rs` turns
//! those into a problem in given variables.

use nagell_core::Curve;
use nagell_report::{Flag, Prose};

use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::names::canonical;
use crate::source::{Origin, Text};
use crate::understood::Understood;
use parsed::Parsed;

mod asked;
mod build;
mod choice;
mod conditions;
mod doubts;
mod expansion;
mod parsed;

pub use choice::Genus;

/// The parts of a problem, not yet read.
#[derive(Clone, Debug, Default)]
pub struct Statement {
    /// The equations. Each text is one equation, or a paste of several with whatever came along.
    pub equations: Vec<Text>,
    /// The variables, with one name in each text. If there are none, they are inferred.
    pub variables: Vec<Text>,
    /// The parameters, with one name in each text. Every other symbol is a parameter too, and comes after these.
    pub parameters: Vec<Text>,
    /// Names of symbols that may be variables or parameters. Listing a name here only fixes how it is spelt.
    pub symbols: Vec<Text>,
    /// The base point: one text for each coordinate, or one text for them all, or texts `variable=value`. The list is
    /// empty if there is no point.
    pub point: Vec<Text>,
    /// The assignments, each of the form `name=value`.
    pub set: Vec<Text>,
    /// The prime to work modulo.
    pub modulus: Option<Text>,
    /// The relations, each of which adjoins a symbol.
    pub relations: Vec<Text>,
    /// The conditions on the solutions. Each text holds one or more.
    pub given: Vec<Text>,
    /// Whether a point will be adjoined if none is found.
    pub may_adjoin: bool,
    /// The genus that is expected, which may settle which symbols are the variables.
    pub genus: Genus,
    /// The limits on what is read.
    pub limits: Limits,
}

impl Statement {
    /// Adds assignments. Each replaces the value that a file has given to the same parameter.
    pub fn assign(&mut self, assignments: Vec<Text>) {
        let name = |text: &Text| text.split_name().map(|(name, _)| canonical(name.as_str()));
        let is_replaced = |old: &Text| {
            matches!(old.origin, Origin::Named(_))
                && assignments.iter().any(|new| name(new) == name(old))
        };
        self.set.retain(|old| !is_replaced(old));
        self.set.extend(assignments);
    }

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
    /// Reads the problem as it is written. If that is not a curve, `f = …` is read again with f as the label of a form.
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
