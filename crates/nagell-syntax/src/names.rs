//! Splits a run of letters into names, and gives each name one plain spelling.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::{NAME, SYMBOLS};
use crate::notation::{NAME_END, normalise};
use crate::source::Text;
use crate::vocabulary::{FUNCTIONS, SHORT_FUNCTIONS, greek, is_letter};

/// The spelling that all ways of writing a name share: λ₁, lambda_1 and \lambda_{1} are lambda1.
pub(crate) fn canonical(name: &str) -> String {
    let mut out = String::new();
    for (index, c) in name.char_indices() {
        let as_greek = if c.is_ascii() {
            None
        } else {
            greek().find(|(_, letter)| *letter == c)
        };
        match as_greek {
            Some((spelt, _)) => out.push_str(spelt),
            None if c == 'ℓ' => out.push('l'),
            None if c == '℘' => out.push_str("wp"),
            None if c == '_'
                && name[index + 1..].starts_with(|c: char| c.is_ascii_digit())
                && !out.ends_with(|c: char| c.is_ascii_digit()) => {}
            None => out.push(c),
        }
    }
    out
}

/// The symbols of a problem: first the declared symbols, and then the others in the order in which they were met.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pub spellings: Vec<String>,
    /// The number of each symbol, both by its canonical spelling and by the user's spelling.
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
        let written: String = normalise(text)?
            .into_iter()
            .map(|(c, _)| if c == NAME_END { ' ' } else { c })
            .collect();
        let name = written.trim();
        if !name.starts_with(is_letter)
            || !name
                .chars()
                .all(|c| is_letter(c) || c.is_ascii_digit() || c == '_')
        {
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
        (self.declared, self.longest) = (
            self.spellings.len(),
            self.longest.max(canonical(name).len()),
        );
        Ok(index)
    }

    /// The number of a name, if it has been declared or met.
    pub fn find(&self, name: &str) -> Option<usize> {
        let is_canonical = || name.bytes().all(|c| c.is_ascii_alphanumeric());
        self.numbers
            .get(name)
            .or_else(|| {
                if is_canonical() {
                    None
                } else {
                    self.numbers.get(&canonical(name))
                }
            })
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

    /// Whether a run of letters is a product of declared names. Only its first few names are checked, which is enough
    /// to tell a product from a longer word.
    pub fn is_all_declared(&self, run: &str) -> bool {
        (0..8)
            .fold(run, |rest, _| {
                &rest[self.declared_prefix(rest).unwrap_or(0)..]
            })
            .is_empty()
    }

    /// The length of the longest declared name at the start of a run, unless an index follows it.
    fn declared_prefix(&self, run: &str) -> Option<usize> {
        let ends = run
            .char_indices()
            .map(|(index, c)| index + c.len_utf8())
            .take(self.longest + 2);
        let is_whole =
            |&end: &usize| !run[end..].starts_with(|c: char| c.is_ascii_digit() || c == '_');
        ends.filter(is_whole)
            .filter(|&end| self.declared > 0 && self.declared(&run[..end]).is_some())
            .last()
    }

    /// The length of the name with which a run starts: a declared name, a Greek name, or one letter with its index.
    pub fn next_length(&self, run: &str, before_bracket: bool) -> Result<usize, &'static str> {
        let declared = self.declared_prefix(run);
        let is_all_declared = || self.is_all_declared(run);
        let starts = |function: &&str| {
            run.get(..function.len())
                .is_some_and(|head| head.eq_ignore_ascii_case(function))
        };
        let is_call = |function: &&str| before_bracket && run.len() == function.len();
        let long = FUNCTIONS
            .split(' ')
            .filter(starts)
            .find(|function| !is_all_declared() || is_call(function));
        let function = long.or(SHORT_FUNCTIONS.split(' ').filter(starts).find(is_call));
        if let Some(function) = function.filter(|function| declared < Some(function.len())) {
            return Err(function);
        }
        let spelt = greek()
            .map(|(name, _)| name)
            .filter(|name| run.starts_with(name))
            .map(str::len)
            .max();
        let stem = match (declared, spelt) {
            // `alpha` is not a·l·p·h·a just because a is declared.
            (Some(length), Some(greek)) if greek > length.max(2) && !is_all_declared() => greek,
            (Some(length), _) => return Ok(length),
            (None, greek) => greek.unwrap_or(run.chars().next().map_or(0, char::len_utf8)),
        };
        let digits = |text: &str| {
            text.find(|c: char| !c.is_ascii_digit())
                .unwrap_or(text.len())
        };
        let mut end = stem + digits(&run[stem..]);
        while let Some(index) = run[end..].strip_prefix('_') {
            end += 1 + if digits(index) > 0 {
                digits(index)
            } else {
                index.len()
            };
        }
        Ok(end)
    }

    /// The number of names into which a run before a bracket splits. Returns `None` if a known function is among them.
    pub fn factors_in(&self, run: &str) -> Option<usize> {
        let (mut rest, mut factors) = (run, 0);
        while rest.starts_with(is_letter) {
            rest = &rest[self.next_length(rest, true).ok()?..];
            factors += 1;
        }
        Some(factors)
    }

    /// The number of a name, which is added if it is new.
    pub fn intern(&mut self, name: &str, place: &Text) -> Result<usize, Diagnostic> {
        match self.find(name) {
            Some(index) => Ok(index),
            None if name.ends_with('_') => Err(place.error("this subscript is empty")),
            None if self.is_closed => Err(place
                .error(format!("unknown symbol `{}`", canonical(name)))
                .hint(format!(
                    "the symbols here are {}",
                    self.spellings.join(", ")
                ))),
            None => self.add(name, place),
        }
    }
}
