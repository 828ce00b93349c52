//! Expressions in the symbols of a problem that has been read.

use nagell_core::Space;
use nagell_core::geometry::conditions::{Comparison, Condition, Conditions};
use nagell_poly::Fraction;

use crate::diagnostic::Diagnostic;
use crate::evaluate::{Evaluator, Meaning};
use crate::limits::Limits;
use crate::names::Names;
use crate::parser::{Parser, parse_point};
use crate::radicals::Branches;
use crate::source::Text;

/// What the symbol with this index among a space's own symbols stands for.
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

    /// Reads an equation, as its left side minus its right side.
    pub fn equation(&mut self, text: &Text) -> Result<Fraction, Diagnostic> {
        let equation = self.parser(text, "equation")?.equation()?;
        self.evaluator.evaluate(&equation)
    }

    /// Reads conditions as a saved result spells them. The coordinates from `spare` on are free to stand for their
    /// roots.
    pub fn conditions(
        &mut self,
        [given, implied]: [&[Text]; 2],
        spare: usize,
    ) -> Result<Conditions, Diagnostic> {
        self.evaluator.spare = spare..self.evaluator.ring.coordinates();
        self.evaluator.keeps_field = true;
        let mut all = |texts: &[Text]| {
            texts
                .iter()
                .map(|text| self.condition(text))
                .collect::<Result<_, _>>()
        };
        let (implied, given) = (all(implied)?, all(given)?);
        Ok(Conditions {
            given,
            implied,
            roots: self.evaluator.roots.clone(),
        })
    }

    fn condition(&mut self, text: &Text) -> Result<Condition, Diagnostic> {
        let signs = [
            ("!=", Comparison::NotEqual),
            ("<=", Comparison::AtMost),
            (">=", Comparison::AtLeast),
            ("<", Comparison::Less),
            (">", Comparison::Greater),
            ("=", Comparison::Equal),
        ];
        let source = text.as_str();
        let found = signs
            .into_iter()
            .find_map(|(sign, comparison)| Some((source.find(sign)?, sign.len(), comparison)));
        let (start, length, comparison) =
            found.ok_or_else(|| text.error("expected a comparison"))?;
        let mut side = |range: std::ops::Range<usize>| -> Result<Vec<Fraction>, Diagnostic> {
            let part = text.part(range);
            let parser = self.parser(&part, "side")?;
            let entries = if part.as_str().contains(',') {
                parser.point()?
            } else {
                vec![parser.expression()?]
            };
            entries
                .iter()
                .map(|entry| self.evaluator.evaluate(entry))
                .collect()
        };
        let (left, right) = (side(0..start)?, side(start + length..source.len())?);
        if left.len() != right.len() {
            return Err(text.error("these tuples differ in length"));
        }
        Ok(Condition {
            comparison,
            sides: left.into_iter().zip(right).map(Into::into).collect(),
        })
    }

    pub fn point(&mut self, texts: &[Text]) -> Result<Vec<Fraction>, Diagnostic> {
        parse_point(texts, &mut self.names, self.evaluator.limits)?
            .iter()
            .map(|c| self.evaluator.scalar(c))
            .collect()
    }
}
