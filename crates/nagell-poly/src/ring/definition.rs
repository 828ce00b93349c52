//! Polynomial rings: over ℤ or 𝔽ₚ, as is chosen at run time, with coordinates, parameters, and generators with their
//! relations.
//!
//! A *scalar* is an element in which no coordinate occurs. The fractions of the scalars are the field that a curve is
//! defined over.

use std::cell::RefCell;
use std::fmt;
use std::ops::Range;

use num_bigint::BigInt;

use crate::flint::integer::Modulus;
use crate::flint::mpoly::Context;
use crate::flint::registry::Registry;
use crate::meter::budget::{MAX_DEGREE, too_large};
use crate::packed::layout::Exponents;
use crate::ring::poly::Poly;
use crate::ring::terms::Terms;

/// ℤ or 𝔽ₚ, with variables that have numbers, not names: first the coordinates, then the parameters,
/// and last the generators. Each generator has a monic relation in itself, the parameters and the
/// generators before it. Monomials are ordered lexicographically.
#[derive(Clone, Copy)]
pub struct Ring(&'static Definition);

struct Definition {
    context: Context,
    coordinates: usize,
    modulus: Option<Modulus>,
    /// The relation of each generator, as a polynomial of the ring with the same variables and no relations.
    relations: Vec<Poly>,
}

impl Ring {
    /// The ring over ℤ with this many variables, none of which is a coordinate.
    pub fn new(variables: usize) -> Self {
        Ring::over(None, 0, variables)
    }

    /// The ring over ℤ, or over 𝔽ₚ for a prime `modulus`, with this many coordinates and parameters.
    pub fn over(modulus: Option<&BigInt>, coordinates: usize, parameters: usize) -> Self {
        Ring::intern(coordinates + parameters, coordinates, modulus, Vec::new())
    }

    /// Each ring is made once and never freed, so that a ring is `Copy` and compares by its address.
    fn intern(
        variables: usize,
        coordinates: usize,
        modulus: Option<&BigInt>,
        relations: Vec<Poly>,
    ) -> Self {
        // A scan over many primes makes as many rings, so they are spread over several lists.
        const LISTS: usize = 1021;
        static MADE: [Registry<Definition>; LISTS] = [const { Registry::new() }; LISTS];
        let low_word = modulus
            .and_then(|prime| prime.iter_u64_digits().next())
            .unwrap_or(0);
        let key = relations
            .iter()
            .fold(low_word, |key, relation| key ^ relation.digest());
        let is_same = |definition: &Definition| {
            let sizes = (definition.context.variables(), definition.coordinates);
            sizes == (variables, coordinates)
                && definition.modulus.as_ref().map(Modulus::prime) == modulus
                && definition.relations == relations
        };
        let make = || Definition {
            context: Context::new(variables),
            coordinates,
            modulus: modulus.map(Modulus::new),
            relations: relations.clone(),
        };
        Ring(MADE[key as usize % LISTS].find_or_make(is_same, make))
    }

    /// The ring with one more variable, a root of xⁿ + c₁xⁿ⁻¹ + … + cₙ, which must be irreducible. The cᵢ are scalars.
    pub fn adjoin(self, c: &[Poly]) -> Ring {
        let free = Ring::intern(
            self.variables() + 1,
            self.coordinates(),
            self.modulus(),
            Vec::new(),
        );
        let generator = free.variable(self.variables());
        let relation = c.iter().fold(free.one(), |sum, coefficient| {
            sum * &generator + coefficient.in_ring(free)
        });
        let relations = self
            .relations()
            .iter()
            .map(|old| old.in_ring(free))
            .chain([relation])
            .collect();
        Ring::intern(
            free.variables(),
            self.coordinates(),
            self.modulus(),
            relations,
        )
    }

    /// The ring with the same variables and the same modulus, but without the relations.
    pub fn free(self) -> Ring {
        self.relations().first().map_or(self, Poly::ring)
    }

    /// The ring with the same variables over ℤ, without the relations.
    pub fn lifted(self) -> Ring {
        Ring::intern(self.variables(), self.coordinates(), None, Vec::new())
    }

    /// The number of variables.
    pub fn variables(self) -> usize {
        self.0.context.variables()
    }

    /// The number of coordinates.
    pub fn coordinates(self) -> usize {
        self.0.coordinates
    }

    /// The numbers of the parameters.
    pub fn parameters(self) -> Range<usize> {
        self.coordinates()..self.generators().start
    }

    /// The numbers of the parameters that occur in no relation. The ring is a polynomial ring in those parameters.
    pub fn loose_parameters(self) -> Vec<usize> {
        self.parameters()
            .filter(|&index| {
                self.relations()
                    .iter()
                    .all(|relation| relation.degree(index) == 0)
            })
            .collect()
    }

    /// The numbers of the generators.
    pub fn generators(self) -> Range<usize> {
        self.variables() - self.relations().len()..self.variables()
    }

    /// The relation of each generator, in [`Ring::free`].
    pub fn relations(self) -> &'static [Poly] {
        &self.0.relations
    }

    /// Whether there are generators.
    pub fn has_relations(self) -> bool {
        !self.relations().is_empty()
    }

    /// The characteristic, unless it is 0.
    pub fn modulus(self) -> Option<&'static BigInt> {
        self.0.modulus.as_ref().map(Modulus::prime)
    }

    /// The characteristic, if it is not 0 and a `Residue` can hold it.
    pub fn word_modulus(self) -> Option<u64> {
        u64::try_from(self.modulus()?)
            .ok()
            .filter(|&prime| prime < 1 << 61)
    }

    /// Whether this is a polynomial ring over ℤ, with no modulus and no relation.
    pub fn is_integers(self) -> bool {
        self.modulus().is_none() && !self.has_relations()
    }

    /// Whether the scalars form a finite field. Then no number is much shorter than another, and every curve of genus
    /// one has a point.
    pub fn is_finite_field(self) -> bool {
        self.modulus().is_some() && self.parameters().is_empty()
    }

    /// Whether the scalars are ℚ or a finite extension of ℚ.
    pub fn is_number_field(self) -> bool {
        self.modulus().is_none() && self.parameters().is_empty()
    }

    /// Whether the scalars have images in finite fields of one word, from which results can be interpolated.
    pub fn has_word_images(self) -> bool {
        self.modulus().is_none() || self.word_modulus().is_some()
    }

    /// Whether 2 is not 0, so that a square can be completed.
    pub fn completes_squares(self) -> bool {
        self.inverts_up_to(2)
    }

    /// Whether the characteristic is neither 2 nor 3, so that c4 and c6 determine a curve.
    pub fn is_tame(self) -> bool {
        self.inverts_up_to(3)
    }

    /// Whether every integer from 1 to n can be divided by, in the field of fractions.
    pub fn inverts_up_to(self, n: u64) -> bool {
        self.modulus().is_none_or(|prime| *prime > BigInt::from(n))
    }

    pub(crate) fn flint_modulus(self) -> Option<&'static Modulus> {
        self.0.modulus.as_ref()
    }

    /// The polynomial with some terms that are already reduced in this ring.
    pub(crate) fn wrap(self, terms: Terms) -> Poly {
        Poly(terms.into(), self)
    }

    /// The polynomial with some terms whose exponents are already reduced. Its coefficients are reduced into (−p/2,
    /// p/2].
    pub(crate) fn balance(self, terms: Terms) -> Poly {
        match self.flint_modulus() {
            Some(modulus) => self.wrap(terms.balanced(modulus)),
            None => self.wrap(terms),
        }
    }

    /// The polynomial with any terms, reduced modulo the prime and the relations.
    pub(crate) fn reduce(self, terms: Terms) -> Poly {
        if self.has_relations() {
            self.free().balance(terms).modulo_relations(self)
        } else {
            self.balance(terms)
        }
    }

    /// The element 0.
    pub fn zero(self) -> Poly {
        self.int(0)
    }

    /// The element 1.
    pub fn one(self) -> Poly {
        self.int(1)
    }

    /// A small constant.
    pub fn int(self, n: i64) -> Poly {
        // Formulas ask for the same few constants over and over, so each thread caches the latest constant in each of
        // some slots.
        const SLOTS: usize = 64;
        thread_local!(static KEPT: RefCell<[Option<(i64, Poly)>; SLOTS]> = const { RefCell::new([const { None }; SLOTS]) });
        let make = || self.balance(Terms::of_term(self.0.context, n, &[]));
        let slot = n.rem_euclid(SLOTS as i64) as usize;
        // A long integer is not cached, since it would outlive the memory that FLINT keeps for its thread.
        if n.unsigned_abs() >> 32 > 0 {
            return make();
        }
        KEPT.with_borrow_mut(|kept| match &kept[slot] {
            Some((own, poly)) if *own == n && poly.ring() == self => poly.clone(),
            _ => kept[slot].insert((n, make())).1.clone(),
        })
    }

    /// A constant of any size.
    pub fn integer(self, n: &BigInt) -> Poly {
        i64::try_from(n).map_or_else(
            |_| self.from_terms([(n.clone(), Vec::new())]),
            |small| self.int(small),
        )
    }

    /// The variable with this number, which must exist.
    pub fn variable(self, index: usize) -> Poly {
        let mut exponents = Exponents::from_elem(0, self.variables());
        exponents[index] = 1;
        self.monomial(&exponents)
    }

    /// The monomial with these exponents; those left out are 0.
    pub fn monomial(self, exponents: &[u64]) -> Poly {
        self.check_exponents(exponents);
        self.reduce(Terms::of_term(self.0.context, 1, exponents))
    }

    /// The sum of (coefficient, exponents) terms, in any order; exponents left out are 0.
    pub fn from_terms(self, terms: impl IntoIterator<Item = (BigInt, Vec<u64>)>) -> Poly {
        let checked = terms
            .into_iter()
            .inspect(|(_, exponents)| self.check_exponents(exponents));
        self.reduce(Terms::sum_of(self.0.context, checked))
    }

    fn check_exponents(self, exponents: &[u64]) {
        assert!(exponents.len() <= self.variables(), "no such variable");
        if exponents.iter().any(|&exponent| exponent > MAX_DEGREE) {
            too_large();
        }
    }

    /// The polynomial in a variable with these coefficients, from the constant up.
    pub fn polynomial(self, coefficients: &[Poly], variable: usize) -> Poly {
        let x = self.variable(variable);
        self.sum(
            coefficients
                .iter()
                .zip(0..)
                .filter(|(c, _)| !c.is_zero())
                .map(|(c, power)| c * x.pow(power)),
        )
    }

    /// The sum. Summands of like size are added in pairs, so that many summands cost no more than sorting them.
    pub fn sum(self, summands: impl IntoIterator<Item = Poly>) -> Poly {
        let mut partial: Vec<Poly> = Vec::new();
        for mut summand in summands {
            while let Some(last) = partial.pop_if(|last| last.len() <= 2 * summand.len()) {
                summand = last + summand;
            }
            partial.push(summand);
        }
        partial
            .into_iter()
            .rev()
            .reduce(|a, b| a + b)
            .unwrap_or_else(|| self.zero())
    }

    /// The product.
    pub fn product(self, factors: impl IntoIterator<Item = Poly>) -> Poly {
        factors
            .into_iter()
            .reduce(|a, b| a * b)
            .unwrap_or_else(|| self.one())
    }

    /// The n-th entry of a list of scalars that starts with 0 and 1, and that does not repeat before the field is used
    /// up. Over ℤ and modulo a large prime the entries are the integers. Otherwise the digits of n are the coefficients
    /// of monomials in the generators and a parameter.
    pub fn element(self, n: u64) -> Poly {
        let radix = self.modulus().and_then(|prime| u64::try_from(prime).ok());
        let Some(radix) = radix.filter(|&prime| prime < 1 << 16) else {
            return self.int(n as i64);
        };
        let mut basis = vec![self.one()];
        for (index, relation) in self.generators().zip(self.relations()) {
            let powers =
                (0..relation.degree(index).min(64)).map(|power| self.variable(index).pow(power));
            basis = powers
                .flat_map(|power| basis.iter().map(move |b| b * &power))
                .take(64)
                .collect();
        }
        let step = self
            .parameters()
            .next()
            .map_or(self.zero(), |index| self.variable(index));
        let digits =
            std::iter::successors(Some(n), |rest| Some(rest / radix).filter(|&rest| rest > 0));
        let term = |(place, rest): (usize, u64)| {
            &basis[place % basis.len()]
                * step.pow((place / basis.len()) as u64)
                * (rest % radix) as i64
        };
        self.sum(digits.enumerate().map(term))
    }

    /// The degree of the field over the field of the parameters.
    pub fn extension_degree(self) -> u64 {
        self.generators()
            .zip(self.relations())
            .map(|(index, relation)| relation.degree(index))
            .product()
    }

    /// The number of scalars, if they are a finite field.
    pub fn order(self) -> Option<BigInt> {
        let degree = self.extension_degree();
        self.modulus()
            .filter(|_| self.parameters().is_empty())
            .map(|prime| prime.pow(degree as u32))
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Ring) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Ring {}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Ring({}, {:?}, {:?})",
            self.variables(),
            self.modulus(),
            self.relations()
        )
    }
}
