//! How a monomial is packed into one machine word.
//!
//! The word is cut into one field for each variable, with the first variable in the highest field. Comparing two words
//! is then comparing two monomials lexicographically, and adding two words is multiplying two monomials. The top bit of
//! each field is a guard, which is 0 in every monomial: it shows an overflow or a borrow. FLINT packs in the same way
//! (Monagan and Pearce, Sparse polynomial division using a heap, 2011).

use smallvec::SmallVec;

/// FLINT's fields have at least 8 bits, so a word holds at most this many.
const MOST_VARIABLES: usize = 8;

/// An exponent for each variable.
pub type Exponents = SmallVec<[u64; MOST_VARIABLES]>;

/// The fields of the monomials in some number of variables.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    pub variables: usize,
    /// The bits in a field, its guard included.
    pub bits: u32,
    guards: u64,
}

static LAYOUTS: [Layout; MOST_VARIABLES + 1] = [
    Layout::new(0),
    Layout::new(1),
    Layout::new(2),
    Layout::new(3),
    Layout::new(4),
    Layout::new(5),
    Layout::new(6),
    Layout::new(7),
    Layout::new(8),
];

impl Layout {
    const fn new(variables: usize) -> Self {
        let bits = 64 / if variables > 1 { variables } else { 1 };
        let (mut guards, mut field) = (0, 0);
        while field < variables {
            field += 1;
            guards |= 1 << (field * bits - 1);
        }
        Layout {
            variables,
            bits: bits as u32,
            guards,
        }
    }

    /// The layout for this many variables, if one word holds them.
    pub fn of(variables: usize) -> Option<&'static Layout> {
        LAYOUTS.get(variables)
    }

    /// The largest exponent that a field holds.
    fn largest(&self) -> u64 {
        (1 << (self.bits - 1)) - 1
    }

    fn shift(&self, variable: usize) -> u32 {
        (self.variables - 1 - variable) as u32 * self.bits
    }

    /// The bits that hold the exponents of some variables.
    pub fn fields(&self, variables: impl IntoIterator<Item = usize>) -> u64 {
        let mut fields = 0;
        for variable in variables {
            assert!(variable < self.variables, "no such variable");
            fields |= self.largest() << self.shift(variable);
        }
        fields
    }

    /// The monomial that is one variable.
    pub fn variable(&self, variable: usize) -> u64 {
        1 << self.shift(variable)
    }

    pub fn exponent(&self, monomial: u64, variable: usize) -> u64 {
        (monomial >> self.shift(variable)) & self.largest()
    }

    /// Writes the exponent of each variable.
    pub fn unpack(&self, mut monomial: u64, exponents: &mut [u64]) {
        for exponent in exponents[..self.variables].iter_mut().rev() {
            *exponent = monomial & self.largest();
            // A field of 64 bits is the only field, so what the shift leaves is not read.
            monomial = monomial.wrapping_shr(self.bits);
        }
    }

    pub fn exponents(&self, monomial: u64) -> Exponents {
        let mut exponents = [0; MOST_VARIABLES];
        self.unpack(monomial, &mut exponents);
        Exponents::from_buf_and_len(exponents, self.variables)
    }

    /// The monomial with these exponents, if each fits its field. Exponents that are left out are 0.
    pub fn pack(&self, exponents: &[u64]) -> Option<u64> {
        let mut monomial = 0;
        for (variable, &exponent) in exponents.iter().enumerate().take(self.variables) {
            if exponent > self.largest() {
                return None;
            }
            monomial |= exponent << self.shift(variable);
        }
        Some(monomial)
    }

    pub fn total_degree(&self, mut monomial: u64) -> u64 {
        let mut degree = 0;
        while monomial != 0 {
            degree += monomial & self.largest();
            monomial = monomial.checked_shr(self.bits).unwrap_or(0);
        }
        degree
    }

    /// The product of two monomials, if each exponent fits its field.
    pub fn product(&self, a: u64, b: u64) -> Option<u64> {
        Some(a + b).filter(|product| product & self.guards == 0)
    }

    /// The quotient of two monomials, if it is a monomial.
    pub fn quotient(&self, a: u64, b: u64) -> Option<u64> {
        Some(a.wrapping_sub(b)).filter(|quotient| quotient & self.guards == 0)
    }

    /// The fields in which the exponent of `a` is at least that of `b`.
    fn fields_at_least(&self, a: u64, b: u64) -> u64 {
        let kept_guards = ((a | self.guards) - b) & self.guards;
        kept_guards - (kept_guards >> (self.bits - 1))
    }

    /// The least common multiple of two monomials.
    pub fn lcm(&self, a: u64, b: u64) -> u64 {
        let from_a = self.fields_at_least(a, b);
        (a & from_a) | (b & !from_a)
    }

    /// The greatest common divisor of two monomials.
    pub fn gcd(&self, a: u64, b: u64) -> u64 {
        let from_b = self.fields_at_least(a, b);
        (b & from_b) | (a & !from_b)
    }
}
