//! The points of a curve with a symmetry, from those of its quotient.
//!
//! The symmetry multiplies s − c and y by roots of unity of a prime order ℓ. The equation is then, apart from a
//! monomial, a polynomial in two invariant monomials. If all points of that curve are known, so are those above them.

use nagell_arithmetic::evidence::CurveStep;
use nagell_poly::{Field, Fraction, Poly};

use super::{Branches, Curves, roots};

/// The orders of the symmetries that are looked for.
const ORDERS: [u64; 3] = [2, 3, 5];

impl Curves {
    /// All finite values of s on a curve, if the points of one of its quotients are known.
    pub(super) fn by_quotient(&mut self, curve: &Poly) -> Option<(Vec<Fraction>, CurveStep)> {
        let s = Fraction::from(self.ring().variable(0));
        for centre in centres(curve) {
            let centred = Fraction::from(curve.clone()).substitute(&[(0, &s + &centre)])?;
            for order in ORDERS {
                for (quotient, power) in quotients(centred.numerator(), order) {
                    let Branches::Listed(values) = self.branches_of(&quotient) else {
                        continue;
                    };
                    let above = |value: &Fraction| roots((&s.pow(power) - value).numerator());
                    let values = values.iter().flat_map(above).map(|root| &root + &centre);
                    return Some((values.collect(), CurveStep::Quotient { order }));
                }
            }
        }
        None
    }
}

/// The values c about which the curve may be symmetric: 0, and the mean of the roots of a coefficient.
fn centres(curve: &Poly) -> Vec<Fraction> {
    let mean_of_roots = |coefficient: &Poly| match &coefficient.coefficients_in(0)[..] {
        [.., next, lead] => Fraction::new(&-next, &(lead * coefficient.degree(0) as i64)),
        _ => None,
    };
    let mean = curve.coefficients_in(1).iter().find_map(mean_of_roots);
    let zero = Fraction::from(curve.ring().zero());
    std::iter::once(zero)
        .chain(mean.filter(|mean| !Field::is_zero(mean)))
        .collect()
}

/// The quotients of a curve by its symmetries of a prime order. Each comes with the power of s that is its own s.
fn quotients(curve: &Poly, order: u64) -> Vec<(Poly, u64)> {
    let terms: Vec<_> = curve
        .terms()
        .map(|(c, exponents)| (c, exponents[0] as i64, exponents[1] as i64))
        .collect();
    let ell = order as i64;
    // `exponents` writes sⁱ·yʲ in the invariants, if a fixed monomial is taken out.
    let rewritten = |exponents: &dyn Fn(i64, i64) -> Option<[i64; 2]>| {
        let (_, first_i, first_j) = terms[0];
        let all: Vec<[i64; 2]> = terms
            .iter()
            .map(|(_, i, j)| exponents(i - first_i, j - first_j))
            .collect::<Option<_>>()?;
        let least = [0, 1].map(|index| all.iter().map(|own| own[index]).min().unwrap_or(0));
        let shifted = |own: &[i64; 2]| vec![(own[0] - least[0]) as u64, (own[1] - least[1]) as u64];
        Some(
            curve.ring().from_terms(
                terms
                    .iter()
                    .map(|(c, ..)| c.clone())
                    .zip(all.iter().map(shifted)),
            ),
        )
    };
    // The invariants are s^ℓ and sᵏ·y for some k; or else they are s and y^ℓ.
    let moving_s = (0..ell).filter_map(|k| {
        rewritten(&|i, j| ((i - k * j) % ell == 0).then(|| [(i - k * j) / ell, j]))
    });
    let fixing_s = rewritten(&|i, j| (j % ell == 0).then(|| [i, j / ell]));
    moving_s
        .map(|quotient| (quotient, order))
        .chain(fixing_s.map(|quotient| (quotient, 1)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bielliptic_sextic_has_both_of_its_elliptic_quotients() {
        let ring = Curves::new().ring();
        let (s, y) = (ring.variable(0), ring.variable(1));
        let found = quotients(&(y.pow(2) - s.pow(6) - 1), 2);
        let expected = [
            y.pow(2) - s.pow(3) - 1,
            y.pow(2) - s.pow(4) - &s,
            &y - s.pow(6) - 1,
        ];
        assert_eq!(
            found,
            expected.into_iter().zip([2, 2, 1]).collect::<Vec<_>>()
        );
    }
}
