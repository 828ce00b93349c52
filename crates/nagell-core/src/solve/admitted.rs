//! Which points are solutions, and their order.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use nagell_elliptic::group::{CurvePoint, curve_point, homogeneous};
use nagell_poly::{BigInt, Fraction, Poly};
use num_traits::Signed;

use super::{Wanted, on_model};
use crate::derive::Derivation;
use crate::geometry::Point;
use crate::geometry::conditions::Filter;
use crate::search::Search;

/// The degree, the terms and the height of a solution; and then what tells equal ones apart, positive ones first.
type Size = (u64, usize, BigInt, Vec<(BigInt, bool)>, Point);

/// The solutions so far.
pub(super) struct Admitted<'a> {
    pub answer: &'a Derivation,
    pub wanted: Wanted,
    pub filter: Filter,
    /// Whether each form of the filter vanishes on the whole curve.
    pub vanishes: Vec<bool>,
    /// Whether a rational point of the model is known around which the conditions hold on a whole arc.
    pub has_inner_point: bool,
    found: BTreeSet<Size>,
}

impl<'a> Admitted<'a> {
    /// The solutions through which no rational branch passes, to begin with.
    pub fn with_strays(answer: &'a Derivation, wanted: Wanted) -> Self {
        let filter = Filter::new(&answer.problem, answer.curve(), wanted.positive)
            .expect("`solve` has refused conditions that have no meaning");
        let mut admitted = Admitted {
            answer,
            wanted,
            vanishes: vanishing(answer, &filter),
            filter,
            has_inner_point: false,
            found: BTreeSet::new(),
        };
        answer
            .branchless_points()
            .into_iter()
            .for_each(|point| _ = admitted.offer(point, false));
        admitted
    }

    /// The point of the input under a point of the model, if there are maps.
    pub fn source(&self, point: &CurvePoint<Fraction>) -> Option<Point> {
        let image = homogeneous(self.answer.curve().ring(), point);
        Some(
            self.answer
                .curve()
                .standard(&self.answer.isomorphism()?.map.preimage(&image)?),
        )
    }

    /// Takes the point under a point of the model if that is a solution, and says whether it is.
    pub fn offer_image(&mut self, point: &CurvePoint<Fraction>) -> bool {
        self.source(point)
            .is_some_and(|source| self.offer(source, true))
    }

    /// Whether the conditions fail at all but finitely many points, because a form that must not vanish does.
    pub fn excludes_whole_curve(&self) -> bool {
        let generic = |&vanishes: &bool| {
            if vanishes {
                Ordering::Equal
            } else {
                Ordering::Greater
            }
        };
        let signs: Vec<Ordering> = self.vanishes.iter().map(generic).collect();
        !self.filter.needs_order && !self.filter.passes(&signs)
    }

    /// Takes a point if it is a solution. It `is_on_branch` if it lies under a rational point of the model.
    fn offer(&mut self, point: Point, is_on_branch: bool) -> bool {
        let (curve, last) = (self.answer.curve(), &point[point.len() - 1]);
        let signs = self.filter.signs_at(&point);
        let passes = self.filter.passes(&signs);
        let keeps_its_sign = |(sign, &vanishes): (&Ordering, &bool)| sign.is_ne() || vanishes;
        self.has_inner_point |=
            passes && is_on_branch && signs.iter().zip(&self.vanishes).all(keeps_its_sign);
        let is_fractional = curve.is_affine && !last.normal().is_one();
        let is_solution = passes && !(self.wanted.integers && is_fractional);
        if is_solution {
            assert!(
                curve.equations.iter().all(|form| form.at(&point).is_zero()),
                "a solution does not solve the equations"
            );
            self.found
                .insert(self.size(self.filter.oriented(point, &signs)));
        }
        is_solution
    }

    fn size(&self, point: Point) -> Size {
        let curve = self.answer.curve();
        let heaviest = curve.weights.iter().copied().max().unwrap_or(1);
        let largest = |c: &Poly| {
            c.terms()
                .map(|(coefficient, _)| coefficient.abs())
                .max()
                .unwrap_or_default()
        };
        let height = point
            .iter()
            .zip(&curve.weights)
            .map(|(c, weight)| largest(c).pow((heaviest / weight) as u32))
            .max();
        let is_flipped = curve.is_affine && point[point.len() - 1].is_negative();
        let signed = point
            .iter()
            .map(|c| (largest(c), !c.is_zero() && c.is_negative() != is_flipped))
            .collect();
        let degree = point.iter().map(Poly::total_degree).max().unwrap_or(0);
        (
            degree,
            point.iter().map(|c| c.len().max(1)).sum(),
            height.unwrap_or_default(),
            signed,
            point,
        )
    }

    pub fn len(&self) -> usize {
        self.found.len()
    }

    /// So many at most, the smallest first.
    pub fn smallest(&self, most: usize) -> Vec<Point> {
        self.found
            .iter()
            .take(most)
            .map(|(.., point)| point.clone())
            .collect()
    }
}

/// Whether each form of a filter vanishes on the whole curve. Without maps, none is known to.
fn vanishing(answer: &Derivation, filter: &Filter) -> Vec<bool> {
    let Some(maps) = answer.isomorphism() else {
        return vec![false; filter.forms.len()];
    };
    let base = maps.map.preimage(&Point::infinity(answer.curve().ring()));
    let vanishes = |form: &Poly| {
        // Most forms are not 0 at the base point, which is quickly seen.
        base.as_ref().is_none_or(|base| form.at(base).is_zero())
            && on_model::reduced(&answer.model.equation, &form.at(&maps.map.inverse[0])).is_zero()
    };
    filter.forms.iter().map(vanishes).collect()
}

impl Derivation {
    /// The images of the small points, and on a curve over ℚ of those up to a height.
    pub(super) fn searched(&self, with_small: bool, height: u64) -> Vec<CurvePoint<Fraction>> {
        let search = Search {
            space: &self.problem.space,
            reduction: &self.reduction,
        };
        let mut places = if with_small {
            search.small_places()
        } else {
            Vec::new()
        };
        if self.reduction.is_numeric() {
            places.extend(search.places_up_to(height));
        }
        let mut images = Vec::new();
        for image in places
            .iter()
            .flat_map(|place| self.images_of(place))
            .map(|image| curve_point(&image))
        {
            if !images.contains(&image) {
                images.push(image);
            }
        }
        images
    }
}
