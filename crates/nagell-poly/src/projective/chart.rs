//! Points and charts. Both are vectors of polynomials, but they have two types, so that neither can be mistaken for the
//! other.

use std::ops::Deref;

use super::forms::{compose, lowest_terms};
use super::linear::is_zero;
use crate::ring::definition::Ring;
use crate::ring::poly::Poly;

/// The homogeneous coordinates of a point: scalars, not all 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point(Vec<Poly>);

/// Forms that give a map wherever they do not all vanish.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Chart(Vec<Poly>);

macro_rules! vector {
    ($name:ident) => {
        impl Deref for $name {
            type Target = [Poly];
            fn deref(&self) -> &[Poly] {
                &self.0
            }
        }

        impl<V: Into<Vec<Poly>>> From<V> for $name {
            fn from(entries: V) -> Self {
                $name(entries.into())
            }
        }

        impl FromIterator<Poly> for $name {
            fn from_iter<I: IntoIterator<Item = Poly>>(entries: I) -> Self {
                $name(entries.into_iter().collect())
            }
        }
    };
}

vector!(Point);
vector!(Chart);

impl Point {
    /// The point with n coordinates that is 1 at `index`, and 0 elsewhere.
    pub fn axis(ring: Ring, n: usize, index: usize) -> Point {
        (0..n)
            .map(|other| ring.int((other == index).into()))
            .collect()
    }

    /// The point at infinity of a Weierstrass model.
    pub fn infinity(ring: Ring) -> Point {
        Point::axis(ring, 3, 1)
    }

    /// The point of a plain projective space with these coordinates, in lowest terms.
    pub fn reduced(coordinates: &[Poly]) -> Point {
        Point(lowest_terms(coordinates, &vec![1; coordinates.len()]))
    }
}

impl Chart {
    /// A measure by which the simplest chart is chosen: the number of terms, and then the degrees and the bits.
    pub fn size(&self) -> (usize, u64) {
        let terms = self.iter().map(Poly::len).sum();
        let degree_and_bits = |form: &Poly| form.total_degree() + form.coefficient_bits();
        (terms, self.iter().map(degree_and_bits).sum())
    }

    /// The identity of the space with n coordinates.
    pub fn identity(ring: Ring, n: usize) -> Chart {
        (0..n).map(|index| ring.variable(index)).collect()
    }

    /// The image of a point, if the chart is defined there.
    pub fn at(&self, point: &Point) -> Option<Point> {
        Some(Point(compose(self, point))).filter(|image| !is_zero(image))
    }

    /// The image of a point under the first chart that is defined there.
    pub fn first_at(charts: &[Chart], point: &Point) -> Option<Point> {
        charts.iter().find_map(|chart| chart.at(point))
    }

    /// The composite that applies `inner` first, and then this chart.
    pub fn after(&self, inner: &Chart) -> Chart {
        Chart(compose(self, inner))
    }
}
