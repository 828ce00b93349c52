//! Two readings that need an expression multiplied out before the variables are known: a link of a chain that is an
//! identity, and a relation that can be solved for a parameter.

use nagell_core::Space;
use nagell_poly::Fraction;

use super::parsed::Parsed;
use crate::diagnostic::Diagnostic;
use crate::evaluate::{Evaluator, Meaning};
use crate::parser::Parser;
use crate::radicals::Branches;
use crate::tree::Expression;

impl Parsed {
    /// The value of an expression when every symbol is taken as a parameter, and the space of those parameters. Returns
    /// `None` if the expression has no such value.
    fn expanded(&self, expression: &Expression) -> Option<(Space, Fraction)> {
        let space = Space::new(self.names.spellings.clone());
        let meanings = space.ring().parameters().map(Meaning::Variable).collect();
        let value =
            Evaluator::new(&space, meanings, Branches::default(), self.limits).evaluate(expression);
        Some((space, value.ok()?))
    }

    /// The equations of a chain a = b = c. A link that only rewrites its left side, as in x³ − x = x(x − 1)(x + 1), is
    /// left out.
    pub(super) fn links(&self, sides: &[Expression]) -> Vec<Expression> {
        let links: Vec<Expression> = sides
            .windows(2)
            .map(|pair| pair[0].minus(&pair[1]))
            .collect();
        let is_identity = |link: &&Expression| {
            links.len() > 1
                && self
                    .expanded(link)
                    .is_some_and(|(_, value)| value.is_zero())
        };
        let equations: Vec<Expression> = links
            .iter()
            .filter(|link| !is_identity(link))
            .cloned()
            .collect();
        if equations.is_empty() {
            links
        } else {
            equations
        }
    }

    /// Eliminates a parameter by a relation that adjoins no new symbol. The relation is solved for the last parameter
    /// in which it is linear, and that has no value yet.
    pub(super) fn substitute(&mut self, relation: &Expression) -> Result<(), Diagnostic> {
        let place = relation.place();
        let solution = self.expanded(relation).and_then(|(space, value)| {
            let solved_for = |&symbol: &usize| {
                let is_set = self.assignments.iter().any(|(set, ..)| *set == symbol);
                let coefficients = value
                    .numerator()
                    .coefficients_in(space.ring().coordinates() + symbol);
                match &coefficients[..] {
                    [constant, slope] if !is_set => {
                        Some((symbol, space.fraction(&Fraction::new(&-constant, slope)?)))
                    }
                    _ => None,
                }
            };
            self.parameters.iter().rev().find_map(solved_for)
        });
        let (symbol, value) = solution.ok_or_else(|| {
            let error = place.error("this relation has no new symbol to adjoin");
            error.hint("its symbols are all declared parameters or adjoined already, and it is linear in none that is free")
        })?;
        let text = place.rewritten(&value.infix());
        let value = Parser::new(&text, "value", &mut self.names, self.limits)?.expression()?;
        self.assignments.push((symbol, place, value));
        Ok(())
    }
}
