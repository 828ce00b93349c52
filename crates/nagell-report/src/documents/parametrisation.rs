//! The result of `parametrise`.

use nagell_arithmetic::evidence::{Completion, Hypothesis, Stated};
use nagell_arithmetic::verdict::HowMany;
use nagell_core::Space;
use nagell_core::genus_zero::{Obstruction, Parametrisation, RationalCurve};
use nagell_core::geometry::Point;
use nagell_poly::{Formula, Fraction};
use nagell_schema::{self as schema, Record};

use super::input::Reading;
use super::{notes, record};
use crate::document::{Block, Document, equalities, paragraph};
use crate::prose::{Flag, Prose};
use crate::sentences;
use crate::spelling;

/// A curve of genus 0, with the remarks that came from reading its problem.
pub struct ParametrisationDocument<'a> {
    /// What is known of the curve.
    pub found: &'a RationalCurve,
    /// The left and right sides of each equation as it was typed, as far as they are known.
    pub sides: &'a [Option<[Fraction; 2]>],
    /// What each parameter was set to.
    pub set: &'a [(String, Fraction)],
    /// Remarks on how the input was read.
    pub remarks: &'a [Prose],
}

impl ParametrisationDocument<'_> {
    /// The headings of this result's columns in a table.
    pub(crate) const COLUMNS: &'static [&'static str] =
        &["verdict", "parametrisation", "obstructions"];

    fn own_space(&self) -> &Space {
        &self.found.problem.space
    }

    /// The name of the parameter.
    pub fn parameter(&self) -> String {
        let problem = &self.found.problem;
        problem
            .space
            .new_names(&["t", "s", "u"], 1, &problem.variables)
            .remove(0)
    }

    /// The formula for each variable, if there is a parametrisation.
    pub fn formulas(&self) -> Option<Vec<Formula>> {
        let Parametrisation { formulas, .. } = self.found.parametrisation.as_ref()?;
        let names = [self.parameter()];
        Some(
            formulas
                .iter()
                .map(|own| spelling::shortest_ratio(self.own_space(), own, &names))
                .collect(),
        )
    }

    /// The parameter as a formula in the variables, if there is a parametrisation.
    pub fn inverse(&self) -> Option<Formula> {
        let Parametrisation { inverse, .. } = self.found.parametrisation.as_ref()?;
        Some(spelling::short_ratio(
            self.own_space(),
            inverse,
            &self.found.problem.variables,
        ))
    }

    /// The coordinates of each solution that is missed.
    pub fn missed(&self) -> Vec<Vec<Formula>> {
        let coordinates = |point: &Point| {
            spelling::fractions(self.own_space(), &self.found.curve.as_given(point))
        };
        self.found.missed.iter().map(coordinates).collect()
    }

    fn point(&self, point: &Point) -> Formula {
        spelling::input_point(
            self.own_space(),
            &self.found.curve,
            &self.found.curve.as_given(point),
        )
    }

    fn missed_items(&self) -> Block {
        Block::Items(
            self.found
                .missed
                .iter()
                .map(|point| self.point(point).into())
                .collect(),
        )
    }

    /// All remarks that qualify the result.
    pub fn notes(&self) -> Vec<Prose> {
        let found = self.found;
        let prime = |hypothesis: Hypothesis| match hypothesis {
            Hypothesis::ProbablePrime(number) => Some(number),
            Hypothesis::Grh => None,
        };
        let primes: Vec<_> = found
            .evidence
            .hypotheses()
            .into_iter()
            .filter_map(prime)
            .collect();
        let is_restricted =
            found.parametrisation.is_some() && !record::nonzero(&found.problem).is_empty();
        let obstruction = found.obstruction.as_ref();
        let unsettled = obstruction
            .filter(|own| own.member.is_empty())
            .and_then(|own| own.unsettled.as_ref());
        let own = [
            found
                .is_adjoined
                .then(|| "No point was found over the given field, so one was adjoined.".into()),
            found.had_conditions.then(|| self.why_without_conditions()),
            is_restricted.then(|| {
                "A value at which a denominator of the input vanishes gives no solution.".into()
            }),
            (found.parametrisation.is_none() && found.obstruction.is_none())
                .then(|| self.why_undecided()),
            unsettled.map(notes::unsettled_primes),
            sentences::probable_primes(&primes),
        ];
        own.into_iter()
            .flatten()
            .chain(self.remarks.iter().cloned())
            .collect()
    }

    fn why_without_conditions(&self) -> Prose {
        let sentence = if self.found.problem.is_numeric() {
            "Removing the roots and the inequalities from the input added no rational solution."
        } else {
            "Over this field, a root stands for any of its values."
        };
        sentence.into()
    }

    fn why_undecided(&self) -> Prose {
        let (problem, space) = (&self.found.problem, self.own_space());
        let cause = match &self.found.conic {
            None => "No rational branch was found.".into(),
            Some(conic) => prose![
                "The curve is birational to the conic ",
                space.sum(conic, &space.projective_names()).equals(0),
                if problem.is_numeric() {
                    ", whose determinant could not be factored within the limit."
                } else {
                    ", on which no point was found."
                }
            ],
        };
        prose![
            cause,
            " Give a point with ",
            Flag::Point,
            ", or use ",
            Flag::Adjoin,
            "."
        ]
    }

    fn parametrised(&self, own: &Parametrisation) -> Vec<Block> {
        let (problem, parameter) = (&self.found.problem, self.parameter());
        let lead = match self.found.conclusion().verdict {
            HowMany::Infinite => "There are infinitely many solutions",
            _ => "The field is finite, and so is the set of solutions",
        };
        let at_infinity = own.at_infinity.as_ref().map(|point| {
            prose![
                "Letting ",
                Formula::from(&parameter),
                " be infinite gives ",
                self.point(point),
                ". "
            ]
        });
        let mut blocks = vec![
            paragraph(format!("{lead}. The curve has the parametrisation")),
            equalities(&problem.variables, self.formulas().unwrap_or_default()),
            paragraph("which is one to one, with the inverse"),
            equalities(&[parameter], self.inverse()),
        ];
        if self.found.missed.is_empty() {
            blocks.push(paragraph(prose![at_infinity, "No solution is missed."]));
        } else {
            blocks.push(paragraph(prose![
                at_infinity,
                "Only these solutions are missed, since no rational branch of the curve passes through them:"
            ]));
            blocks.push(self.missed_items());
        }
        blocks
    }

    fn obstructed(&self, obstruction: &Obstruction) -> Vec<Block> {
        let values = self
            .own_space()
            .parameters()
            .iter()
            .zip(&obstruction.member);
        let member = (!obstruction.member.is_empty()).then(|| {
            let equations = values.map(|(name, &value)| Formula::from(name).equals(value));
            prose![
                " whose member with ",
                Prose::list(equations, "and"),
                " is smooth, and"
            ]
        });
        let cause = prose![
            "the curve is birational to a conic",
            member.unwrap_or(" that".into()),
            " has no point ",
            notes::places(&obstruction.places),
            "."
        ];
        let kind = if obstruction.member.is_empty() {
            ""
        } else {
            " in rational functions of the parameters"
        };
        if self.found.missed.is_empty() {
            return vec![paragraph(prose![
                format!("There is no solution{kind}, because "),
                cause
            ])];
        }
        vec![
            paragraph(prose![
                "There is no parametrisation, because ",
                cause,
                format!(" The only solutions{kind} are singular or isolated points:")
            ]),
            self.missed_items(),
        ]
    }

    /// The completions of ℚ over which a curve over ℚ has no branch, if they are known.
    pub fn obstructions(&self) -> Option<Vec<Completion>> {
        let obstruction = self
            .found
            .obstruction
            .as_ref()
            .filter(|own| own.member.is_empty());
        obstruction.map(|own| own.places.clone())
    }
}

impl Document for ParametrisationDocument<'_> {
    fn title(&self) -> String {
        "A curve of genus 0".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let found = self.found;
        let mut blocks = match (&found.parametrisation, &found.obstruction) {
            (Some(own), _) => self.parametrised(own),
            (None, Some(obstruction)) => self.obstructed(obstruction),
            (None, None) if found.missed.is_empty() => {
                vec![paragraph(
                    "The curve has genus 0, but it is not known whether it has a solution.",
                )]
            }
            (None, None) => vec![
                paragraph(
                    "The curve has genus 0, but it is not known whether it has a solution besides these singular or isolated points:",
                ),
                self.missed_items(),
            ],
        };
        blocks.extend(self.notes().into_iter().map(paragraph));
        blocks.push(Block::Heading(1, "Input, as understood".into()));
        let reading = Reading {
            problem: &found.problem,
            curve: &found.curve,
            sides: self.sides,
            set: self.set,
        };
        blocks.extend(reading.blocks("A curve of genus 0"));
        blocks
    }

    fn cells(&self) -> Vec<Prose> {
        let separator = if self.found.curve.is_affine { ',' } else { ':' };
        let places = self.obstructions().unwrap_or_default();
        vec![
            self.found.conclusion().verdict.name().into(),
            self.formulas()
                .map(|formulas| Formula::tuple(separator, formulas))
                .into(),
            Prose::join(places.iter().map(ToString::to_string), ", "),
        ]
    }

    fn space(&self) -> Option<&Space> {
        Some(self.own_space())
    }

    fn record(&self) -> Record {
        let found = self.found;
        let stated = |step: &nagell_arithmetic::evidence::Step| Stated {
            claim: step.claim(),
            step: step.clone(),
        };
        Record::Parametrisation(Box::new(schema::Parametrisation {
            format: schema::FORMAT,
            command: schema::Command::Parametrise,
            verdict: found.conclusion().verdict,
            parameter: found.parametrisation.as_ref().map(|_| self.parameter()),
            parametrisation: self.formulas().map(spelling::record),
            inverse: self.inverse().map(|inverse| inverse.infix()),
            missed: self.missed().into_iter().map(spelling::record).collect(),
            obstructions: self.obstructions(),
            evidence: found.evidence.steps.iter().map(stated).collect(),
            hypotheses: schema::HypothesisName::all(&found.evidence.hypotheses()),
            input: schema::Input {
                nonzero: Some(record::nonzero(&found.problem)).filter(|all| !all.is_empty()),
                ..record::problem(&found.problem)
            },
            field: record::field(self.own_space()),
            notes: record::sentences(&self.notes()),
        }))
    }
}
