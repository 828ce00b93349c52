//! The keys `input`, `field` and `curve`, which every result has.

use nagell_core::saved::Saved;
use nagell_core::{Problem, Space, Weierstrass};
use nagell_schema as schema;
use serde::Serialize;
use serde_json::Value;

use super::checked_keys;
use super::part::{Part, Read, numbered, optional};
use crate::field;
use crate::limits::{Limits, SYMBOLS};
use crate::names::Names;
use crate::parser::Parser;

/// The keys that describe a curve and its model.
pub(super) struct CurveKeys<'a> {
    pub input: &'a schema::Input,
    pub field: &'a Option<schema::Field>,
    pub curve: &'a schema::Curve,
}

impl CurveKeys<'_> {
    /// How many coordinates the ring of the problem needs.
    pub fn coordinates(&self) -> usize {
        Problem::coordinates(self.input.variables.len(), self.input.equations.len())
    }

    /// The problem and its model, in a ring with this many coordinates.
    pub fn read(&self, part: &Part, coordinates: usize) -> Read<Saved> {
        let (input, field) = (self.input, self.field);
        let problem = ProblemKeys { input, field }.read(part, coordinates)?;
        let a = part
            .formulas(&problem.space, &[])?
            .polynomials("curve.a", &self.curve.a)?;
        let model = Weierstrass {
            a: a.try_into().expect("the schema has five coefficients"),
        };
        let equation = part
            .formulas(&problem.space, &self.curve.variables)?
            .equation("curve.equation", &self.curve.equation)?;
        Ok(Saved {
            branch: self.input.branch,
            ..Saved::new(problem, model, equation)
        })
    }
}

/// The keys that describe a problem.
pub(super) struct ProblemKeys<'a> {
    pub input: &'a schema::Input,
    pub field: &'a Option<schema::Field>,
}

impl ProblemKeys<'_> {
    /// The problem, in a ring with this many coordinates.
    pub fn read(&self, part: &Part, coordinates: usize) -> Read<Problem> {
        let input = self.input;
        part.require_count("input.variables", &input.variables, 2..=SYMBOLS)?;
        part.require_count("input.parameters", &input.parameters, 0..=SYMBOLS)?;
        if input.equations.is_empty() {
            return Err(part.expected("input.equations", "a list of one equation or more"));
        }
        let space = self.space(part, coordinates)?;
        let (mut scalars, mut forms) = (
            part.formulas(&space, &[])?,
            part.formulas(&space, &input.variables)?,
        );
        let mut equations = Vec::new();
        for (key, text) in numbered("input.equations", &input.equations) {
            let equation = forms.equation(&key, text)?;
            if equation.is_zero() {
                return Err(part.expected(&key, "an equation that is not always true"));
            }
            equations.push(equation);
        }
        Ok(Problem {
            point: optional(&input.point, |point| {
                scalars.fractions("input.point", point)
            })?,
            denominators: optional(&input.nonzero, |list| {
                forms.polynomials("input.nonzero", list)
            })?
            .unwrap_or_default(),
            ..Problem::new(space, input.variables.clone(), equations)
        })
    }

    /// The space that `field` describes.
    fn space(&self, part: &Part, coordinates: usize) -> Read<Space> {
        let parameters = self.input.parameters.clone();
        let Some(description) = self.field else {
            return Ok(Space::over(None, coordinates, parameters));
        };
        let modulus = optional(&description.modulus, |digits| {
            let mut names = Names::default();
            names.is_closed = true;
            let expression = Parser::new(
                &part.text("field.modulus", digits),
                "modulus",
                &mut names,
                Limits::INPUT,
            )?
            .expression()?;
            field::modulus(&expression, false, Limits::INPUT).map(|(prime, _)| prime)
        })?;
        part.require_count("field.generators", &description.generators, 0..=SYMBOLS)?;
        if description.generators.len() != description.relations.len() {
            return Err(part.expected(
                "field.relations",
                "a list with one relation for each generator",
            ));
        }
        let mut space = Space::over(modulus.as_ref(), coordinates, parameters);
        for (name, (key, text)) in description
            .generators
            .iter()
            .zip(numbered("field.relations", &description.relations))
        {
            let relation = part
                .formulas(&space, std::slice::from_ref(name))?
                .equation(&key, text)?;
            space = field::adjoin(&space, name, &relation, false, &part.text(&key, text))?;
        }
        Ok(space)
    }
}

/// The keys of a result that `verify` does not check, given the checked keys other than those of its curve.
pub(super) fn unread_keys(json: &Value, record: &impl Serialize, checked: &[&str]) -> Vec<String> {
    schema::unread_keys(json, record, &[checked_keys::CURVE, checked].concat())
}

/// The number of the parameter that a key names as the base, if the key is there.
pub(super) fn base(
    part: &Part,
    key: &str,
    name: &Option<String>,
    space: &Space,
) -> Read<Option<usize>> {
    optional(name, |name| {
        let place = space.parameters().iter().position(|own| own == name);
        Ok(space.ring().parameters().start
            + place.ok_or_else(|| part.expected(key, "a parameter"))?)
    })
}
