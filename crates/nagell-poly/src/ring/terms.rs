//! The terms of a polynomial over ℤ, held in machine words if they fit and by FLINT if they do not.
//!
//! Which of the two holds a polynomial depends on its value alone, so equal polynomials are held alike. Each operation
//! tries the machine words first. The results are the same either way, and nothing here is metered.

use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use num_bigint::BigInt;
use smallvec::{SmallVec, smallvec};

use crate::flint::integer::Modulus;
use crate::flint::mpoly::{Context, Mpoly};
use crate::packed::layout::{Exponents, Layout};
use crate::packed::{MOST_TERMS, Packed, Term, TermList};

#[derive(PartialEq)]
pub(crate) enum Terms {
    Packed(Packed),
    Flint(Measured),
}

/// A polynomial of FLINT's. The meter asks for its sizes many times, and each takes a pass over the terms.
pub(crate) struct Measured {
    mpoly: Mpoly,
    coefficient_bits: OnceLock<u64>,
    degrees: OnceLock<Box<[u64]>>,
}

impl PartialEq for Measured {
    fn eq(&self, other: &Measured) -> bool {
        self.mpoly == other.mpoly
    }
}

impl From<Mpoly> for Terms {
    fn from(mpoly: Mpoly) -> Terms {
        match packed_from(&mpoly) {
            Some(packed) => Terms::Packed(packed),
            None => Terms::Flint(Measured {
                mpoly,
                coefficient_bits: OnceLock::new(),
                degrees: OnceLock::new(),
            }),
        }
    }
}

/// The same polynomial in machine words, if it fits.
fn packed_from(mpoly: &Mpoly) -> Option<Packed> {
    let layout = Layout::of(mpoly.context.variables()).filter(|_| mpoly.len() <= MOST_TERMS)?;
    if (0..mpoly.len()).any(|index| mpoly.small_coefficient(index).is_none()) {
        return None;
    }
    let words = mpoly.monomial_words(layout.bits);
    let mut exponents: Exponents = smallvec![0; mpoly.context.width()];
    let mut terms = TermList::with_capacity(mpoly.len());
    for index in 0..mpoly.len() {
        let monomial = match words {
            Some(words) => words[index],
            None => {
                mpoly.exponents(index, &mut exponents);
                layout.pack(&exponents)?
            }
        };
        terms.push(Term {
            monomial,
            coefficient: mpoly.small_coefficient(index)?,
        });
    }
    Packed::new(layout, terms)
}

impl Terms {
    /// The sum of (coefficient, exponents) terms, in any order; exponents left out are 0.
    pub fn sum_of(context: Context, terms: impl IntoIterator<Item = (BigInt, Vec<u64>)>) -> Terms {
        let mut terms = terms.into_iter().fuse();
        let first: SmallVec<[_; 2]> = terms.by_ref().take(MOST_TERMS + 1).collect();
        let packed = || {
            let layout = Layout::of(context.variables()).filter(|_| first.len() <= MOST_TERMS)?;
            let mut list = TermList::with_capacity(first.len());
            for (coefficient, exponents) in &first {
                list.push(Term {
                    monomial: layout.pack(exponents)?,
                    coefficient: coefficient.try_into().ok()?,
                });
            }
            Packed::sum_of(layout, &mut list)
        };
        match packed() {
            Some(packed) => Terms::Packed(packed),
            None => Mpoly::from_terms(context, first.into_iter().chain(terms)).into(),
        }
    }

    /// One term; exponents left out are 0.
    pub fn of_term(context: Context, coefficient: i64, exponents: &[u64]) -> Terms {
        let packed = Layout::of(context.variables()).and_then(|layout| {
            let monomial = layout.pack(exponents)?;
            Packed::of_term(
                layout,
                Term {
                    monomial,
                    coefficient,
                },
            )
        });
        match packed {
            Some(packed) => Terms::Packed(packed),
            None => Terms::sum_of(context, [(coefficient.into(), exponents.to_vec())]),
        }
    }

    /// Shows this polynomial to a function of FLINT's.
    pub fn in_flint<T>(&self, function: impl FnOnce(&Mpoly) -> T) -> T {
        match self {
            Terms::Flint(measured) => function(&measured.mpoly),
            Terms::Packed(packed) => {
                type Words<W> = SmallVec<[W; MOST_TERMS]>;
                let terms = packed.terms().iter();
                let monomials: Words<u64> = terms.clone().map(|term| term.monomial).collect();
                let coefficients: Words<i64> = terms.map(|term| term.coefficient).collect();
                let context = Context::new(packed.layout.variables);
                Mpoly::borrowing(context, &monomials, &coefficients, function)
            }
        }
    }

    /// Shows this polynomial and another to a function of FLINT's.
    pub fn in_flint_with(
        &self,
        other: &Terms,
        function: impl FnOnce(&Mpoly, &Mpoly) -> Option<Mpoly>,
    ) -> Option<Terms> {
        self.in_flint(|a| other.in_flint(|b| function(a, b)))
            .map(Terms::from)
    }

    /// Both polynomials in machine words, if both are held so.
    fn packed_with<'a>(&'a self, other: &'a Terms) -> Option<(&'a Packed, &'a Packed)> {
        match (self, other) {
            (Terms::Packed(a), Terms::Packed(b)) => {
                assert!(
                    a.layout.variables == b.layout.variables,
                    "polynomials from two rings"
                );
                Some((a, b))
            }
            _ => None,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Terms::Packed(packed) => packed.len(),
            Terms::Flint(measured) => measured.mpoly.len(),
        }
    }

    /// The length of the buffer that [`Terms::exponents`] fills: the number of variables, but at least 1.
    pub fn width(&self) -> usize {
        match self {
            Terms::Packed(packed) => packed.layout.variables.max(1),
            Terms::Flint(measured) => measured.mpoly.context.width(),
        }
    }

    pub fn is_constant(&self) -> bool {
        match self {
            Terms::Packed(packed) => packed.degrees == 0,
            Terms::Flint(measured) => measured.mpoly.is_constant(),
        }
    }

    pub fn is_one(&self) -> bool {
        match self {
            Terms::Packed(packed) => packed.is_one(),
            Terms::Flint(measured) => measured.mpoly.is_one(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Terms::Packed(packed) => packed.is_negative(),
            Terms::Flint(measured) => measured.mpoly.is_negative(),
        }
    }

    #[inline]
    pub fn coefficient_bits(&self) -> u64 {
        match self {
            Terms::Packed(packed) => packed.coefficient_bits.into(),
            Terms::Flint(own) => *own
                .coefficient_bits
                .get_or_init(|| own.mpoly.coefficient_bits()),
        }
    }

    /// The degree in each variable, with 0 for the zero polynomial.
    pub fn degrees(&self) -> Exponents {
        match self {
            Terms::Packed(packed) => packed.layout.exponents(packed.degrees),
            Terms::Flint(own) => Exponents::from_slice(own.degrees()),
        }
    }

    pub fn degree(&self, variable: usize) -> u64 {
        match self {
            Terms::Packed(packed) => {
                assert!(variable < packed.layout.variables, "no such variable");
                packed.layout.exponent(packed.degrees, variable)
            }
            Terms::Flint(own) => own.degrees()[variable],
        }
    }

    /// A number that no degree in one variable exceeds, found without a pass over the terms.
    pub fn degree_bound(&self) -> u64 {
        match self {
            Terms::Packed(packed) if packed.layout.bits > 16 => {
                packed.layout.total_degree(packed.degrees)
            }
            Terms::Packed(packed) => 1 << (packed.layout.bits - 1),
            Terms::Flint(own) => 1 << (own.mpoly.exponent_bits().min(63) - 1),
        }
    }

    pub fn total_degree(&self) -> u64 {
        match self {
            Terms::Packed(packed) => {
                let terms = packed.terms().iter();
                let degrees = terms.map(|term| packed.layout.total_degree(term.monomial));
                degrees.max().unwrap_or(0)
            }
            Terms::Flint(measured) => measured.mpoly.total_degree(),
        }
    }

    /// Writes the exponents of one term into a buffer of [`Terms::width`] entries.
    pub fn exponents(&self, index: usize, out: &mut [u64]) {
        match self {
            Terms::Packed(packed) => packed.layout.unpack(packed.terms()[index].monomial, out),
            Terms::Flint(measured) => measured.mpoly.exponents(index, out),
        }
    }

    /// The exponent of each variable in one term.
    #[inline]
    pub fn exponents_of(&self, index: usize) -> Exponents {
        match self {
            Terms::Packed(packed) => packed.layout.exponents(packed.terms()[index].monomial),
            Terms::Flint(Measured { mpoly, .. }) => {
                let mut exponents: Exponents = smallvec![0; mpoly.context.width()];
                mpoly.exponents(index, &mut exponents);
                exponents.truncate(mpoly.context.variables());
                exponents
            }
        }
    }

    /// A coefficient, if it fits in 62 bits.
    pub fn small_coefficient(&self, index: usize) -> Option<i64> {
        match self {
            Terms::Packed(packed) => Some(packed.terms()[index].coefficient),
            Terms::Flint(measured) => measured.mpoly.small_coefficient(index),
        }
    }

    pub fn coefficient(&self, index: usize) -> BigInt {
        match self {
            Terms::Packed(packed) => packed.terms()[index].coefficient.into(),
            Terms::Flint(measured) => measured.mpoly.coefficient(index),
        }
    }

    pub fn negated(&self) -> Terms {
        match self {
            Terms::Packed(packed) => Terms::Packed(packed.negated()),
            Terms::Flint(measured) => measured.mpoly.negate().into(),
        }
    }

    /// The gcd of the terms.
    pub fn term_content(&self) -> Terms {
        match self {
            Terms::Packed(packed) => Terms::Packed(
                Packed::of_term(packed.layout, packed.term_content()).expect("it divides a term"),
            ),
            Terms::Flint(measured) => measured.mpoly.term_content().into(),
        }
    }

    pub fn plus(&self, other: &Terms) -> Option<Terms> {
        match self.packed_with(other).and_then(|(a, b)| a.plus(1, b)) {
            Some(sum) => Some(Terms::Packed(sum)),
            None => self.in_flint_with(other, Mpoly::add),
        }
    }

    pub fn minus(&self, other: &Terms) -> Option<Terms> {
        match self.packed_with(other).and_then(|(a, b)| a.plus(-1, b)) {
            Some(difference) => Some(Terms::Packed(difference)),
            None => self.in_flint_with(other, Mpoly::subtract),
        }
    }

    pub fn times(&self, other: &Terms) -> Option<Terms> {
        match self.packed_with(other).and_then(|(a, b)| a.times(b)) {
            Some(product) => Some(Terms::Packed(product)),
            None => self.in_flint_with(other, Mpoly::multiply),
        }
    }

    /// The exact quotient over ℤ, if machine words can decide it. The inner `None` says that there is no quotient.
    pub fn over_in_words(&self, divisor: &Terms) -> Option<Option<Terms>> {
        let (a, b) = self.packed_with(divisor)?;
        Some(a.over(b)?.map(Terms::Packed))
    }

    /// Whether this polynomial has the higher degree in some variable.
    pub fn has_higher_degree_than(&self, other: &Terms) -> bool {
        match self.packed_with(other) {
            Some((a, b)) => a.layout.quotient(b.degrees, a.degrees).is_none(),
            None => self
                .degrees()
                .iter()
                .zip(&other.degrees())
                .any(|(a, b)| a > b),
        }
    }

    /// The gcd in normal form, over ℤ or modulo a prime, unless FLINT fails.
    pub fn gcd(&self, other: &Terms, modulus: Option<&Modulus>) -> Option<Terms> {
        let packed = self.packed_with(other).filter(|_| modulus.is_none());
        match packed.and_then(|(a, b)| a.gcd(b)) {
            Some(gcd) => Some(Terms::Packed(gcd)),
            None => self.in_flint_with(other, |a, b| a.gcd(b, modulus)),
        }
    }

    pub fn derivative(&self, variable: usize) -> Terms {
        if let Terms::Packed(packed) = self
            && variable < packed.layout.variables
            && let Some(derivative) = packed.derivative(variable)
        {
            return Terms::Packed(derivative);
        }
        self.in_flint(|mpoly| mpoly.derivative(variable)).into()
    }

    /// The polynomial with each coefficient reduced into (−p/2, p/2].
    pub fn balanced(self, modulus: &Modulus) -> Terms {
        match self {
            Terms::Packed(packed) => match i64::try_from(modulus.prime()) {
                Ok(prime) => Terms::Packed(packed.balanced(prime)),
                // Half of a longer prime is above every packed coefficient.
                Err(_) => Terms::Packed(packed),
            },
            Terms::Flint(Measured { mut mpoly, .. }) => {
                mpoly.balance(modulus);
                mpoly.into()
            }
        }
    }

    /// Deals the terms into piles, as cards are dealt. `deal` is given the index and the exponents of a term. It names
    /// the pile of the term, or drops the term, and may lower the exponents.
    pub fn deal(&self, mut deal: impl FnMut(usize, &mut [u64]) -> Option<usize>) -> Vec<Terms> {
        let Terms::Packed(packed) = self else {
            let piles = self.in_flint(|mpoly| mpoly.deal(deal));
            return piles.into_iter().map(Terms::from).collect();
        };
        let layout = packed.layout;
        let mut exponents: Exponents = smallvec![0; self.width()];
        let mut piles: SmallVec<[TermList; 1]> = SmallVec::new();
        for (index, term) in packed.terms().iter().enumerate() {
            layout.unpack(term.monomial, &mut exponents);
            let Some(pile) = deal(index, &mut exponents) else {
                continue;
            };
            if piles.len() <= pile {
                piles.resize(pile + 1, TermList::new());
            }
            let monomial = layout.pack(&exponents).expect("exponents only fall");
            piles[pile].push(Term { monomial, ..*term });
        }
        let unpacked = |term: &Term| {
            (
                term.coefficient.into(),
                layout.exponents(term.monomial).to_vec(),
            )
        };
        let sum = |pile: &mut TermList| match Packed::sum_of(layout, pile) {
            Some(sum) => Terms::Packed(sum),
            None => Terms::sum_of(Context::new(layout.variables), pile.iter().map(unpacked)),
        };
        piles.iter_mut().map(sum).collect()
    }

    /// The indices of the terms at which the exponents of the first `count` variables change.
    pub fn runs(&self, count: usize) -> Vec<usize> {
        let Terms::Packed(packed) = self else {
            return self.in_flint(|mpoly| mpoly.runs(count));
        };
        let fields = packed.layout.fields(0..count);
        let head = |index: usize| packed.terms()[index].monomial & fields;
        (0..packed.len())
            .filter(|&index| index == 0 || head(index) != head(index - 1))
            .collect()
    }

    /// Groups the terms by their exponents in some variables, which are taken out. `each` is given the index of a
    /// group's first term, and the group. The leading monomial comes first.
    pub fn grouped<T>(
        &self,
        variables: impl IntoIterator<Item = usize>,
        mut each: impl FnMut(usize, Terms) -> T,
    ) -> Vec<T> {
        match self {
            Terms::Packed(packed) => packed
                .grouped(packed.layout.fields(variables))
                .map(|(first, group)| each(first, Terms::Packed(group)))
                .collect(),
            Terms::Flint(measured) => (measured.mpoly.grouped(variables).into_iter())
                .map(|(first, group)| each(first, group.into()))
                .collect(),
        }
    }

    /// The irreducible factors, unless FLINT fails: see [`Mpoly::factor`].
    pub fn factor(
        &self,
        modulus: Option<&Modulus>,
        relation: Option<&Terms>,
    ) -> Option<Vec<(Terms, u32)>> {
        let factors = self.in_flint(|mpoly| match relation {
            Some(relation) => relation.in_flint(|relation| mpoly.factor(modulus, Some(relation))),
            None => mpoly.factor(modulus, None),
        })?;
        let converted = |(factor, exponent): (Mpoly, u32)| (factor.into(), exponent);
        Some(factors.into_iter().map(converted).collect())
    }
}

impl Measured {
    fn degrees(&self) -> &[u64] {
        self.degrees.get_or_init(|| self.mpoly.degrees().into())
    }
}

impl Clone for Terms {
    fn clone(&self) -> Terms {
        match self {
            Terms::Packed(packed) => Terms::Packed(packed.clone()),
            Terms::Flint(measured) => measured.mpoly.clone().into(),
        }
    }
}

impl Hash for Terms {
    fn hash<H: Hasher>(&self, state: &mut H) {
        const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
        let mut mixed = self.len() as u64;
        let mut mix = |word: u64| mixed = (mixed.rotate_left(23) ^ word).wrapping_mul(MIXER);
        match self {
            Terms::Packed(packed) => {
                for term in packed.terms() {
                    mix(term.monomial);
                    mix(term.coefficient as u64);
                }
            }
            Terms::Flint(Measured { mpoly, .. }) => {
                // A few terms tell most polynomials apart.
                let mut exponents = vec![0; self.width()];
                for index in (0..self.len()).step_by(self.len() / 8 + 1) {
                    mpoly.exponents(index, &mut exponents);
                    exponents.iter().for_each(|&exponent| mix(exponent));
                    match mpoly.small_coefficient(index) {
                        Some(small) => mix(small as u64),
                        None => mpoly
                            .coefficient(index)
                            .iter_u64_digits()
                            .for_each(&mut mix),
                    }
                }
            }
        }
        state.write_u64(mixed);
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// A polynomial that may be at the edge of what a word holds, in its coefficients or its exponents.
    fn random(context: Context, rng: &mut Rng) -> Terms {
        let edge = 1u64 << (64 / context.width() - 2).min(7);
        let term = |rng: &mut Rng| {
            let bits = [2, 2, 2, 2, 2, 2, 2, 31, 62][rng.usize(..9)];
            let exponent = |_| match rng.u32(..200) {
                0 => edge,
                1..80 => rng.u64(..3),
                _ => 0,
            };
            let exponents = (0..context.variables()).map(exponent).collect();
            (rng.i64(-(1 << bits)..=1 << bits).into(), exponents)
        };
        Terms::sum_of(context, (0..rng.usize(..5)).map(|_| term(rng)))
    }

    #[test]
    fn machine_words_give_what_flint_gives() {
        let mut rng = Rng::with_seed(1);
        let (mut packed_gcds, mut packed_quotients, mut unpacked_products) = (0, 0, 0);
        for round in 0..3000 {
            let context = Context::new(round % 10);
            let [a, b, common] = [(); 3].map(|()| random(context, &mut rng));
            let (left, right) = (a.times(&common).unwrap(), b.times(&common).unwrap());
            for (x, y) in [(&a, &b), (&left, &right), (&left, &common), (&left, &b)] {
                assert!(x.plus(y) == x.in_flint_with(y, Mpoly::add));
                assert!(x.minus(y) == x.in_flint_with(y, Mpoly::subtract));
                assert!(x.times(y) == x.in_flint_with(y, Mpoly::multiply));
                let quotient = x.in_flint_with(y, |x, y| x.divide(y, None));
                assert!(x.over_in_words(y).is_none_or(|own| own == quotient));
                assert!(x.gcd(y, None) == x.in_flint_with(y, |x, y| x.gcd(y, None)));
                if let Some((x, y)) = x.packed_with(y).filter(|(_, y)| y.len() > 1) {
                    packed_gcds += usize::from(x.gcd(y).is_some_and(|gcd| gcd.len() > 1));
                    packed_quotients += usize::from(x.over(y).flatten().is_some());
                    unpacked_products += usize::from(x.times(y).is_none());
                }
            }
            let modulus = Modulus::new(&[2, 7, (1u64 << 61) - 1, u64::MAX - 58][round % 4].into());
            let mut by_flint = left.in_flint(Mpoly::clone);
            assert!(left.term_content() == by_flint.term_content().into());
            assert_eq!(left.degrees()[..], by_flint.degrees());
            assert_eq!(left.total_degree(), by_flint.total_degree());
            assert_eq!(left.coefficient_bits(), by_flint.coefficient_bits());
            for variable in 0..context.variables() {
                assert!(left.derivative(variable) == by_flint.derivative(variable).into());
                assert_eq!(left.runs(variable), by_flint.runs(variable));
                let groups = by_flint.grouped([0, variable]).into_iter();
                let groups: Vec<_> = groups.map(|(first, group)| (first, group.into())).collect();
                assert!(left.grouped([0, variable], |first, group| (first, group)) == groups);
            }
            by_flint.balance(&modulus);
            assert!(left.balanced(&modulus) == by_flint.into());
        }
        assert!(packed_gcds > 500 && packed_quotients > 500 && unpacked_products > 200);
    }
}
