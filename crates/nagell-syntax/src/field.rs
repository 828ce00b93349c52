//! The field of a problem: its modulus, and the generators that relations and roots adjoin.

use nagell_core::Space;
use nagell_poly::{BigInt, Poly, Ring, is_prime};
use nagell_report::Flag;

use crate::diagnostic::{Diagnostic, Fault};
use crate::evaluate::Evaluator;
use crate::limits::{DEGREE, Limits};
use crate::radicals::Branches;
use crate::source::Text;
use crate::tree::Expression;

/// The prime p and the exponent n for which an expression without symbols equals pⁿ. The exponent must be 1, unless the
/// expression `is_order` of a field.
pub(crate) fn modulus(
    expression: &Expression,
    is_order: bool,
    limits: Limits,
) -> Result<(BigInt, u64), Diagnostic> {
    let value = Evaluator::new(
        &Space::new(Vec::new()),
        Vec::new(),
        Branches::default(),
        limits,
    )
    .evaluate(expression)?;
    let number = value
        .as_poly()
        .and_then(Poly::as_integer)
        .ok_or_else(|| expression.place().error("a modulus must be an integer"))?;
    let most = if is_order && number > BigInt::ZERO {
        number.bits().min(DEGREE)
    } else {
        1
    };
    for degree in 1..=most {
        let root = number.nth_root(degree as u32);
        if root.pow(degree as u32) == number && is_prime(&root) {
            return Ok((root, degree));
        }
    }
    let error = expression
        .place()
        .error("the modulus is not prime")
        .because(Fault::Unsuitable);
    Err(error.hint(prose![
        "for a field of p^n elements give p, and a relation of degree n: ",
        Flag::Mod.with("3"),
        " ",
        Flag::Where.with("g^2+1=0")
    ]))
}

/// Refuses a field of pⁿ elements unless the relations have degree n. Without them its elements would have no names.
pub(crate) fn require_degree(space: &Space, n: u64, order: &Text) -> Result<(), Diagnostic> {
    if space.ring().extension_degree() == n {
        return Ok(());
    }
    let error = order.error(format!(
        "this order is not prime, so the field needs a relation of degree {n}"
    ));
    Err(error
        .because(Fault::Unsuitable)
        .hint("as in: over GF(9), where g^2 + 1 = 0"))
}

/// The first monic irreducible polynomial of a degree over the prime field, in the order of small coefficients. It is
/// written in the first coordinate.
pub(crate) fn first_irreducible(ring: Ring, degree: u64) -> Poly {
    const DIGITS: u64 = 8;
    let radix = ring
        .word_modulus()
        .map_or(DIGITS, |prime| prime.min(DIGITS));
    let candidate = |number: u64| {
        let digit = |place: u32| number / radix.saturating_pow(place) % radix;
        let lower =
            (0..degree.min(20) as u32).map(|place| (digit(place).into(), vec![place.into()]));
        ring.from_terms(lower) + ring.variable(0).pow(degree)
    };
    let is_irreducible = |poly: &Poly| matches!(poly.factor().factors(), [(_, 1)]);
    (1..)
        .map(candidate)
        .find(is_irreducible)
        .expect("the meter ends a vain search")
}

/// The space with one more generator. In `relation` the generator is written as the first coordinate. `place` is where
/// the user wrote the relation.
pub(crate) fn adjoin(
    space: &Space,
    name: &str,
    relation: &Poly,
    is_radical: bool,
    place: &Text,
) -> Result<Space, Diagnostic> {
    let unsuitable = |message: String| place.error(message).because(Fault::Unsuitable);
    let degree = space.ring().extension_degree() * relation.degree(0);
    if degree == 0 {
        return Err(unsuitable(format!(
            "`{name}` cancels out of this relation, so it adjoins nothing"
        )));
    } else if degree > DEGREE {
        return Err(place
            .error(format!(
                "the degree of the extension is past the limit of {DEGREE}"
            ))
            .because(Fault::Limit));
    }
    let factors = relation.factor_in(&[0]);
    if !matches!(factors[..], [(_, 1)]) {
        let product = space.powers(&factors, &[name]);
        return Err(unsuitable(format!(
            "this relation is reducible: over the field so far it factors as {product}"
        ))
        .hint("give one of the factors"));
    } else if relation.derivative(0).is_zero() {
        return Err(unsuitable("this root is inseparable".into()).hint(format!(
            "make `{name}` a parameter, and write its power for the old one"
        )));
    }
    Ok(space.adjoin(name, relation, is_radical))
}
