//! Formulas: their spelling, and their structure.

use std::fmt;
use std::iter::Peekable;
use std::str::Chars;

use num_bigint::BigInt;

/// A polynomial or a quotient of two, as nagell spells it: short, factored, and in plain infix.
///
/// ```
/// use nagell::{Expression, Problem};
///
/// let [.., a6] = Problem::new(["y^2 = x^3 + t^5"]).derive()?.model()?;
/// assert_eq!(a6.as_str(), "t^5");
/// assert_eq!(a6.expression(), Expression::Power(Box::new(Expression::Symbol("t".into())), 5));
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Formula(pub(crate) String);

/// The structure of a [`Formula`], from which another system can build its own objects.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expression {
    /// An integer that is not negative.
    Integer(BigInt),
    /// A variable, a parameter or a generator.
    Symbol(String),
    /// The negative.
    Negative(Box<Expression>),
    /// Two summands or more.
    Sum(Vec<Expression>),
    /// Two factors or more.
    Product(Vec<Expression>),
    /// A numerator and a denominator.
    Quotient(Box<[Expression; 2]>),
    /// A base and an exponent.
    Power(Box<Expression>, u64),
}

pub(crate) fn formulas(texts: impl IntoIterator<Item = String>) -> Vec<Formula> {
    texts.into_iter().map(Formula).collect()
}

impl Formula {
    /// The spelling.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The structure.
    pub fn expression(&self) -> Expression {
        sum(&mut self.0.chars().peekable())
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn flat(mut parts: Vec<Expression>, join: fn(Vec<Expression>) -> Expression) -> Expression {
    if parts.len() == 1 { parts.remove(0) } else { join(parts) }
}

fn sum(chars: &mut Peekable<Chars>) -> Expression {
    let mut terms = Vec::new();
    while terms.is_empty() || chars.peek().is_some_and(|c| "+-".contains(*c)) {
        let is_negative = chars.next_if(|c| "+-".contains(*c)) == Some('-');
        terms.push(if is_negative { Expression::Negative(Box::new(product(chars))) } else { product(chars) });
    }
    flat(terms, Expression::Sum)
}

fn product(chars: &mut Peekable<Chars>) -> Expression {
    let mut factors = vec![power(chars)];
    while let Some(operator) = chars.next_if(|c| "*/".contains(*c)) {
        let next = power(chars);
        let factor = if operator == '*' {
            next
        } else {
            Expression::Quotient(Box::new([flat(std::mem::take(&mut factors), Expression::Product), next]))
        };
        factors.push(factor);
    }
    flat(factors, Expression::Product)
}

fn power(chars: &mut Peekable<Chars>) -> Expression {
    let word = |chars: &mut Peekable<Chars>| {
        std::iter::from_fn(|| chars.next_if(|c| c.is_ascii_alphanumeric() || *c == '_')).collect::<String>()
    };
    let base = if chars.next_if_eq(&'(').is_some() {
        let inner = sum(chars);
        chars.next();
        inner
    } else {
        let word = word(chars);
        word.parse().map_or(Expression::Symbol(word), Expression::Integer)
    };
    match chars.next_if_eq(&'^').and_then(|_| word(chars).parse().ok()) {
        Some(exponent) => Expression::Power(Box::new(base), exponent),
        None => base,
    }
}
