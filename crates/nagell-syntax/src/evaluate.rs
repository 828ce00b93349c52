//! From trees to quotients of polynomials.

use nagell_core::space::{COORDINATES, is_scalar};
use nagell_poly::{BigInt, Budget, Fraction, Poly, Ring};
use num_traits::{One, Signed, ToPrimitive};

use crate::allowance::Allowance;
use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::Limits;
use crate::parser::{Expression, Node, Tree};
use crate::source::Text;

/// What a symbol stands for.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    /// The variable of the ring with this number.
    Variable(usize),
    /// What `--set` gave it.
    Value(Fraction),
}

pub(crate) struct Evaluator {
    pub ring: Ring,
    pub meanings: Vec<Meaning>,
    pub limits: Limits,
    allowance: Allowance,
    /// The polynomials in the parameters that were divided by.
    pub denominators: Vec<Poly>,
}

type Evaluated = Result<Fraction, Diagnostic>;

impl Evaluator {
    pub fn new(ring: Ring, meanings: Vec<Meaning>, limits: Limits) -> Self {
        Evaluator { ring, meanings, limits, denominators: Vec::new(), allowance: Allowance::new(limits) }
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Evaluated {
        self.allowance.grant(expression.tree.range.len());
        let value = Budget::of_terms(self.limits.terms).run(|| self.tree(&expression.text, &expression.tree));
        value.unwrap_or_else(|_| Err(self.allowance.too_many_terms(&expression.place())))
    }

    /// An expression in the parameters alone.
    pub fn scalar(&mut self, expression: &Expression) -> Evaluated {
        let value = self.evaluate(expression)?;
        if is_scalar(value.numerator()) && is_scalar(value.denominator()) {
            return Ok(value);
        }
        Err(expression.place().error("a variable of the curve cannot stand here").hint("use numbers and parameters"))
    }

    fn tree(&mut self, text: &Text, tree: &Tree) -> Evaluated {
        let place = || text.part(tree.range.clone());
        let value = match &tree.node {
            Node::Number(digits, decimals) => {
                let scale = self.ring.integer(&BigInt::from(10).pow(*decimals));
                return Ok(Fraction::new(&self.ring.integer(digits), &scale).expect("a power of ten is not 0"));
            }
            Node::Symbol(symbol) => match &self.meanings[*symbol] {
                Meaning::Variable(index) => return Ok(self.ring.variable(*index).into()),
                Meaning::Value(value) => value.clone(),
            },
            Node::Sum(parts) => self.sum(text, parts, &place())?,
            Node::Product(parts) => {
                let factor = |(divides, part): &(bool, Tree)| self.factor(text, part, *divides);
                let factors = parts.iter().map(factor).collect::<Result<Vec<_>, _>>()?;
                self.product(&factors, &place())?
            }
            Node::Power(_) => {
                let factor = self.factor(text, tree, false)?;
                self.product(&[factor], &place())?
            }
        };
        self.allowance.keep(&value, &place())?;
        Ok(value)
    }

    fn sum(&mut self, text: &Text, parts: &[(bool, Tree)], place: &Text) -> Evaluated {
        let mut terms = Vec::new();
        let mut by_denominator: Vec<(Poly, Vec<Poly>)> = vec![(self.ring.one(), Vec::new())];
        for (is_subtracted, part) in parts {
            let mut term = (BigInt::from(if *is_subtracted { -1 } else { 1 }), vec![0; self.ring.variables()]);
            if self.gather(part, &mut term).is_some() {
                terms.push(term);
                continue;
            }
            let value = self.tree(text, part)?;
            let top = if *is_subtracted { -value.numerator() } else { value.numerator().clone() };
            match by_denominator.iter_mut().rev().take(64).find(|(bottom, _)| bottom == value.denominator()) {
                Some((_, tops)) => tops.push(top),
                None => by_denominator.push((value.denominator().clone(), vec![top])),
            }
        }
        by_denominator[0].1.push(self.ring.from_terms(terms));
        self.allowance.size_up(&by_denominator.iter().map(|(bottom, _)| (bottom, 1)).collect::<Vec<_>>(), place)?;
        let ring = self.ring;
        let mut parts = by_denominator.into_iter().filter_map(|(bottom, tops)| Fraction::new(&ring.sum(tops), &bottom));
        parts.try_fold(ring.zero().into(), |sum, part| self.allowance.add(&sum, &part, place))
    }

    /// Multiplies a plain monomial into `term`. Saved results are millions of these.
    fn gather(&self, tree: &Tree, term: &mut (BigInt, Vec<u64>)) -> Option<()> {
        let mut power = |symbol: usize, exponent: u64| {
            let Meaning::Variable(index) = self.meanings[symbol] else { return None };
            term.1[index] = term.1[index].checked_add(exponent).filter(|&degree| degree <= self.limits.degree)?;
            Some(())
        };
        match &tree.node {
            Node::Symbol(symbol) => power(*symbol, 1),
            Node::Power(parts) => match (&parts[0].node, &parts[1].node) {
                (Node::Symbol(symbol), Node::Number(exponent, 0)) => power(*symbol, exponent.to_u64()?),
                _ => None,
            },
            Node::Number(digits, 0) if term.0.magnitude().is_one() => {
                term.0 *= digits;
                Some(())
            }
            Node::Product(parts) => {
                parts.iter().try_for_each(|(divides, part)| if *divides { None } else { self.gather(part, term) })
            }
            _ => None,
        }
    }

    /// A factor as a base and an exponent that is not negative.
    fn factor(&mut self, text: &Text, tree: &Tree, divides: bool) -> Result<(Fraction, u64), Diagnostic> {
        let place = |tree: &Tree| text.part(tree.range.clone());
        let (base, exponent) = match &tree.node {
            Node::Power(parts) => {
                let exponent = self.tree(text, &parts[1])?.as_poly().and_then(Poly::as_integer);
                let not_whole = || {
                    place(&parts[1])
                        .error("an exponent must be an integer")
                        .hint("roots and symbolic powers are not polynomials")
                };
                (&parts[0], exponent.ok_or_else(not_whole)?)
            }
            _ => (tree, BigInt::one()),
        };
        let mut value = self.tree(text, base)?;
        if value.is_zero() && (exponent.is_negative() || (divides && exponent.is_positive())) {
            return Err(place(base).error("division by zero").hint("this is 0, after --set if that was given"));
        }
        if exponent.is_negative() != divides && !value.is_zero() {
            let coefficients = value.numerator().collect::<COORDINATES>();
            let content = nagell_poly::gcd(coefficients.iter().map(|(_, coefficient)| coefficient));
            if !content.is_constant() && self.denominators.last() != Some(&content) {
                self.denominators.push(content);
            }
            value = Fraction::new(value.denominator(), value.numerator()).expect("the value is not 0");
        }
        let largest = 4 * self.limits.digits;
        let too_large =
            || place(tree).error(format!("this exponent is past the limit of {largest}")).because(Fault::Limit);
        Ok((value, exponent.magnitude().to_u64().filter(|&n| n <= largest).ok_or_else(too_large)?))
    }

    fn product(&mut self, factors: &[(Fraction, u64)], place: &Text) -> Evaluated {
        let mut side = |part: fn(&Fraction) -> &Poly| {
            let powers =
                factors.iter().map(|(base, exponent)| (part(base), *exponent)).filter(|(base, _)| !base.is_one());
            self.allowance.product(self.ring, &powers.collect::<Vec<_>>(), place)
        };
        Ok(Fraction::new(&side(Fraction::numerator)?, &side(Fraction::denominator)?).expect("no factor below is 0"))
    }
}
