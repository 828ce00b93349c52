//! Nested spellings, for sums that do not factor.

use nagell_poly::{Poly, gcd};

use super::{Space, plus, times};

/// A shorter sum is as easy to read flat.
const FEWEST_TERMS: usize = 8;
/// Up to so many terms, each way of collecting is tried, and each part is factored.
const SEARCHED: usize = 12;
/// The depth of brackets, which stays well inside what the readers of the scripts and of results accept.
const DEEPEST: usize = 24;

impl Space {
    /// A scalar as [`Space::text`] spells it, or nested if that saves a tenth.
    pub fn brief(&self, poly: &Poly) -> String {
        if poly.len() < FEWEST_TERMS {
            return self.text(poly);
        }
        let names = self.names(&[""]);
        let factored = self.factor(&self.as_written(poly));
        let power = |(factor, n): &(Poly, u32)| {
            let base = if factor.len() > 1 {
                format!("({})", nested(factor, &names, 0, poly.len() <= 20_000))
            } else {
                factor.infix(&names)
            };
            if *n > 1 { format!("{base}^{n}") } else { base }
        };
        let nested = match factored.factors() {
            [(_, 1)] if factored.unit().bits() == 1 => nested(&self.as_written(poly), &names, 0, poly.len() <= 20_000),
            factors => times(&factored.unit().to_string(), &factors.iter().map(power).collect::<Vec<_>>().join("*")),
        };
        // A long sum is always shorter nested, and other systems cannot read it flat.
        if factored.factors().iter().any(|(factor, _)| factor.len() > 200) {
            return nested;
        }
        let flat = self.text(poly);
        if nested.len() * 10 <= flat.len() * 9 { nested } else { flat }
    }
}

/// Horner's rule on the symbol that most terms hold, with common factors in front.
fn nested(poly: &Poly, names: &[&str], depth: usize, may_factor: bool) -> String {
    if poly.len() < 2 || (depth >= DEEPEST && poly.len() < 200) || depth >= 3 * DEEPEST {
        return poly.infix(names);
    }
    let inner = |part: &Poly| nested(part, names, depth + 1, may_factor);
    let is_negative = poly.terms().all(|(coefficient, _)| coefficient < 0.into());
    let common = poly.term_content() * if is_negative { -1 } else { 1 };
    if !common.is_one() {
        let rest = inner(&(poly / &common));
        let front = times(&common.infix(names), &bracketed(rest));
        return if poly.len() == 2 {
            [poly.infix(names), front].into_iter().min_by_key(String::len).unwrap_or_default()
        } else {
            front
        };
    }
    let mut spellings = Vec::new();
    if may_factor && (4..=SEARCHED).contains(&poly.len()) && poly.total_degree() <= 12 {
        spellings.push(poly.factor().infix(names));
    }
    let (mut rest, mut groups) = (poly.clone(), Vec::new());
    while let Some(symbol) = commonest(&rest).filter(|_| !groups.is_empty() || rest.len() > 2) {
        let with = rest.filter(|exponents| exponents[symbol] > 0);
        // Where the powers of the symbol have coefficients that share a factor, it goes in front too.
        let shared = if may_factor && (4..=200).contains(&with.len()) {
            gcd(&with.coefficients_in(symbol))
        } else {
            poly.ring().one()
        };
        groups.push(match shared.len() > 1 && shared.len() < with.len() {
            true => times(&inner(&(&with / &shared)), &bracketed(inner(&shared))),
            false => nested(&with, names, depth + usize::from(with.len() == poly.len()), may_factor),
        });
        rest = rest - with;
    }
    groups.push(rest.infix(names));
    if let Some(positive) = groups.iter().position(|group| !group.starts_with('-') && group != "0") {
        groups[..=positive].rotate_right(1);
    }
    spellings.push(plus(groups));
    spellings.into_iter().min_by_key(String::len).unwrap_or_default()
}

fn bracketed(text: String) -> String {
    if super::spelling::is_sum(&text) || text.starts_with('-') { format!("({text})") } else { text }
}

/// The first of the symbols that the most terms hold, if two terms share one.
fn commonest(poly: &Poly) -> Option<usize> {
    let mut counts = vec![0usize; poly.ring().variables()];
    for (_, exponents) in poly.terms() {
        counts.iter_mut().zip(exponents).for_each(|(count, exponent)| *count += usize::from(exponent > 0));
    }
    (0..counts.len()).rev().max_by_key(|&symbol| counts[symbol]).filter(|&symbol| counts[symbol] > 1)
}
