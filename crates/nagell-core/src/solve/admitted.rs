//! Which points are solutions, and their order.

use std::collections::BTreeSet;

use nagell_elliptic::group::{Element, element, homogeneous};
use nagell_poly::{BigInt, Fraction, Poly};
use num_traits::Signed;

use super::Wanted;
use crate::derive::Derivation;
use crate::geometry::Point;
use crate::search::Search;

/// The degree, the terms and the height of a solution; and then what tells equal ones apart, positive ones first.
type Size = (u64, usize, BigInt, Vec<(BigInt, bool)>, Point);

/// The solutions so far.
pub(super) struct Admitted<'a> {
    pub answer: &'a Derivation,
    pub wanted: Wanted,
    denominators: Vec<Poly>,
    found: BTreeSet<Size>,
}

impl<'a> Admitted<'a> {
    /// The solutions through which no rational branch passes, to begin with.
    pub fn with_strays(answer: &'a Derivation, wanted: Wanted) -> Self {
        let denominators = answer
            .problem
            .denominators
            .iter()
            .map(|poly| answer.curve().as_form(poly))
            .collect();
        let mut admitted = Admitted {
            answer,
            wanted,
            denominators,
            found: BTreeSet::new(),
        };
        answer
            .stray_points()
            .into_iter()
            .for_each(|point| _ = admitted.offer(point));
        admitted
    }

    /// The point of the input under a point of the model, if there are maps.
    pub fn source(&self, point: &Element<Fraction>) -> Option<Point> {
        let image = homogeneous(self.answer.curve().ring(), point);
        Some(
            self.answer
                .curve()
                .standard(&self.answer.isomorphism()?.map.preimage(&image)?),
        )
    }

    /// Takes the point under a point of the model if that is a solution, and says whether it is.
    pub fn offer_image(&mut self, point: &Element<Fraction>) -> bool {
        self.source(point).is_some_and(|source| self.offer(source))
    }

    fn offer(&mut self, point: Point) -> bool {
        let (curve, last) = (self.answer.curve(), &point[point.len() - 1]);
        let is_at_infinity = curve.is_affine && last.is_zero();
        let is_fractional = curve.is_affine && !last.normal().is_one();
        let is_positive = point.iter().all(|c| !c.is_zero() && !c.is_negative());
        let is_wanted =
            (!self.wanted.integers || !is_fractional) && (!self.wanted.positive || is_positive);
        let is_solution = is_wanted
            && !is_at_infinity
            && self
                .denominators
                .iter()
                .all(|form| !form.at(&point).is_zero());
        if is_solution {
            assert!(
                curve.equations.iter().all(|form| form.at(&point).is_zero()),
                "a solution does not solve the equations"
            );
            self.found.insert(self.size(point));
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

impl Derivation {
    /// The images of the small points, and on a curve over ℚ of those up to a height.
    pub(super) fn searched(&self, with_small: bool, height: u64) -> Vec<Element<Fraction>> {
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
            .map(|image| element(&image))
        {
            if !images.contains(&image) {
                images.push(image);
            }
        }
        images
    }
}
