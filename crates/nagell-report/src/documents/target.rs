//! The part of a derivation that `--to` adds.

use nagell_core::target::Target;
use nagell_core::{Derivation, Named};
use nagell_poly::{Formula, Fraction};
use nagell_schema as schema;

use crate::document::{Block, equalities, paragraph};
use crate::prose::Prose;
use crate::spelling::{self, short_ratio};

/// A curve in a named form.
#[derive(Clone, Copy)]
pub struct InForm<'a> {
    /// The derivation of the curve.
    pub answer: &'a Derivation,
    /// The named form, with its maps.
    pub target: &'a Target,
    /// The name of the independent variable, if the input is a differential equation.
    pub argument: Option<&'a str>,
}

impl InForm<'_> {
    /// The names of the form's two coordinates. They differ from the names of the input's variables.
    pub fn variables(&self) -> [String; 2] {
        let (space, taken) = (&self.target.space, &self.answer.problem.variables);
        let plain = space.fresh(["x", "y"], taken);
        if plain[0] == "x" {
            plain
        } else {
            space.fresh(["X", "Y"], taken)
        }
    }

    /// The form's coefficients, each with its name.
    pub fn coefficients(&self) -> Vec<(&'static str, Formula)> {
        self.target
            .name
            .coefficient_names()
            .into_iter()
            .zip(spelling::fractions(
                &self.target.space,
                &self.target.coefficients,
            ))
            .collect()
    }

    /// The two sides of the form's equation.
    pub fn sides(&self) -> [Formula; 2] {
        let ([x, y], [first, second]) = (
            self.variables().map(Formula::Name),
            &self.target.coefficients,
        );
        let (power, one) = (
            |base: &Formula, n: u64| base.clone().power(n),
            || Formula::from(1),
        );
        let term = |c: &Fraction, monomial: Formula| {
            let spelt = |own: &Fraction| match self.target.space.fraction(own) {
                own if monomial.is(1) => own.as_factor(),
                own @ Formula::Quotient(_) => own.in_brackets().times(monomial.clone()),
                own => own.times(monomial.clone()),
            };
            match c.numerator().is_negative() {
                _ if c.is_zero() => 0.into(),
                true => -spelt(&-c),
                false => spelt(c),
            }
        };
        let left = term(first, power(&y, 2));
        match self.target.name {
            Named::Wp => [
                power(&y, 2),
                Formula::sum([
                    Formula::from(4).times(power(&x, 3)),
                    term(&-first, x.clone()),
                    term(&-second, one()),
                ]),
            ],
            Named::Legendre => [
                left,
                Formula::product([
                    x.clone(),
                    Formula::sum([x.clone(), -one()]),
                    Formula::sum([x, term(&-second, one())]),
                ]),
            ],
            Named::Montgomery => [
                left,
                Formula::sum([power(&x, 3), term(second, power(&x, 2)), x]),
            ],
            Named::Edwards => [
                Formula::sum([term(first, power(&x, 2)), power(&y, 2)]),
                Formula::sum([one(), term(second, power(&x, 2).times(power(&y, 2)))]),
            ],
            Named::Jacobi => [
                left,
                Formula::product([
                    Formula::sum([one(), -power(&x, 2)]),
                    Formula::sum([one(), term(&-second, power(&x, 2))]),
                ]),
            ],
        }
    }

    /// The form's equation.
    pub(super) fn equation(&self) -> Formula {
        let [left, right] = self.sides();
        left.equals(right)
    }

    /// The form's coordinates, as formulas in the input's variables.
    pub fn forward(&self) -> Vec<Formula> {
        self.target
            .forward
            .iter()
            .map(|own| short_ratio(&self.target.space, own, &self.answer.problem.variables))
            .collect()
    }

    /// Each of the input's variables, as a formula in the form's coordinates.
    pub fn inverse(&self) -> Vec<Formula> {
        self.target
            .inverse
            .iter()
            .map(|own| short_ratio(&self.target.space, own, &self.variables()))
            .collect()
    }

    /// The solution of a differential equation in terms of ℘. Returns the independent variable, the names of ℘ and ℘′,
    /// and the unknown function as a formula in those names.
    fn solution(&self) -> Option<(&str, [String; 2], Formula)> {
        let argument = self
            .argument
            .filter(|_| self.target.differential == Some([0, 1]))?;
        let names = self
            .target
            .space
            .fresh(["wp", "wp_prime"], &self.answer.problem.variables);
        Some((
            argument,
            names.clone(),
            short_ratio(&self.target.space, &self.target.inverse[0], &names),
        ))
    }

    pub(super) fn blocks(&self) -> Vec<Block> {
        let (space, variables, own) = (
            &self.target.space,
            &self.answer.problem.variables,
            self.variables(),
        );
        let title = match self.target.name {
            Named::Wp => "The form of the Weierstrass function",
            Named::Legendre => "Legendre form",
            Named::Montgomery => "Montgomery form",
            Named::Edwards => "Edwards form",
            Named::Jacobi => "Jacobi form",
        };
        let mut blocks = vec![
            Block::Heading(1, title.into()),
            Block::Formulas(vec![self.equation()]),
        ];
        let adjoined =
            spelling::relations(space).split_off(self.answer.problem.space.generators().len());
        if !adjoined.is_empty() {
            blocks.extend([
                paragraph("It needs roots that were adjoined for it:"),
                Block::Formulas(adjoined.into_iter().map(|left| left.equals(0)).collect()),
            ]);
        }
        let kept = self.target.differential.map(|[u, v]| {
            format!(
                ", with d{}/{} = d{}/{},",
                variables[u], variables[v], own[0], own[1]
            )
        });
        blocks.extend([
            paragraph(prose!["The map from the input", kept, " is:"]),
            equalities(&own, self.forward()),
            paragraph("The map back is:"),
            equalities(variables, self.inverse()),
        ]);
        if let Some((argument, [wp, wp_prime], solution)) = self.solution() {
            let names = Prose::list([&wp, &wp_prime], "and");
            blocks.extend([
                Block::Heading(1, "The solution of the differential equation".into()),
                equalities(&variables[..1], [solution]),
                paragraph(prose![
                    "Here ",
                    names,
                    " are the Weierstrass function with these invariants and its derivative, at ",
                    Formula::Name(argument.into()),
                    " plus any constant."
                ]),
            ]);
        }
        blocks
    }

    /// The key `target`.
    pub(super) fn record(&self) -> schema::Target {
        schema::Target {
            name: self.target.name.name().into(),
            equation: self.equation().infix(),
            variables: self.variables(),
            coefficients: self
                .coefficients()
                .into_iter()
                .map(|(name, value)| (name.into(), value.infix()))
                .collect(),
            forward: spelling::record(self.forward()),
            inverse: spelling::record(self.inverse()),
            solution: self.solution().map(|(argument, functions, formula)| {
                schema::DifferentialSolution {
                    argument: argument.into(),
                    functions,
                    formula: formula.infix(),
                }
            }),
        }
    }
}
