//! The inverse of a parametrisation.
//!
//! The parameter is a quotient A/B of forms on the curve if A(P(t)) = t·B(P(t)). For each degree that is a linear
//! system, so the least degree is found by trying each in turn.

use nagell_poly::{Dense, Echelon, Field, Poly, Scalars, kernel, reserve};

use super::line::highest_degree;
use crate::geometry::at_values::solve;
use crate::geometry::linear::{dot, terms};
use crate::geometry::monomials_of_degree;

/// Of the inverses of the least degree, this many are computed, and the shortest is taken.
const CANDIDATES: usize = 3;

/// Forms A and B of the least degree for which A/B is the parameter of some polynomials in the first coordinate. There
/// are none unless the parametrisation is one to one. The result is interpolated, so it is not proved.
pub(super) fn inverse(line: &[Poly]) -> Option<[Poly; 2]> {
    let (ring, highest) = (line[0].ring(), highest_degree(line));
    let data: Vec<&Poly> = line.iter().collect();
    let last = &line[line.len() - 1];
    if let Some(index) = line
        .iter()
        .position(|coordinate| *coordinate == last * ring.variable(0))
    {
        return Some([ring.variable(index), ring.variable(line.len() - 1)]);
    }
    let relations = solve!(&data, |scalars| {
        let coordinates: Vec<_> = line.iter().map(|c| scalars.dense(c, 0)).collect();
        (1..=highest).find_map(|degree| relations(&coordinates, degree, scalars.one()))
    })?;
    let count = relations[0].len() / 2;
    let monomials = (1..=highest)
        .map(|degree| monomials_of_degree(line.len(), degree))
        .find(|monomials| monomials.len() == count)?;
    let monomials: Vec<Poly> = monomials
        .iter()
        .map(|exponents| ring.monomial(exponents))
        .collect();
    let quotient = |relation: &Vec<Poly>| {
        let (top, bottom) = relation.split_at(count);
        [-dot(top, &monomials), dot(bottom, &monomials)]
    };
    // The last coordinate is 1 on an affine curve, so it adds nothing to the length.
    let last_is_one = [(line.len() - 1, ring.one())];
    let printed_size =
        |forms: &[Poly; 2]| size(&forms.each_ref().map(|form| form.substitute(&last_is_one)));
    relations.iter().map(quotient).min_by_key(printed_size)
}

/// The number of terms of some polynomials, and then their degrees and their bits.
pub(super) fn size(polys: &[Poly]) -> (usize, u64) {
    (
        terms(polys),
        polys
            .iter()
            .map(|poly| poly.total_degree() + poly.coefficient_bits())
            .sum(),
    )
}

/// Some solutions of A(P) + t·B(P) = 0 in forms of one degree, if there are any. Each is the coefficients of A,
/// followed by those of B.
fn relations<F: Field>(coordinates: &[Dense<F>], degree: u64, one: F) -> Option<Vec<Vec<F>>> {
    let (zero, monomials) = (one.int(0), monomials_of_degree(coordinates.len(), degree));
    let length = coordinates.iter().map(Dense::degree).max()? * degree as usize + 2;
    reserve(monomials.len() * length);
    let values = nagell_elliptic::functions::products(
        &monomials,
        coordinates,
        Dense::term(one.clone(), 0),
        |a, b| a * b,
    );
    // A monomial that depends on earlier monomials along the curve would give a form that vanishes on the curve.
    let mut span = Echelon::new(length);
    let independent: Vec<usize> = (0..monomials.len())
        .filter(|&index| {
            span.insert(values[&monomials[index]].padded(length, &zero))
                .is_none()
        })
        .collect();
    let columns = independent.iter().flat_map(|&index| {
        [0, 1].map(|power| {
            (&values[&monomials[index]] * &Dense::term(one.clone(), power)).padded(length, &zero)
        })
    });
    let spread = |relation: &Vec<F>| {
        let mut both = vec![zero.clone(); 2 * monomials.len()];
        for (&index, pair) in independent.iter().zip(relation.chunks(2)) {
            (both[index], both[monomials.len() + index]) = (pair[0].clone(), pair[1].clone());
        }
        both
    };
    let found = kernel(&columns.collect::<Vec<_>>());
    (!found.is_empty()).then(|| found.iter().take(CANDIDATES).map(spread).collect())
}
