//! The points of `--known`, and their combinations in `--sum`.

use nagell_core::Space;
use nagell_core::subgroup::{Coordinates, Sum};
use nagell_poly::{BigInt, Fraction};
use nagell_report::Flag;

use crate::diagnostic::Diagnostic;
use crate::evaluate::Meaning;
use crate::names::{Names, canonical};
use crate::radicals::Branches;
use crate::reader::{Reader, meaning};
use crate::source::Text;
use crate::understood::Understood;

/// The name of the neutral element in a sum.
const NEUTRAL: &str = "O";

/// The formulas in the text of a known point, without the name of the point and the names of its coordinates.
pub fn formulas_of_known(text: &Text) -> Vec<Text> {
    let after_names = |entry: Text| match entry.as_str().rfind('=') {
        Some(sign) => entry.part(sign + 1..entry.as_str().len()),
        None => entry,
    };
    text.split_list().into_iter().map(after_names).collect()
}

impl Understood {
    /// Reads known points, each with its name. A point that has no name is called by its number, as in P2.
    pub fn known_points(&self, texts: &[Text]) -> Result<Vec<(String, Coordinates)>, Diagnostic> {
        let mut names = Names::default();
        let mut points = Vec::new();
        for text in texts {
            let (name, coordinates) = match text
                .split_name()
                .filter(|_| self.named_variables(text).is_none())
            {
                Some((name, rest)) => (Some(declare(&mut names, &name)?), rest),
                None => (None, text.clone()),
            };
            points.push((name, self.coordinates(&coordinates)?));
        }
        let unused = |number: usize| {
            (number..)
                .step_by(texts.len())
                .map(|n| format!("P{n}"))
                .find(|name| names.declared(name).is_none())
        };
        let named = |((name, coordinates), number): ((Option<String>, _), usize)| {
            (
                name.or_else(|| unused(number)).unwrap_or_default(),
                coordinates,
            )
        };
        Ok(points.into_iter().zip(1..).map(named).collect())
    }

    /// The number and the text of the value of each variable, if the text is a list such as `x=1, y=2`.
    fn named_variables(&self, text: &Text) -> Option<Vec<(usize, Text)>> {
        let entry = |entry: &Text| {
            let (name, value) = entry.split_name()?;
            let is_meant = |variable: &String| canonical(variable) == canonical(name.as_str());
            Some((self.problem.variables.iter().position(is_meant)?, value))
        };
        text.split_list().iter().map(entry).collect()
    }

    fn coordinates(&self, text: &Text) -> Result<Coordinates, Diagnostic> {
        let Some(entries) = self.named_variables(text) else {
            if text.as_str().contains('=') {
                let error = text.error("expected coordinates, or values of some variables");
                return Err(error.hint(prose![
                    "as in ",
                    Flag::Known.with("P=1,2"),
                    " or ",
                    Flag::Known.with("P=x=1")
                ]));
            }
            return self.point(text).map(Coordinates::All);
        };
        let (mut reader, mut named) = (self.reader(None)?, Vec::new());
        for (variable, value) in entries {
            if named.iter().any(|(earlier, _)| *earlier == variable) {
                return Err(text.error(format!(
                    "`{}` is named twice",
                    self.problem.variables[variable]
                )));
            }
            named.push((variable, reader.scalar(&value)?));
        }
        Ok(Coordinates::Named(named))
    }

    /// Reads combinations of the points with the names `known`. A combination may use the names of earlier combinations.
    pub fn sums(&self, texts: &[Text], known: &[String]) -> Result<Vec<Sum>, Diagnostic> {
        if texts.is_empty() {
            return Ok(Vec::new());
        }
        // A combination is read as a polynomial in the names of the points, which must then be a linear form.
        let space = Space::new(known.to_vec());
        let (mut names, mut symbols) = (Names::default(), Vec::new());
        for (place, name) in known.iter().enumerate() {
            symbols.push((
                declare(&mut names, &Text::of_option(Flag::Known, name))?,
                meaning(&space, place),
            ));
        }
        symbols.push((NEUTRAL.into(), Meaning::Value(space.ring().zero().into())));
        let mut sums = Vec::new();
        for text in texts {
            let (name, formula) = match text.split_name() {
                Some((name, formula)) => (Some(declare(&mut names, &name)?), formula),
                None => (None, text.clone()),
            };
            let form = Reader::new(
                &space,
                symbols.iter().cloned(),
                Branches::default(),
                self.limits,
            )?
            .scalar(&formula)?;
            let multipliers = multipliers(&space, &form).ok_or_else(|| {
                let error =
                    formula.error("this is no sum of integer multiples of the known points");
                error.hint(prose!["as in ", Flag::Sum.with("D=2P-Q")])
            })?;
            symbols.extend(name.clone().map(|name| (name, Meaning::Value(form))));
            sums.push(Sum { name, multipliers });
        }
        Ok(sums)
    }
}

/// Adds the name of a point to the names that are taken, and returns its spelling.
fn declare(names: &mut Names, name: &Text) -> Result<String, Diagnostic> {
    if name.as_str() == NEUTRAL {
        return Err(name
            .error("O is the name of the neutral element")
            .hint("give this point another name"));
    }
    let index = names.declare(name)?;
    Ok(names.spellings[index].clone())
}

/// The coefficient of each parameter, if a formula is a linear form in the parameters with integer coefficients.
fn multipliers(space: &Space, form: &Fraction) -> Option<Vec<BigInt>> {
    let parameters = space.ring().parameters();
    let mut multipliers = vec![BigInt::default(); parameters.len()];
    for (coefficient, exponents) in form.as_poly()?.terms() {
        if exponents.iter().sum::<u64>() != 1 {
            return None;
        }
        multipliers[exponents[parameters.clone()]
            .iter()
            .position(|&exponent| exponent == 1)?] = coefficient;
    }
    Some(multipliers)
}
