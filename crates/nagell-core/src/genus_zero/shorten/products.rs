//! Rational functions in factored form, which are quick to move by a change of the parameter.

use nagell_poly::{Fraction, Poly, Ring, primitive};

use super::length::length_of_functions;
use super::{Moebius, Printed};
use crate::genus_zero::line::highest_degree;
use crate::geometry::homogenise;

/// A function of the parameter that is not 0: a constant times a power of each of some forms.
#[derive(Clone)]
pub(super) struct Product {
    pub constant: Fraction,
    pub exponents: Vec<i64>,
}

/// Some functions of the parameter, each a constant times powers of the same irreducible binary forms.
#[derive(Clone)]
pub(super) struct Products {
    /// The forms, in the first two coordinates. The first form is the second coordinate, which vanishes at t = ∞.
    pub forms: Vec<Poly>,
    pub functions: Vec<Product>,
    printed: Printed,
    /// The change from the given parameter to this parameter.
    pub change: Moebius,
    /// About how many characters the functions take.
    pub length: u64,
}

impl Products {
    /// The functions that are printed for some homogeneous coordinates, without those that are 0.
    pub fn new(line: &[Poly], printed: Printed) -> Self {
        let ring = line[0].ring();
        let degree = highest_degree(line);
        let mut forms = vec![ring.variable(1)];
        let mut functions: Vec<Product> = Vec::new();
        for coordinate in line.iter().filter(|c| !c.is_zero()) {
            functions.push(Product::new(coordinate, degree, &mut forms));
        }
        for function in &mut functions {
            function.exponents.resize(forms.len(), 0);
        }
        if printed == Printed::Affine {
            let last = functions.pop().expect("the last coordinate is not 0");
            for function in &mut functions {
                function.divide_by(&last);
            }
        }
        let mut products = Products {
            forms,
            functions,
            printed,
            change: Moebius::identity(ring),
            length: 0,
        };
        products.measure();
        products
    }

    pub fn ring(&self) -> Ring {
        self.forms[0].ring()
    }

    /// The same functions after a change of the parameter. Each form stays irreducible, so nothing is factored again.
    pub fn moved(&self, change: &Moebius) -> Self {
        let mut moved = self.clone();
        moved.change = self.change.then(change);
        let linear_forms = change.linear_forms();
        for (index, form) in moved.forms.iter_mut().enumerate() {
            let (scalar, normal) = split_scalar(&form.at(&linear_forms));
            *form = normal;
            if scalar.numerator() != scalar.denominator() {
                for function in &mut moved.functions {
                    function.scale_form(index, &scalar);
                }
            }
        }
        moved.measure();
        moved
    }

    /// Sets the length. Projective coordinates are first made coprime, as they will be printed.
    fn measure(&mut self) {
        if self.printed == Printed::Projective {
            let constants = self.functions.iter().map(|own| own.constant.clone());
            let (_, cleared) = Fraction::clear(&constants.collect::<Vec<_>>());
            let (_, coprime) = primitive(&cleared);
            for (function, constant) in self.functions.iter_mut().zip(coprime) {
                function.constant = constant.into();
            }
        }
        self.length = length_of_functions(&self.functions, &self.forms);
    }
}

impl Product {
    /// Factors a polynomial in the parameter, as a binary form of some degree. Its new factors are added to `forms`.
    fn new(poly: &Poly, degree: u64, forms: &mut Vec<Poly>) -> Self {
        let order_at_infinity = degree - poly.degree(0);
        let mut exponents = vec![order_at_infinity as i64];
        let mut leading_of_factors = poly.ring().one();
        for (factor, multiplicity) in poly.factor_in(&[0]) {
            leading_of_factors = leading_of_factors * factor.leading_in(0).pow(multiplicity.into());
            let form = homogenise(&[factor], 1).remove(0);
            let index = forms.iter().position(|known| *known == form);
            let index = index.unwrap_or_else(|| {
                forms.push(form);
                forms.len() - 1
            });
            exponents.resize(forms.len(), 0);
            exponents[index] = multiplicity.into();
        }
        Product {
            constant: quotient(&poly.leading_in(0), &leading_of_factors),
            exponents,
        }
    }

    fn divide_by(&mut self, divisor: &Product) {
        let constant = self.constant.checked_div(&divisor.constant);
        self.constant = constant.expect("a constant is not 0");
        for (own, other) in self.exponents.iter_mut().zip(&divisor.exponents) {
            *own -= other;
        }
    }

    /// Takes into the constant a scalar that has been split off the form with this index.
    fn scale_form(&mut self, index: usize, scalar: &Fraction) {
        let exponent = self.exponents[index];
        if exponent != 0 {
            self.constant = &self.constant * &scalar.signed_pow(exponent);
        }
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
    let first_coefficient = |own: &Poly| own.monomials().swap_remove(0).1;
    let scalar = quotient(&first_coefficient(form), &first_coefficient(&normal));
    (scalar, normal)
}

fn quotient(top: &Poly, bottom: &Poly) -> Fraction {
    Fraction::new(top, bottom).expect("a leading coefficient is not 0")
}
