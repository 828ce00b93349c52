//! Products and exact quotients in many variables, with small coefficients.
//!
//! FLINT merges a product's terms through a heap, which is slow once a monomial takes several words. Here a
//! monomial is one word in a mixed radix, and the products are added in a table. They are formed for one value of
//! the leading digits at a time, so that the table stays in the cache. A quotient is left to FLINT, but
//! as a quotient in one variable, whose exponent is that word.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::flint::mpoly::{Context, Mpoly};
use crate::ring::terms::Terms;

/// With fewer pairs of terms than `PAIRS`, or fewer variables than `VARIABLES`, FLINT is as quick.
const PAIRS: usize = 20_000;
const VARIABLES: usize = 9;
/// About this many terms of the longer factor share their leading digits.
const RUN: usize = 256;

type Term = (u64, i64);

/// The product of two polynomials, if this method suits them. `degrees` gives the degrees of the product.
pub(crate) fn product(a: &Terms, b: &Terms, degrees: impl FnOnce() -> Vec<u64>) -> Option<Terms> {
    let shorter = a.len().min(b.len());
    if a.len() * b.len() < PAIRS || shorter < 12 || a.width() < VARIABLES {
        return None;
    }
    let radices: Vec<u64> = degrees().iter().map(|degree| degree + 1).collect();
    let fits = a.coefficient_bits() + b.coefficient_bits() + u64::from(shorter.ilog2()) < 62;
    let size = radices
        .iter()
        .try_fold(1u64, |size, &radix| size.checked_mul(radix))
        .filter(|_| fits)?;
    let [left, right] = [a, b].map(|factor| packed(factor, &radices));

    let longer = if left.len() < right.len() {
        &right
    } else {
        &left
    };
    let mut strides = radices.iter().scan(size, |stride, radix| {
        *stride /= radix;
        Some(*stride)
    });
    let stride = strides
        .find(|&stride| runs(longer, stride).count() * RUN >= longer.len())
        .unwrap_or(1);
    let mut slices: BTreeMap<u64, Vec<[&[Term]; 2]>> = BTreeMap::new();
    let right_runs: Vec<&[Term]> = runs(&right, stride).collect();
    for first in runs(&left, stride) {
        right_runs.iter().for_each(|&second| {
            slices
                .entry((first[0].0 + second[0].0) / stride)
                .or_default()
                .push([first, second])
        });
    }

    let (mut table, mut keys, mut coefficients) =
        (Accumulator::with_bits(10), Vec::new(), Vec::new());
    for pairs in slices.values().rev() {
        for [first, second] in pairs {
            let (short, long) = if first.len() < second.len() {
                (first, second)
            } else {
                (second, first)
            };
            short
                .iter()
                .for_each(|&term| table.add_multiple(term, long));
        }
        let mut terms = table.drain();
        terms.retain(|(_, c)| *c != 0);
        terms.sort_unstable_by_key(|(key, _)| Reverse(*key));
        keys.extend(terms.iter().map(|(key, _)| key));
        coefficients.extend(terms.iter().map(|(_, c)| c));
    }
    let context = a.in_flint(|mpoly| mpoly.context);
    Some(Mpoly::unpacked(context, keys, &coefficients, &radices).into())
}

/// The quotient of two polynomials over ℤ, if this method suits them. The division must be known to be exact.
pub(crate) fn quotient(a: &Terms, b: &Terms) -> Option<Terms> {
    let are_small = a.coefficient_bits().max(b.coefficient_bits()) <= 62;
    if a.len() * b.len() < PAIRS || b.len() < 4 || a.width() < VARIABLES || !are_small {
        return None;
    }
    let radices: Vec<u64> = a.degrees().iter().map(|degree| degree + 1).collect();
    radices
        .iter()
        .try_fold(1i64, |size, &radix| size.checked_mul(radix as i64))?;
    let [(top_keys, top), (bottom_keys, bottom)]: [(Vec<u64>, Vec<i64>); 2] =
        [a, b].map(|poly| packed(poly, &radices).into_iter().unzip());
    let line = Context::new(1);
    let on_line = Mpoly::borrowing(line, &top_keys, &top, |top| {
        Mpoly::borrowing(line, &bottom_keys, &bottom, |bottom| {
            top.divide(bottom, None)
        })
    })?;
    let keys = on_line.monomial_words(64)?.to_vec();
    let coefficients: Vec<i64> = (0..on_line.len())
        .map(|index| on_line.small_coefficient(index))
        .collect::<Option<_>>()?;
    let context = a.in_flint(|mpoly| mpoly.context);
    let quotient = Terms::from(Mpoly::unpacked(context, keys, &coefficients, &radices));
    // If no digit has carried, the product in one variable is the product in all variables.
    let keeps_degree = |v: usize| quotient.degree(v) + b.degree(v) == a.degree(v);
    (0..radices.len()).all(keeps_degree).then_some(quotient)
}

fn packed(poly: &Terms, radices: &[u64]) -> Vec<Term> {
    let mut exponents = vec![0; radices.len()];
    let term = |index: usize| {
        poly.exponents(index, &mut exponents);
        let key = exponents
            .iter()
            .zip(radices)
            .fold(0, |key, (exponent, radix)| key * radix + exponent);
        (key, poly.small_coefficient(index).expect("it has few bits"))
    };
    (0..poly.len()).map(term).collect()
}

fn runs(terms: &[Term], stride: u64) -> impl Iterator<Item = &[Term]> {
    terms.chunk_by(move |a, b| a.0 / stride == b.0 / stride)
}

/// A hash table from packed monomials to coefficients, with open addressing. It is kept at most a quarter full.
struct Accumulator {
    slots: Vec<Term>,
    used: Vec<usize>,
}

const EMPTY: Term = (u64::MAX, 0);

impl Accumulator {
    fn with_bits(bits: u32) -> Self {
        Accumulator {
            slots: vec![EMPTY; 1 << bits],
            used: Vec::new(),
        }
    }

    /// Adds a term times some terms.
    fn add_multiple(&mut self, (key, coefficient): Term, terms: &[Term]) {
        while (self.used.len() + terms.len()) * 4 > self.slots.len() {
            let old = self.drain();
            *self = Accumulator::with_bits(self.slots.len().ilog2() + 1);
            self.add_multiple((0, 1), &old);
        }
        let (mask, slots) = (self.slots.len() - 1, &mut self.slots[..]);
        for &(other_key, other_coefficient) in terms {
            let key = key + other_key;
            let mut place =
                (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> mask.leading_zeros()) as usize;
            while slots[place].0 != key {
                if slots[place].0 == EMPTY.0 {
                    slots[place].0 = key;
                    self.used.push(place);
                    break;
                }
                place = (place + 1) & mask;
            }
            slots[place].1 += coefficient * other_coefficient;
        }
    }

    fn drain(&mut self) -> Vec<Term> {
        self.used
            .drain(..)
            .map(|place| std::mem::replace(&mut self.slots[place], EMPTY))
            .collect()
    }
}
