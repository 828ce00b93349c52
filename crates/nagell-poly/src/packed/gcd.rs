//! The greatest common divisors that need no interpolation.
//!
//! Write one polynomial in a variable v, as its content times its primitive part. If the other polynomial lacks v, the
//! gcd divides the content. If the degree in v is 1, the primitive part is irreducible, so one division decides whether
//! it is a common factor. Either way the question is left to the content, which has one variable less. If every
//! degree is higher but one is still low, Euclid's algorithm in v is run on the primitive parts (Knuth, The Art of
//! Computer Programming, 4.6.1, algorithm E).

use super::{Packed, Term, integer_gcd};

/// Above this degree, the coefficients of the remainders would outgrow a word.
const HIGHEST_DEGREE: u64 = 4;

impl Packed {
    /// The gcd, with a positive leading coefficient.
    pub fn gcd(&self, other: &Packed) -> Option<Packed> {
        match (self.len(), other.len()) {
            (0, _) => return Some(other.normal()),
            (_, 0) => return Some(self.normal()),
            _ => {}
        }
        let (own_term, other_term) = (self.term_content(), other.term_content());
        let common_term = Term {
            monomial: self.layout.gcd(own_term.monomial, other_term.monomial),
            coefficient: integer_gcd(own_term.coefficient, other_term.coefficient),
        };
        let common_term = Packed::of_term(self.layout, common_term)?;
        if self.len() == 1 || other.len() == 1 {
            return Some(common_term);
        }
        let (a, b) = (self.over_term(own_term), other.over_term(other_term));
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        gcd_of_sums(&short, &long)?.times(&common_term)
    }

    fn normal(&self) -> Packed {
        if self.is_negative() {
            self.negated()
        } else {
            self.clone()
        }
    }

    fn degree(&self, variable: usize) -> u64 {
        self.layout.exponent(self.degrees, variable)
    }

    /// The remainder by `divisor` in a variable, of this polynomial times a power of the divisor's leading coefficient.
    fn pseudo_remainder(&self, divisor: &Packed, variable: usize) -> Option<Packed> {
        let layout = self.layout;
        let leading = |poly: &Packed| Some(poly.grouped(layout.fields([variable])).next()?.1);
        let (lead, mut rest) = (leading(divisor)?, self.clone());
        while let Some(gap) = rest.degree(variable).checked_sub(divisor.degree(variable)) {
            let shift = Term {
                monomial: gap * layout.variable(variable),
                coefficient: 1,
            };
            let digit = leading(&rest)?.times(&Packed::of_term(layout, shift)?)?;
            rest = rest.times(&lead)?.plus(-1, &digit.times(divisor)?)?;
        }
        Some(rest)
    }

    /// The content and the primitive part in a variable.
    fn split_in(&self, variable: usize) -> Option<(Packed, Packed)> {
        let content = self.content_in(variable, None)?;
        let primitive = self.over(&content)??.normal();
        Some((content, primitive))
    }

    /// The gcd of the coefficients of the powers of a variable, and of `start` if it is given.
    fn content_in(&self, variable: usize, start: Option<&Packed>) -> Option<Packed> {
        let groups = self.grouped(self.layout.fields([variable]));
        let mut coefficients: Vec<Packed> = groups.map(|(_, coefficient)| coefficient).collect();
        coefficients.extend(start.cloned());
        // The short coefficients go first, since the gcd usually falls to 1 before a long one is touched.
        coefficients.sort_unstable_by_key(Packed::len);
        let mut content = coefficients[0].normal();
        for coefficient in &coefficients[1..] {
            if content.is_one() {
                break;
            }
            content = content.gcd(coefficient)?;
        }
        Some(content)
    }
}

/// The gcd of two polynomials, neither of which has a factor that is common to all of its terms.
fn gcd_of_sums(short: &Packed, long: &Packed) -> Option<Packed> {
    let variables = 0..short.layout.variables;
    for variable in variables.clone() {
        match (short.degree(variable), long.degree(variable)) {
            (1.., 0) => return short.content_in(variable, Some(long)),
            (0, 1..) => return long.content_in(variable, Some(short)),
            _ => {}
        }
    }
    if long.over(short)?.is_some() {
        return Some(short.normal());
    }
    let degrees = |&variable: &usize| {
        let (a, b) = (short.degree(variable), long.degree(variable));
        (a.min(b), a.max(b))
    };
    let variable = variables
        .filter(|&v| short.degree(v) > 0)
        .min_by_key(degrees)?;
    let (low, high) = if short.degree(variable) <= long.degree(variable) {
        (short, long)
    } else {
        (long, short)
    };
    if low.degree(variable) > 1 && high.degree(variable) > HIGHEST_DEGREE {
        return None;
    }
    let (content, mut divisor) = low.split_in(variable)?;
    let of_content = content.gcd(high)?;
    let mut dividend = high.clone();
    while dividend.over(&divisor)?.is_none() {
        if divisor.degree(variable) == 1 {
            return Some(of_content);
        }
        let remainder = dividend.pseudo_remainder(&divisor, variable)?;
        if remainder.degree(variable) == 0 {
            return Some(of_content);
        }
        (dividend, divisor) = (divisor, remainder.split_in(variable)?.1);
    }
    of_content.times(&divisor)
}
