//! Products in many variables, with small coefficients.
//!
//! FLINT merges a product's terms through a heap, which is slow once a monomial takes several words. Here a
//! monomial is one word in a mixed radix, and the products are added in a table. They are formed for one value of
//! the leading digits at a time, so that the table stays in the cache.

use std::collections::BTreeMap;

use crate::flint::mpoly::Mpoly as Raw;

/// With fewer pairs of terms than `PAIRS`, or fewer variables than `VARIABLES`, FLINT is as quick.
const PAIRS: usize = 20_000;
const VARIABLES: usize = 9;
/// About this many terms of the longer factor share their leading digits.
const RUN: usize = 256;

type Term = (u64, i64);

/// The product of two polynomials, if this method suits them. `degrees` gives the degrees of the product.
pub(crate) fn product(a: &Raw, b: &Raw, degrees: impl FnOnce() -> Vec<u64>) -> Option<Raw> {
    let shorter = a.len().min(b.len());
    if a.len() * b.len() < PAIRS || shorter < 12 || a.context.variables() < VARIABLES {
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
            first.iter().for_each(|&(key, c)| {
                second
                    .iter()
                    .for_each(|&(other, d)| table.add(key + other, c * d))
            });
        }
        let mut terms = table.drain();
        terms.sort_unstable();
        terms
            .iter()
            .rev()
            .filter(|(_, c)| *c != 0)
            .for_each(|&(key, c)| {
                keys.push(key);
                coefficients.push(c);
            });
    }
    Some(Raw::unpacked(a.context, keys, &coefficients, &radices))
}

fn packed(poly: &Raw, radices: &[u64]) -> Vec<Term> {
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

    #[inline]
    fn add(&mut self, key: u64, value: i64) {
        let mask = self.slots.len() - 1;
        let mut place = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> mask.leading_zeros()) as usize;
        while self.slots[place].0 != key {
            if self.slots[place].0 == EMPTY.0 {
                return self.insert(place, (key, value));
            }
            place = (place + 1) & mask;
        }
        self.slots[place].1 += value;
    }

    fn insert(&mut self, place: usize, term: Term) {
        self.slots[place] = term;
        self.used.push(place);
        if self.used.len() * 4 > self.slots.len() {
            let terms = self.drain();
            *self = Accumulator::with_bits(self.slots.len().ilog2() + 1);
            terms
                .into_iter()
                .for_each(|(key, value)| self.add(key, value));
        }
    }

    fn drain(&mut self) -> Vec<Term> {
        self.used
            .drain(..)
            .map(|place| std::mem::replace(&mut self.slots[place], EMPTY))
            .collect()
    }
}
