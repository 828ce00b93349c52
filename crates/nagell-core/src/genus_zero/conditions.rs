//! The conditions of a problem of genus 0: inequalities, and the signs of roots.
//!
//! A parametrisation gives all solutions at once. So it can keep to a condition p ≠ q, which leaves out finitely many
//! values of the parameter, and to any condition that all solutions meet. The astroid x^(2/3) + y^(2/3) = 1 and an
//! ellipse that is given by its foci are of the second kind.

use nagell_poly::{Cuts, Poly};

use super::line::Line;
use super::patch::Patch;
use crate::geometry::conditions::{Comparison, Condition, Conditions, Filter};
use crate::geometry::{Point, Problem, compose};
use crate::inapplicable::Inapplicable;

/// The problem without its conditions, in which each polynomial that they forbid to be 0 has become a denominator.
pub(super) fn as_denominators(problem: &Problem) -> Problem {
    let mut denominators = problem.denominators.clone();
    denominators.extend(problem.conditions.nonzero_factors());
    Problem {
        denominators,
        conditions: Conditions::default(),
        ..problem.clone()
    }
}

/// Whether a condition only excludes the zeros of one polynomial.
fn is_plain(condition: &Condition) -> bool {
    condition.comparison == Comparison::NotEqual && condition.sides.len() == 1
}

/// Whether [`as_denominators`] keeps all that the conditions say.
pub(super) fn are_denominators(conditions: &Conditions) -> bool {
    let mut all = conditions.given.iter().chain(&conditions.implied);
    conditions.roots.is_empty() && all.all(is_plain)
}

/// The solutions of a problem whose conditions have become denominators.
pub(super) struct Solutions<'a> {
    pub patch: &'a Patch,
    /// The test that no denominator vanishes.
    pub filter: &'a Filter,
    pub line: Option<&'a Line>,
    /// The solutions that are not on the line.
    pub missed: &'a [Point],
    /// Whether it is proved that there are no other solutions.
    pub are_all: bool,
}

impl Solutions<'_> {
    /// Proves that every solution meets the conditions of the problem as it was stated, or refuses those conditions.
    pub fn require_conditions(&self, stated: &Problem) -> Result<(), Inapplicable> {
        let full = Filter::new(stated, &self.patch.curve, false)?;
        let are_met = if stated.is_numeric() {
            // The line of a weighted curve is in other coordinates than the forms of the filters, so it is not tested.
            self.are_all && !self.patch.curve.is_weighted() && self.all_pass(&full)
        } else {
            // In a field without an order, `Filter::new` has refused each root whose sign matters. The other roots exclude
            // nothing, so only the conditions that the user gave remain.
            stated.conditions.given.iter().all(is_plain)
        };
        if are_met {
            Ok(())
        } else {
            Err(Inapplicable::ConditionOnParametrisation)
        }
    }

    /// Whether all solutions over ℚ pass a further test.
    fn all_pass(&self, test: &Filter) -> bool {
        let forms = [&self.filter.forms[..], &test.forms].concat();
        let mut points = self.missed.to_vec();
        if let Some(line) = self.line {
            points.extend(points_with_all_signs(line, &forms));
        }
        let passes = |filter: &Filter, point: &Point| filter.passes(&filter.signs_at(point));
        let mut solutions = points.iter().filter(|point| passes(self.filter, point));
        solutions.all(|point| passes(test, point))
    }
}

/// Some rational points of a line, at which some forms have each combination of signs that they have at any rational
/// point of it. The signs are constant between the real roots of the forms, and an irrational root gives no point.
fn points_with_all_signs(line: &Line, forms: &[Poly]) -> Vec<Point> {
    let along_line = compose(forms, &line.coordinates);
    let Cuts { roots, samples } = Cuts::of(line.coordinates[0].ring(), &along_line);
    let values = samples.iter().chain(&roots);
    let mut points: Vec<Point> = values.map(|value| line.at(value)).collect();
    points.push(line.at_infinity());
    points
}
