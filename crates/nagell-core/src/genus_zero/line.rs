//! A parametrisation in homogeneous coordinates, with its inverse: proving it, and finding the points that it misses.

use nagell_poly::{Exact, Fraction, Method, Poly, Scalars, method_failed};

use super::inverse::inverse;
use super::pencil::natural_parameter;
use super::reduction::reducing;
use super::shorten::{Printed, shortest_parameter};
use crate::geometry::linear::is_zero;
use crate::geometry::{Point, differences, lowest_terms};

/// A birational map from the line onto a curve in a projective space without weights.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// The coordinates, as polynomials in the first coordinate without a common factor.
    pub coordinates: Vec<Poly>,
    /// Forms A and B on the curve whose quotient is the parameter.
    pub inverse: [Poly; 2],
}

/// Polynomials in the first coordinate, without their common factor.
pub(super) fn coprime(coordinates: &[Poly]) -> Vec<Poly> {
    let ring = coordinates[0].ring();
    let mut reduced = coordinates.to_vec();
    if ring.has_relations() {
        let common = reduced
            .iter()
            .fold(ring.zero(), |common, own| common.gcd_in(own, &[0]));
        let quotient = |own: &Poly| own.quotient_in(&common, &[0]).expect("the gcd divides");
        reduced = Fraction::clear(&reduced.iter().map(quotient).collect::<Vec<_>>()).1;
    }
    lowest_terms(&reduced, &vec![1; reduced.len()])
}

/// The highest degree of some polynomials in the first coordinate.
pub(super) fn highest_degree(coordinates: &[Poly]) -> u64 {
    let degrees = coordinates.iter().map(|c| c.degree(0));
    degrees.max().unwrap_or(0)
}

/// A one-to-one parametrisation, in a parameter for which its coefficients are small.
pub(crate) fn natural(coordinates: &[Poly]) -> Vec<Poly> {
    let line = coprime(coordinates);
    let suggested = inverse(&line).and_then(|pencil| natural_parameter(&pencil));
    let line = suggested.map_or(line.clone(), |change| change.of_point(&line));
    reducing(&line).of_point(&line)
}

impl Line {
    /// The shortest form that is found of a one-to-one parametrisation of a curve with these equations. It is proved.
    pub fn shortened(coordinates: &[Poly], printed: Printed, equations: &[Poly]) -> Line {
        let given = coprime(coordinates);
        let suggested = inverse(&given).and_then(|pencil| natural_parameter(&pencil));
        let coordinates = coprime(&shortest_parameter(&given, printed, suggested).of_point(&given));
        let line = inverse(&coordinates).map(|inverse| Line {
            coordinates,
            inverse,
        });
        line.filter(|line| line.satisfies(equations) && line.is_undone_by_inverse())
            .unwrap_or_else(|| method_failed(Method::Parametrisation))
    }

    /// Whether some forms vanish along the line.
    pub fn satisfies(&self, equations: &[Poly]) -> bool {
        equations
            .iter()
            .all(|equation| equation.at(&self.coordinates).is_zero())
    }

    /// Whether the inverse gives the parameter back.
    pub fn is_undone_by_inverse(&self) -> bool {
        let [top, bottom] = self
            .inverse
            .each_ref()
            .map(|form| form.at(&self.coordinates));
        !bottom.is_zero() && top == &bottom * bottom.ring().variable(0)
    }

    /// The point at a value of the parameter.
    pub fn at(&self, value: &Fraction) -> Point {
        let ratio = [value.numerator(), value.denominator()];
        let degree = highest_degree(&self.coordinates);
        let at_value = |c: &Poly| c.at_ratio(0, ratio, degree);
        Point::reduced(&self.coordinates.iter().map(at_value).collect::<Vec<_>>())
    }

    /// The point at which the parameter is infinite.
    pub fn at_infinity(&self) -> Point {
        let degree = highest_degree(&self.coordinates);
        Point::reduced(
            &self
                .coordinates
                .iter()
                .map(|c| c.coefficient(&[degree]))
                .collect::<Vec<_>>(),
        )
    }

    /// Whether some value of the parameter, or infinity, gives a point.
    pub fn reaches(&self, point: &Point) -> bool {
        let weights = vec![1; point.len()];
        let equations = differences(point, &self.coordinates, &weights);
        let common = equations
            .iter()
            .fold(point[0].ring().zero(), |common, own| {
                common.gcd_in(own, &[0])
            });
        is_zero(&differences(point, &self.at_infinity(), &weights)) || !common.roots(0).is_empty()
    }

    /// The rational points of the curve that no value of the parameter gives.
    ///
    /// Several conjugate branches pass through such a point, so the inverse is not defined there, and its denominator
    /// vanishes at the parameters of those branches.
    pub fn missed(&self) -> Vec<Point> {
        let exact = Exact(self.inverse[0].ring());
        let zero: Fraction = exact.0.zero().into();
        let point_at_roots_of = |factor: &Poly| {
            let (modulus, degree) = (exact.dense(factor, 0), factor.degree(0) as usize);
            let remainder = |c: &Poly| exact.dense(c, 0).remainder(&modulus).padded(degree, &zero);
            let remainders: Vec<Vec<Fraction>> = self.coordinates.iter().map(remainder).collect();
            // The point is rational if every power of the root has proportional coefficients in the coordinates.
            let mut by_power = (0..degree)
                .map(|power| {
                    Fraction::clear(
                        &remainders
                            .iter()
                            .map(|own| own[power].clone())
                            .collect::<Vec<_>>(),
                    )
                    .1
                })
                .filter(|vector| !is_zero(vector));
            let point = Point::reduced(&by_power.next()?);
            let weights = vec![1; point.len()];
            by_power
                .all(|other| is_zero(&differences(&point, &other, &weights)))
                .then_some(point)
        };
        let factors = self.inverse[1].at(&self.coordinates).factor_in(&[0]);
        let irrational = factors
            .iter()
            .map(|(factor, _)| factor)
            .filter(|factor| factor.degree(0) > 1);
        irrational
            .filter_map(point_at_roots_of)
            .filter(|point| !self.reaches(point))
            .collect()
    }
}
