//! Splits a run of letters into names, and gives each name one plain spelling.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::{NAME, SYMBOLS};
use crate::notation::normalise;
use crate::source::Text;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon \
phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";
const LETTERS: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

/// Refused wherever they stand in a run.
const FUNCTIONS: &str = "sqrt cbrt arcsin arccos arctan sinh cosh tanh sin cos tan exp log floor ceil";
/// These could be products of letters, so they are refused only before a bracket.
const SHORT_FUNCTIONS: &str = "ln lg abs asin acos atan cot sec csc erf root pow min max gcd mod det sgn sign";

fn greek() -> impl Iterator<Item = (&'static str, char)> {
    GREEK.split(' ').zip(LETTERS.chars())
}

/// The Greek letter with this name.
pub fn greek_letter(name: &str) -> Option<char> {
    greek().find(|(known, _)| *known == name).map(|(_, letter)| letter)
}

pub(crate) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || c == 'ℓ' || (!c.is_ascii() && LETTERS.contains(c))
}

pub(crate) fn is_function(name: &str) -> bool {
    FUNCTIONS.split(' ').chain(SHORT_FUNCTIONS.split(' ')).any(|function| function == name)
}

pub(crate) fn not_polynomial(place: &Text, function: &str) -> Diagnostic {
    let error =
        place.error(format!("`{function}` is a function, and only polynomials and their quotients are supported"));
    error.hint("write a parameter in its place; for a product of letters, put * between them")
}

/// The spelling that all ways of writing a name share: λ₁, lambda_1 and \lambda_{1} are lambda1.
fn canonical(name: &str) -> String {
    let mut out = String::new();
    for (index, c) in name.char_indices() {
        match greek().find(|(_, letter)| *letter == c) {
            Some((spelt, _)) => out.push_str(spelt),
            None if c == 'ℓ' => out.push('l'),
            None if c == '_'
                && name[index + 1..].starts_with(|c: char| c.is_ascii_digit())
                && !out.ends_with(|c: char| c.is_ascii_digit()) => {}
            None => out.push(c),
        }
    }
    out
}

/// The symbols of a problem: those that were declared, then those met since.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pub spellings: Vec<String>,
    /// The number of each symbol, by its canonical spelling and by its own.
    numbers: HashMap<String, usize>,
    /// The length of the longest declared name, in its canonical spelling.
    longest: usize,
    declared: usize,
    /// Whether a symbol that was not declared is an error.
    pub is_closed: bool,
}

impl Names {
    /// Declares a name, before any expression is read. A plain name keeps its spelling.
    pub fn declare(&mut self, text: &Text) -> Result<usize, Diagnostic> {
        let written: String = normalise(text)?.into_iter().map(|(c, _)| c).collect();
        let name = written.trim();
        if !name.starts_with(is_letter) || !name.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '_') {
            return Err(text
                .error("this is not a name")
                .hint("a name is a letter, then letters, digits or underscores"));
        }
        if self.find(name).is_some() {
            return Err(text.error(format!("`{name}` is declared twice")));
        }
        let index = self.add(name, text)?;
        if name == text.as_str().trim() && name.is_ascii() {
            self.spellings[index] = name.into();
            self.numbers.insert(name.into(), index);
        }
        (self.declared, self.longest) = (self.spellings.len(), self.longest.max(canonical(name).len()));
        Ok(index)
    }

    fn find(&self, name: &str) -> Option<usize> {
        let is_canonical = || name.bytes().all(|c| c.is_ascii_alphanumeric());
        self.numbers
            .get(name)
            .or_else(|| if is_canonical() { None } else { self.numbers.get(&canonical(name)) })
            .copied()
    }

    fn add(&mut self, name: &str, place: &Text) -> Result<usize, Diagnostic> {
        if self.spellings.len() == SYMBOLS || name.len() > NAME {
            let message = format!("past the limit of {SYMBOLS} symbols, each of {NAME} characters");
            return Err(place.error(message).because(Fault::Limit));
        }
        self.numbers.insert(canonical(name), self.spellings.len());
        self.spellings.push(canonical(name));
        Ok(self.spellings.len() - 1)
    }

    /// The declared name that is exactly this run.
    pub fn declared(&self, run: &str) -> Option<usize> {
        self.find(run).filter(|&index| index < self.declared)
    }

    /// The length of the longest declared name at the start of a run, unless an index follows it.
    fn declared_prefix(&self, run: &str) -> Option<usize> {
        let ends = run.char_indices().map(|(index, c)| index + c.len_utf8()).take(self.longest + 2);
        let is_whole = |&end: &usize| !run[end..].starts_with(|c: char| c.is_ascii_digit() || c == '_');
        ends.filter(is_whole).filter(|&end| self.declared > 0 && self.declared(&run[..end]).is_some()).last()
    }

    /// The length of the name that a run starts with: a declared one, a Greek one, or one letter with its index.
    pub fn next_length(&self, run: &str, before_bracket: bool) -> Result<usize, &'static str> {
        let declared = self.declared_prefix(run);
        // Looking a few names ahead is enough to tell a product of declared names from a longer word.
        let is_all_declared =
            || (0..8).fold(run, |rest, _| &rest[self.declared_prefix(rest).unwrap_or(0)..]).is_empty();
        let starts =
            |function: &&str| run.get(..function.len()).is_some_and(|head| head.eq_ignore_ascii_case(function));
        let is_call = |function: &&str| before_bracket && run.len() == function.len();
        let long = FUNCTIONS.split(' ').filter(starts).find(|function| !is_all_declared() || is_call(function));
        let function = long.or(SHORT_FUNCTIONS.split(' ').filter(starts).find(is_call));
        if let Some(function) = function.filter(|function| declared < Some(function.len())) {
            return Err(function);
        }
        let spelt = greek().map(|(name, _)| name).filter(|name| run.starts_with(name)).map(str::len).max();
        let stem = match (declared, spelt) {
            // `alpha` is not a·l·p·h·a just because a is declared.
            (Some(length), Some(greek)) if greek > length.max(2) && !is_all_declared() => greek,
            (Some(length), _) => return Ok(length),
            (None, greek) => greek.unwrap_or(run.chars().next().map_or(0, char::len_utf8)),
        };
        let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
        let mut end = stem + digits(&run[stem..]);
        if let Some(index) = run[end..].strip_prefix('_') {
            end += 1 + if digits(index) > 0 { digits(index) } else { index.len() };
        }
        Ok(end)
    }

    /// The number of a name, which is added if it is new.
    pub fn intern(&mut self, name: &str, place: &Text) -> Result<usize, Diagnostic> {
        match self.find(name) {
            Some(index) => Ok(index),
            None if name.ends_with('_') => Err(place.error("this subscript is empty")),
            None if self.is_closed => Err(place
                .error(format!("unknown symbol `{}`", canonical(name)))
                .hint(format!("the symbols here are {}", self.spellings.join(", ")))),
            None => self.add(name, place),
        }
    }
}
