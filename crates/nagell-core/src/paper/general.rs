//! The paper's general formulas, by running each substitution on a cubic with generic coefficients.

use nagell_poly::{Fraction, Poly, Space};

use super::substitutions::Substitution;
use super::{MONOMIALS, gamma, index};

const CHOSEN: [&str; 10] = [
    "p_x", "p_y", "p_z", "g_y", "g_z", "q_x", "q_y", "h_x", "h_z", "phi",
];

/// For each step from 0 to 7, the coefficients that are 0 once it is done.
const VANISHING: [&[&str]; 8] = [
    &[],
    &["300"],
    &["300", "210"],
    &["300", "210", "030"],
    &["300", "210", "030", "021"],
    &["210", "120", "030"],
    &["210", "120", "030", "111", "012"],
    &["210", "120", "030", "111", "012"],
];

/// The space of the general formulas. Its parameters are the coefficients Gamma300, …, Gamma003 of the cubic before a
/// step, and the quantities that the steps choose.
pub fn space() -> Space {
    Space::new(
        MONOMIALS
            .iter()
            .map(|e| format!("Gamma{}", index(e)))
            .chain(CHOSEN.map(String::from))
            .collect(),
    )
}

/// The non-zero coefficients after one of the steps 1 to 7, in terms of those before it.
pub fn formula(number: u8) -> Option<Vec<([u64; 3], Fraction)>> {
    let (ring, number) = (space().ring(), usize::from(number));
    let (before, after) = (
        VANISHING.get(number.checked_sub(1)?)?,
        VANISHING.get(number)?,
    );
    let symbol = |n: usize| ring.variable(ring.coordinates() + n);
    let term = |(n, exponents): (usize, &[u64; 3])| match index(exponents).as_str() {
        gone if before.contains(&gone) => ring.zero(),
        "021" if number == 7 => ring.monomial(exponents),
        _ => symbol(n) * ring.monomial(exponents),
    };
    let cubic = ring.sum(MONOMIALS.iter().enumerate().map(term));
    let [px, py, pz, gy, gz, qx, qy, hx, hz, phi]: [Poly; 10] =
        std::array::from_fn(|n| symbol(MONOMIALS.len() + n));
    let Substitution {
        inverse, divisor, ..
    } = match number {
        1 => Substitution::step_1(&[px, py, pz]),
        2 => Substitution::step_2(&[gy, gz]),
        3 => Substitution::step_3(&[qx, qy]),
        4 => Substitution::step_4(&[hx, hz]),
        5 => Substitution::step_5(&cubic),
        6 => Substitution::step_6(&cubic),
        _ => Substitution::step_7(&-gamma(&cubic, "300"), &phi),
    };
    let result = Fraction::new(&cubic.at(&inverse), &divisor)?;
    let kept = result
        .numerator()
        .collect::<3>()
        .into_iter()
        .filter(|(e, _)| !after.contains(&index(e).as_str()));
    kept.map(|(exponents, top)| Some((exponents, Fraction::new(&top, result.denominator())?)))
        .collect()
}

/// The cubic after step 6 or 7, by putting the coefficients before it into the general formula. In
/// those steps the substitution itself would form products three times as long, only to divide them.
pub(super) fn specialise(number: u8, before: &Poly, phi: &Poly) -> Poly {
    let (ring, coefficients) = (
        before.ring(),
        MONOMIALS.map(|exponents| before.coefficient(&exponents)),
    );
    let value = |formula: &Poly| {
        ring.sum(formula.terms().map(|(integer, exponents)| {
            // Of the quantities that the steps choose, only φ occurs in steps 6 and 7. It is the last parameter.
            let powers = coefficients
                .iter()
                .zip(&exponents[formula.ring().coordinates()..])
                .chain([(phi, &exponents[exponents.len() - 1])]);
            ring.product(powers.map(|(base, exponent)| base.pow(*exponent)))
                * ring.integer(&integer)
        }))
    };
    let term = |(exponents, formula): ([u64; 3], Fraction)| {
        value(formula.numerator()) / value(formula.denominator()) * ring.monomial(&exponents)
    };
    ring.sum(formula(number).into_iter().flatten().map(term))
}
