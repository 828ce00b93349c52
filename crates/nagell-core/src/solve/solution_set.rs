//! Which points are solutions, and in which order the solutions are listed.
//!
//! A solution is a rational point of the user's equations that meets the conditions. Most solutions come from a rational
//! point of the model. The others are the singular or isolated points through which no rational branch passes, and every
//! [`SolutionSet`] starts with those.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use nagell_elliptic::group::CurvePoint;
use nagell_poly::{BigInt, Fraction, Poly};
use num_traits::Signed;

use super::{Wanted, on_model};
use crate::derive::{Derivation, PointedCurve};
use crate::geometry::conditions::Filter;
use crate::geometry::{Curve, Point};
use crate::inapplicable::Inapplicable;

/// A solution, with the measures by which solutions are sorted. The first field that differs decides.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Measured {
    /// The greatest degree of a coordinate in the parameters.
    degree: u64,
    /// The number of terms of all coordinates together.
    terms: usize,
    /// The height as a point of a weighted projective space.
    height: BigInt,
    /// The size of each coordinate, and whether it is negative, so that positive solutions come first.
    signed_sizes: Vec<(BigInt, bool)>,
    point: Point,
}

impl Measured {
    fn new(curve: &Curve, point: Point) -> Self {
        let heaviest = curve.weights.iter().copied().max().unwrap_or(1);
        let size = |c: &Poly| {
            c.terms()
                .map(|(coefficient, _)| coefficient.abs())
                .max()
                .unwrap_or_default()
        };
        let weighted_sizes = point
            .iter()
            .zip(&curve.weights)
            .map(|(c, weight)| size(c).pow((heaviest / weight) as u32));
        // An affine coordinate is a quotient by the last homogeneous coordinate.
        let has_negative_denominator = curve.is_affine && point[point.len() - 1].is_negative();
        let is_negative = |c: &Poly| !c.is_zero() && c.is_negative() != has_negative_denominator;
        Measured {
            degree: point.iter().map(Poly::total_degree).max().unwrap_or(0),
            terms: point.iter().map(|c| c.len().max(1)).sum(),
            height: weighted_sizes.max().unwrap_or_default(),
            signed_sizes: point.iter().map(|c| (size(c), is_negative(c))).collect(),
            point,
        }
    }
}

/// The solutions that have been found so far, in order.
pub(crate) struct SolutionSet<'a> {
    curve: &'a Curve,
    pub wanted: Wanted,
    pub filter: Filter,
    found: BTreeSet<Measured>,
}

impl<'a> SolutionSet<'a> {
    /// The solutions through which no rational branch passes.
    pub fn new(derivation: &'a Derivation, wanted: Wanted) -> Result<Self, Inapplicable> {
        let curve = derivation.curve();
        let filter = Filter::new(&derivation.problem, curve, wanted.positive)?;
        let mut solutions = SolutionSet {
            curve,
            wanted,
            filter,
            found: BTreeSet::new(),
        };
        for point in derivation.branchless_points() {
            solutions.offer_point(point);
        }
        Ok(solutions)
    }

    /// Whether a point of the curve, in standard coordinates, is a solution.
    pub fn admits(&self, point: &Point) -> bool {
        self.admits_with(point, &self.filter.signs_at(point))
    }

    fn admits_with(&self, point: &Point, signs: &[Ordering]) -> bool {
        let is_fractional = self.curve.is_affine && !point[point.len() - 1].normal().is_one();
        self.filter.passes(signs) && !(self.wanted.integers && is_fractional)
    }

    /// Keeps a point of the curve, in standard coordinates, if it is a solution.
    pub fn offer_point(&mut self, point: Point) {
        let signs = self.filter.signs_at(&point);
        self.offer(point, &signs);
    }

    /// Keeps a point of the curve if it is a solution. `signs` are those of the filter's forms at the point.
    fn offer(&mut self, point: Point, signs: &[Ordering]) {
        if !self.admits_with(&point, signs) {
            return;
        }
        let solves = |equation: &Poly| equation.at(&point).is_zero();
        assert!(
            self.curve.equations.iter().all(solves),
            "a solution does not solve the equations"
        );
        self.found.insert(Measured::new(
            self.curve,
            self.filter.oriented(point, signs),
        ));
    }

    pub fn len(&self) -> usize {
        self.found.len()
    }

    /// Whether there are as many solutions as are to be listed.
    pub fn has_enough(&self) -> bool {
        self.len() >= self.wanted.count
    }

    /// All solutions, the smallest first.
    pub fn all(&self) -> Vec<Point> {
        self.found.iter().map(|own| own.point.clone()).collect()
    }

    /// The smallest solutions, as many as are to be listed.
    pub fn smallest(&self) -> Vec<Point> {
        self.found
            .iter()
            .take(self.wanted.count)
            .map(|own| own.point.clone())
            .collect()
    }
}

/// Carries points of the model back to a curve with a point, and collects the solutions among them.
pub(crate) struct Collector<'a> {
    pub curve: PointedCurve<'a>,
    pub solutions: SolutionSet<'a>,
    /// Whether each form of the filter vanishes on the whole curve.
    pub vanishes: Vec<bool>,
    /// Whether a point has been offered around which the conditions hold on a whole arc.
    pub has_inner_point: bool,
}

impl<'a> Collector<'a> {
    /// A collector to which no point of the model has been offered yet.
    pub fn new(curve: PointedCurve<'a>, wanted: Wanted) -> Result<Self, Inapplicable> {
        let solutions = SolutionSet::new(curve.derivation, wanted)?;
        let base_point = curve.preimage(&None);
        // Most forms are not 0 at the base point, which is quickly seen.
        let vanishes = |form: &Poly| {
            form.at(&base_point).is_zero()
                && on_model::reduced(curve.model(), &form.at(curve.chart_back())).is_zero()
        };
        Ok(Collector {
            curve,
            vanishes: solutions.filter.forms.iter().map(vanishes).collect(),
            solutions,
            has_inner_point: false,
        })
    }

    /// A new collector over a field other than ℚ. There, a curve is solved only if it keeps almost all of its points.
    pub fn keeping_almost_all(
        curve: PointedCurve<'a>,
        wanted: Wanted,
    ) -> Result<Self, Inapplicable> {
        let collector = Collector::new(curve, wanted)?;
        if collector.keeps_almost_all() {
            Ok(collector)
        } else {
            Err(Inapplicable::NoCurveLeft)
        }
    }

    /// Whether all but finitely many points meet the conditions. They do unless a condition is an inequality, or a form
    /// that must not be 0 vanishes on the whole curve.
    pub fn keeps_almost_all(&self) -> bool {
        let generic_sign = |&vanishes: &bool| {
            if vanishes {
                Ordering::Equal
            } else {
                Ordering::Greater
            }
        };
        let signs: Vec<Ordering> = self.vanishes.iter().map(generic_sign).collect();
        !self.solutions.filter.needs_order && self.solutions.filter.passes(&signs)
    }

    /// Keeps the preimage of a point of the model, if that is a solution.
    pub fn offer(&mut self, point: &CurvePoint<Fraction>) {
        let preimage = self.curve.preimage(point);
        let signs = self.solutions.filter.signs_at(&preimage);
        let keeps_its_sign = |(sign, &vanishes): (&Ordering, &bool)| sign.is_ne() || vanishes;
        self.has_inner_point |= self.solutions.filter.passes(&signs)
            && signs.iter().zip(&self.vanishes).all(keeps_its_sign);
        self.solutions.offer(preimage, &signs);
    }

    /// Offers each of some points of the model.
    pub fn offer_all(&mut self, points: &[CurvePoint<Fraction>]) {
        points.iter().for_each(|point| self.offer(point));
    }
}
