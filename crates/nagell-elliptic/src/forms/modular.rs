//! Short models modulo a prime.
//!
//! Every nonzero residue is a possible scale, and a random scale makes every coefficient look random. Two ways of
//! finding a better scale are tried: rational reconstruction of the invariants, followed by the search over ℚ; and
//! solving for the scale that makes a leading coefficient small.

use nagell_poly::projective::linear::terms;
use nagell_poly::{BigInt, Fraction, Poly, Space, small_multiple};

use super::kind::{Choice, ModelKind, size};
use super::minimal::Minimal;
use super::shortest::choose;
use crate::curve::{WEIGHTS, Weierstrass};
use crate::invariants::Invariants;

/// A model with more terms than this is left as it is.
const MOST_TERMS: usize = 200;
/// A model whose numbers have at most this many bits is short enough already.
const SMALL_BITS: u64 = 5;

/// A shorter model of the same curve, if one is found, with the scale u of the isomorphism to it.
pub(super) fn shorter(
    space: &Space,
    known: &Choice,
    form: ModelKind,
) -> Option<(Choice, Fraction)> {
    let (ring, a) = (space.ring(), &known.model.a);
    let bits = a.iter().map(Poly::coefficient_bits).max()?;
    if ring.modulus().is_none()
        || ring.has_relations()
        || terms(a) > MOST_TERMS
        || bits <= SMALL_BITS
    {
        return None;
    }
    // A curve over a finite field is not rescaled: a cryptographer wants the published coefficients, and only a few
    // digits could be saved.
    let rescalings = if !ring.is_finite_field() {
        rescaled(known)
    } else {
        Vec::new()
    };
    let candidates = through_rationals(space, &known.model, form)
        .into_iter()
        .chain(rescalings);
    let best = candidates.min_by_key(|choice| size(space, &choice.model.a))?;
    let u = known
        .model
        .invariants()
        .scale_to(&best.model.invariants())?;
    let is_constant = u.numerator().is_constant() && u.denominator().is_constant();
    (is_constant && size(space, &best.model.a) < size(space, a)).then_some((best, u))
}

/// If the invariants are the reductions of small fractions, chooses a model for those fractions over ℚ and reduces it.
fn through_rationals(space: &Space, model: &Weierstrass, form: ModelKind) -> Option<Choice> {
    let (ring, Invariants { c4, c6 }) = (space.ring(), model.invariants());
    let rational = Space::over(None, ring.coordinates(), space.parameters().to_vec());
    let lift = |c: &Poly| {
        let (residues, exponents): (Vec<BigInt>, Vec<_>) = c.terms().unzip();
        let mut numbers =
            small_multiple(&[vec![1.into()], residues].concat(), ring.modulus()?)?.into_iter();
        let denominator = rational.ring().integer(&numbers.next()?);
        Fraction::new(
            &rational.ring().from_terms(numbers.zip(exponents)),
            &denominator,
        )
    };
    let minimal = Minimal::new(&Invariants::cleared(&lift(&c4)?, &lift(&c6)?).0, &[]);
    let Choice { model, split, .. } = choose(
        &rational,
        &minimal,
        &minimal.invariants.two_torsion(),
        &[],
        form,
    );
    let model = Weierstrass {
        a: model.a.map(|a| a.in_ring(ring)),
    };
    (!model.is_singular()).then(|| Choice {
        model,
        trade: 1,
        split: split.map(|roots| roots.map(|root| root.in_ring(ring))),
    })
}

/// The models at the scales that make a leading coefficient small.
fn rescaled(known: &Choice) -> Vec<Choice> {
    let (ring, a) = (known.model.ring(), &known.model.a);
    let mut scales = Vec::new();
    for (a, weight) in a.iter().zip(WEIGHTS).filter(|(a, _)| !a.is_zero()) {
        let power = ring.variable(0).pow(weight) * a.unit();
        scales.extend(
            [1, -1, 2, -2, 3, -3, 4, -4]
                .iter()
                .flat_map(|&n| (&power - n).roots(0)),
        );
    }
    let at = |(root, _): &(Fraction, u32)| {
        let v = root.numerator();
        let model = Weierstrass {
            a: std::array::from_fn(|index| &a[index] * v.pow(WEIGHTS[index])),
        };
        Choice {
            model,
            trade: 1,
            split: known
                .split
                .as_ref()
                .map(|roots| roots.each_ref().map(|root| root * v.pow(2))),
        }
    };
    scales.iter().map(at).collect()
}
