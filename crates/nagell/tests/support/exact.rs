//! Reads equations and conditions as they were typed, and tests rational points in them. It shares nothing with nagell.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

/// A numerator and a positive denominator, which need not be coprime.
#[derive(Clone, Debug)]
pub struct Rational(pub BigInt, pub BigInt);

impl Rational {
    pub fn parse(text: &str) -> Self {
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        Rational(top.parse().unwrap(), bottom.parse().unwrap())
    }

    pub fn compare(&self, other: &Rational) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }
}

/// A formula in x, y and z, with explicit `*`.
enum Tree {
    Number(i64),
    Variable(usize),
    Root(Box<Tree>),
    Operation(char, Box<Tree>, Box<Tree>),
}

impl Tree {
    /// The value, unless that is undefined or irrational.
    fn at(&self, point: &[Rational]) -> Option<Rational> {
        Some(match self {
            Tree::Number(n) => Rational((*n).into(), 1.into()),
            Tree::Variable(index) => point[*index].clone(),
            Tree::Root(radicand) => {
                let Rational(top, bottom) = radicand.at(point)?;
                let square = Some(&top * &bottom).filter(|own| own.sign() != Sign::Minus)?;
                Rational(
                    Some(square.sqrt()).filter(|root| root * root == square)?,
                    bottom,
                )
            }
            Tree::Operation(sign, left, right) => {
                let (Rational(a, b), Rational(c, d)) = (left.at(point)?, right.at(point)?);
                match sign {
                    '+' => Rational(a * &d + c * &b, b * d),
                    '-' => Rational(a * &d - c * &b, b * d),
                    '*' => Rational(a * c, b * d),
                    '/' if c.sign() == Sign::NoSign => return None,
                    '/' => Rational(a * d * &c, b * &c * c),
                    _ => Rational(
                        a.pow(c.clone().try_into().unwrap()),
                        b.pow(c.try_into().unwrap()),
                    ),
                }
            }
        })
    }

    /// Splits at the last operator of the lowest precedence that no bracket holds.
    fn parse(text: &str) -> Tree {
        for operators in ["+-", "*/", "^"] {
            let mut depth = 0;
            for (place, c) in text.char_indices().rev() {
                depth += i32::from(c == ')') - i32::from(c == '(');
                if depth == 0 && operators.contains(c) {
                    let left = if place == 0 { "0" } else { &text[..place] };
                    return Tree::Operation(
                        c,
                        Tree::parse(left).into(),
                        Tree::parse(&text[place + 1..]).into(),
                    );
                }
            }
        }
        if let Some(radicand) = text.strip_prefix("sqrt") {
            Tree::Root(Tree::parse(radicand).into())
        } else if let Some(inside) = text.strip_prefix('(') {
            Tree::parse(&inside[..inside.len() - 1])
        } else {
            "xyz"
                .find(text)
                .map_or_else(|| Tree::Number(text.parse().unwrap()), Tree::Variable)
        }
    }
}

/// An equation, or a condition.
pub struct Clause(Tree, &'static str, Tree);

impl Clause {
    pub fn parse(text: &str) -> Self {
        let sign = ["!=", "<=", ">=", "<", ">", "="]
            .into_iter()
            .find(|sign| text.contains(sign))
            .unwrap();
        let (left, right) = text.split_once(sign).unwrap();
        Clause(Tree::parse(left), sign, Tree::parse(right))
    }

    pub fn holds(&self, point: &[Rational]) -> bool {
        let Some((left, right)) = self.0.at(point).zip(self.2.at(point)) else {
            return false;
        };
        match left.compare(&right) {
            Ordering::Less => ["!=", "<=", "<"].contains(&self.1),
            Ordering::Equal => ["=", "<=", ">="].contains(&self.1),
            Ordering::Greater => ["!=", ">=", ">"].contains(&self.1),
        }
    }

    /// Whether the clause holds modulo a prime, for `=` or `!=` between polynomials at a point of integers.
    pub fn holds_modulo(&self, point: &[Rational], p: i64) -> bool {
        let difference = self.0.at(point).unwrap().0 - self.2.at(point).unwrap().0;
        ((difference % p).sign() == Sign::NoSign) == (self.1 == "=")
    }
}
