//! A problem as text, and how it is understood.

use nagell_core::space::COORDINATES;
use nagell_core::{Problem, Space};
use nagell_poly::{Fraction, Poly};

use crate::assignments::{assign, require_settable};
use crate::diagnostic::{Diagnostic, Fault};
use crate::evaluate::{Evaluator, Meaning};
use crate::limits::Limits;
use crate::names::Names;
use crate::parser::{Expression, Parser, symbols};
use crate::reader::Reader;
use crate::source::Text;
use crate::variables::{infer, natural_order, require_unambiguous};

/// The parts of a problem, not yet read.
#[derive(Clone, Debug, Default)]
pub struct Statement {
    /// One equation each.
    pub equations: Vec<Text>,
    /// One name each; inferred if there are none.
    pub variables: Vec<Text>,
    /// One name each. Every other symbol is a parameter too, and comes after these.
    pub parameters: Vec<Text>,
    /// One text for each coordinate, or one for them all; none if there is no point.
    pub point: Vec<Text>,
    /// Each `name=value`.
    pub set: Vec<Text>,
}

/// A problem that has been read.
#[derive(Clone, Debug)]
pub struct Understood {
    /// The problem, after `--set`.
    pub problem: Problem,
    /// What each parameter was set to.
    pub set: Vec<(String, Fraction)>,
    names: Names,
    meanings: Vec<Meaning>,
}

const LIMITS: Limits = Limits::INPUT;

pub(crate) fn parse_point(texts: &[Text], names: &mut Names, limits: Limits) -> Result<Vec<Expression>, Diagnostic> {
    match texts {
        [all] => Parser::new(all, "point", names, limits)?.point(),
        _ => texts.iter().map(|text| Parser::new(text, "coordinate", names, limits)?.expression()).collect(),
    }
}

impl Statement {
    /// Reads the problem. The symbols of `other_points` that are new become parameters too.
    pub fn understand(&self, other_points: &[Text]) -> Result<Understood, Diagnostic> {
        if self.equations.is_empty() {
            return Err(Diagnostic::new(Fault::Unreadable, "there are no equations").hint("give one, or two quadrics"));
        }
        let mut names = Names::default();
        let declare =
            |names: &mut Names, texts: &[Text]| texts.iter().map(|t| names.declare(t)).collect::<Result<Vec<_>, _>>();
        let (mut variables, declared) = (declare(&mut names, &self.variables)?, declare(&mut names, &self.parameters)?);
        let equation = |text| Parser::new(text, "equation", &mut names, LIMITS)?.equation();
        let equations = self.equations.iter().map(equation).collect::<Result<Vec<_>, _>>()?;
        let in_equations = symbols(&equations);
        let point = parse_point(&self.point, &mut names, LIMITS)?;
        let own = names.spellings.len();
        let assignment = |text| Parser::new(text, "assignment", &mut names, LIMITS)?.assignment();
        let assignments = self.set.iter().map(assignment).collect::<Result<Vec<_>, _>>()?;
        for text in other_points {
            parse_point(std::slice::from_ref(text), &mut names, LIMITS)?;
        }

        let name = |symbol: &usize| names.spellings[*symbol].as_str();
        if variables.is_empty() {
            let free: Vec<&str> = in_equations.iter().filter(|symbol| !declared.contains(symbol)).map(name).collect();
            let inferred = infer(&free, equations.len(), !declared.is_empty())?;
            variables = inferred.iter().filter_map(|v| names.spellings.iter().position(|known| known == v)).collect();
        }
        if variables.len() > COORDINATES {
            let message = format!("a curve in {} variables is not supported", variables.len());
            return Err(
                Diagnostic::new(Fault::Unsuitable, message).hint("plane curves and pairs of quadrics in space are")
            );
        }
        require_settable(&assignments, &names.spellings, own, &variables)?;

        // A parameter that is set is gone, unless its own value mentions it, as in k=k+1.
        let is_gone = |s: &usize| assignments.iter().any(|(set, _, value)| set == s && !symbols([value]).contains(s));
        let mut undeclared: Vec<usize> = (0..names.spellings.len()).collect();
        undeclared.retain(|symbol| !variables.contains(symbol) && !declared.contains(symbol));
        undeclared.sort_by_key(|symbol| natural_order(name(symbol)));
        let parameters: Vec<usize> = declared.into_iter().chain(undeclared).filter(|symbol| !is_gone(symbol)).collect();
        let space = Space::new(parameters.iter().map(|symbol| name(symbol).to_string()).collect());
        let mut meanings = vec![Meaning::Value(space.ring().zero().into()); names.spellings.len()];
        for (index, symbol) in (0..).zip(&variables).chain((COORDINATES..).zip(&parameters)) {
            meanings[*symbol] = Meaning::Variable(index);
        }
        let mut evaluator = Evaluator::new(space.ring(), meanings, LIMITS);
        let set = assign(&mut evaluator, &assignments)?;

        let polys = equations.iter().map(|equation| polynomial(&mut evaluator, equation)).collect::<Result<_, _>>()?;
        let point = point.iter().map(|coordinate| evaluator.scalar(coordinate)).collect::<Result<Vec<_>, _>>()?;
        let problem = Problem {
            variables: variables.iter().map(|symbol| name(symbol).to_string()).collect(),
            equations: polys,
            point: Some(point).filter(|point| !point.is_empty()),
            denominators: evaluator.denominators,
            space,
        };
        if self.variables.is_empty() {
            require_unambiguous(&problem)?;
        }
        let set = set.into_iter().map(|(symbol, value)| (name(&symbol).to_string(), value)).collect();
        Ok(Understood { problem, set, names, meanings: evaluator.meanings })
    }
}

/// The numerator in lowest terms, which clears denominators without adding a component.
fn polynomial(evaluator: &mut Evaluator, equation: &Expression) -> Result<Poly, Diagnostic> {
    let numerator = evaluator.evaluate(equation)?.numerator().clone();
    let unsuitable =
        |message: &str, hint: &str| Err(equation.place().error(message).hint(hint).because(Fault::Unsuitable));
    if numerator.is_zero() {
        unsuitable("this equation is identically true, so it defines no curve", "both sides expand to the same thing")
    } else if nagell_core::space::is_scalar(&numerator) {
        unsuitable("no variable is left in this equation, so it defines no curve", "check --vars")
    } else {
        Ok(numerator)
    }
}

impl Understood {
    /// A reader of further text in this problem's symbols. With `coordinates`, those stand in for its variables.
    pub(crate) fn reader(&self, coordinates: Option<&[String]>) -> Result<Reader, Diagnostic> {
        let is_variable = |meaning: &Meaning| matches!(meaning, Meaning::Variable(index) if *index < COORDINATES);
        let new = coordinates.into_iter().flatten().cloned().zip((0..).map(Meaning::Variable));
        let old = self.names.spellings.iter().cloned().zip(self.meanings.iter().cloned());
        let is_kept = |(name, meaning): &(String, Meaning)| {
            coordinates.is_none_or(|c| !is_variable(meaning) && !c.contains(name))
        };
        Reader::new(&self.problem.space, new.chain(old.filter(is_kept)), LIMITS)
    }

    /// Reads a point in this problem's parameters.
    pub fn point(&self, text: &Text) -> Result<Vec<Fraction>, Diagnostic> {
        self.reader(None)?.point(std::slice::from_ref(text))
    }
}
