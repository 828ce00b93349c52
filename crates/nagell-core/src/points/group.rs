//! The group law over ℚ(parameters).

use nagell_poly::{Fraction, Poly, Residue};

use crate::chart::{Chart, axis, lowest_terms};
use crate::model::Weierstrass;
use crate::space::Space;

/// No point over ℚ, and so none over ℚ(parameters), has a greater finite order (Mazur).
const GREATEST_ORDER: u32 = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Point {
    Infinity,
    Affine(Fraction, Fraction),
}

impl Point {
    pub fn new(homogeneous: &[Poly]) -> Self {
        let [x, y] = [0, 1].map(|index| Fraction::new(&homogeneous[index], &homogeneous[2]));
        x.zip(y).map_or(Point::Infinity, |(x, y)| Point::Affine(x, y))
    }
}

pub(super) struct Group<'a> {
    space: &'a Space,
    a: [Fraction; 5],
}

impl<'a> Group<'a> {
    pub fn new(space: &'a Space, model: &Weierstrass) -> Self {
        Group { space, a: model.a.clone().map(Fraction::from) }
    }

    pub fn homogeneous(&self, point: &Point) -> Chart {
        let ring = self.space.ring();
        match point {
            Point::Infinity => axis(ring, 3, 1),
            Point::Affine(x, y) => {
                lowest_terms(&Fraction::clear(&[x.clone(), y.clone(), ring.one().into()]).1, &[1; 3])
            }
        }
    }

    pub fn add(&self, first: &Point, second: &Point) -> Point {
        let (Point::Affine(x1, y1), Point::Affine(x2, y2)) = (first, second) else {
            return if *first == Point::Infinity { second.clone() } else { first.clone() };
        };
        let [a1, a2, a3, a4, _] = &self.a;
        let slope = (y2 - y1).checked_div(&(x2 - x1)).or_else(|| {
            let derivative = &(&(&(&(x1 + x1) + x1) + &(a2 + a2)) * x1) + &(a4 - &(a1 * y1));
            derivative.checked_div(&(&(y1 + y2) + &(&(a1 * x1) + a3)))
        });
        let Some(slope) = slope else { return Point::Infinity };
        let x = &(&(&slope + a1) * &slope) - &(&(a2 + x1) + x2);
        let y = &(&slope * &(x1 - &x)) - &(&(y1 + a3) + &(a1 * &x));
        Point::Affine(x, y)
    }

    /// The order, if it is finite. Infinite order is proved at one specialisation modulo a prime,
    /// because exact multiples of such a point swell.
    pub fn order(&self, point: &Point) -> Option<u32> {
        if !self.may_have_finite_order(point) {
            return None;
        }
        let multiples = std::iter::successors(Some(point.clone()), |multiple| Some(self.add(multiple, point)));
        (1..=GREATEST_ORDER).zip(multiples).find(|(_, multiple)| *multiple == Point::Infinity).map(|(order, _)| order)
    }

    fn may_have_finite_order(&self, point: &Point) -> bool {
        let at = self.space.sample(&mut fastrand::Rng::with_seed(4));
        let reduce =
            |value: &Fraction| Some(value.numerator().residue(&at) * value.denominator().residue(&at).inverse()?);
        // `None` as soon as a multiple is the point at infinity.
        let walk = || {
            let Point::Affine(x, y) = point else { return None };
            let [a1, a2, a3, a4] = [0, 1, 2, 3].map(|index| self.a[index].numerator().residue(&at));
            let (x1, y1) = (reduce(x)?, reduce(y)?);
            (1..GREATEST_ORDER).try_fold((x1, y1), |(x2, y2), _| {
                let slope = match (x2 - x1).inverse() {
                    Some(inverse) => (y2 - y1) * inverse,
                    None => {
                        ((Residue::new(3) * x1 + a2 + a2) * x1 + a4 - a1 * y1) * (y1 + y2 + a1 * x1 + a3).inverse()?
                    }
                };
                let x = (slope + a1) * slope - a2 - x1 - x2;
                Some((x, slope * (x1 - x) - y1 - a3 - a1 * x))
            })
        };
        walk().is_none()
    }

    /// The group that some points of finite order generate.
    pub fn closure(&self, generators: &[Point]) -> Vec<Point> {
        let mut elements = vec![Point::Infinity];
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
