//! Nested spellings, for sums that do not factor.
//!
//! The terms that hold the commonest symbol are collected, their common factor is put in front, and the same is done
//! inside the brackets. This is the greedy form of Horner's rule in several variables (Ceberio and Kreinovich, SIGSAM
//! Bulletin 38, 2004).

use super::Space;
use super::spelling::{is_bare, positive_first};
use crate::formula::{Formula, Names};
use crate::ring::divisors::gcd;
use crate::ring::poly::Poly;

/// A sum with fewer terms is as easy to read without nesting.
const FEWEST_TERMS: usize = 8;
/// Up to this many terms, each way of collecting is tried, and each part is factored.
const SEARCHED: usize = 12;
/// The greatest depth of brackets. It stays well inside what Sage, gp, Magma and nagell's own reader accept.
const DEEPEST: usize = 24;

impl Space {
    /// A scalar as [`Space::text`] spells it, or nested if that is shorter by a tenth.
    pub fn brief(&self, poly: &Poly) -> Formula {
        self.nested_or(poly, Space::text)
    }

    /// A scalar as [`Space::plain_text`] spells it, or nested if that is shorter by a tenth.
    pub fn plain_brief(&self, poly: &Poly) -> Formula {
        self.nested_or(poly, Space::plain_text)
    }

    fn nested_or(&self, poly: &Poly, flat: fn(&Space, &Poly) -> Formula) -> Formula {
        if poly.len() < FEWEST_TERMS {
            return flat(self, poly);
        }
        let written = self.as_written(poly);
        let factored = self.factor(&written);
        let nest = |part: &Poly| nested(part, &self.names, 0, poly.len() <= 20_000);
        let nested = if is_bare(&factored) {
            nest(&written)
        } else {
            factored.formula_by(nest)
        };
        // A long sum is always shorter nested, and other systems cannot read it without nesting.
        if factored
            .factors()
            .iter()
            .any(|(factor, _)| factor.len() > 200)
        {
            return nested;
        }
        let flat = flat(self, poly);
        if nested.length() * 10 <= flat.length() * 9 {
            nested
        } else {
            flat
        }
    }
}

/// Horner's rule on the symbol that most terms hold, with common factors in front.
fn nested(poly: &Poly, names: &Names, depth: usize, may_factor: bool) -> Formula {
    if poly.len() < 2 || (depth >= DEEPEST && poly.len() < 200) || depth >= 3 * DEEPEST {
        return poly.formula(names);
    }
    let inner = |part: &Poly| nested(part, names, depth + 1, may_factor);
    let as_last_factor = |part: &Poly| match inner(part) {
        signed if signed.is_negative() => signed.in_brackets(),
        other => other.as_factor(),
    };
    let is_negative = poly.terms().all(|(coefficient, _)| coefficient < 0.into());
    let common = poly.term_content() * if is_negative { -1 } else { 1 };
    if !common.is_one() {
        let front = common
            .formula(names)
            .times(as_last_factor(&(poly / &common)));
        return if poly.len() == 2 {
            poly.formula(names).or_shorter(front)
        } else {
            front
        };
    }
    let is_searched =
        may_factor && (4..=SEARCHED).contains(&poly.len()) && poly.total_degree() <= 12;
    let factored = is_searched.then(|| poly.factor().formula(names));
    let (mut rest, mut groups) = (poly.clone(), Vec::new());
    while let Some(symbol) = commonest(&rest).filter(|_| !groups.is_empty() || rest.len() > 2) {
        let with = rest.filter(|exponents| exponents[symbol] > 0);
        // If the coefficients of the symbol's powers share a factor, that factor goes in front too.
        let shared = if may_factor && (4..=200).contains(&with.len()) {
            gcd(&with.coefficients_in(symbol))
        } else {
            poly.ring().one()
        };
        groups.push(match shared.len() > 1 && shared.len() < with.len() {
            true => inner(&(&with / &shared)).times(as_last_factor(&shared)),
            false => nested(
                &with,
                names,
                depth + usize::from(with.len() == poly.len()),
                may_factor,
            ),
        });
        rest = rest - with;
    }
    groups.push(rest.formula(names));
    factored
        .into_iter()
        .fold(positive_first(groups), |collected, factored| {
            factored.or_shorter(collected)
        })
}

/// The first of the symbols that the most terms hold, if two terms share one.
fn commonest(poly: &Poly) -> Option<usize> {
    let mut counts = vec![0usize; poly.ring().variables()];
    for (_, exponents) in poly.terms() {
        counts
            .iter_mut()
            .zip(exponents)
            .for_each(|(count, exponent)| *count += usize::from(exponent > 0));
    }
    (0..counts.len())
        .rev()
        .max_by_key(|&symbol| counts[symbol])
        .filter(|&symbol| counts[symbol] > 1)
}
