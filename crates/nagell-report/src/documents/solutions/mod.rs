//! The result of `solve`.

mod cells;
mod keys;
mod text;

use nagell_arithmetic::summary::HeightValue;
use nagell_core::Space;
use nagell_core::geometry::Point;
use nagell_core::geometry::conditions::Condition;
use nagell_core::solve::Solutions;
use nagell_poly::{Formula, Fraction, Poly};
use nagell_schema::Record;

use super::DerivationDocument;
use crate::document::{Block, Document, Extended};
use crate::prose::Prose;
use crate::sentences;
use crate::spelling;

/// The solutions of a problem.
pub struct SolutionsDocument<'a> {
    /// The curve and its model.
    pub answer: DerivationDocument<'a>,
    /// What is known of the solutions.
    pub solutions: &'a Solutions,
    /// The side conditions on the parameters that could not be checked, in the user's words.
    pub unchecked: &'a [String],
}

impl SolutionsDocument<'_> {
    /// The headings of this result's columns in a table.
    pub(crate) const COLUMNS: &'static [&'static str] = &[
        "verdict", "complete", "rank", "torsion", "smallest", "assumes",
    ];

    /// All remarks that qualify the result.
    pub fn notes(&self) -> Vec<Prose> {
        self.answer.notes_with(&self.advice())
    }

    /// Why the verdict holds.
    pub fn reasons(&self) -> Vec<Prose> {
        sentences::reasons(self.answer.derivation, self.solutions)
    }

    /// What the result rests on that is not proved.
    pub fn reservations(&self) -> Vec<Prose> {
        sentences::reservations(&self.answer.derivation.problem.space, self.solutions)
    }

    /// What is missing, and how to get it.
    fn advice(&self) -> Vec<Prose> {
        let space = &self.answer.derivation.problem.space;
        let base = self
            .solutions
            .field
            .base()
            .map_or("", |base| space.name_of(base));
        self.solutions
            .advice
            .iter()
            .map(|advice| sentences::advice(advice, base))
            .collect()
    }

    /// The coordinates of each solution.
    pub fn coordinates(&self) -> Vec<Vec<Formula>> {
        self.solutions
            .points
            .iter()
            .map(|point| self.spelt(point))
            .collect()
    }

    /// The coordinates of one solution.
    fn spelt(&self, point: &Point) -> Vec<Formula> {
        self.values(point)
            .iter()
            .map(|value| self.coordinate(value))
            .collect()
    }

    /// The values of the variables at one solution.
    fn values(&self, point: &Point) -> Vec<Fraction> {
        let curve = self.answer.derivation.curve();
        if curve.is_weighted() && !self.solutions.wanted.integers {
            curve.with_coprime_base(point)
        } else {
            curve.as_given(point)
        }
    }

    /// One coordinate of a solution. A monomial that divides a whole numerator or denominator stands in front of it, as it
    /// would in a published identity.
    fn coordinate(&self, value: &Fraction) -> Formula {
        let space = &self.answer.derivation.problem.space;
        let side = |poly: &Poly| match poly.len() > 1 && space.ring().is_integers() {
            true => {
                let mut common = poly.term_content();
                let mut rest = space.text(&(poly / &common));
                if rest.is_negative() {
                    common = -common;
                    rest = space.text(&(poly / &common));
                }
                if common.is_one() {
                    rest
                } else {
                    space.text(&common).times(rest.as_factor())
                }
            }
            false => space.text(poly),
        };
        side(value.numerator()).over(side(value.denominator()))
    }

    fn tuple(&self, entries: Vec<Formula>) -> Formula {
        Formula::tuple(
            if self.answer.derivation.curve().is_affine {
                ','
            } else {
                ':'
            },
            entries,
        )
    }

    /// The regulator: a fraction, or ten digits of a decimal.
    pub fn regulator(&self) -> Option<String> {
        Some(match self.solutions.group.regulator.as_ref()? {
            HeightValue::Real(_) if self.solutions.group.generators.is_empty() => "1".into(),
            value => spelling::height(value),
        })
    }

    /// Each condition that was given. With `positive`, a condition that says only that a variable is positive is left
    /// out.
    pub fn conditions(&self, positive: bool) -> Vec<Formula> {
        let problem = &self.answer.derivation.problem;
        let is_said = |own: &Condition| {
            positive && (0..problem.variables.len()).any(|index| own.says_positive(index))
        };
        let given = problem.conditions.given.iter().filter(|own| !is_said(own));
        given.map(|own| spelling::condition(problem, own)).collect()
    }

    fn rank(&self) -> String {
        let evidence = &self.solutions.evidence;
        sentences::rank(evidence.lower_bound(), evidence.upper_rank())
    }

    fn torsion(&self) -> Option<Prose> {
        self.solutions.evidence.torsion().map(Prose::group)
    }
}

impl Document for SolutionsDocument<'_> {
    fn title(&self) -> String {
        "The solutions of an equation of genus one".into()
    }

    fn blocks(&self, with_figures: bool) -> Vec<Block> {
        let mut blocks = self.findings(with_figures);
        blocks.extend(self.answer.context());
        blocks
    }

    fn cells(&self) -> Vec<Prose> {
        self.default_cells()
    }

    fn says_nothing(&self, column: &str) -> bool {
        column == "rank" && self.answer.derivation.curve().ring().is_finite_field()
    }

    fn named_cell(&self, column: &str) -> Option<Prose> {
        self.cell_of(column)
    }

    fn bounds(&self, column: &str) -> Option<[Extended; 2]> {
        self.bounds_of(column)
    }

    fn space(&self) -> Option<&Space> {
        self.answer.space()
    }

    fn record(&self) -> Record {
        Record::Solutions(Box::new(self.keys()))
    }
}
