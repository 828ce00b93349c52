//! Sums, products and exact quotients. Each is a series of merges of two descending lists of terms.

use smallvec::SmallVec;

use super::{MOST_TERMS, Packed, Term, TermList};

/// A product of two polynomials that both have more terms than this is quicker through FLINT's heap.
const MOST_MERGES: usize = 12;
/// A partial result may be longer than a whole one, since terms may still cancel. Past this length it is given up.
const MOST_PARTIAL_TERMS: usize = 2 * MOST_TERMS;

const NO_TERM: Term = Term {
    monomial: 0,
    coefficient: 0,
};

/// Room for two partial results, which a series of merges reads and writes in turn.
type Buffers = SmallVec<[Term; 32]>;

/// Writes the terms of `left` + `factor`·`right` into `places`, and returns their number. The products of the monomials
/// must fit their fields.
fn add_multiple(places: &mut [Term], left: &[Term], factor: Term, right: &[Term]) -> Option<usize> {
    let (mut written, mut read) = (0, 0);
    for term in right {
        let monomial = term.monomial + factor.monomial;
        let mut coefficient = term.coefficient.checked_mul(factor.coefficient)?;
        while let Some(&earlier) = left.get(read).filter(|next| next.monomial >= monomial) {
            read += 1;
            if earlier.monomial == monomial {
                coefficient = coefficient.checked_add(earlier.coefficient)?;
                break;
            }
            places[written] = earlier;
            written += 1;
        }
        places[written] = Term {
            monomial,
            coefficient,
        };
        written += usize::from(coefficient != 0);
    }
    let rest = &left[read..];
    places[written..written + rest.len()].copy_from_slice(rest);
    Some(written + rest.len())
}

impl Packed {
    /// This polynomial plus `sign` times another.
    pub fn plus(&self, sign: i64, other: &Packed) -> Option<Packed> {
        let factor = Term {
            monomial: 0,
            coefficient: sign,
        };
        self.with_multiple(self.terms(), factor, other.terms())
    }

    /// The polynomial `left` + `factor`·`right`, in the layout of this polynomial.
    #[inline]
    fn with_multiple(&self, left: &[Term], factor: Term, right: &[Term]) -> Option<Packed> {
        let mut sum = TermList::from_elem(NO_TERM, left.len() + right.len());
        let length = add_multiple(&mut sum, left, factor, right)?;
        sum.truncate(length);
        Packed::new(self.layout, sum)
    }

    pub fn times(&self, other: &Packed) -> Option<Packed> {
        let (short, long) = if self.len() < other.len() {
            (self, other)
        } else {
            (other, self)
        };
        self.layout.product(self.degrees, other.degrees)?;
        if let [term] = short.terms() {
            return self.with_multiple(&[], *term, long.terms());
        } else if short.len() > MOST_MERGES {
            return None;
        }
        let room = (short.len() * long.len()).min(MOST_PARTIAL_TERMS + long.len());
        let mut buffers = Buffers::from_elem(NO_TERM, 2 * room);
        let (mut product, mut next) = buffers.split_at_mut(room);
        let mut length = 0;
        for &term in short.terms() {
            length = add_multiple(next, &product[..length], term, long.terms())
                .filter(|&length| length <= MOST_PARTIAL_TERMS)?;
            std::mem::swap(&mut product, &mut next);
        }
        Packed::new(self.layout, TermList::from_slice(&product[..length]))
    }

    /// The quotient by a term that divides each term.
    pub(super) fn over_term(&self, divisor: Term) -> Packed {
        self.with_terms(|term| {
            Some(Term {
                monomial: term.monomial - divisor.monomial,
                coefficient: term.coefficient / divisor.coefficient,
            })
        })
    }

    /// The quotient of two terms, if it is a term.
    fn term_quotient(&self, term: Term, divisor: Term) -> Option<Term> {
        Some(Term {
            monomial: self.layout.quotient(term.monomial, divisor.monomial)?,
            coefficient: term.coefficient.checked_div(divisor.coefficient)?,
        })
        .filter(|quotient| quotient.coefficient * divisor.coefficient == term.coefficient)
    }

    /// The quotient by a divisor that is not 0, by long division. The inner `None` says that there is no quotient.
    pub fn over(&self, divisor: &Packed) -> Option<Option<Packed>> {
        let (&lead, lower) = divisor.terms().split_first()?;
        let Some(&last) = self.terms.last() else {
            return Some(Some(self.clone()));
        };
        // The degrees of a quotient are the differences of the degrees, and its last term is the quotient of the last
        // terms. These two facts refute most divisors at once.
        let (Some(degrees), Some(_)) = (
            self.layout.quotient(self.degrees, divisor.degrees),
            self.term_quotient(last, divisor.terms[lower.len()]),
        ) else {
            return Some(None);
        };
        let digit_of = |top: Term| {
            self.term_quotient(top, lead)
                .filter(|digit| self.layout.quotient(degrees, digit.monomial).is_some())
        };
        if lower.is_empty() {
            let digits: Option<TermList> = self.terms.iter().map(|&top| digit_of(top)).collect();
            return Some(digits.and_then(|digits| Packed::new(self.layout, digits)));
        }
        if digit_of(self.terms[0]).is_none() {
            return Some(None);
        }
        let room = self.len() + 3 * divisor.len();
        let mut buffers = Buffers::from_elem(NO_TERM, 2 * room);
        let (mut rest, mut next) = buffers.split_at_mut(room);
        let (mut length, mut quotient) = (self.len(), TermList::new());
        rest[..length].copy_from_slice(self.terms());
        while let Some((&top, below)) = rest[..length].split_first() {
            let Some(digit) = digit_of(top) else {
                return Some(None);
            };
            let negated = Term {
                coefficient: digit.coefficient.checked_neg()?,
                ..digit
            };
            length = add_multiple(next, below, negated, lower)?;
            std::mem::swap(&mut rest, &mut next);
            quotient.push(digit);
            if quotient.len() > MOST_TERMS || length + lower.len() > room {
                return None;
            }
        }
        Packed::new(self.layout, quotient).map(Some)
    }

    pub fn derivative(&self, variable: usize) -> Option<Packed> {
        let mut terms = TermList::new();
        for term in self.terms() {
            let exponent = self.layout.exponent(term.monomial, variable);
            if exponent > 0 {
                terms.push(Term {
                    monomial: term.monomial - self.layout.variable(variable),
                    coefficient: term.coefficient.checked_mul(exponent as i64)?,
                });
            }
        }
        Packed::new(self.layout, terms)
    }
}
