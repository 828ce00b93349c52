//! The natural parameter of a curve of genus 0, from the pencil of the forms A and B whose quotient is a parameter.
//!
//! Another parameter has other combinations of A and B. If some combination is divisible by a prime, the parameter is
//! constant modulo that prime, and the parametrisation holds large powers of the prime. So the pencil is given a basis
//! of which no combination is divisible: first by a polynomial in each of the problem's parameters, and then by an
//! integer. That needs only Euclid's algorithm, and no factoring.

use nagell_poly::{BigInt, Budget, Exact, Fraction, Poly, Scalars, gcd, primitive, shares};
use num_integer::Integer;
use num_traits::Zero;

use super::Moebius;
use super::inverse::size;
use crate::geometry::linear::{content, dot};

/// A form α·A + β·B, whose weights are fractions that make it primitive.
#[derive(Clone)]
struct Combination {
    weights: [Fraction; 2],
    form: Poly,
}

type Basis = [Combination; 2];

impl Combination {
    /// The primitive multiple of a combination of two combinations. Its weights must not both be 0.
    fn of([first, second]: &Basis, weights: [Poly; 2]) -> Self {
        let whole = dot(&[first.form.clone(), second.form.clone()], &weights);
        let content = content(std::slice::from_ref(&whole));
        let [a, b] = weights
            .map(|weight| Fraction::new(&weight, &content).expect("the forms are independent"));
        Combination {
            weights: [0, 1]
                .map(|index| &(&a * &first.weights[index]) + &(&b * &second.weights[index])),
            form: whole / content,
        }
    }
}

/// The change to the parameter whose numerator and denominator have the smallest coefficients in a pencil.
pub(super) fn natural_parameter(pencil: &[Poly; 2]) -> Option<Moebius> {
    let ring = pencil[0].ring();
    let given = [0, 1].map(|index| Combination {
        weights: [0, 1].map(|other| ring.int((index == other).into()).into()),
        form: pencil[index].clone(),
    });
    let mut basis = sparsest(&given)?;
    for parameter in ring.parameters().filter(|_| !ring.has_relations()) {
        let work = || Some(reduced(saturated(&basis, parameter)?, parameter));
        let smaller = Budget::current()
            .share(shares::NATURAL_PARAMETER)
            .run(work)
            .ok()
            .flatten();
        let degree = |basis: &Basis| basis[0].form.total_degree() + basis[1].form.total_degree();
        basis = smaller
            .filter(|own| degree(own) < degree(&basis))
            .unwrap_or(basis);
    }
    let [top, bottom] = if ring.modulus().is_none() {
        saturated_over_integers(basis)
    } else {
        basis
    };
    let ([a, b], [c, d]) = (top.weights, bottom.weights);
    // The new parameter is top/bottom, and this matrix is the adjugate of the matrix that gives it.
    let (_, entries) = Fraction::clear(&[d, -&b, -&c, a]);
    Moebius::new(primitive(&entries).1.try_into().ok()?)
}

/// The two shortest forms of a pencil among its basis and the forms in which some monomial cancels.
fn sparsest(basis: &Basis) -> Option<Basis> {
    let [first, second] = basis.each_ref().map(|own| &own.form);
    let (zero, one) = (first.ring().zero(), first.ring().one());
    let cancelling =
        |monomial: Vec<u64>| [second.coefficient(&monomial), -first.coefficient(&monomial)];
    let weights = [[one.clone(), zero.clone()], [zero, one]]
        .into_iter()
        .chain(first.heads().chain(second.heads()).map(cancelling));
    let mut forms: Vec<Combination> = weights
        .map(|weights| Combination::of(basis, weights))
        .collect();
    forms.sort_by_cached_key(|own| size(std::slice::from_ref(&own.form)));
    let shortest = forms.remove(0);
    let [a, b] = &shortest.weights;
    let next = forms
        .into_iter()
        .find(|own| a * &own.weights[1] != b * &own.weights[0])?;
    Some([shortest, next])
}

/// A basis of which no combination is divisible by a polynomial in one parameter. Modulo the gcd of the minors of the
/// two forms, the second is a multiple of the first, and that multiple is subtracted.
fn saturated(basis: &Basis, parameter: usize) -> Option<Basis> {
    let [first, second] = basis.each_ref().map(|own| &own.form);
    let (ring, monomials) = (first.ring(), first.heads().collect::<Vec<_>>());
    let cancelled = |monomial: &Vec<u64>| {
        content(&[second * first.coefficient(monomial) - first * second.coefficient(monomial)])
    };
    let modulus = gcd(&monomials.iter().map(cancelled).collect::<Vec<_>>());
    if modulus.degree(parameter) == 0 {
        return Some(basis.clone());
    }
    let dense = |poly: &Poly| Exact(ring).dense(poly, parameter);
    let modulus = dense(&modulus);
    let multiple = monomials.iter().find_map(|monomial| {
        let inverse = dense(&first.coefficient(monomial))
            .inverse_modulo(&modulus)
            .ok()?;
        Some((&dense(&second.coefficient(monomial)) * &inverse).remainder(&modulus))
    })?;
    let (denominator, coefficients) =
        Fraction::clear(&multiple.padded(modulus.degree(), &ring.zero().into()));
    Some([
        basis[0].clone(),
        Combination::of(
            basis,
            [-ring.polynomial(&coefficients, parameter), denominator],
        ),
    ])
}

/// The basis of the least degrees in one parameter. The leading coefficients are cancelled for as long as they are
/// proportional.
fn reduced(mut basis: Basis, parameter: usize) -> Basis {
    loop {
        basis.sort_by_key(|own| own.form.degree(parameter));
        let [low, high] = basis.each_ref().map(|own| own.form.leading_in(parameter));
        let [of_low, of_high] = [&low, &high].map(|lead| lead.monomials().swap_remove(0).1);
        if &low * &of_high != &high * &of_low {
            return basis;
        }
        let shift = low
            .ring()
            .variable(parameter)
            .pow(basis[1].form.degree(parameter) - basis[0].form.degree(parameter));
        basis[1] = Combination::of(&basis, [-(of_high * shift), of_low]);
    }
}

/// A basis of which no combination with integer weights is divisible by an integer.
fn saturated_over_integers(basis: Basis) -> Basis {
    let [first, second] = basis.each_ref().map(|own| &own.form);
    let of_second: std::collections::BTreeMap<Vec<u64>, BigInt> = second
        .terms()
        .map(|(c, exponents)| (exponents, c))
        .collect();
    // Bézout's identity gives a functional that is 1 at the first form. The new second form is the one at which it is 0.
    let (mut at_first, mut at_second) = (BigInt::zero(), BigInt::zero());
    for (coefficient, exponents) in first.terms() {
        let bezout = at_first.extended_gcd(&coefficient);
        at_second = at_second * bezout.x
            + of_second.get(&exponents).cloned().unwrap_or_default() * bezout.y;
        at_first = bezout.gcd;
    }
    let ring = first.ring();
    let weights = [-ring.integer(&at_second), ring.one()];
    if dot(&[first.clone(), second.clone()], &weights).content() == 1.into() {
        return basis;
    }
    [basis[0].clone(), Combination::of(&basis, weights)]
}
