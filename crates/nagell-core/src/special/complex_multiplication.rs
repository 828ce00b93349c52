//! Complex multiplication. A curve over ℚ has it if and only if its j-invariant is that of one of the thirteen imaginary
//! quadratic orders of class number one (Heegner, Baker and Stark; see Silverman, Advanced Topics in the Arithmetic of
//! Elliptic Curves, appendix A.3).

use nagell_elliptic::Weierstrass;
use nagell_poly::{Fraction, Poly};

use super::Member;
use super::gains::model_at;
use super::sections::rational_roots;
use super::weights::Weights;
use crate::derive::Derivation;

/// The discriminant of each order, and its j-invariant.
const ORDERS: [(i64, i64); 13] = [
    (-3, 0),
    (-4, 1728),
    (-7, -3375),
    (-8, 8000),
    (-11, -32768),
    (-12, 54000),
    (-16, 287_496),
    (-19, -884_736),
    (-27, -12_288_000),
    (-28, 16_581_375),
    (-43, -884_736_000),
    (-67, -147_197_952_000),
    (-163, -262_537_412_640_768_000),
];

/// For each discriminant, the polynomial that vanishes where the j-invariant is that of its order. There are none if
/// the j-invariant is constant.
fn equations(j: &Fraction) -> Option<[(i64, Poly); 13]> {
    (!j.is_constant()).then(|| {
        ORDERS.map(|(discriminant, value)| (discriminant, j.numerator() - j.denominator() * value))
    })
}

/// If the j-invariant of a model is constant, the discriminant of its complex multiplication, or that it has none.
pub fn discriminant_of(model: &Weierstrass) -> Option<Option<i64>> {
    let j = Some(model.j()).filter(Fraction::is_constant)?;
    let order = ORDERS
        .into_iter()
        .find(|&(_, value)| j == model.ring().int(value).into());
    Some(order.map(|(discriminant, _)| discriminant))
}

/// Each member with complex multiplication and its discriminant, if there is one parameter and j varies with it.
pub(super) fn members(derivation: &Derivation) -> Option<Vec<(Member, i64)>> {
    let model = &derivation.model.equation;
    let parameter = Some(model.ring().parameters())
        .filter(|all| all.len() == 1)?
        .start;
    let mut members = Vec::new();
    for (discriminant, equation) in equations(&model.j())? {
        let at = rational_roots(&equation, parameter)
            .into_iter()
            .map(|root| vec![root]);
        let smooth = at.filter(|at| model_at(model, at).is_some());
        members.extend(smooth.map(|at| (Member::new(derivation, at), discriminant)));
    }
    Some(members)
}

/// The irreducible polynomials on whose smooth zeros there is complex multiplication, each with its discriminant, if
/// there are several parameters of which one is essential. Those without a rational value of that parameter are left out.
pub(super) fn conditions(derivation: &Derivation, weights: &Weights) -> Option<Vec<(Poly, i64)>> {
    let model = &derivation.model.equation;
    let parameters = Some(model.ring().parameters()).filter(|all| all.len() > 1)?;
    let [essential] = &weights.essential[..] else {
        return None;
    };
    let is_rational = |factor: &Poly| {
        let degree = |(_, exponents): (_, Vec<u64>)| {
            parameters
                .clone()
                .zip(essential)
                .map(|(index, e)| exponents[index] as i64 * e)
                .sum()
        };
        let degrees: Vec<i64> = factor.terms().map(degree).collect();
        degrees.len() == 1 || (degrees.len() == 2 && degrees[0].abs_diff(degrees[1]) == 1)
    };
    let (discriminant, mut all) = (model.discriminant(), Vec::new());
    for (of_order, equation) in equations(&model.j())? {
        let smooth = equation
            .factor()
            .irreducibles()
            .filter(|factor| discriminant.exact_div(factor).is_none())
            .collect::<Vec<_>>();
        all.extend(
            smooth
                .into_iter()
                .filter(is_rational)
                .map(|factor| (factor, of_order)),
        );
    }
    Some(all)
}
