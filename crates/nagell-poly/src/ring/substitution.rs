//! A polynomial seen in a few of its variables, with coefficients in the rest.

use num_bigint::BigInt;

use crate::meter::budget::charge;
use crate::ring::poly::Poly;

impl Poly {
    /// The non-zero coefficients by monomial in the first `N` variables, leading monomial first.
    pub fn collect<const N: usize>(&self) -> Vec<([u64; N], Poly)> {
        self.piles(N, |head| std::array::from_fn(|index| head[index]))
    }

    /// The non-zero coefficients by monomial in the coordinates, leading monomial first.
    pub fn monomials(&self) -> Vec<(Vec<u64>, Poly)> {
        self.piles(self.1.coordinates(), <[u64]>::to_vec)
    }

    /// The monomials in the coordinates that occur, leading monomial first.
    pub fn heads(&self) -> impl Iterator<Item = Vec<u64>> {
        let exponents = |index: usize| self.exponents(index)[..self.1.coordinates()].to_vec();
        self.0.runs(self.1.coordinates()).into_iter().map(exponents)
    }

    fn piles<K>(&self, count: usize, key: impl Fn(&[u64]) -> K) -> Vec<(K, Poly)> {
        self.grouped(0..count, |exponents| key(&exponents[..count]))
    }

    /// The coefficients by monomial in some variables, each with the `key` of one of its terms' exponents.
    fn grouped<K>(
        &self,
        variables: impl IntoIterator<Item = usize>,
        key: impl Fn(&[u64]) -> K,
    ) -> Vec<(K, Poly)> {
        charge(self.len() as u64 * (20 + 2 * self.1.variables() as u64));
        self.0.grouped(variables, |first, terms| {
            (key(&self.exponents(first)), self.1.wrap(terms))
        })
    }

    /// Deals the terms into piles. `pile` names a term's pile, and may lower its exponents.
    pub(crate) fn deal(&self, mut pile: impl FnMut(&mut [u64]) -> Option<usize>) -> Vec<Poly> {
        charge(self.len() as u64 * (20 + 2 * self.1.variables() as u64));
        self.0
            .deal(|_, exponents| pile(exponents))
            .into_iter()
            .map(|terms| self.1.wrap(terms))
            .collect()
    }

    /// The non-zero coefficients by monomial in some variables, leading monomial first.
    pub fn collect_in(&self, variables: &[usize]) -> Vec<(Vec<u64>, Poly)> {
        let monomial = |exponents: &[u64]| {
            variables
                .iter()
                .map(|&variable| exponents[variable])
                .collect::<Vec<_>>()
        };
        let mut groups = self.grouped(variables.iter().copied(), monomial);
        groups.sort_by(|a, b| b.0.cmp(&a.0));
        groups
    }

    /// The coefficient of a monomial in the first variables.
    pub fn coefficient(&self, monomial: &[u64]) -> Poly {
        let piles = self.deal(|exponents| {
            let head = &mut exponents[..monomial.len()];
            (head == monomial).then(|| {
                head.fill(0);
                0
            })
        });
        piles
            .into_iter()
            .next()
            .unwrap_or_else(|| self.ring().zero())
    }

    /// The coefficients of 1, v, v², … up to the degree in the variable v; none for 0.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Poly> {
        let mut coefficients = Vec::new();
        for (power, coefficient) in self
            .grouped([variable], |exponents| exponents[variable] as usize)
            .into_iter()
            .rev()
        {
            coefficients.resize_with(power, || self.1.zero());
            coefficients.push(coefficient);
        }
        coefficients
    }

    /// The same as [`Poly::coefficients_in`], as integers, for a polynomial in that variable alone.
    pub fn integers_in(&self, variable: usize) -> Vec<BigInt> {
        self.coefficients_in(variable)
            .iter()
            .map(Poly::leading_coefficient)
            .collect()
    }

    /// The coefficient of the highest power of a variable; 0 for 0.
    pub fn leading_in(&self, variable: usize) -> Poly {
        self.coefficients_in(variable)
            .pop()
            .unwrap_or_else(|| self.clone())
    }

    /// The remainder by `divisor`, which holds the variable, of this times a power of its leading coefficient.
    pub fn pseudo_remainder(&self, divisor: &Poly, variable: usize) -> Poly {
        let remainder = pseudo_remainder(
            self.coefficients_in(variable),
            &divisor.coefficients_in(variable),
        );
        self.1.polynomial(&remainder, variable)
    }

    /// Replaces the first variables by `values`, all at once.
    pub fn at(&self, values: &[Poly]) -> Poly {
        self.substitute(&values.iter().cloned().enumerate().collect::<Vec<_>>())
    }

    /// Replaces each listed variable by its value, all at once.
    pub fn substitute(&self, values: &[(usize, Poly)]) -> Poly {
        let piles = self.collect_in(
            &values
                .iter()
                .map(|(variable, _)| *variable)
                .collect::<Vec<_>>(),
        );
        let terms: Vec<_> = piles
            .iter()
            .map(|(monomial, pile)| (&monomial[..], pile))
            .collect();
        if terms.is_empty() {
            self.clone()
        } else {
            horner(&terms, values, 0)
        }
    }

    /// Replaces a variable by `top`/`bottom`, and multiplies by `bottom` to a power, which must be at least the degree.
    pub fn at_ratio(&self, variable: usize, [top, bottom]: [&Poly; 2], degree: u64) -> Poly {
        let mut coefficients = self.coefficients_in(variable);
        coefficients.resize(degree as usize + 1, self.1.zero());
        let (mut sum, mut power) = (
            coefficients.pop().expect("there is a constant term"),
            self.1.one(),
        );
        for coefficient in coefficients.iter().rev() {
            power = power * bottom;
            sum = sum * top + coefficient * &power;
        }
        sum
    }

    /// The resultant in one variable, by the subresultant sequence. FLINT's could not be stopped by the meter.
    pub fn resultant(&self, other: &Poly, variable: usize) -> Poly {
        let ring = self.ring();
        let (mut a, mut b) = (
            self.coefficients_in(variable),
            other.coefficients_in(variable),
        );
        if a.is_empty() || b.is_empty() {
            return ring.zero();
        }
        let is_odd =
            |a: &[Poly], b: &[Poly]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
        let mut negated = a.len() < b.len() && is_odd(&a, &b);
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let (mut g, mut h) = (ring.one(), ring.one());
        while b.len() > 1 {
            let gap = (a.len() - b.len()) as u64;
            negated ^= is_odd(&a, &b);
            let divisor = &g * h.pow(gap);
            let remainder: Vec<Poly> = pseudo_remainder(a, &b)
                .iter()
                .map(|c| c / &divisor)
                .collect();
            (a, b) = (b, remainder);
            g = a[a.len() - 1].clone();
            h = if gap == 0 {
                h
            } else {
                g.pow(gap) / h.pow(gap - 1)
            };
        }
        let Some(last) = b.first() else {
            return ring.zero();
        };
        let degree = a.len() as u64 - 1;
        let resultant = last.pow(degree) / h.pow(degree.saturating_sub(1));
        if negated { -resultant } else { resultant }
    }
}

/// The remainder of lead(b)^(deg a − deg b + 1)·a by b; coefficients run from the constant up.
fn pseudo_remainder(mut a: Vec<Poly>, b: &[Poly]) -> Vec<Poly> {
    let (lead, rest) = b.split_last().expect("b is not zero");
    while let Some(top) = (a.len() >= b.len()).then(|| a.pop()).flatten() {
        let shift = a.len() - rest.len();
        for (index, coefficient) in a.iter_mut().enumerate() {
            let scaled = &*coefficient * lead;
            *coefficient = if index < shift {
                scaled
            } else {
                scaled - &top * &rest[index - shift]
            };
        }
    }
    while a.pop_if(|top| top.is_zero()).is_some() {}
    a
}

/// Substitutes by Horner's rule, from the variable at `depth` on. `terms` is not empty, and descends by monomial.
fn horner(terms: &[(&[u64], &Poly)], values: &[(usize, Poly)], depth: usize) -> Poly {
    let Some((_, value)) = values.get(depth) else {
        return terms[0].1.clone();
    };
    let times_power = |sum: Poly, exponent: u64| {
        if exponent == 0 {
            sum
        } else {
            sum * value.pow(exponent)
        }
    };
    let (mut sum, mut exponent) = (value.ring().zero(), terms[0].0[depth]);
    for group in terms.chunk_by(|a, b| a.0[depth] == b.0[depth]) {
        let next = group[0].0[depth];
        if next == 0 || !value.is_zero() {
            sum = horner(group, values, depth + 1) + times_power(sum, exponent - next);
        }
        exponent = next;
    }
    times_power(sum, exponent)
}
