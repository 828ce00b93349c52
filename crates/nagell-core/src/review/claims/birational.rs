//! The claim that a map takes the input birationally onto the author's own plane curve F(x, y) = 0.
//!
//! The map must land on that curve, and F must be irreducible. The function x has the degree deg_y F on the plane curve, and
//! degrees multiply. So the degree of the map is the degree of x on the input, divided by deg_y F. All of this is computed on
//! the Weierstrass model, through nagell's own isomorphism.

use nagell_elliptic::Weierstrass;
use nagell_poly::Poly;

use super::Judged;
use super::judgement::Judgement;
use super::rejection::{Falsity, Gap};
use crate::derive::Derivation;
use crate::geometry::{Chart, affine, homogenise};

/// The coordinates of the model, and a spare coordinate that stands for the value of a function.
const X: usize = 0;
const Y: usize = 1;
const VALUE: usize = 3;

/// Judges a map, given as a chart (X, Y, Z) on the input, onto the curve with this equation in the first two coordinates.
pub(super) fn judge(answer: &Derivation, chart: &Chart, equation: &Poly) -> Judged {
    let curve = answer.pointed().ok_or(Gap::NoBasePoint)?;
    let model = curve.model();
    // The model's equation is monic in y, so this remainder is exact up to its sign, which must be the same throughout.
    let cubic = affine(&model.cubic());
    let monic = if cubic.coefficient(&[0, 2]).is_one() {
        cubic
    } else {
        -cubic
    };
    let reduced = |poly: &Poly| poly.pseudo_remainder(&monic, Y);
    let image: Vec<Poly> = chart
        .iter()
        .map(|form| reduced(&affine(&form.at(curve.chart_back()))))
        .collect();
    if image.iter().all(Poly::is_zero) {
        return Err(Falsity::VanishesOnCurve.into());
    }
    let form = homogenise(std::slice::from_ref(equation), 2).remove(0);
    if image[2].is_zero() || !reduced(&form.at(&image)).is_zero() {
        return Err(Falsity::MissesTarget.into());
    } else if !matches!(equation.factor_in(&[X, Y])[..], [(_, 1)]) {
        return Err(Falsity::ReducibleTarget.into());
    }
    // On a vertical line x is constant, and y has the degree 1.
    let (coordinate, on_target) = if equation.degree(Y) > 0 {
        (X, equation.degree(Y))
    } else {
        (Y, equation.degree(X))
    };
    match degree_of_function(model, &reduced, [&image[coordinate], &image[2]]) / on_target {
        1 => Ok(Judgement::Equal),
        degree => Err(Falsity::MapOfDegree(degree).into()),
    }
}

/// The degree of the function top/bottom on a model.
///
/// The norm of T·bottom − top is a polynomial in x and T. Without its factors in x alone, it is the characteristic polynomial
/// of the function over the field of x, and its degree in x is the degree of the function.
fn degree_of_function(
    model: &Weierstrass,
    reduced: &dyn Fn(&Poly) -> Poly,
    [top, bottom]: [&Poly; 2],
) -> u64 {
    let ring = model.ring();
    let function = ring.variable(VALUE) * bottom - top;
    let negated_y = -ring.variable(Y) - &model.a[0] * ring.variable(X) - &model.a[2];
    let norm = reduced(&(&function * function.substitute(&[(Y, negated_y)])));
    let coefficients = norm
        .coefficients_in(VALUE)
        .into_iter()
        .filter(|own| !own.is_zero());
    let in_x_alone = coefficients.reduce(|gcd, own| gcd.gcd_in(&own, &[X]));
    norm.degree(X) - in_x_alone.map_or(0, |gcd| gcd.degree(X))
}
