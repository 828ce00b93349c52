//! The parser, from tokens to syntax trees, by recursive descent. A sum or a product is one node with many parts, so
//! only true nesting counts against the limit on depth.

use nagell_poly::BigInt;
use nagell_report::Flag;
use num_integer::Integer;

use crate::diagnostic::{Diagnostic, Fault};
use crate::lexer::{Token, Tokens, tokenise};
use crate::limits::{Limits, NESTING};
use crate::names::Names;
use crate::notation::{BINOMIAL, FRACTION, Placed, normalise};
use crate::source::Text;
use crate::tree::{Expression, Node, Tree};

/// The coordinates of a point: one text for them all, or one for each.
pub(crate) fn parse_point(
    texts: &[Text],
    names: &mut Names,
    limits: Limits,
) -> Result<Vec<Expression>, Diagnostic> {
    match texts {
        [all] => Parser::new(all, "point", names, limits)?.point(),
        _ => texts
            .iter()
            .map(|text| Parser::new(text, "coordinate", names, limits)?.expression())
            .collect(),
    }
}

/// If an exponent is a plain fraction that is not an integer, replaces it by its numerator and returns its denominator.
fn take_denominator(exponent: &mut Tree) -> Option<u32> {
    let (top, bottom) = match &mut exponent.node {
        Node::Sum(parts) if parts.len() == 1 => return take_denominator(&mut parts[0].1),
        Node::Number(digits, decimals @ 1..=3) => (digits.clone(), BigInt::from(10).pow(*decimals)),
        Node::Product(parts) => match &parts[..] {
            [
                (
                    false,
                    Tree {
                        node: Node::Number(top, 0),
                        ..
                    },
                ),
                (
                    true,
                    Tree {
                        node: Node::Number(bottom, 0),
                        ..
                    },
                ),
            ] => (top.clone(), bottom.clone()),
            _ => return None,
        },
        _ => return None,
    };
    let common = Some(top.gcd(&bottom)).filter(|common| common.bits() > 0)?;
    let degree = u32::try_from(bottom / &common)
        .ok()
        .filter(|&degree| degree > 1)?;
    exponent.node = Node::Number(top / common, 0);
    Some(degree)
}

/// The error for a ± that squaring does not remove.
pub(crate) fn two_curves(place: &Text) -> Diagnostic {
    place
        .error("± makes this two curves")
        .hint("give one at a time; ± may stand only before a square root of the variables")
}

pub(crate) struct Parser<'a> {
    text: &'a Text,
    tokens: Tokens,
    next: usize,
    depth: usize,
}

type Parsed = Result<Tree, Diagnostic>;

fn closing(open: char) -> Option<char> {
    "([{".find(open).and_then(|index| ")]}".chars().nth(index))
}

impl<'a> Parser<'a> {
    /// A parser of a whole text. `what` names the thing that is expected, for the message if the text is empty.
    pub fn new(
        text: &'a Text,
        what: &str,
        names: &mut Names,
        limits: Limits,
    ) -> Result<Self, Diagnostic> {
        Parser::of_part(text, &normalise(text)?, what, names, limits)
    }

    /// A parser of some of the text's characters.
    pub fn of_part(
        text: &'a Text,
        chars: &[Placed],
        what: &str,
        names: &mut Names,
        limits: Limits,
    ) -> Result<Self, Diagnostic> {
        let mut tokens = tokenise(text, chars, names, limits)?;
        while tokens
            .pop_if(|(token, _)| matches!(token, Token::Mark('.' | ',' | ';')))
            .is_some()
        {}
        if tokens.is_empty() {
            return Err(text.error(format!("the {what} is empty")));
        }
        Ok(Parser {
            text,
            tokens,
            next: 0,
            depth: 0,
        })
    }

    /// One expression.
    pub fn expression(mut self) -> Result<Expression, Diagnostic> {
        let tree = self.sum()?;
        self.finish(tree)
    }

    /// An equation, as its left side minus its right side. An expression without `=` is returned as it is.
    pub fn equation(mut self) -> Result<Expression, Diagnostic> {
        let mut tree = self.sum()?;
        if self.take("=").is_some() {
            let right = self.sum()?;
            tree = Tree {
                range: tree.range.start..right.range.end,
                node: Node::Sum(vec![(false, tree), (true, right)]),
            };
        }
        self.finish(tree)
    }

    /// The sides of an equation, or of a chain of them.
    pub fn sides(mut self) -> Result<Vec<Expression>, Diagnostic> {
        let mut trees = vec![self.sum()?];
        while self.take("=").is_some() {
            trees.push(self.sum()?);
        }
        trees.into_iter().map(|tree| self.finish(tree)).collect()
    }

    /// A symbol, and the expression that it is set to.
    pub fn assignment(mut self) -> Result<(usize, Text, Expression), Diagnostic> {
        let [(Token::Symbol(symbol), range), (Token::Mark('='), _), ..] = &self.tokens[..] else {
            return Err(self
                .text
                .error("expected a parameter, = and a value")
                .hint(prose!["for example ", Flag::Set.with("k=2,l=k+1")]));
        };
        let (symbol, place) = (*symbol, self.text.part(range.clone()));
        self.next = 2;
        Ok((symbol, place, self.expression()?))
    }

    /// Coordinates between commas or colons, with or without brackets around them all.
    pub fn point(mut self) -> Result<Vec<Expression>, Diagnostic> {
        let mut depth = 0;
        let is_outer_separator = |(token, _): &(Token, _)| {
            let Token::Mark(c) = token else { return false };
            depth += i64::from("([{".contains(*c)) - i64::from(")]}".contains(*c));
            depth == 0 && ",:".contains(*c)
        };
        // The first bracket of a single formula, as in (t + 1)/t, belongs to that formula.
        let is_single = !self
            .tokens
            .iter()
            .any(|(token, _)| matches!(token, Token::Mark(',' | ':')));
        let open = if is_single || self.tokens.iter().any(is_outer_separator) {
            None
        } else {
            self.take("([{")
        };
        let mut trees = vec![self.sum()?];
        while self.take(",:").is_some() {
            trees.push(self.sum()?);
        }
        if let Some(open) = open {
            self.close(open, 0)?;
        }
        trees.into_iter().map(|tree| self.finish(tree)).collect()
    }

    fn finish(&self, tree: Tree) -> Result<Expression, Diagnostic> {
        let (message, hint) = match self.peek() {
            None => {
                return Ok(Expression {
                    text: self.text.clone(),
                    tree,
                });
            }
            Some(Token::Mark(')' | ']' | '}')) => (
                "this bracket was never opened",
                "remove it, or add its partner",
            ),
            Some(Token::Mark('=')) => (
                "unexpected =",
                "an expression has no =, and a relation has one at most",
            ),
            Some(Token::Mark(',' | ';')) => ("unexpected separator", "decimals take a point"),
            Some(_) => ("expected an operator here", "operators are + - * / ^"),
        };
        Err(self.here().error(message).hint(hint))
    }

    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.next).map(|(token, _)| token)
    }

    /// The next token, or the end of the text.
    fn here(&self) -> Text {
        let end = self.end();
        self.text.part(
            self.tokens
                .get(self.next)
                .map_or(end..end, |(_, range)| range.clone()),
        )
    }

    fn start(&self) -> usize {
        self.tokens
            .get(self.next)
            .map_or(self.end(), |(_, range)| range.start)
    }

    /// Where the last token taken ends.
    fn end(&self) -> usize {
        self.next
            .checked_sub(1)
            .map_or(0, |last| self.tokens[last].1.end)
    }

    fn take(&mut self, marks: &str) -> Option<char> {
        let Some(&Token::Mark(mark)) = self.peek() else {
            return None;
        };
        self.next += usize::from(marks.contains(mark));
        marks.contains(mark).then_some(mark)
    }

    /// Takes any plus and minus signs, and returns whether together they negate.
    fn signs(&mut self) -> bool {
        std::iter::from_fn(|| self.take("+-")).fold(false, |negated, sign| negated ^ (sign == '-'))
    }

    fn close(&mut self, open: char, opened_at: usize) -> Result<(), Diagnostic> {
        let partner = closing(open).unwrap_or(')');
        match (self.take(&partner.to_string()), self.peek()) {
            (Some(_), _) => Ok(()),
            (None, None) => {
                let error = self
                    .text
                    .part(self.tokens[opened_at].1.clone())
                    .error("this bracket is never closed");
                Err(error.hint(format!("add {partner}")))
            }
            (None, Some(_)) => Err(self
                .here()
                .error(format!("expected {partner} here"))
                .hint(format!("it closes the last {open}"))),
        }
    }

    fn flat(
        &self,
        start: usize,
        mut parts: Vec<(bool, Tree)>,
        node: fn(Vec<(bool, Tree)>) -> Node,
    ) -> Tree {
        match parts[..] {
            [(false, _)] => parts.remove(0).1,
            _ => Tree {
                node: node(parts),
                range: start..self.end(),
            },
        }
    }

    fn sum(&mut self) -> Parsed {
        let (start, mut parts) = (self.start(), Vec::new());
        while parts.is_empty() || matches!(self.peek(), Some(Token::Mark('+' | '-'))) {
            parts.push((self.signs(), self.product()?));
        }
        Ok(self.flat(start, parts, Node::Sum))
    }

    fn product(&mut self) -> Parsed {
        let (start, mut parts) = (self.start(), vec![(false, self.power()?)]);
        loop {
            if let Some(operator) = self.take("*/") {
                parts.push((operator == '/', self.signed_power()?));
                continue;
            }
            let follows_bracket = matches!(self.tokens[self.next - 1].0, Token::Mark(_));
            match self.peek() {
                Some(Token::Number(..)) if !follows_bracket => {
                    return Err(self
                        .here()
                        .error("expected an operator before this number")
                        .hint("write * for a product, ^ for a power"));
                }
                Some(
                    Token::Number(..)
                    | Token::Symbol(_)
                    | Token::Root(_)
                    | Token::Mark('(' | '[' | '{' | FRACTION | BINOMIAL),
                ) => {}
                _ => return Ok(self.flat(start, parts, Node::Product)),
            }
            if parts.last().is_some_and(|(divides, divisor)| {
                *divides && !matches!(divisor.node, Node::Number(..))
            }) {
                let error = self
                    .here()
                    .error("it is unclear whether this belongs to the denominator");
                return Err(error.hint("write a/(b*c) or a/b*c"));
            }
            parts.push((false, self.power()?));
        }
    }

    fn signed_power(&mut self) -> Parsed {
        let start = self.start();
        let part = (self.signs(), self.power()?);
        Ok(self.flat(start, vec![part], Node::Sum))
    }

    fn nested(&mut self, inner: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == NESTING {
            return Err(self
                .here()
                .error(format!("nesting is past the limit of {NESTING} levels"))
                .because(Fault::Limit));
        }
        self.depth += 1;
        let tree = inner(self);
        self.depth -= 1;
        tree
    }

    fn power(&mut self) -> Parsed {
        let (start, base) = (self.start(), self.atom()?);
        if self.take("^").is_none() {
            return Ok(base);
        }
        let mut exponent = self.nested(Self::signed_power)?;
        let base = match take_denominator(&mut exponent) {
            Some(degree) => Tree {
                node: Node::Root(degree, Box::new(base)),
                range: start..self.end(),
            },
            None => base,
        };
        Ok(Tree {
            node: Node::Power(Box::new([base, exponent])),
            range: start..self.end(),
        })
    }

    /// The arguments of `\binom{n}{k}` or of `binomial(n, k)`.
    fn binomial(&mut self) -> Result<Node, Diagnostic> {
        let index = self.next;
        let open = self.take("([");
        let upper = self.nested(if open.is_some() {
            Self::sum
        } else {
            Self::atom
        })?;
        self.take(",");
        let lower = self.nested(Self::atom)?;
        open.map(|open| self.close(open, index)).transpose()?;
        let count = if let Node::Number(digits, 0) = &lower.node {
            u8::try_from(digits).ok()
        } else {
            None
        };
        let unfit = || {
            self.text
                .part(lower.range)
                .error("the lower index of a binomial must be a number below 256")
        };
        Ok(Node::Binomial(count.ok_or_else(unfit)?, Box::new(upper)))
    }

    fn atom(&mut self) -> Parsed {
        let (start, index) = (self.start(), self.next);
        let node = if let Some(open) = self.take("([{") {
            let inner = self.nested(Self::sum)?;
            self.close(open, index)?;
            inner.node
        } else if let Some(&Token::Root(degree)) = self.peek() {
            self.next += 1;
            Node::Root(degree, Box::new(self.nested(Self::atom)?))
        } else if self.take("±").is_some() {
            if self.peek() != Some(&Token::Root(2)) {
                return Err(two_curves(&self.text.part(start..self.end())));
            }
            self.next += 1;
            Node::EitherRoot(Box::new(self.nested(Self::atom)?))
        } else if self.take(&BINOMIAL.to_string()).is_some() {
            self.binomial()?
        } else if self.take(&FRACTION.to_string()).is_some() {
            Node::Product(vec![
                (false, self.nested(Self::atom)?),
                (true, self.nested(Self::atom)?),
            ])
        } else {
            let node = match self.peek() {
                Some(Token::Number(digits, decimals)) => Node::Number(digits.clone(), *decimals),
                Some(Token::Symbol(symbol)) => Node::Symbol(*symbol),
                _ => {
                    let error = self
                        .here()
                        .error("expected a number, a name or a bracket here");
                    return Err(error.hint("an operator needs something on each side"));
                }
            };
            self.next += 1;
            node
        };
        Ok(Tree {
            node,
            range: start..self.end(),
        })
    }
}
