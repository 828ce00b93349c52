//! The group law, over any field.

use nagell_poly::projective::Point;
use nagell_poly::{Budget, Field, Fraction, Ring, Scalars, Specialisation};

use crate::curve::Weierstrass;

/// x and y; `None` is the point at infinity.
pub type Element<F> = Option<[F; 2]>;

/// The point with these homogeneous coordinates.
pub fn element(point: &Point) -> Element<Fraction> {
    Some([
        Fraction::new(&point[0], &point[2])?,
        Fraction::new(&point[1], &point[2])?,
    ])
}

/// The homogeneous coordinates of a point, in lowest terms.
pub fn homogeneous(ring: Ring, element: &Element<Fraction>) -> Point {
    let finite = |[x, y]: &[Fraction; 2]| {
        Point::reduced(&Fraction::clear(&[x.clone(), y.clone(), ring.one().into()]).1)
    };
    element
        .as_ref()
        .map_or_else(|| Point::infinity(ring), finite)
}

/// The points of the model with these a1, a2, a3, a4 and a6.
pub struct Group<F>([F; 5]);

impl<F: Field> Group<F> {
    /// The points of a model over the field of `scalars`.
    pub fn new<S: Scalars<Value = F>>(scalars: &S, model: &Weierstrass) -> Self {
        Group(model.a.each_ref().map(|a| scalars.value(a)))
    }

    /// The sum, by the chord and tangent.
    pub fn add(&self, first: &Element<F>, second: &Element<F>) -> Element<F> {
        let (Some([x1, y1]), Some([x2, y2])) = (first, second) else {
            return first.clone().or(second.clone());
        };
        let [a1, a2, a3, a4, _] = &self.0;
        let slope = y2.minus(y1).over(&x2.minus(x1)).or_else(|| {
            let derivative = x1
                .times(&x1.int(3))
                .plus(a2)
                .plus(a2)
                .times(x1)
                .plus(a4)
                .minus(&a1.times(y1));
            derivative.over(&y1.plus(y2).plus(&a1.times(x1)).plus(a3))
        })?;
        let x = slope.plus(a1).times(&slope).minus(&a2.plus(x1).plus(x2));
        let y = slope
            .times(&x1.minus(&x))
            .minus(&y1.plus(a3).plus(&a1.times(&x)));
        Some([x, y])
    }

    /// The order, if it is at most `bound`.
    fn order_up_to(&self, point: &Element<F>, bound: u32) -> Option<u32> {
        let mut multiple = None;
        (1..=bound).find(|_| {
            multiple = self.add(&multiple, point);
            multiple.is_none()
        })
    }

    /// The group that some points of finite order generate.
    pub fn closure(&self, generators: &[Element<F>]) -> Vec<Element<F>> {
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

/// The order of a point. It is shown to be large modulo a prime, because exact multiples swell. Over ℚ no
/// finite order is above 12 (Mazur), and over a field of degree up to 4 none is above 24 (Kamienny, Kenku and
/// Momose; Derickx, Etropolski, van Hoeij, Morrow and Zureick-Brown; Derickx and Najman).
pub fn order(model: &Weierstrass, point: &Element<Fraction>) -> Order {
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
        .share(100)
        .run(exactly)
        .unwrap_or(Order::Unknown)
}

/// Over a field of no more elements, every point is listed.
pub const LISTED: u32 = 128;

/// The order of a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// It is this.
    Finite(u32),
    /// It is infinite.
    Infinite,
    /// It is not small, and no more was computed.
    Unknown,
}
