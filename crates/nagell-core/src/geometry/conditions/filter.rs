//! Which points of a curve meet the conditions, decided by the signs of some forms.
//!
//! A point of a projective curve has two sets of coordinates in lowest terms, P and −P. It meets the conditions if
//! either set does, and is then written with that set.

use std::cmp::Ordering;

use nagell_poly::Poly;

use super::signs::{Test, UnsupportedDegree};
use super::{Comparison, Condition, Conditions};
use crate::geometry::{Curve, Point, Problem, degree, is_homogeneous};
use crate::inapplicable::{Inapplicable, OverRationals};

/// The conditions of a problem, with its denominators, as a test on the points of its curve.
#[derive(Clone, Debug)]
pub(crate) struct Filter {
    /// The forms whose signs decide. On an affine curve, the last of them is the coordinate that vanishes at infinity.
    pub forms: Vec<Poly>,
    /// Whether the signs of the forms matter, and not only which forms vanish.
    pub needs_order: bool,
    /// Whether each form changes its sign from P to −P.
    is_odd: Vec<bool>,
    test: Test,
    curve: Curve,
}

/// The sign of an integer. For any other scalar, the result says only whether the scalar is 0.
pub(crate) fn sign_of(scalar: &Poly) -> Ordering {
    if scalar.is_zero() {
        Ordering::Equal
    } else if scalar.is_negative() {
        Ordering::Less
    } else {
        Ordering::Greater
    }
}

impl Filter {
    /// The filter of a problem, which may also ask that every variable be `positive`; or why its conditions have no
    /// meaning on this curve.
    pub fn new(problem: &Problem, curve: &Curve, positive: bool) -> Result<Self, Inapplicable> {
        let (ring, stated) = (curve.ring(), &problem.conditions);
        let (mut conditions, roots) = if problem.is_numeric() {
            require_numbers(problem)?;
            (
                [&stated.given[..], &stated.implied].concat(),
                &stated.roots[..],
            )
        } else {
            (without_order(problem)?, &[][..])
        };
        for denominator in &problem.denominators {
            conditions.push(Condition::with_zero(denominator, Comparison::NotEqual));
        }
        for variable in (0..curve.variables()).filter(|_| positive) {
            conditions.push(Condition::with_zero(
                &ring.variable(variable),
                Comparison::Greater,
            ));
        }
        let test = Test::new(&conditions, roots)
            .map_err(|UnsupportedDegree(degree)| Inapplicable::RootOfDegree(degree))?;
        let is_form = |poly: &&Poly| curve.is_affine || is_homogeneous(poly, &curve.weights);
        if let Some(poly) = test.polynomials.iter().find(|poly| !is_form(poly)) {
            return Err(Inapplicable::NotHomogeneous(poly.clone()));
        }
        let mut forms: Vec<Poly> = test
            .polynomials
            .iter()
            .map(|poly| curve.as_form(poly))
            .collect();
        if curve.is_affine {
            forms.push(ring.variable(curve.variables()));
        }
        let is_odd = |form: &Poly| degree(form, &curve.weights) % 2 == 1;
        Ok(Filter {
            is_odd: forms.iter().map(is_odd).collect(),
            needs_order: !roots.is_empty()
                || conditions.iter().any(|own| own.comparison.needs_order()),
            forms,
            test,
            curve: curve.clone(),
        })
    }

    /// The sign of each form at a point.
    pub fn signs_at(&self, point: &[Poly]) -> Vec<Ordering> {
        self.forms
            .iter()
            .map(|form| sign_of(&form.at(point)))
            .collect()
    }

    /// Whether a point at which the forms have these signs meets the conditions.
    pub fn passes(&self, signs: &[Ordering]) -> bool {
        self.passes_as_written(signs) || self.passes_as_written(&self.at_opposite(signs))
    }

    /// Whether coordinates with these signs meet the conditions as they are, without being negated. On an affine curve
    /// the last coordinate must be positive.
    pub fn passes_as_written(&self, signs: &[Ordering]) -> bool {
        let is_finite = !self.curve.is_affine || signs[signs.len() - 1].is_gt();
        is_finite && self.test.is_satisfied_by(signs)
    }

    /// The signs at −P, from those at P.
    fn at_opposite(&self, signs: &[Ordering]) -> Vec<Ordering> {
        let opposite =
            |(sign, &is_odd): (&Ordering, &bool)| if is_odd { sign.reverse() } else { *sign };
        signs.iter().zip(&self.is_odd).map(opposite).collect()
    }

    /// The coordinates with which a point that passes meets the conditions.
    pub fn oriented(&self, point: Point, signs: &[Ordering]) -> Point {
        if self.curve.is_affine || self.passes_as_written(signs) {
            point
        } else {
            self.curve.negated(point)
        }
    }
}

/// On a curve over ℚ, a condition with a parameter in it would be true for some values and false for others.
fn require_numbers(problem: &Problem) -> Result<(), Inapplicable> {
    let Conditions { given, roots, .. } = &problem.conditions;
    let occurs = |&parameter: &usize| {
        given.iter().any(|own| own.involves_any(&[parameter]))
            || roots
                .iter()
                .any(|root| root.relation().involves_any(&[parameter]))
    };
    match problem.space.ring().parameters().find(occurs) {
        Some(parameter) => Err(Inapplicable::ParameterInCondition(parameter)),
        None => Ok(()),
    }
}

/// The conditions as they apply over a field that has no order. There a root stands for any of its values.
fn without_order(problem: &Problem) -> Result<Vec<Condition>, Inapplicable> {
    let (ring, stated) = (problem.space.ring(), &problem.conditions);

    if stated.given.iter().any(|own| own.comparison.needs_order()) {
        return Err(Inapplicable::NeedsRationals(OverRationals::Inequality));
    }
    let has_sign = |root: &super::Root| root.degree.is_multiple_of(2) && !root.has_both_signs;
    if ring.modulus().is_none() && stated.roots.iter().any(has_sign) {
        return Err(Inapplicable::NeedsRationals(OverRationals::SignOfRoot));
    }
    let undecided = Inapplicable::NeedsRationals(OverRationals::RootInCondition);
    if stated
        .given
        .iter()
        .any(|own| own.involves_any(&stated.root_coordinates()))
    {
        return Err(undecided);
    }
    let mut conditions = stated.given.clone();
    let nonzero = stated
        .implied
        .iter()
        .filter(|own| own.comparison == Comparison::NotEqual);
    for [left, right] in nonzero.flat_map(|own| &own.sides) {
        let (factors, are_all) = stated.plain_factors((left - right).numerator());
        if !are_all {
            return Err(undecided);
        }
        conditions.extend(
            factors
                .iter()
                .map(|factor| Condition::with_zero(factor, Comparison::NotEqual)),
        );
    }
    Ok(conditions)
}
