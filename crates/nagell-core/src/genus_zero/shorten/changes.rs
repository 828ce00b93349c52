//! The changes of the parameter that are tried.

use nagell_poly::{Fraction, Poly, largest_scale, primes};
use num_traits::Zero;

use super::Moebius;
use super::products::Products;

/// At most this many rational zeros and poles are tried at 0, 1 and ∞.
const LANDMARKS: usize = 6;
/// The primes below this bound are tried as factors of the parameter, if they divide a coefficient.
const SMALL_PRIMES: u64 = 100;
/// The changes that are tried at every step of the descent.
const SMALL_CHANGES: [[i64; 4]; 13] = [
    [-1, 0, 0, 1],
    [0, 1, 1, 0],
    [0, -1, 1, 0],
    [1, 1, 0, 1],
    [1, -1, 0, 1],
    [1, 0, 1, 1],
    [1, 0, -1, 1],
    [1, 1, 1, -1],
    [1, -1, 1, 1],
    [2, 1, 0, 1],
    [1, 1, 0, 2],
    [3, 1, 0, 1],
    [3, -1, 0, 1],
];

impl Products {
    /// The rational zeros and poles, each as its numerator and denominator.
    fn landmarks(&self) -> Vec<[Poly; 2]> {
        let linear = self
            .forms
            .iter()
            .filter(|form| form.degree(0).max(form.degree(1)) == 1);
        let root = |form: &Poly| [-form.coefficient(&[0, 1]), form.coefficient(&[1, 0])];
        linear.map(root).take(LANDMARKS).collect()
    }

    /// The changes that put two landmarks at ∞ and 0, and perhaps a third at −1.
    pub fn placings(&self) -> Vec<Moebius> {
        let (landmarks, mut changes) = (self.landmarks(), Vec::new());
        let determinant = |[a, b]: &[Poly; 2], [c, d]: &[Poly; 2]| a * d - b * c;
        let scaled = |point: &[Poly; 2], scale: Poly| point.each_ref().map(|entry| entry * &scale);
        for (pole, zero) in landmarks
            .iter()
            .flat_map(|pole| landmarks.iter().map(move |zero| (pole, zero)))
        {
            changes.extend(Moebius::placing(pole, zero));
            for third in &landmarks {
                let (for_pole, for_zero) = (determinant(zero, third), determinant(pole, third));
                changes.extend(Moebius::placing(
                    &scaled(pole, for_pole),
                    &scaled(zero, for_zero),
                ));
            }
        }
        changes
    }

    /// Makes the best of the small changes, for as long as one of them shortens the functions.
    pub fn descended(mut self) -> Self {
        loop {
            let neighbours = self
                .small_changes()
                .into_iter()
                .map(|change| self.moved(&change));
            match neighbours.min_by_key(|own| own.length) {
                Some(better) if better.length < self.length => self = better,
                _ => return self,
            }
        }
    }

    /// The fixed small changes; those that move the mean of a form's roots, or of their reciprocals, to 0; and those
    /// that multiply or divide the parameter by a factor of a coefficient.
    fn small_changes(&self) -> Vec<Moebius> {
        let ring = self.ring();
        let (zero, one) = (ring.zero(), ring.one());
        let mut changes: Vec<Moebius> = SMALL_CHANGES
            .iter()
            .filter_map(|&entries| Moebius::small(ring, entries))
            .collect();
        let mut extremes: Vec<(Poly, u64)> = Vec::new();
        for form in self.forms.iter().filter(|form| form.len() > 1) {
            let n = form.degree(0);
            let [leading, second, last_but_one, last] =
                [n, n - 1, 1, 0].map(|k| form.coefficient(&[k, n - k]));
            let [mean, of_reciprocals] = [
                quotient_or_zero(&-second, &(&leading * n as i64)),
                quotient_or_zero(&-last_but_one, &(&last * n as i64)),
            ];
            for (shift, is_reciprocal) in [(mean, false), (of_reciprocals, true)] {
                let (top, bottom) = (shift.numerator(), shift.denominator());
                for scale in [&one, bottom].into_iter().filter(|_| !top.is_zero()) {
                    let entries = if is_reciprocal {
                        [bottom, &zero, top, scale]
                    } else {
                        [scale, top, &zero, bottom]
                    };
                    changes.extend(Moebius::new(entries.map(Poly::clone)));
                }
            }
            extremes.extend([(leading, n), (last, n)]);
        }
        let at_zero = self.forms.iter().position(|form| *form == ring.variable(0));
        for (constant, exponents) in &self.functions {
            let power = at_zero.map_or(1, |index| exponents[index].unsigned_abs().max(1));
            extremes.extend(
                [constant.numerator(), constant.denominator()].map(|part| (part.clone(), power)),
            );
        }
        for factor in factors_to_try(&extremes) {
            changes.extend(Moebius::new([
                factor.clone(),
                zero.clone(),
                zero.clone(),
                one.clone(),
            ]));
            changes.extend(Moebius::new([
                one.clone(),
                zero.clone(),
                zero.clone(),
                factor,
            ]));
        }
        changes.dedup();
        changes
    }
}

/// For some scalars, each with an exponent n: their small primes and the product of those, their factors in the
/// parameters, and their largest divisors whose n-th powers divide them.
fn factors_to_try(scalars: &[(Poly, u64)]) -> Vec<Poly> {
    let mut factors = Vec::new();
    for (scalar, n) in scalars
        .iter()
        .filter(|(scalar, _)| !scalar.normal().is_one())
    {
        let (ring, content) = (scalar.ring(), scalar.content());
        let small = primes(2)
            .take_while(|&p| p < SMALL_PRIMES)
            .filter(|&p| (&content % p).is_zero());
        let small: Vec<Poly> = small.map(|p| ring.int(p as i64)).collect();
        factors.push(ring.product(small.clone()));
        factors.extend(small);
        if !scalar.is_constant() {
            factors.extend(scalar.factor().irreducibles());
        }
        factors.push(largest_scale(&[(scalar, *n as u32)]).value);
    }
    factors.retain(|factor| !factor.is_one());
    factors.sort();
    factors.dedup();
    factors
}

fn quotient_or_zero(top: &Poly, bottom: &Poly) -> Fraction {
    Fraction::new(top, bottom).unwrap_or_else(|| top.ring().zero().into())
}
