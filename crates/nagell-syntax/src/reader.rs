//! Expressions in the symbols of a problem that has been read.

use nagell_core::Space;
use nagell_poly::Fraction;

use crate::diagnostic::Diagnostic;
use crate::evaluate::{Evaluator, Meaning};
use crate::limits::Limits;
use crate::names::Names;
use crate::parser::{Parser, parse_point};
use crate::radicals::Branches;
use crate::source::Text;

/// What the symbol at this place among a space's own stands for.
pub(crate) fn meaning(space: &Space, place: usize) -> Meaning {
    let (value, index) = (space.symbol(place), space.ring().coordinates() + place);
    if value.denominator().is_one() {
        Meaning::Variable(index)
    } else {
        Meaning::Value(value)
    }
}

/// Reads expressions in symbols that are all known.
pub(crate) struct Reader {
    names: Names,
    evaluator: Evaluator,
}

impl Reader {
    pub fn new(
        space: &Space,
        symbols: impl Iterator<Item = (String, Meaning)>,
        branches: Branches,
        limits: Limits,
    ) -> Result<Self, Diagnostic> {
        let (mut names, mut meanings) = (Names::default(), Vec::new());
        for (name, meaning) in symbols {
            names.declare(&Text::new("the list of names", &name))?;
            meanings.push(meaning);
        }
        names.is_closed = true;
        Ok(Reader {
            names,
            evaluator: Evaluator::new(space, meanings, branches, limits),
        })
    }

    /// A reader of these coordinates, and the symbols of a space.
    pub fn of_space(
        space: &Space,
        coordinates: &[String],
        limits: Limits,
    ) -> Result<Self, Diagnostic> {
        let own = space
            .symbols()
            .iter()
            .enumerate()
            .map(|(place, name)| (name.clone(), meaning(space, place)));
        Reader::new(
            space,
            coordinates
                .iter()
                .cloned()
                .zip((0..).map(Meaning::Variable))
                .chain(own),
            Branches::default(),
            limits,
        )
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
        parse_point(texts, &mut self.names, self.evaluator.limits)?
            .iter()
            .map(|c| self.evaluator.scalar(c))
            .collect()
    }
}
