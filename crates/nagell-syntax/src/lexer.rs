//! From plain notation to tokens.

use std::ops::Range;

use nagell_poly::BigInt;

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::{Limits, RUN};
use crate::names::Names;
use crate::notation::{BINOMIAL, FRACTION, NAME_END, Placed, ROOT};
use crate::source::Text;
use crate::vocabulary::{is_call, is_letter, is_prose, not_polynomial};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    /// The digits, and how many of them follow the decimal point.
    Number(BigInt, u32),
    Symbol(usize),
    /// The sign of a root of this degree.
    Root(u32),
    /// One of `+ - * / ^ = , : ; .`, a bracket, `±`, [`FRACTION`] or [`BINOMIAL`].
    Mark(char),
}

pub(crate) type Tokens = Vec<(Token, Range<usize>)>;

pub(crate) fn tokenise(
    text: &Text,
    chars: &[Placed],
    names: &mut Names,
    limits: Limits,
) -> Result<Tokens, Diagnostic> {
    let mut lexer = Lexer {
        text,
        chars,
        names,
        limits,
        tokens: Vec::new(),
    };
    let mut index = 0;
    while let Some(c) = lexer.char(index) {
        let next = lexer.char(index + 1);
        index = match c {
            ' ' | '\n' | NAME_END => index + 1,
            '√' => lexer.push(Token::Root(2), index..index + 1),
            ROOT => lexer.root(index)?,
            '±' => {
                lexer.push(Token::Mark('+'), index..index + 1);
                lexer.push(Token::Mark('±'), index..index + 1)
            }
            '≡' => lexer.push(Token::Mark('='), index..index + 1),
            _ if c.is_ascii_digit() || (c == '.' && next.is_some_and(|c| c.is_ascii_digit())) => {
                lexer.number(index)?
            }
            _ if is_letter(c) => lexer.word(index)?,
            '*' if next == Some('*') => lexer.push(Token::Mark('^'), index..index + 2),
            '=' if next == Some('=') => lexer.push(Token::Mark('='), index..index + 2),
            _ if "+-*/^=,:;.()[]{}".contains(c) || [FRACTION, BINOMIAL].contains(&c) => {
                lexer.push(Token::Mark(c), index..index + 1)
            }
            _ => {
                let error = lexer
                    .place(index..index + 1)
                    .error(format!("unexpected character {c:?}"));
                return Err(
                    error.hint("an expression holds numbers, names, brackets and + - * / ^")
                );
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
        self.chars[start.min(self.chars.len())..]
            .iter()
            .map(|(c, _)| *c)
            .take_while(|&c| belongs(c))
            .collect()
    }

    fn root(&mut self, start: usize) -> Result<usize, Diagnostic> {
        let digits = self.run(start + 1, |c| c.is_ascii_digit());
        let degree = digits
            .parse()
            .ok()
            .filter(|degree| *degree >= 2 && self.char(start + 1 + digits.len()) == Some(' '));
        let degree = degree.ok_or_else(|| {
            self.place(start..start + 1)
                .error("the degree of a root must be a number, 2 or more")
        })?;
        Ok(self.push(Token::Root(degree), start..start + 1 + digits.len()))
    }

    /// A number such as 0x1F or 0b101, if one starts here.
    fn in_radix(&mut self, start: usize) -> Result<Option<usize>, Diagnostic> {
        let (Some('0'), Some(letter)) = (self.char(start), self.char(start + 1)) else {
            return Ok(None);
        };
        let Some((_, radix)) = [("xX", 16), ("b", 2), ("o", 8)]
            .into_iter()
            .find(|(letters, _)| letters.contains(letter))
        else {
            return Ok(None);
        };
        let digits = self.run(start + 2, |c| c.is_digit(radix));
        let (end, name) = (start + 2 + digits.len(), format!("{letter}{digits}"));
        if digits.is_empty() || self.names.declared(&name).is_some() {
            return Ok(None);
        }
        // In 0x1^2 + x1 x2, the text 0x1 is the coefficient 0 times x1, and not a hexadecimal number.
        let is_name_at = |index: usize| {
            self.chars[index].0 == letter
                && (index == 0 || self.chars[index - 1].0 != '0')
                && self.run(index + 1, |c| c.is_ascii_digit()).len() == 1
        };
        if digits.len() == 1
            && (self.char(end) == Some('^') || (0..self.chars.len()).any(is_name_at))
        {
            let error = self.place(start..end).error(format!(
                "this could be a number in base {radix} or a product"
            ));
            return Err(error.hint(format!(
                "write it in decimal for the one, or 0*{name} for the other"
            )));
        }
        self.require_short(start..end)?;
        Ok(Some(self.push(
            Token::Number(
                BigInt::parse_bytes(digits.as_bytes(), radix).unwrap_or_default(),
                0,
            ),
            start..end,
        )))
    }

    fn require_short(&self, number: Range<usize>) -> Result<(), Diagnostic> {
        if number.len() as u64 > self.limits.digits {
            return Err(self
                .place(number)
                .error(format!(
                    "this number is past the limit of {} digits",
                    self.limits.digits
                ))
                .because(Fault::Limit));
        }
        Ok(())
    }

    /// Whether only spaces separate a run of letters from an operand before it, and whether only spaces separate it
    /// from an operand after it.
    fn is_loose(&self, run: Range<usize>) -> [bool; 2] {
        let is_blank = |c: &char| [' ', '\n', NAME_END].contains(c);
        let side = |chars: &mut dyn Iterator<Item = char>, brackets: &str| {
            let mut chars = chars.peekable();
            chars.peek().is_some_and(is_blank)
                && chars
                    .find(|c| !is_blank(c))
                    .is_some_and(|c| c.is_alphanumeric() || brackets.contains(c))
        };
        [
            side(
                &mut self.chars[..run.start].iter().rev().map(|(c, _)| *c),
                ")]}",
            ),
            side(&mut self.chars[run.end..].iter().map(|(c, _)| *c), ""),
        ]
    }

    fn number(&mut self, start: usize) -> Result<usize, Diagnostic> {
        if let Some(end) = self.in_radix(start)? {
            return Ok(end);
        }
        // In \frac12 each digit is an argument.
        let follows_fraction = |back: usize| {
            matches!(
                self.tokens.iter().rev().nth(back),
                Some((Token::Mark(FRACTION | BINOMIAL), _))
            )
        };
        if let Some(digit) = self.chars[start].0.to_digit(10).filter(|_| {
            follows_fraction(0)
                || (follows_fraction(1) && !matches!(self.tokens.last(), Some((Token::Mark(_), _))))
        }) {
            return Ok(self.push(Token::Number(digit.into(), 0), start..start + 1));
        }
        let whole = self.run(start, |c| c.is_ascii_digit());
        let has_point = self.char(start + whole.len()) == Some('.');
        let decimals = if has_point {
            self.run(start + whole.len() + 1, |c| c.is_ascii_digit())
        } else {
            String::new()
        };
        let end = start + whole.len() + decimals.len() + usize::from(!decimals.is_empty());
        self.require_short(start..end)?;
        if matches!(self.char(end), Some('e' | 'E')) {
            let is_signed = matches!(self.char(end + 1), Some('+' | '-'));
            let exponent = self.run(end + 1 + usize::from(is_signed), |c| c.is_ascii_digit());
            let name = format!(
                "{}{}",
                self.chars[end].0,
                if is_signed { "" } else { &exponent }
            );
            if !exponent.is_empty()
                && (!is_signed || has_point || whole == "1")
                && self.names.declared(&name).is_none()
            {
                let error = self
                    .place(start..end + 1)
                    .error("this could be scientific notation or a product");
                return Err(
                    error.hint(format!("write *10^n for the one, or *{name} for the other"))
                );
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
        if run.eq_ignore_ascii_case("binomial") && self.char(end).is_some_and(|c| "([".contains(c))
        {
            return Ok(self.push(Token::Mark(BINOMIAL), start..end));
        }
        if end - start > RUN {
            let error = self
                .place(start..end)
                .error(format!("this run of letters is past the limit of {RUN}"));
            return Err(error
                .because(Fault::Limit)
                .hint("put * or a space between its factors"));
        }
        if is_prose(&run, self.is_loose(start..end)) && !self.names.is_all_declared(&run) {
            let error = self
                .place(start..end)
                .error(format!("`{run}` is a word, which is not understood here"));
            return Err(error.hint("remove it; for a product of letters, put * between them"));
        }
        let next = self.chars[end..]
            .iter()
            .map(|(c, _)| *c)
            .find(|&c| c != ' ');
        let before_bracket = next.is_some_and(|c| "([{".contains(c));
        let is_called = next.is_some_and(|c| "([".contains(c)) && !self.names.is_all_declared(&run);
        if is_called
            && self
                .names
                .factors_in(&run)
                .is_some_and(|factors| is_call(&run, factors))
        {
            let error = self
                .place(start..end)
                .error(format!("`{run}` is no function that is understood here"));
            return Err(error.hint("give what is inside its brackets alone; for a product of letters, put * between them"));
        }
        let (mut rest, mut index) = (run.as_str(), start);
        while !rest.is_empty() {
            if !rest.starts_with(is_letter) {
                return Err(self
                    .place(index..end)
                    .error("this cannot be part of a name")
                    .hint("declare a longer name"));
            }
            let length = self.names.next_length(rest, before_bracket);
            if let Err(root @ ("sqrt" | "cbrt")) = length {
                // What follows may be a number, as in sqrt2.
                return Ok(self.push(
                    Token::Root(if root == "sqrt" { 2 } else { 3 }),
                    index..index + root.len(),
                ));
            }
            let length = length.map_err(|function| {
                not_polynomial(&self.place(index..index + function.len()), function)
            })?;
            let range = index..index + rest[..length].chars().count();
            let symbol = self
                .names
                .intern(&rest[..length], &self.place(range.clone()))?;
            (rest, index) = (&rest[length..], self.push(Token::Symbol(symbol), range));
        }
        Ok(end)
    }
}

/// The integer with these decimal digits. A long number is split in halves, so that reading it does not take quadratic
/// time.
fn parse_digits(digits: &[u8]) -> BigInt {
    if digits.len() <= 2000 {
        return BigInt::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    parse_digits(high) * BigInt::from(10).pow(low.len() as u32) + parse_digits(low)
}
