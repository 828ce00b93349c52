//! A curve of genus 0 in a projective space without weights, and its formulas in the user's variables.
//!
//! A weighted equation is parametrised on the patch where its last coordinate of weight 1 is 1.

use nagell_poly::{Fraction, Poly};

use super::line::{Line, coprime};
use super::shorten::Printed;
use crate::geometry::{
    Curve, Point, homogenise, is_homogeneous, lowest_terms, points_with, total_degree,
};

/// The user's curve, beside a curve without weights that is birational to it.
#[derive(Clone, Debug)]
pub(crate) struct Patch {
    pub curve: Curve,
    /// The curve without weights. It is the user's curve, unless that has weights.
    pub plain: Curve,
    /// For a weighted curve, the coordinate that is set to 1, which makes the coordinates of `plain` homogeneous.
    unit: Option<usize>,
}

impl Patch {
    pub fn new(curve: Curve) -> Self {
        let unit = curve
            .weights
            .iter()
            .rposition(|&weight| weight == 1)
            .filter(|_| curve.is_weighted());
        let mut plain = curve.clone();
        if let Some(unit) = unit {
            let on_patch = curve.equations[0].substitute(&[(unit, curve.ring().one())]);
            plain.equations = homogenise(&[on_patch], unit);
            plain.weights = vec![1; curve.weights.len()];
        }
        Patch { curve, plain, unit }
    }

    pub fn printed(&self) -> Printed {
        if self.curve.is_affine {
            Printed::Affine
        } else {
            Printed::Projective
        }
    }

    /// The user's homogeneous coordinates of a point or a parametrisation of the plain curve.
    pub fn weighted(&self, plain: &[Poly]) -> Vec<Poly> {
        let Some(unit) = self.unit else {
            return plain.to_vec();
        };
        let raised = |(coordinate, weight): (&Poly, &u64)| coordinate * plain[unit].pow(weight - 1);
        lowest_terms(
            &plain
                .iter()
                .zip(&self.curve.weights)
                .map(raised)
                .collect::<Vec<_>>(),
            &self.curve.weights,
        )
    }

    /// The plain coordinates of a point or a parametrisation of the user's curve. They may all be 0 off the patch.
    pub fn unweighted(&self, weighted: &[Poly]) -> Vec<Poly> {
        let (Some(unit), Some(highest)) = (self.unit, self.curve.weights.iter().max()) else {
            return weighted.to_vec();
        };
        let raised =
            |(coordinate, weight): (&Poly, &u64)| coordinate * weighted[unit].pow(highest - weight);
        weighted
            .iter()
            .zip(&self.curve.weights)
            .map(raised)
            .collect()
    }

    /// The formula for each of the user's variables.
    pub fn formulas(&self, line: &Line) -> Vec<Fraction> {
        let mut coordinates = Point::from(self.weighted(&line.coordinates));
        let negatives = |point: &Point| point.iter().filter(|c| c.is_negative()).count();
        coordinates = std::cmp::min_by_key(
            coordinates.clone(),
            self.curve.negated(coordinates),
            negatives,
        );
        let formulas = self.curve.as_given(&coordinates);
        formulas
            .iter()
            .map(|formula| self.in_lowest_terms(formula))
            .collect()
    }

    /// A function of the parameter, without the common factors that only the relations of the field reveal.
    fn in_lowest_terms(&self, formula: &Fraction) -> Fraction {
        if !self.curve.ring().has_relations() {
            return formula.clone();
        }
        let reduced = coprime(&[formula.numerator().clone(), formula.denominator().clone()]);
        Fraction::new(&reduced[0], &reduced[1]).expect("a denominator is not 0")
    }

    /// The parameter, as a formula in the user's variables.
    pub fn inverse(&self, line: &Line) -> Fraction {
        let variables: Vec<Poly> = (0..self.curve.weights.len())
            .map(|k| self.curve.ring().variable(k))
            .collect();
        let [top, bottom] = line.inverse.each_ref().map(|form| {
            self.curve
                .dehomogenise(&form.at(&self.unweighted(&variables)))
        });
        Fraction::new(&top, &bottom).expect("the inverse has a denominator")
    }

    /// The line that some formulas for the user's variables describe, and their inverse.
    pub fn line(&self, formulas: &[Fraction], inverse: &Fraction) -> Option<Line> {
        let (ring, n) = (self.curve.ring(), self.curve.weights.len());
        let coordinates = self.unweighted(&self.curve.homogeneous(formulas).ok()?);
        let mut forms = [inverse.numerator().clone(), inverse.denominator().clone()];
        if let Some(unit) = self.unit.or(self.curve.is_affine.then_some(n - 1)) {
            let on_patch = forms.map(|form| form.substitute(&[(unit, ring.one())]));
            forms = homogenise(&on_patch, unit).try_into().ok()?;
        }
        let is_quotient_of_forms = total_degree(&forms[0]) == total_degree(&forms[1])
            && forms
                .iter()
                .all(|form| is_homogeneous(form, &self.plain.weights));
        let is_usable = is_quotient_of_forms && coordinates.iter().any(|c| !c.is_zero());
        let line = is_usable.then(|| Line {
            coordinates: coprime(&coordinates),
            inverse: forms,
        })?;
        // Setting a coordinate to 1 would hide that the inverse on a weighted curve is not homogeneous.
        (self.unit.is_none() || self.inverse(&line) == *inverse).then_some(line)
    }

    /// The user's points that correspond to some points of the plain curve. A weighted curve loses the points off the
    /// patch.
    pub fn on_patch(&self, points: &[Point]) -> Vec<Point> {
        let is_on_patch = |point: &&Point| self.unit.is_none_or(|unit| !point[unit].is_zero());
        points
            .iter()
            .filter(is_on_patch)
            .map(|point| self.weighted(point).into())
            .collect()
    }

    /// The rational points of a weighted curve off the patch that a line does not give.
    pub fn missed_off_patch(&self, line: Option<&Line>) -> Vec<Point> {
        let (Some(unit), Some(other)) = (
            self.unit,
            self.curve.weights.iter().position(|&weight| weight == 1),
        ) else {
            return Vec::new();
        };
        let (ring, weights) = (self.curve.ring(), &self.curve.weights);
        // A smooth point has a rational branch. So only a singular point can be missed, and it is the only point here.
        let points = points_with(
            &self.curve.equations,
            weights.len(),
            &[(unit, ring.zero()), (other, ring.one())],
        );
        let is_reached = line.is_some_and(|line| {
            let given = self.weighted(&line.coordinates);
            let base = coprime(&[given[unit].clone(), given[other].clone()]);
            base[0].degree(0) < base[1].degree(0) || !base[0].roots(0).is_empty()
        });
        let scaled = |point: &Point| {
            let raised = |(c, weight): (&Poly, &u64)| c * point[other].pow(weight - 1);
            point.iter().zip(weights).map(raised).collect()
        };
        points.iter().filter(|_| !is_reached).map(scaled).collect()
    }

    /// The user's point at which the parameter is infinite.
    pub fn at_infinity(&self, line: &Line) -> Point {
        let given = self.weighted(&line.coordinates);
        let weighted = || given.iter().zip(&self.curve.weights);
        let degree = weighted()
            .map(|(c, weight)| c.degree(0).div_ceil(*weight))
            .max()
            .unwrap_or(0);
        self.curve.standard(
            &weighted()
                .map(|(c, weight)| c.coefficient(&[degree * weight]))
                .collect::<Vec<_>>(),
        )
    }
}
