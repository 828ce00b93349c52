//! Expressions in the symbols of a problem that has been read.

use nagell_core::Space;
use nagell_core::space::COORDINATES;
use nagell_poly::Fraction;

use crate::diagnostic::Diagnostic;
use crate::evaluate::{Evaluator, Meaning};
use crate::limits::Limits;
use crate::names::Names;
use crate::parser::Parser;
use crate::source::Text;
use crate::statement::parse_point;

/// Reads expressions in symbols that are all known.
pub(crate) struct Reader {
    names: Names,
    evaluator: Evaluator,
}

impl Reader {
    pub fn new(
        space: &Space,
        symbols: impl Iterator<Item = (String, Meaning)>,
        limits: Limits,
    ) -> Result<Self, Diagnostic> {
        let (mut names, mut meanings) = (Names::default(), Vec::new());
        for (name, meaning) in symbols {
            names.declare(&Text::new("the list of names", &name))?;
            meanings.push(meaning);
        }
        names.is_closed = true;
        Ok(Reader { names, evaluator: Evaluator::new(space.ring(), meanings, limits) })
    }

    /// A reader of these coordinates, at most four, and the parameters of a space.
    pub fn of_space(space: &Space, coordinates: &[String], limits: Limits) -> Result<Self, Diagnostic> {
        let indexed = (0..COORDINATES).zip(coordinates).chain((COORDINATES..).zip(space.parameters()));
        Reader::new(space, indexed.map(|(index, name)| (name.clone(), Meaning::Variable(index))), limits)
    }

    fn parser<'a>(&mut self, text: &'a Text, what: &str) -> Result<Parser<'a>, Diagnostic> {
        Parser::new(text, what, &mut self.names, self.evaluator.limits)
    }

    pub fn expression(&mut self, text: &Text) -> Result<Fraction, Diagnostic> {
        let expression = self.parser(text, "expression")?.expression()?;
        self.evaluator.evaluate(&expression)
    }

    pub fn scalar(&mut self, text: &Text) -> Result<Fraction, Diagnostic> {
        let expression = self.parser(text, "expression")?.expression()?;
        self.evaluator.scalar(&expression)
    }

    /// The left side minus the right side.
    pub fn equation(&mut self, text: &Text) -> Result<Fraction, Diagnostic> {
        let equation = self.parser(text, "equation")?.equation()?;
        self.evaluator.evaluate(&equation)
    }

    pub fn point(&mut self, texts: &[Text]) -> Result<Vec<Fraction>, Diagnostic> {
        parse_point(texts, &mut self.names, self.evaluator.limits)?.iter().map(|c| self.evaluator.scalar(c)).collect()
    }
}
