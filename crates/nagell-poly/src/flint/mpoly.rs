//! FLINT's polynomials over ℤ.
//!
//! Two invariants make these functions safe. An `Mpoly` is always a canonical polynomial of its own
//! context, and contexts are never freed. Each precondition on which FLINT would abort (two rings,
//! a zero divisor, an index out of range) is checked here, before C is called.
#![allow(unsafe_code)]

use std::ffi::{c_int, c_void};
use std::mem::ManuallyDrop;
use std::ptr;

#[cfg(feature = "bundled")]
use flint3_sys as _;
use num_bigint::BigInt;

use super::integer::{Int, Modulus};
use super::process::enlist_thread;
use super::registry::Registry;

/// FLINT's `fmpz_mpoly_struct`; `shim.c` asserts the layout.
#[repr(C)]
struct Terms {
    coefficients: *mut i64,
    exponents: *mut u64,
    capacity: i64,
    length: i64,
    bits: u64,
}

type Ctx = *const c_void;
type Unary = unsafe extern "C" fn(*mut Terms, *const Terms, Ctx);
type Binary = unsafe extern "C" fn(*mut Terms, *const Terms, *const Terms, Ctx) -> c_int;

unsafe extern "C" {
    fn nagell_context(variables: i64) -> Ctx;
    fn nagell_init(a: *mut Terms, c: Ctx);
    fn nagell_clear(a: *mut Terms, c: Ctx);
    fn nagell_set(a: *mut Terms, b: *const Terms, c: Ctx);
    fn nagell_neg(a: *mut Terms, b: *const Terms, c: Ctx);
    fn nagell_term_content(a: *mut Terms, b: *const Terms, c: Ctx);
    fn nagell_equal(a: *const Terms, b: *const Terms, c: Ctx) -> c_int;
    fn nagell_is_constant(a: *const Terms, c: Ctx) -> c_int;
    fn nagell_is_one(a: *const Terms, c: Ctx) -> c_int;
    fn nagell_is_negative(a: *const Terms) -> c_int;
    fn nagell_max_bits(a: *const Terms) -> i64;
    fn nagell_degrees(out: *mut i64, a: *const Terms, c: Ctx);
    fn nagell_total_degree(a: *const Terms, c: Ctx) -> i64;
    fn nagell_add(a: *mut Terms, x: *const Terms, y: *const Terms, c: Ctx) -> c_int;
    fn nagell_sub(a: *mut Terms, x: *const Terms, y: *const Terms, c: Ctx) -> c_int;
    fn nagell_mul(a: *mut Terms, x: *const Terms, y: *const Terms, c: Ctx) -> c_int;
    fn nagell_divides(a: *mut Terms, x: *const Terms, y: *const Terms, c: Ctx) -> c_int;
    fn nagell_remainder(a: *mut Terms, x: *const Terms, y: *const Terms, c: Ctx) -> c_int;
    fn nagell_gcd(a: *mut Terms, x: *const Terms, y: *const Terms, c: Ctx) -> c_int;
    fn nagell_sqrt(a: *mut Terms, x: *const Terms, c: Ctx) -> c_int;
    fn nagell_power(a: *mut Terms, x: *const Terms, n: u64, c: Ctx) -> c_int;
    fn nagell_derivative(a: *mut Terms, x: *const Terms, variable: i64, c: Ctx);
    fn nagell_evaluate_mod(a: *const Terms, at: *const u64, modulus: u64, c: Ctx) -> u64;
    fn nagell_term_exponents(out: *mut u64, a: *const Terms, index: i64, c: Ctx);
    fn nagell_term_coefficient(n: *mut i64, a: *const Terms, index: i64);
    fn nagell_push(a: *mut Terms, n: *const i64, exponents: *const u64, c: Ctx);
    fn nagell_push_copy(
        a: *mut Terms,
        from: *const Terms,
        index: i64,
        exponents: *const u64,
        c: Ctx,
    );
    fn nagell_words(a: *const Terms, c: Ctx) -> i64;
    fn nagell_mask(mask: *mut u64, a: *const Terms, variable: i64, c: Ctx);
    fn nagell_gather(
        out: *mut Terms,
        a: *const Terms,
        indices: *const usize,
        length: i64,
        mask: *const u64,
        c: Ctx,
    );
    fn nagell_unpack(
        a: *mut Terms,
        keys: *mut u64,
        coefficients: *const i64,
        length: i64,
        radices: *const u64,
        c: Ctx,
    );
    fn nagell_tidy(a: *mut Terms, c: Ctx);
    fn nagell_balance(a: *mut Terms, c: Ctx, prime: *const i64);
    fn nagell_modular_divides_or_gcd(
        a: *mut Terms,
        x: *const Terms,
        y: *const Terms,
        is_gcd: c_int,
        c: Ctx,
        prime: *const i64,
    ) -> c_int;
    fn nagell_factor(
        a: *const Terms,
        relation: *const Terms,
        c: Ctx,
        prime: *const i64,
    ) -> *mut c_void;
    fn nagell_factor_count(f: *const c_void) -> i64;
    fn nagell_factor_take(a: *mut Terms, f: *mut c_void, index: i64, c: Ctx) -> i64;
    fn nagell_factor_free(f: *mut c_void, c: Ctx);
}

/// Whether a word is an `fmpz` that holds its own value, and not a pointer; `shim.c` asserts the bound.
fn is_small(word: i64) -> bool {
    word.unsigned_abs() < 1 << 62
}

/// A FLINT context in lexicographic order. There is one for each number of variables, and it is never freed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Context {
    pointer: Ctx,
    variables: usize,
}

// SAFETY: a context is never written after it is made, and never freed.
unsafe impl Send for Context {}
// SAFETY: a context is never written after it is made, so threads may share it.
unsafe impl Sync for Context {}

impl Context {
    pub fn new(variables: usize) -> Self {
        static MADE: Registry<Context> = Registry::new();
        assert!(variables <= 1 << 16, "too many variables");
        let make = || Context {
            // SAFETY: any small count is valid. FLINT 2.9 mishandles a context without variables, so that gets a spare
            // variable.
            pointer: unsafe { nagell_context(variables.max(1) as i64) },
            variables,
        };
        *MADE.find_or_make(|context| context.variables == variables, make)
    }

    pub fn variables(self) -> usize {
        self.variables
    }

    /// The length of every exponent vector that FLINT reads or writes.
    pub fn width(self) -> usize {
        self.variables.max(1)
    }
}

/// An owned `fmpz_mpoly` with its context.
pub struct Mpoly {
    terms: Terms,
    pub context: Context,
}

// SAFETY: an `Mpoly` owns its heap blocks, and FLINT lets values move between threads.
unsafe impl Send for Mpoly {}
// SAFETY: FLINT does not write to the inputs of the functions used here.
unsafe impl Sync for Mpoly {}

impl Mpoly {
    pub fn zero(context: Context) -> Self {
        enlist_thread();
        let mut terms = Terms {
            coefficients: ptr::null_mut(),
            exponents: ptr::null_mut(),
            capacity: 0,
            length: 0,
            bits: 0,
        };
        // SAFETY: `terms` has FLINT's layout and owns nothing yet.
        unsafe { nagell_init(&mut terms, context.pointer) };
        Mpoly { terms, context }
    }

    /// Shows `function` the polynomial whose terms lie in two arrays, without copying them. Each monomial is one word,
    /// cut into as many equal fields as there are variables. The monomials must descend, and no coefficient may be 0.
    pub fn borrowing<T>(
        context: Context,
        monomials: &[u64],
        coefficients: &[i64],
        function: impl FnOnce(&Mpoly) -> T,
    ) -> T {
        let bits = 64 / context.width();
        let used_bits = monomials.iter().fold(0, |all, monomial| all | monomial);
        let is_field_full = |field: usize| (used_bits >> (field * bits + bits - 1)) & 1 == 1;
        assert!(
            bits >= 8
                && monomials.len() == coefficients.len()
                && monomials.is_sorted_by(|a, b| a > b)
                && !(0..context.variables).any(is_field_full)
                && (u64::BITS - used_bits.leading_zeros()) as usize <= context.variables * bits
                && coefficients.iter().all(|&c| c != 0 && is_small(c)),
            "not canonical"
        );
        // The polynomial is canonical, FLINT only reads it, and it is never cleared.
        let borrowed = ManuallyDrop::new(Mpoly {
            terms: Terms {
                coefficients: coefficients.as_ptr().cast_mut(),
                exponents: monomials.as_ptr().cast_mut(),
                capacity: monomials.len() as i64,
                length: monomials.len() as i64,
                bits: bits as u64,
            },
            context,
        });
        function(&borrowed)
    }

    /// The monomials, if each is one word with fields of this many bits.
    pub fn monomial_words(&self, bits: u32) -> Option<&[u64]> {
        let is_one_word = self.context.width() * bits as usize <= 64;
        if self.len() == 0 || self.terms.bits != u64::from(bits) || !is_one_word {
            return None;
        }
        // SAFETY: each term has one word of exponents, which lives as long as `self`.
        Some(unsafe { std::slice::from_raw_parts(self.terms.exponents, self.len()) })
    }

    /// The sum of the given terms, in any order.
    pub fn from_terms(
        context: Context,
        terms: impl IntoIterator<Item = (BigInt, Vec<u64>)>,
    ) -> Self {
        let mut out = Mpoly::zero(context);
        for (coefficient, mut exponents) in terms {
            exponents.resize(context.width(), 0);
            // SAFETY: the exponent vector has the context's width.
            unsafe {
                nagell_push(
                    &mut out.terms,
                    &Int::new(&coefficient).0,
                    exponents.as_ptr(),
                    context.pointer,
                )
            };
        }
        // SAFETY: this restores the canonical form that pushing gave up.
        unsafe { nagell_tidy(&mut out.terms, context.pointer) };
        out
    }

    /// Deals the terms into piles, as cards are dealt. `deal` names the pile of a term, or drops the term, and may
    /// lower its exponents.
    pub fn deal(&self, mut deal: impl FnMut(usize, &mut [u64]) -> Option<usize>) -> Vec<Mpoly> {
        let (mut piles, mut exponents) = (Vec::new(), vec![0; self.context.width()]);
        for index in 0..self.len() {
            self.exponents(index, &mut exponents);
            let Some(pile) = deal(index, &mut exponents) else {
                continue;
            };
            if piles.len() <= pile {
                piles.resize_with(pile + 1, || Mpoly::zero(self.context));
            }
            // SAFETY: the index is in range, the vector has the context's width, and the pile is not `self`.
            unsafe {
                nagell_push_copy(
                    &mut piles[pile].terms,
                    &self.terms,
                    index as i64,
                    exponents.as_ptr(),
                    self.ctx(),
                )
            };
        }
        for pile in &mut piles {
            // SAFETY: this restores the canonical form that pushing gave up.
            unsafe { nagell_tidy(&mut pile.terms, self.ctx()) };
        }
        piles
    }

    /// The mask of the bits that some variables take in a packed monomial, and all packed monomials, one after another.
    fn packed(&self, variables: impl IntoIterator<Item = usize>) -> (Vec<u64>, &[u64]) {
        assert!(self.terms.bits <= 64, "exponents are limited");
        if self.len() == 0 {
            return (Vec::new(), &[]);
        }
        // SAFETY: the function only reads the layout.
        let words = unsafe { nagell_words(&self.terms, self.ctx()) } as usize;
        let mut mask = vec![0u64; words];
        for variable in variables {
            assert!(variable < self.context.variables, "no such variable");
            // SAFETY: the variable exists, and its field lies in one of the `words`.
            unsafe { nagell_mask(mask.as_mut_ptr(), &self.terms, variable as i64, self.ctx()) };
        }
        // SAFETY: each term has `words` words of exponents, which live as long as `self`.
        (mask, unsafe {
            std::slice::from_raw_parts(self.terms.exponents, self.len() * words)
        })
    }

    /// The indices of the terms at which the exponents of the first `count` variables change.
    pub fn runs(&self, count: usize) -> Vec<usize> {
        let (mask, packed) = self.packed(0..count);
        let key = |index: usize| {
            packed[index * mask.len()..]
                .iter()
                .zip(&mask)
                .map(|(word, mask)| word & mask)
        };
        (0..self.len())
            .filter(|&index| index == 0 || key(index).ne(key(index - 1)))
            .collect()
    }

    /// The terms grouped by their exponents in some variables, which are taken out. Each group comes with the
    /// index of its first term, and the leading monomial comes first.
    pub fn grouped(&self, variables: impl IntoIterator<Item = usize>) -> Vec<(usize, Mpoly)> {
        let (mask, packed) = self.packed(variables);
        let key = |index: usize| {
            packed[index * mask.len()..]
                .iter()
                .zip(&mask)
                .map(|(word, mask)| word & mask)
        };
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by(|&a, &b| key(b).rev().cmp(key(a).rev()));
        let gather = |indices: &[usize]| {
            let mut out = Mpoly::zero(self.context);
            // SAFETY: the indices rise and their terms agree under the mask, so the result is canonical.
            unsafe {
                nagell_gather(
                    &mut out.terms,
                    &self.terms,
                    indices.as_ptr(),
                    indices.len() as i64,
                    mask.as_ptr(),
                    self.ctx(),
                )
            };
            (indices[0], out)
        };
        order
            .chunk_by(|&a, &b| key(a).eq(key(b)))
            .map(gather)
            .collect()
    }

    /// The polynomial whose exponents are the digits of some keys in a mixed radix. The keys must descend, and each
    /// coefficient must have from 1 to 62 bits.
    pub fn unpacked(
        context: Context,
        mut keys: Vec<u64>,
        coefficients: &[i64],
        radices: &[u64],
    ) -> Self {
        let bound = radices
            .iter()
            .try_fold(1u64, |size, &radix| {
                size.checked_mul(radix).filter(|_| radix < 1 << 31)
            })
            .filter(|_| radices.len() == context.width());
        assert!(
            keys.len() == coefficients.len()
                && keys.is_sorted_by(|a, b| a > b)
                && coefficients.iter().all(|&c| c != 0 && is_small(c)),
            "not canonical"
        );
        assert!(
            bound.is_some_and(|bound| bound > keys.first().copied().unwrap_or(0)),
            "a key is out of range"
        );
        let mut out = Mpoly::zero(context);
        // SAFETY: the lengths agree, and the terms are canonical.
        unsafe {
            nagell_unpack(
                &mut out.terms,
                keys.as_mut_ptr(),
                coefficients.as_ptr(),
                keys.len() as i64,
                radices.as_ptr(),
                context.pointer,
            )
        };
        out
    }

    /// A coefficient, if it fits in 62 bits.
    pub fn small_coefficient(&self, index: usize) -> Option<i64> {
        assert!(index < self.len(), "no such term");
        // SAFETY: the index is in range.
        Some(unsafe { *self.terms.coefficients.add(index) }).filter(|&word| is_small(word))
    }

    fn ctx(&self) -> Ctx {
        self.context.pointer
    }

    fn unary(&self, function: Unary) -> Mpoly {
        let mut out = Mpoly::zero(self.context);
        // SAFETY: both polynomials have one context and do not alias. Each function that is passed here is defined for
        // every input.
        unsafe { function(&mut out.terms, &self.terms, self.ctx()) };
        out
    }

    fn binary(&self, other: &Mpoly, function: Binary) -> Option<Mpoly> {
        assert!(self.context == other.context, "polynomials from two rings");
        let mut out = Mpoly::zero(self.context);
        // SAFETY: all polynomials have one context, and the output aliases no input. `divide` excludes the only input
        // on which one of these functions aborts.
        (unsafe { function(&mut out.terms, &self.terms, &other.terms, self.ctx()) } != 0)
            .then_some(out)
    }

    pub fn negate(&self) -> Mpoly {
        self.unary(nagell_neg)
    }

    /// The gcd of the terms.
    pub fn term_content(&self) -> Mpoly {
        self.unary(nagell_term_content)
    }

    pub fn add(&self, other: &Mpoly) -> Option<Mpoly> {
        self.binary(other, nagell_add)
    }

    pub fn subtract(&self, other: &Mpoly) -> Option<Mpoly> {
        self.binary(other, nagell_sub)
    }

    pub fn multiply(&self, other: &Mpoly) -> Option<Mpoly> {
        self.binary(other, nagell_mul)
    }

    pub fn divide(&self, other: &Mpoly, modulus: Option<&Modulus>) -> Option<Mpoly> {
        match modulus {
            _ if other.len() == 0 => None,
            Some(modulus) => self.modular(other, false, modulus),
            None => self.binary(other, nagell_divides),
        }
    }

    pub fn remainder(&self, other: &Mpoly) -> Option<Mpoly> {
        (other.len() > 0).then(|| self.binary(other, nagell_remainder))?
    }

    pub fn gcd(&self, other: &Mpoly, modulus: Option<&Modulus>) -> Option<Mpoly> {
        modulus.map_or_else(
            || self.binary(other, nagell_gcd),
            |modulus| self.modular(other, true, modulus),
        )
    }

    /// The quotient or the gcd modulo a prime. The coefficients of `other` are reduced, so it is not 0 modulo the prime
    /// unless it is 0.
    fn modular(&self, other: &Mpoly, is_gcd: bool, modulus: &Modulus) -> Option<Mpoly> {
        assert!(self.context == other.context, "polynomials from two rings");
        let mut out = Mpoly::zero(self.context);
        let (x, y) = (&self.terms, &other.terms);
        // SAFETY: all polynomials have one context, the output aliases no input, and `divide` excludes a zero divisor.
        let done = unsafe {
            nagell_modular_divides_or_gcd(
                &mut out.terms,
                x,
                y,
                is_gcd.into(),
                self.ctx(),
                &Int::new(modulus.prime()).0,
            )
        };
        (done != 0).then_some(out)
    }

    /// Reduces each coefficient into (−p/2, p/2].
    pub fn balance(&mut self, modulus: &Modulus) {
        // SAFETY: the terms stay sorted, and those that become 0 are removed.
        unsafe {
            nagell_balance(
                &mut self.terms,
                self.context.pointer,
                &Int::new(modulus.prime()).0,
            )
        }
    }

    pub fn sqrt(&self) -> Option<Mpoly> {
        let mut out = Mpoly::zero(self.context);
        // SAFETY: both polynomials have one context and do not alias. For a non-square the function returns 0.
        (unsafe { nagell_sqrt(&mut out.terms, &self.terms, self.ctx()) } != 0).then_some(out)
    }

    pub fn power(&self, exponent: u64) -> Option<Mpoly> {
        let mut out = Mpoly::zero(self.context);
        // SAFETY: both polynomials have one context and do not alias. The caller has bounded the size of the result.
        (unsafe { nagell_power(&mut out.terms, &self.terms, exponent, self.ctx()) } != 0)
            .then_some(out)
    }

    pub fn derivative(&self, variable: usize) -> Mpoly {
        assert!(variable < self.context.variables, "no such variable");
        let mut out = Mpoly::zero(self.context);
        // SAFETY: the variable exists.
        unsafe { nagell_derivative(&mut out.terms, &self.terms, variable as i64, self.ctx()) };
        out
    }

    pub fn len(&self) -> usize {
        self.terms.length as usize
    }

    /// The bits in which each exponent is stored: a cheap bound on the degrees.
    pub fn exponent_bits(&self) -> u64 {
        self.terms.bits
    }

    pub fn is_constant(&self) -> bool {
        // SAFETY: the function is defined for every polynomial.
        unsafe { nagell_is_constant(&self.terms, self.ctx()) != 0 }
    }

    pub fn is_one(&self) -> bool {
        // SAFETY: the function is defined for every polynomial.
        unsafe { nagell_is_one(&self.terms, self.ctx()) != 0 }
    }

    pub fn is_negative(&self) -> bool {
        // SAFETY: the function is defined for every polynomial.
        unsafe { nagell_is_negative(&self.terms) != 0 }
    }

    pub fn coefficient_bits(&self) -> u64 {
        // SAFETY: the function is defined for every polynomial.
        unsafe { nagell_max_bits(&self.terms) as u64 }
    }

    /// The degree in each variable, with 0 for the zero polynomial.
    pub fn degrees(&self) -> Vec<u64> {
        let mut out = vec![0i64; self.context.width()];
        // SAFETY: the buffer has the context's width; `Poly` keeps degrees far inside a word.
        unsafe { nagell_degrees(out.as_mut_ptr(), &self.terms, self.ctx()) };
        out.into_iter()
            .take(self.context.variables)
            .map(|degree| degree.max(0) as u64)
            .collect()
    }

    pub fn total_degree(&self) -> u64 {
        // SAFETY: `Poly` keeps degrees far inside a word.
        unsafe { nagell_total_degree(&self.terms, self.ctx()) }.max(0) as u64
    }

    pub fn exponents(&self, index: usize, out: &mut [u64]) {
        assert!(
            index < self.len() && out.len() == self.context.width(),
            "no such term"
        );
        // SAFETY: the index and the buffer were just checked.
        unsafe { nagell_term_exponents(out.as_mut_ptr(), &self.terms, index as i64, self.ctx()) }
    }

    pub fn coefficient(&self, index: usize) -> BigInt {
        if let Some(small) = self.small_coefficient(index) {
            return small.into();
        }
        let mut out = Int(0);
        // SAFETY: `small_coefficient` has just checked the index.
        unsafe { nagell_term_coefficient(&mut out.0, &self.terms, index as i64) };
        out.into_big()
    }

    pub fn evaluate_mod(&self, at: &[u64], modulus: u64) -> u64 {
        assert!(
            modulus > 1 && at.len() == self.context.variables,
            "a value for each variable"
        );
        let mut at: Vec<u64> = at.iter().map(|value| value % modulus).collect();
        at.resize(self.context.width(), 0);
        // SAFETY: there is a reduced value for each variable, and the modulus is not zero.
        unsafe { nagell_evaluate_mod(&self.terms, at.as_ptr(), modulus, self.ctx()) }
    }

    /// The irreducible factors in FLINT's order, unless FLINT fails.
    ///
    /// A `relation` makes the last variable the generator of a finite field. The relation must be irreducible modulo a
    /// prime of one word, must hold no other variable, and must have a higher degree in that variable than this
    /// polynomial has.
    pub fn factor(
        &self,
        modulus: Option<&Modulus>,
        relation: Option<&Mpoly>,
    ) -> Option<Vec<(Mpoly, u32)>> {
        assert!(
            relation.is_none_or(|relation| relation.context == self.context && modulus.is_some()),
            "no such field"
        );
        let relation = relation.map_or(ptr::null(), |relation| &relation.terms);
        let prime = modulus.map(|modulus| Int::new(modulus.prime()));
        // SAFETY: failure returns null. An abort jumps back inside the shim, across frames of C alone.
        let list = unsafe {
            nagell_factor(
                &self.terms,
                relation,
                self.ctx(),
                prime.as_ref().map_or(ptr::null(), |prime| &prime.0),
            )
        };
        if list.is_null() {
            return None;
        }
        // SAFETY: `list` is live.
        let count = unsafe { nagell_factor_count(list) };
        let take = |index: i64| {
            let mut factor = Mpoly::zero(self.context);
            // SAFETY: `list` is live and the index is below its count.
            let exponent =
                unsafe { nagell_factor_take(&mut factor.terms, list, index, self.ctx()) };
            (factor, exponent as u32)
        };
        let factors = (0..count).map(take).collect();
        // SAFETY: `list` is live and is not used again.
        unsafe { nagell_factor_free(list, self.ctx()) };
        Some(factors)
    }
}

impl Clone for Mpoly {
    fn clone(&self) -> Self {
        self.unary(nagell_set)
    }
}

impl PartialEq for Mpoly {
    fn eq(&self, other: &Mpoly) -> bool {
        // SAFETY: both belong to one context.
        self.context == other.context
            && unsafe { nagell_equal(&self.terms, &other.terms, self.ctx()) != 0 }
    }
}

impl Drop for Mpoly {
    fn drop(&mut self) {
        // SAFETY: `self` owns its terms and is not used again.
        unsafe { nagell_clear(&mut self.terms, self.context.pointer) }
    }
}
