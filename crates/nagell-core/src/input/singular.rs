//! What a cubic or a pair of quadrics is, when its discriminant vanishes.

use nagell_poly::{Fraction, Poly};

use super::Refusal;
use super::smooth::{Smooth, pencil};
use crate::chart::lowest_terms;
use crate::linear::{determinant, gradient, hessian, is_zero, orthogonal, without_content};
use crate::solve::{points_with, roots};

/// Describes a model whose equations are irreducible and whose discriminant is 0.
pub(super) fn describe(model: &Smooth) -> Refusal {
    match &model.equations[..] {
        [cubic] => describe_cubic(cubic),
        pair => describe_pair(&pair[0], &pair[1]),
    }
}

fn describe_cubic(cubic: &Poly) -> Refusal {
    let (zero, one) = (cubic.ring().zero(), cubic.ring().one());
    let patches = [
        vec![(2, one.clone())],
        vec![(2, zero.clone()), (1, one.clone())],
        vec![(2, zero.clone()), (1, zero), (0, one)],
    ];
    let point = patches.iter().find_map(|fixed| points_with(&gradient(cubic, 3), 3, fixed).pop());
    let is_cone = determinant(&hessian(cubic, 3)).is_zero();
    // The one singular point of a geometrically irreducible cubic is always rational.
    point.filter(|_| !is_cone).map_or(Refusal::Conjugate, Refusal::Singular)
}

/// The curve is read off the multiple roots of det(xQ₁ + Q₂) and the ranks of those quadrics.
fn describe_pair(first: &Poly, second: &Poly) -> Refusal {
    let [first_alone, second_alone] = [first, second].map(|q| without_content(std::slice::from_ref(q))[0].abs());
    if first_alone == second_alone {
        return Refusal::Dependent;
    }
    let quartic = determinant(&pencil(first, second));
    if quartic.is_zero() {
        return Refusal::DegeneratePencil;
    }
    let member = |x: &Fraction| first * x.numerator() + second * x.denominator();
    let mut members: Vec<(Poly, u32)> = roots(&quartic, 0).iter().map(|(x, n)| (member(x), *n)).collect();
    members.push((first.clone(), 4 - quartic.degree(0) as u32));
    members.retain(|(_, multiplicity)| *multiplicity > 1);

    let mut vertices = Vec::new();
    for (quadric, _) in &members {
        match cofactors(&hessian(quadric, 4)).into_iter().find(|row| !is_zero(row)) {
            Some(vertex) => vertices.push(lowest_terms(&vertex, &[1; 4])),
            None => return Refusal::PlanePair(without_content(std::slice::from_ref(quadric)).pop()),
        }
    }
    match &members[..] {
        [(_, 2 | 3)] => Refusal::Singular(vertices.remove(0)),
        // Two conjugate double roots: the quadrics there are plane pairs if the cofactors vanish at them.
        [] if nagell_poly::gcd(&cofactors(&pencil(first, second)).concat()).degree(0) > 0 => Refusal::PlanePair(None),
        _ => Refusal::LineAndTwistedCubic,
    }
}

fn cofactors(matrix: &[Vec<Poly>]) -> Vec<Vec<Poly>> {
    (0..4).map(|row| orthogonal(&[&matrix[..row], &matrix[row + 1..]].concat())).collect()
}
