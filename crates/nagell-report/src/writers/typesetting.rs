//! What the writers that typeset formulas share.

use nagell_poly::greek_letter;
use nagell_poly::{Digits, Formula, Piece};

/// A name as it is typeset.
pub(super) struct Symbol<'a> {
    pub stem: &'a str,
    /// The Greek letter or ℓ that the stem spells.
    pub letter: Option<char>,
    pub subscript: &'a str,
}

pub(super) fn symbol(name: &str) -> Symbol<'_> {
    let (stem, subscript) = match name.split_once('_') {
        Some((stem, subscript)) if !subscript.is_empty() => (stem, subscript),
        _ => name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    Symbol {
        stem,
        letter: greek_letter(stem).or((stem == "l").then_some('ℓ')),
        subscript,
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
