//! The relations among points over a small prime field, in machine words and without counting the points.
//!
//! By Hasse's theorem, each point is killed by some number within 2√p of p + 1. Baby steps and giant steps find such a number.

use nagell_poly::lattice::{Matrix, identity};
use nagell_poly::{BigInt, Field, Fraction, Residue, Scalars, Specialisation, charge};

use super::finite::{FiniteGroup, prime_factors};
use crate::curve::Weierstrass;
use crate::group::{CurvePoint, Group};

/// The primes for which this method is used. For a smaller prime, the numbers that are tried around p + 1 would include 0,
/// which kills every point and so says nothing. For a larger prime, gp counts the points instead.
const PRIMES: std::ops::Range<u64> = 100..1 << 40;

/// The number of elements of a model's field, if that is a prime that suits [`relations_in_prime_field`].
pub fn small_prime_field(model: &Weierstrass) -> Option<u64> {
    let ring = model.ring();
    let is_prime_field = ring.is_finite_field() && ring.generators().is_empty();
    ring.word_modulus()
        .filter(|p| is_prime_field && PRIMES.contains(p))
}

/// A basis of the relations among points over the [`small_prime_field`] of p elements. There is no answer if a discrete
/// logarithm is out of reach.
pub fn relations_in_prime_field(
    model: &Weierstrass,
    p: u64,
    points: &[CurvePoint<Fraction>],
) -> Option<Matrix> {
    let at = Specialisation::new(p, vec![0; model.ring().variables()]);
    let residue = |c: &Fraction| {
        at.value(c.numerator())
            .over(&at.value(c.denominator()))
            .expect("a denominator is not 0")
    };
    let points: Vec<CurvePoint<Residue>> = points
        .iter()
        .map(|point| point.as_ref().map(|own| own.each_ref().map(residue)))
        .collect();
    let law = Group::of(model.a.each_ref().map(|a| at.value(a)));
    let group = FiniteGroup {
        law: &law,
        key: &|point| *point,
    };

    // The baby steps and the giant steps together cover steps² numbers around p + 1, which is more than 4√p.
    let steps = (4 * p.isqrt()).isqrt() + 4;
    // The product of these primes kills each point so far. Only the multiple of the next point by that product is left to kill.
    let mut factors: Vec<BigInt> = Vec::new();
    for point in &points {
        let rest = law.multiple(point, &factors.iter().product());
        if rest.is_none() {
            continue;
        }
        charge(200 * steps);
        let (target, stride) = (
            law.multiple(&rest, &-BigInt::from(p + 1)),
            law.multiple(&rest, &steps.into()),
        );
        let [babies, giants] = group.meet(&target, [&rest, &stride], steps)?;
        factors.extend(prime_factors(
            (p + 1).checked_add_signed(babies + giants * steps as i64)?,
        ));
    }
    group.relations(identity(points.len()), points, &factors)
}
