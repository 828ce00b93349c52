//! Two quadrics in space.

use nagell_poly::{Fraction, Poly};

use super::{Embedding, Input, Recognised, Shape};
use crate::genus_one::{Smooth, pencil};
use crate::geometry::linear::{determinant, hessian, is_zero, orthogonal, without_content};
use crate::geometry::{Point, Refusal};

pub(super) fn recognise(input: &Input) -> Recognised {
    if input.degrees != [2, 2] || input.curve.weights.len() != 4 {
        return Ok(None);
    }
    let Some(embedding) = Embedding::new(Smooth::of(input.equations), None) else {
        if !input.curve.is_affine {
            input
                .equations
                .iter()
                .try_for_each(|quadric| input.require_irreducible(quadric))?;
        }
        return match describe(&input.equations[0], &input.equations[1]) {
            refusal @ (Refusal::Singular(_) | Refusal::Dependent) => Err(refusal),
            // A component may lie in the plane at infinity, and is then no part of an affine curve.
            _ if input.curve.is_affine => Ok(None),
            refusal => Err(refusal),
        };
    };
    embedding.of_shape(Shape::QuadricPair)
}

/// The refusal for two quadrics whose intersection is singular. The kind of intersection is read off the multiple roots
/// of det(xQ₁ + Q₂), and the ranks of the quadrics at those roots (Segre's classification of pencils).
pub(super) fn describe(first: &Poly, second: &Poly) -> Refusal {
    let [first_alone, second_alone] =
        [first, second].map(|q| without_content(std::slice::from_ref(q))[0].normal());
    if first_alone == second_alone {
        return Refusal::Dependent;
    }
    if !first.ring().completes_squares() {
        return Refusal::Degenerate;
    }
    let quartic = determinant(&pencil(first, second));
    if quartic.is_zero() {
        return Refusal::DegeneratePencil;
    }
    let member = |x: &Fraction| first * x.numerator() + second * x.denominator();
    let mut members: Vec<(Poly, u32)> = quartic
        .roots(0)
        .iter()
        .map(|(x, n)| (member(x), *n))
        .collect();
    members.push((first.clone(), 4 - quartic.degree(0) as u32));
    members.retain(|(_, multiplicity)| *multiplicity > 1);

    let mut vertices = Vec::new();
    for (quadric, _) in &members {
        match cofactors(&hessian(quadric, 4))
            .into_iter()
            .find(|row| !is_zero(row))
        {
            Some(vertex) => vertices.push(Point::reduced(&vertex)),
            None => {
                return Refusal::PlanePair(without_content(std::slice::from_ref(quadric)).pop());
            }
        }
    }
    match &members[..] {
        [(_, 2 | 3)] => Refusal::Singular(vertices.remove(0)),
        // Two conjugate double roots: the quadrics there are plane pairs if the cofactors vanish at them.
        [] if nagell_poly::gcd(&cofactors(&pencil(first, second)).concat()).degree(0) > 0 => {
            Refusal::PlanePair(None)
        }
        _ => Refusal::LineAndTwistedCubic,
    }
}

fn cofactors(matrix: &[Vec<Poly>]) -> Vec<Vec<Poly>> {
    (0..4)
        .map(|row| orthogonal(&[&matrix[..row], &matrix[row + 1..]].concat()))
        .collect()
}
