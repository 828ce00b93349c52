//! The connected components of the real points.
//!
//! If Δ > 0 the cubic has three real roots, and the real points form two components: the branch through O, and an oval
//! called the egg. Sending a point to its component is a homomorphism to ℤ/2.

use nagell_poly::{Exact, Fraction, Scalars};

use crate::curve::Weierstrass;
use crate::division::Division;
use crate::group::CurvePoint;

/// A connected component of the real points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Component {
    /// The component that contains the point at infinity O.
    Neutral,
    /// The bounded component, which exists if Δ > 0.
    Egg,
}

/// The component of the real points with this x-coordinate. Such real points must exist.
pub fn component_over(model: &Weierstrass, x: &Fraction) -> Component {
    // Of three real roots, only the largest lies where the cubic is rising and convex.
    let slope = Exact(model.ring())
        .dense(&Division::new(model).square, 0)
        .derivative();
    let is_right = [slope.at(x), slope.derivative().at(x)]
        .iter()
        .all(|value| !value.numerator().is_negative());
    if is_right || model.discriminant().is_negative() {
        Component::Neutral
    } else {
        Component::Egg
    }
}

/// The component of a point.
pub fn component_of(model: &Weierstrass, point: &CurvePoint<Fraction>) -> Component {
    point
        .as_ref()
        .map_or(Component::Neutral, |[x, _]| component_over(model, x))
}
