//! Plain infix, without spaces. It lives here because its length decides which model is shortest.

use std::fmt::Write;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::factored::Factored;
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
        if let ([(only, 1)], true) = (self.factors(), self.unit().magnitude().is_one()) {
            return if self.unit().is_one() { only.infix(names) } else { (-only).infix(names) };
        }
        let bracketed = |factor: &Poly| match factor.len() {
            1 => factor.infix(names),
            _ => format!("({})", factor.infix(names)),
        };
        let mut out = String::new();
        write_product(&mut out, self.unit(), self.factors().iter().map(|(f, n)| (bracketed(f), u64::from(*n))));
        out
    }
}
