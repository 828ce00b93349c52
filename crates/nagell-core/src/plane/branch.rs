//! The rational branches of a plane curve at a point, by resolution of singularities.
//!
//! The point is moved to the origin and blown up, once for each rational tangent direction. This is repeated until the
//! curve is smooth, which happens after finitely many steps (Fulton, Algebraic Curves, chapter 7).

use nagell_poly::{Poly, charge};

use crate::geometry::linear::{simplest_entry, without_content};
use crate::geometry::{Chart, Point, compose, coordinates};

/// A smooth curve f(a, b) = 0 through the origin, on which a is a local parameter, and its map to the plane.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub equation: Poly,
    /// The homogeneous coordinates of the plane, in a and b.
    pub plane: Chart,
}

impl Branch {
    /// The rational branches at a point of the curve, whose form has no repeated factor.
    pub fn all(form: &Poly, point: &Point) -> Vec<Branch> {
        let (pivot, mut offsets) = (
            simplest_entry(point),
            coordinates::<2>(form.ring()).into_iter(),
        );
        let moved = |(index, c): (usize, &Poly)| {
            if Some(index) == pivot {
                c.clone()
            } else {
                offsets.next().map_or(c.clone(), |offset| c + offset)
            }
        };
        let plane: Chart = point.iter().enumerate().map(moved).collect();
        Branch {
            equation: form.at(&plane),
            plane,
        }
        .resolved()
    }

    /// The point of the plane through which the branch passes.
    pub fn centre(&self) -> Point {
        let zero = self.equation.ring().zero();
        Point::reduced(&compose(&self.plane, &[zero.clone(), zero]))
    }

    fn resolved(self) -> Vec<Branch> {
        charge(10_000);
        let (ring, [a, b]) = (self.equation.ring(), coordinates(self.equation.ring()));
        let multiplicity = self
            .equation
            .collect::<2>()
            .iter()
            .map(|([i, j], _)| i + j)
            .min()
            .unwrap_or(0);
        let cone = self
            .equation
            .filter(|exponents| exponents[0] + exponents[1] == multiplicity);
        let moved = |to: [Poly; 2], power: u64| Branch {
            equation: without_content(&[self.equation.at(&to) / a.pow(power)]).remove(0),
            plane: compose(&self.plane, &to).into(),
        };
        if multiplicity == 1 {
            return vec![moved(
                if cone.degree(1) == 1 {
                    [a.clone(), b]
                } else {
                    [b, a.clone()]
                },
                0,
            )];
        }
        let slopes = cone.substitute(&[(0, ring.one())]).roots(1);
        let tangents = slopes
            .iter()
            .map(|(slope, _)| [&a * slope.denominator(), &a * (&b + slope.numerator())]);
        let vertical = (cone.degree(1) < multiplicity).then(|| [&a * &b, a.clone()]);
        tangents
            .chain(vertical)
            .flat_map(|to| moved(to, multiplicity).resolved())
            .collect()
    }
}
