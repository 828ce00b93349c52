//! Formulas: their spelling, and their structure.

use std::fmt;
use std::hash::{Hash, Hasher};

use nagell_poly::Formula as Tree;
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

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
#[derive(Clone)]
pub struct Formula {
    text: String,
    tree: Tree,
}

/// The structure of a [`Formula`], from which another system can build its own objects.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expression {
    /// An integer that is not negative.
    Integer(BigInt),
    /// A variable, a parameter or a generator.
    Symbol(String),
    /// The negative of an expression.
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

pub(crate) fn formulas(trees: impl IntoIterator<Item = Tree>) -> Vec<Formula> {
    trees.into_iter().map(Formula::new).collect()
}

impl Formula {
    pub(crate) fn new(tree: Tree) -> Self {
        Formula {
            text: tree.infix(),
            tree,
        }
    }

    /// The formula as text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The formula as a tree.
    pub fn expression(&self) -> Expression {
        expression(&self.tree)
    }

    /// The value, if no symbol occurs in the formula. Modulo a prime, that is the integer which stands for the residue.
    pub fn to_rational(&self) -> Option<BigRational> {
        value(&self.expression())
    }
}

impl From<BigRational> for Formula {
    fn from(number: BigRational) -> Self {
        let (numerator, denominator) = number.into_raw();
        Formula::new(Tree::Number(numerator).over(Tree::Number(denominator)))
    }
}

impl From<BigInt> for Formula {
    fn from(number: BigInt) -> Self {
        Formula::new(Tree::Number(number))
    }
}

impl From<i64> for Formula {
    fn from(number: i64) -> Self {
        BigInt::from(number).into()
    }
}

/// The value of an expression without symbols.
fn value(expression: &Expression) -> Option<BigRational> {
    match expression {
        Expression::Integer(n) => Some(n.clone().into()),
        Expression::Symbol(_) => None,
        Expression::Negative(inner) => Some(-value(inner)?),
        Expression::Sum(terms) => terms.iter().map(value).sum(),
        Expression::Product(factors) => factors.iter().map(value).product(),
        Expression::Quotient(parts) => Some(value(&parts[0])? / value(&parts[1])?),
        Expression::Power(base, exponent) => Some(value(base)?.pow(i32::try_from(*exponent).ok()?)),
    }
}

fn expression(tree: &Tree) -> Expression {
    let boxed = |inner: &Tree| Box::new(expression(inner));
    match tree {
        Tree::Number(n) if n.sign() == Sign::Minus => {
            Expression::Negative(Box::new(Expression::Integer(-n)))
        }
        Tree::Number(n) => Expression::Integer(n.clone()),
        Tree::Name(name) => Expression::Symbol(name.clone()),
        Tree::Term(term) => expression(&term.unfolded()),
        Tree::Negative(inner) => Expression::Negative(boxed(inner)),
        Tree::Sum(terms) => Expression::Sum(terms.iter().map(expression).collect()),
        Tree::Product(factors) => {
            let flat = |factor: &Tree| match expression(factor) {
                Expression::Product(more) => more,
                one => vec![one],
            };
            Expression::Product(factors.iter().flat_map(flat).collect())
        }
        Tree::Quotient(parts) => Expression::Quotient(Box::new(parts.each_ref().map(expression))),
        Tree::Power(base, exponent) => Expression::Power(boxed(base), *exponent),
        Tree::Brackets(inner) => expression(inner),
        Tree::Root(..) | Tree::Joined(..) => {
            unreachable!("only documents hold roots, tuples and equations")
        }
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Formula").field(&self.text).finish()
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
