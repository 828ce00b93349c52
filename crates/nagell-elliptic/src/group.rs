//! The group law on a Weierstrass curve over any field, by chords and tangents (Silverman, The Arithmetic of Elliptic
//! Curves, III.2).

use nagell_poly::projective::Point;
use nagell_poly::{BigInt, Budget, Field, Fraction, Ring, Scalars, Specialisation, Value, shares};
use num_traits::Signed;

use crate::curve::Weierstrass;

/// A point of a Weierstrass curve: its coordinates x and y, or `None` for the point at infinity.
pub type CurvePoint<F> = Option<[F; 2]>;

/// The point with these homogeneous coordinates.
pub fn curve_point(point: &Point) -> CurvePoint<Fraction> {
    Some([
        Fraction::new(&point[0], &point[2])?,
        Fraction::new(&point[1], &point[2])?,
    ])
}

/// The homogeneous coordinates of a point, in lowest terms.
pub fn homogeneous(ring: Ring, element: &CurvePoint<Fraction>) -> Point {
    let finite = |[x, y]: &[Fraction; 2]| {
        Point::reduced(&Fraction::clear(&[x.clone(), y.clone(), ring.one().into()]).1)
    };
    element
        .as_ref()
        .map_or_else(|| Point::infinity(ring), finite)
}

/// The group of points of a model. It holds the coefficients a1, a2, a3, a4 and a6.
pub struct Group<F>([Value<F>; 5]);

impl<F: Field> Group<F> {
    /// The points of a model over the field of `scalars`.
    pub fn new<S: Scalars<Value = F>>(scalars: &S, model: &Weierstrass) -> Self {
        Group(model.a.each_ref().map(|a| Value(scalars.value(a))))
    }

    /// The points of the model with these coefficients.
    pub fn of(a: [F; 5]) -> Self {
        Group(a.map(Value))
    }

    /// The sum, by the chord and tangent.
    pub fn add(&self, first: &CurvePoint<F>, second: &CurvePoint<F>) -> CurvePoint<F> {
        let (Some(p), Some(q)) = (first, second) else {
            return first.clone().or(second.clone());
        };
        let ([x1, y1], [x2, y2]) = (&p.clone().map(Value), &q.clone().map(Value));
        let [a1, a2, a3, a4, _] = &self.0;
        // A vertical line has no slope, and meets the curve again at infinity.
        let slope = match x1 == x2 {
            false => (y2 - y1).over(&(x2 - x1))?,
            true => ((x1 * 3 + a2 * 2) * x1 + a4 - a1 * y1).over(&(y1 + y2 + a1 * x1 + a3))?,
        };
        let x3 = (&slope + a1) * &slope - a2 - x1 - x2;
        let y3 = slope * (x1 - &x3) - y1 - a1 * &x3 - a3;
        Some([x3.0, y3.0])
    }

    /// The negative of a point.
    pub fn negated(&self, point: &CurvePoint<F>) -> CurvePoint<F> {
        let ([x, y], [a1, _, a3, ..]) = (point.clone()?.map(Value), &self.0);
        let other = -y - a1 * &x - a3;
        Some([x.0, other.0])
    }

    /// The n-th multiple of a point, by doubling and adding.
    pub fn multiple(&self, point: &CurvePoint<F>, n: &BigInt) -> CurvePoint<F> {
        let step = if n.is_negative() {
            self.negated(point)
        } else {
            point.clone()
        };
        let mut sum = None;
        for bit in (0..n.bits()).rev() {
            sum = self.add(&sum, &sum);
            if n.magnitude().bit(bit) {
                sum = self.add(&sum, &step);
            }
        }
        sum
    }

    /// The sum of the `points`, each multiplied by its weight.
    pub fn combination(&self, points: &[CurvePoint<F>], weights: &[i64]) -> CurvePoint<F> {
        let multiples = points
            .iter()
            .zip(weights)
            .map(|(point, &weight)| self.multiple(point, &weight.into()));
        multiples.fold(None, |sum, multiple| self.add(&sum, &multiple))
    }

    /// The same sum as [`Group::combination`] gives, for multipliers of any size, by the method of Bos and Coster.
    ///
    /// With a ≥ b, the sum aP + bQ is (a − qb)P + b(Q + qP), as in Euclid's algorithm. If the whole sum is O, the points
    /// on the way stay about as small as P and Q, although aP alone may be far too large to compute.
    pub fn sum(&self, points: &[CurvePoint<F>], multipliers: &[BigInt]) -> CurvePoint<F> {
        let positive = |(n, point): (&BigInt, &CurvePoint<F>)| match n.is_negative() {
            true => (-n, self.negated(point)),
            false => (n.clone(), point.clone()),
        };
        let mut terms: Vec<(BigInt, CurvePoint<F>)> =
            multipliers.iter().zip(points).map(positive).collect();
        loop {
            terms.retain(|(n, point)| n.is_positive() && point.is_some());
            terms.sort_by(|first, second| second.0.cmp(&first.0));
            match &mut terms[..] {
                [] => return None,
                [(n, point)] => return self.multiple(point, n),
                [(a, p), (b, q), ..] => {
                    *q = self.add(q, &self.multiple(p, &(&*a / &*b)));
                    *a %= &*b;
                }
            }
        }
    }

    /// Whether a point lies on the curve.
    pub fn contains(&self, point: &CurvePoint<F>) -> bool {
        let Some([x, y]) = &point.clone().map(|point| point.map(Value)) else {
            return true;
        };
        let [a1, a2, a3, a4, a6] = &self.0;
        (y + a1 * x + a3) * y == ((x + a2) * x + a4) * x + a6
    }

    /// The order of a point, if that is at most `bound`.
    pub fn order_up_to(&self, point: &CurvePoint<F>, bound: u32) -> Option<u32> {
        let mut multiple = None;
        (1..=bound).find(|_| {
            multiple = self.add(&multiple, point);
            multiple.is_none()
        })
    }

    /// All points of the subgroup that some points of finite order generate.
    pub fn closure(&self, generators: &[CurvePoint<F>]) -> Vec<CurvePoint<F>> {
        let mut elements = vec![None];
        for generator in generators {
            let subgroup = elements.clone();
            let mut multiple = generator.clone();
            while !subgroup.contains(&multiple) {
                elements.extend(subgroup.iter().map(|element| self.add(element, &multiple)));
                multiple = self.add(&multiple, generator);
            }
        }
        elements
    }
}

/// The order of a point.
///
/// Over ℚ no finite order is above 12 (Mazur), and over a field of degree up to 4 none is above 24 (Kamienny, Kenku and
/// Momose; Derickx, Etropolski, van Hoeij, Morrow and Zureick-Brown; Derickx and Najman). So a point whose order
/// exceeds the bound has infinite order. The multiples are first computed modulo a prime, because exact multiples grow
/// very large.
pub fn order(model: &Weierstrass, point: &CurvePoint<Fraction>) -> Order {
    let (ring, Some(affine)) = (model.ring(), point) else {
        return Order::Finite(1);
    };
    let degree = ring.extension_degree();
    let by_hasse = ring
        .order()
        .and_then(|q| u32::try_from(q).ok())
        .filter(|&q| q <= LISTED)
        .map(|q| q + 3 + 2 * q.isqrt());
    let bound = by_hasse.unwrap_or(if degree == 1 { 12 } else { 24 });
    let otherwise = if ring.modulus().is_none() && degree <= 4 {
        Order::Infinite
    } else {
        Order::Unknown
    };
    let is_large = |at: Specialisation| {
        let [x, y] = affine
            .each_ref()
            .map(|c| at.value(c.numerator()).over(&at.value(c.denominator())));
        x.zip(y).is_some_and(|(x, y)| {
            Group::new(&at, model)
                .order_up_to(&Some([x, y]), bound)
                .is_none()
        })
    };
    if Specialisation::draw(ring, model.a.iter().chain([affine[0].numerator()]), 0)
        .is_some_and(is_large)
    {
        return otherwise;
    }
    let exactly = || {
        Group::new(&nagell_poly::Exact(ring), model)
            .order_up_to(point, bound)
            .map_or(otherwise, Order::Finite)
    };
    Budget::current()
        .share(shares::ORDER_OF_POINT)
        .run(exactly)
        .unwrap_or(Order::Unknown)
}

/// Over a finite field with at most this many elements, the order of a point is always found.
pub const LISTED: u32 = 128;

/// The order of a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The point has this finite order.
    Finite(u32),
    /// The point is proved to have infinite order.
    Infinite,
    /// The order is above the bound that was tried. It may be finite or infinite.
    Unknown,
}
