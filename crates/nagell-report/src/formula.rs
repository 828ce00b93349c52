//! The pieces of a formula in plain infix, for the writers that typeset it.

use nagell_syntax::greek_letter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    Number(&'a str),
    Name(&'a str),
    /// A square root, or with 3 a cube root, of a formula.
    Root(u8, &'a str),
    /// The digits after a `^`.
    Exponent(&'a str),
    /// A `+` or `-` between two terms.
    Between(char),
    /// A sign, `*`, `/`, `=`, a bracket, a separator or an arrow.
    Mark(char),
}

pub(crate) fn pieces(formula: &str) -> Vec<Piece<'_>> {
    let (mut out, mut rest) = (Vec::new(), formula);
    while let Some(first) = rest.chars().next() {
        let end = |from: usize, belongs: fn(char) -> bool| {
            rest[from..].find(|c| !belongs(c)).map_or(rest.len(), |n| n + from)
        };
        let follows_term = matches!(
            out.last(),
            Some(Piece::Number(_) | Piece::Name(_) | Piece::Root(..) | Piece::Exponent(_) | Piece::Mark(')'))
        );
        if let Some((degree, inside)) =
            [(2, "sqrt("), (3, "cbrt(")].into_iter().find_map(|(degree, sign)| Some((degree, rest.strip_prefix(sign)?)))
        {
            let mut depth = 1;
            let is_closed = |c: char| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth == 0
            };
            let end = inside.find(is_closed).unwrap_or(inside.len());
            out.push(Piece::Root(degree, &inside[..end]));
            rest = inside.get(end + 1..).unwrap_or("");
            continue;
        }
        let length = match first {
            '0'..='9' | '^' => end(1, |c| c.is_ascii_digit()),
            'a'..='z' | 'A'..='Z' => end(1, |c| c.is_ascii_alphanumeric() || c == '_'),
            _ => first.len_utf8(),
        };
        out.extend(match first {
            ' ' => None,
            '0'..='9' => Some(Piece::Number(&rest[..length])),
            'a'..='z' | 'A'..='Z' => Some(Piece::Name(&rest[..length])),
            '^' => Some(Piece::Exponent(&rest[1..length])),
            '+' | '-' if follows_term => Some(Piece::Between(first)),
            _ => Some(Piece::Mark(first)),
        });
        rest = &rest[length..];
    }
    out
}

/// The formula with some names replaced.
pub(crate) fn replace_names(formula: &str, replacements: &[(String, String)]) -> String {
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let replaced = |run: &str| {
        let (name, rest) = run.split_at(run.find(|c| !is_name(c)).unwrap_or(run.len()));
        format!("{}{rest}", replacements.iter().find(|(old, _)| old == name).map_or(name, |(_, new)| new))
    };
    formula.split_inclusive(|c| !is_name(c)).map(replaced).collect()
}

/// A name as it is typeset.
pub(crate) struct Symbol<'a> {
    pub stem: &'a str,
    /// The Greek letter or ℓ that the stem spells.
    pub letter: Option<char>,
    pub subscript: &'a str,
}

pub(crate) fn symbol(name: &str) -> Symbol<'_> {
    let (stem, subscript) = match name.split_once('_') {
        Some((stem, subscript)) if !subscript.is_empty() => (stem, subscript),
        _ => name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    Symbol { stem, letter: greek_letter(stem).or((stem == "l").then_some('ℓ')), subscript }
}

/// About how many characters wide some pieces are when typeset.
pub(crate) fn width(pieces: &[Piece]) -> usize {
    let one = |piece: &Piece| match piece {
        Piece::Number(text) | Piece::Exponent(text) => text.len(),
        Piece::Name(name) if symbol(name).letter.is_some() => 1 + symbol(name).subscript.len(),
        Piece::Name(name) => name.len() + name.len() / 2,
        Piece::Root(_, radicand) => radicand.len() + 2,
        Piece::Between(_) => 3,
        Piece::Mark(mark) => usize::from(*mark != '*'),
    };
    pieces.iter().map(one).sum()
}

/// A fraction cannot be broken across lines, so only one this narrow is stacked.
const STACKED: usize = 60;

/// For `left = top/bottom` that fits on a line: the pieces up to the `=`, the top and the bottom.
pub(crate) fn as_fraction<'a, 'b>(pieces: &'b [Piece<'a>]) -> Option<[&'b [Piece<'a>]; 3]> {
    let (left, right) = pieces.split_at(pieces.iter().position(|piece| *piece == Piece::Mark('='))? + 1);
    let is_loose = |(_, piece): &(usize, &Piece)| matches!(piece, Piece::Between(_) | Piece::Mark('/' | '=' | ','));
    let [(slash, Piece::Mark('/'))] = outermost(right).filter(is_loose).collect::<Vec<_>>()[..] else { return None };
    let bare = |part: &'b [Piece<'a>]| match outermost(part).collect::<Vec<_>>()[..] {
        [(_, Piece::Mark(')'))] => &part[1..part.len() - 1],
        _ => part,
    };
    let parts = [left, bare(&right[..slash]), bare(&right[slash + 1..])];
    parts[1..].iter().all(|part| width(left) + width(part) <= STACKED).then_some(parts)
}

/// The pieces outside all brackets, with their places; a closing bracket counts as outside.
fn outermost<'a, 'b>(pieces: &'b [Piece<'a>]) -> impl Iterator<Item = (usize, &'b Piece<'a>)> {
    let mut depth = 0;
    pieces.iter().enumerate().filter(move |(_, piece)| {
        depth += i32::from(**piece == Piece::Mark('(')) - i32::from(**piece == Piece::Mark(')'));
        depth == 0
    })
}
