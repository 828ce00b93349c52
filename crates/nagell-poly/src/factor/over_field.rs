//! Gcds, factors and roots in some variables, over the field that all other variables generate.
//!
//! FLINT has no polynomials in several variables over a number field. So under relations a quotient
//! is found through the divisor's norm, a gcd by remainders, and factors from those of the norm of a
//! shifted polynomial (B. Trager, SYMSAC 1976).

use crate::factor::by_flint::is_plainly_irreducible;
use crate::factor::integer_roots::{integer_roots, made_monic};
use crate::meter::budget::{Method, method_failed};
use crate::ring::divisors::gcd;
use crate::ring::fraction::Fraction;
use crate::ring::poly::Poly;

/// This many shifts are tried, to split a factor or to prove it irreducible.
const SHIFTS: u64 = 64;

impl Poly {
    /// Whether one of some variables occurs in this polynomial.
    pub fn involves_any(&self, variables: &[usize]) -> bool {
        let degrees = self.degrees();
        variables.iter().any(|&variable| degrees[variable] > 0)
    }

    /// The gcd of the coefficients of the monomials in the variables, for a polynomial that is not 0.
    pub(super) fn content_in(&self, variables: &[usize]) -> Poly {
        gcd(self
            .collect_in(variables)
            .iter()
            .map(|(_, coefficient)| coefficient))
    }

    /// The normal form of a polynomial in some variables, up to a constant of the field. It is primitive, and its
    /// leading coefficient holds no generator.
    pub fn normal_in(&self, variables: &[usize]) -> Poly {
        let Some((_, lead)) = self.collect_in(variables).into_iter().next() else {
            return self.clone();
        };
        let rational = if lead.has_generators() {
            self * lead.rationalise().0
        } else {
            self.clone()
        };
        (&rational / rational.content_in(variables)).normal()
    }

    /// The quotient, if it is a polynomial in some variables. Its coefficients may be fractions.
    pub fn quotient_in(&self, divisor: &Poly, variables: &[usize]) -> Option<Fraction> {
        let (cofactor, norm) = Some(divisor)
            .filter(|divisor| !divisor.is_zero())?
            .rationalise();
        let content = norm.content_in(variables);
        Fraction::new(&(self * cofactor).exact_div(&(norm / &content))?, &content)
    }

    /// The gcd over the field, in [`Poly::normal_in`] form.
    pub fn gcd_in(&self, other: &Poly, variables: &[usize]) -> Poly {
        if self.is_zero() || other.is_zero() || !(self.has_generators() || other.has_generators()) {
            return self.gcd(other).normal_in(variables);
        }
        let Some((&main, others)) = variables.split_first() else {
            return self.ring().one();
        };
        let content = |poly: &Poly| {
            let mut coefficients = poly.coefficients_in(main);
            coefficients.sort_by_key(Poly::len);
            coefficients.iter().fold(poly.ring().zero(), |common, c| {
                if common.is_one() {
                    common
                } else {
                    common.gcd_in(c, others)
                }
            })
        };
        let primitive = |poly: &Poly| match poly.quotient_in(&content(poly), variables) {
            Some(quotient) => quotient.numerator().normal_in(variables),
            None => poly.clone(),
        };
        let (mut a, mut b) = (primitive(self), primitive(other));
        while b.degree(main) > 0 {
            (a, b) = (b.clone(), primitive(&a.pseudo_remainder(&b, main)));
        }
        let common = if b.is_zero() { a } else { self.ring().one() };
        (common * content(self).gcd_in(&content(other), others)).normal_in(variables)
    }

    /// The irreducible factors over the field, with their multiplicities, of a polynomial that is not 0.
    pub fn factor_in(&self, variables: &[usize]) -> Vec<(Poly, u32)> {
        if let Some(all) = self
            .ring()
            .large_finite_field()
            .and_then(|_| self.factors_in_finite_field())
        {
            let own = all
                .into_iter()
                .filter(|(factor, _)| factor.involves_any(variables));
            let mut factors: Vec<_> = own
                .map(|(factor, n)| (factor.normal_in(variables), n))
                .collect();
            factors.sort();
            return factors;
        }
        let free = (self / self.content_in(variables))
            .factor()
            .factors()
            .to_vec();
        if !self.ring().has_relations() {
            return free;
        }
        let mut irreducibles: Vec<Poly> = free
            .iter()
            .flat_map(|(part, _)| part.distinct_factors(variables, 0))
            .collect();
        irreducibles.sort();
        irreducibles.dedup();
        let multiplicity = |factor: &Poly| {
            let quotient =
                |rest: &Poly| Some(rest.quotient_in(factor, variables)?.numerator().clone());
            std::iter::successors(quotient(self), quotient).count() as u32
        };
        irreducibles
            .into_iter()
            .map(|factor| (factor.clone(), multiplicity(&factor)))
            .collect()
    }

    fn degree_in(&self, variables: &[usize]) -> u64 {
        self.collect_in(variables)
            .iter()
            .map(|(exponents, _)| exponents.iter().sum())
            .max()
            .unwrap_or(0)
    }

    fn distinct_factors(&self, variables: &[usize], attempt: u64) -> Vec<Poly> {
        let ring = self.ring();
        match self.degree_in(variables) {
            0 => return Vec::new(),
            1 => return vec![self.normal_in(variables)],
            _ => {}
        }
        let occurring: Vec<usize> = variables
            .iter()
            .copied()
            .filter(|&variable| self.degree(variable) > 0)
            .collect();
        if attempt == 0 && matches!(occurring[..], [only] if is_plainly_irreducible(self, only)) {
            return vec![self.normal_in(variables)];
        } else if attempt == SHIFTS {
            // A small finite field may have too few shifts, so FLINT factors over that field itself.
            let all = self
                .factors_in_finite_field()
                .unwrap_or_else(|| method_failed(Method::FactoringOverExtension));
            let own = all
                .into_iter()
                .filter(|(factor, _)| factor.involves_any(variables));
            return own.map(|(factor, _)| factor.normal_in(variables)).collect();
        }
        let offset = |place: usize| {
            let weight = |(k, index): (usize, usize)| {
                let n = (attempt + 1) * (1 + (attempt + 1) * (k + 2 * place) as u64);
                ring.variable(index) * ring.element(n)
            };
            ring.sum(ring.generators().enumerate().map(weight))
        };
        let shifted = |poly: &Poly, sign: i64| {
            let moved = variables
                .iter()
                .enumerate()
                .map(|(place, &v)| (v, ring.variable(v) + offset(place) * sign));
            poly.substitute(&moved.collect::<Vec<_>>())
        };
        let moved = shifted(self, 1);
        let norm = moved.norm();
        let factors = (&norm / norm.content_in(variables)).factor();
        let whole = factors.factors().len() == 1;
        let split = |(factor, multiplicity): &(Poly, u32)| {
            let part = if whole && *multiplicity == 1 {
                self.clone()
            } else {
                shifted(&moved.gcd_in(factor, variables), -1)
            };
            let relative_degree = norm.degree_in(variables) / self.degree_in(variables);
            match part.degree_in(variables) * relative_degree == factor.degree_in(variables) {
                true => vec![part.normal_in(variables)],
                false => part.distinct_factors(variables, attempt + 1),
            }
        };
        factors.factors().iter().flat_map(split).collect()
    }

    /// The roots in one variable over the field of all others, each with its multiplicity.
    pub fn roots(&self, unknown: usize) -> Vec<(Fraction, u32)> {
        let root = |(factor, multiplicity): &(Poly, u32)| match &factor.coefficients_in(unknown)[..]
        {
            [constant, slope] => Some((Fraction::new(&-constant, slope)?, *multiplicity)),
            _ => None,
        };
        if self.degree(unknown) == 0 {
            return Vec::new();
        }
        let factors = self.linear_factors_over_integers(unknown);
        let factors = factors.unwrap_or_else(|| self.factor_in(&[unknown]));
        factors.iter().filter_map(root).collect()
    }

    /// The factors of degree 1 in order, if this is a polynomial over ℤ in the unknown alone, of a size for which finding
    /// its roots is quicker than factoring it.
    fn linear_factors_over_integers(&self, unknown: usize) -> Option<Vec<(Poly, u32)>> {
        let ring = self.ring();
        let is_suitable = ring.is_integers()
            && (3..=64).contains(&self.degree(unknown))
            && self.variables_used() == 1
            && self.coefficient_bits() <= 2000;
        let mut coefficients =
            is_suitable.then(|| (self / ring.integer(&self.content())).integers_in(unknown))?;
        coefficients.reverse();
        let lead = Some(&coefficients[0]).filter(|lead| lead.bits() <= 64)?;
        let factor = |(scaled_root, multiplicity)| {
            let multiple = ring.variable(unknown) * ring.integer(lead) - ring.integer(&scaled_root);
            (
                (&multiple / ring.integer(&multiple.content())).normal(),
                multiplicity,
            )
        };
        let mut factors: Vec<_> = integer_roots(&made_monic(&coefficients))?
            .into_iter()
            .map(factor)
            .collect();
        factors.sort();
        Some(factors)
    }
}
