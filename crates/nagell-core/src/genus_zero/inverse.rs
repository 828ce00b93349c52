//! The inverse of a parametrisation, and the parameter that it shows to be the natural one.
//!
//! The parameter is a quotient A/B of forms on the curve if A(P(t)) = t·B(P(t)). For each degree that is a linear
//! system, so the least degree is found by trying each in turn.
//!
//! Another parameter has other combinations of A and B. If some combination is divisible by a prime, the parameter is
//! constant modulo that prime, and the parametrisation holds large powers of the prime. So the pencil of A and B is
//! given a basis of which no combination is divisible. That needs gcds only, and no factoring.

use nagell_poly::{BigInt, Dense, Echelon, Field, Poly, Scalars, kernel, primitive, reserve};
use num_integer::Integer;
use num_traits::Zero;

use super::Moebius;
use crate::geometry::at_values::solve;
use crate::geometry::linear::{content, dot, terms};
use crate::geometry::monomials_of_degree;

/// Of the inverses of the least degree, this many are computed, and the shortest is taken.
const CANDIDATES: usize = 3;

/// Forms A and B of the least degree for which A/B is the parameter of some polynomials in the first coordinate. There
/// are none unless the parametrisation is one to one. The result is interpolated, so it is not proved.
pub(super) fn inverse(line: &[Poly]) -> Option<[Poly; 2]> {
    let (ring, highest) = (line[0].ring(), line.iter().map(|c| c.degree(0)).max()?);
    let data: Vec<&Poly> = line.iter().collect();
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
fn size(polys: &[Poly]) -> (usize, u64) {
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

/// A form α·A + β·B, divided by its content c.
struct Combination {
    weights: [Poly; 2],
    content: Poly,
    form: Poly,
}

impl Combination {
    fn new(pencil: &[Poly; 2], weights: [Poly; 2]) -> Self {
        let whole = dot(pencil, &weights);
        let content = content(std::slice::from_ref(&whole));
        Combination {
            form: whole / &content,
            weights,
            content,
        }
    }
}

/// The change to the parameter whose numerator and denominator have the smallest coefficients in a pencil.
pub(super) fn natural_parameter(pencil: &[Poly; 2]) -> Option<Moebius> {
    let [top, bottom] = saturated_over_integers(pencil).or_else(|| sparsest(pencil))?;
    let ([a, b], [c, d]) = (&top.weights, &bottom.weights);
    // The new parameter is top/bottom, and this matrix is the adjugate of the matrix that gives it.
    let entries = [
        d * &top.content,
        -(b * &bottom.content),
        -(c * &top.content),
        a * &bottom.content,
    ];
    Moebius::new(primitive(&entries).1.try_into().ok()?)
}

/// A basis of the forms with integer coefficients in a pencil over ℚ.
fn saturated_over_integers(pencil: &[Poly; 2]) -> Option<[Combination; 2]> {
    let ring = Some(pencil[0].ring()).filter(|ring| ring.modulus().is_none())?;
    let first = Combination::new(pencil, [ring.one(), ring.zero()]);
    // Bézout's identity gives a functional that is 1 at the first form. The second form is the one at which it is 0.
    let (mut at_first, mut at_second) = (BigInt::zero(), BigInt::zero());
    for (monomial, coefficient) in first.form.monomials() {
        let bezout = at_first.extended_gcd(&coefficient.as_integer()?);
        at_second =
            at_second * bezout.x + pencil[1].coefficient(&monomial).as_integer()? * bezout.y;
        at_first = bezout.gcd;
    }
    let second = Combination::new(pencil, [-ring.integer(&at_second), first.content.clone()]);
    let are_integers = |form: &Poly| form.monomials().iter().all(|(_, c)| c.is_constant());
    pencil.iter().all(are_integers).then_some([first, second])
}

/// The two shortest forms of a pencil among those in which some monomial cancels.
fn sparsest(pencil: &[Poly; 2]) -> Option<[Combination; 2]> {
    let (zero, one) = (pencil[0].ring().zero(), pencil[0].ring().one());
    let cancelling = |monomial: Vec<u64>| {
        let weights = [
            pencil[1].coefficient(&monomial),
            -pencil[0].coefficient(&monomial),
        ];
        let (_, weights) = primitive(&weights);
        [weights[0].clone(), weights[1].clone()]
    };
    let weights = pencil.iter().flat_map(Poly::heads).map(cancelling);
    let mut forms: Vec<Combination> = [[one.clone(), zero.clone()], [zero, one]]
        .into_iter()
        .chain(weights)
        .map(|weights| Combination::new(pencil, weights))
        .collect();
    forms.sort_by_cached_key(|own| size(std::slice::from_ref(&own.form)));
    let first = forms.remove(0);
    let [a, b] = &first.weights;
    let second = forms
        .into_iter()
        .find(|own| a * &own.weights[1] != b * &own.weights[0])?;
    Some([first, second])
}
