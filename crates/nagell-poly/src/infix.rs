//! Plain infix, without spaces. It lives here because its length decides which model is shortest.

use std::fmt::{Display, Write};

use num_traits::{One, Signed};

use crate::factored::Factored;
use crate::integers::small_factors;
use crate::poly::Poly;

/// Writes a signed integer times some powers, leaving out a factor 1.
fn write_product<S: AsRef<str>>(
    out: &mut String,
    integer: &(impl Signed + Display),
    powers: impl Iterator<Item = (S, u64)>,
) {
    if integer.is_negative() {
        out.push('-');
    }
    let start = out.len();
    if !integer.abs().is_one() {
        let _ = write!(out, "{}", integer.abs());
    }
    for (base, exponent) in powers.filter(|(_, exponent)| *exponent > 0) {
        if out.len() > start {
            out.push('*');
        }
        out.push_str(base.as_ref());
        match exponent {
            1 => {}
            2..=9 => out.extend(['^', char::from(b'0' + exponent as u8)]),
            _ => _ = write!(out, "^{exponent}"),
        }
    }
    if out.len() == start {
        out.push('1');
    }
}

impl Poly {
    /// The expanded form, in lexicographic order except that a short sum starts with a positive term.
    pub fn infix(&self, names: &[impl AsRef<str>]) -> String {
        let is_positive = |index: &usize| {
            self.0.small_coefficient(*index).map_or_else(|| self.0.coefficient(*index).is_positive(), |c| c > 0)
        };
        let first = (0..self.len()).filter(|_| self.len() <= 3).find(is_positive).unwrap_or(0);
        let (mut out, mut exponents) = (String::new(), vec![0; self.0.context.width()]);
        for index in (first..self.len().min(first + 1)).chain(0..first).chain(first + 1..self.len()) {
            if !out.is_empty() && is_positive(&index) {
                out.push('+');
            }
            self.0.exponents(index, &mut exponents);
            let powers = names.iter().zip(exponents.iter().copied());
            match self.0.small_coefficient(index) {
                Some(small) => write_product(&mut out, &small, powers),
                None => write_product(&mut out, &self.0.coefficient(index), powers),
            }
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
