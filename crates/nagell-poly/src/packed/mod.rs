//! Short polynomials over ℤ whose monomials and coefficients each fit one machine word.
//!
//! A derivation makes tens of thousands of polynomials of a few terms. On those, FLINT spends most of its time in
//! allocating and in choosing an algorithm, so they are worked on here. Each operation returns `None` when it meets
//! anything that does not fit, and `ring/terms.rs` then asks FLINT.

mod arithmetic;
mod gcd;
pub(crate) mod layout;

use num_integer::Integer;
use smallvec::SmallVec;

use layout::Layout;

/// A longer polynomial is left to FLINT, whose algorithms are then the better ones.
pub(crate) const MOST_TERMS: usize = 64;
/// FLINT holds an integer of this many bits in a word of its own, so it can read these coefficients as they are.
const COEFFICIENT_BITS: u32 = 62;

/// A monomial, as its [`Layout`] packs it, and a coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub monomial: u64,
    pub coefficient: i64,
}

/// Most polynomials have so few terms that they need no memory of their own.
pub(crate) type TermList = SmallVec<[Term; 4]>;

/// A polynomial whose monomials descend, and in which no coefficient is 0.
#[derive(Clone, Debug)]
pub(crate) struct Packed {
    terms: TermList,
    pub layout: &'static Layout,
    /// The least common multiple of the monomials, whose exponents are the degrees.
    pub degrees: u64,
    /// The bits in the largest coefficient.
    pub coefficient_bits: u32,
}

impl PartialEq for Packed {
    fn eq(&self, other: &Packed) -> bool {
        self.layout.variables == other.layout.variables && self.terms() == other.terms()
    }
}

impl Packed {
    /// The polynomial with some terms that descend and are not 0, if they are few and small enough.
    #[inline]
    pub fn new(layout: &'static Layout, terms: TermList) -> Option<Packed> {
        let (mut degrees, mut all_bits) = (0, 0);
        for term in &terms {
            degrees = layout.lcm(degrees, term.monomial);
            all_bits |= term.coefficient.unsigned_abs();
        }
        let coefficient_bits = u64::BITS - all_bits.leading_zeros();
        (terms.len() <= MOST_TERMS && coefficient_bits <= COEFFICIENT_BITS).then_some(Packed {
            terms,
            layout,
            degrees,
            coefficient_bits,
        })
    }

    /// The polynomial with one term, or with none if the coefficient is 0.
    pub fn of_term(layout: &'static Layout, term: Term) -> Option<Packed> {
        let mut terms = TermList::new();
        if term.coefficient != 0 {
            terms.push(term);
        }
        Packed::new(layout, terms)
    }

    /// The sum of some terms in any order.
    pub fn sum_of(layout: &'static Layout, terms: &mut [Term]) -> Option<Packed> {
        terms.sort_unstable_by_key(|term| std::cmp::Reverse(term.monomial));
        let mut sums = TermList::with_capacity(terms.len());
        for like_terms in terms.chunk_by(|a, b| a.monomial == b.monomial) {
            let mut sum = like_terms[0];
            for term in &like_terms[1..] {
                sum.coefficient = sum.coefficient.checked_add(term.coefficient)?;
            }
            if sum.coefficient != 0 {
                sums.push(sum);
            }
        }
        Packed::new(layout, sums)
    }

    /// The terms, leading term first.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn is_one(&self) -> bool {
        self.degrees == 0 && self.terms.first().is_some_and(|term| term.coefficient == 1)
    }

    pub fn is_negative(&self) -> bool {
        self.terms.first().is_some_and(|term| term.coefficient < 0)
    }

    /// The polynomial with each term changed or dropped. The change must keep the order of the monomials, and must
    /// enlarge no coefficient.
    fn with_terms(&self, change: impl Fn(Term) -> Option<Term>) -> Packed {
        let mut terms = TermList::with_capacity(self.len());
        terms.extend(self.terms.iter().copied().filter_map(change));
        Packed::new(self.layout, terms).expect("nothing has grown")
    }

    pub fn negated(&self) -> Packed {
        self.with_terms(|term| {
            Some(Term {
                coefficient: -term.coefficient,
                ..term
            })
        })
    }

    /// The polynomial with each coefficient reduced into (−p/2, p/2].
    pub fn balanced(&self, prime: i64) -> Packed {
        self.with_terms(|term| {
            let residue = term.coefficient.rem_euclid(prime);
            let coefficient = residue - if residue > prime / 2 { prime } else { 0 };
            (coefficient != 0).then_some(Term {
                coefficient,
                ..term
            })
        })
    }

    /// The gcd of the terms. Its coefficient is positive, unless the polynomial is 0.
    pub fn term_content(&self) -> Term {
        let mut content = Term {
            monomial: self.degrees,
            coefficient: 0,
        };
        for term in &self.terms {
            content.monomial = self.layout.gcd(content.monomial, term.monomial);
            content.coefficient = integer_gcd(content.coefficient, term.coefficient);
        }
        content
    }

    /// The terms grouped by the part of their monomials that lies in some fields, which is taken out. Each group comes
    /// with the index of its first term, and the highest part comes first.
    pub fn grouped(&self, fields: u64) -> impl Iterator<Item = (usize, Packed)> {
        let terms = self.terms();
        let highest_part_below = move |bound: u64| {
            let parts = terms.iter().map(|term| term.monomial & fields);
            parts.filter(|&part| part < bound).max()
        };
        let parts = std::iter::successors(highest_part_below(u64::MAX), move |&last| {
            highest_part_below(last)
        });
        parts.map(move |part| {
            let is_in_group = |term: &Term| term.monomial & fields == part;
            let first = terms.iter().position(is_in_group).expect("the part occurs");
            let mut group = TermList::new();
            for term in terms[first..].iter().filter(|term| is_in_group(term)) {
                group.push(Term {
                    monomial: term.monomial - part,
                    ..*term
                });
            }
            (
                first,
                Packed::new(self.layout, group).expect("nothing has grown"),
            )
        })
    }
}

/// The gcd of two coefficients. Most are 1, which a binary gcd is slow to find.
fn integer_gcd(a: i64, b: i64) -> i64 {
    match (a.abs(), b.abs()) {
        (1, _) | (_, 1) => 1,
        (0, other) | (other, 0) => other,
        (a, b) if a == b => a,
        (a, b) => a.min(b).gcd(&(a.max(b) % a.min(b))),
    }
}
