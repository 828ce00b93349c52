//! Hints for a problem that is refused, which come from trying a related problem.

use nagell_core::{Refusal, has_genus_one, singular_factors};
use nagell_poly::{Budget, shares};
use nagell_report::{Flag, Prose};
use nagell_syntax::{Statement, Text};

use super::{Problem, names};
use crate::error::Error;

impl Problem {
    /// Adds hints to a refusal. They come from the same equations with other variables, or from the family before its
    /// parameters were set.
    pub(super) fn advise(
        &self,
        problem: &nagell_core::Problem,
        refusal: &Refusal,
        error: Error,
    ) -> Error {
        if matches!(refusal, Refusal::TooFewEquations(_) | Refusal::Dimension(_)) {
            let without = |name: &String| {
                problem
                    .variables
                    .iter()
                    .filter(|other| *other != name)
                    .cloned()
                    .collect::<Vec<_>>()
                    .join(",")
            };
            let is_curve = |name: &&String| {
                let fewer = Statement {
                    variables: names(|name| Text::of_option(Flag::Vars, name), [without(name)]),
                    point: Vec::new(),
                    ..self.statement.clone()
                };
                Budget::current()
                    .share(shares::ONE_PIECE_OF_ADVICE)
                    .run(|| {
                        fewer
                            .understand(&[])
                            .is_ok_and(|other| has_genus_one(&other.problem))
                    })
                    .unwrap_or(false)
            };
            let hints: Vec<Prose> = problem
                .variables
                .iter()
                .filter(is_curve)
                .map(|name| {
                    prose![
                        format!("if {name} is a parameter, it is a curve of genus one: "),
                        Flag::Vars.with(without(name))
                    ]
                })
                .collect();
            return if hints.is_empty() {
                error.hint(prose![
                    "some variable may be a parameter; leave it out of ",
                    Flag::Vars
                ])
            } else {
                hints.into_iter().fold(error, Error::hint)
            };
        }
        match self
            .vanished_factors()
            .filter(|factors| !factors.is_empty())
        {
            Some(factors) => error.and(prose![
                "With ",
                Flag::Set,
                ", the family is singular: its discriminant has the vanishing ",
                if factors.len() > 1 {
                    "factors "
                } else {
                    "factor "
                },
                factors.join(", "),
                "."
            ]),
            None => error,
        }
    }

    /// The factors of the family's discriminant that `set` made vanish.
    fn vanished_factors(&self) -> Option<Vec<String>> {
        let special = Some(&self.statement)
            .filter(|statement| !statement.set.is_empty())?
            .understand(&[])
            .ok()?;
        let family = Statement {
            set: Vec::new(),
            ..self.statement.clone()
        }
        .understand(&[])
        .ok()?
        .problem;
        let spelt = singular_factors(&family)?
            .into_iter()
            .map(|factor| family.space.text(&factor).infix());
        Some(
            spelt
                .filter(|factor| {
                    special
                        .point(&Text::new("a factor", factor))
                        .is_ok_and(|value| value[0].is_zero())
                })
                .collect(),
        )
    }
}
