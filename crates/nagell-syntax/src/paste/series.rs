//! Writes out `\sum` and `\prod`, whose bounds must be numbers, or letters that are set to numbers.

use crate::diagnostic::{Diagnostic, Fault};
use crate::source::Text;
use nagell_report::Flag;

/// Each sign of a sum or a product, with the operator that joins its terms.
const SIGNS: [(&str, char); 4] = [("\\sum", '+'), ("∑", '+'), ("\\prod", '*'), ("∏", '*')];
/// The commands and gaps that end the term of a sum or a product.
const ENDINGS: [&str; 9] = [
    "\\quad", "\\qquad", "\\text", "\\tag", "\\pmod", "\\equiv", "\\end", "\\\\", "  ",
];
const MOST_TERMS: i64 = 257;
/// The largest number of bytes to which all sums and products together may be written out.
const LONGEST: usize = 1 << 16;

/// A sign with its bounds and its term.
struct Series<'a> {
    index: char,
    values: std::ops::RangeInclusive<i64>,
    term: String,
    /// What follows the term.
    rest: &'a str,
}

/// The letters that are set to integers, which a bound may hold.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bounds {
    values: Vec<(char, i64)>,
    /// The letters that do occur in a bound.
    pub used: Vec<char>,
}

impl Bounds {
    /// The letters that assignments such as `n=3` set to integers.
    pub fn new(assignments: &[Text]) -> Self {
        let value = |text: &Text| {
            let (name, value) = text.as_str().split_once('=')?;
            Some((name.trim().parse().ok()?, integer(value)?))
        };
        Bounds {
            values: assignments.iter().filter_map(value).collect(),
            used: Vec::new(),
        }
    }

    fn value(&mut self, bound: &str) -> Option<i64> {
        let mut bound = bound.to_string();
        for &(letter, value) in &self.values {
            if bound.contains(letter) {
                bound = bound.replace(letter, &format!("({value})"));
                self.used.push(letter);
            }
        }
        integer(&bound)
    }

    /// A term with the values substituted for the letters that occur in the bounds, so that an index such as a_{n-j}
    /// becomes a number.
    fn put_into(&self, term: &str, index: char) -> String {
        let used = self
            .values
            .iter()
            .filter(|(letter, _)| *letter != index && self.used.contains(letter));
        used.fold(term.into(), |term, &(letter, value)| {
            at(&term, letter, value)
        })
    }
}

/// The text with each sum and product written out.
pub(super) fn written_out(text: &Text, bounds: &mut Bounds) -> Result<Text, Diagnostic> {
    let mut text = text.clone();
    loop {
        let source = text.as_str();
        let found = SIGNS
            .iter()
            .filter_map(|&(sign, operator)| Some((source.find(sign)?, sign, operator)));
        let Some((start, sign, operator)) = found.min() else {
            return Ok(text);
        };
        let place = text.part(start..start + sign.len());
        let series = Series::read(&source[start + sign.len()..], bounds).ok_or_else(|| {
            place
                .error("the bounds of this must be numbers")
                .hint(prose![
                    r"as in \prod_{j=1}^{4} (x - e_j); a letter gets its value with ",
                    Flag::Set
                ])
        })?;
        let count = series.values.end() - series.values.start() + 1;
        if count > MOST_TERMS || source.len() + count.max(0) as usize * series.term.len() > LONGEST
        {
            return Err(place
                .error("written out, this is past the limit on its length")
                .because(Fault::Limit));
        }
        let terms = series.terms(operator).ok_or_else(|| {
            place
                .error("it is unclear what stands under this sign")
                .hint("put it in brackets, with the index in it")
        })?;
        text = text.rewritten(&format!("{}{{{terms}}}{}", &source[..start], series.rest));
    }
}

impl<'a> Series<'a> {
    /// Reads the bounds and the term, from the text that follows the sign.
    fn read(text: &'a str, bounds: &mut Bounds) -> Option<Self> {
        let text = text.trim_start();
        let text = text
            .strip_prefix("\\limits")
            .or(text.strip_prefix("\\nolimits"))
            .unwrap_or(text)
            .trim_start();
        let (first, rest) = argument(text.get(1..)?)?;
        let rest = rest.trim_start();
        let (second, rest) = argument(rest.get(1..)?).filter(|_| rest.starts_with(['^', '_']))?;
        let (lower, upper) = if text.starts_with('_') {
            (first, second)
        } else {
            (second, first)
        };
        let (index, lower) = lower.split_once('=')?;
        let index = index
            .trim()
            .parse()
            .ok()
            .filter(char::is_ascii_alphabetic)?;
        let (term, rest) = rest.trim_start().split_at(term_length(rest.trim_start()));
        Some(Series {
            index,
            values: bounds.value(lower)?..=bounds.value(upper)?,
            term: bounds.put_into(term, index),
            rest,
        })
    }

    /// All the terms, joined by `operator`. Returns `None` if the index does not occur where the term would have to
    /// contain it.
    fn terms(&self, operator: char) -> Option<String> {
        let holds_index = |part: &str| at(part, self.index, 0) != at(part, self.index, 1);
        // In ∏(x − e_j)(x − 1), the last factor may be meant to stand outside.
        let last_factor = self
            .term
            .rsplit_once(")(")
            .map_or(&self.term[..], |(_, last)| last);
        if !holds_index(if operator == '*' {
            last_factor
        } else {
            &self.term
        }) {
            return None;
        }
        let neutral = if operator == '*' { "1" } else { "0" };
        let mut joined = neutral.to_string();
        for value in self.values.clone() {
            joined += &format!("{operator}{{{}}}", at(&self.term, self.index, value));
        }
        Some(joined)
    }
}

/// LaTeX's argument at the start of a text, and what follows it.
fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    if !text.starts_with('{') {
        return text.split_at_checked(1);
    }
    let mut depth = 0;
    for (place, c) in text.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth == 0 {
            return Some((&text[1..place], &text[place + 1..]));
        }
    }
    None
}

/// The length of the term. It goes on to the next plus or minus sign, or to the end of its bracket or of its side of
/// the equation.
fn term_length(text: &str) -> usize {
    let mut depth = 0;
    for (place, c) in text.char_indices() {
        let is_escaped = text[..place].ends_with('\\');
        let is_end = ("+-−=,;$\n".contains(c) && !is_escaped)
            || ENDINGS.iter().any(|end| text[place..].starts_with(end));
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        if depth < 0 {
            return text[..place]
                .trim_end_matches("\\right")
                .trim_end_matches('\\')
                .len();
        } else if depth == 0 && is_end {
            return place;
        }
    }
    text.trim_end_matches('.').len()
}

/// The value of a sum of products of integers, such as 2(3)+1, once the index has its value.
fn integer(text: &str) -> Option<i64> {
    let plain: String = text.chars().filter(|c| !c.is_whitespace()).collect();
    let mut sum = 0i64;
    for term in plain
        .replace('-', "+-1*")
        .split('+')
        .filter(|term| !term.is_empty())
    {
        let mut product = 1i64;
        for factor in term
            .split(['(', ')', '*'])
            .filter(|factor| !factor.is_empty())
        {
            product = product.checked_mul(factor.parse::<i16>().ok()?.into())?;
        }
        sum = sum.checked_add(product)?;
    }
    let is_flat = plain.split('(').skip(1).all(|rest| {
        rest.split(')')
            .next()
            .is_some_and(|inside| inside.parse::<u16>().is_ok())
    });
    (is_flat && !plain.is_empty() && sum.abs() < 1 << 15).then_some(sum)
}

/// A term with a value for the index. A subscript becomes a number, so that it is part of a name.
fn at(term: &str, index: char, value: i64) -> String {
    let mut out = String::new();
    let mut rest = term;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if c == '\\' {
            let length = rest
                .find(|c: char| !c.is_ascii_alphabetic())
                .unwrap_or(rest.len());
            out += &format!("\\{}", &rest[..length]);
            rest = &rest[length..];
        } else if let Some((subscript, after)) = (c == '_').then(|| argument(rest)).flatten() {
            let entries: Vec<String> = subscript
                .split(',')
                .map(|entry| subscript_at(entry, index, value))
                .collect();
            out += &format!("_{{{}}}", entries.join(","));
            rest = after;
        } else if c == index {
            out += &format!("({value})");
        } else {
            out.push(c);
        }
    }
    out
}

fn subscript_at(entry: &str, index: char, value: i64) -> String {
    // In a_{ij} the letters are two indices, and no product.
    if entry.chars().all(|c| c.is_ascii_alphabetic()) {
        return entry.replace(index, &value.to_string());
    }
    let substituted = entry.replace(index, &format!("({value})"));
    integer(&substituted).map_or(substituted, |number| number.to_string())
}
