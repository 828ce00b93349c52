//! The words that mean something: Greek letters, functions, and prose.

pub(crate) use nagell_poly::{greek, greek_letter};

use crate::diagnostic::Diagnostic;
use crate::source::Text;

/// The names of functions that are recognised wherever they stand in a run of letters, so that they are never read as
/// products.
pub(crate) const FUNCTIONS: &str =
    "sqrt cbrt arcsin arccos arctan sinh cosh tanh sin cos tan exp log floor ceil";
/// Short names of functions. They could be products of letters, so they are refused only before a bracket.
pub(crate) const SHORT_FUNCTIONS: &str =
    "ln lg abs asin acos atan cot sec csc erf root pow min max gcd mod det sgn sign";

pub(crate) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || c == 'ℓ'
        || c == '℘'
        || (!c.is_ascii() && greek().any(|(_, letter)| letter == c))
}

/// Whether a run is one symbol even if it was not declared: a letter or a Greek name, with any index.
pub(crate) fn is_one_name(run: &str) -> bool {
    let stem = run
        .split(|c: char| c.is_ascii_digit() || c == '_')
        .next()
        .unwrap_or("");
    let index = &run[stem.len()..];
    let is_stem =
        (stem.chars().count() == 1 && stem.starts_with(is_letter)) || greek_letter(stem).is_some();
    is_stem && (index.starts_with('_') || index.chars().all(|c| c.is_ascii_digit()))
}

pub(crate) fn is_function(name: &str) -> bool {
    FUNCTIONS
        .split(' ')
        .chain(SHORT_FUNCTIONS.split(' '))
        .any(|function| function == name)
}

pub(crate) fn not_polynomial(place: &Text, function: &str) -> Diagnostic {
    let error = place.error(format!(
        "`{function}` is a function, and only polynomials, their quotients and roots are supported"
    ));
    error.hint("write a parameter in its place; for a product of letters, put * between them")
}

/// Words that are never a product of letters.
const PROSE: &str = "and over mod modulo where with for when while such that the then let given curve curves elliptic field \
    finite prime point points not are all any some from into has have its this these those which equation equations solve \
    find show suppose assume assuming consider defined integer integers rational rationals real reals complex number numbers \
    constant constants parameter parameters positive negative nonzero equals plus minus times but also only each every \
    square cube";

/// Short words. They could be products, so they count as prose only between two operands, with a space on each side.
const SHORT_PROSE: &str = "in if is of or on to we so it";

/// Short names of functions that could be products, were it not for the bracket after them.
const SHORT_CALLS: &str = "sum add mul map len set var fun foo eqn num den deg res lcm int val box";
/// A run before a bracket is always a product if it has at most this many factors, as xyz(x + y + z) has.
const FEW: usize = 3;
/// A run before a bracket that has more factors than this is surely a word.
const MANY: usize = 5;

/// Whether a run before a bracket is the name of a function, and not a product. `factors` is the number of factors that
/// it would have as a product.
pub(crate) fn is_call(run: &str, factors: usize) -> bool {
    let is_word = |part: &str| {
        part.len() > 1
            && part.bytes().all(|c| c.is_ascii_alphabetic())
            && greek_letter(part).is_none()
    };
    // As in is_square.
    if run.contains('_') && run.split('_').all(is_word) {
        return true;
    }
    let word = run
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .to_ascii_lowercase();
    if !is_word(&word) || factors == 1 {
        return false;
    }
    // The letters of a product mostly come in order, or are the consonants that name coefficients and variables.
    let has_vowel = word[1..].contains(['a', 'e', 'i', 'o', 'u'])
        && !greek().any(|(name, _)| run.contains(name));
    let looks_like_word = has_vowel && !word.as_bytes().is_sorted();
    SHORT_CALLS.split(' ').any(|known| known == word)
        || factors > MANY
        || (factors > FEW && looks_like_word)
}

/// Whether a run of letters is a word. `is_loose` says whether only spaces separate it from the operand on each side.
pub(crate) fn is_prose(run: &str, is_loose: [bool; 2]) -> bool {
    if run.len() < 2 || !run.bytes().all(|c| c.is_ascii_alphabetic()) {
        return false;
    }
    let word = run.to_ascii_lowercase();
    let is_cased_as_word = run[1..] == word[1..];
    // The letters of a product come in order, more often than not, and those of a word hold a vowel.
    let looks_like_word = || {
        let has_vowel = word[1..].contains(['a', 'e', 'i', 'o']) && word.len() >= 4;
        has_vowel && !word.as_bytes().is_sorted() && !greek().any(|(name, _)| run.contains(name))
    };
    is_cased_as_word
        && (PROSE.split(' ').any(|known| known == word)
            || (is_loose == [true; 2] && SHORT_PROSE.split(' ').any(|known| known == word))
            || (is_loose.contains(&true) && looks_like_word()))
}
