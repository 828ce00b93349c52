//! Derivatives. Each becomes one symbol, such as `y_prime`, and a function loses its argument.

use super::tokens::{Kind, Spacing, Token};
use super::{IsDeclared, Part, Pasted};
use crate::diagnostic::Diagnostic;
use crate::notation::{FRACTION, NAME_END, is_among};
use crate::vocabulary::is_one_name;
use nagell_report::Flag;

/// The suffixes that mark a name as a derivative.
pub(crate) const MARKS: [&str; 2] = ["_prime", "_dot"];
/// The greatest depth of brackets in which derivatives are looked for.
const DEEPEST: usize = 8;

/// A derivative that is written with its argument, as dy/dx and y′(x) are.
#[derive(Clone, Debug)]
pub(crate) struct Derivative {
    pub function: Part,
    pub argument: Part,
    /// One of [`MARKS`].
    pub mark: &'static str,
}

impl Part {
    fn is_one_name(&self) -> bool {
        is_one_name(&self.compact())
    }

    /// The function y, if this part is dy or dy(x).
    fn differential(&self) -> Option<Part> {
        let rest = Some(self.after(1)).filter(|_| "d∂".contains(self.at(0)))?;
        rest.function()
    }

    /// The function y, if this part is y or y(x).
    fn function(&self) -> Option<Part> {
        let name = self.slice(0..self.name_length());
        let rest = self.after(name.len());
        (name.is_one_name()
            && (rest.len() == 0 || rest.inside().is_some_and(|inside| inside.is_one_name())))
        .then_some(name)
    }

    /// The derivative that the first tokens spell as a quotient or as a call, and the number of those tokens.
    fn quotient(&self, tokens: &[Token]) -> Option<(Derivative, usize)> {
        let of = |index: usize| tokens.get(index).map(|token| self.of(token));
        let inside = |index: usize| of(index)?.inside();
        let (function, argument, count) = if tokens[0].kind == Kind::Sign(FRACTION) {
            let argument = inside(2)?.differential()?;
            match is_among(&inside(1)?.compact(), "d ∂") {
                true => (inside(3).or(of(3))?.function()?, argument, 4),
                false => (inside(1)?.differential()?, argument, 3),
            }
        } else if is_among(&of(0)?.compact(), "diff Derivative D") {
            let call = inside(1)?;
            let comma = call
                .tokens()
                .into_iter()
                .find(|token| token.is_sign(","))?
                .range
                .start;
            (
                call.slice(0..comma).function()?,
                call.after(comma + 1).function()?,
                2,
            )
        } else {
            // With a space in each half, as in d u / d φ, there are five tokens.
            let slash = tokens.iter().take(3).position(|token| token.is_sign("/"))?;
            let end =
                (slash + 2..=slash + 3).find(|&end| self.bottom(tokens, slash, end).is_some())?;
            (
                self.spanning(&tokens[..slash]).differential()?,
                self.bottom(tokens, slash, end)?,
                end,
            )
        };
        Some((
            Derivative {
                function,
                argument,
                mark: MARKS[0],
            },
            count,
        ))
    }

    fn bottom(&self, tokens: &[Token], slash: usize, end: usize) -> Option<Part> {
        let is_raised = tokens.get(end).is_some_and(|token| token.is_sign("^"));
        self.spanning(tokens.get(slash + 1..end).filter(|_| !is_raised)?)
            .differential()
    }

    /// The derivative that the first two tokens spell as y′(x). ℘(z) counts too, since ℘ is never a factor of z.
    fn primed(&self, tokens: &[Token]) -> Option<Derivative> {
        let [name, bracket, ..] = tokens else {
            return None;
        };
        let argument = self
            .of(bracket)
            .inside()
            .filter(|_| bracket.before == Spacing::Tight && name.kind == Kind::Name)?;
        let name = self.of(name);
        let mark = MARKS
            .into_iter()
            .find(|mark| name.compact().ends_with(mark))?;
        let function = name.slice(0..name.len() - mark.len());
        let is_wp = is_among(&function.compact(), "℘ wp");
        (is_wp || (function.is_one_name() && argument.is_one_name())).then_some(Derivative {
            function,
            argument,
            mark,
        })
    }

    /// The part with some tokens replaced by what `rule` makes of them, inside brackets too.
    fn rewritten(
        &self,
        depth: usize,
        rule: &mut impl FnMut(&Part, &[Token]) -> Option<(String, usize)>,
    ) -> Part {
        let tokens = self.tokens();
        let mut chars = Vec::with_capacity(self.len());
        let (mut index, mut copied) = (0, 0);
        while let Some(token) = tokens.get(index) {
            chars.extend_from_slice(&self.chars[copied..token.range.start]);
            let mut count = 1;
            if let Some((spelling, length)) = rule(self, &tokens[index..]) {
                count = length;
                let place = self.chars[token.range.start].1.start
                    ..self.chars[tokens[index + count - 1].range.end - 1].1.end;
                chars.extend(
                    spelling
                        .chars()
                        .chain([NAME_END])
                        .map(|c| (c, place.clone())),
                );
            } else if token.kind == Kind::Bracket && depth < DEEPEST {
                let inside = Part {
                    text: self.text.clone(),
                    chars: self.chars[token.range.start + 1..token.range.end].to_vec(),
                };
                chars.push(self.chars[token.range.start].clone());
                chars.extend(inside.rewritten(depth + 1, rule).chars);
            } else {
                chars.extend_from_slice(&self.chars[token.range.clone()]);
            }
            index += count;
            copied = tokens[index - 1].range.end;
        }
        chars.extend_from_slice(&self.chars[copied..]);
        Part {
            text: self.text.clone(),
            chars,
        }
    }
}

impl Derivative {
    /// The function's name, as the lexer reads it whole.
    fn stem(&self) -> String {
        self.function.compact().replace("wp", "℘")
    }

    /// Whether this is surely a derivative: its function is called somewhere, or its argument occurs nowhere else.
    /// Otherwise k′(x) is the product of k′ and x.
    fn is_plainly_one(&self, whole: &str) -> bool {
        let (function, argument) = (self.function.compact(), self.argument.compact());
        let is_called = ["()", "[]"].iter().any(|pair| {
            whole.contains(&format!("{function}{}{argument}{}", &pair[..1], &pair[1..]))
        });
        let is_quotient = whole
            .replace("_prime", "")
            .replace("_dot", "")
            .matches(&argument)
            .count()
            == 1;
        is_called || is_quotient || self.stem() == "℘"
    }
}

impl Pasted {
    /// The paste with each derivative as one symbol.
    pub(super) fn without_derivatives(
        &mut self,
        whole: Part,
        is_declared: IsDeclared,
    ) -> Result<Part, Diagnostic> {
        let compact = whole.compact();
        if ![
            "/d",
            "/∂",
            "{d",
            "{∂",
            "_prime",
            "_dot",
            "diff(",
            "Derivative(",
            "D[",
        ]
        .iter()
        .any(|sign| compact.contains(sign))
        {
            return Ok(whole);
        }
        let mut found: Vec<Derivative> = Vec::new();
        let mut is_higher = false;
        let whole = whole.rewritten(0, &mut |part, tokens| {
            is_higher |= tokens[0].kind == Kind::Sign(FRACTION) && is_of_higher_order(part, tokens);
            let quotient = part.quotient(tokens).filter(|_| !is_declared("d"));
            let primed = || {
                Some((
                    part.primed(tokens)
                        .filter(|own| own.is_plainly_one(&compact))?,
                    2,
                ))
            };
            let (derivative, count) = quotient.or_else(primed)?;
            let spelling = derivative.stem() + derivative.mark;
            found.push(derivative);
            Some((spelling, count))
        });
        if is_higher {
            let error = whole
                .place()
                .error("this holds a derivative of higher order, so it is no curve");
            return Err(error
                .hint("integrate it once, to an equation in a function and its first derivative"));
        }
        let Some(first) = found.first().cloned() else {
            return Ok(whole);
        };
        let is_other = |other: &&Derivative| {
            other.stem() != first.stem() || other.argument.compact() != first.argument.compact()
        };
        if let Some(other) = found.iter().find(is_other) {
            let error = other
                .function
                .place()
                .error("this is a second derivative, of another function or by another variable");
            return Err(error.hint(prose![
                "give each a letter of its own, and name the variables with ",
                Flag::Vars
            ]));
        }
        let whole = whole.rewritten(0, &mut |part, tokens| first.called(part, tokens));
        self.derivative = Some(first);
        Ok(whole)
    }
}

impl Derivative {
    /// The spelling of the first two tokens without the argument, if they end in a call of the function.
    fn called(&self, part: &Part, tokens: &[Token]) -> Option<(String, usize)> {
        let [name, bracket, ..] = tokens else {
            return None;
        };
        let name = Some(name)
            .filter(|name| name.kind == Kind::Name)
            .map(|name| part.of(name).compact())?;
        let front = name.strip_suffix(&self.function.compact())?;
        let is_call = part.of(bracket).inside()?.compact() == self.argument.compact();
        is_call.then(|| (format!("{front} {}", self.stem()), 2))
    }
}

/// Whether a fraction is such as d²y/dx².
fn is_of_higher_order(part: &Part, tokens: &[Token]) -> bool {
    let half = |index: usize| {
        tokens
            .get(index)
            .map_or(String::new(), |token| part.of(token).compact())
    };
    let (top, bottom) = (half(1), half(2));
    ["d", "∂"].iter().any(|d| {
        top.starts_with(&format!("{{{d}^"))
            && bottom.starts_with(&format!("{{{d}"))
            && bottom.find('^') > Some(1 + d.len())
    })
}
