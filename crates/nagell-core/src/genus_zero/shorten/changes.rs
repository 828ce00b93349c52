//! The changes of the parameter that are tried.

use nagell_poly::{Fraction, Poly, largest_scale, primes};
use num_traits::Zero;

use super::Moebius;
use super::products::Products;

/// At most this many rational zeros and poles are tried at 0, 1 and ∞.
const LANDMARKS: usize = 6;
/// The primes below this bound are tried as factors of the parameter, if they divide a coefficient.
const SMALL_PRIMES: u64 = 100;
/// The entries a, b, c and d of the changes t ↦ (a·t + b)/(c·t + d) that are tried at every step of the descent.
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
        let determinant = |[a, b]: &[Poly; 2], [c, d]: &[Poly; 2]| a * d - b * c;
        let scaled = |point: &[Poly; 2], scale: Poly| point.each_ref().map(|entry| entry * &scale);
        let landmarks = self.landmarks();
        let mut changes = Vec::new();
        for pole in &landmarks {
            for zero in &landmarks {
                changes.extend(Moebius::placing(pole, zero));
                for third in &landmarks {
                    let scaled_pole = scaled(pole, determinant(zero, third));
                    let scaled_zero = scaled(zero, determinant(pole, third));
                    changes.extend(Moebius::placing(&scaled_pole, &scaled_zero));
                }
            }
        }
        changes
    }

    /// Makes the best of the small changes, for as long as one of them shortens the functions.
    pub fn descended(mut self) -> Self {
        loop {
            let changes = self.small_changes();
            let neighbours = changes.iter().map(|change| self.moved(change));
            match neighbours.min_by_key(|own| own.length) {
                Some(better) if better.length < self.length => self = better,
                _ => return self,
            }
        }
    }

    /// The fixed small changes, those that centre a form, and those that multiply or divide the parameter by a factor
    /// of a coefficient.
    fn small_changes(&self) -> Vec<Moebius> {
        let ring = self.ring();
        let mut changes: Vec<Moebius> = Vec::new();
        for entries in SMALL_CHANGES {
            changes.extend(Moebius::small(ring, entries));
        }
        for form in self.sums() {
            changes.extend(centrings(form));
        }
        let (zero, one) = (ring.zero(), ring.one());
        for factor in factors_to_try(&self.scaled_coefficients()) {
            changes.extend(change([&factor, &zero, &zero, &one]));
            changes.extend(change([&one, &zero, &zero, &factor]));
        }
        changes.dedup();
        changes
    }

    /// The forms that have several terms.
    fn sums(&self) -> impl Iterator<Item = &Poly> {
        self.forms.iter().filter(|form| form.len() > 1)
    }

    /// The coefficients that a scaling of the parameter may shorten, each with the power of the scale that it takes on.
    fn scaled_coefficients(&self) -> Vec<(Poly, u64)> {
        let mut coefficients = Vec::new();
        for form in self.sums() {
            let degree = form.degree(0);
            coefficients.push((form.coefficient(&[degree, 0]), degree));
            coefficients.push((form.coefficient(&[0, degree]), degree));
        }
        let parameter = self.ring().variable(0);
        let index_of_parameter = self.forms.iter().position(|form| *form == parameter);
        for function in &self.functions {
            let order_at_zero = index_of_parameter.map_or(0, |index| function.exponents[index]);
            let power = order_at_zero.unsigned_abs().max(1);
            coefficients.push((function.constant.numerator().clone(), power));
            coefficients.push((function.constant.denominator().clone(), power));
        }
        coefficients
    }
}

fn change(entries: [&Poly; 4]) -> Option<Moebius> {
    Moebius::new(entries.map(Poly::clone))
}

/// The changes that move the mean of a form's roots to 0, and those that do so for the reciprocals of its roots. Each
/// comes with and without a scaling by the denominator of that mean.
fn centrings(form: &Poly) -> Vec<Moebius> {
    let (zero, one) = (form.ring().zero(), form.ring().one());
    let degree = form.degree(0);
    let coefficient = |power: u64| form.coefficient(&[power, degree - power]);
    let mean = |first: u64, second: u64| {
        let mean = Fraction::new(&-coefficient(second), &(coefficient(first) * degree as i64));
        mean.filter(|mean| !mean.is_zero())
    };
    let mut changes = Vec::new();
    if let Some(of_roots) = mean(degree, degree - 1) {
        let (top, bottom) = (of_roots.numerator(), of_roots.denominator());
        changes.extend(change([&one, top, &zero, bottom]));
        changes.extend(change([bottom, top, &zero, bottom]));
    }
    if let Some(of_reciprocals) = mean(0, 1) {
        let (top, bottom) = (of_reciprocals.numerator(), of_reciprocals.denominator());
        changes.extend(change([bottom, &zero, top, &one]));
        changes.extend(change([bottom, &zero, top, bottom]));
    }
    changes
}

/// For some scalars, each with an exponent n: their small primes and the product of those primes, their factors in the
/// parameters, and their largest divisors whose n-th powers divide them.
fn factors_to_try(scalars: &[(Poly, u64)]) -> Vec<Poly> {
    let mut factors = Vec::new();
    for (scalar, n) in scalars {
        if scalar.normal().is_one() {
            continue;
        }
        let (ring, content) = (scalar.ring(), scalar.content());
        let small_primes = primes(2).take_while(|&p| p < SMALL_PRIMES);
        let divisors = small_primes.filter(|&p| (&content % p).is_zero());
        let divisors: Vec<Poly> = divisors.map(|p| ring.int(p as i64)).collect();
        factors.push(ring.product(divisors.clone()));
        factors.extend(divisors);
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
