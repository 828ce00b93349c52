//! What the writers that typeset formulas share.

use nagell_poly::greek_letter;
use nagell_poly::{Digits, Formula, Piece};

use crate::prose::Prose;

/// A name as it is typeset.
pub(super) struct Symbol<'a> {
    pub stem: &'a str,
    /// The Greek letter or ℓ that the stem spells.
    pub letter: Option<char>,
    pub subscript: &'a str,
    /// The number of primes, which mark a derivative.
    pub primes: usize,
}

pub(super) fn symbol(name: &str) -> Symbol<'_> {
    let primes = name.len() - name.trim_end_matches('\'').len();
    let name = &name[..name.len() - primes];
    let (stem, subscript) = match name.split_once('_') {
        Some((stem, subscript)) if !subscript.is_empty() => (stem, subscript),
        _ => name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    Symbol {
        stem,
        letter: greek_letter(stem).or((stem == "l").then_some('ℓ')),
        subscript,
        primes,
    }
}

/// The name of a Kodaira type or of a Lie algebra, in the parts that are typeset differently.
pub(super) struct Label<'a> {
    /// The letters with which the name begins.
    pub letters: &'a str,
    /// The digits that follow the letters, which are a subscript.
    pub index: &'a str,
    /// What follows those digits: a star, or a number in brackets.
    pub rest: &'a str,
}

pub(super) fn label(name: &str) -> Label<'_> {
    let (letters, after) = name.split_at(
        name.find(|c: char| !c.is_ascii_alphabetic())
            .unwrap_or(name.len()),
    );
    let (index, rest) = after.split_at(
        after
            .find(|c: char| !c.is_ascii_digit())
            .unwrap_or(after.len()),
    );
    Label {
        letters,
        index,
        rest,
    }
}

/// A row of a table.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub cells: Vec<Prose>,
    /// A text that spans all columns after those cells.
    pub across: Option<Prose>,
}

impl Row {
    pub fn of(cells: &[Prose]) -> Self {
        Row {
            cells: cells.to_vec(),
            across: None,
        }
    }
}

/// About how many characters wide some pieces are when typeset.
pub(super) fn width(pieces: &[Piece]) -> usize {
    let one = |piece: &Piece| match piece {
        Piece::Number(digits) => digits.count(),
        Piece::Exponent(exponent) => Digits::Word(*exponent).count(),
        Piece::Name(name) if symbol(name).letter.is_some() => 1 + symbol(name).subscript.len(),
        Piece::Name(name) => name.len() + name.len() / 2,
        Piece::Root(_, radicand) => radicand.length() + 2,
        Piece::Between(_) => 3,
        Piece::Mark(mark) => usize::from(*mark != '*'),
    };
    pieces.iter().map(one).sum()
}

/// A fraction cannot be broken across lines, so it is stacked only if it is at most this many characters wide.
const STACKED: usize = 60;

/// For `left = top/bottom` that fits on a line: the pieces up to the `=`, the top and the bottom.
pub(super) fn as_fraction(formula: &Formula) -> Option<[Vec<Piece<'_>>; 3]> {
    let Formula::Joined('=', sides) = formula else {
        return None;
    };
    let [left, Formula::Quotient(parts)] = &sides[..] else {
        return None;
    };
    let left = [left.pieces(), vec![Piece::Mark('=')]].concat();
    let [top, bottom] = parts.each_ref().map(|part| match part {
        Formula::Brackets(inner) => inner.pieces(),
        bare => bare.pieces(),
    });
    (width(&left) + width(&top).max(width(&bottom)) <= STACKED).then_some([left, top, bottom])
}
