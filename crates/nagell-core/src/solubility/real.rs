//! Whether a curve over ℚ has a real point.
//!
//! A cubic always has one. For a quartic and for a pair of quadrics, the question is whether some polynomial takes a
//! certain sign. One sample between each two real roots decides that exactly.

use nagell_poly::{Exact, Fraction, Poly, Scalars, samples};

use crate::genus_one::pencil;
use crate::geometry::linear::determinant;

/// Whether w² = quartic has a real point. The quartic is a squarefree form in the first two coordinates.
pub(super) fn quartic_has_real_point(quartic: &Poly) -> bool {
    let affine = quartic.substitute(&[(1, quartic.ring().one())]);
    samples(&affine).iter().any(|x| {
        !Exact(affine.ring())
            .dense(&affine, 0)
            .at(x)
            .numerator()
            .is_negative()
    })
}

/// Whether two quadrics in space have a common real point. They have one unless their pencil contains a definite form
/// (E. Calabi, Proc. AMS 15, 1964).
pub(super) fn pair_has_real_point(first: &Poly, second: &Poly) -> bool {
    let (matrix, exact) = (pencil(first, second), Exact(first.ring()));
    let minors = [1, 2, 3, 4].map(|size| {
        determinant(
            &matrix[..size]
                .iter()
                .map(|row| row[..size].to_vec())
                .collect::<Vec<_>>(),
        )
    });
    let is_definite = |x: &Fraction| {
        let [a, b, c, d] = minors.each_ref().map(|minor| exact.dense(minor, 0).at(x));
        [&a * &c, b, d]
            .iter()
            .all(|value| !value.is_zero() && !value.numerator().is_negative())
    };
    !samples(&minors[3]).iter().any(is_definite)
}
