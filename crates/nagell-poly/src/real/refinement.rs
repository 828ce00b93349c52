//! The real roots of a polynomial to any precision, by Newton's method on intervals.
//!
//! By the mean value theorem, a root of p in an interval X lies in m − p(m)/p′(X), for any point m of X. Where p′(X) holds
//! 0, the interval is halved instead.

use num_bigint::BigInt;

use super::interval::{Interval, with_enough_bits};
use super::isolation::samples;
use crate::ring::fraction::Fraction;
use crate::ring::poly::Poly;

/// The real roots of a squarefree polynomial in the first coordinate, in increasing order. Each interval is narrower than
/// 2 to the power of minus `bits`.
pub fn real_roots(poly: &Poly, bits: u64) -> Vec<Interval> {
    let (coefficients, slope) = (poly.integers_in(0), poly.derivative(0).integers_in(0));
    let root_between = |ends: &[Fraction]| {
        with_enough_bits(bits + 2 * poly.coefficient_bits() + 64, |working| {
            let [left, right] = [&ends[0], &ends[1]].map(|end| Interval::fraction(end, working));
            narrowed([&coefficients, &slope], left.upper(), right.lower(), bits)
        })
    };
    samples(poly).windows(2).map(root_between).collect()
}

/// The only root between two points, unless their precision is too low to narrow the interval so far.
fn narrowed(
    [poly, slope]: [&[BigInt]; 2],
    left: Interval,
    right: Interval,
    bits: u64,
) -> Option<Interval> {
    let at_left = left.polynomial(poly);
    if !(&at_left * right.polynomial(poly)).is_negative() {
        return None;
    }
    let mut root = left.hull(&right);
    while !root.is_narrow(bits as i64) {
        let (middle, slope) = (root.middle(), root.polynomial(slope));
        let value = middle.polynomial(poly);
        let next = if slope.is_nonzero() {
            root.intersection(&(&middle - value / slope))
        } else {
            // The middle itself may be the root, and then a point beside it decides.
            let cut = if value.is_nonzero() {
                middle
            } else {
                middle.hull(&root.lower()).middle()
            };
            match cut.polynomial(poly) * &at_left {
                product if product.is_positive() => cut.hull(&root.upper()),
                product if product.is_negative() => cut.hull(&root.lower()),
                _ => return None,
            }
        };
        if !(next.width() * 8).is_below(&(root.width() * 7)) {
            return None;
        }
        root = next;
    }
    Some(root)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::definition::Ring;

    #[test]
    fn rational_irrational_and_nearly_equal_roots_are_enclosed() {
        let x = Ring::over(None, 4, 0).variable(0);
        let close = (&x * 1_000_000_000_000 - 1_414_213_562_373) * (x.pow(2) + 1);
        let roots = real_roots(&(&x * (x.pow(2) - 2) * close), 3000);
        let two = Interval::small(2, 4000);
        let near = two.int(1_414_213_562_373) / 1_000_000_000_000;
        let expected = [-two.sqrt(), two.int(0), near, two.sqrt()];
        assert_eq!(roots.len(), expected.len());
        for (root, expected) in roots.iter().zip(&expected) {
            assert!(root.meets(expected) && root.is_narrow(3000));
        }
    }
}
