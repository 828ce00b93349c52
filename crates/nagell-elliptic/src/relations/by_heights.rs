//! The relations among the sections of an elliptic surface, from their exact heights.
//!
//! A combination has height 0 if and only if it has finite order. So the kernel of the Gram matrix gives the combinations
//! of finite order, and the relations among those are found in the torsion group.

use nagell_poly::lattice::{Matrix, dot, product, reduced_rows};
use nagell_poly::{BigInt, Fraction};
use num_traits::{Signed, Zero};

use super::finite::relations_of_torsion_points;
use crate::family::ShortModel;
use crate::group::CurvePoint;
use crate::torsion::Torsion;

/// A basis of the relations among some sections of a surface whose whole torsion group is given.
pub fn relations_by_heights(
    short: &ShortModel,
    torsion: &Torsion,
    points: &[CurvePoint<Fraction>],
) -> Option<Matrix> {
    let (model, (gram, _)) = (&short.surface.model, short.gram(points));
    let of_finite_order = kernel(&gram);
    let sums: Vec<_> = of_finite_order
        .iter()
        .map(|vector| model.group().sum(points, vector))
        .collect();
    let among_sums = relations_of_torsion_points(model, &sums, torsion.points.len() as u64)?;
    Some(product(&among_sums, &of_finite_order))
}

/// A basis of the integer vectors that a positive semidefinite matrix G sends to 0.
///
/// Under the form W·G + 1, every other vector is longer than the weight W. That weight is far above Hadamard's bound on the
/// length of some independent vectors of the kernel, so a reduced basis begins with a basis of the kernel.
fn kernel(gram: &Matrix) -> Matrix {
    let size = gram.len();
    let largest = gram
        .iter()
        .flatten()
        .map(BigInt::abs)
        .max()
        .unwrap_or_default();
    let weight = ((largest + 1u8) * 4u8 * size).pow(2 * size as u32 + 2);
    let mut form: Matrix = gram
        .iter()
        .map(|row| row.iter().map(|entry| entry * &weight).collect())
        .collect();
    for (index, row) in form.iter_mut().enumerate() {
        row[index] += 1;
    }
    let mut basis = reduced_rows(&form);
    basis.retain(|vector| gram.iter().all(|row| dot(row, vector).is_zero()));
    basis
}
