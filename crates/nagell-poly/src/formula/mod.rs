//! Formulas: polynomials as they are written down. They live in this crate because their length decides which model is
//! shortest.

pub(crate) mod greek;
mod pieces;
mod space;
mod terms;

use num_bigint::{BigInt, Sign};

pub use pieces::{Digits, Piece};
pub use space::Space;
pub use terms::{Names, Term};

/// A formula. It displays as plain infix, without spaces.
///
/// Brackets are part of the spelling, so they are explicit. The constructors put them where they are needed.
#[derive(Clone, Debug)]
pub enum Formula {
    /// An integer.
    Number(BigInt),
    /// A symbol.
    Name(String),
    /// A term of a polynomial, with its sign. It refers to the polynomial, which is far cheaper than building the
    /// product that it stands for.
    Term(Term),
    /// A root of degree 2 or 3, and its radicand.
    Root(u8, Box<Formula>),
    /// A minus sign before a formula that is no sum.
    Negative(Box<Formula>),
    /// Two terms or more, of which none is a sum.
    Sum(Vec<Formula>),
    /// Two factors or more, of which only the first may have a sign.
    Product(Vec<Formula>),
    /// A numerator and a denominator.
    Quotient(Box<[Formula; 2]>),
    /// A base and an exponent.
    Power(Box<Formula>, u64),
    /// A formula in brackets.
    Brackets(Box<Formula>),
    /// Formulas with `=`, `≠`, `<`, `≤`, `>`, `≥`, `,`, `:` or `↦` between them; or an empty name and a formula, with `±`.
    Joined(char, Vec<Formula>),
}

impl From<&str> for Formula {
    fn from(name: &str) -> Self {
        Formula::Name(name.into())
    }
}

impl From<&String> for Formula {
    fn from(name: &String) -> Self {
        Formula::Name(name.clone())
    }
}

impl From<i64> for Formula {
    fn from(number: i64) -> Self {
        Formula::Number(number.into())
    }
}

impl std::ops::Neg for Formula {
    type Output = Formula;

    fn neg(self) -> Formula {
        Formula::Negative(Box::new(self.as_factor()))
    }
}

impl Formula {
    /// The sum of the terms that are not 0.
    pub fn sum(terms: impl IntoIterator<Item = Formula>) -> Formula {
        let terms = terms.into_iter();
        let mut all = Vec::with_capacity(terms.size_hint().0);
        for term in terms.filter(|term| !term.is(0)) {
            match term {
                Formula::Sum(more) => all.extend(more),
                term => all.push(term),
            }
        }
        if all.len() > 1 {
            Formula::Sum(all)
        } else {
            all.pop().unwrap_or(0.into())
        }
    }

    /// The product of some factors.
    pub fn product(factors: impl IntoIterator<Item = Formula>) -> Formula {
        let mut all: Vec<Formula> = factors.into_iter().collect();
        match all.len() {
            0 | 1 => all.pop().unwrap_or(1.into()),
            _ => Formula::Product(all.into_iter().map(Formula::as_factor).collect()),
        }
    }

    /// A coefficient, which is left out if it is ±1, times a factor.
    pub fn times(self, factor: Formula) -> Formula {
        match self {
            one if one.is(1) => factor,
            minus_one if minus_one.is(-1) => -factor,
            coefficient => Formula::product([coefficient, factor]),
        }
    }

    /// The quotient. If the denominator is 1, that is just the numerator.
    pub fn over(self, bottom: Formula) -> Formula {
        if bottom.is(1) {
            return self;
        }
        let bottom = if bottom.is_negative() || bottom.is_compound() {
            bottom.in_brackets()
        } else {
            bottom
        };
        Formula::Quotient(Box::new([self.as_factor(), bottom]))
    }

    /// This formula to a power, ready to be a factor: a sum gets brackets even if the exponent is 1.
    pub fn power(self, exponent: u64) -> Formula {
        match exponent {
            1 => self.as_factor(),
            _ => Formula::Power(
                Box::new(if self.is_compound() {
                    self.in_brackets()
                } else {
                    self
                }),
                exponent,
            ),
        }
    }

    /// The formula in brackets.
    pub fn in_brackets(self) -> Formula {
        Formula::Brackets(Box::new(self))
    }

    /// The formula, in brackets if it is a sum.
    pub fn as_factor(self) -> Formula {
        if self.is_sum() {
            self.in_brackets()
        } else {
            self
        }
    }

    /// The formula with ± in front of it.
    pub fn plus_or_minus(self) -> Formula {
        Formula::Joined('±', vec!["".into(), self.as_factor()])
    }

    /// The equation between this formula and another.
    pub fn equals(self, other: impl Into<Formula>) -> Formula {
        Formula::Joined('=', vec![self, other.into()])
    }

    /// This formula, an arrow, and the formula that it maps to.
    pub fn maps_to(self, other: Formula) -> Formula {
        Formula::Joined('↦', vec![self, other])
    }

    /// Entries in brackets, with `,` or `:` between them.
    pub fn tuple(
        separator: char,
        entries: impl IntoIterator<Item = impl Into<Formula>>,
    ) -> Formula {
        Formula::Joined(separator, entries.into_iter().map(Into::into).collect()).in_brackets()
    }

    /// Whether this formula is written as this integer.
    pub fn is(&self, integer: i64) -> bool {
        match self {
            Formula::Number(number) => i64::try_from(number) == Ok(integer),
            _ => false,
        }
    }

    /// Whether this is a sum, outside all brackets.
    pub fn is_sum(&self) -> bool {
        matches!(self, Formula::Sum(_))
    }

    /// Whether this starts with a minus sign.
    pub fn is_negative(&self) -> bool {
        match self {
            Formula::Number(number) => number.sign() == Sign::Minus,
            Formula::Term(term) => term.is_negative(),
            Formula::Negative(_) => true,
            Formula::Sum(parts) | Formula::Product(parts) | Formula::Joined(_, parts) => {
                parts[0].is_negative()
            }
            Formula::Quotient(parts) => parts[0].is_negative(),
            Formula::Name(_) | Formula::Root(..) | Formula::Power(..) | Formula::Brackets(_) => {
                false
            }
        }
    }

    fn is_compound(&self) -> bool {
        match self {
            Formula::Term(term) => term.unfolded().is_compound(),
            _ => matches!(
                self,
                Formula::Negative(_) | Formula::Sum(_) | Formula::Product(_) | Formula::Quotient(_)
            ),
        }
    }

    /// The formula with a change made to each of its immediate parts.
    pub fn map(self, change: impl Fn(Formula) -> Formula) -> Formula {
        let all = |parts: Vec<Formula>| parts.into_iter().map(&change).collect();
        match self {
            Formula::Number(_) | Formula::Name(_) | Formula::Term(_) => self,
            Formula::Root(degree, radicand) => Formula::Root(degree, Box::new(change(*radicand))),
            Formula::Negative(inner) => Formula::Negative(Box::new(change(*inner))),
            Formula::Sum(terms) => Formula::Sum(all(terms)),
            Formula::Product(factors) => Formula::Product(all(factors)),
            Formula::Quotient(parts) => Formula::Quotient(Box::new(parts.map(&change))),
            Formula::Power(base, exponent) => Formula::Power(Box::new(change(*base)), exponent),
            Formula::Brackets(inner) => change(*inner).in_brackets(),
            Formula::Joined(mark, parts) => Formula::Joined(mark, all(parts)),
        }
    }

    /// The formula with some names replaced by formulas that need no brackets.
    pub fn replace(self, names: &[(String, Formula)]) -> Formula {
        match self {
            _ if names.is_empty() => self,
            Formula::Name(own) => names
                .iter()
                .find(|(name, _)| *name == own)
                .map_or(Formula::Name(own), |(_, new)| new.clone()),
            Formula::Term(term) => term.unfolded().replace(names),
            other => other.map(|part| part.replace(names)),
        }
    }
}
