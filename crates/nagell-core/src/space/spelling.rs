//! Short spellings in plain infix. They belong to the geometry because their length picks the model.

use nagell_poly::{Factored, Fraction, Poly, gcd, in_parallel};

use super::Space;
use crate::geometry::total_degree;

/// A form with so few terms is factored in its coordinates too.
const SPLIT_FORMS: usize = 10;

impl Space {
    fn parameter_names(&self) -> Vec<&str> {
        self.names(&[] as &[&str])
    }

    /// A factorisation in the parameters, with its integer factored too where that is no longer.
    pub fn product(&self, factored: &Factored) -> String {
        let is_plain = factored.irreducibles().all(|factor| self.as_written(&factor) == factor.freed());
        if is_plain { factored.infix_with_primes(&self.parameter_names()) } else { self.text(&factored.expand()) }
    }

    /// A polynomial in the parameters, factored.
    pub fn factored(&self, poly: &Poly) -> String {
        self.factor(&self.as_written(poly)).infix(&self.parameter_names())
    }

    /// A polynomial in the parameters, factored unless that is longer.
    pub fn text(&self, poly: &Poly) -> String {
        let expanded = self.as_written(poly).infix(&self.parameter_names());
        let is_bare = || matches!(self.factor(&self.as_written(poly)), whole if whole.unit().bits() == 1 && matches!(whole.factors(), [(_, 1)]) && poly.len() > 50);
        if poly.len() < 2 || is_bare() { expanded } else { shorter(self.factored(poly), expanded) }
    }

    /// A quotient of polynomials in the parameters.
    pub fn fraction(&self, fraction: &Fraction) -> String {
        quotient(&self.text(fraction.numerator()), &self.text(fraction.denominator()))
    }

    /// A polynomial in coordinates and parameters, as a sum of monomials with short coefficients.
    pub fn sum(&self, poly: &Poly, coordinates: &[impl AsRef<str>]) -> String {
        let names = self.names(coordinates);
        let mut monomials = poly.monomials();
        monomials.sort_by_key(|(exponents, _)| std::cmp::Reverse(exponents.iter().sum::<u64>()));
        let mut terms = in_parallel(poly.len(), &monomials, |(exponents, coefficient)| {
            let monomial = self.ring.monomial(exponents).infix(&names);
            match self.text(coefficient) {
                text if monomial == "1" => text,
                text if is_sum(&text) && text.starts_with('-') => format!("-({})*{monomial}", self.text(&-coefficient)),
                text => times(&text, &monomial),
            }
        });
        if let Some(positive) = terms.iter().position(|term| !term.starts_with('-')) {
            terms[..=positive].rotate_right(1);
        }
        plus(terms)
    }

    /// A polynomial in coordinates and parameters, with the factor common to its terms in front.
    pub fn form(&self, poly: &Poly, coordinates: &[impl AsRef<str>]) -> String {
        let terms = poly.monomials();
        if terms.len() < 2 {
            return self.sum(poly, coordinates);
        }
        let least = |i: usize| terms.iter().map(|(e, _)| e[i]).min().unwrap_or(0);
        let least: Vec<u64> = (0..self.ring.coordinates()).map(least).collect();
        let (mut common, monomial) =
            (gcd(terms.iter().map(|(_, coefficient)| coefficient)), poly.ring().monomial(&least));
        let inner = poly / (&common * &monomial);
        let may_split = inner.len() <= SPLIT_FORMS && total_degree(&inner) > 1;
        let factors = if may_split { self.factor(&inner).factors().to_vec() } else { vec![(inner.normal(), 1)] };
        if common.is_one() && monomial.is_one() && matches!(factors[..], [(_, 1)]) {
            return self.sum(poly, coordinates);
        }
        common = common * inner.unit();
        let power = |(factor, n): &(Poly, u32)| {
            format!("({}){}", self.sum(factor, coordinates), if *n > 1 { format!("^{n}") } else { String::new() })
        };
        let in_front = (!monomial.is_one()).then(|| monomial.infix(&self.names(coordinates)));
        times(
            &self.factored(&common),
            &in_front.into_iter().chain(factors.iter().map(power)).collect::<Vec<_>>().join("*"),
        )
    }
}

fn shorter(preferred: String, other: String) -> String {
    if other.len() < preferred.len() { other } else { preferred }
}

/// Whether one of `operators` stands outside all brackets, a leading sign aside.
fn has_outer(text: &str, operators: &[char]) -> bool {
    let mut depth = 0;
    text.char_indices().any(|(index, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && index > 0 && operators.contains(&c)
    })
}

pub(super) fn is_sum(text: &str) -> bool {
    has_outer(text, &['+', '-'])
}

/// The infix product of an expression and a factor that needs no brackets.
pub fn times(coefficient: &str, factor: &str) -> String {
    match coefficient {
        "1" => factor.into(),
        "-1" => format!("-{factor}"),
        sum if is_sum(sum) => format!("({sum})*{factor}"),
        product => format!("{product}*{factor}"),
    }
}

/// The infix sum of some expressions.
pub fn plus(terms: impl IntoIterator<Item = String>) -> String {
    let mut sum = String::new();
    for term in terms.into_iter().filter(|term| term != "0") {
        if !sum.is_empty() && !term.starts_with('-') {
            sum.push('+');
        }
        sum.push_str(&term);
    }
    if sum.is_empty() { "0".into() } else { sum }
}

/// The infix quotient of two expressions.
pub fn quotient(top: &str, bottom: &str) -> String {
    let bracket = |text: &str, needed: bool| if needed { format!("({text})") } else { text.into() };
    if bottom == "1" {
        return top.into();
    }
    let is_compound = bottom.starts_with('-') || has_outer(bottom, &['+', '-', '*', '/']);
    format!("{}/{}", bracket(top, is_sum(top)), bracket(bottom, is_compound))
}
