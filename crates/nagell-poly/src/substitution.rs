//! A polynomial seen in a few of its variables, with coefficients in the rest.

use std::collections::BTreeMap;

use crate::poly::Poly;

impl Poly {
    /// The non-zero coefficients by monomial in the first `N` variables, leading monomial first.
    pub fn collect<const N: usize>(&self) -> Vec<([u64; N], Poly)> {
        let mut monomials: Vec<[u64; N]> = Vec::new();
        // Lexicographic order keeps the terms of each monomial together.
        let piles = self.0.deal(|_, exponents| {
            let monomial = std::array::from_fn(|index| std::mem::take(&mut exponents[index]));
            if monomials.last() != Some(&monomial) {
                monomials.push(monomial);
            }
            Some(monomials.len() - 1)
        });
        monomials.into_iter().zip(piles.into_iter().map(Poly::from)).collect()
    }

    /// The coefficient of a monomial in the first variables.
    pub fn coefficient(&self, monomial: &[u64]) -> Poly {
        let piles = self.0.deal(|_, exponents| {
            let head = &mut exponents[..monomial.len()];
            (head == monomial).then(|| {
                head.fill(0);
                0
            })
        });
        piles.into_iter().next().map_or_else(|| self.ring().zero(), Poly::from)
    }

    /// The coefficients of 1, v, v², … up to the degree in the variable v; none for 0.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Poly> {
        let piles = self.0.deal(|_, exponents| Some(std::mem::take(&mut exponents[variable]) as usize));
        piles.into_iter().map(Poly::from).collect()
    }

    /// Replaces the first variables by `values`, all at once.
    pub fn at(&self, values: &[Poly]) -> Poly {
        self.substitute(&values.iter().cloned().enumerate().collect::<Vec<_>>())
    }

    /// Replaces each listed variable by its value, all at once.
    pub fn substitute(&self, values: &[(usize, Poly)]) -> Poly {
        let mut groups: BTreeMap<Vec<u64>, usize> = BTreeMap::new();
        let piles = self.0.deal(|_, exponents| {
            let monomial = values.iter().map(|(variable, _)| std::mem::take(&mut exponents[*variable])).collect();
            let next = groups.len();
            Some(*groups.entry(monomial).or_insert(next))
        });
        let piles: Vec<Poly> = piles.into_iter().map(Poly::from).collect();
        let terms: Vec<_> = groups.iter().rev().map(|(monomial, &pile)| (&monomial[..], &piles[pile])).collect();
        if terms.is_empty() { self.clone() } else { horner(&terms, values, 0) }
    }

    /// The resultant in one variable, by the subresultant sequence.
    pub fn resultant(&self, other: &Poly, variable: usize) -> Poly {
        let ring = self.ring();
        let (mut a, mut b) = (self.coefficients_in(variable), other.coefficients_in(variable));
        if a.is_empty() || b.is_empty() {
            return ring.zero();
        }
        let is_odd = |a: &[Poly], b: &[Poly]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
        let mut negated = a.len() < b.len() && is_odd(&a, &b);
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let (mut g, mut h) = (ring.one(), ring.one());
        while b.len() > 1 {
            let gap = (a.len() - b.len()) as u64;
            negated ^= is_odd(&a, &b);
            let divisor = &g * h.pow(gap);
            let remainder: Vec<Poly> = pseudo_remainder(a, &b).iter().map(|c| c / &divisor).collect();
            (a, b) = (b, remainder);
            g = a[a.len() - 1].clone();
            h = if gap == 0 { h } else { g.pow(gap) / h.pow(gap - 1) };
        }
        let Some(last) = b.first() else { return ring.zero() };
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
            *coefficient = if index < shift { scaled } else { scaled - &top * &rest[index - shift] };
        }
    }
    while a.pop_if(|top| top.is_zero()).is_some() {}
    a
}

/// Horner's rule from the variable at `depth` on; `terms` is not empty and descends by monomial.
fn horner(terms: &[(&[u64], &Poly)], values: &[(usize, Poly)], depth: usize) -> Poly {
    let Some((_, value)) = values.get(depth) else { return terms[0].1.clone() };
    let times_power = |sum: Poly, exponent: u64| if exponent == 0 { sum } else { sum * value.pow(exponent) };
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
