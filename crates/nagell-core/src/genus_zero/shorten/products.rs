//! Rational functions in factored form, which are quick to move by a change of the parameter and to measure.

use nagell_poly::{Fraction, Poly, Ring};
use num_traits::{One, Signed};

use super::{Moebius, Printed};
use crate::geometry::homogenise;

/// Some functions of the parameter, each a constant times powers of the same irreducible binary forms.
#[derive(Clone)]
pub(super) struct Products {
    /// The forms, in the first two coordinates. The second coordinate is the form that vanishes at t = ∞.
    pub forms: Vec<Poly>,
    /// Each function that is not 0: its constant, and the exponent of each form.
    pub functions: Vec<(Fraction, Vec<i64>)>,
    printed: Printed,
    /// The change from the given parameter to this one.
    pub change: Moebius,
    /// About how many characters the functions take.
    pub length: u64,
}

impl Products {
    pub fn new(line: &[Poly], printed: Printed) -> Self {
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

    pub fn ring(&self) -> Ring {
        self.forms[0].ring()
    }

    pub fn moved(&self, change: &Moebius) -> Self {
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
