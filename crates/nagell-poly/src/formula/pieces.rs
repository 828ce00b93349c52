//! A formula as a sequence of pieces from left to right. Its plain spelling, its length and every writer that typesets
//! it use this one sequence.

use std::fmt::{self, Write};

use num_bigint::{BigInt, BigUint, Sign};

use super::Formula;

/// One of the things that a formula shows, from left to right.
#[derive(Clone, Debug)]
pub enum Piece<'a> {
    /// An integer without its sign.
    Number(Digits),
    /// A symbol.
    Name(&'a str),
    /// A root of degree 2 or 3, and its radicand.
    Root(u8, &'a Formula),
    /// The exponent of the piece before it.
    Exponent(u64),
    /// A `+` or `-` between two terms.
    Between(char),
    /// A sign, `*`, `/`, `=`, a sign of inequality, a bracket, a separator or an arrow.
    Mark(char),
}

/// An integer that is not negative.
#[derive(Clone, Debug)]
pub enum Digits {
    /// An integer that fits in a word, and so needs no allocation.
    Word(u64),
    /// An integer of any size.
    Long(BigUint),
}

impl Digits {
    pub(super) fn of(integer: &BigInt) -> Self {
        u64::try_from(integer.magnitude())
            .map_or_else(|_| Digits::Long(integer.magnitude().clone()), Digits::Word)
    }

    /// How many digits there are.
    pub fn count(&self) -> usize {
        match self {
            Digits::Word(word) => word.checked_ilog10().unwrap_or(0) as usize + 1,
            Digits::Long(long) => long.to_string().len(),
        }
    }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Digits::Word(word) => word.fmt(f),
            Digits::Long(long) => long.fmt(f),
        }
    }
}

struct Walk<V> {
    visit: V,
    /// Whether the next minus sign stands between two terms, and not in front of the first.
    follows_term: bool,
    exponents: Vec<u64>,
}

impl<'a, V: FnMut(Piece<'a>)> Walk<V> {
    fn sign(&mut self, is_negative: bool) {
        if is_negative {
            (self.visit)(if std::mem::take(&mut self.follows_term) {
                Piece::Between('-')
            } else {
                Piece::Mark('-')
            });
        }
    }

    fn joined(&mut self, mark: char, parts: &'a [Formula]) {
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                (self.visit)(Piece::Mark(mark));
            }
            self.formula(part);
        }
    }

    fn formula(&mut self, formula: &'a Formula) {
        match formula {
            Formula::Number(number) => {
                self.sign(number.sign() == Sign::Minus);
                (self.visit)(Piece::Number(Digits::of(number)));
            }
            Formula::Name(name) => (self.visit)(Piece::Name(name)),
            Formula::Term(term) => {
                self.sign(term.is_negative());
                term.factors(&mut self.exponents, &mut self.visit);
            }
            Formula::Root(degree, radicand) => (self.visit)(Piece::Root(*degree, radicand)),
            Formula::Negative(inner) => {
                self.sign(true);
                self.formula(inner);
            }
            Formula::Sum(terms) => {
                for (index, term) in terms.iter().enumerate() {
                    match index {
                        0 => {}
                        _ if term.is_negative() => self.follows_term = true,
                        _ => (self.visit)(Piece::Between('+')),
                    }
                    self.formula(term);
                }
            }
            Formula::Product(factors) => self.joined('*', factors),
            Formula::Quotient(parts) => self.joined('/', &parts[..]),
            Formula::Power(base, exponent) => {
                self.formula(base);
                (self.visit)(Piece::Exponent(*exponent));
            }
            Formula::Brackets(inner) => {
                (self.visit)(Piece::Mark('('));
                self.formula(inner);
                (self.visit)(Piece::Mark(')'));
            }
            Formula::Joined(mark, parts) => self.joined(*mark, parts),
        }
    }
}

impl Piece<'_> {
    /// Appends this piece in plain infix.
    pub fn write(&self, out: &mut String) {
        match self {
            Piece::Name(name) => out.push_str(name),
            Piece::Mark('≠') => out.push_str("!="),
            Piece::Mark('≤') => out.push_str("<="),
            Piece::Mark('≥') => out.push_str(">="),
            Piece::Between(mark) | Piece::Mark(mark) => out.push(*mark),
            Piece::Exponent(digit @ 0..=9) => out.extend(['^', char::from(b'0' + *digit as u8)]),
            Piece::Exponent(exponent) => _ = write!(out, "^{exponent}"),
            Piece::Number(digits) => _ = write!(out, "{digits}"),
            Piece::Root(degree, radicand) => {
                _ = write!(
                    out,
                    "{}({radicand})",
                    if *degree == 2 { "sqrt" } else { "cbrt" }
                )
            }
        }
    }

    fn length(&self) -> usize {
        match self {
            Piece::Name(name) => name.len(),
            Piece::Mark('≠' | '≤' | '≥') => 2,
            Piece::Between(_) | Piece::Mark(_) => 1,
            Piece::Exponent(exponent) => 1 + Digits::Word(*exponent).count(),
            Piece::Number(digits) => digits.count(),
            Piece::Root(_, radicand) => "sqrt()".len() + radicand.length(),
        }
    }
}

impl Formula {
    /// Shows each piece to `visit`, in order.
    pub fn walk<'a>(&'a self, visit: impl FnMut(Piece<'a>)) {
        Walk {
            visit,
            follows_term: false,
            exponents: Vec::new(),
        }
        .formula(self);
    }

    /// The pieces, in order.
    pub fn pieces(&self) -> Vec<Piece<'_>> {
        let mut pieces = Vec::new();
        self.walk(|piece| pieces.push(piece));
        pieces
    }

    /// The formula in plain infix, without spaces.
    pub fn infix(&self) -> String {
        let mut out = String::new();
        self.walk(|piece| piece.write(&mut out));
        out
    }

    /// The number of characters in the plain infix.
    pub fn length(&self) -> usize {
        let mut length = 0;
        self.walk(|piece| length += piece.length());
        length
    }

    /// This formula, unless the other is shorter.
    pub fn or_shorter(self, other: Formula) -> Formula {
        if other.length() < self.length() {
            other
        } else {
            self
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.infix())
    }
}
