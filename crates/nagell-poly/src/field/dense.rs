//! Polynomials in one variable over a [`Field`], with the schoolbook algorithms: long division, Euclid's algorithm, and
//! truncated power series. See von zur Gathen and Gerhard, Modern Computer Algebra, chapters 2 and 3.

use std::ops::{Add, Mul, Sub};

use crate::field::element::Field;

/// A polynomial, as its coefficients from the constant up, without leading zeros.
#[derive(Clone, Debug, PartialEq)]
pub struct Dense<F>(Vec<F>);

impl<F> Default for Dense<F> {
    fn default() -> Self {
        Dense(Vec::new())
    }
}

impl<F: Field> Dense<F> {
    /// The polynomial with these coefficients, from the constant up.
    pub fn new(mut coefficients: Vec<F>) -> Self {
        while coefficients.pop_if(|top| top.is_zero()).is_some() {}
        Dense(coefficients)
    }

    /// The polynomial c·xⁿ.
    pub fn term(c: F, n: usize) -> Self {
        Dense::new(std::iter::repeat_n(c.int(0), n).chain([c]).collect())
    }

    /// The coefficients from the constant up. The zero polynomial has none.
    pub fn coefficients(&self) -> &[F] {
        &self.0
    }

    /// The first n coefficients, filled up with `zero`.
    pub fn padded(&self, n: usize, zero: &F) -> Vec<F> {
        self.0
            .iter()
            .chain(std::iter::repeat(zero))
            .take(n)
            .cloned()
            .collect()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, which is taken to be 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The order of vanishing at 0. The zero polynomial has none.
    pub fn order(&self) -> Option<usize> {
        self.0.iter().position(|c| !c.is_zero())
    }

    /// This polynomial times a scalar.
    pub fn scaled(&self, scale: &F) -> Self {
        Dense::new(self.0.iter().map(|c| c.times(scale)).collect())
    }

    /// The multiple whose leading coefficient is 1. The zero polynomial stays 0.
    pub fn monic(&self) -> Self {
        self.0
            .last()
            .and_then(F::inverse)
            .map_or_else(Dense::default, |inverse| self.scaled(&inverse))
    }

    /// The value at x, by Horner's rule.
    pub fn at(&self, x: &F) -> F {
        self.0
            .iter()
            .rev()
            .fold(x.int(0), |sum, c| sum.times(x).plus(c))
    }

    /// The square root whose leading coefficient is `lead`, if there is one. The characteristic is not 2.
    pub fn square_root(&self, lead: &F) -> Option<Self> {
        let half = self.degree() / 2;
        let mut root = Dense::term(lead.clone(), half);
        let slope = lead.plus(lead).inverse()?;
        for power in (0..half).rev() {
            let own = |index: usize| &root.0[index];
            let known = (power + 1..half).fold(lead.int(0), |sum, i| {
                sum.plus(&own(i).times(own(half + power - i)))
            });
            root.0[power] = self.0[half + power].minus(&known).times(&slope);
        }
        (&root * &root == *self).then_some(root)
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        Dense::new(
            self.0
                .iter()
                .zip(0..)
                .skip(1)
                .map(|(c, n)| c.times(&c.int(n)))
                .collect(),
        )
    }

    /// The terms below xⁿ.
    pub fn truncated(&self, n: usize) -> Self {
        Dense::new(self.0.iter().take(n).cloned().collect())
    }

    /// The terms from xⁿ on, divided by xⁿ.
    pub fn shifted_down(&self, n: usize) -> Self {
        Dense(self.0.iter().skip(n).cloned().collect())
    }

    /// The terms of the product below xⁿ.
    pub fn times_below(&self, other: &Self, n: usize) -> Self {
        let (short, long) = if self.0.len() < other.0.len() {
            (self, other)
        } else {
            (other, self)
        };
        let Some(first) = short.0.first() else {
            return Dense::default();
        };
        let mut product = vec![first.int(0); n.min(self.0.len() + other.0.len() - 1)];
        for (shift, c) in short.0.iter().enumerate().take(n) {
            F::add_multiple(&mut product[shift..], c, &long.0);
        }
        Dense::new(product)
    }

    /// The terms below xⁿ of the quotient as a power series, unless the divisor vanishes at 0.
    pub fn over_below(&self, divisor: &Self, n: usize) -> Option<Self> {
        let inverse = divisor.0.first()?.inverse()?;
        let mut rest = self.padded(n, &inverse.int(0));
        for index in 0..n {
            let digit = rest[index].times(&inverse);
            F::add_multiple(&mut rest[index + 1..], &digit.negated(), &divisor.0[1..]);
            rest[index] = digit;
        }
        Some(Dense::new(rest))
    }

    /// The quotient and the remainder. Dividing by 0 gives the quotient 0, and leaves the whole polynomial as the
    /// remainder.
    pub fn divide(&self, divisor: &Self) -> (Self, Self) {
        let (mut rest, mut quotient) = (self.clone(), Vec::new());
        rest.reduce(divisor, |digit| quotient.push(digit));
        quotient.reverse();
        (Dense(quotient), rest)
    }

    /// Replaces this polynomial by its remainder, and shows `visit` each coefficient of the quotient, the highest first.
    fn reduce(&mut self, divisor: &Self, mut visit: impl FnMut(F)) {
        let rest = &mut self.0;
        let Some((lead, lower)) = divisor
            .0
            .split_last()
            .filter(|_| rest.len() >= divisor.0.len())
        else {
            return;
        };
        let inverse = if *lead == lead.int(1) {
            lead.clone()
        } else {
            lead.inverse().expect("it leads")
        };
        while let Some(top) = (rest.len() > lower.len()).then(|| rest.pop()).flatten() {
            let (digit, shift) = (top.times(&inverse), rest.len() - lower.len());
            F::add_multiple(&mut rest[shift..], &digit.negated(), lower);
            visit(digit);
        }
        *self = Dense::new(std::mem::take(rest));
    }

    /// The remainder.
    pub fn remainder(&self, divisor: &Self) -> Self {
        let mut rest = self.clone();
        rest.reduce(divisor, drop);
        rest
    }

    /// The monic gcd.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.monic(), other.monic());
        while !b.is_zero() {
            a.reduce(&b, drop);
            (a, b) = (b, a.monic());
        }
        a
    }

    /// The resultant, by Euclid's algorithm. If this polynomial is monic, the resultant is the product of the values
    /// of `other` at its roots.
    pub fn resultant(&self, other: &Self, one: &F) -> F {
        let (mut a, mut b, mut product) = (self.clone(), other.clone(), one.clone());
        while let Some(lead) = b.0.last() {
            let degree = a.degree();
            a.reduce(&b, drop);
            product = product.times(&lead.power((degree - a.degree()) as u64));
            if b.degree() == 0 {
                return product;
            }
            // Res(a, b) = (−1)^(deg a · deg b) · Res(b, a).
            if degree * b.degree() % 2 == 1 {
                product = product.times(&one.int(-1));
            }
            (a, b) = (b, a);
        }
        one.int(0)
    }

    /// The product of the distinct irreducible factors, over a finite field or over a product of finite fields.
    pub(crate) fn radical(&self) -> Self {
        let mut rest = self.gcd(&self.derivative());
        let simple = self.divide(&rest).0;
        let Some(p) = (2..=rest.degree()).find(|&n| self.0[0].int(n as i64).is_zero()) else {
            return simple;
        };
        while let Some(common) = Some(rest.gcd(&simple)).filter(|common| common.degree() > 0) {
            rest = rest.divide(&common).0;
        }
        // What is left is a p-th power. The orbit of an element under Frobenius ends in its p-th root.
        let root = |c: &F| {
            std::iter::successors(Some(c.clone()), |v| {
                Some(v.power(p as u64)).filter(|next| next != c)
            })
            .last()
        };
        &simple * &Dense::new(rest.0.iter().step_by(p).filter_map(root).collect()).radical()
    }

    /// The extended Euclidean algorithm on `modulus` and this polynomial. It gives each remainder r, with the t for
    /// which t·self ≡ r. The last r is 0.
    pub fn remainders(&self, modulus: &Self) -> impl Iterator<Item = (Self, Self)> + use<F> {
        let one = Dense::term(modulus.0[0].int(1), 0);
        let mut previous = (modulus.clone(), Dense::default());
        let mut pending = Some((self.remainder(modulus), one));
        let mut has_begun = false;
        std::iter::from_fn(move || {
            if std::mem::replace(&mut has_begun, true) {
                let last = pending
                    .take()
                    .filter(|(remainder, _)| !remainder.is_zero())?;
                let (quotient, remainder) = previous.0.divide(&last.0);
                pending = Some((remainder, &previous.1 - &(&quotient * &last.1)));
                previous = last;
            }
            pending.clone()
        })
    }

    /// The inverse modulo a polynomial. If there is none, the error is the gcd of the two polynomials.
    pub fn inverse_modulo(&self, modulus: &Self) -> Result<Self, Self> {
        let (remainder, cofactor) = self
            .remainders(modulus)
            .find(|(remainder, _)| remainder.degree() == 0)
            .expect("the last is 0");
        remainder
            .0
            .first()
            .and_then(F::inverse)
            .map(|scale| cofactor.scaled(&scale))
            .ok_or_else(|| self.gcd(modulus))
    }

    fn combined(&self, other: &Self, operation: fn(&F, &F) -> F) -> Self {
        let Some(zero) = other.0.first().map(|c| c.int(0)) else {
            return self.clone();
        };
        let mut sum = self.padded(self.0.len().max(other.0.len()), &zero);
        sum.iter_mut()
            .zip(&other.0)
            .for_each(|(entry, c)| *entry = operation(entry, c));
        Dense::new(sum)
    }
}

impl<F: Field> Add for &Dense<F> {
    type Output = Dense<F>;
    fn add(self, other: &Dense<F>) -> Dense<F> {
        self.combined(other, F::plus)
    }
}

impl<F: Field> Sub for &Dense<F> {
    type Output = Dense<F>;
    fn sub(self, other: &Dense<F>) -> Dense<F> {
        self.combined(other, F::minus)
    }
}

impl<F: Field> Mul for &Dense<F> {
    type Output = Dense<F>;
    fn mul(self, other: &Dense<F>) -> Dense<F> {
        self.times_below(other, usize::MAX)
    }
}
