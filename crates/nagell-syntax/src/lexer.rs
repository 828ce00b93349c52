//! From plain notation to tokens.

use std::ops::Range;

use nagell_poly::BigInt;

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::{Limits, RUN};
use crate::names::{Names, is_letter, not_polynomial};
use crate::notation::{FRACTION, Placed, normalise};
use crate::source::Text;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    /// The digits, and how many of them follow the decimal point.
    Number(BigInt, u32),
    Symbol(usize),
    /// One of `+ - * / ^ = , : ; .`, a bracket, or [`FRACTION`].
    Mark(char),
}

pub(crate) type Tokens = Vec<(Token, Range<usize>)>;

pub(crate) fn tokenise(text: &Text, names: &mut Names, limits: Limits) -> Result<Tokens, Diagnostic> {
    let chars = normalise(text)?;
    let mut lexer = Lexer { text, chars: &chars, names, limits, tokens: Vec::new() };
    let mut index = 0;
    while let Some(c) = lexer.char(index) {
        let next = lexer.char(index + 1);
        index = match c {
            ' ' => index + 1,
            _ if c.is_ascii_digit() || (c == '.' && next.is_some_and(|c| c.is_ascii_digit())) => lexer.number(index)?,
            _ if is_letter(c) => lexer.word(index)?,
            '*' if next == Some('*') => lexer.push(Token::Mark('^'), index..index + 2),
            '=' if next == Some('=') => lexer.push(Token::Mark('='), index..index + 2),
            _ if "+-*/^=,:;.()[]{}".contains(c) || c == FRACTION => lexer.push(Token::Mark(c), index..index + 1),
            _ => {
                let error = lexer.place(index..index + 1).error(format!("unexpected character {c:?}"));
                return Err(error.hint("an expression holds numbers, names, brackets and + - * / ^"));
            }
        };
    }
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    text: &'a Text,
    chars: &'a [Placed],
    names: &'a mut Names,
    limits: Limits,
    tokens: Tokens,
}

impl Lexer<'_> {
    fn char(&self, index: usize) -> Option<char> {
        self.chars.get(index).map(|(c, _)| *c)
    }

    fn bytes(&self, range: Range<usize>) -> Range<usize> {
        self.chars[range.start].1.start..self.chars[range.end - 1].1.end
    }

    fn place(&self, range: Range<usize>) -> Text {
        self.text.part(self.bytes(range))
    }

    /// Adds a token and returns where it ends.
    fn push(&mut self, token: Token, range: Range<usize>) -> usize {
        self.tokens.push((token, self.bytes(range.clone())));
        range.end
    }

    fn run(&self, start: usize, belongs: impl Fn(char) -> bool) -> String {
        self.chars[start.min(self.chars.len())..].iter().map(|(c, _)| *c).take_while(|&c| belongs(c)).collect()
    }

    fn number(&mut self, start: usize) -> Result<usize, Diagnostic> {
        // In \frac12 each digit is an argument.
        let follows_fraction =
            |back: usize| self.tokens.iter().rev().nth(back).is_some_and(|t| t.0 == Token::Mark(FRACTION));
        if let Some(digit) = self.chars[start].0.to_digit(10).filter(|_| {
            follows_fraction(0) || (follows_fraction(1) && !matches!(self.tokens.last(), Some((Token::Mark(_), _))))
        }) {
            return Ok(self.push(Token::Number(digit.into(), 0), start..start + 1));
        }
        let whole = self.run(start, |c| c.is_ascii_digit());
        let has_point = self.char(start + whole.len()) == Some('.');
        let decimals =
            if has_point { self.run(start + whole.len() + 1, |c| c.is_ascii_digit()) } else { String::new() };
        let end = start + whole.len() + decimals.len() + usize::from(!decimals.is_empty());
        if (end - start) as u64 > self.limits.digits {
            let message = format!("this number is past the limit of {} digits", self.limits.digits);
            return Err(self.place(start..end).error(message).because(Fault::Limit));
        }
        if matches!(self.char(end), Some('e' | 'E')) {
            let is_signed = matches!(self.char(end + 1), Some('+' | '-'));
            let exponent = self.run(end + 1 + usize::from(is_signed), |c| c.is_ascii_digit());
            let name = format!("{}{}", self.chars[end].0, if is_signed { "" } else { &exponent });
            if !exponent.is_empty() && (!is_signed || has_point || whole == "1") && self.names.declared(&name).is_none()
            {
                let error = self.place(start..end + 1).error("this could be scientific notation or a product");
                return Err(error.hint(format!("write *10^n for the one, or *{name} for the other")));
            }
        }
        let value = parse_digits((whole + &decimals).as_bytes());
        Ok(self.push(Token::Number(value, decimals.len() as u32), start..end))
    }

    fn word(&mut self, start: usize) -> Result<usize, Diagnostic> {
        let run = self.run(start, |c| is_letter(c) || c.is_ascii_digit() || c == '_');
        let end = start + run.chars().count();
        if let Some(symbol) = self.names.declared(&run) {
            return Ok(self.push(Token::Symbol(symbol), start..end));
        }
        if end - start > RUN {
            let error = self.place(start..end).error(format!("this run of letters is past the limit of {RUN}"));
            return Err(error.because(Fault::Limit).hint("put * or a space between its factors"));
        }
        let before_bracket = self.chars[end..].iter().find(|(c, _)| *c != ' ').is_some_and(|(c, _)| "([{".contains(*c));
        let (mut rest, mut index) = (run.as_str(), start);
        while !rest.is_empty() {
            if !rest.starts_with(is_letter) {
                return Err(self
                    .place(index..end)
                    .error("a name has one subscript at most")
                    .hint("declare a longer name"));
            }
            let length = self.names.next_length(rest, before_bracket);
            let length =
                length.map_err(|function| not_polynomial(&self.place(index..index + function.len()), function))?;
            let range = index..index + rest[..length].chars().count();
            let symbol = self.names.intern(&rest[..length], &self.place(range.clone()))?;
            (rest, index) = (&rest[length..], self.push(Token::Symbol(symbol), range));
        }
        Ok(end)
    }
}

/// Halving keeps a long number from taking quadratic time.
fn parse_digits(digits: &[u8]) -> BigInt {
    if digits.len() <= 2000 {
        return BigInt::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    parse_digits(high) * BigInt::from(10).pow(low.len() as u32) + parse_digits(low)
}
