//! The parameter in which some rational functions are shortest.
//!
//! The functions are factored once, and a change of the parameter then moves each factor by itself. The rational zeros
//! and poles are tried at 0, 1 and ∞, as an author would place them. From the best of those choices, small changes are
//! made for as long as they shorten the printed formulas. The result is short, but not proved to be the shortest.

use nagell_poly::{Budget, Fraction, Poly, Ring, in_parallel, largest_scale, primes, shares};
use num_traits::{One, Signed, Zero};

use super::Moebius;
use super::reduction::reducing;
use crate::geometry::homogenise;

/// At most this many rational zeros and poles are tried at 0, 1 and ∞.
const LANDMARKS: usize = 6;
/// The descent starts from this many of the best placings.
const STARTS: usize = 3;
/// About this many changes are tried in one descent.
const MOVES_IN_A_DESCENT: usize = 50;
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

/// What is printed of homogeneous coordinates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Printed {
    /// The coordinates themselves.
    Projective,
    /// The quotient of each coordinate by the last.
    Affine,
}

/// The change of parameter that makes homogeneous coordinates shortest. They are polynomials in the first coordinate
/// without a common factor. `suggested` is a change that is likely to be a good start.
pub(crate) fn shortest_parameter(
    line: &[Poly],
    printed: Printed,
    suggested: Option<Moebius>,
) -> Moebius {
    let identity = Moebius::identity(line[0].ring());
    let suggested = suggested.unwrap_or_else(|| identity.clone());
    let reduced = suggested.then(&reducing(&suggested.of_point(line)));
    let search = || {
        let given = Products::new(line, printed);
        let mut start = given.moved(&reduced);
        if given.length <= start.length {
            start = given;
        }
        let (placings, terms) = (
            start.placings(),
            start.forms.iter().map(Poly::len).sum::<usize>(),
        );
        let mut placed = in_parallel(terms * placings.len(), &placings, |change| {
            start.moved(change)
        });
        placed.sort_by_key(|own| own.length);
        placed.dedup_by_key(|own| own.length);
        let starts: Vec<Products> = std::iter::once(start)
            .chain(placed.into_iter().take(STARTS))
            .collect();
        in_parallel(terms * MOVES_IN_A_DESCENT, &starts, |start| {
            start.clone().descended()
        })
        .into_iter()
        .min_by_key(|own| own.length)
        .map(|best| best.change)
    };
    let found = Budget::current()
        .share(shares::SHORTER_PARAMETER)
        .run(search);
    found.ok().flatten().unwrap_or(reduced)
}

/// Some functions of the parameter, each a constant times powers of the same irreducible binary forms.
#[derive(Clone)]
struct Products {
    /// The forms, in the first two coordinates. The second coordinate is the form that vanishes at t = ∞.
    forms: Vec<Poly>,
    /// Each function that is not 0: its constant, and the exponent of each form.
    functions: Vec<(Fraction, Vec<i64>)>,
    printed: Printed,
    /// The change from the given parameter to this one.
    change: Moebius,
    /// About how many characters the functions take.
    length: u64,
}

impl Products {
    fn new(line: &[Poly], printed: Printed) -> Self {
        let ring = line[0].ring();
        let nonzero: Vec<Poly> = line.iter().filter(|c| !c.is_zero()).cloned().collect();
        let degree = nonzero
            .iter()
            .map(|c| c.degree(0) as i64)
            .max()
            .unwrap_or(0);
        let (mut irreducibles, mut functions) = (Vec::new(), Vec::new());
        for coordinate in &nonzero {
            let (mut lead, mut exponents) =
                (ring.one(), vec![degree - coordinate.degree(0) as i64]);
            for (factor, multiplicity) in coordinate.factor_in(&[0]) {
                lead = lead * factor.leading_in(0).pow(multiplicity.into());
                let place = irreducibles
                    .iter()
                    .position(|known| *known == factor)
                    .unwrap_or_else(|| {
                        irreducibles.push(factor);
                        irreducibles.len() - 1
                    });
                exponents.resize(exponents.len().max(place + 2), 0);
                exponents[place + 1] = multiplicity.into();
            }
            functions.push((quotient(&coordinate.leading_in(0), &lead), exponents));
        }
        functions
            .iter_mut()
            .for_each(|(_, exponents)| exponents.resize(irreducibles.len() + 1, 0));
        if printed == Printed::Affine {
            let (last, last_exponents) = functions.pop().expect("the last coordinate is not 0");
            for (constant, exponents) in &mut functions {
                *constant = constant.checked_div(&last).expect("a constant is not 0");
                exponents
                    .iter_mut()
                    .zip(&last_exponents)
                    .for_each(|(own, last)| *own -= last);
            }
        }
        let forms = irreducibles
            .iter()
            .flat_map(|factor| homogenise(std::slice::from_ref(factor), 1));
        Products {
            forms: std::iter::once(ring.variable(1)).chain(forms).collect(),
            functions,
            printed,
            change: Moebius::identity(ring),
            length: 0,
        }
        .measured()
    }

    fn ring(&self) -> Ring {
        self.forms[0].ring()
    }

    fn moved(&self, change: &Moebius) -> Self {
        let mut moved = Products {
            change: self.change.then(change),
            ..self.clone()
        };
        let linear_forms = change.linear_forms();
        for (index, form) in moved.forms.iter_mut().enumerate() {
            let (unit, normal) = split_scalar(&form.at(&linear_forms));
            *form = normal;
            if unit.numerator() == unit.denominator() {
                continue;
            }
            for (constant, exponents) in &mut moved.functions {
                let power = unit.pow(exponents[index].unsigned_abs());
                match exponents[index] {
                    0 => {}
                    1.. => *constant = &*constant * &power,
                    _ => {
                        *constant = constant
                            .checked_div(&power)
                            .expect("a change keeps a form from being 0")
                    }
                }
            }
        }
        moved.measured()
    }

    fn measured(mut self) -> Self {
        if self.printed == Printed::Projective {
            let constants: Vec<Fraction> = self
                .functions
                .iter()
                .map(|(constant, _)| constant.clone())
                .collect();
            let (_, coprime) = nagell_poly::primitive(&Fraction::clear(&constants).1);
            for ((constant, _), scaled) in self.functions.iter_mut().zip(coprime) {
                *constant = scaled.into();
            }
        }
        let lengths: Vec<u64> = self.forms.iter().map(length_of).collect();
        self.length = 0;
        for (constant, exponents) in &self.functions {
            self.length += length_of(constant.numerator()) + length_of(constant.denominator());
            self.length += u64::from(constant.numerator().is_negative());
            // An author would rather write 432·t⁶ than t⁶/108.
            self.length += u64::from(!constant.denominator().is_one());
            let mut distinct: Vec<i64> = exponents
                .iter()
                .copied()
                .filter(|&exponent| exponent != 0)
                .collect();
            distinct.sort();
            distinct.dedup();
            for exponent in distinct {
                let group: Vec<usize> = (0..lengths.len())
                    .filter(|&k| exponents[k] == exponent && lengths[k] > 0)
                    .collect();
                let for_power = if exponent.abs() > 1 { 2 } else { 0 };
                let apart: u64 = group.iter().map(|&k| lengths[k] + for_power).sum();
                // Two sums with one exponent may be printed as their product, as in (t² − 1)².
                let (sums, monomials): (Vec<usize>, Vec<usize>) =
                    group.iter().partition(|&&k| self.forms[k].len() > 1);
                let together = match sums[..] {
                    [i, j] if self.forms[i].len() * self.forms[j].len() <= 6 => {
                        length_of(&(&self.forms[i] * &self.forms[j]))
                            + for_power
                            + (2 + for_power) * monomials.len() as u64
                    }
                    _ => apart,
                };
                self.length += apart.min(together) + u64::from(exponent < 0 && apart > 0);
            }
        }
        self
    }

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
    fn placings(&self) -> Vec<Moebius> {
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
    fn descended(mut self) -> Self {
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

/// Writes a binary form as a scalar times a form in normal form.
fn split_scalar(form: &Poly) -> (Fraction, Poly) {
    let ring = form.ring();
    // Most forms have integers as coefficients, whose content is far quicker to find.
    if ring.is_integers() && form.degrees()[2..].iter().all(|&degree| degree == 0) {
        let scalar = ring.integer(&form.content()) * form.unit();
        return (scalar.clone().into(), form / scalar);
    }
    let normal = form.normal_in(&[0, 1]);
    let [above, below] = [form, &normal].map(|own| own.monomials().swap_remove(0).1);
    (quotient(&above, &below), normal)
}

fn quotient(top: &Poly, bottom: &Poly) -> Fraction {
    Fraction::new(top, bottom).expect("a leading coefficient is not 0")
}

fn quotient_or_zero(top: &Poly, bottom: &Poly) -> Fraction {
    Fraction::new(top, bottom).unwrap_or_else(|| top.ring().zero().into())
}

/// About how many characters a factor takes, with its sign of multiplication, once the second coordinate is 1.
fn length_of(factor: &Poly) -> u64 {
    let mut length = 0;
    for (coefficient, mut exponents) in factor.terms() {
        exponents[1] = 0;
        let powers: u64 = exponents.iter().map(|&exponent| 2 * exponent.min(2)).sum();
        let is_printed = !coefficient.abs().is_one() || (powers == 0 && factor.len() > 1);
        length += powers
            + if is_printed {
                1 + coefficient.abs().to_string().len() as u64
            } else {
                0
            };
    }
    length + if factor.len() > 1 { 2 } else { 0 }
}
