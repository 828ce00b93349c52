//! Plain infix, without spaces. It lives here because its length decides which model is shortest.

use std::fmt::Write;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::factored::Factored;
use crate::integers::small_factors;
use crate::poly::Poly;

/// Writes a signed integer times some powers, leaving out a factor 1.
fn write_product<S: AsRef<str>>(out: &mut String, integer: &BigInt, powers: impl Iterator<Item = (S, u64)>) {
    if integer.is_negative() {
        out.push('-');
    }
    let start = out.len();
    if !integer.magnitude().is_one() {
        let _ = write!(out, "{}", integer.magnitude());
    }
    for (base, exponent) in powers.filter(|(_, exponent)| *exponent > 0) {
        if out.len() > start {
            out.push('*');
        }
        out.push_str(base.as_ref());
        if exponent > 1 {
            let _ = write!(out, "^{exponent}");
        }
    }
    if out.len() == start {
        out.push('1');
    }
}

impl Poly {
    /// The expanded form, in lexicographic order except that a short sum starts with a positive term.
    pub fn infix(&self, names: &[impl AsRef<str>]) -> String {
        let mut terms: Vec<_> = self.terms().collect();
        if let Some(positive) = terms.iter().position(|(c, _)| c.is_positive()).filter(|_| terms.len() <= 3) {
            terms[..=positive].rotate_right(1);
        }
        let mut out = String::new();
        for (coefficient, exponents) in terms {
            if !out.is_empty() && coefficient.is_positive() {
                out.push('+');
            }
            write_product(&mut out, &coefficient, names.iter().zip(exponents));
        }
        if out.is_empty() { "0".into() } else { out }
    }
}

impl Factored {
    /// The factored form.
    pub fn infix(&self, names: &[impl AsRef<str>]) -> String {
        if let ([(only, 1)], true) = (self.factors(), self.unit().is_one()) {
            return only.infix(names);
        }
        let mut out = String::new();
        write_product(&mut out, self.unit(), self.powers(names));
        out
    }

    /// The factored form, with the small primes of the integer taken out too unless that is longer.
    pub fn infix_with_primes(&self, names: &[impl AsRef<str>]) -> String {
        let plain = self.infix(names);
        if self.ring().modulus().is_some() || self.unit().bits() < 14 || self.unit().bits() > 4096 {
            return plain;
        }
        let primes = small_factors(self.unit()).into_iter().map(|(prime, exponent)| (prime.to_string(), exponent));
        let mut out = String::new();
        write_product(&mut out, &self.unit().signum(), primes.chain(self.powers(names)));
        if out.len() <= plain.len() { out } else { plain }
    }

    fn powers(&self, names: &[impl AsRef<str>]) -> impl Iterator<Item = (String, u64)> {
        self.factors().iter().map(move |(factor, exponent)| {
            let text = factor.infix(names);
            (if factor.len() > 1 { format!("({text})") } else { text }, u64::from(*exponent))
        })
    }
}
