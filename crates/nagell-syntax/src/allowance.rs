//! Expanding expressions within the limits on size. The size of each product is estimated, and charged against an
//! allowance, before the product is formed.

use nagell_poly::{Fraction, Poly, Ring};
use num_traits::ToPrimitive;

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::Limits;
use crate::source::Text;

/// The size and the work that the rest of a file may still use. One allowance covers the whole file, so that many large
/// parts cannot add up to too much.
pub(crate) struct Allowance {
    limits: Limits,
    /// The number of terms that the values still to be made may have.
    terms: u64,
    /// The number of pairs of terms that may still be multiplied.
    work: u64,
}

/// A gcd costs about as much as this many products.
const GCD: u64 = 200;

impl Allowance {
    pub fn new(limits: Limits) -> Self {
        Allowance {
            limits,
            terms: 2 * limits.terms,
            work: 30_000_000.max(15 * limits.terms),
        }
    }

    /// Raises the allowance for a text of this length. A long text may need more work, and its length is limited
    /// already.
    pub fn grant(&mut self, bytes: usize) {
        self.terms += 4 * bytes as u64;
        self.work += 200 * bytes as u64;
    }

    pub fn too_many_terms(&self, place: &Text) -> Diagnostic {
        let message = format!(
            "expanding this is past the limit of {} terms",
            self.limits.terms
        );
        place
            .error(message)
            .because(Fault::Limit)
            .hint("give a large part a parameter of its own")
    }

    /// Charges the allowance for the terms of a value that is kept.
    pub fn keep(&mut self, value: &Fraction, place: &Text) -> Result<(), Diagnostic> {
        let size = value.numerator().weighted_terms() + value.denominator().len() as u64;
        self.terms = self
            .terms
            .checked_sub(size)
            .ok_or_else(|| self.too_many_terms(place))?;
        Ok(())
    }

    fn pay(&mut self, work: u64, place: &Text) -> Result<(), Diagnostic> {
        self.work = self
            .work
            .checked_sub(work)
            .ok_or_else(|| self.too_many_terms(place))?;
        Ok(())
    }

    pub fn add(
        &mut self,
        a: &Fraction,
        b: &Fraction,
        place: &Text,
    ) -> Result<Fraction, Diagnostic> {
        if !a.is_zero() {
            self.pay(
                GCD.saturating_mul(a.denominator().work_to_multiply(b.denominator())),
                place,
            )?;
        }
        Ok(a + b)
    }

    fn multiply(&mut self, a: &Poly, b: &Poly, place: &Text) -> Result<Poly, Diagnostic> {
        self.pay(a.work_to_multiply(b), place)?;
        Ok(a * b)
    }

    fn power(&mut self, base: &Poly, exponent: u64, place: &Text) -> Result<Poly, Diagnostic> {
        match base.len() {
            0 | 1 => Ok(base.pow(exponent)),
            _ => (0..exponent).try_fold(base.ring().one(), |power, _| {
                self.multiply(&power, base, place)
            }),
        }
    }

    /// A product of powers.
    pub fn product(
        &mut self,
        ring: Ring,
        powers: &[(&Poly, u64)],
        place: &Text,
    ) -> Result<Poly, Diagnostic> {
        self.size_up(powers, place)?;
        powers
            .iter()
            .try_fold(ring.one(), |product, (base, exponent)| {
                let power = self.power(base, *exponent, place)?;
                self.multiply(&product, &power, place)
            })
    }

    /// Refuses a product of powers whose degree or integers would be past the limits, or whose number of terms clearly
    /// would be.
    pub fn size_up(&self, powers: &[(&Poly, u64)], place: &Text) -> Result<(), Diagnostic> {
        let mut degrees: Vec<u64> = Vec::new();
        // Logarithms of upper bounds on the size of the coefficients and on the number of terms.
        let (mut digits, mut sparse) = (0.0, 0.0);
        for &(base, exponent) in powers.iter().filter(|(base, _)| !base.is_zero()) {
            degrees.resize(base.ring().variables(), 0);
            degrees
                .iter_mut()
                .zip(base.degrees())
                .for_each(|(sum, degree)| *sum = sum.saturating_add(degree * exponent));
            let (terms, n) = (base.len() as f64, exponent as f64);
            let exact = base
                .as_integer()
                .and_then(|value| value.magnitude().to_f64())
                .filter(|value| value.is_finite());
            digits += n * exact.map_or(
                (base.coefficient_bits() - 1) as f64 * 2f64.log10() + terms.log10(),
                f64::log10,
            );
            let choices = (1..=exponent.min(base.len() as u64 - 1))
                .map(|k| (terms + n - k as f64) / k as f64);
            sparse += choices.map(f64::log10).sum::<f64>();
        }
        let limit = |what: String| Err(place.error(what).because(Fault::Limit));
        if degrees.iter().any(|&degree| degree > self.limits.degree) {
            return limit(format!(
                "the degree of this is past the limit of {} in one symbol",
                self.limits.degree
            ));
        }
        if digits > self.limits.digits as f64 {
            return limit(format!(
                "the integers in this are past the limit of {} digits",
                self.limits.digits
            ));
        }
        // Terms may merge, so only a bound far past the limit is grounds to refuse. The allowance of work catches the
        // cases in between.
        let dense: f64 = degrees
            .iter()
            .map(|&degree| (degree as f64 + 1.0).log10())
            .sum();
        if dense.min(sparse) > (self.limits.terms as f64).log10() + 5.0 {
            Err(self.too_many_terms(place))
        } else {
            Ok(())
        }
    }
}
