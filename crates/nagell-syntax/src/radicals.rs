//! Roots of scalars: the one that the field holds, or else what must be adjoined.
//!
//! A sign means the principal root, or the real one of a negative number. Each symbol has an approximate
//! complex value, which tells that root from its conjugates: √−2·√−3 is −√6.

use nagell_core::Space;
use nagell_poly::{Fraction, Poly, largest_scale};
use num_complex::Complex64;
use num_traits::ToPrimitive;

/// A root that the field lacks.
#[derive(Clone, Debug)]
pub(crate) struct Missing {
    /// Irreducible, in the first coordinate.
    pub relation: Poly,
    pub name: String,
    pub value: Complex64,
}

/// An approximate value for each generator. Parameters count as positive, and the earlier as the larger.
#[derive(Clone, Debug, Default)]
pub(crate) struct Branches(pub Vec<Complex64>);

impl Branches {
    /// The value of a polynomial, with `x` for the first coordinate.
    fn value(&self, poly: &Poly, x: Complex64) -> Complex64 {
        let ring = poly.ring();
        let symbol = |index: usize| match index.checked_sub(ring.generators().start) {
            Some(place) => self.0.get(place).copied().unwrap_or(Complex64::new(f64::NAN, 0.0)),
            None if index < ring.coordinates() => x,
            None => Complex64::from(1.0 + 97.0 / (1.0 + (index - ring.coordinates()) as f64).powi(3)),
        };
        let powers = |exponents: Vec<u64>| {
            exponents
                .iter()
                .enumerate()
                .filter(|(_, n)| **n > 0)
                .map(|(index, &n)| symbol(index).powu(n as u32))
                .product::<Complex64>()
        };
        poly.terms().map(|(c, exponents)| powers(exponents) * c.to_f64().unwrap_or(f64::NAN)).sum()
    }

    fn principal(&self, radicand: &Poly, degree: u32) -> Complex64 {
        let (value, exponent) = (self.value(radicand, 0.0.into()), 1.0 / f64::from(degree));
        match value.im.abs() <= 1e-12 * value.re.abs() {
            true if degree % 2 == 1 => (value.re.abs().powf(exponent) * value.re.signum()).into(),
            true => Complex64::new(value.re, 0.0).powf(exponent),
            false => value.powf(exponent),
        }
    }

    /// The value of the generator that a relation adjoins: the principal root if it is one, and else unknown.
    pub fn of_relation(&self, relation: &Poly) -> Complex64 {
        let (degree, x) = (relation.degree(0), relation.ring().variable(0));
        let radicand = x.pow(degree) - relation;
        if radicand.is_scalar() { self.principal(&radicand, degree as u32) } else { f64::NAN.into() }
    }

    /// The root of a scalar that is not 0.
    pub fn root(&self, space: &Space, radicand: &Fraction, degree: u32) -> Result<Fraction, Box<Missing>> {
        let (ring, n) = (space.ring(), u64::from(degree));
        let whole = radicand.numerator() * radicand.denominator().pow(n - 1);
        let scale = largest_scale(&[(&whole, degree)]).value;
        let rest = whole / scale.pow(n);
        let scale = Fraction::new(&scale, radicand.denominator()).expect("a denominator is not 0");
        // The scale may be negative where the symbols have their values.
        let is_flipped = degree.is_multiple_of(2)
            && [scale.numerator(), scale.denominator()]
                .iter()
                .filter(|part| self.value(part, 0.0.into()).re < 0.0)
                .count()
                == 1;
        let value = self.principal(&rest, degree);
        let distance = |factor: &Poly| {
            let miss = (self.value(factor, value) / self.value(&factor.leading_in(0), value)).norm()
                / value.norm().powi(factor.degree(0) as i32);
            let is_known = ring.modulus().is_none() && miss.is_finite();
            (is_known && miss > 1e-6, factor.degree(0), !factor.coefficient(&[0]).is_negative())
        };
        let factors = (ring.variable(0).pow(n) - &rest).factor_in(&[0]).into_iter().map(|(factor, _)| factor);
        let relation = factors.min_by_key(distance).expect("a root has a minimal polynomial");
        match &relation.coefficients_in(0)[..] {
            [constant, slope] => {
                Ok(&Fraction::new(&(constant * if is_flipped { 1 } else { -1 }), slope).expect("it leads") * &scale)
            }
            _ => {
                let number = rest
                    .as_integer()
                    .filter(|n| n.bits() < 32 && relation.degree(0) == u64::from(degree))
                    .map(|n| n.to_string().replace('-', "m"));
                let name = match (degree, number) {
                    (2, Some(number)) => format!("sqrt{number}"),
                    (3, Some(number)) => format!("cbrt{number}"),
                    _ => "r".into(),
                };
                Err(Box::new(Missing { value: value * self.value(&relation.leading_in(0), value), relation, name }))
            }
        }
    }
}
