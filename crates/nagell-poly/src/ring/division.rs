//! Exact division. FLINT builds a quotient of any size before it finds whether there is one, so a
//! division that could be long is first refuted by an image, or else done under the meter.

use crate::meter::budget::{Budget, afford, charge, too_large};
use crate::packed::layout::Exponents;
use crate::ring::poly::Poly;
use crate::ring::shortcuts::plainly_does_not_divide;
use crate::ring::{cost, table_product};

/// A division whose quotient can have no more terms than this is left to FLINT without a test.
const SHORT: u64 = 20_000;

/// If the divisor has more terms than this, even a short quotient costs far more than an image modulo a prime.
const LONG: usize = 500;

/// About how many terms FLINT may build before it finds that there is no quotient. Each step of the
/// division multiplies by the divisor's lower terms, and the degrees that are left limit the steps.
fn runaway(divisor: &Poly, gaps: &[u64]) -> u64 {
    let degrees = divisor.degrees();
    let steps = gaps
        .iter()
        .zip(&degrees)
        .filter(|(_, degree)| **degree > 0)
        .map(|(gap, degree)| gap / degree)
        .max()
        .unwrap_or(0);
    cost::choices(
        steps * divisor.total_degree(),
        divisor.variables_used() as u64,
    )
    .min(cost::choices(steps, divisor.len() as u64 - 1))
}

impl Poly {
    /// The quotient, if the divisor is not 0 and divides this in the ring.
    pub fn exact_div(&self, divisor: &Poly) -> Option<Poly> {
        self.quotient(divisor, false)
    }

    pub(crate) fn quotient(&self, divisor: &Poly, is_expected: bool) -> Option<Poly> {
        if !divisor.has_generators() {
            return self.free_quotient(divisor, is_expected);
        }
        self.free_div(divisor).or_else(|| {
            let (cofactor, norm) = divisor.rationalise();
            (self * cofactor).free_quotient(&norm, is_expected)
        })
    }

    /// The quotient, with the generators as free variables.
    pub(crate) fn free_div(&self, divisor: &Poly) -> Option<Poly> {
        self.free_quotient(divisor, false)
    }

    fn free_quotient(&self, divisor: &Poly, is_expected: bool) -> Option<Poly> {
        let ring = self.ring();
        if divisor.is_one() || (self.is_zero() && !divisor.is_zero()) {
            return Some(self.clone());
        }
        if let (Some(prime), true) = (ring.modulus(), divisor.is_constant()) {
            return Some(self * ring.integer(&divisor.leading_coefficient().modinv(prime)?));
        }
        if divisor.len() > 1 && divisor.0.has_higher_degree_than(&self.0) {
            return None;
        }
        // A quotient of few terms, in few steps, needs none of the precautions below.
        let in_words = match ring.modulus() {
            None => self.0.over_in_words(&divisor.0),
            Some(_) => None,
        };
        if divisor.len() > 1 && in_words.is_none() {
            let degrees = self.degrees().into_iter().zip(divisor.degrees());
            let gaps: Exponents = degrees.map(|(own, other)| own - other).collect();
            let may_run_away =
                !is_expected && runaway(divisor, &gaps) > SHORT.max(8 * self.len() as u64);
            let is_slow_to_fail =
                may_run_away || (!is_expected && divisor.len().min(self.len() / 2) > LONG);
            if is_slow_to_fail && ring.modulus().is_none() && plainly_does_not_divide(divisor, self)
            {
                return None;
            }
            let room = cost::dense_size(gaps);
            if divisor.len() > LONG {
                // A quotient is about as dense as the dividend.
                let terms =
                    (self.len() as u64).saturating_mul(room) / cost::dense_size(self.degrees());
                afford(cost::term_by_term(
                    terms.min(self.len() as u64) * divisor.len() as u64,
                    divisor,
                    divisor,
                ));
            }
            if (may_run_away && ring.modulus().is_some())
                || (room > Budget::current().terms && self.has_gaps())
            {
                return self
                    .freed()
                    .long_division(&divisor.freed())
                    .map(|quotient| quotient.bound(ring));
            }
        }
        charge(cost::sum(self, divisor) + cost::conversion(self, divisor));
        let by_flint = || {
            let modulus = ring.flint_modulus();
            let on_line = (is_expected && modulus.is_none())
                .then(|| table_product::quotient(&self.0, &divisor.0));
            on_line.flatten().or_else(|| {
                self.0
                    .in_flint_with(&divisor.0, |a, b| a.divide(b, modulus))
            })
        };
        let quotient = ring.wrap(in_words.unwrap_or_else(by_flint)?);
        let long = (divisor.len() > LONG).then(|| {
            cost::term_by_term((quotient.len() * divisor.len()) as u64, &quotient, divisor)
        });
        charge((2 * cost::product(&quotient, divisor)).max(long.unwrap_or(0)));
        Some(quotient)
    }

    /// Whether some variable skips most of its powers, as in a²⁵⁶ − 1. A quotient may then be far longer than this
    /// polynomial.
    pub(crate) fn has_gaps(&self) -> bool {
        let mut high = self
            .degrees()
            .into_iter()
            .enumerate()
            .filter(|(_, degree)| *degree > 24);
        high.any(|(variable, degree)| {
            let powers: Vec<usize> = self
                .coefficients_in(variable)
                .iter()
                .enumerate()
                .filter(|(_, c)| !c.is_zero())
                .map(|(n, _)| n)
                .collect();
            (powers.len() as u64 + 2) * 4 < degree - powers[0] as u64
        })
    }

    /// Long division in one variable, in which every product is metered. The coefficients do not form a field, so
    /// `Dense` cannot serve.
    fn long_division(&self, divisor: &Poly) -> Option<Poly> {
        let variable = divisor.degrees().iter().position(|&degree| degree > 0)?;
        let (mut rest, mut lower) = (
            self.coefficients_in(variable),
            divisor.coefficients_in(variable),
        );
        let (lead, mut quotient, mut terms) = (lower.pop()?, Vec::new(), 0);
        while let Some(top) = (rest.len() > lower.len()).then(|| rest.pop()).flatten() {
            let (digit, shift) = (top.free_div(&lead)?, rest.len() - lower.len());
            rest[shift..]
                .iter_mut()
                .zip(&lower)
                .for_each(|(entry, c)| *entry = &*entry - &digit * c);
            terms += digit.weighted_terms();
            if terms > Budget::current().terms {
                too_large();
            }
            quotient.push(digit);
        }
        quotient.reverse();
        rest.iter()
            .all(Poly::is_zero)
            .then(|| self.ring().polynomial(&quotient, variable))
    }
}
