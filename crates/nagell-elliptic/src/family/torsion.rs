//! The torsion subgroup of a family.
//!
//! The singular fibres limit the primes that can divide its order, and reductions modulo primes bound the order. The
//! points are then read off one member at huge values of the parameters, by Kronecker substitution, or else found from
//! the roots of the division polynomials.

use nagell_poly::{Fraction, Packing, Poly};

use super::fibres::Surface;
use crate::curve::{WEIGHTS, Weierstrass};
use crate::torsion::{Torsion, order_bound};

/// No prime power above this number divides the order of a section. A section of order n maps the base to a modular
/// curve or an Igusa curve of level n, which must therefore have genus 0 (Cox and Parry, J. Reine Angew. Math. 323,
/// 1980; McDonald, J. Number Theory 193, 2018).
const LARGEST: u64 = 11;
/// If an x-coordinate would have more bits than this under Kronecker substitution, the division polynomials are
/// factored instead.
const PACKED_BITS: u64 = 40_000;
/// The coefficients in the x-coordinate of a torsion section exceed the size that the model suggests by fewer bits than
/// this.
const SPARE_BITS: u64 = 16;

/// The torsion subgroup of a surface that is not a product of two curves.
pub fn torsion(surface: &Surface) -> Torsion {
    // A section that meets every fibre in the identity component has positive height. So a point of order ℓ needs a
    // fibre whose group of components allows it.
    let is_possible = |ell: &u64| {
        surface
            .fibres
            .iter()
            .any(|fibre| u64::from(fibre.special.kodaira.simple_components()).is_multiple_of(*ell))
    };
    torsion_at_primes(&surface.model, is_possible)
}

/// The torsion subgroup of a model over `ℤ[parameters]`, which need not vary.
pub fn torsion_of_model(model: &Weierstrass) -> Torsion {
    torsion_at_primes(model, |_| true)
}

/// The torsion subgroup of a model, given a test that holds for every prime that divides its order.
fn torsion_at_primes(model: &Weierstrass, is_possible: impl Fn(&u64) -> bool) -> Torsion {
    let bound = if model.ring().is_integers() {
        order_bound(model)
    } else {
        0
    };
    let primes: Vec<u64> = [2, 3, 5, 7, 11]
        .into_iter()
        .filter(|ell| is_possible(ell) && bound.is_multiple_of(*ell))
        .collect();
    let packed = (bound > 0 && !primes.is_empty())
        .then(|| by_digits(model, &primes, bound))
        .flatten();
    packed.unwrap_or_else(|| Torsion::by_division(model, &primes, LARGEST, bound))
}

/// Finds the torsion points on one member at huge values of the parameters, and reads the sections from the digits of
/// their coordinates. The family's torsion injects into the member's torsion, so the list is complete once the two are
/// equally large.
fn by_digits(model: &Weierstrass, primes: &[u64], bound: u64) -> Option<Torsion> {
    let ring = model.ring();
    let of_abscissa = |size: &dyn Fn(&Poly) -> u64| {
        model
            .a
            .iter()
            .zip(WEIGHTS)
            .map(|(a, weight)| 2 * size(a) / weight)
            .max()
    };
    let packing = Packing {
        bits: of_abscissa(&|a| a.coefficient_bits() + u64::from(a.len().max(1).ilog2()) + 1)?
            + SPARE_BITS,
        sides: (0..ring.variables())
            .map(|variable| Some(of_abscissa(&|a| a.degree(variable))? + 1))
            .collect::<Option<_>>()?,
    };
    if packing
        .sides
        .iter()
        .fold(packing.bits, |size, side| size.saturating_mul(*side))
        > PACKED_BITS
    {
        return None;
    }
    let member = Some(Weierstrass {
        a: model.a.each_ref().map(|a| packing.pack(a)),
    })
    .filter(|own| !own.is_singular())?;
    let (theirs, four) = (
        Torsion::by_division(&member, primes, LARGEST, bound),
        ring.int(4),
    );
    let mut generators = Vec::new();
    for (point, order) in &theirs.factors {
        let [x, _] = point.as_ref()?;
        let digits = (x.numerator() * &four).exact_div(x.denominator())?;
        let own = model
            .points_over(&Fraction::new(&packing.unpack(&digits), &four)?)
            .pop()?;
        model.group().order_up_to(&own, *order)?;
        generators.push(own);
    }
    Some(Torsion::generated_by(model, &generators))
        .filter(|ours| ours.points.len() == theirs.points.len())
}
