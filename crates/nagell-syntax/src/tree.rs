//! Syntax trees, each part of which knows its place in the text.

use std::ops::Range;

use nagell_poly::BigInt;

use crate::source::Text;

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub node: Node,
    pub range: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    /// The digits, and how many of them follow the decimal point.
    Number(BigInt, u32),
    Symbol(usize),
    /// Each summand, with whether it is subtracted.
    Sum(Vec<(bool, Tree)>),
    /// Each factor, with whether it divides.
    Product(Vec<(bool, Tree)>),
    Power(Box<[Tree; 2]>),
    /// A root, by its degree and its radicand.
    Root(u32, Box<Tree>),
    /// A square root after ±.
    EitherRoot(Box<Tree>),
    /// A binomial coefficient, by its lower index and its upper index.
    Binomial(u8, Box<Tree>),
}

/// A tree with the text that it was read from.
#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub text: Text,
    pub tree: Tree,
}

impl Expression {
    pub fn place(&self) -> Text {
        self.text.part(self.tree.range.clone())
    }

    /// This expression minus `right`, which is a later side of the same equation.
    pub fn minus(&self, right: &Expression) -> Expression {
        let node = Node::Sum(vec![(false, self.tree.clone()), (true, right.tree.clone())]);
        Expression {
            text: self.text.clone(),
            tree: Tree {
                range: self.tree.range.start..right.tree.range.end,
                node,
            },
        }
    }

    /// The right side, if this expression was written as an equation.
    pub fn right_side(&self) -> Option<Expression> {
        let Node::Sum(terms) = &self.tree.node else {
            return None;
        };
        let [(false, left), (true, right)] = &terms[..] else {
            return None;
        };
        let between = self.text.as_str().get(left.range.end..right.range.start)?;
        let is_equation = between.contains(['=', '≡']) || between.contains("equiv");
        is_equation.then(|| Expression {
            text: self.text.clone(),
            tree: right.clone(),
        })
    }
}

impl Tree {
    /// Whether an exponent is written anywhere.
    pub fn has_power(&self) -> bool {
        match &self.node {
            Node::Number(..) | Node::Symbol(_) => false,
            Node::Sum(parts) | Node::Product(parts) => {
                parts.iter().any(|(_, part)| part.has_power())
            }
            Node::Power(_) => true,
            Node::Root(_, inner) | Node::EitherRoot(inner) | Node::Binomial(_, inner) => {
                inner.has_power()
            }
        }
    }

    /// Calls `visit` on each occurrence of a symbol.
    pub fn symbols(&self, visit: &mut impl FnMut(usize)) {
        match &self.node {
            Node::Number(..) => {}
            Node::Symbol(symbol) => visit(*symbol),
            Node::Sum(parts) | Node::Product(parts) => {
                parts.iter().for_each(|(_, part)| part.symbols(visit))
            }
            Node::Power(parts) => parts.iter().for_each(|part| part.symbols(visit)),
            Node::Root(_, inner) | Node::EitherRoot(inner) | Node::Binomial(_, inner) => {
                inner.symbols(visit)
            }
        }
    }
}

/// The symbols that occur, in order of their numbers.
pub(crate) fn symbols<'a>(expressions: impl IntoIterator<Item = &'a Expression>) -> Vec<usize> {
    let mut seen = std::collections::BTreeSet::new();
    expressions.into_iter().for_each(|expression| {
        expression
            .tree
            .symbols(&mut |symbol| _ = seen.insert(symbol))
    });
    seen.into_iter().collect()
}
