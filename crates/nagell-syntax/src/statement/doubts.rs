//! Readings that may not be what was meant: labels that look like symbols, lost superscripts, and odd variables.

use nagell_core::{Curve, Problem};
use nagell_report::{Flag, Prose};

use super::parsed::Parsed;
use crate::diagnostic::Diagnostic;
use crate::tree::{Expression, Node, Tree, symbols};

/// The usual names of variables. Such a letter with a digit from 2 to 6 after it may be a power whose superscript was
/// lost.
const USUAL_VARIABLES: &str = "xyzuvwXYZUVW";

/// A run of this many letters that occur nowhere else is more likely a word than a product.
const WORD: usize = 4;

impl Parsed {
    fn occurrences(&self, symbol: usize) -> usize {
        let relations = self.relations.iter().map(|(_, relation)| relation);
        let mut count = 0;
        for expression in self.equations.iter().chain(&self.point).chain(relations) {
            expression
                .tree
                .symbols(&mut |other| count += usize::from(other == symbol));
        }
        count
    }

    /// Whether a symbol is undeclared, has no value, and occurs just once.
    fn is_lone(&self, symbol: usize) -> bool {
        let is_set = self.assignments.iter().any(|(set, ..)| *set == symbol);
        let is_declared = self.parameters.contains(&symbol) || self.variables.contains(&symbol);
        !is_declared && !is_set && self.occurrences(symbol) == 1
    }

    /// The same equations without the lone symbols that are their left sides, if there are any.
    pub fn without_labels(&self) -> Option<Parsed> {
        let mut parsed = self.clone();
        parsed.heads.clear();
        for (symbol, place, right) in self
            .heads
            .iter()
            .filter(|(symbol, ..)| self.is_lone(*symbol))
        {
            parsed.equations[*place] = right.clone();
            let name = &self.names.spellings[*symbol];
            parsed
                .pasted
                .warnings
                .push(format!("`{name}` is taken as the label of a form, and left out").into());
        }
        (parsed.pasted.warnings.len() > self.pasted.warnings.len()).then_some(parsed)
    }

    /// Warnings about left sides that may be labels. A left side that looks like a name, as `Ek` does, is refused.
    pub fn possible_labels(&self, variables: &[String]) -> Result<Vec<String>, Diagnostic> {
        let name = |symbol: usize| &self.names.spellings[symbol];
        let mut warnings = Vec::new();
        for (symbol, ..) in &self.heads {
            let name = name(*symbol);
            if self.is_lone(*symbol) && !variables.contains(name) {
                warnings.push(format!(
                    "`{name}` occurs nowhere else, and is read as a parameter; if it is a label, write `{name}: ` before the equation"
                ));
            }
        }
        for run in &self.runs {
            let letters = symbols([run]);
            let place = run.place();
            let word = place.as_str();
            let lone = letters
                .iter()
                .filter(|&&letter| self.is_lone(letter))
                .count();
            let holds_variable = letters
                .iter()
                .any(|&letter| variables.contains(name(letter)));
            if lone == 0 || (holds_variable && lone < WORD) {
                continue;
            }
            let advice = format!("if it is a label, write `{word}: ` before the equation");
            let is_mixed_case =
                word.contains(char::is_uppercase) && word.contains(char::is_lowercase);
            if is_mixed_case || letters.len() >= WORD {
                let error = place.error("this could be a label or a product");
                return Err(error.hint(format!(
                    "{advice}; for a product, put * between its letters"
                )));
            }
            warnings.push(format!("`{word}` is read as a product; {advice}"));
        }
        Ok(warnings)
    }

    /// A warning if a label such as I(x, y) names a quotient that has no right side. Read as I = 0, the denominator
    /// would be pointless. So it is more likely an invariant whose constant value was left out.
    pub fn missing_level(&self, variables: &[String]) -> Option<Prose> {
        let holds_variable = |tree: &Tree| {
            let mut found = false;
            tree.symbols(&mut |symbol| found |= variables.contains(&self.names.spellings[symbol]));
            found
        };
        let is_quotient = |equation: &&Expression| match &equation.tree.node {
            Node::Product(factors) => factors
                .iter()
                .any(|(divides, factor)| *divides && holds_variable(factor)),
            _ => false,
        };
        self.equations
            .iter()
            .find(is_quotient)
            .filter(|_| !self.pasted.arguments.is_empty())?;
        Some("a quotient with no right side is set to 0, which only its numerator decides; for another level, add = h".into())
    }

    /// A warning if a name such as X3 looks like a power whose superscript was lost. There is no warning if the names
    /// are numbered from 0 or 1.
    pub fn lost_superscripts(&self) -> Option<String> {
        let names: Vec<&String> = symbols(&self.equations)
            .into_iter()
            .map(|symbol| &self.names.spellings[symbol])
            .collect();
        let has_powers = self
            .equations
            .iter()
            .any(|equation| equation.tree.has_power());
        let occurs = |name: String| names.contains(&&name);
        let is_power = |name: &&&String| {
            let (letter, digit) = name.split_at(1);
            let is_family = occurs(format!("{letter}0")) || occurs(format!("{letter}1"));
            let is_explained = is_family
                || (has_powers && occurs(letter.into()))
                || self.names.declared(name).is_some();
            USUAL_VARIABLES.contains(letter)
                && ["2", "3", "4", "5", "6"].contains(&digit)
                && !is_explained
        };
        let name = names.iter().find(is_power)?;
        Some(format!(
            "`{name}` is read as one symbol; if a superscript was lost, write {}^{}",
            &name[..1],
            &name[1..]
        ))
    }
}

/// Whether the problem is a projective curve in three variables or more.
pub(super) fn is_of_forms(problem: &Problem) -> bool {
    Curve::new(problem).is_ok_and(|curve| !curve.is_affine)
}

/// A warning if the equation is p² = a cubic or a quartic in q for two parameters, and of lower degree in the variables.
pub(super) fn other_variables(problem: &Problem) -> Option<Prose> {
    let [equation] = &problem.equations[..] else {
        return None;
    };
    let ring = equation.ring();
    let variables: Vec<usize> = (0..problem.variables.len()).collect();
    let own_degree = variables
        .iter()
        .map(|&variable| equation.degree(variable))
        .max()?;
    let abscissa = ring
        .parameters()
        .find(|&q| (3..=4).contains(&equation.degree(q)) && equation.degree(q) > own_degree)?;
    let is_ordinate = |&p: &usize| matches!(&equation.coefficients_in(p)[..], [_, linear, lead] if linear.is_zero() && lead.is_constant());
    let ordinate = ring.parameters().find(is_ordinate)?;
    let name = |index: usize| &problem.space.parameters()[index - ring.coordinates()];
    let (q, p) = (name(abscissa), name(ordinate));
    Some(prose![
        format!(
            "the variables are taken to be {} by convention; ",
            problem.variables.join(", ")
        ),
        format!("if the curve is meant in {q} and {p}, give "),
        Flag::Vars.with(format!("{q},{p}"))
    ])
}
