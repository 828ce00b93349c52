//! Whether a curve over ℚ has a real point, by Sturm's theorem.

use nagell_poly::{BigInt, Dense, Exact, Field, Fraction, Poly, Scalars};

use crate::genus_one::pencil;
use crate::geometry::linear::determinant;

/// Whether w² = quartic has one; the quartic is a squarefree form in the first two coordinates.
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

/// Two quadrics in space have one unless their pencil holds a definite form (E. Calabi, Proc. AMS 15, 1964).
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

/// A number in each of the intervals that the real roots of a squarefree polynomial leave.
pub(crate) fn samples(poly: &Poly) -> Vec<Fraction> {
    let (ring, dense) = (poly.ring(), Exact(poly.ring()).dense(poly, 0));
    let next = |(a, b): &(Dense<Fraction>, Dense<Fraction>)| {
        (!b.is_zero()).then(|| (b.clone(), &Dense::default() - &a.remainder(b)))
    };
    let chain: Vec<_> = std::iter::successors(Some((dense.clone(), dense.derivative())), next)
        .map(|(a, _)| a)
        .collect();
    let changes = |x: &Fraction| {
        let signs: Vec<bool> = chain
            .iter()
            .map(|f| f.at(x))
            .filter(|v| !v.is_zero())
            .map(|v| v.numerator().is_negative())
            .collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    let bound = Fraction::from(ring.integer(&(BigInt::from(2) << poly.coefficient_bits())));
    let (mut found, mut pending) = (vec![-&bound, bound.clone()], vec![(-&bound, bound)]);
    while let Some((low, high)) = pending.pop() {
        if changes(&low) > changes(&high) + 1 {
            let cuts = (2..).filter_map(|n| Some(&low + &(&high - &low).over(&low.int(n))?));
            let middle = cuts
                .into_iter()
                .find(|x| !dense.at(x).is_zero())
                .expect("there are few roots");
            found.push(middle.clone());
            pending.extend([(low, middle.clone()), (middle, high)]);
        }
    }
    found
}
